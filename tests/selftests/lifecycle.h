/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SELFTESTS_LIFECYCLE_H
#define SELFTESTS_LIFECYCLE_H

#include "lib.h"

enum phase { IDLE, UPLOADING, REFRESHING, PHASES };

/*
 * Brings the driver to @phase. Unless that is IDLE, @draw's picture is then
 * waiting behind another one, and behind a wear budget that is used up.
 */
static inline void reach_phase(struct screen *screen, enum phase phase,
			       void (*draw)(struct screen *screen))
{
	screen_start(screen);
	set_control("mode", "full");
	if (phase != IDLE) {
		await_sleep();
		set_control("wear_burst", "1");
		paint_all(screen, NOISE);
		commit(screen, NULL, 0);
	}
	draw(screen);
	if (phase != IDLE) {
		await_rig(phase == UPLOADING ? "bytes" : "refreshing",
			  phase == UPLOADING ? rig("bytes") + 10 : 1);
		must(rig("refreshing") == (phase == REFRESHING));
		set_control("wear_interval", "3600");
	}
	commit(screen, NULL, 0);
	if (phase == IDLE)
		await_sleep();
}

#endif
