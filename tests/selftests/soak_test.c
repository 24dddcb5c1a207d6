// SPDX-License-Identifier: GPL-2.0-only
/*
 * One thread draws while another injects faults and turns the controls, until there have
 * been SOAK refreshes and a tenth as many faults. Each round has its own switches and its
 * own wear budget, and ends in a rest at which the glass and the wear are judged.
 */

#include <glob.h>
#include <pthread.h>
#include <stdatomic.h>

#include "harness.h"

#define PICTURES_PER_ROUND	50
#define MEMORY_SLACK_KIB	256
#define TRIES			3

static atomic_bool resting, dipping, done;
static pthread_mutex_t disturbing = PTHREAD_MUTEX_INITIALIZER;
static int dips, glitches, requests;

struct round {
	s64 start;
	long flashes;
	int interval, burst;
};

static void turn_a_control(void)
{
	static const char *const choices[][2] = {
		{ "mode", "auto" }, { "mode", "auto" }, { "mode", "auto" }, { "mode", "full" },
		{ "dither", "0" }, { "dither", "1" }, { "invert", "0" }, { "invert", "1" },
		{ "refresh", "1" }, { "refresh", "retry" }, { "clean_after", "1" },
		{ "clean_after", "0" }, { "clean_limit", "3" }, { "clean_limit", "50" },
		{ "repaint_interval", "30" }, { "shutdown", "keep" }, { "border", "black" },
		{ "border", "white" }, { "cleaning", "auto" },
	};
	int i = random_below(ARRAY_SIZE(choices));

	if (panel_has("grey") && !random_below(20)) {
		set_control("mode", "grey");
		return;
	}
	if (chip_is("it8951") && !strcmp(choices[i][0], "border"))
		return;
	set_control(choices[i][0], choices[i][1]);
	requests += !strcmp(choices[i][0], "refresh") && !strcmp(choices[i][1], "1");
}

/* Only faults that a driver can ride out at any moment with no harm to the glass */
static void inject_a_fault(void)
{
	if (random_below(4)) {
		rig_set("fail_after=%u fail_count=1 fail_late=%u", random_below(40),
			random_below(2));
	} else {
		rig_set("busy_fault=%d", BUSY_STUCK);
		sleep_ms(100 + random_below(2500));
		rig_set("busy_fault=%d", BUSY_HEALTHY);
	}
}

static void disturb_once(void)
{
	unsigned int choice = random_below(20);

	if (choice < 3) {
		inject_a_fault();
	} else if (choice < 8 && (dipping || !chip_is("it8951"))) {
		/* One of HRDY can lose a frame, which is like a dip. */
		rig_set("glitch=%u", 1 + random_below(1000));
		glitches++;
	} else if (choice < 10 && dipping) {
		rig_set("dip=%u", 1 + random_below(random_below(2) ? 2000 : 300000));
		dips++;
	} else {
		turn_a_control();
	}
}

/* Goes by refreshes rather than by time, so that slow boards are disturbed no more often. */
static void *disturb(void *unused)
{
	long starts = 0;

	while (!done) {
		sleep_ms(random_below(1200));
		pthread_mutex_lock(&disturbing);
		if (!resting && (rig("starts") != starts || !random_below(8))) {
			starts = rig("starts");
			disturb_once();
		}
		pthread_mutex_unlock(&disturbing);
	}
	return NULL;
}

/* Shrinking the caches also empties KASAN's quarantine. */
static long kernel_memory_kib(void)
{
	glob_t found;
	size_t i;

	must(!glob("/sys/kernel/slab/*/shrink", 0, NULL, &found));
	for (i = 0; i < found.gl_pathc; i++)
		write_text(found.gl_pathv[i], "1");
	globfree(&found);
	return read_number("/proc/meminfo", "SUnreclaim:") +
	       read_number("/proc/meminfo", "VmallocUsed:");
}

static void set_number(const char *name, int value)
{
	must(!write_text(name, "%d", value));
}

static struct round begin_round(void)
{
	struct round round = { .interval = random_below(3) ? 0 : 6, .burst = 1 + random_below(3) };

	rig_set_switches(random_below(1 << SWITCHES));
	set_control("refresh", "1");
	await_glass();
	set_number(DEVICE "/epaper/wear_interval", round.interval);
	set_number(DEVICE "/epaper/wear_burst", round.burst);
	round.start = now_ms();
	round.flashes = rig("flashes");
	requests = 0;
	dipping = !dipping;
	resting = false;
	return round;
}

static void draw(struct screen *screen)
{
	int commits = 1 + random_below(4);

	while (commits--) {
		struct drm_mode_rect clips[] = { paint_anywhere(screen), paint_anywhere(screen) };
		u32 flags = random_below(20) ? 0 : DRM_MODE_PAGE_FLIP_EVENT;

		must(!try_commit(screen, clips, random_below(50) ? 2 : 0, flags, 0, 0));
		if (flags)
			await_flip(screen);
	}
	/* The next picture comes during this one's refresh, or after it, or from sleep. */
	await_state(random_below(4) ? "shown idle failed" : "refreshing shown idle failed");
	if (!random_below(10) || !strcmp(control("state"), "failed"))
		sleep_ms(random_below(3000));
}

/* Each request goes past the budget with its tries, and one refresh may have been under way. */
static void judge_wear(struct __test_metadata *_metadata, const struct round *round)
{
	/* An IT8951's try is two flashes. The first and the last refresh can each be three. */
	int past = chip_is("it8951") ? 2 * TRIES * requests + 3 + 2 : TRIES * requests + 1;

	if (round->interval)
		ASSERT_LE(rig("flashes") - round->flashes,
			  round->burst + (now_ms() - round->start) / 1000 / round->interval + past);
}

static void judge_glass(struct __test_metadata *_metadata, struct screen *screen)
{
	rig_set("fail_count=0");
	set_control("invert", "0");
	set_control("repaint_interval", "0");
	set_control("wear_interval", "0");
	sleep_ms(300);
	await_state("idle failed");
	/* Not every dip can be seen, so every other round has none and is judged in full. */
	if (dipping || !strcmp(control("state"), "failed"))
		set_control("refresh", "1");
	await_state("idle");
	if (dipping)
		excuse_dips();
	if (dipping && chip_is("it8951")) {
		excuse(BAD_TRANSITION);
		excuse(OVERLAP);
	}
	/* The power-off that follows an SPI error can come after half a command. */
	if (rig("colour") >= FOUR_INKS)
		excuse(BAD_COMMAND);
	ASSERT_EQ(0, wrong_pixels(screen));
	ASSERT_EQ(0, rig("violations"));
	ASSERT_STREQ("nothing", lost_ability(screen));
	await_sleep();
}

/* The faults that last, of which some are harmless only to a panel that is asleep */
static void fail_for_long(struct __test_metadata *_metadata)
{
	long starts = rig("starts");
	bool by_dips = random_below(2);

	if (by_dips)
		rig_set("dip_in_refresh=100");
	else if (chip_is("it8951"))
		rig_set("miso=%d", 1 + random_below(2));
	else
		rig_set("busy_fault=%d", BUSY_DEAD + random_below(2));
	set_control("refresh", "1");
	await_state("failed");
	sleep_ms(by_dips * 10000);
	ASSERT_EQ(by_dips * TRIES, rig("starts") - starts);
	rig_set("dip_in_refresh=0 miso=0 busy_fault=%d", BUSY_HEALTHY);
	if (by_dips)
		excuse_dips();
}

TEST(soak)
{
	long wanted = setting("SOAK", 200), first_memory = 0, memory;
	struct screen screen;
	struct round round;
	pthread_t thread;
	int rounds, i;

	rig_set("speedup=1000");
	screen_start(&screen);
	set_number(DEVICE "/power/autosuspend_delay_ms", 100);
	ASSERT_STREQ("nothing", lost_ability(&screen));
	resting = true;
	ASSERT_EQ(0, pthread_create(&thread, NULL, disturb, NULL));

	for (rounds = 0; refreshes() < wanted || counter("faults") < wanted / 10; rounds++) {
		round = begin_round();
		for (i = 0; i < PICTURES_PER_ROUND; i++)
			draw(&screen);
		resting = true;
		pthread_mutex_lock(&disturbing);
		judge_wear(_metadata, &round);
		judge_glass(_metadata, &screen);
		fail_for_long(_metadata);
		pthread_mutex_unlock(&disturbing);
		first_memory = first_memory ?: kernel_memory_kib();
	}
	done = true;
	pthread_join(thread, NULL);
	set_control("refresh", "1");
	await_sleep();
	memory = kernel_memory_kib();

	TH_LOG("%ld refreshes and %ld faults, in %d rounds with %d dips and %d glitches",
	       refreshes(), counter("faults"), rounds, dips, glitches);
	EXPECT_LE(memory, first_memory + MEMORY_SLACK_KIB);
}

TEST_HARNESS_MAIN
