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

# Nothing that is installed changes until the new modules have been built.
[ -n "${DESTDIR:-}" ] || sh "$root/usr/lib/pmoled/setup" build "$root/usr/src"

# The manifest has each file, and each directory that was not there before pmoled, deepest first.
cat "${DESTDIR:-}/$manifest" >"$SCRATCH/before" 2>/dev/null || true
: >"$root/$manifest"
(cd "$root" && find . -mindepth 1 -depth -printf '/%P\n') | while read -r path; do
	[ -d "${DESTDIR:-}$path" ] && ! grep -qxF "$path" "$SCRATCH/before" || echo "$path"
done >"$SCRATCH/manifest"
cp "$SCRATCH/manifest" "$root/$manifest"
grep -vxFf "$SCRATCH/manifest" "$SCRATCH/before" >"$SCRATCH/stale" || true

(cd "$root" && find . -type f -printf '%m %P\n') | while read -r mode path; do
	install -D -m "$mode" "$root/$path" "${DESTDIR:-}/$path"
done

# DKMS needs the old source to remove the old modules, so the files that are left over go last.
status=0
[ -n "${DESTDIR:-}" ] || /usr/lib/pmoled/setup install built || status=$?
tools/packaging/remove-files.sh <"$SCRATCH/stale"
exit $status
