// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prove the wires before anything that matters goes over them. With D/C stuck
 * low, a picture reaches the chip as opcodes, and some of those program OTP.
 *
 * The bus is write-only, so BUSY is the only witness. Until it has shown that
 * a chip of the right family is there, every byte sent is harmless both as an
 * opcode and as data, to a chip of any family.
 */

#include "epaper_ops.h"

/* A glitch of BUSY, or a poll that comes late, must not condemn a wire. */
#define EPAPER_WIRING_TRIES	3
/* Every wake-up waits this long, and twice the time by which this board's BUSY is late. */
#define EPAPER_DECOY_MS		3

static bool epaper_wiring_takes_decoy(struct epaper_link *link, const struct epaper_ops *ops,
				      bool patient)
{
	struct epaper_bus *bus = &link->bus;
	unsigned int rise_ms = EPAPER_DECOY_MS + 2 * bus->busy.late_us / USEC_PER_MSEC;
	const struct epaper_phase phase = {
		"decoy", patient ? EPAPER_RISE_MS : min_t(unsigned int, rise_ms, EPAPER_RISE_MS),
		ops->switches_off ? 0 : EPAPER_SWITCHING_MS, EPAPER_COMMAND_LIMIT_MS
	};
	struct epaper_answer answer;

	ops->decoy(link);
	answer = epaper_bus_wait(bus, &phase);
	/* By its level alone: the transfer itself can give an edge. */
	if (!answer.active || answer.us < phase.least_ms * USEC_PER_MSEC)
		return false;
	if (!ops->switches_off)
		ops->power_off(link);
	return true;
}

static enum epaper_fault epaper_wiring_try(struct epaper_link *link, const struct epaper_ops *ops,
					   bool all, unsigned int tries)
{
	struct epaper_bus *bus = &link->bus;

	if (ops->reset)
		ops->reset(link);
	else
		epaper_bus_reset(bus);
	if (bus->wires.fault || !bus->busy.gpio)
		return EPAPER_FAULT_NONE;
	/* Each try starts where the last one's watch ended, so no stray pulse can meet two. */
	epaper_pause(tries * (EPAPER_RISE_MS + EPAPER_DECOY_MS));
	if (epaper_wiring_takes_decoy(link, ops, all))
		return EPAPER_FAULT_DC;
	if (!all || bus->wires.fault || ops->listens(link))
		return EPAPER_FAULT_NONE;
	return bus->answered_reset ? EPAPER_FAULT_SELECT : EPAPER_FAULT_BUSY_DEAD;
}

/**
 * epaper_wiring_check - Reset the chip, and see that it takes data for data
 * @link: The panel. Its bus gets a fault that names the wire. Without BUSY it is only reset.
 * @ops: Its command set
 * @all: Also see that it takes commands and answers on BUSY, which is slower
 */
void epaper_wiring_check(struct epaper_link *link, const struct epaper_ops *ops, bool all)
{
	enum epaper_fault fault;
	unsigned int tries = 0;

	do
		fault = epaper_wiring_try(link, ops, all, tries);
	while (fault && !link->bus.wires.fault && ++tries < EPAPER_WIRING_TRIES);
	epaper_wires_fail(&link->bus.wires, fault, 0);
}
