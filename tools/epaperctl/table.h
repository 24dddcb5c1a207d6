/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TABLE_H
#define TABLE_H

#include <linux/types.h>

#define TABLE_MAX_TEXT	(256 * 1024)

struct table {
	u8 bytes[256];
	size_t count;		/* may be more than the bytes that were kept */
	char why[160];
};

/* Reads a pasted table, and scribbles on @text, which has room for one more byte. */
bool table_parse(struct table *table, char *text, size_t size);

#endif
