/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_PANELS_H
#define EPAPER_PANELS_H

#include <linux/types.h>

#include "pixels/epaper_inks.h"
#include "refresh/epaper_policy.h"

/* First compatible of a panel that the device tree itself describes */
#define EPAPER_GENERIC_COMPATIBLE	"epaper-panel"

enum epaper_family { EPAPER_SSD16XX, EPAPER_UC8159, EPAPER_UC8179 };

enum epaper_model {
	EPAPER_MODEL_SSD1675A,
	EPAPER_MODEL_SSD1675B,
	EPAPER_MODEL_SSD1619A,
	EPAPER_MODEL_SSD1680,
	EPAPER_MODEL_SSD1681,
	EPAPER_MODEL_SSD1683,
	EPAPER_MODEL_SSD1677,
	EPAPER_MODEL_UC8159,
	EPAPER_MODEL_UC8179,
	EPAPER_MODELS
};

/* LUT layouts, each named after the first chip that had it */
enum epaper_lut_format {
	EPAPER_LUT_NONE,	/* the driver gives this chip no LUT */
	EPAPER_LUT_SSD1675,	/* frame time from two registers */
	EPAPER_LUT_SSD1677,	/* the same groups, then frame rates */
	EPAPER_LUT_SSD1680,	/* groups whose halves repeat, then frame rates */
};

/**
 * struct epaper_controller - What a controller chip can do
 * @name: As in waveform files and on command lines
 * @compatible: The second compatible of its panels
 * @family: Its command set
 * @sources: RAM width in pixels
 * @gates: RAM height in pixels
 * @min_gates: The fewest gates that it can scan
 * @max_hz: SPI write clock limit
 * @lut_format: Layout of a LUT from the host
 * @lut_groups: Groups of four phases in a LUT
 * @lut_size: Bytes in a LUT
 * @min_vgh: Lowest gate voltage code
 * @min_vsl: Lowest code of the negative source voltage
 * @pingpong_size: Parameters of the ping-pong command, or 0 if it has none
 * @source_range: Can leave out the eight sources at each end
 * @long_options: The RAM options command takes a second byte
 * @short_celsius: The temperature register is one byte, not two
 * @x_in_pixels: X addresses are 16-bit pixel numbers, not 8-bit byte numbers
 * @sleep_drops_ram: Has only the deep sleep mode that loses RAM
 */
struct epaper_controller {
	const char *name;
	const char *compatible;
	enum epaper_family family;
	u16 sources, gates, min_gates;
	u32 max_hz;
	enum epaper_lut_format lut_format;
	u8 lut_groups, lut_size;
	u8 min_vgh, min_vsl;
	u8 pingpong_size;
	bool source_range, long_options, short_celsius, x_in_pixels, sleep_drops_ram;
};

/* Pimoroni gives yellow glass this VSH1, which is below every datasheet's table. */
#define EPAPER_YELLOW_VSH1	0x07

/* The registers that go with an SSD16xx LUT, as the chip's own codes */
struct epaper_drive {
	u8 vgh, vsh1, vsh2, vsl;
	u8 vcom;			/* 0 keeps the value in the panel's OTP */
	u8 dummy_lines, gate_width;	/* EPAPER_LUT_SSD1675 only */
	u8 end_option;			/* EPAPER_LUT_SSD1680 only */
};

/**
 * struct epaper_recipe - How to generate black and white LUTs for a glass
 * @drive: Voltages and frame time
 * @swing: Full refresh: frames away from the target, and again towards it; 0 for none
 * @shakes: Full refresh: black and white cycles between the two swings
 * @shake: Full refresh: frames in each half of such a cycle
 * @pulse: Partial refresh: frames that only changed pixels get; 0 for none
 * @top_up: Partial refresh: frames that all pixels then get
 * @rest: Frames at 0 V that end either kind, and discharge the pixels
 * @partial_vcom: Replaces the VCOM of @drive in a partial refresh, unless 0
 */
struct epaper_recipe {
	struct epaper_drive drive;
	u8 swing, shakes, shake;
	u8 pulse, top_up, rest, partial_vcom;
};

/* A list of these ends with a count of 0. */
struct epaper_register {
	u8 opcode, count, value[5];
};

/**
 * struct epaper_panel - A glass on a controller
 * @name: As on command lines and as the overlay's parameter
 * @compatible: Its first compatible
 * @controller: Its chip
 * @width: Sources
 * @height: Gates
 * @width_mm: Width of the active area
 * @height_mm: Height of the active area
 * @inks: Its inks
 * @source_offset: The chip's source that drives the first column
 * @scan_gates: Gates to scan, where the maker scans more than @height
 * @split_gates: Wired to scan all even gates before the odd ones
 * @flip_x: The first source is at the right
 * @flip_y: Gate 0 is at the bottom
 * @otp_partial: OTP holds a waveform for partial refresh
 * @fast_celsius: The made-up temperature that selects a fast waveform in OTP, or 0
 * @pll: UC8159 frame rate code
 * @cool_pll: The same for glass below 15 degrees, or 0
 * @wear_interval: Seconds between refreshes, where the maker names its own figure
 * @recipe: Drive values, and the waveforms to generate; or NULL
 * @setup: Registers that depend on the glass, or NULL
 * @setup_for: UC8179: those that depend on the kind of refresh too, or NULL
 */
struct epaper_panel {
	const char *name;
	const char *compatible;
	const struct epaper_controller *controller;
	u16 width, height, width_mm, height_mm;
	enum epaper_inks inks;
	u16 source_offset, scan_gates;
	bool split_gates, flip_x, flip_y, otp_partial;
	u8 fast_celsius, pll, cool_pll;
	u16 wear_interval;
	const struct epaper_recipe *recipe;
	const struct epaper_register *setup, *setup_for[EPAPER_REFRESH_KINDS];
};

extern const struct epaper_controller epaper_controllers[EPAPER_MODELS];
/* Ends with an entry that has no name */
extern const struct epaper_panel epaper_panels[];
/* What a panel that is not in the table starts from, by family */
extern const struct epaper_panel epaper_generic_panels[];

static inline unsigned int epaper_panel_gates(const struct epaper_panel *panel)
{
	return panel->scan_gates ?: panel->height;
}

#endif
