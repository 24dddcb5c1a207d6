// SPDX-License-Identifier: GPL-2.0-only
/* Every path of the blit, against a reference that takes one pixel at a time. */

#include <linux/module.h>

#include "pixels/epaper_blit.h"
#include "epaper_test.h"

#define GUARD	16

struct epaper_bits {
	bool white, colour;
};

/* Bayer's matrix from its definition, not from the driver's table */
static int reference_threshold(unsigned int x, unsigned int y)
{
	int rank = 0, bit;

	for (bit = 0; bit < 3; bit++)
		rank = rank << 2 | (((x ^ y) >> bit) & 1) << 1 | ((y >> bit) & 1);
	return 4 * rank + 2;
}

static struct epaper_bits reference_pixel(const struct epaper_blit *blit,
					  const struct epaper_source *source, int x, int y)
{
	int threshold = blit->dither ? reference_threshold(x, y) : 128, tint = 0;
	const u8 *row = source->rows + y * source->pitch;
	int red, green, blue;
	bool light;

	if (source->packed)
		return (struct epaper_bits){ epaper_test_bit(row, source->x + x) != blit->invert };

	row += 4 * (source->x + x);
	blue = row[0];
	green = row[1];
	red = row[2];
	if (blit->inks)
		tint = max(red - (blit->inks == EPAPER_BWR ? max(green, blue) : blue), 0);
	if (blit->dither) {
		green += blit->inks == EPAPER_BWR ? tint : 0;
		blue += tint;
	}
	light = (2 * red + 5 * green + blue) / 8 >= threshold;
	if (tint >= threshold)
		return (struct epaper_bits){ true, true };
	return (struct epaper_bits){ light != blit->invert };
}

static void assign_bit_at(u8 *row, unsigned int x, bool value)
{
	row[x / 8] = (row[x / 8] & ~(0x80 >> (x % 8))) | value << (7 - x % 8);
}

static void reference_position(const struct epaper_blit *blit, const struct epaper_frame *frame,
			       int column, int row, int *x, int *y)
{
	*x = blit->flip_x ? frame->width - 1 - column : column;
	*y = blit->flip_y ? frame->height - 1 - row : row;
	if (blit->transpose)
		swap(*x, *y);
}

/* Converts each byte of @frame that shows a pixel of @clip, and returns their area. */
static struct epaper_area reference_blit(const struct epaper_blit *blit, struct epaper_frame *frame,
					 const struct epaper_source *source,
					 struct epaper_clip clip)
{
	struct epaper_area area = { U16_MAX, U16_MAX, 0, 0 };
	int column, row, x, y;

	for (row = 0; row < frame->height; row++) {
		for (column = 0; column < frame->width; column++) {
			reference_position(blit, frame, column, row, &x, &y);
			if (x < clip.x1 || x >= clip.x2 || y < clip.y1 || y >= clip.y2)
				continue;
			area = (struct epaper_area){
				min_t(int, area.x1, column / 8), min_t(int, area.y1, row),
				max_t(int, area.x2, column / 8 + 1), row + 1
			};
		}
	}
	for (row = area.y1; row < area.y2; row++) {
		for (column = 8 * area.x1; column < 8 * area.x2; column++) {
			struct epaper_bits bits = {};

			reference_position(blit, frame, column, row, &x, &y);
			if (column < frame->width)
				bits = reference_pixel(blit, source, x, y);
			assign_bit_at(frame->plane[0] + row * frame->stride, column, bits.white);
			if (frame->planes > 1)
				assign_bit_at(frame->plane[1] + row * frame->stride, column,
					      bits.colour);
		}
	}
	return area.x2 ? area : (struct epaper_area){};
}

static struct epaper_clip random_clip(struct rnd_state *random, int width, int height)
{
	int x = epaper_test_below(random, width + 4) - 2;
	int y = epaper_test_below(random, height + 4) - 2;

	if (!epaper_test_below(random, 3))
		return (struct epaper_clip){ 0, 0, width, height };
	return (struct epaper_clip){
		x, y, x + epaper_test_below(random, width + 4) - 2,
		y + epaper_test_below(random, height + 4) - 2
	};
}

/* The source ends with its last pixel, so that KASAN sees any read beyond. */
static void random_blit(struct kunit *test, struct rnd_state *random, bool simd, int round)
{
	int width = 1 + epaper_test_below(random, 230), height = 1 + epaper_test_below(random, 30);
	struct epaper_source source = {
		.x = epaper_test_below(random, 12), .packed = !epaper_test_below(random, 5)
	};
	size_t row = source.packed ? DIV_ROUND_UP(source.x + width, 8) : 4 * (source.x + width);
	size_t offset = epaper_test_below(random, 8), source_size, size;
	struct epaper_clip clip = random_clip(random, width, height);
	u32 flags = prandom_u32_state(random);
	struct epaper_frame ours, theirs;
	u8 *pixels, *memory, *expected;
	struct epaper_area area;
	struct epaper_blit blit;

	source.pitch = row + epaper_test_below(random, 9);
	source_size = offset + source.pitch * (height - 1) + row;
	pixels = epaper_test_alloc(test, source_size);
	prandom_bytes_state(random, pixels, source_size);
	source.rows = pixels + offset;

	epaper_blit_init(&blit, epaper_test_below(random, EPAPER_INK_SETS), 0,
			 epaper_test_alloc(test, epaper_blit_scratch_size(width, height)));
	blit.transpose = flags & BIT(0);
	blit.flip_x = flags & BIT(1);
	blit.flip_y = flags & BIT(2);
	blit.dither = flags & BIT(3);
	blit.invert = flags & BIT(4);
	blit.simd = simd;
	if (blit.transpose)
		swap(width, height);

	size = epaper_frame_size(width, height, blit.inks) + 2 * GUARD;
	memory = epaper_test_alloc(test, size);
	prandom_bytes_state(random, memory, size);
	expected = memcpy(epaper_test_alloc(test, size), memory, size);
	epaper_frame_init(&ours, width, height, blit.inks, memory + GUARD);
	epaper_frame_init(&theirs, width, height, blit.inks, expected + GUARD);

	area = epaper_blit(&blit, &ours, &source, clip);
	KUNIT_ASSERT_TRUE(test,
			  epaper_area_equal(area, reference_blit(&blit, &theirs, &source, clip)));
	KUNIT_ASSERT_EQ_MSG(test, memcmp(memory, expected, size), 0,
			    "round %d: %dx%d, ink %d, flags %#x, packed %d", round, width, height,
			    blit.inks, flags & 0x1f, source.packed);
	kunit_kfree(test, expected);
	kunit_kfree(test, memory);
	kunit_kfree(test, blit.scratch);
	kunit_kfree(test, pixels);
}

static void random_blits(struct kunit *test, bool simd)
{
	struct rnd_state *random = epaper_test_random(test);
	int round;

	for (round = 0; round < 1500; round++)
		random_blit(test, random, simd, round);
}

static void epaper_test_portable_path(struct kunit *test)
{
	random_blits(test, false);
}

static void epaper_test_neon_path(struct kunit *test)
{
	struct epaper_blit blit;

	epaper_blit_init(&blit, EPAPER_BW, 0, NULL);
	if (!IS_ENABLED(CONFIG_KERNEL_MODE_NEON) || IS_ENABLED(CONFIG_CPU_BIG_ENDIAN))
		kunit_skip(test, "no NEON in this kernel");
	KUNIT_EXPECT_TRUE(test, blit.simd || IS_ENABLED(CONFIG_ARM));
	random_blits(test, blit.simd);
}

/* Converts an 8x8 patch of one colour, and counts its white and its coloured pixels. */
static void count_inks(enum epaper_inks inks, bool dither, u32 rgb, int *white, int *colour)
{
	unsigned long scratch[8 * EPAPER_MAX_PLANES];
	struct epaper_frame frame;
	struct epaper_blit blit;
	__le32 pixels[8];
	u8 bits[16] = {};
	int i;

	for (i = 0; i < 8; i++)
		pixels[i] = cpu_to_le32(rgb);
	epaper_blit_init(&blit, inks, 0, scratch);
	blit.dither = dither;
	epaper_frame_init(&frame, 8, 8, inks, bits);
	epaper_blit(&blit, &frame, &(struct epaper_source){ .rows = (u8 *)pixels },
		    (struct epaper_clip){ 0, 0, 8, 8 });
	*white = 0;
	*colour = 0;
	for (i = 0; i < 8; i++) {
		*white += hweight8(bits[i] & ~bits[8 + i]);
		*colour += hweight8(bits[8 + i]);
	}
}

static void epaper_test_known_colours(struct kunit *test)
{
	static const struct {
		enum epaper_inks inks;
		bool dither;
		u32 rgb;
		int white, colour;
	} known[] = {
		{ EPAPER_BW, false, 0xff0000, 0, 0 },
		{ EPAPER_BW, false, 0x00ff00, 64, 0 },
		{ EPAPER_BWR, false, 0xff0000, 0, 64 },
		{ EPAPER_BWR, false, 0xffff00, 64, 0 },
		{ EPAPER_BWR, true, 0xff0000, 0, 64 },
		{ EPAPER_BWR, true, 0xff8080, 32, 32 },
		{ EPAPER_BWR, true, 0x800000, 0, 32 },
		{ EPAPER_BWY, false, 0xff0000, 0, 64 },
		{ EPAPER_BWY, true, 0xffff00, 0, 64 },
		{ EPAPER_BWY, true, 0x808000, 0, 32 },
	};
	int white, colour, i;

	for (i = 0; i < ARRAY_SIZE(known); i++) {
		count_inks(known[i].inks, known[i].dither, known[i].rgb, &white, &colour);
		KUNIT_EXPECT_EQ_MSG(test, white, known[i].white, "%06x", known[i].rgb);
		KUNIT_EXPECT_EQ_MSG(test, colour, known[i].colour, "%06x", known[i].rgb);
	}
	for (i = 0; i < 256; i++) {
		count_inks(EPAPER_BWR, true, 0x010101 * i, &white, &colour);
		KUNIT_EXPECT_EQ(test, white, (i + 2) / 4);
		KUNIT_EXPECT_EQ(test, colour, 0);
	}
}

static struct kunit_case epaper_blit_cases[] = {
	KUNIT_CASE(epaper_test_portable_path),
	KUNIT_CASE(epaper_test_neon_path),
	KUNIT_CASE(epaper_test_known_colours),
	{ }
};

static struct kunit_suite epaper_blit_suite = {
	.name = "epaper_blit",
	.test_cases = epaper_blit_cases,
};

kunit_test_suite(epaper_blit_suite);

MODULE_DESCRIPTION("KUnit tests for the e-paper driver");
MODULE_LICENSE("GPL");
