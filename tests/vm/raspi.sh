# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Boot a prepared guest on an emulated Raspberry Pi: a Pi 3 for arm64, and a Zero for ARMv6.

# QEMU 7 lacks the Pi's I2C and SPI. The newer one needs only the libraries of the older.
fetch_qemu() (
	use_apt "$(dpkg --print-architecture)" bookworm-backports
	unpack "$1" qemu-system-{arm,common}/bookworm-backports
	mkdir "$1/no-modules"
)

# raspi_tree OUTPUT: Debian's tree for this kernel's Pi, in the shape of Raspberry Pi's own
raspi_tree() {
	local name=bcm2835-rpi-zero.dtb

	[ "$ARCH_NAME" != arm64 ] || name=bcm2837-rpi-3-b.dtb
	dtc -q -I dtb -O dts "$(find "$KERNEL_DIR/usr/lib" -name $name)" |
		sed '/__symbols__ {/,/};/d' | cat - "$TOP/tests/vm/raspi.dtsi" | dtc -q -@ -O dtb -o "$1"
}

# raspi_boot NAME TREE COMMAND: its console is left in $WORK/NAME/console.
raspi_boot() {
	local out=$WORK/$1 qemu machine=(qemu-system-arm -M raspi0) pid

	qemu=$(cached qemu-backport fetch_qemu)
	# Cores that are on but not in use spin, each on one of this machine's.
	[ "$ARCH_NAME" != arm64 ] ||
		machine=(qemu-system-aarch64 -M raspi3b -global bcm2837.enabled-cpus=1)

	mkdir -p "$out/root"
	printf '%s\n' "$3" >"$out/root/command"
	{ cat "$WORK/guest.cpio" && archive "$out/root"; } >"$out/initrd"
	: >"$out/console"

	QEMU_MODULE_DIR=$qemu/no-modules timeout "$VM_SECONDS" "$qemu/usr/bin/${machine[0]}" \
		"${machine[@]:1}" "${VM_QEMU[@]}" -display none -audio none -monitor none -no-reboot \
		-serial "file:$out/console" -kernel "$KERNEL_DIR/image" -initrd "$out/initrd" -dtb "$2" \
		-append "console=ttyAMA0 $KERNEL_ARGUMENTS maxcpus=1 no_export=1 \
			initcall_blacklist=bcm2835_pm_driver_init $VM_APPEND" </dev/null 2>"$out/errors" &
	pid=$!

	# These machines cannot turn themselves off.
	while kill -0 $pid 2>/dev/null && ! grep -Eq '^status: |Kernel panic' "$out/console"; do
		sleep 0.2
	done
	kill $pid 2>/dev/null || true
	wait $pid || true
	rm -r "$out/initrd" "$out/root"
	grep -q '^status: 0' "$out/console" || { tail -n 30 "$out"/{errors,console} >&2 && false; }
}
