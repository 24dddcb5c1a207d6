// SPDX-License-Identifier: GPL-2.0-only
/* PNG, with libpng. */

#include <err.h>
#include <math.h>
#include <stdlib.h>

#include <png.h>

#include "epaperctl.h"
#include "reader.h"

/* Rows are not kept, so this only bounds the time. */
#define MAX_MEGAPIXELS	256

static void take_bytes(png_structp png, png_bytep to, size_t size)
{
	if (reader_read(png_get_io_ptr(png), to, size) < size)
		png_error(png, "it ends early");
}

static void fail(png_structp png, const char *message)
{
	refuse_damage(png_get_error_ptr(png), message);
}

static void ignore(png_structp png, const char *message)
{
}

static void read_metadata(struct reader *reader, png_structp png, png_infop info)
{
	double xy[8] = { 0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06 }, gamma = 1 / 2.2;
	png_uint_32 size;
	png_bytep bytes;
	png_charp name;
	int method;

	if (png_get_eXIf_1(png, info, &size, &bytes))
		reader_set_exif(reader, bytes, size);
	if (png_get_iCCP(png, info, &name, &method, &bytes, &size)) {
		reader_set_profile(reader, bytes, size);
	} else if (!png_get_valid(png, info, PNG_INFO_sRGB) && png_get_gAMA(png, info, &gamma)) {
		png_get_cHRM(png, info, xy, xy + 1, xy + 2, xy + 3, xy + 4, xy + 5, xy + 6, xy + 7);
		/* Those who write 2.2 mean sRGB. */
		reader_set_primaries(reader, xy, fabs(1 / gamma - 2.2) < 0.05 ? 0 : 1 / gamma);
	}
}

/* An interlaced image is whole only after its last pass, so all its rows have to be kept. */
static void read_rows(struct reader *reader, png_structp png, png_infop info)
{
	int passes = png_set_interlace_handling(png), height = png_get_image_height(png, info), y;
	size_t stride, kept = passes > 1 ? height : 1;
	u8 *rows;

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_read_update_info(png, info);
	stride = png_get_rowbytes(png, info);
	reader_needs(reader, (s64)kept * stride);
	rows = g_malloc0_n(kept, stride);

	while (passes--) {
		for (y = 0; y < height; y++) {
			png_read_row(png, rows + y % kept * stride, NULL);
			if (!passes)
				reader_put_row(reader, rows + y % kept * stride,
					       png_get_channels(png, info));
		}
	}
	g_free(rows);
}

void read_png(struct reader *reader)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, reader, fail, ignore);
	png_infop info = png_create_info_struct(png);

	png_set_read_fn(png, reader, take_bytes);
	png_read_info(png, info);
	reader_set_size(reader, png_get_image_width(png, info), png_get_image_height(png, info),
			MAX_MEGAPIXELS);
	reader_begin_rows(reader, reader->image->full_width, reader->image->full_height);
	read_rows(reader, png, info);
	/* EXIF may come after the pixels. */
	png_read_end(png, info);
	read_metadata(reader, png, info);
	png_destroy_read_struct(&png, &info, NULL);
}

static void give_bytes(png_structp png, png_bytep bytes, size_t size)
{
	g_byte_array_append(png_get_io_ptr(png), bytes, size);
}

static void flush_nothing(png_structp png)
{
}

void png_save(const char *path, const u32 *pixels, int width, int height)
{
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	png_infop info = png_create_info_struct(png);
	GByteArray *file = g_byte_array_new();
	u8 *row = g_malloc_n(width, 3);
	int x;

	png_set_write_fn(png, file, give_bytes, flush_nothing);
	png_set_IHDR(png, info, width, height, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
		     PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
	/* Filters only hinder on a few inks. */
	png_set_filter(png, 0, PNG_FILTER_NONE);
	png_set_compression_level(png, 1);
	png_write_info(png, info);
	while (height--) {
		for (x = 0; x < width; x++, pixels++) {
			row[3 * x] = *pixels >> 16;
			row[3 * x + 1] = *pixels >> 8;
			row[3 * x + 2] = *pixels;
		}
		png_write_row(png, row);
	}
	png_write_end(png, info);
	png_destroy_write_struct(&png, &info);
	save_file(path, file->data, file->len);
	g_byte_array_unref(file);
	g_free(row);
}
