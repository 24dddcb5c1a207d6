// SPDX-License-Identifier: GPL-2.0-only
/* Solomon Systech SSD1619A, SSD1675A/B, SSD1677, SSD1680, SSD1681, SSD1683 and SSD1685. */

#include <linux/bits.h>

#include "epaper_ops.h"

#define SSD16XX_GATE_SETTING		0x01
#define   SSD16XX_SCAN_SPLIT		BIT(1)
#define SSD16XX_GATE_VOLTAGE		0x03
#define SSD16XX_SOURCE_VOLTAGE		0x04
#define SSD16XX_DEEP_SLEEP		0x10
#define   SSD16XX_SLEEP_KEEP_RAM	0x01
#define   SSD16XX_SLEEP_DROP_RAM	0x03
#define SSD16XX_ENTRY_MODE		0x11
#define   SSD16XX_X_DOWN_Y_UP		0x02
#define   SSD16XX_X_UP_Y_UP		0x03
#define SSD16XX_SOFT_RESET		0x12
#define SSD16XX_SENSOR			0x18
#define   SSD16XX_SENSOR_INTERNAL	0x80
#define SSD16XX_TEMPERATURE		0x1a
#define SSD16XX_ACTIVATE		0x20
#define SSD16XX_RAM_OPTIONS		0x21
#define   SSD16XX_SECOND_RAM_AS_ZERO	0x40
#define   SSD16XX_FROM_SOURCE_8		0x80	/* in the second byte */
#define   SSD16XX_CASCADE		0x10	/* the same */
#define SSD16XX_SEQUENCE		0x22
#define   SSD16XX_CLOCK_ON		BIT(7)
#define   SSD16XX_ANALOG_ON		BIT(6)
#define   SSD16XX_SAMPLE_TEMPERATURE	BIT(5)
#define   SSD16XX_LOAD_FROM_OTP		BIT(4)
#define   SSD16XX_MODE_2		BIT(3)
#define   SSD16XX_DISPLAY		BIT(2)
#define   SSD16XX_ANALOG_OFF		BIT(1)
#define   SSD16XX_CLOCK_OFF		BIT(0)
#define SSD16XX_WRITE_FIRST_RAM		0x24
#define SSD16XX_WRITE_SECOND_RAM	0x26
#define SSD16XX_VCOM			0x2c
#define SSD16XX_LUT			0x32
#define SSD16XX_DISPLAY_OPTIONS		0x37
#define   SSD16XX_PING_PONG		0x40
#define SSD16XX_DUMMY_LINES		0x3a
#define SSD16XX_GATE_WIDTH		0x3b
#define SSD16XX_BORDER			0x3c
#define   SSD16XX_BORDER_FOLLOWS_LUT	0x04
#define   SSD16XX_BORDER_VCOM		0x80
#define SSD16XX_END_OPTION		0x3f
#define SSD16XX_X_WINDOW		0x44
#define SSD16XX_Y_WINDOW		0x45
#define SSD16XX_X_COUNTER		0x4e
#define SSD16XX_Y_COUNTER		0x4f
#define SSD16XX_ANALOG_BLOCK		0x74
#define SSD16XX_DIGITAL_BLOCK		0x7e
/* Added to an opcode that is about RAM. No datasheet has it; Waveshare and GxEPD2 do. */
#define SSD16XX_TO_SLAVE		0x80

#define SSD16XX_ON	(SSD16XX_CLOCK_ON | SSD16XX_ANALOG_ON)
#define SSD16XX_OFF	(SSD16XX_ANALOG_OFF | SSD16XX_CLOCK_OFF)

static const u8 ssd16xx_forbidden[] = {
	0x08, 0x16, 0x17, 0x2a, 0x30, 0x36, 0x39,
	0x88, 0x96, 0x97, 0xaa, 0xb0, 0xb6, 0xb9, 0	/* the same for a slave */
};

/* Sends one or two 16-bit parameters. */
static void ssd16xx_send_words(struct epaper_bus *bus, u8 opcode, u16 a, u16 b, size_t count)
{
	const __le16 words[] = { cpu_to_le16(a), cpu_to_le16(b) };

	epaper_bus_command(bus, opcode, (const u8 *)words, count * sizeof(words[0]));
}

static void ssd16xx_run(struct epaper_bus *bus, u8 sequence)
{
	epaper_bus_send(bus, SSD16XX_SEQUENCE, sequence);
	epaper_bus_send(bus, SSD16XX_ACTIVATE);
}

static void ssd16xx_display(struct epaper_link *link, u8 sequence)
{
	epaper_bus_send(&link->bus, SSD16XX_SEQUENCE, SSD16XX_ON | SSD16XX_DISPLAY | sequence);
	epaper_link_start(link, SSD16XX_ACTIVATE, NULL, 0);
}

/* Glass that leaves out eight sources at each end is run that way by its makers. */
static bool ssd16xx_from_source_8(const struct epaper_glass *glass)
{
	return glass->controller->source_range && glass->source_offset >= 8 &&
	       glass->source_offset + glass->width <= glass->controller->sources - 8;
}

static void ssd16xx_set_ram_options(struct epaper_link *link, u8 options)
{
	const struct epaper_glass *glass = link->glass;
	const u8 value[] = {
		options,
		ssd16xx_from_source_8(glass) ? SSD16XX_FROM_SOURCE_8 :
		glass->cascade ? SSD16XX_CASCADE : 0
	};

	if (!glass->own_options)
		epaper_bus_command(&link->bus, SSD16XX_RAM_OPTIONS, value,
				   glass->controller->long_options ? 2 : 1);
}

/* The border takes a LUT by its number, which is an ink's code unless there are greys. */
static void ssd16xx_set_border(struct epaper_link *link, u8 table)
{
	const struct epaper_controller *controller = link->glass->controller;

	if (controller->lut_format != EPAPER_LUT_SSD1675 && !controller->x_in_pixels)
		table |= SSD16XX_BORDER_FOLLOWS_LUT;
	epaper_bus_send(&link->bus, SSD16XX_BORDER, table);
}

static void ssd16xx_init(struct epaper_link *link)
{
	const struct epaper_glass *glass = link->glass;
	unsigned int last_gate = epaper_glass_gates(glass) - 1;
	struct epaper_bus *bus = &link->bus;

	epaper_bus_send(bus, SSD16XX_SOFT_RESET);
	epaper_bus_wait(bus, &epaper_command_phase);
	epaper_pause(bus->wires.fault ? 0 : bus->wires.board.soft_reset_ms);

	if (glass->controller->lut_format == EPAPER_LUT_SSD1675) {
		epaper_bus_send(bus, SSD16XX_ANALOG_BLOCK, 0x54);
		epaper_bus_send(bus, SSD16XX_DIGITAL_BLOCK, 0x3b);
	}
	epaper_link_run(link, glass->setup);
	epaper_bus_send(bus, SSD16XX_GATE_SETTING, last_gate, last_gate >> 8,
			glass->split_gates ? SSD16XX_SCAN_SPLIT : 0);
	/* The panels' datasheets count Y down, which would mirror the picture. */
	epaper_bus_send(bus, SSD16XX_ENTRY_MODE, SSD16XX_X_UP_Y_UP);
	/* A slave's first source is at the right edge. Counting down mirrors each byte too. */
	if (glass->cascade)
		epaper_bus_send(bus, SSD16XX_ENTRY_MODE | SSD16XX_TO_SLAVE, SSD16XX_X_DOWN_Y_UP);
	ssd16xx_set_border(link, link->border);
	/* The reset value selects an external sensor that no board has. */
	epaper_bus_send(bus, SSD16XX_SENSOR, SSD16XX_SENSOR_INTERNAL);
	/* Full waveforms for black and white glass need only define two tables. */
	ssd16xx_set_ram_options(link, glass->inks ? 0 : SSD16XX_SECOND_RAM_AS_ZERO);
}

/* The address of a frame's byte in the RAM of the master, chip 0, or of a slave */
static unsigned int ssd16xx_column(const struct epaper_glass *glass, unsigned int chip,
				   unsigned int x)
{
	if (chip)
		return glass->width / 8 - 1 - x;
	return x + glass->source_offset / 8 - ssd16xx_from_source_8(glass);
}

static void ssd16xx_set_window(struct epaper_link *link, unsigned int chip, struct epaper_area area)
{
	unsigned int first = ssd16xx_column(link->glass, chip, area.x1);
	unsigned int last = ssd16xx_column(link->glass, chip, area.x2 - 1);
	struct epaper_bus *bus = &link->bus;
	u8 to = chip * SSD16XX_TO_SLAVE;

	if (epaper_area_empty(area) || epaper_area_equal(area, link->window[chip]))
		return;
	if (link->glass->controller->x_in_pixels)
		ssd16xx_send_words(bus, to | SSD16XX_X_WINDOW, 8 * first, 8 * last + 7, 2);
	else
		epaper_bus_send(bus, to | SSD16XX_X_WINDOW, first, last);
	ssd16xx_send_words(bus, to | SSD16XX_Y_WINDOW, area.y1, area.y2 - 1, 2);
	link->window[chip] = area;
}

/* The counters are set for each write, since their wrap is not documented. */
static void ssd16xx_seek(struct epaper_link *link, unsigned int chip, struct epaper_area area)
{
	unsigned int x = ssd16xx_column(link->glass, chip, area.x1);
	struct epaper_bus *bus = &link->bus;
	u8 to = chip * SSD16XX_TO_SLAVE;

	ssd16xx_set_window(link, chip, area);
	if (link->glass->controller->x_in_pixels)
		ssd16xx_send_words(bus, to | SSD16XX_X_COUNTER, 8 * x, 0, 1);
	else
		epaper_bus_send(bus, to | SSD16XX_X_COUNTER, x);
	ssd16xx_send_words(bus, to | SSD16XX_Y_COUNTER, area.y1, 0, 1);
}

static void ssd16xx_write_ram(struct epaper_link *link, u8 opcode, const struct epaper_frame *frame,
			      u8 ones, struct epaper_area area)
{
	unsigned int chip;

	for (chip = 0; chip < ARRAY_SIZE(link->window); chip++) {
		struct epaper_area share = epaper_link_share(link, area, chip);

		if (epaper_area_empty(share))
			continue;
		ssd16xx_seek(link, chip, share);
		epaper_link_send_plane(link, opcode | chip * SSD16XX_TO_SLAVE, frame, ones, share);
	}
}

static void ssd16xx_write(struct epaper_link *link, const struct epaper_frame *frame,
			  struct epaper_area area, enum epaper_write purpose)
{
	u8 first = EPAPER_FIRST_PLANE, second = EPAPER_FIRST_PLANE;

	if (purpose == EPAPER_WRITE_FOR_GREY) {
		first = epaper_link_grey_ones(link, 0);
		second = epaper_link_grey_ones(link, 1);
	} else if (purpose == EPAPER_WRITE_FOR_FULL && link->glass->inks) {
		second = EPAPER_SECOND_PLANE;
	}
	ssd16xx_write_ram(link, SSD16XX_WRITE_FIRST_RAM, frame, first, area);
	if (purpose != EPAPER_WRITE_FOR_PARTIAL)
		ssd16xx_write_ram(link, SSD16XX_WRITE_SECOND_RAM, frame, second, area);
}

static void ssd16xx_load(struct epaper_link *link, const struct epaper_waveform *waveform)
{
	const struct epaper_controller *controller = link->glass->controller;
	const struct epaper_drive *drive = &waveform->drive;
	struct epaper_bus *bus = &link->bus;

	epaper_link_run(link, link->glass->host_setup);
	if (drive->vcom)
		epaper_bus_send(bus, SSD16XX_VCOM, drive->vcom);
	epaper_bus_send(bus, SSD16XX_GATE_VOLTAGE, drive->vgh);
	epaper_bus_send(bus, SSD16XX_SOURCE_VOLTAGE, drive->vsh1, drive->vsh2, drive->vsl);
	if (controller->lut_format == EPAPER_LUT_SSD1675) {
		epaper_bus_send(bus, SSD16XX_DUMMY_LINES, drive->dummy_lines);
		epaper_bus_send(bus, SSD16XX_GATE_WIDTH, drive->pace);
	} else if (drive->end_option) {
		epaper_bus_send(bus, SSD16XX_END_OPTION, drive->end_option);
	}
	epaper_bus_command(bus, SSD16XX_LUT, waveform->lut, controller->lut_size);
}

/*
 * Makers turn ping-pong on beside a partial LUT (DEPG0154BNS75AF0, 13.4). The
 * same write retags the waveforms in OTP, so it is never sent with those.
 */
static void ssd16xx_enable_ping_pong(struct epaper_link *link)
{
	unsigned int size = link->glass->controller->pingpong_size;
	u8 options[10] = {};

	if (!size)
		return;
	options[size == sizeof(options) ? 5 : 4] = SSD16XX_PING_PONG;
	epaper_bus_command(&link->bus, SSD16XX_DISPLAY_OPTIONS, options, size);
}

static void ssd16xx_start_partial(struct epaper_link *link, const struct epaper_waveform *waveform)
{
	u8 from_otp = SSD16XX_SAMPLE_TEMPERATURE | SSD16XX_LOAD_FROM_OTP;

	if (!link->partial) {
		ssd16xx_set_ram_options(link, 0);
		epaper_bus_send(&link->bus, SSD16XX_BORDER, SSD16XX_BORDER_VCOM);
		if (waveform) {
			ssd16xx_load(link, waveform);
			ssd16xx_enable_ping_pong(link);
		}
	}
	ssd16xx_display(link, (waveform ? 0 : from_otp) | SSD16XX_MODE_2);
}

static void ssd16xx_load_from_otp(struct epaper_link *link, enum epaper_action kind)
{
	const u8 celsius[] = { epaper_glass_slot(link->glass, kind), 0 };
	struct epaper_bus *bus = &link->bus;

	if (*celsius)
		epaper_bus_command(bus, SSD16XX_TEMPERATURE, celsius,
				   link->glass->controller->short_celsius ? 1 : 2);
	/* The panels' datasheets give 0x90 here, which samples no temperature. */
	ssd16xx_run(bus, SSD16XX_CLOCK_ON | (*celsius ? 0 : SSD16XX_SAMPLE_TEMPERATURE) |
			 SSD16XX_LOAD_FROM_OTP | SSD16XX_CLOCK_OFF);
	epaper_bus_wait(bus, &epaper_command_phase);
}

/* No datasheet says that a refresh ignores the window, so that holds all it must drive. */
static struct epaper_area ssd16xx_driven_area(const struct epaper_update *update)
{
	struct epaper_area area = {};
	unsigned int i;

	if (update->kind != EPAPER_PARTIAL)
		return epaper_frame_area(update->frame);
	for (i = 0; i < update->windows.count; i++)
		area = epaper_area_union(area, update->windows.area[i]);
	return area;
}

static void ssd16xx_start(struct epaper_link *link, const struct epaper_update *update,
			  const struct epaper_waveform *waveform)
{
	struct epaper_area area = ssd16xx_driven_area(update);
	enum epaper_action kind = update->kind;
	struct epaper_bus *bus = &link->bus;
	unsigned int chip;
	u8 mode = 0;

	for (chip = 0; chip < ARRAY_SIZE(link->window); chip++)
		ssd16xx_set_window(link, chip, epaper_link_share(link, area, chip));
	if (kind == EPAPER_PARTIAL) {
		ssd16xx_start_partial(link, waveform);
		return;
	}
	if (kind == EPAPER_GREY) {
		ssd16xx_set_ram_options(link, 0);
		ssd16xx_set_border(link, epaper_tone_table(link->tones, link->border));
		/* In mode 1 this chip has only three tables. */
		if (link->glass->controller->lut_format == EPAPER_LUT_SSD1683)
			mode = SSD16XX_MODE_2;
	}
	if (waveform)
		ssd16xx_load(link, waveform);
	else
		ssd16xx_load_from_otp(link, kind);
	ssd16xx_run(bus, SSD16XX_ON);
	epaper_bus_wait_power_on(bus);
	/* The chip ends this by itself, even if the host dies meanwhile. */
	ssd16xx_display(link, mode | SSD16XX_OFF);
}

static void ssd16xx_power_off(struct epaper_link *link)
{
	ssd16xx_run(&link->bus, SSD16XX_OFF);
	epaper_bus_wait(&link->bus, &epaper_power_off_phase);
}

static void ssd16xx_sleep(struct epaper_link *link)
{
	epaper_bus_send(&link->bus, SSD16XX_DEEP_SLEEP, link->glass->controller->sleep_drops_ram ?
			SSD16XX_SLEEP_DROP_RAM : SSD16XX_SLEEP_KEEP_RAM);
}

static void ssd16xx_decoy(struct epaper_link *link)
{
	epaper_bus_send(&link->bus, SSD16XX_WRITE_FIRST_RAM, SSD16XX_SOFT_RESET);
}

/*
 * In deep sleep BUSY is active until a reset, as six datasheets say. The command takes a
 * parameter, so this proves D/C too. Nothing here may activate a sequence.
 */
static bool ssd16xx_listens(struct epaper_link *link)
{
	/* Twice the datasheets' time for a soft reset */
	static const struct epaper_phase phase = { "sleep", EPAPER_RISE_MS, UINT_MAX, 20 };
	struct epaper_bus *bus = &link->bus;

	ssd16xx_sleep(link);
	if (bus->wires.fault || !epaper_bus_watch(bus, &phase).stuck)
		return false;
	bus->latched = true;
	epaper_bus_reset(bus);
	return true;
}

const struct epaper_ops epaper_ssd16xx_ops = {
	.forbidden = ssd16xx_forbidden,
	.switches_off = true,
	.stored_tones = EPAPER_TONES(0, 1, 2, 3),
	.decoy = ssd16xx_decoy,
	.listens = ssd16xx_listens,
	.init = ssd16xx_init,
	.write = ssd16xx_write,
	.start = ssd16xx_start,
	.power_off = ssd16xx_power_off,
	.sleep = ssd16xx_sleep,
};
