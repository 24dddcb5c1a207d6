// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer's entry for epaperctl's reader of pasted tables. */

#include <stdlib.h>
#include <string.h>

#include <linux/kernel.h>

#include "waveforms/table.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	char *text = memcpy(malloc(size + 1), data, size);
	struct table table = {};
	char *copy, *rest;

	table_clean(text, size);
	copy = strdup(text);
	for (rest = copy; rest && table_parse_next(&table, &rest, copy);)
		assert(table.count && table.count <= size);
	free(copy);

	if (table_parse(&table, text, table_is_library(text) ? "red" : NULL))
		assert(table.count && table.count <= size);
	else
		assert(*table.why);
	free(text);
	return 0;
}
