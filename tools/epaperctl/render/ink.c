// SPDX-License-Identifier: GPL-2.0-only
/* Which ink a drawing means by a colour. */

#include "ink.h"

/* In degrees, from -60 to 300. @rgb is no grey. */
int hue_of_rgb(u32 rgb)
{
	int red = red_of(rgb), green = green_of(rgb), blue = blue_of(rgb), chroma = chroma_of(rgb);

	if (most_of(rgb) == red)
		return 60 * (green - blue) / chroma;
	if (most_of(rgb) == green)
		return 120 + 60 * (blue - red) / chroma;
	return 240 + 60 * (red - green) / chroma;
}

/* Returns NO_INK for a colour that is near none. */
u32 meant_ink(u32 rgb, enum epaper_inks inks)
{
	static const struct {
		int from, to;
		u32 ink;
	} hues[] = {
		{ -20, 18, EPAPER_RGB_RED }, { 20, 42, EPAPER_RGB_ORANGE },
		{ 42, 68, EPAPER_RGB_YELLOW }, { 85, 160, EPAPER_RGB_GREEN },
		{ 198, 255, EPAPER_RGB_BLUE },
	};
	int most = most_of(rgb), hue;
	size_t i;

	if (inks == EPAPER_GREYS && apart(rgb, nearest_grey(rgb)) <= 0x19)
		return nearest_grey(rgb);
	if (luma_of(rgb) >= 0xe6 && chroma_of(rgb) <= 0x30)
		return EPAPER_RGB_WHITE;
	if (most <= (inks == EPAPER_GREYS ? 0x28 : 0x40))
		return EPAPER_RGB_BLACK;
	if (most < 0x60 || 2 * chroma_of(rgb) < most)
		return NO_INK;
	hue = hue_of_rgb(rgb);
	/* Dark orange is brown, and dark yellow olive. */
	if (hue > hues[0].to && hue < hues[3].from && most < 0xd0)
		return NO_INK;
	/* As in the driver, yellow that is the only colour stands for red and orange too. */
	if (inks == EPAPER_BWY && hue >= hues[0].from && hue <= hues[2].to)
		return EPAPER_RGB_YELLOW;
	for (i = 0; i < ARRAY_SIZE(hues); i++)
		if (hue >= hues[i].from && hue <= hues[i].to && is_pure(inks, hues[i].ink))
			return hues[i].ink;
	return NO_INK;
}

/* The ink in which text or a line can be read on a ground, whose ink is NO_INK for a pattern */
u32 stroke_ink(u32 rgb, u32 ground, u32 ground_ink, enum epaper_inks inks)
{
	bool light = ground_ink == EPAPER_RGB_WHITE || ground_ink == EPAPER_RGB_YELLOW;
	bool black = ground_ink == EPAPER_RGB_BLACK;
	u32 meant = meant_ink(rgb, inks);

	if (ground_ink == EPAPER_RGB_DARK || ground_ink == EPAPER_RGB_LIGHT)
		return ground_ink == EPAPER_RGB_DARK ? EPAPER_RGB_WHITE : EPAPER_RGB_BLACK;
	/* Yellow is as light as the glass's white, and other colours nearly as dark as black. */
	if (meant == EPAPER_RGB_YELLOW ? !light || (inks == EPAPER_BWY && ground_ink != meant) :
	    meant == EPAPER_RGB_RED || meant == EPAPER_RGB_ORANGE ? light || black :
	    meant == EPAPER_RGB_GREEN || meant == EPAPER_RGB_BLUE ? light : false)
		return meant;
	if (light || black)
		return light ? EPAPER_RGB_BLACK : EPAPER_RGB_WHITE;
	return luma_of(rgb) > luma_of(ground) ? EPAPER_RGB_WHITE : EPAPER_RGB_BLACK;
}
