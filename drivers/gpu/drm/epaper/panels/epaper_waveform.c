// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waveform files: all that is checked before a byte of one reaches a chip.
 * epaperctl is built from this file too, so the two cannot disagree.
 */

#include <linux/crc32.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "epaper_waveform.h"

static_assert(sizeof(struct epaper_file) == 32 && sizeof(struct epaper_waveform) == 172);

static __printf(2, 3) bool epaper_refuse(char *why, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(why, EPAPER_WHY_SIZE, format, args);
	va_end(args);
	return false;
}

/* The CRC-32 of zlib and PNG */
u32 epaper_file_checksum(const struct epaper_file *file, size_t size)
{
	size_t start = offsetof(struct epaper_file, controller);

	return ~crc32_le(~0, (const u8 *)file + start, size - start);
}

/**
 * epaper_file_intact - Check that bytes are a whole, undamaged waveform file
 * @file: The bytes
 * @size: How many there are
 * @why: Gets the reason for a refusal, in at most EPAPER_WHY_SIZE bytes
 *
 * Return: Whether the other functions here may be given @file.
 */
bool epaper_file_intact(const struct epaper_file *file, size_t size, char *why)
{
	size_t magic = size < sizeof(file->magic) ? size : sizeof(file->magic), expected;
	unsigned int count, i;

	if (memcmp(file, EPAPER_FILE_MAGIC, magic))
		return epaper_refuse(why,
				     "not a waveform file; make one with epaperctl waveform -o");
	if (size < sizeof(*file))
		return epaper_refuse(why, "cut short at %zu bytes; copy it again", size);
	if (le16_to_cpu(file->version) != EPAPER_FILE_VERSION)
		return epaper_refuse(why, "format version %u is unknown; update epaper-drm",
				     le16_to_cpu(file->version));

	count = le16_to_cpu(file->count);
	if (!count || count > EPAPER_FILE_MAX_COUNT)
		return epaper_refuse(why, "holds %u waveforms, not 1 to %u", count,
				     EPAPER_FILE_MAX_COUNT);
	expected = sizeof(*file) + count * sizeof(file->waveforms[0]);
	if (size != expected)
		return epaper_refuse(why, "%s: %zu bytes instead of %zu; copy it again",
				     size < expected ? "cut short" : "too long", size, expected);
	if (le32_to_cpu(file->checksum) != epaper_file_checksum(file, size))
		return epaper_refuse(why, "wrong checksum; copy it again");

	for (i = 0; i < sizeof(file->controller) && file->controller[i] > ' '; i++)
		if (file->controller[i] > '~')
			break;
	if (i == sizeof(file->controller) || file->controller[i])
		return epaper_refuse(why, "the controller's name is not text");
	return true;
}

/* Pimoroni's yellow waveform has a VSH1 and a level of VCOM that no datasheet has. */
static bool epaper_is_early_yellow(const struct epaper_glass *glass)
{
	return glass->inks == EPAPER_BWY &&
	       glass->controller->lut_format == EPAPER_LUT_SSD1675;
}

/* Returns the name of the first register whose code the chip does not have. */
static const char *epaper_bad_register(const struct epaper_glass *glass,
				       const struct epaper_drive *drive)
{
	const struct epaper_controller *controller = glass->controller;
	bool timed = controller->lut_format == EPAPER_LUT_SSD1675;
	u8 end = drive->end_option;

	if (!epaper_vgh_mv(controller, drive->vgh))
		return "voltage VGH";
	if (!epaper_vsh_mv(drive->vsh1) ||
	    (drive->vsh1 == EPAPER_YELLOW_VSH1 && !epaper_is_early_yellow(glass)))
		return "voltage VSH1";
	/* No table has VSH2 code 0, but makers of black and white glass use it. */
	if (drive->vsh2 && (!epaper_vsh_mv(drive->vsh2) || drive->vsh2 == EPAPER_YELLOW_VSH1))
		return "voltage VSH2";
	if (!epaper_vsl_mv(controller, drive->vsl))
		return "voltage VSL";
	if (drive->vcom && !epaper_vcom_mv(drive->vcom))
		return "voltage VCOM";
	if (drive->dummy_lines > (timed ? 0x7f : 0))
		return "the dummy line period";
	if (drive->gate_width > (timed ? 0x0f : 0))
		return "the gate line width";
	if (controller->lut_format == EPAPER_LUT_SSD1680 ?
	    end != 0x02 && end != 0x07 && end != 0x22 : end)
		return "the end option";
	return NULL;
}

static bool epaper_drives_vcom_at_vsh2(const struct epaper_glass *glass,
				       const struct epaper_waveform *waveform)
{
	struct epaper_lut_group group;
	unsigned int index, phase;

	for (index = 0; index < glass->controller->lut_groups; index++) {
		epaper_lut_decode(glass, waveform, index, &group);
		for (phase = 0; phase < EPAPER_LUT_PHASES; phase++)
			if (group.frames[phase] &&
			    group.level[EPAPER_LUT_VCOM][phase] == EPAPER_VSH2)
				return true;
	}
	return false;
}

static bool epaper_waveform_suits(const struct epaper_waveform *waveform, unsigned int number,
				  const struct epaper_glass *glass, char *why)
{
	const struct epaper_controller *controller = glass->controller;
	const char *bad = epaper_bad_register(glass, &waveform->drive);
	bool partial = waveform->kind == EPAPER_WAVEFORM_PARTIAL;
	unsigned int longest = partial ? EPAPER_LONGEST_PARTIAL_MS : EPAPER_LONGEST_FULL_MS;
	unsigned long long ms = epaper_lut_duration_ms(glass, waveform);

	if (waveform->kind > EPAPER_WAVEFORM_PARTIAL || waveform->reserved ||
	    memchr_inv(waveform->lut + controller->lut_size, 0,
		       sizeof(waveform->lut) - controller->lut_size))
		return epaper_refuse(why, "waveform %u uses reserved fields", number);
	if (partial && glass->inks)
		return epaper_refuse(why, "waveform %u is partial, but the glass has three inks",
				     number);
	if (waveform->min_celsius > waveform->max_celsius)
		return epaper_refuse(why, "waveform %u has an empty temperature band", number);
	if (bad)
		return epaper_refuse(why, "waveform %u: %s is outside the %s's range", number, bad,
				     controller->name);
	if (epaper_drives_vcom_at_vsh2(glass, waveform) && !epaper_is_early_yellow(glass))
		return epaper_refuse(why, "waveform %u gives VCOM the invalid level 3", number);
	if (!ms || ms > longest)
		return epaper_refuse(why, "waveform %u lasts %llu ms, not 1 to %u", number, ms,
				     longest);
	return true;
}

/**
 * epaper_file_suits - Check that an intact file is safe to use on a panel
 * @file: The file
 * @glass: The glass
 * @why: Gets the reason for a refusal, in at most EPAPER_WHY_SIZE bytes
 *
 * DC balance is not checked, since makers' own red waveforms would fail.
 *
 * Return: Whether it is.
 */
bool epaper_file_suits(const struct epaper_file *file, const struct epaper_glass *glass, char *why)
{
	const struct epaper_waveform *all = file->waveforms;
	const char *controller = glass->controller->name;
	unsigned int i, j;

	if (!glass->controller->lut_format)
		return epaper_refuse(why, "the %s runs only the waveform stored in the panel",
				     controller);
	if (strcmp(file->controller, controller))
		return epaper_refuse(why, "made for the %s, but the controller is the %s",
				     file->controller, controller);

	for (i = 0; i < le16_to_cpu(file->count); i++) {
		if (!epaper_waveform_suits(&all[i], i + 1, glass, why))
			return false;
		for (j = 0; j < i; j++)
			if (all[i].kind == all[j].kind &&
			    all[i].min_celsius <= all[j].max_celsius &&
			    all[j].min_celsius <= all[i].max_celsius)
				return epaper_refuse(why, "temperature bands %u and %u overlap",
						     j + 1, i + 1);
	}
	return true;
}

/* @file may be NULL, here and below. */
const struct epaper_waveform *epaper_file_find(const struct epaper_file *file,
					       enum epaper_waveform_kind kind, int celsius)
{
	unsigned int i;

	for (i = 0; file && i < le16_to_cpu(file->count); i++) {
		const struct epaper_waveform *waveform = &file->waveforms[i];

		if (waveform->kind == kind && celsius >= waveform->min_celsius &&
		    celsius <= waveform->max_celsius)
			return waveform;
	}
	return NULL;
}

bool epaper_file_has(const struct epaper_file *file, enum epaper_waveform_kind kind)
{
	unsigned int i;

	for (i = 0; file && i < le16_to_cpu(file->count); i++)
		if (file->waveforms[i].kind == kind)
			return true;
	return false;
}
