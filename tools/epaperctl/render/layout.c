// SPDX-License-Identifier: GPL-2.0-only
/* Tell what lies between a picture's flat areas: their soft edges, thin marks, and photographs. */

#include <string.h>

#include "layout.h"

#define UNREACHED	0xfe
/* Bold letters whose holes are too small to be areas are this thick, and no photographs. */
#define DEEP		(2 * THIN)

/* Returns the owner of a neighbour at @distance, the largest if there are several, or 0. */
static u32 neighbour_at(const struct layout *layout, int x, int y, int distance)
{
	u32 best = 0;
	int i, at;

	for (i = 0; i < 9; i++) {
		at = pixel_at(layout->picture, x + i % 3 - 1, y + i / 3 - 1);
		if (at >= 0 && layout->distance[at] == distance &&
		    area_at(layout, layout->owner[at])->size > area_at(layout, best)->size)
			best = layout->owner[at];
	}
	return best;
}

/* Calls @reach for each neighbour of the pixels in @front, and makes those it takes the front. */
static void advance(struct layout *layout, GArray *front, int round,
		    bool (*reach)(struct layout *layout, int x, int y, int round))
{
	int width = layout->picture->width, count = front->len, i, j, at;

	for (i = 0; i < count; i++) {
		int x = g_array_index(front, int, i) % width;
		int y = g_array_index(front, int, i) / width;

		for (j = 0; j < 9; j++) {
			at = pixel_at(layout->picture, x + j % 3 - 1, y + j / 3 - 1);
			if (at >= 0 && reach(layout, x + j % 3 - 1, y + j / 3 - 1, round))
				g_array_append_val(front, at);
		}
	}
	g_array_remove_range(front, 0, count);
}

static bool reach_from_area(struct layout *layout, int x, int y, int round)
{
	int at = pixel_at(layout->picture, x, y);

	if (layout->distance[at] != UNREACHED)
		return false;
	layout->owner[at] = neighbour_at(layout, x, y, round - 1);
	layout->distance[at] = round;
	return true;
}

static bool reach_from_depth(struct layout *layout, int x, int y, int round)
{
	u8 *distance = &layout->distance[pixel_at(layout->picture, x, y)];

	if (*distance <= THIN || *distance == PHOTO)
		return false;
	*distance = PHOTO;
	return true;
}

/* It takes marks only where they were its own rim, and further on what passed for ringing. */
static bool reach_from_photo(struct layout *layout, int x, int y, int round)
{
	int at = pixel_at(layout->picture, x, y);
	u32 colour = area_at(layout, layout->owner[at])->colour;

	if (layout->distance[at] == PHOTO ||
	    (layout->distance[at] ? round > THIN + 1 :
				    apart(layout->picture->pixels[at], colour) <= SAME_COLOUR))
		return false;
	layout->distance[at] = PHOTO;
	return true;
}

static void replace_beyond(u8 *distance, int count, u8 limit, u8 by)
{
	int i;

	for (i = 0; i < count; i++)
		distance[i] = distance[i] > limit ? by : distance[i];
}

/* What is too far from every area is the core of a photograph, which reaches up to them. */
static void find_photographs(struct layout *layout)
{
	int width = layout->picture->width, count = width * layout->picture->height, round, i;
	GArray *front = g_array_new(FALSE, FALSE, sizeof(int)), *rim = g_array_copy(front);
	u8 *distance = layout->distance;

	replace_beyond(distance, count, 0, UNREACHED);
	for (i = 0; seek_distance(layout, 0, &i); i++)
		if (distance[MAX(i - 1, 0)] || distance[MIN(i + 1, count - 1)] ||
		    distance[MAX(i - width, 0)] || distance[MIN(i + width, count - 1)])
			g_array_append_val(front, i);
	for (round = 1; round <= DEEP + 1; round++)
		advance(layout, front, round, reach_from_area);
	replace_beyond(distance, count, DEEP, PHOTO);
	while (front->len) {
		g_array_append_vals(rim, front->data, front->len);
		advance(layout, front, 0, reach_from_depth);
	}

	for (round = 0; round <= THIN + 1 + RINGING; round++)
		advance(layout, rim, round, reach_from_photo);
	g_array_unref(rim);
	g_array_unref(front);
}

static void list_drawn(struct layout *layout)
{
	static const u8 photo[] = { [0 ... 15] = PHOTO };
	int count = layout->picture->width * layout->picture->height, i;
	const u8 *distance = layout->distance;

	for (i = 0; i < count; i++) {
		if (i + sizeof(photo) <= count && !memcmp(distance + i, photo, sizeof(photo)))
			i += sizeof(photo) - 1;
		else if (distance[i] != PHOTO)
			g_array_append_val(layout->drawn, i);
	}
}

/* Grounds are found in a first pass over all contacts, and crowding in a second. */
static void note_contact(struct layout *layout, u32 own, u32 other, bool first_pass)
{
	struct area *area = area_at(layout, own), *ground = area_at(layout, area->ground);
	u32 colour = area_at(layout, other)->colour;

	if (!first_pass)
		area->crowded |= apart(colour, area->colour) > SAME_COLOUR &&
				 apart(colour, ground->colour) > SAME_COLOUR;
	else if (area_extent(area_at(layout, other)) > area_extent(area->ground ? ground : area))
		area->ground = other;
}

static void find_contacts(struct layout *layout, bool first_pass)
{
	int width = layout->picture->width, count = width * layout->picture->height, n, side;

	for (n = 0; n < layout->drawn->len; n++) {
		int i = drawn_pixel(layout, n);

		for (side = 0; side < 2 && i < count - width && layout->distance[i] <= 2; side++) {
			int at = side ? i + width : i + 1;

			if (layout->owner[at] == layout->owner[i] || layout->distance[at] > 2 ||
			    (!side && !(at % width)))
				continue;
			note_contact(layout, layout->owner[i], layout->owner[at], first_pass);
			note_contact(layout, layout->owner[at], layout->owner[i], first_pass);
		}
	}
}

/* Returns how far @rgb is on the way from @from to @to, or -1 if it is no blend of the two. */
static float blend_of(u32 rgb, u32 from, u32 to)
{
	float along = 0, length = 0, off = 0;
	int shift;

	for (shift = 0; shift < 24; shift += 8) {
		int own = (u8)(rgb >> shift) - (u8)(from >> shift);
		int whole = (u8)(to >> shift) - (u8)(from >> shift);

		along += own * whole;
		length += whole * whole;
		off += own * own;
	}
	if (length < FAINT * FAINT || along < 0 || along > 1.1f * length ||
	    off - along * along / length > 2 * FAINT * FAINT)
		return -1;
	return along / length;
}

/* What is neither an area's colour nor its ground's, nor between them, is drawn on it. */
static void count_marks(struct layout *layout)
{
	int n;

	for (n = 0; n < layout->drawn->len; n++) {
		int i = drawn_pixel(layout, n);
		struct area *area = area_at(layout, layout->owner[i]);
		u32 ground = area_at(layout, area->ground)->colour;
		u32 rgb = layout->picture->pixels[i];

		if (!layout->distance[i] || !area->ground)
			continue;
		area->marks += MIN(contrast(rgb, area->colour), contrast(rgb, ground)) >= FAINT &&
			       blend_of(rgb, area->colour, ground) < 0;
	}
}

static float thickness(const struct area *area)
{
	return 2.0f * area->size / area->edge;
}

static bool is_rectangle(const struct area *area)
{
	return area->size >= 0.85f * area_extent(area);
}

/* Large letters come in company, of their own colour and thickness. */
static bool has_company(const struct layout *layout, const struct area *area, bool of_strokes)
{
	u32 i;

	for (i = 1; i < layout->areas->len; i++) {
		const struct area *other = area_at(layout, i);
		int reach = MAX(other->right - other->left, other->bottom - other->top);

		if (other != area && (other->stroke || !of_strokes) &&
		    other->left <= area->right + reach && other->right >= area->left - reach &&
		    other->top <= area->bottom + reach && other->bottom >= area->top - reach &&
		    apart(other->colour, area->colour) <= SAME_COLOUR &&
		    thickness(area) < 1.7f * thickness(other))
			return true;
	}
	return false;
}

static bool could_be_stroke(const struct layout *layout, const struct area *area)
{
	const struct area *ground = area_at(layout, area->ground);
	u32 meant = meant_ink(area->colour, EPAPER_BW);

	/* Off-white on white is a card, whatever its shape. */
	return area->ground && thickness(ground) >= 3 && thickness(area) <= WIDEST_STROKE &&
	       20 * area->marks < area->edge &&
	       (thickness(area) <= THIN || meant == NO_INK ||
		meant != meant_ink(ground->colour, EPAPER_BW));
}

/* A ground, a bar or a slice of a pie is none, though it may be as thin as a large letter. */
static void find_strokes(struct layout *layout)
{
	u32 i;

	for (i = 1; i < layout->areas->len; i++) {
		struct area *area = area_at(layout, i);
		bool slender = area->edge > 7.5f * 2 * thickness(area);

		if (!could_be_stroke(layout, area))
			continue;
		if (thickness(area) <= 3.5f)
			area->stroke = slender || !area->crowded;
		else if (slender && !area->crowded && !is_rectangle(area) && area->holes <= 2)
			area->stroke = thickness(area) <= 8 || has_company(layout, area, false);
	}
	/* The letter l, a full stop, and the hole of an O */
	for (i = 1; i < layout->areas->len; i++) {
		struct area *area = area_at(layout, i);

		if (could_be_stroke(layout, area) && !area->stroke && !area->crowded &&
		    !area->holes && !is_pure(layout->picture->inks, area->colour))
			area->stroke = has_company(layout, area, true);
	}
}

/* Gives a pixel of the soft edge between two areas to the one that covers more of it. */
static bool joins_an_area(struct layout *layout, int x, int y)
{
	const struct picture *picture = layout->picture;
	int at = pixel_at(picture, x, y), i, other;
	const struct area *own = area_at(layout, layout->owner[at]);

	for (i = 0; i < 25 && !own->stroke; i++) {
		float share;

		other = pixel_at(picture, x + i % 5 - 2, y + i / 5 - 2);
		if (other < 0 || layout->distance[other] ||
		    area_at(layout, layout->owner[other])->stroke)
			continue;
		share = blend_of(picture->pixels[at], own->colour,
				 area_at(layout, layout->owner[other])->colour);
		if (share >= 0.5f)
			layout->owner[at] = layout->owner[other];
		if (share >= 0)
			return true;
	}
	return false;
}

static void join_edges(struct layout *layout)
{
	GArray *joined = g_array_new(FALSE, FALSE, sizeof(int));
	int width = layout->picture->width, n, i;

	for (n = 0; n < layout->drawn->len; n++) {
		i = drawn_pixel(layout, n);
		if (layout->distance[i] && layout->distance[i] <= 2 &&
		    !is_pure(layout->picture->inks, layout->picture->pixels[i]) &&
		    joins_an_area(layout, i % width, i / width))
			g_array_append_val(joined, i);
	}
	for (i = 0; i < joined->len; i++)
		layout->distance[g_array_index(joined, int, i)] = 0;
	g_array_unref(joined);
}

bool layout_find(struct layout *layout, const struct picture *picture)
{
	int count = picture->width * picture->height;

	*layout = (struct layout){
		picture, g_array_new(FALSE, TRUE, sizeof(struct area)), g_new0(u32, count),
		g_malloc(count), g_array_new(FALSE, FALSE, sizeof(int))
	};
	g_array_set_size(layout->areas, 1);
	find_areas(layout);
	if (layout->areas->len == 1) {
		layout_free(layout);
		return false;
	}
	find_photographs(layout);
	list_drawn(layout);
	find_contacts(layout, true);
	find_contacts(layout, false);
	count_marks(layout);
	find_strokes(layout);
	join_edges(layout);
	return true;
}

void layout_free(struct layout *layout)
{
	g_array_unref(layout->areas);
	g_array_unref(layout->drawn);
	g_free(layout->owner);
	g_free(layout->distance);
}
