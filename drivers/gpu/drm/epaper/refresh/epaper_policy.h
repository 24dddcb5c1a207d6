/* SPDX-License-Identifier: GPL-2.0-only */
/* All times here are milliseconds on a clock that also runs during suspend. */

#ifndef EPAPER_POLICY_H
#define EPAPER_POLICY_H

#include <linux/limits.h>
#include <linux/types.h>

#define EPAPER_NEVER	S64_MAX
/* Seconds between full refreshes, as Waveshare advises */
#define EPAPER_WEAR_INTERVAL	180

enum epaper_mode {
	EPAPER_MODE_AUTO, EPAPER_MODE_FULL, EPAPER_MODE_FAST, EPAPER_MODE_GREY, EPAPER_MODES
};

enum epaper_action {
	EPAPER_FULL,
	EPAPER_FAST,
	EPAPER_PARTIAL,
	EPAPER_GREY,	/* a full one, of four greys */
	EPAPER_REFRESH_KINDS,
	EPAPER_POWER_OFF = EPAPER_REFRESH_KINDS,
	EPAPER_RESET,
	EPAPER_NOTHING,
};

/* The user's settings, as Documentation/ABI describes them. A limit of 0 is off. */
struct epaper_limits {
	unsigned int mode;
	unsigned int clean_by_count, clean_after, clean_limit;
	unsigned int wear_interval, wear_burst;
	unsigned int repaint_interval;
};

/**
 * struct epaper_history - What the policy remembers. It starts as all zeroes.
 * @changes: Changes to the picture that no refresh has taken yet
 * @first_change: When the first of those came
 * @last_change: When the picture last changed
 * @last_refresh: When the last refresh of any kind ended
 * @last_full: When the last full one ended
 * @ghosts: Partial and fast refreshes since then
 * @stirred: The pixels that those changed, in thousandths of the glass
 * @last_charged: When the last refresh that counts as wear began
 * @wear_paid: When the wear budget will be whole again
 * @failures: Attempts that have failed in a row
 * @retry_at: When to make the next one
 */
struct epaper_history {
	unsigned int changes;
	s64 first_change, last_change;
	s64 last_refresh, last_full;
	unsigned int ghosts, stirred;
	s64 last_charged, wear_paid;
	unsigned int failures;
	s64 retry_at;
};

/**
 * struct epaper_facts - How things stand
 * @has_picture: A client has drawn something since probe
 * @changed: That picture differs from the one last sent
 * @glass_known: The glass shows the one last sent
 * @chip_known: The chip has been reset since probe
 * @high_voltage: A partial refresh has left it on
 * @can_partial: There is a waveform for a partial refresh at this temperature
 * @can_fast: The same for a fast one
 * @can_grey: The same for four greys
 * @is_grey: The picture has those
 * @was_grey: The one last sent had
 * @partial_wears: A partial refresh may flash, or need a full one after it
 * @forced: The user has asked for a clean refresh
 * @final: The driver is about to stop, so nothing may wait
 */
struct epaper_facts {
	bool has_picture, changed, glass_known, chip_known, high_voltage;
	bool can_partial, can_fast, can_grey, is_grey, was_grey, partial_wears, forced, final;
};

/* Do @action at time @at, unless the facts change first. */
struct epaper_decision {
	enum epaper_action action;
	s64 at;
	bool over_budget;	/* a refresh is being held back for wear */
};

void epaper_limits_init(struct epaper_limits *limits, bool slow_glass, unsigned int wear_interval);
struct epaper_decision epaper_policy_decide(const struct epaper_history *history,
					    const struct epaper_limits *limits,
					    const struct epaper_facts *facts, s64 now);
bool epaper_policy_cleaning_due(const struct epaper_history *history,
				const struct epaper_limits *limits);

void epaper_history_change(struct epaper_history *history, s64 now);
void epaper_history_take(struct epaper_history *history, unsigned int thousandths);
void epaper_history_success(struct epaper_history *history, const struct epaper_limits *limits,
			    enum epaper_action action, s64 start, s64 end);
void epaper_history_failure(struct epaper_history *history, s64 now);

#endif
