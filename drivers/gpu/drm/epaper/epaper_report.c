// SPDX-License-Identifier: GPL-2.0-only
/* What the user is told: a word for sysfs, and a line with the cure for the log. */

#include <linux/device.h>

#include "epaper_report.h"

struct epaper_report {
	const char *name, *line;
};

static const struct epaper_report epaper_faults[EPAPER_FAULTS] = {
	[EPAPER_FAULT_NONE] = { "none" },
	[EPAPER_FAULT_SPI] = { "spi", "SPI error" },
	[EPAPER_FAULT_SUPPLY] = { "supply", "cannot switch vcc-supply on: error" },
	[EPAPER_FAULT_BUSY_STUCK] = {
		"busy-stuck",
		"BUSY is stuck active; check the cable, the panel's name, the BUSY and RST wires, and the polarity in busy-gpios"
	},
	[EPAPER_FAULT_BUSY_DEAD] = {
		"busy-dead",
		"BUSY never went active; check that a panel is attached and powered, the BUSY wire, and then the other pins"
	},
	[EPAPER_FAULT_RESET] = {
		"reset", "a reset does not wake the panel; check the RST wire and reset-gpios"
	},
	[EPAPER_FAULT_SELECT] = {
		"chip-select",
		"the panel answers a reset but no command; check the chip select (CS), then DIN, CLK, D/C and the 4-wire switch"
	},
	[EPAPER_FAULT_DC] = {
		"dc", "the panel takes data for commands; check the D/C wire and dc-gpios"
	},
	[EPAPER_FAULT_NO_WAVEFORM] = {
		"no-waveform",
		"the refresh ends at once, so the supply is too weak or the panel holds no waveform for this temperature; convert the maker's with epaperctl waveform and name the file in firmware-name"
	},
};

const char *epaper_fault_name(enum epaper_fault fault)
{
	return epaper_faults[fault].name;
}

/* @error is the errno behind the fault, or 0. */
void epaper_report_fault(struct device *dev, enum epaper_fault fault, int error)
{
	if (error)
		dev_err_ratelimited(dev, "%s %d; will retry\n", epaper_faults[fault].line, error);
	else
		dev_err_ratelimited(dev, "%s; will retry\n", epaper_faults[fault].line);
}
