/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_PORT_H
#define EPAPER_PORT_H

#include "epaper_wires.h"

/* With the header that devres adds, this still fits a 16 KiB allocation. */
#define EPAPER_PORT_BUFFER	16128
/* The most words that are read at a time */
#define EPAPER_PORT_ANSWER	20

/**
 * struct epaper_port - The wires to an IT8951
 * @wires: The supply, the reset and the first fault, after which reading gives zeroes
 * @spi: The device
 * @hrdy: HRDY, which is active while the chip is not ready
 * @buffer: A frame to send, in memory that SPI can use for DMA
 * @answer: The same for one to receive
 * @capacity: Bytes in the longest frame
 * @used: Bytes of pixels that wait in @buffer
 */
struct epaper_port {
	struct epaper_wires wires;
	struct spi_device *spi;
	struct gpio_desc *hrdy;
	__be16 *buffer, *answer;
	size_t capacity, used;
};

int epaper_port_init(struct epaper_port *port, struct spi_device *spi,
		     const struct epaper_board *board);
void epaper_port_reset(struct epaper_port *port);
void epaper_port_abort(struct epaper_port *port);
void epaper_port_wait(struct epaper_port *port, const char *phase, unsigned int limit_ms);

void epaper_port_command(struct epaper_port *port, u16 code, const u16 *arguments, size_t count);
void epaper_port_read(struct epaper_port *port, u16 *words, size_t count);
void epaper_port_put(struct epaper_port *port, const u8 *pixels, size_t count);
void epaper_port_flush(struct epaper_port *port);

#define epaper_port_send(port, code, ...) do { \
	const u16 arguments_[] = { __VA_ARGS__ }; \
	epaper_port_command(port, code, arguments_, sizeof(arguments_) / sizeof(u16)); \
} while (0)

#endif
