// SPDX-License-Identifier: GPL-2.0-only
/* The plane. A commit waits for its buffer, converts the damage, and returns. */

#include <linux/dma-fence.h>
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>

#include "epaper_compat.h"
#include "epaper_device.h"
#include "epaper_fbdev.h"
#include "epaper_gem.h"
#include "epaper_plane.h"

/* Half of the time after which the helpers give up on a commit and go on with the next */
#define EPAPER_FENCE_TIMEOUT	(5 * HZ)
/* What a clip costs before its first pixel, in pixels */
#define EPAPER_CLIP_COST	256

static const u32 epaper_formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R1
};

static const u64 epaper_modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };

/**
 * struct epaper_plane_state - The plane's state
 * @shadow: The helper's
 * @fence: Signals when the framebuffer is drawn, or NULL. The helpers would wait for ever.
 */
struct epaper_plane_state {
	struct drm_shadow_plane_state shadow;
	struct dma_fence *fence;
};

static struct epaper_plane_state *to_epaper_plane_state(struct drm_plane_state *state)
{
	return container_of(state, struct epaper_plane_state, shadow.base);
}

static void epaper_plane_destroy_state(struct drm_plane *plane, struct drm_plane_state *base)
{
	struct epaper_plane_state *state = to_epaper_plane_state(base);

	dma_fence_put(state->fence);
	__drm_gem_destroy_shadow_plane_state(&state->shadow);
	kfree(state);
}

static struct drm_plane_state *epaper_plane_duplicate_state(struct drm_plane *plane)
{
	struct epaper_plane_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return NULL;
	__drm_gem_duplicate_shadow_plane_state(plane, &state->shadow);
	return &state->shadow.base;
}

static struct drm_plane_state *epaper_plane_create_state(struct drm_plane *plane)
{
	struct epaper_plane_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return ERR_PTR(-ENOMEM);
	__drm_gem_shadow_plane_state_init(plane, &state->shadow);
	return &state->shadow.base;
}

/* For older kernels, in which making a state also gives it to the plane */
static void __maybe_unused epaper_plane_reset(struct drm_plane *plane)
{
	if (plane->state)
		epaper_plane_destroy_state(plane, plane->state);
	plane->state = NULL;
	epaper_plane_create_state(plane);
}

static int epaper_plane_prepare(struct drm_plane *plane, struct drm_plane_state *state)
{
	int ret = epaper_compat_prepare_fb(plane, state);

	if (!ret)
		swap(to_epaper_plane_state(state)->fence, state->fence);
	return ret;
}

static int epaper_plane_check(struct drm_plane *plane, struct drm_atomic_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);
	return drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static void epaper_draw_damage(struct epaper *epaper, struct epaper_canvas *canvas,
			       struct drm_plane_state *old_state, struct drm_plane_state *state)
{
	int width = epaper->mode.hdisplay, height = epaper->mode.vdisplay;
	int x = state->src.x1 >> 16, y = state->src.y1 >> 16, budget = width * height;
	struct drm_framebuffer *fb = state->fb;
	const struct epaper_source source = {
		.rows = to_drm_shadow_plane_state(state)->data[0].vaddr +
			(size_t)y * fb->pitches[0],
		.pitch = fb->pitches[0],
		.x = x,
		.format = fb->format->format == DRM_FORMAT_R1 ? EPAPER_R1 :
			  fb->format->format == DRM_FORMAT_RGB565 ? EPAPER_RGB565 : EPAPER_XRGB8888,
	};
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	if (epaper_canvas_begin(canvas))
		epaper->in_step = false;

	/* Clips that add up to more than the whole picture give way to it. */
	drm_atomic_helper_damage_iter_init(&iter, old_state, state);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		budget -= drm_rect_width(&clip) * drm_rect_height(&clip) + EPAPER_CLIP_COST;
		if (budget < 0 || !epaper->in_step)
			break;
		drm_rect_translate(&clip, -x, -y);
		epaper_canvas_draw(canvas, &source,
				   (struct epaper_clip){ clip.x1, clip.y1, clip.x2, clip.y2 });
	}
	if (budget < 0 || !epaper->in_step)
		epaper_canvas_draw(canvas, &source, (struct epaper_clip){ 0, 0, width, height });
}

/* A client can make a fence that never signals, or one that waits for this very commit. */
static int epaper_plane_begin_reading(struct drm_plane_state *state)
{
	struct dma_fence *fence = to_epaper_plane_state(state)->fence;
	long left = EPAPER_FENCE_TIMEOUT;
	int ret;

	if (fence)
		left = dma_fence_wait_timeout(fence, false, left);
	ret = left > 0 ? epaper_gem_begin_reading(state->fb, left) : -ETIMEDOUT;
	if (ret)
		dev_warn_ratelimited(state->plane->dev->dev,
				     "a frame is dropped: its buffer did not get ready (%pe)\n",
				     ERR_PTR(ret));
	return ret;
}

/* Returns whether the frame has reached the canvas. */
static bool epaper_plane_draw(struct epaper *epaper, struct drm_plane_state *old_state,
			      struct drm_plane_state *state)
{
	struct epaper_canvas *canvas;

	if (!state->visible || !epaper_fbdev_admits(epaper, state) ||
	    epaper_plane_begin_reading(state))
		return false;
	canvas = epaper_refresh_begin_frame(epaper->refresh);
	if (canvas) {
		epaper_draw_damage(epaper, canvas, old_state, state);
		epaper_refresh_end_frame(epaper->refresh);
	}
	epaper_gem_end_reading(state->fb);
	return canvas;
}

static void epaper_plane_update(struct drm_plane *plane, struct drm_atomic_commit *commit)
{
	struct epaper *epaper = to_epaper(plane->dev);
	int index;

	if (!drm_dev_enter(plane->dev, &index))
		return;
	epaper->in_step = epaper_plane_draw(epaper, drm_atomic_get_old_plane_state(commit, plane),
					    drm_atomic_get_new_plane_state(commit, plane));
	drm_dev_exit(index);
}

static const struct drm_plane_helper_funcs epaper_plane_helper_funcs = {
	EPAPER_SHADOW_COMPAT_FUNCS,
	.prepare_fb = epaper_plane_prepare,
	.atomic_check = epaper_plane_check,
	.atomic_update = epaper_plane_update,
};

static const struct drm_plane_funcs epaper_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	EPAPER_PLANE_COMPAT_FUNCS,
	.atomic_duplicate_state = epaper_plane_duplicate_state,
	.atomic_destroy_state = epaper_plane_destroy_state,
};

int epaper_plane_init(struct epaper *epaper)
{
	struct drm_plane *plane = &epaper->plane;
	int ret;

	ret = drm_universal_plane_init(&epaper->drm, plane, 0, &epaper_plane_funcs, epaper_formats,
				       ARRAY_SIZE(epaper_formats), epaper_modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(plane, &epaper_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(plane);
	/* Over the black that KMS has behind a plane, this is to ignore alpha. */
	return drm_plane_create_blend_mode_property(plane, BIT(DRM_MODE_BLEND_PREMULTI));
}
