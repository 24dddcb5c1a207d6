// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prove the wires before anything that matters goes over them. With D/C stuck
 * low, a picture reaches the chip as opcodes, and some of those program OTP.
 *
 * The bus is write-only, so BUSY is the only witness. Every byte sent here is
 * harmless both as an opcode and as data, to a chip of any family.
 */

#include "epaper_ops.h"

/* A glitch of BUSY, or a poll that comes late, must not condemn a wire. */
#define EPAPER_WIRING_TRIES	3
/* Every wake-up waits this long. Makers' drivers give BUSY 1 ms to start. */
#define EPAPER_DECOY_MS		3

static enum epaper_fault epaper_wiring_try(struct epaper_link *link, const struct epaper_ops *ops,
					   bool all)
{
	struct epaper_bus *bus = &link->bus;

	epaper_bus_reset(bus);
	epaper_bus_send(bus, ops->write_ram, ops->decoy);
	if (epaper_bus_goes_busy(bus, EPAPER_DECOY_MS))
		return EPAPER_FAULT_DC;
	if (!all || ops->listens(link))
		return EPAPER_FAULT_NONE;
	return bus->busy_in_reset ? EPAPER_FAULT_SELECT : EPAPER_FAULT_BUSY_DEAD;
}

/* For a family's @listens: returns whether @opcode makes BUSY start, and resets before it ends. */
bool epaper_wiring_starts(struct epaper_bus *bus, u8 opcode)
{
	epaper_bus_send(bus, opcode);
	if (!epaper_bus_goes_busy(bus, EPAPER_RISE_MS))
		return false;
	epaper_bus_reset(bus);
	return true;
}

/**
 * epaper_wiring_check - Reset the chip, and see that it takes data for data
 * @link: The panel. Its bus gets a fault that names the wire.
 * @ops: Its command set
 * @all: Also see that it takes commands and answers on BUSY, which is slower
 */
void epaper_wiring_check(struct epaper_link *link, const struct epaper_ops *ops, bool all)
{
	enum epaper_fault fault;
	unsigned int tries = 0;

	do
		fault = epaper_wiring_try(link, ops, all);
	while (fault && !link->bus.fault && ++tries < EPAPER_WIRING_TRIES);
	epaper_bus_fail(&link->bus, fault, 0);
}
