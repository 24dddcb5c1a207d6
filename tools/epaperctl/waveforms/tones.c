// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which table of a grey waveform gives which tone is its author's choice, and no table says
 * so. Playing each on a simple ink finds their order, though not how they look.
 */

#include <math.h>

#include "import.h"

/* The ink covers all but 1/e of what is left of its way in this time. */
#define INK_US		1e5
#define LEAST_STEP	0.02

struct frame {
	int towards_white, us;
};

static GArray *frames_of(const struct epaper_glass *glass, const struct epaper_waveform *waveform,
			 int table)
{
	GArray *frames = g_array_new(FALSE, FALSE, sizeof(struct frame));
	struct epaper_lut_group group;
	int index, step, steps, phase, i;

	for (index = 0; index < glass->controller->lut_groups; index++) {
		epaper_lut_decode(glass, waveform, table, index, &group);
		steps = 2 * (group.pair_runs[0] + group.pair_runs[1]);
		for (step = 0; step < steps * group.runs; step++) {
			struct frame frame = { .us = group.frame_us };

			phase = 2 * (step % steps >= 2 * group.pair_runs[0]) + step % 2;
			frame.towards_white = (group.level[phase] == EPAPER_VSL) -
					      (group.level[phase] == EPAPER_VSH1);
			for (i = 0; i < group.frames[phase]; i++)
				g_array_append_val(frames, frame);
		}
	}
	return frames;
}

/* From 0 for black to 1 for white */
static double play(const struct epaper_glass *glass, const struct epaper_waveform *waveform,
		   int table)
{
	GArray *source = frames_of(glass, waveform, table);
	GArray *vcom = frames_of(glass, waveform, EPAPER_LUT_VCOM);
	double tone = 0.5;
	size_t i;

	for (i = 0; i < source->len; i++) {
		struct frame frame = g_array_index(source, struct frame, i);
		int field = frame.towards_white;

		if (i < vcom->len)
			field -= g_array_index(vcom, struct frame, i).towards_white;
		tone += ((field > 0) - tone) * (1 - exp(-abs(field) * frame.us / INK_US));
	}
	g_array_free(source, TRUE);
	g_array_free(vcom, TRUE);
	return tone;
}

u8 find_tones(const struct epaper_glass *glass, const struct epaper_waveform *waveform)
{
	double ends[EPAPER_LUT_VCOM];
	int table, other, rank;
	u8 tones = 0;

	for (table = 0; table < EPAPER_LUT_VCOM; table++)
		ends[table] = play(glass, waveform, table);
	for (table = 0; table < EPAPER_LUT_VCOM; table++) {
		for (rank = 0, other = 0; other < EPAPER_LUT_VCOM; other++) {
			if (other != table && fabs(ends[table] - ends[other]) < LEAST_STEP)
				return 0;
			rank += ends[other] < ends[table];
		}
		tones |= table << 2 * rank;
	}
	return tones;
}
