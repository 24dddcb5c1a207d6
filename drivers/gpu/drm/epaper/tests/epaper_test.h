/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_TEST_H
#define EPAPER_TEST_H

#include <kunit/test.h>
#include <linux/prandom.h>

#include "pixels/epaper_frame.h"

static inline struct rnd_state *epaper_test_random(struct kunit *test)
{
	struct rnd_state *random = kunit_kmalloc(test, sizeof(*random), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, random);
	prandom_seed_state(random, 20261218);
	return random;
}

static inline unsigned int epaper_test_below(struct rnd_state *random, unsigned int limit)
{
	return prandom_u32_state(random) % limit;
}

static inline void *epaper_test_alloc(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	return memory;
}

static inline bool epaper_test_bit(const u8 *row, unsigned int x)
{
	return row[x / 8] & (0x80 >> (x % 8));
}

#endif
