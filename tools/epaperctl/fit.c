// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turn and scale an image onto white paper. GdkPixbuf's own functions would
 * copy the image for each step, and average its pixels with their gamma on.
 */

#include <math.h>
#include <stdlib.h>

#include "render.h"

/* An image in some orientation: pixel (x, y) is at origin + x * step_x + y * step_y. */
struct view {
	const u8 *origin;
	ptrdiff_t step_x, step_y;
	int width, height;
	bool alpha;
};

static float linear[256];

static void mirror(struct view *view)
{
	view->origin += (view->width - 1) * view->step_x;
	view->step_x = -view->step_x;
}

static void turn_clockwise(struct view *view, int quarters)
{
	for (; quarters; quarters--) {
		*view = (struct view){
			view->origin, view->step_y, view->step_x, view->height, view->width,
			view->alpha
		};
		mirror(view);
	}
}

static struct view upright_view(GdkPixbuf *image)
{
	/* EXIF's orientations 1 to 8, as a mirroring and then quarter turns */
	static const struct {
		bool mirrored;
		int quarters;
	} exif[] = { {}, {}, { 1, 0 }, { 0, 2 }, { 1, 2 }, { 1, 3 }, { 0, 1 }, { 1, 1 }, { 0, 3 } };
	const char *option = gdk_pixbuf_get_option(image, "orientation");
	size_t orientation = option ? atoi(option) : 1;
	struct view view = {
		gdk_pixbuf_read_pixels(image), gdk_pixbuf_get_n_channels(image),
		gdk_pixbuf_get_rowstride(image), gdk_pixbuf_get_width(image),
		gdk_pixbuf_get_height(image), gdk_pixbuf_get_has_alpha(image)
	};

	if (orientation < ARRAY_SIZE(exif)) {
		if (exif[orientation].mirrored)
			mirror(&view);
		turn_clockwise(&view, exif[orientation].quarters);
	}
	return view;
}

/* Transparency is blended as viewers do it, with the gamma on. */
static float over_white(u8 value, int alpha)
{
	return linear[255 - ((255 - value) * alpha + 127) / 255];
}

/* The mean of a rectangle whose edges may cut through pixels */
static struct light average(const struct view *view, double x1, double y1, double x2, double y2)
{
	double red = 0, green = 0, blue = 0, total = 0;
	int x, y;

	for (y = y1; y < y2 && y < view->height; y++) {
		double share = MIN(y + 1, y2) - MAX(y, y1);

		for (x = x1; x < x2 && x < view->width; x++) {
			const u8 *pixel = view->origin + x * view->step_x + y * view->step_y;
			double weight = share * (MIN(x + 1, x2) - MAX(x, x1));
			int alpha = view->alpha ? pixel[3] : 255;

			red += weight * over_white(pixel[0], alpha);
			green += weight * over_white(pixel[1], alpha);
			blue += weight * over_white(pixel[2], alpha);
			total += weight;
		}
	}
	return (struct light){ red / total, green / total, blue / total };
}

struct light *fit(GdkPixbuf *image, const struct render_options *options, int width, int height)
{
	struct light *light = g_new(struct light, width * height);
	struct view view = upright_view(image);
	double scale = 1, columns, rows;
	int i, x, y;

	for (i = 0; i < 256; i++)
		linear[i] = gamma_decoded(i / 255.0f);

	turn_clockwise(&view, options->quarter_turns);
	if (options->fit != FIT_NONE)
		scale = (options->fit == FIT_COVER ? fmax : fmin)((double)width / view.width,
								  (double)height / view.height);
	/* The scaled image is centred, and covers whole pixels of the panel. */
	columns = fmax(round(view.width * scale), 1);
	rows = fmax(round(view.height * scale), 1);

	for (y = 0; y < height; y++) {
		double v = y - floor((height - rows) / 2);

		for (x = 0; x < width; x++) {
			double u = x - floor((width - columns) / 2);

			if (u < 0 || u >= columns || v < 0 || v >= rows)
				light[y * width + x] = (struct light){ 1, 1, 1 };
			else
				light[y * width + x] = average(&view, u * view.width / columns,
							       v * view.height / rows,
							       (u + 1) * view.width / columns,
							       (v + 1) * view.height / rows);
		}
	}
	return light;
}
