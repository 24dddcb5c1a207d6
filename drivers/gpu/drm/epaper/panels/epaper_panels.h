/* SPDX-License-Identifier: GPL-2.0-only OR LGPL-2.1-or-later */

#ifndef EPAPER_PANELS_H
#define EPAPER_PANELS_H

#include "epaper_glass.h"

/* First compatible of a panel that the device tree itself describes */
#define EPAPER_GENERIC_COMPATIBLE	"epaper-panel"

/* Four times the longest that a maker uses */
#define EPAPER_LONGEST_RESET_MS	2000
/* Cables say 1380 to 2540. A figure in volts or in hundredths is below the least. */
#define EPAPER_LEAST_VCOM_MV	200
#define EPAPER_MOST_VCOM_MV	4999

enum epaper_bias { EPAPER_AS_IT_IS, EPAPER_PULL_UP, EPAPER_PULL_DOWN, EPAPER_NO_PULL };

/**
 * struct epaper_board - How the maker's own driver treats a board
 * @bias: What it gives BUSY. The overlay follows this.
 * @lead_ms: From switching the supply on to the reset
 * @low_ms: The reset pulse. Before revision 2.3, Waveshare's boards cut the
 *	supply while it lasts, so a longer one is not always safer.
 * @high_ms: The wait after each pulse
 * @pulses: How many there are, if more than one
 * @soft_reset_ms: The wait after a soft reset
 * @settle_ms: The wait after BUSY has ended
 * @pause_ms: The wait before every command
 */
struct epaper_board {
	enum epaper_bias bias;
	u16 lead_ms, low_ms, high_ms, pulses, soft_reset_ms, settle_ms, pause_ms;
};

#define EPAPER_BOARD(_bias, _low_ms, _high_ms, ...) \
	{ .bias = EPAPER_##_bias, .low_ms = (_low_ms), .high_ms = (_high_ms), __VA_ARGS__ }
#define EPAPER_WAVESHARE(_lead_ms, _low_ms, _high_ms, ...) \
	EPAPER_BOARD(PULL_DOWN, _low_ms, _high_ms, .lead_ms = (_lead_ms), __VA_ARGS__)

/**
 * struct epaper_panel - A name that people know a glass by: a board, or a part number
 * @name: As on command lines and as the overlay's parameter
 * @compatible: Its first compatible
 * @glass: Its glass
 * @board: All zeroes for bare glass
 */
struct epaper_panel {
	const char *name;
	const char *compatible;
	const struct epaper_glass *glass;
	struct epaper_board board;
};

/* What a family's file of data holds. Each list ends with NULL, or with no name. */
struct epaper_catalogue {
	const struct epaper_controller *const *controllers;
	const struct epaper_panel *panels;
};

extern const struct epaper_catalogue epaper_ssd16xx_catalogue, epaper_uc81xx_catalogue;
extern const struct epaper_catalogue epaper_colour_catalogue, epaper_it8951_catalogue;

/* Bare glass is mostly on one of Waveshare's driver HATs, and gets their briefest reset. */
#define EPAPER_BARE_GLASS	((struct epaper_board)EPAPER_BOARD(AS_IT_IS, 2, 20, .lead_ms = 20))

/* Its drivers hold reset for 10 to 500 ms, and then pause before they trust HRDY. */
#define EPAPER_IT8951_BOARD	EPAPER_BOARD(PULL_DOWN, 100, 200, .lead_ms = 200)

const struct epaper_panel *epaper_it8951_identify(unsigned int width, unsigned int height,
						  const char *table);

/* Both count through all the families, and return NULL after the last. */
const struct epaper_controller *epaper_controller_at(unsigned int index);
const struct epaper_panel *epaper_panel_at(unsigned int index);

#endif
