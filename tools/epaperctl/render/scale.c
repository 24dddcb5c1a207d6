// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scale an image: each pixel becomes the mean of the rectangle that it covers.
 *
 * Dithering that keeps the light takes the mean of the light. Text is drawn with
 * the gamma on, so wherever a threshold follows, the mean is taken with it on too:
 * a pixel that a stroke half covers is then half way.
 */

#include <string.h>

#include "render.h"

#define WEIGHT_BITS	12
#define ROUNDING	0.000001
#define LIGHT_MAX	0xffff

/* The pixels of the source that one of the result is the mean of */
struct span {
	int first, count;
	u16 *weights;
};

struct coding {
	u16 light[256];
	u8 coded[LIGHT_MAX + 1];
};

/* A rectangle that is at least a source pixel wide interpolates, where a smaller one repeats. */
static struct span *make_spans(const struct axis *axis, bool smooth)
{
	double ratio = (double)axis->source / axis->size, width = smooth ? fmax(ratio, 1) : ratio;
	size_t most = width + 3;
	struct span *spans = g_malloc_n(axis->count, sizeof(*spans) + most * sizeof(u16));
	int i, j, before, sum;

	for (i = 0; i < axis->count; i++) {
		double centre = (axis->first + i + 0.5) * ratio;
		double from = fmax(centre - width / 2, 0);
		double to = fmin(centre + width / 2, axis->source);
		struct span *span = &spans[i];

		span->first = MIN(from + ROUNDING, axis->source - 1);
		span->count = MAX(ceil(to - ROUNDING) - span->first, 1);
		span->weights = (u16 *)(spans + axis->count) + i * most;
		for (j = 0, before = 0; j < span->count; j++, before = sum) {
			sum = lrint(fmin((span->first + j + 1 - from) / (to - from), 1) *
				    (1 << WEIGHT_BITS));
			span->weights[j] = sum - before;
		}
	}
	return spans;
}

/* A QR code or pixel art has few colours, and its corners are meant to stay square. */
static bool has_shades(const struct image *image)
{
	size_t count = 0, i, j;
	u8 seen[16][3];

	for (i = 0; i < (size_t)image->width * image->height; i++) {
		for (j = 0; j < count && memcmp(seen[j], image->pixels + 3 * i, 3); j++)
			;
		if (j == ARRAY_SIZE(seen))
			return true;
		if (j == count)
			memcpy(seen[count++], image->pixels + 3 * i, 3);
	}
	return false;
}

static struct coding *make_coding(void)
{
	struct coding *coding = g_new(struct coding, 1);
	int value, light = 0;

	for (value = 0; value < 256; value++) {
		int end = LIGHT_MAX * gamma_decoded((value + 0.5f) / 255);

		coding->light[value] = lrintf(LIGHT_MAX * gamma_decoded(value / 255.0f));
		for (; light <= MIN(end, LIGHT_MAX); light++)
			coding->coded[light] = value;
	}
	return coding;
}

/* Leaves the mean of some rows in @sums, with 16 bits to a value. */
static void add_rows(u32 *restrict sums, const u8 *restrict row, size_t stride, size_t count,
		     const struct span *rows, const struct coding *coding)
{
	size_t i;
	int j;

	memset(sums, 0, count * sizeof(*sums));
	for (j = 0, row += rows->first * stride; j < rows->count; j++, row += stride) {
		u16 weight = rows->weights[j];

		if (coding)
			for (i = 0; i < count; i++)
				sums[i] += weight * coding->light[row[i]];
		else
			for (i = 0; i < count; i++)
				sums[i] += weight * row[i];
	}
	for (i = 0; i < count; i++)
		sums[i] >>= coding ? WEIGHT_BITS : WEIGHT_BITS - 8;
}

static u32 add_columns(const u32 *sums, const struct span *columns, const struct coding *coding)
{
	u32 red = 0, green = 0, blue = 0, half = 1 << (WEIGHT_BITS + 7);
	int j;

	for (j = 0; j < columns->count; j++, sums += 3) {
		red += columns->weights[j] * sums[0];
		green += columns->weights[j] * sums[1];
		blue += columns->weights[j] * sums[2];
	}
	if (coding)
		return coding->coded[red >> WEIGHT_BITS] << 16 |
		       coding->coded[green >> WEIGHT_BITS] << 8 |
		       coding->coded[blue >> WEIGHT_BITS];
	/* Half black and half white is 127, so that a threshold keeps the stroke. */
	return (red + half - 1) / (2 * half) << 16 | (green + half - 1) / (2 * half) << 8 |
	       (blue + half - 1) / (2 * half);
}

void scale_image(const struct image *image, const struct axis *axes, enum dither dither, u32 *to)
{
	bool smooth = dither == DITHER_AUTO && axes[0].size > image->width && has_shades(image);
	struct span *columns = make_spans(&axes[0], smooth), *rows = make_spans(&axes[1], smooth);
	const struct span *last = &columns[axes[0].count - 1];
	size_t left = 3 * columns->first, count = 3 * (last->first + last->count) - left;
	struct coding *coding = NULL;
	u32 *sums = g_new(u32, count);
	int x, y;

	if (dither == DITHER_DIFFUSE || dither == DITHER_ORDERED)
		coding = make_coding();
	for (y = 0; y < axes[1].count; y++, to += axes[1].step) {
		add_rows(sums, image->pixels + left, 3 * image->width, count, &rows[y], coding);
		for (x = 0; x < axes[0].count; x++)
			to[x * axes[0].step] = add_columns(sums + 3 * columns[x].first - left,
							   &columns[x], coding);
	}
	g_free(coding);
	g_free(sums);
	g_free(rows);
	g_free(columns);
}
