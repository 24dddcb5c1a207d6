# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154
# For scripts/install: what the systems with U-Boot share. Each adds try_overlay WORDS,
# add_overlay WORDS and remove_overlay.

# The panel's words, for the next kernel's overlay
SAVED=$ROOT/etc/epaper-drm/panel
OPTIONS=$ROOT/etc/modprobe.d/epaper-drm-console.conf
CONSOLE=',console(=(1|y|yes|on|true))?(,|$)'

boot_check_words() {
	[ "${1%%,*}" != auto ] ||
		die "'auto' is for a Raspberry Pi; here, install with no name, and ask 'epaperctl detect /dev/i2c-N' for it"
}

boot_old_words() {
	cat "$SAVED" 2>/dev/null
}

# U-Boot replaces a tree's command line, so the console is an option of the module instead.
overlay_words() {
	sed -E "s/$CONSOLE/\\3/" <<<"$line"
}

# With no name, the overlay of an earlier install is made again.
boot_prepare() {
	words=$(overlay_words)
	words=${words:-$(boot_old_words || :)}
	[ -z "$words" ] || try_overlay "$words" || die "nothing of epaper-drm was changed"
}

set_console() {
	if [[ $line =~ $CONSOLE ]]; then
		mkdir -p "${OPTIONS%/*}"
		echo 'options epaper console=1' >"$OPTIONS"
	elif [ -n "$line" ] && [ -e "$OPTIONS" ]; then
		rm "$OPTIONS"
	else
		return 0
	fi
	"$TOP/debian/refresh-initramfs"
}

boot_add() {
	if [ -z "$words" ]; then
		say "Installed. Run this again with your panel's name, to load its overlay."
		return
	fi
	mkdir -p "${SAVED%/*}"
	echo "$words" >"$SAVED"
	add_overlay "$words"
	set_console
	say "$config now loads an overlay for $words; the file as it was is $config.before-epaper"
	say_reboot
}

boot_remove() {
	[ -e "$SAVED" ] || return 0
	remove_overlay
	restore_config
	rm -f "$SAVED" "$OPTIONS"
	rmdir --ignore-fail-on-non-empty "${SAVED%/*}"
}
