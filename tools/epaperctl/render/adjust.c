// SPDX-License-Identifier: GPL-2.0-only
/* Change a picture's tones and colours. */

#include <string.h>

#include "render.h"

void map_channels(const u8 *map, struct picture *picture)
{
	u32 *pixel = picture->pixels, *end = pixel + picture->width * picture->height;

	for (; pixel < end; pixel++)
		*pixel = map[red_of(*pixel)] << 16 | map[green_of(*pixel)] << 8 |
			 map[blue_of(*pixel)];
}

static u32 saturated(u32 rgb, int sixteenths)
{
	int grey = (54 * red_of(rgb) + 183 * green_of(rgb) + 19 * blue_of(rgb) + 128) >> 8, shift;
	u32 result = 0;

	for (shift = 0; shift < 24; shift += 8) {
		int value = grey + ((u8)(rgb >> shift) - grey) * sixteenths / 16;

		result |= CLAMP(value, 0, 255) << shift;
	}
	return result;
}

void adjust(const struct adjustments *adjustments, struct picture *picture)
{
	int sixteenths = lrintf(16 * adjustments->saturation), i;
	bool changes = false;
	u8 map[256];

	for (i = 0; i < 256; i++) {
		float value = powf(i / 255.0f, 1 / adjustments->gamma) * adjustments->brightness;

		map[i] = lrintf(255 * CLAMP(0.5f + (value - 0.5f) * adjustments->contrast, 0, 1));
		changes |= map[i] != i;
	}
	if (changes)
		map_channels(map, picture);
	for (i = 0; sixteenths != 16 && i < picture->width * picture->height; i++)
		picture->pixels[i] = saturated(picture->pixels[i], sixteenths);
}

static u8 clipped(s16 value)
{
	return MIN(MAX(value, 0), 255);
}

static void sharpen_row(u32 *restrict to, const u32 *pixels, const u8 *greens, int width)
{
	int x;

	for (x = 2; x < width - 2; x++) {
		const u8 *at = &greens[x];
		s16 detail = 8 * *at - at[-2] - at[2] - at[-2 * width] - at[2 * width] -
			     at[-width - 1] - at[-width + 1] - at[width - 1] - at[width + 1];

		detail /= 10;
		to[x] = clipped(red_of(pixels[x]) + detail) << 16 | clipped(*at + detail) << 8 |
			clipped(blue_of(pixels[x]) + detail);
	}
}

/* Dithering blurs, so a photograph's detail gets more contrast first. Inks and patterns stay. */
void sharpen(struct picture *picture)
{
	int width = picture->width, height = picture->height, x, y;
	enum epaper_inks inks = picture->inks;
	u32 *sharp = g_new(u32, width), *row = picture->pixels;
	u8 *greens = g_malloc(width * height);

	for (x = 0; x < width * height; x++)
		greens[x] = green_of(row[x]);
	for (y = 2; y < height - 2; y++) {
		row = picture->pixels + y * width;
		sharpen_row(sharp, row, greens + y * width, width);
		for (x = 2; x < width - 2; x++)
			if (!(row[x] >> 24) && !is_pure(inks, row[x]))
				row[x] = sharp[x];
	}
	g_free(greens);
	g_free(sharp);
}
