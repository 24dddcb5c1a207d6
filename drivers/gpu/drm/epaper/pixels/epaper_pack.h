/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_PACK_H
#define EPAPER_PACK_H

#include "epaper_frame.h"

/**
 * struct epaper_packing - How a chip takes the pixels of a row, the first in the top bits
 * @bits: Bits in a pixel: 2 or 4
 * @value: The chip's value for each code. That of black is 0.
 */
struct epaper_packing {
	unsigned int bits;
	u8 value[EPAPER_CODES];
};

void epaper_pack_row(const struct epaper_frame *frame, unsigned int y,
		     const struct epaper_packing *packing, u8 *out);

#endif
