# SPDX-License-Identifier: GPL-2.0-only

include $(dir $(lastword $(MAKEFILE_LIST)))Makefile.common

ifneq ($(KBUILD_EXTMOD),)
CONFIG_DRM_EPAPER := m
# A module outside the tree cannot select what it needs.
epaper-missing := $(strip $(foreach option,DRM_GEM_DMA_HELPER PM GPIOLIB CRC32, \
	$(if $(CONFIG_$(option)),,CONFIG_$(option))))
ifneq ($(and $(CONFIG_MODULES),$(epaper-missing)),)
$(error this kernel lacks $(epaper-missing); CONFIG_DRM_PANEL_MIPI_DBI=m selects the DRM helper)
endif
endif

epaper-y := \
	epaper_compat.o \
	epaper_config.o \
	epaper_debugfs.o \
	epaper_drv.o \
	epaper_fbdev.o \
	epaper_gem.o \
	epaper_ids.o \
	epaper_kms.o \
	epaper_plane.o \
	epaper_sysfs.o \
	chips/epaper_bus.o \
	chips/epaper_busy.o \
	chips/epaper_chip.o \
	chips/epaper_cog.o \
	chips/epaper_colour.o \
	chips/epaper_it8951.o \
	chips/epaper_link.o \
	chips/epaper_pair.o \
	chips/epaper_port.o \
	chips/epaper_ssd16xx.o \
	chips/epaper_trace.o \
	chips/epaper_uc8159.o \
	chips/epaper_uc8179.o \
	chips/epaper_uc81xx.o \
	chips/epaper_wires.o \
	chips/epaper_wiring.o \
	refresh/epaper_controls.o \
	refresh/epaper_refresh.o \
	refresh/epaper_report.o \
	$(epaper-pure)

obj-$(CONFIG_DRM_EPAPER) += epaper.o
obj-$(CONFIG_DRM_EPAPER_KUNIT_TEST) += tests/
