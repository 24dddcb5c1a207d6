// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer's entry for the driver's checks on a waveform file. */

#include <stdlib.h>
#include <string.h>

#include <linux/kernel.h>

#include "panels/epaper_panels.h"
#include "panels/epaper_waveform.h"

static void use(const struct epaper_file *file, const struct epaper_glass *glass)
{
	const struct epaper_waveform *waveform;
	int celsius, kind;

	for (kind = 0; kind < EPAPER_WAVEFORM_KINDS; kind++) {
		for (celsius = -128; celsius < 128; celsius += 17) {
			waveform = epaper_file_find(file, kind, celsius);
			if (!waveform)
				continue;
			/* The datasheets' limits, in their own codes */
			assert(waveform->drive.vgh <= 0x17 && waveform->drive.vsl <= 0x3f);
			assert(waveform->drive.vcom <= 0x78 && waveform->drive.vsh1 <= 0xce);
			assert(epaper_lut_duration_ms(glass, waveform) <= 50000);
			epaper_lut_balance(glass, waveform, kind);
		}
	}
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct epaper_file *file = memcpy(malloc(size), data, size);
	const struct epaper_panel *panel;
	char why[EPAPER_WHY_SIZE];
	int i;

	epaper_file_intact(file, size, why);
	/* No fuzzer finds a checksum, and all that is of interest lies behind it. */
	if (size >= sizeof(*file))
		file->checksum = htole32(epaper_file_checksum(file, size));
	if (epaper_file_intact(file, size, why)) {
		file = realloc(file, EPAPER_FILE_MAX_SIZE);
		file = realloc(file, epaper_file_upgrade(file));
		for (i = 0; (panel = epaper_panel_at(i)); i++)
			if (epaper_file_suits(file, panel->glass, why))
				use(file, panel->glass);
	}
	free(file);
	return 0;
}
