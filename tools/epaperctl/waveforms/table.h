/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TABLE_H
#define TABLE_H

#include <linux/types.h>

struct table {
	u8 bytes[256];
	size_t count;		/* may be more than the bytes that were kept */
	char name[40];		/* of its array, if it has one */
	char why[160];
};

/* Makes a file's bytes ASCII text without comments, in place. They need room for one more. */
void table_clean(char *text, size_t size);
/* These take such text. The library is Pimoroni's inky.py, whose tables have names. */
bool table_is_library(const char *text);
bool table_parse(struct table *table, char *text, const char *name);
/* Takes the first of several, and moves @text past it; or to NULL after the last. */
bool table_parse_next(struct table *table, char **text, const char *start);

#endif
