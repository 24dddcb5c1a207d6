/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GAMUT_H
#define GAMUT_H

#include "render.h"

/* All of an area. Four times this fits a share, as errors can add up. */
#define WHOLE	7680

/*
 * How much of an area each ink covers, in the order of their set. Arithmetic takes all
 * inks at once, and a comparison gives a mask of all ones for each that it holds for.
 */
typedef s16 shares_t __attribute__((vector_size(EPAPER_CODES * sizeof(s16))));

struct gamut;

/* The caller frees the result with g_free(). */
struct gamut *gamut_new(const struct palette *palette, enum epaper_inks inks);
void gamut_shares(struct gamut *gamut, const u32 *pixels, int count, shares_t *shares);

#endif
