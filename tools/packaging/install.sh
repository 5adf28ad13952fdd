#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# usage: install.sh VERSION
# What the two packages would do, with a list of the files for uninstall.sh.
# With DESTDIR, only lay the files out there.

. "$(dirname "$0")/stage.sh"

root=$SCRATCH/root
manifest=usr/lib/pmoled/manifest

if [ -z "${DESTDIR:-}" ]; then
	if [ "$(id -u)" != 0 ]; then
		echo "error: this needs root: sudo make install" >&2
		exit 1
	fi
	if [ -e /usr/lib/pmoled/setup ] && [ ! -e /$manifest ]; then
		echo "error: the pmoled-dkms package is installed; remove it first" >&2
		exit 1
	fi
	tools/packaging/need.sh dkms:dkms setfont:kbd /usr/share/fonts/truetype/dejavu:fonts-dejavu-core
fi

stage_driver "$root"
stage_tool "$root" /usr/local

# Only now that the new files are built does the old installation go.
[ -n "${DESTDIR:-}" ] || [ ! -e /$manifest ] || KEEP_SERVICE=yes tools/packaging/uninstall.sh

# The manifest has each file, and each directory that was not there, deepest first.
: >"$root/$manifest"
(cd "$root" && find . -mindepth 1 -depth -printf '/%P\n') | while read -r path; do
	[ -d "${DESTDIR:-}$path" ] || echo "$path"
done >"$SCRATCH/manifest"
cp "$SCRATCH/manifest" "$root/$manifest"

(cd "$root" && find . -type f -printf '%m %P\n') | while read -r mode path; do
	install -D -m "$mode" "$root/$path" "${DESTDIR:-}/$path"
done

[ -n "${DESTDIR:-}" ] || /usr/lib/pmoled/setup install
