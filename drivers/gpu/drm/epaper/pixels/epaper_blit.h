/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_BLIT_H
#define EPAPER_BLIT_H

#include "epaper_frame.h"
#include "epaper_rows.h"

/**
 * struct epaper_blit - How a client's pixels become a frame
 * @transpose: The client's rows are the panel's columns
 * @flip_x: Then, the panel's columns run from right to left
 * @flip_y: Then, the panel's rows run from bottom to top
 * @inks: The inks of the glass
 * @dither: Ordered dithering instead of a threshold
 * @invert: Swap black and white
 * @simd: Use NEON where the calling context allows it
 * @scratch: epaper_blit_scratch_size() bytes
 */
struct epaper_blit {
	bool transpose, flip_x, flip_y;
	enum epaper_inks inks;
	bool dither, invert, simd;
	unsigned long *scratch;
};

/**
 * struct epaper_source - A client's picture
 * @rows: The start of the first visible row
 * @pitch: Bytes from one row to the next
 * @x: The first visible pixel of each row
 * @format: That of the pixels
 */
struct epaper_source {
	const u8 *rows;
	unsigned int pitch, x;
	enum epaper_format format;
};

/* Pixels x1 to x2 - 1 of rows y1 to y2 - 1, in the client's visible picture */
struct epaper_clip {
	int x1, y1, x2, y2;
};

size_t epaper_blit_scratch_size(unsigned int width, unsigned int height, enum epaper_inks inks);
void epaper_blit_init(struct epaper_blit *blit, enum epaper_inks inks, unsigned int rotation,
		      void *scratch);
struct epaper_area epaper_blit(const struct epaper_blit *blit, struct epaper_frame *frame,
			       const struct epaper_source *source, struct epaper_clip clip);

#endif
