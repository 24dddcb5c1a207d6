/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_CHIP_H
#define EPAPER_CHIP_H

#include "refresh/epaper_findings.h"
#include "epaper_ops.h"
#include "panels/epaper_waveform.h"

/* Stands in for a temperature that nothing measures */
#define EPAPER_ROOM_CELSIUS	25

/**
 * struct epaper_chip - A controller, and what it is known to hold
 * @link: The panel and its bus
 * @ops: Its command set
 * @file: The user's waveforms, or NULL
 * @generated: Built-in waveforms, by kind
 * @has_generated: Which of those the panel has
 * @wired: All the wires have been proved, and nothing has gone wrong since
 * @programmed: The chip is awake and its registers are set
 * @ram_valid: Both RAMs hold the picture that was last sent
 * @waveform: The host waveform that it last ran, or NULL
 */
struct epaper_chip {
	struct epaper_link link;
	const struct epaper_ops *ops;
	const struct epaper_file *file;
	struct epaper_waveform generated[2];
	bool has_generated[2];
	bool wired, programmed, ram_valid;
	const struct epaper_waveform *waveform;
};

int epaper_chip_init(struct epaper_chip *chip, struct spi_device *spi,
		     const struct epaper_glass *glass, const struct epaper_file *file);
bool epaper_chip_is_slow(const struct epaper_chip *chip);
bool epaper_chip_can(const struct epaper_chip *chip, enum epaper_action kind, int celsius);

void epaper_chip_prepare(struct epaper_chip *chip, const struct epaper_update *update);
void epaper_chip_refresh(struct epaper_chip *chip, const struct epaper_update *update,
			 struct epaper_outcome *outcome);
void epaper_chip_power_off(struct epaper_chip *chip);
void epaper_chip_reset(struct epaper_chip *chip);
void epaper_chip_abort(struct epaper_chip *chip);
void epaper_chip_sleep(struct epaper_chip *chip);

#endif
