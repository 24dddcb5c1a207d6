// SPDX-License-Identifier: GPL-2.0-only
/* Turn an image, and find its place on white paper. */

#include <string.h>

#include "render.h"

/* Two shapes are the same if they differ by no more than rounding does. */
#define SAME_SHAPE	0.005

/* The image is transposed first, and then mirrored along x and y. */
struct orientation {
	bool transposed, mirrored[2];
};

static struct orientation turned(struct orientation from, int quarters)
{
	while (quarters--)
		from = (struct orientation){
			!from.transposed, { !from.mirrored[1], from.mirrored[0] }
		};
	return from;
}

static int room(const struct placing *placing, int axis)
{
	return axis ? placing->height - placing->margin[TOP] - placing->margin[BOTTOM] :
		      placing->width - placing->margin[LEFT] - placing->margin[RIGHT];
}

static int full_size(const struct image *image, struct orientation orientation, int axis)
{
	return axis != orientation.transposed ? image->full_height : image->full_width;
}

static bool gains_by_turning(const struct placing *placing, const struct image *image,
			     struct orientation upright)
{
	double width = full_size(image, upright, 0), height = full_size(image, upright, 1);

	if (placing->turns == TURN_IF_BETTER)
		return (width - height) * (room(placing, 0) - room(placing, 1)) < 0;
	if (placing->width == placing->height)
		return false;
	if (width == placing->height && height == placing->width)
		return true;
	/* A phone's photos are 3:4, as many panels are. They say which way is up. */
	return !image->orientation &&
	       fabs(height / width * placing->height / placing->width - 1) < SAME_SHAPE;
}

static struct orientation orient(const struct placing *placing, const struct image *image)
{
	/* EXIF's orientations 1 to 8 */
	static const struct orientation exif[] = {
		{}, {}, { 0, { 1, 0 } }, { 0, { 1, 1 } }, { 0, { 0, 1 } },
		{ 1, { 0, 0 } }, { 1, { 1, 0 } }, { 1, { 1, 1 } }, { 1, { 0, 1 } },
	};
	size_t index = image->orientation;
	struct orientation upright = exif[index < ARRAY_SIZE(exif) ? index : 0];

	if (placing->turns < TURN_IF_SHAPED)
		return turned(upright, placing->turns);
	return turned(upright, gains_by_turning(placing, image, upright) * placing->makers_turns);
}

/* How many of the panel's pixels one of the file's will cover, each way */
double fit_scale(const struct placing *placing, const struct image *image)
{
	struct orientation orientation = orient(placing, image);
	double across = (double)room(placing, 0) / full_size(image, orientation, 0);
	double down = (double)room(placing, 1) / full_size(image, orientation, 1);

	if (placing->fit == FIT_NONE)
		return 1;
	return placing->fit == FIT_COVER ? fmax(across, down) : fmin(across, down);
}

/* The share of the file's rows, from the first on, that scaling down may read */
double fit_rows_shown(const struct placing *placing, const struct image *image)
{
	double scale = fit_scale(placing, image), height = image->full_height * scale;
	int shown = room(placing, !orient(placing, image).transposed);

	return scale < 1 ? fmin(0.5 + (shown / 2.0 + 2) / height, 1) : 1;
}

/* The part of the scaled image that shows. @at gets its place in the room, where it is centred. */
static struct picture visible_part(const struct image *image, const struct placing *placing,
				   enum dither dither, int *at)
{
	struct orientation orientation = orient(placing, image);
	double scale = fit_scale(placing, image);
	struct picture part = {};
	ptrdiff_t start = 0;
	struct axis axes[2];
	int i;

	for (i = 0; i < 2; i++) {
		bool along_y = i != orientation.transposed;
		struct axis *axis = &axes[along_y];
		int offset;

		axis->source = along_y ? image->height : image->width;
		axis->size = CLAMP(round(full_size(image, orientation, i) * scale), 1, INT_MAX);
		axis->count = MIN(axis->size, room(placing, i));
		offset = floor((room(placing, i) - axis->size) / 2.0);
		axis->first = MAX(-offset, 0);
		axis->step = i ? part.width : 1;
		at[i] = MAX(offset, 0);
		*(i ? &part.height : &part.width) = axis->count;
		if (orientation.mirrored[i]) {
			axis->first = axis->size - axis->first - axis->count;
			start += (axis->count - 1) * axis->step;
			axis->step = -axis->step;
		}
	}
	part.pixels = g_new(u32, part.width * part.height);
	scale_image(image, axes, dither, part.pixels + start);
	return part;
}

/* Gives @picture its size and its pixels, which the caller frees. */
void fit(const struct image *image, const struct placing *placing,
	 const struct adjustments *adjustments, enum dither dither, struct picture *picture)
{
	int width = placing->width, at[2], i;
	struct picture part = visible_part(image, placing, dither, at);

	part.inks = picture->inks;
	apply_profile(image->profile, &part);
	adjust(adjustments, &part);
	if (part.width == width && part.height == placing->height) {
		*picture = part;
		return;
	}

	picture->width = width;
	picture->height = placing->height;
	picture->pixels = g_new(u32, width * picture->height);
	for (i = 0; i < width * picture->height; i++)
		picture->pixels[i] = EPAPER_RGB_WHITE;
	at[0] += placing->margin[LEFT];
	at[1] += placing->margin[TOP];
	for (i = 0; i < part.height; i++)
		memcpy(&picture->pixels[(at[1] + i) * width + at[0]], &part.pixels[i * part.width],
		       part.width * sizeof(u32));
	g_free(part.pixels);
}
