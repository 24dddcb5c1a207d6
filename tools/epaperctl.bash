# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion for epaperctl

_epaperctl() {
	local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words word
	local commands="show clear testcard run refresh wait list status get set console detect
		doctor overlay report panels waveform"
	local settable="mode dither invert border cleaning clean_after clean_limit wear_interval
		wear_burst repaint_interval shutdown"

	case $previous in
	-p | --panel) words=$({ "$1" list; "$1" panels; } 2>/dev/null | cut -d ' ' -f 1) ;;
	overlay) words=$("$1" panels | cut -d ' ' -f 1) ;;
	-f | --fit) words="auto contain cover none" ;;
	--background) words="white black red yellow green blue orange blur" ;;
	-r | --rotate) words="0 90 180 270 auto" ;;
	-d | --dither) words="auto diffuse ordered none" ;;
	-o | --output | --preview | --inks | --dtb | --full | --partial | --grey) return ;;
	get) words="inks state error findings $settable" ;;
	set) words=$settable ;;
	mode) words="auto full fast grey" ;;
	border) words="white black red yellow green blue orange" ;;
	cleaning) words="auto count" ;;
	shutdown) words="keep white" ;;
	dither | invert) words="0 1" ;;
	console) words="on light off" ;;
	*)
		words=$commands
		for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
			[[ " ${commands//[$'\n\t']/ } " != *" $word "* ]] || words=
		done
		;;
	esac
	[[ $current != -* ]] || words=$("$1" --help | grep -o -e '--[a-z-]*' | sort -u)
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _epaperctl epaperctl
