// SPDX-License-Identifier: LGPL-2.1-or-later
/* The overlay's parameters. A Raspberry Pi passes over a misspelt one without a word. */

#include <string.h>

#include "catalogue.h"
#include "base/cleanup.h"

static const char *const parameters[] = {
	"spi0-0", "spi0-1", "spi1-0", "spi1-1", "spi1-2", "speed", "dc_pin", "reset_pin",
	"busy_pin", "power_pin", "no_power", "no_dc", "no_busy", "reset_ms", "pimoroni", "adafruit",
	"rotation", "flip_x", "flip_y", "waveform", "thermal_zone", "console", "light",
	"fbdev_depth", "standalone", "kiosk", "desktop", "width", "height", "width_mm", "height_mm",
	"inks", "source_offset", "vcom", NULL
};

/* Returns NULL if there is none. */
static const char *near_parameter(const char *name)
{
	int least = MIN(strlen(name) / 3, 2) + 1, i;
	const char *best = NULL;

	for (i = 0; parameters[i]; i++) {
		int off = MIN(letters_off(name, parameters[i]),
			      letters_off(parameters[i], name) + 1);

		best = off < least ? parameters[i] : best;
		least = MIN(off, least);
	}
	return best;
}

/* A Raspberry Pi reads a number with a leading zero as octal, which nobody means. */
static bool is_within(const char *word, unsigned int least, unsigned int most)
{
	const char *value = word + strcspn(word, "=");
	bool hex = g_str_has_prefix(value, "=0x");

	return *value && (hex || value[1] != '0') &&
	       g_ascii_string_to_unsigned(value + (hex ? 3 : 1), hex ? 16 : 10, least, most, NULL,
					  NULL);
}

char *parameter_fault(const char *word)
{
	char *name __free(text) = g_strndup(word, strcspn(word, "="));
	char *names __free(text) = NULL;
	const char *near;

	if (!strcmp(name, "rotation") &&
	    !g_regex_match_simple("=(0|90|180|270)$", word, G_REGEX_RAW, 0))
		return g_strdup_printf("rotation is 0, 90, 180 or 270, not '%s'", word);
	if (!strcmp(name, "vcom") && !is_within(word, EPAPER_LEAST_VCOM_MV, EPAPER_MOST_VCOM_MV))
		return g_strdup_printf("vcom is in millivolts, as vcom=1520 for -1.52, not '%s'",
				       word);
	if (!strcmp(name, "reset_ms") && !is_within(word, 1, EPAPER_LONGEST_RESET_MS))
		return g_strdup_printf("reset_ms is from 1 to %d, not '%s'",
				       EPAPER_LONGEST_RESET_MS, word);
	if (!*word || g_strv_contains(parameters, name) || find_listed_panel(name) ||
	    find_controller(name))
		return NULL;
	names = near_names(strchr(word, '=') || !strpbrk(name, "0123456789") ? "" : name);
	near = *names ? NULL : near_parameter(name);
	return g_strdup_printf("'%s' is no panel and no parameter of the overlay%s%s", name,
			       near ? "; near it is " : names, near ?: "");
}
