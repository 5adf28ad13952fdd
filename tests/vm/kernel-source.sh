# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Kernels built here from Debian's source.

fetch_source() {
	say "Fetching the Linux 6.12 source"
	need xz-utils
	(
		use_apt "$(dpkg --print-architecture)" bookworm
		unpack "$1/deb" linux-source-6.12
	)
	tar -xf "$1/deb/usr/src/linux-source-6.12.tar.xz" -C "$1" --strip-components=1
	rm -rf "$1/deb"
}

linux_source() { cached linux-6.12 fetch_source; }

# configure_kernel SOURCE OUTPUT FRAGMENT...
configure_kernel() {
	local source=$1 output=$2 lost

	shift 2
	need_compiler arm64
	need gcc libc6-dev flex bison bc kmod
	mkdir -p "$output"
	cat "$@" >"$output/fragment"
	quietly make -C "$source" O="$output" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
		KCONFIG_ALLCONFIG="$output/fragment" allnoconfig
	lost=$(grep ^CONFIG_ "$output/fragment" | grep -vxFf "$output/.config" || true)
	[ -z "$lost" ] || die "the kernel configuration dropped: $lost"
}

# compile_kernel DIR: turn the configured DIR/build into what kernel.sh describes.
compile_kernel() {
	local make=(make -C "$1/build" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-)

	quietly "${make[@]}" -j"$JOBS" Image modules
	rm -rf "${1:?}/lib"
	quietly "${make[@]}" INSTALL_MOD_PATH="$1" INSTALL_MOD_STRIP=1 modules_install
	cp "$1/build/arch/arm64/boot/Image" "$1/image"
	echo arm64 >"$1/arch"
}

build_kernel() {
	local dir=$1 source

	shift
	source=$(linux_source)
	say "Building a kernel in $dir (once; this takes some minutes)"
	configure_kernel "$source" "$dir/build" "$@"
	compile_kernel "$dir"
}

# source_kernel NAME FRAGMENT...: MAKEFILES may name a file of variables for its build, which may
# use the headers beside it.
source_kernel() {
	local name=$1 others=(/dev/null)

	shift
	[ -z "${MAKEFILES:-}" ] || others=("$MAKEFILES" "${MAKEFILES%/*}"/*.h)
	cached "kernel-6.12-$name-$({ grep -h CONFIG_ "$@" && cat "${others[@]}"; } | digest)" \
		build_kernel "$@"
}
