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
	systemctl stop pmoled-status.service 2>/dev/null || true
	rm -f /etc/systemd/system/*.wants/pmoled-*console*.service \
		/etc/systemd/system/*.wants/pmoled-status.service
	/usr/lib/pmoled/setup remove
fi

python=${DESTDIR:-}/usr/local/share/pmoledctl/python
rm -rf "$python/__pycache__" "$python/stand-ins/__pycache__"

"$(dirname "$0")/remove-files.sh" <"$manifest"
