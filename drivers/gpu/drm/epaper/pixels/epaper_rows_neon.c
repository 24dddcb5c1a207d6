// SPDX-License-Identifier: GPL-2.0-only
/*
 * From pixels to bits with NEON, for arm64 and 32-bit ARM. The compiler may use
 * vector registers anywhere in this file, so nothing else belongs here.
 */

#include <linux/types.h>

#ifdef CONFIG_ARM64
#include <asm/neon-intrinsics.h>
#else
/* asm/types.h makes GCC's stdint.h agree with the kernel on all types but this one. */
#undef __INTPTR_TYPE__
#define __INTPTR_TYPE__ long
#include <arm_neon.h>
#endif

#include "epaper_rows.h"

/* What stays in registers along a row */
struct epaper_constants {
	uint8x16_t threshold, green_mask, bit;
	u32 invert;
};

/* Sixteen pixels, each as its bit of a byte or as 0 */
struct epaper_lanes {
	uint8x16_t white, colour;
};

static __always_inline uint8x16_t epaper_add_pairs(uint8x16_t a, uint8x16_t b)
{
#ifdef CONFIG_ARM64
	return vpaddq_u8(a, b);
#else
	return vcombine_u8(vpadd_u8(vget_low_u8(a), vget_high_u8(a)),
			   vpadd_u8(vget_low_u8(b), vget_high_u8(b)));
#endif
}

static __always_inline struct epaper_lanes
epaper_classify(uint8x16x4_t pixels, const struct epaper_constants *k, bool tinted, bool dither)
{
	uint8x16_t blue = pixels.val[0], green = pixels.val[1], red = pixels.val[2], luma;
	struct epaper_lanes lanes;

	if (tinted) {
		uint8x16_t tint = vqsubq_u8(red, vmaxq_u8(vandq_u8(green, k->green_mask), blue));

		lanes.colour = vandq_u8(vcgeq_u8(tint, k->threshold), k->bit);
		if (dither) {
			green = vaddq_u8(green, vandq_u8(tint, k->green_mask));
			blue = vaddq_u8(blue, tint);
		}
	}
	/* Three halving additions round exactly as (2 R + 5 G + B) / 8 does. */
	luma = vhaddq_u8(vhaddq_u8(vhaddq_u8(green, blue), red), green);
	lanes.white = vandq_u8(vcgeq_u8(luma, k->threshold), k->bit);
	if (!tinted)
		lanes.colour = lanes.white;
	return lanes;
}

/* Sums each eight lanes of @a and @b into a byte, and stores the first @bytes. */
static __always_inline void epaper_store(struct epaper_lanes a, struct epaper_lanes b,
					 const struct epaper_constants *k, bool tinted,
					 u8 *white_out, u8 *colour_out, unsigned int bytes)
{
	uint8x16_t sums = epaper_add_pairs(a.white, b.white);
	u32 white, colour;
	uint32x4_t words;

	sums = epaper_add_pairs(sums, tinted ? epaper_add_pairs(a.colour, b.colour) : sums);
	words = vreinterpretq_u32_u8(epaper_add_pairs(sums, sums));
	colour = tinted ? vgetq_lane_u32(words, 1) : 0;
	white = (vgetq_lane_u32(words, 0) ^ k->invert) | colour;

	__builtin_memcpy(white_out, &white, bytes);
	if (tinted)
		__builtin_memcpy(colour_out, &colour, bytes);
}

static __always_inline uint8x16x4_t epaper_load_eight(const u8 *source)
{
	uint8x8x4_t half = vld4_u8(source);

	return (uint8x16x4_t){ {
		vcombine_u8(half.val[0], half.val[0]), vcombine_u8(half.val[1], half.val[1]),
		vcombine_u8(half.val[2], half.val[2]), vcombine_u8(half.val[3], half.val[3]),
	} };
}

static __always_inline void epaper_row(const u8 *source, unsigned int bytes, u8 *white, u8 *colour,
				       const struct epaper_constants *k, bool tinted, bool dither)
{
	struct epaper_lanes a, b;
	unsigned int left;

	for (left = bytes / 4; left; left--, source += 128, white += 4, colour += 4) {
		a = epaper_classify(vld4q_u8(source), k, tinted, dither);
		b = epaper_classify(vld4q_u8(source + 64), k, tinted, dither);
		epaper_store(a, b, k, tinted, white, colour, 4);
	}
	if (bytes & 2) {
		a = epaper_classify(vld4q_u8(source), k, tinted, dither);
		epaper_store(a, a, k, tinted, white, colour, 2);
		source += 64;
		white += 2;
		colour += 2;
	}
	if (bytes & 1) {
		a = epaper_classify(epaper_load_eight(source), k, tinted, dither);
		epaper_store(a, a, k, tinted, white, colour, 1);
	}
}

static __always_inline void epaper_convert(const struct epaper_rows rows, bool tinted, bool dither)
{
	uint8x8_t eight = vcreate_u8(0x0102040810204080ULL);
	struct epaper_constants k = {
		.threshold = vdupq_n_u8(EPAPER_THRESHOLD),
		.green_mask = vdupq_n_u8(rows.inks == EPAPER_BWY ? 0 : 0xff),
		.bit = vcombine_u8(eight, eight),
		.invert = rows.invert ? ~0U : 0,
	};
	u8 *white = rows.plane[0], *colour = tinted ? rows.plane[1] : rows.plane[0];
	const u8 *source = rows.source;
	unsigned int y;

	for (y = rows.y; y < rows.y + rows.count; y++) {
		if (dither) {
			eight = vld1_u8(&epaper_dither_matrix[y & 7][rows.x & 7]);
			k.threshold = vcombine_u8(eight, eight);
		}
		epaper_row(source, rows.width / 8, white, colour, &k, tinted, dither);
		source += rows.pitch;
		white += rows.stride;
		colour += rows.stride;
	}
}

void epaper_rows_neon(const struct epaper_rows *rows)
{
	if (rows->plane[1] && rows->dither)
		epaper_convert(*rows, true, true);
	else if (rows->plane[1])
		epaper_convert(*rows, true, false);
	else if (rows->dither)
		epaper_convert(*rows, false, true);
	else
		epaper_convert(*rows, false, false);
}
