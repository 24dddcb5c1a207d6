/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* From an image to a picture in a panel's inks. */
#ifndef RENDER_H
#define RENDER_H

#include <stdlib.h>

#include "image/placing.h"

/* 1 leaves each as it is. */
struct adjustments {
	float brightness, contrast, gamma, saturation;
};

/* The last is no option: it is what "auto" gives photographs where changes have to stay local. */
enum dither { DITHER_AUTO, DITHER_DIFFUSE, DITHER_ORDERED, DITHER_NONE, DITHER_NOISE };

/* Linear light, from 0 to 1 */
struct light {
	float red, green, blue;
};

/* The two greys as Waveshare's library names them */
#define MAKERS_DARK	0x808080
#define MAKERS_LIGHT	0xc0c0c0

/* What the inks look like, in sRGB and in the order of their set */
struct palette {
	u32 rgb[EPAPER_CODES];
};

/**
 * struct style - How an image is to be rendered
 * @placing: Where it goes
 * @adjustments: Its tones
 * @dither: As the user asked
 * @local: Where that is left open, a small change has to stay small
 * @inks: Those of the glass
 * @palette: What they look like
 */
struct style {
	struct placing placing;
	struct adjustments adjustments;
	enum dither dither;
	bool local;
	enum epaper_inks inks;
	struct palette palette;
};

/* render.c. Takes what fit() has made to the panel's size and inks. */
void render(const struct style *style, struct picture *picture);

/* palette.c. @path is the user's file of measured inks, or NULL. */
int palette_get(struct palette *palette, enum epaper_inks inks, const char *path);
void palette_apply(const struct palette *palette, struct picture *picture);
void palette_recognise(const struct palette *palette, struct picture *picture);

/* ink_file.c */
int read_ink_file(struct palette *palette, const struct epaper_ink_set *set, const char *path);

/* fit.c */
void fit(const struct image *image, const struct placing *placing, enum dither dither,
	 struct picture *picture);

/* background.c. That is NULL for a picture that fills the panel. */
u32 *make_background(const struct placing *placing, const struct picture *picture);
void put_on_background(const struct placing *placing, struct picture *picture, u32 *background);

/**
 * struct axis - How an image's columns, or its rows, map to a picture
 * @source: How many the image has
 * @size: How many they become
 * @first: The first of those that is wanted
 * @count: How many are wanted
 * @step: From one to the next in the picture's pixels
 */
struct axis {
	int source, size, first, count;
	ptrdiff_t step;
};

/* scale.c. @axes are the image's x and y, and @to is where the first wanted pixel goes. */
void scale_image(const struct image *image, const struct axis *axes, enum dither dither,
		 bool smooth, u32 *to);
bool has_shades(const struct image *image);

/* levels.c */
void quantise_levels(struct picture *picture, enum dither dither);

/* adjust.c */
void adjust(const struct adjustments *adjustments, struct picture *picture);
void sharpen(struct picture *picture);

/* patterns.c. Thresholds are from 1 to 255, and fixed to the panel. */
unsigned int ordered_threshold(int x, int y);
unsigned int noise_threshold(int x, int y);
unsigned int line_threshold(int x, int y);
unsigned int area_threshold(u32 rgb, int x, int y);

/* One of the four greys, from 0 for black */
static inline u32 grey_of(int step)
{
	return EPAPER_RGB_DARK * CLAMP(step, 0, 3);
}

static inline bool is_pure(enum epaper_inks inks, u32 rgb)
{
	unsigned int i;

	/* Every ink has the blue of one of the four greys, and a photograph's pixels seldom do. */
	if (blue_of(rgb) % 0x55U)
		return false;
	for (i = 0; i < epaper_ink_sets[inks].count; i++)
		if (epaper_ink_sets[inks].ink[i].rgb == rgb)
			return true;
	return false;
}

/* The place of a pure colour in its set */
static inline int index_of(u32 ink, enum epaper_inks inks)
{
	int i = 0;

	while (epaper_ink_sets[inks].ink[i].rgb != ink)
		i++;
	return i;
}

static inline float luminance(struct light light)
{
	return 0.2126f * light.red + 0.7152f * light.green + 0.0722f * light.blue;
}

/* The same, in whole numbers of up to 16 bits */
static inline int weigh(int red, int green, int blue)
{
	return (6966 * red + 23436 * green + 2366 * blue) >> 15;
}

#endif
