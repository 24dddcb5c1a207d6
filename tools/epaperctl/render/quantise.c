// SPDX-License-Identifier: GPL-2.0-only
/* Reduce a picture to two or three inks, or to four greys. */

#include <string.h>

#include "render.h"

/* The light of sRGB's middle, between 127 and 128 */
#define MIDDLE		0.214f
/* Less than one step of an 8-bit channel, at either end */
#define NEGLIGIBLE	0.0002f

/* A photograph's blackest and whitest this many levels get no specks. */
#define CLIPPED		8
/* How far its tones go from their light towards their sRGB values, and its shadows besides */
#define LIFT		0.35f
#define TOE		0.7f

/* What each level of a channel counts for */
static float tones[256];

/* The shares of a pixel that white and the third ink would cover; black has the rest. */
struct mix {
	float white, colour;
};

/* Black ink is not black, and bleeds into the white: true to the light, shadows would be lost. */
static void set_tones(bool lift_shadows)
{
	int i;

	for (i = 0; i < 256; i++) {
		float value = CLAMP((i - CLIPPED) / (255.0f - 2 * CLIPPED), 0, 1);

		tones[i] = gamma_decoded(i / 255.0f);
		if (lift_shadows)
			tones[i] = LIFT * value + (1 - LIFT) * gamma_decoded(value) +
				   TOE * value * powf(1 - value, 4);
	}
}

static struct light light_of(u32 rgb)
{
	return (struct light){ tones[red_of(rgb)], tones[green_of(rgb)], tones[blue_of(rgb)] };
}

static u32 third_ink(const struct picture *picture)
{
	return picture->inks == EPAPER_BWY ? EPAPER_RGB_YELLOW : EPAPER_RGB_RED;
}

/* As in the driver, red and orange count as yellow ink, and grey never has colour. */
static float uncoloured(struct light light, enum epaper_inks inks)
{
	return inks == EPAPER_BWY ? light.blue : fmaxf(light.green, light.blue);
}

static struct mix unmix(struct light light, enum epaper_inks inks)
{
	float colour = inks ? fmaxf(light.red - uncoloured(light, inks), 0) : 0;
	struct light third = { 1, inks == EPAPER_BWY, 0 };

	return (struct mix){ fmaxf(luminance(light) - colour * luminance(third), 0), colour };
}

/* From 0 for black to 3 for white. Between two greys, it is the share of the lighter one. */
static float grey_steps(u32 rgb)
{
	float light = luminance(light_of(rgb));
	int step = (light > tones[85]) + (light > tones[170]);

	return step + (light - tones[85 * step]) / (tones[85 * step + 85] - tones[85 * step]);
}

/* With no dithering, the nearest ink is the one that looks nearest. */
static u32 nearest(struct light light, const struct picture *picture)
{
	if (picture->inks == EPAPER_GREYS)
		return grey_of(lroundf(3 * gamma_coded(luminance(light))));
	if (picture->inks &&
	    gamma_coded(light.red) - gamma_coded(uncoloured(light, picture->inks)) >= 0.5f)
		return third_ink(picture);
	return luminance(light) >= MIDDLE ? EPAPER_RGB_WHITE : EPAPER_RGB_BLACK;
}

static u32 ordered(u32 rgb, unsigned int level, const struct picture *picture)
{
	struct mix mix = unmix(light_of(rgb), picture->inks);
	float threshold = level / 256.0f;

	if (picture->inks == EPAPER_GREYS)
		return grey_of(grey_steps(rgb) + 1 - threshold);
	if (mix.colour >= threshold)
		return third_ink(picture);
	return mix.colour + mix.white >= threshold ? EPAPER_RGB_WHITE : EPAPER_RGB_BLACK;
}

/*
 * Picks the ink with the largest share, and leaves what that gets wrong in @error.
 * A pixel of pure ink takes no error and passes none on, which keeps text crisp.
 */
static u32 diffuse_pixel(struct mix own, struct mix *error, const struct picture *picture)
{
	bool pure = fmaxf(own.white, own.colour) > 1 - NEGLIGIBLE ||
		    own.white + own.colour < NEGLIGIBLE;
	float black;

	if (pure)
		*error = (struct mix){};
	error->white += own.white;
	error->colour = own.colour < NEGLIGIBLE ? 0 : error->colour + own.colour;
	black = 1 - error->white - error->colour;

	if (error->colour > fmaxf(error->white, black)) {
		error->colour -= 1;
		return third_ink(picture);
	}
	if (error->white > black) {
		error->white -= 1;
		return EPAPER_RGB_WHITE;
	}
	return EPAPER_RGB_BLACK;
}

static u32 diffuse_grey(u32 rgb, struct mix *error)
{
	float steps = grey_steps(rgb) + (is_pure(EPAPER_GREYS, rgb) ? 0 : error->white);

	error->white = steps - CLAMP(lroundf(steps), 0, 3);
	return grey_of(lroundf(steps));
}

static void pass_on(struct mix *to, struct mix error, int sixteenths)
{
	to->white += error.white * sixteenths / 16;
	to->colour += error.colour * sixteenths / 16;
}

/* Floyd and Steinberg's weights, with every other row taken from the right */
static void diffuse(struct picture *picture)
{
	int width = picture->width, stride = width + 2, i, y;
	struct mix *errors = g_new0(struct mix, 2 * stride);

	for (y = 0; y < picture->height; y++) {
		struct mix *row = errors + y % 2 * stride + 1;
		struct mix *next = errors + !(y % 2) * stride + 1;
		int ahead = y % 2 ? -1 : 1;

		memset(next - 1, 0, stride * sizeof(*next));
		for (i = 0; i < width; i++) {
			int x = y % 2 ? width - 1 - i : i;
			u32 *pixel = &picture->pixels[y * width + x];

			if (picture->inks == EPAPER_GREYS)
				*pixel = diffuse_grey(*pixel, &row[x]);
			else
				*pixel = diffuse_pixel(unmix(light_of(*pixel), picture->inks),
						       &row[x], picture);
			pass_on(&row[x + ahead], row[x], 7);
			pass_on(&next[x - ahead], row[x], 3);
			pass_on(&next[x], row[x], 5);
			pass_on(&next[x + ahead], row[x], 1);
		}
	}
	g_free(errors);
}

void quantise(struct picture *picture, enum dither dither, bool lift_shadows)
{
	u32 *pixel = picture->pixels;
	int x, y;

	set_tones(lift_shadows);
	for (y = 0; y < picture->height; y++) {
		for (x = 0; x < picture->width; x++, pixel++) {
			if (*pixel >> 24)
				*pixel = ordered(*pixel, *pixel >> 24, picture);
			else if (dither == DITHER_NONE)
				*pixel = nearest(light_of(*pixel), picture);
			else if (dither == DITHER_ORDERED)
				*pixel = ordered(*pixel, ordered_threshold(x, y), picture);
			else if (dither == DITHER_NOISE && !is_pure(picture->inks, *pixel))
				*pixel = ordered(*pixel, noise_threshold(x, y), picture);
		}
	}
	if (dither == DITHER_DIFFUSE)
		diffuse(picture);
}
