// SPDX-License-Identifier: GPL-2.0-only
/* The driver's panel table, which this program is built with. */

#include <stdlib.h>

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

int cmd_panels(const struct options *options)
{
	const struct epaper_panel *panel;

	for (panel = epaper_panels; panel->name; panel++) {
		if (!options->json) {
			printf("%-28s %3ux%-3u  %-3s  %-8s  full%s%s\n", panel->name, panel->width,
			       panel->height, epaper_ink_names[panel->ink], panel->controller->name,
			       panel->fast_celsius ? ", fast" : "",
			       has_partial(panel) ? ", partial" : "");
			continue;
		}
		printf("%c{\"panel\": \"%s\", \"width\": %u, \"height\": %u, \"inks\": \"%s\", ",
		       panel == epaper_panels ? '[' : ' ', panel->name, panel->width, panel->height,
		       epaper_ink_names[panel->ink]);
		printf("\"width_mm\": %u, \"height_mm\": %u, \"controller\": \"%s\", ",
		       panel->width_mm, panel->height_mm, panel->controller->name);
		printf("\"compatible\": [\"%s\", \"%s\"], \"refreshes\": [\"full\"%s%s]}%c\n",
		       panel->compatible, panel->controller->compatible,
		       panel->fast_celsius ? ", \"fast\"" : "",
		       has_partial(panel) ? ", \"partial\"" : "", panel[1].name ? ',' : ']');
	}
	return EXIT_SUCCESS;
}
