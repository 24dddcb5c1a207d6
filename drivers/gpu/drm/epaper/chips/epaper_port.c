// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wires to an IT8951. It takes frames of 16-bit words, whose first tells their
 * kind. A message cannot pause for HRDY, so each frame is one message, HRDY is
 * awaited before it, and all but pixels go slowly and one word to a frame.
 */

#include <linux/delay.h>
#include <linux/dma-mapping.h>
#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>

#include "epaper_busy.h"
#include "epaper_port.h"
#include "epaper_trace.h"

#define EPAPER_FRAME_COMMAND	0x6000
#define EPAPER_FRAME_WRITE	0x0000
#define EPAPER_FRAME_READ	0x1000

#define EPAPER_PORT_SLOW_HZ	1000000U

/*
 * Twice the slowest command, which sets VCOM in 455 ms. It is less than the 1.7 s that the
 * chip takes to start, so one that has lost its supply never gets the rest of a command.
 */
#define EPAPER_PORT_COMMAND_MS	1000
#define EPAPER_PORT_START_MS	5000
/* Long enough for the board's capacitors to drain, by a guess */
#define EPAPER_PORT_OFF_MS	500

/* HRDY is polled, since it may move with every word of a picture. */
#define EPAPER_PORT_QUICK_US	100
#define EPAPER_PORT_QUICK_MS	10
#define EPAPER_PORT_POLL_US	2000

/* Waits for HRDY. A line that cannot be read counts as not ready. */
void epaper_port_wait(struct epaper_port *port, const char *phase, unsigned int limit_ms)
{
	ktime_t start = ktime_get();
	bool stuck = false;

	if (port->wires.fault || !gpiod_get_value_cansleep(port->hrdy))
		return;
	for (;;) {
		s64 ms = ktime_ms_delta(ktime_get(), start);
		unsigned int us = ms < EPAPER_PORT_QUICK_MS ? EPAPER_PORT_QUICK_US :
							      EPAPER_PORT_POLL_US;

		usleep_range(us, us + us / 2);
		if (!gpiod_get_value_cansleep(port->hrdy))
			break;
		stuck = ms >= limit_ms;
		if (stuck)
			break;
	}
	trace_epaper_wait(&port->spi->dev, phase, 0, ktime_us_delta(ktime_get(), start),
			  stuck ? "stuck" : "idle");
	if (stuck)
		epaper_wires_fail(&port->wires, EPAPER_FAULT_HRDY_STUCK, 0);
}

static void epaper_port_pulse_reset(struct epaper_port *port)
{
	epaper_wires_hold_reset(&port->wires, true);
	epaper_pause(port->wires.board.low_ms);
	epaper_wires_hold_reset(&port->wires, false);
	epaper_pause(port->wires.board.high_ms);
}

/* Starts afresh, from any state: forgets faults, switches the supply on and resets. */
void epaper_port_reset(struct epaper_port *port)
{
	port->wires.fault = EPAPER_FAULT_NONE;
	if (!port->wires.powered) {
		epaper_wires_power_up(&port->wires);
		epaper_pause(port->wires.vcc ? port->wires.board.lead_ms : 0);
	}
	if (port->wires.fault)
		return;
	port->used = 0;
	epaper_port_pulse_reset(port);
	epaper_port_wait(port, "start", EPAPER_PORT_START_MS);
}

static void epaper_port_release(void *wires)
{
	epaper_wires_power_down(wires);
}

/* Stops the chip without the use of SPI or of HRDY. Some hang until their supply is cut. */
void epaper_port_abort(struct epaper_port *port)
{
	if (!port->wires.powered)
		return;
	epaper_port_pulse_reset(port);
	epaper_wires_power_down(&port->wires);
	if (port->wires.cut)
		epaper_pause(EPAPER_PORT_OFF_MS);
}

/* Sends @sent bytes after the kind, and then receives @received. Returns whether it did. */
static bool epaper_port_frame(struct epaper_port *port, u16 kind, size_t sent, size_t received,
			      u32 hz)
{
	struct spi_transfer transfers[] = {
		{ .tx_buf = port->buffer, .len = sizeof(kind) + sent, .speed_hz = hz },
		{ .rx_buf = port->answer, .len = received, .speed_hz = hz },
	};
	int ret;

	epaper_port_wait(port, "hrdy", EPAPER_PORT_COMMAND_MS);
	if (port->wires.fault)
		return false;
	port->buffer[0] = cpu_to_be16(kind);
	port->wires.bytes += transfers[0].len;
	ret = spi_sync_transfer(port->spi, transfers, received ? 2 : 1);
	if (ret)
		epaper_wires_fail(&port->wires, EPAPER_FAULT_SPI, ret);
	return !ret;
}

static u32 epaper_port_slow_hz(const struct epaper_port *port)
{
	return min(port->spi->max_speed_hz, EPAPER_PORT_SLOW_HZ);
}

static void epaper_port_word(struct epaper_port *port, u16 kind, u16 word)
{
	port->buffer[1] = cpu_to_be16(word);
	if (epaper_port_frame(port, kind, sizeof(word), 0, epaper_port_slow_hz(port)))
		trace_epaper_frame(&port->spi->dev, kind, &port->buffer[1], sizeof(word));
}

void epaper_port_command(struct epaper_port *port, u16 code, const u16 *arguments, size_t count)
{
	epaper_port_word(port, EPAPER_FRAME_COMMAND, code);
	while (count--)
		epaper_port_word(port, EPAPER_FRAME_WRITE, *arguments++);
}

/* Reads the answer to the last command. A dummy word comes before it. */
void epaper_port_read(struct epaper_port *port, u16 *words, size_t count)
{
	size_t size = (1 + count) * sizeof(*words), i;
	bool read = epaper_port_frame(port, EPAPER_FRAME_READ, 0, size, epaper_port_slow_hz(port));

	if (read)
		trace_epaper_frame(&port->spi->dev, EPAPER_FRAME_READ, port->answer, size);
	for (i = 0; i < count; i++)
		words[i] = read ? be16_to_cpu(port->answer[1 + i]) : 0;
}

/* Sends the pixels that wait. */
void epaper_port_flush(struct epaper_port *port)
{
	if (port->used &&
	    epaper_port_frame(port, EPAPER_FRAME_WRITE, port->used, 0, port->spi->max_speed_hz))
		trace_epaper_frame(&port->spi->dev, EPAPER_FRAME_WRITE, NULL, port->used);
	port->used = 0;
}

/* Adds whole words of pixels to the last command. */
void epaper_port_put(struct epaper_port *port, const u8 *pixels, size_t count)
{
	size_t room = port->capacity - sizeof(*port->buffer);

	while (count) {
		size_t piece = min(count, room - port->used);

		memcpy((u8 *)&port->buffer[1] + port->used, pixels, piece);
		port->used += piece;
		pixels += piece;
		count -= piece;
		if (port->used == room)
			epaper_port_flush(port);
	}
}

int epaper_port_init(struct epaper_port *port, struct spi_device *spi,
		     const struct epaper_board *board)
{
	size_t answer = (1 + EPAPER_PORT_ANSWER) * sizeof(*port->answer);
	struct device *dev = &spi->dev;
	int ret;

	/* For the framebuffers. The other families get this from mipi_dbi_spi_init(). */
	if (!dev->coherent_dma_mask && dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(32)))
		return dev_err_probe(dev, -EIO, "cannot set a DMA mask\n");

	port->spi = spi;
	port->capacity = min_t(size_t, spi_max_transfer_size(spi), EPAPER_PORT_BUFFER) & ~1;
	if (port->capacity < answer)
		return dev_err_probe(dev, -EINVAL,
				     "this SPI host cannot read %zu bytes at once; use spi-gpio\n",
				     answer);
	port->buffer = devm_kmalloc(dev, port->capacity, GFP_KERNEL);
	port->answer = devm_kmalloc(dev, answer, GFP_KERNEL);
	if (!port->buffer || !port->answer)
		return -ENOMEM;

	ret = epaper_wires_init(&port->wires, dev, board);
	if (ret)
		return ret;
	port->hrdy = devm_gpiod_get(dev, "busy", GPIOD_IN);
	if (IS_ERR(port->hrdy))
		return dev_err_probe(dev, PTR_ERR(port->hrdy),
				     "busy-gpios is missing or in use; an IT8951 needs its HRDY, and cannot have no_busy\n");
	return devm_add_action_or_reset(dev, epaper_port_release, &port->wires);
}
