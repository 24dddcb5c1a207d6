// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controllers of glass with four, six and seven inks. They have UltraChip's
 * power commands, and one RAM of packed pixels. All else is in the glass's script.
 */

#include <linux/bitfield.h>
#include <linux/delay.h>

#include "epaper_ops.h"

#define COLOUR_POWER_SETTING		0x01
#define   SPD1656_INTERNAL_SUPPLIES	0x37
#define COLOUR_POWER_OFF		0x02
#define COLOUR_POWER_ON			0x04
#define COLOUR_DEEP_SLEEP		0x07
#define   COLOUR_SLEEP_KEY		0xa5
#define COLOUR_WRITE_RAM		0x10
#define COLOUR_DATA_INTERVAL		0x50
#define   COLOUR_BORDER			GENMASK(7, 5)
#define COLOUR_TEMPERATURE		0xe6

/* 1200 pixels of four bits */
#define COLOUR_MAX_ROW			600
/* The longest that a maker sleeps after a reset, where it does not wait for BUSY */
#define COLOUR_RESET_MS			200
#define COLOUR_RISE_MS			2
/* As long as Pimoroni gives it */
#define SPD1656_POWER_OFF_MS		200
/* Three times the slowest refresh at room temperature, 41 s, since cold glass is slower */
#define COLOUR_LONGEST_MS		125000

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

/* No maker switches on before its set-up, so this waits only for BUSY to start. */
static bool colour_listens(struct epaper_link *link)
{
	struct epaper_bus *bus = &link->bus;

	if (link->glass->controller->bare_commands)
		epaper_bus_send(bus, COLOUR_POWER_SETTING, SPD1656_INTERNAL_SUPPLIES, 0);
	return epaper_wiring_starts(bus, COLOUR_POWER_ON);
}

/* A set-up has to be the first thing after a reset, and the wiring check has sent a byte. */
static void colour_init(struct epaper_link *link)
{
	if (link->bus.fault)
		return;
	epaper_bus_reset(&link->bus);
	msleep(COLOUR_RESET_MS);
	epaper_bus_wait(&link->bus);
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
	else
		epaper_bus_command(&link->bus, step->opcode, step->value, step->count);
}

static void colour_step(struct epaper_link *link, const struct epaper_step *step,
			const struct epaper_frame *frame)
{
	struct epaper_bus *bus = &link->bus;

	/* Pimoroni sleeps before every command, so any of them may make the chip busy. */
	epaper_bus_answers(bus, COLOUR_RISE_MS);
	switch (step->type) {
	case EPAPER_STEP_SEND:
		colour_send(link, step);
		break;
	case EPAPER_STEP_WAIT:
		epaper_bus_wait(bus);
		break;
	case EPAPER_STEP_POWER_ON:
		epaper_bus_send(bus, COLOUR_POWER_ON);
		epaper_bus_wait_power_on(bus);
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

static void colour_start(struct epaper_link *link, const struct epaper_update *update,
			 const struct epaper_waveform *waveform)
{
	const struct epaper_step *step;
	bool skipping = false;

	for (step = link->glass->setup; step->type; step++) {
		if (step->type == EPAPER_STEP_ONLY_FOR)
			skipping = !(step->mask & BIT(update->kind));
		else if (!skipping)
			colour_step(link, step, update->frame);
	}
}

static void colour_power_off(struct epaper_link *link)
{
	struct epaper_bus *bus = &link->bus;

	if (!link->glass->controller->bare_commands) {
		epaper_bus_send(bus, COLOUR_POWER_OFF, 0);
		epaper_bus_wait(bus);
		epaper_link_run(link, link->glass->after);
		return;
	}
	/* No maker relies on an SPD1656's BUSY to end after this. A reset does end it. */
	epaper_bus_send(bus, COLOUR_POWER_OFF);
	if (bus->fault)
		return;
	msleep(SPD1656_POWER_OFF_MS);
	if (!epaper_bus_ready(bus))
		epaper_bus_reset(bus);
}

static void colour_sleep(struct epaper_link *link)
{
	epaper_bus_send(&link->bus, COLOUR_DEEP_SLEEP, COLOUR_SLEEP_KEY);
}

const struct epaper_ops epaper_colour_ops = {
	.forbidden = colour_forbidden,
	.whole_frames = true,
	.longest_ms = COLOUR_LONGEST_MS,
	.write_ram = COLOUR_WRITE_RAM,
	.decoy = COLOUR_POWER_ON,
	.listens = colour_listens,
	.init = colour_init,
	.start = colour_start,
	.power_off = colour_power_off,
	.sleep = colour_sleep,
};
