/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_DEBUGFS_H
#define EPAPER_DEBUGFS_H

struct drm_minor;

void epaper_debugfs_init(struct drm_minor *minor);

#endif
