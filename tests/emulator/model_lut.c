// SPDX-License-Identifier: GPL-2.0-only
/* How each chip reads a LUT from the host, and how long its frames last. */

#include "model_chip.h"

static int ssd_rate_us(int code)
{
	return code > 8 ? 2000000 / (25 + 50 * (code - 8)) : 40000 / (code ?: 1);
}

static int ssd_frame_us(const struct model *m, int index)
{
	static const int line_us[16] = {
		12, 14, 16, 19, 22, 26, 30, 36, 42, 50, 58, 68, 88, 118, 158, 200
	};
	const struct ssd_registers *r = &m->ssd;

	if (m->glass.part == SSD1677)
		return 20000;
	if (m->chip->lut_groups != 12)
		return (r->last_gate + 1 + r->dummy_lines) * line_us[r->line_width];
	return ssd_rate_us((r->lut[144 + index / 2] >> (index & 1 ? 0 : 4)) & 0x0f);
}

/*
 * Figures 6-6 and 6-7. They do not say which of LUTBW and LUTWB a pixel takes, so
 * that is as Waveshare's greys need it.
 */
static bool ssd1683_group(const struct model *m, int lut, int index, struct model_group *group)
{
	static const u8 of_three[] = { 168, 112, 56, 56, 0 }, of_two[] = { 168, 126, 84, 42, 0 };
	const struct ssd_registers *r = &m->ssd;
	const u8 *bytes = &r->lut[(r->mode2 ? of_two : of_three)[lut] + 7 * index];
	int phase;

	if (index == (r->mode2 ? 6 : 8))
		return false;
	for (phase = 0; phase < 4; phase++) {
		group->level[phase] = bytes[1 + phase] >> 6;
		group->frames[phase] = bytes[1 + phase] & 0x3f;
		group->pair_runs[phase / 2] = bytes[5 + phase / 2];
	}
	group->runs = bytes[0];
	group->frame_us = ssd_rate_us(r->lut[224] & 0x0f);
	return true;
}

bool model_ssd_group(const struct model *m, int lut, int index, struct model_group *group)
{
	int groups = m->chip->lut_groups, pair = groups == 12 ? 3 : 2, phase;
	const u8 *timing = &m->ssd.lut[5 * groups + (2 * pair + 1) * index];

	if (m->glass.part == SSD1683)
		return ssd1683_group(m, lut, index, group);
	if (index == groups)
		return false;
	for (phase = 0; phase < 4; phase++) {
		group->level[phase] = (m->ssd.lut[lut * groups + index] >> (6 - 2 * phase)) & 3;
		group->frames[phase] = timing[phase / 2 * pair + phase % 2];
		group->pair_runs[phase / 2] = pair == 3 ? timing[phase / 2 * pair + 2] + 1 : 1;
	}
	group->runs = timing[2 * pair] + 1;
	group->frame_us = ssd_frame_us(m, index);
	return true;
}

static int uc_millihertz(const struct model *m)
{
	static const u8 uc8179_hz[16] = {
		5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200
	};
	int code = m->uc.pll, low = code & 0x3f;

	switch (m->glass.part) {
	case UC8179:
		return 1000 * uc8179_hz[code & 15];
	case UC8171:
		return (code & 15) == 15 ? 200000 : 10000 * ((code & 15) + 1);
	case UC8175:
		return low > 0x27 ? 100000 : 2500 * (low + 1);
	case EK79652:
		return (low < 32 ? 156250 + 2757 * low : 153490 - 2757 * (low - 32)) >> (code >> 6);
	default:
		return 200000 * (low >> 3 ?: 1) / 7 / (low & 7 ?: 1);
	}
}

/* Returns which of 0x20 to 0x24 serves @lut, from 0, or -1 if that stays at ground. */
int model_uc_table(const struct model *m, int lut)
{
	static const s8 of_three[] = { 4, 3, 2, 2, 0 }, of_two[] = { 4, 2, 3, 1, 0 };
	static const s8 by_new[] = { 4, 3, 4, 3, -1 }, by_change[] = { -1, 3, 4, -1, -1 };

	if (m->glass.part == UC8175)
		return (m->uc.interval & 0x20 ? by_change : by_new)[lut];
	return (m->uc.setting & 0x10 ? of_two : of_three)[lut];
}

bool model_uc_group(const struct model *m, int lut, int index, struct model_group *group)
{
	int table = model_uc_table(m, lut), phase;
	const u8 *bytes;

	if (table < 0 || index == (m->uc.setting & 0x10 ? 7 : m->chip->lut_groups))
		return false;
	bytes = &m->uc.lut[table][6 * index + (!table && m->glass.part == EK79652 ? 2 : 0)];
	for (phase = 0; phase < 4; phase++) {
		group->level[phase] = (bytes[0] >> (6 - 2 * phase)) & 3;
		group->frames[phase] = bytes[1 + phase];
		group->pair_runs[phase / 2] = 1;
	}
	group->runs = bytes[5];
	group->frame_us = 1000000000 / uc_millihertz(m);
	return true;
}
