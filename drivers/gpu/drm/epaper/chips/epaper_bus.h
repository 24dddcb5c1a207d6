/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_BUS_H
#define EPAPER_BUS_H

#include <linux/atomic.h>
#include <linux/completion.h>
#include <linux/ktime.h>

#include <drm/drm_mipi_dbi.h>

#include "epaper_chip.h"
#include "epaper_pair.h"

/* With the header that devres adds, this still fits a 4 KiB allocation. */
#define EPAPER_BUS_BUFFER	3840
/* BUSY may take this long to start. */
#define EPAPER_RISE_MS		10

/**
 * struct epaper_bus - The wires to a controller. Its users take turns by themselves.
 * @dbi: SPI and the D/C line
 * @pair: The second chip select, if there is one
 * @reset: RES#
 * @busy: BUSY
 * @vcc: The supply, or NULL if it cannot be switched
 * @irq: BUSY's interrupt, or 0
 * @lost_edges: Edges of BUSY in a row that brought no interrupt
 * @powered: The supply and the interrupt are on
 * @busy_in_reset: BUSY was active as the last reset pulse ended
 * @latched: BUSY has shown a deep sleep, which no reset has ended yet
 * @edge: Completed at each edge of BUSY
 * @edge_at: The time of the last edge
 * @sent_at: The time just before the last command
 * @idle_at: When the last wait ended
 * @longest_ms: The longest that a healthy refresh may take
 * @forbidden: Opcodes that would program this chip's OTP, ending with 0
 * @buffer: Memory that SPI can use for DMA
 * @capacity: Bytes of @buffer that go out under one select
 * @used: Bytes of @buffer that wait to be sent
 * @fault: The first thing that went wrong. Until the next reset, sending and
 *	waiting do nothing, so a sequence needs one check at its end and cannot
 *	go on to display half-written RAM.
 * @error: The errno behind an SPI or supply fault
 * @bytes: All that has been sent
 */
struct epaper_bus {
	struct mipi_dbi dbi;
	struct epaper_pair pair;
	struct gpio_desc *reset, *busy;
	struct regulator *vcc;
	int irq;
	unsigned int lost_edges;
	bool powered, busy_in_reset, latched;
	struct completion edge;
	atomic64_t edge_at;
	ktime_t sent_at, idle_at;
	unsigned int longest_ms;
	const u8 *forbidden;
	u8 *buffer;
	size_t capacity, used;
	enum epaper_fault fault;
	int error;
	u64 bytes;
};

int epaper_bus_init(struct epaper_bus *bus, struct spi_device *spi, const u8 *forbidden,
		    const struct epaper_glass *glass);
void epaper_bus_fail(struct epaper_bus *bus, enum epaper_fault fault, int error);
void epaper_bus_reset(struct epaper_bus *bus);
void epaper_bus_abort(struct epaper_bus *bus);
void epaper_bus_power_down(struct epaper_bus *bus);
bool epaper_bus_ready(struct epaper_bus *bus);
bool epaper_bus_disturbed(struct epaper_bus *bus);
bool epaper_bus_loses_edges(const struct epaper_bus *bus);

void epaper_bus_command(struct epaper_bus *bus, u8 opcode, const u8 *parameters, size_t count);
void epaper_bus_select(struct epaper_bus *bus, unsigned int chips);
void epaper_bus_begin(struct epaper_bus *bus, u8 opcode);
void epaper_bus_put(struct epaper_bus *bus, const u8 *data, size_t count);
void epaper_bus_flush(struct epaper_bus *bus);

#define epaper_bus_send(bus, opcode, ...) do { \
	const u8 parameters_[] = { __VA_ARGS__ }; \
	epaper_bus_command(bus, opcode, parameters_, sizeof(parameters_)); \
} while (0)

bool epaper_bus_answers(struct epaper_bus *bus, unsigned int rise_ms);
bool epaper_bus_goes_busy(struct epaper_bus *bus, unsigned int rise_ms);
bool epaper_bus_sleeps_busy(struct epaper_bus *bus);
void epaper_bus_wait(struct epaper_bus *bus);
void epaper_bus_wait_power_on(struct epaper_bus *bus);
unsigned int epaper_bus_wait_refresh(struct epaper_bus *bus, bool partial, unsigned int limit_ms,
				     unsigned int expected_ms);

#endif
