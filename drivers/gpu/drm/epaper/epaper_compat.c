// SPDX-License-Identifier: GPL-2.0-only
/* The differences between kernels that take more than a line: all are drm_mipi_dbi's. */

#include <linux/dma-mapping.h>
#include <linux/gpio/consumer.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include <drm/drm_mipi_dbi.h>
#include <drm/drm_print.h>

#include "epaper_compat.h"

/**
 * epaper_compat_dbi_transfer - Send words in as many pieces as the SPI host needs
 * @dbi: The interface
 * @is_data: The level of D/C
 * @words: Bytes, or 9-bit words if there is no D/C line, in memory fit for DMA
 * @size: Their size in bytes
 *
 * mipi_dbi_spi_transfer() would do, had its locking rule not changed under the
 * same prototype. Other devices get the bus between the pieces.
 *
 * Return: 0, or the SPI host's error.
 */
int epaper_compat_dbi_transfer(struct mipi_dbi *dbi, bool is_data, const void *words, size_t size)
{
	struct spi_device *spi = dbi->spi;
	size_t most = round_down(spi_max_transfer_size(spi), 2), done;
	struct spi_transfer transfer;
	struct spi_message message;
	int ret = 0;

	for (done = 0; done < size && !ret; done += transfer.len) {
		transfer = (struct spi_transfer){
			.tx_buf = words + done,
			.len = min(size - done, most),
			.bits_per_word = dbi->dc ? 8 : 9,
		};
		spi_message_init_with_transfers(&message, &transfer, 1);

		spi_bus_lock(spi->controller);
		gpiod_set_value_cansleep(dbi->dc, is_data);
		ret = spi_sync_locked(spi, &message);
		spi_bus_unlock(spi->controller);
	}
	return ret;
}

#if !IS_ENABLED(CONFIG_DRM_MIPI_DBI)

int epaper_compat_dbi_spi_init(struct spi_device *spi, struct mipi_dbi *dbi, struct gpio_desc *dc)
{
	dbi->spi = spi;
	dbi->dc = dc;

	/* SPI devices have no DMA mask, and GEM DMA cannot allocate without one. */
	if (spi->dev.coherent_dma_mask)
		return 0;
	return dma_coerce_mask_and_coherent(&spi->dev, DMA_BIT_MASK(32));
}

int epaper_compat_dbi_command_buf(struct mipi_dbi *dbi, u8 opcode, u8 *data, size_t count)
{
	size_t word = dbi->dc ? 1 : 2, i;
	u16 *words;
	int ret;

	DRM_DEBUG_DRIVER("cmd=%02x, par=%*ph\n", opcode, (int)min_t(size_t, count, 32), data);

	words = kmalloc_array(count ?: 1, sizeof(*words), GFP_KERNEL);
	if (!words)
		return -ENOMEM;

	if (dbi->dc)
		*(u8 *)words = opcode;
	else
		*words = opcode;
	ret = epaper_compat_dbi_transfer(dbi, false, words, word);

	for (i = 0; !dbi->dc && i < count; i++)
		words[i] = BIT(8) | data[i];
	if (!ret)
		ret = epaper_compat_dbi_transfer(dbi, true, dbi->dc ? data : (u8 *)words,
						 count * word);
	kfree(words);
	return ret;
}

#endif
