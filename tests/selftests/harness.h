/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SELFTESTS_HARNESS_H
#define SELFTESTS_HARNESS_H

#include "lib.h"

#undef __printf
#include <kselftest_harness.h>

/* Tests run in virtual time, where days pass. scripts/vm has the real limit. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	1000000

#define EXPECT_RIGHT_GLASS(screen)	EXPECT_EQ(0, wrong_pixels(screen))

#endif
