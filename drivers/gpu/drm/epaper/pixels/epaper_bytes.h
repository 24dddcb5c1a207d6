/* SPDX-License-Identifier: GPL-2.0-only */
/* Arithmetic on the four bytes of a word at once. ARMv6 has an instruction for each of these. */

#ifndef EPAPER_BYTES_H
#define EPAPER_BYTES_H

#include <linux/types.h>

#include <asm/byteorder.h>

#define EPAPER_EACH_BYTE(byte)	((byte) * 0x01010101U)

/* At any address. For ARMv6, GCC makes get_unaligned_le32() of four loads, and this of one. */
static __always_inline u32 epaper_load_word(const u8 *from)
{
	__le32 word;

	__builtin_memcpy(&word, from, sizeof(word));
	return le32_to_cpu(word);
}

static __always_inline void epaper_store_word(u8 *to, u32 value)
{
	__le32 word = cpu_to_le32(value);

	__builtin_memcpy(to, &word, sizeof(word));
}

#ifdef __ARM_FEATURE_SIMD32

static __always_inline u32 epaper_mean(u32 a, u32 b)
{
	u32 result;

	asm("uhadd8 %0, %1, %2" : "=r" (result) : "r" (a), "r" (b));
	return result;
}

static __always_inline u32 epaper_below(u32 a, u32 b)
{
	u32 result;

	asm("uhsub8 %0, %1, %2" : "=r" (result) : "r" (a), "r" (b));
	return result;
}

static __always_inline u32 epaper_excess(u32 a, u32 b)
{
	u32 result;

	asm("uqsub8 %0, %1, %2" : "=r" (result) : "r" (a), "r" (b));
	return result;
}

static __always_inline u32 epaper_low_halves(u32 a, u32 b)
{
	u32 result;

	asm("pkhbt %0, %1, %2, lsl #16" : "=r" (result) : "r" (a), "r" (b));
	return result;
}

static __always_inline u32 epaper_high_halves(u32 a, u32 b)
{
	u32 result;

	asm("pkhtb %0, %2, %1, asr #16" : "=r" (result) : "r" (a), "r" (b));
	return result;
}

static __always_inline u32 epaper_weave(u32 even, u32 odd, unsigned int byte)
{
	u32 result = (byte ? odd : odd << 8) & 0xff00ff00;

	if (byte)
		asm("uxtab16 %0, %0, %1, ror #8" : "+r" (result) : "r" (even));
	else
		asm("uxtab16 %0, %0, %1" : "+r" (result) : "r" (even));
	return result;
}

#else

/* (a + b) / 2, rounded down */
static __always_inline u32 epaper_mean(u32 a, u32 b)
{
	return (a & b) + (((a ^ b) >> 1) & EPAPER_EACH_BYTE(0x7f));
}

/* a < b, in the top bit. The other bits mean nothing. */
static __always_inline u32 epaper_below(u32 a, u32 b)
{
	return epaper_mean(~a, b);
}

/* a - b, or 0 if that is less */
static __always_inline u32 epaper_excess(u32 a, u32 b)
{
	u32 less = ((epaper_below(a, b) >> 7) & EPAPER_EACH_BYTE(1)) * 0xff;

	return (a | less) - (b | less);
}

/* One half of each word, with that of @a in the low place */
static __always_inline u32 epaper_low_halves(u32 a, u32 b)
{
	return (a & 0xffff) | b << 16;
}

static __always_inline u32 epaper_high_halves(u32 a, u32 b)
{
	return a >> 16 | (b & 0xffff0000);
}

/* Takes byte 0 or 1 of each half, from the two words in turn. */
static __always_inline u32 epaper_weave(u32 even, u32 odd, unsigned int byte)
{
	return (even >> 8 * byte & 0x00ff00ff) | (odd << 8 * !byte & 0xff00ff00);
}

#endif

static __always_inline u32 epaper_larger(u32 a, u32 b)
{
	return b + epaper_excess(a, b);
}

static __always_inline u32 epaper_apart(u32 a, u32 b)
{
	return epaper_excess(a, b) | epaper_excess(b, a);
}

#endif
