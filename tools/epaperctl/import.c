// SPDX-License-Identifier: GPL-2.0-only
/* Make one waveform from a maker's table, and the registers that go with it. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "import.h"
#include "table.h"
#include "text.h"

enum { VGH, VSH1, VSH2, VSL, VCOM, DUMMY, GATE, END, REGISTERS, RESERVED = REGISTERS };

static const char *const register_names[REGISTERS] = {
	"vgh", "vsh1", "vsh2", "vsl", "vcom", "dummy", "gate", "end"
};

/* The registers that follow the LUT in a maker's longer table */
struct trailer {
	size_t count;
	u8 order[7];
};

static struct trailer trailer_of(const struct epaper_controller *controller)
{
	if (controller->lut_format == EPAPER_LUT_SSD1680)
		return (struct trailer){ 6, { END, VGH, VSH1, VSH2, VSL, VCOM } };
	if (controller->lut_format == EPAPER_LUT_SSD1677)
		return (struct trailer){ 7, { VGH, VSH1, VSH2, VSL, VCOM, RESERVED, RESERVED } };
	if (controller->lut_groups == 10)
		return (struct trailer){ 7, { VGH, VSH1, VSH2, VSL, VCOM, DUMMY, GATE } };
	return (struct trailer){ 6, { VGH, VSH1, VSH2, VSL, DUMMY, GATE } };
}

static void override_registers(int *registers, const char *list)
{
	char **items = g_strsplit(list ?: "", ",", 0), **item, name[8], extra;
	unsigned int value;
	int i;

	for (item = items; *item; item++) {
		if (sscanf(*item, "%7[^=]=%4x%c", name, &value, &extra) != 2 || value > 0xff)
			usage_error("--registers takes NAME=HEX, such as vcom=52, not '%s'", *item);
		for (i = 0; strcmp(register_names[i], name); i++)
			if (i == REGISTERS - 1)
				usage_error("--registers has no '%s'", name);
		registers[i] = value;
	}
	g_strfreev(items);
}

/* Registers come from --registers, else from the table, else from the panel's entry. */
static void fill_drive(struct epaper_drive *drive, const struct epaper_panel *panel,
		       const struct table *table, const char *given, const char *path,
		       GString *assumed)
{
	struct trailer trailer = trailer_of(panel->glass->controller);
	size_t lut_size = panel->glass->controller->lut_size, i;
	GString *missing = g_string_new(NULL), *taken = g_string_new(NULL);
	int registers[REGISTERS + 1];

	static_assert(sizeof(*drive) == REGISTERS, "the names are in the structure's order");
	memset(registers, -1, sizeof(registers));
	for (i = lut_size; i < table->count; i++)
		registers[trailer.order[i - lut_size]] = table->bytes[i];
	override_registers(registers, given);

	for (i = 0; i < REGISTERS; i++) {
		bool needed = i != VCOM && memchr(trailer.order, i, trailer.count);

		if (registers[i] < 0 && panel->glass->recipe) {
			registers[i] = ((const u8 *)&panel->glass->recipe->drive)[i];
			if (needed || registers[i])
				g_string_append_printf(taken, ",%s=%02x", register_names[i],
						       registers[i]);
		}
		if (registers[i] < 0 && needed)
			g_string_append_printf(missing, ",%s=HEX", register_names[i]);
		((u8 *)drive)[i] = MAX(registers[i], 0);
	}
	if (missing->len)
		errx(EXIT_FAILURE,
		     "%s: the table lacks voltages or timing; add the maker's with --registers %s",
		     path, missing->str + 1);
	if (taken->len)
		g_string_append_printf(assumed, "Assumed for %s: %s, as the maker of %s has them\n",
				       path, taken->str + 1, panel->name);
	if (!drive->vcom)
		g_string_append_printf(assumed, "Assumed for %s: the panel keeps its own vcom\n",
				       path);
	g_string_free(missing, TRUE);
	g_string_free(taken, TRUE);
}

/* Pimoroni's library has a table for each ink, and the registers are in the panel's entry. */
static const char *library_table(const struct epaper_panel *panel, const char *chosen,
				 const struct table_option *source, GString *assumed)
{
	static const char *const names[EPAPER_INK_SETS] = { "black", "red", "yellow" };
	const char *name = names[panel->glass->inks];

	if (!g_str_has_prefix(panel->name, "inky-") || !strstr(panel->name, "-v1-"))
		errx(EXIT_FAILURE,
		     "%s: Pimoroni's tables are for its v1 boards; name one, such as inky-what-v1-red",
		     source->path);
	if (source->kind != EPAPER_WAVEFORM_FULL)
		errx(EXIT_FAILURE, "%s: Pimoroni's tables are for full refreshes", source->path);
	if (chosen && !g_str_has_prefix(chosen, name))
		errx(EXIT_FAILURE, "the table '%s' is not for the inks of %s", chosen, panel->name);
	if (!chosen)
		g_string_append_printf(assumed, "Assumed for %s: the table '%s'%s\n", source->path,
				       name, panel->glass->inks != EPAPER_BWR ? "" :
				       ". For EEPROM variants 1 and 6, add --table red_ht");
	return chosen ?: name;
}

void import_waveform(struct epaper_waveform *waveform, const struct table_option *source,
		     const struct epaper_panel *panel, const struct options *options,
		     GString *assumed)
{
	const struct epaper_controller *controller = panel->glass->controller;
	size_t whole = controller->lut_size + trailer_of(controller).count, size;
	char *text = read_small_file(source->path, &size);
	const char *name = NULL;
	struct table table;

	table_clean(text, size);
	if (table_is_library(text))
		name = library_table(panel, options->table_name, source, assumed);
	else if (options->table_name)
		usage_error("--table is for Pimoroni's inky.py, and %s is not that", source->path);
	if (!table_parse(&table, text, name))
		errx(EXIT_FAILURE, "%s: %s", source->path, table.why);
	free(text);
	if (table.count != controller->lut_size && table.count != whole)
		errx(EXIT_FAILURE,
		     "%s: the table has %zu bytes, but the %s takes %u, or %zu with voltages; check the paste and --panel",
		     source->path, table.count, controller->name, controller->lut_size, whole);

	waveform->kind = source->kind;
	waveform->min_celsius = source->min_celsius;
	waveform->max_celsius = source->max_celsius;
	memcpy(waveform->lut, table.bytes, controller->lut_size);
	fill_drive(&waveform->drive, panel, &table, options->registers, source->path, assumed);
}
