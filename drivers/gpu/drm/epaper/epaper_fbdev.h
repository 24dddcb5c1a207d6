/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_FBDEV_H
#define EPAPER_FBDEV_H

#include <linux/types.h>

struct drm_plane_state;
struct epaper;

void epaper_fbdev_setup(struct epaper *epaper);
void epaper_fbdev_flush(struct epaper *epaper);
bool epaper_fbdev_guarded(const struct epaper *epaper);
bool epaper_fbdev_admits(struct epaper *epaper, const struct drm_plane_state *state);

#endif
