// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command sets of UltraChip's UC8159 and UC8179. The first has one RAM of
 * nibbles, which is kept here as a white plane and a red one.
 */

#include <linux/string.h>

#include "model_chip.h"

#define PARTIAL_CELSIUS	0x6e

static bool nibbles(const struct model *m)
{
	return m->glass.part == UC8159;
}

/* The UC8179's KW mode: 0x10 is the old picture and 0x13 the new one. */
static bool old_and_new(const struct model *m)
{
	return !nibbles(m) && (m->uc.setting & 0x10);
}

static void uc_defaults(struct model *m)
{
	struct uc_registers *r = &m->uc;

	memset(r, 0, sizeof(*r));
	r->setting = nibbles(m) ? 0x07 : 0x0f;
	r->interval = nibbles(m) ? 0xf7 : 0x31;
	r->pll = 0x3c;
	r->width = m->chip->sources;
	r->height = m->chip->gates;
	r->internal_supplies = !nibbles(m);
}

static int least_length(const struct model *m, int opcode)
{
	switch (opcode) {
	case 0x02: case 0x04: case 0x12: case 0x71: case 0x91: case 0x92:
		return 0;
	case 0x07: case 0x30: case 0x41: case 0x50: case 0x60: case 0x82: case 0xe3:
	case 0xe5:
		return 1;
	case 0x00:
		return nibbles(m) ? 2 : 1;
	case 0x01:
		return nibbles(m) ? 2 : 4;
	case 0x06:
		return nibbles(m) ? 3 : 4;
	case 0x61:
		return 4;
	case 0x90:
		return 9;
	case 0x10:
		return STREAM;
	case 0x13:
		return nibbles(m) ? UNKNOWN : STREAM;
	case 0x15: case 0xe0:
		return nibbles(m) ? UNKNOWN : 1;
	case 0x65:
		return nibbles(m) ? 1 : UNKNOWN;
	case 0xab: case 0xb9:
		return m->uc.flash_detached ? 0 : UNKNOWN;
	case 0xa0: case 0xa1:
		return BURNS_OTP;
	}
	return UNKNOWN;
}

/* Makers' drivers leave out the last parameters of 0x01 and 0x50. */
static int uc_length(const struct model *m, int opcode, int *most)
{
	int least = least_length(m, opcode);

	*most = least;
	if (opcode == 0x01)
		*most = nibbles(m) ? 4 : 5;
	if (opcode == 0x50 && !nibbles(m))
		*most = 2;
	return least;
}

static int word(const u8 *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

static void start_display(struct model *m)
{
	enum model_refresh kind = REFRESH_FULL;
	struct uc_registers *r = &m->uc;
	int celsius = r->forced ? r->forced_celsius : m->switches.celsius;

	model_stay_busy(m, 1 * MS);
	if (m->switches.blank_otp || r->flash_detached || m->flash_asleep ||
	    (!nibbles(m) && (r->setting & 0x20))) {
		model_violate(m, VIOLATION_NO_WAVEFORM, "refresh with no waveform");
		return;
	}
	if (m->glass.partial_ms && celsius == PARTIAL_CELSIUS) {
		kind = REFRESH_PARTIAL;
	} else if (m->glass.fast_celsius && celsius == m->glass.fast_celsius) {
		kind = REFRESH_FAST;
	} else if ((celsius < -25 || celsius > 60) && !(r->forced && m->switches.flashing_mode2)) {
		model_violate(m, VIOLATION_NO_TEMPERATURE, "no waveform for this temperature");
		return;
	}
	model_stored_waveform(m, kind);
	/* LUTKK and LUTWW are for pixels that stay as they are. One that does not is a ghost. */
	if (old_and_new(m) && kind != REFRESH_PARTIAL) {
		m->waveform.ink[0][INK_WHITE] = INK_GREY;
		m->waveform.ink[3][INK_BLACK] = INK_GREY;
	}
	/* The catalogue's times are for 100 Hz. */
	if (nibbles(m) && r->pll == 0x3c)
		m->waveform.us *= 2;
	model_display(m);
}

static void set_window(struct model *m)
{
	struct uc_registers *r = &m->uc;
	const u8 *p = m->params;

	r->x_start = word(p) & ~7;
	r->x_end = word(p + 2) | 7;
	r->y_start = word(p + 4);
	r->y_end = word(p + 6);
	if (r->x_end <= r->x_start || r->x_end >= r->width ||
	    r->y_end <= r->y_start || r->y_end >= r->height)
		model_violate(m, VIOLATION_WINDOW, "window outside RAM, or too small");
}

static void uc_execute(struct model *m)
{
	struct uc_registers *r = &m->uc;
	const u8 *p = m->params;

	switch (m->opcode) {
	case 0x00:
		r->setting = p[0];
		break;
	case 0x01:
		r->internal_supplies = (p[0] & 0x07) == 0x07;
		if (nibbles(m) && m->count == 4 && p[3] > 0x3c)
			model_violate(m, VIOLATION_VOLTAGE, "voltage outside the chip's table");
		break;
	case 0x02:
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
	case 0x10: case 0x13:
		r->x = r->in_window ? r->x_start : 0;
		r->y = r->in_window ? r->y_start : 0;
		break;
	case 0x12:
		start_display(m);
		break;
	case 0x30:
		r->pll = p[0];
		break;
	case 0x50:
		r->interval = p[0];
		break;
	case 0x61:
		if (word(p) > m->chip->sources || word(p + 2) > m->chip->gates) {
			model_violate(m, VIOLATION_WINDOW, "resolution above the chip's");
			break;
		}
		r->width = word(p) & ~7;
		r->height = word(p + 2);
		break;
	case 0x65:
		r->flash_detached = p[0] & 1;
		break;
	case 0x90:
		set_window(m);
		break;
	case 0x91: case 0x92:
		r->in_window = m->opcode == 0x91;
		m->registers[0x91] = (struct model_register){ r->in_window, { 1 } };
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

static void store_nibbles(struct model *m, int at, u8 byte)
{
	int left = (byte >> 4) & 7, right = byte & 7;
	int shift = 6 - (m->uc.x & 7);
	int white = (left == 3) << 1 | (right == 3);
	int red = (left >= 4) << 1 | (right >= 4);

	m->ram[0][at] = (m->ram[0][at] & ~(3 << shift)) | white << shift;
	m->ram[1][at] = (m->ram[1][at] & ~(3 << shift)) | red << shift;
}

static void uc_stream(struct model *m, u8 byte)
{
	struct uc_registers *r = &m->uc;
	int last_y = r->in_window ? r->y_end : r->height - 1;
	int at = r->y * (m->chip->sources / 8) + r->x / 8;

	if (r->y > last_y || r->y >= r->height || r->x >= r->width) {
		model_violate(m, VIOLATION_WINDOW, "more data than the window holds");
		m->opcode = -1;
		return;
	}
	if (nibbles(m))
		store_nibbles(m, at, byte);
	else
		m->ram[m->opcode == 0x13][at] = byte;

	r->x += nibbles(m) ? 2 : 8;
	if (r->x > (r->in_window ? r->x_end : r->width - 1)) {
		r->x = r->in_window ? r->x_start : 0;
		r->y++;
	}
}

static bool uc_scan(const struct model *m, int gate, u8 *luts)
{
	const struct uc_registers *r = &m->uc;
	int row = r->setting & 0x08 ? gate : r->height - 1 - gate;
	int ddx = nibbles(m) ? (r->interval >> 4) & 1 : r->interval & 3;
	int x;

	if (gate >= r->height)
		return false;
	row *= m->chip->sources / 8;
	for (x = 0; x < m->glass.width; x++) {
		int at = r->setting & 0x04 || x >= r->width ? x : r->width - 1 - x;
		int first = model_bit(&m->ram[0][row], at) ^ !(ddx & 1);
		int second = model_bit(&m->ram[1][row], at);

		if (old_and_new(m))
			luts[x] = 2 * first + (second ^ !(ddx & 1));
		else
			luts[x] = 2 * (second ^ (ddx >> 1)) + first;
	}
	return true;
}

static int uc_border(const struct model *m)
{
	/* By BDV with DDX 1: LUTK, LUTW, LUTR and LUTBD; or LUTKK, LUTWK, LUTKW and LUTBD */
	static const u8 of_three[] = { 0, 1, 2, NOT_DRIVEN }, of_two[] = { 0, 2, 1, NOT_DRIVEN };
	int interval = m->uc.interval, bdv = (interval >> 4 & 3) ^ (interval & 1 ? 0 : 3);

	if (nibbles(m))
		return interval >> 5 >= 4 ? 2 : (interval >> 5 == 3) == !!(interval & 0x10);
	if (interval & 0x80)
		return NOT_DRIVEN;
	return old_and_new(m) ? of_two[bdv] : of_three[bdv];
}

static void uc_displayed(struct model *m)
{
	/* N2OCP */
	if (old_and_new(m) && (m->uc.interval & 0x08))
		memcpy(m->ram[0], m->ram[1], sizeof(m->ram[0]));
}

const struct model_family model_uc = {
	.busy_level = false,
	.status_opcode = 0x71,
	.lut_opcode = -1,
	.defaults = uc_defaults,
	.length = uc_length,
	.execute = uc_execute,
	.stream = uc_stream,
	.scan = uc_scan,
	.border = uc_border,
	.displayed = uc_displayed,
};
