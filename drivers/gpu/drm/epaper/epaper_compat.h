/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels. Stable series take backports,
 * so each is detected as a feature, never by version number. The Makefile
 * defines EPAPER_HAVE_* for those that the preprocessor cannot see.
 */

#ifndef EPAPER_COMPAT_H
#define EPAPER_COMPAT_H

#include <linux/compiler.h>

#ifdef EPAPER_HAVE_FBDEV_HELPER
#include <drm/clients/drm_fbdev_helper.h>
#else
#include <drm/drm_fb_helper.h>
#endif
#include <drm/drm_mipi_dbi.h>

int epaper_compat_dbi_transfer(struct mipi_dbi *dbi, bool is_data, const void *words, size_t size);

/* Debian's kernels lack the helper, and a module outside the tree cannot select it. */
#if !IS_ENABLED(CONFIG_DRM_MIPI_DBI)
int epaper_compat_dbi_spi_init(struct spi_device *spi, struct mipi_dbi *dbi, struct gpio_desc *dc);
int epaper_compat_dbi_command_buf(struct mipi_dbi *dbi, u8 opcode, u8 *data, size_t count);
#define mipi_dbi_spi_init	epaper_compat_dbi_spi_init
#define mipi_dbi_command_buf	epaper_compat_dbi_command_buf
#endif

#ifndef EPAPER_HAVE_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#endif

#if defined(EPAPER_HAVE_CLIENTS_FOLDER)
#include <drm/clients/drm_client_setup.h>
#include <drm/drm_fbdev_dma.h>
#define epaper_compat_fbdev_setup(drm, bits)	drm_client_setup_with_color_mode(drm, bits)
#elif defined(EPAPER_HAVE_CLIENT_SETUP)
#include <drm/drm_client_setup.h>
#include <drm/drm_fbdev_dma.h>
#define epaper_compat_fbdev_setup(drm, bits)	drm_client_setup_with_color_mode(drm, bits)
#elif defined(EPAPER_HAVE_FBDEV_GENERIC)
/* Where both exist, drm_fbdev_dma_setup() cannot report damage yet. */
#include <drm/drm_fbdev_generic.h>
#define epaper_compat_fbdev_setup(drm, bits)	drm_fbdev_generic_setup(drm, bits)
#elif defined(EPAPER_HAVE_FBDEV_DMA)
#include <drm/drm_fbdev_dma.h>
#define epaper_compat_fbdev_setup(drm, bits)	drm_fbdev_dma_setup(drm, bits)
#else
#define epaper_compat_fbdev_setup(drm, bits)	drm_fbdev_generic_setup(drm, bits)
#endif

/* For struct drm_driver. Kernels older than the fbdev hook need a date instead. */
#ifdef DRM_FBDEV_DMA_DRIVER_OPS
#define EPAPER_DRIVER_COMPAT_OPS	DRM_FBDEV_DMA_DRIVER_OPS
#else
#define EPAPER_DRIVER_COMPAT_OPS	.date = "0"
#endif

#if defined(EPAPER_HAVE_HELPER_INFO) || defined(EPAPER_HAVE_FBDEV_HELPER)
#define epaper_compat_fb_info(helper)	((helper)->info)
#else
#define epaper_compat_fb_info(helper)	((helper)->fbdev)
#endif

/* .reset gives way to .atomic_create_state, in another kernel for each kind of object. */
#ifdef EPAPER_HAVE_CRTC_STATE
#define EPAPER_CRTC_COMPAT_FUNCS	.atomic_create_state = drm_atomic_helper_crtc_create_state
#else
#define EPAPER_CRTC_COMPAT_FUNCS	.reset = drm_atomic_helper_crtc_reset
#endif

#ifdef EPAPER_HAVE_CONNECTOR_STATE
#define EPAPER_CONNECTOR_COMPAT_FUNCS \
	.atomic_create_state = drm_atomic_helper_connector_create_state
#else
#define EPAPER_CONNECTOR_COMPAT_FUNCS	.reset = drm_atomic_helper_connector_reset
#endif

#ifdef EPAPER_HAVE_SHADOW_STATE
#define EPAPER_PLANE_COMPAT_FUNCS	.atomic_create_state = epaper_plane_create_state
#else
#define EPAPER_PLANE_COMPAT_FUNCS	.reset = epaper_plane_reset
#define __drm_gem_shadow_plane_state_init	__drm_gem_reset_shadow_plane
#endif

/* For a shadow plane that has a prepare_fb of its own */
#ifdef EPAPER_HAVE_FB_ACCESS
#define epaper_compat_prepare_fb	drm_gem_plane_helper_prepare_fb
#define EPAPER_SHADOW_COMPAT_FUNCS	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS
#else
#define epaper_compat_prepare_fb	drm_gem_prepare_shadow_fb
#define EPAPER_SHADOW_COMPAT_FUNCS	.cleanup_fb = drm_gem_cleanup_shadow_fb
#endif

#ifndef EPAPER_HAVE_CSGPIOD
#define spi_get_csgpiod(spi, index)	((index) ? NULL : (spi)->cs_gpiod)
#endif

#ifndef EPAPER_HAVE_VM_FLAGS_SET
#define vm_flags_set(vma, flags)	((vma)->vm_flags |= (flags))
#endif

#ifndef EPAPER_HAVE_VMA_IS_COW
#define vma_is_cow_mapping(vma)		is_cow_mapping((vma)->vm_flags)
#endif

#ifndef __uninitialized
#define __uninitialized
#endif

#ifdef CONFIG_DRM_EPAPER_NEON
#include <asm/neon.h>
#include <asm/simd.h>

#ifndef scoped_ksimd
#define scoped_ksimd() \
	for (bool once_ = (kernel_neon_begin(), true); once_; once_ = false, kernel_neon_end())
#endif
#endif

#endif
