// SPDX-License-Identifier: GPL-2.0-only
/* Load a device tree, and find its nodes. */

#include <dirent.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "base/cleanup.h"
#include "tree.h"

/* Twice what an arm64 kernel takes */
#define MAX_SIZE	(4 << 20)
#define MAX_DEPTH	32

static int is_entry(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

/* A node has its properties before its children. Returns libfdt's error, or 0. */
static int add_folder(void *fdt, const char *folder, const char *name, int depth)
{
	int ret = depth > MAX_DEPTH ? -FDT_ERR_BADSTRUCTURE : fdt_begin_node(fdt, name);
	struct dirent **entries;
	int count = scandir(folder, &entries, is_entry, alphasort), i;

	if (count < 0)
		err(EXIT_FAILURE, "cannot read %s", folder);
	for (i = 0; i < 2 * count && !ret; i++) {
		char *path __free(text) =
			g_strconcat(folder, "/", entries[i % count]->d_name, NULL);
		char *value __free(text) = NULL;
		const struct dirent *entry = entries[i % count];
		gsize size;

		if (i >= count && entry->d_type == DT_DIR)
			ret = add_folder(fdt, path, entry->d_name, depth + 1);
		else if (i < count && entry->d_type == DT_REG &&
			 g_file_get_contents(path, &value, &size, NULL))
			ret = fdt_property(fdt, entry->d_name, value, size);
	}
	while (count--)
		free(entries[count]);
	free(entries);
	return ret ?: fdt_end_node(fdt);
}

static bool is_shallow(const void *fdt)
{
	int node, depth = 0;

	for (node = 0; node >= 0 && depth >= 0; node = fdt_next_node(fdt, node, &depth))
		if (depth > MAX_DEPTH)
			return false;
	return true;
}

/* From a .dtb, or from a folder like the running system's, which needs no root */
const void *tree_load(const char *path)
{
	FILE *stream __free(file) = fopen(path, "r");
	void *fdt = g_malloc0(MAX_SIZE);
	bool broken;

	if (!stream)
		err(EXIT_FAILURE, "cannot read %s", path);
	if (!g_file_test(path, G_FILE_TEST_IS_DIR))
		broken = fdt_check_full(fdt, fread(fdt, 1, MAX_SIZE, stream));
	else
		broken = !g_file_test(g_strconcat(path, "/compatible", NULL), G_FILE_TEST_EXISTS) ||
			 fdt_create(fdt, MAX_SIZE) || fdt_finish_reservemap(fdt) ||
			 add_folder(fdt, path, "", 0) || fdt_finish(fdt);
	if (broken || !is_shallow(fdt))
		errx(EXIT_FAILURE,
		     "%s is no compiled device tree of up to 4 MiB; name the board's .dtb, from /boot/dtb or /usr/lib/linux-image-*",
		     path);
	if (fdt_path_offset(fdt, "/fragment@0") >= 0)
		errx(EXIT_FAILURE, "%s is an overlay; name the board's own .dtb", path);
	return fdt;
}

/* Returns NULL after the last. */
const char *tree_string(const void *fdt, int node, const char *property, int index)
{
	return fdt_stringlist_get(fdt, node, property, index, NULL);
}

const char *tree_path(const void *fdt, int node)
{
	char path[1024];

	if (fdt_get_path(fdt, node, path, sizeof(path)))
		errx(EXIT_FAILURE, "the device tree has a path that is too long");
	return g_intern_string(path);
}

/* Returns the name of the first property of @list that holds the path of @node, or NULL. */
static const char *listed_as(const void *fdt, const char *list, int node)
{
	const char *path = tree_path(fdt, node), *name, *value;
	int property, size;

	fdt_for_each_property_offset(property, fdt, fdt_path_offset(fdt, list)) {
		value = fdt_getprop_by_offset(fdt, property, &name, &size);
		if (size == strlen(path) + 1 && !memcmp(value, path, size) &&
		    g_regex_match_simple("^[A-Za-z_]\\w*\\z", name, G_REGEX_RAW, 0))
			return name;
	}
	return NULL;
}

/* Returns NULL in a tree without symbols. */
const char *tree_label(const void *fdt, int node)
{
	return listed_as(fdt, "/__symbols__", node);
}

/* Returns the one node of that name. */
static int find_by_name(const void *fdt, const char *name)
{
	int node, found = -1;

	for (node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL)) {
		if (g_strcmp0(fdt_get_name(fdt, node, NULL), name))
			continue;
		if (found >= 0)
			return -1;
		found = node;
	}
	return found;
}

/* By its path, its label, its alias or its own name */
int tree_find(const void *fdt, const char *name)
{
	const char *path = tree_string(fdt, fdt_path_offset(fdt, "/__symbols__"), name, 0) ?:
			   tree_string(fdt, fdt_path_offset(fdt, "/aliases"), name, 0) ?: name;

	return *path == '/' ? fdt_path_offset(fdt, path) : find_by_name(fdt, name);
}

/* Returns a short name by which tree_find() finds @node. */
const char *tree_name(const void *fdt, int node)
{
	const char *name = tree_label(fdt, node) ?: listed_as(fdt, "/aliases", node) ?:
			   fdt_get_name(fdt, node, NULL);

	return tree_find(fdt, name) == node ? name : tree_path(fdt, node);
}

/* Returns whether one of its compatibles does. */
bool tree_matches(const void *fdt, int node, const char *pattern)
{
	const char *compatible;
	int i;

	for (i = 0; (compatible = tree_string(fdt, node, "compatible", i)); i++)
		if (g_regex_match_simple(pattern, compatible, G_REGEX_RAW, 0))
			return true;
	return false;
}

int tree_next_match(const void *fdt, int node, const char *pattern)
{
	do
		node = fdt_next_node(fdt, node, NULL);
	while (node >= 0 && !tree_matches(fdt, node, pattern));
	return node;
}

/* Whatever its parents are */
bool tree_is_enabled(const void *fdt, int node)
{
	return g_str_has_prefix(tree_string(fdt, node, "status", 0) ?: "ok", "ok");
}

u32 tree_cell(const void *fdt, int node, const char *property, int index, u32 otherwise)
{
	int size;
	const fdt32_t *cells = fdt_getprop(fdt, node, property, &size);

	return cells && index >= 0 && index < size / 4 ? fdt32_ld(cells + index) : otherwise;
}

/* Returns the node whose phandle is in that cell. */
int tree_referent(const void *fdt, int node, const char *property, int index)
{
	return fdt_node_offset_by_phandle(fdt, tree_cell(fdt, node, property, index, 0));
}

/* The names of some nodes, each on a new line */
const char *tree_list(const void *fdt, bool (*is_wanted)(const void *fdt, int node))
{
	GString *names = g_string_new(NULL);
	int node;

	for (node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL))
		if (is_wanted(fdt, node))
			g_string_append_printf(names, "\n  %s", tree_name(fdt, node));
	return names->len ? names->str : " none";
}
