#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# usage: demo.sh PANEL [BUS]
# Boot Debian's arm64 kernel with the driver and a modelled panel, and show what the panel shows.

. "$(dirname "$0")/../../tests/vm/vm.sh"

panel=$1
bus=${2:-}
out=$BUILD/demo
columns=0

host_programs demo-board
overlay=$("$HOST_BIN/demo-board" "$panel" "$bus")

vm_prepare 6.12
vm_programs demo
vm_seal

rm -rf "$out"
mkdir -p "$out"
printf '%s\n' "$overlay" | dtc -q -o "$out/overlay.dtbo"
dtc -q -O dts -o "$out/overlay.dts" "$out/overlay.dtbo"
VM_OVERLAYS=("$out/overlay.dtbo")
VM_APPEND="fbcon=font:VGA8x8 loglevel=0"

if [ -t 0 ] && [ -t 1 ]; then
	columns=$(stty size | cut -d' ' -f2)
	[ "$columns" != 0 ] || columns=80
	VM_SECONDS=86400
	[ "$columns" -ge 128 ] || say "A wider terminal shows the panel better"
else
	exec </dev/null
fi

say "Booting, with $panel${bus:+ on $bus}"
vm_boot demo "demo '$panel' '$bus' $columns" || die "the demo failed; see $WORK/demo/dmesg"
cp "$WORK/demo"/*.png "$out"
say "Pictures: $(cd "$TOP" && echo build/demo/*.png)"
