// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two chips with a select each: the SPI device's own, and a GPIO. Some commands
 * have to reach both at once, so the second is no SPI device.
 *
 * The 13.3" glass takes the first byte after a select falls for a command. So the
 * selects stay low from an opcode to the last byte of its data, however the SPI
 * host has that cut up, and the bus stays locked for as long.
 */

#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>

#include <drm/drm_mipi_dbi.h>

#include "epaper_pair.h"
#include "panels/epaper_glass.h"

int epaper_pair_init(struct epaper_pair *pair, struct device *dev, const struct gpio_desc *dc)
{
	if (!dc)
		return dev_err_probe(dev, -EINVAL, "a panel with two selects needs dc-gpios\n");
	pair->second = devm_gpiod_get(dev, "second-cs", GPIOD_OUT_LOW);
	if (IS_ERR(pair->second))
		return dev_err_probe(dev, PTR_ERR(pair->second),
				     "second-cs-gpios is missing or in use\n");
	return 0;
}

static int epaper_pair_sync(struct spi_device *spi, struct spi_transfer *transfer)
{
	struct spi_message message;

	spi_message_init_with_transfers(&message, transfer, 1);
	return spi_sync_locked(spi, &message);
}

/* Sends a part of a command. Also after an error, epaper_pair_release() has to end that. */
int epaper_pair_transfer(struct epaper_pair *pair, struct mipi_dbi *dbi, bool is_data,
			 const u8 *bytes, size_t size)
{
	bool first = pair->chips & EPAPER_FIRST_CHIP;
	struct spi_transfer transfer;
	size_t done;
	int ret = 0;

	if (!pair->held) {
		spi_bus_lock(dbi->spi->controller);
		gpiod_set_value_cansleep(pair->second, !!(pair->chips & EPAPER_SECOND_CHIP));
		pair->held = true;
	}
	for (done = 0; done < size && !ret; done += transfer.len) {
		transfer = (struct spi_transfer){
			.tx_buf = bytes + done,
			.len = min(size - done, spi_max_transfer_size(dbi->spi)),
			.bits_per_word = 8,
			/* On a message's last transfer, this keeps the select as it is. */
			.cs_change = first,
			.cs_off = !first,
		};
		gpiod_set_value_cansleep(dbi->dc, is_data);
		ret = epaper_pair_sync(dbi->spi, &transfer);
	}
	return ret;
}

/* Does nothing if no command is under way. */
int epaper_pair_release(struct epaper_pair *pair, struct mipi_dbi *dbi)
{
	struct spi_transfer empty = { .cs_off = true };
	int ret;

	if (!pair->held)
		return 0;
	ret = epaper_pair_sync(dbi->spi, &empty);
	gpiod_set_value_cansleep(pair->second, 0);
	spi_bus_unlock(dbi->spi->controller);
	pair->held = false;
	return ret;
}
