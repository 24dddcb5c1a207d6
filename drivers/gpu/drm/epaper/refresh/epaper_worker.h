/* SPDX-License-Identifier: GPL-2.0-only */
/* The worker's structure, for the files of this folder alone */

#ifndef EPAPER_WORKER_H
#define EPAPER_WORKER_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "epaper_refresh.h"

/**
 * struct epaper_refresh - The worker that brings the glass up to date
 * @dev: The SPI device
 * @queue: Runs @work
 * @work: Takes one step each time it runs
 * @chip: Belongs to the worker while it holds a runtime PM reference or is
 *	being stopped, and to runtime suspend otherwise
 * @twin: The name of the same board with a chip of the other family, or NULL
 * @thermal_zone: The name of the panel's thermometer, or NULL
 * @holds_pm: The worker has a runtime PM reference
 * @celsius: The thermometer's last reading
 * @celsius_until: When to read it again
 * @lock: Protects all that follows. Never held while the chip is talked to.
 * @canvas: The pictures. The worker alone uses its sent frame, and reads that
 *	without the lock.
 * @limits: The user's settings
 * @history: The policy's memory
 * @facts: The policy's input
 * @findings: What refreshes have shown of the glass
 * @border: The code of the border's ink
 * @running: What the worker is doing, or EPAPER_NOTHING
 * @over_budget: The picture waits for the wear budget
 * @told_budget: The log has said so
 * @own_budget: The user has set the wear interval, so findings leave it alone
 * @white_at_shutdown: The user's setting
 * @asked: A client has asked for a retry, which nothing but a budget may yet hold back
 * @stopped: @work must not be queued
 * @fault: Why the last attempt failed
 * @state: What pollers were last told
 * @counters: For debugfs
 */
struct epaper_refresh {
	struct device *dev;
	struct workqueue_struct *queue;
	struct delayed_work work;
	struct epaper_chip *chip;
	const char *twin, *thermal_zone;
	bool holds_pm;
	int celsius;
	s64 celsius_until;

	struct mutex lock; /* see above */
	struct epaper_canvas canvas;
	struct epaper_limits limits;
	struct epaper_history history;
	struct epaper_facts facts;
	struct epaper_findings findings;
	unsigned int border;
	enum epaper_action running;
	bool over_budget, told_budget, own_budget, white_at_shutdown, asked, stopped;
	enum epaper_fault fault;
	enum epaper_state state;
	struct epaper_counters counters;
};

void epaper_refresh_notify(struct epaper_refresh *refresh);

#endif
