# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154
# For scripts/install: a Raspberry Pi, whose firmware reads config.txt.

BEGIN='# epaper-drm: begin' END='# epaper-drm: end'
# Before a line of the user's that is turned off until --uninstall
OFF='# epaper-drm: off: '
# The firmware cuts longer lines.
LONGEST_LINE=98
config=$(find_config_txt)
cure='cat'

without_our_lines() {
	sed "/^$BEGIN\r\?\$/,/^$END\r\?\$/d" "$config"
}

boot_check_words() {
	local overlay=$TOP/overlays/epaper-overlay.dts word

	while read -r word; do
		cut -d ' ' -f 1 "$overlay" | grep -xF "		${word%%=*}" >/dev/null ||
			die "the overlay has no parameter '$word'; see Documentation/overlay.rst"
		[ ${#word} -le $((LONGEST_LINE - 8)) ] || die "'$word' is too long for config.txt"
	done < <(tr , '\n' <<<"$1" | sed '1{/^auto$/d}')
	! without_our_lines | grep '^dtoverlay=epaper\b' >/dev/null ||
		die "$config has a dtoverlay=epaper line already; edit that one, and name no panel here"
}

# The user's own parameters come after the board's rotation, and so override it.
with_detected() {
	local board

	[ "${1%%,*}" = auto ] || { echo "$1"; return; }
	modprobe -q i2c-dev 2>/dev/null || :
	board=$("$TOP/build/epaperctl" detect "$ROOT/dev/i2c-1") ||
		die "no panel was chosen; nothing of epaper-drm was changed"
	say "Found $board"
	echo "$board${1#auto}"
}

# [all] ends any filter for one model of Pi. What does not fit goes on dtparam lines.
our_lines() {
	local line=dtoverlay=epaper word

	printf '%s\n' "$BEGIN" '[all]'
	while read -r word; do
		if [ $((${#line} + 1 + ${#word})) -le $LONGEST_LINE ]; then
			line+=,$word
		else
			echo "$line"
			line=dtparam=$word
		fi
	done < <(tr , '\n' <<<"$1")
	printf '%s\n' "$line" "$END"
}

# With no line of ours to add, as it is
config_with() {
	local rest ending=''

	[ -n "$1" ] || { cat "$config"; return; }
	rest=$(without_our_lines | end_last_line && echo .)
	! grep -q $'\r$' "$config" || ending=$'\r'
	printf %s "${rest%.}"
	our_lines "$1" | sed "s/\$/$ending/"
}

# Names each line of standard input, a config.txt, that is in a panel's way.
check_config() {
	local status=0

	cat >"$config.new"
	"$TOP/build/epaperctl" doctor "$config.new" "$TOP/build/epaper.dtbo" >&2 || status=$?
	rm "$config.new"
	return $status
}

without_0cs() {
	LC_ALL=C sed "s/^[[:blank:]]*dtoverlay=spi0-0cs\b/$OFF&/"
}

# Pimoroni's and InkyPi's installers add that line. If the user agrees, "cure" turns it off.
offer_cure() {
	local found answer='' patience=()

	found=$(config_with "$line" | check_config 2>&1) && return
	[[ $found == *"'dtoverlay=spi0-0cs"*"' in config.txt"* ]] || return 0
	say "$config has dtoverlay=spi0-0cs, with which the panel would hear nothing."
	say "Programs need it only without 'epaperctl run'. Turn it off until --uninstall? [y/N]"
	[ -t 0 ] || patience=(-t 1)
	read -r "${patience[@]}" answer || :
	[[ $answer != [yY]* ]] || cure=without_0cs
}

# Fails if there are none.
boot_old_words() {
	grep -q "^$BEGIN" "$config" &&
		sed -n "/^$BEGIN/,/^$END/{s/#.*//;s/^dtparam=//;p}" "$config" | tr ' \t\r\n' ,
}

boot_prepare() {
	[ -z "$line" ] || line=$(with_detected "$line")
	offer_cure
	[ -z "$line" ] || config_with "$line" | $cure | check_config ||
		die "change that in $config, and run this again; nothing of epaper-drm was changed"
}

boot_add() {
	config_with "$line" | $cure | replace_config
	if [ -n "$line" ]; then
		say "$config now has dtoverlay=epaper,$line; the file as it was is $config.before-epaper"
		say_reboot
	else
		say "Installed. Add dtoverlay=epaper,PANEL,standalone to $config if it has no such line, and reboot."
		"$TOP/build/epaperctl" doctor "$config" "$TOP/build/epaper.dtbo" >&2 || :
	fi
}

boot_remove() {
	without_our_lines | sed "s/^$OFF//" | replace_config
	restore_config
	! grep -q '^dtoverlay=epaper\b' "$config" ||
		say "$config has a dtoverlay=epaper line of your own; remove that by hand"
}
