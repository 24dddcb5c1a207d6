// SPDX-License-Identifier: GPL-2.0-only
/* What the user is told: a word for sysfs, and a line with the cure for the log. */

#include <linux/bitops.h>
#include <linux/device.h>

#include "epaper_report.h"

/* The ways out come after the wiring, each with its risk. */
#define TRY_RESET_MS	". If all is right, try reset_ms=100 (too long a pulse cuts some HATs' supply)"
#define TRY_NO_BUSY	", or no_busy (then nothing protects the panel from a wrong wire or name)"

struct epaper_report {
	const char *name, *line;
};

static const struct epaper_report epaper_faults[EPAPER_FAULTS] = {
	[EPAPER_FAULT_NONE] = { "none" },
	[EPAPER_FAULT_SPI] = { "spi", "SPI error" },
	[EPAPER_FAULT_SUPPLY] = { "supply", "cannot switch vcc-supply on: error" },
	[EPAPER_FAULT_BUSY_STUCK] = {
		"busy-stuck",
		"BUSY is stuck active; check the cable, the panel's name, the BUSY, RST and PWR wires, and the polarity in busy-gpios"
		TRY_RESET_MS TRY_NO_BUSY
	},
	[EPAPER_FAULT_BUSY_DEAD] = {
		"busy-dead",
		"BUSY never went active; check that a panel is attached and powered, the BUSY and PWR wires, and then the other pins"
		TRY_RESET_MS TRY_NO_BUSY
	},
	[EPAPER_FAULT_RESET] = {
		"reset",
		"a reset does not wake the panel; check the RST wire and reset-gpios" TRY_RESET_MS
	},
	[EPAPER_FAULT_SELECT] = {
		"chip-select",
		"the panel answers a reset but no command; check the chip select (CS), then DIN, CLK, D/C and the 4-wire switch"
		TRY_RESET_MS TRY_NO_BUSY
	},
	[EPAPER_FAULT_DC] = {
		"dc", "the panel takes data for commands; check the D/C wire and dc-gpios"
	},
	[EPAPER_FAULT_NO_WAVEFORM] = {
		"no-waveform",
		"the refresh ends at once, so the supply is too weak or the panel holds no waveform for this temperature; convert the maker's with epaperctl waveform and name the file in firmware-name"
	},
	[EPAPER_FAULT_HRDY_STUCK] = {
		"hrdy-stuck",
		"HRDY stays low; check that the board is attached and has 5 V, and the HRDY and RST wires. If it has worked, take its supply away for a moment"
	},
	[EPAPER_FAULT_NO_ANSWER] = {
		"no-answer",
		"no IT8951 answers; check that the board has one and that its switch is at SPI, then the CS, MISO, MOSI and SCK wires"
	},
	[EPAPER_FAULT_OTHER_BOARD] = {
		"other-board",
		"the IT8951 has glass of another size than the named board; restart with it attached, and the driver takes its size"
	},
	[EPAPER_FAULT_NO_VCOM] = {
		"no-vcom",
		"nothing is refreshed without VCOM, which is printed on the glass's flat cable; for -1.52 there, add vcom=1520 to the overlay's line (ite,vcom-mv in a device tree)"
	},
	[EPAPER_FAULT_VCOM] = {
		"vcom",
		"VCOM does not read back as it was set, so nothing is refreshed; check the MISO and MOSI wires. A board that takes VCOM only into its flash needs it stored by its maker's tool. In millivolts it reads"
	},
	[EPAPER_FAULT_NO_REFRESH] = {
		"no-refresh",
		"the IT8951 loses its settings or a command in each refresh; check its 5 V supply, and the HRDY, MISO and RST wires"
	},
};

static const struct epaper_report epaper_findings[EPAPER_FINDINGS] = {
	[EPAPER_FOUND_CUT_SHORT] = {
		"cut-short",
		"a refresh ended early and is repeated; unless a missing waveform is reported next, the panel lost its settings: check its supply"
	},
	[EPAPER_FOUND_NO_FULL] = {
		"no-full-waveform",
		"the panel holds no waveform; using a built-in one for room temperature while that is so. To use the maker's, convert it with epaperctl waveform and name the file in firmware-name"
	},
	[EPAPER_FOUND_NO_FAST] = {
		"no-fast-waveform",
		"the panel holds no waveform for fast refreshes; using full ones"
	},
	[EPAPER_FOUND_NO_GREY] = {
		"no-grey-waveform",
		"the panel holds no waveform for greys; showing them as black and white"
	},
	[EPAPER_FOUND_NO_PARTIAL] = {
		"no-partial-waveform",
		"the panel holds no waveform for partial refreshes; using full ones, within the wear budget. Check the panel's name"
	},
	[EPAPER_FOUND_SLOW_PARTIAL] = {
		"slow-partial",
		"partial refreshes take as long as full ones; using full ones, within the wear budget. Check the panel's name"
	},
	[EPAPER_FOUND_SLOW_FULL] = {
		"slow-full",
		"a full refresh took as long as on colour or cold glass; no partial ones until one is quicker. Check the panel's name"
	},
	[EPAPER_FOUND_NO_INTERRUPT] = {
		"no-interrupt", "BUSY changed without an interrupt; polling it until one comes"
	},
};

const char *epaper_fault_name(enum epaper_fault fault)
{
	return epaper_faults[fault].name;
}

/*
 * @error is the number behind the fault, or 0. @twin names a board that looks the same, and
 * whose BUSY idles at the other level; or is NULL.
 */
void epaper_report_fault(struct device *dev, enum epaper_fault fault, int error, const char *twin)
{
	if (twin && fault == EPAPER_FAULT_BUSY_STUCK)
		dev_err_ratelimited(dev,
				    "BUSY is stuck active, as it is with this board's other controller; name %s instead, or check the cable and the BUSY wire; will retry\n",
				    twin);
	else if (error || fault == EPAPER_FAULT_VCOM)
		dev_err_ratelimited(dev, "%s %d; will retry\n", epaper_faults[fault].line, error);
	else
		dev_err_ratelimited(dev, "%s; will retry\n", epaper_faults[fault].line);
}

/* For a fault in switching off, or in keeping the RAMs right */
void epaper_report_aftermath(struct device *dev, enum epaper_fault fault, int error)
{
	if (error)
		dev_warn_ratelimited(dev, "%s %d after the refresh; the picture is shown\n",
				     epaper_faults[fault].line, error);
	else
		dev_warn_ratelimited(dev, "%s after the refresh; the picture is shown\n",
				     epaper_faults[fault].name);
}

void epaper_report_spent(struct device *dev)
{
	dev_warn_ratelimited(dev,
			     "%d refreshes of this picture have failed; to spare the glass, the next waits for a new picture or for epaperctl refresh\n",
			     EPAPER_TRIES);
}

const char *epaper_finding_name(enum epaper_finding finding)
{
	return epaper_findings[finding].name;
}

/* @news has a bit for each finding to tell of. */
void epaper_report_findings(struct device *dev, unsigned long news)
{
	unsigned int finding;

	for_each_set_bit(finding, &news, EPAPER_FINDINGS)
		dev_warn_ratelimited(dev, "%s\n", epaper_findings[finding].line);
}
