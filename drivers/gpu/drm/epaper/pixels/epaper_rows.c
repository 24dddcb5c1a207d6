// SPDX-License-Identifier: GPL-2.0-only
/* From pixels to bits in portable C, and the way into the NEON version. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "epaper_compat.h"
#include "epaper_rows.h"

/* Pixels are fetched in bursts: on uncached memory each load is a bus cycle. */
#define EPAPER_BURST	96

/* Bayer's matrix as 4 n + 2, so that 0 never reaches a threshold and 255 always does */
const u8 epaper_dither_matrix[8][16] = {
	{ 2, 130, 34, 162, 10, 138, 42, 170, 2, 130, 34, 162, 10, 138, 42, 170 },
	{ 194, 66, 226, 98, 202, 74, 234, 106, 194, 66, 226, 98, 202, 74, 234, 106 },
	{ 50, 178, 18, 146, 58, 186, 26, 154, 50, 178, 18, 146, 58, 186, 26, 154 },
	{ 242, 114, 210, 82, 250, 122, 218, 90, 242, 114, 210, 82, 250, 122, 218, 90 },
	{ 14, 142, 46, 174, 6, 134, 38, 166, 14, 142, 46, 174, 6, 134, 38, 166 },
	{ 206, 78, 238, 110, 198, 70, 230, 102, 206, 78, 238, 110, 198, 70, 230, 102 },
	{ 62, 190, 30, 158, 54, 182, 22, 150, 62, 190, 30, 158, 54, 182, 22, 150 },
	{ 254, 126, 222, 94, 246, 118, 214, 86, 254, 126, 222, 94, 246, 118, 214, 86 },
};

/* What stays in registers along a row */
struct epaper_weights {
	u32 red_blue, green, green_mask;
};

/*
 * Shifts one pixel's bits into @white and @colour, each from the top of a word.
 * Two multiplications put luma in bits 31 to 24. Red and blue share one, as they
 * are far enough apart that blue's stray product cannot carry into the sum.
 */
static __always_inline void epaper_pixel(u32 pixel, u32 threshold, struct epaper_weights weights,
					 bool tinted, bool dither, u32 *white, u32 *colour)
{
	u32 luma = (pixel & 0xff00ff) * weights.red_blue + (pixel & 0xff00) * weights.green;
	int red = (pixel >> 16) & 0xff, green = (pixel >> 8) & weights.green_mask;
	int blue = pixel & 0xff;

	if (tinted && dither) {
		int tint = max(red - max(green, blue), 0);

		*colour = *colour << 1 | (threshold - 1 - tint) >> 31;
		luma += tint * ((weights.green_mask ? 6 : 1) << 21);
	} else if (tinted) {
		u32 margin = threshold - 1 - red;

		*colour = *colour << 1 | ((margin + green) & (margin + blue)) >> 31;
	}
	*white = *white << 1 | (dither ? threshold - 1 - (luma >> 24) : luma) >> 31;
}

static __always_inline void epaper_burst(const struct epaper_rows *rows, const __le32 *pixels,
					 unsigned int bytes, const u8 *matrix, u8 *white_out,
					 u8 *colour_out, bool tinted, bool dither)
{
	struct epaper_weights weights = {
		2 << 5 | 1 << 21, 5 << 13, rows->inks == EPAPER_BWY ? 0 : 0xff
	};
	u32 invert = rows->invert ? 0xff : 0;
	unsigned int i;

	/* Constants would have the compiler replace each multiplication by shifts and adds. */
	OPTIMIZER_HIDE_VAR(weights.red_blue);
	OPTIMIZER_HIDE_VAR(weights.green);

	for (i = 0; i < bytes; i++, pixels += 8) {
		u32 white = 0, colour = 0;
		unsigned int bit;

#pragma GCC unroll 8
		for (bit = 0; bit < 8; bit++)
			epaper_pixel(le32_to_cpu(pixels[bit]),
				     dither ? matrix[bit] : EPAPER_THRESHOLD, weights, tinted,
				     dither,
				     &white, &colour);

		white_out[i] = (white ^ invert) | colour;
		if (tinted)
			colour_out[i] = colour;
	}
}

/* Converts row @row from pixel @x on, which is a multiple of 8. */
static void epaper_row_portable(const struct epaper_rows *rows, unsigned int row, unsigned int x)
{
	const u8 *matrix = &epaper_dither_matrix[(rows->y + row) & 7][rows->x & 7];
	const u8 *source = rows->source + (size_t)row * rows->pitch;
	u8 *colour = rows->plane[1] ? rows->plane[1] + (int)row * rows->stride : NULL;
	u8 *white = rows->plane[0] + (int)row * rows->stride;
	__le32 pixels[EPAPER_BURST] __uninitialized;

	for (; x < rows->width; x += EPAPER_BURST) {
		unsigned int count = min_t(unsigned int, rows->width - x, EPAPER_BURST);
		unsigned int bytes = DIV_ROUND_UP(count, 8), at = x / 8;

		memcpy(pixels, source + 4 * x, 4 * count);
		for (; count % 8; count++)
			pixels[count] = 0;

		if (colour && rows->dither)
			epaper_burst(rows, pixels, bytes, matrix, white + at, colour + at, 1, 1);
		else if (colour)
			epaper_burst(rows, pixels, bytes, matrix, white + at, colour + at, 1, 0);
		else if (rows->dither)
			epaper_burst(rows, pixels, bytes, matrix, white + at, NULL, 0, 1);
		else
			epaper_burst(rows, pixels, bytes, matrix, white + at, NULL, 0, 0);
	}
	white[(rows->width - 1) / 8] &= 0xff << (-rows->width & 7);
}

#ifdef CONFIG_DRM_EPAPER_NEON
bool epaper_rows_have_simd(void)
{
	return cpu_has_neon();
}

/* The caller's few rows keep the section short: some kernels cannot preempt it. */
static unsigned int epaper_rows_simd(const struct epaper_rows *rows)
{
	if (!may_use_simd())
		return 0;
	scoped_ksimd()
		epaper_rows_neon(rows);
	return round_down(rows->width, 8);
}
#else
bool epaper_rows_have_simd(void)
{
	return false;
}

static unsigned int epaper_rows_simd(const struct epaper_rows *rows)
{
	return 0;
}
#endif

void epaper_rows_from_xrgb8888(const struct epaper_rows *rows, bool simd)
{
	unsigned int done = simd ? epaper_rows_simd(rows) : 0, row;

	for (row = 0; done < rows->width && row < rows->count; row++) {
		if (rows->inks >= EPAPER_GREYS)
			epaper_row_colour(rows, row, done);
		else
			epaper_row_portable(rows, row, done);
	}
}

/* Copies rows of packed bits, of which the first @skip are not wanted. */
void epaper_rows_from_r1(const struct epaper_rows *rows, unsigned int skip)
{
	unsigned int bytes = DIV_ROUND_UP(rows->width, 8), row, i;
	u8 invert = rows->invert ? 0xff : 0;

	for (row = 0; row < rows->count; row++) {
		const u8 *source = rows->source + (size_t)row * rows->pitch;
		u8 *white = rows->plane[0] + (int)row * rows->stride;
		u8 next;

		memcpy(white, source, bytes);
		next = skip + rows->width > 8 * bytes ? source[bytes] : 0;
		for (i = bytes; (skip || invert) && i--;) {
			u8 byte = white[i];

			white[i] = (byte << skip | next >> (8 - skip)) ^ invert;
			next = byte;
		}
		white[bytes - 1] &= 0xff << (-rows->width & 7);
		for (i = 1; i < epaper_ink_sets[rows->inks].planes; i++)
			memset(rows->plane[i] + (int)row * rows->stride, 0, bytes);
	}
}
