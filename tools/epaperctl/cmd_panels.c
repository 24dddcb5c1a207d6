// SPDX-License-Identifier: GPL-2.0-only
/* The driver's panel table, which this program is built with. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "epaperctl.h"

const struct epaper_panel *find_listed_panel(const char *name)
{
	const struct epaper_panel *panel;

	for (panel = epaper_panels; panel->name; panel++)
		if (!g_strcmp0(panel->name, name))
			return panel;
	return NULL;
}

static bool has_partial(const struct epaper_panel *panel)
{
	return panel->otp_partial || (panel->recipe && panel->recipe->pulse);
}

/* A controller's name stands for black and white glass that uses all its gates. */
struct epaper_panel find_panel_or_controller(const char *name)
{
	const struct epaper_controller *controller;

	if (find_listed_panel(name))
		return *find_listed_panel(name);
	for (controller = epaper_controllers; controller < epaper_controllers + EPAPER_MODELS;
	     controller++)
		if (!strcmp(controller->name, name))
			return (struct epaper_panel){
				.name = name, .controller = controller, .height = controller->gates
			};
	errx(EXIT_FAILURE, "'%s' is no panel or controller of 'epaperctl panels'", name);
}

/* What the driver cannot make safe, since it cannot tell one chip of a family from another */
static void print_caution(const struct epaper_panel *panel)
{
	if (panel->controller->family != EPAPER_SSD16XX)
		warnx("caution: %s sends the voltages of its own glass, and other boards of that size (V1, V2, B and colour) take them too. Check the name and the revision on the board.",
		      panel->name);
	else if (panel->recipe && (panel->recipe->pulse || panel->recipe->swing))
		warnx("caution: %s uploads a waveform for the %s. Other revisions of the board may have another chip, which misreads it and can wear the glass. Check the revision on the board.",
		      panel->name, panel->controller->name);
}

static void print_row(const struct epaper_panel *panel)
{
	printf("%-28s %3ux%-3u  %-3s  %-8s  full%s%s\n", panel->name, panel->width, panel->height,
	       epaper_ink_sets[panel->inks].name, panel->controller->name,
	       panel->fast_celsius ? ", fast" : "", has_partial(panel) ? ", partial" : "");
}

static void print_json(const struct epaper_panel *panel)
{
	printf("{\"panel\": \"%s\", \"width\": %u, \"height\": %u, \"inks\": \"%s\", ",
	       panel->name, panel->width, panel->height, epaper_ink_sets[panel->inks].name);
	printf("\"width_mm\": %u, \"height_mm\": %u, \"controller\": \"%s\", ", panel->width_mm,
	       panel->height_mm, panel->controller->name);
	printf("\"compatible\": [\"%s\", \"%s\"], \"refreshes\": [\"full\"%s%s]}",
	       panel->compatible, panel->controller->compatible,
	       panel->fast_celsius ? ", \"fast\"" : "", has_partial(panel) ? ", \"partial\"" : "");
}

int cmd_panels(const struct options *options)
{
	const char *name = options->count ? options->operands[0] : NULL;
	const struct epaper_panel *panel;
	struct epaper_panel named;
	int rows = 0;

	if (name) {
		named = find_panel_or_controller(name);
		print_caution(&named);
	}
	fputs(options->json ? "[" : "", stdout);
	for (panel = epaper_panels; panel->name; panel++) {
		if (name && strcmp(panel->name, name) && strcmp(panel->controller->name, name))
			continue;
		if (options->json) {
			fputs(rows++ ? ",\n " : "", stdout);
			print_json(panel);
		} else {
			print_row(panel);
		}
	}
	fputs(options->json ? "]\n" : "", stdout);
	return EXIT_SUCCESS;
}
