#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Undo install.sh, from the list that it left.

set -eu

manifest=${DESTDIR:-}/usr/lib/pmoled/manifest

if [ ! -e "$manifest" ]; then
	echo "error: \"make install\" has not been run here; a package is removed with apt" >&2
	exit 1
fi
if [ ! -w "$manifest" ]; then
	echo "error: this needs root: sudo make uninstall" >&2
	exit 1
fi

if [ -z "${DESTDIR:-}" ]; then
	/usr/lib/pmoled/setup remove
	[ -n "${KEEP_SERVICE:-}" ] || rm -f /etc/systemd/system/*.wants/pmoled-*console*.service
fi

paths=$(cat "$manifest")
for path in $paths; do
	if [ -d "${DESTDIR:-}$path" ]; then
		rmdir --ignore-fail-on-non-empty "${DESTDIR:-}$path"
	else
		rm -f "${DESTDIR:-}$path"
	fi
done
