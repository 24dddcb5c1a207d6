// SPDX-License-Identifier: GPL-2.0-only
/*
 * From pixels to bits with NEON, for arm64 and 32-bit ARM. The compiler may use
 * vector registers anywhere in this file, so nothing else belongs here.
 */

#include <linux/compiler.h>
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
	uint8x16_t threshold, alternate, lowest, middle, bit, invert;
};

/* Sixteen pixels, each as all ones or as 0 in each plane */
struct epaper_lanes {
	uint8x16_t plane[EPAPER_MAX_PLANES];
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

/* Three halving additions round exactly as (2 R + 5 G + B) / 8 does. */
static __always_inline uint8x16_t epaper_luma(uint8x16_t red, uint8x16_t green, uint8x16_t blue)
{
	return vhaddq_u8(vhaddq_u8(vhaddq_u8(green, blue), red), green);
}

static __always_inline uint8x16_t epaper_not_grey(uint8x16_t red, uint8x16_t green, uint8x16_t blue)
{
	return vcgeq_u8(vorrq_u8(vabdq_u8(red, green), vabdq_u8(blue, green)),
			vdupq_n_u8(EPAPER_GREY_SPREAD));
}

/* The first plane is right only where there is no colour: epaper_store() sees to the rest. */
static __always_inline struct epaper_lanes
epaper_three_inks(uint8x16_t red, uint8x16_t green, uint8x16_t blue,
		  const struct epaper_constants *k, bool yellow, bool dither)
{
	uint8x16_t tint = vqsubq_u8(red, yellow ? blue : vmaxq_u8(green, blue));

	if (dither) {
		green = yellow ? green : vaddq_u8(green, tint);
		blue = vaddq_u8(blue, tint);
	}
	return (struct epaper_lanes){ {
		vcgeq_u8(epaper_luma(red, green, blue), k->threshold), vcgeq_u8(tint, k->threshold)
	} };
}

/* Below the lowest step the difference wraps, and is then too large as well. */
static __always_inline struct epaper_lanes
epaper_greys(uint8x16_t luma, const struct epaper_constants *k)
{
	return (struct epaper_lanes){ {
		vcgeq_u8(luma, k->middle),
		vcltq_u8(vsubq_u8(luma, k->lowest), vdupq_n_u8(2 * EPAPER_GREY_STEP))
	} };
}

static __always_inline struct epaper_lanes
epaper_four_inks(uint8x16_t red, uint8x16_t green, uint8x16_t blue,
		 const struct epaper_constants *k)
{
	uint8x16_t warm = vbicq_u8(vcgeq_u8(red, k->threshold),
				   vcgeq_u8(vminq_u8(green, blue), k->threshold));
	uint8x16_t colour = vandq_u8(warm, epaper_not_grey(red, green, blue));

	return (struct epaper_lanes){ {
		vbslq_u8(colour, vcltq_u8(green, k->threshold),
			 vcgeq_u8(epaper_luma(red, green, blue), k->threshold)),
		colour
	} };
}

static __always_inline struct epaper_lanes
epaper_six_inks(uint8x16_t red, uint8x16_t green, uint8x16_t blue,
		const struct epaper_constants *k, bool dither, bool with_orange)
{
	uint8x16_t not_grey = epaper_not_grey(red, green, blue), g = vcgeq_u8(green, k->threshold);
	uint8x16_t r = vbslq_u8(not_grey, vcgeq_u8(red, k->threshold), g);
	uint8x16_t b = vbslq_u8(not_grey, vcgeq_u8(blue, k->threshold), g);
	uint8x16_t bluer = dither ? vornq_u8(k->alternate, vorrq_u8(r, g)) :
				    vcgeq_u8(blue, vmaxq_u8(red, green));
	/* White and blue are the codes with the first bit and without the second. */
	uint8x16_t r_and_g = vandq_u8(r, g), cool = vandq_u8(b, vorrq_u8(bluer, r_and_g));
	uint8x16_t warm = vbicq_u8(r, cool), orange = vdupq_n_u8(0), yellow = g;
	uint8x16_t third = vbslq_u8(cool, vmvnq_u8(r_and_g), vbicq_u8(g, r));

	if (with_orange) {
		yellow = vcgeq_u8(vqsubq_u8(green, vqsubq_u8(red, green)), k->threshold);
		orange = vcgeq_u8(vqaddq_u8(green, vqsubq_u8(green, blue)), k->threshold);
		orange = vandq_u8(vbicq_u8(orange, yellow), warm);
	}
	return (struct epaper_lanes){ {
		vorrq_u8(cool, vbicq_u8(vbicq_u8(warm, yellow), orange)),
		vbicq_u8(vbicq_u8(vorrq_u8(r, g), cool), orange),
		vorrq_u8(third, orange)
	} };
}

static __always_inline struct epaper_lanes
epaper_classify(uint8x16x4_t pixels, const struct epaper_constants *k, enum epaper_inks inks,
		bool dither)
{
	uint8x16_t blue = pixels.val[0], green = pixels.val[1], red = pixels.val[2];

	if (inks == EPAPER_BWR || inks == EPAPER_BWY)
		return epaper_three_inks(red, green, blue, k, inks == EPAPER_BWY, dither);
	if (inks == EPAPER_GREYS)
		return epaper_greys(epaper_luma(red, green, blue), k);
	if (inks == EPAPER_FOUR_INKS)
		return epaper_four_inks(red, green, blue, k);
	if (inks != EPAPER_BW)
		return epaper_six_inks(red, green, blue, k, dither, inks == EPAPER_SEVEN_INKS);
	return (struct epaper_lanes){ { vcgeq_u8(epaper_luma(red, green, blue), k->threshold) } };
}

/* Gives each lane its bit of a byte. Adding pairs of lanes three times then makes the bytes. */
static __always_inline struct epaper_lanes
epaper_bits(uint8x16x4_t pixels, const struct epaper_constants *k, enum epaper_inks inks,
	    bool dither)
{
	struct epaper_lanes all = epaper_classify(pixels, k, inks, dither);

	return (struct epaper_lanes){ {
		vandq_u8(all.plane[0], k->bit), vandq_u8(all.plane[1], k->bit),
		vandq_u8(all.plane[2], k->bit)
	} };
}

static __always_inline struct epaper_lanes epaper_join(struct epaper_lanes a, struct epaper_lanes b)
{
	return (struct epaper_lanes){ {
		epaper_add_pairs(a.plane[0], b.plane[0]), epaper_add_pairs(a.plane[1], b.plane[1]),
		epaper_add_pairs(a.plane[2], b.plane[2])
	} };
}

/* Left to itself, the compiler would work out four addresses instead of counting one up. */
static __always_inline uint8x16x4_t epaper_load_sixteen(const u8 **source)
{
	uint8x16x4_t pixels = vld4q_u8(*source);

	*source += 64;
	OPTIMIZER_HIDE_VAR(*source);
	return pixels;
}

static __always_inline struct epaper_lanes
epaper_thirty_two(const u8 **source, const struct epaper_constants *k, enum epaper_inks inks,
		  bool dither)
{
	struct epaper_lanes first = epaper_bits(epaper_load_sixteen(source), k, inks, dither);

	return epaper_join(first, epaper_bits(epaper_load_sixteen(source), k, inks, dither));
}

static __always_inline void epaper_store_plane(u8 *out, uint8x16_t plane, unsigned int bytes)
{
	if (bytes == 8)
		vst1_u8(out, vget_low_u8(plane));
	else
		vst1q_lane_u8(out, plane, 0);
	if (bytes == 2)
		vst1q_lane_u8(out + 1, plane, 1);
}

/* Adds pairs for the last time, and stores the first @bytes at @at. */
static __always_inline void epaper_store(struct epaper_lanes halves,
					 const struct epaper_constants *k, enum epaper_inks inks,
					 u8 *const *out, size_t at, unsigned int bytes)
{
	struct epaper_lanes whole = epaper_join(halves, halves);
	uint8x16_t first = whole.plane[0], second = whole.plane[1], third = whole.plane[2];

	if (inks == EPAPER_BWR || inks == EPAPER_BWY)
		first = vorrq_u8(veorq_u8(first, k->invert), second);
	else if (inks == EPAPER_BW || inks == EPAPER_GREYS)
		first = veorq_u8(first, k->invert);
	else if (inks == EPAPER_FOUR_INKS)
		first = veorq_u8(first, vbicq_u8(k->invert, second));
	else
		first = veorq_u8(first, vbicq_u8(k->invert, vorrq_u8(second, third)));
	epaper_store_plane(out[0] + at, first, bytes);
	if (inks != EPAPER_BW)
		epaper_store_plane(out[1] + at, second, bytes);
	if (inks >= EPAPER_SIX_INKS)
		epaper_store_plane(out[2] + at, third, bytes);
}

static __always_inline uint8x16x4_t epaper_load_eight(const u8 *source)
{
	uint8x8x4_t half = vld4_u8(source);

	return (uint8x16x4_t){ {
		vcombine_u8(half.val[0], half.val[0]), vcombine_u8(half.val[1], half.val[1]),
		vcombine_u8(half.val[2], half.val[2]), vcombine_u8(half.val[3], half.val[3]),
	} };
}

static __always_inline void epaper_row(const u8 *source, unsigned int bytes, u8 *const *out,
				       const struct epaper_constants *k, enum epaper_inks inks,
				       bool dither)
{
	struct epaper_lanes a, b;
	size_t at;

	for (at = 0; at < (bytes & ~7); at += 8) {
		a = epaper_thirty_two(&source, k, inks, dither);
		b = epaper_thirty_two(&source, k, inks, dither);
		epaper_store(epaper_join(a, b), k, inks, out, at, 8);
	}
	for (; at < (bytes & ~1); at += 2) {
		a = epaper_bits(epaper_load_sixteen(&source), k, inks, dither);
		b = epaper_join(a, a);
		epaper_store(epaper_join(b, b), k, inks, out, at, 2);
	}
	if (bytes & 1) {
		a = epaper_bits(epaper_load_eight(source), k, inks, dither);
		b = epaper_join(a, a);
		epaper_store(epaper_join(b, b), k, inks, out, at, 1);
	}
}

static __always_inline void epaper_set_thresholds(struct epaper_constants *k, uint8x8_t eight)
{
	uint8x8_t third = vshrn_n_u16(vmull_u8(eight, vdup_n_u8(EPAPER_GREY_STEP)), 8);

	k->threshold = vcombine_u8(eight, eight);
	k->alternate = vtstq_u8(k->threshold, vdupq_n_u8(EPAPER_ALTERNATE));
	k->lowest = vaddq_u8(vcombine_u8(third, third), vdupq_n_u8(1));
	k->middle = vaddq_u8(k->lowest, vdupq_n_u8(EPAPER_GREY_STEP));
}

static __always_inline void epaper_convert(const struct epaper_rows rows, enum epaper_inks inks,
					   bool dither)
{
	uint8x8_t eight = vcreate_u8(0x0102040810204080ULL);
	struct epaper_constants k = {
		.bit = vcombine_u8(eight, eight),
		.invert = vdupq_n_u8(rows.invert ? 0xff : 0),
	};
	u8 *out[] = { rows.plane[0], rows.plane[1], rows.plane[2] };
	const u8 *source = rows.source;
	unsigned int y;

	epaper_set_thresholds(&k, vdup_n_u8(EPAPER_THRESHOLD));
	for (y = rows.y; y < rows.y + rows.count; y++) {
		if (dither) {
			eight = vld1_u8(&epaper_dither_matrix[y & 7][rows.x & 7]);
			epaper_set_thresholds(&k, eight);
		}
		epaper_row(source, rows.width / 8, out, &k, inks, dither);
		source += rows.pitch;
		out[0] += rows.stride;
		out[1] += rows.stride;
		out[2] += rows.stride;
	}
}

static __always_inline void epaper_convert_inks(const struct epaper_rows *rows, bool dither)
{
	if (rows->inks == EPAPER_BW)
		epaper_convert(*rows, EPAPER_BW, dither);
	else if (rows->inks == EPAPER_BWR)
		epaper_convert(*rows, EPAPER_BWR, dither);
	else if (rows->inks == EPAPER_BWY)
		epaper_convert(*rows, EPAPER_BWY, dither);
	else if (rows->inks == EPAPER_GREYS)
		epaper_convert(*rows, EPAPER_GREYS, dither);
	else if (rows->inks == EPAPER_FOUR_INKS)
		epaper_convert(*rows, EPAPER_FOUR_INKS, dither);
	else if (rows->inks == EPAPER_SIX_INKS)
		epaper_convert(*rows, EPAPER_SIX_INKS, dither);
	else
		epaper_convert(*rows, EPAPER_SEVEN_INKS, dither);
}

/* Each mix of constants gets a loop of its own. */
void epaper_rows_neon(const struct epaper_rows *rows)
{
	if (rows->dither)
		epaper_convert_inks(rows, true);
	else
		epaper_convert_inks(rows, false);
}
