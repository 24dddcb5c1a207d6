// SPDX-License-Identifier: GPL-2.0-only
/* Make a waveform file from makers' tables, and describe such a file. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "epaperctl.h"
#include "table.h"

/* A net drive under this, in volt seconds, is one or two frames: makers leave that. */
#define TOLERATED_IMBALANCE	0.7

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

/* The caller frees the result, which has room for one more byte. */
static char *read_file(const char *path, size_t limit, size_t *size)
{
	FILE *stream = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	char *data = g_malloc0(limit + 2);

	*size = stream ? fread(data, 1, limit + 1, stream) : 0;
	if (!stream || ferror(stream))
		err(EXIT_FAILURE, "%s", path);
	if (*size > limit)
		errx(EXIT_FAILURE, "%s: over the limit of %zu KiB; give it a single table", path,
		     limit / 1024);
	fclose(stream);
	return data;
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
		       const struct table *table, const struct options *options, const char *path)
{
	struct trailer trailer = trailer_of(panel->controller);
	size_t lut_size = panel->controller->lut_size, i;
	int registers[REGISTERS + 1];

	static_assert(sizeof(*drive) == REGISTERS, "the names are in the structure's order");
	for (i = 0; i < REGISTERS; i++)
		registers[i] = panel->recipe ? ((const u8 *)&panel->recipe->drive)[i] : -1;
	for (i = lut_size; i < table->count; i++)
		registers[trailer.order[i - lut_size]] = table->bytes[i];
	override_registers(registers, options->registers);

	for (i = 0; i < trailer.count; i++) {
		int which = trailer.order[i];

		if (which != VCOM && which != RESERVED && registers[which] < 0)
			errx(EXIT_FAILURE,
			     "%s: the table has no voltages or timing; add the maker's with --registers %s=HEX,...",
			     path, register_names[which]);
	}
	for (i = 0; i < REGISTERS; i++)
		((u8 *)drive)[i] = MAX(registers[i], 0);
}

static void convert(struct epaper_waveform *waveform, const struct table_option *source,
		    const struct epaper_panel *panel, const struct options *options)
{
	const struct epaper_controller *controller = panel->controller;
	size_t whole = controller->lut_size + trailer_of(controller).count, size;
	char *text = read_file(source->path, TABLE_MAX_TEXT, &size);
	struct table table;

	if (!table_parse(&table, text, size))
		errx(EXIT_FAILURE, "%s: %s", source->path, table.why);
	g_free(text);
	if (table.count != controller->lut_size && table.count != whole)
		errx(EXIT_FAILURE,
		     "%s: the table has %zu bytes, but the %s takes %u, or %zu with voltages; check the paste and --panel",
		     source->path, table.count, controller->name, controller->lut_size, whole);

	waveform->kind = source->kind;
	waveform->min_celsius = source->min_celsius;
	waveform->max_celsius = source->max_celsius;
	memcpy(waveform->lut, table.bytes, controller->lut_size);
	fill_drive(&waveform->drive, panel, &table, options, source->path);
}

static void print_phases(const struct epaper_panel *panel, const struct epaper_waveform *waveform)
{
	static const char *const levels[] = { "0", "VSH1", "VSL", "VSH2" };
	struct epaper_lut_group group;
	int index, phase, table;

	puts("  phase  frames   runs  LUT0  LUT1  LUT2  LUT3  VCOM");
	for (index = 0; index < panel->controller->lut_groups; index++) {
		epaper_lut_decode(panel, waveform, index, &group);
		for (phase = 0; phase < EPAPER_LUT_PHASES; phase++) {
			if (!group.frames[phase])
				continue;
			printf("  %4d%c  %6u  %5u", index, 'A' + phase, group.frames[phase],
			       group.runs * group.pair_runs[phase / 2]);
			for (table = 0; table < EPAPER_LUT_TABLES; table++)
				printf("  %4s", levels[group.level[table][phase]]);
			putchar('\n');
		}
	}
}

/* In a partial waveform, the two changes of a pixel need only cancel each other. */
static void print_balance(const struct epaper_panel *panel, const struct epaper_waveform *waveform,
			  int number)
{
	double net[EPAPER_LUT_VCOM], worst = 0;
	int table;

	fputs("  DC balance:", stdout);
	for (table = 0; table < EPAPER_LUT_VCOM; table++) {
		net[table] = epaper_lut_balance(panel, waveform, table) / 1e9;
		printf(" LUT%d %+.2f", table, net[table]);
	}
	puts(" volt seconds");

	if (waveform->kind == EPAPER_WAVEFORM_PARTIAL) {
		net[1] += net[2];
		net[2] = 0;
	}
	for (table = 0; table < EPAPER_LUT_VCOM; table++)
		worst = MAX(worst, ABS(net[table]));
	if (worst > TOLERATED_IMBALANCE)
		warnx("warning: waveform %d is out of DC balance by %.2f volt seconds; use it only if it is the maker's own for this glass",
		      number, worst);
}

static void describe(const struct epaper_file *file, const struct epaper_panel *panel)
{
	const struct epaper_controller *controller = panel->controller;
	int i;

	printf("Waveform file for the %s; times are for %u gates\n", file->controller,
	       epaper_panel_gates(panel));
	for (i = 0; i < le16toh(file->count); i++) {
		const struct epaper_waveform *waveform = &file->waveforms[i];
		const struct epaper_drive *drive = &waveform->drive;

		printf("\nWaveform %d: %s refresh, %d to %d C, %.2f s\n", i + 1,
		       waveform->kind ? "partial" : "full", waveform->min_celsius,
		       waveform->max_celsius, epaper_lut_duration_ms(panel, waveform) / 1e3);
		printf("  VGH %.1f V, VSH1 %.1f V, VSH2 %.1f V, VSL %.1f V, ",
		       epaper_vgh_mv(controller, drive->vgh) / 1e3,
		       epaper_vsh_mv(drive->vsh1) / 1e3,
		       epaper_vsh_mv(drive->vsh2) / 1e3,
		       epaper_vsl_mv(controller, drive->vsl) / 1e3);
		printf(drive->vcom ? "VCOM %.3f V\n" : "VCOM from the panel\n",
		       epaper_vcom_mv(drive->vcom) / 1e3);
		print_phases(panel, waveform);
		print_balance(panel, waveform, i + 1);
	}
}

static int make_file(const struct options *options)
{
	size_t size = sizeof(struct epaper_file) +
		      options->table_count * sizeof(struct epaper_waveform);
	struct epaper_panel panel;
	struct epaper_file *file;
	char why[EPAPER_WHY_SIZE];
	int i;

	if (!options->panel || !options->output || !options->table_count)
		usage_error("making a waveform file takes --panel, --output and a table");
	panel = find_panel_or_controller(options->panel);
	if (!panel.controller->lut_format)
		errx(EXIT_FAILURE, "the %s runs only the waveform stored in the panel",
		     panel.controller->name);

	file = g_malloc0(size);
	memcpy(file->magic, EPAPER_FILE_MAGIC, sizeof(file->magic));
	file->version = htole16(EPAPER_FILE_VERSION);
	file->count = htole16(options->table_count);
	g_strlcpy(file->controller, panel.controller->name, sizeof(file->controller));
	for (i = 0; i < options->table_count; i++)
		convert(&file->waveforms[i], &options->tables[i], &panel, options);
	file->checksum = htole32(epaper_file_checksum(file, size));

	if (!epaper_file_suits(file, &panel, why))
		errx(EXIT_FAILURE, "%s; nothing was written", why);
	save_file(options->output, file, size);
	describe(file, &panel);
	g_free(file);
	return EXIT_SUCCESS;
}

int cmd_waveform(const struct options *options)
{
	struct epaper_panel panel;
	struct epaper_file *file;
	char why[EPAPER_WHY_SIZE];
	size_t size;

	if (options->output || options->table_count || options->registers)
		return make_file(options);
	if (!options->count)
		usage_error("waveform takes one FILE");

	file = (struct epaper_file *)read_file(options->operands[0], TABLE_MAX_TEXT, &size);
	if (!epaper_file_intact(file, size, why))
		errx(EXIT_FAILURE, "%s: %s", options->operands[0], why);
	panel = find_panel_or_controller(options->panel ?: file->controller);
	if (!epaper_file_suits(file, &panel, why))
		errx(EXIT_FAILURE, "%s: %s", options->operands[0], why);
	describe(file, &panel);
	g_free(file);
	return EXIT_SUCCESS;
}
