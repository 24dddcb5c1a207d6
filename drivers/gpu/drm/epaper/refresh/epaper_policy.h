/* SPDX-License-Identifier: GPL-2.0-only */
/* All times here are milliseconds on a clock that also runs during suspend. */

#ifndef EPAPER_POLICY_H
#define EPAPER_POLICY_H

#include <linux/limits.h>
#include <linux/types.h>

#include "base/epaper_action.h"

#define EPAPER_NEVER	S64_MAX
/* Seconds between full refreshes, as Waveshare advises */
#define EPAPER_WEAR_INTERVAL	180

/* Refreshes of one picture that may fail */
#define EPAPER_TRIES		3

enum epaper_mode {
	EPAPER_MODE_AUTO, EPAPER_MODE_FULL, EPAPER_MODE_FAST, EPAPER_MODE_GREY, EPAPER_MODES
};

/* The user's settings, as Documentation/ABI describes them. A limit of 0 is off. */
struct epaper_limits {
	unsigned int mode;
	unsigned int clean_by_count, clean_after, clean_limit;
	unsigned int wear_interval, wear_burst;
	unsigned int repaint_interval;
	unsigned int failure_interval;	/* the wear interval of refreshes that fail */
};

/**
 * struct epaper_budget - Refreshes that may come in a burst, and else an interval apart
 * @charged: When the last one was charged
 * @extra: Its flashes after the first, which may overdraw the budget
 * @whole: When the budget will be whole again
 */
struct epaper_budget {
	s64 charged, whole;
	unsigned int extra;
};

/**
 * struct epaper_history - What the policy remembers. It starts as all zeroes.
 * @changes: Changes to the picture that no refresh has taken yet
 * @first_change: When the first of those came
 * @last_change: When the picture last changed
 * @after_lull: Nothing had changed for a while before the first
 * @last_refresh: When the last refresh of any kind ended
 * @last_full: When the last full one ended
 * @last_smooth: When the last one ended that began with no rough greys
 * @ghosts: Partial and fast refreshes since then
 * @stirred: The pixels that those changed, in thousandths of the glass
 * @wear: Every flashing refresh that starts is charged to this
 * @waste: Every refresh that starts and fails is charged to this too
 * @tries: Those that were of the present picture
 * @repeats: Attempts in a row that were cut short, and made again at once
 * @failures: Attempts that have failed in a row
 * @retry_at: When to make the next one
 */
struct epaper_history {
	unsigned int changes;
	s64 first_change, last_change;
	bool after_lull;
	s64 last_refresh, last_full, last_smooth;
	unsigned int ghosts, stirred;
	struct epaper_budget wear, waste;
	unsigned int tries, repeats, failures;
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
 * @refines: The glass has sixteen greys, which a partial refresh leaves rough
 * @rough: Some are so now
 * @greyed: The pixels that change to or from one, in thousandths of the glass
 * @widespread: The changes span most of the glass
 * @partial_wears: A partial refresh may flash, or need a full one after it
 * @forced: The user has asked for a clean refresh
 * @final: The driver is about to stop, so nothing may wait
 */
struct epaper_facts {
	bool has_picture, changed, glass_known, chip_known, high_voltage;
	bool can_partial, can_fast, can_grey, is_grey, was_grey, partial_wears, forced, final;
	bool refines, rough, widespread;
	unsigned int greyed;
};

/* Do @action at time @at, unless the facts change first. */
struct epaper_decision {
	enum epaper_action action;
	s64 at;
	bool over_budget;	/* a refresh is being held back for wear */
};

/* After an attempt: all is well, or it is made again at once, or it is a fault. */
enum epaper_verdict { EPAPER_SHOWN, EPAPER_REPEAT, EPAPER_GIVE_UP };

/**
 * struct epaper_attempt - What came of a decision
 * @action: What was tried; EPAPER_NOTHING for a refresh that had lost its point
 * @start: When
 * @end: Until when
 * @forced: The user had asked for it
 * @starts: How many times the ink may have moved
 * @verdict: What it calls for
 */
struct epaper_attempt {
	enum epaper_action action;
	s64 start, end;
	bool forced;
	unsigned int starts;
	enum epaper_verdict verdict;
};

void epaper_limits_init(struct epaper_limits *limits, bool slow_glass, unsigned int wear_interval);
struct epaper_decision epaper_policy_decide(const struct epaper_history *history,
					    const struct epaper_limits *limits,
					    const struct epaper_facts *facts, s64 now);
bool epaper_policy_cleaning_due(const struct epaper_history *history,
				const struct epaper_limits *limits);

void epaper_history_change(struct epaper_history *history, s64 now);
void epaper_history_take(struct epaper_history *history, unsigned int thousandths);
void epaper_history_request(struct epaper_history *history, struct epaper_facts *facts);
bool epaper_history_spent(const struct epaper_history *history);
enum epaper_verdict epaper_history_record(struct epaper_history *history,
					  const struct epaper_limits *limits,
					  struct epaper_facts *facts,
					  const struct epaper_attempt *attempt);

#endif
