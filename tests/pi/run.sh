#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# usage: run.sh [PATTERN]
# The overlays and the driver on an emulated Pi 3 and Pi Zero, with the kernel's own drivers
# for their I2C, SPI and GPIO blocks. QEMU's trace of those goes to the model.

. "$(dirname "$0")/../vm/selftest.sh"

# Name, panel, bus, chip select, I2C bus and its clock, and the line of config.txt
CASES=(
	"i2c    ssd1306 i2c  8 1 100000 pmoled-i2c"
	"i2c0   sh1106  i2c  8 0 400000 pmoled-i2c,sh1106,i2c0,speed=400000"
	"spi    ssd1322 spi  8 - -      pmoled-spi,ssd1322"
	"3-wire ssd1306 spi3 7 - -      pmoled-spi,3wire,cs=1"
	"8080   ssd1306 8080 8 - -      pmoled-parallel"
	"6800   ssd1306 6800 8 - -      pmoled-parallel,6800"
)

# The divider's clock is within 2 % of this.
clock_is() {
	local hz

	hz=$(sed -n 's/^clock \([0-9]*\).*/\1/p' "$1")
	[ "${hz:-0}" -le "$2" ] && [ "$hz" -ge $(($2 * 98 / 100)) ]
}

one_case() {
	local name=pi-$1 panel=$2 bus=$3 select=$4 i2c=$5 hz=$6 line=$7 dir=$WORK/pi-$1 command

	rm -rf "$dir"
	mkdir "$dir"
	"$HOST_BIN/pi-merge" "$TOP/dts" "$WORK/pi.dtb" "$line" "$dir/tree.dtb"

	VM_APPEND=fbcon=map:9
	VM_QEMU=(-D "$dir/trace" -trace memory_region_ops_write -trace i2c_send -trace i2c_event)
	# The Zero's timer never fires if its moment passes while it is being set, as on a busy host.
	[ "$ARCH_NAME" = arm64 ] || VM_QEMU+=(-icount "shift=0,sleep=off")
	command="modprobe -a i2c-bcm2835 i2c-mux-pinctrl spi-bcm2835; $LOAD_DRIVER; sleep 1
		pi-draw $panel || { dmesg | grep -iE 'spi|i2c|pmoled'; cat /sys/kernel/debug/devices_deferred; exit 1; }; audit"
	if [ "$bus" = i2c ]; then
		# Something must acknowledge.
		VM_QEMU+=(-device "at24c-eeprom,rom-size=256,bus=i2c-bus.$i2c,address=0x3c")
		command+="; echo clock \$(cat /sys/kernel/debug/clk/*.i2c_div/clk_rate)"
	fi

	raspi_boot "$name" "$dir/tree.dtb" "$command"
	"$HOST_BIN/pi-watch" "$panel" "$bus" "$select" <"$dir/trace" | tee "$dir/verdicts"
	[ "$(grep -c '^ok' "$dir/verdicts")" = 3 ]
	[ "$bus" != i2c ] || verdict clock clock_is "$dir/console" "$hz"
	rm "$dir/trace"
}

need libfdt-dev
host_programs pi-merge pi-watch
quietly make -C "$TOP" dtbs
cached qemu-backport fetch_qemu >/dev/null
VM_SECONDS=600

for machine in 6.12:pi3 armv6:zero; do
	vm_prepare "${machine%:*}"
	vm_programs pi-draw
	vm_seal
	raspi_tree "$WORK/pi.dtb"
	for case in "${CASES[@]}"; do
		[[ ${machine#*:}/${case%% *} == *${1:-}* ]] || continue
		# shellcheck disable=SC2086 # its fields
		job "${machine#*:}/${case%% *}" one_case $case
	done
done
score
