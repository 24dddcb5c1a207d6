# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the rig's build scripts share: paths, messages, cache keys and apt.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/epaper-drm
export TOP CACHE

# Standard output carries each script's result, so progress goes to stderr.
say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit 1
}

# A short digest of standard input, to name a cache entry by its inputs.
key() {
	sha256sum | cut -c1-12
}

# lock PATH: let one process at a time build PATH, until this (sub)shell ends.
lock() {
	local fd

	mkdir -p "${1%/*}"
	exec {fd}>"$1.lock"
	flock "$fd"
}

# logged LOG COMMAND...: run quietly, and show the end of LOG on failure.
logged() {
	local log=$1

	shift
	"$@" >>"$log" 2>&1 && return
	tail -n 30 "$log" >&2
	die "$1 failed; the whole log is $log"
}

# The Debian mirror that the host's apt uses, unless DEBIAN_MIRROR names one.
mirror() {
	local uri=${DEBIAN_MIRROR:-}

	# shellcheck disable=SC2016
	[ -n "$uri" ] || uri=$(apt-get indextargets --format '$(REPO_URI)' \
		'Origin: Debian' 'Label: Debian' | head -n 1)
	[ -n "$uri" ] ||
		die "apt knows no Debian mirror: run 'apt-get update', or set DEBIAN_MIRROR"
	echo "$uri"
}

# suite_apt SUITE PROGRAM ARG...: run apt-get or apt-cache on SUITE with a
# private state folder, which leaves the host's sources alone. APT_ARCH chooses
# the architecture.
suite_apt() {
	local suite=$1 program=$2 arch=${APT_ARCH:-arm64} type uri
	local dir=$CACHE/apt/$suite-$arch
	local options=(-o "Dir::State=$dir" -o "Dir::State::status=/dev/null"
		-o "Dir::Cache=$dir/cache" -o "Dir::Etc::SourceList=$dir/sources.list"
		-o Dir::Etc::SourceParts=/dev/null -o Acquire::Languages=none
		-o "APT::Architecture=$arch" -o "APT::Architectures=$arch"
		-o Acquire::Retries=3 -o "APT::Sandbox::User=$(id -un)")

	shift 2
	if [ -z "$(find "$dir/updated" -mmin -60 2>/dev/null)" ]; then
		uri=$(mirror)
		mkdir -p "$dir/lists/partial" "$dir/cache/archives/partial"
		for type in deb deb-src; do
			echo "$type [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]" \
				"$uri $suite main"
		done >"$dir/sources.list"
		logged "$dir/log" apt-get "${options[@]}" update --error-on=any
		touch "$dir/updated"
	fi
	"$program" "${options[@]}" "$@"
}
