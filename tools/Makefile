# SPDX-License-Identifier: GPL-2.0-only
# Builds epaperctl and libepaper into $(O), and installs them.

TOP := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))..)
O ?= $(TOP)/build
DRIVER := $(TOP)/drivers/gpu/drm/epaper
VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' $(TOP)/debian/changelog)

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
MODPROBEDIR ?= $(PREFIX)/lib/modprobe.d
UNITDIR ?= $(PREFIX)/lib/systemd/system
PYTHONDIR ?= $(PREFIX)/lib/python3/dist-packages

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config
PACKAGES := libdrm gdk-pixbuf-2.0 lcms2 libexif libjpeg libpng libwebp libwebpdemux zlib
PACKAGE_CFLAGS ?= $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES)))
PACKAGE_LIBS ?= $(shell $(PKG_CONFIG) --libs $(PACKAGES)) -lfdt
CFLAGS ?= -O2 -g
FLAGS := -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	-Wno-sign-compare -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' \
	-isystem $(TOP)/lib/kernel -I$(TOP)/include -I$(TOP)/lib -I$(DRIVER) \
	-ftree-vectorize -fPIC -fno-semantic-interposition -ffunction-sections -fdata-sections
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -Wl,--as-needed,--gc-sections -o $@ $(filter %.o,$^) \
	$(PACKAGE_LIBS) -pthread -ldl -lm
# GLib cannot be unloaded, so neither can these.
SHARED = -shared -Wl,-z,nodelete,--version-script=$(filter %.map,$^)
SONAME := libepaper.so.0
DECODERS := libepaper0/decoders.so

# With their folders, so that a source that has moved leaves no stale dependency.
objects = $(patsubst $(TOP)/%.c,$(O)/tool/%.o,$(wildcard $(addsuffix /*.c,$(1))))
IMAGE := $(call objects,$(TOP)/lib/image)
FORMATS := $(call objects,$(TOP)/lib/formats)
LIBRARY := $(IMAGE) $(call objects,$(TOP)/lib $(addprefix $(TOP)/lib/,base catalogue device render) \
	$(DRIVER)/base $(DRIVER)/panels)
TOOL := $(call objects,$(TOP)/tools/epaperctl $(TOP)/tools/epaperctl/*)

.PHONY: all install FORCE
all: $(O)/epaperctl $(O)/$(SONAME) $(O)/$(DECODERS)

# It has the library's objects in it, so it runs where it is.
$(O)/epaperctl: $(TOOL) $(LIBRARY) $(FORMATS)
	$(LINK)

$(O)/$(SONAME): $(LIBRARY) $(TOP)/lib/libepaper.map
	$(LINK) $(SHARED) -Wl,-soname,$(SONAME)
	ln -sf $(SONAME) $(O)/libepaper.so

$(O)/$(DECODERS): $(FORMATS) $(IMAGE) $(TOP)/lib/formats/decoders.map
	@mkdir -p $(@D)
	$(LINK) $(SHARED)

# Objects for one machine must not be installed for another.
$(O)/tool/machine: FORCE
	@mkdir -p $(@D)
	@machine=$$($(CC) -dumpmachine) && \
		{ [ "$$(cat $@ 2>/dev/null)" = "$$machine" ] || echo "$$machine" >$@; }

$(TOOL): FLAGS += -I$(TOP)/tools/epaperctl
$(O)/tool/%.o: $(TOP)/%.c $(TOP)/debian/changelog $(O)/tool/machine
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(PACKAGE_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MD -MP -c -o $@ $<

# The rules and services name the tool by its whole path.
configured = sed -e 's|/usr/bin/epaperctl|$(BINDIR)/epaperctl|' -e 's|@VERSION@|$(VERSION)|' \
	-e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' \
	$(TOP)/$(1) | install -D -m 644 /dev/stdin "$(DESTDIR)$(2)/$(notdir $(1:.in=))"

install: all
	install -D -t "$(DESTDIR)$(BINDIR)" $(O)/epaperctl
	install -D -m 644 -t "$(DESTDIR)$(LIBDIR)" $(O)/$(SONAME)
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libepaper.so"
	install -D -m 644 $(O)/$(DECODERS) "$(DESTDIR)$(LIBDIR)/$(DECODERS)"
	install -D -m 644 -t "$(DESTDIR)$(INCLUDEDIR)" $(TOP)/include/epaper.h
	$(call configured,lib/libepaper.pc.in,$(LIBDIR)/pkgconfig)
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/share/man/man1" $(TOP)/tools/epaperctl.1
	install -D -m 644 $(TOP)/tools/epaperctl.bash \
		"$(DESTDIR)$(PREFIX)/share/bash-completion/completions/epaperctl"
	$(call configured,tools/60-epaper.rules,$(UDEVDIR))
	$(call configured,tools/72-epaper-seat.rules,$(UDEVDIR))
	$(call configured,tools/epaper.conf,$(MODPROBEDIR))
	$(call configured,tools/epaper.service,$(UNITDIR))
	$(call configured,tools/epaper-seat.service,$(UNITDIR))
	find $(TOP)/bindings/python \( -name '*.py' -o -name py.typed \) -printf '%P\n' | \
		xargs -I {} install -D -m 644 $(TOP)/bindings/python/{} "$(DESTDIR)$(PYTHONDIR)/{}"
	mkdir -p "$(DESTDIR)$(BINDIR)/../share/epaper-drm"
	ln -sfnr "$(DESTDIR)$(PYTHONDIR)/epaper_drm/run" "$(DESTDIR)$(BINDIR)/../share/epaper-drm/run"
	$(if $(DESTDIR),,-ldconfig)

-include $(patsubst %.o,%.d,$(TOOL) $(LIBRARY) $(FORMATS))
