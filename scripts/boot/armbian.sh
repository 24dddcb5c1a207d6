# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154
# For scripts/install: Armbian, whose boot script loads what armbianEnv.txt lists. If one of
# them does not apply, it boots with none.
# shellcheck source=scripts/boot/u-boot.sh
. "$TOP/scripts/boot/u-boot.sh"

config=$ROOT/boot/armbianEnv.txt
NAME=epaper-drm
OVERLAY=$ROOT/boot/overlay-user/$NAME.dtbo

# The last line for a name counts.
setting() {
	LC_ALL=C sed -n "s/\r\$//; s/^[[:blank:]]*$1=//p" "$config" | tail -n 1
}

in_trees() {
	find "$ROOT/boot/dtb/" -name "${1##*/}" -path "*/$1" | sort | head -n 1
}

# The boot script passes over those that are missing.
earlier_overlays() {
	local names name prefix

	prefix=$(setting overlay_prefix)
	read -ra names <<<"$(setting overlays)"
	for name in "${names[@]}"; do
		{ in_trees "overlay/$prefix-$name.dtbo"; in_trees "overlay/$name.dtbo"; } | sed -n 1p
	done
	read -ra names <<<"$(setting user_overlays)"
	for name in "${names[@]}"; do
		[ "$name" = "$NAME" ] || find "${OVERLAY%/*}/$name.dtbo" 2>/dev/null || :
	done
}

make_overlay() {
	local earlier tree

	mapfile -t earlier < <(earlier_overlays)
	tree=$(setting fdtfile)
	tree=${tree:+$(in_trees "${tree##*/}")}
	"$TOP/tools/boot/make-overlay" "$1" "$2" "${tree:-$ROOT/boot/dtb}" "${earlier[@]}"
}

try_overlay() {
	! LC_ALL=C grep -qaP '\x00' "$config" ||
		die "$config has zero bytes, as after a power cut, and U-Boot stops there; take them out first"
	make_overlay "$work/try.dtbo" "$1"
}

without_our_name() {
	LC_ALL=C sed -E "/^[[:blank:]]*user_overlays=/{
		s/ $NAME \r\$/\r/; :next; s/ $NAME( |\r?\$)/\1/; tnext
		/=$NAME\r?\$/d; s/=$NAME +/=/ }" "$config"
}

# At the end of the last list, so that it comes after all that it was made with. U-Boot
# would take a carriage return for a part of the name.
add_overlay() {
	local last

	make_overlay "$OVERLAY" "$1"
	last=$(without_our_name | LC_ALL=C sed -n '/^[[:blank:]]*user_overlays=/=' | tail -n 1)
	if [ -n "$last" ]; then
		without_our_name | LC_ALL=C sed "$last{ s/\r\$/ $NAME &/; t; s/\$/ $NAME/; }" |
			replace_config
	else
		{ without_our_name | end_last_line; echo "user_overlays=$NAME"; } | replace_config
	fi
}

remove_overlay() {
	without_our_name | replace_config
	rm -f "$OVERLAY"
}
