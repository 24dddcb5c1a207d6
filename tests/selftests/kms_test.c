// SPDX-License-Identifier: GPL-2.0-only
/* The interfaces that clients use: buffers, damage, flips, fbdev and the controls. */

#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>

#include <linux/fb.h>

#include "harness.h"

#define FLIP	(DRM_MODE_PAGE_FLIP_EVENT | DRM_MODE_ATOMIC_NONBLOCK)

TEST(pitch_offset_and_panning)
{
	struct screen screen;
	struct drm_mode_rect clip;
	u32 pitch;

	screen_start(&screen);
	pitch = 4 * (screen.width + 11) + 2;
	buffer_create(&screen, &screen.buffer, pitch * (screen.height + 7) + 36);
	ASSERT_EQ(0, buffer_add(&screen, &screen.buffer, screen.width + 11, screen.height + 7,
				DRM_FORMAT_XRGB8888, pitch, 36));
	screen.buffer.pixels += 36 + 5 * pitch + 4 * 3;
	paint_all(&screen, NOISE);
	ASSERT_EQ(0, try_commit(&screen, NULL, 0, 0, 3, 5));
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);

	/* Clips are in the framebuffer's coordinates. */
	clip = paint(&screen, 6, 20, 9, 3, NOISE);
	clip = (struct drm_mode_rect){ clip.x1 + 3, clip.y1 + 5, clip.x2 + 3, clip.y2 + 5 };
	ASSERT_EQ(0, try_commit(&screen, &clip, 1, 0, 3, 5));
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(packed_bits)
{
	struct screen screen;
	int pitch, x, y;

	screen_start(&screen);
	pitch = screen.width / 8 + 3;
	buffer_create(&screen, &screen.buffer, pitch * screen.height);
	ASSERT_EQ(0, buffer_add(&screen, &screen.buffer, screen.width + 5, screen.height,
				DRM_FORMAT_R1, pitch, 0));
	for (y = 0; y < screen.height; y++) {
		u8 *row = screen.buffer.pixels + y * pitch;

		for (x = 0; x < pitch; x++)
			row[x] = random_below(256);
		for (x = 5; x < screen.width + 5; x++)
			screen.expected[y * screen.width + x - 5] = (row[x / 8] >> (7 - x % 8)) & 1;
	}
	ASSERT_EQ(0, try_commit(&screen, NULL, 0, 0, 5, 0));
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);
}

static u32 widened(u16 rgb565)
{
	return (rgb565 >> 11) * 33 / 4 << 16 | (rgb565 >> 5 & 63) * 65 / 16 << 8 |
	       (rgb565 & 31) * 33 / 4;
}

/* An equal frame sends nothing, so one pixel that differs would show on the bus. */
TEST(argb8888_and_rgb565_match_xrgb8888)
{
	struct buffer wide, narrow;
	struct screen screen;
	int dither, x, y;
	long bytes;

	screen_start(&screen);
	wide = screen.buffer;
	buffer_create(&screen, &narrow, 2 * (screen.width + 3) * screen.height);
	ASSERT_EQ(0, buffer_add(&screen, &narrow, screen.width + 3, screen.height,
				DRM_FORMAT_RGB565, 2 * (screen.width + 3), 0));
	for (y = 0; y < screen.height; y++) {
		for (x = 0; x < screen.width; x++) {
			u32 noise = random_below(~0U);

			((u16 *)(narrow.pixels + y * narrow.pitch))[x + 3] = noise;
			((u32 *)wide.pixels)[y * screen.width + x] = widened(noise) |
								     (noise & 0xff000000);
		}
	}

	for (dither = 0; dither < 2; dither++) {
		bytes = rig("bytes");
		screen.buffer = wide;
		set_control("dither", dither ? "1" : "0");
		commit(&screen, NULL, 0);
		await_sleep();
		ASSERT_LT(bytes, rig("bytes"));

		bytes = rig("bytes");
		ASSERT_EQ(0, buffer_add(&screen, &screen.buffer, screen.width, screen.height,
					DRM_FORMAT_ARGB8888, wide.pitch, 0));
		commit(&screen, NULL, 0);
		await_sleep();
		screen.buffer = narrow;
		ASSERT_EQ(0, try_commit(&screen, NULL, 0, 0, 3, 0));
		await_sleep();
		EXPECT_EQ(bytes, rig("bytes"));
	}

	memset(narrow.pixels, 0, narrow.size);
	memset(screen.expected, BLACK, screen.width * screen.height);
	commit(&screen, NULL, 0);
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(only_damage_is_read_and_an_equal_frame_is_free)
{
	struct screen screen;
	long bytes;

	screen_start(&screen);
	((u32 *)screen.buffer.pixels)[screen.width * screen.height - 1] = 0;
	commit_cell(&screen, 0);
	await_sleep();
	EXPECT_RIGHT_GLASS(&screen);

	bytes = rig("bytes");
	((u32 *)screen.buffer.pixels)[screen.width * screen.height - 1] = 0xffffff;
	commit(&screen, NULL, 0);
	EXPECT_STREQ("idle", control("state"));
	sleep_ms(10000);
	EXPECT_EQ(bytes, rig("bytes"));
}

TEST(strange_clips)
{
	const struct drm_mode_rect strange[] = {
		{ 8, 8, 8, 8 }, { 30, 30, 10, 10 }, { -50, -50, 4, 4 }, { 5000, 5000, 6000, 6000 },
		{ INT_MIN, INT_MIN, INT_MAX, INT_MAX },
	};
	struct drm_mode_rect *many = calloc(20000, sizeof(*many));
	struct screen screen;
	int i, ret;
	s64 start;

	screen_start(&screen);
	for (i = 0; i < ARRAY_SIZE(strange); i++) {
		drmModeClip legacy = { strange[i].x1, strange[i].y1, strange[i].x2, strange[i].y2 };

		ret = try_commit(&screen, &strange[i], 1, 0, 0, 0);
		EXPECT_TRUE(!ret || ret == -EINVAL);
		ret = drmModeDirtyFB(screen.fd, screen.buffer.id, &legacy, 1);
		EXPECT_TRUE(!ret || ret == -EINVAL);
	}
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);

	paint_all(&screen, NOISE);
	for (i = 0; i < 20000; i++)
		many[i] = (struct drm_mode_rect){ 0, 0, screen.width, screen.height / 2 };
	many[i - 1].y2 = screen.height;
	start = now_ms();
	commit(&screen, many, 20000);
	EXPECT_LE(now_ms() - start, 150);
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(wrong_buffers_and_modes_are_refused)
{
	struct screen screen;
	struct buffer other;
	drmModeModeInfo mode;
	int width, height, i;

	screen_start(&screen);
	width = screen.width;
	height = screen.height;
	other = screen.buffer;
	EXPECT_EQ(-EINVAL,
		  buffer_add(&screen, &other, width, height, DRM_FORMAT_RGB888, 3 * width, 0));
	EXPECT_EQ(-EINVAL, buffer_add(&screen, &other, width - 1, height, DRM_FORMAT_XRGB8888,
				      4 * width, 0));
	EXPECT_EQ(-EINVAL, buffer_add(&screen, &other, width, height, DRM_FORMAT_XRGB8888,
				      4 * width - 4, 0));
	EXPECT_EQ(-EINVAL, buffer_add(&screen, &other, width, height, DRM_FORMAT_XRGB8888,
				      8 * width, 0));
	EXPECT_EQ(-EINVAL, buffer_add(&screen, &other, width, height, DRM_FORMAT_XRGB8888,
				      4 * width, 8192));
	EXPECT_EQ(-ENOSPC, try_commit(&screen, NULL, 0, 0, 1, 0));
	EXPECT_EQ(-ERANGE,
		  drmModeSetPlane(screen.fd, screen.plane, screen.crtc, screen.buffer.id, 0,
				  0, 0, width, height, 0, 0, width << 15, height << 15));
	for (i = 0; i < 6; i++) {
		mode = screen.info;
		mode.hdisplay -= i == 0 ? 8 : 0;
		mode.clock *= i == 1 ? 6 : 1;
		mode.htotal = i == 2 ? 0xffff : mode.htotal;
		mode.vtotal += i == 3;
		mode.vscan = i == 4 ? 0xffff : 0;
		mode.flags |= i == 5 ? DRM_MODE_FLAG_INTERLACE : 0;
		EXPECT_EQ(-EINVAL, drmModeSetCrtc(screen.fd, screen.crtc, screen.buffer.id, 0, 0,
						  &screen.connector, 1, &mode))
			TH_LOG("mode %d", i);
	}
	EXPECT_STREQ("idle", control("state"));
}

/* In virtual time, so these are the driver's own delays and not the host's speed. */
TEST(flips_are_paced_and_commits_never_wait_for_the_glass)
{
	s64 start, longest = 0;
	struct screen screen;
	int flips;

	screen_start(&screen);
	set_control("mode", "full");
	commit_cell(&screen, 0);
	await_rig("refreshing", 1);

	start = now_ms();
	ASSERT_EQ(0, try_commit(&screen, NULL, 0, FLIP, 0, 0));
	await_flip(&screen);
	EXPECT_LT(now_ms() - start, 50);

	for (flips = 0; now_ms() - start < 3000; flips++) {
		struct drm_mode_rect clip = paint_cell(&screen, flips);

		ASSERT_EQ(0, try_commit(&screen, &clip, 1, FLIP, 0, 0));
		await_flip(&screen);
	}
	EXPECT_LE(flips, 30);
	EXPECT_GE(flips, 24);

	for (flips = 0; flips < 10; flips++) {
		start = now_ms();
		ASSERT_EQ(0, try_commit(&screen, NULL, 0, DRM_MODE_PAGE_FLIP_EVENT, 0, 0));
		longest = now_ms() - start > longest ? now_ms() - start : longest;
	}
	EXPECT_LE(longest, 150);
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(a_blocking_commit_ends_with_its_flip)
{
	struct pollfd event = { .events = POLLIN };
	struct screen screen;
	int i;

	screen_start(&screen);
	event.fd = screen.fd;
	for (i = 0; i < 5; i++) {
		ASSERT_EQ(0, try_commit(&screen, NULL, 0, DRM_MODE_PAGE_FLIP_EVENT, 0, 0));
		EXPECT_EQ(1, poll(&event, 1, 0));
		ASSERT_EQ(0, try_commit(&screen, NULL, 0, FLIP, 0, 0));
		await_flip(&screen);
		await_flip(&screen);
	}
}

TEST(picture_outlives_a_client_killed_mid_flip)
{
	struct screen screen;
	pid_t child;

	screen_start(&screen);
	paint_all(&screen, NOISE);
	child = fork();
	if (!child) {
		try_commit(&screen, NULL, 0, FLIP, 0, 0);
		await_flip(&screen);
		try_commit(&screen, NULL, 0, FLIP, 0, 0);
		raise(SIGKILL);
	}
	screen_close(&screen);
	waitpid(child, NULL, 0);

	/* That was the last close, at which the core restores fbdev's black buffer. */
	sleep_ms(1000);
	await_sleep();
	EXPECT_RIGHT_GLASS(&screen);
	EXPECT_TRUE(drmIsMaster(open_card()));
}

TEST(fbdev_write_and_mmap)
{
	struct fb_fix_screeninfo fixed;
	struct screen screen;
	int fd, size;

	fresh_driver();
	screen_open(&screen);
	size = 4 * screen.width * screen.height;
	screen_close(&screen);
	fd = open_fbdev();
	ASSERT_EQ(0, ioctl(fd, FBIOGET_FSCREENINFO, &fixed));
	ASSERT_EQ(4 * screen.width, fixed.line_length);

	screen.buffer.pixels = malloc(size);
	paint_all(&screen, NOISE);
	ASSERT_EQ(size, write(fd, screen.buffer.pixels, size));
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);

	screen.buffer.pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	paint(&screen, 13, 40, 50, 30, NOISE);
	ASSERT_EQ(0, fsync(fd));
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);

	/* What is drawn while blanked appears afterwards. */
	ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	paint(&screen, 0, 0, 30, 30, NOISE);
	sleep_ms(500);
	ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK));
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(dither_and_invert_redraw)
{
	struct screen screen;
	int x, y;

	screen_start(&screen);
	paint_all(&screen, NOISE);
	paint(&screen, 16, 16, 64, 64, BLACK);
	for (y = 16; y < 80; y++)
		for (x = 16; x < 80; x++)
			((u32 *)screen.buffer.pixels)[y * screen.width + x] = 0x404040;
	commit(&screen, NULL, 0);
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);

	/* A quarter of the grey turns white, and the pure inks stay. */
	set_control("dither", "1");
	await_glass();
	EXPECT_EQ(64 * 64 / 4, wrong_pixels(&screen));
	set_control("dither", "0");
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);

	set_control("invert", "1");
	for (x = 0; x < screen.width * screen.height; x++)
		screen.expected[x] ^= screen.expected[x] < COLOUR;
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);
	commit(&screen, NULL, 0);
	await_glass();
	EXPECT_RIGHT_GLASS(&screen);
}

TEST(controls_refuse_junk)
{
	static const char *const names[] = {
		"mode", "shutdown", "dither", "invert", "clean_after", "clean_limit",
		"wear_interval", "wear_burst", "repaint_interval", "refresh", "border", "cleaning"
	};
	static const char *const junk[] = {
		"\n", "-1", "99999999999999999999", "4000000000", "1x", "1 1", "nonsense", "0x10",
		"fullest", "%s%n", "\xff\xfe"
	};
	char before[32] = "";
	int i, j, error;

	fresh_driver();
	for (i = 0; i < ARRAY_SIZE(names); i++) {
		bool readable = strcmp(names[i], "refresh");

		if (readable)
			snprintf(before, sizeof(before), "%.31s", control(names[i]));
		for (j = 0; j < ARRAY_SIZE(junk); j++) {
			error = try_control(names[i], junk[j]);
			EXPECT_TRUE(error == EINVAL || error == ERANGE)
				TH_LOG("%s took %s", names[i], junk[j]);
		}
		if (readable) {
			EXPECT_STREQ(before, control(names[i]));
			EXPECT_EQ(0, try_control(names[i], before));
		}
	}
	EXPECT_EQ(ERANGE, try_control("wear_burst", "0"));
	EXPECT_EQ(ENODATA, try_control("refresh", "1"));
	EXPECT_STREQ("idle", control("state"));
}

TEST_HARNESS_MAIN
