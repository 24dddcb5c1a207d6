// SPDX-License-Identifier: GPL-2.0-only
/*
 * Give a drawing its inks. An area with text on it becomes solid, and the text the
 * ink that stands out on that. Any other area keeps its tone as a pattern. A pure
 * ink stays as it is, unless that would lose it on a ground that has changed.
 */

#include "layout.h"

/* How far a mark looks for the colour of the text that it belongs to */
#define REACH_X		6
#define REACH_Y		4
#define LEAST_OUTLINED	100

static bool has_text(const struct area *area)
{
	int strokes = area->lighter + area->darker;

	return area->holes > 0 && strokes >= 6 && 4 * strokes >= area->gaps;
}

static u32 area_ink(const struct layout *layout, const struct area *area)
{
	const struct area *ground = area_at(layout, area->ground);
	const struct area *beyond = area_at(layout, ground->ground);
	enum epaper_inks inks = layout->picture->inks;
	u32 meant = meant_ink(area->colour, inks);

	if (is_pure(inks, area->colour) &&
	    (!area->stroke || is_pure(inks, ground->colour) || ground->ink != area->colour))
		return area->colour;
	if (area->ground && apart(area->colour, ground->colour) <= SAME_COLOUR)
		return ground->ink;
	/* The ground, seen through a letter */
	if (ground->ground && apart(area->colour, beyond->colour) <= SAME_COLOUR)
		return beyond->ink;
	if (area->stroke && contrast(area->colour, ground->colour) < FAINT)
		return ground->ink;
	if (area->stroke)
		return stroke_ink(area->colour, ground->colour, ground->ink, inks);
	if (meant != NO_INK || !has_text(area))
		return meant;
	if (inks != EPAPER_GREYS)
		return area->lighter > area->darker ? EPAPER_RGB_BLACK : EPAPER_RGB_WHITE;
	if (area->lighter > area->darker)
		return MIN(nearest_grey(area->colour), EPAPER_RGB_DARK);
	return MAX(nearest_grey(area->colour), EPAPER_RGB_LIGHT);
}

static int larger_first(const void *a, const void *b)
{
	return area_extent(*(struct area **)b) - area_extent(*(struct area **)a);
}

/* A ground is larger than what is on it, and so has its ink first. */
static void choose_inks(struct layout *layout)
{
	size_t count = layout->areas->len - 1, i;
	struct area **order = g_new(struct area *, count);

	for (i = 0; i < count; i++)
		order[i] = area_at(layout, i + 1);
	qsort(order, count, sizeof(*order), larger_first);
	for (i = 0; i < count; i++)
		order[i]->ink = area_ink(layout, order[i]);
	g_free(order);
}

static u32 fill(const struct layout *layout, const struct area *area, int x, int y)
{
	if (area->ink != NO_INK)
		return area->ink;
	if (layout->picture->inks >= EPAPER_FOUR_INKS)
		return area->colour;
	return area->colour | hatch_threshold(area->colour, x, y) << 24;
}

static bool looks_dark(const struct area *area)
{
	if (area->ink == NO_INK)
		return luma_of(area->colour) < 0x60;
	return area->ink == EPAPER_RGB_BLACK;
}

/* Whether two areas differ in the picture, and would hardly differ on the glass */
static bool would_merge(const struct area *a, const struct area *b)
{
	if (a->stroke || b->stroke || MIN(a->size, b->size) < LEAST_OUTLINED ||
	    contrast(a->colour, b->colour) < FAINT)
		return false;
	if (a->ink != NO_INK && b->ink != NO_INK)
		return a->ink == b->ink && contrast(a->colour, b->colour) >= 3 * FAINT / 2;
	return abs(luma_of(a->ink == NO_INK ? a->colour : a->ink) -
		   luma_of(b->ink == NO_INK ? b->colour : b->ink)) < 0x60;
}

/* The smaller of two areas that would merge gets an outline. */
static u32 area_pixel(const struct layout *layout, int x, int y)
{
	static const int steps[4][2] = { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } };
	u32 index = layout->owner[pixel_at(layout->picture, x, y)];
	const struct area *area = area_at(layout, index), *other;
	int side, at;

	for (side = 0; side < 4 && area->colour != area->ink; side++) {
		at = pixel_at(layout->picture, x + steps[side][0], y + steps[side][1]);
		if (at < 0 || layout->owner[at] == index || layout->distance[at])
			continue;
		other = area_at(layout, layout->owner[at]);
		if ((area_extent(area) < area_extent(other) || other->colour == other->ink ||
		     (area_extent(area) == area_extent(other) && area < other)) &&
		    would_merge(area, other))
			return looks_dark(other) ? EPAPER_RGB_WHITE : EPAPER_RGB_BLACK;
	}
	return fill(layout, area, x, y);
}

/* The area that a pixel is in or on, with a stroke counting as a mark on its own ground */
static const struct area *ground_of(const struct layout *layout, int at)
{
	const struct area *area = area_at(layout, layout->owner[at]);

	return area->stroke ? area_at(layout, area->ground) : area;
}

static int contrast_at(const struct layout *layout, const struct area *ground, int x, int y)
{
	int at = pixel_at(layout->picture, x, y);

	if (at < 0 || layout->distance[at] == PHOTO ||
	    (!layout->distance[at] && !area_at(layout, layout->owner[at])->stroke))
		return 0;
	return contrast(layout->picture->pixels[at], ground->colour);
}

/* A stroke thinner than a pixel covers none by half, and must not break up. */
static bool is_ridge(const struct layout *layout, const struct area *ground, int x, int y,
		     int least)
{
	int own = contrast_at(layout, ground, x, y), dx;

	for (dx = 0; dx < 2; dx++) {
		int before = contrast_at(layout, ground, x - dx, y - !dx);
		int after = contrast_at(layout, ground, x + dx, y + !dx);

		if (own > before && own >= after && own + MAX(before, after) >= least)
			return true;
	}
	return false;
}

/* Returns the pixel near a mark that stands out most, and tells whether all there are pure inks. */
static int find_peak(const struct layout *layout, const struct area *ground, int x, int y,
		     bool *all_pure)
{
	const struct picture *picture = layout->picture;
	int best = pixel_at(picture, x, y), peak = contrast(picture->pixels[best], ground->colour);
	int i, j;

	for (j = y - REACH_Y; j <= y + REACH_Y; j++) {
		for (i = x - REACH_X; i <= x + REACH_X; i++) {
			int other = contrast_at(layout, ground, i, j);

			/* A large letter has an ink already, which its edge has to share. */
			if (other > peak || (other && other == peak &&
					     !layout->distance[pixel_at(picture, i, j)])) {
				peak = other;
				best = pixel_at(picture, i, j);
			}
			if (other && *all_pure)
				*all_pure = is_pure(picture->inks,
						    picture->pixels[pixel_at(picture, i, j)]);
		}
	}
	return best;
}

/* With greys, the edge of a letter keeps the share of it that the pixel has. */
static u32 blend(u32 ground, u32 stroke, int own, int peak)
{
	int from = blue_of(ground) / 85, to = blue_of(stroke) / 85;

	return grey_of(lroundf(from + (float)(to - from) * own / peak));
}

static u32 mark_pixel(const struct layout *layout, int x, int y)
{
	const struct picture *picture = layout->picture;
	const struct area *ground = ground_of(layout, pixel_at(picture, x, y));
	u32 rgb = picture->pixels[pixel_at(picture, x, y)], ink;
	int own = contrast(rgb, ground->colour), peak, at;
	bool stays = is_pure(picture->inks, rgb) && (is_pure(picture->inks, ground->colour) ||
						     (rgb != ground->ink && own >= FAINT));

	/* In smooth text a pixel is a pure grey by chance. */
	if (stays && rgb != EPAPER_RGB_DARK && rgb != EPAPER_RGB_LIGHT)
		return rgb;
	at = find_peak(layout, ground, x, y, &stays);
	if (stays)
		return rgb;
	peak = contrast(picture->pixels[at], ground->colour);
	ink = stroke_ink(picture->pixels[at], ground->colour, ground->ink, picture->inks);

	if (picture->inks == EPAPER_GREYS && ground->ink != NO_INK && peak >= FAINT) {
		if (!layout->distance[at] && area_at(layout, layout->owner[at])->ink != NO_INK)
			ink = area_at(layout, layout->owner[at])->ink;
		return blend(ground->ink, ink, own, peak);
	}
	if (own >= FAINT && (2 * own >= peak || is_ridge(layout, ground, x, y, peak * 2 / 5)))
		return ink;
	return fill(layout, ground, x, y);
}

void render_drawing(struct picture *picture)
{
	int width = picture->width, n, at;
	struct layout layout;
	u32 *pixels;

	if (!layout_find(&layout, picture))
		return;
	choose_inks(&layout);
	/* A pixel's ink depends on its neighbours as they were. */
	pixels = g_new(u32, layout.drawn->len);
	for (n = 0; n < layout.drawn->len; n++) {
		at = drawn_pixel(&layout, n);
		pixels[n] = layout.distance[at] ? mark_pixel(&layout, at % width, at / width) :
			    area_pixel(&layout, at % width, at / width);
	}
	for (n = 0; n < layout.drawn->len; n++)
		picture->pixels[drawn_pixel(&layout, n)] = pixels[n];
	layout_free(&layout);
	g_free(pixels);
}
