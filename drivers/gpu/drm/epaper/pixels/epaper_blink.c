// SPDX-License-Identifier: GPL-2.0-only
/* Recognise a blinking cursor, which would otherwise refresh the glass for ever. */

#include <linux/bitops.h>
#include <linux/jhash.h>
#include <linux/minmax.h>

#include "epaper_blink.h"

/* Room for a 32x32 cursor at any alignment */
#define EPAPER_CURSOR_BYTES	6
#define EPAPER_CURSOR_ROWS	48
/* Something that is switched on and off once is not blinking yet. */
#define EPAPER_BLINK_FLIPS	2
/* A cursor that typing has moved is known again at its first blink. */
#define EPAPER_CURSOR_MEMORY_MS	10000

u32 epaper_blink_hash(const struct epaper_frame *frame, struct epaper_area area)
{
	unsigned int y, i;
	u32 hash = 0;

	for (i = 0; i < frame->planes; i++)
		for (y = area.y1; y < area.y2; y++)
			hash = jhash(frame->plane[i] + y * frame->stride + area.x1,
				     area.x2 - area.x1, hash);
	return hash;
}

/* How many bits in and around @area differ from the majority there */
static unsigned int epaper_contrast(const struct epaper_frame *frame, const u8 *plane,
				    struct epaper_area area)
{
	unsigned int x1 = max(area.x1 - 2, 0), x2 = min(area.x2 + 2U, frame->stride);
	unsigned int y1 = max(area.y1 - 8, 0), y2 = min(area.y2 + 8U, frame->height);
	unsigned int all = (min(8 * x2, frame->width) - 8 * x1) * (y2 - y1), ones = 0, x, y;

	for (y = y1; y < y2; y++)
		for (x = x1; x < x2; x++)
			ones += hweight8(plane[y * frame->stride + x]);
	return min(ones, all - ones);
}

/* A cursor is visible in the state that stands out more, on any background. */
static unsigned int epaper_visibility(const struct epaper_frame *frame, struct epaper_area area)
{
	unsigned int sum = 0, i;

	for (i = 0; i < frame->planes; i++)
		sum += epaper_contrast(frame, frame->plane[i], area);
	return sum;
}

/**
 * epaper_blink_hides_cursor - Watch a change to the picture
 * @blink: What earlier changes have shown
 * @before: The picture so far
 * @after: The picture with the change
 * @change: The smallest area that holds their differences
 * @now: The time in milliseconds
 *
 * Return: Whether the change looks like a blinking cursor going out.
 */
bool epaper_blink_hides_cursor(struct epaper_blink *blink, const struct epaper_frame *before,
			       const struct epaper_frame *after, struct epaper_area change,
			       s64 now)
{
	int bytes = change.x2 - change.x1, rows = change.y2 - change.y1;
	bool undoes;

	if (bytes > EPAPER_CURSOR_BYTES || rows > EPAPER_CURSOR_ROWS) {
		blink->last = change;
		return false;
	}

	undoes = now - blink->last_at <= EPAPER_BLINK_MS &&
		 epaper_area_equal(change, blink->last) &&
		 epaper_blink_hash(after, change) == blink->last_undone;
	blink->flips = undoes ? blink->flips + 1 : 0;
	blink->last = change;
	blink->last_undone = epaper_blink_hash(before, change);
	blink->last_at = now;
	if (blink->flips >= EPAPER_BLINK_FLIPS) {
		blink->cursor = change;
		blink->cursor_until = now + EPAPER_CURSOR_MEMORY_MS;
	}

	if (now >= blink->cursor_until || bytes != blink->cursor.x2 - blink->cursor.x1 ||
	    rows != blink->cursor.y2 - blink->cursor.y1 ||
	    epaper_visibility(after, change) > epaper_visibility(before, change))
		return false;
	blink->cursor_until = now + EPAPER_CURSOR_MEMORY_MS;
	return true;
}
