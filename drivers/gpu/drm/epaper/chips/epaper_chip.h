/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_CHIP_H
#define EPAPER_CHIP_H

#include "base/epaper_action.h"
#include "epaper_config.h"
#include "pixels/epaper_frame.h"

/* Stands in for a temperature that nothing measures */
#define EPAPER_ROOM_CELSIUS	25

enum epaper_fault {
	EPAPER_FAULT_NONE,
	EPAPER_FAULT_SPI,
	EPAPER_FAULT_SUPPLY,
	EPAPER_FAULT_BUSY_STUCK,
	EPAPER_FAULT_BUSY_DEAD,
	EPAPER_FAULT_RESET,
	EPAPER_FAULT_SELECT,
	EPAPER_FAULT_DC,
	EPAPER_FAULT_NO_WAVEFORM,
	EPAPER_FAULT_HRDY_STUCK,
	EPAPER_FAULT_NO_ANSWER,
	EPAPER_FAULT_OTHER_BOARD,
	EPAPER_FAULT_NO_VCOM,
	EPAPER_FAULT_VCOM,
	EPAPER_FAULT_NO_REFRESH,
	EPAPER_FAULTS
};

/**
 * struct epaper_update - One refresh
 * @kind: Its kind
 * @celsius: The temperature of the glass
 * @border: The code of the ink that a full or fast one gives the border
 * @from_reset: Nothing that the chip holds is to be trusted
 * @glass_unknown: The glass may not show the last picture. The refresh is then a full one.
 * @built_in: A generated full waveform stands in for the panel's own, if there is one
 * @untried: No partial refresh has worked yet
 * @frame: The picture
 * @windows: Where it differs from what the glass shows
 */
struct epaper_update {
	enum epaper_action kind;
	int celsius;
	unsigned int border;
	bool from_reset, glass_unknown, built_in, untried;
	const struct epaper_frame *frame;
	struct epaper_windows windows;
};

/**
 * struct epaper_chip_status - How the last call left the chip
 * @fault: The first thing that went wrong since its last reset
 * @error: The errno behind an SPI or supply fault, or the VCOM that was read
 * @high_voltage: A partial refresh has left it on
 * @loses_edges: BUSY's interrupts get lost
 * @bytes: All that has been sent
 */
struct epaper_chip_status {
	enum epaper_fault fault;
	int error;
	bool high_voltage, loses_edges;
	u64 bytes;
};

/**
 * struct epaper_chip - A controller, as the worker sees it
 * @funcs: What it does
 * @is_slow: Every change takes a full refresh, or every change of colour
 * @times_tell: The lengths of its refreshes show what waveforms the glass has
 * @has_built_in: A generated waveform can stand in for the panel's own full one
 */
struct epaper_chip {
	const struct epaper_chip_funcs *funcs;
	bool is_slow, times_tell, has_built_in;
};

/**
 * struct epaper_chip_funcs - What a controller does. A fault is kept for @status.
 * @status: Returns how the last call left it
 * @can: Returns whether there is a waveform for a partial, fast or grey refresh
 * @prepare: Gets it ready for a refresh, whose frame still holds what the glass shows
 * @refresh: Uploads and displays the new picture, waits for the glass, and tells how
 *	that went. A fault can also come after it has finished.
 * @power_off: Switches the high voltage off. NULL if that is never left on.
 * @reset: Brings it to a known state with the high voltage off, whatever it was doing
 * @abort: Makes the panel safe after a fault
 * @sleep: Puts it to sleep, unless it is. The high voltage is already off.
 */
struct epaper_chip_funcs {
	struct epaper_chip_status (*status)(struct epaper_chip *chip);
	bool (*can)(struct epaper_chip *chip, enum epaper_action action, int celsius);
	void (*prepare)(struct epaper_chip *chip, const struct epaper_update *update);
	void (*refresh)(struct epaper_chip *chip, const struct epaper_update *update,
			struct epaper_outcome *outcome);
	void (*power_off)(struct epaper_chip *chip);
	void (*reset)(struct epaper_chip *chip);
	void (*abort)(struct epaper_chip *chip);
	void (*sleep)(struct epaper_chip *chip);
};

struct spi_device;

struct epaper_chip *epaper_chip_create(struct spi_device *spi, struct epaper_config *config);

#endif
