// SPDX-License-Identifier: GPL-2.0-only
/* What to do with the panel next, and when: time and history in, a decision out. */

#include <linux/minmax.h>
#include <linux/time64.h>

#include "epaper_policy.h"

/*
 * A refresh waits until drawing has paused for its SETTLE time, but no longer
 * than its PATIENCE. A lone change gets its partial refresh almost at once.
 * After a second one, the wait spans the 50 ms at which fbdev reports pages. A
 * full refresh is costly enough to span paced flips and a cursor's blink too.
 */
#define EPAPER_SETTLE_LONE		15
#define EPAPER_SETTLE_ROUGH		2	/* the IT8951 takes 14 ms to start */
#define EPAPER_SETTLE_PARTIAL		60
#define EPAPER_PATIENCE_PARTIAL		500
#define EPAPER_SETTLE_FULL		250
#define EPAPER_PATIENCE_FULL		2000

/* Longer than the gaps in typing, and shorter than the time to deep sleep */
#define EPAPER_PAUSE			3000
/* Longer than a clock's minute; and so long that the picture is likely to stay */
#define EPAPER_LONG_PAUSE		90000
#define EPAPER_REST			900000
/* In thousandths of the glass. The makers' five refreshes of a photograph change this much. */
#define EPAPER_MUCH_STIRRED		2500
#define EPAPER_SOME_STIRRED		500
/* Greys follow sooner than a cleaning, since their flash is a local one. */
#define EPAPER_LULL			1500
/* Once they have waited so long, the gap between two ticks of a clock will do. */
#define EPAPER_PATIENCE_ROUGH		8000
#define EPAPER_SHORT_LULL		400
/* In thousandths of the glass: the edges of a page of smooth text, and a photograph */
#define EPAPER_PAGE_GREYED		10
#define EPAPER_PHOTO_GREYED		250
/* Keeps the charge pump's 95 ms start out of a run of partial refreshes */
#define EPAPER_HIGH_VOLTAGE_LINGER	1500

#define EPAPER_FIRST_RETRY		1000
#define EPAPER_MAX_DOUBLINGS		8

/* Figures from Waveshare's and Good Display's care advice, but for the hard limit */
void epaper_limits_init(struct epaper_limits *limits, bool slow_glass, unsigned int wear_interval)
{
	*limits = (struct epaper_limits){
		.mode = EPAPER_MODE_AUTO,
		.clean_after = 5,
		.clean_limit = 50,	/* within Pervasive Displays' 20 to 100 */
		.wear_interval = slow_glass ? wear_interval ?: EPAPER_WEAR_INTERVAL : 0,
		.wear_burst = 3,
		.failure_interval = wear_interval ?: EPAPER_WEAR_INTERVAL,
		.repaint_interval = 24 * 60 * 60,
	};
}

/* Returns how long drawing has to pause before the ghosts are cleaned away, or 0 for ever. */
static s64 epaper_cleaning_pause(const struct epaper_history *history,
				 const struct epaper_limits *limits)
{
	bool many = limits->clean_after && history->ghosts >= limits->clean_after;

	if (limits->clean_by_count || !history->ghosts)
		return many ? EPAPER_PAUSE : 0;
	/* A pause near the hard limit is a better moment than the limit itself. */
	if (history->stirred >= EPAPER_MUCH_STIRRED ||
	    (limits->clean_limit && 5 * history->ghosts >= 4 * limits->clean_limit))
		return EPAPER_PAUSE;
	if (!many)
		return 0;
	return history->stirred >= EPAPER_SOME_STIRRED ? EPAPER_LONG_PAUSE : EPAPER_REST;
}

/* Returns whether a cleaning is about to follow. One after a long pause is like a repaint. */
bool epaper_policy_cleaning_due(const struct epaper_history *history,
				const struct epaper_limits *limits)
{
	return epaper_cleaning_pause(history, limits) == EPAPER_PAUSE;
}

/* Debt that was run up under a longer interval counts for no more than a whole budget. */
static s64 epaper_budget_whole(const struct epaper_budget *budget, s64 interval,
			       unsigned int burst)
{
	return min(budget->whole,
		   budget->charged + interval * MSEC_PER_SEC * (burst + budget->extra));
}

static s64 epaper_budget_allows_at(const struct epaper_budget *budget, s64 interval,
				   unsigned int burst)
{
	return epaper_budget_whole(budget, interval, burst) - interval * MSEC_PER_SEC * (burst - 1);
}

static void epaper_budget_charge(struct epaper_budget *budget, s64 interval, unsigned int burst,
				 unsigned int flashes, s64 now)
{
	budget->whole = max(epaper_budget_whole(budget, interval, burst), now) +
			interval * MSEC_PER_SEC * flashes;
	budget->charged = now;
	budget->extra = flashes - 1;
}

static bool epaper_wears(enum epaper_action kind, const struct epaper_facts *facts)
{
	return kind != EPAPER_PARTIAL || facts->partial_wears;
}

/* Faults have a budget of their own, which also holds for glass that needs no other. */
static s64 epaper_allowed_at(const struct epaper_history *history,
			     const struct epaper_limits *limits, bool wears)
{
	s64 at = epaper_budget_allows_at(&history->waste, limits->failure_interval, EPAPER_TRIES);

	if (!wears)
		return at;
	return max(at, epaper_budget_allows_at(&history->wear, limits->wear_interval,
					       limits->wear_burst));
}

/* Greys that the glass cannot show just now become black and white. */
static enum epaper_action epaper_clean_kind(const struct epaper_facts *facts)
{
	return facts->is_grey && facts->can_grey ? EPAPER_GREY : EPAPER_FULL;
}

static bool epaper_at_limit(const struct epaper_history *history,
			    const struct epaper_limits *limits)
{
	return limits->clean_limit && history->ghosts >= limits->clean_limit;
}

static s64 epaper_refine_at(const struct epaper_history *history)
{
	s64 still = max(history->last_change, history->last_refresh);

	return clamp(history->last_smooth + EPAPER_PATIENCE_ROUGH, still + EPAPER_SHORT_LULL,
		     still + EPAPER_LULL);
}

/* A page is not turned in the midst of typing or scrolling. */
static bool epaper_skips_rough(const struct epaper_history *history,
			       const struct epaper_facts *facts)
{
	if (facts->final)
		return facts->greyed;
	return facts->greyed >= (history->after_lull ? EPAPER_PAGE_GREYED : EPAPER_PHOTO_GREYED);
}

static enum epaper_action epaper_choose_kind(const struct epaper_history *history,
					     const struct epaper_limits *limits,
					     const struct epaper_facts *facts)
{
	/* Only a whole waveform can start from grey. */
	if (facts->is_grey || facts->was_grey)
		return epaper_clean_kind(facts);
	if (!facts->glass_known || epaper_at_limit(history, limits))
		return EPAPER_FULL;
	/* The last frame is its own cleaning, if one would have to follow it. */
	if (facts->final && limits->clean_after && history->ghosts + 1 >= limits->clean_after)
		return EPAPER_FULL;
	if (limits->mode == EPAPER_MODE_AUTO && epaper_skips_rough(history, facts))
		return facts->widespread ? EPAPER_FULL : EPAPER_REFINE;
	if (limits->mode == EPAPER_MODE_AUTO && facts->can_partial)
		return EPAPER_PARTIAL;
	if (limits->mode == EPAPER_MODE_FAST && facts->can_fast)
		return EPAPER_FAST;
	return EPAPER_FULL;
}

static s64 epaper_settled_at(const struct epaper_history *history,
			     const struct epaper_facts *facts, enum epaper_action kind)
{
	s64 lone = facts->refines ? EPAPER_SETTLE_ROUGH : EPAPER_SETTLE_LONE;

	if (kind != EPAPER_PARTIAL)
		return min(history->last_change + EPAPER_SETTLE_FULL,
			   history->first_change + EPAPER_PATIENCE_FULL);
	if (history->changes <= 1)
		return history->last_change + lone;
	return min(history->last_change + EPAPER_SETTLE_PARTIAL,
		   history->first_change + EPAPER_PATIENCE_PARTIAL);
}

static struct epaper_decision epaper_next_work(const struct epaper_history *history,
					       const struct epaper_limits *limits,
					       const struct epaper_facts *facts, s64 now)
{
	struct epaper_decision next = { epaper_clean_kind(facts), now };
	s64 pause = epaper_cleaning_pause(history, limits), allowed;
	s64 day = (s64)limits->repaint_interval * MSEC_PER_SEC, repaint = history->last_full + day;

	if (!facts->has_picture) {
		if (facts->chip_known || (facts->final && history->failures))
			return (struct epaper_decision){ EPAPER_NOTHING, EPAPER_NEVER };
		return (struct epaper_decision){ EPAPER_RESET, history->retry_at };
	}
	if (facts->forced)
		return next;

	if (epaper_history_spent(history) && !facts->changed) {
		if (!day || facts->final)
			return (struct epaper_decision){ EPAPER_NOTHING, EPAPER_NEVER };
		next.at = history->waste.charged + day;
	} else if (history->failures) {
		next.at = history->retry_at;
	} else if (facts->changed || !facts->glass_known) {
		next.action = epaper_choose_kind(history, limits, facts);
		next.at = epaper_settled_at(history, facts, next.action);
		/* This cleaning is over sooner than the wait for a typist to pause. */
		if (facts->refines && epaper_at_limit(history, limits))
			next.at = now;
	} else if (facts->rough && pause != EPAPER_PAUSE) {
		next.action = EPAPER_REFINE;
		next.at = epaper_refine_at(history);
	} else if (pause) {
		next.at = max(history->last_change, history->last_refresh) + pause;
		if (limits->repaint_interval && pause > EPAPER_PAUSE)
			next.at = min(next.at, repaint);
	} else if (limits->repaint_interval && !facts->final) {
		next.at = repaint;
	} else {
		return (struct epaper_decision){ EPAPER_NOTHING, EPAPER_NEVER };
	}

	allowed = epaper_allowed_at(history, limits, epaper_wears(next.action, facts));
	if (facts->final) {
		next.at = now;
	} else if (allowed > max(next.at, now)) {
		next.at = allowed;
		next.over_budget = facts->changed || facts->rough || !facts->glass_known;
	}
	return next;
}

struct epaper_decision epaper_policy_decide(const struct epaper_history *history,
					    const struct epaper_limits *limits,
					    const struct epaper_facts *facts, s64 now)
{
	struct epaper_decision next = epaper_next_work(history, limits, facts, now);
	s64 off = facts->final ? now : history->last_refresh + EPAPER_HIGH_VOLTAGE_LINGER;

	if (facts->high_voltage && next.at > now && next.at > off) {
		next.action = EPAPER_POWER_OFF;
		next.at = off;
	}
	return next;
}

/* The picture has changed. */
void epaper_history_change(struct epaper_history *history, s64 now)
{
	if (!history->changes++) {
		history->first_change = now;
		history->after_lull = now - history->last_change >= EPAPER_LULL;
	}
	history->last_change = now;
}

/* The changes so far, to so much of the glass, are on their way to it or have cancelled out. */
void epaper_history_take(struct epaper_history *history, unsigned int thousandths)
{
	history->stirred = min_t(unsigned int, history->stirred + thousandths, EPAPER_MUCH_STIRRED);
	history->changes = 0;
	/* A picture that has had its tries is taken again only for its daily repaint. */
	if (thousandths || epaper_history_spent(history))
		history->tries = 0;
}

/* The user asks for a clean refresh, which goes past the budgets with all its tries. */
void epaper_history_request(struct epaper_history *history, struct epaper_facts *facts)
{
	facts->forced = true;
	history->tries = 0;
	history->repeats = 0;
}

/* Returns whether the picture has had all its tries. */
bool epaper_history_spent(const struct epaper_history *history)
{
	return history->tries >= EPAPER_TRIES;
}

static void epaper_record_success(struct epaper_history *history, struct epaper_facts *facts,
				  enum epaper_action action, s64 end)
{
	history->repeats = 0;
	history->failures = 0;
	history->retry_at = 0;
	facts->chip_known = true;
	if (action >= EPAPER_REFRESH_KINDS)
		return;

	facts->glass_known = true;
	history->tries = 0;
	history->last_refresh = end;
	if (!facts->rough)
		history->last_smooth = end;
	if (action == EPAPER_FULL || action == EPAPER_GREY) {
		history->last_full = end;
		history->ghosts = 0;
		history->stirred = 0;
	} else if (action != EPAPER_REFINE) {
		history->ghosts++;
	}
}

/**
 * epaper_history_record - Take an attempt into account
 * @history: The policy's memory
 * @limits: The user's settings
 * @facts: How things stand, which this changes
 * @attempt: The attempt
 *
 * Return: Its verdict, unless that is for one repeat too many.
 */
enum epaper_verdict epaper_history_record(struct epaper_history *history,
					  const struct epaper_limits *limits,
					  struct epaper_facts *facts,
					  const struct epaper_attempt *attempt)
{
	unsigned int doublings = min_t(unsigned int, history->failures, EPAPER_MAX_DOUBLINGS);

	if (attempt->starts && epaper_wears(attempt->action, facts))
		epaper_budget_charge(&history->wear, limits->wear_interval, limits->wear_burst,
				     attempt->starts, attempt->start);
	if (attempt->verdict == EPAPER_SHOWN) {
		epaper_record_success(history, facts, attempt->action, attempt->end);
		return EPAPER_SHOWN;
	}

	facts->glass_known = false;
	if (attempt->starts) {
		history->tries++;
		epaper_budget_charge(&history->waste, limits->failure_interval, EPAPER_TRIES, 1,
				     attempt->start);
	}
	if (attempt->verdict == EPAPER_REPEAT && !epaper_history_spent(history) &&
	    ++history->repeats < EPAPER_TRIES) {
		facts->forced |= attempt->forced;
		return EPAPER_REPEAT;
	}
	history->repeats = 0;
	history->failures++;
	history->retry_at = attempt->end + (EPAPER_FIRST_RETRY << doublings);
	return EPAPER_GIVE_UP;
}
