// SPDX-License-Identifier: GPL-2.0-only
/*
 * SSD16xx look-up tables: what their bytes mean, and how to generate simple
 * ones. epaperctl is built from this file too.
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "epaper_lut.h"

/* The SSD1680 layout has a frame rate nibble for each group. */
#define EPAPER_RATES_AT		144
#define EPAPER_RATE_50_HZ	2

int epaper_vgh_mv(const struct epaper_controller *controller, u8 code)
{
	return code >= controller->min_vgh && code <= 0x17 ? 10000 + 500 * (code - 0x03) : 0;
}

int epaper_vsh_mv(u8 code)
{
	/* The yellow code gets what the table would give it, if it went on. */
	if ((code >= 0x23 && code <= 0x4b) || code == EPAPER_YELLOW_VSH1)
		return 9000 + 200 * (code - 0x23);
	return code >= 0x8e && code <= 0xce ? 2400 + 100 * (code - 0x8e) : 0;
}

int epaper_vsl_mv(const struct epaper_controller *controller, u8 code)
{
	if (code < controller->min_vsl || code > 0x3a || code % 2)
		return 0;
	return -9000 - 250 * (code - 0x1a);
}

int epaper_vcom_mv(u8 code)
{
	return code >= 0x08 && code <= 0x78 ? -25 * code : 0;
}

static unsigned int epaper_frame_us(const struct epaper_glass *glass,
				    const struct epaper_waveform *waveform, unsigned int index)
{
	/* Fitted to the frame rate tables of SSD1619A and SSD1675B, which cover 2 to 14 */
	static const u8 line_us[16] = {
		16, 16, 16, 19, 22, 26, 30, 36, 42, 50, 58, 68, 88, 118, 158, 158
	};
	const struct epaper_drive *drive = &waveform->drive;
	unsigned int rate;

	switch (glass->controller->lut_format) {
	case EPAPER_LUT_SSD1675:
		return (epaper_glass_gates(glass) + drive->dummy_lines) *
		       line_us[drive->gate_width & 0x0f];
	case EPAPER_LUT_SSD1680:
		/* The SSD1683's table: multiples of 25 Hz, and from 9 on the halves between */
		rate = (waveform->lut[EPAPER_RATES_AT + index / 2] >> (index % 2 ? 0 : 4)) & 0x0f;
		return rate > 8 ? 80000 / (2 * rate - 15) : 40000 / (rate ?: 1);
	default:
		/* The SSD1677's rate codes are not published. */
		return 20000;
	}
}

/* Where a group's timing is: TPA TPB TPC TPD RP, or TPA TPB SRAB TPC TPD SRCD RP */
static unsigned int epaper_timing_size(const struct epaper_controller *controller)
{
	return controller->lut_format == EPAPER_LUT_SSD1680 ? 7 : 5;
}

static unsigned int epaper_timing_at(const struct epaper_controller *controller, unsigned int index)
{
	return EPAPER_LUT_TABLES * controller->lut_groups + epaper_timing_size(controller) * index;
}

void epaper_lut_decode(const struct epaper_glass *glass, const struct epaper_waveform *waveform,
		       unsigned int index, struct epaper_lut_group *group)
{
	const struct epaper_controller *controller = glass->controller;
	const u8 *timing = waveform->lut + epaper_timing_at(controller, index);
	unsigned int pair_size = epaper_timing_size(controller) / 2, table, phase;

	for (phase = 0; phase < EPAPER_LUT_PHASES; phase++) {
		const u8 *pair = timing + phase / 2 * pair_size;

		for (table = 0; table < EPAPER_LUT_TABLES; table++) {
			u8 levels = waveform->lut[table * controller->lut_groups + index];

			group->level[table][phase] = (levels >> (6 - 2 * phase)) & 3;
		}
		group->frames[phase] = pair[phase % 2];
		group->pair_runs[phase / 2] = pair_size == 3 ? pair[2] + 1 : 1;
	}
	group->runs = timing[2 * pair_size] + 1;
	group->frame_us = epaper_frame_us(glass, waveform, index);
}

static u64 epaper_phase_us(const struct epaper_lut_group *group, unsigned int phase)
{
	return (u64)group->frames[phase] * group->pair_runs[phase / 2] * group->runs *
	       group->frame_us;
}

u64 epaper_lut_duration_ms(const struct epaper_glass *glass,
			   const struct epaper_waveform *waveform)
{
	struct epaper_lut_group group;
	unsigned int index, phase;
	u64 us = 0;

	for (index = 0; index < glass->controller->lut_groups; index++) {
		epaper_lut_decode(glass, waveform, index, &group);
		for (phase = 0; phase < EPAPER_LUT_PHASES; phase++)
			us += epaper_phase_us(&group, phase);
	}
	return div_u64(us, 1000);
}

/* Returns the net drive on a pixel that follows @table, in millivolt microseconds. */
s64 epaper_lut_balance(const struct epaper_glass *glass, const struct epaper_waveform *waveform,
		       unsigned int table)
{
	const int mv[] = {
		[EPAPER_VSH1] = epaper_vsh_mv(waveform->drive.vsh1),
		[EPAPER_VSL] = epaper_vsl_mv(glass->controller, waveform->drive.vsl),
		[EPAPER_VSH2] = epaper_vsh_mv(waveform->drive.vsh2),
	};
	struct epaper_lut_group group;
	unsigned int index, phase;
	s64 sum = 0;

	for (index = 0; index < glass->controller->lut_groups; index++) {
		epaper_lut_decode(glass, waveform, index, &group);
		for (phase = 0; phase < EPAPER_LUT_PHASES; phase++)
			sum += (s64)epaper_phase_us(&group, phase) *
			       (mv[group.level[table][phase]] -
				mv[group.level[EPAPER_LUT_VCOM][phase]]);
	}
	return sum;
}

/* Generated groups use phases A and B only, which are at the same place in every layout. */
static void epaper_set_timing(const struct epaper_controller *controller, u8 *lut,
			      unsigned int index, u8 a, u8 b, u8 runs)
{
	u8 *timing = lut + epaper_timing_at(controller, index);

	timing[0] = a;
	timing[1] = b;
	timing[epaper_timing_size(controller) - 1] = runs - 1;
}

static u8 epaper_levels(enum epaper_level a, enum epaper_level b)
{
	return a << 6 | b << 4;
}

/**
 * epaper_lut_generate - Build a black and white waveform from a panel's recipe
 * @glass: The glass
 * @kind: Full or partial
 * @waveform: Gets the result
 *
 * A full waveform nets to zero for every pixel. A partial one does so over a
 * change and its reverse, apart from the top-up that unchanged pixels get.
 *
 * Return: false if the panel has no recipe for @kind.
 */
bool epaper_lut_generate(const struct epaper_glass *glass, enum epaper_waveform_kind kind,
			 struct epaper_waveform *waveform)
{
	const struct epaper_controller *controller = glass->controller;
	const struct epaper_recipe *recipe = glass->recipe;
	bool partial = kind == EPAPER_WAVEFORM_PARTIAL;
	u8 *lut = waveform->lut;
	unsigned int table;

	if (!recipe || !(partial ? recipe->pulse : recipe->swing))
		return false;

	*waveform = (struct epaper_waveform){
		.kind = kind,
		.drive = recipe->drive,
	};
	for (table = 0; table < EPAPER_LUT_VCOM; table++) {
		enum epaper_level towards = table & 1 ? EPAPER_VSL : EPAPER_VSH1;
		enum epaper_level away = table & 1 ? EPAPER_VSH1 : EPAPER_VSL;
		u8 *levels = lut + table * controller->lut_groups;
		bool changes = table == 1 || table == 2;

		if (partial) {
			levels[0] = epaper_levels(changes ? towards : EPAPER_HOLD, towards);
		} else {
			levels[0] = epaper_levels(away, EPAPER_HOLD);
			levels[1] = epaper_levels(EPAPER_VSH1, EPAPER_VSL);
			levels[2] = epaper_levels(towards, EPAPER_HOLD);
		}
	}
	if (partial) {
		epaper_set_timing(controller, lut, 0, recipe->pulse, recipe->top_up, 1);
		epaper_set_timing(controller, lut, 1, recipe->rest, 0, 1);
		waveform->drive.vcom = recipe->partial_vcom ?: recipe->drive.vcom;
	} else {
		epaper_set_timing(controller, lut, 0, recipe->swing, 0, 1);
		epaper_set_timing(controller, lut, 1, recipe->shake, recipe->shake, recipe->shakes);
		epaper_set_timing(controller, lut, 2, recipe->swing, recipe->rest, 1);
	}
	if (controller->lut_format == EPAPER_LUT_SSD1680)
		memset(lut + EPAPER_RATES_AT, EPAPER_RATE_50_HZ * 0x11, controller->lut_groups / 2);
	return true;
}
