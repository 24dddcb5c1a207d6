// SPDX-License-Identifier: GPL-2.0-only
/* Find an SPI bus or a pin group by its name, or else list those that the board has. */

#include <err.h>
#include <stdlib.h>

#include "base/cleanup.h"
#include "tree.h"

#define FLASH_HOST	"sfc|spifc|flexspi|[-,][foq]spi|quadspi|-nor|snand"

static bool matches(const char *pattern, const char *text)
{
	return g_regex_match_simple(pattern, text, G_REGEX_RAW, 0);
}

static bool is_bus(const void *fdt, int node)
{
	return node > 0 && tree_cell(fdt, node, "#size-cells", 0, 1) == 0 &&
	       fdt_getprop(fdt, node, "compatible", NULL) && !tree_matches(fdt, node, FLASH_HOST) &&
	       (matches("^spi(\\d*@|-gpio|-?\\d*$)", fdt_get_name(fdt, node, NULL)) ||
		matches("^spi\\d+$", tree_name(fdt, node)));
}

static bool has_property(const void *fdt, int node, const char *pattern)
{
	const char *name;
	int property;

	fdt_for_each_property_offset(property, fdt, node)
		if (fdt_getprop_by_offset(fdt, property, &name, NULL) && matches(pattern, name))
			return true;
	return false;
}

/* It names pins, or has children that do. Those of Rockchip's are groups themselves. */
static bool is_group(const void *fdt, int node)
{
	int child;

	if (node <= 0 || fdt_getprop(fdt, node, "compatible", NULL))
		return false;
	fdt_for_each_subnode(child, fdt, node)
		if (has_property(fdt, child, "^(pins|groups|pinmux)$"))
			return true;
	return has_property(fdt, node, "(^|,)(pins|groups|pinmux)$");
}

static bool is_spi_group(const void *fdt, int node)
{
	return is_group(fdt, node) && matches("spi", fdt_get_name(fdt, node, NULL));
}

/* Takes more than it lists, since not every tree calls its buses so. */
int bus_find(const void *fdt, const char *name, bool no_flash)
{
	int bus = name ? tree_find(fdt, name) : -1;

	if (!name && tree_matches(fdt, 0, "^raspberrypi,"))
		errx(EXIT_FAILURE,
		     "a Raspberry Pi takes dtoverlay=epaper,PANEL in config.txt; for another way of booting, name the bus and the lines");
	if (!name)
		errx(EXIT_FAILURE,
		     "the header of this board (%s) is not known, so name its bus and its lines, as in PANEL,spi=BUS,dc_pin=LINE,reset_pin=LINE,busy_pin=LINE. Its buses:%s",
		     tree_string(fdt, 0, "model", 0) ?: "unnamed", tree_list(fdt, is_bus));
	if (bus <= 0 || tree_cell(fdt, bus, "#size-cells", 0, 0) ||
	    matches("^(i2c|serial|pinctrl|mmc)", fdt_get_name(fdt, bus, NULL)))
		errx(EXIT_FAILURE,
		     "this board has no SPI bus '%s' for a panel; give spi= one of its buses:%s",
		     name, tree_list(fdt, is_bus));
	if (!no_flash && tree_matches(fdt, bus, FLASH_HOST))
		errx(EXIT_FAILURE,
		     "%s looks like a flash's controller. If it is a plain SPI bus with no flash, add no_flash; or else give spi= one of the board's buses:%s",
		     name, tree_list(fdt, is_bus));
	return bus;
}

void bus_ask_for_pins(const void *fdt, const char *why)
{
	const char *example = soc_pins_example(fdt);

	errx(EXIT_FAILURE, "%s. %s%s, or give spi_pins= one of the tree's pin groups:%s", why,
	     example ? "Name FUNCTION:MOSI:MISO:CLOCK[:SELECT], as in spi_pins=" :
		       "Apply the board's own overlay for that bus first",
	     example ?: "", tree_list(fdt, is_spi_group));
}

int bus_group_find(const void *fdt, const char *name)
{
	char *why __free(text) = g_strdup_printf("'%s' is no pin group of this tree", name);
	int group = tree_find(fdt, name);

	if (!is_group(fdt, group))
		bus_ask_for_pins(fdt, why);
	return group;
}
