/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_INKS_H
#define EPAPER_INKS_H

#include <linux/types.h>

#define EPAPER_MAX_PLANES	2

/*
 * A pixel's code has a bit from each plane of a frame. On all glass 0 is black
 * and 1 is white, so a pixel has a colour if any plane but the first is set.
 */
#define EPAPER_CODES		(1 << EPAPER_MAX_PLANES)

#define EPAPER_RGB_BLACK	0x000000
#define EPAPER_RGB_WHITE	0xffffff
#define EPAPER_RGB_RED		0xff0000
#define EPAPER_RGB_YELLOW	0xffff00

/* The sets of inks that glass has */
enum epaper_inks { EPAPER_BW, EPAPER_BWR, EPAPER_BWY, EPAPER_INK_SETS };

/**
 * struct epaper_ink_set - The inks of a glass
 * @name: As in sysfs and in the device tree
 * @planes: Bits in a pixel's code
 * @count: Inks
 * @ink: Each one's code, and the colour that stands for it
 */
struct epaper_ink_set {
	const char *name;
	unsigned int planes, count;
	struct {
		u8 code;
		u32 rgb;
	} ink[EPAPER_CODES];
};

extern const struct epaper_ink_set epaper_ink_sets[EPAPER_INK_SETS];

#endif
