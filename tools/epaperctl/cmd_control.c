// SPDX-License-Identifier: GPL-2.0-only
/* The commands that use sysfs alone: list, status, get, set, refresh and wait. */

#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "device.h"
#include "epaperctl.h"

static const struct control {
	const char *name;
	const char *takes;	/* NULL if it can only be read */
	bool number;
} controls[] = {
	{ "inks", NULL, false },
	{ "state", NULL, false },
	{ "error", NULL, false },
	{ "findings", NULL, false },
	{ "mode", "auto, full, fast or grey", false },
	{ "dither", "0 or 1", true },
	{ "invert", "0 or 1", true },
	{ "border", "the name of one of the panel's inks", false },
	{ "cleaning", "auto or count", false },
	{ "clean_after", "0 (never) to 10000 refreshes", true },
	{ "clean_limit", "0 (none) to 10000 refreshes", true },
	{ "wear_interval", "0 (off) to 86400 seconds", true },
	{ "wear_burst", "1 to 100 refreshes", true },
	{ "repaint_interval", "0 (never) to 31536000 seconds", true },
	{ "shutdown", "keep or white", false },
};

static const struct control *find_control(const char *name)
{
	GString *names = g_string_new(NULL);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(controls); i++) {
		if (!strcmp(controls[i].name, name)) {
			g_string_free(names, TRUE);
			return &controls[i];
		}
		g_string_append_printf(names, " %s", controls[i].name);
	}
	usage_error("there is no control '%s', only:%s", name, names->str);
}

/* Every string here is one of the driver's own words, so none needs escaping. */
static void print_json(const struct device *device)
{
	size_t i;

	printf("{\"panel\": \"%s\", \"card\": \"/dev/dri/%s\", \"spi\": \"%s\", ", device->name,
	       device->card, device->spi);
	printf("\"width\": %d, \"height\": %d", device->width, device->height);
	for (i = 0; i < ARRAY_SIZE(controls); i++)
		printf(controls[i].number ? ", \"%s\": %s" : ", \"%s\": \"%s\"", controls[i].name,
		       device_get(device, controls[i].name));
	putchar('}');
}

int cmd_list(const struct options *options)
{
	struct device all[MAX_DEVICES];
	int count = device_list(all), i;

	if (options->json) {
		putchar('[');
		for (i = 0; i < count; i++) {
			fputs(i ? ", " : "", stdout);
			print_json(&all[i]);
		}
		puts("]");
		return EXIT_SUCCESS;
	}
	for (i = 0; i < count; i++)
		printf("%s  %s  %s  %dx%d  %s  %s\n", all[i].card, all[i].spi, all[i].name,
		       all[i].width, all[i].height, epaper_ink_sets[all[i].inks].name,
		       device_get(&all[i], "state"));
	if (!count)
		warnx("no e-paper panel found; 'epaperctl doctor' tells why");
	return EXIT_SUCCESS;
}

int cmd_status(const struct options *options)
{
	struct device device;
	size_t i;

	device_choose(&device, options->panel);
	if (options->json) {
		print_json(&device);
		putchar('\n');
		return EXIT_SUCCESS;
	}
	printf("%-17s %s\n%-17s /dev/dri/%s\n%-17s %s\n%-17s %dx%d\n", "panel", device.name,
	       "card", device.card, "spi", device.spi, "size", device.width, device.height);
	for (i = 0; i < ARRAY_SIZE(controls); i++)
		printf("%-17s %s\n", controls[i].name, device_get(&device, controls[i].name));
	return EXIT_SUCCESS;
}

int cmd_get(const struct options *options)
{
	const struct control *control = find_control(options->operands[0]);
	struct device device;

	device_choose(&device, options->panel);
	puts(device_get(&device, control->name));
	return EXIT_SUCCESS;
}

int cmd_set(const struct options *options)
{
	const struct control *control = find_control(options->operands[0]);
	const char *value = options->operands[1];
	struct device device;

	if (!control->takes)
		usage_error("%s can only be read", control->name);
	device_choose(&device, options->panel);
	errno = device_set(&device, control->name, value);
	if (errno == EINVAL || errno == ERANGE)
		usage_error("%s takes %s, not '%s'", control->name, control->takes, value);
	if (errno == ENOENT)
		errx(EXIT_FAILURE, "the driver that is loaded has no %s; reboot", control->name);
	if (errno == EOPNOTSUPP && !strcmp(control->name, "border"))
		errx(EXIT_FAILURE, "%s has a border that cannot be set", device.name);
	if (errno == EOPNOTSUPP && !strcmp(value, "grey"))
		device_refuse_grey(&device);
	if (errno == EOPNOTSUPP)
		errx(EXIT_FAILURE, "%s has no %s %s; 'epaperctl panels' lists what each panel has",
		     device.name, value, control->name);
	if (errno)
		err(EXIT_FAILURE, "cannot set %s", control->name);
	return EXIT_SUCCESS;
}

int cmd_refresh(const struct options *options)
{
	struct device device;

	device_choose(&device, options->panel);
	errno = device_set(&device, "refresh", "1");
	if (errno == ENODATA)
		errx(EXIT_FAILURE,
		     "%s: nothing has been drawn since boot, and the glass cannot be read; use show or clear",
		     device.name);
	if (errno)
		err(EXIT_FAILURE, "%s: cannot refresh", device.name);
	return options->no_wait ? EXIT_SUCCESS : device_wait(&device, false, options->timeout);
}

int cmd_wait(const struct options *options)
{
	struct device device;

	device_choose(&device, options->panel);
	return device_wait(&device, true, options->timeout);
}
