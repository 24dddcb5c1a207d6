/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_BLINK_H
#define EPAPER_BLINK_H

#include "epaper_frame.h"

/* The longest phase of a blink. GTK's, at 800 ms, is the longest in common use. */
#define EPAPER_BLINK_MS		1250

/**
 * struct epaper_blink - What is known of a blinking cursor. It starts as all zeroes.
 * @last: The area of the last change
 * @last_undone: A hash of what that change replaced
 * @last_at: When it came
 * @flips: Changes in a row that each undid the one before
 * @cursor: Where a cursor last blinked
 * @cursor_until: For how long an area of that size is taken for the cursor
 */
struct epaper_blink {
	struct epaper_area last;
	u32 last_undone;
	s64 last_at;
	unsigned int flips;
	struct epaper_area cursor;
	s64 cursor_until;
};

u32 epaper_blink_hash(const struct epaper_frame *frame, struct epaper_area area);
bool epaper_blink_hides_cursor(struct epaper_blink *blink, const struct epaper_frame *before,
			       const struct epaper_frame *after, struct epaper_area change,
			       s64 now);

#endif
