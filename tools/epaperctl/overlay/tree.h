/* SPDX-License-Identifier: GPL-2.0-only */
/* A board's device tree, and its GPIO lines. A node is its offset, and negative for none. */
#ifndef TREE_H
#define TREE_H

#include <glib.h>
#include <libfdt.h>
#include <linux/kernel.h>

struct line {
	int chip;
	u32 offset;
};

/* A line that a node takes */
struct use {
	struct line line;
	int node;
};

/* An Allwinner chip has all its banks, and names a line by two cells. */
#define LINES_IN_A_BANK	32

/* tree.c. Strings last until the program ends. */
const void *tree_load(const char *path);
const char *tree_string(const void *fdt, int node, const char *property, int index);
const char *tree_path(const void *fdt, int node);
const char *tree_label(const void *fdt, int node);
const char *tree_name(const void *fdt, int node);
const char *tree_list(const void *fdt, bool (*is_wanted)(const void *fdt, int node));
int tree_find(const void *fdt, const char *name);
bool tree_matches(const void *fdt, int node, const char *pattern);
int tree_next_match(const void *fdt, int node, const char *pattern);
bool tree_is_enabled(const void *fdt, int node);
u32 tree_cell(const void *fdt, int node, const char *property, int index, u32 otherwise);
int tree_referent(const void *fdt, int node, const char *property, int index);

/* lines.c. Each array is of struct use. */
struct line line_find(const void *fdt, const char *name);
int line_cells(const void *fdt, int chip);
void uses_of_list(const void *fdt, int node, const char *property, GArray *uses);
void uses_of_group(const void *fdt, int group, int node, GArray *uses);
void uses_of_pins(const void *fdt, int node, GArray *uses);
void uses_of_node(const void *fdt, int node, GArray *uses);

/* socs.c: what is known of Allwinner's, Rockchip's and Amlogic's pin controllers */
enum soc { ALLWINNER, ROCKCHIP, OTHER_SOC };

enum soc soc_of(const void *fdt, int chip);
struct line soc_line(const void *fdt, const char *name);
int rockchip_bank(const void *fdt, u32 number);
u32 rockchip_number(const void *fdt, int chip);
const char *soc_line_example(const void *fdt);
const char *soc_pins_example(const void *fdt);

/* buses.c */
int bus_find(const void *fdt, const char *name, bool no_flash);
int bus_group_find(const void *fdt, const char *name);
__noreturn void bus_ask_for_pins(const void *fdt, const char *why);

#define HEADER_GPIOS	28

/**
 * struct header - A board with a Raspberry Pi's 40 pins
 * @compatible: A pattern for one of the board's
 * @bus: What spi= would be for the bus on pins 19, 21 and 23
 * @bus_pins: What spi_pins= would be
 * @lines: The line on each pin that is a GPIO on a Raspberry Pi, in the order of the pins
 */
struct header {
	const char *compatible, *bus, *bus_pins, *lines[HEADER_GPIOS];
};

/* headers.c. A line's name is NULL if the pin has none. */
const struct header *header_of(const void *fdt);
unsigned int header_pin(unsigned int gpio);
const char *header_line(const struct header *header, unsigned int gpio);

#endif
