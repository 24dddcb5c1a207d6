// SPDX-License-Identifier: GPL-2.0-only
/* Sixteen greys behind an IT8951: quick at first and exact at last, and each of its faults. */

#include "harness.h"

static void commit_patch(struct screen *screen, int x, int y, int size, enum ink ink)
{
	struct drm_mode_rect clip = paint(screen, x, y, size, size, ink);

	commit(screen, &clip, 1);
}

TEST(greys_are_exact_and_the_size_is_known)
{
	drmModeConnector *connector;
	struct screen screen;
	long inits = rig("init");

	fresh_driver();
	screen_open(&screen);
	connector = drmModeGetConnector(screen.fd, screen.connector);
	EXPECT_EQ(setting("WIDTH_MM", -1), connector->mmWidth);
	paint_all(&screen, NOISE);
	commit(&screen, NULL, 0);
	await_glass();
	commit_patch(&screen, screen.width - 9, screen.height - 9, 9, NOISE);
	await_sleep();
	EXPECT_RIGHT_GLASS(&screen);
	EXPECT_EQ(inits + 1, rig("init"));
	EXPECT_EQ(0, log_count("this board is no"));
}

TEST(a_change_is_quick_and_gets_its_greys_in_a_pause)
{
	long flashes, partial, bytes;
	struct screen screen;
	int i;

	screen_start(&screen);
	await_sleep();
	flashes = rig("flashes");
	partial = rig("partial");
	bytes = rig("bytes");
	for (i = 0; i < 4; i++) {
		commit_patch(&screen, 8 * i + 3, 20, 8, NOISE);
		sleep_ms(700);
		EXPECT_EQ(partial + i + 1, rig("partial"));
	}
	EXPECT_EQ(flashes, rig("flashes"));
	EXPECT_STREQ("pending", control("state"));
	EXPECT_NE(0, wrong_pixels(&screen));

	await_glass();
	EXPECT_RIGHT_GLASS(&screen);
	EXPECT_EQ(flashes + 1, rig("flashes"));
	EXPECT_EQ(1, counter("refine"));
	EXPECT_LT(rig("bytes") - bytes, 2000);
}

TEST(black_and_white_takes_no_flash_and_far_changes_stay_apart)
{
	struct screen screen;
	long flashes, bytes;

	screen_start(&screen);
	commit_patch(&screen, screen.width / 2, screen.height / 2, 8, NOISE);
	await_glass();
	flashes = rig("flashes");
	bytes = rig("bytes");
	paint(&screen, 0, 0, 8, 8, BLACK);
	paint(&screen, screen.width - 8, screen.height - 8, 8, 8, BLACK);
	commit(&screen, NULL, 0);
	await_sleep();
	EXPECT_RIGHT_GLASS(&screen);
	EXPECT_EQ(flashes, rig("flashes"));
	EXPECT_LT(rig("bytes") - bytes, 2000);
}

TEST(a_photograph_goes_straight_to_greys)
{
	struct screen screen;
	long starts, full;

	screen_start(&screen);
	starts = rig("starts");
	full = rig("full");
	paint_all(&screen, NOISE);
	commit(&screen, NULL, 0);
	await_sleep();
	commit_patch(&screen, 0, 0, screen.height / 3, NOISE);
	await_sleep();
	EXPECT_RIGHT_GLASS(&screen);
	EXPECT_EQ(starts + 2, rig("starts"));
	EXPECT_EQ(full + 1, rig("full"));

	/* Or it would leave its ghost. */
	paint_all(&screen, WHITE);
	commit(&screen, NULL, 0);
	await_glass();
	EXPECT_EQ(full + 2, rig("full"));
}

TEST(changes_on_a_photograph_leave_the_rest_of_it)
{
	struct screen screen;
	long partial;
	int i;

	screen_start(&screen);
	paint_all(&screen, NOISE);
	commit(&screen, NULL, 0);
	await_sleep();
	partial = rig("partial");
	for (i = 0; i < 4; i++)
		paint(&screen, i % 2 * 256, i / 2 * 200, 8, 8, BLACK);
	commit(&screen, NULL, 0);
	await_rig("partial", partial + 1);
	await_state("pending");
	EXPECT_GE(4 * 24 * 8, wrong_pixels(&screen));
}

TEST(a_wear_budget_is_charged_for_each_flash)
{
	struct screen screen;
	long flashes;

	screen_start(&screen);
	await_sleep();
	set_control("wear_burst", "1");
	set_control("wear_interval", "100");
	flashes = rig("flashes");
	paint(&screen, 0, 0, 8, 8, NOISE);
	commit_patch(&screen, screen.width - 8, screen.height - 8, 8, NOISE);
	commit(&screen, NULL, 0);
	await_glass();
	ASSERT_EQ(flashes + 2, rig("flashes"));

	commit_patch(&screen, 0, 0, 8, NOISE);
	sleep_ms(190000);
	EXPECT_STREQ("waiting", control("state"));
	EXPECT_EQ(flashes + 2, rig("flashes"));
	sleep_ms(15000);
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(random_updates_end_exact_with_any_switches)
{
	struct screen screen;
	int round, i;

	for (round = 0; round < 4; round++) {
		rig_set_switches(round < 2 ? -round : random_below(1 << SWITCHES));
		rig_set("few_modes=%d no_0037=%d", round % 2, round % 2);
		screen_start(&screen);
		for (i = 0; i < setting("UPDATES", 30); i++) {
			struct drm_mode_rect clips[] = {
				paint_anywhere(&screen), paint_anywhere(&screen)
			};

			commit(&screen, clips, 2);
			sleep_ms(random_below(random_below(8) ? 600 : 7000));
		}
		/* Also what is still rough when the driver stops */
		commit_patch(&screen, 0, 0, 8, NOISE);
		await_state("refreshing");
		unbind_driver();
		ASSERT_EQ(0, wrong_pixels(&screen));
		ASSERT_TRUE(rig("asleep"));
		screen_close(&screen);
	}
	rig_set_switches(0);
}

static void fail_and_recover(struct __test_metadata *_metadata, const char *fault,
			     const char *cure, const char *error, const char *message)
{
	struct screen screen;
	long starts;

	screen_start(&screen);
	await_sleep();
	starts = rig("starts");
	rig_set("%s", fault);
	commit_patch(&screen, 0, 0, 20, NOISE);
	await_state("failed");
	sleep_ms(20000);
	await_state("failed");
	EXPECT_STREQ(error, control("error"));
	EXPECT_EQ(1, log_count(message));
	EXPECT_EQ(starts, rig("starts"));

	rig_set("%s", cure);
	await_state("idle");
	EXPECT_RIGHT_GLASS(&screen);
	EXPECT_STREQ("none", control("error"));
	screen_close(&screen);
}

TEST(faults_are_named_and_pass)
{
	fail_and_recover(_metadata, "busy_fault=1", "busy_fault=0", "hrdy-stuck", "HRDY stays low");
	fail_and_recover(_metadata, "supply=0", "supply=1", "hrdy-stuck", "has 5 V");
	fail_and_recover(_metadata, "miso=1", "miso=0", "no-answer", "no IT8951 answers");
	fail_and_recover(_metadata, "miso=2", "miso=0", "no-answer", "no IT8951 answers");
	fail_and_recover(_metadata, "fail_count=9999", "fail_count=0", "spi", "SPI error -5; will");
	fail_and_recover(_metadata, "ignores_vcom=1 dip=1", "ignores_vcom=0", "vcom",
			 "In millivolts it reads 2600");
}

TEST(a_supply_lost_in_sleep_costs_one_clean_refresh)
{
	struct screen screen;
	long inits;
	int own;

	/* A board that starts with the right VCOM gives no sign by that. */
	for (own = 0; own < 2; own++) {
		rig_set("stored_vcom=%d", own ? 1520 : 2600);
		screen_start(&screen);
		commit_patch(&screen, 40, 40, 20, NOISE);
		await_sleep();
		inits = rig("init");
		rig_set("dip=1000");
		sleep_ms(3000);
		commit_patch(&screen, 0, 0, 8, BLACK);
		await_glass();
		EXPECT_RIGHT_GLASS(&screen);
		EXPECT_EQ(inits + 1, rig("init"));
		EXPECT_EQ(1, log_count("the panel lost its settings"));
		screen_close(&screen);
	}
	rig_set("stored_vcom=2600");
}

TEST(a_supply_that_fails_in_each_refresh_gets_three)
{
	struct screen screen;
	long starts;

	screen_start(&screen);
	starts = rig("starts");
	rig_set("dip_in_refresh=100");
	commit_patch(&screen, 0, 0, 20, BLACK);
	sleep_ms(600000);
	EXPECT_STREQ("no-refresh", control("error"));
	EXPECT_EQ(starts + 3, rig("starts"));
	rig_set("dip_in_refresh=0");
	set_control("refresh", "1");
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);
	EXPECT_EQ(3, excuse(INTERRUPTED));
}

TEST(a_refresh_that_never_ran_is_seen)
{
	struct screen screen;

	screen_start(&screen);
	rig_set("busy_fault=%d", BUSY_DEAD);
	commit_patch(&screen, 0, 0, 20, BLACK);
	await_state("failed");
	rig_set("busy_fault=%d", BUSY_HEALTHY);
	await_state("idle");
	EXPECT_RIGHT_GLASS(&screen);
	EXPECT_LT(0, excuse(WHILE_BUSY));
	excuse(BAD_COMMAND);
}

TEST(a_hang_in_a_refresh_ends_with_a_reset)
{
	struct screen screen;

	screen_start(&screen);
	rig_set("hang_in_refresh=1");
	commit_patch(&screen, 0, 0, 20, BLACK);
	await_state("failed");
	EXPECT_STREQ("hrdy-stuck", control("error"));
	await_state("idle");
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(an_spi_error_at_each_transfer)
{
	struct screen screen;
	int at = 0;

	screen_start(&screen);
	set_control("wear_interval", "0");
	do {
		rig_set("fail_after=%d fail_count=1 fail_late=%d", at / 2, at % 2);
		commit_patch(&screen, 0, 0, 8, PLAIN_NOISE);
		await_state("shown idle");
		ASSERT_EQ(0, wrong_pixels(&screen));
		ASSERT_EQ(0, rig("violations"));
		at++;
	} while (!rig("fail_count"));
	rig_set("fail_count=0 fail_after=0");
	EXPECT_LT(80, at);
}

TEST(short_transfers)
{
	struct screen screen;

	rig_set("max_transfer=63");
	screen_start(&screen);
	commit_patch(&screen, 0, 0, 40, NOISE);
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);
	rig_set("max_transfer=0");
}

TEST_HARNESS_MAIN
