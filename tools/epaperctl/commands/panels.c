// SPDX-License-Identifier: GPL-2.0-only
/* List the panels, or search them. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "base/cleanup.h"
#include "commands.h"
#include "overlay/wiring.h"
#include "search/search.h"

/* What the driver cannot make safe, since it cannot tell one chip of a family from another */
static void print_caution(const struct epaper_panel *panel)
{
	const struct epaper_glass *glass = panel->glass;

	if (glass->controller->family == EPAPER_IT8951)
		return;
	if (glass->controller->family != EPAPER_SSD16XX)
		warnx("caution: %s sends the settings of its own glass, and other boards of that size (V1, V2, B and colour) take them too. Check the name and the revision on the board.",
		      panel->name);
	else if (epaper_lut_generates(glass, EPAPER_WAVEFORM_PARTIAL) ||
		 epaper_lut_generates(glass, EPAPER_WAVEFORM_FULL))
		warnx("caution: %s uploads a waveform for the %s. Other revisions of the board may have another chip, which misreads it and can wear the glass. Check the revision on the board.",
		      panel->name, glass->controller->name);
}

static void print_remarks(const struct epaper_panel *panel)
{
	int i;

	print_caution(panel);
	for (i = 0; panel->compatible && note_of(panel, i); i++)
		warnx("note: %s", note_of(panel, i));
}

static void print_row(const struct epaper_panel *panel)
{
	const struct epaper_glass *glass = panel->glass;

	printf("%-30s %4ux%-4u  %-7s  %-8s  full%s%s%s\n", panel->name, glass->width, glass->height,
	       epaper_ink_sets[glass->inks].name, glass->controller->name,
	       glass->fast_celsius ? ", fast" : "", has_partial(panel) ? ", partial" : "",
	       epaper_has_greys(glass, NULL) ? ", grey" : "");
}

static void print_wiring(const struct epaper_panel *panel)
{
	struct wiring wiring = wiring_of(panel);
	enum signal signal;

	fputs("\"wiring\": {", stdout);
	for (signal = 0; signal < SIGNALS; signal++)
		if (wiring.gpio[signal])
			printf("\"%s\": %u, ", signal_names[signal], wiring.gpio[signal]);
	printf("\"busy_flags\": %u, \"speed\": %u}, ", wiring.busy_flags, wiring.hz);
}

static void print_json(const struct epaper_panel *panel)
{
	static const char *const biases[] = {
		[EPAPER_AS_IT_IS] = "as-is", [EPAPER_PULL_UP] = "pull-up",
		[EPAPER_PULL_DOWN] = "pull-down", [EPAPER_NO_PULL] = "disabled",
	};
	const struct epaper_glass *glass = panel->glass;
	bool partial = epaper_lut_generates(glass, EPAPER_WAVEFORM_PARTIAL);
	bool grey = epaper_lut_generates(glass, EPAPER_WAVEFORM_GREY);
	int i;

	printf("{\"panel\": \"%s\", \"width\": %u, \"height\": %u, \"inks\": \"%s\", ",
	       panel->name, glass->width, glass->height, epaper_ink_sets[glass->inks].name);
	printf("\"width_mm\": %u, \"height_mm\": %u, \"controller\": \"%s\", ", glass->width_mm,
	       glass->height_mm, glass->controller->name);
	printf("\"selects\": %d, \"busy_bias\": \"%s\", \"rotation\": %d, ",
	       1 + glass->two_selects, biases[panel->board.bias], makers_rotation(panel));
	print_wiring(panel);
	printf("\"compatible\": [\"%s\", \"%s\"], \"refreshes\": [\"full\"%s%s%s], ",
	       panel->compatible, glass->controller->compatible,
	       glass->fast_celsius ? ", \"fast\"" : "", has_partial(panel) ? ", \"partial\"" : "",
	       epaper_has_greys(glass, NULL) ? ", \"grey\"" : "");
	printf("\"generated\": [%s%s%s], ", partial ? "\"partial\"" : "",
	       partial && grey ? ", " : "", grey ? "\"grey\"" : "");
	printf("\"maker\": \"%s\", \"cable\": \"%s\", \"evidence\": \"%s\", \"notes\": [",
	       maker_of(panel), cable_of(panel) ?: "", evidence_of(panel));
	for (i = 0; note_of(panel, i); i++) {
		char *escaped = g_strescape(note_of(panel, i), NULL);

		printf("%s\"%s\"", i ? ", " : "", escaped);
		g_free(escaped);
	}
	fputs("]}", stdout);
}

static __noreturn void refuse_words(const struct options *options, char *const *words)
{
	const char *near = options->count == 1 ? near_names(options->operands[0]) : "";

	for (; *words; words++)
		if (!search_count((char *const []){ *words, NULL }))
			errx(EXIT_FAILURE,
			     "no panel has '%s'; search by maker, inches, pixels, inks or part number%s",
			     *words, near);
	errx(EXIT_FAILURE, "no panel has all of that; leave a word out%s", near);
}

static void search(const struct options *options, GPtrArray *found)
{
	char **words __free(words) = search_words(options->operands, options->count);
	bool misspelt = options->count == 1 && strchr(options->operands[0], '-') &&
			!strchr(options->operands[0], ' ');
	char *dropped __free(text) = misspelt || search_count(words) ? NULL :
				     search_drop_words(words);
	int i;

	for (i = 0; epaper_panel_at(i); i++)
		if (search_finds(epaper_panel_at(i), words))
			g_ptr_array_add(found, (void *)epaper_panel_at(i));
	if (!found->len)
		refuse_words(options, words);
	if (dropped)
		warnx("ignored:%s", dropped);
}

/* One word that is a panel's or a controller's name stands for just that. */
int cmd_panels(const struct options *options)
{
	GPtrArray *found __free(list) = g_ptr_array_new();
	const char *name = options->count == 1 ? options->operands[0] : "";
	const struct epaper_panel *panel;
	struct epaper_panel named;
	int i;

	if (find_listed_panel(name) || find_controller(name)) {
		named = find_panel_or_controller(name);
		print_remarks(&named);
		for (i = 0; (panel = epaper_panel_at(i)); i++)
			if (!strcmp(panel->name, name) ||
			    !strcmp(panel->glass->controller->name, name))
				g_ptr_array_add(found, (void *)panel);
	} else {
		search(options, found);
	}
	fputs(options->json ? "[" : "", stdout);
	for (i = 0; i < found->len; i++) {
		fputs(options->json && i ? ",\n " : "", stdout);
		(options->json ? print_json : print_row)(found->pdata[i]);
	}
	fputs(options->json ? "]\n" : "", stdout);
	return EXIT_SUCCESS;
}
