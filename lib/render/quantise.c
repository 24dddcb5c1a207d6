// SPDX-License-Identifier: LGPL-2.1-or-later
/* Reduce a picture to two or three inks, or to four greys. */

#include "mixer.h"

/* The light of sRGB's middle, between 127 and 128 */
#define MIDDLE		0.214f
/* All of a pixel, and less than one step of an 8-bit channel at either end */
#define ONE		0x8000
#define NEGLIGIBLE	(ONE / 5000)

/* A photograph's blackest and whitest this many levels get no specks. */
#define CLIPPED		8
/* How far its tones go from their light towards their sRGB values, and its shadows besides */
#define LIFT		0.35f
#define TOE		0.7f

/* The shares of a pixel that white and the third ink would cover; black has the rest. */
struct mix {
	int white, colour;
};

/* Black ink is not black, and bleeds into the white: true to the light, shadows would be lost. */
void set_tones(struct mixer *mixer, bool lift_shadows)
{
	int i;

	for (i = 0; i < 256; i++) {
		float value = CLAMP((i - CLIPPED) / (255.0f - 2 * CLIPPED), 0, 1);
		float tone = gamma_decoded(i / 255.0f);

		if (lift_shadows)
			tone = LIFT * value + (1 - LIFT) * gamma_decoded(value) +
			       TOE * value * powf(1 - value, 4);
		mixer->tones[i] = lrintf(ONE * tone);
	}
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

static inline struct mix unmix(const int *tones, u32 rgb, enum epaper_inks inks)
{
	int red = tones[red_of(rgb)], green = tones[green_of(rgb)], blue = tones[blue_of(rgb)];
	int colour = inks ? MAX(red - uncoloured(green, blue, inks), 0) : 0;

	/* Yellow ink has green's light too, which a red pixel lacks. */
	if (inks == EPAPER_BWY)
		return (struct mix){ MAX(weigh(red - colour, green - colour, blue), 0), colour };
	return (struct mix){ weigh(red - colour, green, blue), colour };
}

/* From 0 for black to 3 ONE for white. Between two greys, it is the share of the lighter one. */
static int grey_steps(const int *tones, u32 rgb)
{
	int light = unmix(tones, rgb, EPAPER_BW).white;
	int step = (light > tones[85]) + (light > tones[170]), darker = tones[85 * step];

	return ONE * step + ONE * (light - darker) / (tones[85 * step + 85] - darker);
}

/* With no dithering, the nearest ink is the one that looks nearest. */
static u32 nearest(const int *tones, u32 rgb, enum epaper_inks inks)
{
	float light = (float)unmix(tones, rgb, EPAPER_BW).white / ONE;

	if (inks == EPAPER_GREYS)
		return rgb == MAKERS_DARK ? EPAPER_RGB_DARK :
					    grey_of(lroundf(3 * gamma_coded(light)));
	if (inks && red_of(rgb) - uncoloured(green_of(rgb), blue_of(rgb), inks) >= 128)
		return third_ink(inks);
	return light >= MIDDLE ? EPAPER_RGB_WHITE : EPAPER_RGB_BLACK;
}

static u32 ordered(const int *tones, u32 rgb, unsigned int level, enum epaper_inks inks)
{
	struct mix mix = unmix(tones, rgb, inks);
	int threshold = level * (ONE / 256);

	if (inks == EPAPER_GREYS)
		return grey_of((grey_steps(tones, rgb) + ONE - threshold) / ONE);
	if (mix.colour >= threshold)
		return third_ink(inks);
	return mix.colour + mix.white >= threshold ? EPAPER_RGB_WHITE : EPAPER_RGB_BLACK;
}

shares_t tone_shares(const struct mixer *mixer, u32 rgb, enum epaper_inks inks)
{
	static const int greys[] = { BLACK, FIRST_COLOUR, FIRST_COLOUR + 1, WHITE };
	struct mix mix = unmix(mixer->tones, rgb, inks);
	shares_t shares = { 0, mix.white * WHOLE / ONE, mix.colour * WHOLE / ONE };
	int steps, step;

	if (inks != EPAPER_GREYS) {
		shares[BLACK] = MAX(WHOLE - sum_of(shares), 0);
		return shares;
	}
	steps = grey_steps(mixer->tones, rgb) * WHOLE / ONE;
	step = MIN(steps / WHOLE, 2);
	shares = (shares_t){};
	shares[greys[step]] = (step + 1) * WHOLE - steps;
	shares[greys[step + 1]] = steps - step * WHOLE;
	return shares;
}

/*
 * Picks the ink with the largest share, and leaves what that gets wrong in @error.
 * A pixel of pure ink takes no error and passes none on, which keeps text crisp.
 */
static inline u32 diffuse_pixel(struct mix own, struct mix *error, u32 third)
{
	int white = own.white, colour = own.colour, black;
	bool is_third, is_white;

	if (MAX(white, colour) > ONE - NEGLIGIBLE || white + colour < NEGLIGIBLE)
		*error = (struct mix){};
	white += error->white;
	colour = colour < NEGLIGIBLE ? 0 : colour + error->colour;
	black = ONE - white - colour;

	/* No processor could predict a branch on these. */
	is_third = colour > MAX(white, black);
	is_white = (white > black) & !is_third;
	*error = (struct mix){ white - is_white * ONE, colour - is_third * ONE };
	return is_third * third | is_white * EPAPER_RGB_WHITE;
}

/* The error is in steps, and stands in the place of white's. */
static u32 diffuse_grey(const int *tones, u32 rgb, struct mix *error)
{
	int steps = grey_steps(tones, rgb) + (is_pure(EPAPER_GREYS, rgb) ? 0 : error->white);
	int step = CLAMP((steps + ONE / 2) / ONE, 0, 3);

	error->white = steps - step * ONE;
	return grey_of(step);
}

static struct mix plus(struct mix sum, int times, struct mix more)
{
	return (struct mix){ sum.white + times * more.white, sum.colour + times * more.colour };
}

/* Floyd and Steinberg's weights. @errors are those for this row, and become those for the next. */
static __always_inline void diffuse_row(u32 *pixel, struct mix *errors, int width, int ahead,
					const int *tones, enum epaper_inks inks)
{
	struct mix error = {}, below = {}, beyond = {}, sixteenth;

	for (; width--; pixel += ahead, errors += ahead) {
		u32 rgb = *pixel;

		error = plus(error, 1, *errors);
		*pixel = inks == EPAPER_GREYS ? diffuse_grey(tones, rgb, &error) :
			 diffuse_pixel(unmix(tones, rgb, inks), &error, third_ink(inks));
		sixteenth = (struct mix){ (error.white + 8) >> 4, (error.colour + 8) >> 4 };
		errors[-ahead] = plus(below, 3, sixteenth);
		below = plus(beyond, 5, sixteenth);
		beyond = sixteenth;
		error = plus(error, -9, sixteenth);
	}
	errors[-ahead] = below;
}

/* Every other row is taken from the right. The commonest inks get loops of their own. */
static void diffuse(struct picture *picture, const int *tones)
{
	int width = picture->width, y;
	struct mix *errors = g_new0(struct mix, width + 2);

	for (y = 0; y < picture->height; y++) {
		int x = y % 2 * (width - 1), ahead = y % 2 ? -1 : 1;
		u32 *first = picture->pixels + y * width + x;

		if (picture->inks == EPAPER_BW)
			diffuse_row(first, errors + 1 + x, width, ahead, tones, EPAPER_BW);
		else if (picture->inks == EPAPER_BWR)
			diffuse_row(first, errors + 1 + x, width, ahead, tones, EPAPER_BWR);
		else
			diffuse_row(first, errors + 1 + x, width, ahead, tones, picture->inks);
	}
	g_free(errors);
}

void quantise(struct picture *picture, enum dither dither, const struct mixer *mixer)
{
	const int *tones = mixer->tones;
	enum epaper_inks inks = picture->inks;
	u32 *pixel = picture->pixels;
	int x, y;

	if (dither == DITHER_DIFFUSE) {
		diffuse(picture, tones);
		return;
	}
	for (y = 0; y < picture->height; y++) {
		for (x = 0; x < picture->width; x++, pixel++) {
			if (dither == DITHER_NONE)
				*pixel = nearest(tones, *pixel, inks);
			else if (dither == DITHER_ORDERED)
				*pixel = ordered(tones, *pixel, ordered_threshold(x, y), inks);
			else if (!is_pure(inks, *pixel))
				*pixel = ordered(tones, *pixel, noise_threshold(x, y), inks);
		}
	}
}
