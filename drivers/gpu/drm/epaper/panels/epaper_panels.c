// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controllers and panels, as data. Documentation/panels.rst gives the
 * evidence for each entry. After a change here, run scripts/generate.
 */

#include "epaper_panels.h"

const struct epaper_controller epaper_controllers[EPAPER_MODELS] = {
	[EPAPER_MODEL_SSD1675A] = {
		.name = "ssd1675a", .compatible = "solomon,ssd1675a", .family = EPAPER_SSD16XX,
		.sources = 160, .gates = 296, .min_gates = 16, .max_hz = 20000000,
		.lut_format = EPAPER_LUT_SSD1675, .lut_groups = 7, .lut_size = 70,
		.min_vgh = 0x03, .min_vsl = 0x1a,
		.pingpong_size = 7,
	},
	[EPAPER_MODEL_SSD1675B] = {
		.name = "ssd1675b", .compatible = "solomon,ssd1675b", .family = EPAPER_SSD16XX,
		.sources = 160, .gates = 296, .min_gates = 16, .max_hz = 20000000,
		.lut_format = EPAPER_LUT_SSD1675, .lut_groups = 10, .lut_size = 100,
		.min_vgh = 0x07, .min_vsl = 0x1a,
		.pingpong_size = 10,
	},
	[EPAPER_MODEL_SSD1619A] = {
		.name = "ssd1619a", .compatible = "solomon,ssd1619a", .family = EPAPER_SSD16XX,
		.sources = 400, .gates = 300, .min_gates = 16, .max_hz = 20000000,
		.lut_format = EPAPER_LUT_SSD1675, .lut_groups = 7, .lut_size = 70,
		.min_vgh = 0x03, .min_vsl = 0x1a,
	},
	[EPAPER_MODEL_SSD1680] = {
		.name = "ssd1680", .compatible = "solomon,ssd1680", .family = EPAPER_SSD16XX,
		.sources = 176, .gates = 296, .min_gates = 16, .max_hz = 20000000,
		.lut_format = EPAPER_LUT_SSD1680, .lut_groups = 12, .lut_size = 153,
		.min_vgh = 0x03, .min_vsl = 0x0a,
		.pingpong_size = 10, .source_range = true, .long_options = true,
	},
	[EPAPER_MODEL_SSD1681] = {
		.name = "ssd1681", .compatible = "solomon,ssd1681", .family = EPAPER_SSD16XX,
		.sources = 200, .gates = 200, .min_gates = 16, .max_hz = 20000000,
		.lut_format = EPAPER_LUT_SSD1680, .lut_groups = 12, .lut_size = 153,
		.min_vgh = 0x03, .min_vsl = 0x0a,
		.pingpong_size = 10,
	},
	[EPAPER_MODEL_SSD1683] = {
		.name = "ssd1683", .compatible = "solomon,ssd1683", .family = EPAPER_SSD16XX,
		.sources = 400, .gates = 300, .min_gates = 16, .max_hz = 20000000,
		.long_options = true, .short_celsius = true,
	},
	[EPAPER_MODEL_SSD1677] = {
		.name = "ssd1677", .compatible = "solomon,ssd1677", .family = EPAPER_SSD16XX,
		.sources = 960, .gates = 680, .min_gates = 300, .max_hz = 20000000,
		.lut_format = EPAPER_LUT_SSD1677, .lut_groups = 10, .lut_size = 105,
		.min_vgh = 0x07, .min_vsl = 0x1a,
		.pingpong_size = 10, .x_in_pixels = true, .sleep_drops_ram = true,
	},
	[EPAPER_MODEL_UC8159] = {
		.name = "uc8159", .compatible = "ultrachip,uc8159", .family = EPAPER_UC8159,
		.sources = 640, .gates = 480, .min_gates = 2, .max_hz = 10000000,
	},
	[EPAPER_MODEL_UC8179] = {
		.name = "uc8179", .compatible = "ultrachip,uc8179", .family = EPAPER_UC8179,
		.sources = 800, .gates = 600, .min_gates = 2, .max_hz = 10000000,
	},
};

/* Each .drive is VGH, VSH1, VSH2, VSL, VCOM, dummy lines, gate width, end option. */

static const struct epaper_recipe depg0154 = {
	.drive = { 0x17, 0x41, 0x00, 0x32, 0x52, 0x11, 0x0d },
	.pulse = 30, .top_up = 2,
};

/* No cold waveform is published: this is the shape that suits DEPG0154 glass. */
static const struct epaper_recipe gdem0154 = {
	.drive = { 0x17, 0x41, 0x00, 0x32, 0x52, 0x11, 0x0d },
	.swing = 30, .shakes = 4, .shake = 15,
};

/* Generates nothing. "epaperctl waveform" puts these values beside the maker's LUT. */
static const struct epaper_recipe depg0420 = {
	.drive = { 0x17, 0x41, 0xac, 0x32, 0x4b, 0x2c, 0x0a },
};

static const struct epaper_recipe gdeh0213 = {
	.drive = { 0x15, 0x41, 0xa8, 0x32, 0x55, 0x30, 0x0a },
	.swing = 15, .shakes = 3, .shake = 15,
	.pulse = 10, .partial_vcom = 0x26,
};

/* The same glass on an SSD1675B, as Adafruit and GxEPD2 drive it */
static const struct epaper_recipe gdeh0213b73 = {
	.drive = { 0x15, 0x41, 0xa8, 0x32, 0x50, 0x2c, 0x0b },
	.swing = 15, .shakes = 4, .shake = 15,
	.pulse = 10, .partial_vcom = 0x26,
};

static const struct epaper_recipe dke_ssd1680 = {
	.drive = { 0x17, 0x41, 0xa8, 0x32, .end_option = 0x22 },
	.pulse = 30, .top_up = 1, .rest = 1,
};

static const struct epaper_recipe waveshare_ssd1680 = {
	.drive = { 0x17, 0x41, 0x00, 0x32, 0x36, .end_option = 0x22 },
	.swing = 15, .shakes = 3, .shake = 15,
	.pulse = 20, .top_up = 1, .rest = 1,
};

/*
 * Pimoroni's registers, which "epaperctl waveform" puts beside its LUTs. They
 * give frames of 4.8 ms on the pHAT and 6.8 ms on the wHAT.
 */
static const struct epaper_recipe inky_phat = {
	.drive = { 0x17, 0x41, 0xac, 0x32, 0x3c, 0x07, 0x04 },
	.swing = 124, .shakes = 4, .shake = 62,
	.pulse = 83, .top_up = 4, .rest = 4,
};

static const struct epaper_recipe inky_what = {
	.drive = { 0x17, 0x41, 0xac, 0x32, 0x3c, 0x07, 0x04 },
	.swing = 88, .shakes = 4, .shake = 44,
	.pulse = 59, .top_up = 3, .rest = 3,
};

static const struct epaper_recipe inky_phat_red = {
	.drive = { 0x17, 0x41, 0xac, 0x32, 0x3c, 0x07, 0x04 },
};

static const struct epaper_recipe inky_what_red = {
	.drive = { 0x17, 0x30, 0xac, 0x22, 0x3c, 0x07, 0x04 },
};

static const struct epaper_recipe inky_yellow = {
	.drive = { 0x17, EPAPER_YELLOW_VSH1, 0xac, 0x32, 0x3c, 0x07, 0x04 },
};

static const struct epaper_register gdeq0426_setup[] = {
	{ 0x0c, 5, { 0xae, 0xc7, 0xc3, 0xc0, 0x80 } },	/* booster soft start */
	{ }
};

/* The datasheet's "LUT from Flash" flow */
static const struct epaper_register depg0750_setup[] = {
	{ 0x06, 3, { 0xd7, 0xd7, 0x2f } },		/* booster soft start */
	{ 0x01, 4, { 0x37, 0x00, 0x19, 0x3c } },	/* internal supplies, red levels */
	{ 0x00, 2, { 0x0f, 0x00 } },			/* scan up and to the right */
	{ 0x82, 1, { 0x1e } },				/* VCOM -1.5 V */
	{ }
};

static const struct epaper_register gdew075t8_setup[] = {
	{ 0x06, 3, { 0xc7, 0xcc, 0x28 } },		/* booster soft start */
	{ 0x01, 2, { 0x37, 0x00 } },			/* internal supplies */
	{ 0x00, 2, { 0xcf, 0x08 } },			/* scan up and to the right */
	{ 0x82, 1, { 0x1e } },				/* VCOM -1.5 V */
	{ }
};

static const struct epaper_register gdew075z09_setup[] = {
	{ 0x06, 3, { 0xc7, 0xcc, 0x15 } },		/* booster soft start */
	{ 0x01, 2, { 0x37, 0x00 } },			/* internal supplies */
	{ 0x00, 2, { 0xcf, 0x08 } },			/* scan up and to the right */
	{ 0x82, 1, { 0x28 } },				/* VCOM -2.0 V */
	{ }
};

/* Without GxEPD2's power saving register, dithered pictures fade on 7.5" glass. */
static const struct epaper_register gdew075t7_setup[] = {
	{ 0x06, 4, { 0x17, 0x17, 0x28, 0x17 } },	/* booster soft start */
	{ 0x01, 4, { 0x07, 0x07, 0x3f, 0x3f } },	/* internal supplies, +15 V and -15 V */
	{ 0xe3, 1, { 0x22 } },				/* power saving */
	{ }
};

/* The later glass has Waveshare's values for full and fast refreshes, and GxEPD2's for partial. */
static const struct epaper_register gdey075t7_full[] = {
	{ 0x06, 4, { 0x17, 0x17, 0x28, 0x17 } },	/* booster soft start */
	{ 0x01, 4, { 0x07, 0x07, 0x28, 0x17 } },	/* internal supplies, +10.4 V and -7 V */
	{ 0xe3, 1, { 0x22 } },				/* power saving */
	{ }
};

static const struct epaper_register gdey075t7_fast[] = {
	{ 0x06, 4, { 0x27, 0x27, 0x18, 0x17 } },	/* booster soft start */
	{ 0xe3, 1, { 0x22 } },				/* power saving */
	{ }
};

static const struct epaper_register gdew075z08_setup[] = {
	{ 0x06, 4, { 0x17, 0x17, 0x28, 0x17 } },	/* booster soft start */
	{ 0x01, 4, { 0x07, 0x07, 0x3f, 0x3f } },	/* internal supplies, source levels */
	{ }
};

const struct epaper_panel epaper_generic_panels[] = {
	[EPAPER_SSD16XX] = { .name = "generic" },
	[EPAPER_UC8159] = { .name = "generic", .pll = 0x3c, .setup = gdew075t8_setup },
	[EPAPER_UC8179] = { .name = "generic" },
};

#define EPAPER_PANEL(_name, _compatible, _model, _width, _height, _width_mm, _height_mm) \
	.name = (_name), .compatible = (_compatible), \
	.controller = &epaper_controllers[EPAPER_MODEL_##_model], \
	.width = (_width), .height = (_height), .width_mm = (_width_mm), .height_mm = (_height_mm)

const struct epaper_panel epaper_panels[] = {
	{
		EPAPER_PANEL("depg0154bns75af0", "dke,depg0154bns75af0",
			     SSD1675A, 152, 152, 28, 28),
		.recipe = &depg0154,
	}, {
		EPAPER_PANEL("gdem0154e97lt", "gooddisplay,gdem0154e97lt",
			     SSD1675A, 152, 152, 28, 28),
		.recipe = &gdem0154,
	}, {
		EPAPER_PANEL("gdem0154e97lt-ssd1675b", "gooddisplay,gdem0154e97lt",
			     SSD1675B, 152, 152, 28, 28),
		.recipe = &gdem0154,
	}, {
		EPAPER_PANEL("depg0420r01", "dke,depg0420r01",
			     SSD1619A, 400, 300, 85, 64),
		.inks = EPAPER_BWR, .recipe = &depg0420,
	}, {
		EPAPER_PANEL("depg0266rws800f34", "dke,depg0266rws800f34",
			     SSD1680, 152, 296, 31, 60),
		.inks = EPAPER_BWR, .source_offset = 8, .wear_interval = 150,
	}, {
		EPAPER_PANEL("depg0750rhu590f1", "dke,depg0750rhu590f1",
			     UC8159, 640, 384, 163, 98),
		.inks = EPAPER_BWR, .pll = 0x3a, .setup = depg0750_setup,
	}, {
		EPAPER_PANEL("waveshare-1in54-v2", "waveshare,epd-1in54-v2",
			     SSD1681, 200, 200, 28, 28),
		.otp_partial = true,
	}, {
		EPAPER_PANEL("waveshare-1in54b-v2", "waveshare,epd-1in54b-v2",
			     SSD1681, 200, 200, 28, 28),
		.inks = EPAPER_BWR,
	}, {
		EPAPER_PANEL("waveshare-2in13-v2", "waveshare,epd-2in13-v2",
			     SSD1675A, 122, 250, 24, 49),
		.recipe = &gdeh0213,
	}, {
		EPAPER_PANEL("waveshare-2in13-v2-ssd1675b", "waveshare,epd-2in13-v2",
			     SSD1675B, 122, 250, 24, 49),
		.recipe = &gdeh0213b73,
	}, {
		EPAPER_PANEL("waveshare-2in13-v3", "waveshare,epd-2in13-v3",
			     SSD1680, 122, 250, 24, 49),
		.source_offset = 8, .recipe = &waveshare_ssd1680,
	}, {
		EPAPER_PANEL("waveshare-2in13-v4", "waveshare,epd-2in13-v4",
			     SSD1680, 122, 250, 24, 49),
		.source_offset = 8, .otp_partial = true, .fast_celsius = 0x64,
	}, {
		EPAPER_PANEL("waveshare-2in13b-v4", "waveshare,epd-2in13b-v4",
			     SSD1680, 122, 250, 24, 49),
		.inks = EPAPER_BWR, .source_offset = 8,
	}, {
		EPAPER_PANEL("waveshare-2in66", "waveshare,epd-2in66",
			     SSD1680, 152, 296, 31, 60),
		.source_offset = 8, .recipe = &dke_ssd1680,
	}, {
		EPAPER_PANEL("waveshare-2in66b", "waveshare,epd-2in66b",
			     SSD1680, 152, 296, 31, 60),
		.inks = EPAPER_BWR, .source_offset = 8,
	}, {
		EPAPER_PANEL("waveshare-2in7-v2", "waveshare,epd-2in7-v2",
			     SSD1680, 176, 264, 38, 57),
		.scan_gates = 296, .otp_partial = true, .fast_celsius = 0x64,
	}, {
		EPAPER_PANEL("waveshare-2in9-v2", "waveshare,epd-2in9-v2",
			     SSD1680, 128, 296, 29, 67),
		.source_offset = 8, .recipe = &waveshare_ssd1680,
	}, {
		EPAPER_PANEL("waveshare-4in2-v2", "waveshare,epd-4in2-v2",
			     SSD1683, 400, 300, 85, 64),
		.otp_partial = true, .fast_celsius = 0x6e,
	}, {
		EPAPER_PANEL("waveshare-4in26", "waveshare,epd-4in26",
			     SSD1677, 800, 480, 93, 56),
		.split_gates = true, .flip_y = true, .otp_partial = true,
		.fast_celsius = 0x5a, .setup = gdeq0426_setup,
	}, {
		EPAPER_PANEL("waveshare-7in5", "waveshare,epd-7in5",
			     UC8159, 640, 384, 163, 98),
		.pll = 0x3c, .setup = gdew075t8_setup,
	}, {
		EPAPER_PANEL("waveshare-7in5bc", "waveshare,epd-7in5bc",
			     UC8159, 640, 384, 163, 98),
		.inks = EPAPER_BWR, .pll = 0x3a, .cool_pll = 0x3c, .setup = gdew075z09_setup,
	}, {
		EPAPER_PANEL("waveshare-7in5-v2", "waveshare,epd-7in5-v2",
			     UC8179, 800, 480, 163, 98),
		.otp_partial = true, .fast_celsius = 0x5a,
		.setup_for = { gdey075t7_full, gdey075t7_fast, gdew075t7_setup },
	}, {
		EPAPER_PANEL("waveshare-7in5-v2-old", "waveshare,epd-7in5-v2-old",
			     UC8179, 800, 480, 163, 98),
		.setup = gdew075t7_setup,
	}, {
		EPAPER_PANEL("waveshare-7in5b-v2", "waveshare,epd-7in5b-v2",
			     UC8179, 800, 480, 163, 98),
		.inks = EPAPER_BWR, .setup = gdew075z08_setup,
	}, {
		EPAPER_PANEL("weact-1in54", "weact,epd-1in54",
			     SSD1681, 200, 200, 28, 28),
		.otp_partial = true,
	}, {
		EPAPER_PANEL("weact-2in13", "weact,epd-2in13",
			     SSD1680, 122, 250, 24, 49),
		.source_offset = 8, .scan_gates = 296, .recipe = &dke_ssd1680,
	}, {
		EPAPER_PANEL("weact-2in13b", "weact,epd-2in13b",
			     SSD1680, 122, 250, 24, 49),
		.inks = EPAPER_BWR, .source_offset = 8, .scan_gates = 296,
	}, {
		EPAPER_PANEL("weact-2in9", "weact,epd-2in9",
			     SSD1680, 128, 296, 29, 67),
		.source_offset = 8, .recipe = &dke_ssd1680,
	}, {
		EPAPER_PANEL("weact-2in9b", "weact,epd-2in9b",
			     SSD1680, 128, 296, 29, 67),
		.inks = EPAPER_BWR, .source_offset = 8,
	}, {
		EPAPER_PANEL("weact-4in2", "weact,epd-4in2",
			     SSD1683, 400, 300, 85, 64),
		.otp_partial = true, .fast_celsius = 0x6e,
	}, {
		EPAPER_PANEL("inky-phat-v1-black", "pimoroni,inky-phat-v1-black",
			     SSD1675A, 104, 212, 24, 49),
		.recipe = &inky_phat,
	}, {
		EPAPER_PANEL("inky-phat-v1-red", "pimoroni,inky-phat-v1-red",
			     SSD1675A, 104, 212, 24, 49),
		.inks = EPAPER_BWR, .recipe = &inky_phat_red,
	}, {
		EPAPER_PANEL("inky-phat-v1-yellow", "pimoroni,inky-phat-v1-yellow",
			     SSD1675A, 104, 212, 24, 49),
		.inks = EPAPER_BWY, .recipe = &inky_yellow,
	}, {
		EPAPER_PANEL("inky-phat-v2-black", "pimoroni,inky-phat-v2-black",
			     SSD1680, 122, 250, 24, 49),
		.source_offset = 8, .recipe = &dke_ssd1680,
	}, {
		EPAPER_PANEL("inky-phat-v2-red", "pimoroni,inky-phat-v2-red",
			     SSD1680, 122, 250, 24, 49),
		.inks = EPAPER_BWR, .source_offset = 8,
	}, {
		EPAPER_PANEL("inky-phat-v2-yellow", "pimoroni,inky-phat-v2-yellow",
			     SSD1680, 122, 250, 24, 49),
		.inks = EPAPER_BWY, .source_offset = 8,
	}, {
		EPAPER_PANEL("inky-what-v1-black", "pimoroni,inky-what-v1-black",
			     SSD1619A, 400, 300, 85, 64),
		.recipe = &inky_what,
	}, {
		EPAPER_PANEL("inky-what-v1-red", "pimoroni,inky-what-v1-red",
			     SSD1619A, 400, 300, 85, 64),
		.inks = EPAPER_BWR, .recipe = &inky_what_red,
	}, {
		EPAPER_PANEL("inky-what-v1-yellow", "pimoroni,inky-what-v1-yellow",
			     SSD1619A, 400, 300, 85, 64),
		.inks = EPAPER_BWY, .recipe = &inky_yellow,
	}, {
		EPAPER_PANEL("inky-what-v2-black", "pimoroni,inky-what-v2-black",
			     SSD1683, 400, 300, 85, 64),
	}, {
		EPAPER_PANEL("inky-what-v2-red", "pimoroni,inky-what-v2-red",
			     SSD1683, 400, 300, 85, 64),
		.inks = EPAPER_BWR,
	}, {
		EPAPER_PANEL("inky-what-v2-yellow", "pimoroni,inky-what-v2-yellow",
			     SSD1683, 400, 300, 85, 64),
		.inks = EPAPER_BWY,
	}, {
		EPAPER_PANEL("adafruit-2in13-ssd1675", "adafruit,bonnet-2in13",
			     SSD1675A, 122, 250, 24, 49),
		.recipe = &gdeh0213,
	}, {
		EPAPER_PANEL("adafruit-2in13-ssd1675b", "adafruit,bonnet-2in13",
			     SSD1675B, 122, 250, 24, 49),
		.recipe = &gdeh0213b73,
	}, {
		EPAPER_PANEL("adafruit-2in13-ssd1680", "adafruit,bonnet-2in13",
			     SSD1680, 122, 250, 24, 49),
		.source_offset = 8, .recipe = &dke_ssd1680,
	}, {
		EPAPER_PANEL("adafruit-2in13-b74", "adafruit,bonnet-2in13-b74",
			     SSD1680, 122, 250, 24, 49),
		.source_offset = 8, .otp_partial = true, .fast_celsius = 0x64,
	},
	{ }
};
