// SPDX-License-Identifier: GPL-2.0-only
/* The command set of Solomon's SSD16xx, from the chips' command tables. */

#include <linux/string.h>

#include "model_chip.h"

#define ANALOG_ON	(95 * MS)
#define ANALOG_OFF	(140 * MS)
#define TO_SLAVE	0x80

static bool is(const struct model *m, enum model_part part)
{
	return m->glass.part == part;
}

/* The three that set their frame time with 0x3A and 0x3B */
static bool early(const struct model *m)
{
	return is(m, SSD1675A) || is(m, SSD1675B) || is(m, SSD1619A);
}

/* The SSD1685 has no datasheet. GxEPD2 drives it as it does an SSD1683. */
static bool latest(const struct model *m)
{
	return is(m, SSD1683) || is(m, SSD1685);
}

static int rows_of(const struct model *m)
{
	return m->chip->gates + (is(m, SSD1677) && m->switches.spare_gates ? 8 : 0);
}

/* Where a row of the master's RAM is, or of the slave's */
static int row_at(const struct model *m, int slave, int row)
{
	return (slave * rows_of(m) + row) * (m->chip->sources / 8);
}

static void ssd_defaults(struct model *m)
{
	struct ssd_registers *r = &m->ssd;

	memset(r, 0, sizeof(*r));
	r->last_gate = m->chip->gates - 1;
	r->address[0].entry = 0x03;
	r->address[0].x_end = is(m, SSD1681) ? 0x15 : m->chip->sources / 8 - 1;
	r->address[0].y_end = m->chip->gates - 1;
	r->address[1] = r->address[0];
	r->narrow = m->switches.startup_narrow;
	r->sequence = m->switches.startup_code ? 0xf7 : 0xff;
	r->internal_sensor = m->switches.startup_code;
	r->pingpong = m->switches.pingpong && !is(m, SSD1619A);
	r->celsius = 127;
	r->dummy_lines = 0x30;
	r->line_width = 0x0a;
}

static int fixed_length(const struct model *m, int opcode)
{
	switch (opcode) {
	case 0x08: case 0x2a: case 0x30: case 0x36: case 0x39:
		return BURNS_OTP;
	case 0x16: case 0x17:
		return latest(m) ? BURNS_OTP : UNKNOWN;
	case 0x12: case 0x20: case 0x2f: case 0x7f:
		return 0;
	case 0x03: case 0x10: case 0x11: case 0x18: case 0x22: case 0x2c: case 0x3c:
		return 1;
	case 0x3a: case 0x3b: case 0x74: case 0x7e:
		return early(m) ? 1 : UNKNOWN;
	case 0x3f:
		return early(m) || is(m, SSD1677) ? UNKNOWN : 1;
	case 0x46: case 0x47:
		return is(m, SSD1677) ? 1 : UNKNOWN;
	case 0x1a:
		return 2;
	case 0x21:
		return is(m, SSD1680) || latest(m) ? 2 : 1;
	case 0x01: case 0x04:
		return 3;
	case 0x0c:
		return is(m, SSD1677) ? 5 : 4;
	case 0x24: case 0x26:
		return STREAM;
	case 0x32:
		return m->chip->lut_bytes ?: UNKNOWN;
	case 0x37:
		if (is(m, SSD1619A))
			return UNKNOWN;
		return is(m, SSD1675A) ? 7 : 10;
	case 0x44:
		return is(m, SSD1677) ? 4 : 2;
	case 0x45:
		return 4;
	case 0x4e:
		return is(m, SSD1677) ? 2 : 1;
	case 0x4f:
		return 2;
	}
	return UNKNOWN;
}

/* No datasheet has this. Makers' drivers set a slave's addresses and fill its RAM so. */
static int slave_length(const struct model *m, int opcode)
{
	int length = fixed_length(m, opcode);

	switch (opcode) {
	case 0x11: case 0x24: case 0x26: case 0x44: case 0x45: case 0x4e: case 0x4f:
		return length;
	}
	return length == BURNS_OTP ? length : UNKNOWN;
}

static int ssd_length(const struct model *m, int opcode, int *most)
{
	*most = m->glass.chips && opcode & TO_SLAVE ? slave_length(m, opcode & ~TO_SLAVE) :
						      fixed_length(m, opcode);
	/* Waveshare leaves out the SSD1677's fraction of a degree, and gives the SSD1683 one. */
	return opcode == 0x1a && (is(m, SSD1677) || latest(m)) ? 1 : *most;
}

static int word(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static bool within(int value, int a, int b)
{
	return (value >= a && value <= b) || (value >= b && value <= a);
}

static bool valid_vsh(int code)
{
	return within(code, 0x23, 0x4b) || within(code, 0x8e, 0xce);
}

static void check_voltages(struct model *m)
{
	bool late = is(m, SSD1680) || is(m, SSD1681) || latest(m);
	int least_vgh = is(m, SSD1675B) || is(m, SSD1677) ? 0x07 : 0x03;
	const u8 *p = m->params;
	/* In no table, but Pimoroni's driver sends it to its yellow glass. */
	bool yellow = early(m) && m->glass.colour == 2 && p[0] == 0x07;
	bool valid;

	if (m->opcode == 0x03)
		valid = within(p[0], least_vgh, 0x17) || !p[0];
	else if (m->opcode == 0x2c)
		valid = within(p[0], 0x08, 0x78);
	else
		valid = (valid_vsh(p[0]) || yellow) && (valid_vsh(p[1]) || !p[1]) &&
			within(p[2], late ? 0x0a : 0x1a, 0x3a) && !(p[2] & 1);
	if (!valid)
		model_violate(m, VIOLATION_VOLTAGE, "voltage outside the chip's table");
}

static void load_from_otp(struct model *m, bool mode2)
{
	static const u8 replaced[] = { 0x03, 0x04, 0x2c, 0x32, 0x3a, 0x3b, 0x3f };
	struct ssd_registers *r = &m->ssd;
	size_t i;

	for (i = 0; i < sizeof(replaced); i++)
		m->registers[replaced[i]].count = 0;
	r->lut_from = LUT_OTP;
	r->otp_kind = mode2 ? REFRESH_PARTIAL : REFRESH_FULL;
	if (m->switches.blank_otp)
		r->lut_from = LUT_NONE;
	else if (!mode2 && m->glass.fast_celsius && r->celsius == m->glass.fast_celsius)
		r->otp_kind = REFRESH_FAST;
	else if (!mode2 && m->glass.grey_celsius && r->celsius == m->glass.grey_celsius)
		r->otp_kind = REFRESH_GREY;
	else if (!within(r->celsius, -25, 60))
		r->lut_from = LUT_NO_SLOT;
	else if (mode2 && !m->glass.partial_ms && m->switches.flashing_mode2)
		r->otp_kind = REFRESH_FULL;
	else if (mode2 && (!m->glass.partial_ms || r->otp_mode2_hidden))
		r->lut_from = LUT_NONE;
}

/* Makers' partial waveforms for these chips all end with a frame at 0 V. */
static void check_discharge(struct model *m)
{
	const struct model_waveform *w = &m->waveform;
	bool charged = false;
	int lut;

	for (lut = 0; lut < 4; lut++)
		charged |= !w->drive[lut].rest_us;
	if (charged && w->kind == REFRESH_PARTIAL && (is(m, SSD1680) || is(m, SSD1681)))
		model_violate(m, VIOLATION_CHARGED, "waveform that ends with pixels charged");
}

static void display(struct model *m, bool mode2)
{
	struct ssd_registers *r = &m->ssd;

	r->mode2 = mode2;
	switch (r->lut_from) {
	case LUT_NONE:
		model_violate(m, VIOLATION_NO_WAVEFORM, "refresh with no waveform");
		return;
	case LUT_NO_SLOT:
		model_violate(m, VIOLATION_NO_TEMPERATURE, "no waveform for this temperature");
		return;
	case LUT_HOST:
		model_host_waveform(m);
		check_discharge(m);
		break;
	case LUT_OTP:
		model_stored_waveform(m, r->otp_kind);
		break;
	}
	r->swap_after = mode2 && r->pingpong;
	model_display(m);
}

static void activate(struct model *m)
{
	struct ssd_registers *r = &m->ssd;
	int sequence = r->sequence;

	model_stay_busy(m, 100);
	if (sequence & 0x40)
		model_high_voltage_on(m, ANALOG_ON);
	if (sequence & 0x20) {
		/* No external sensor is fitted, and its bus reads as all ones. */
		r->celsius = r->internal_sensor ? m->switches.celsius : 127;
		m->registers[0x1a].count = 0;
		model_stay_busy(m, 3 * MS);
	}
	if (sequence & 0x10) {
		load_from_otp(m, sequence & 0x08);
		model_stay_busy(m, 2 * MS);
	}
	if (sequence & 0x04)
		display(m, sequence & 0x08);
	if (sequence & 0x02)
		model_high_voltage_off(m, ANALOG_OFF);
}

static void set_address(struct model *m, struct ssd_address *r)
{
	int last_x = m->chip->sources / 8 - 1, last_y = rows_of(m) - 1;
	bool pixels = is(m, SSD1677);
	const u8 *p = m->params;
	bool outside;

	switch (m->opcode & ~TO_SLAVE) {
	case 0x44:
		r->x_start = pixels ? word(p) / 8 : p[0];
		r->x_end = pixels ? word(p + 2) / 8 : p[1];
		outside = r->x_start > last_x || r->x_end > last_x;
		break;
	case 0x45:
		r->y_start = word(p);
		r->y_end = word(p + 2);
		outside = r->y_start > last_y || r->y_end > last_y;
		break;
	case 0x4e:
		r->x = pixels ? word(p) / 8 : p[0];
		r->x_given = r->x;
		outside = r->x > last_x;
		break;
	default:
		r->y = word(p);
		r->y_given = r->y;
		r->ran_out = false;
		outside = r->y > last_y;
	}
	if (outside)
		model_violate(m, VIOLATION_WINDOW, "address outside RAM");
}

static void begin_write(struct model *m, struct ssd_address *r)
{
	if (m->switches.write_reloads_counter) {
		r->x = r->x_given;
		r->y = r->y_given;
	}
	if (!within(r->x, r->x_start, r->x_end) || !within(r->y, r->y_start, r->y_end))
		model_violate(m, VIOLATION_WINDOW, "address counter outside the window");
}

static void ssd_execute(struct model *m)
{
	struct ssd_address *address = &m->ssd.address[!!(m->opcode & TO_SLAVE)];
	struct ssd_registers *r = &m->ssd;
	const u8 *p = m->params;

	switch (m->opcode & ~TO_SLAVE) {
	case 0x01:
		r->last_gate = word(p);
		r->scan = p[2];
		if (r->last_gate >= rows_of(m)) {
			model_violate(m, VIOLATION_WINDOW, "more gates than the chip has");
			r->last_gate = m->chip->gates - 1;
		}
		break;
	case 0x03: case 0x04: case 0x2c:
		check_voltages(m);
		break;
	case 0x10:
		/* The SSD1677 documents only 03, but Waveshare's driver sends it 01. */
		if (p[0] & 1)
			model_sleep(m, p[0] == 0x01 && !is(m, SSD1677));
		break;
	case 0x11:
		address->entry = p[0];
		break;
	case 0x12:
		m->high_voltage = false;
		model_defaults(m);
		model_stay_busy(m, 4 * MS);
		break;
	case 0x18:
		r->internal_sensor = p[0] == 0x80;
		break;
	case 0x1a:
		r->celsius = (s8)p[0];
		break;
	case 0x20:
		activate(m);
		break;
	case 0x21:
		r->options = p[0];
		r->narrow = is(m, SSD1680) && (p[1] & 0x80);
		break;
	case 0x22:
		r->sequence = p[0];
		break;
	case 0x24: case 0x26:
		begin_write(m, address);
		break;
	case 0x32:
		memcpy(r->lut, p, m->count);
		r->lut_from = LUT_HOST;
		break;
	case 0x37:
		r->pingpong = p[is(m, SSD1675A) ? 4 : 5] & 0x40;
		r->otp_mode2_hidden = !(p[1] | p[2] | p[3]);
		break;
	case 0x3a:
		r->dummy_lines = p[0];
		break;
	case 0x3b:
		r->line_width = p[0] & 0x0f;
		break;
	case 0x44: case 0x45: case 0x4e: case 0x4f:
		set_address(m, address);
		break;
	case 0x46: case 0x47:
		/* Of the patterns, only the one whose steps are as large as the RAM */
		memset(m->ram[m->opcode == 0x46], p[0] == 0xf7 ? 0xff : 0x55, MODEL_MAX_PLANE);
		model_stay_busy(m, 10 * MS);
		break;
	}
}

/* Steps one counter, and tells whether it went back to its start. */
static bool step(int *counter, int start, int end, bool up, int size)
{
	if (*counter == end) {
		*counter = start;
		return true;
	}
	*counter = (*counter + (up ? 1 : size - 1)) % size;
	return false;
}

static u8 mirrored(u8 byte)
{
	int bit, result = 0;

	for (bit = 0; bit < 8; bit++)
		result = result << 1 | ((byte >> bit) & 1);
	return result;
}

static void ssd_stream(struct model *m, u8 byte)
{
	int columns = m->chip->sources / 8, rows = rows_of(m), slave = !!(m->opcode & TO_SLAVE);
	struct ssd_address *r = &m->ssd.address[slave];
	bool last;

	if (r->ran_out)
		return;
	/* No maker reverses the bits for a slave, whose sources run the other way. */
	if (m->glass.chips && !(r->entry & 1))
		byte = mirrored(byte);
	if (r->x < columns && r->y < rows)
		m->ram[(m->opcode & ~TO_SLAVE) == 0x26][row_at(m, slave, r->y) + r->x] = byte;

	if (r->entry & 0x04)
		last = step(&r->y, r->y_start, r->y_end, r->entry & 2, rows) &&
		       step(&r->x, r->x_start, r->x_end, r->entry & 1, columns);
	else
		last = step(&r->x, r->x_start, r->x_end, r->entry & 1, columns) &&
		       step(&r->y, r->y_start, r->y_end, r->entry & 2, rows);
	r->ran_out = last && m->switches.no_counter_wrap;
}

/* A nibble of 0x21: 4 reads the RAM as zero, 8 inverts it. */
static int ram_option(int bit, int option)
{
	return (option & 4 ? 0 : bit) ^ !!(option & 8);
}

/* It follows a LUT, or else a fixed level or none. */
static int ssd_border(const struct model *m)
{
	const struct model_register *r = &m->registers[0x3c];

	return r->count && !(r->bytes[0] >> 6) ? r->bytes[0] & 3 : NOT_DRIVEN;
}

static bool ssd_scan(const struct model *m, int gate, u8 *luts)
{
	const struct ssd_registers *r = &m->ssd;
	int first = m->glass.first_source - (r->narrow ? 8 : 0);
	int width = m->glass.width, row, x;

	if (gate > r->last_gate)
		return false;
	row = r->scan & 1 ? r->last_gate - gate : gate;
	/* The other scan order deals the rows out to odd and even gates. */
	if (!!(r->scan & 2) != m->glass.split_gates)
		row = row / 2 + (row & 1) * (r->last_gate / 2);

	for (x = 0; x < width; x++) {
		int slave = m->glass.chips && x >= width / 2, start = row_at(m, slave, row);
		int at = slave ? width - 1 - x : (first + x + m->chip->sources) % m->chip->sources;
		const struct ssd_address *a = &r->address[slave];

		luts[x] = ram_option(model_bit(&m->ram[0][start], at), r->options) +
			  ram_option(model_bit(&m->ram[1][start], at), r->options >> 4) * 2;
		if (m->switches.window_limits_scan &&
		    !(within(row, a->y_start, a->y_end) && within(at / 8, a->x_start, a->x_end)))
			luts[x] = NOT_DRIVEN;
	}
	return true;
}

static void ssd_displayed(struct model *m)
{
	int i;

	for (i = 0; m->ssd.swap_after && i < model_plane_size(m); i++) {
		u8 byte = m->ram[0][i];

		m->ram[0][i] = m->ram[1][i];
		m->ram[1][i] = byte;
	}
}

const struct model_family model_ssd = {
	.busy_level = true,
	.busy_asleep = true,
	.status_opcode = -1,
	.lut_opcode = 0x32,
	.lut_opcodes = 1,
	.defaults = ssd_defaults,
	.length = ssd_length,
	.execute = ssd_execute,
	.stream = ssd_stream,
	.scan = ssd_scan,
	.border = ssd_border,
	.displayed = ssd_displayed,
	.group = model_ssd_group,
};
