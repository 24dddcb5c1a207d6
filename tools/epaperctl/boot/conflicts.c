// SPDX-License-Identifier: GPL-2.0-only
/* Find the lines of config.txt that take what a panel needs, or misspell its words. */

#include <stdlib.h>
#include <string.h>

#include "base/cleanup.h"
#include "boot.h"
#include "catalogue/catalogue.h"

#define SPI0_MOSI	10
#define SPI0_SCLK	11
#define SPI0_CE0	8	/* CE1 is the one below */

struct survey {
	GPtrArray *lines, *sentences;
	struct claims *claims;
};

static bool is_panel(const struct boot_line *line)
{
	return !g_strcmp0(line->overlay, "epaper");
}

/* With overlay_prefix or os_prefix the file is elsewhere, but names say much. */
static void guess_claims(const struct boot_line *line, struct claims *claims)
{
	unsigned int bus, count, i;

	if (sscanf(line->overlay, "spi%1u-%1ucs", &bus, &count) == 2 && bus < SPI_BUSES) {
		claims->spi[bus].used = true;
		claims->spi[bus].has_selects = true;
		claims->spi[bus].selects = pin_bit(count) - 1;
	}
	for (i = 0; i < line->parameters->len; i++)
		if (g_regex_match_simple("(gpio|pin)=\\d+$", line->parameters->pdata[i], 0, 0))
			claims->pins |= pin_bit(atoi(strchr(line->parameters->pdata[i], '=') + 1));
}

/* The board's parameters, such as i2s=on, are named after the node that they enable. */
static void board_claims(const char *word, struct claims *claims)
{
	char *label = g_strndup(word, strcspn(word, "="));
	const char *value = strchr(word, '=');

	if (strcmp(label, "spi") && (!value || parameter_is_on(value + 1)))
		claims->pins = board_pins(label);
	g_free(label);
}

static void read_claims(const struct boot_line *line, const char *folder, const char *our_overlay,
			struct claims *claims)
{
	char *path;

	if (!line->overlay) {
		board_claims(line->parameters->pdata[0], claims);
		return;
	}
	path = g_strdup_printf("%s/overlays/%s.dtbo", folder, line->overlay);
	if (!overlay_claims(is_panel(line) && our_overlay ? our_overlay : path, line->parameters,
			    claims))
		guess_claims(line, claims);
	g_free(path);
}

static __printf(3, 4) void blame(struct survey *survey, guint index, const char *format, ...)
{
	const struct boot_line *line = survey->lines->pdata[index];
	va_list args;
	char *fault;

	va_start(args, format);
	fault = g_strdup_vprintf(format, args);
	va_end(args);
	g_ptr_array_add(survey->sentences,
			g_strdup_printf("the line '%s' in %s %s", line->text, line->file, fault));
	g_free(fault);
}

/* The last line that sets a bus's chip selects wins. Returns whether any does. */
static bool check_select(struct survey *survey, unsigned int bus, unsigned int select)
{
	guint i = survey->lines->len;

	while (i--) {
		if (!survey->claims[i].spi[bus].has_selects)
			continue;
		if (!(survey->claims[i].spi[bus].selects & pin_bit(select)))
			blame(survey, i,
			      "leaves SPI%u without chip select %u, so the panel would hear nothing. Put # in front of it%s.",
			      bus, select,
			      select ? "" : "; Pimoroni's library needs it, but not under 'epaperctl run'");
		return true;
	}
	return false;
}

static void check_panel(struct survey *survey, guint index, unsigned int bus)
{
	const struct claims *ours = &survey->claims[index];
	unsigned int select = __builtin_ctz(ours->spi[bus].devices);
	u64 bus_pins = bus ? 0 : pin_bit(SPI0_MOSI) | pin_bit(SPI0_SCLK), shared;
	guint i;

	if (!check_select(survey, bus, select) && !bus)
		bus_pins |= pin_bit(SPI0_CE0 - select);

	for (i = 0; i < survey->lines->len; i++) {
		const struct claims *theirs = &survey->claims[i];
		bool panel = is_panel(survey->lines->pdata[i]);

		/* Of two panels, the second is the one to change. */
		if (panel && i <= index)
			continue;
		if (theirs->spi[bus].devices & ours->spi[bus].devices)
			blame(survey, i,
			      "takes the panel's chip select, spi%u-%u. Move one of the two, or put # in front of that line.",
			      bus, select);
		else if (ours->spi[bus].has_selects &&
			 theirs->spi[bus].devices & ~ours->spi[bus].selects)
			blame(survey, i,
			      "puts a device on SPI%u, which a panel with two selects needs to itself. Move it, or put # in front of that line.",
			      bus);
		shared = theirs->pins & (ours->pins | (theirs->spi[bus].used ? 0 : bus_pins));
		shared &= ~(ours->supplies & theirs->supplies);
		if (shared)
			blame(survey, i,
			      "takes GPIO %d, which the panel needs. Move one of the two, or put # in front of that line.%s",
			      __builtin_ctzll(shared), shared & ~ours->supplies ? "" :
			      " If the panel's board has no PWR pin, add no_power to its line instead.");
	}
}

/* Only those on the line itself, since a dtparam below it may be meant for the board */
static void check_words(struct survey *survey, guint index)
{
	const struct boot_line *line = survey->lines->pdata[index];
	char **words = g_strsplit(line->text + strcspn(line->text, ",:"), ",", 0), **word;

	for (word = words; *word; word++) {
		char *fault __free(text) = parameter_fault(g_strstrip(*word + (**word == ':')));

		if (fault)
			blame(survey, index, "has a word that does nothing: %s", fault);
	}
	g_strfreev(words);
}

static void check_vcom(struct survey *survey, guint index)
{
	const struct boot_line *line = survey->lines->pdata[index];
	bool needs = false, has = false;
	guint i;

	for (i = 0; i < line->parameters->len; i++) {
		const char *word = line->parameters->pdata[i];
		const struct epaper_panel *panel = find_listed_panel(word);
		const struct epaper_controller *chip = panel ? panel->glass->controller :
							       find_controller(word);

		needs |= chip && chip->family == EPAPER_IT8951;
		has |= g_str_has_prefix(word, "vcom=");
	}
	if (needs && !has)
		blame(survey, index,
		      "lacks the VCOM that is printed on the glass's flat cable. For -1.52, add vcom=1520.");
}

/* @our_overlay is the epaper.dtbo to go by, or NULL for the one beside @config. */
GPtrArray *find_conflicts(const char *config, const char *our_overlay)
{
	struct survey survey = { config_txt_read(config), g_ptr_array_new_with_free_func(g_free) };
	char *folder = g_path_get_dirname(config);
	unsigned int i, bus;

	survey.claims = g_new0(struct claims, survey.lines->len);
	for (i = 0; i < survey.lines->len; i++)
		read_claims(survey.lines->pdata[i], folder, our_overlay, &survey.claims[i]);
	for (i = 0; i < survey.lines->len; i++) {
		if (!is_panel(survey.lines->pdata[i]))
			continue;
		check_words(&survey, i);
		check_vcom(&survey, i);
		for (bus = 0; bus < SPI_BUSES; bus++)
			if (survey.claims[i].spi[bus].devices)
				check_panel(&survey, i, bus);
	}
	g_free(survey.claims);
	g_free(folder);
	return survey.sentences;
}
