// SPDX-License-Identifier: GPL-2.0-only
/* The wires to a controller: SPI through drm_mipi_dbi, reset, BUSY and the supply. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi.h>

#include <video/mipi_display.h>

#include "epaper_bus.h"
#include "epaper_compat.h"

#define EPAPER_COMMAND_TIMEOUT_MS	2000

/*
 * With no waveform to run, a chip only switches its high voltage: on in 95 ms,
 * off in up to 175. The shortest stored waveforms take 1100 ms and 360 ms.
 */
#define EPAPER_SHORTEST_FULL_MS		500U
#define EPAPER_SHORTEST_PARTIAL_MS	130U
/* Twice the longest partial refresh, which is that of three-ink glass */
#define EPAPER_BLIND_WAIT_MS		2800

#define EPAPER_LATCH_MS			20	/* outlasts a soft reset */
#define EPAPER_STEADY_MS		2	/* outlasts a glitch */
#define EPAPER_POLL_MS			10
#define EPAPER_IRQ_BACKSTOP_MS		250
#define EPAPER_IRQ_LATENCY_MS		100
#define EPAPER_EDGES_TO_CONCLUDE	2

void epaper_bus_fail(struct epaper_bus *bus, enum epaper_fault fault, int error)
{
	if (bus->fault)
		return;
	bus->fault = fault;
	bus->error = error;
}

static irqreturn_t epaper_bus_edge(int irq, void *data)
{
	struct epaper_bus *bus = data;

	atomic64_set(&bus->edge_at, ktime_get());
	complete(&bus->edge);
	return IRQ_HANDLED;
}

/* A line that cannot be read counts as busy: that way nothing gets sent. */
static bool epaper_bus_busy(struct epaper_bus *bus)
{
	return gpiod_get_value_cansleep(bus->busy);
}

/* If it does, BUSY is polled until an interrupt comes again. */
bool epaper_bus_loses_edges(const struct epaper_bus *bus)
{
	return bus->lost_edges >= EPAPER_EDGES_TO_CONCLUDE;
}

static void epaper_bus_await_edge(struct epaper_bus *bus)
{
	if (!bus->irq || epaper_bus_loses_edges(bus)) {
		fsleep(EPAPER_POLL_MS * USEC_PER_MSEC);
		return;
	}
	if (!wait_for_completion_timeout(&bus->edge, msecs_to_jiffies(EPAPER_IRQ_BACKSTOP_MS)) &&
	    !epaper_bus_busy(bus) &&
	    !wait_for_completion_timeout(&bus->edge, msecs_to_jiffies(EPAPER_IRQ_LATENCY_MS)))
		bus->lost_edges++;
}

/* A glitch that passed for the end of a refresh would get that refresh cut short. */
static bool epaper_bus_stays_idle(struct epaper_bus *bus)
{
	usleep_range(EPAPER_STEADY_MS * USEC_PER_MSEC, EPAPER_STEADY_MS * USEC_PER_MSEC + 200);
	return !epaper_bus_busy(bus);
}

/*
 * Gives BUSY @rise_ms to start, and waits until it is idle. Returns whether it
 * was active since the last command.
 */
static bool epaper_bus_await_idle(struct epaper_bus *bus, unsigned int rise_ms,
				  unsigned int timeout_ms)
{
	ktime_t start = ktime_get();
	bool seen = false;

	for (;;) {
		/* Both come before the line is read, which may change at any moment. */
		bool moved = ktime_after(atomic64_read(&bus->edge_at), bus->sent_at);
		s64 waited = ktime_ms_delta(ktime_get(), start);

		reinit_completion(&bus->edge);
		if (moved)
			bus->lost_edges = 0;
		if (epaper_bus_busy(bus)) {
			seen = true;
			if (waited >= timeout_ms) {
				epaper_bus_fail(bus, EPAPER_FAULT_BUSY_STUCK, 0);
				break;
			}
			epaper_bus_await_edge(bus);
			continue;
		}
		seen |= moved;
		if (seen ? epaper_bus_stays_idle(bus) : waited >= rise_ms)
			break;
		fsleep(USEC_PER_MSEC);
	}
	bus->idle_at = ktime_get();
	return seen;
}

/* Returns whether the last command makes BUSY start within @rise_ms, and waits for its end. */
bool epaper_bus_answers(struct epaper_bus *bus, unsigned int rise_ms)
{
	return !bus->fault && epaper_bus_await_idle(bus, rise_ms, EPAPER_COMMAND_TIMEOUT_MS);
}

/* Returns whether BUSY starts, by its level alone: an edge may be noise, or be old. */
bool epaper_bus_goes_busy(struct epaper_bus *bus, unsigned int rise_ms)
{
	ktime_t end = ktime_add_ms(ktime_get(), rise_ms);

	while (!bus->fault && !epaper_bus_busy(bus)) {
		if (ktime_after(ktime_get(), end))
			return false;
		usleep_range(400, 600);
	}
	return !bus->fault;
}

/* Returns whether BUSY goes active for good, and if so ends that with a reset. */
bool epaper_bus_sleeps_busy(struct epaper_bus *bus)
{
	msleep(EPAPER_LATCH_MS);
	if (bus->fault || !epaper_bus_busy(bus))
		return false;
	bus->latched = true;
	epaper_bus_reset(bus);
	return true;
}

/* Waits for a command that takes a moment. */
void epaper_bus_wait(struct epaper_bus *bus)
{
	epaper_bus_answers(bus, EPAPER_RISE_MS);
}

/*
 * Waits for the high voltage to come on. That takes long enough to be seen, so
 * it proves BUSY before a refresh depends on it.
 */
void epaper_bus_wait_power_on(struct epaper_bus *bus)
{
	if (!epaper_bus_answers(bus, EPAPER_RISE_MS))
		epaper_bus_fail(bus, EPAPER_FAULT_BUSY_DEAD, 0);
}

/**
 * epaper_bus_wait_refresh - Wait for the refresh that the last command started
 * @bus: The wires
 * @partial: It is meant to be a partial one
 * @limit_ms: When to give up
 * @expected_ms: The length of its waveform, or 0 if unknown
 *
 * Return: How many milliseconds it took.
 */
unsigned int epaper_bus_wait_refresh(struct epaper_bus *bus, bool partial, unsigned int limit_ms,
				     unsigned int expected_ms)
{
	unsigned int shortest = partial ? EPAPER_SHORTEST_PARTIAL_MS : EPAPER_SHORTEST_FULL_MS, ms;
	bool seen;

	if (bus->fault)
		return 0;
	seen = epaper_bus_await_idle(bus, EPAPER_RISE_MS, limit_ms);
	ms = ktime_ms_delta(bus->idle_at, bus->sent_at);
	if (expected_ms)
		shortest = min(shortest, expected_ms * 3 / 4);
	if (ms >= shortest)
		return ms;

	if (partial && !seen) {
		/* The refresh may be running all the same, and must not be cut short. */
		msleep(max_t(unsigned int, 2 * expected_ms, EPAPER_BLIND_WAIT_MS));
		epaper_bus_fail(bus, EPAPER_FAULT_BUSY_DEAD, 0);
	}
	epaper_bus_fail(bus, EPAPER_FAULT_NO_WAVEFORM, 0);
	return ms;
}

/* Returns whether BUSY has moved by itself, as it does when the supply dips. */
bool epaper_bus_disturbed(struct epaper_bus *bus)
{
	return ktime_ms_delta(atomic64_read(&bus->edge_at), bus->idle_at) > EPAPER_IRQ_LATENCY_MS;
}

/* Forgets any fault, and returns whether the chip would take a command now. */
bool epaper_bus_ready(struct epaper_bus *bus)
{
	bus->fault = EPAPER_FAULT_NONE;
	return bus->powered && !epaper_bus_busy(bus);
}

/*
 * Before revision 2.3, Waveshare's boards cut the supply while reset is low.
 * The supply outlasts 2 ms, and the datasheets ask for 200 us. The helper's
 * mipi_dbi_hw_reset() has the opposite polarity.
 */
static void epaper_bus_pulse_reset(struct epaper_bus *bus)
{
	gpiod_set_value_cansleep(bus->reset, 1);
	usleep_range(2000, 2200);
	gpiod_set_value_cansleep(bus->reset, 0);
	bus->busy_in_reset = epaper_bus_busy(bus);
	usleep_range(10000, 10500);
}

/* Starts afresh, from any state: forgets faults, switches the supply on and resets. */
void epaper_bus_reset(struct epaper_bus *bus)
{
	int ret;

	bus->fault = EPAPER_FAULT_NONE;
	bus->used = 0;
	bus->pair.chips = EPAPER_BOTH_CHIPS;
	if (!bus->powered) {
		ret = bus->vcc ? regulator_enable(bus->vcc) : 0;
		if (ret) {
			epaper_bus_fail(bus, EPAPER_FAULT_SUPPLY, ret);
			return;
		}
		bus->powered = true;
		gpiod_set_value_cansleep(bus->reset, 0);
		usleep_range(10000, 10500);
		if (bus->irq)
			enable_irq(bus->irq);
	}
	epaper_bus_pulse_reset(bus);

	/*
	 * The two families' BUSY lines have opposite polarities, so with the
	 * wrong family named this fails before any opcode can do harm.
	 */
	epaper_bus_await_idle(bus, 0, EPAPER_COMMAND_TIMEOUT_MS);
	if (!bus->fault)
		bus->latched = false;
	else if (bus->latched)
		bus->fault = EPAPER_FAULT_RESET;
}

/* Switches the high voltage off after a fault, without the use of SPI. */
void epaper_bus_abort(struct epaper_bus *bus)
{
	if (!bus->powered)
		return;
	/* A transfer that reported an error may still have started a refresh. */
	if (bus->fault == EPAPER_FAULT_SPI)
		epaper_bus_await_idle(bus, EPAPER_RISE_MS, bus->longest_ms);
	epaper_bus_pulse_reset(bus);
}

void epaper_bus_power_down(struct epaper_bus *bus)
{
	if (!bus->powered)
		return;
	bus->powered = false;
	if (bus->irq)
		disable_irq(bus->irq);
	if (!bus->vcc || regulator_disable(bus->vcc) || regulator_is_enabled(bus->vcc))
		return;

	/* A line left high would feed the chip through its protection diodes. */
	gpiod_set_value_cansleep(bus->reset, 1);
	spi_bus_lock(bus->dbi.spi->controller);
	gpiod_set_value_cansleep(bus->dbi.dc, 0);
	spi_bus_unlock(bus->dbi.spi->controller);
}

static void epaper_bus_transfer(struct epaper_bus *bus, bool is_data, size_t size)
{
	int ret;

	if (bus->fault)
		return;
	if (bus->pair.second)
		ret = epaper_pair_transfer(&bus->pair, &bus->dbi, is_data, bus->buffer, size);
	else
		ret = epaper_compat_dbi_transfer(&bus->dbi, is_data, bus->buffer, size);
	if (ret)
		epaper_bus_fail(bus, EPAPER_FAULT_SPI, ret);
}

/* Ends a command. */
void epaper_bus_flush(struct epaper_bus *bus)
{
	int ret;

	epaper_bus_transfer(bus, true, bus->used);
	bus->used = 0;
	ret = epaper_pair_release(&bus->pair, &bus->dbi);
	if (ret)
		epaper_bus_fail(bus, EPAPER_FAULT_SPI, ret);
}

/*
 * Adds data to a command. The helper takes that as one buffer, and a frame can
 * be most of a megabyte, so pixels follow their opcode in pieces.
 */
void epaper_bus_put(struct epaper_bus *bus, const u8 *data, size_t count)
{
	size_t word = bus->dbi.dc ? 1 : 2;

	while (count && !bus->fault) {
		size_t piece = min(count, (bus->capacity - bus->used) / word), i;
		void *to = bus->buffer + bus->used;

		if (bus->dbi.dc)
			memcpy(to, data, piece);
		else
			for (i = 0; i < piece; i++)
				((u16 *)to)[i] = BIT(8) | data[i];
		bus->used += piece * word;
		bus->bytes += piece;
		data += piece;
		count -= piece;
		if (bus->used == bus->capacity) {
			epaper_bus_transfer(bus, true, bus->used);
			bus->used = 0;
		}
	}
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
			epaper_bus_fail(bus, EPAPER_FAULT_SPI, -EPERM);
	if (bus->fault)
		return;

	if (direct)
		memcpy(bus->buffer, parameters, direct);
	bus->sent_at = ktime_get();
	bus->bytes += 1 + direct;
	if (bus->pair.second) {
		*bus->buffer = opcode;
		epaper_bus_transfer(bus, false, 1);
	} else {
		ret = mipi_dbi_command_buf(&bus->dbi, opcode, bus->buffer, direct);
	}
	if (ret)
		epaper_bus_fail(bus, EPAPER_FAULT_SPI, ret);
	epaper_bus_put(bus, parameters, count - direct);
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

static int epaper_bus_init_busy(struct epaper_bus *bus, struct device *dev)
{
	unsigned long flags = IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING | IRQF_NO_AUTOEN;
	int irq;

	init_completion(&bus->edge);
	bus->busy = devm_gpiod_get(dev, "busy", GPIOD_IN);
	if (IS_ERR(bus->busy))
		return dev_err_probe(dev, PTR_ERR(bus->busy), "busy-gpios is missing or in use\n");

	irq = gpiod_to_irq(bus->busy);
	if (irq == -EPROBE_DEFER)
		return dev_err_probe(dev, irq, "waiting for the interrupt of busy-gpios\n");
	if (irq <= 0 ||
	    devm_request_any_context_irq(dev, irq, epaper_bus_edge, flags, dev_name(dev), bus) < 0)
		dev_info(dev, "BUSY has no interrupt; polling it during refreshes\n");
	else
		bus->irq = irq;
	return 0;
}

/* The regulator core takes a dangling phandle for no supply, and waits for a disabled one. */
static int epaper_bus_init_supply(struct epaper_bus *bus, struct device *dev)
{
	struct fwnode_handle *node;
	bool available;

	if (device_property_present(dev, "vcc-supply")) {
		node = fwnode_find_reference(dev_fwnode(dev), "vcc-supply", 0);
		available = !IS_ERR(node) && fwnode_device_is_available(node);
		if (!IS_ERR(node))
			fwnode_handle_put(node);
		if (!available)
			return dev_err_probe(dev, -EINVAL,
					     "vcc-supply names a node that is missing or disabled; describe the regulator, or remove the property\n");
	}

	bus->vcc = devm_regulator_get_optional(dev, "vcc");
	if (PTR_ERR(bus->vcc) == -ENODEV)
		bus->vcc = NULL;
	if (IS_ERR(bus->vcc))
		return dev_err_probe(dev, PTR_ERR(bus->vcc), "vcc-supply is not available\n");
	return 0;
}

int epaper_bus_init(struct epaper_bus *bus, struct spi_device *spi, const u8 *forbidden,
		    const struct epaper_glass *glass)
{
	struct device *dev = &spi->dev;
	struct gpio_desc *dc;
	int ret;

	bus->forbidden = forbidden;
	bus->buffer = devm_kmalloc(dev, EPAPER_BUS_BUFFER, GFP_KERNEL);
	if (!bus->buffer)
		return -ENOMEM;

	ret = epaper_bus_init_supply(bus, dev);
	if (ret)
		return ret;

	bus->reset = devm_gpiod_get(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(bus->reset))
		return dev_err_probe(dev, PTR_ERR(bus->reset),
				     "reset-gpios is missing or in use\n");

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

	return epaper_bus_init_busy(bus, dev);
}
