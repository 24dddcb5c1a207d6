// SPDX-License-Identifier: GPL-2.0-only
/* Unbinding, unloading, suspending and blanking, at awkward moments. */

#include <poll.h>
#include <sys/syscall.h>

#include "harness.h"
#include "lifecycle.h"

#define FAILSLAB	"/sys/kernel/debug/failslab/"
#define FBDEV_EMULATION	"/sys/module/drm_kms_helper/parameters/fbdev_emulation"
#define PRINTK		"/proc/sys/kernel/printk"

static void draw(struct screen *screen)
{
	paint_all(screen, NOISE);
}

static void expect_finished(struct __test_metadata *_metadata, struct screen *screen)
{
	EXPECT_RIGHT_GLASS(screen);
	EXPECT_TRUE(rig("asleep"));
	EXPECT_EQ(0, rig("high_voltage") + rig("violations"));
}

TEST(unbind)
{
	struct screen screen;
	enum phase phase;

	for (phase = 0; phase < PHASES; phase++) {
		reach_phase(&screen, phase, draw);
		unbind_driver();
		expect_finished(_metadata, &screen);
		screen_close(&screen);
	}
}

TEST(unload)
{
	struct screen screen;
	enum phase phase;

	for (phase = 0; phase < PHASES; phase++) {
		reach_phase(&screen, phase, draw);
		screen_close(&screen);
		ASSERT_EQ(0, syscall(SYS_delete_module, "epaper", 0));
		expect_finished(_metadata, &screen);
		ASSERT_EQ(0, system("modprobe epaper"));
	}
}

TEST(suspend_and_resume)
{
	struct screen screen;
	enum phase phase;
	long before;

	ASSERT_EQ(0, write_text("/sys/module/suspend/parameters/pm_test_delay", "0"));
	ASSERT_EQ(0, write_text("/sys/power/pm_test", "devices"));
	for (phase = 0; phase < PHASES; phase++) {
		reach_phase(&screen, phase, draw);
		ASSERT_EQ(0, write_text("/sys/power/state", "freeze"));
		expect_finished(_metadata, &screen);

		before = refreshes();
		sleep_ms(5000);
		EXPECT_EQ(before, refreshes());
		set_control("wear_interval", "0");
		commit_cell(&screen, 0);
		await_sleep();
		expect_finished(_metadata, &screen);
		screen_close(&screen);
	}
}

TEST(blanking)
{
	struct screen screen;
	enum phase phase;
	long before;

	for (phase = 0; phase < PHASES; phase++) {
		reach_phase(&screen, phase, draw);
		set_active(&screen, false);
		set_control("wear_interval", "0");
		await_sleep();
		expect_finished(_metadata, &screen);

		before = refreshes();
		set_active(&screen, true);
		sleep_ms(5000);
		EXPECT_EQ(before, refreshes());
		screen_close(&screen);
	}
}

/* The DRM core takes mappings away at an unplug, and fbdev does so on some kernels. */
static bool works_or_is_revoked(u8 *mapping)
{
	int status;

	if (!fork()) {
		memset(mapping, 0x55, 4096);
		_exit(0);
	}
	wait(&status);
	return !status || WTERMSIG(status) == SIGBUS;
}

TEST(files_outlive_an_unbind)
{
	struct pollfd watch = { .events = POLLPRI };
	struct screen screen;
	char text[32];
	int fbdev, status;
	u8 *mapping;

	screen_start(&screen);
	fbdev = open_fbdev();
	mapping = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED, fbdev, 0);
	watch.fd = open(DEVICE "/epaper/state", O_RDONLY);
	ASSERT_LT(0, read(watch.fd, text, sizeof(text)));
	if (!fork())
		_exit(poll(&watch, 1, 60000) != 1);
	sleep_ms(100);

	/* The second event is still being held back at the unbind. */
	ASSERT_EQ(0, try_commit(&screen, NULL, 0, DRM_MODE_PAGE_FLIP_EVENT, 0, 0));
	ASSERT_EQ(0, try_commit(&screen, NULL, 0, DRM_MODE_PAGE_FLIP_EVENT, 0, 0));
	unbind_driver();
	wait(&status);
	EXPECT_EQ(0, status);
	await_flip(&screen);
	await_flip(&screen);

	EXPECT_TRUE(works_or_is_revoked(screen.buffer.pixels));
	EXPECT_TRUE(works_or_is_revoked(mapping));
	sleep_ms(500);
	EXPECT_EQ(-ENODEV, try_commit(&screen, NULL, 0, 0, 0, 0));
	EXPECT_EQ(-1, write(fbdev, text, sizeof(text)));
	EXPECT_EQ(-1, pread(watch.fd, text, sizeof(text), 0));
	expect_finished(_metadata, &screen);
	bind_driver();
}

/* Sets a range of the stack filter to span the kernel's functions @a and @b. */
static void filter(const char *start, const char *end, const char *a, const char *b)
{
	FILE *symbols = fopen("/proc/kallsyms", "r");
	char address[32], name[256];
	int found = 0;

	while (found < 2) {
		must(fscanf(symbols, "%31s %*c %255s", address, name) == 2);
		if (!found && (!strcmp(name, a) || !strcmp(name, b)))
			must(!write_text(start, "0x%s", address));
		found += !strcmp(name, a) + !strcmp(name, b);
	}
	must(fscanf(symbols, "%31s", address) == 1 && !write_text(end, "0x%s", address));
	fclose(symbols);
}

/* Returns how many of the failed allocations failed the probe. */
static int fail_each_allocation(void)
{
	int bind = open(DRIVER "/bind", O_WRONLY), refusals = 0, nth;
	int fail = open("/proc/thread-self/fail-nth", O_RDWR);
	char left[16] = "0";

	for (nth = 1; !atoi(left); nth++) {
		char number[16];
		bool bound;

		must(pwrite(fail, number, sprintf(number, "%d", nth), 0) > 0);
		bound = write(bind, "spi0.0", 6) > 0;
		must(pread(fail, left, sizeof(left) - 1, 0) > 0 && pwrite(fail, "0", 1, 0) > 0);
		if (bound)
			unbind_driver();
		refusals += !bound;
	}
	printf("# %d allocations, of which %d fail the probe\n", nth - 2, refusals);
	return refusals;
}

/*
 * Three parts of the DRM core are spared, since they mishandle a failure for any
 * driver: drm_sysfs_minor_alloc() oopses, drm_dev_register() leaves the device
 * marked as registered, and the fbdev set-up leaks a connector.
 */
TEST(each_allocation_in_probe_fails)
{
	long before = refreshes();
	struct screen screen;

	if (write_text(FAILSLAB "verbose", "0"))
		SKIP(return, "this kernel has no fault injection");
	fresh_driver();
	unbind_driver();
	must(!write_text(FAILSLAB "ignore-gfp-wait", "N"));
	must(!write_text(FBDEV_EMULATION, "0"));
	write_text(PRINTK, "3");

	filter(FAILSLAB "reject-start", FAILSLAB "reject-end", "drm_dev_register",
	       "__devm_drm_dev_alloc");
	EXPECT_GT(fail_each_allocation(), 50);
	filter(FAILSLAB "reject-start", FAILSLAB "reject-end", "drm_sysfs_minor_alloc",
	       "drm_sysfs_minor_alloc");
	filter(FAILSLAB "require-start", FAILSLAB "require-end", "__devm_drm_dev_alloc",
	       "__devm_drm_dev_alloc");
	EXPECT_GT(fail_each_allocation(), 3);

	write_text(PRINTK, "5");
	must(!write_text(FBDEV_EMULATION, "1"));
	EXPECT_EQ(before, refreshes());
	screen_start(&screen);
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(bind_cycles)
{
	struct screen screen;
	int cycle;

	rig_set("speedup=1000");
	for (cycle = 0; cycle < setting("CYCLES", 200); cycle++) {
		fresh_driver();
		if (cycle % 20)
			continue;
		screen_open(&screen);
		commit_cell(&screen, cycle);
		unbind_driver();
		expect_finished(_metadata, &screen);
		screen_close(&screen);
	}
	rig_set("speedup=1");
}

/* Comes last, and so also covers the programs that ran before this one. */
TEST(nothing_has_leaked)
{
	const char *report = "/sys/kernel/debug/kmemleak";
	int scan;

	if (write_text(report, "scan=off"))
		SKIP(return, "kmemleak is off");
	write_text(DRIVER "/unbind", "spi0.0");
	/* An object is reported once it is 5 s old and has not changed between two scans. */
	for (scan = 0; scan < 2; scan++) {
		sleep_ms(6000);
		ASSERT_EQ(0, write_text(report, "scan"));
	}
	EXPECT_STREQ("", read_text(report));
	bind_driver();
}

TEST_HARNESS_MAIN
