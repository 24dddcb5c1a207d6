/* SPDX-License-Identifier: GPL-2.0-only */
/* From an image file to a picture in a panel's inks. What fails here ends the program. */
#ifndef RENDER_H
#define RENDER_H

#include <math.h>

#include <gdk-pixbuf/gdk-pixbuf.h>

#include <linux/kernel.h>

#include "pixels/epaper_inks.h"

struct render_options {
	enum { FIT_CONTAIN, FIT_COVER, FIT_NONE } fit;
	enum { DITHER_DIFFUSE, DITHER_ORDERED, DITHER_NONE } dither;
	int quarter_turns;	/* clockwise */
	float saturation;	/* 1 leaves colours as they are */
};

/* A panel's worth of pixels, each the pure colour that stands for an ink */
struct picture {
	int width, height;
	enum epaper_inks inks;
	u32 *pixels;
};

/* Linear light, from 0 to 1 */
struct light {
	float red, green, blue;
};

/* What the inks look like, in sRGB and in the order of their set */
struct palette {
	u32 rgb[EPAPER_CODES];
};

/* palette.c. @path is the user's file of measured inks, or NULL. */
void palette_get(struct palette *palette, enum epaper_inks inks, const char *path);
void palette_apply(const struct palette *palette, struct picture *picture);
const char *ink_name(u32 rgb);

/* fit.c. The caller frees the result. */
struct light *fit(GdkPixbuf *image, const struct render_options *options, int width, int height);

/* quantise.c */
void saturate(struct light *light, size_t count, float saturation);
void quantise(const struct light *light, const struct render_options *options,
	      struct picture *picture);

/* quantise_colour.c, for four inks or more */
void quantise_colour(const struct light *light, const struct render_options *options,
		     const struct palette *palette, struct picture *picture);

/* flat.c. Gives a drawing's flat colours the ink that they are close to, if any. */
void snap_flat_colours(struct picture *picture);

/* image.c. A JPEG may come back smaller, but with @enough pixels each way; 0 keeps its size. */
GdkPixbuf *image_load(const char *path, int enough);
void image_save(const char *path, const struct picture *picture);

/* testcard.c */
GdkPixbuf *testcard(int width, int height, enum epaper_inks inks);

static inline float luminance(struct light light)
{
	return 0.2126f * light.red + 0.7152f * light.green + 0.0722f * light.blue;
}

/* From sRGB's coding to light, and back; both from 0 to 1 */
static inline float gamma_decoded(float value)
{
	return value <= 0.04045f ? value / 12.92f : powf((value + 0.055f) / 1.055f, 2.4f);
}

static inline float gamma_coded(float light)
{
	return light <= 0.0031308f ? 12.92f * light : 1.055f * powf(light, 1 / 2.4f) - 0.055f;
}

/* Bayer's 8x8 matrix interleaves the bits of x ^ y and y, in reverse. */
static inline float ordered_threshold(int x, int y)
{
	int rank = 0, bit;

	for (bit = 0; bit < 3; bit++)
		rank = rank << 2 | (((x ^ y) >> bit) & 1) << 1 | ((y >> bit) & 1);
	return (rank + 0.5f) / 64;
}

static inline u32 third_ink(const struct picture *picture)
{
	return picture->inks == EPAPER_BWY ? EPAPER_RGB_YELLOW : EPAPER_RGB_RED;
}

#endif
