/* SPDX-License-Identifier: GPL-2.0-only */
/* A request, fitted to a board */
#ifndef PLAN_H
#define PLAN_H

#include "tree.h"
#include "wiring.h"

/**
 * struct plan - What an overlay has to say
 * @fdt: The board's tree
 * @request: What the user has asked for
 * @line: Each signal's line, which is on no chip if it has none
 * @name: What to call each
 * @bus: The SPI bus
 * @header: The board's header, if the bus is that header's and the select is a HAT's
 * @select: The panel's address on it
 * @shared: Another device is on it, so it keeps its pins and their selects
 * @group: The pin group of the tree's that the bus is to get, or -1
 * @new_pins: Or the function and the three pins of one to make, or NULL
 * @selects: With a line for the select, the bus's new cs-gpios, as struct use
 * @evicted: The spidev nodes to disable
 */
struct plan {
	const void *fdt;
	const struct request *request;
	struct line line[SIGNALS];
	const char *name[SIGNALS];
	int bus;
	const struct header *header;
	u32 select;
	bool shared;
	int group;
	char **new_pins;
	GArray *selects, *evicted;
};

/* plan.c */
struct plan plan_make(const void *fdt, const struct request *request);

/* source.c. @command goes into the opening comment. */
char *plan_source(const struct plan *plan, const char *command);

#endif
