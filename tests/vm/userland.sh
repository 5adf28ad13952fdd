# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the guest runs on: Debian's packages, unpacked, as a sysroot and as an initramfs.

# archive DIR: an initramfs of a directory, on standard output
archive() { (cd "$1" && find . | cpio --quiet -o -H newc -R 0:0); }

# unpack_root DIR ARCH SUITE PACKAGE...: this shell's apt stays on that suite.
unpack_root() {
	local tree=$1

	say "Fetching a userland for $2"
	need cpio
	use_apt "$2" "$3"
	mkdir -p "$tree"/usr/{bin,sbin,lib}
	ln -s usr/bin usr/sbin usr/lib "$tree"
	unpack_closure "$tree" "${@:4}"
	rm -rf "$tree"/usr/share/{doc,man,locale} "$tree"/usr/lib/*/gconv
}

fetch_userland() (
	local dir=$1

	unpack_root "$dir/root" "$2" bookworm "${@:3}"
	archive "$dir/root" >"$dir/root.cpio"
	unpack "$dir/root" libdrm-dev libpng-dev zlib1g-dev libfdt-dev libjpeg62-turbo-dev \
		libexif-dev libfreetype-dev libfontconfig-dev
)

# userland_dir ARCH [PACKAGE...]: holds root.cpio, and root, to compile against
userland_dir() {
	local arch=$1

	shift
	set -- busybox-static libdrm2 libpng16-16 libjpeg62-turbo libexif12 libfreetype6 libfontconfig1 \
		fonts-dejavu-core libc-bin device-tree-compiler "$@"
	cached "userland-$arch-$(echo "$@" | digest)" fetch_userland "$arch" "$@"
}

# Compiled here, as installing would have done; the guest would take minutes over it.
fetch_python() (
	unpack_root "$1/root" arm64 bookworm python3-luma.oled python3-smbus2
	/usr/bin/python3 -m compileall -q -s "$1/root" -p / --invalidation-mode unchecked-hash \
		"$1/root"/usr/lib/python3*
	archive "$1/root" >"$1/root.cpio"
	rm -rf "$1/root"
)

# python_cpio: Debian's Python and luma.oled, for vm_with_python
python_cpio() {
	need python3
	echo "$(cached "python-$(declare -f fetch_python | digest)" fetch_python)/root.cpio"
}

# The modules of a kernel that the guest may need, and all that they depend on
GUEST_MODULES=(drm_kms_helper drm_shmem_helper drm_client_lib backlight fixed virtio_mmio
	virtio_console ssd130x-i2c ssd130x-spi ssd1307fb fb_ssd1306 fb_sh1106 fb_ssd1305
	fb_ssd1325 fb_ssd1331 fb_ssd1351 i2c-bcm2835 i2c-mux-pinctrl spi-bcm2835 configfs spidev i2c-dev
	vfb virtio-gpu)

pack_modules() {
	local dir=$1 kernel=$2 release module file

	release=$(ls "$kernel/lib/modules")
	mkdir -p "$dir/root/usr/lib/modules/$release"
	ln -s usr/lib "$dir/root/lib"
	cp "$kernel/lib/modules/$release"/modules.{order,builtin,builtin.modinfo} \
		"$dir/root/lib/modules/$release"
	for module in "${GUEST_MODULES[@]}"; do
		modprobe -C /dev/null -d "$kernel" -S "$release" -D "$module" 2>/dev/null || true
	done | awk '$1 == "insmod" { print $2 }' | sort -u | while read -r file; do
		module=$dir/root/lib/modules/$release/$(basename "${file%.xz}")
		xz -dcf "$file" >"$module"
	done
}

# guest_modules KERNEL_DIR: a root directory with only those modules
guest_modules() {
	echo "$(cached "modules-$({ echo "$1" "${GUEST_MODULES[@]}" && stat -c %Y "$1/image"; } |
		digest)" pack_modules "$1")/root"
}
