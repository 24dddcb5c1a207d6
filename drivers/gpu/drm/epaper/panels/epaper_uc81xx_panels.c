// SPDX-License-Identifier: GPL-2.0-only
/* UltraChip's controllers, and the glass and boards that have them. */

#include "epaper_panels.h"

/* The datasheet's "LUT from Flash" flow */
static const struct epaper_step depg0750_setup[] = {
	EPAPER_SEND(0x06, 0xd7, 0xd7, 0x2f),		/* booster soft start */
	EPAPER_SEND(0x01, 0x37, 0x00, 0x19, 0x3c),	/* internal supplies, red levels */
	EPAPER_SEND(0x00, 0x0f, 0x00),			/* scan up and to the right */
	EPAPER_SEND(0x82, 0x1e),			/* VCOM -1.5 V */
	{ }
};

static const struct epaper_step gdew075t8_setup[] = {
	EPAPER_SEND(0x06, 0xc7, 0xcc, 0x28),		/* booster soft start */
	EPAPER_SEND(0x01, 0x37, 0x00),			/* internal supplies */
	EPAPER_SEND(0x00, 0xcf, 0x08),			/* scan up and to the right */
	EPAPER_SEND(0x82, 0x1e),			/* VCOM -1.5 V */
	{ }
};

static const struct epaper_step gdew075z09_setup[] = {
	EPAPER_SEND(0x06, 0xc7, 0xcc, 0x15),		/* booster soft start */
	EPAPER_SEND(0x01, 0x37, 0x00),			/* internal supplies */
	EPAPER_SEND(0x00, 0xcf, 0x08),			/* scan up and to the right */
	EPAPER_SEND(0x82, 0x28),			/* VCOM -2.0 V */
	{ }
};

/* Without GxEPD2's power saving register, dithered pictures fade on 7.5" glass. */
static const struct epaper_step gdew075t7_setup[] = {
	EPAPER_SEND(0x06, 0x17, 0x17, 0x28, 0x17),	/* booster soft start */
	EPAPER_SEND(0x01, 0x07, 0x07, 0x3f, 0x3f),	/* internal supplies, +15 V and -15 V */
	EPAPER_SEND(0xe3, 0x22),			/* power saving */
	{ }
};

/* The later glass has Waveshare's values for full and fast refreshes, and GxEPD2's for partial. */
static const struct epaper_step gdey075t7_full[] = {
	EPAPER_SEND(0x06, 0x17, 0x17, 0x28, 0x17),	/* booster soft start */
	EPAPER_SEND(0x01, 0x07, 0x07, 0x28, 0x17),	/* internal supplies, +10.4 V and -7 V */
	EPAPER_SEND(0xe3, 0x22),			/* power saving */
	{ }
};

static const struct epaper_step gdey075t7_fast[] = {
	EPAPER_SEND(0x06, 0x27, 0x27, 0x18, 0x17),	/* booster soft start */
	EPAPER_SEND(0xe3, 0x22),			/* power saving */
	{ }
};

static const struct epaper_step gdew075z08_setup[] = {
	EPAPER_SEND(0x06, 0x17, 0x17, 0x28, 0x17),	/* booster soft start */
	EPAPER_SEND(0x01, 0x07, 0x07, 0x3f, 0x3f),	/* internal supplies, source levels */
	{ }
};

static const struct epaper_glass uc8159_generic = { .pll = 0x3c, .setup = gdew075t8_setup };

static const struct epaper_controller uc8159 = {
	.name = "uc8159", .compatible = "ultrachip,uc8159", .family = EPAPER_UC8159,
	.sources = 640, .gates = 480, .min_gates = 2, .max_hz = 10000000,
	.generic = &uc8159_generic,
};

static const struct epaper_controller uc8179 = {
	.name = "uc8179", .compatible = "ultrachip,uc8179", .family = EPAPER_UC8179,
	.sources = 800, .gates = 600, .min_gates = 2, .max_hz = 10000000,
};

static const struct epaper_glass depg0750rhu590f1 = {
	EPAPER_GLASS(uc8159, BWR, 640, 384, 163, 98),
	.pll = 0x3a, .setup = depg0750_setup,
};

static const struct epaper_glass gdew075t8 = {
	EPAPER_GLASS(uc8159, BW, 640, 384, 163, 98),
	.pll = 0x3c, .setup = gdew075t8_setup,
};

static const struct epaper_glass gdew075z09 = {
	EPAPER_GLASS(uc8159, BWR, 640, 384, 163, 98),
	.pll = 0x3a, .cool_pll = 0x3c, .setup = gdew075z09_setup,
};

static const struct epaper_glass gdey075t7 = {
	EPAPER_GLASS(uc8179, BW, 800, 480, 163, 98),
	.otp_partial = true, .fast_celsius = 0x5a,
	.setup_for = { gdey075t7_full, gdey075t7_fast, gdew075t7_setup },
};

static const struct epaper_glass gdew075t7 = {
	EPAPER_GLASS(uc8179, BW, 800, 480, 163, 98),
	.setup = gdew075t7_setup,
};

static const struct epaper_glass gdew075z08 = {
	EPAPER_GLASS(uc8179, BWR, 800, 480, 163, 98),
	.setup = gdew075z08_setup,
};

static const struct epaper_panel panels[] = {
	{ "depg0750rhu590f1", "dke,depg0750rhu590f1", &depg0750rhu590f1 },
	{ "waveshare-7in5", "waveshare,epd-7in5", &gdew075t8 },
	{ "waveshare-7in5bc", "waveshare,epd-7in5bc", &gdew075z09 },
	{ "waveshare-7in5-v2", "waveshare,epd-7in5-v2", &gdey075t7 },
	{ "waveshare-7in5-v2-old", "waveshare,epd-7in5-v2-old", &gdew075t7 },
	{ "waveshare-7in5b-v2", "waveshare,epd-7in5b-v2", &gdew075z08 },
	{ }
};

static const struct epaper_controller *const controllers[] = {
	&uc8159, &uc8179, NULL
};

const struct epaper_catalogue epaper_uc81xx_catalogue = { controllers, panels };
