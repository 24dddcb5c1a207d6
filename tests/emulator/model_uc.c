// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command sets of UltraChip's controllers and their relatives. The UC8159 has
 * one RAM of nibbles, which is kept here as a white plane and a red one. Of the
 * UC8253, UC8276 and JD79686 only what makers' drivers send is known.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "model_chip.h"

#define PARTIAL_CELSIUS	0x6e

static bool is(const struct model *m, enum model_part part)
{
	return m->glass.part == part;
}

static bool nibbles(const struct model *m)
{
	return is(m, UC8159);
}

/* The two with a third supply, ten groups in a LUT and two bytes in 0x50 */
static bool large(const struct model *m)
{
	return is(m, UC8179) || is(m, UC8171);
}

/* KW mode: 0x10 is the old picture and 0x13 the new one. */
static bool old_and_new(const struct model *m)
{
	return is(m, UC8175) || (!nibbles(m) && (m->uc.setting & 0x10));
}

/* The bytes that a source's number takes in 0x61 and 0x90, and a gate's */
static int x_bytes(const struct model *m)
{
	return m->chip->sources > 256 ? 2 : 1;
}

static int y_bytes(const struct model *m)
{
	return m->chip->gates > 256 ? 2 : 1;
}

static int sources_per_chip(const struct model *m)
{
	return m->glass.width / (m->glass.chips ? 2 : 1);
}

static bool selected(const struct model *m, int chip)
{
	return m->glass.chips ? m->selected & (1 << chip) : !chip;
}

static int row_at(const struct model *m, int chip, int row)
{
	return (chip * m->chip->gates + row) * (m->chip->sources / 8);
}

static void uc_defaults(struct model *m)
{
	struct uc_registers *r = &m->uc;

	memset(r, 0, sizeof(*r));
	r->setting = nibbles(m) || is(m, EK79652) ? 0x07 : 0x0f;
	r->interval = m->glass.preset_interval ?: nibbles(m) ? 0xf7 : large(m) ? 0x31 : 0xd7;
	r->pll = is(m, UC8179) ? 0x06 : is(m, UC8171) ? 0x04 : is(m, UC8175) ? 0x13 : 0x3c;
	r->width = m->switches.startup_size ? sources_per_chip(m) : m->chip->sources;
	r->height = m->switches.startup_size ? m->glass.height : m->chip->gates;
	r->internal_supplies = !nibbles(m);
}

/* What only one chip has, or has with a length of its own. */
static const struct {
	u8 part, opcode, least, most;
} peculiar[] = {
	{ UC8159, 0x00, 2, 2 }, { UC8159, 0x01, 2, 4 }, { UC8159, 0x65, 1, 1 },
	{ UC8179, 0x06, 4, 4 }, { UC8179, 0x15, 1, 1 }, { UC8179, 0x65, 4, 4 },
	{ UC8175, 0x01, 4, 4 }, { UC8175, 0x06, 1, 1 },
	{ EK79652, 0x16, 1, 1 }, { EK79652, 0x20, 44, 44 },
	{ UC8151, 0x20, 42, 44 }, { UC8176, 0x20, 42, 44 },
	/* From makers' traces alone */
	{ UC8151, 0x00, 1, 2 }, { UC8176, 0x00, 1, 2 },
	{ UC8175, 0x2a, 1, 2 }, { UC8175, 0xd2, 1, 1 }, { EK79652, 0xf8, 2, 2 },
	{ UC8253, 0x00, 1, 2 }, { UC8253, 0x02, 0, 1 }, { UC8253, 0x06, 3, 4 },
	{ UC8253, 0x12, 0, 1 },
	{ JD79686, 0x00, 2, 2 }, { JD79686, 0x06, 6, 6 }, { JD79686, 0x4d, 1, 1 },
	{ JD79686, 0x62, 4, 4 }, { JD79686, 0xa6, 1, 1 }, { JD79686, 0xae, 1, 1 },
	{ JD79686, 0xb4, 1, 1 }, { JD79686, 0xb6, 1, 1 }, { JD79686, 0xb7, 1, 1 },
	{ JD79686, 0xe8, 1, 1 }, { JD79686, 0xf7, 1, 1 },
};

static int usual_length(const struct model *m, int opcode)
{
	switch (opcode) {
	case 0x02: case 0x04: case 0x12: case 0x71:
		return 0;
	case 0x00: case 0x07: case 0x30: case 0x41: case 0x50: case 0x60: case 0x82:
	case 0xe3: case 0xe5:
		return 1;
	case 0x01:
		return 4;
	case 0x06:
		return 3;
	case 0x20: case 0x21: case 0x22:
		return m->chip->lut_bytes && !is(m, UC8175) ? m->chip->lut_bytes : UNKNOWN;
	case 0x23: case 0x24:
		return m->chip->lut_bytes ?: UNKNOWN;
	case 0x61:
		return x_bytes(m) + y_bytes(m);
	case 0x90:
		return is(m, EK79652) ? UNKNOWN : 2 * (x_bytes(m) + y_bytes(m)) + 1;
	case 0x91: case 0x92:
		return is(m, EK79652) ? UNKNOWN : 0;
	case 0x10:
		return STREAM;
	case 0x13:
		return nibbles(m) ? UNKNOWN : STREAM;
	case 0xe0:
		return nibbles(m) || is(m, UC8175) ? UNKNOWN : 1;
	case 0xab: case 0xb9:
		return m->uc.flash_detached ? 0 : UNKNOWN;
	case 0xa0: case 0xa1:
		return BURNS_OTP;
	}
	return UNKNOWN;
}

static int uc_length(const struct model *m, int opcode, int *most)
{
	int least = usual_length(m, opcode);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(peculiar); i++) {
		if (is(m, peculiar[i].part) && peculiar[i].opcode == opcode) {
			*most = peculiar[i].most;
			return peculiar[i].least;
		}
	}
	/* Makers' drivers leave out the last parameters of 0x01 and 0x50, and unused groups. */
	*most = least + (opcode == 0x01 || (opcode == 0x50 && large(m)));
	if (model_is_lut(m, opcode) && opcode != 0x21)
		*most = 6 * m->chip->lut_groups;
	return least;
}

static int number(const u8 *bytes, int size)
{
	return size == 2 ? bytes[0] << 8 | bytes[1] : bytes[0];
}

static bool has_host_waveform(const struct model *m)
{
	int lut, table;

	for (lut = 0; lut <= VCOM_LUT; lut++) {
		table = model_uc_table(m, lut);
		if (table >= 0 && !(m->uc.luts_written & (1 << table)))
			return false;
	}
	return true;
}

static void display_stored(struct model *m)
{
	enum model_refresh kind = REFRESH_FULL;
	struct uc_registers *r = &m->uc;
	int celsius = r->forced ? r->forced_celsius : m->switches.celsius;

	if (m->glass.partial_ms && celsius == (m->glass.partial_celsius ?: PARTIAL_CELSIUS)) {
		kind = REFRESH_PARTIAL;
	} else if (m->glass.fast_celsius && celsius == m->glass.fast_celsius) {
		kind = REFRESH_FAST;
	} else if (m->glass.grey_celsius && celsius == m->glass.grey_celsius) {
		kind = REFRESH_GREY;
	} else if ((celsius < -25 || celsius > 60) && !(r->forced && m->switches.flashing_mode2)) {
		model_violate(m, VIOLATION_NO_TEMPERATURE, "no waveform for this temperature");
		return;
	}
	model_stored_waveform(m, kind);
	/* LUTKK and LUTWW are for pixels that stay as they are. One that does not is a ghost. */
	if (old_and_new(m) && !is(m, UC8175) && (kind == REFRESH_FULL || kind == REFRESH_FAST)) {
		m->waveform.ink[0][INK_WHITE] = INK_GREY;
		m->waveform.ink[3][INK_BLACK] = INK_GREY;
	}
	/* The catalogue's times are for 100 Hz. */
	if (nibbles(m) && r->pll == 0x3c)
		m->waveform.us *= 2;
	model_display(m);
}

static void start_display(struct model *m)
{
	bool from_host = !nibbles(m) && (m->uc.setting & 0x20);

	model_stay_busy(m, 1 * MS);
	if (from_host ? !has_host_waveform(m) :
			m->switches.blank_otp || m->uc.flash_detached || m->flash_asleep) {
		model_violate(m, VIOLATION_NO_WAVEFORM, "refresh with no waveform");
	} else if (from_host) {
		model_host_waveform(m);
		model_display(m);
	} else {
		display_stored(m);
	}
}

static void set_size(struct model *m)
{
	int width = number(m->params, x_bytes(m));
	int height = number(m->params + x_bytes(m), y_bytes(m));

	if (width > m->chip->sources || height > m->chip->gates) {
		model_violate(m, VIOLATION_WINDOW, "resolution above the chip's");
		return;
	}
	m->uc.width = width & ~7;
	m->uc.height = height;
}

/* The commands that each of two chips can get by itself */
static void set_address(struct model *m, struct uc_address *a)
{
	const u8 *x = m->params, *y = x + 2 * x_bytes(m);

	switch (m->opcode) {
	case 0x10: case 0x13:
		a->x = a->in_window ? a->x_start : 0;
		a->y = a->in_window ? a->y_start : 0;
		break;
	case 0x90:
		a->x_start = number(x, x_bytes(m)) & ~7;
		a->x_end = number(x + x_bytes(m), x_bytes(m)) | 7;
		a->y_start = number(y, y_bytes(m));
		a->y_end = number(y + y_bytes(m), y_bytes(m));
		if (a->x_end <= a->x_start || a->x_end >= m->uc.width ||
		    a->y_end <= a->y_start || a->y_end >= m->uc.height)
			model_violate(m, VIOLATION_WINDOW, "window outside RAM, or too small");
		break;
	default:
		a->in_window = m->opcode == 0x91;
		m->registers[0x91] = (struct model_register){ a->in_window, { 1 } };
	}
}

static void set_for_all(struct model *m)
{
	struct uc_registers *r = &m->uc;
	const u8 *p = m->params;

	switch (m->opcode) {
	case 0x00:
		r->setting = p[0];
		break;
	case 0x01:
		r->internal_supplies = !(~p[0] & (nibbles(m) || large(m) ? 0x07 : 0x03));
		if (m->count == 4 && (nibbles(m) ? p[3] > 0x3c : (p[2] | p[3]) > 0x3f))
			model_violate(m, VIOLATION_VOLTAGE, "voltage outside the chip's table");
		break;
	case 0x02:
		if (!m->count)
			model_high_voltage_off(m, 40 * MS);
		break;
	case 0x04:
		if (r->internal_supplies)
			model_high_voltage_on(m, 60 * MS);
		else
			model_stay_busy(m, 60 * MS);	/* for the power sequence all the same */
		break;
	case 0x07:
		if (p[0] == 0xa5)
			model_sleep(m, false);
		break;
	case 0x12:
		if (!m->count)
			start_display(m);
		break;
	case 0x20: case 0x21: case 0x22: case 0x23: case 0x24:
		memcpy(r->lut[m->opcode - 0x20], p, m->count);
		r->luts_written |= 1 << (m->opcode - 0x20);
		break;
	case 0x30:
		r->pll = p[0];
		break;
	case 0x50:
		r->interval = p[0];
		break;
	case 0x61:
		set_size(m);
		break;
	case 0x62:
		r->left = number(p, 2) & ~7;
		r->top = number(p + 2, 2);
		break;
	case 0x65:
		r->flash_detached = nibbles(m) && (p[0] & 1);
		break;
	case 0xab: case 0xb9:
		m->flash_asleep = m->opcode == 0xb9;
		break;
	case 0xe0:
		r->forced = p[0] & 0x02;
		break;
	case 0xe5:
		r->forced_celsius = (s8)p[0];
		break;
	}
}

static void uc_execute(struct model *m)
{
	int chip;

	if (m->expected == STREAM || (m->opcode >= 0x90 && m->opcode <= 0x92)) {
		for (chip = 0; chip < 2; chip++)
			if (selected(m, chip))
				set_address(m, &m->uc.address[chip]);
	} else if (m->selected != 3) {
		model_violate(m, VIOLATION_COMMAND, "setting that reaches only one of two chips");
	} else {
		set_for_all(m);
	}
}

static void store_nibbles(struct model *m, int at, int x, u8 byte)
{
	int left = (byte >> 4) & 7, right = byte & 7;
	int shift = 6 - (x & 7);
	int white = (left == 3) << 1 | (right == 3);
	int red = (left >= 4) << 1 | (right >= 4);

	m->ram[0][at] = (m->ram[0][at] & ~(3 << shift)) | white << shift;
	m->ram[1][at] = (m->ram[1][at] & ~(3 << shift)) | red << shift;
}

static bool store(struct model *m, int chip, u8 byte)
{
	struct uc_registers *r = &m->uc;
	struct uc_address *a = &r->address[chip];
	int x = r->left + a->x, y = r->top + a->y, at = row_at(m, chip, y) + x / 8;

	if ((a->in_window && a->y > a->y_end) || a->y >= r->height || a->x >= r->width ||
	    x >= m->chip->sources || y >= m->chip->gates)
		return false;
	if (nibbles(m))
		store_nibbles(m, at, x, byte);
	else
		m->ram[m->opcode == 0x13][at] = byte;

	a->x += nibbles(m) ? 2 : 8;
	if (a->x > (a->in_window ? a->x_end : r->width - 1)) {
		a->x = a->in_window ? a->x_start : 0;
		a->y++;
	}
	return true;
}

static void uc_stream(struct model *m, u8 byte)
{
	if ((!selected(m, 0) || store(m, 0, byte)) && (!selected(m, 1) || store(m, 1, byte)))
		return;
	model_violate(m, VIOLATION_WINDOW, "more data than the window holds");
	m->opcode = -1;
}

static int polarity(const struct model *m)
{
	return (m->uc.interval >> (large(m) ? 0 : 4)) & (nibbles(m) ? 1 : 3);
}

static bool uc_scan(const struct model *m, int gate, u8 *luts)
{
	const struct uc_registers *r = &m->uc;
	int row = r->setting & 0x08 ? gate : r->top + r->height - 1 - gate;
	int ddx = polarity(m), sources = sources_per_chip(m), x;

	if (gate < r->top || gate >= r->top + r->height)
		return false;
	for (x = 0; x < m->glass.width; x++) {
		int source = x < sources ? x : x - sources, start = row_at(m, x >= sources, row);
		int at = r->setting & 0x04 || source >= r->width ? source : r->width - 1 - source;
		int first = model_bit(&m->ram[0][start], at) ^ !(ddx & 1);
		int second = model_bit(&m->ram[1][start], at);

		if (is(m, JD79686) && (source < r->left || source >= r->left + r->width))
			luts[x] = NOT_DRIVEN;
		else if (old_and_new(m))
			luts[x] = 2 * first + (second ^ !(ddx & 1));
		else
			luts[x] = 2 * (second ^ (ddx >> 1)) + first;
	}
	return true;
}

static int uc_border(const struct model *m)
{
	/* With DDX 1: LUTK, LUTW, LUTR and none; or LUTKK or none, LUTWK, LUTKW and none */
	static const u8 of_three[] = { 0, 1, 2, NOT_DRIVEN }, of_two[] = { 0, 2, 1, NOT_DRIVEN };
	int interval = m->uc.interval;
	int choice = ((interval >> (large(m) ? 4 : 6)) & 3) ^ (polarity(m) & 1 ? 0 : 3);

	if (nibbles(m))
		return interval >> 5 >= 4 ? 2 : (interval >> 5 == 3) == !!(interval & 0x10);
	if (large(m) ? interval & 0x80 : old_and_new(m) && !choice)
		return NOT_DRIVEN;
	return old_and_new(m) ? of_two[choice] : of_three[choice];
}

static void uc_displayed(struct model *m)
{
	/* N2OCP */
	if (large(m) && old_and_new(m) && (m->uc.interval & 0x08))
		memcpy(m->ram[0], m->ram[1], sizeof(m->ram[0]));
}

const struct model_family model_uc = {
	.busy_level = false,
	.status_opcode = 0x71,
	.lut_opcode = 0x20,
	.lut_opcodes = 5,
	.defaults = uc_defaults,
	.length = uc_length,
	.execute = uc_execute,
	.stream = uc_stream,
	.scan = uc_scan,
	.border = uc_border,
	.displayed = uc_displayed,
	.group = model_uc_group,
};
