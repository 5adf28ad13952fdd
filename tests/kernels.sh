#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# usage: kernels.sh [KERNEL...]
# Build without warnings for other kernels and, where QEMU can boot them here, run the picture tests.

. "$(dirname "$0")/vm/selftest.sh"

[ $# != 0 ] || set -- 6.1 6.12 7.x-16k armhf in-tree x86-64

PROGRAMS=(pictures pixels updates writes pace imports legacy)

runs() {
	local program

	vm_prepare "$1"
	selftest_programs "${PROGRAMS[@]}"
	vm_programs pmoledctl
	vm_seal
	echo "ok builds for $(ls "$KERNEL_DIR/lib/modules")"
	for program in "${PROGRAMS[@]}"; do
		selftest "$program" | sed -E "s#^(not )?ok( [0-9]+)? #\\1ok $program/#"
	done
}

builds() {
	use_kernel "$1"
	build_driver
	echo "ok builds for $(ls "$KERNEL_DIR/lib/modules")"
}

# A kernel tree with the driver's directory hooked into drivers/gpu/drm/tiny
graft() {
	local tiny=$1/source/drivers/gpu/drm/tiny

	cp -al "$(linux_source)" "$1/source"
	# The tree is made of hard links, and sed -i makes files of their own.
	sed -i "\$r $TOP/Kconfig" "$tiny/Kconfig"
	# shellcheck disable=SC2016 # for make
	sed -i '$a obj-$(CONFIG_DRM_PMOLED) += pmoled/' "$tiny/Makefile"
}

in_tree() {
	local dir tiny setting options=(DRM_PMOLED DRM_PMOLED_{I2C,SPI,PARALLEL})

	dir=$(cached kernel-in-tree graft)
	tiny=$dir/source/drivers/gpu/drm/tiny
	TOP=$TOP/$DRIVER stage "$tiny/pmoled" .

	# Without the peers, so that nothing else selects what the driver's Kconfig must
	for setting in m y; do
		sed '/^# The peers/,$d' "$TOP/tests/vm/config/base.config" >"$dir/config"
		printf "CONFIG_%s=$setting\\n" "${options[@]}" >>"$dir/config"
		echo CONFIG_WERROR=y >>"$dir/config"
		configure_kernel "$dir/source" "$dir/build" "$dir/config"
		compile_kernel "$dir"
		[ "$(find "$dir/lib" -name 'pmoled*.ko' | wc -l)" = "$([ $setting = m ] && echo 4 || echo 0)" ]
		echo "ok builds with CONFIG_DRM_PMOLED=$setting"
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
	[ "$kernel" = in-tree ] || need_compiler "$(cat "$(kernel_dir "$kernel")/arch")"
done
need_compiler arm64
need gcc libc6-dev flex bison bc kmod cpio

for kernel; do
	case $kernel in
	x86-64) job "$kernel" builds "$kernel" ;;
	in-tree) job "$kernel" in_tree ;;
	*) job "$kernel" runs "$kernel" ;;
	esac
done
score
