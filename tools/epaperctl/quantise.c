// SPDX-License-Identifier: GPL-2.0-only
/* Reduce linear light to two or three inks. */

#include <math.h>

#include "render.h"

/* The light of sRGB's middle, between 127 and 128 */
#define MIDDLE		0.214f
/* Less than one step of an 8-bit channel, at either end */
#define NEGLIGIBLE	0.0002f

/* The shares of a pixel that white and the third ink would cover; black has the rest. */
struct mix {
	float white, colour;
};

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

/* With no dithering, the nearest ink is the one that looks nearest. */
static u32 nearest(struct light light, const struct picture *picture)
{
	if (picture->inks &&
	    gamma_coded(light.red) - gamma_coded(uncoloured(light, picture->inks)) >= 0.5f)
		return third_ink(picture);
	return luminance(light) >= MIDDLE ? EPAPER_RGB_WHITE : EPAPER_RGB_BLACK;
}

static u32 ordered(struct mix mix, int x, int y, const struct picture *picture)
{
	float threshold = ordered_threshold(x, y);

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

static void pass_on(struct mix *to, struct mix error, int sixteenths)
{
	to->white += error.white * sixteenths / 16;
	to->colour += error.colour * sixteenths / 16;
}

/* Floyd and Steinberg's weights, with every other row taken from the right */
static void diffuse(const struct light *light, struct picture *picture)
{
	int width = picture->width, stride = width + 2, i, y;
	struct mix *errors = g_new0(struct mix, stride * (picture->height + 1));

	for (y = 0; y < picture->height; y++) {
		int ahead = y % 2 ? -1 : 1;

		for (i = 0; i < width; i++) {
			int x = y % 2 ? width - 1 - i : i, at = y * width + x;
			struct mix *error = &errors[y * stride + x + 1];

			picture->pixels[at] = diffuse_pixel(unmix(light[at], picture->inks), error,
							    picture);
			pass_on(error + ahead, *error, 7);
			pass_on(error + stride - ahead, *error, 3);
			pass_on(error + stride, *error, 5);
			pass_on(error + stride + ahead, *error, 1);
		}
	}
	g_free(errors);
}

void saturate(struct light *light, size_t count, float saturation)
{
	for (; saturation != 1 && count--; light++) {
		float grey = luminance(*light);

		light->red = CLAMP(grey + saturation * (light->red - grey), 0, 1);
		light->green = CLAMP(grey + saturation * (light->green - grey), 0, 1);
		light->blue = CLAMP(grey + saturation * (light->blue - grey), 0, 1);
	}
}

void quantise(const struct light *light, const struct render_options *options,
	      struct picture *picture)
{
	int width = picture->width, i;

	if (options->dither == DITHER_DIFFUSE) {
		diffuse(light, picture);
		return;
	}
	for (i = 0; i < width * picture->height; i++) {
		if (options->dither == DITHER_ORDERED)
			picture->pixels[i] = ordered(unmix(light[i], picture->inks), i % width,
						     i / width, picture);
		else
			picture->pixels[i] = nearest(light[i], picture);
	}
}
