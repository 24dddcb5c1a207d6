/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPER_DEVICE_H
#define EPAPER_DEVICE_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "refresh/epaper_refresh.h"

/**
 * struct epaper - One panel
 * @drm: Its DRM device. Open files keep this structure alive after an unbind,
 *	but not @refresh, so commits use drm_dev_enter().
 * @config: What the device tree says
 * @refresh: The worker and the pictures
 * @mode: The only mode
 * @plane: The only plane
 * @crtc: Its CRTC
 * @encoder: Its encoder
 * @connector: Its connector
 * @in_step: The canvas holds the plane's last frame, so damage clips are enough.
 *	Only commits use this and the next field, and they run one at a time.
 * @fbdev_drew: The picture came from a program that uses /dev/fbN
 * @helper_fb_ops: What fbdev had before the driver wrapped its drawing of text
 * @event: A flip event that is being held back; under &drm_device.event_lock
 * @event_due: The earliest time for the next one; under the same lock
 * @event_work: Sends @event
 */
struct epaper {
	struct drm_device drm;
	struct epaper_config config;
	struct epaper_refresh *refresh;

	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	bool in_step, fbdev_drew;
	const struct fb_ops *helper_fb_ops;

	struct drm_pending_vblank_event *event;
	ktime_t event_due;
	struct delayed_work event_work;
};

static inline struct epaper *to_epaper(struct drm_device *drm)
{
	return container_of(drm, struct epaper, drm);
}

#endif
