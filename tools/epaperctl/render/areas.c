// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the flat areas of a drawing. A photograph can cover an area with one colour
 * too, but a sky goes over into the next shade, and a bar has an edge.
 */

#include "layout.h"

/* Pixels this near to an area's colour are in it, and this near to each other are shades. */
#define NOISE		8
#define SHADE		3
#define LEAST_SIZE	12
#define LARGE		1000
#define NOT_FLAT	(~0U)

static const int steps[4][2] = { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } };

static bool is_level(const struct picture *picture, int x, int y)
{
	const u32 *at = &picture->pixels[y * picture->width + x];
	int width = picture->width;

	return x && y && x < width - 1 && y < picture->height - 1 && *at == at[1] &&
	       *at == at[-1] && *at == at[width] && *at == at[-width] && *at == at[width + 1] &&
	       *at == at[-width - 1];
}

/* JPEG keeps lightness far better than colour. */
static int off_by(u32 a, u32 b)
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

static bool belongs(const struct picture *picture, u32 colour, int x, int y)
{
	u32 rgb = picture->pixels[pixel_at(picture, x, y)];

	if (rgb == colour)
		return true;
	return off_by(rgb, colour) <= NOISE &&
	       (apart(rgb, colour) <= SHADE || !is_level(picture, x, y));
}

/**
 * struct survey - What tells a drawing's area from a patch of a photograph
 * @size: Its pixels
 * @off: The sum of how far they are from its colour
 * @level: How many of them are like their neighbours, for each shade near its colour
 * @edges: The length of its edges
 * @fading: How much of that goes over into the next shade
 */
struct survey {
	int size, off, level[2 * SHADE + 1], edges, fading;
};

static bool is_flat(const struct survey *survey, u32 colour)
{
	int level = 0, most = 0, i;

	for (i = 0; i < ARRAY_SIZE(survey->level); i++) {
		level += survey->level[i];
		most = MAX(most, survey->level[i]);
	}
	if (survey->size < LEAST_SIZE)
		return false;
	/* Paper is paper, whatever shadows lie on it. */
	if (apart(colour, EPAPER_RGB_WHITE) <= NOISE)
		return true;
	return 4 * survey->fading <= survey->edges && 4 * most >= 3 * level &&
	       50 * level >= survey->size &&
	       survey->off <= survey->size * (survey->size < LARGE ? 1 : SHADE);
}

/* Fills @queue with the area around a pixel, and returns whether it is a drawing's. */
static bool flood(struct layout *layout, int seed, GArray *queue)
{
	const struct picture *picture = layout->picture;
	u32 colour = picture->pixels[seed], index = layout->areas->len;
	struct survey survey = {};
	int side;

	g_array_set_size(queue, 0);
	g_array_append_val(queue, seed);
	layout->owner[seed] = index;
	for (; survey.size < queue->len; survey.size++) {
		int at = g_array_index(queue, int, survey.size);
		int x = at % picture->width, y = at / picture->width;

		survey.off += off_by(picture->pixels[at], colour);
		if (is_level(picture, x, y))
			survey.level[SHADE + luma_of(picture->pixels[at]) - luma_of(colour)]++;
		for (side = 0; side < 4; side++) {
			const int *step = steps[side];

			at = pixel_at(picture, x + step[0], y + step[1]);
			if (at < 0 || layout->owner[at] == index)
				continue;
			if (!layout->owner[at] &&
			    belongs(picture, colour, x + step[0], y + step[1])) {
				layout->owner[at] = index;
				g_array_append_val(queue, at);
			} else {
				survey.edges++;
				survey.fading += fades(picture, x, y, step);
			}
		}
	}
	return is_flat(&survey, colour);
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
	GArray *queue = g_array_new(FALSE, FALSE, sizeof(int));
	int count = picture->width * picture->height, x, y, i, *last;
	struct area area = {};

	for (y = 1; y < picture->height - 1; y++) {
		for (x = 1; x < picture->width - 1; x++) {
			int at = y * picture->width + x;

			if (!is_level(picture, x, y) || layout->owner[at])
				continue;
			area.colour = picture->pixels[at];
			if (flood(layout, at, queue))
				g_array_append_val(layout->areas, area);
			else
				for (i = 0; i < queue->len; i++)
					layout->owner[g_array_index(queue, int, i)] = NOT_FLAT;
		}
	}

	g_array_set_size(queue, 0);
	for (i = 0; layout->areas->len > 1 && i < count; i++) {
		if (layout->owner[i] == NOT_FLAT)
			layout->owner[i] = 0;
		else if (layout->owner[i])
			g_array_append_val(queue, i);
	}
	take_ringing(layout, queue);
	g_array_unref(queue);

	last = g_new(int, layout->areas->len);
	for (i = 0; layout->areas->len > 1 && i < count; i++)
		if (layout->owner[i])
			measure(layout, i % picture->width, i / picture->width,
				&last[layout->owner[i]]);
	g_free(last);
}
