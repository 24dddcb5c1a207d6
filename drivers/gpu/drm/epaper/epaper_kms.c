// SPDX-License-Identifier: GPL-2.0-only
/*
 * The CRTC and the connector. There are no enable or disable hooks: the picture
 * outlives its client, and the worker powers the panel by itself.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "epaper_compat.h"
#include "epaper_device.h"
#include "epaper_fbdev.h"
#include "epaper_kms.h"
#include "epaper_plane.h"

/* Compositors draw a frame for each flip event, and would spin on instant ones. */
#define EPAPER_FLIPS_PER_SECOND	10
/* A framebuffer may be larger than the panel, which then shows a part of it. */
#define EPAPER_MAX_FB_SIZE	4096

static enum drm_mode_status epaper_crtc_mode_valid(struct drm_crtc *crtc,
						   const struct drm_display_mode *mode)
{
	const struct drm_display_mode *own = &to_epaper(crtc->dev)->mode;

	/* The helper compares only sizes, and a client would believe in another rate. */
	if (mode->htotal != own->htotal || mode->vtotal != own->vtotal)
		return MODE_ONE_SIZE;
	if (mode->clock != own->clock || drm_mode_vrefresh(mode) != drm_mode_vrefresh(own))
		return MODE_CLOCK_RANGE;
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, own);
}

static int epaper_crtc_check(struct drm_crtc *crtc, struct drm_atomic_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	/* The one plane is mandatory. */
	return state->enable && !state->plane_mask ? -EINVAL : 0;
}

static void epaper_send_event(struct epaper *epaper)
{
	lockdep_assert_held(&epaper->drm.event_lock);
	drm_crtc_send_vblank_event(&epaper->crtc, epaper->event);
	epaper->event = NULL;
	epaper->event_due = ktime_add_ms(ktime_get(), MSEC_PER_SEC / EPAPER_FLIPS_PER_SECOND);
}

static void epaper_event_work(struct work_struct *work)
{
	struct epaper *epaper = container_of(work, struct epaper, event_work.work);

	spin_lock_irq(&epaper->drm.event_lock);
	epaper_send_event(epaper);
	spin_unlock_irq(&epaper->drm.event_lock);
}

/*
 * Paces the events that a client listens to. The helpers send the others at
 * once, so fbcon never waits here with the console lock held. They also keep
 * the next commit back until this one's event is out, so one slot is enough.
 */
static void epaper_crtc_flush(struct drm_crtc *crtc, struct drm_atomic_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);
	struct epaper *epaper = to_epaper(crtc->dev);
	s64 early_us;

	spin_lock_irq(&crtc->dev->event_lock);
	if (state->event && (state->event->base.file_priv || state->event->base.fence) &&
	    !epaper->event) {
		swap(epaper->event, state->event);
		early_us = ktime_us_delta(epaper->event_due, ktime_get());
		if (early_us > 0)
			schedule_delayed_work(&epaper->event_work, usecs_to_jiffies(early_us) + 1);
		else
			epaper_send_event(epaper);
	}
	spin_unlock_irq(&crtc->dev->event_lock);
}

static const struct drm_crtc_helper_funcs epaper_crtc_helper_funcs = {
	.mode_valid = epaper_crtc_mode_valid,
	.atomic_check = epaper_crtc_check,
	.atomic_flush = epaper_crtc_flush,
};

static const struct drm_crtc_funcs epaper_crtc_funcs = {
	EPAPER_CRTC_COMPAT_FUNCS,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_encoder_funcs epaper_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

/*
 * Compositors and Plymouth leave a "non-desktop" connector alone. Only the
 * property says so: the flag in display_info would take /dev/fbN away too.
 */
static int epaper_connector_get_modes(struct drm_connector *connector)
{
	struct epaper *epaper = to_epaper(connector->dev);

	drm_object_property_set_value(&connector->base,
				      connector->dev->mode_config.non_desktop_property,
				      epaper->config.role == EPAPER_ROLE_STANDALONE ||
				      epaper_fbdev_guarded(epaper));
	return drm_connector_helper_get_modes_fixed(connector, &epaper->mode);
}

static const struct drm_connector_helper_funcs epaper_connector_helper_funcs = {
	.get_modes = epaper_connector_get_modes,
};

static const struct drm_connector_funcs epaper_connector_funcs = {
	EPAPER_CONNECTOR_COMPAT_FUNCS,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs epaper_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/*
 * drm_atomic_helper_commit_tail_rpm(), waiting for the flip instead of a vblank.
 * There are none, and that wait reads CRTC state that the next commit may have
 * freed.
 */
static void epaper_commit_tail(struct drm_atomic_commit *commit)
{
	struct drm_device *drm = commit->dev;

	drm_atomic_helper_commit_modeset_disables(drm, commit);
	drm_atomic_helper_commit_modeset_enables(drm, commit);
	drm_atomic_helper_commit_planes(drm, commit, DRM_PLANE_COMMIT_ACTIVE_ONLY);
	drm_atomic_helper_fake_vblank(commit);
	drm_atomic_helper_commit_hw_done(commit);
	drm_atomic_helper_wait_for_flip_done(drm, commit);
	drm_atomic_helper_cleanup_planes(drm, commit);
}

static const struct drm_mode_config_helper_funcs epaper_mode_config_helper_funcs = {
	.atomic_commit_tail = epaper_commit_tail,
};

/* Converts the plane's framebuffer again, if it has one. */
int epaper_kms_redraw(struct epaper *epaper)
{
	struct drm_plane *plane = &epaper->plane;
	struct drm_framebuffer *fb;
	int ret;

	drm_modeset_lock(&plane->mutex, NULL);
	fb = plane->state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&plane->mutex);
	if (!fb)
		return 0;

	ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);
	return ret;
}

/* Rotation swaps the mode. The "panel orientation" property is ignored by many clients. */
static void epaper_init_mode(struct epaper *epaper)
{
	const struct epaper_glass *glass = &epaper->config.glass;
	bool turned = epaper->config.rotation % 180;
	int width = turned ? glass->height : glass->width;
	int height = turned ? glass->width : glass->height;
	struct drm_mode_config *config = &epaper->drm.mode_config;

	epaper->mode = (struct drm_display_mode){
		DRM_MODE_INIT(EPAPER_FLIPS_PER_SECOND, width, height,
			      turned ? glass->height_mm : glass->width_mm,
			      turned ? glass->width_mm : glass->height_mm)
	};
	epaper->mode.clock = max(epaper->mode.clock, 1);

	config->min_width = width;
	config->min_height = height;
	config->max_width = EPAPER_MAX_FB_SIZE;
	config->max_height = EPAPER_MAX_FB_SIZE;
	config->preferred_depth = 24;
	config->funcs = &epaper_mode_config_funcs;
	config->helper_private = &epaper_mode_config_helper_funcs;
}

static void epaper_kms_release(struct drm_device *drm, void *unused)
{
	flush_delayed_work(&to_epaper(drm)->event_work);
}

int epaper_kms_init(struct epaper *epaper)
{
	struct drm_device *drm = &epaper->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;
	epaper_init_mode(epaper);

	ret = epaper_plane_init(epaper);
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, &epaper->crtc, &epaper->plane, NULL,
					&epaper_crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&epaper->crtc, &epaper_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &epaper->encoder, &epaper_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;
	epaper->encoder.possible_crtcs = drm_crtc_mask(&epaper->crtc);

	ret = drm_connector_init(drm, &epaper->connector, &epaper_connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&epaper->connector, &epaper_connector_helper_funcs);
	ret = drm_connector_attach_encoder(&epaper->connector, &epaper->encoder);
	if (ret)
		return ret;

	/* This reports no failure, and every commit would then follow a null pointer. */
	drm_mode_config_reset(drm);
	if (!epaper->plane.state || !epaper->crtc.state || !epaper->connector.state)
		return -ENOMEM;

	INIT_DELAYED_WORK(&epaper->event_work, epaper_event_work);
	return drmm_add_action(drm, epaper_kms_release, NULL);
}
