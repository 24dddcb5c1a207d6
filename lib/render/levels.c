// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Reduce a picture to sixteen greys. Text keeps its smooth edges in those, so nothing
 * needs recognising. Nobody has calibrated them: they are taken to lie evenly in sRGB.
 */

#include <string.h>

#include "render.h"

#define STEP	(255 / (EPAPER_LEVELS - 1))
#define WHITE	0x4000

/* Returns the sRGB grey with the same light. */
static int grey_like(u32 rgb, const u16 *lights, const u8 *greys)
{
	if (!(u16)(rgb ^ rgb >> 8))
		return blue_of(rgb);
	return greys[weigh(lights[red_of(rgb)], lights[green_of(rgb)], lights[blue_of(rgb)])];
}

/* Floyd and Steinberg's weights, in sixteenths. An exact grey takes no error and passes none on. */
static void diffuse_levels(struct picture *picture)
{
	int width = picture->width, *errors = g_new0(int, 2 * (width + 2)), x, y;
	u32 *pixel = picture->pixels;

	for (y = 0; y < picture->height; y++) {
		int *here = errors + 1 + y % 2 * (width + 2);
		int *below = errors + 1 + !(y % 2) * (width + 2);

		memset(below - 1, 0, (width + 2) * sizeof(*below));
		for (x = 0; x < width; x++, pixel++) {
			int grey = *pixel % STEP ? (int)*pixel + here[x] / 16 : *pixel;
			int level = CLAMP((grey + STEP / 2) / STEP, 0, EPAPER_LEVELS - 1);
			int error = grey - STEP * level;

			*pixel = 0x010101 * STEP * level;
			here[x + 1] += 7 * error;
			below[x - 1] += 3 * error;
			below[x] += 5 * error;
			below[x + 1] += error;
		}
	}
	g_free(errors);
}

/* Left to itself it takes a fixed noise, with which a small change stays small. */
void quantise_levels(struct picture *picture, enum dither dither)
{
	u8 *greys = g_malloc(WHITE + 1);
	u32 *pixel = picture->pixels;
	u16 lights[256];
	int x, y;

	for (x = 0; x < 256; x++)
		lights[x] = lrintf(WHITE * gamma_decoded(x / 255.0f));
	for (x = 0; x <= WHITE; x++)
		greys[x] = lrintf(255 * gamma_coded((float)x / WHITE));

	for (y = 0; y < picture->height; y++) {
		for (x = 0; x < picture->width; x++, pixel++) {
			int grey = grey_like(*pixel, lights, greys);
			int threshold = dither == DITHER_AUTO ? noise_threshold(x, y) :
					dither == DITHER_ORDERED ? ordered_threshold(x, y) : 128;
			int level = (grey + threshold * STEP / 256) / STEP;

			*pixel = dither == DITHER_DIFFUSE ? grey : 0x010101 * STEP * level;
		}
	}
	if (dither == DITHER_DIFFUSE)
		diffuse_levels(picture);
	g_free(greys);
}
