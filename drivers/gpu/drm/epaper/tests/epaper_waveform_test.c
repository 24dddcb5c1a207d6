// SPDX-License-Identifier: GPL-2.0-only
/* Generated waveforms, and the checks on waveform files. */

#include "panels/epaper_waveform.h"
#include "epaper_test.h"
#include "panels/epaper_panels.h"

/* 15 V for one frame at 50 Hz, with 5 % to spare, in millivolt microseconds */
#define FRAME	(15000LL * 21000)

static const struct epaper_glass *find_glass(const char *name)
{
	int i = 0;

	while (strcmp(epaper_panel_at(i)->name, name))
		i++;
	return epaper_panel_at(i)->glass;
}

static void epaper_test_generated_are_balanced(struct kunit *test)
{
	const struct epaper_panel *panel;
	struct epaper_waveform waveform;
	int generated = 0, kind, table, i;
	s64 net[4];

	for (i = 0; (panel = epaper_panel_at(i)); i++) {
		const struct epaper_glass *glass = panel->glass;

		for (kind = 0; kind < EPAPER_WAVEFORM_KINDS; kind++) {
			if (kind == EPAPER_WAVEFORM_PARTIAL ||
			    !epaper_lut_generate(glass, kind, &waveform))
				continue;
			for (table = 0; table < 4; table++)
				KUNIT_EXPECT_EQ_MSG(test,
						    epaper_lut_balance(glass, &waveform, table),
						    0, "%s", panel->name);
			generated++;
		}
		if (!epaper_lut_generate(glass, EPAPER_WAVEFORM_PARTIAL, &waveform))
			continue;
		for (table = 0; table < 4; table++)
			net[table] = epaper_lut_balance(glass, &waveform, table);
		KUNIT_EXPECT_GT(test, net[2], 7 * FRAME);
		KUNIT_EXPECT_EQ_MSG(test, net[1] + net[2], 0, "%s", panel->name);
		KUNIT_EXPECT_EQ(test, net[0] + net[3], 0);
		KUNIT_EXPECT_TRUE(test, net[0] >= 0 && net[0] <= 2 * FRAME);
		KUNIT_EXPECT_FALSE(test, glass->inks);
		generated++;
	}
	KUNIT_EXPECT_GT(test, generated, 50);
}

/* The makers' figures: 32 frames and 180 frames at 50 Hz, and 10 frames at 58 Hz */
static void epaper_test_durations(struct kunit *test)
{
	static const struct {
		const char *name;
		enum epaper_waveform_kind kind;
		u64 ms;
	} known[] = {
		{ "depg0154bns75af0", EPAPER_WAVEFORM_PARTIAL, 638 },
		{ "gdem0154e97lt-ssd1675b", EPAPER_WAVEFORM_FULL, 3589 },
		{ "waveshare-2in13-v2", EPAPER_WAVEFORM_PARTIAL, 172 },
		{ "waveshare-2in66", EPAPER_WAVEFORM_PARTIAL, 640 },
	};
	struct epaper_waveform waveform;
	int i;

	for (i = 0; i < ARRAY_SIZE(known); i++) {
		const struct epaper_glass *glass = find_glass(known[i].name);

		KUNIT_ASSERT_TRUE(test, epaper_lut_generate(glass, known[i].kind, &waveform));
		KUNIT_EXPECT_EQ(test, epaper_lut_duration_ms(glass, &waveform), known[i].ms);
	}
}

#define FILE_SIZE	(sizeof(struct epaper_file) + 3 * sizeof(struct epaper_waveform))

/* Full waveforms for the cold and the warm, and a partial one for the warm */
static struct epaper_file *make_file(struct kunit *test, const struct epaper_glass *glass)
{
	struct epaper_file *file = epaper_test_alloc(test, FILE_SIZE + 1);
	int i;

	memcpy(file->magic, "EPAPERWF", 8);
	file->version = cpu_to_le16(2);
	file->count = cpu_to_le16(3);
	strscpy(file->controller, glass->controller->name, sizeof(file->controller));
	for (i = 0; i < 3; i++) {
		epaper_lut_generate(glass, i == 2, &file->waveforms[i]);
		file->waveforms[i].min_celsius = i ? 10 : -20;
		file->waveforms[i].max_celsius = i ? 50 : 9;
	}
	file->checksum = cpu_to_le32(epaper_file_checksum(file, FILE_SIZE));
	return file;
}

static void epaper_test_bands(struct kunit *test)
{
	const struct epaper_glass *glass = find_glass("waveshare-2in13-v3");
	struct epaper_file *file = make_file(test, glass);
	char why[EPAPER_WHY_SIZE];

	KUNIT_ASSERT_TRUE(test, epaper_file_intact(file, FILE_SIZE, why));
	KUNIT_ASSERT_TRUE(test, epaper_file_suits(file, glass, why));
	KUNIT_EXPECT_PTR_EQ(test, epaper_file_find(file, EPAPER_WAVEFORM_FULL, 9),
			    &file->waveforms[0]);
	KUNIT_EXPECT_PTR_EQ(test, epaper_file_find(file, EPAPER_WAVEFORM_FULL, 10),
			    &file->waveforms[1]);
	KUNIT_EXPECT_PTR_EQ(test, epaper_file_find(file, EPAPER_WAVEFORM_PARTIAL, 50),
			    &file->waveforms[2]);
	KUNIT_EXPECT_NULL(test, epaper_file_find(file, EPAPER_WAVEFORM_PARTIAL, 9));
	KUNIT_EXPECT_NULL(test, epaper_file_find(file, EPAPER_WAVEFORM_FULL, -21));
}

static void epaper_test_any_damage_is_seen(struct kunit *test)
{
	struct epaper_file *file = make_file(test, find_glass("waveshare-2in13-v2"));
	char why[EPAPER_WHY_SIZE];
	int i;

	for (i = 0; i < FILE_SIZE; i++) {
		KUNIT_EXPECT_FALSE(test, epaper_file_intact(file, i, why));
		KUNIT_EXPECT_NOT_NULL(test, strstr(why, "cut short"));
		((u8 *)file)[i] ^= 0x04;
		KUNIT_EXPECT_FALSE_MSG(test, epaper_file_intact(file, FILE_SIZE, why), "byte %d",
				       i);
		((u8 *)file)[i] ^= 0x04;
	}
	KUNIT_EXPECT_FALSE(test, epaper_file_intact(file, FILE_SIZE + 1, why));
}

static void epaper_test_unsuitable_files(struct kunit *test)
{
#define AT(field) offsetof(struct epaper_waveform, field)
	static const struct {
		size_t at;
		u8 value;
		const char *reason;
	} wrongs[] = {
		{ AT(drive.vgh), 0x18, "VGH" }, { AT(drive.vgh), 0x02, "VGH" },
		{ AT(drive.vsh1), 0x4c, "VSH1" }, { AT(drive.vsh1), 0, "VSH1" },
		{ AT(drive.vsh1), 0x07, "VSH1" }, { AT(drive.vsh2), 0x07, "VSH2" },
		{ AT(drive.vsh2), 0xcf, "VSH2" }, { AT(drive.vsl), 0x3c, "VSL" },
		{ AT(drive.vsl), 0x31, "VSL" }, { AT(drive.vsl), 0x18, "VSL" },
		{ AT(drive.vcom), 0x79, "VCOM" }, { AT(drive.dummy_lines), 0x80, "dummy" },
		{ AT(drive.pace), 0x10, "gate line" }, { AT(drive.end_option), 0x22, "end" },
		{ AT(kind), 3, "reserved" }, { AT(tones), 1, "reserved" },
		{ AT(kind), 2, "two tones" }, { AT(lut[299]), 1, "reserved" },
		{ AT(lut[70]), 1, "reserved" }, { AT(min_celsius), 9, "overlap" },
		{ AT(min_celsius), 51, "empty" }, { AT(lut[28]), 0xc0, "level 3" },
		{ AT(lut[44]), 0xff, "lasts" },
	};
#undef AT
	const struct epaper_glass *glass = find_glass("waveshare-2in13-v2");
	char why[EPAPER_WHY_SIZE];
	struct epaper_file *file;
	int i;

	for (i = 0; i < ARRAY_SIZE(wrongs); i++) {
		file = make_file(test, glass);
		((u8 *)&file->waveforms[1])[wrongs[i].at] = wrongs[i].value;
		KUNIT_ASSERT_FALSE_MSG(test, epaper_file_suits(file, glass, why), "case %d", i);
		KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(why, wrongs[i].reason), "%s", why);
	}
	file = make_file(test, glass);
	KUNIT_EXPECT_FALSE(test, epaper_file_suits(file, find_glass("depg0420r01"), why));
	KUNIT_EXPECT_STREQ(test, why, "made for the ssd1675a, but the controller is the ssd1619a");
	KUNIT_EXPECT_FALSE(test, epaper_file_suits(file, find_glass("inky-phat-v1-red"), why));
	KUNIT_EXPECT_NOT_NULL(test, strstr(why, "three inks"));
}

static void epaper_test_ultrachip_files(struct kunit *test)
{
#define AT(field) offsetof(struct epaper_waveform, field)
	static const struct {
		const char *panel;
		size_t at;
		u8 value;
		const char *reason;
	} cases[] = {
		{ "gdew042t2", AT(drive.vsh1), 0x2b },
		{ "gdew042t2", AT(drive.vsh1), 0x2c, "VSH1" },
		{ "gdew075t7", AT(drive.vsl), 0x3f }, { "gdew075t7", AT(drive.vsl), 0x40, "VSL" },
		{ "gdew075t7", AT(drive.vgh), 0x17 }, { "gdew042t2", AT(drive.vgh), 0x04, "VGH" },
		{ "gdew075t7", AT(drive.vcom), 0x4e },
		{ "gdew042t2", AT(drive.vcom), 0x3b, "VCOM" },
		{ "gdew042t2", AT(drive.pace), 0x38, "rate" },
		{ "gdew075t7", AT(drive.pace), 0x10, "rate" },
		{ "gdew075z08", AT(lut[282]), 1 }, { "gdew075t7", AT(lut[282]), 1, "reserved" },
		{ "gdew042z15", AT(lut[282]), 1, "reserved" },
		{ "gdew0102t4", AT(lut[0]), 1, "reserved" },
		{ "gdew0102t4", AT(drive.vsh2), 3, "VSH2" },
		{ "gdew0102t4", AT(kind), EPAPER_WAVEFORM_GREY, "can be given none" },
		{ "gdew042z15", AT(kind), EPAPER_WAVEFORM_GREY, "only black and white" },
		{ "gdew042t2", AT(lut[245]), 255, "lasts" },
		{ "gdey037t03", AT(kind), 0, "runs only" },
	};
#undef AT
	struct epaper_file *file = epaper_test_alloc(test, FILE_SIZE);
	char why[EPAPER_WHY_SIZE];
	int i;

	file->count = cpu_to_le16(1);
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct epaper_glass *glass = find_glass(cases[i].panel);

		strscpy(file->controller, glass->controller->name, sizeof(file->controller));
		*file->waveforms = (struct epaper_waveform){
			.drive = { .vsh1 = 0x26, .vsl = 0x26, .pace = 0x09 },
			.lut = { [240] = 0x40, 30, 0, 0, 0, 1 },
		};
		((u8 *)file->waveforms)[cases[i].at] = cases[i].value;
		KUNIT_ASSERT_EQ_MSG(test, epaper_file_suits(file, glass, why), !cases[i].reason,
				    "case %d", i);
		if (cases[i].reason)
			KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(why, cases[i].reason), "%s", why);
	}
}

static void epaper_test_panels_fit_their_controllers(struct kunit *test)
{
	const struct epaper_panel *panel;
	int i;

	for (i = 0; (panel = epaper_panel_at(i)); i++) {
		const struct epaper_glass *glass = panel->glass;
		int chips = 1 + (glass->two_selects || glass->cascade);

		/* SPI cuts the id that it loads the module by to 31 characters. */
		KUNIT_EXPECT_LE(test, strlen(strchr(panel->compatible, ',') + 1), 31);
		if (glass->controller->family == EPAPER_COLOUR)
			continue;
		KUNIT_EXPECT_LE(test, glass->source_offset + glass->width,
				glass->controller->sources * chips);
		KUNIT_EXPECT_LE(test, epaper_glass_gates(glass), glass->controller->gates);
		KUNIT_EXPECT_EQ(test, glass->source_offset % 8, 0);
		if (glass->controller->family != EPAPER_SSD16XX)
			KUNIT_EXPECT_EQ(test, !!glass->partial_celsius,
					glass->otp_partial && !glass->inks);
		if (glass->twin)
			KUNIT_EXPECT_PTR_EQ(test, find_glass(find_glass(glass->twin)->twin), glass);
	}
}

static struct kunit_case epaper_waveform_cases[] = {
	KUNIT_CASE(epaper_test_generated_are_balanced),
	KUNIT_CASE(epaper_test_durations),
	KUNIT_CASE(epaper_test_bands),
	KUNIT_CASE(epaper_test_any_damage_is_seen),
	KUNIT_CASE(epaper_test_unsuitable_files),
	KUNIT_CASE(epaper_test_ultrachip_files),
	KUNIT_CASE(epaper_test_panels_fit_their_controllers),
	{ }
};

static struct kunit_suite epaper_waveform_suite = {
	.name = "epaper_waveform",
	.test_cases = epaper_waveform_cases,
};

kunit_test_suite(epaper_waveform_suite);
