// SPDX-License-Identifier: GPL-2.0-only
/* Read PANEL[,PARAMETER...]: the words of the Raspberry Pi's overlay, and a few for the bus. */

#include <string.h>

#include "base/cleanup.h"
#include "boot/boot.h"
#include "cli.h"
#include "search/search.h"
#include "wiring.h"

#define SECOND_PI_SELECT	7

static const struct property {
	const char *word, *name;
	enum { NUMBER, TEXT, FLAG, ROLE } kind;
	bool unlisted;	/* only for a bare controller */
} properties[] = {
	{ "reset_ms", "reset-assert-ms", NUMBER },
	{ "vcom", "ite,vcom-mv", NUMBER },
	{ "rotation", "rotation", NUMBER },
	{ "fbdev_depth", "fbdev-depth", NUMBER },
	{ "flip_x", "flip-horizontal", FLAG },
	{ "flip_y", "flip-vertical", FLAG },
	{ "light", "light-console", FLAG },
	{ "waveform", "firmware-name", TEXT },
	{ "thermal_zone", "thermal-zone", TEXT },
	{ "standalone", "role", ROLE },
	{ "kiosk", "role", ROLE },
	{ "desktop", "role", ROLE },
	{ "width_mm", "width-mm", NUMBER },
	{ "height_mm", "height-mm", NUMBER },
	{ "width", "width", NUMBER, true },
	{ "height", "height", NUMBER, true },
	{ "source_offset", "source-offset", NUMBER, true },
	{ "inks", "inks", TEXT, true },
};

static const char *text_of(const char *name, const char *value)
{
	if (!value || !*value)
		usage_error("%s needs a value, after an =", name);
	return value;
}

static u32 number_of(const char *name, const char *value, u32 least, u32 most)
{
	guint64 number;

	if (!g_ascii_string_to_unsigned(text_of(name, value), 10, least, most, &number, NULL))
		usage_error("%s takes a number from %u to %u, not '%s'", name, least, most, value);
	return number;
}

static bool is_on(const char *value)
{
	return !value || parameter_is_on(value);
}

static bool set_property(struct request *request, const char *name, const char *value)
{
	char *text __free(text) = NULL;
	const struct property *property = properties;
	char *source;

	while (strcmp(property->word, name))
		if (++property == properties + ARRAY_SIZE(properties))
			return false;
	if (property->unlisted && request->panel.compatible)
		usage_error("%s is fixed for %s; name its controller instead, or leave that out",
			    name, request->panel.name);

	if (property->kind == NUMBER) {
		source = g_strdup_printf(" = <%u>", number_of(name, value, 0, G_MAXUINT16));
	} else if (property->kind == FLAG) {
		source = is_on(value) ? g_strdup("") : NULL;
	} else {
		text = g_strescape(property->kind == ROLE ? name : text_of(name, value), NULL);
		source = g_strdup_printf(" = \"%s\"", text);
	}
	if (source)
		g_tree_insert(request->properties, (char *)property->name, source);
	else
		g_tree_remove(request->properties, property->name);
	return true;
}

static void rewire(struct request *request, enum signal signal, u8 gpio)
{
	request->wiring.gpio[signal] = gpio;
	request->line[signal] = NULL;
}

static bool set_line(struct request *request, const char *name, const char *value)
{
	enum signal signal;

	for (signal = 0; signal < SIGNALS; signal++) {
		char *pin __free(text) = g_strconcat(signal_names[signal], "_pin", NULL);
		char *none __free(text) = g_strconcat("no_", signal_names[signal], NULL);

		if (!strcmp(name, pin)) {
			request->line[signal] = text_of(name, value);
			return true;
		}
		if (!strcmp(name, none) && (signal == DC || signal == BUSY || signal == POWER)) {
			if (is_on(value))
				rewire(request, signal, 0);
			return true;
		}
	}
	if (strcmp(name, "pimoroni") && strcmp(name, "adafruit"))
		return false;
	for (signal = DC; signal <= POWER; signal++)
		rewire(request, signal, pimoroni_wiring.gpio[signal]);
	return true;
}

static bool set_bus(struct request *request, const char *name, const char *value)
{
	if (!strcmp(name, "spi")) {
		request->bus = text_of(name, value);
	} else if (!strcmp(name, "spi_pins")) {
		request->bus_pins = text_of(name, value);
	} else if (!strcmp(name, "select")) {
		request->select = number_of(name, value, 0, 31);
		request->own_select = true;
	} else if (!strcmp(name, "no_flash")) {
		request->no_flash = is_on(value);
	} else if (!strcmp(name, "speed")) {
		request->wiring.hz = number_of(name, value, 1,
					       request->panel.glass->controller->max_hz);
	} else if (!strcmp(name, "spi0-1")) {
		request->select = 1;
		rewire(request, SELECT, SECOND_PI_SELECT);
	} else if (g_str_has_prefix(name, "spi1-")) {
		usage_error("%s is a Raspberry Pi's; name the bus with spi=, and cs_pin= or select=",
			    name);
	} else {
		return !strcmp(name, "spi0-0");
	}
	return true;
}

/* @word has to last. */
static void set_parameter(struct request *request, const char *word)
{
	char *name __free(text) = g_strndup(word, strcspn(word, "="));
	char *fault __free(text) = NULL;
	const char *value = word[strlen(name)] ? word + strlen(name) + 1 : NULL;

	if (!*word || set_bus(request, name, value) || set_line(request, name, value))
		return;
	fault = parameter_fault(word);
	if (fault)
		usage_error("%s", fault);
	if (!strcmp(name, "console"))
		request->console = is_on(value);
	else if (!set_property(request, name, value))
		usage_error("'%s' is a second panel; each needs an overlay of its own", word);
}

static bool has(const struct request *request, const char *property)
{
	return g_tree_lookup(request->properties, property);
}

static bool is_wired(const struct request *request, enum signal signal)
{
	return request->line[signal] || request->wiring.gpio[signal];
}

/* What the driver would refuse only after a reboot */
static void check_request(const struct request *request)
{
	const struct epaper_panel *panel = &request->panel;
	enum epaper_family family = panel->glass->controller->family;

	if (family == EPAPER_IT8951 && !has(request, "ite,vcom-mv"))
		usage_error("%s needs the VCOM on its glass's flat cable, as vcom=1520 for -1.52",
			    panel->name);
	if (family != EPAPER_IT8951 && has(request, "ite,vcom-mv"))
		usage_error("only a board with an IT8951 takes vcom; check the panel's name");
	if (family == EPAPER_IT8951 && (is_wired(request, DC) || !is_wired(request, BUSY)))
		usage_error("an IT8951 has no D/C, and needs its HRDY as busy_pin");
	if (is_wired(request, SECOND_SELECT) != panel->glass->two_selects)
		usage_error("%s has one select; leave second_cs_pin out", panel->name);
	if (panel->compatible || family == EPAPER_IT8951)
		return;
	if (family == EPAPER_COLOUR)
		usage_error("colour glass runs only on its maker's set-up; name the board");
	if (!has(request, "width") || !has(request, "height") || !has(request, "width-mm") ||
	    !has(request, "height-mm"))
		usage_error("%s is a controller, and needs width, height, width_mm and height_mm",
			    panel->name);
}

struct request request_parse(const char *text)
{
	char **words = g_strsplit(*text ? text : ",", ",", 0);
	struct request request = {
		.panel = find_panel_or_controller(g_strstrip(*words)),
		.properties = g_tree_new((GCompareFunc)strcmp),
	};

	request.wiring = wiring_of(&request.panel);
	while (*++words)
		set_parameter(&request, g_strstrip(*words));
	check_request(&request);
	return request;
}
