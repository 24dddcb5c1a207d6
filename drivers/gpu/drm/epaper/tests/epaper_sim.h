/* SPDX-License-Identifier: GPL-2.0-only */
/* A worker that lives in simulated time, to drive the policy with. */

#ifndef EPAPER_SIM_H
#define EPAPER_SIM_H

#include "refresh/epaper_policy.h"
#include "epaper_test.h"

#define SECOND	1000LL
#define HOUR	(3600 * SECOND)

enum epaper_sim_fault {
	SIM_HEALTHY,
	SIM_WIRE,		/* no refresh starts */
	SIM_STUCK,		/* each starts, and is a fault */
	SIM_DIP,		/* each starts, and asks to be repeated */
	SIM_NO_PARTIAL,		/* the same, for partial ones only */
	SIM_FAULTS
};

struct epaper_sim {
	struct epaper_history history;
	struct epaper_limits limits;
	struct epaper_facts facts;
	s64 now, free_at;
	enum epaper_sim_fault fault;
	unsigned int stirs;	/* thousandths of the glass that each picture changes */
	unsigned int greys;	/* those of them that it makes one of sixteen greys */
	int count[EPAPER_NOTHING];
	/* If not NULL, told of each attempt before the policy is */
	void (*watch)(struct epaper_sim *sim, const struct epaper_attempt *attempt);
};

static inline enum epaper_verdict sim_verdict(const struct epaper_sim *sim,
					      enum epaper_action action)
{
	if (action == EPAPER_POWER_OFF || !sim->fault ||
	    (sim->fault == SIM_NO_PARTIAL && action != EPAPER_PARTIAL))
		return EPAPER_SHOWN;
	return sim->fault >= SIM_DIP && action != EPAPER_RESET ? EPAPER_REPEAT : EPAPER_GIVE_UP;
}

static inline void sim_act(struct epaper_sim *sim, enum epaper_action action, s64 start)
{
	static const int length[EPAPER_NOTHING] = { 4000, 1500, 400, 2100, 800, 150, 25 };
	const struct epaper_attempt attempt = {
		.action = action, .start = start, .end = start + length[action],
		.forced = sim->facts.forced, .verdict = sim_verdict(sim, action),
		.starts = action < EPAPER_REFRESH_KINDS && sim->fault != SIM_WIRE,
	};

	if (sim->watch)
		sim->watch(sim, &attempt);
	sim->count[action]++;
	sim->free_at = attempt.end;
	sim->facts.high_voltage = action == EPAPER_PARTIAL && attempt.verdict == EPAPER_SHOWN &&
				  !sim->facts.refines;
	if (action < EPAPER_REFRESH_KINDS) {
		epaper_history_take(&sim->history, sim->facts.changed ? max(sim->stirs, 1U) : 0);
		sim->facts.changed = false;
		sim->facts.was_grey = sim->facts.is_grey;
		sim->facts.forced = false;
	}
	epaper_history_record(&sim->history, &sim->limits, &sim->facts, &attempt);
	sim->facts.rough = action == EPAPER_PARTIAL && (sim->facts.rough || sim->facts.greyed);
	sim->facts.greyed = 0;
}

static inline void sim_wait(struct epaper_sim *sim, s64 ms)
{
	s64 end = sim->now + ms, at = max(sim->now, sim->free_at);
	struct epaper_decision next;

	while (at <= end) {
		next = epaper_policy_decide(&sim->history, &sim->limits, &sim->facts, at);
		if (next.at <= at)
			sim_act(sim, next.action, at);
		at = max(next.at, sim->free_at);
	}
	sim->now = end;
}

static inline void sim_draw(struct epaper_sim *sim, int commits, s64 gap)
{
	while (commits--) {
		sim->facts.has_picture = true;
		sim->facts.changed = true;
		sim->facts.greyed = sim->greys;
		epaper_history_change(&sim->history, sim->now);
		sim_wait(sim, gap);
	}
}

#endif
