// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the flat areas of a drawing. A photograph can cover an area with one colour
 * too, but a sky goes over into the next shade, and a bar has an edge.
 */

#include <string.h>

#include "layout.h"

/* Pixels this near to an area's colour are in it, and this near to each other are shades. */
#define NOISE		8
#define SHADE		3
#define LEAST_SIZE	12
#define LARGE		1000

/* What a pixel's distance says of it while areas are sought. A level one is like its neighbours. */
enum { IN_AREA, UNEVEN, LEVEL, FLOODED, NOT_FLAT };

static const int steps[4][2] = { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } };

static void find_level_pixels(const u32 *pixels, int width, int height, u8 *restrict states)
{
	int x, y;

	memset(states, UNEVEN, width * height);
	for (y = 1; y < height - 1; y++) {
		for (x = y * width + 1; x < (y + 1) * width - 1; x++) {
			const u32 *at = &pixels[x];

			states[x] += !((*at ^ at[1]) | (*at ^ at[-1]) | (*at ^ at[width]) |
				       (*at ^ at[-width]) | (*at ^ at[width + 1]) |
				       (*at ^ at[-width - 1]));
		}
	}
}

/* JPEG keeps lightness far better than colour. */
static inline int off_by(u32 a, u32 b)
{
	return MAX(abs(luma_of(a) - luma_of(b)), apart(a, b) / 3);
}

/* Whether what lies beyond a pixel at an area's edge is only its next shade */
static bool fades(const struct picture *picture, int x, int y, const int *step)
{
	u32 own = picture->pixels[pixel_at(picture, x, y)];
	int i, at;

	for (i = 1; i <= 2; i++) {
		at = pixel_at(picture, x + i * step[0], y + i * step[1]);
		if (at >= 0 && off_by(picture->pixels[at], own) > i * SHADE)
			return false;
	}
	return true;
}

/**
 * struct survey - What tells a drawing's area from a patch of a photograph
 * @size: Its pixels
 * @off: The sum of how far they are from its colour
 * @level: How many of them are like their neighbours, for each shade near its colour
 */
struct survey {
	int size, off, level[2 * SHADE + 1];
};

/* Pixels @first to @last of row @y */
struct run {
	int y, first, last;
};

/* An area as it spreads from a pixel of @colour */
struct flood {
	const struct picture *picture;
	u8 *states;
	u32 colour;
	struct survey survey;
	GArray *runs;
};

/* Takes in pixels from @at on, for as long as they belong and at most @most. Returns how many. */
static int take_pixels(struct flood *flood, int at, int step, int most)
{
	const u32 *pixels = flood->picture->pixels, colour = flood->colour;
	int luma = luma_of(colour), count, off = 0, lighter = 0, far = 0;
	u32 last = colour;

	for (count = 0; count < most; count++, at += step) {
		u8 state = flood->states[at];

		if (pixels[at] != last) {
			last = pixels[at];
			lighter = luma_of(last) - luma;
			far = apart(last, colour);
			off = MAX(abs(lighter), far / 3);
		}
		if (state == LEVEL ? far > SHADE : state != UNEVEN || off > NOISE)
			break;
		if (state == LEVEL)
			flood->survey.level[SHADE + lighter]++;
		flood->survey.off += off;
		flood->states[at] = FLOODED;
	}
	flood->survey.size += count;
	return count;
}

/* Takes in the run of a row that has a pixel, if that belongs. Returns its last column. */
static int take_run(struct flood *flood, int x, int y)
{
	int width = flood->picture->width, at = y * width + x;
	int count = take_pixels(flood, at, 1, width - x);
	struct run run = { y, x, x + count - 1 };

	if (!count)
		return x;
	run.first -= take_pixels(flood, at - 1, -1, x);
	g_array_append_val(flood->runs, run);
	return run.last;
}

static void spread(struct flood *flood, struct run run, const int *step)
{
	int y = run.y + step[1], x;
	const u8 *states;

	if (y < 0 || y == flood->picture->height)
		return;
	states = flood->states + y * flood->picture->width;
	for (x = run.first; x <= run.last; x++)
		if (states[x] == UNEVEN || states[x] == LEVEL)
			x = take_run(flood, x, y);
}

/* Whether little of an area's edge goes over into the next shade */
static bool has_sharp_edge(const struct flood *flood)
{
	int edges = 0, fading = 0, i, x, side, at;

	for (i = 0; i < flood->runs->len; i++) {
		struct run run = g_array_index(flood->runs, struct run, i);

		for (x = run.first; x <= run.last; x++) {
			for (side = 0; side < 4; side++) {
				at = pixel_at(flood->picture, x + steps[side][0],
					      run.y + steps[side][1]);
				if (at < 0 || flood->states[at] == FLOODED)
					continue;
				edges++;
				fading += fades(flood->picture, x, run.y, steps[side]);
			}
		}
	}
	return 4 * fading <= edges;
}

static bool is_flat(const struct flood *flood)
{
	const struct survey *survey = &flood->survey;
	int level = 0, most = 0, i;

	for (i = 0; i < ARRAY_SIZE(survey->level); i++) {
		level += survey->level[i];
		most = MAX(most, survey->level[i]);
	}
	if (survey->size < LEAST_SIZE)
		return false;
	/* Paper is paper, whatever shadows lie on it. */
	if (apart(flood->colour, EPAPER_RGB_WHITE) <= NOISE)
		return true;
	return 4 * most >= 3 * level && 50 * level >= survey->size &&
	       survey->off <= survey->size * (survey->size < LARGE ? 1 : SHADE) &&
	       has_sharp_edge(flood);
}

/* Finds the area around a pixel, and adds it to the layout if it is a drawing's. */
static void flood_from(struct layout *layout, int seed, GArray *runs)
{
	struct area area = { layout->picture->pixels[seed] };
	struct flood flood = { layout->picture, layout->distance, area.colour, {}, runs };
	int width = layout->picture->width, i, x;
	bool flat;

	g_array_set_size(runs, 0);
	take_run(&flood, seed % width, seed / width);
	for (i = 0; i < runs->len; i++) {
		spread(&flood, g_array_index(runs, struct run, i), steps[2]);
		spread(&flood, g_array_index(runs, struct run, i), steps[3]);
	}

	flat = is_flat(&flood);
	for (i = 0; i < runs->len; i++) {
		struct run run = g_array_index(runs, struct run, i);

		memset(layout->distance + run.y * width + run.first, flat ? IN_AREA : NOT_FLAT,
		       run.last - run.first + 1);
		for (x = run.first; flat && x <= run.last; x++)
			layout->owner[run.y * width + x] = layout->areas->len;
	}
	if (flat)
		g_array_append_val(layout->areas, area);
}

/* Takes in what JPEG has done to an area around the marks on it. */
static void take_ringing(struct layout *layout, GArray *queue)
{
	const struct picture *picture = layout->picture;
	int round, side, i = 0, end;

	for (round = 0; round < RINGING; round++) {
		for (end = queue->len; i < end; i++) {
			int from = g_array_index(queue, int, i), x = from % picture->width;
			u32 colour = area_at(layout, layout->owner[from])->colour;

			for (side = 0; side < 4; side++) {
				int at = pixel_at(picture, x + steps[side][0],
						  from / picture->width + steps[side][1]);

				if (at < 0 || layout->owner[at] ||
				    off_by(picture->pixels[at], colour) > 2 * NOISE)
					continue;
				layout->owner[at] = layout->owner[from];
				layout->distance[at] = IN_AREA;
				g_array_append_val(queue, at);
			}
		}
	}
}

static bool is_in(const struct layout *layout, u32 index, int x, int y)
{
	int at = pixel_at(layout->picture, x, y);

	return at >= 0 && layout->owner[at] == index;
}

static void note_gap(struct area *area, const u32 *pixels, int count)
{
	u32 strongest = area->colour;

	area->gaps++;
	while (count <= WIDEST_STROKE && count--)
		if (contrast(pixels[count], area->colour) > contrast(strongest, area->colour))
			strongest = pixels[count];
	if (contrast(strongest, area->colour) >= 2 * FAINT)
		*(luma_of(strongest) > luma_of(area->colour) ? &area->lighter : &area->darker) += 1;
}

/* Takes the pixels of an area in reading order. @last is the one before. */
static void measure(struct layout *layout, int x, int y, int *last)
{
	int at = pixel_at(layout->picture, x, y);
	u32 index = layout->owner[at];
	bool left = is_in(layout, index, x - 1, y), up = is_in(layout, index, x, y - 1);
	struct area *area = area_at(layout, index);

	if (!area->size++)
		*area = (struct area){ area->colour, 1, 0, x, y, x, y, .holes = 1 };
	else if (!left && area->bottom == y)
		note_gap(area, &layout->picture->pixels[*last + 1], at - *last - 1);
	*last = at;
	area->edge += 4 - 2 * (left + up);
	/* Pixels, less the pairs of them, plus the squares, make one less the holes: Euler. */
	area->holes -= 1 - left - up + (left && up && is_in(layout, index, x - 1, y - 1));
	area->left = MIN(area->left, x);
	area->right = MAX(area->right, x);
	area->bottom = y;
}

void find_areas(struct layout *layout)
{
	const struct picture *picture = layout->picture;
	GArray *runs = g_array_new(FALSE, FALSE, sizeof(struct run)), *queue;
	int width = picture->width, i, *last;

	find_level_pixels(picture->pixels, width, picture->height, layout->distance);
	for (i = 0; seek_distance(layout, LEVEL, &i); i++)
		flood_from(layout, i, runs);
	g_array_unref(runs);

	queue = g_array_new(FALSE, FALSE, sizeof(int));
	for (i = 0; seek_distance(layout, IN_AREA, &i); i++)
		g_array_append_val(queue, i);
	take_ringing(layout, queue);
	g_array_unref(queue);

	last = g_new(int, layout->areas->len);
	for (i = 0; seek_distance(layout, IN_AREA, &i); i++)
		measure(layout, i % width, i / width, &last[layout->owner[i]]);
	g_free(last);
}
