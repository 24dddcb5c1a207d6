// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a waveform does to the ink. A stored one does what its maker says. One
 * from the host is played phase by phase, on ink that crosses from black to
 * white in SWING at full voltage and stops at either end.
 */

#include "model_chip.h"

/* A little under the shortest pulse in any vendor's partial waveform, 173 ms */
#define SWING		150000
/* Vendors' red waveforms spend several seconds at VSH2, and the others none. */
#define RED_DRIVE	1000000

struct particle {
	int position;	/* 0 is black, SWING is white */
	struct model_drive drive;
};

void model_stored_waveform(struct model *m, enum model_refresh kind)
{
	struct model_waveform *w = &m->waveform;
	int lut, was;

	w->kind = kind;
	w->from_host = false;
	if (kind == REFRESH_PARTIAL)
		w->us = m->glass.partial_ms * MS;
	else
		w->us = (kind == REFRESH_FAST ? 1100 : m->glass.full_ms) * MS;

	for (lut = 0; lut < 4; lut++) {
		for (was = 0; was < 4; was++) {
			if (kind == REFRESH_PARTIAL && (lut == 0 || lut == 3))
				w->ink[lut][was] = was;
			else if (m->glass.colour && lut >= 2)
				w->ink[lut][was] = INK_COLOUR;
			else
				w->ink[lut][was] = lut & 1 ? INK_WHITE : INK_BLACK;
		}
	}
}

static int frame_us(const struct model *m, int group)
{
	static const int line_us[16] = {
		12, 14, 16, 19, 22, 26, 30, 36, 42, 50, 58, 68, 88, 118, 158, 200
	};
	const struct ssd_registers *r = &m->ssd;
	int code;

	if (m->glass.part == SSD1677)
		return 20000;
	if (m->chip->lut_groups != 12)
		return (r->last_gate + 1 + r->dummy_lines) * line_us[r->line_width];
	code = (r->lut[144 + group / 2] >> (group & 1 ? 0 : 4)) & 0x0f;
	if (code > 8)
		return 2000000 / (25 + 50 * (code - 8));
	return 40000 / (code ?: 1);
}

static int level_of(const struct model *m, int lut, int group, int phase)
{
	return (m->ssd.lut[lut * m->chip->lut_groups + group] >> (6 - 2 * phase)) & 3;
}

static void play_phase(const struct model *m, int lut, int group, int phase, int frames,
		       struct particle *p)
{
	static const int towards_white[LEVELS] = { [LEVEL_VSH1] = -1, [LEVEL_VSL] = 1 };
	int level = level_of(m, lut, group, phase);
	int us = frames * frame_us(m, group);

	p->position += us * (towards_white[level] - towards_white[level_of(m, 4, group, phase)]);
	if (p->position < 0)
		p->position = 0;
	if (p->position > SWING)
		p->position = SWING;
	p->drive.us[level] += us;
	if (us)
		p->drive.rest_us = level == LEVEL_0V ? p->drive.rest_us + us : 0;
}

static void play(const struct model *m, int lut, struct particle *p)
{
	int groups = m->chip->lut_groups;
	bool with_sr = groups == 12;
	int size = with_sr ? 7 : 5;
	int group, run, half, i;

	for (group = 0; group < groups; group++) {
		const u8 *timing = &m->ssd.lut[5 * groups + size * group];

		for (run = 0; run <= timing[size - 1]; run++) {
			for (half = 0; half < 2; half++) {
				const u8 *tp = timing + half * (with_sr ? 3 : 2);

				for (i = 0; i <= (with_sr ? tp[2] : 0); i++) {
					play_phase(m, lut, group, 2 * half, tp[0], p);
					play_phase(m, lut, group, 2 * half + 1, tp[1], p);
				}
			}
		}
	}
}

void model_host_waveform(struct model *m)
{
	static const int start[] = { 0, SWING, SWING / 2, SWING / 2 };
	struct model_waveform *w = &m->waveform;
	bool moves_red = false;
	int lut, was, level;

	w->from_host = true;
	for (lut = 0; lut < 5; lut++) {
		struct particle p = {};

		play(m, lut, &p);
		w->drive[lut] = p.drive;
	}
	for (w->us = 0, level = 0; level < LEVELS; level++)
		w->us += w->drive[0].us[level];

	for (lut = 0; lut < 4; lut++) {
		for (was = 0; was < 4; was++) {
			struct particle p = { .position = start[was] };

			play(m, lut, &p);
			if (m->glass.colour && p.drive.us[LEVEL_VSH2] >= RED_DRIVE)
				w->ink[lut][was] = INK_COLOUR;
			else if (p.position <= SWING / 8)
				w->ink[lut][was] = INK_BLACK;
			else if (p.position >= SWING * 7 / 8)
				w->ink[lut][was] = INK_WHITE;
			else
				w->ink[lut][was] = INK_GREY;
			moves_red |= w->ink[lut][was] == INK_COLOUR;
		}
	}
	for (lut = 0; lut < 4 && !moves_red; lut++)
		w->ink[lut][INK_COLOUR] = INK_COLOUR;

	/* A full waveform ends the same whatever the pixel was, and ignores the old picture. */
	w->kind = w->ink[0][INK_WHITE] == INK_BLACK && w->us >= 1000 * MS ?
		  REFRESH_FULL : REFRESH_PARTIAL;
}
