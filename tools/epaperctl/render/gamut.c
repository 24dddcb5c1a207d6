// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which mix of measured inks looks most like a colour.
 *
 * The eye takes the glass's white for white, so its black and white are first
 * made 0 and 1 in each channel. A colour is then mixed from those two and from
 * the two inks that its hue lies between. So a grey takes no colour, and hues
 * keep their order. What those four cannot reach gets the mix that looks nearest.
 *
 * That is slow, so it is done for the nodes of a grid, as they are needed.
 */

#include <string.h>

#include "gamut.h"

#define NODES		18
#define NODE_STEP	15
#define LIFT		0.8f
/* Colours this near to a pure ink's, in the channel that differs most, turn into it. */
#define ALL_INK		16
#define SOME_INK	128

enum { BLACK, WHITE, FIRST_COLOUR };

struct lab {
	float l, a, b;
};

struct gamut {
	const struct epaper_ink_set *set;
	struct light ink[EPAPER_CODES];
	int by_hue[EPAPER_CODES], colours;
	bool known[NODES * NODES * NODES];
	struct shares node[NODES * NODES * NODES];
};

static struct light light_of(u32 rgb)
{
	return (struct light){
		gamma_decoded((rgb >> 16) / 255.0f), gamma_decoded((rgb >> 8 & 0xff) / 255.0f),
		gamma_decoded((rgb & 0xff) / 255.0f)
	};
}

static float lab_curve(float t)
{
	return t > 0.008856f ? cbrtf(t) : 7.787f * t + 16 / 116.0f;
}

static struct lab lab_of(struct light c)
{
	float x = lab_curve(0.4339f * c.red + 0.3762f * c.green + 0.1899f * c.blue);
	float z = lab_curve(0.0177f * c.red + 0.1095f * c.green + 0.8728f * c.blue);
	float y = lab_curve(luminance(c));

	return (struct lab){ 116 * y - 16, 500 * (x - y), 200 * (y - z) };
}

/*
 * A squared difference after that of CIE 1994, by which a strong colour may lose much
 * chroma. Here it may lose lightness too, since the inks are dark. Chroma is
 * measured along the wanted hue and across it, so that no grey is a false best.
 */
static float difference(struct lab wanted, struct lab got, float hue_slack)
{
	float chroma = fmaxf(hypotf(wanted.a, wanted.b), 0.001f);
	float along = chroma - (got.a * wanted.a + got.b * wanted.b) / chroma;
	float across = (got.a * wanted.b - got.b * wanted.a) / chroma;
	float light = (wanted.l - got.l) / (1 + chroma * chroma / 4000);

	along /= 1 + 0.045f * chroma;
	across /= 1 + 0.015f * chroma * hue_slack;
	return light * light + along * along + across * across;
}

/* With greys taken out, a colour is a point in a plane: red - green and blue - green. */
static float cross(struct light p, struct light q)
{
	return (p.blue - p.green) * (q.red - q.green) - (p.red - p.green) * (q.blue - q.green);
}

static float hue_of(struct light c)
{
	return atan2f(c.green - c.blue, c.red - c.green);
}

static struct lab look_of(const struct gamut *gamut, const struct shares *shares)
{
	struct light sum = {};
	unsigned int i;

	for (i = 0; i < gamut->set->count; i++) {
		sum.red += shares->of[i] * gamut->ink[i].red;
		sum.green += shares->of[i] * gamut->ink[i].green;
		sum.blue += shares->of[i] * gamut->ink[i].blue;
	}
	return lab_of(sum);
}

/*
 * The green ink is dark, and yellow lightens it best. But pure green is its ink
 * alone, so a green must keep its hue more strictly as it runs out of yellow.
 */
static float hue_slack(struct light c)
{
	if (c.green <= c.red || c.green <= c.blue)
		return 1;
	return CLAMP(6 * (c.red - c.blue) / c.green, 0, 1);
}

/* Moves ever smaller amounts from one of four inks to another, for as long as that helps. */
static void approach(const struct gamut *gamut, struct light colour, const int *inks,
		     struct shares *shares)
{
	struct lab wanted = lab_of(colour);
	float slack = hue_slack(colour), step = 0.25f;
	float best = difference(wanted, look_of(gamut, shares), slack);
	int pair;

	while (step > 0.002f) {
		bool helped = false;

		for (pair = 0; pair < 16; pair++) {
			int from = inks[pair / 4], to = inks[pair % 4];
			float amount = fminf(step, shares->of[from]), tried;
			struct shares trial = *shares;

			if (from == to || !amount)
				continue;
			trial.of[from] -= amount;
			trial.of[to] += amount;
			tried = difference(wanted, look_of(gamut, &trial), slack);
			if (tried < best - 0.001f) {
				best = tried;
				*shares = trial;
				helped = true;
			}
		}
		step /= helped ? 1 : 2;
	}
}

static struct shares mix(const struct gamut *gamut, struct light colour)
{
	float grey = luminance(colour), one = 0, other = 0, white;
	int inks[] = { BLACK, WHITE, FIRST_COLOUR, FIRST_COLOUR + 1 }, i;
	struct shares shares = { { 1 - grey, grey } };
	bool between = false;

	if (colour.red == colour.green && colour.green == colour.blue)
		return shares;
	/* With four inks most hues lie between none, and get the best of red and yellow. */
	for (i = 0; i < gamut->colours && !between; i++) {
		int a = gamut->by_hue[i], b = gamut->by_hue[(i + 1) % gamut->colours];
		float span = cross(gamut->ink[a], gamut->ink[b]);

		one = cross(colour, gamut->ink[b]) / span;
		other = cross(gamut->ink[a], colour) / span;
		between = span > 0 && one >= 0 && other >= 0;
		if (between)
			memcpy(&inks[2], (int []){ a, b }, 2 * sizeof(int));
	}
	white = grey - one * luminance(gamut->ink[inks[2]]) -
		other * luminance(gamut->ink[inks[3]]);
	if (between && white >= 0 && white + one + other <= 1) {
		shares = (struct shares){ { 1 - white - one - other, white } };
		shares.of[inks[2]] = one;
		shares.of[inks[3]] = other;
	} else {
		approach(gamut, colour, inks, &shares);
	}
	return shares;
}

/*
 * The glass's white is far darker than paper, the eye does not wholly make up for
 * that, and dark pixels bleed into light ones. So mid-tones get some more light.
 */
static struct light lifted(struct light c)
{
	float gain = luminance(c) > 0 ? powf(luminance(c), LIFT - 1) : 0;

	return (struct light){ gain * c.red, gain * c.green, gain * c.blue };
}

/* Pure red has to be the red ink alone, though a lighter mix would look nearer. */
static void lean_to_pure(const struct gamut *gamut, u32 rgb, struct shares *shares)
{
	unsigned int ink, i;
	int shift;

	for (ink = FIRST_COLOUR; ink < gamut->set->count; ink++) {
		int distance = 0;
		float lean;

		for (shift = 0; shift < 24; shift += 8)
			distance = MAX(distance, abs((u8)(rgb >> shift) -
						     (u8)(gamut->set->ink[ink].rgb >> shift)));
		lean = CLAMP((float)(SOME_INK - distance) / (SOME_INK - ALL_INK), 0, 1);
		lean *= lean;
		for (i = 0; i < gamut->set->count; i++)
			shares->of[i] += lean * ((i == ink) - shares->of[i]);
	}
}

static const struct shares *node(struct gamut *gamut, int index)
{
	if (!gamut->known[index]) {
		u32 rgb = NODE_STEP * (index / NODES / NODES << 16 | index / NODES % NODES << 8 |
				       index % NODES);

		gamut->node[index] = mix(gamut, lifted(light_of(rgb)));
		lean_to_pure(gamut, rgb, &gamut->node[index]);
		gamut->known[index] = true;
	}
	return &gamut->node[index];
}

/* Interpolates in a tetrahedron, one edge of which is the diagonal that greys lie on. */
struct shares gamut_shares(struct gamut *gamut, u32 rgb)
{
	struct axis {
		int stride, rest;
	} axes[4] = { { NODES * NODES }, { NODES }, { 1 } }, held;
	int index = 0, before = NODE_STEP, i, j;
	struct shares shares = {};

	for (i = 0; i < 3; i++) {
		int value = rgb >> (16 - 8 * i) & 0xff;

		index += value / NODE_STEP * axes[i].stride;
		axes[i].rest = value % NODE_STEP;
		for (j = i; j && axes[j].rest > axes[j - 1].rest; j--) {
			held = axes[j];
			axes[j] = axes[j - 1];
			axes[j - 1] = held;
		}
	}
	for (i = 0; i < 4 && before; index += axes[i].stride, before = axes[i++].rest) {
		float weight = (before - axes[i].rest) / (float)NODE_STEP;
		const struct shares *corner = weight ? node(gamut, index) : NULL;

		for (j = 0; corner && j < EPAPER_CODES; j++)
			shares.of[j] += weight * corner->of[j];
	}
	return shares;
}

struct gamut *gamut_new(const struct palette *palette, enum epaper_inks inks)
{
	struct light black = light_of(palette->rgb[BLACK]), white = light_of(palette->rgb[WHITE]);
	struct gamut *gamut = g_new0(struct gamut, 1);
	unsigned int i, j;

	gamut->set = &epaper_ink_sets[inks];
	for (i = 0; i < gamut->set->count; i++) {
		struct light ink = light_of(palette->rgb[i]);

		gamut->ink[i] = (struct light){
			(ink.red - black.red) / (white.red - black.red),
			(ink.green - black.green) / (white.green - black.green),
			(ink.blue - black.blue) / (white.blue - black.blue),
		};
		if (i < FIRST_COLOUR)
			continue;
		for (j = gamut->colours++;
		     j && hue_of(gamut->ink[gamut->by_hue[j - 1]]) > hue_of(gamut->ink[i]); j--)
			gamut->by_hue[j] = gamut->by_hue[j - 1];
		gamut->by_hue[j] = i;
	}
	return gamut;
}
