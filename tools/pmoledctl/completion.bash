# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

_pmoledctl() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices='' head i panel=()

	for ((i = 1; i < COMP_CWORD - 1; i++)); do
		case ${COMP_WORDS[i]} in -p | --panel) panel=(-p "${COMP_WORDS[i + 1]}") ;; esac
	done

	case $before in
	-p | --panel | detach) choices=$(pmoledctl list --json 2>/dev/null | grep -oE '"(name|label)": "[^"]*' | cut -d'"' -f4) ;;
	-f | --font) choices='4x6 5x7 5x8 6x10 7x13 9x15 10x20 keep' ;;
	-a | --align) choices='left center right' ;;
	--valign) choices='top middle bottom' ;;
	-c | --color) choices='white red green blue yellow cyan magenta orange grey' ;;
	run) choices=$(compgen -c -- "$word") ;;
	console) choices='on off auto' ;;
	get | set) choices=$(pmoledctl "${panel[@]}" get 2>/dev/null | cut -d' ' -f1) ;;
	detect) choices=$(compgen -G '/dev/i2c-*' | cut -d- -f2) ;;
	attach) choices="parallel $(find /sys/bus/{i2c,spi}/devices -name 'i2c-[0-9]*' -printf '%f ' -o -name 'spi[0-9]*' -printf '%f ' 2>/dev/null)" ;;
	words) choices='i2c spi parallel' ;;
	i2c-* | spi[0-9]* | parallel*)
		head=${word%"${word##*,}"}
		choices=$(pmoledctl words "$before" 2>/dev/null | sed "s/^/${head//[^a-z0-9_,-]/}/")
		compopt -o nospace
		;;
	*)
		if [[ $word == -* ]]; then
			choices=$(pmoledctl --help | grep -oE -- '--[a-z-]+')
		elif [[ " ${COMP_WORDS[*]:1:COMP_CWORD-1} " == *" status "* ]]; then
			choices='host address cpu temperature memory disk uptime none'
		elif [[ ! " ${COMP_WORDS[*]:1:COMP_CWORD-1} " =~ \ (show|run)\  ]]; then
			choices='setup attach detach restore words report list detect pattern show text status run clear get set console'
		fi
		;;
	esac

	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _pmoledctl pmoledctl
