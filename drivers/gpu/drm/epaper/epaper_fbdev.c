// SPDX-License-Identifier: GPL-2.0-only
/*
 * When fbdev may have the glass. The DRM core puts fbdev's buffer on screen at
 * probe and whenever the last client exits, and fbcon takes the first
 * framebuffer that it finds. Plymouth turns to /dev/fbN when it may not have the
 * card. Each would wipe a picture that is meant to stay.
 */

#include <linux/console.h>
#include <linux/fb.h>
#include <linux/moduleparam.h>

#include <drm/drm_client.h>
#include <drm/drm_managed.h>

#include "epaper_compat.h"
#include "epaper_device.h"
#include "epaper_fbdev.h"

/* Of the console's sixteen colours */
#define EPAPER_TEXT_BLACK	0
#define EPAPER_TEXT_WHITE	7

static bool epaper_console;
module_param_named(console, epaper_console, bool, 0644);
MODULE_PARM_DESC(console, "Show the text console when it is mapped to a panel (default: false)");

/* On from the start, since the splash runs in the initramfs, where nothing would set it. */
static bool epaper_splash_guard = true;
module_param_named(splash_guard, epaper_splash_guard, bool, 0644);
MODULE_PARM_DESC(splash_guard,
		 "Keep a boot splash off standalone and kiosk panels (default: true)");

/* Returns whether a splash may be running that is not to have this panel. */
bool epaper_fbdev_guarded(const struct epaper *epaper)
{
	return epaper->config.role != EPAPER_ROLE_DESKTOP && READ_ONCE(epaper_splash_guard);
}

static struct drm_fb_helper *epaper_fb_helper(struct epaper *epaper)
{
	return IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) ? READ_ONCE(epaper->drm.fb_helper) : NULL;
}

/* By the top bit of green, which counts most */
static bool epaper_fbdev_is_light(const struct fb_info *info, u32 colour)
{
	const u32 *palette = info->pseudo_palette;

	return palette[colour] & BIT(info->var.green.offset + info->var.green.length - 1);
}

/* Sixteen greys are black and white at first. */
static bool epaper_fbdev_look_alike(const struct fb_info *info, u32 a, u32 b)
{
	const struct drm_fb_helper *helper = info->par;
	const u32 *palette = info->pseudo_palette;

	if (to_epaper(helper->dev)->config.glass.inks == EPAPER_SIXTEEN_GREYS)
		return epaper_fbdev_is_light(info, a) == epaper_fbdev_is_light(info, b);
	return palette[a] == palette[b];
}

/*
 * A palette of a few inks makes most of the console's sixteen colours equal, and
 * programs put any of them on any other. Text that would vanish gets another.
 */
static void epaper_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct drm_fb_helper *helper = info->par;
	struct fb_image text = *image;

	if (text.depth == 1 && text.fg_color != text.bg_color &&
	    epaper_fbdev_look_alike(info, text.fg_color, text.bg_color))
		text.fg_color = epaper_fbdev_look_alike(info, text.bg_color, EPAPER_TEXT_WHITE) ?
				EPAPER_TEXT_BLACK : EPAPER_TEXT_WHITE;
	to_epaper(helper->dev)->helper_fb_ops->fb_imageblit(info, &text);
}

/*
 * The helper reports no damage for a write that lies within one line and reaches its end,
 * which is how luma draws. Copying that line onto itself does, in every kernel.
 */
static ssize_t epaper_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
				  loff_t *ppos)
{
	struct drm_fb_helper *helper = info->par;
	const struct fb_ops *ops = to_epaper(helper->dev)->helper_fb_ops;
	ssize_t written = ops->fb_write(info, buf, count, ppos);
	struct fb_copyarea line = { .width = info->var.xres, .height = 1 };
	u32 end = *ppos, pitch = info->fix.line_length;

	if (written > 0 && written <= pitch && !(end % pitch)) {
		line.sy = end / pitch - 1;
		line.dy = line.sy;
		ops->fb_copyarea(info, &line);
	}
	return written;
}

static void epaper_fbdev_wrap_ops(struct fb_ops *ops, const struct fb_ops *helpers)
{
	*ops = *helpers;
	ops->fb_imageblit = epaper_fbdev_imageblit;
	ops->fb_write = epaper_fbdev_write;
}

/* The helpers give a driver no say in their operations. fbdev holds the device until its end. */
static void epaper_fbdev_replace_ops(struct epaper *epaper, struct fb_info *info)
{
	void *ops = drmm_kmalloc(&epaper->drm, sizeof(*info->fbops), GFP_KERNEL);

	if (!ops)
		return;
	epaper->helper_fb_ops = info->fbops;
	epaper_fbdev_wrap_ops(ops, info->fbops);

	console_lock();
	lock_fb_info(info);
	info->fbops = ops;
	unlock_fb_info(info);
	console_unlock();
}

void epaper_fbdev_setup(struct epaper *epaper)
{
	struct drm_fb_helper *helper;

	epaper_compat_fbdev_setup(&epaper->drm, epaper->config.fbdev_depth);

	helper = epaper_fb_helper(epaper);
	if (!helper || !helper->fb || !epaper_compat_fb_info(helper))
		return;
	epaper_fbdev_replace_ops(epaper, epaper_compat_fb_info(helper));
	/* Without fbcon nothing sets a mode, and writes to /dev/fbN would not show. */
	drm_client_modeset_commit(&helper->client);
}

/* Commits what has been written to /dev/fbN or the console so far. */
void epaper_fbdev_flush(struct epaper *epaper)
{
	struct drm_fb_helper *helper = epaper_fb_helper(epaper);

	if (helper)
		flush_work(&helper->damage_work);
}

/* Returns whether a plane's new frame is meant for the glass. */
bool epaper_fbdev_admits(struct epaper *epaper, const struct drm_plane_state *state)
{
	struct drm_fb_helper *helper = epaper_fb_helper(epaper);
	struct fb_info *info;

	if (!helper || state->fb != helper->fb) {
		epaper->fbdev_drew = false;
		return true;
	}

	if (epaper_fbdev_guarded(epaper)) {
		epaper->fbdev_drew = false;
		return false;
	}

	info = epaper_compat_fb_info(helper);
	if (info && READ_ONCE(info->fbcon_par)) {
		epaper->fbdev_drew = false;
		return READ_ONCE(epaper_console);
	}

	/* Drawing comes with clips. Merely restoring the buffer does not. */
	if (state->fb_damage_clips)
		epaper->fbdev_drew = true;
	return epaper->fbdev_drew;
}
