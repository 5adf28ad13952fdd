#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# usage: run.sh [SUITE[/PATTERN]]
# All of "make test", or one suite, or the cases of a selftest whose names contain PATTERN.

. "$(dirname "$0")/vm/selftest.sh"
. "$TOP/tests/host/conditions.sh"
. "$TOP/tests/host/model.sh"

# The kernel with every checker is several times slower, so it gets only the suites that
# are pointless without it. KERNEL=debug, as in CI, gives it the others too. Slowest first.
# Booting that kernel and searching it for leaks takes longer than many a suite, so those
# that are joined by a plus share a boot.
DEBUG_SUITES=(lifetime stress unplug observe kunit)
PLAIN_SUITES=(faults tapes pictures+writes+imports glass+binding+colours updates+pixels+power
	controls+healing+settings passes+burnin+wire pace+still hosts+peers+autoload
	overlays+boards+symptoms makers+sizes+extra limits attach tool+show+text+legacy races pan
	shutdown)
# These ask no more of the kernel than "attach" and "tool" do, and would take over half an hour on
# that one.
LONG_SUITES=(setup saved+report+again python status+sharing+photos consoles rights)
HOST_SUITES=(model reader luma conditions words)

wanted=${1:-}
suite=${wanted%%/*}
pattern=${wanted#"$suite"}
pattern=${pattern#/}

# The machine is gone afterwards, so all that can be judged is on its console.
ends() {
	local console

	VM_APPEND="fbcon=map:9 console=tty0 console=ttyAMA0"
	VM_SECONDS=90
	count_instructions
	console=$(vm_boot "shutdown-$1" "$LOAD_DRIVER; test-shutdown $1 || true
		echo 0 >/sys/module/vbus/parameters/hold_shutdown; sleep 100000" 2>&1 || true)

	if grep -q "$2" <<<"$console" && ! grep -Eq 'not ok|QEMU failed|BUG:|WARNING:' <<<"$console" &&
		{ [ "$1" = panic ] || grep -q '^ok' <<<"$console"; }; then
		return 0
	fi
	echo "$console" | tail -n 40
	return 1
}

suite_shutdown() {
	verdict power-off ends power-off 'reboot: Power down'
	verdict reboot ends reboot 'reboot: Restarting system'
	verdict panic ends panic 'Kernel panic - not syncing: sysrq triggered crash'
}

suite_kunit() {
	VM_APPEND=kunit.enable=1
	vm_boot kunit 'modprobe pmoled-kunit; audit'
	sed 's/^\[[ 0-9.]*\] //' "$WORK/kunit/dmesg" | awk '
		/^    # Subtest:/ { suite = $3 }
		/^    (not )?ok / { sub(/^ +/, ""); sub(/ok [0-9]+ /, "ok " suite "/"); print; n++; next }
		/FAILED|Expected|==|^ +not ok|^by |bpp, simd/ { print "# " $0 }
		END { exit !n }'
}

# The guest records the tapes, and this machine, being far quicker, damages them.
suite_tapes() {
	selftest tapes "$pattern"
	SEED=${SEED:-0} "$HOST_BIN/damage" "$WORK/$(boot_name tapes "$pattern")"/*.tape
}

suite_python() { vm_with_python "$PYTHON" && selftest python "$pattern"; }

suite_words() { "$HOST_BIN/words" "$HOST_BIN/../dts"; }

prepare_guest() {
	local name programs=()

	vm_prepare "$1"
	shift
	for name in $(tr + ' ' <<<"$*"); do
		! compgen -G "$TOP/tests/selftests/*/$name.c" >/dev/null || programs+=("$name")
		[ "$(type -t "prepare_$name")" != function ] || "prepare_$name"
	done
	[ ${#programs[@]} = 0 ] || selftest_programs "${programs[@]}"
	vm_seal
}

prepare_kunit() { build_beside_driver kunit-module "$TOP"/tests/kunit/*; }

prepare_hosts() {
	aarch64-linux-gnu-objcopy --redefine-sym __ndelay=vbus_ndelay \
		"$(find "$WORK/driver" -name pmoled-parallel.ko)" "$GUEST/timed-parallel.ko"
}

prepare_overlays() {
	quietly make -C "$TOP" dtbs
	install -D -t "$GUEST/boot/overlays" "$TOP"/dts/*.dtbo
}

prepare_symptoms() {
	prepare_overlays
	vm_programs pmoledctl
}

prepare_boards() { prepare_overlays; }

prepare_makers() { prepare_overlays; }

prepare_sizes() { prepare_overlays; }

prepare_tapes() { host_programs damage; }

prepare_tool() { vm_programs pmoledctl bounce; }

prepare_show() { vm_programs pmoledctl; }

prepare_photos() { prepare_show; }

prepare_text() {
	vm_programs pmoledctl
	quietly make -C "$TOP/tools" O="$GUEST/usr" data
}

prepare_status() { prepare_text; }

prepare_sharing() { prepare_text; }

prepare_consoles() { prepare_text; }

prepare_rights() { prepare_text; }

prepare_python() {
	prepare_text
	PYTHON=$(python_cpio)
	install -D -t "$GUEST/scripts" "$TOP"/tests/python/*.py "$TOP/tests/host/luma_record.py"
}

prepare_legacy() { vm_programs pmoledctl; }

prepare_peers() { vm_programs pmoledctl; }

prepare_attach() { vm_programs pmoledctl; }

prepare_saved() { prepare_attach; }

prepare_report() { prepare_attach; }

prepare_setup() { prepare_attach; }

prepare_again() { prepare_attach; }

prepare_unplug() { prepare_attach; }

prepare_host() {
	need python3-luma.oled libfdt-dev
	host_programs model-rules replay words
}

# start KERNEL SUITE...: those that were chosen; "host" stands for no kernel.
start() {
	local kernel=$1 name names=()

	shift
	for name; do
		[[ -n $suite && +$name+ != *+"$suite"+* ]] || names+=("${suite:-$name}")
	done
	[ ${#names[@]} != 0 ] || return 0

	if [ "$kernel" = host ]; then prepare_host; else prepare_guest "$kernel" "${names[@]}"; fi
	for name in "${names[@]}"; do
		if [ "$(type -t "suite_$name")" = function ]; then
			job "$name" "suite_$name"
		else
			job "$name" selftest "$name" "$pattern"
		fi
	done
}

all=" ${DEBUG_SUITES[*]} ${PLAIN_SUITES[*]} ${LONG_SUITES[*]} ${HOST_SUITES[*]} "
all=${all//+/ }
[[ $all == *" $suite "* || -z $suite ]] || die "no suite \"$suite\"; there are:$all"

start host "${HOST_SUITES[@]}"
if [ "${KERNEL:-}" = debug ]; then
	start plain "${LONG_SUITES[@]}"
	start debug "${DEBUG_SUITES[@]}" "${PLAIN_SUITES[@]}"
else
	# Failing every allocation of a probe in turn takes minutes.
	STRIDE=${STRIDE:-3}
	start debug "${DEBUG_SUITES[@]}"
	start plain "${LONG_SUITES[@]}" "${PLAIN_SUITES[@]}"
fi
score
