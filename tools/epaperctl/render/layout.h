/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LAYOUT_H
#define LAYOUT_H

#include <string.h>

#include "ink.h"

/* Colours this near are one, as far as JPEG can tell. */
#define SAME_COLOUR	12
/* Less than this is not meant to be read. */
#define FAINT		20
/* A mark is at most this far from an area. What goes on much further is a photograph. */
#define THIN		5
/* How far the ringing of JPEG reaches */
#define RINGING		8
#define WIDEST_STROKE	32
#define PHOTO		0xff

/**
 * struct area - Connected pixels of one colour, with a sharp edge
 * @colour: That colour
 * @size: Its pixels
 * @edge: The length of all its edges
 * @left: Its bounds, all included
 * @top: Likewise
 * @right: Likewise
 * @bottom: Likewise
 * @holes: How many things it surrounds
 * @gaps: Runs of other pixels in a row, with this area on both sides
 * @lighter: Those of them that are short, and clearly lighter
 * @darker: Those that are short, and clearly darker
 * @ground: The largest area that it touches, if that is larger; or 0
 * @marks: Pixels of what is drawn on it, in another colour than its ground's
 * @crowded: It touches one that has neither its colour nor its ground's
 * @stroke: It is a thick line, or a large letter
 * @ink: What it is shown in, or NO_INK for a pattern
 */
struct area {
	u32 colour;
	int size, edge, left, top, right, bottom;
	int holes, gaps, lighter, darker;
	u32 ground;
	int marks;
	bool crowded, stroke;
	u32 ink;
};

/**
 * struct layout - A picture as areas, thin marks beside them, and photographs
 * @picture: The picture
 * @areas: The first is none
 * @owner: For each pixel, the area that it is in or nearest to
 * @distance: For each pixel, how far it is from that, or PHOTO
 * @drawn: The pixels that are not PHOTO, in reading order
 */
struct layout {
	const struct picture *picture;
	GArray *areas;
	u32 *owner;
	u8 *distance;
	GArray *drawn;
};

/*
 * areas.c. Gives the pixels in areas their @owner, and only them a @distance of 0. Fills in all
 * of each area down to @darker.
 */
void find_areas(struct layout *layout);

/* layout.c. Returns false, with nothing to free, if the picture has no areas. */
bool layout_find(struct layout *layout, const struct picture *picture);
void layout_free(struct layout *layout);

static inline struct area *area_at(const struct layout *layout, u32 index)
{
	return &g_array_index(layout->areas, struct area, index);
}

static inline int area_extent(const struct area *area)
{
	return (area->right - area->left + 1) * (area->bottom - area->top + 1);
}

/* Returns the index of a pixel, or -1 outside the picture. */
static inline int pixel_at(const struct picture *picture, int x, int y)
{
	return x >= 0 && x < picture->width && y >= 0 && y < picture->height ?
	       y * picture->width + x : -1;
}

/* Moves @at on to the next such pixel, which may be itself. It is quick to pass a photograph. */
static inline bool seek_distance(const struct layout *layout, u8 distance, int *at)
{
	const u8 *found = memchr(layout->distance + *at, distance,
				 layout->picture->width * layout->picture->height - *at);

	if (found)
		*at = found - layout->distance;
	return found;
}

static inline int drawn_pixel(const struct layout *layout, int n)
{
	return g_array_index(layout->drawn, int, n);
}

#endif
