// SPDX-License-Identifier: GPL-2.0-only
/* Wear is bounded over any history of commits, faults and time. */

#include "epaper_sim.h"

#define LIVES		60
#define STEPS		400
#define REMEMBERED	32

/* The times of the latest refreshes of some sort, which is all that a bound on them needs */
struct epaper_log {
	s64 at[REMEMBERED];
	unsigned int count;
};

/* What an owner who watches the glass knows. It shares no arithmetic with the policy. */
struct epaper_life {
	struct epaper_sim sim;
	struct kunit *test;
	struct epaper_log flashes, failures;
	unsigned int failures_of_picture, granted;
	s64 last_failure;
	unsigned int most_of_picture, at_the_bound;
};

/* Any N in a row take at least as long as the N less @burst intervals that they use. */
static void log_bounded(struct epaper_life *life, struct epaper_log *log, s64 now, s64 interval,
			int burst)
{
	int n;

	log->at[log->count++ % REMEMBERED] = now;
	for (n = burst + 1; n <= min_t(int, log->count, REMEMBERED); n++) {
		s64 span = now - log->at[(log->count - n) % REMEMBERED];

		KUNIT_ASSERT_GE(life->test, span, (n - burst) * interval * SECOND);
		life->at_the_bound += interval && span == (n - burst) * interval * SECOND;
	}
}

static void watch(struct epaper_sim *sim, const struct epaper_attempt *attempt)
{
	struct epaper_life *life = container_of(sim, struct epaper_life, sim);
	bool exempt = attempt->forced || sim->facts.final;
	s64 day = sim->limits.repaint_interval * SECOND;

	if (attempt->action >= EPAPER_REFRESH_KINDS)
		return;
	if (sim->facts.changed || (life->failures_of_picture == EPAPER_TRIES && day &&
				   attempt->start >= life->last_failure + day))
		life->failures_of_picture = 0;
	if (!attempt->starts)
		return;

	KUNIT_ASSERT_LT(life->test, life->failures_of_picture, EPAPER_TRIES);
	if (attempt->forced)
		KUNIT_ASSERT_GT(life->test, life->granted--, 0);
	if (!exempt && attempt->action != EPAPER_PARTIAL)
		log_bounded(life, &life->flashes, attempt->start, sim->limits.wear_interval,
			    sim->limits.wear_burst);
	if (attempt->verdict == EPAPER_SHOWN) {
		life->failures_of_picture = 0;
		return;
	}
	if (!exempt)
		log_bounded(life, &life->failures, attempt->start, EPAPER_WEAR_INTERVAL,
			    EPAPER_TRIES);
	life->last_failure = attempt->start;
	life->most_of_picture = max(life->most_of_picture, ++life->failures_of_picture);
}

static void ask_for_a_refresh(struct epaper_life *life)
{
	epaper_history_request(&life->sim.history, &life->sim.facts);
	life->failures_of_picture = 0;
	life->granted = EPAPER_TRIES;
}

/* As the driver does when it stops, this goes on until nothing is due or there is a fault. */
static void suspend(struct epaper_life *life)
{
	struct epaper_sim *sim = &life->sim;
	unsigned int failures = sim->history.failures, steps = 0;
	struct epaper_decision next;

	sim->facts.final = true;
	do {
		sim->now = max(sim->now, sim->free_at);
		next = epaper_policy_decide(&sim->history, &sim->limits, &sim->facts, sim->now);
		if (next.at <= sim->now)
			sim_act(sim, next.action, sim->now);
		KUNIT_ASSERT_LE(life->test, ++steps, EPAPER_TRIES + 2);
	} while (next.at <= sim->now && sim->history.failures <= failures);
	sim->facts.final = false;
}

static void take_a_step(struct epaper_life *life, struct rnd_state *random)
{
	static const s64 waits[] = { 100, 5 * SECOND, 300 * SECOND, HOUR, 50 * HOUR };
	struct epaper_sim *sim = &life->sim;
	unsigned int choice = epaper_test_below(random, 40);

	if (choice < 6)
		sim->fault = epaper_test_below(random, SIM_FAULTS);
	else if (choice < 8)
		sim->limits.mode = epaper_test_below(random, EPAPER_MODES);
	else if (choice < 12)
		sim->history.retry_at = 0;
	else if (choice == 12)
		ask_for_a_refresh(life);
	else if (choice == 13)
		suspend(life);
	else if (choice < 28)
		sim_draw(sim, epaper_test_below(random, 20), epaper_test_below(random, 20000));
	else
		sim_wait(sim, epaper_test_below(random, waits[choice % ARRAY_SIZE(waits)]));
}

static void epaper_test_wear_is_bounded(struct kunit *test)
{
	struct epaper_life *life = epaper_test_alloc(test, sizeof(*life));
	struct rnd_state *random = epaper_test_random(test);
	struct epaper_sim *sim = &life->sim;
	unsigned int i, step;

	for (i = 0; i < LIVES; i++) {
		*life = (struct epaper_life){ .test = test, .sim.watch = watch, .sim.now = HOUR };
		epaper_limits_init(&sim->limits, i % 3, 0);
		sim->limits.wear_burst = 1 + epaper_test_below(random, 4);
		sim->limits.repaint_interval *= !!(i % 5);
		sim->facts.can_partial = i % 3 != 1;
		sim->facts.can_fast = i % 2;
		sim->stirs = epaper_test_below(random, 1000);
		sim_draw(sim, 1, 0);
		for (step = 0; step < STEPS; step++)
			take_a_step(life, random);

		/* The bounds were reached, and they keep no healthy panel from drawing. */
		KUNIT_EXPECT_EQ(test, life->most_of_picture, EPAPER_TRIES);
		KUNIT_EXPECT_GT(test, life->at_the_bound, 0);
		sim->fault = SIM_HEALTHY;
		sim_draw(sim, 1, 600 * SECOND);
		KUNIT_ASSERT_TRUE(test, sim->facts.glass_known && !sim->facts.changed);
	}
}

static void epaper_test_what_gives_a_picture_new_tries(struct kunit *test)
{
	struct epaper_sim *sim = epaper_test_alloc(test, sizeof(*sim));

	epaper_limits_init(&sim->limits, true, 0);
	sim->fault = SIM_STUCK;
	sim_draw(sim, 1, 23 * HOUR);
	KUNIT_EXPECT_EQ(test, sim->count[EPAPER_FULL], 3);
	sim_wait(sim, 2 * HOUR);
	KUNIT_EXPECT_EQ(test, sim->count[EPAPER_FULL], 6);
	epaper_history_request(&sim->history, &sim->facts);
	sim_wait(sim, HOUR);
	KUNIT_EXPECT_EQ(test, sim->count[EPAPER_FULL], 9);
	sim_draw(sim, 1, HOUR);
	KUNIT_EXPECT_EQ(test, sim->count[EPAPER_FULL], 12);
}

static struct kunit_case epaper_wear_cases[] = {
	KUNIT_CASE(epaper_test_wear_is_bounded),
	KUNIT_CASE(epaper_test_what_gives_a_picture_new_tries),
	{ }
};

static struct kunit_suite epaper_wear_suite = {
	.name = "epaper_wear",
	.test_cases = epaper_wear_cases,
};

kunit_test_suite(epaper_wear_suite);
