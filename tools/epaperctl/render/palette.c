// SPDX-License-Identifier: GPL-2.0-only
/* What the inks really look like: published measurements, or the user's own. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "render.h"
#include "text.h"

/* Black, white, red, yellow, green, blue, orange. Documentation/colour.rst has the sources. */
static const struct palette measured[EPAPER_INK_SETS] = {
	[EPAPER_BW] = { { 0x0a070e, 0xadb2ae } },
	[EPAPER_BWR] = { { 0x0a070e, 0xadb2ae, 0x55180e } },
	[EPAPER_BWY] = { { 0x0a070e, 0xadb2ae, 0xac8000 } },
	[EPAPER_FOUR_INKS] = { { 0x0a070e, 0xadb2ae, 0x55180e, 0xac8000 } },
	[EPAPER_SIX_INKS] = { { 0x141019, 0xbbc8ca, 0x76140a, 0xc8bf0a, 0x2b5a3a, 0x0d4192 } },
	[EPAPER_SEVEN_INKS] = {
		{ 0x191e21, 0xf1f1f1, 0xd20e13, 0xf3cf11, 0x53a428, 0x31318f, 0xb85e1c }
	},
};

#define GAP		"[\\s\"',;:=[({]*"
#define HEX		"(?:#|0x)?([0-9a-f]{6})\\b"
#define CHANNEL(letter)	GAP "(?:" letter GAP ")?(\\d{1,3})(?![\\w.])"
#define COLOUR		GAP "(?:" HEX "|(?:rgb)?" CHANNEL("r") CHANNEL("g") CHANNEL("b") ")"
/* A line that is a comment matches nothing. */
#define COMMENT		"^[ \\t]*(?:#|//).*(*SKIP)(*FAIL)"

/* Takes "red 790900", "red: #790900", "red = rgb(121, 9, 0)", and the same as CSV or JSON. */
static bool find_ink(const char *text, const char *path, const char *name, u32 *rgb)
{
	char *pattern = g_strdup_printf(COMMENT "|\\b%s\\b" COLOUR, name);
	GRegex *regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0, NULL);
	GMatchInfo *match;
	bool found = g_regex_match(regex, text, 0, &match);
	char **groups = found ? g_match_info_fetch_all(match) : NULL;
	int i;

	*rgb = found ? strtoul(groups[1], NULL, 16) : 0;
	for (i = 2; found && !*groups[1] && i < 5; i++) {
		if (atoi(groups[i]) > 255)
			errx(EXIT_FAILURE, "%s: %s has a channel over 255", path, name);
		*rgb = *rgb << 8 | atoi(groups[i]);
	}
	if (found && g_match_info_next(match, NULL))
		errx(EXIT_FAILURE, "%s: %s is there twice; keep the inks of one panel", path, name);
	g_strfreev(groups);
	g_match_info_free(match);
	g_regex_unref(regex);
	g_free(pattern);
	return found;
}

static void read_palette(struct palette *palette, const struct epaper_ink_set *set,
			 const char *path)
{
	GString *missing = g_string_new(NULL);
	size_t size, i;
	char *text = read_small_file(path, &size);
	int shift;

	text_decode(text, size);
	for (i = 0; i < set->count; i++)
		if (!find_ink(text, path, set->ink[i].name, &palette->rgb[i]))
			g_string_append_printf(missing, ", %s", set->ink[i].name);
	if (missing->len)
		errx(EXIT_FAILURE, "%s: has no colour for %s; give each ink a line such as 'red #790900'",
		     path, missing->str + 2);
	for (shift = 0; shift < 24; shift += 8)
		if ((u8)(palette->rgb[1] >> shift) < (u8)(palette->rgb[0] >> shift) + 32)
			errx(EXIT_FAILURE, "%s: white is not much lighter than black; measure them again",
			     path);
	g_string_free(missing, TRUE);
	free(text);
}

/* Nobody has calibrated the greys, so they are taken to lie evenly between black and white. */
static void add_greys(struct palette *palette)
{
	int shift;

	for (shift = 0; shift < 24; shift += 8) {
		int black = (u8)(palette->rgb[0] >> shift), white = (u8)(palette->rgb[1] >> shift);

		palette->rgb[2] |= (2 * black + white) / 3 << shift;
		palette->rgb[3] |= (black + 2 * white) / 3 << shift;
	}
}

void palette_get(struct palette *palette, enum epaper_inks inks, const char *path)
{
	enum epaper_inks real = inks == EPAPER_GREYS ? EPAPER_BW : inks;

	*palette = measured[real];
	if (path)
		read_palette(palette, &epaper_ink_sets[real], path);
	if (inks == EPAPER_GREYS)
		add_greys(palette);
}

/* Replaces each pure colour by what its ink looks like. */
void palette_apply(const struct palette *palette, struct picture *picture)
{
	const struct epaper_ink_set *set = &epaper_ink_sets[picture->inks];
	int at, i;

	for (at = 0; at < picture->width * picture->height; at++) {
		for (i = 0; set->ink[i].rgb != picture->pixels[at]; i++)
			;
		picture->pixels[at] = palette->rgb[i];
	}
}
