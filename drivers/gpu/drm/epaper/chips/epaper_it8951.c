// SPDX-License-Identifier: GPL-2.0-only
/*
 * ITE's IT8951: a timing controller on a board of its own, with the frame in its
 * memory and the waveforms in its flash. Faults collect in the port.
 */

#include <linux/ctype.h>
#include <linux/spi/spi.h>

#include "epaper_busy.h"
#include "epaper_it8951.h"
#include "epaper_port.h"
#include "pixels/epaper_pack.h"

#define IT8951_RUN		0x0001
#define IT8951_SLEEP		0x0003
#define IT8951_READ		0x0010
#define IT8951_WRITE		0x0011
#define IT8951_LOAD_AREA	0x0021
#define IT8951_LOAD_END		0x0022
#define IT8951_DISPLAY		0x0034
#define IT8951_VCOM		0x0039
#define IT8951_INFO		0x0302

#define IT8951_REG_PACKED	0x0004
#define IT8951_REG_ADDRESS_LOW	0x0208
#define IT8951_REG_ADDRESS_HIGH	0x020a
#define IT8951_REG_ENGINES	0x1224

/* There is a third, which writes flash. */
#define IT8951_VCOM_GET		0
#define IT8951_VCOM_SET		1

/* Four bits a pixel, with the first in the top of a word */
#define IT8951_FORMAT		0x0120

/* Only these three modes have the same number on every board. */
enum it8951_mode { IT8951_INIT, IT8951_DU, IT8951_GC16 };

#define IT8951_NAME_WORDS	8
#define IT8951_INFO_TRIES	5
#define IT8951_WAKE_MS		10
/* The engines can read idle for 20 ms after a refresh has been accepted. */
#define IT8951_ENGINES_LATE_MS	50
#define IT8951_ENGINES_POLL_MS	5
/* The quickest DU takes 195 ms. */
#define IT8951_SHORTEST_MS	100
/* INIT, which is the slowest, takes 2 s in a room. */
#define IT8951_BLIND_MS		4000
#define IT8951_REFRESH_LIMIT_MS	15000

#define IT8951_PIECE		64U

/* What the chip says of its board */
struct it8951_info {
	u16 width, height;
	u32 address;
	char firmware[2 * IT8951_NAME_WORDS + 1], table[2 * IT8951_NAME_WORDS + 1];
};

/**
 * struct it8951 - The chip, and what it is known to hold
 * @base: What the worker sees
 * @port: The wires
 * @config: The board
 * @info: What the chip last said of that
 * @has_answered: It is no chip of another kind
 * @started: It has answered since its last reset
 * @programmed: Since then it has been given its VCOM and its registers
 * @asleep: It may be
 * @refreshing: It may be, although a fault has ended the wait
 * @packed: What a register read once it was written. Anything else shows a new start.
 */
struct it8951 {
	struct epaper_chip base;
	struct epaper_port port;
	const struct epaper_config *config;
	struct it8951_info info;
	bool has_answered, started, programmed, asleep, refreshing;
	u16 packed;
};

static struct it8951 *to_it8951(struct epaper_chip *base)
{
	return container_of(base, struct it8951, base);
}

static u16 it8951_ask(struct it8951 *chip, u16 code, u16 argument)
{
	u16 answer;

	epaper_port_send(&chip->port, code, argument);
	epaper_port_read(&chip->port, &answer, 1);
	return answer;
}

/* The first character is the low byte of a word. */
static void it8951_name(char *name, const u16 *words)
{
	unsigned int i;

	for (i = 0; i < 2 * IT8951_NAME_WORDS; i++) {
		u8 c = words[i / 2] >> (8 * (i % 2));

		name[i] = !c || (isascii(c) && isprint(c)) ? c : '?';
	}
}

/* Returns whether the answer is one that a board can give. Rows are loaded as whole words. */
static bool it8951_read_info(struct it8951 *chip)
{
	const struct epaper_controller *controller = chip->config->glass.controller;
	struct it8951_info *info = &chip->info;
	u16 words[EPAPER_PORT_ANSWER];

	epaper_port_send(&chip->port, IT8951_INFO);
	epaper_port_read(&chip->port, words, ARRAY_SIZE(words));
	info->width = words[0];
	info->height = words[1];
	info->address = words[2] | (u32)words[3] << 16;
	it8951_name(info->firmware, words + 4);
	it8951_name(info->table, words + 4 + IT8951_NAME_WORDS);
	return info->width && info->width <= controller->sources && !(info->width % 4) &&
	       info->height && info->height <= controller->gates;
}

static void it8951_run(struct it8951 *chip)
{
	epaper_port_send(&chip->port, IT8951_RUN);
	epaper_pause(IT8951_WAKE_MS);
	chip->asleep = false;
}

static void it8951_forget(struct it8951 *chip)
{
	chip->started = false;
	chip->programmed = false;
	chip->asleep = false;
}

static void it8951_start(struct it8951 *chip)
{
	unsigned int tries;

	it8951_forget(chip);
	epaper_port_reset(&chip->port);
	it8951_run(chip);
	for (tries = 0; tries < IT8951_INFO_TRIES && !chip->started; tries++)
		chip->started = it8951_read_info(chip);
	if (!chip->started)
		epaper_wires_fail(&chip->port.wires, EPAPER_FAULT_NO_ANSWER, 0);
	chip->has_answered |= chip->started;
}

static bool it8951_has_vcom(struct it8951 *chip)
{
	return it8951_ask(chip, IT8951_VCOM, IT8951_VCOM_GET) == chip->config->vcom_mv;
}

static void it8951_program(struct it8951 *chip)
{
	const struct epaper_config *config = chip->config;
	const struct it8951_info *info = &chip->info;
	struct epaper_port *port = &chip->port;
	u16 vcom;

	if (info->width != config->glass.width || info->height != config->glass.height)
		epaper_wires_fail(&port->wires, EPAPER_FAULT_OTHER_BOARD, 0);
	if (!config->vcom_mv)
		epaper_wires_fail(&port->wires, EPAPER_FAULT_NO_VCOM, 0);

	epaper_port_send(port, IT8951_WRITE, IT8951_REG_PACKED, 1);
	chip->packed = it8951_ask(chip, IT8951_READ, IT8951_REG_PACKED);
	if (!it8951_has_vcom(chip))
		epaper_port_send(port, IT8951_VCOM, IT8951_VCOM_SET, config->vcom_mv);
	vcom = it8951_ask(chip, IT8951_VCOM, IT8951_VCOM_GET);
	if (vcom != config->vcom_mv)
		epaper_wires_fail(&port->wires, EPAPER_FAULT_VCOM, vcom);
	chip->programmed = !port->wires.fault;
}

/* A chip that loses its supply starts again by itself, with another VCOM. */
static void it8951_check_settings(struct it8951 *chip)
{
	if (it8951_ask(chip, IT8951_READ, IT8951_REG_PACKED) != chip->packed ||
	    !it8951_has_vcom(chip))
		epaper_wires_fail(&chip->port.wires, EPAPER_FAULT_NO_REFRESH, 0);
}

/* A reset takes 1.7 s and costs a flash, so only a fault or a request brings one. */
static void it8951_wake(struct epaper_chip *base)
{
	struct it8951 *chip = to_it8951(base);

	if (chip->asleep && chip->started)
		it8951_run(chip);
	if (!chip->started)
		it8951_start(chip);
	if (!chip->programmed)
		it8951_program(chip);
}

static void it8951_prepare(struct epaper_chip *base, const struct epaper_update *update)
{
	if (update->from_reset)
		it8951_forget(to_it8951(base));
	it8951_wake(base);
}

static u16 it8951_width(const struct epaper_frame *frame, struct epaper_area area)
{
	return min(8U * area.x2, frame->width) - 8 * area.x1;
}

static void it8951_load(struct it8951 *chip, const struct epaper_frame *frame,
			struct epaper_area area, bool greys)
{
	struct epaper_port *port = &chip->port;
	u8 piece[4 * IT8951_PIECE];
	unsigned int x, y;

	epaper_port_send(port, IT8951_WRITE, IT8951_REG_ADDRESS_HIGH, chip->info.address >> 16);
	epaper_port_send(port, IT8951_WRITE, IT8951_REG_ADDRESS_LOW, chip->info.address & 0xffff);
	epaper_port_send(port, IT8951_LOAD_AREA, IT8951_FORMAT, 8 * area.x1, area.y1,
			 it8951_width(frame, area), area.y2 - area.y1);
	for (y = area.y1; y < area.y2 && !port->wires.fault; y++) {
		for (x = area.x1; x < area.x2; x += IT8951_PIECE) {
			unsigned int count = min(area.x2 - x, IT8951_PIECE);

			epaper_pack_levels(frame, x, y, count, greys, piece);
			epaper_port_put(port, piece, min(8 * count, frame->width - 8 * x) / 2);
		}
	}
	epaper_port_flush(port);
	epaper_port_send(port, IT8951_LOAD_END);
}

/* On Waveshare's boards HRDY stays low for the whole refresh. On others only the engines tell. */
static void it8951_await(struct it8951 *chip, enum it8951_mode mode)
{
	static const char *const names[] = { "init", "du", "gc16" };
	struct epaper_port *port = &chip->port;
	ktime_t limit = ktime_add_ms(ktime_get(), IT8951_REFRESH_LIMIT_MS);

	epaper_pause(port->wires.fault ? 0 : IT8951_ENGINES_LATE_MS);
	epaper_port_wait(port, names[mode], IT8951_REFRESH_LIMIT_MS);
	while (it8951_ask(chip, IT8951_READ, IT8951_REG_ENGINES)) {
		if (ktime_after(ktime_get(), limit))
			epaper_wires_fail(&port->wires, EPAPER_FAULT_NO_ANSWER, 0);
		epaper_pause(IT8951_ENGINES_POLL_MS);
	}
}

static void it8951_display(struct it8951 *chip, const struct epaper_frame *frame,
			   struct epaper_area area, enum it8951_mode mode,
			   struct epaper_outcome *outcome)
{
	struct epaper_port *port = &chip->port;
	ktime_t start;

	it8951_check_settings(chip);
	if (port->wires.fault)
		return;

	start = ktime_get();
	/* A frame that reports an error may have arrived all the same. */
	outcome->starts++;
	epaper_port_send(port, IT8951_DISPLAY, 8 * area.x1, area.y1, it8951_width(frame, area),
			 area.y2 - area.y1, mode);
	it8951_await(chip, mode);
	if (ktime_ms_delta(ktime_get(), start) < IT8951_SHORTEST_MS)
		epaper_wires_fail(&port->wires, EPAPER_FAULT_NO_REFRESH, 0);
	it8951_check_settings(chip);
	chip->refreshing = port->wires.fault;
}

static void it8951_refresh(struct epaper_chip *base, const struct epaper_update *update,
			   struct epaper_outcome *outcome)
{
	const struct epaper_windows *windows = &update->windows;
	const struct epaper_frame *frame = update->frame;
	struct epaper_area all = epaper_frame_area(frame);
	bool afresh = update->from_reset || update->glass_unknown;
	bool greys = update->kind != EPAPER_PARTIAL;
	struct it8951 *chip = to_it8951(base);
	unsigned int i;

	*outcome = (struct epaper_outcome){ .kind = update->kind };
	/* The chip drives from its own record of the glass. This makes both of them white. */
	if (afresh)
		it8951_display(chip, frame, all, IT8951_INIT, outcome);
	/* Where no change is waiting, there is time to renew all of the memory. */
	if (afresh || !windows->count)
		it8951_load(chip, frame, all, true);
	for (i = 0; i < windows->count && !afresh; i++) {
		it8951_load(chip, frame, windows->area[i], greys);
		if (update->kind != EPAPER_FULL)
			it8951_display(chip, frame, windows->area[i],
				       greys ? IT8951_GC16 : IT8951_DU, outcome);
	}
	if (update->kind == EPAPER_FULL)
		it8951_display(chip, frame, all, IT8951_GC16, outcome);
	outcome->finished = !chip->port.wires.fault;
	outcome->at_once = chip->port.wires.fault == EPAPER_FAULT_NO_REFRESH;
}

static void it8951_abort(struct epaper_chip *base)
{
	struct it8951 *chip = to_it8951(base);

	if (chip->refreshing)
		epaper_pause(IT8951_BLIND_MS);
	chip->refreshing = false;
	epaper_port_abort(&chip->port);
	it8951_forget(chip);
}

/* Sleep switches the glass's supplies off. The chip's own stays on, to keep its record. */
static void it8951_sleep(struct epaper_chip *base)
{
	struct it8951 *chip = to_it8951(base);
	struct epaper_port *port = &chip->port;

	if (chip->asleep || port->wires.cut || !chip->has_answered)
		return;
	port->wires.fault = EPAPER_FAULT_NONE;
	epaper_port_wait(port, "start", IT8951_BLIND_MS);
	epaper_port_send(port, IT8951_SLEEP);
	chip->asleep = true;
	if (port->wires.fault == EPAPER_FAULT_SPI)
		dev_warn_ratelimited(&port->spi->dev, "SPI error %d: the IT8951 stays awake\n",
				     port->wires.error);
	port->wires.fault = EPAPER_FAULT_NONE;
}

static struct epaper_chip_status it8951_status(struct epaper_chip *base)
{
	return epaper_wires_status(&to_it8951(base)->port.wires);
}

/* The board has a thermometer of its own, and waveforms for each temperature. */
static bool it8951_can(struct epaper_chip *base, enum epaper_action action, int celsius)
{
	return action == EPAPER_PARTIAL;
}

static const struct epaper_chip_funcs it8951_funcs = {
	.status = it8951_status,
	.can = it8951_can,
	.prepare = it8951_prepare,
	.refresh = it8951_refresh,
	.reset = it8951_wake,
	.abort = it8951_abort,
	.sleep = it8951_sleep,
};

/* A named board that does not answer gets its card, and the worker tells what is wrong. */
struct epaper_chip *epaper_it8951_create(struct spi_device *spi, struct epaper_config *config)
{
	struct it8951 *chip = devm_kzalloc(&spi->dev, sizeof(*chip), GFP_KERNEL);
	struct device *dev = &spi->dev;
	const struct it8951_info *info;
	int ret;

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->base.funcs = &it8951_funcs;
	chip->config = config;
	ret = epaper_port_init(&chip->port, spi, &config->board);
	if (ret)
		return ERR_PTR(ret);

	it8951_start(chip);
	info = &chip->info;
	if (chip->started) {
		dev_info(dev, "IT8951 with %ux%u pixels, firmware %s, waveforms %s\n", info->width,
			 info->height, info->firmware, info->table);
		epaper_config_correct(config, dev, info->width, info->height, info->table);
	} else if (!config->glass.width) {
		ret = dev_err_probe(dev, -ENODEV,
				    "no IT8951 answers, so its size is not known; check the 5 V supply, that the board's switch is at SPI, and the HRDY, RST, CS and MISO wires\n");
	}
	return ret ? ERR_PTR(ret) : &chip->base;
}
