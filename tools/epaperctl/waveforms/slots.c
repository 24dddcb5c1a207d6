// SPDX-License-Identifier: GPL-2.0-only
/* An UltraChip has a table for each of five opcodes, and its makers an array for each. */

#include <err.h>
#include <stdlib.h>

#include <linux/string.h>

#include "import.h"
#include "table.h"

#define FIRST_OPCODE	0x20
#define OPTION_BYTES	2
/* Makers add one for the border, which follows one of the others here. */
#define MOST_TABLES	(EPAPER_LUT_TABLES + 1)

/* Arrays may stop after their last group, or go on with zeroes. */
static void fill_slot(u8 *lut, const struct epaper_glass *glass, int slot,
		      const struct table *table, const char *path)
{
	size_t room = epaper_lut_slot_groups(glass, slot) * EPAPER_UC_GROUP_SIZE;
	size_t options = table->count % EPAPER_UC_GROUP_SIZE, count = table->count - options;
	bool first = glass->controller->lut_format == EPAPER_LUT_EK79652;
	const u8 *groups = table->bytes + (first ? options : 0);

	if ((options && (slot != EPAPER_UC_VCOM || options != OPTION_BYTES)) ||
	    count > EPAPER_UC_SLOT_SIZE ||
	    (count > room && memchr_inv(groups + room, 0, count - room)))
		errx(EXIT_FAILURE,
		     "%s: the table for 0x%02x has %zu bytes, but takes up to %zu in groups of 6; check the paste and --panel",
		     path, FIRST_OPCODE + slot, table->count, room);
	if (memchr_inv(first ? table->bytes : groups + count, 0, options))
		errx(EXIT_FAILURE,
		     "%s: VCOM's table has options in its %s two bytes, which the driver does not send",
		     path, first ? "first" : "last");
	memcpy(lut + slot * EPAPER_UC_SLOT_SIZE, groups, count);
}

/* Their names are no guide: Waveshare sends lut_bb where lut_wb belongs. */
void import_slots(struct epaper_waveform *waveform, const struct epaper_glass *glass, char *text,
		  const char *path, GString *assumed)
{
	bool two = glass->controller->lut_format == EPAPER_LUT_UC8175;
	int count = 0, slot = two ? EPAPER_UC_WK : EPAPER_UC_VCOM, i;
	struct table tables[MOST_TABLES + 1];
	char *rest = text;

	for (; rest; count++)
		if (!table_parse_next(&tables[MIN(count, MOST_TABLES)], &rest, text))
			errx(EXIT_FAILURE, "%s: %s", path, tables[MIN(count, MOST_TABLES)].why);
	/* Glass with three inks has no use for the table of white that stays white. */
	if (two ? count != 2 : count < EPAPER_LUT_TABLES - !!glass->inks || count > MOST_TABLES)
		errx(EXIT_FAILURE,
		     "%s: the %s takes the tables for 0x%02x to 0x24, and this file has %d; paste those of one waveform, in that order",
		     path, glass->controller->name, FIRST_OPCODE + slot, count);

	g_string_append_printf(assumed, "Assumed for %s:", path);
	for (i = 0; slot < EPAPER_LUT_TABLES; i++, slot++) {
		slot += slot == EPAPER_UC_WW && count < EPAPER_LUT_TABLES;
		fill_slot(waveform->lut, glass, slot, &tables[i], path);
		if (!*tables[i].name)
			snprintf(tables[i].name, sizeof(tables[i].name), "table %d", i + 1);
		g_string_append_printf(assumed, "%s %s to 0x%02x", i ? "," : "", tables[i].name,
				       FIRST_OPCODE + slot);
	}
	g_string_append(assumed, count == MOST_TABLES ? "; the border's is left out\n" : "\n");
}
