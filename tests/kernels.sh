#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# usage: kernels.sh [KERNEL...]
# Build without warnings for other kernels and, where QEMU can boot them here, run the picture tests.

. "$(dirname "$0")/vm/selftest.sh"

[ $# != 0 ] || set -- in-tree 7.x-16k armhf 6.12 6.1 x86-64

PROGRAMS=(pictures pixels updates writes pace imports legacy colours)

# A kernel that takes no overlays must have its boards at boot. One boot saves every program's.
save_boards() (
	count_instructions
	quietly vm_boot boards "for program in ${PROGRAMS[*]}; do
		SEED=${SEED:-0} test-\$program --boards; mkdir /out/\$program; mv /out/*.dtbo /out/\$program
	done"
)

runs() {
	local program at_boot=

	vm_prepare "$1"
	selftest_programs "${PROGRAMS[@]}" attach
	vm_programs pmoledctl
	vm_seal
	echo "ok builds for $(ls "$KERNEL_DIR/lib/modules")"
	grep -q ^CONFIG_OF_OVERLAY=y "$KERNEL_DIR/build/.config" || at_boot=yes
	[ -z "$at_boot" ] || save_boards
	for program in "${PROGRAMS[@]}" attach; do
		[ -z "$at_boot" ] || VM_OVERLAYS=("$WORK/boards/$program"/*.dtbo)
		selftest "$program" | sed -E "s#^(not )?ok( [0-9]+)? #\\1ok $program/#"
	done
}

builds() {
	use_kernel "$1"
	quietly compile_driver
	echo "ok builds for $(ls "$KERNEL_DIR/lib/modules")"
}

# A kernel tree with the driver's directory hooked into drivers/gpu/drm/tiny
graft() {
	local tiny=$1/source/drivers/gpu/drm/tiny

	cp -al "$(linux_source)" "$1/source"
	# The tree is made of hard links, and sed -i makes files of their own.
	sed -i "\$r $TOP/Kconfig" "$tiny/Kconfig"
	# shellcheck disable=SC2016 # for make
	sed -i -e '$a obj-$(CONFIG_DRM_PMOLED) += pmoled/' -e '$a subdir-ccflags-y += -Werror' \
		"$tiny/Makefile"
}

# build_grafted TREE DIR: in a private namespace, TREE stands where the plain kernel's source does.
# Objects name their source by its path, so the plain kernel's then need not be built again.
# shellcheck disable=SC2016 # the inner shell expands these
build_grafted() {
	unshare --map-root-user --mount bash -c '
		. "$TOP/tests/vm/vm.sh"
		mount --bind "$1" "$(linux_source)"
		configure_kernel "$(linux_source)" "$2/build" "$2/config"
		compile_kernel "$2"' - "$@"
}

in_tree() {
	local tree dir from setting options=(DRM_PMOLED DRM_PMOLED_{I2C,SPI,PARALLEL,ATTACH})

	from=$(kernel_dir plain)
	tree=$(cached "kernel-in-tree-$({ declare -f graft && cat "$TOP/Kconfig"; } | digest)" graft)
	exec 5>"$tree/lock"
	flock 5
	stage "$tree/source/$DRIVER" "$TOP/$DRIVER/"

	for setting in m y; do
		# Each keeps its own objects, or much of DRM would be built twice in every run.
		dir=$tree/in-tree-$setting
		if [ ! -e "$dir" ]; then
			cp -aT "$from" "$tree/copy"
			mv "$tree/copy" "$dir"
		fi
		# Without the peers and configfs, so that nothing else selects what the driver's Kconfig must
		sed '/CONFIGFS_FS/d; /^# The peers/,$d' "$TOP"/tests/vm/config/{network,base}.config >"$dir/config"
		printf "CONFIG_%s=$setting\\n" "${options[@]}" >>"$dir/config"
		build_grafted "$tree/source" "$dir"
		[ "$(find "$dir/lib" -name 'pmoled*.ko' | wc -l)" = "$([ $setting = m ] && echo 5 || echo 0)" ]
		echo "ok builds with CONFIG_DRM_PMOLED=$setting"
		from=$dir
	done

	VM_DRIVER=no
	LOAD_DRIVER=true
	vm_prepare "$dir"
	selftest_programs pictures
	vm_seal
	selftest pictures ssd1306/
}

# What the jobs share is fetched and built first.
need qemu-system-arm device-tree-compiler
for kernel; do
	[ "$kernel" != in-tree ] || continue
	fetched=$(kernel_dir "$kernel")
	need_compiler "$(cat "$fetched/arch")"
done
need_compiler arm64
need gcc libc6-dev flex bison bc kmod cpio rsync

for kernel; do
	case $kernel in
	x86-64) job "$kernel" builds "$kernel" ;;
	in-tree) job "$kernel" in_tree ;;
	*) job "$kernel" runs "$kernel" ;;
	esac
done
score
