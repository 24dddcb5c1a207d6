/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_LUT_H
#define EPAPER_LUT_H

#include "epaper_glass.h"

#define EPAPER_LUT_MAX_SIZE	160
#define EPAPER_LUT_PHASES	4

/* A pixel follows table 2 x RAM 0x26 + RAM 0x24. The fifth table is VCOM's. */
#define EPAPER_LUT_VCOM		4
#define EPAPER_LUT_TABLES	5

enum epaper_level { EPAPER_HOLD, EPAPER_VSH1, EPAPER_VSL, EPAPER_VSH2 };

enum epaper_waveform_kind { EPAPER_WAVEFORM_FULL, EPAPER_WAVEFORM_PARTIAL };

/* A LUT with all that it needs. This is also a record of a waveform file. */
struct epaper_waveform {
	u8 kind;
	s8 min_celsius, max_celsius;	/* both included */
	u8 reserved;
	struct epaper_drive drive;
	u8 lut[EPAPER_LUT_MAX_SIZE];
};

/**
 * struct epaper_lut_group - Four phases of a LUT, decoded
 * @level: What each table drives in each phase
 * @frames: The length of each phase
 * @pair_runs: How often phases A and B run before C and D do, and how often those
 * @runs: How often the whole group runs
 * @frame_us: The length of a frame
 */
struct epaper_lut_group {
	u8 level[EPAPER_LUT_TABLES][EPAPER_LUT_PHASES];
	u8 frames[EPAPER_LUT_PHASES];
	unsigned int pair_runs[2], runs, frame_us;
};

/* Each returns millivolts, or 0 for a code that is not in the chip's table. */
int epaper_vgh_mv(const struct epaper_controller *controller, u8 code);
int epaper_vsh_mv(u8 code);
int epaper_vsl_mv(const struct epaper_controller *controller, u8 code);
int epaper_vcom_mv(u8 code);

void epaper_lut_decode(const struct epaper_glass *glass, const struct epaper_waveform *waveform,
		       unsigned int index, struct epaper_lut_group *group);
u64 epaper_lut_duration_ms(const struct epaper_glass *glass,
			   const struct epaper_waveform *waveform);
s64 epaper_lut_balance(const struct epaper_glass *glass, const struct epaper_waveform *waveform,
		       unsigned int table);
bool epaper_lut_generate(const struct epaper_glass *glass, enum epaper_waveform_kind kind,
			 struct epaper_waveform *waveform);

#endif
