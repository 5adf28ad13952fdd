#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Install from the packages and from a git clone, each in a scratch Debian root with Debian's
# arm64 headers, and over each release; boot what was installed; and remove it again.
#
# The root is of this machine's architecture, so that it runs at full speed, and
# DKMS cross-compiles. The clone is of the last commit.

. "$(dirname "$0")/../vm/selftest.sh"
. "$TOP/tests/vm/releases.sh"

[ "$(id -u)" = 0 ] || die "this needs root, for chroot"

bootstrap() {
	local compiler

	say "Making a scratch Debian root"
	need mmdebstrap
	# It hands a pipe to dash, which knows no descriptor above 9, so it needs the low ones free.
	apt_sources bookworm | quietly mmdebstrap --mode=root --variant=apt \
		--include=ccache,dkms,gcc-aarch64-linux-gnu,git,libelf1,kbd,libexif12,libfdt1,libfontconfig1,libfreetype6,libjpeg62-turbo,libpng16-16,xz-utils \
		bookworm "$1/root" - 3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&-
	cp -a /etc/apt/apt.conf.d/*prox* "$1/root/etc/apt/apt.conf.d" 2>/dev/null || true
	# DKMS builds the same source in both roots, and the last release in every run.
	for compiler in "$1"/root/usr/lib/ccache/*gcc-[0-9]*; do
		ln -s ../bin/ccache "$1/root/usr/sbin/${compiler##*/}"
	done
	mkdir "$1/root/var/cache/ccache"
	echo 'cache_dir = /var/cache/ccache' >"$1/root/etc/ccache.conf"
}

# shellcheck disable=SC2016 # the inner shell expands these
inside() {
	quietly unshare --mount sh -ec '
		mount --rbind /dev "$0/dev"
		mount -t proc proc "$0/proc"
		mount --bind "$CACHE/ccache-dkms" "$0/var/cache/ccache"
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

# says STATUS PHRASE COMMAND: it ends with that status, and its last lines have the phrase.
says() {
	local status=0

	inside "$3 >/home/said 2>&1" || status=$?
	[ $status = "$1" ] && tail -n 4 "$ROOT/home/said" | grep -q "$2" && return
	tail -n 20 "$ROOT/home/said"
	return 1
}

# modules_for RELEASE: this version's, and no other's
modules_for() {
	inside "dkms status -k $1 | grep -c 'pmoled.*installed' | grep -qx 1 &&
		modinfo -k $1 pmoled-i2c | grep -q sh1107-panel"
}

without_headers() {
	local status=0

	mv "$ROOT/usr/lib/modules/$RELEASE/build" "$ROOT/home/build"
	"$@" || status=$?
	mv "$ROOT/home/build" "$ROOT/usr/lib/modules/$RELEASE/build"
	return $status
}

# fake COMMAND BODY
fake() { printf '#!/bin/sh\n%s\n' "$2" | install /dev/stdin "$ROOT/usr/sbin/$1"; }

hooks_in_place() {
	inside 'test -x /etc/kernel/postinst.d/zz-pmoled && test -x /etc/kernel/header_postinst.d/zz-pmoled &&
		test -s /etc/apt/apt.conf.d/80pmoled'
}

# The headers arrive as Armbian's do, with no hook, and then a later package does not build.
late_headers() {
	local next=$ROOT/home/next

	verdict builds-after-apt inside 'apt-get update && apt-get install -y --reinstall libexif12'
	verdict modules-are-there modules_for "$RELEASE"

	dpkg-deb -R "$ROOT"/home/pmoled-dkms*.deb "$next"
	mv "$next"/usr/src/pmoled-{"$VERSION",9.0.0}
	sed -i "s/$VERSION/9.0.0/" "$next"/{DEBIAN/control,usr/lib/pmoled/setup,usr/src/*/dkms.conf}
	echo '#error broken' >>"$next/usr/src/pmoled-9.0.0/$DRIVER/pmoled_drv.c"
	dpkg-deb -b "$next" "$next.deb" >/dev/null
	verdict failed-upgrade-says-so inside 'dpkg -i /home/next.deb 2>&1 | grep -q "NOT UPGRADED"'
	verdict failed-upgrade-keeps-the-driver modules_for "$RELEASE"
	verdict failed-upgrade-can-be-finished inside "sed -i /^#error/d /usr/src/pmoled-9.0.0/$DRIVER/*.c &&
		dpkg-reconfigure pmoled-dkms && dkms status | grep -q '^pmoled/9.0.0,.*installed'"
	inside 'dpkg -P pmoled-dkms'
	verdict upgrades-leave-nothing diff /dev/null <(listing | grep pmoled)
}

# The real package, through apt, on the running kernel
broken_header() {
	local header

	header=$(echo "$ROOT"/usr/src/linux-headers-*-common/include/drm/drm_drv.h)
	cp "$header" "$ROOT/home/header"
	echo '#error the future' >>"$header"
	fake uname "case \$1 in -r) echo $RELEASE ;; *) exec /usr/bin/uname \"\$@\" ;; esac"

	verdict failed-build-is-explained says 0 'did not build' 'apt-get install -y /home/pmoled-dkms*.deb'
	verdict builds-only-once test "$(grep -c '^Building module' "$ROOT/home/said")" = 1
	verdict apt-goes-on inside '! dpkg --audit | grep . && apt-get install -y /home/pmoledctl*.deb'

	rm "$ROOT/usr/sbin/uname"
	mv "$ROOT/home/header" "$header"
}

# Debian's own kernel and headers for this machine, through apt
second_kernel() {
	local flavour second

	flavour=$(dpkg --print-architecture)
	rm "$ROOT/usr/local/bin/strip" "$ROOT"/boot/firmware/overlays/pmoled-*
	verdict installs-a-second-kernel inside "apt-get update &&
		apt-get install -y --no-install-recommends tiny-initramfs linux-image-$flavour linux-headers-$flavour"
	second=$(find "$ROOT/usr/lib/modules" -maxdepth 1 -name "*-$flavour" ! -name "$RELEASE" -printf %f)
	verdict builds-for-it modules_for "$second"
	verdict puts-the-overlays-back overlays_in_place

	inside "dkms remove pmoled/$VERSION -k $second"
	echo '#error the future' >>"$ROOT/usr/src/linux-headers-${second%-*}-common/include/drm/drm_drv.h"
	verdict survives-a-failed-build inside "
		dpkg-reconfigure linux-image-$second linux-headers-$second >/home/said 2>&1
		grep -q 'NO DRIVER was installed for Linux $second' /home/said"

	# As Ubuntu does, after the hooks have run
	mkdir -p "$ROOT/boot/firmware/new/overlays"
	verdict follows-ubuntu inside "apt-get install -y --reinstall libexif12 &&
		test -s /boot/firmware/new/overlays/pmoled-spi.dtbo"
}

boots() {
	local modules=$GUEST/usr/lib/modules/$RELEASE overlays=$ROOT/boot/firmware/overlays

	rm -f "$modules"/pmoled*
	cp "$ROOT/usr/lib/modules/$RELEASE"/updates/dkms/pmoled* "$modules"
	xz -df "$modules"/*.xz 2>/dev/null || true
	(cd "$ROOT" && cp --parents usr/lib/udev/rules.d/*pmoled* usr/share/consolefonts/pmoled* \
		usr/lib/systemd/system/pmoled* usr/lib/python3/dist-packages/pmoled* "$GUEST")
	rm -rf "$GUEST/usr/share/pmoledctl"
	cp -r "$ROOT/usr/share/pmoledctl" "$GUEST/usr/share"
	cp "$(find "$ROOT/usr" -name status.py)" "$GUEST"
	cp -r "$TOP/tests/install/guest/." "$GUEST"
	vm_seal

	# What label=front would do
	cp "$overlays/pmoled-spi.dtbo" "$WORK/front.dtbo"
	fdtput -t s "$WORK/front.dtbo" /fragment@1/__overlay__/pmoled@0 label front

	use_board pi
	VM_OVERLAYS+=("$overlays/pmoled-i2c.dtbo")
	VM_APPEND="rdinit=/start-systemd systemd.show_status=0"
	VM_APPEND+=" systemd.default_timeout_start_sec=600 udev.event_timeout=600"
	VM_QEMU=(-global virtio-mmio.force-legacy=false -device "virtio-gpu-device,xres=640,yres=480")
	VM_APPEND+=" enable=missing-disk.service modprobe.blacklist=virtio_gpu" \
		vm_boot stalled 'test-system stalled-boot'
	VM_OVERLAYS+=("$WORK/front.dtbo")
	VM_APPEND+=" enable=pmoled-no-console.service modprobe.blacklist=virtio_gpu" \
		vm_boot install 'test-system first-boot'
	VM_QEMU=()

	use_board bare
	vm_boot set-up 'test-bare set-up'

	# Nothing else outlasts the first boot, and the aliases now give every bus another number.
	install -D -t "$GUEST/etc/pmoled" "$WORK/set-up/panels.conf"
	cp "$WORK/set-up/buses" "$GUEST"
	tar -xf "$WORK/set-up/enabled.tar" -C "$GUEST"
	vm_seal
	fdtput -t s "${VM_OVERLAYS[0]}" /fragment@0/__overlay__/aliases i2c20 /bare/first-i2c
	fdtput -d "${VM_OVERLAYS[0]}" /fragment@0/__overlay__/aliases spi0
	fdtput -t s "${VM_OVERLAYS[0]}" /fragment@0/__overlay__/aliases spi7 /bare/spi
	vm_boot rebooted 'test-bare rebooted'
}

# What the packages own, less the driver's source and what the upgrade page says has gone
owned() {
	local gone

	# shellcheck disable=SC2016 # the backquotes are reST
	gone=$(grep -o '``/usr/[^`]*' "$TOP/Documentation/upgrading.rst" | sed 's/``//; s/\*/.*/g')
	inside 'dpkg -L pmoled-dkms pmoledctl >/home/said'
	sed '\|^/usr/src/|d; s|^/lib|/usr&|' "$ROOT/home/said" | grep -vxe "$gone" | sort -u
}

# upgrade COMMIT LISTING: from that release's packages, to the listing of a fresh installation
upgrade() {
	local old wants=/etc/systemd/system/multi-user.target.wants

	rm -rf "$ROOT/home/old"
	cp -r "$(release_dir "$1")/build/deb" "$ROOT/home/old"
	inside 'dpkg -i /home/old/*.deb'
	old=$(owned)
	inside "ln -st $wants \$(dpkg -L pmoledctl | grep /pmoled-console.service)"

	verdict "$1/upgrades" says 0 'pmoledctl setup' "$INSTALL_PACKAGES"
	verdict "$1/modules-in-place" modules_for "$RELEASE"
	verdict "$1/overlays-in-place" overlays_in_place
	verdict "$1/loses-no-file" diff /dev/null <(comm -23 <(echo "$old") <(owned))
	verdict "$1/service-stays-on" inside "test -s $wants/pmoled-console.service"
	rm "$ROOT$wants/pmoled-console.service"
	verdict "$1/is-as-if-fresh" diff -I deb-systemd-helper-enabled <(echo "$2") <(listing)
	verdict "$1/no-file-is-stale" inside '! dpkg --verify pmoled-dkms pmoledctl | grep .'
	[ "$1" != "${RELEASES[-1]}" ] || verdict "$1/can-be-gone-back-to" inside "dpkg -i /home/old/*.deb &&
		dkms status >/home/said 2>&1 && ! grep -v '^pmoled/$(release_version "$1"),' /home/said"
	inside 'dpkg -P pmoledctl pmoled-dkms'
}

from_packages() {
	local before fresh commit

	new_root
	install -D /dev/null "$ROOT/etc/systemd/system/multi-user.target.wants/another.service"
	before=$(listing)
	cp "$BUILD"/deb/*.deb "$ROOT/home"

	verdict installs says 0 'pmoledctl setup' "$INSTALL_PACKAGES"
	fresh=$(listing)
	verdict modules-in-place modules_for "$RELEASE"
	verdict overlays-in-place overlays_in_place
	boots
	verdict enables-no-service inside '! find /etc/systemd -name "pmoled*" 2>/dev/null | grep .'
	install -D /dev/null "$ROOT/etc/pmoled/panels.conf"
	install -D /dev/null "$ROOT/etc/pmoled/status.conf"
	install -D /dev/null "$ROOT/usr/share/pmoledctl/python/__pycache__/pmoled.pyc"
	verdict removes inside 'dpkg -P pmoledctl pmoled-dkms'
	verdict leaves-nothing diff <(echo "$before") <(listing)

	for commit in "${RELEASES[@]}"; do
		upgrade "$commit" "$fresh"
	done

	verdict says-no-headers without_headers says 0 "apt install linux-headers-$RELEASE" \
		'dpkg -i /home/pmoled-dkms*.deb'
	late_headers
	broken_header
	second_kernel
}

# advice_is PHRASE CHIP FLAVOUR: on a Pi with that chip, and a 32-bit kernel of that flavour
advice_is() {
	local status=0 kernel=("$ROOT/usr/lib/modules/6.12.0-rpi-v$3" "$ROOT/boot/firmware/kernel$3.img")

	printf 'raspberrypi,model\0brcm,%s\0' "$2" |
		install -D /dev/stdin "$ROOT/sys/firmware/devicetree/base/compatible"
	install -D /dev/null "${kernel[0]}/modules.order"
	: >"${kernel[1]}"
	without_headers says 1 "$1" '/usr/lib/pmoled/setup install' || status=1
	rm -r "${kernel[@]}" "$ROOT/sys/firmware"
	return $status
}

# Every file, with the contents of the modules and the tool
state() {
	listing | grep -v /var/lib/pmoled
	cat "$ROOT"/usr/{lib/modules/*/updates/dkms/*,local/bin/pmoledctl} | digest
}

failed_upgrade() {
	local before

	before=$(state)
	echo '#error broken' >>"$ROOT/home/pmoled/$DRIVER/pmoled_drv.c"
	verdict failed-upgrade-says-so says 2 'no longer boot that kernel' 'make -s -C /home/pmoled install'
	inside 'git -C /home/pmoled checkout .'
	verdict upgrade-needs-headers without_headers says 2 'apt install linux-headers' \
		'make -s -C /home/pmoled install'
	verdict failed-upgrade-changes-nothing diff <(echo "$before") <(state)
}

# Each of these installs fails, so none builds the driver.
refusals() {
	local install='make -s -C /home/pmoled install' overlays=$ROOT/boot/firmware/overlays

	verdict says-no-headers without_headers says 2 "apt install linux-headers-$RELEASE" "$install"

	fake uname "case \$1 in -m) echo aarch64 ;; *) echo $RELEASE ;; esac"
	fake getconf 'echo 32'
	verdict 32-bit/pi-4-on-bookworm advice_is arm_64bit=0 bcm2711 7l
	verdict 32-bit/pi-4-on-trixie advice_is 'no 32-bit kernel' bcm2711 7
	verdict 32-bit/pi-3 advice_is arm_64bit=0 bcm2837 7
	verdict 32-bit/pi-5 advice_is 'no 32-bit kernel' bcm2712 7l
	rm "$ROOT"/usr/sbin/{uname,getconf}

	echo '#error broken' >>"$ROOT/usr/src/pmoled-$VERSION/$DRIVER/pmoled_drv.c"
	verdict says-build-failed says 1 'did not build' '/usr/lib/pmoled/setup install'

	mv "$overlays" "$overlays.away"
	verdict says-no-overlays without_headers inside '! /usr/lib/pmoled/setup install 2>/home/said &&
		grep -q "NO OVERLAYS" /home/said'
	mv "$overlays.away" "$overlays"
}

from_clone() {
	local before

	new_root
	git clone -q --bare "$TOP" "$ROOT/home/pmoled.git"
	inside 'git clone -q file:///home/pmoled.git /home/pmoled'
	cp -a "$(release_dir "${RELEASES[0]}")" "$ROOT/home/old"
	cp -a "$(release_dir "${RELEASES[-1]}")" "$ROOT/home/last"
	cp "$BUILD"/deb/*.deb "$ROOT/home"

	# The first times install the build tools, which then stay.
	without_headers inside 'make -C /home/old install'
	refusals
	verdict uninstalls inside 'make -C /home/pmoled uninstall'
	verdict leaves-no-file-of-ours diff /dev/null <(listing | grep pmoled)

	# A machine that is not a Pi needs no option.
	mv "$ROOT"/boot/firmware{,.away}
	verdict installs-on-another-board says 0 'pmoledctl setup' 'make -s -C /home/pmoled install'
	verdict attach-is-built inside "modinfo -k $RELEASE pmoled-attach"
	inside 'make -C /home/pmoled uninstall'
	mv "$ROOT"/boot/firmware{.away,}

	mkdir "$ROOT/boot/firmware/current"
	mv "$ROOT"/boot/firmware/{,current/}overlays
	before=$(listing)
	inside 'make -C /home/last install'
	failed_upgrade
	verdict installs-over-the-last says 0 'pmoledctl setup' 'make -s -C /home/pmoled install'
	verdict modules-in-place modules_for "$RELEASE"
	verdict installs-over-itself says 0 'pmoledctl setup' 'make -s -C /home/pmoled install'
	verdict modules-still-in-place modules_for "$RELEASE"
	verdict overlays-as-on-ubuntu test -s "$ROOT/boot/firmware/current/overlays/pmoled-i2c.dtbo"
	verdict tool-runs inside "pmoledctl --version | grep $VERSION &&
		test -s /usr/local/share/pmoledctl/4x6.pcf"
	install -D /dev/null "$ROOT/usr/local/share/pmoledctl/python/stand-ins/__pycache__/a.pyc"
	inside 'make -C /home/pmoled uninstall'
	verdict leaves-nothing diff <(echo "$before") <(listing)

	without_headers inside 'make -C /home/old install'
	verdict packages-replace-it without_headers inside "dpkg -i /home/*.deb </dev/null &&
		pmoledctl --version | grep -q $VERSION && ! test -e /usr/src/pmoled-1.0.0"
	without_headers back_and_forth
}

# With no headers, so each "make install" ends in an error, after it has laid its files down
back_and_forth() {
	local switch='dpkg -r pmoledctl pmoled-dkms; ! make -C /home/pmoled install'

	inside "$switch; dpkg -i /home/*.deb </dev/null"
	verdict hooks-outlast-make-install hooks_in_place
	inside "$switch; dpkg -P pmoledctl pmoled-dkms"
	verdict hooks-outlast-a-purge hooks_in_place
}

need dpkg-dev
INSTALL_PACKAGES='dpkg -i /home/pmoledctl*.deb /home/pmoled-dkms*.deb </dev/null'
VERSION=$(dpkg-parsechangelog -l "$TOP/debian/changelog" -S Version)
BASE=$(cached "install-root-$(declare -f bootstrap | digest)" bootstrap)
VM_DRIVER=no
VM_MEMORY=3G
vm_prepare 6.12 udev systemd dbus kbd kmod python3-pil util-linux coreutils ffmpeg mpv
RELEASE=$(ls "$KERNEL_DIR/lib/modules")
selftest_programs system bare
vm_programs pmoledctl
build_packages
mkdir -p "$CACHE/ccache-dkms"

ROOT=$RESULTS/packages job package from_packages
ROOT=$RESULTS/checkout job clone from_clone
score
