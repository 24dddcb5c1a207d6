// SPDX-License-Identifier: GPL-2.0-only
/* What the families send alike: a script, and a plane of bits. */

#include <linux/minmax.h>

#include "epaper_ops.h"

#define EPAPER_PIECE	128U

/* Sends a bit for each pixel of @area: 1 if @ones has the bit of the pixel's code. */
void epaper_link_send_plane(struct epaper_link *link, u8 opcode, const struct epaper_frame *frame,
			    u8 ones, struct epaper_area area)
{
	u8 spare[EPAPER_PIECE];
	unsigned int x, y, count;

	epaper_bus_begin(&link->bus, opcode);
	for (y = area.y1; y < area.y2; y++) {
		for (x = area.x1; x < area.x2; x += count) {
			count = min(area.x2 - x, EPAPER_PIECE);
			epaper_bus_put(&link->bus,
				       epaper_pack_bits(frame, x, y, count, ones, spare), count);
		}
	}
	epaper_bus_flush(&link->bus);
}

/* Returns the greys that get a 1 in the RAM which is @bit of a table's number. */
u8 epaper_link_grey_ones(const struct epaper_link *link, unsigned int bit)
{
	unsigned int code;
	u8 ones = 0;

	for (code = 0; code < epaper_ink_sets[EPAPER_GREYS].count; code++)
		ones |= ((epaper_tone_table(link->tones, code) >> bit) & 1) << code;
	return ones;
}

/* Sends the command that makes the ink move. An SPI error does not show that it failed to. */
void epaper_link_start(struct epaper_link *link, u8 opcode, const u8 *parameters, size_t count)
{
	u64 before = link->bus.wires.bytes;

	epaper_bus_command(&link->bus, opcode, parameters, count);
	link->started = link->bus.wires.bytes != before;
}

/* @step may be NULL. */
void epaper_link_run(struct epaper_link *link, const struct epaper_step *step)
{
	for (; step && step->type; step++)
		epaper_bus_command(&link->bus, step->opcode, step->value, step->count);
}

/* Returns what chip 0 or 1 drives of @area, which may be nothing. Two can share a byte. */
struct epaper_area epaper_link_share(const struct epaper_link *link, struct epaper_area area,
				     unsigned int chip)
{
	const struct epaper_glass *glass = link->glass;

	if (!glass->two_selects && !glass->cascade)
		return chip ? (struct epaper_area){} : area;
	if (chip)
		area.x1 = max_t(u16, area.x1, glass->width / 16);
	else
		area.x2 = min_t(u16, area.x2, DIV_ROUND_UP(glass->width, 16));
	return area;
}
