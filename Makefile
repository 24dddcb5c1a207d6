# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
PANEL ?= depg0266rws800f34
TRACES ?= ../shared/traces
BUILD := build
DRIVER := drivers/gpu/drm/epaper
export PANEL IMAGE TRACES

.PHONY: all module overlay tool install deb demo bench clean
.PHONY: check lint check-traces check-boards check-kernels check-soak check-fuzz check-system
.PHONY: check-pictures check-toolkits coverage

# A kernel's cross compiler may come with no libraries.
all: module overlay
ifneq ($(shell command -v $(or $(PKG_CONFIG),$(CROSS_COMPILE)pkg-config)),)
	@$(MAKE) --no-print-directory tool
else
	@echo "There is no $(CROSS_COMPILE)pkg-config, so the tool is built for this machine"
	@$(MAKE) --no-print-directory tool CROSS_COMPILE=
endif

# Kbuild writes beside its sources, so it gets a folder of links to them.
module:
	@test -f "$(KDIR)/Makefile" || \
		{ echo "No kernel headers in $(KDIR): install them, or set KDIR"; exit 1; }
	@mkdir -p build/module && find build/module -xtype l -delete
	@cp -rsf "$(CURDIR)/$(DRIVER)/." build/module
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)/build/module" modules
	cp build/module/epaper.ko build/

overlay: $(BUILD)/epaper.dtbo

$(BUILD)/epaper.dtbo: overlays/epaper-overlay.dts
	@mkdir -p $(@D)
	dtc -@ -W no-unit_address_vs_reg -I dts -O dtb -o $@ $<

tool:
	@$(MAKE) --no-print-directory -f tools/Makefile

install:
	@$(MAKE) --no-print-directory -f tools/Makefile install

deb:
	@scripts/deb

demo:
	@scripts/demo

bench:
	@scripts/bench

lint:
	@scripts/lint

check check-traces check-boards check-kernels check-soak check-fuzz check-system check-pictures \
check-toolkits:
	@scripts/check $@

coverage:
	@scripts/coverage

clean:
	rm -rf build
