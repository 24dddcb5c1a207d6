// SPDX-License-Identifier: GPL-2.0-only
/* Read and write image files, with GdkPixbuf. */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "epaperctl.h"

/* 256 MB decoded at worst, which a Pi Zero can hold */
#define MAX_MEGAPIXELS	64
#define MAX_FILE_MIB	256

struct reader {
	const char *name, *type;
	int enough;
	s64 rows;		/* decoded so far, counting each pass */
	u32 recent;		/* the last four bytes */
	bool png_ended;
};

/* By content, not by name. Other formats that the library may know stay out. */
static const char *sniff(const u8 *start, size_t size)
{
	static const struct {
		const char *magic, *type;
	} formats[] = {
		{ "\x89PNG", "png" }, { "\xff\xd8\xff", "jpeg" },
		{ "GIF8", "gif" }, { "BM", "bmp" },
		{ "P1", "pnm" }, { "P2", "pnm" }, { "P3", "pnm" },
		{ "P4", "pnm" }, { "P5", "pnm" }, { "P6", "pnm" },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(formats); i++)
		if (size >= strlen(formats[i].magic) &&
		    !memcmp(start, formats[i].magic, strlen(formats[i].magic)))
			return formats[i].type;
	return NULL;
}

static void size_known(GdkPixbufLoader *loader, int width, int height, struct reader *reader)
{
	int divisor = 1;

	if ((s64)width * height > MAX_MEGAPIXELS * 1000000LL)
		errx(EXIT_FAILURE,
		     "%s: %dx%d is over the limit of %d megapixels; scale it down first",
		     reader->name, width, height, MAX_MEGAPIXELS);

	/* libjpeg can skip most of the work for a half, a quarter or an eighth. */
	while (reader->enough && !strcmp(reader->type, "jpeg") && divisor < 8 &&
	       MIN(width, height) / (2 * divisor) >= reader->enough)
		divisor *= 2;
	if (divisor > 1)
		gdk_pixbuf_loader_set_size(loader, (width + divisor - 1) / divisor,
					   (height + divisor - 1) / divisor);
}

static void rows_decoded(GdkPixbufLoader *loader, int x, int y, int width, int height,
			 struct reader *reader)
{
	reader->rows += height;
}

/* An interlaced PNG has rows enough long before its end, so look for its last chunk. */
static void watch_for_png_end(struct reader *reader, const u8 *bytes, size_t size)
{
	while (size-- && !reader->png_ended) {
		reader->recent = reader->recent << 8 | *bytes++;
		reader->png_ended = reader->recent == ('I' << 24 | 'E' << 16 | 'N' << 8 | 'D');
	}
}

/* The library hands most cut files over without a word, with their rest blank. */
static bool is_whole(GdkPixbufLoader *loader, const struct reader *reader)
{
	GdkPixbuf *image = gdk_pixbuf_loader_get_pixbuf(loader);

	if (!strcmp(reader->type, "png"))
		return image && reader->png_ended;
	return image &&
	       (!strcmp(reader->type, "gif") || reader->rows >= gdk_pixbuf_get_height(image));
}

static __noreturn void refuse_size(const char *name)
{
	errx(EXIT_FAILURE, "%s: over the limit of %d MiB; scale it down first", name, MAX_FILE_MIB);
}

static __noreturn void refuse_damage(const struct reader *reader, const char *detail)
{
	errx(EXIT_FAILURE, "%s: the picture is cut short or damaged (%s); copy or export it again",
	     reader->name, detail);
}

GdkPixbuf *image_load(const char *path, int enough)
{
	bool piped = !strcmp(path, "-");
	struct reader reader = { .name = piped ? "standard input" : path, .enough = enough };
	FILE *stream = piped ? stdin : fopen(path, "rb");
	static u8 chunk[1 << 16];
	GdkPixbufLoader *loader;
	GError *error = NULL;
	size_t size, total;
	struct stat status;
	GdkPixbuf *image;
	bool plain_pnm;

	size = stream ? fread(chunk, 1, sizeof(chunk), stream) : 0;
	if (!stream || ferror(stream))
		err(EXIT_FAILURE, "%s", reader.name);
	if (!size)
		errx(EXIT_FAILURE, "%s: is empty; copy or export the picture again", reader.name);
	reader.type = sniff(chunk, size);
	if (!reader.type)
		errx(EXIT_FAILURE,
		     "%s: not a PNG, JPEG, BMP, GIF or PNM picture; convert it to one",
		     reader.name);
	plain_pnm = chunk[0] == 'P' && chunk[1] <= '3';
	if (!fstat(fileno(stream), &status) && status.st_size > MAX_FILE_MIB << 20)
		refuse_size(reader.name);

	loader = gdk_pixbuf_loader_new_with_type(reader.type, &error);
	if (!loader)
		errx(EXIT_FAILURE, "%s: %s; convert it to PNG", reader.name, error->message);
	g_signal_connect(loader, "size-prepared", G_CALLBACK(size_known), &reader);
	g_signal_connect(loader, "area-updated", G_CALLBACK(rows_decoded), &reader);

	for (total = 0; size; size = fread(chunk, 1, sizeof(chunk), stream)) {
		total += size;
		if (total > MAX_FILE_MIB << 20)
			refuse_size(reader.name);
		if (!strcmp(reader.type, "png"))
			watch_for_png_end(&reader, chunk, size);
		if (!gdk_pixbuf_loader_write(loader, chunk, size, &error))
			refuse_damage(&reader, error->message);
	}
	if (ferror(stream))
		err(EXIT_FAILURE, "%s", reader.name);
	/* The decoder of plain PNM holds its last number back until white space follows. */
	if (plain_pnm)
		gdk_pixbuf_loader_write(loader, (const u8 *)"\n", 1, NULL);
	if (!is_whole(loader, &reader))
		refuse_damage(&reader, "it ends before its last row");
	if (!gdk_pixbuf_loader_close(loader, &error))
		refuse_damage(&reader, error->message);

	image = g_object_ref(gdk_pixbuf_loader_get_pixbuf(loader));
	g_object_unref(loader);
	fclose(stream);
	return image;
}

void image_save(const char *path, const struct picture *picture)
{
	GdkPixbuf *image = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, picture->width,
					  picture->height);
	GError *error = NULL;
	int x, y, shift;
	gsize size;
	char *png;

	for (y = 0; y < picture->height; y++) {
		u8 *row = gdk_pixbuf_get_pixels(image) + y * gdk_pixbuf_get_rowstride(image);

		for (x = 0; x < picture->width; x++)
			for (shift = 16; shift >= 0; shift -= 8)
				*row++ = picture->pixels[y * picture->width + x] >> shift;
	}
	if (!gdk_pixbuf_save_to_buffer(image, &png, &size, "png", &error, NULL))
		errx(EXIT_FAILURE, "cannot write %s: %s", path, error->message);
	save_file(path, png, size);
	g_free(png);
	g_object_unref(image);
}
