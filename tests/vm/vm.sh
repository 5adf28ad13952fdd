# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Build this checkout for a kernel, and boot it under QEMU.
#
#   vm_prepare KERNEL [PACKAGE...]   sets KERNEL_DIR, WORK and GUEST, and fills GUEST
#   vm_seal                          packs GUEST, once anything else has been added to it
#   vm_boot NAME COMMAND             runs COMMAND in the guest; its /out lands in $WORK/NAME

. "$(dirname "${BASH_SOURCE[0]}")/common.sh"
. "$TOP/tests/vm/kernel.sh"
. "$TOP/tests/vm/raspi.sh"
. "$TOP/tests/vm/userland.sh"

DRIVER=drivers/gpu/drm/tiny/pmoled

# For vm_prepare: build the driver from this checkout
VM_DRIVER=yes

# For every boot. With page table isolation, QEMU empties its TLB twice in each system call.
KERNEL_ARGUMENTS='loglevel=1 oops=panic panic=-1 mitigations=off cryptomgr.notests'

# For vm_boot
VM_CPUS=1
VM_MEMORY=512M
VM_SECONDS=${VM_SECONDS:-2400}
VM_APPEND=
VM_OVERLAYS=()
VM_EXTRA=() # archives that go under the guest's own files
VM_QEMU=()

# stage DIR SOURCE...: as rsync copies. Only a file that differs gets a new time, and is built again.
stage() {
	rsync --recursive --checksum --delete --exclude='*.mod.c' --include={'*/','*.[ch]',Kbuild,Makefile,Kconfig} \
		--exclude='*' "${@:2}" "$1"
}

# compile_modules NAME SOURCE...: leaves the modules in $WORK/NAME. Any warning is an error.
# The objects are in the cache, where every target and every checkout finds them.
MODULE_FLAGS=()
compile_modules() {
	local dir=$CACHE/objects/${WORK##*/}/$1 out=$WORK/$1

	shift
	rm -rf "$out"
	mkdir -p "$dir" "$out"
	(
		flock 9 && stage "$dir" "$@" && find "$dir" -name '*.ko' -delete &&
			kbuild "$KERNEL_DIR" -s M="$dir" W=1 KCFLAGS='-Werror -g0' "${MODULE_FLAGS[@]}" modules &&
			find "$dir" -name '*.ko' -exec cp -t "$out" {} +
	) 9>"$dir.lock"
}

compile_driver() { compile_modules driver "$TOP"/{Kbuild,drivers}; }

install_modules() {
	cp "$1"/*.ko "$GUEST/usr/lib/modules/$(ls "$GUEST/usr/lib/modules")"
}

# guest_module NAME SOURCE...
guest_module() {
	quietly compile_modules "$@"
	install_modules "$WORK/$1"
}

use_kernel() {
	KERNEL_DIR=$(kernel_dir "$1")
	ARCH_NAME=$(cat "$KERNEL_DIR/arch")
	WORK=$BUILD/$(basename "$KERNEL_DIR")
	GUEST=$WORK/guest
	need rsync
	need_compiler "$ARCH_NAME"

	# Two runs on one kernel would share these directories, so the second waits.
	exec 8>"$WORK.lock"
	flock 8
}

# make_programs OUT COMPILER MAKE_ARGUMENT...
make_programs() {
	need make ccache
	MAKEFLAGS='' CCACHE_DIR=$CACHE/ccache CCACHE_NOHASHDIR=1 quietly flock "$1.lock" \
		make -s -C "$TOP/tests" -j"$JOBS" O="$1" CC="ccache $2" "${@:3}"
}

# vm_programs TARGET...: build targets of tests/Makefile into the guest's /usr/bin.
vm_programs() {
	local out=$BUILD/programs-$ARCH_NAME

	make_programs "$out" "$(triplet "$ARCH_NAME")-gcc" SYSROOT="$USERLAND/root" \
		KSELFTEST="${KSELFTEST:-}" "${@/#/$out/bin/}"
	cp "${@/#/$out/bin/}" "$GUEST/usr/bin"
}

# host_programs TARGET...: build targets of tests/Makefile for this machine, into HOST_BIN.
HOST_BIN=$BUILD/programs-host/bin
host_programs() {
	need gcc libc6-dev
	make_programs "${HOST_BIN%/bin}" gcc "${@/#/$HOST_BIN/}"
}

# build_beside_driver NAME FILE...: a test module that links parts of the driver in
build_beside_driver() { guest_module "$1" "$TOP/$DRIVER/" "${@:2}"; }

vm_prepare() {
	need qemu-system-arm device-tree-compiler
	use_kernel "$1"
	shift
	USERLAND=$(userland_dir "$ARCH_NAME" libdrm-tests "$@")
	fill_guest
}

# The part of vm_prepare that is the same on any USERLAND
fill_guest() {
	need cpio kmod xz-utils
	say "Building for $(ls "$KERNEL_DIR/lib/modules")"
	rm -rf "$GUEST"
	mkdir -p "$WORK"
	cp -a "$(guest_modules "$KERNEL_DIR")" "$GUEST"
	mkdir -p "$GUEST"/{usr/bin,etc}
	cp "$TOP/tests/vm/init" "$GUEST/init"
	cp "$TOP/tests/vm/audit" "$GUEST/usr/bin"

	guest_module vbus "$TOP/tests/vbus/"
	if [ "$VM_DRIVER" = yes ]; then
		quietly compile_driver
		install_modules "$WORK/driver"
	fi

	# The model holds the driver to the assumptions that the manual admits to.
	# shellcheck disable=SC2016 # the backquotes are reST
	sed -n 's/^``\([a-z-]*\)``$/\1/p' "$TOP/Documentation/bench.rst" \
		>"$GUEST/etc/assumptions"
}

vm_seal() {
	depmod -b "$GUEST" "$(ls "$GUEST/usr/lib/modules")" 2>/dev/null
	{ cat "$USERLAND/root.cpio" && archive "$GUEST"; } >"$WORK/guest.cpio"
}

# vm_with_python ARCHIVE: for later boots. The guest's files may take only half of the memory
# that its initrd leaves.
vm_with_python() {
	VM_EXTRA=("$1")
	VM_MEMORY=1G
}

# arm_machine DIR, pc_machine: set vm_boot's machine and console.
arm_machine() {
	machine=(qemu-system-aarch64 -M virt -cpu cortex-a53)
	[ "$ARCH_NAME" = arm64 ] || machine=(qemu-system-arm -M "virt,highmem=off")
	# The A53 has no 16K pages.
	[[ $KERNEL_DIR != *16k ]] || machine+=(-cpu cortex-a76)

	quietly "${machine[@]}" "${common[@]}" -M dumpdtb="$1/qemu.dtb"
	dtc -q -@ -I dtb -O dtb -o "$1/tree.dtb" "$1/qemu.dtb"
	[ ${#VM_OVERLAYS[@]} = 0 ] || fdtoverlay -i "$1/tree.dtb" -o "$1/tree.dtb" "${VM_OVERLAYS[@]}"
	machine+=(-dtb "$1/tree.dtb" -device virtio-serial-device)
	console=ttyAMA0
}

pc_machine() {
	machine=(qemu-system-x86_64 -nodefaults -device virtio-serial-pci)
	console=ttyS0
}

vm_boot() {
	local out=$WORK/$1 machine console
	local common=(-m "$VM_MEMORY" -smp "$VM_CPUS" -nic none -display none -monitor none -no-reboot)

	rm -rf "$out" "$out.boot"
	mkdir -p "$out" "$out.boot/root"
	printf '%s\n' "$2" >"$out.boot/root/command"
	{ cat "${VM_EXTRA[@]}" "$WORK/guest.cpio" && archive "$out.boot/root"; } >"$out.boot/initrd"

	if [ "$ARCH_NAME" = amd64 ]; then pc_machine; else arm_machine "$out.boot"; fi
	timeout --foreground "$VM_SECONDS" "${machine[@]}" "${common[@]}" "${VM_QEMU[@]}" \
		-kernel "$KERNEL_DIR/image" -initrd "$out.boot/initrd" \
		-append "console=$console $KERNEL_ARGUMENTS log_buf_len=4M $VM_APPEND" \
		-serial stdio -chardev "file,id=out,path=$out.boot/out.tar" \
		-device virtserialport,chardev=out ||
		say "QEMU failed, or ran for more than $VM_SECONDS s"

	[ ! -s "$out.boot/out.tar" ] || tar -xmf "$out.boot/out.tar" -C "$out"
	rm -rf "$out.boot"
	[ "$(cat "$out/status" 2>/dev/null)" = 0 ]
}
