/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line, and the commands. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "cli.h"
#include "waveforms/import.h"

struct options {
	char **operands;
	int count;
	const char *panel, *preview, *output, *registers, *table_name, *dtb;
	GPtrArray *shaping;	/* the library's options, and NULL */
	bool no_wait, json;
	int timeout;		/* seconds, or 0 for none */
	struct table_option tables[EPAPER_FILE_MAX_COUNT];
	int table_count;
};

/* show.c */
int cmd_show(const struct options *options);
int cmd_clear(const struct options *options);
int cmd_testcard(const struct options *options);

/* control.c */
int cmd_list(const struct options *options);
int cmd_status(const struct options *options);
int cmd_get(const struct options *options);
int cmd_set(const struct options *options);
int cmd_refresh(const struct options *options);
int cmd_wait(const struct options *options);
const char *get_control(struct epaper *panel, const char *name);
void await_glass(struct epaper *panel, enum epaper_until until, int timeout);

int cmd_console(const struct options *options);
int cmd_detect(const struct options *options);
int cmd_doctor(const struct options *options);
int doctor_examine(FILE *stream);
int cmd_overlay(const struct options *options);
int cmd_report(const struct options *options);
int cmd_run(const struct options *options);
int cmd_panels(const struct options *options);
int cmd_waveform(const struct options *options);

#endif
