#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# pmoled, ssd130x, fbtft and luma.oled on the same frames. SEED changes the frames.
# A wrong picture fails the run, as does a clock that takes the bus too long, or a status screen
# that costs too much.

. "$(dirname "$0")/../vm/selftest.sh"

# luma WORKLOAD CHIP: its bytes are the same on either bus, but for I2C's two a message.
luma() {
	local workload=$1 chip=$2 dir=$out/luma-$1-$2 counts transfers bytes

	mkdir "$dir"
	counts=$("$TOP/tests/host/luma_record.py" "$dir" "$chip" "$out/$chip-$workload"-*.pnm)
	read -r transfers bytes <<<"$counts"
	quietly "$HOST_BIN/replay" "$dir"
	echo "$workload $chip spi luma.oled 1 $transfers $bytes"
	echo "$workload $chip i2c luma.oled 1 $transfers $((bytes + 2 * transfers))"
}

need python3-luma.oled
host_programs replay
vm_prepare plain
SOLOMON=$(linux_source)/drivers/gpu/drm/solomon \
	build_beside_driver bench-module "$TOP"/tests/bench/{Kbuild,*_bench.[ch]}
vm_programs bench rates screens pmoledctl
quietly make -C "$TOP/tools" O="$GUEST/usr" data
cp "$TOP/tests/bench/luma_status.py" "$GUEST"
python=$(python_cpio)
vm_seal

say "Running the kernel's drivers"
out=$WORK/bench
count_instructions
VM_APPEND=fbcon=map:9
vm_boot rates "$LOAD_DRIVER; rates" </dev/null >&2 &
vm_boot bench "$LOAD_DRIVER; modprobe convert-bench; SEED=${SEED:-0} bench" </dev/null >&2 ||
	die "a driver failed, or showed a wrong picture"
wait $! || die "a driver failed while its frames were counted"
cat "$WORK/rates/results" >>"$out/results"
grep -o 'convert [nsw].*' "$out/dmesg" >>"$out/results"

say "Running the status screens"
(
	vm_with_python "$python"
	vm_boot screens "$LOAD_DRIVER; screens >/out/table || { cat /out/table; false; }"
) </dev/null >&2 || die "a status screen failed, or ours costs too much"
screens=$(cat "$WORK/screens/table")

say "Converting on a Pi Zero"
(
	VM_DRIVER=no
	vm_prepare armv6
	build_beside_driver bench-module "$TOP"/tests/bench/{Kbuild,*_bench.[ch]}
	vm_seal
	raspi_tree "$WORK/bench.dtb"
	raspi_boot bench "$WORK/bench.dtb" "modprobe convert-bench; dmesg | grep -o 'convert w.*'" ||
		die "the Pi Zero did not finish"
	tr -d '\r' <"$WORK/bench/console" | grep '^convert '
) >>"$out/results"

say "Running luma.oled"
for workload in status meter sprite scroll noise video clock; do
	for chip in ssd1306 ssd1322 sh1107 ssd1327 ssd1351; do
		luma "$workload" "$chip"
	done
done >>"$out/results"

awk -f "$TOP/tests/bench/report.awk" "$out/results"
echo "$screens"
echo
echo "Every driver's last picture was right. Bus time is modelled, and instructions are not cycles."
