// SPDX-License-Identifier: GPL-2.0-only
/* fbcon on the panel, with the kernel's default settings. Needs --console. */

#include <sys/ioctl.h>

#include <linux/uinput.h>

#include "harness.h"

static struct screen screen;
static int tty;

/* Takes what fbcon has drawn as the expected picture, and returns how much is lit. */
static int read_console(void)
{
	int size = screen.width * screen.height, fd = open_fbdev(), lit = 0, i;
	bool invert = atoi(control("invert"));
	u32 *pixels = malloc(4 * size);

	must(read(fd, pixels, 4 * size) == 4 * size);
	close(fd);
	for (i = 0; i < size; i++) {
		u32 rgb = pixels[i] & 0xffffff;

		/* The palette that epaperctl sets has nothing else. */
		must(!rgb || rgb == 0xffffff || (screen.colour && rgb == 0xff0000));
		screen.expected[i] = rgb == 0xff0000 ? COLOUR : !!rgb != invert;
		lit += !!rgb;
	}
	free(pixels);
	return lit;
}

/* The glass has to show the phase of the blink in which the cursor is lit. */
static void expect_console(struct __test_metadata *_metadata)
{
	int most = -1, wrong = -1, lit, i;

	await_rig("asleep", 1);
	await_state("idle");
	await_rig("asleep", 1);
	for (i = 0; i < 4; i++) {
		lit = read_console();
		if (lit > most) {
			most = lit;
			wrong = wrong_pixels(&screen);
		}
		sleep_ms(110);
	}
	EXPECT_GT(most, 0);
	EXPECT_EQ(0, wrong);
}

static void start(const char *text)
{
	rig_set("speedup=1000");
	set_control("wear_interval", "0");
	screen.width = rig("width");
	screen.height = rig("height");
	screen.colour = rig("colour");
	screen.expected = malloc(screen.width * screen.height);
	tty = open("/dev/tty1", O_RDWR | O_NOCTTY);
	must(dprintf(tty, "\033[0m\033[H\033[2J%s", text) > 0);
	await_state("refreshing");
}

TEST(an_idle_console_sleeps_with_its_cursor_showing)
{
	long transfers, frames;

	start("Hello, e-paper\r\n$ ");
	expect_console(_metadata);
	transfers = rig("transfers");
	frames = counter("frames");
	sleep_ms(20000);
	EXPECT_GT(counter("frames") - frames, 80);
	EXPECT_EQ(transfers, rig("transfers"));

	/* The last frame has no cursor. */
	dprintf(tty, "\033[?25l");
	sleep_ms(3000);
	expect_console(_metadata);
	dprintf(tty, "\033[?25h");
}

static void press(int keyboard, int key)
{
	struct input_event events[] = {
		{ .type = EV_KEY, .code = key, .value = 1 }, { .type = EV_SYN },
		{ .type = EV_KEY, .code = key }, { .type = EV_SYN },
	};

	must(write(keyboard, events, sizeof(events)) == sizeof(events));
}

TEST(typing_and_scrolling)
{
	struct uinput_setup setup = { .name = "keyboard" };
	int keyboard = open("/dev/uinput", O_WRONLY), key, before, line;
	long full;

	ioctl(keyboard, UI_SET_EVBIT, EV_KEY);
	for (key = KEY_Q; key <= KEY_P; key++)
		ioctl(keyboard, UI_SET_KEYBIT, key);
	ASSERT_EQ(0, ioctl(keyboard, UI_DEV_SETUP, &setup) || ioctl(keyboard, UI_DEV_CREATE));
	start("> ");
	expect_console(_metadata);

	before = read_console();
	full = rig("full");
	for (key = KEY_Q; key <= KEY_P; key++) {
		press(keyboard, key);
		sleep_ms(450);
	}
	if (panel_has("partial"))
		EXPECT_EQ(full, rig("full"));
	expect_console(_metadata);
	EXPECT_GT(read_console(), before + 100);

	for (line = 0; line < 80; line++)
		dprintf(tty, "line %d\r\n", line);
	await_state("refreshing");
	expect_console(_metadata);
}

TEST(all_sixteen_colours_are_readable_on_white)
{
	int colour;

	set_control("invert", "1");
	start("\033[?25l");
	for (colour = 0; colour < 16; colour++) {
		/* Black is for use on another background. */
		dprintf(tty, "\033[0m\033[H\033[2J\033[%d;%d;%dmText", colour >= 8, 30 + colour % 8,
			colour ? 40 : 47);
		await_glass();
		EXPECT_GT(read_console(), 40)
			TH_LOG("colour %d", colour);
		EXPECT_RIGHT_GLASS(&screen);
		EXPECT_EQ(WHITE, screen.expected[screen.width * screen.height - 1]);
		EXPECT_EQ(screen.colour && colour % 8 == 1,
			  !!memchr(screen.expected, COLOUR, screen.width * screen.height));
	}
	dprintf(tty, "\033[?25h");
	set_control("invert", "0");
}

TEST_HARNESS_MAIN
