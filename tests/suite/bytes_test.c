// SPDX-License-Identifier: GPL-2.0-only
/* Prints a digest of what each operation on bytes gives, to compare one processor with another. */

#include <stdlib.h>

#include <linux/kernel.h>

#define cpu_to_le32	htole32

#include "pixels/epaper_bytes.h"

static u32 digests[8];

static void digest(u32 a, u32 b, u8 *place)
{
	u32 results[] = {
		epaper_mean(a, b), epaper_below(a, b) & EPAPER_EACH_BYTE(0x80), epaper_excess(a, b),
		epaper_low_halves(a, b), epaper_high_halves(a, b), epaper_weave(a, b, 0),
		epaper_weave(a, b, 1), (epaper_store_word(place, a), epaper_load_word(place))
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(results); i++)
		digests[i] = (digests[i] << 5 | digests[i] >> 27) + results[i];
}

int main(void)
{
	u32 a = 1, b, i, j;
	u8 unaligned[8];

	for (i = 0; i < 100000; i++) {
		/* The lowest bytes take every pair of values. */
		b = ((a * 1664525 + 1013904223) & ~0xff) | (u8)(i >> 8);
		a = ((b * 1664525 + 1013904223) & ~0xff) | (u8)i;
		digest(a, b, unaligned + i % 4);
	}
	for (j = 0; j < ARRAY_SIZE(digests); j++)
		printf("%08x\n", digests[j]);
	return 0;
}
