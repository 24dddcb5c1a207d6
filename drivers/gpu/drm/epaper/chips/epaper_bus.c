// SPDX-License-Identifier: GPL-2.0-only
/* The wires to a controller on the glass: commands through drm_mipi_dbi, paced by BUSY. */

#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>

#include <video/mipi_display.h>

#include "epaper_bus.h"
#include "epaper_compat.h"
#include "epaper_trace.h"

/* The datasheets' time for the supply to rise */
#define EPAPER_LEAST_LEAD_MS	10
/* One chip's BUSY came back for a moment after a reset, and ended at 16.2 ms. */
#define EPAPER_LEAST_HIGH_MS	20
/* Ten times the longest that the datasheets give a reset or the loading of a waveform */
#define EPAPER_BLIND_COMMAND_MS	100

/* A command that takes a moment, such as a soft reset */
const struct epaper_phase epaper_command_phase = {
	"command", EPAPER_RISE_MS, 0, EPAPER_COMMAND_LIMIT_MS, EPAPER_BLIND_COMMAND_MS
};

/* It takes 37 to 574 ms. */
const struct epaper_phase epaper_power_on_phase = {
	"power-on", EPAPER_RISE_MS, EPAPER_SWITCHING_MS, EPAPER_COMMAND_LIMIT_MS, 1200
};

/* It takes 19 to 268 ms. */
const struct epaper_phase epaper_power_off_phase = {
	"power-off", EPAPER_RISE_MS, EPAPER_SWITCHING_MS, 1000, 600
};

/* For a chip that is busy with no command to account for it */
static const struct epaper_phase epaper_stray_phase = { "stray", 0, 0, EPAPER_COMMAND_LIMIT_MS };

/* Waits for what the last command has started, with or without a fault, and judges nothing. */
struct epaper_answer epaper_bus_watch(struct epaper_bus *bus, const struct epaper_phase *phase)
{
	struct epaper_answer answer = epaper_busy_watch(&bus->busy, phase, bus->sent_at);

	if (phase->rise_ms < EPAPER_RISE_MS)
		return answer;
	if (answer.active)
		bus->busy.late_us = answer.late_us;
	epaper_pause(bus->wires.board.settle_ms);
	return answer;
}

/* The same, but it does nothing after a fault, and a stuck BUSY is one. */
struct epaper_answer epaper_bus_wait(struct epaper_bus *bus, const struct epaper_phase *phase)
{
	struct epaper_answer answer = {};

	if (!bus->wires.fault)
		answer = epaper_bus_watch(bus, phase);
	if (answer.stuck)
		epaper_wires_fail(&bus->wires, EPAPER_FAULT_BUSY_STUCK, 0);
	return answer;
}

/* Waits for the high voltage to come on, and returns whether BUSY showed that. */
bool epaper_bus_powers_on(struct epaper_bus *bus)
{
	struct epaper_answer answer = epaper_bus_wait(bus, &epaper_power_on_phase);

	return answer.active || answer.us >= EPAPER_SWITCHING_MS * USEC_PER_MSEC;
}

/* A power-on takes long enough to be seen, so it proves BUSY before a refresh depends on it. */
void epaper_bus_wait_power_on(struct epaper_bus *bus)
{
	if (!epaper_bus_powers_on(bus))
		epaper_wires_fail(&bus->wires, EPAPER_FAULT_BUSY_DEAD, 0);
}

static unsigned int epaper_bus_high_ms(const struct epaper_bus *bus)
{
	return max_t(unsigned int, bus->wires.board.high_ms, EPAPER_LEAST_HIGH_MS);
}

static void epaper_bus_pulse_reset(struct epaper_bus *bus)
{
	unsigned int pulse = 0;

	do {
		epaper_pause(pulse ? bus->wires.board.high_ms : 0);
		epaper_wires_hold_reset(&bus->wires, true);
		epaper_pause(bus->wires.board.low_ms);
		epaper_busy_read(&bus->busy);
		bus->sent_at = ktime_get();
		epaper_wires_hold_reset(&bus->wires, false);
	} while (++pulse < bus->wires.board.pulses);
	bus->heedless = false;
}

static void epaper_bus_power_up(struct epaper_bus *bus)
{
	epaper_wires_power_up(&bus->wires);
	if (bus->wires.fault)
		return;
	if (bus->wires.vcc)
		epaper_wires_hold_reset(&bus->wires, false);
	epaper_pause(max_t(unsigned int, bus->wires.board.lead_ms, EPAPER_LEAST_LEAD_MS));
	epaper_busy_listen(&bus->busy, true);
}

/* Starts afresh, from any state: forgets faults, switches the supply on and resets. */
void epaper_bus_reset(struct epaper_bus *bus)
{
	unsigned int high_ms = epaper_bus_high_ms(bus);
	const struct epaper_phase phase = {
		"reset", high_ms, UINT_MAX, EPAPER_COMMAND_LIMIT_MS,
		max_t(unsigned int, high_ms, EPAPER_BLIND_COMMAND_MS)
	};

	bus->wires.fault = EPAPER_FAULT_NONE;
	bus->used = 0;
	bus->pair.chips = EPAPER_BOTH_CHIPS;
	epaper_busy_begin(&bus->busy);
	if (!bus->wires.powered)
		epaper_bus_power_up(bus);
	if (bus->wires.fault)
		return;
	epaper_bus_pulse_reset(bus);

	/*
	 * The two families' BUSY lines have opposite polarities, so with the
	 * wrong family named this fails before any opcode can do harm.
	 */
	if (!epaper_busy_watch(&bus->busy, &phase, bus->sent_at).stuck)
		bus->latched = false;
	else
		bus->wires.fault = bus->latched ? EPAPER_FAULT_RESET : EPAPER_FAULT_BUSY_STUCK;
	bus->answered_reset = bus->busy.was_active && bus->busy.was_idle;
}

/* Forgets a fault, so that one last command can go out whatever BUSY says. */
void epaper_bus_recover(struct epaper_bus *bus)
{
	/* A transfer that reported an error may still have started something. */
	if (bus->wires.fault == EPAPER_FAULT_SPI)
		epaper_bus_watch(bus, &epaper_command_phase);
	bus->wires.fault = EPAPER_FAULT_NONE;
	bus->pair.chips = EPAPER_BOTH_CHIPS;
	bus->heedless = true;
}

/* Switches the high voltage off without the use of SPI or of BUSY. */
void epaper_bus_abort(struct epaper_bus *bus)
{
	epaper_bus_pulse_reset(bus);
	epaper_pause(epaper_bus_high_ms(bus));
}

void epaper_bus_power_down(struct epaper_bus *bus)
{
	if (!bus->wires.powered)
		return;
	epaper_busy_listen(&bus->busy, false);
	epaper_wires_power_down(&bus->wires);
	if (!bus->wires.cut)
		return;

	/* Like the reset, D/C would feed the chip. */
	spi_bus_lock(bus->dbi.spi->controller);
	gpiod_set_value_cansleep(bus->dbi.dc, 0);
	spi_bus_unlock(bus->dbi.spi->controller);
}

static void epaper_bus_transfer(struct epaper_bus *bus, bool is_data, size_t size)
{
	int ret;

	if (bus->wires.fault)
		return;
	if (bus->pair.second)
		ret = epaper_pair_transfer(&bus->pair, &bus->dbi, is_data, bus->buffer, size);
	else
		ret = epaper_compat_dbi_transfer(&bus->dbi, is_data, bus->buffer, size);
	if (ret)
		epaper_wires_fail(&bus->wires, EPAPER_FAULT_SPI, ret);
}

/* Ends a command. */
void epaper_bus_flush(struct epaper_bus *bus)
{
	int ret;

	epaper_bus_transfer(bus, true, bus->used);
	bus->used = 0;
	ret = epaper_pair_release(&bus->pair, &bus->dbi);
	if (ret)
		epaper_wires_fail(&bus->wires, EPAPER_FAULT_SPI, ret);
	if (bus->pixels)
		trace_epaper_pixels(bus->busy.dev, bus->pixels);
	bus->pixels = 0;
}

static void epaper_bus_append(struct epaper_bus *bus, const u8 *data, size_t count)
{
	size_t word = bus->dbi.dc ? 1 : 2;

	while (count && !bus->wires.fault) {
		size_t piece = min(count, (bus->capacity - bus->used) / word), i;
		void *to = bus->buffer + bus->used;

		if (bus->dbi.dc)
			memcpy(to, data, piece);
		else
			for (i = 0; i < piece; i++)
				((u16 *)to)[i] = BIT(8) | data[i];
		bus->used += piece * word;
		bus->wires.bytes += piece;
		data += piece;
		count -= piece;
		if (bus->used == bus->capacity) {
			epaper_bus_transfer(bus, true, bus->used);
			bus->used = 0;
		}
	}
}

/*
 * Adds pixels to a command. The helper takes data as one buffer, and a frame can
 * be most of a megabyte, so they follow their opcode in pieces.
 */
void epaper_bus_put(struct epaper_bus *bus, const u8 *data, size_t count)
{
	bus->pixels += bus->wires.fault ? 0 : count;
	epaper_bus_append(bus, data, count);
}

/* Returns whether the chip takes a command now. */
static bool epaper_bus_await_turn(struct epaper_bus *bus)
{
	if (bus->wires.fault)
		return false;
	epaper_pause(bus->wires.board.pause_ms);
	if (!bus->heedless && epaper_busy_read(&bus->busy))
		epaper_bus_wait(bus, &epaper_stray_phase);
	return !bus->wires.fault;
}

static void epaper_bus_start(struct epaper_bus *bus, u8 opcode, const u8 *parameters, size_t count)
{
	/* To the helper 0x2c is followed by 16-bit pixels. On SSD16xx it is VCOM. */
	bool by_helper = opcode != MIPI_DCS_WRITE_MEMORY_START && !bus->pair.second &&
			 bus->capacity == EPAPER_BUS_BUFFER;
	size_t direct = by_helper ? count : 0;
	const u8 *forbidden;
	int ret = 0;

	for (forbidden = bus->forbidden; *forbidden; forbidden++)
		if (WARN_ON_ONCE(opcode == *forbidden))
			epaper_wires_fail(&bus->wires, EPAPER_FAULT_SPI, -EPERM);
	if (!epaper_bus_await_turn(bus))
		return;

	trace_epaper_command(bus->busy.dev, bus->pair.second ? bus->pair.chips : 0, opcode,
			     parameters, count);
	if (direct)
		memcpy(bus->buffer, parameters, direct);
	bus->sent_at = ktime_get();
	bus->wires.bytes += 1 + direct;
	if (bus->pair.second) {
		*bus->buffer = opcode;
		epaper_bus_transfer(bus, false, 1);
	} else {
		ret = mipi_dbi_command_buf(&bus->dbi, opcode, bus->buffer, direct);
	}
	if (ret)
		epaper_wires_fail(&bus->wires, EPAPER_FAULT_SPI, ret);
	epaper_bus_append(bus, parameters, count - direct);
}

/* Starts a command that epaper_bus_put() goes on with, and epaper_bus_flush() has to end. */
void epaper_bus_begin(struct epaper_bus *bus, u8 opcode)
{
	epaper_bus_start(bus, opcode, NULL, 0);
}

void epaper_bus_command(struct epaper_bus *bus, u8 opcode, const u8 *parameters, size_t count)
{
	epaper_bus_start(bus, opcode, parameters, count);
	epaper_bus_flush(bus);
}

/* Chooses which of two chips take the following commands. A reset chooses both. */
void epaper_bus_select(struct epaper_bus *bus, unsigned int chips)
{
	bus->pair.chips = chips;
}

int epaper_bus_init(struct epaper_bus *bus, struct spi_device *spi, const u8 *forbidden,
		    const struct epaper_config *config)
{
	const struct epaper_glass *glass = &config->glass;
	struct device *dev = &spi->dev;
	struct gpio_desc *dc;
	int ret;

	bus->forbidden = forbidden;
	bus->buffer = devm_kmalloc(dev, EPAPER_BUS_BUFFER, GFP_KERNEL);
	if (!bus->buffer)
		return -ENOMEM;

	ret = epaper_wires_init(&bus->wires, dev, &config->board);
	if (ret)
		return ret;

	dc = devm_gpiod_get_optional(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(dc))
		return dev_err_probe(dev, PTR_ERR(dc), "dc-gpios is wrong or in use\n");
	/* The helper would emulate 9-bit words by padding with opcode 0, which is no NOP here. */
	if (!dc && !spi_is_bpw_supported(spi, 9))
		return dev_err_probe(dev, -EINVAL,
				     "no dc-gpios, and this SPI host has no 9-bit words for 3-wire mode; wire D/C to a GPIO and set the panel to 4-wire\n");

	bus->capacity = glass->controller->byte_selects ? 1 + !dc : EPAPER_BUS_BUFFER;
	ret = glass->two_selects ? epaper_pair_init(&bus->pair, dev, dc) : 0;
	if (ret)
		return ret;

	ret = mipi_dbi_spi_init(spi, &bus->dbi, dc);
	if (ret)
		return ret;
	/* Opcodes that are reads in MIPI DCS are writes here. */
	bus->dbi.read_commands = NULL;

	return epaper_busy_init(&bus->busy, dev);
}
