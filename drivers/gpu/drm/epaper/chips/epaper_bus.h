/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_BUS_H
#define EPAPER_BUS_H

#include <drm/drm_mipi_dbi.h>

#include "epaper_busy.h"
#include "epaper_pair.h"
#include "epaper_wires.h"

/* With the header that devres adds, this still fits a 4 KiB allocation. */
#define EPAPER_BUS_BUFFER	3840

/* A quarter of the quickest power-on, 37 ms, and over twice a stray pulse after a reset */
#define EPAPER_SWITCHING_MS	8
/* Over three times the slowest power-on, 574 ms, which is the slowest thing but a refresh */
#define EPAPER_COMMAND_LIMIT_MS	2000

/**
 * struct epaper_bus - The wires to a controller. Its users take turns by themselves.
 * @wires: The supply, the reset and the first fault
 * @dbi: SPI and the D/C line
 * @pair: The second chip select, if there is one
 * @busy: BUSY
 * @answered_reset: BUSY had both its levels in the course of the last reset
 * @latched: BUSY has shown a deep sleep, which no reset has ended yet
 * @heedless: Until the next reset, commands do not wait for BUSY
 * @sent_at: The time just before the last command
 * @forbidden: Opcodes that would program this chip's OTP, ending with 0
 * @buffer: Memory that SPI can use for DMA
 * @capacity: Bytes of @buffer that go out under one select
 * @used: Bytes of @buffer that wait to be sent
 * @pixels: Bytes of a picture that the present command has had
 */
struct epaper_bus {
	struct epaper_wires wires;
	struct mipi_dbi dbi;
	struct epaper_pair pair;
	struct epaper_busy busy;
	bool answered_reset, latched, heedless;
	ktime_t sent_at;
	const u8 *forbidden;
	u8 *buffer;
	size_t capacity, used, pixels;
};

extern const struct epaper_phase epaper_command_phase, epaper_power_on_phase,
				 epaper_power_off_phase;

int epaper_bus_init(struct epaper_bus *bus, struct spi_device *spi, const u8 *forbidden,
		    const struct epaper_config *config);
void epaper_bus_reset(struct epaper_bus *bus);
void epaper_bus_recover(struct epaper_bus *bus);
void epaper_bus_abort(struct epaper_bus *bus);
void epaper_bus_power_down(struct epaper_bus *bus);

void epaper_bus_command(struct epaper_bus *bus, u8 opcode, const u8 *parameters, size_t count);
void epaper_bus_select(struct epaper_bus *bus, unsigned int chips);
void epaper_bus_begin(struct epaper_bus *bus, u8 opcode);
void epaper_bus_put(struct epaper_bus *bus, const u8 *data, size_t count);
void epaper_bus_flush(struct epaper_bus *bus);

#define epaper_bus_send(bus, opcode, ...) do { \
	const u8 parameters_[] = { __VA_ARGS__ }; \
	epaper_bus_command(bus, opcode, parameters_, sizeof(parameters_)); \
} while (0)

struct epaper_answer epaper_bus_watch(struct epaper_bus *bus, const struct epaper_phase *phase);
struct epaper_answer epaper_bus_wait(struct epaper_bus *bus, const struct epaper_phase *phase);
bool epaper_bus_powers_on(struct epaper_bus *bus);
void epaper_bus_wait_power_on(struct epaper_bus *bus);

#endif
