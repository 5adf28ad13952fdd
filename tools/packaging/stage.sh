# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Which file goes where, for the packages and for "make install" alike.

set -euo pipefail
umask 022
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

VERSION=$1
# Not in the checkout, which "sudo make install" should not fill with root's files
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT

put() { install -D -m "$1" -t "$2" "${@:3}"; }

# stage_driver ROOT
stage_driver() {
	local source=$1/usr/src/pmoled-$VERSION driver=drivers/gpu/drm/tiny/pmoled

	cp -r Makefile dkms.conf dts tools "$SCRATCH"
	make -s -C "$SCRATCH" dtbs
	make -s -C tools O="$SCRATCH/out" fonts

	put 644 "$source" Kbuild dkms.conf
	find $driver \( -name Makefile -o -name '*.[ch]' \) ! -name '*.mod.c' \
		-exec install -D -m 644 {} "$source/{}" \;
	put 644 "$1/usr/lib/pmoled/overlays" "$SCRATCH"/dts/*.dtbo
	put 755 "$1/usr/lib/pmoled" tools/packaging/setup
	sed -i "s/@VERSION@/$VERSION/" "$1/usr/lib/pmoled/setup"
	install -D tools/packaging/kernel-hook "$1/etc/kernel/postinst.d/zz-pmoled"
	install -D tools/packaging/kernel-hook "$1/etc/kernel/header_postinst.d/zz-pmoled"
	install -D -m 644 tools/packaging/apt-hook "$1/etc/apt/apt.conf.d/80pmoled"
	cp -r "$1/etc" "$1/usr/lib/pmoled/hooks"
	put 644 "$1/usr/lib/udev/rules.d" tools/udev/72-pmoled.rules
	put 644 "$1/usr/share/consolefonts" "$SCRATCH"/out/*.psf
}

# stage_tool ROOT PREFIX
stage_tool() {
	make -s -C tools O="$SCRATCH/out" VERSION="$VERSION" pmoledctl

	put 755 "$1$2/bin" "$SCRATCH/out/bin/pmoledctl"
	cp -r "$SCRATCH/out/share" "$1$2"
	# Named for the prefix, so that a package and a "make install" share no file
	install -D -m 644 /dev/stdin "$1/usr/lib/python3/dist-packages/pmoled${2//\//-}.pth" \
		<<<"$2/share/pmoledctl/python"
	install -D -m 644 tools/pmoledctl/completion.bash "$1$2/share/bash-completion/completions/pmoledctl"
	put 644 "$1$2/share/man/man1" tools/pmoledctl/pmoledctl.1
	gzip -9n "$1$2/share/man/man1/pmoledctl.1"
	put 644 "$1$2/lib/systemd/system" tools/packaging/*.service
	put 644 "$1$2/lib/udev/rules.d" tools/udev/73-*.rules
	put 644 "$1$2/share/doc/pmoledctl/examples" tools/examples/*.{c,py}
}
