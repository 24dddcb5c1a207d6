/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INK_H
#define INK_H

#include "render.h"

#define NO_INK		(~0U)

int hue_of_rgb(u32 rgb);
u32 meant_ink(u32 rgb, enum epaper_inks inks);
u32 stroke_ink(u32 rgb, u32 ground, u32 ground_ink, enum epaper_inks inks);

static inline int most_of(u32 rgb)
{
	return MAX(red_of(rgb), MAX(green_of(rgb), blue_of(rgb)));
}

static inline int chroma_of(u32 rgb)
{
	return most_of(rgb) - MIN(red_of(rgb), MIN(green_of(rgb), blue_of(rgb)));
}

static inline int luma_of(u32 rgb)
{
	return (2 * red_of(rgb) + 5 * green_of(rgb) + blue_of(rgb)) / 8;
}

static inline u32 nearest_grey(u32 rgb)
{
	return grey_of((luma_of(rgb) + 42) / 85);
}

/* In the channel that differs most */
static inline int apart(u32 a, u32 b)
{
	int red = abs(red_of(a) - red_of(b)), green = abs(green_of(a) - green_of(b));

	return MAX(MAX(red, green), abs(blue_of(a) - blue_of(b)));
}

/* In all channels, so that the coloured fringes of text for LCDs count for little */
static inline int contrast(u32 a, u32 b)
{
	return (abs(red_of(a) - red_of(b)) + 2 * abs(green_of(a) - green_of(b)) +
		abs(blue_of(a) - blue_of(b))) / 4;
}

#endif
