#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# usage: deb.sh VERSION
# Build pmoled-dkms, for any architecture, and pmoledctl, for the compiler's.

. "$(dirname "$0")/stage.sh"

# script PACKAGE NAME CASES: a maintainer script, as the arms of a case on its action
script() {
	# shellcheck disable=SC2016 # for the script to expand
	printf '#!/bin/sh\nset -e\ncase $1 in\n%s\nesac\n' "$3" |
		install -D /dev/stdin "$SCRATCH/$1/DEBIAN/$2"
}

# package NAME ARCHITECTURE: the rest of the control file is on standard input.
package() {
	local root=$SCRATCH/$1

	install -D -m 644 tools/packaging/copyright "$root/usr/share/doc/$1/copyright"
	mkdir -p "$root/DEBIAN"
	{
		printf 'Package: %s\nVersion: %s\nArchitecture: %s\n' "$1" "$VERSION" "$2"
		printf 'Maintainer: The pmoled project <pmoled@example.invalid>\nPriority: optional\n'
		printf 'Installed-Size: %s\n' "$(du -sk "$root" | cut -f1)"
		cat
	} >"$root/DEBIAN/control"
	dpkg-deb --root-owner-group -Zxz --build "$root" build/deb
}

tools/packaging/need.sh dpkg-architecture:dpkg-dev
rm -rf build/deb
mkdir -p build/deb

stage_driver "$SCRATCH/pmoled-dkms"
script pmoled-dkms postinst 'configure) /usr/lib/pmoled/setup install ;;'
script pmoled-dkms prerm 'remove | upgrade | deconfigure) /usr/lib/pmoled/setup remove ;;'
package pmoled-dkms all <<'EOT'
Section: kernel
Depends: dkms (>= 3.0)
Suggests: pmoledctl
Description: driver for small OLED panels (SSD13xx and SH11xx)
 The source of a DRM driver, which DKMS builds for each installed kernel, with
 Raspberry Pi overlays, a udev rule and small console fonts.
EOT

stage_tool "$SCRATCH/pmoledctl" /usr
script pmoledctl prerm 'remove) rm -f /etc/systemd/system/*.wants/pmoled-console.service ;;'
machine=$("${CC:-${CROSS_COMPILE:-}gcc}" -dumpmachine)
package pmoledctl "$(dpkg-architecture -t "$machine" -q DEB_HOST_ARCH 2>/dev/null)" <<'EOT'
Section: utils
Depends: libc6, libpng16-16 | libpng16-16t64, kbd
Recommends: pmoled-dkms
Description: tool for OLED panels that the pmoled driver runs
 Lists the panels, shows a test card or a PNG file, and moves a console to a
 panel and back.
EOT
