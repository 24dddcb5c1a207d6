// SPDX-License-Identifier: GPL-2.0-only
/* Choose a panel's bus, select and lines on a board, and refuse what is taken. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "base/cleanup.h"
#include "plan.h"

#define MAX_SELECTS	32

static GArray *new_uses(void)
{
	return g_array_new(FALSE, FALSE, sizeof(struct use));
}

static struct use *use_at(GArray *uses, guint index)
{
	return &g_array_index(uses, struct use, index);
}

static bool same_line(struct line a, struct line b)
{
	return a.chip >= 0 && a.chip == b.chip && a.offset == b.offset;
}

static bool has_line(GArray *uses, struct line line)
{
	guint i;

	for (i = 0; i < uses->len; i++)
		if (same_line(use_at(uses, i)->line, line))
			return true;
	return false;
}

static void take_header_pin(struct plan *plan, enum signal signal, unsigned int gpio)
{
	const struct header *header = header_of(plan->fdt);
	const char *name = header ? header_line(header, gpio) : NULL;

	if (!header)
		errx(EXIT_FAILURE,
		     "this board's header is not known, so give %s_pin= a line: its name, or CHIP:OFFSET",
		     signal_names[signal]);
	if (!header_pin(gpio))
		errx(EXIT_FAILURE,
		     "a number in %s_pin= is a Raspberry Pi's for a pin of the header, 0 to 27; give this board's own as CHIP:OFFSET",
		     signal_names[signal]);
	if (!name)
		errx(EXIT_FAILURE,
		     "%s is on pin %u, which is no GPIO on this board; wire it to another, and name that in %s_pin=",
		     signal_names[signal], header_pin(gpio), signal_names[signal]);
	plan->line[signal] = line_find(plan->fdt, name);
	plan->name[signal] = g_strdup_printf("%s, pin %u", name, header_pin(gpio));
}

/* Off the header, a HAT's select is the bus's own, and its supply is not switched. */
static bool needs_hats_pin(const struct plan *plan, enum signal signal)
{
	const struct request *request = plan->request;

	if (signal == SELECT && !plan->header && !request->panel.glass->two_selects)
		return false;
	return request->wiring.gpio[signal] && (signal != POWER || header_of(plan->fdt));
}

static void choose_line(struct plan *plan, enum signal signal)
{
	const char *name = plan->request->line[signal];
	guint64 gpio;

	plan->line[signal].chip = -1;
	if (name && g_ascii_string_to_unsigned(name, 10, 0, G_MAXUINT, &gpio, NULL)) {
		take_header_pin(plan, signal, gpio);
	} else if (name) {
		plan->line[signal] = line_find(plan->fdt, name);
		plan->name[signal] = name;
	} else if (needs_hats_pin(plan, signal)) {
		take_header_pin(plan, signal, plan->request->wiring.gpio[signal]);
	} else if (signal == POWER && plan->request->wiring.gpio[POWER]) {
		warnx("note: if the panel's board has a PWR pin, name it in power_pin= or wire it to 3.3 V");
	}
}

static bool is_spidev(const void *fdt, int node)
{
	return g_str_has_prefix(fdt_get_name(fdt, node, NULL), "spidev") ||
	       tree_matches(fdt, node, "spi-?dev|^rohm,dh2228fv$");
}

static bool is_flash(const void *fdt, int node)
{
	return tree_matches(fdt, node, "^(jedec,spi-nor|spi-nand)$");
}

/* A disabled flash may still be wired, and a panel's opcodes can erase it. */
static u32 select_of(const struct plan *plan, int node)
{
	const void *fdt = plan->fdt;

	return tree_is_enabled(fdt, node) || (is_flash(fdt, node) && !plan->request->no_flash) ?
	       tree_cell(fdt, node, "reg", 0, ~0U) : ~0U;
}

/* Returns the device, other than spidev, that has this select. */
static int device_at(const struct plan *plan, u32 select)
{
	int child;

	fdt_for_each_subnode(child, plan->fdt, plan->bus)
		if (select_of(plan, child) == select && !is_spidev(plan->fdt, child))
			break;
	return child;
}

static int first_device(const struct plan *plan)
{
	int device = -1;
	u32 select;

	for (select = 0; select < MAX_SELECTS && device < 0; select++)
		device = device_at(plan, select);
	return device;
}

static __noreturn void refuse(const struct plan *plan, const char *what, int user, const char *cure)
{
	const char *path = tree_path(plan->fdt, user);

	if (strstr(path, "epaper"))
		errx(EXIT_FAILURE,
		     "%s is in use by %s, of an earlier overlay. Name the board's own tree with --dtb, or take that overlay out of the boot loader's list; scripts/install replaces only its own",
		     what, path);
	if (is_flash(plan->fdt, user))
		errx(EXIT_FAILURE,
		     "%s is in use by %s, which the panel's commands could erase; %s%s", what, path,
		     cure, tree_is_enabled(plan->fdt, user) ? "" :
			   ". If that chip is not fitted, add no_flash");
	errx(EXIT_FAILURE, "%s is in use by %s; %s. Or disable that, if the board can do without it",
	     what, path, cure);
}

/* A line can be any select, so it becomes the first that is free. The others keep theirs. */
static void choose_select(struct plan *plan)
{
	struct use none = { { -1 } };
	u32 i;

	plan->select = plan->request->select;
	if (plan->line[SELECT].chip < 0) {
		if (device_at(plan, plan->select) >= 0)
			refuse(plan, "the bus's select", device_at(plan, plan->select),
			       "choose another with select=, or another bus with spi=");
		return;
	}
	for (plan->select = 0; device_at(plan, plan->select) >= 0; plan->select++)
		;
	plan->selects = new_uses();
	if (plan->shared)
		uses_of_list(plan->fdt, plan->bus, "cs-gpios", plan->selects);
	while (plan->selects->len <= plan->select)
		g_array_append_val(plan->selects, none);
	for (i = 0; i < plan->selects->len; i++)
		if (device_at(plan, i) < 0)
			*use_at(plan->selects, i) = none;

	/* With any line, Rockchip's driver also asserts the bus's own first select. */
	if (plan->select && use_at(plan->selects, 0)->line.chip < 0 &&
	    tree_matches(plan->fdt, plan->bus, "^rockchip,"))
		refuse(plan, "select 0, which this SoC asserts along with any cs_pin,",
		       device_at(plan, 0), "use select=1 instead, or another bus with spi=");
}

/* Once the selects are others, no spidev has its own any more. */
static void evict_spidev(struct plan *plan)
{
	int child;

	plan->evicted = g_array_new(FALSE, FALSE, sizeof(int));
	fdt_for_each_subnode(child, plan->fdt, plan->bus)
		if (is_spidev(plan->fdt, child) && tree_is_enabled(plan->fdt, child) &&
		    (plan->selects || select_of(plan, child) == plan->select))
			g_array_append_val(plan->evicted, child);
}

/* @words is a pin group of the tree's, or FUNCTION:PIN:PIN... */
static void read_pins(struct plan *plan, const char *words, GArray *pins)
{
	const void *fdt = plan->fdt;
	char **name;

	if (!strchr(words, ':')) {
		plan->group = bus_group_find(fdt, words);
		uses_of_group(fdt, plan->group, plan->bus, pins);
		return;
	}
	plan->new_pins = g_strsplit(words, ":", 0);
	for (name = plan->new_pins + 1; *name; name++) {
		struct use use = { soc_line(fdt, *name), plan->bus };
		enum soc soc = soc_of(fdt, use.line.chip);

		if (soc == OTHER_SOC)
			bus_ask_for_pins(fdt, g_strdup_printf("the pin '%s' is not known", *name));
		if (!g_regex_match_simple(soc == ROCKCHIP ? "^[1-9]\\d?\\z" : "^[a-z]\\w*\\z",
					  *plan->new_pins, G_REGEX_RAW, 0))
			errx(EXIT_FAILURE,
			     "spi_pins= starts with the pins' function: a number on Rockchip, and else a name such as spi1");
		g_array_append_val(pins, use);
	}
	if (pins->len < 2)
		bus_ask_for_pins(fdt, "a bus needs at least MOSI and its clock");
}

/* Returns the lines that the bus will have. */
static GArray *choose_pins(struct plan *plan, const char *words)
{
	GArray *own = new_uses(), *wanted = new_uses();
	guint i;

	plan->group = -1;
	uses_of_pins(plan->fdt, plan->bus, own);
	if (!words && !tree_is_enabled(plan->fdt, plan->bus) &&
	    !fdt_getprop(plan->fdt, plan->bus, "pinctrl-0", NULL))
		bus_ask_for_pins(plan->fdt, "the tree gives that bus no pins");
	if (!words)
		return own;
	read_pins(plan, words, wanted);
	if (!plan->shared)
		return wanted;

	for (i = 0; i < wanted->len; i++)
		if (!has_line(own, use_at(wanted, i)->line))
			refuse(plan, "the bus, on other pins,", first_device(plan),
			       "choose another with spi=");
	plan->group = -1;
	plan->new_pins = NULL;
	return own;
}

/* What will be in use once the overlay is applied, but for the panel's lines and the bus's pins */
static GArray *others_uses(const struct plan *plan)
{
	GArray *uses = new_uses();
	guint i;
	int child;

	uses_of_node(plan->fdt, 0, uses);
	for (i = uses->len; i--;)
		if (use_at(uses, i)->node == plan->bus)
			g_array_remove_index(uses, i);
	fdt_for_each_subnode(child, plan->fdt, plan->bus)
		uses_of_node(plan->fdt, child, uses);
	if (!plan->selects)
		uses_of_list(plan->fdt, plan->bus, "cs-gpios", uses);
	for (i = 0; plan->selects && i < plan->selects->len; i++) {
		struct use use = { use_at(plan->selects, i)->line, device_at(plan, i) };

		g_array_append_val(uses, use);
	}
	return uses;
}

static void check_signal(const struct plan *plan, enum signal signal, GArray *uses, GArray *pins)
{
	char *what __free(text) = g_strdup_printf("%s (%s)", signal_names[signal],
						  plan->name[signal]);
	char *cure __free(text) = g_strdup_printf("name another line in %s_pin=%s",
						  signal_names[signal], signal != POWER ? "" :
						  ", or add no_power if the board has no PWR pin");
	guint i;

	for (i = 0; i < uses->len; i++)
		if (same_line(use_at(uses, i)->line, plan->line[signal]))
			refuse(plan, what, use_at(uses, i)->node, cure);
	if (has_line(pins, plan->line[signal]))
		errx(EXIT_FAILURE, "%s is one of the bus's own pins; %s%s", what, cure,
		     signal == SELECT ? ". If it is the bus's own select, give select=0 instead" : "");
	for (i = 0; i < signal; i++)
		if (same_line(plan->line[i], plan->line[signal]))
			errx(EXIT_FAILURE, "%s is the line of %s too; %s", what, signal_names[i],
			     cure);
}

static void check_lines(const struct plan *plan, GArray *pins)
{
	GArray *uses = others_uses(plan);
	guint i;

	for (i = 0; i < SIGNALS; i++)
		if (plan->line[i].chip >= 0)
			check_signal(plan, i, uses, pins);
	for (i = 0; i < uses->len; i++)
		if (has_line(pins, use_at(uses, i)->line) && use_at(uses, i)->node != plan->bus)
			refuse(plan, "a pin of the bus", use_at(uses, i)->node,
			       "choose other pins with spi= and spi_pins=");
}

/* Most SoCs can put a bus on several sets of pins, and the tree's need not be the header's. */
static void note_pins(const struct plan *plan)
{
	const char *words = plan->shared ? NULL : plan->request->bus_pins;
	GString *names = g_string_new(words);
	const void *fdt = plan->fdt;
	int group, i;

	for (i = 0; !words && (group = tree_referent(fdt, plan->bus, "pinctrl-0", i)) > 0; i++)
		g_string_append_printf(names, "%s%s", i ? " " : "", tree_name(fdt, group));
	warnx("note: check that the bus's pins (%s) are those that are wired%s; spi_pins= names others",
	      names->len ? names->str : "as the boot loader left them",
	      plan->selects ? "" : ", and that its select is among them");
	g_string_free(names, TRUE);
}

struct plan plan_make(const void *fdt, const struct request *request)
{
	const struct header *header = header_of(fdt);
	struct plan plan = { fdt, request };
	enum signal signal;
	GArray *pins;

	plan.bus = bus_find(fdt, request->bus ?: header ? header->bus : NULL, request->no_flash);
	if (header && plan.bus == tree_find(fdt, header->bus) && !request->own_select)
		plan.header = header;
	for (signal = 0; signal < SIGNALS; signal++)
		choose_line(&plan, signal);
	plan.shared = first_device(&plan) >= 0;
	pins = choose_pins(&plan, request->bus_pins ?: plan.header ? header->bus_pins : NULL);
	choose_select(&plan);
	evict_spidev(&plan);
	check_lines(&plan, pins);
	if (plan.shared && request->panel.glass->two_selects)
		refuse(&plan, "the bus, which a panel with two selects needs to itself,",
		       first_device(&plan), "choose another with spi=");
	if (!plan.header || request->bus_pins)
		note_pins(&plan);
	return plan;
}
