/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_WIRES_H
#define EPAPER_WIRES_H

#include "epaper_chip.h"

/**
 * struct epaper_wires - What every controller has, however its commands are framed
 * @dev: The device
 * @board: The maker's reset and waits
 * @reset: RST
 * @vcc: The supply, or NULL if it cannot be switched
 * @powered: The driver has asked for the supply
 * @cut: It has let go of it since, and the chip has indeed none
 * @fault: The first thing that went wrong. Until the next reset, sending and
 *	waiting do nothing, so a sequence needs one check at its end and cannot
 *	go on to display half-written RAM.
 * @error: The errno behind an SPI or supply fault, or the VCOM that was read
 * @bytes: All that has been sent
 */
struct epaper_wires {
	struct device *dev;
	struct epaper_board board;
	struct gpio_desc *reset;
	struct regulator *vcc;
	bool powered, cut;
	enum epaper_fault fault;
	int error;
	u64 bytes;
};

int epaper_wires_init(struct epaper_wires *wires, struct device *dev,
		      const struct epaper_board *board);
void epaper_wires_fail(struct epaper_wires *wires, enum epaper_fault fault, int error);
void epaper_wires_hold_reset(struct epaper_wires *wires, bool held);
void epaper_wires_power_up(struct epaper_wires *wires);
void epaper_wires_power_down(struct epaper_wires *wires);
struct epaper_chip_status epaper_wires_status(const struct epaper_wires *wires);

#endif
