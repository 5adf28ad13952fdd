#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Install from the packages and from a git clone, each in a scratch Debian root with
# Debian's arm64 headers; boot what was installed; and remove it again.
#
# The root is of this machine's architecture, so that it runs at full speed, and
# DKMS cross-compiles. The clone is of the last commit.

. "$(dirname "$0")/../vm/selftest.sh"

[ "$(id -u)" = 0 ] || die "this needs root, for chroot"

bootstrap() {
	say "Making a scratch Debian root"
	need mmdebstrap
	apt_sources bookworm | quietly mmdebstrap --mode=root --variant=apt \
		--include=dkms,gcc-aarch64-linux-gnu,git,libelf1,kbd,libpng16-16,xz-utils \
		bookworm "$1/root" -
	cp -a /etc/apt/apt.conf.d/*prox* "$1/root/etc/apt/apt.conf.d" 2>/dev/null || true
}

# shellcheck disable=SC2016 # the inner shell expands these
inside() {
	quietly unshare --mount sh -ec '
		mount --rbind /dev "$0/dev"
		mount -t proc proc "$0/proc"
		exec chroot "$0" env -i PATH=/usr/sbin:/usr/bin:/usr/local/bin HOME=/root \
			DEBIAN_FRONTEND=noninteractive sh -ec "$1"' "$ROOT" "$1"
}

# A Pi's boot partition, and the kernel's headers and modules where its packages put them
new_root() {
	rm -rf "$ROOT"
	cp -a "$BASE/root" "$ROOT"
	mkdir -p "$ROOT/boot/firmware/overlays" "$ROOT/usr/lib/modules/$RELEASE"
	echo stock >"$ROOT/boot/firmware/overlays/stock.dtbo"
	echo dtparam=audio=on >"$ROOT/boot/firmware/config.txt"

	cp -a "$KERNEL_DIR/usr/src" "$ROOT/usr"
	cp -a "$KERNEL_DIR"/usr/lib/linux-kbuild-* "$ROOT/usr/lib"
	cp -a "$(guest_modules "$KERNEL_DIR")/lib/modules/$RELEASE" "$ROOT/usr/lib/modules"
	ln -s "/usr/src/linux-headers-$RELEASE" "$ROOT/usr/lib/modules/$RELEASE/build"
	sed -i "s|$KERNEL_DIR||" "$ROOT/usr/src/linux-headers-$RELEASE/Makefile"
	# DKMS would strip the modules with the wrong architecture's tool.
	ln -s /usr/bin/aarch64-linux-gnu-strip "$ROOT/usr/local/bin/strip"
	inside "depmod $RELEASE"
}

# Every file, less what apt, dpkg and DKMS keep for themselves
listing() {
	(cd "$ROOT" && find . -path ./var/lib/dpkg -prune -o -path ./var/lib/apt -prune -o \
		-path ./var/log -prune -o -path ./var/cache -prune -o -path ./home -prune -o \
		! -name 'mok.*' -print | sort && cat boot/firmware/config.txt)
}

overlays_in_place() {
	local name

	for name in i2c spi parallel; do
		cmp "$ROOT"/{usr/lib/pmoled,boot/firmware}/overlays/pmoled-$name.dtbo || return
	done
}

survives_kernel_upgrade() {
	rm "$ROOT"/boot/firmware/overlays/pmoled-*
	inside "run-parts --regex pmoled --arg $RELEASE /etc/kernel/postinst.d" && overlays_in_place
}

boots() {
	local modules=$GUEST/usr/lib/modules/$RELEASE overlays=$ROOT/boot/firmware/overlays

	rm -f "$modules"/pmoled*
	cp "$ROOT/usr/lib/modules/$RELEASE"/updates/dkms/pmoled* "$modules"
	xz -df "$modules"/*.xz 2>/dev/null || true
	(cd "$ROOT" && cp --parents usr/lib/udev/rules.d/*pmoled* usr/share/consolefonts/pmoled* "$GUEST")
	cp "$(find "$ROOT/usr" -name status.py)" "$GUEST"
	echo video:x:44: >"$GUEST/etc/group"
	vm_seal

	# What label=front would do
	cp "$overlays/pmoled-spi.dtbo" "$WORK/front.dtbo"
	fdtput -t s "$WORK/front.dtbo" /fragment@1/__overlay__/pmoled@0 label front

	use_pi_board
	VM_OVERLAYS+=("$overlays/pmoled-i2c.dtbo" "$WORK/front.dtbo")
	VM_APPEND=fbcon=map:9
	vm_boot "install-$1" test-system
}

from_packages() {
	local before

	new_root
	before=$(listing)
	make -s -C "$TOP" deb >/dev/null
	cp "$BUILD"/deb/*.deb "$ROOT/home"

	verdict installs inside 'dpkg -i /home/*.deb && pmoledctl --version'
	verdict overlays-in-place overlays_in_place
	verdict reinstalls inside 'dpkg -i /home/pmoled-dkms*.deb'
	verdict survives-kernel-upgrade survives_kernel_upgrade
	boots package
	verdict removes inside 'dpkg -r pmoledctl pmoled-dkms'
	verdict leaves-nothing diff <(echo "$before") <(listing)
}

from_clone() {
	local before

	new_root
	git clone -q --bare "$TOP" "$ROOT/home/pmoled.git"
	inside 'git clone -q file:///home/pmoled.git /home/pmoled'

	# The first time installs the build tools, which then stay.
	verdict installs inside 'make -C /home/pmoled install && pmoledctl --version'
	verdict overlays-in-place overlays_in_place
	boots clone
	verdict uninstalls inside 'make -C /home/pmoled uninstall'
	verdict leaves-no-file-of-ours diff /dev/null <(listing | grep pmoled)

	before=$(listing)
	verdict installs-twice inside 'cd /home/pmoled && make install && make install && make uninstall'
	verdict leaves-nothing diff <(echo "$before") <(listing)
}

BASE=$(cached install-root bootstrap)
ROOT=$RESULTS/root
VM_DRIVER=no
VM_MEMORY=1G
vm_prepare 6.12 udev systemd kbd python3-pil util-linux
RELEASE=$(ls "$KERNEL_DIR/lib/modules")
selftest_programs system
vm_programs pmoledctl

job package from_packages
wait
job clone from_clone
score
