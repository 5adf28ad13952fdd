# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian's own kernels, unpacked with their headers.

# The versioned name that a linux-headers metapackage stands for today, without "linux-headers-".
current_release() {
	apt-cache depends "$1" | sed -n 's/.*Depends: linux-headers-\([0-9].*\)/\1/p' | sed -n 1p
}

# releases PREFIX FLAVOUR: the 7.x releases that have such a package.
releases() { apt-cache pkgnames "$1-7." | sed -n "s/^$1-\(.*-$2\)\$/\1/p" | sort -u; }

# The newest whole 7.x release of one flavour. An image is signed, and so comes after its headers.
newest_release() {
	comm -12 <(releases linux-headers "$1") <(releases linux-image "$1") |
		sed '/-rt-/d; /-cloud-/d' | sort -V | tail -n 1
}

# The dependencies of a package whose names match a pattern.
depends_on() { apt-cache depends "$1" | sed -n "s/.*Depends: \($2[^ :]*\).*/\1/p"; }

# Debian's header packages refer to each other by absolute path.
relocate_headers() {
	local dir=$1 headers=$1/usr/src/linux-headers-$2

	sed -i "s|\([ =]\)/usr/src/|\1$dir/usr/src/|" "$headers/Makefile"
	# With vmlinux there, DKMS's build would want pahole for BTF.
	rm -f "$headers/vmlinux"
	ln -s "$headers" "$dir/build"
}

# A 64-bit host's modpost gets the size of a 32-bit kernel's device tables wrong.
emulate_modpost() {
	local modpost=usr/lib/$2/scripts/mod/modpost

	printf '#!/bin/sh\nexec qemu-arm -L /usr/%s "%s" "$@"\n' "$(triplet "$3")" \
		"$1/native/$modpost.real-lsb-32" | install /dev/stdin "$1/$modpost"
}

# fetch_kernel DIR ARCH SUITE FINDER ARGUMENT
fetch_kernel() (
	local dir=$1 arch=$2 suite=$3 release packages kbuild

	need kmod xz-utils
	use_apt "$arch" "$suite"
	release=$("$4" "$5")
	[ -n "$release" ] || die "Debian $suite has no kernel for $5"
	say "Fetching Debian's Linux $release"
	mapfile -t packages < <(depends_on "linux-headers-$release" 'linux-\(headers\|base\)-')
	packages+=("linux-headers-$release" "linux-image-$release")
	mapfile -t -O ${#packages[@]} packages < \
		<(depends_on "linux-image-$release" 'linux-\(binary\|modules\)-')
	kbuild=$(depends_on "linux-headers-$release" linux-kbuild-)
	mkdir -p "$dir/usr/lib"
	ln -s usr/lib "$dir/lib"
	unpack "$dir" "${packages[@]}"
	[[ $arch != arm[he]* ]] || unpack "$dir/native" "$kbuild"
	use_apt "$(dpkg --print-architecture)" "$suite"
	unpack "$dir" "$kbuild"

	relocate_headers "$dir" "$release"
	[[ $arch != arm[he]* ]] || emulate_modpost "$dir" "$kbuild" "$arch"
	echo "$arch" >"$dir/arch"
	cp "$(find "$dir" -maxdepth 5 -name 'vmlinuz*' -size +99 |
		sed -n 1p)" "$dir/image"
	depmod -b "$dir" "$release" 2>/dev/null
)

# Linux 7's headers are made for a newer compiler and C library than Debian 12 has.
fetch_toolchain() (
	say "Fetching Debian 13's cross compiler"
	use_apt "$(dpkg --print-architecture)" trixie
	mkdir -p "$1"/usr/{bin,lib,lib64}
	ln -s usr/bin usr/lib usr/lib64 "$1"
	unpack_closure "$1" bash coreutils dash diffutils findutils grep gzip kmod libelf1t64 make \
		mawk sed gcc-14-aarch64-linux-gnu
	ln -s mawk "$1/usr/bin/awk"
	ln -s aarch64-linux-gnu-gcc-14 "$1/usr/bin/aarch64-linux-gnu-gcc"
)

newest_kernel() {
	fetch_kernel "$1" arm64 trixie-backports newest_release "$2"
	cached toolchain-trixie fetch_toolchain >"$1/toolchain"
}
