// SPDX-License-Identifier: GPL-2.0-only
/* The sets of inks. epaperctl is built from this file too. */

#include "epaper_inks.h"

#define BLACK	{ 0, EPAPER_RGB_BLACK }
#define WHITE	{ 1, EPAPER_RGB_WHITE }
#define RED	{ EPAPER_RED, EPAPER_RGB_RED }
#define YELLOW	{ EPAPER_YELLOW, EPAPER_RGB_YELLOW }
#define GREEN	{ EPAPER_GREEN, EPAPER_RGB_GREEN }
#define BLUE	{ EPAPER_BLUE, EPAPER_RGB_BLUE }
#define ORANGE	{ EPAPER_ORANGE, EPAPER_RGB_ORANGE }

const struct epaper_ink_set epaper_ink_sets[EPAPER_INK_SETS] = {
	[EPAPER_BW] = { "bw", 1, 2, { BLACK, WHITE } },
	[EPAPER_BWR] = { "bwr", 2, 3, { BLACK, WHITE, RED } },
	[EPAPER_BWY] = { "bwy", 2, 3, { BLACK, WHITE, { EPAPER_RED, EPAPER_RGB_YELLOW } } },
	[EPAPER_FOUR_INKS] = { "bwry", 2, 4, { BLACK, WHITE, RED, YELLOW } },
	[EPAPER_SIX_INKS] = { "bwrygb", 3, 6, { BLACK, WHITE, RED, YELLOW, GREEN, BLUE } },
	[EPAPER_SEVEN_INKS] = {
		"bwrygbo", 3, 7, { BLACK, WHITE, RED, YELLOW, GREEN, BLUE, ORANGE }
	},
};
