// SPDX-License-Identifier: GPL-2.0-only
/* When the glass is refreshed, with how many bytes, and how the panel rests. */

#include "harness.h"

TEST(probe_leaves_the_glass_and_sleeps)
{
	long before = refreshes();

	fresh_driver();
	await_sleep();
	EXPECT_EQ(before, refreshes());
}

TEST(a_burst_is_one_refresh_and_the_newest_frame_wins)
{
	struct screen screen;
	long before;
	int i;

	screen_start(&screen);
	before = refreshes();
	for (i = 0; i < 20; i++) {
		commit_cell(&screen, i);
		sleep_ms(i ? 20 : 1);
	}
	await_rig("refreshing", 1);
	for (i = 0; i < 10; i++)
		commit_cell(&screen, 3 * i);
	await_state("idle");
	EXPECT_EQ(before + 2, refreshes());
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(endless_commits_still_refresh)
{
	struct screen screen;
	long before;
	int i;

	screen_start(&screen);
	rig_set("speedup=1000");
	before = refreshes();
	for (i = 0; i < 250; i++) {
		commit_cell(&screen, i);
		sleep_ms(40);
	}
	EXPECT_GE(refreshes() - before, 3);
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);
	rig_set("speedup=1");
}

TEST(far_changes_are_two_windows_and_near_ones_one)
{
	struct drm_mode_rect clips[2];
	struct screen screen;
	long bytes, windows;

	screen_start(&screen);
	if (rig("ultrachip") && !panel_has("partial"))
		SKIP(return, "this chip takes whole frames");
	commit_cell(&screen, 5);
	await_glass();

	bytes = rig("bytes");
	windows = counter("windows");
	clips[0] = paint(&screen, 0, 0, 8, 16, BLACK);
	clips[1] = paint(&screen, 72, screen.height - 16, 8, 16, BLACK);
	commit(&screen, clips, 2);
	await_glass();
	EXPECT_EQ(windows + 2, counter("windows"));
	EXPECT_LE(rig("bytes") - bytes, 200);

	clips[0] = paint(&screen, 16, 40, 8, 16, BLACK);
	clips[1] = paint(&screen, 16, 60, 8, 16, BLACK);
	commit(&screen, clips, 2);
	await_glass();
	EXPECT_EQ(windows + 3, counter("windows"));
	EXPECT_RIGHT_GLASS(&screen);

	bytes = rig("bytes");
	commit_cell(&screen, 7);
	await_glass();
	if (!rig("ultrachip") && screen.width < 800)
		EXPECT_LE(rig("bytes") - bytes, 80);
}

static void type(struct screen *screen, int keys)
{
	while (keys--) {
		commit_cell(screen, keys);
		await_glass();
		sleep_ms(300);
	}
}

TEST(ghosts_are_cleaned_at_a_pause_or_at_the_hard_limit)
{
	struct screen screen;
	long full;

	if (!panel_has("partial"))
		SKIP(return, "no partial refresh");
	screen_start(&screen);
	set_control("clean_after", "5");
	full = rig("full");
	type(&screen, 4);
	await_sleep();
	EXPECT_EQ(full, rig("full"));
	type(&screen, 10);
	EXPECT_EQ(full, rig("full"));
	EXPECT_STREQ("shown", control("state"));
	await_sleep();
	EXPECT_EQ(full + 1, rig("full"));

	set_control("clean_limit", "8");
	type(&screen, 8);
	EXPECT_EQ(full + 1, rig("full"));
	type(&screen, 1);
	EXPECT_EQ(full + 2, rig("full"));
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(by_default_ghosts_are_cleaned_by_how_much_has_changed)
{
	struct screen screen;
	long full;
	int i;

	if (!panel_has("partial"))
		SKIP(return, "no partial refresh");
	screen_start(&screen);
	full = rig("full");
	type(&screen, 12);
	await_sleep();
	EXPECT_EQ(full, rig("full"));
	for (i = 0; i < 6; i++) {
		paint_all(&screen, PLAIN_NOISE);
		commit(&screen, NULL, 0);
		await_glass();
	}
	EXPECT_EQ(full, rig("full"));
	await_sleep();
	EXPECT_EQ(full + 1, rig("full"));
}

static void blink(struct screen *screen, int flips)
{
	int i;

	for (i = 0; i < flips; i++) {
		struct drm_mode_rect clip = paint(screen, 24, 32, 8, 16, i % 2 ? WHITE : BLACK);

		commit(screen, &clip, 1);
		sleep_ms(500);
	}
}

TEST(a_cursor_is_held_visible_until_it_stops)
{
	struct screen screen;
	long before;

	screen_start(&screen);
	rig_set("speedup=1000");
	blink(&screen, 40);
	before = refreshes();
	blink(&screen, 20);
	EXPECT_EQ(before, refreshes());
	EXPECT_TRUE(rig("asleep"));
	EXPECT_EQ(8 * 16, wrong_pixels(&screen));

	await_glass();
	EXPECT_RIGHT_GLASS(&screen);
	rig_set("speedup=1");
}

TEST(wear_budget)
{
	struct screen screen;
	s64 start = 0, interval;
	int i;

	fresh_driver();
	interval = atoi(control("wear_interval")) * 1000;
	if (panel_has("partial") && !rig("colour")) {
		EXPECT_EQ(0, interval);
		return;
	}
	EXPECT_GE(interval, 150000);
	if (panel_has("partial"))
		set_control("mode", "full");
	screen_open(&screen);
	for (i = 0; i < 6; i++) {
		commit_cell(&screen, i);
		await_state("waiting refreshing");
		EXPECT_STREQ(i < 3 ? "refreshing" : "waiting", control("state"));
		await_state("refreshing");
		start = start ?: now_ms();
		EXPECT_GE(now_ms() - start, (i - 2) * interval - 100);
		EXPECT_LE(now_ms() - start, i < 3 ? 70000 : (i - 2) * interval + 1000);
		await_glass();
	}
	EXPECT_EQ(1, log_count("a picture is waiting"));

	commit_cell(&screen, 9);
	await_state("waiting");
	start = now_ms();
	set_control("refresh", "1");
	await_glass();
	commit_cell(&screen, 10);
	await_state("waiting");
	set_control("wear_interval", "0");
	await_glass();
	EXPECT_LT(now_ms() - start, 70000);
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(refresh_now_is_clean_and_needs_no_change)
{
	struct screen screen;
	long full;

	screen_start(&screen);
	full = rig("full");
	set_control("refresh", "1");
	await_glass();
	EXPECT_EQ(full + 1, rig("full"));
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(rest_is_silent_until_the_daily_repaint)
{
	long transfers, reads, full;
	struct screen screen;
	s64 end;

	screen_start(&screen);
	commit_cell(&screen, 0);
	await_glass();
	end = now_ms();
	sleep_ms(2000);
	EXPECT_FALSE(rig("high_voltage"));
	sleep_ms(2500);
	EXPECT_FALSE(rig("asleep"));
	await_rig("asleep", 1);
	EXPECT_LE(now_ms() - end, 8500);
	sleep_ms(100);
	EXPECT_EQ(setting("ALWAYS_POWERED", 0), rig("powered"));

	/* An idle kernel still has timers, so a real day would take minutes. */
	EXPECT_STREQ("86400", control("repaint_interval"));
	set_control("repaint_interval", "400");
	transfers = rig("transfers");
	reads = rig("busy_reads");
	full = rig("full");
	sleep_ms(300000);
	EXPECT_EQ(transfers, rig("transfers"));
	EXPECT_EQ(reads, rig("busy_reads"));
	sleep_ms(200000);
	EXPECT_EQ(full + 1, rig("full"));
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(cold_glass_gets_full_refreshes)
{
	struct screen screen;
	long partial;

	if (!panel_has("partial") || access(DEVICE "/of_node/thermal-zone", F_OK))
		SKIP(return, "no partial refresh, or no thermometer");
	screen_start(&screen);
	partial = rig("partial");
	rig_set("celsius=2");
	sleep_ms(11000);
	type(&screen, 1);
	EXPECT_EQ(partial, rig("partial"));
	rig_set("celsius=20");
	sleep_ms(11000);
	type(&screen, 1);
	EXPECT_EQ(partial + 1, rig("partial"));
	EXPECT_RIGHT_GLASS(&screen);
}

TEST_HARNESS_MAIN
