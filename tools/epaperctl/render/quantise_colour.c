// SPDX-License-Identifier: GPL-2.0-only
/* Reduce a picture to four, six or seven inks. */

#include <string.h>

#include "gamut.h"

/* An ink with less than this share would show as a lone speck. */
#define NEGLIGIBLE	(WHOLE / 500)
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

static u32 ordered(const struct epaper_ink_set *set, shares_t shares, int threshold)
{
	unsigned int i;

	for (i = set->count - 1; i && threshold > shares[i]; i--)
		threshold -= shares[i];
	return set->ink[i].rgb;
}

static s16 sum_of(shares_t shares)
{
	s16 sum = 0;
	int i;

	for (i = 0; i < EPAPER_CODES; i++)
		sum += shares[i];
	return sum;
}

static s16 most_of(shares_t shares)
{
	s16 most = SHRT_MIN;
	int i;

	for (i = 0; i < EPAPER_CODES; i++)
		most = MAX(most, shares[i]);
	return most;
}

/*
 * Picks an ink, and leaves in @error what each is still owed. The eye sees grain
 * in lightness most, so the first choice is between the light inks and the dark.
 * An ink that the pixel has no share of is owed nothing, so it cannot stray there,
 * and a pure ink stays what it is.
 */
static int diffuse_pixel(shares_t own, shares_t *error, shares_t light)
{
	const shares_t indices = { 0, 1, 2, 3, 4, 5, 6, 7 };
	shares_t present = own >= NEGLIGIBLE, owed = (*error + own) & present;
	/* All ones if the light inks are owed more than the dark */
	s16 lighter = sum_of((owed ^ light) - light) >> 15, best;
	/* From the top bit down: being present, the side, the amount, and the index */
	shares_t claim = (~present & SHRT_MIN) | (~(light ^ lighter) & 0x4000) |
			 (((owed >> 2) + 0x2000) & -EPAPER_CODES) | indices;

	best = most_of(claim) & (EPAPER_CODES - 1);
	/* Paying WHOLE instead would let the shares' rounding add up, row after row. */
	*error = owed - ((indices == best) & sum_of(own & present));
	return best;
}

/* Floyd and Steinberg's weights. @errors are those for this row, and become those for the next. */
static void diffuse_row(u32 *pixel, const shares_t *own, shares_t *errors, int width, int ahead,
			const struct epaper_ink_set *set, shares_t light)
{
	shares_t error = {}, below = {}, beyond = {}, sixteenth;

	for (; width--; pixel += ahead, own += ahead, errors += ahead) {
		error += *errors;
		*pixel = set->ink[diffuse_pixel(*own, &error, light)].rgb;
		sixteenth = (error + 8) >> 4;
		errors[-ahead] = below + 3 * sixteenth;
		below = beyond + 5 * sixteenth;
		beyond = sixteenth;
		error -= 9 * sixteenth;
	}
	errors[-ahead] = below;
}

void quantise_colour(struct picture *picture, enum dither dither, const struct palette *palette)
{
	const struct epaper_ink_set *set = &epaper_ink_sets[picture->inks];
	struct gamut *gamut = gamut_new(palette, picture->inks);
	int width = picture->width, x, y;
	shares_t *own = g_new0(shares_t, 2 * width + 2), *errors = own + width + 1, light = {};
	u32 *row = picture->pixels;

	for (x = 0; x < set->count; x++)
		light[x] = -(set->ink[x].rgb == EPAPER_RGB_WHITE ||
			     set->ink[x].rgb == EPAPER_RGB_YELLOW);

	for (y = 0; y < picture->height; y++, row += width) {
		if (dither != DITHER_NONE)
			gamut_shares(gamut, row, width, own);
		if (dither == DITHER_DIFFUSE) {
			/* Every other row is taken from the right. */
			x = y % 2 * (width - 1);
			diffuse_row(row + x, own + x, errors + x, width, y % 2 ? -1 : 1, set,
				    light);
			continue;
		}
		for (x = 0; x < width; x++)
			row[x] = dither == DITHER_NONE || is_pure(picture->inks, row[x]) ?
				 nearest(set, row[x]) :
				 ordered(set, own[x], ordered_threshold(x, y) * (WHOLE / 256));
	}
	g_free(own);
	g_free(gamut);
}
