#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Remove the files and the empty directories that standard input lists, under DESTDIR.

set -eu

while read -r path; do
	if [ -d "${DESTDIR:-}$path" ]; then
		rmdir --ignore-fail-on-non-empty "${DESTDIR:-}$path"
	else
		rm -f "${DESTDIR:-}$path"
	fi
done
