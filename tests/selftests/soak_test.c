// SPDX-License-Identifier: GPL-2.0-only
/* COMMITS random commits on one thread, while another injects faults and turns the controls. */

#include <glob.h>
#include <pthread.h>
#include <stdatomic.h>

#include "harness.h"

#define COMMITS_PER_REST	2000
#define MEMORY_SLACK_KIB	256

static atomic_bool resting, dipping, done;
static pthread_mutex_t disturbing = PTHREAD_MUTEX_INITIALIZER;
static int faults, dips, glitches, writes;

static void turn_a_control(void)
{
	static const char *const choices[][2] = {
		{ "mode", "auto" }, { "mode", "auto" }, { "mode", "auto" }, { "mode", "full" },
		{ "dither", "0" }, { "dither", "1" }, { "invert", "0" }, { "invert", "1" },
		{ "refresh", "1" }, { "clean_after", "1" }, { "clean_after", "0" },
		{ "clean_limit", "3" }, { "clean_limit", "50" }, { "wear_interval", "1" },
		{ "wear_interval", "0" }, { "repaint_interval", "30" }, { "shutdown", "keep" },
		{ "border", "black" }, { "border", "white" }, { "cleaning", "auto" },
	};
	int i = random_below(ARRAY_SIZE(choices));

	if (panel_has("grey") && !random_below(20))
		set_control("mode", "grey");
	else
		set_control(choices[i][0], choices[i][1]);
	writes++;
}

/* Only faults that a driver can ride out at any moment with no harm to the glass */
static void inject_a_fault(void)
{
	if (random_below(3)) {
		rig_set("fail_after=%u fail_count=1 fail_late=%u", random_below(40),
			random_below(2));
	} else {
		rig_set("busy_fault=%d", BUSY_STUCK);
		sleep_ms(random_below(2500));
		rig_set("busy_fault=%d", BUSY_HEALTHY);
	}
	faults++;
}

static void disturb_once(void)
{
	unsigned int choice = random_below(20);

	if (choice == 0) {
		inject_a_fault();
	} else if (choice <= 4) {
		rig_set("glitch=%u", 1 + random_below(1000));
		glitches++;
	} else if (choice <= 6 && dipping) {
		rig_set("dip=%u", 1 + random_below(random_below(2) ? 2000 : 300000));
		dips++;
	} else {
		turn_a_control();
	}
}

static void *disturb(void *unused)
{
	while (!done) {
		sleep_ms(random_below(200));
		pthread_mutex_lock(&disturbing);
		if (!resting)
			disturb_once();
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

static void rest(struct __test_metadata *_metadata, struct screen *screen)
{
	resting = true;
	pthread_mutex_lock(&disturbing);
	rig_set("fail_count=0");
	set_control("invert", "0");
	set_control("repaint_interval", "0");
	/* Not every dip can be seen, so every other round has none and is judged in full. */
	if (dipping) {
		sleep_ms(300);
		set_control("refresh", "1");
		await_sleep();
		excuse_dips();
	}
	dipping = !dipping;
	await_sleep();
	ASSERT_EQ(0, wrong_pixels(screen));
	ASSERT_EQ(0, rig("violations"));
	ASSERT_STREQ("nothing", lost_ability(screen));
	await_sleep();

	/* The faults that are harmless only to a panel that is asleep */
	rig_set("pingpong=%u busy_fault=%d", random_below(2), BUSY_DEAD + random_below(2));
	set_control("refresh", "1");
	await_state("failed");
	rig_set("busy_fault=%d", BUSY_HEALTHY);
	faults++;
	pthread_mutex_unlock(&disturbing);
	resting = false;
}

TEST(soak)
{
	int commits = setting("COMMITS", 2 * COMMITS_PER_REST), rests = 0, i;
	long first_memory = 0, memory;
	struct screen screen;
	pthread_t thread;

	rig_set("speedup=1000");
	screen_start(&screen);
	write_text(DEVICE "/power/autosuspend_delay_ms", "100");
	ASSERT_STREQ("nothing", lost_ability(&screen));
	ASSERT_EQ(0, pthread_create(&thread, NULL, disturb, NULL));

	for (i = 1; i <= commits; i++) {
		struct drm_mode_rect clips[] = { paint_anywhere(&screen), paint_anywhere(&screen) };
		u32 flags = random_below(100) ? 0 : DRM_MODE_PAGE_FLIP_EVENT;

		ASSERT_EQ(0, try_commit(&screen, clips, random_below(50) ? 2 : 0, flags, 0, 0));
		if (flags)
			await_flip(&screen);
		if (!random_below(400))
			sleep_ms(random_below(1000));
		if (i % COMMITS_PER_REST && i < commits)
			continue;
		rest(_metadata, &screen);
		rests++;
		first_memory = first_memory ?: kernel_memory_kib();
	}
	done = true;
	pthread_join(thread, NULL);
	memory = kernel_memory_kib();

	TH_LOG("%d commits, %d rests, %d control writes, %d faults injected, %ld attempts failed",
	       commits, rests, writes, faults, counter("faults"));
	TH_LOG("%d dips of the supply and %d glitches of BUSY", dips, glitches);
	TH_LOG("%ld full, %ld grey and %ld partial refreshes; kernel memory %ld KiB, then %ld KiB",
	       counter("full"), counter("grey"), counter("partial"), first_memory, memory);
	EXPECT_LE(memory, first_memory + MEMORY_SLACK_KIB);
	rig_set("fail_count=0");
	set_control("repaint_interval", "0");
}

TEST_HARNESS_MAIN
