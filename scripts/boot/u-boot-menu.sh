# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154
# For scripts/install: Debian's u-boot-menu, which writes extlinux.conf anew for each kernel.
# shellcheck source=scripts/boot/u-boot.sh
. "$TOP/scripts/boot/u-boot.sh"

config=$ROOT/boot/extlinux/extlinux.conf
FRAGMENT=$ROOT/etc/u-boot-menu/conf.d/epaper-drm.conf

try_overlay() {
	"$TOP/tools/boot/update-extlinux" --try "$1"
}

add_overlay() {
	keep_config
	install -D -m 644 "$TOP/tools/boot/u-boot-menu.conf" "$FRAGMENT"
	"$TOP/tools/boot/update-extlinux"
}

remove_overlay() {
	rm -f "$FRAGMENT"
	"$TOP/tools/boot/update-extlinux" --without | replace_config
	rm -rf "$ROOT/boot/epaper-drm"
}
