// SPDX-License-Identifier: GPL-2.0-only
/* Reduce a picture to four, six or seven inks. */

#include <string.h>

#include "gamut.h"

/* An ink with less than this share would show as a lone speck. */
#define NEGLIGIBLE	0.002f
#define GREY_SPREAD	32

/* By the pure colours, as the driver does: a dark blue is still meant to be blue. */
static u32 nearest(const struct epaper_ink_set *set, u32 rgb)
{
	int red = rgb >> 16, green = rgb >> 8 & 0xff, blue = rgb & 0xff, least = INT_MAX;
	bool grey = abs(red - green) < GREY_SPREAD && abs(blue - green) < GREY_SPREAD;
	unsigned int i;
	u32 best = 0;

	for (i = 0; i < (grey ? 2 : set->count); i++) {
		u32 ink = set->ink[i].rgb;
		int r = red - (ink >> 16), g = green - (ink >> 8 & 0xff), b = blue - (ink & 0xff);

		if (r * r + g * g + b * b < least) {
			least = r * r + g * g + b * b;
			best = ink;
		}
	}
	return best;
}

static u32 ordered(const struct epaper_ink_set *set, struct shares shares, float threshold)
{
	unsigned int i;

	for (i = set->count - 1; i && threshold > shares.of[i]; i--)
		threshold -= shares.of[i];
	return set->ink[i].rgb;
}

/*
 * Picks an ink, and leaves in @error what each is still owed. The eye sees grain
 * in lightness most, so the first choice is between the light inks and the dark.
 * An ink that the pixel has no share of is owed nothing, so it cannot stray there.
 */
static unsigned int diffuse_pixel(const struct shares *own, struct shares *error,
				  unsigned int light_inks)
{
	float owed[2] = { -INFINITY, -INFINITY }, sum[2] = {};
	unsigned int best[2] = {}, i, side;

	for (i = 0; i < EPAPER_CODES; i++) {
		side = light_inks >> i & 1;
		if (own->of[i] < NEGLIGIBLE) {
			error->of[i] = 0;
			continue;
		}
		error->of[i] += own->of[i];
		sum[side] += error->of[i];
		if (error->of[i] > owed[side]) {
			owed[side] = error->of[i];
			best[side] = i;
		}
	}
	side = isinf(owed[0]) || (!isinf(owed[1]) && sum[1] > sum[0]);
	error->of[best[side]] -= 1;
	return best[side];
}

static void pass_on(struct shares *to, struct shares error, int sixteenths)
{
	int i;

	for (i = 0; i < EPAPER_CODES; i++)
		to->of[i] += error.of[i] * (sixteenths / 16.0f);
}

/* Floyd and Steinberg's weights, with every other row taken from the right */
static void diffuse(struct gamut *gamut, struct picture *picture)
{
	const struct epaper_ink_set *set = &epaper_ink_sets[picture->inks];
	int width = picture->width, stride = width + 2, i, y;
	struct shares *errors = g_new0(struct shares, 2 * stride);
	unsigned int light_inks = 0;

	for (i = 0; i < set->count; i++)
		if (set->ink[i].rgb == EPAPER_RGB_WHITE || set->ink[i].rgb == EPAPER_RGB_YELLOW)
			light_inks |= 1 << i;

	for (y = 0; y < picture->height; y++) {
		struct shares *row = errors + y % 2 * stride + 1;
		struct shares *next = errors + !(y % 2) * stride + 1;
		int ahead = y % 2 ? -1 : 1;

		memset(next - 1, 0, stride * sizeof(*next));
		for (i = 0; i < width; i++) {
			int x = y % 2 ? width - 1 - i : i;
			u32 *pixel = &picture->pixels[y * width + x];
			struct shares own;

			/* Pure ink takes no error and passes none on, which keeps text crisp. */
			if (is_pure(picture->inks, *pixel))
				continue;
			own = gamut_shares(gamut, *pixel);
			*pixel = set->ink[diffuse_pixel(&own, &row[x], light_inks)].rgb;
			pass_on(&row[x + ahead], row[x], 7);
			pass_on(&next[x - ahead], row[x], 3);
			pass_on(&next[x], row[x], 5);
			pass_on(&next[x + ahead], row[x], 1);
		}
	}
	g_free(errors);
}

void quantise_colour(struct picture *picture, enum dither dither, const struct palette *palette)
{
	const struct epaper_ink_set *set = &epaper_ink_sets[picture->inks];
	struct gamut *gamut = gamut_new(palette, picture->inks);
	int width = picture->width, i;

	if (dither == DITHER_DIFFUSE)
		diffuse(gamut, picture);
	for (i = 0; dither != DITHER_DIFFUSE && i < width * picture->height; i++) {
		u32 *pixel = &picture->pixels[i];

		if (dither == DITHER_NONE || is_pure(picture->inks, *pixel))
			*pixel = nearest(set, *pixel);
		else
			*pixel = ordered(set, gamut_shares(gamut, *pixel),
					 ordered_threshold(i % width, i / width) / 256.0f);
	}
	g_free(gamut);
}
