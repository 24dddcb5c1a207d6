// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tell the flat colours of a drawing from those of a photograph. Both can cover
 * an area exactly, but a sky goes over into the next shade, and a bar has an edge.
 */

#include <stdlib.h>

#include "render.h"

/* A neighbour that differs by no more than this, in every channel, is the next shade. */
#define SHADE		6
#define LEAST_AREA	16
#define NO_INK		(~0U)

struct patch {
	u32 ink;
	int area, soft_edge, hard_edge;
};

/* The ink that a drawing means by a colour */
static u32 meant_ink(u32 rgb, const struct epaper_ink_set *set)
{
	static const struct {
		int from, to;
		u32 ink;
	} hues[] = {
		{ -20, 18, EPAPER_RGB_RED }, { 20, 42, EPAPER_RGB_ORANGE },
		{ 42, 68, EPAPER_RGB_YELLOW }, { 85, 160, EPAPER_RGB_GREEN },
		{ 198, 255, EPAPER_RGB_BLUE },
	};
	int red = rgb >> 16, green = rgb >> 8 & 0xff, blue = rgb & 0xff, hue;
	int most = MAX(red, MAX(green, blue)), least = MIN(red, MIN(green, blue));
	int chroma = most - least;
	size_t i, j;

	if (least >= 0xf0 || most <= 0x38)
		return least >= 0xf0 ? EPAPER_RGB_WHITE : EPAPER_RGB_BLACK;
	if (most < 0x60 || 2 * chroma < most)
		return NO_INK;
	hue = most == red ? 60 * (green - blue) / chroma :
	      most == green ? 120 + 60 * (blue - red) / chroma : 240 + 60 * (red - green) / chroma;
	/* Dark orange is brown, and dark yellow olive. */
	if (hue > hues[0].to && hue < hues[3].from && most < 0xd0)
		return NO_INK;
	for (i = 0; i < ARRAY_SIZE(hues); i++)
		for (j = 0; j < set->count; j++)
			if (hue >= hues[i].from && hue <= hues[i].to &&
			    set->ink[j].rgb == hues[i].ink)
				return hues[i].ink;
	return NO_INK;
}

static void count_edge(struct patch *patch, u32 own, u32 other)
{
	bool soft = true;
	int shift;

	for (shift = 0; shift < 24; shift += 8)
		soft &= abs((u8)(own >> shift) - (u8)(other >> shift)) <= SHADE;
	patch->soft_edge += soft && own != other;
	patch->hard_edge += !soft;
}

static struct patch *patch_of(GHashTable *patches, u32 rgb)
{
	return g_hash_table_lookup(patches, GUINT_TO_POINTER(rgb));
}

/* Finds each colour that is close to an ink, and that some pixel shares with its neighbours. */
static GHashTable *find_patches(const struct picture *picture)
{
	GHashTable *patches = g_hash_table_new_full(NULL, NULL, NULL, g_free);
	int width = picture->width, i;
	struct patch *patch;

	for (i = width; i < width * (picture->height - 1); i++) {
		const u32 *at = &picture->pixels[i];

		if (*at != at[-1] || *at != at[1] || *at != at[-width] || *at != at[width])
			continue;
		patch = patch_of(patches, *at);
		if (!patch) {
			patch = g_new0(struct patch, 1);
			patch->ink = meant_ink(*at, &epaper_ink_sets[picture->inks]);
			g_hash_table_insert(patches, GUINT_TO_POINTER(*at), patch);
		}
		patch->area++;
	}
	return patches;
}

static gboolean stays_as_it_is(gpointer rgb, gpointer value, gpointer unused)
{
	const struct patch *patch = value;

	return patch->ink == NO_INK || patch->ink == GPOINTER_TO_UINT(rgb) ||
	       patch->area < LEAST_AREA || 2 * patch->soft_edge > patch->hard_edge;
}

void snap_flat_colours(struct picture *picture)
{
	int width = picture->width, size = width * picture->height, i;
	GHashTable *patches = find_patches(picture);
	struct patch *patch;

	g_hash_table_foreach_remove(patches, stays_as_it_is, NULL);
	for (i = width; g_hash_table_size(patches) && i < size - width; i++) {
		const u32 *at = &picture->pixels[i];

		patch = patch_of(patches, *at);
		if (!patch)
			continue;
		count_edge(patch, *at, at[-1]);
		count_edge(patch, *at, at[1]);
		count_edge(patch, *at, at[-width]);
		count_edge(patch, *at, at[width]);
	}
	g_hash_table_foreach_remove(patches, stays_as_it_is, NULL);
	for (i = 0; g_hash_table_size(patches) && i < size; i++) {
		patch = patch_of(patches, picture->pixels[i]);
		if (patch)
			picture->pixels[i] = patch->ink;
	}
	g_hash_table_destroy(patches);
}
