// SPDX-License-Identifier: GPL-2.0-only
/* From pixels to the codes of four greys, or of four, six or seven inks, in portable C. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "epaper_rows.h"

static unsigned int epaper_grey_code(u32 pixel, unsigned int threshold)
{
	unsigned int luma = (2 * (u8)(pixel >> 16) + 5 * (u8)(pixel >> 8) + (u8)pixel) / 8;
	unsigned int lowest = threshold * EPAPER_GREY_STEP / 256 + 1;

	return (luma >= lowest + EPAPER_GREY_STEP) | (luma - lowest < 2 * EPAPER_GREY_STEP) << 1;
}

/* Black and white are 0 and 1, before any inversion. */
static unsigned int epaper_colour_code(const struct epaper_rows *rows, u32 pixel, int threshold)
{
	int red = (pixel >> 16) & 0xff, green = (pixel >> 8) & 0xff, blue = pixel & 0xff;
	bool grey = (abs(red - green) | abs(blue - green)) < EPAPER_GREY_SPREAD;
	bool r = red >= threshold, g = green >= threshold, b = blue >= threshold;
	bool bluer = rows->dither ? threshold & EPAPER_ALTERNATE : blue >= max(red, green);

	if (rows->inks == EPAPER_FOUR_INKS) {
		if (!grey && r && !(g && b))
			return g ? EPAPER_YELLOW : EPAPER_RED;
		return (2 * red + 5 * green + blue) / 8 >= threshold;
	}
	if (grey || (r == g && g == b))
		return g;
	if (b && (bluer || !(r || g)))
		return EPAPER_BLUE;
	if (!r)
		return EPAPER_GREEN;
	if (rows->inks == EPAPER_SIX_INKS)
		return g ? EPAPER_YELLOW : EPAPER_RED;
	if (2 * green - red >= threshold)
		return EPAPER_YELLOW;
	return 2 * green - blue >= threshold ? EPAPER_ORANGE : EPAPER_RED;
}

void epaper_row_colour(const struct epaper_rows *rows, unsigned int row, unsigned int x)
{
	const u8 *matrix = &epaper_dither_matrix[(rows->y + row) & 7][rows->x & 7];
	const u8 *source = rows->source + (size_t)row * rows->pitch;
	unsigned int planes = epaper_ink_sets[rows->inks].planes, i;
	int at = (int)row * rows->stride;

	for (; x < rows->width; x += 8) {
		unsigned int count = min(rows->width - x, 8U);
		__le32 pixels[8];
		u32 bytes = 0;		/* one for each plane */

		memcpy(pixels, source + 4 * x, 4 * count);
		for (i = 0; i < count; i++) {
			unsigned int threshold = rows->dither ? matrix[i] : EPAPER_THRESHOLD;
			u32 pixel = le32_to_cpu(pixels[i]), code;

			if (rows->inks == EPAPER_GREYS) {
				code = epaper_grey_code(pixel, threshold) ^ rows->invert;
			} else {
				code = epaper_colour_code(rows, pixel, threshold);
				code ^= rows->invert && code <= 1;
			}
			bytes |= ((code * 0x4081) & 0x010101) << (7 - i);
		}
		for (i = 0; i < planes; i++)
			rows->plane[i][at + (int)x / 8] = bytes >> 8 * i;
	}
}
