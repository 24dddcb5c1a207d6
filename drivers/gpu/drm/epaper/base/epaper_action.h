/* SPDX-License-Identifier: GPL-2.0-only OR LGPL-2.1-or-later */
/* What the policy asks of a chip, and what the chip answers */

#ifndef EPAPER_ACTION_H
#define EPAPER_ACTION_H

#include <linux/types.h>

enum epaper_action {
	EPAPER_FULL,
	EPAPER_FAST,
	EPAPER_PARTIAL,
	EPAPER_GREY,	/* a full one, of four greys */
	EPAPER_REFINE,	/* sixteen greys, with a flash in its windows alone */
	EPAPER_REFRESH_KINDS,
	EPAPER_POWER_OFF = EPAPER_REFRESH_KINDS,
	EPAPER_RESET,
	EPAPER_NOTHING,
};

/**
 * struct epaper_outcome - How a refresh went, as far as BUSY tells
 * @kind: Its kind
 * @waveform: The host's waveform, or NULL for the panel's own
 * @from_file: The user vouches for that waveform
 * @starts: How many waveforms the chip may have begun for it
 * @finished: It ran to its end
 * @at_once: It ended too soon for any waveform to have run
 * @ms: How long it took
 */
struct epaper_outcome {
	enum epaper_action kind;
	const void *waveform;
	bool from_file, finished, at_once;
	unsigned int starts, ms;
};

#endif
