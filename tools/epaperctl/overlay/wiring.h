/* SPDX-License-Identifier: GPL-2.0-only */
/* How each panel's board is wired, and what a line of the user's makes of that */
#ifndef WIRING_H
#define WIRING_H

#include "catalogue/catalogue.h"

enum signal { SELECT, DC, RESET, BUSY, POWER, SECOND_SELECT, SIGNALS };

/* As in dt-bindings/gpio/gpio.h */
#define ACTIVE_LOW	1
#define PULL_UP		16
#define PULL_DOWN	32
#define PULL_DISABLE	64

/**
 * struct wiring - A HAT
 * @gpio: Where each signal is on the header, by a Raspberry Pi's numbers; or 0 for nowhere
 * @busy_flags: BUSY's polarity, and the bias that the maker gives it
 * @hz: The maker's clock
 */
struct wiring {
	u8 gpio[SIGNALS];
	u32 busy_flags, hz;
};

/**
 * struct request - PANEL[,PARAMETER...]
 * @panel: The panel
 * @wiring: Its HAT, without what the parameters take away
 * @line: Each signal's line as the user names it, or NULL
 * @bus: The same for the SPI bus
 * @bus_pins: The same for its pins
 * @select: The bus's own select, where there is no line for one
 * @own_select: The user has asked for that
 * @no_flash: The user knows that the bus has none, whatever the tree suggests
 * @properties: The source of the panel's other properties, by their names
 * @console: The text console is wanted
 */
struct request {
	struct epaper_panel panel;
	struct wiring wiring;
	const char *line[SIGNALS], *bus, *bus_pins;
	u32 select;
	bool own_select, no_flash;
	GTree *properties;
	bool console;
};

/* wiring.c. Each signal's parameter is its name and "_pin". */
extern const char *const signal_names[SIGNALS];
extern const struct wiring pimoroni_wiring;
struct wiring wiring_of(const struct epaper_panel *panel);

/* request.c */
struct request request_parse(const char *text);

#endif
