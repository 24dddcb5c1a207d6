// SPDX-License-Identifier: GPL-2.0-only
/* Reduce a picture to two or three inks, or to four greys. */

#include <string.h>

#include "render.h"

/* The light of sRGB's middle, between 127 and 128 */
#define MIDDLE		0.214f
/* All of a pixel, and less than one step of an 8-bit channel at either end */
#define WHOLE		0x8000
#define NEGLIGIBLE	(WHOLE / 5000)

/* A photograph's blackest and whitest this many levels get no specks. */
#define CLIPPED		8
/* How far its tones go from their light towards their sRGB values, and its shadows besides */
#define LIFT		0.35f
#define TOE		0.7f

/* What each level of a channel counts for */
static int tones[256];

/* The shares of a pixel that white and the third ink would cover; black has the rest. */
struct mix {
	int white, colour;
};

/* Black ink is not black, and bleeds into the white: true to the light, shadows would be lost. */
static void set_tones(bool lift_shadows)
{
	int i;

	for (i = 0; i < 256; i++) {
		float value = CLAMP((i - CLIPPED) / (255.0f - 2 * CLIPPED), 0, 1);
		float tone = gamma_decoded(i / 255.0f);

		if (lift_shadows)
			tone = LIFT * value + (1 - LIFT) * gamma_decoded(value) +
			       TOE * value * powf(1 - value, 4);
		tones[i] = lrintf(WHOLE * tone);
	}
}

/* luminance(), of tones */
static int weigh(int red, int green, int blue)
{
	return (6966 * red + 23436 * green + 2366 * blue) >> 15;
}

static u32 third_ink(enum epaper_inks inks)
{
	return inks == EPAPER_BWY ? EPAPER_RGB_YELLOW : EPAPER_RGB_RED;
}

/* As in the driver, red and orange count as yellow ink, and grey never has colour. */
static int uncoloured(int green, int blue, enum epaper_inks inks)
{
	return inks == EPAPER_BWY ? blue : MAX(green, blue);
}

static inline struct mix unmix(u32 rgb, enum epaper_inks inks)
{
	int red = tones[red_of(rgb)], green = tones[green_of(rgb)], blue = tones[blue_of(rgb)];
	int colour = inks ? MAX(red - uncoloured(green, blue, inks), 0) : 0;

	/* Yellow ink has green's light too, which a red pixel lacks. */
	if (inks == EPAPER_BWY)
		return (struct mix){ MAX(weigh(red - colour, green - colour, blue), 0), colour };
	return (struct mix){ weigh(red - colour, green, blue), colour };
}

/* From 0 for black to 3 WHOLE for white. Between two greys, it is the share of the lighter one. */
static int grey_steps(u32 rgb)
{
	int light = unmix(rgb, EPAPER_BW).white;
	int step = (light > tones[85]) + (light > tones[170]), darker = tones[85 * step];

	return WHOLE * step + WHOLE * (light - darker) / (tones[85 * step + 85] - darker);
}

/* With no dithering, the nearest ink is the one that looks nearest. */
static u32 nearest(u32 rgb, enum epaper_inks inks)
{
	float light = (float)unmix(rgb, EPAPER_BW).white / WHOLE;

	if (inks == EPAPER_GREYS)
		return grey_of(lroundf(3 * gamma_coded(light)));
	if (inks && red_of(rgb) - uncoloured(green_of(rgb), blue_of(rgb), inks) >= 128)
		return third_ink(inks);
	return light >= MIDDLE ? EPAPER_RGB_WHITE : EPAPER_RGB_BLACK;
}

static u32 ordered(u32 rgb, unsigned int level, enum epaper_inks inks)
{
	struct mix mix = unmix(rgb, inks);
	int threshold = level * (WHOLE / 256);

	if (inks == EPAPER_GREYS)
		return grey_of((grey_steps(rgb) + WHOLE - threshold) / WHOLE);
	if (mix.colour >= threshold)
		return third_ink(inks);
	return mix.colour + mix.white >= threshold ? EPAPER_RGB_WHITE : EPAPER_RGB_BLACK;
}

/*
 * Picks the ink with the largest share, and leaves what that gets wrong in @error.
 * A pixel of pure ink takes no error and passes none on, which keeps text crisp.
 */
static inline u32 diffuse_pixel(struct mix own, struct mix *error, u32 third)
{
	int white = own.white, colour = own.colour, black;
	bool is_third, is_white;

	if (MAX(white, colour) > WHOLE - NEGLIGIBLE || white + colour < NEGLIGIBLE)
		*error = (struct mix){};
	white += error->white;
	colour = colour < NEGLIGIBLE ? 0 : colour + error->colour;
	black = WHOLE - white - colour;

	/* No processor could predict a branch on these. */
	is_third = colour > MAX(white, black);
	is_white = (white > black) & !is_third;
	*error = (struct mix){ white - is_white * WHOLE, colour - is_third * WHOLE };
	return is_third * third | is_white * EPAPER_RGB_WHITE;
}

/* The error is in steps, and stands in the place of white's. */
static u32 diffuse_grey(u32 rgb, struct mix *error)
{
	int steps = grey_steps(rgb) + (is_pure(EPAPER_GREYS, rgb) ? 0 : error->white);
	int step = CLAMP((steps + WHOLE / 2) / WHOLE, 0, 3);

	error->white = steps - step * WHOLE;
	return grey_of(step);
}

static struct mix plus(struct mix sum, int times, struct mix more)
{
	return (struct mix){ sum.white + times * more.white, sum.colour + times * more.colour };
}

/* Floyd and Steinberg's weights. @errors are those for this row, and become those for the next. */
static __always_inline void diffuse_row(u32 *pixel, struct mix *errors, int width, int ahead,
					enum epaper_inks inks)
{
	struct mix error = {}, below = {}, beyond = {}, sixteenth;

	for (; width--; pixel += ahead, errors += ahead) {
		u32 rgb = *pixel >> 24 ? ordered(*pixel, *pixel >> 24, inks) : *pixel;

		error = plus(error, 1, *errors);
		*pixel = inks == EPAPER_GREYS ? diffuse_grey(rgb, &error) :
			 diffuse_pixel(unmix(rgb, inks), &error, third_ink(inks));
		sixteenth = (struct mix){ (error.white + 8) >> 4, (error.colour + 8) >> 4 };
		errors[-ahead] = plus(below, 3, sixteenth);
		below = plus(beyond, 5, sixteenth);
		beyond = sixteenth;
		error = plus(error, -9, sixteenth);
	}
	errors[-ahead] = below;
}

/* Every other row is taken from the right. The commonest inks get loops of their own. */
static void diffuse(struct picture *picture)
{
	int width = picture->width, y;
	struct mix *errors = g_new0(struct mix, width + 2);

	for (y = 0; y < picture->height; y++) {
		int x = y % 2 * (width - 1), ahead = y % 2 ? -1 : 1;
		u32 *first = picture->pixels + y * width + x;

		if (picture->inks == EPAPER_BW)
			diffuse_row(first, errors + 1 + x, width, ahead, EPAPER_BW);
		else if (picture->inks == EPAPER_BWR)
			diffuse_row(first, errors + 1 + x, width, ahead, EPAPER_BWR);
		else
			diffuse_row(first, errors + 1 + x, width, ahead, picture->inks);
	}
	g_free(errors);
}

void quantise(struct picture *picture, enum dither dither, bool lift_shadows)
{
	enum epaper_inks inks = picture->inks;
	u32 *pixel = picture->pixels;
	int x, y;

	set_tones(lift_shadows);
	if (dither == DITHER_DIFFUSE) {
		diffuse(picture);
		return;
	}
	for (y = 0; y < picture->height; y++) {
		for (x = 0; x < picture->width; x++, pixel++) {
			if (*pixel >> 24)
				*pixel = ordered(*pixel, *pixel >> 24, inks);
			else if (dither == DITHER_NONE)
				*pixel = nearest(*pixel, inks);
			else if (dither == DITHER_ORDERED)
				*pixel = ordered(*pixel, ordered_threshold(x, y), inks);
			else if (!is_pure(inks, *pixel))
				*pixel = ordered(*pixel, noise_threshold(x, y), inks);
		}
	}
}
