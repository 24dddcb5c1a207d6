// SPDX-License-Identifier: GPL-2.0-only
/* The sets of inks. epaperctl is built from this file too. */

#include "epaper_inks.h"

#define BLACK	{ 0, EPAPER_RGB_BLACK }
#define WHITE	{ 1, EPAPER_RGB_WHITE }

const struct epaper_ink_set epaper_ink_sets[EPAPER_INK_SETS] = {
	[EPAPER_BW] = { "bw", 1, 2, { BLACK, WHITE } },
	[EPAPER_BWR] = { "bwr", 2, 3, { BLACK, WHITE, { 3, EPAPER_RGB_RED } } },
	[EPAPER_BWY] = { "bwy", 2, 3, { BLACK, WHITE, { 3, EPAPER_RGB_YELLOW } } },
};
