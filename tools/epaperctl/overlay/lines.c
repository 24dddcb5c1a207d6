// SPDX-License-Identifier: GPL-2.0-only
/* Find a GPIO line by its name, and the lines that a node takes. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "base/cleanup.h"
#include "tree.h"

static bool is_chip(const void *fdt, int node)
{
	return fdt_getprop(fdt, node, "gpio-controller", NULL);
}

static __noreturn void refuse_line(const void *fdt, const char *name, const char *why)
{
	const char *example = soc_line_example(fdt);

	errx(EXIT_FAILURE,
	     "'%s' %s. Name a line as gpioinfo does, %s%s%sor as CHIP:OFFSET with one of these chips:%s",
	     name, why, example ? "as its SoC does (" : "", example ?: "", example ? "), " : "",
	     tree_list(fdt, is_chip));
}

/* "pin-11" and "GPIO3_A1" both stand for "pin-11 [GPIO3_A1]". */
static bool is_named(const char *whole, const char *name)
{
	char **parts __free(words) = g_strsplit_set(whole, "[]/", 0);
	char **part;

	for (part = parts; *part; part++)
		if (!strcmp(g_strstrip(*part), name))
			return true;
	return !strcmp(whole, name);
}

static struct line line_by_name(const void *fdt, const char *name)
{
	struct line found = { -1 };
	const char *own;
	int node, i;

	for (node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL)) {
		for (i = 0; (own = tree_string(fdt, node, "gpio-line-names", i)); i++) {
			if (!is_named(own, name))
				continue;
			if (found.chip >= 0)
				refuse_line(fdt, name, "is the name of several lines");
			found = (struct line){ node, i };
		}
	}
	return found;
}

static struct line line_by_offset(const void *fdt, const char *name)
{
	char *chip_name __free(text) = g_strdup(name);
	char *colon = strrchr(chip_name, ':');
	int chip = -1;
	guint64 offset;
	u32 count;

	if (colon) {
		*colon = '\0';
		chip = tree_find(fdt, chip_name);
	}
	if (g_str_has_prefix(name, "gpiochip"))
		refuse_line(fdt, name, "has a chip's number, which can change from boot to boot");
	if (!is_chip(fdt, chip) ||
	    !g_ascii_string_to_unsigned(colon + 1, 10, 0, G_MAXUINT16, &offset, NULL))
		refuse_line(fdt, name, "is no line of this board");
	count = tree_cell(fdt, chip, "ngpios", 0,
			  soc_of(fdt, chip) == ROCKCHIP ? LINES_IN_A_BANK : G_MAXUINT16);
	if (offset >= count)
		errx(EXIT_FAILURE, "there is no line %s: that chip has %u", name, count);
	return (struct line){ chip, offset };
}

/* Returns how many cells name a line of @chip, its flags included. */
int line_cells(const void *fdt, int chip)
{
	return MIN(tree_cell(fdt, chip, "#gpio-cells", 0, 2), 16);
}

struct line line_find(const void *fdt, const char *name)
{
	struct line line = soc_line(fdt, name);

	if (line.chip < 0)
		line = line_by_name(fdt, name);
	if (line.chip < 0)
		line = line_by_offset(fdt, name);
	if (line_cells(fdt, line.chip) != (soc_of(fdt, line.chip) == ALLWINNER ? 3 : 2))
		errx(EXIT_FAILURE,
		     "%s names its lines in a way that is not known here; write this overlay by hand, after dt-bindings/epaper-panel.yaml",
		     tree_path(fdt, line.chip));
	if (!tree_is_enabled(fdt, line.chip))
		errx(EXIT_FAILURE, "%s is on %s, which is disabled; choose another line", name,
		     tree_path(fdt, line.chip));
	return line;
}

static void add_use(GArray *uses, struct line line, int node)
{
	struct use use = { line, node };

	g_array_append_val(uses, use);
}

/* The line whose cells start at @index. Those of an interrupt are alike. */
static struct line line_at(const void *fdt, int chip, int node, const char *property, int index)
{
	u32 offset = tree_cell(fdt, node, property, index, ~0U);

	if (chip >= 0 && line_cells(fdt, chip) == 3)
		offset = offset * LINES_IN_A_BANK + tree_cell(fdt, node, property, index + 1, 0);
	return (struct line){ chip, offset };
}

static int cells_in(const void *fdt, int node, const char *property)
{
	int size;

	return fdt_getprop(fdt, node, property, &size) ? size / 4 : 0;
}

/* A list of phandles, each with its cells. An empty entry gives a line on no chip. */
void uses_of_list(const void *fdt, int node, const char *property, GArray *uses)
{
	const char *cells = strcmp(property, "interrupts-extended") ? "#gpio-cells" :
								      "#interrupt-cells";
	int at = 0, chip;

	while (at < cells_in(fdt, node, property)) {
		chip = tree_referent(fdt, node, property, at++);
		add_use(uses, line_at(fdt, chip, node, property, at), node);
		at += MIN(tree_cell(fdt, chip, cells, 0, 0), 16);
	}
}

/* A list of cells alone, all on @chip */
static void uses_on_chip(const void *fdt, int chip, int node, const char *property, GArray *uses)
{
	int at;

	for (at = 0; is_chip(fdt, chip) && at < cells_in(fdt, node, property);
	     at += MAX(line_cells(fdt, chip), 1))
		add_use(uses, line_at(fdt, chip, node, property, at), node);
}

void uses_of_group(const void *fdt, int group, int node, GArray *uses)
{
	const char *name, *names = fdt_getprop(fdt, group, "pins", NULL) ? "pins" : "groups";
	int child, i;

	if (group < 0)
		return;
	for (i = 0; (name = tree_string(fdt, group, names, i)); i++)
		add_use(uses, soc_line(fdt, name), node);
	for (i = 0; i < cells_in(fdt, group, "rockchip,pins"); i += 4)
		add_use(uses, (struct line){
			rockchip_bank(fdt, tree_cell(fdt, group, "rockchip,pins", i, 0)),
			tree_cell(fdt, group, "rockchip,pins", i + 1, 0)
		}, node);
	for (i = 0; i < cells_in(fdt, group, "brcm,pins"); i++)
		add_use(uses, line_at(fdt, fdt_parent_offset(fdt, group), group, "brcm,pins", i),
			node);
	fdt_for_each_subnode(child, fdt, group)
		uses_of_group(fdt, child, node, uses);
}

void uses_of_pins(const void *fdt, int node, GArray *uses)
{
	int i;

	for (i = 0; i < cells_in(fdt, node, "pinctrl-0"); i++)
		uses_of_group(fdt, tree_referent(fdt, node, "pinctrl-0", i), node, uses);
}

static bool lists_lines(const char *name)
{
	return g_regex_match_simple("^(?!.*nr-gpio)(.*[-,_])?gpios?$|^interrupts-extended$", name,
				    G_REGEX_RAW, 0);
}

/* With its children, as far as they are enabled */
void uses_of_node(const void *fdt, int node, GArray *uses)
{
	int property, child;
	const char *name;

	if (!tree_is_enabled(fdt, node))
		return;
	if (fdt_getprop(fdt, node, "gpio-hog", NULL)) {
		uses_on_chip(fdt, fdt_parent_offset(fdt, node), node, "gpios", uses);
		return;
	}
	fdt_for_each_property_offset(property, fdt, node)
		if (fdt_getprop_by_offset(fdt, property, &name, NULL) && lists_lines(name))
			uses_of_list(fdt, node, name, uses);
	uses_on_chip(fdt, tree_referent(fdt, node, "interrupt-parent", 0), node, "interrupts",
		     uses);
	uses_of_pins(fdt, node, uses);
	fdt_for_each_subnode(child, fdt, node)
		uses_of_node(fdt, child, uses);
}
