// SPDX-License-Identifier: GPL-2.0-only
/* The driver's panel table, which this program is built with. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "epaperctl.h"

const struct epaper_panel *find_listed_panel(const char *name)
{
	const struct epaper_panel *panel;
	int i;

	for (i = 0; (panel = epaper_panel_at(i)); i++)
		if (!g_strcmp0(panel->name, name))
			break;
	return panel;
}

bool has_partial(const struct epaper_panel *panel)
{
	const struct epaper_glass *glass = panel->glass;

	return glass->otp_partial || (glass->recipe && glass->recipe->pulse);
}

/* The overlay's rotation with which pictures lie as with the maker's library */
int makers_rotation(const struct epaper_panel *panel)
{
	if (panel->glass->width >= panel->glass->height)
		return 0;
	return g_str_has_prefix(panel->name, "inky-") ? 90 : 270;
}

/* How many letters have to be changed, added or dropped in @word for @name to hold it */
static int letters_off(const char *word, const char *name)
{
	int length = MIN(strlen(word), 63), costs[64], best = length, before, i;

	for (i = 0; i <= length; i++)
		costs[i] = i;
	for (; *name; name++) {
		for (i = 1, before = 0; i <= length; i++) {
			int cost = before + (g_ascii_tolower(word[i - 1]) != *name);

			before = costs[i];
			costs[i] = MIN(cost, MIN(costs[i], costs[i - 1]) + 1);
		}
		best = MIN(best, costs[length]);
	}
	return best;
}

void refuse_panel_name(const char *name)
{
	GString *near = g_string_new(NULL);
	const struct epaper_panel *panel;
	int slack, count = 0, i;

	for (slack = 0; !count && 3 * slack < strlen(name); slack++)
		for (i = 0; (panel = epaper_panel_at(i)); i++)
			if (letters_off(name, panel->name) <= slack && count++ < 12)
				g_string_append_printf(near, "\n  %s", panel->name);
	errx(EXIT_USAGE, "there is no panel '%s'; take a name from 'epaperctl panels'%s%s", name,
	     count ? ", such as" : "", near->str);
}

/* A controller's name stands for black and white glass that uses all its gates. */
struct epaper_panel find_panel_or_controller(const char *name)
{
	const struct epaper_controller *controller;
	static struct epaper_glass glass;
	int i;

	if (find_listed_panel(name))
		return *find_listed_panel(name);
	for (i = 0; (controller = epaper_controller_at(i)); i++) {
		glass = (struct epaper_glass){ controller, .height = controller->gates };
		if (!strcmp(controller->name, name))
			return (struct epaper_panel){ .name = name, .glass = &glass };
	}
	errx(EXIT_FAILURE, "'%s' is no panel or controller of 'epaperctl panels'", name);
}

/* What the driver cannot make safe, since it cannot tell one chip of a family from another */
static void print_caution(const struct epaper_panel *panel)
{
	const struct epaper_glass *glass = panel->glass;

	if (glass->controller->family != EPAPER_SSD16XX)
		warnx("caution: %s sends the voltages of its own glass, and other boards of that size (V1, V2, B and colour) take them too. Check the name and the revision on the board.",
		      panel->name);
	else if (glass->recipe && (glass->recipe->pulse || glass->recipe->swing))
		warnx("caution: %s uploads a waveform for the %s. Other revisions of the board may have another chip, which misreads it and can wear the glass. Check the revision on the board.",
		      panel->name, glass->controller->name);
}

static void print_row(const struct epaper_panel *panel)
{
	const struct epaper_glass *glass = panel->glass;

	printf("%-30s %4ux%-4u  %-7s  %-8s  full%s%s\n", panel->name, glass->width, glass->height,
	       epaper_ink_sets[glass->inks].name, glass->controller->name,
	       glass->fast_celsius ? ", fast" : "", has_partial(panel) ? ", partial" : "");
}

static void print_json(const struct epaper_panel *panel)
{
	const struct epaper_glass *glass = panel->glass;

	printf("{\"panel\": \"%s\", \"width\": %u, \"height\": %u, \"inks\": \"%s\", ",
	       panel->name, glass->width, glass->height, epaper_ink_sets[glass->inks].name);
	printf("\"width_mm\": %u, \"height_mm\": %u, \"controller\": \"%s\", ", glass->width_mm,
	       glass->height_mm, glass->controller->name);
	printf("\"selects\": %d, \"rotation\": %d, ", 1 + glass->two_selects,
	       makers_rotation(panel));
	printf("\"compatible\": [\"%s\", \"%s\"], \"refreshes\": [\"full\"%s%s]}",
	       panel->compatible, glass->controller->compatible,
	       glass->fast_celsius ? ", \"fast\"" : "", has_partial(panel) ? ", \"partial\"" : "");
}

int cmd_panels(const struct options *options)
{
	const char *name = options->count ? options->operands[0] : NULL;
	const struct epaper_panel *panel;
	struct epaper_panel named;
	int rows = 0, i;

	if (name) {
		named = find_panel_or_controller(name);
		print_caution(&named);
	}
	fputs(options->json ? "[" : "", stdout);
	for (i = 0; (panel = epaper_panel_at(i)); i++) {
		if (name && strcmp(panel->name, name) &&
		    strcmp(panel->glass->controller->name, name))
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
