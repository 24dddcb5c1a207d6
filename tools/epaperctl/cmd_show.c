// SPDX-License-Identifier: GPL-2.0-only
/* The commands that put a picture on the glass: show, clear and testcard. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "device.h"
#include "epaperctl.h"

/* A preview needs only a listed panel's name. All else needs the panel itself. */
static void find_target(const struct options *options, struct device *device)
{
	const struct epaper_panel *panel = find_listed_panel(options->panel);
	struct device all[MAX_DEVICES];

	if (options->as_seen && !options->preview)
		usage_error("--as-seen goes with --preview");
	if (options->preview && panel) {
		*device = (struct device){
			.width = panel->glass->width, .height = panel->glass->height,
			.inks = panel->glass->inks,
		};
		return;
	}
	if (options->preview && !device_list(all))
		usage_error("with no panel attached, --preview needs --panel and a name from 'epaperctl panels'");

	device_choose(device, options->panel);
	if (!options->preview && console_holds(device))
		errx(EXIT_FAILURE,
		     "%s: the text console is on this panel; take it off with 'sudo epaperctl console off'",
		     device->name);
}

static int present(const struct options *options, const struct device *device, GdkPixbuf *image)
{
	struct light *light = fit(image, &options->render, device->width, device->height);
	struct picture picture = {
		device->width, device->height, device->inks,
		g_new(u32, device->width * device->height)
	};
	struct palette palette;

	g_object_unref(image);
	palette_get(&palette, device->inks, options->inks);
	saturate(light, device->width * device->height, options->render.saturation);
	if (device->inks >= EPAPER_FOUR_INKS)
		quantise_colour(light, &options->render, &palette, &picture);
	else
		quantise(light, &options->render, &picture);
	g_free(light);
	if (options->as_seen)
		palette_apply(&palette, &picture);
	if (options->preview)
		image_save(options->preview, &picture);
	else
		kms_show(device, &picture);
	g_free(picture.pixels);
	if (options->preview)
		return EXIT_SUCCESS;

	/* The driver's next attempt may be minutes away, and the fault long mended. */
	if (!strcmp(device_get(device, "state"), "failed"))
		device_set(device, "refresh", "1");
	return options->no_wait ? EXIT_SUCCESS : device_wait(device, false, options->timeout);
}

int cmd_show(const struct options *options)
{
	struct device device;
	int enough;

	find_target(options, &device);
	/* Where memory allows, twice the panel: most of the averaging is then in linear light. */
	enough = MAX(device.width, device.height);
	enough = options->render.fit == FIT_NONE ? 0 : MAX(enough, MIN(2 * enough, 1600));
	return present(options, &device, image_load(options->operands[0], enough));
}

int cmd_clear(const struct options *options)
{
	GdkPixbuf *white = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, 1, 1);
	struct device device;

	find_target(options, &device);
	gdk_pixbuf_fill(white, ~0U);
	return present(options, &device, white);
}

int cmd_testcard(const struct options *options)
{
	bool turned = options->render.quarter_turns % 2;
	struct device device;

	find_target(options, &device);
	return present(options, &device, testcard(turned ? device.height : device.width,
						  turned ? device.width : device.height,
						  device.inks));
}
