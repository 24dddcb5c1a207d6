// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controllers of glass with four, six and seven inks. They have UltraChip's
 * power commands, and one RAM of packed pixels. All else is in the glass's script.
 *
 * With no datasheet, only what makers do is known to be safe. So after a reset a chip
 * gets the start of its script and nothing else, and a power-off follows each power-on.
 */

#include <linux/bitfield.h>
#include <linux/string.h>

#include "epaper_ops.h"

#define COLOUR_POWER_OFF		0x02
#define COLOUR_POWER_ON			0x04
#define COLOUR_DEEP_SLEEP		0x07
#define   COLOUR_SLEEP_KEY		0xa5
#define COLOUR_WRITE_RAM		0x10
#define COLOUR_REFRESH			0x12
#define COLOUR_DATA_INTERVAL		0x50
#define   COLOUR_BORDER			GENMASK(7, 5)
#define COLOUR_RESOLUTION		0x61
#define   COLOUR_HARMLESS_SIZE		0x80
#define COLOUR_CHOOSE_CHIP		0xa2
#define   COLOUR_EACH_CHIP		0x00
#define COLOUR_TEMPERATURE		0xe6

/* 1200 pixels of four bits */
#define COLOUR_MAX_ROW			600
/* The longest that a maker leaves between the power-off and deep sleep */
#define COLOUR_BEFORE_SLEEP_MS		2000

/* 0x90 and 0x91 program an SPD1657A, and 0xa0 and 0xa1 Jadard's chips. */
static const u8 colour_forbidden[] = { 0x90, 0x91, 0xa0, 0xa1, 0 };

static const struct epaper_packing colour_packings[EPAPER_INK_SETS] = {
	[EPAPER_FOUR_INKS] = { 2, { 0, 1, [EPAPER_YELLOW] = 2, [EPAPER_RED] = 3 } },
	[EPAPER_SIX_INKS] = { 4, {
		0, 1, [EPAPER_YELLOW] = 2, [EPAPER_RED] = 3, [EPAPER_BLUE] = 5, [EPAPER_GREEN] = 6
	} },
	[EPAPER_SEVEN_INKS] = { 4, {
		0, 1, [EPAPER_GREEN] = 2, [EPAPER_BLUE] = 3, [EPAPER_RED] = 4, [EPAPER_YELLOW] = 5,
		[EPAPER_ORANGE] = 6
	} },
};

static const struct epaper_step *colour_first_command(const struct epaper_link *link)
{
	const struct epaper_step *step = link->glass->setup;

	while (step->type != EPAPER_STEP_SEND)
		step++;
	return step;
}

/*
 * On some boards BUSY stays active from a power-off, through the reset, until the next
 * command. A chip of the other family looks the same, but its BUSY moves in a reset.
 */
static void colour_reset(struct epaper_link *link)
{
	static const struct epaper_phase release = { "release", 0, 0, EPAPER_RISE_MS };
	struct epaper_bus *bus = &link->bus;

	link->switched_off = false;
	epaper_bus_reset(bus);
	if (bus->wires.fault != EPAPER_FAULT_BUSY_STUCK || bus->answered_reset)
		return;
	epaper_bus_recover(bus);
	epaper_bus_send(bus, colour_first_command(link)->opcode);
	epaper_bus_wait(bus, &release);
	if (!bus->wires.fault)
		epaper_bus_reset(bus);
}

/* A set-up has to be the first thing after a reset, and the wiring check has sent a command. */
static void colour_init(struct epaper_link *link)
{
	if (!link->bus.wires.fault && link->bus.busy.gpio)
		colour_reset(link);
}

static bool colour_programs_otp(u8 byte)
{
	return memchr(colour_forbidden, byte, sizeof(colour_forbidden) - 1);
}

/* Sends a command with one parameter too many, which as an opcode would be a power-on. */
static void colour_send_decoy(struct epaper_link *link, const struct epaper_step *step)
{
	u8 data[sizeof(step->value) + 1];
	unsigned int i;

	for (i = 0; i < step->count && !colour_programs_otp(step->value[i]); i++)
		data[i] = step->value[i];
	data[i] = COLOUR_POWER_ON;
	epaper_bus_command(&link->bus, step->opcode, data, i + 1);
}

/* The first command could harm a chip of another family, so BUSY must have shown its polarity. */
static void colour_decoy(struct epaper_link *link)
{
	if (link->bus.answered_reset)
		colour_send_decoy(link, colour_first_command(link));
}

static void colour_send_picture(struct epaper_link *link, const struct epaper_frame *frame,
				unsigned int chips)
{
	const struct epaper_glass *glass = link->glass;
	const struct epaper_packing *packing = &colour_packings[glass->inks];
	unsigned int size = (glass->sent_width ?: glass->width) * packing->bits / 8, i, y;
	unsigned int skip, first, count;
	u8 row[COLOUR_MAX_ROW];

	if (chips != EPAPER_BOTH_CHIPS)
		size /= 2;
	/* In the frame's bytes. The second chip's half may begin within one. */
	skip = chips == EPAPER_SECOND_CHIP ? size : 0;
	first = skip / packing->bits;
	count = DIV_ROUND_UP(skip + size, packing->bits) - first;

	epaper_bus_begin(&link->bus, COLOUR_WRITE_RAM);
	for (i = 0; i < frame->height; i++) {
		y = !glass->interleaved ? i : i % 2 ? frame->height - 1 - i / 2 : i / 2;
		epaper_pack_row(frame, first, y, count, packing, row);
		epaper_bus_put(&link->bus, row + skip % packing->bits, size);
	}
	epaper_bus_flush(&link->bus);
}

static void colour_send(struct epaper_link *link, const struct epaper_step *step)
{
	u8 border = colour_packings[link->glass->inks].value[link->border];

	if (step->opcode == COLOUR_DATA_INTERVAL && !link->glass->fixed_border)
		epaper_bus_send(&link->bus, step->opcode,
				u8_replace_bits(step->value[0], border, COLOUR_BORDER));
	else if (step->opcode == COLOUR_REFRESH)
		epaper_link_start(link, step->opcode, step->value, step->count);
	else
		epaper_bus_command(&link->bus, step->opcode, step->value, step->count);
}

/* Returns whether BUSY answered. */
static bool colour_power_on(struct epaper_link *link)
{
	u64 before = link->bus.wires.bytes;

	epaper_bus_send(&link->bus, COLOUR_POWER_ON);
	link->high_voltage = link->bus.wires.bytes != before;
	if (epaper_bus_powers_on(&link->bus))
		return true;
	/* It may be under way all the same, and the chip deaf to a power-off until it ends. */
	epaper_pause(epaper_power_on_phase.blind_ms);
	return false;
}

static void colour_step(struct epaper_link *link, const struct epaper_step *step,
			const struct epaper_frame *frame)
{
	struct epaper_bus *bus = &link->bus;

	switch (step->type) {
	case EPAPER_STEP_SEND:
		colour_send(link, step);
		break;
	case EPAPER_STEP_WAIT:
		epaper_bus_wait(bus, &epaper_command_phase);
		break;
	case EPAPER_STEP_PAUSE:
		epaper_pause(step->mask * EPAPER_PAUSE_UNIT_MS);
		break;
	case EPAPER_STEP_POWER_ON:
		if (!colour_power_on(link))
			epaper_wires_fail(&bus->wires, EPAPER_FAULT_BUSY_DEAD, 0);
		break;
	case EPAPER_STEP_FAST_CELSIUS:
		epaper_bus_send(bus, COLOUR_TEMPERATURE, link->glass->fast_celsius);
		break;
	case EPAPER_STEP_SELECT:
		epaper_bus_select(bus, step->mask);
		break;
	case EPAPER_STEP_PICTURE:
		colour_send_picture(link, frame, step->mask);
		break;
	}
}

/* Returns @step, or the next one after it that is for this kind of refresh. */
static const struct epaper_step *colour_next(const struct epaper_step *step,
					     enum epaper_action kind)
{
	bool skipping = false;

	for (; step->type && (skipping || step->type == EPAPER_STEP_ONLY_FOR); step++)
		if (step->type == EPAPER_STEP_ONLY_FOR)
			skipping = !(step->mask & BIT(kind));
	return step;
}

static void colour_start(struct epaper_link *link, const struct epaper_update *update,
			 const struct epaper_waveform *waveform)
{
	const struct epaper_step *step = link->glass->setup;

	for (; (step = colour_next(step, update->kind))->type && !link->bus.wires.fault; step++)
		colour_step(link, step, update->frame);
}

/* On many boards BUSY never ends this, and their makers go on without it. */
static void colour_power_off(struct epaper_link *link)
{
	struct epaper_bus *bus = &link->bus;

	/* A fault can come while one of two chips is chosen. */
	if (bus->heedless && link->glass->interleaved)
		epaper_bus_send(bus, COLOUR_CHOOSE_CHIP, COLOUR_EACH_CHIP);
	epaper_bus_command(bus, COLOUR_POWER_OFF, (const u8 []){ 0 },
			   !link->glass->controller->bare_commands);
	if (bus->wires.fault)
		return;
	link->high_voltage = false;
	epaper_bus_watch(bus, &epaper_power_off_phase);
	bus->heedless = true;
	epaper_link_run(link, link->glass->after);
	link->switched_off = !bus->wires.fault;
}

/*
 * The maker's script as far as the power-on, without the picture. A chip may ignore the first
 * decoy, as it is not set up, so the resolution then comes again with a second. Until that
 * D/C is not proved, and the resolution goes without the bytes that program OTP as opcodes.
 */
static bool colour_listens(struct epaper_link *link)
{
	static const struct epaper_phase decoy = {
		"decoy", EPAPER_RISE_MS, EPAPER_SWITCHING_MS, EPAPER_COMMAND_LIMIT_MS
	};
	const struct epaper_step *step = link->glass->setup;
	struct epaper_step resolution = {};
	struct epaper_answer answer;
	bool taken, answers;
	unsigned int i;

	if (!link->bus.answered_reset)
		return false;
	colour_reset(link);
	for (; (step = colour_next(step, EPAPER_FULL))->type != EPAPER_STEP_POWER_ON; step++) {
		if (step->opcode == COLOUR_RESOLUTION) {
			resolution = *step;
			for (i = 0; i < step->count; i++)
				if (colour_programs_otp(step->value[i]))
					resolution.value[i] = COLOUR_HARMLESS_SIZE;
			colour_send(link, &resolution);
		} else if (step->type != EPAPER_STEP_PICTURE) {
			colour_step(link, step, NULL);
		}
	}
	colour_send_decoy(link, &resolution);
	answer = epaper_bus_wait(&link->bus, &decoy);
	taken = answer.active && answer.us >= decoy.least_ms * USEC_PER_MSEC;
	link->high_voltage = taken;
	answers = !taken && colour_power_on(link);
	colour_power_off(link);
	if (taken)
		epaper_wires_fail(&link->bus.wires, EPAPER_FAULT_DC, 0);
	return answers;
}

/* No maker sends this to a chip that has only been reset, so that stays in standby. */
static void colour_sleep(struct epaper_link *link)
{
	s64 rested_ms = ktime_ms_delta(ktime_get(), link->bus.sent_at);

	if (!link->switched_off)
		return;
	epaper_pause(max_t(s64, COLOUR_BEFORE_SLEEP_MS - rested_ms, 0));
	epaper_bus_send(&link->bus, COLOUR_DEEP_SLEEP, COLOUR_SLEEP_KEY);
	link->switched_off = false;
}

const struct epaper_ops epaper_colour_ops = {
	.forbidden = colour_forbidden,
	.whole_frames = true,
	.fragile = true,
	.reset = colour_reset,
	.decoy = colour_decoy,
	.listens = colour_listens,
	.init = colour_init,
	.start = colour_start,
	.power_off = colour_power_off,
	.sleep = colour_sleep,
};
