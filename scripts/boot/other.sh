# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154
# For scripts/install: a system whose way of loading overlays is not known. Its boot is left alone.

boot_check_words() { :; }
boot_old_words() { false; }
boot_prepare() { :; }
boot_remove() { :; }

boot_add() {
	say "Installed. How this system loads overlays is not known, so one step remains:"
	say "    epaperctl overlay $(printf %q "${line:-PANEL,standalone}" | sed 's/\\,/,/g') >epaper.dts"
	say "    dtc -q -@ -o epaper.dtbo epaper.dts"
	say "Have the boot loader apply epaper.dtbo, and reboot. On Debian with U-Boot, you can instead"
	say "install u-boot-menu and run this again. See Documentation/other-boards.rst."
}
