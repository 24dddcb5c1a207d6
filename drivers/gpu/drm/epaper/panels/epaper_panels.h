/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_PANELS_H
#define EPAPER_PANELS_H

#include "epaper_glass.h"

/* First compatible of a panel that the device tree itself describes */
#define EPAPER_GENERIC_COMPATIBLE	"epaper-panel"

/**
 * struct epaper_panel - A name that people know a glass by: a board, or a part number
 * @name: As on command lines and as the overlay's parameter
 * @compatible: Its first compatible
 * @glass: Its glass
 */
struct epaper_panel {
	const char *name;
	const char *compatible;
	const struct epaper_glass *glass;
};

/* What a family's file of data holds. Each list ends with NULL, or with no name. */
struct epaper_catalogue {
	const struct epaper_controller *const *controllers;
	const struct epaper_panel *panels;
};

extern const struct epaper_catalogue epaper_ssd16xx_catalogue, epaper_uc81xx_catalogue;
extern const struct epaper_catalogue epaper_colour_catalogue;

/* Both count through all the families, and return NULL after the last. */
const struct epaper_controller *epaper_controller_at(unsigned int index);
const struct epaper_panel *epaper_panel_at(unsigned int index);

#endif
