/* SPDX-License-Identifier: GPL-2.0-only */
/* From an image file to a picture in a panel's inks. What fails here ends the program. */
#ifndef RENDER_H
#define RENDER_H

#include <gdk-pixbuf/gdk-pixbuf.h>

#include <linux/kernel.h>

#include "pixels/epaper_inks.h"

struct render_options {
	enum { FIT_CONTAIN, FIT_COVER, FIT_NONE } fit;
	enum { DITHER_DIFFUSE, DITHER_ORDERED, DITHER_NONE } dither;
	int quarter_turns;	/* clockwise */
};

/* A panel's worth of pixels, each EPAPER_RGB_BLACK, EPAPER_RGB_WHITE or the third ink */
struct picture {
	int width, height;
	enum epaper_inks inks;
	u32 *pixels;
};

/* Linear light, from 0 to 1 */
struct light {
	float red, green, blue;
};

/* fit.c. The caller frees the result. */
struct light *fit(GdkPixbuf *image, const struct render_options *options, int width, int height);

/* quantise.c */
void quantise(const struct light *light, const struct render_options *options,
	      struct picture *picture);

/* image.c. A JPEG may come back smaller, but with @enough pixels each way; 0 keeps its size. */
GdkPixbuf *image_load(const char *path, int enough);
void image_save(const char *path, const struct picture *picture);

/* testcard.c */
GdkPixbuf *testcard(int width, int height, enum epaper_inks inks);

static inline u32 third_ink(const struct picture *picture)
{
	return picture->inks == EPAPER_BWY ? EPAPER_RGB_YELLOW : EPAPER_RGB_RED;
}

#endif
