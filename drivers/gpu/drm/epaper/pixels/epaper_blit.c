// SPDX-License-Identifier: GPL-2.0-only
/*
 * Place a clip of a client's picture in a frame, in any of the eight
 * orientations. The source is read once and in order, eight rows at a time.
 * Turning happens afterwards, on packed bits.
 */

#include <linux/bitops.h>
#include <linux/bitrev.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "epaper_blit.h"
#include "epaper_bytes.h"

/* One call of epaper_blit() */
struct epaper_job {
	const struct epaper_blit *blit;
	const struct epaper_frame *frame;
	const struct epaper_source *source;
	struct epaper_area area;
	unsigned int x, width;		/* the source columns that make up @area */
	unsigned int scratch_stride;
	u8 *scratch[EPAPER_MAX_PLANES];
};

/* A scratch row is whole words, for epaper_transpose(). */
static unsigned int epaper_scratch_stride(unsigned int pixels)
{
	return BITS_TO_LONGS(pixels) * sizeof(unsigned long);
}

size_t epaper_blit_scratch_size(unsigned int width, unsigned int height, enum epaper_inks inks)
{
	return epaper_ink_sets[inks].planes * EPAPER_BAND *
	       epaper_scratch_stride(max(width, height));
}

/* @rotation is how far the panel is mounted anticlockwise, as in panel-common.yaml. */
void epaper_blit_init(struct epaper_blit *blit, enum epaper_inks inks, unsigned int rotation,
		      void *scratch)
{
	*blit = (struct epaper_blit){
		.transpose = rotation == 90 || rotation == 270,
		.flip_x = rotation == 90 || rotation == 180,
		.flip_y = rotation == 180 || rotation == 270,
		.inks = inks,
		.simd = epaper_rows_have_simd(),
		.scratch = scratch,
	};
}

/* Converts source rows into rows of bits, from @at in each plane on; upwards if @stride is. */
static void epaper_convert(const struct epaper_job *job, unsigned int y, unsigned int count,
			   u8 *const *planes, unsigned int at, int stride)
{
	const struct epaper_source *source = job->source;
	const struct epaper_blit *blit = job->blit;
	const u8 *row = source->rows + (size_t)y * source->pitch;
	unsigned int x = job->x, i;
	struct epaper_rows rows = {
		.format = source->format,
		.pitch = source->pitch,
		.x = x, .y = y, .width = job->width, .count = count, .stride = stride,
		.inks = blit->inks,
		.dither = blit->dither,
		.invert = blit->invert,
	};

	for (i = 0; i < job->frame->planes; i++)
		rows.plane[i] = planes[i] + at;
	if (source->format == EPAPER_R1) {
		rows.source = row + (source->x + x) / 8;
		epaper_rows_from_r1(&rows, (source->x + x) % 8);
	} else {
		rows.source = row + (source->x + x) * (source->format == EPAPER_RGB565 ? 2 : 4);
		epaper_rows_from_rgb(&rows, blit->simd);
	}
}

/* The frame's row that shows line @line of the source, be that a row or a column */
static unsigned int epaper_frame_row(const struct epaper_job *job, unsigned int line)
{
	return job->blit->flip_y ? job->frame->height - 1 - line : line;
}

static int epaper_frame_step(const struct epaper_job *job)
{
	return job->blit->flip_y ? -(int)job->frame->stride : job->frame->stride;
}

static void epaper_blit_straight(const struct epaper_job *job, unsigned int y, unsigned int count)
{
	const struct epaper_frame *frame = job->frame;
	unsigned int at = epaper_frame_row(job, y) * frame->stride + job->area.x1;

	epaper_convert(job, y, count, frame->plane, at, epaper_frame_step(job));
}

/* Writes backwards from @end. */
static void epaper_mirror_row(u8 *end, const u8 *from, unsigned int bytes)
{
	const u8 *last = from + bytes;

	for (; last - from >= 4; from += 4) {
		end -= 4;
		epaper_store_word(end, bitrev32(epaper_load_word(from)));
	}
	for (; from < last; from++)
		*--end = bitrev8(*from);
}

/* Mirrors source columns that fill the frame's bytes before @column, or part of the last. */
static void epaper_mirror(struct epaper_job job, unsigned int x, unsigned int width,
			  unsigned int column, unsigned int y, unsigned int count)
{
	unsigned int at = epaper_frame_row(&job, y) * job.frame->stride + column, i, row;
	int step = epaper_frame_step(&job);

	job.x = x;
	job.width = width;
	epaper_convert(&job, y, count, job.scratch, 0, job.scratch_stride);
	for (i = 0; i < job.frame->planes; i++) {
		u8 *end = job.frame->plane[i] + at, *from = job.scratch[i];

		for (row = 0; row < count; row++, from += job.scratch_stride, end += step) {
			if (width < 8)
				end[-1] = bitrev8(*from) << (8 - width);
			else
				epaper_mirror_row(end, from, width / 8);
		}
	}
}

/* The source's first pixels share the frame's last byte with the padding. */
static void epaper_blit_mirrored(const struct epaper_job *job, unsigned int y, unsigned int count)
{
	unsigned int odd = job->width % 8;

	if (odd)
		epaper_mirror(*job, job->x, odd, job->area.x2, y, count);
	if (job->width > odd)
		epaper_mirror(*job, job->x + odd, job->width - odd, job->area.x2 - !!odd, y, count);
}

static __always_inline void epaper_exchange(unsigned long *a, unsigned long *b,
					    unsigned int shift, u8 mask)
{
	unsigned long differing = (*a ^ (*b >> shift)) & (~0UL / 0xff * mask);

	*a ^= differing;
	*b ^= differing << shift;
}

/* Transposes the 8x8 bits in each byte column of eight rows, a word of columns at once. */
static void epaper_transpose(unsigned long *rows, unsigned int words)
{
	unsigned long *w;

	for (w = rows; w < rows + words; w++) {
		unsigned long r0 = w[0], r1 = w[words], r2 = w[2 * words], r3 = w[3 * words];
		unsigned long r4 = w[4 * words], r5 = w[5 * words];
		unsigned long r6 = w[6 * words], r7 = w[7 * words];

		epaper_exchange(&r0, &r4, 4, 0x0f);
		epaper_exchange(&r1, &r5, 4, 0x0f);
		epaper_exchange(&r2, &r6, 4, 0x0f);
		epaper_exchange(&r3, &r7, 4, 0x0f);
		epaper_exchange(&r0, &r2, 2, 0x33);
		epaper_exchange(&r1, &r3, 2, 0x33);
		epaper_exchange(&r4, &r6, 2, 0x33);
		epaper_exchange(&r5, &r7, 2, 0x33);
		epaper_exchange(&r0, &r1, 1, 0x55);
		epaper_exchange(&r2, &r3, 1, 0x55);
		epaper_exchange(&r4, &r5, 1, 0x55);
		epaper_exchange(&r6, &r7, 1, 0x55);

		w[0] = r0;
		w[words] = r1;
		w[2 * words] = r2;
		w[3 * words] = r3;
		w[4 * words] = r4;
		w[5 * words] = r5;
		w[6 * words] = r6;
		w[7 * words] = r7;
	}
}

static void epaper_turn_plane(const struct epaper_job *job, u8 *to, u8 *scratch)
{
	size_t stride = job->scratch_stride, left = job->width, i;
	long step = epaper_frame_step(job);

	epaper_transpose((unsigned long *)scratch, stride / sizeof(unsigned long));
#pragma GCC unroll 2
	for (; left >= 8; left -= 8, scratch++, to += 8 * step) {
		to[0] = scratch[0];
		to[step] = scratch[stride];
		to[2 * step] = scratch[2 * stride];
		to[3 * step] = scratch[3 * stride];
		to[4 * step] = scratch[4 * stride];
		to[5 * step] = scratch[5 * stride];
		to[6 * step] = scratch[6 * stride];
		to[7 * step] = scratch[7 * stride];
	}
	for (i = 0; i < left; i++)
		to[i * step] = scratch[i * stride];
}

/* Fills byte column @column of the frame from the source rows that it shows. */
static void epaper_blit_turned(const struct epaper_job *job, unsigned int column)
{
	const struct epaper_frame *frame = job->frame;
	unsigned int count = min(frame->width - 8 * column, 8U);
	unsigned int at = epaper_frame_row(job, job->x) * frame->stride + column;
	unsigned int y = 8 * column, first = 0, i;
	int stride = job->scratch_stride;

	if (count < EPAPER_BAND)
		memset(job->scratch[0], 0, frame->planes * EPAPER_BAND * stride);
	if (job->blit->flip_x) {
		y = frame->width - y - count;
		first = (count - 1) * stride;
		stride = -stride;
	}
	epaper_convert(job, y, count, job->scratch, first, stride);
	for (i = 0; i < frame->planes; i++)
		epaper_turn_plane(job, frame->plane[i] + at, job->scratch[i]);
}

/* Clamps a span to 0..@size, and mirrors it there if asked. */
static void epaper_map_span(int *start, int *end, int size, bool flip)
{
	int low = clamp(*start, 0, size), high = clamp(*end, low, size);

	*start = flip ? size - high : low;
	*end = flip ? size - low : high;
}

/**
 * epaper_blit - Convert part of a client's picture
 * @blit: Orientation and inks
 * @frame: The frame to change
 * @source: The picture, which is as large as @frame once it is turned
 * @clip: The part that changed. It may be empty, or reach outside.
 *
 * Return: The area that was written, which is @clip widened to whole bytes.
 */
struct epaper_area epaper_blit(const struct epaper_blit *blit, struct epaper_frame *frame,
			       const struct epaper_source *source, struct epaper_clip clip)
{
	struct epaper_job job = { .blit = blit, .frame = frame, .source = source };
	int i, y;

	/* From here on the clip's axes are the frame's. */
	if (blit->transpose)
		clip = (struct epaper_clip){ clip.y1, clip.x1, clip.y2, clip.x2 };
	epaper_map_span(&clip.x1, &clip.x2, frame->width, blit->flip_x);
	epaper_map_span(&clip.y1, &clip.y2, frame->height, blit->flip_y);
	if (clip.x1 == clip.x2 || clip.y1 == clip.y2)
		return (struct epaper_area){};
	job.area = (struct epaper_area){ clip.x1 / 8, clip.y1, DIV_ROUND_UP(clip.x2, 8), clip.y2 };

	/* Back in the source's direction, and now of whole bytes */
	clip.x1 = 8 * job.area.x1;
	clip.x2 = 8 * job.area.x2;
	epaper_map_span(&clip.x1, &clip.x2, frame->width, blit->flip_x);
	epaper_map_span(&clip.y1, &clip.y2, frame->height, blit->flip_y);

	job.x = blit->transpose ? clip.y1 : clip.x1;
	job.width = (blit->transpose ? clip.y2 : clip.x2) - job.x;
	job.scratch_stride = epaper_scratch_stride(job.width);
	for (i = 0; i < frame->planes; i++)
		job.scratch[i] = (u8 *)blit->scratch + i * EPAPER_BAND * job.scratch_stride;

	if (blit->transpose) {
		for (i = 0; i < job.area.x2 - job.area.x1; i++)
			epaper_blit_turned(&job, blit->flip_x ? job.area.x2 - 1 - i :
								job.area.x1 + i);
		return job.area;
	}
	for (y = clip.y1; y < clip.y2; y += EPAPER_BAND) {
		if (blit->flip_x)
			epaper_blit_mirrored(&job, y, min(clip.y2 - y, EPAPER_BAND));
		else
			epaper_blit_straight(&job, y, min(clip.y2 - y, EPAPER_BAND));
	}
	return job.area;
}
