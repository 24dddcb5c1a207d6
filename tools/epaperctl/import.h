/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IMPORT_H
#define IMPORT_H

#include <glib.h>

#include "epaperctl.h"

struct table_option;

/* Adds a line to @assumed for each thing that the user's files and options did not say. */
void import_waveform(struct epaper_waveform *waveform, const struct table_option *source,
		     const struct epaper_panel *panel, const struct options *options,
		     GString *assumed);

#endif
