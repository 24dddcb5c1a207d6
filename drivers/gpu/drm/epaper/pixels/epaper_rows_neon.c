// SPDX-License-Identifier: GPL-2.0-only
/*
 * From pixels to bits with NEON, for arm64 and 32-bit ARM. The compiler may use
 * vector registers anywhere in this file, so nothing else belongs here.
 */

#include <linux/compiler.h>
#include <linux/types.h>

/* arm_neon.h brings the compiler's stdint.h. Not every kernel makes that agree with its types. */
#undef __INT32_TYPE__
#undef __UINT32_TYPE__
#undef __INT64_TYPE__
#undef __UINT64_TYPE__
#undef __INTPTR_TYPE__
#undef __UINTPTR_TYPE__
#define __INT32_TYPE__		int
#define __UINT32_TYPE__		unsigned int
#define __INT64_TYPE__		long long
#define __UINT64_TYPE__		unsigned long long
#define __INTPTR_TYPE__		long
#define __UINTPTR_TYPE__	unsigned long

#ifdef CONFIG_ARM64
#include <asm/neon-intrinsics.h>
#else
#include <arm_neon.h>
#endif

#include "epaper_rows.h"

/* What stays in registers along a row */
struct epaper_constants {
	uint8x16_t threshold, alternate, lowest, middle, bit, invert, codes;
};

/* Sixteen pixels, each as all ones or as 0 in each plane */
struct epaper_lanes {
	uint8x16_t plane[3];
};

/* The code of each of sixteen levels, with the first plane in bit 7 and the others in 5, 3 and 1 */
static const u8 epaper_level_codes[EPAPER_LEVELS] = {
	0x00, 0x02, 0x08, 0x0a, 0x20, 0x22, 0x28, 0x2a,
	0xaa, 0xa8, 0xa2, 0xa0, 0x8a, 0x88, 0x82, 0x80,
};

static __always_inline uint8x16_t epaper_look_up(uint8x16_t table, uint8x16_t index)
{
#ifdef CONFIG_ARM64
	return vqtbl1q_u8(table, index);
#else
	uint8x8x2_t halves = { { vget_low_u8(table), vget_high_u8(table) } };

	return vcombine_u8(vtbl2_u8(halves, vget_low_u8(index)),
			   vtbl2_u8(halves, vget_high_u8(index)));
#endif
}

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

/* A channel's top bits are repeated below it. */
static __always_inline uint8x16x4_t epaper_widen(uint8x16_t low, uint8x16_t high)
{
	uint8x16_t blue = vshlq_n_u8(low, 3), green = vsriq_n_u8(vshlq_n_u8(high, 5), low, 3);

	return (uint8x16x4_t){ {
		vsriq_n_u8(blue, blue, 5), vsriq_n_u8(green, green, 6), vsriq_n_u8(high, high, 5)
	} };
}

/* Left to itself, the compiler would work out four addresses instead of counting one up. */
static __always_inline uint8x16x4_t epaper_load_sixteen(const u8 **source, bool rgb565)
{
	uint8x16x4_t pixels;

	if (rgb565) {
		uint8x16x2_t bytes = vld2q_u8(*source);

		pixels = epaper_widen(bytes.val[0], bytes.val[1]);
	} else {
		pixels = vld4q_u8(*source);
	}
	*source += rgb565 ? 32 : 64;
	OPTIMIZER_HIDE_VAR(*source);
	return pixels;
}

static __always_inline struct epaper_lanes
epaper_thirty_two(const u8 **source, const struct epaper_constants *k, enum epaper_inks inks,
		  bool dither, bool rgb565)
{
	struct epaper_lanes a = epaper_bits(epaper_load_sixteen(source, rgb565), k, inks, dither);

	return epaper_join(a, epaper_bits(epaper_load_sixteen(source, rgb565), k, inks, dither));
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

static __always_inline uint8x16x4_t epaper_load_eight(const u8 *source, bool rgb565)
{
	uint8x8x4_t half;

	if (rgb565) {
		uint8x8x2_t bytes = vld2_u8(source);

		return epaper_widen(vcombine_u8(bytes.val[0], bytes.val[0]),
				    vcombine_u8(bytes.val[1], bytes.val[1]));
	}
	half = vld4_u8(source);
	return (uint8x16x4_t){ {
		vcombine_u8(half.val[0], half.val[0]), vcombine_u8(half.val[1], half.val[1]),
		vcombine_u8(half.val[2], half.val[2]), vcombine_u8(half.val[3], half.val[3]),
	} };
}

static __always_inline void epaper_row(const u8 *source, unsigned int bytes, u8 *const *out,
				       const struct epaper_constants *k, enum epaper_inks inks,
				       bool dither, bool rgb565)
{
	struct epaper_lanes a, b;
	size_t at;

	for (at = 0; at < (bytes & ~7); at += 8) {
		a = epaper_thirty_two(&source, k, inks, dither, rgb565);
		b = epaper_thirty_two(&source, k, inks, dither, rgb565);
		epaper_store(epaper_join(a, b), k, inks, out, at, 8);
	}
	for (; at < (bytes & ~1); at += 2) {
		a = epaper_bits(epaper_load_sixteen(&source, rgb565), k, inks, dither);
		b = epaper_join(a, a);
		epaper_store(epaper_join(b, b), k, inks, out, at, 2);
	}
	if (bytes & 1) {
		a = epaper_bits(epaper_load_eight(source, rgb565), k, inks, dither);
		b = epaper_join(a, a);
		epaper_store(epaper_join(b, b), k, inks, out, at, 1);
	}
}

static __always_inline uint8x16_t epaper_levels(uint8x16x4_t pixels,
						const struct epaper_constants *k, bool dither)
{
	uint8x16_t luma = epaper_luma(pixels.val[2], pixels.val[1], pixels.val[0]);

	if (dither)
		luma = vsraq_n_u8(vsubq_u8(luma, vshrq_n_u8(luma, 4)), k->threshold, 4);
	return epaper_look_up(k->codes, vshrq_n_u8(luma, 4));
}

/* Puts the codes of each two neighbours into one lane. */
static __always_inline uint8x16_t epaper_pair_levels(uint8x16_t a, uint8x16_t b)
{
	uint8x16x2_t apart = vuzpq_u8(a, b);

	return vsraq_n_u8(apart.val[0], apart.val[1], 1);
}

/* Sorts pairs into fours of two planes and then into bytes of one, and stores @bytes of each. */
static __always_inline void epaper_store_levels(uint8x16_t a, uint8x16_t b, u8 *const *out,
						size_t at, unsigned int bytes)
{
	uint8x16x2_t two = vuzpq_u8(a, b);
	uint8x16_t left = vdupq_n_u8(0xcc);
	uint8x16x2_t four = vuzpq_u8(vbslq_u8(left, two.val[0], vshrq_n_u8(two.val[1], 2)),
				     vbslq_u8(left, vshlq_n_u8(two.val[0], 2), two.val[1]));
	uint8x16_t upper = vsriq_n_u8(four.val[0], four.val[1], 4);
	uint8x16_t lower = vsliq_n_u8(four.val[1], four.val[0], 4);

	epaper_store_plane(out[0] + at, upper, bytes);
	epaper_store_plane(out[1] + at, vextq_u8(upper, upper, 8), bytes);
	epaper_store_plane(out[2] + at, lower, bytes);
	epaper_store_plane(out[3] + at, vextq_u8(lower, lower, 8), bytes);
}

static __always_inline uint8x16_t
epaper_thirty_two_levels(const u8 **source, const struct epaper_constants *k, bool dither,
			 bool rgb565)
{
	uint8x16_t a = epaper_levels(epaper_load_sixteen(source, rgb565), k, dither);

	return epaper_pair_levels(a, epaper_levels(epaper_load_sixteen(source, rgb565), k, dither));
}

static __always_inline void epaper_row_of_levels(const u8 *source, unsigned int bytes,
						 u8 *const *out, const struct epaper_constants *k,
						 bool dither, bool rgb565)
{
	uint8x16_t a, b;
	size_t at;

	for (at = 0; at < (bytes & ~7); at += 8) {
		a = epaper_thirty_two_levels(&source, k, dither, rgb565);
		b = epaper_thirty_two_levels(&source, k, dither, rgb565);
		epaper_store_levels(a, b, out, at, 8);
	}
	for (; at < (bytes & ~1); at += 2) {
		a = epaper_levels(epaper_load_sixteen(&source, rgb565), k, dither);
		b = epaper_pair_levels(a, a);
		epaper_store_levels(b, b, out, at, 2);
	}
	if (bytes & 1) {
		a = epaper_levels(epaper_load_eight(source, rgb565), k, dither);
		b = epaper_pair_levels(a, a);
		epaper_store_levels(b, b, out, at, 1);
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
					   bool dither, bool rgb565)
{
	uint8x8_t eight = vcreate_u8(0x0102040810204080ULL);
	struct epaper_constants k = {
		.bit = vcombine_u8(eight, eight),
		.invert = vdupq_n_u8(rows.invert ? 0xff : 0),
		.codes = veorq_u8(vld1q_u8(epaper_level_codes), vdupq_n_u8(rows.invert << 7)),
	};
	u8 *out[] = { rows.plane[0], rows.plane[1], rows.plane[2], rows.plane[3] };
	const u8 *source = rows.source;
	unsigned int y;

	epaper_set_thresholds(&k, vdup_n_u8(EPAPER_THRESHOLD));
	for (y = rows.y; y < rows.y + rows.count; y++) {
		if (dither) {
			eight = vld1_u8(&epaper_dither_matrix[y & 7][rows.x & 7]);
			epaper_set_thresholds(&k, eight);
		}
		if (inks == EPAPER_SIXTEEN_GREYS)
			epaper_row_of_levels(source, rows.width / 8, out, &k, dither, rgb565);
		else
			epaper_row(source, rows.width / 8, out, &k, inks, dither, rgb565);
		source += rows.pitch;
		out[0] += rows.stride;
		out[1] += rows.stride;
		out[2] += rows.stride;
		out[3] += rows.stride;
	}
}

static __always_inline void epaper_convert_inks(const struct epaper_rows *rows, bool dither)
{
	if (rows->format == EPAPER_RGB565 && rows->inks == EPAPER_BW)
		epaper_convert(*rows, EPAPER_BW, dither, true);
	else if (rows->format == EPAPER_RGB565)
		epaper_convert(*rows, EPAPER_SIXTEEN_GREYS, dither, true);
	else if (rows->inks == EPAPER_SIXTEEN_GREYS)
		epaper_convert(*rows, EPAPER_SIXTEEN_GREYS, dither, false);
	else if (rows->inks == EPAPER_BW)
		epaper_convert(*rows, EPAPER_BW, dither, false);
	else if (rows->inks == EPAPER_BWR)
		epaper_convert(*rows, EPAPER_BWR, dither, false);
	else if (rows->inks == EPAPER_BWY)
		epaper_convert(*rows, EPAPER_BWY, dither, false);
	else if (rows->inks == EPAPER_GREYS)
		epaper_convert(*rows, EPAPER_GREYS, dither, false);
	else if (rows->inks == EPAPER_FOUR_INKS)
		epaper_convert(*rows, EPAPER_FOUR_INKS, dither, false);
	else if (rows->inks == EPAPER_SIX_INKS)
		epaper_convert(*rows, EPAPER_SIX_INKS, dither, false);
	else
		epaper_convert(*rows, EPAPER_SEVEN_INKS, dither, false);
}

/* Each mix of constants gets a loop of its own. */
void epaper_rows_neon(const struct epaper_rows *rows)
{
	if (rows->dither)
		epaper_convert_inks(rows, true);
	else
		epaper_convert_inks(rows, false);
}
