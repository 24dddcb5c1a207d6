// SPDX-License-Identifier: GPL-2.0-only
/* Change a picture's tones and colours. */

#include <string.h>

#include "render.h"

#if G_BYTE_ORDER == G_LITTLE_ENDIAN
#define TYPE_PIXEL	TYPE_BGRA_8
#else
#define TYPE_PIXEL	TYPE_ARGB_8
#endif

static void map_channels(const u8 *map, struct picture *picture)
{
	u32 *pixel = picture->pixels, *end = pixel + picture->width * picture->height;

	for (; pixel < end; pixel++)
		*pixel = map[red_of(*pixel)] << 16 | map[green_of(*pixel)] << 8 |
			 map[blue_of(*pixel)];
}

/* The many profiles that are sRGB but for rounding must leave pure inks as they are. */
static bool changes_nothing(cmsHTRANSFORM transform)
{
	static const u32 probes[] = { 0xc04040, 0x40c040, 0x4040c0, 0x202020, 0x808080, 0xffffff };
	u32 results[ARRAY_SIZE(probes)] = {};
	size_t i;

	cmsDoTransform(transform, probes, results, ARRAY_SIZE(probes));
	for (i = 0; i < sizeof(probes); i++)
		if (abs(((const u8 *)probes)[i] - ((u8 *)results)[i]) > 2)
			return false;
	return true;
}

/* Takes the pixels from @profile to sRGB. One that cannot be used is ignored, as viewers do. */
void apply_profile(cmsHPROFILE profile, struct picture *picture)
{
	bool grey = profile && cmsGetColorSpace(profile) == cmsSigGrayData;
	cmsHTRANSFORM transform;
	u8 map[256], rgb[3];
	cmsHPROFILE srgb;
	int i;

	if (!profile)
		return;
	srgb = cmsCreate_sRGBProfile();
	transform = cmsCreateTransform(profile, grey ? TYPE_GRAY_8 : TYPE_PIXEL, srgb,
				       grey ? TYPE_RGB_8 : TYPE_PIXEL, INTENT_RELATIVE_COLORIMETRIC,
				       cmsFLAGS_BLACKPOINTCOMPENSATION);
	cmsCloseProfile(srgb);
	if (!transform)
		return;
	for (i = 0; grey && i < 256; i++) {
		cmsDoTransform(transform, &(u8){ i }, rgb, 1);
		map[i] = rgb[1];
	}
	if (grey)
		map_channels(map, picture);
	else if (!changes_nothing(transform))
		cmsDoTransform(transform, picture->pixels, picture->pixels,
			       picture->width * picture->height);
	cmsDeleteTransform(transform);
}

static u32 saturated(u32 rgb, int sixteenths)
{
	int grey = (54 * red_of(rgb) + 183 * green_of(rgb) + 19 * blue_of(rgb) + 128) >> 8, shift;
	u32 result = 0;

	for (shift = 0; shift < 24; shift += 8) {
		int value = grey + ((u8)(rgb >> shift) - grey) * sixteenths / 16;

		result |= CLAMP(value, 0, 255) << shift;
	}
	return result;
}

void adjust(const struct adjustments *adjustments, struct picture *picture)
{
	int sixteenths = lrintf(16 * adjustments->saturation), i;
	bool changes = false;
	u8 map[256];

	for (i = 0; i < 256; i++) {
		float value = powf(i / 255.0f, 1 / adjustments->gamma) * adjustments->brightness;

		map[i] = lrintf(255 * CLAMP(0.5f + (value - 0.5f) * adjustments->contrast, 0, 1));
		changes |= map[i] != i;
	}
	if (changes)
		map_channels(map, picture);
	for (i = 0; sixteenths != 16 && i < picture->width * picture->height; i++)
		picture->pixels[i] = saturated(picture->pixels[i], sixteenths);
}

/* Dithering blurs, so a photograph's detail gets more contrast first. Inks and patterns stay. */
void sharpen(struct picture *picture)
{
	int width = picture->width, x, y, detail;
	u8 *greens = g_malloc(width * picture->height);

	for (x = 0; x < width * picture->height; x++)
		greens[x] = green_of(picture->pixels[x]);
	for (y = 2; y < picture->height - 2; y++) {
		for (x = 2; x < width - 2; x++) {
			u32 *pixel = &picture->pixels[y * width + x];
			const u8 *at = &greens[y * width + x];

			if (*pixel >> 24 || is_pure(picture->inks, *pixel))
				continue;
			detail = (8 * *at - at[-2] - at[2] - at[-2 * width] - at[2 * width] -
				  at[-width - 1] - at[-width + 1] -
				  at[width - 1] - at[width + 1]) / 10;
			*pixel = CLAMP(red_of(*pixel) + detail, 0, 255) << 16 |
				 CLAMP(*at + detail, 0, 255) << 8 |
				 CLAMP(blue_of(*pixel) + detail, 0, 255);
		}
	}
	g_free(greens);
}
