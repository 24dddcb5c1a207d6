/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GAMUT_H
#define GAMUT_H

#include "render.h"

/* How much of an area each ink covers, in the order of their set. They add up to 1. */
struct shares {
	float of[EPAPER_CODES];
};

struct gamut;

/* The caller frees the result with g_free(). */
struct gamut *gamut_new(const struct palette *palette, enum epaper_inks inks);
struct shares gamut_shares(struct gamut *gamut, u32 rgb);

#endif
