/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_PAIR_H
#define EPAPER_PAIR_H

#include <linux/types.h>

struct device;
struct gpio_desc;
struct mipi_dbi;

/**
 * struct epaper_pair - Two chips on one glass
 * @second: The second one's select, or NULL for glass with one
 * @chips: Those that take the next command
 * @held: A command is under way, so the SPI bus is locked and they are selected
 */
struct epaper_pair {
	struct gpio_desc *second;
	unsigned int chips;
	bool held;
};

int epaper_pair_init(struct epaper_pair *pair, struct device *dev, const struct gpio_desc *dc);
int epaper_pair_transfer(struct epaper_pair *pair, struct mipi_dbi *dbi, bool is_data,
			 const u8 *bytes, size_t size);
int epaper_pair_release(struct epaper_pair *pair, struct mipi_dbi *dbi);

#endif
