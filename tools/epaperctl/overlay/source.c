// SPDX-License-Identifier: GPL-2.0-only
/* Write a plan as the source of an overlay. */

#include <string.h>

#include "base/cleanup.h"
#include "plan.h"

/**
 * struct writer - An overlay in the making
 * @plan: What it says
 * @fdt: The board's tree
 * @fragments: Each one's target and contents
 * @checks: How many of the first of them only make references safe
 * @labels: The number of the next label for a node of the board's
 * @references: How each node of the board's is referred to, by its offset
 * @tag: Sets the names of its nodes apart from those of another panel's overlay
 */
struct writer {
	const struct plan *plan;
	const void *fdt;
	GPtrArray *fragments;
	guint checks, labels;
	GHashTable *references;
	char *tag;
};

/* Text stays text, in a string or in a comment. */
static const char *quoted(const char *text)
{
	char *escaped __free(text) = g_strescape(text, NULL);
	char *whole __free(text) = g_strdup_printf("\"%s\"", escaped);

	return g_intern_string(whole);
}

#define say	g_string_append_printf

/* Returns its source, for the caller to add its contents to. @at is its place, or -1. */
static GString *new_fragment(struct writer *writer, int at)
{
	GString *fragment = g_string_new(NULL);

	g_ptr_array_insert(writer->fragments, at, fragment);
	return fragment;
}

static GString *extend(struct writer *writer, int node)
{
	const char *label = tree_label(writer->fdt, node);
	GString *fragment = new_fragment(writer, -1);

	if (label)
		say(fragment, "target = <&%s>;\n", label);
	else
		say(fragment, "target-path = %s;\n", quoted(tree_path(writer->fdt, node)));
	say(fragment, "__overlay__ {\n");
	return fragment;
}

/*
 * A phandle's number holds for one build of a tree. So a mark, which does nothing, is put on
 * the node of that number and then looked for at the node's path. If those differ, the
 * overlay does not apply. The mark has a name that the node's binding allows.
 */
static char *checked_phandle(struct writer *writer, int node, u32 phandle)
{
	char *mark __free(text) = g_strdup_printf("epaper-check%u-%s", phandle,
						  soc_of(writer->fdt, node) == ALLWINNER ?
						  "pins" : "hog");
	char *path __free(text) = g_strconcat(tree_path(writer->fdt, node), "/", mark, NULL);

	say(new_fragment(writer, writer->checks++),
	    "// This and the next fail on a tree whose phandles are others.\n"
	    "target = <%#x>;\n__overlay__ {\n%s {\nstatus = \"disabled\";\n};\n", phandle, mark);
	say(new_fragment(writer, writer->checks++), "target-path = %s;\n__overlay__ {\n",
	    quoted(path));
	return g_strdup_printf("%#x", phandle);
}

/* Only for a node that has none: U-Boot would replace it, and break all that refers to it. */
static char *new_phandle(struct writer *writer, int node)
{
	char label[32];

	/* An earlier panel's overlay may have left its labels in the tree. */
	do
		snprintf(label, sizeof(label), "epaper_node%u", writer->labels++);
	while (tree_find(writer->fdt, label) >= 0);
	say(new_fragment(writer, writer->checks++), "target-path = %s;\n%s: __overlay__ {\n",
	    quoted(tree_path(writer->fdt, node)), label);
	return g_strconcat("&", label, NULL);
}

static const char *refer_to(struct writer *writer, int node)
{
	char *reference = g_hash_table_lookup(writer->references, GINT_TO_POINTER(node));
	const char *label = tree_label(writer->fdt, node);
	u32 phandle = fdt_get_phandle(writer->fdt, node);

	if (reference)
		return reference;
	reference = !phandle ? new_phandle(writer, node) :
		    label ? g_strconcat("&", label, NULL) : checked_phandle(writer, node, phandle);
	g_hash_table_insert(writer->references, GINT_TO_POINTER(node), reference);
	return reference;
}

static void say_line(struct writer *writer, GString *out, struct line line, u32 flags)
{
	if (line.chip < 0)
		say(out, "<0>");
	else if (line_cells(writer->fdt, line.chip) == 3)
		say(out, "<%s %u %u %u>", refer_to(writer, line.chip),
		    line.offset / LINES_IN_A_BANK, line.offset % LINES_IN_A_BANK, flags);
	else
		say(out, "<%s %u %u>", refer_to(writer, line.chip), line.offset, flags);
}

static void say_signal(struct writer *writer, GString *out, const char *property,
		       enum signal signal, u32 flags)
{
	if (writer->plan->line[signal].chip < 0)
		return;
	say(out, "%s = ", property);
	say_line(writer, out, writer->plan->line[signal], flags);
	say(out, ";\t// %s\n", quoted(writer->plan->name[signal]));
}

/* Rockchip's groups lie two deep, and refer to their bias. */
static void write_rockchip_group(struct writer *writer, const char *name, const char *bias,
				 const struct line *lines, int count, const char *function)
{
	const void *fdt = writer->fdt;
	GString *out = extend(writer, fdt_parent_offset(fdt, lines->chip));
	int i;

	say(out, "epaper_%s_bias: pcfg-%s-%s {\n%s;\n};\n", name, writer->tag, name, bias);
	say(out, "%s-%s {\nepaper_%s_pins: %s-%s-pins {\nrockchip,pins =", writer->tag, name, name,
	    writer->tag, name);
	for (i = 0; i < count; i++)
		say(out, "%s <%u %u %s &epaper_%s_bias>", i ? "," : "",
		    rockchip_number(fdt, lines[i].chip), lines[i].offset, function, name);
	say(out, ";\n};\n};\n");
}

static void write_bus_pins(struct writer *writer, char *const *words)
{
	int count = g_strv_length((char **)words) - 1, i;
	struct line *lines __free(memory) = g_new(struct line, count);
	GString *out;

	for (i = 0; i < count; i++)
		lines[i] = soc_line(writer->fdt, words[1 + i]);
	if (soc_of(writer->fdt, lines->chip) == ROCKCHIP) {
		write_rockchip_group(writer, "spi", "bias-disable", lines, count, *words);
		return;
	}
	out = extend(writer, lines->chip);
	say(out, "epaper_spi_pins: %s-spi-pins {\npins =", writer->tag);
	for (i = 1; i <= count; i++) {
		char *upper __free(text) = g_ascii_strup(words[i], -1);

		say(out, "%s %s", i > 1 ? "," : "", quoted(upper));
	}
	say(out, ";\nfunction = %s;\n};\n", quoted(*words));
}

/* Rockchip's GPIO driver ignores the bias in a line's flags. Returns whether it wrote a group. */
static bool write_busy_pin(struct writer *writer)
{
	const struct line *busy = &writer->plan->line[BUSY];
	u32 bias = writer->plan->request->wiring.busy_flags & ~ACTIVE_LOW;

	if (!bias || busy->chip < 0 || soc_of(writer->fdt, busy->chip) != ROCKCHIP)
		return false;
	write_rockchip_group(writer, "busy", bias == PULL_UP ? "bias-pull-up" :
			     bias == PULL_DOWN ? "bias-pull-down" : "bias-disable", busy, 1, "0");
	return true;
}

static void write_supply(struct writer *writer)
{
	GString *out = extend(writer, 0);

	say(out, "epaper_vcc: regulator-%s {\ncompatible = \"regulator-fixed\";\n", writer->tag);
	say(out, "regulator-name = \"%s-vcc\";\n", writer->tag);
	say_signal(writer, out, "gpio", POWER, 0);
	say(out, "enable-active-high;\n};\n");
}

static gboolean say_property(void *name, void *value, void *out)
{
	say(out, "%s%s;\n", (char *)name, (char *)value);
	return FALSE;
}

static void say_panel(struct writer *writer, GString *out, bool has_pins)
{
	const struct request *request = writer->plan->request;
	const struct epaper_panel *panel = &request->panel;

	say(out, "\nepaper@%x {\ncompatible = \"%s\", \"%s\";\nreg = <%u>;\n", writer->plan->select,
	    panel->compatible ?: EPAPER_GENERIC_COMPATIBLE, panel->glass->controller->compatible,
	    writer->plan->select);
	say(out, "spi-max-frequency = <%u>;\n", request->wiring.hz);
	say_signal(writer, out, "dc-gpios", DC, 0);
	say_signal(writer, out, "reset-gpios", RESET, ACTIVE_LOW);
	say_signal(writer, out, "busy-gpios", BUSY, request->wiring.busy_flags);
	say_signal(writer, out, "second-cs-gpios", SECOND_SELECT, ACTIVE_LOW);
	if (writer->plan->line[POWER].chip >= 0)
		say(out, "vcc-supply = <&epaper_vcc>;\n");
	if (has_pins)
		say(out, "pinctrl-names = \"default\";\npinctrl-0 = <&epaper_busy_pins>;\n");
	g_tree_foreach(request->properties, say_property, out);
	say(out, "};\n");
}

static void say_selects(struct writer *writer, GString *out)
{
	const struct plan *plan = writer->plan;
	guint i;

	say(out, "cs-gpios = ");
	for (i = 0; i < plan->selects->len; i++) {
		say(out, "%s", i ? ", " : "");
		say_line(writer, out, i == plan->select ? plan->line[SELECT] :
			 g_array_index(plan->selects, struct use, i).line, ACTIVE_LOW);
	}
	say(out, ";\t// %s\n", quoted(plan->name[SELECT]));
}

static void write_bus(struct writer *writer, bool panel_has_pins)
{
	const struct plan *plan = writer->plan;
	GString *out = extend(writer, plan->bus);

	say(out, "status = \"okay\";\n#address-cells = <1>;\n#size-cells = <0>;\n");
	if (plan->new_pins || plan->group >= 0)
		say(out, "pinctrl-names = \"default\";\npinctrl-0 = <%s>;\n",
		    plan->new_pins ? "&epaper_spi_pins" : refer_to(writer, plan->group));
	if (plan->selects)
		say_selects(writer, out);
	say_panel(writer, out, panel_has_pins);
}

/* By the braces that start or end its lines */
static void say_indented(GString *out, const char *text, int depth)
{
	char **lines __free(words) = g_strsplit(text, "\n", 0);
	char **line;

	for (line = lines; line[1]; line++) {
		depth -= **line == '}';
		say(out, "%.*s%s\n", **line ? depth : 0, "\t\t\t\t\t\t\t\t", *line);
		depth += g_str_has_suffix(*line, "{");
	}
}

static char *tag_of(const struct plan *plan)
{
	const char *name = fdt_get_name(plan->fdt, plan->bus, NULL);
	char *tag = g_strdup_printf("epaper-%s-cs%u", name, plan->select), *from, *to;

	for (from = tag, to = tag; *from; from++)
		if (g_ascii_isalnum(*from) || *from == '-')
			*to++ = g_ascii_tolower(*from);
	*to = '\0';
	return tag;
}

char *plan_source(const struct plan *plan, const char *command)
{
	struct writer writer = {
		.plan = plan, .fdt = plan->fdt, .fragments = g_ptr_array_new(),
		.references = g_hash_table_new(NULL, NULL), .tag = tag_of(plan),
	};
	GString *out = g_string_new(NULL);
	guint i;

	if (plan->new_pins)
		write_bus_pins(&writer, plan->new_pins);
	if (plan->line[POWER].chip >= 0)
		write_supply(&writer);
	for (i = 0; i < plan->evicted->len; i++)
		say(extend(&writer, g_array_index(plan->evicted, int, i)),
		    "status = \"disabled\";\n");
	write_bus(&writer, write_busy_pin(&writer));

	say(out, "// Written by epaperctl overlay %s\n// for %s.\n", quoted(command),
	    quoted(tree_string(plan->fdt, 0, "model", 0) ?: "an unnamed board"));
	if (writer.checks)
		say(out, "// That tree has no symbols, so write this again for each new kernel.\n");
	say(out, "// Compile it with: dtc -q -@ -o epaper.dtbo FILE\n\n/dts-v1/;\n/plugin/;\n\n/ {");
	for (i = 0; i < writer.fragments->len; i++) {
		GString *fragment = writer.fragments->pdata[i];

		say(out, "\n\tfragment@%u {\n", i);
		say_indented(out, g_string_append(fragment, "};\n};\n")->str, 2);
	}
	say(out, "};\n");
	return g_string_free(out, FALSE);
}
