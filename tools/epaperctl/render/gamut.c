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
/* A node's whole. Weights that add up to NODE_STEP then make 8 WHOLE, which fits 16 bits. */
#define NODE_WHOLE	(8 * WHOLE / NODE_STEP)
#define LIFT		0.8f
/* Colours this near to a pure ink's, in the channel that differs most, turn into it. */
#define ALL_INK		16
#define SOME_INK	128

/* Pixels that are looked up at a time */
#define BATCH		64

/* No glass has an ink in the last place, which is 1 in a node that has been worked out. */
enum { BLACK, WHITE, FIRST_COLOUR, KNOWN = EPAPER_CODES - 1 };
/* From one node to the next */
enum { RED = NODES * NODES, GREEN = NODES, BLUE = 1, DIAGONAL = RED + GREEN + BLUE };

typedef u16 node_t __attribute__((vector_size(sizeof(shares_t))));

struct lab {
	float l, a, b;
};

/* A wanted colour, with its hue as a direction, and how much each way of missing it counts */
struct aim {
	float l, chroma, cosine, sine;
	float light_weight, along_weight, across_weight;
};

/* Shares that add up to 1 */
struct mix {
	float of[EPAPER_CODES];
};

struct gamut {
	const struct epaper_ink_set *set;
	struct light ink[EPAPER_CODES];
	int by_hue[EPAPER_CODES], colours;
	node_t node[NODES * NODES * NODES + DIAGONAL];
};

static struct light light_of(u32 rgb)
{
	return (struct light){
		gamma_decoded((rgb >> 16) / 255.0f), gamma_decoded((rgb >> 8 & 0xff) / 255.0f),
		gamma_decoded((rgb & 0xff) / 255.0f)
	};
}

/* A third of the exponent, and then one step of Halley's method. cbrtf() takes far longer. */
static float cube_root(float t)
{
	union {
		float value;
		u32 bits;
	} guess = { t };
	float cube;

	guess.bits = guess.bits / 3 + 709921077;
	cube = guess.value * guess.value * guess.value;
	return guess.value * (cube + 2 * t) / (2 * cube + t);
}

static float lab_curve(float t)
{
	return t > 0.008856f ? cube_root(t) : 7.787f * t + 16 / 116.0f;
}

static inline struct lab lab_of(struct light c)
{
	float x = lab_curve(0.4339f * c.red + 0.3762f * c.green + 0.1899f * c.blue);
	float z = lab_curve(0.0177f * c.red + 0.1095f * c.green + 0.8728f * c.blue);
	float y = lab_curve(luminance(c));

	return (struct lab){ 116 * y - 16, 500 * (x - y), 200 * (y - z) };
}

/*
 * For a squared difference after that of CIE 1994, by which a strong colour may lose much
 * chroma. Here it may lose lightness too, since the inks are dark. Chroma is
 * measured along the wanted hue and across it, so that no grey is a false best.
 */
static struct aim aim_at(struct lab wanted, float hue_slack)
{
	float chroma = MAX(sqrtf(wanted.a * wanted.a + wanted.b * wanted.b), 0.001f);

	return (struct aim){
		wanted.l, chroma, wanted.a / chroma, wanted.b / chroma,
		1 / (1 + chroma * chroma / 4000), 1 / (1 + 0.045f * chroma),
		1 / (1 + 0.015f * chroma * hue_slack)
	};
}

static inline float difference(const struct aim *aim, struct lab got)
{
	float light = aim->light_weight * (aim->l - got.l);
	float along = aim->along_weight * (aim->chroma - got.a * aim->cosine - got.b * aim->sine);
	float across = aim->across_weight * (got.a * aim->sine - got.b * aim->cosine);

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

/* A light with some of one ink in it replaced by another */
static struct light moved(struct light c, float amount, struct light from, struct light to)
{
	return (struct light){
		c.red + amount * (to.red - from.red), c.green + amount * (to.green - from.green),
		c.blue + amount * (to.blue - from.blue)
	};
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

/* From a grey, moves ever smaller amounts between four inks, for as long as that helps. */
static void approach(const struct gamut *gamut, struct light colour, const int *inks,
		     struct mix *shares)
{
	struct light light = { shares->of[WHITE], shares->of[WHITE], shares->of[WHITE] };
	struct aim aim = aim_at(lab_of(colour), hue_slack(colour));
	float best = difference(&aim, lab_of(light)), step = 0.25f;
	int pair;

	while (step > 0.002f) {
		bool helped = false;

		for (pair = 0; pair < 16; pair++) {
			int from = inks[pair / 4], to = inks[pair % 4];
			float amount = MIN(step, shares->of[from]), tried;
			struct light trial;

			if (from == to || !amount)
				continue;
			trial = moved(light, amount, gamut->ink[from], gamut->ink[to]);
			tried = difference(&aim, lab_of(trial));
			if (tried < best - 0.001f) {
				best = tried;
				light = trial;
				shares->of[from] -= amount;
				shares->of[to] += amount;
				helped = true;
			}
		}
		step /= helped ? 1 : 2;
	}
}

static struct mix mix(const struct gamut *gamut, struct light colour)
{
	float grey = luminance(colour), one = 0, other = 0, white;
	int inks[] = { BLACK, WHITE, FIRST_COLOUR, FIRST_COLOUR + 1 }, i;
	struct mix shares = { { 1 - grey, grey } };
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
		shares = (struct mix){ { 1 - white - one - other, white } };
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
static void lean_to_pure(const struct gamut *gamut, u32 rgb, struct mix *shares)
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

static void make_node(struct gamut *gamut, int index)
{
	u32 rgb = NODE_STEP * (index / RED << 16 | index / GREEN % NODES << 8 | index % NODES);
	struct mix shares = mix(gamut, lifted(light_of(rgb)));
	int i;

	lean_to_pure(gamut, rgb, &shares);
	for (i = 0; i < KNOWN; i++)
		gamut->node[index][i] = lrintf(NODE_WHOLE * MAX(shares.of[i], 0));
	gamut->node[index][KNOWN] = 1;
}

/* For each pixel, the corners of a tetrahedron around it, and weights that add up to NODE_STEP */
struct corners {
	u16 node[4][BATCH], weight[4][BATCH];
};

/*
 * One edge of each tetrahedron is the diagonal that greys lie on. The way through the corners
 * goes first along the axis on which the pixel is furthest from the first, and last the nearest.
 */
static void locate(const u32 *pixels, int count, struct corners *restrict corners)
{
	int i;

	for (i = 0; i < count; i++) {
		u16 red = red_of(pixels[i]), green = green_of(pixels[i]), blue = blue_of(pixels[i]);
		u16 r = red % NODE_STEP, g = green % NODE_STEP, b = blue % NODE_STEP;
		u16 most = MAX(MAX(r, g), b), least = MIN(MIN(r, g), b);
		u16 middle = r + g + b - most - least;
		u16 first = red / NODE_STEP * RED + green / NODE_STEP * GREEN + blue / NODE_STEP;
		u16 last = first + DIAGONAL;

		corners->node[0][i] = first;
		corners->node[1][i] = first + (r == most ? RED : g == most ? GREEN : BLUE);
		corners->node[2][i] = last - (r == least ? RED : g == least ? GREEN : BLUE);
		corners->node[3][i] = last;
		corners->weight[0][i] = NODE_STEP - most;
		corners->weight[1][i] = most - middle;
		corners->weight[2][i] = middle - least;
		corners->weight[3][i] = least;
	}
}

static inline node_t blend(const node_t *nodes, const struct corners *corners, size_t i)
{
	return nodes[corners->node[0][i]] * corners->weight[0][i] +
	       nodes[corners->node[1][i]] * corners->weight[1][i] +
	       nodes[corners->node[2][i]] * corners->weight[2][i] +
	       nodes[corners->node[3][i]] * corners->weight[3][i];
}

static node_t blend_anew(struct gamut *gamut, const struct corners *corners, size_t i)
{
	int j;

	for (j = 0; j < 4; j++)
		if (corners->weight[j][i] && !gamut->node[corners->node[j][i]][KNOWN])
			make_node(gamut, corners->node[j][i]);
	return blend(gamut->node, corners, i);
}

void gamut_shares(struct gamut *gamut, const u32 *pixels, int count, shares_t *shares)
{
	struct corners corners;
	size_t i;

	for (; count > 0; count -= BATCH, pixels += BATCH, shares += BATCH) {
		locate(pixels, MIN(count, BATCH), &corners);
		for (i = 0; i < MIN(count, BATCH); i++) {
			node_t sum = blend(gamut->node, &corners, i);

			if (G_UNLIKELY(sum[KNOWN] != NODE_STEP))
				sum = blend_anew(gamut, &corners, i);
			shares[i] = (shares_t)(sum / 8);
		}
	}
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
