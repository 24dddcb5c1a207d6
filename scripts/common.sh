# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What every script shares: the top of the checkout, and messages.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export TOP

# Standard output carries each script's result, so progress goes to stderr.
say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit 1
}

# logged LOG COMMAND...: run quietly, and show the end of LOG on failure.
logged() {
	local log=$1

	shift
	"$@" >>"$log" 2>&1 && return
	tail -n 30 "$log" >&2
	die "$1 failed; the whole log is $log"
}
