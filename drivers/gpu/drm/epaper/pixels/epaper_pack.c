// SPDX-License-Identifier: GPL-2.0-only
/* From bit planes to the rows of chips that keep each pixel's bits together. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "epaper_pack.h"

/* Moves bit n of a byte to bit n x @bits. */
static __always_inline u32 epaper_spread(u32 byte, unsigned int bits)
{
	if (bits == 2) {
		byte = (byte | byte << 4) & 0x0f0f;
		byte = (byte | byte << 2) & 0x3333;
		return (byte | byte << 1) & 0x5555;
	}
	byte = (byte | byte << 12) & 0x000f000f;
	byte = (byte | byte << 6) & 0x03030303;
	return (byte | byte << 3) & 0x11111111;
}

static __always_inline void epaper_pack(const struct epaper_frame *frame, unsigned int at,
					const u32 *terms, unsigned int planes, unsigned int bits,
					u8 *out)
{
	const u8 *first = frame->plane[0] + at, *second = frame->plane[planes > 1] + at;
	const u8 *third = frame->plane[planes - 1] + at;
	unsigned int x, stride = frame->stride;

	for (x = 0; x < stride; x++, out += bits) {
		u32 a = epaper_spread(first[x], bits), b = epaper_spread(second[x], bits);
		u32 c = epaper_spread(third[x], bits), word = a * terms[1];

		if (planes > 1)
			word += b * terms[2] + (a & b) * terms[3];
		if (planes > 2)
			word += c * terms[4] + (a & c) * terms[5] + (b & c) * terms[6] +
				(a & b & c) * terms[7];
		if (bits == 2)
			memcpy(out, &(__be16){ cpu_to_be16(word) }, 2);
		else
			memcpy(out, &(__be32){ cpu_to_be32(word) }, 4);
	}
}

/**
 * epaper_pack_row - Pack one row
 * @frame: The picture
 * @y: The row
 * @packing: The chip's format
 * @out: Gets @packing's bits bytes for each byte of a plane's row
 *
 * A chip's value is a sum of terms, one for each set of planes, that count where
 * all planes of the set are 1. So eight pixels take a few multiplications.
 */
void epaper_pack_row(const struct epaper_frame *frame, unsigned int y,
		     const struct epaper_packing *packing, u8 *out)
{
	unsigned int at = y * frame->stride, plane, code;
	u32 terms[EPAPER_CODES];

	for (code = 0; code < EPAPER_CODES; code++)
		terms[code] = packing->value[code];
	for (plane = 1; plane < EPAPER_CODES; plane <<= 1)
		for (code = plane; code < EPAPER_CODES; code = (code + 1) | plane)
			terms[code] -= terms[code ^ plane];

	if (packing->bits == 2)
		epaper_pack(frame, at, terms, 2, 2, out);
	else if (frame->planes == 1)
		epaper_pack(frame, at, terms, 1, 4, out);
	else if (frame->planes == 2)
		epaper_pack(frame, at, terms, 2, 4, out);
	else
		epaper_pack(frame, at, terms, 3, 4, out);
}
