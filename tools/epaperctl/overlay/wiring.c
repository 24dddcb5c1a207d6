// SPDX-License-Identifier: GPL-2.0-only
/* The makers' wiring. scripts/generate writes it into the Raspberry Pi's overlay too. */

#include <string.h>

#include "wiring.h"

const char *const signal_names[SIGNALS] = { "cs", "dc", "reset", "busy", "power", "second_cs" };

static const struct wiring waveshare_wiring = {
	{ [SELECT] = 8, [DC] = 25, [RESET] = 17, [BUSY] = 24, [POWER] = 18 }, .hz = 4000000
};

/* Adafruit's is the same. */
const struct wiring pimoroni_wiring = {
	{ [SELECT] = 8, [DC] = 22, [RESET] = 27, [BUSY] = 17 }, .hz = 4000000
};

static const struct wiring it8951_wiring = {
	{ [SELECT] = 8, [RESET] = 17, [BUSY] = 24 }, .hz = 12000000
};

/* @panel may be a bare controller, with no compatible. */
struct wiring wiring_of(const struct epaper_panel *panel)
{
	static const u32 biases[] = {
		[EPAPER_PULL_UP] = PULL_UP, [EPAPER_PULL_DOWN] = PULL_DOWN,
		[EPAPER_NO_PULL] = PULL_DISABLE,
	};
	enum epaper_family family = panel->glass->controller->family;
	const char *maker = panel->compatible ? maker_of(panel) : "";
	bool pimoroni = !strcmp(maker, "Pimoroni") || !strcmp(maker, "Adafruit");
	struct wiring wiring = family == EPAPER_IT8951 ? it8951_wiring :
			       pimoroni ? pimoroni_wiring : waveshare_wiring;

	wiring.busy_flags = biases[panel->board.bias] | (family == EPAPER_SSD16XX ? 0 : ACTIVE_LOW);
	if (!strcmp(maker, "WeAct"))
		wiring.gpio[POWER] = 0;
	if (g_str_has_suffix(panel->name, "photopainter"))
		wiring.gpio[POWER] = 27;
	if (panel->glass->two_selects) {
		wiring.gpio[SELECT] = pimoroni ? 26 : 8;
		wiring.gpio[SECOND_SELECT] = pimoroni ? 16 : 7;
	}
	return wiring;
}
