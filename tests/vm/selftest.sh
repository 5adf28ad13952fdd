# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Run selftest programs in the guest, each in a boot of its own, and keep the score.

# shellcheck source=tests/vm/vm.sh
. "$(dirname "${BASH_SOURCE[0]}")/vm.sh"

RESULTS=$(mktemp -d)
trap 'rm -rf "$RESULTS"' EXIT

LOAD_DRIVER='modprobe -a pmoled-i2c pmoled-spi pmoled-parallel'

# Time in the guest is its instruction count, so a busy host cannot upset a test,
# and a sleep takes no time. An instruction takes 2^VM_SHIFT ns.
VM_SHIFT=0
count_instructions() { VM_QEMU=(-icount "shift=$VM_SHIFT,sleep=off" -rtc clock=vm); }

# verdict NAME COMMAND...: one line of results for one command.
verdict() {
	local name=$1

	shift
	if "$@"; then echo "ok $name"; else echo "not ok $name"; fi
}

# Wait for a turn on the processors, unless this shell has one. It lasts while descriptor 7 is open.
# There is one more than there are processors, as a guest is sometimes idle. Targets that run
# side by side share them, through the folder PMOLED_TURNS.
TURN=
take_turn() {
	local turn=0

	while [ -z "$TURN" ]; do
		exec 7>"${PMOLED_TURNS:-$RESULTS}/turn-$turn"
		! flock -n 7 || TURN=yes
		turn=$(((turn + 1) % (JOBS + 1)))
		[ -n "$TURN" ] || [ $turn != 0 ] || sleep 0.3
	done
}

# What a script does before its first job is work too.
take_turn

# job NAME COMMAND...: run a source of TAP in the background, a few at a time.
job() {
	local name=$1 log=$RESULTS/${1//\//-} prefix=$1/

	# Programs that share a boot name their own results.
	[[ $name != *+* ]] || prefix=
	shift
	take_turn
	(
		set +e
		SECONDS=0
		(set -e && "$@") </dev/null >"$log.raw" 2>&1 7>&-
		status=$?
		tr -d '\r' <"$log.raw" | sed -E "s#^(not )?ok( [0-9]+)? #\\1ok $prefix#" >"$log.tap"
		if [ $status != 0 ] || ! grep -q '^ok' "$log.tap"; then
			echo "not ok $name as a whole" >>"$log.tap"
		fi
		grep -v -e '^TAP version' -e '^1\.\.' -e '^# Totals' -e 'reboot: Power down' "$log.tap"
		echo "# $name took $SECONDS s"
	) &
	exec 7>&-
	TURN=
}

# Wait for the jobs, and print the closing line. A skip counts as a failure.
score() {
	local passed failed

	wait
	cat "$RESULTS"/*.tap >"$RESULTS/all"
	sed -i -E 's/^ok (.*# SKIP)/not ok \1/' "$RESULTS/all"
	passed=$(grep -c '^ok ' "$RESULTS/all" || true)
	failed=$(grep -c '^not ok ' "$RESULTS/all" || true)
	grep '^not ok ' "$RESULTS/all" || true
	echo "$passed passed, $failed failed"
	[ "$failed" = 0 ]
}

# selftest_programs NAME...
selftest_programs() {
	KSELFTEST=$(linux_source)/tools/testing/selftests
	vm_programs "${@/#/test-}"
}

# "make deb", unless build/deb was made from these very files
build_packages() {
	local stamp

	stamp=$BUILD/deb/.from-$(cd "$TOP" && find Kbuild Makefile debian dkms.conf drivers dts tools -type f \
		! -name '*.dtbo' -exec sha256sum {} + | sort | digest)
	[ -e "$stamp" ] || { quietly make -C "$TOP" deb && touch "$stamp"; }
}

# use_board pi|bare
use_board() {
	VM_OVERLAYS=("$(mktemp -p "$RESULTS")")
	dtc -q -@ -O dtb -o "${VM_OVERLAYS[0]}" "$TOP/tests/vm/$1.dts"
}

# boot_name PROGRAM [PATTERN]: its /out lands in the folder of this name, in WORK.
boot_name() { echo "$1${2:+-${2//[^a-z0-9]/_}}"; }

# selftest PROGRAM[+PROGRAM...] [PATTERN]
selftest() {
	local name run="test-$1 '${2:-}' || failed=1"

	[[ $1 != *+* ]] || run="for program in ${1//+/ }; do
		test-\$program >/tmp/tap 2>&1 || failed=1
		sed -E \"s#^(not )?ok [0-9]+ #\\1ok \$program/#\" /tmp/tap
	done"

	name=$(boot_name "$@")

	# The console stays off the panels until a case puts it there, but in the suite for that.
	VM_APPEND=fbcon=map:9
	[ "$1" != consoles ] || VM_APPEND=
	[ "$1" != pan ] || VM_APPEND+=" drm_kms_helper.drm_fbdev_overalloc=200"

	case ${1%%+*} in
	overlays | symptoms | boards | makers | sizes) use_board pi ;;
	attach | saved | report | setup | again | unplug | consoles) use_board bare ;;
	esac

	# Counting slows QEMU down, so programs that assert nothing about time go without.
	case $1 in
	stress)
		VM_CPUS=2
		VM_SECONDS=$((VM_SECONDS + ${STRESS:-0} / 10))
		;;
	races | unplug) VM_CPUS=2 ;;
	lifetime | python) ;;
	faults | limits) [[ $KERNEL_DIR == *debug* ]] || count_instructions ;;
	*) count_instructions ;;
	esac

	vm_boot "$name" "export SEED=${SEED:-0} STRESS=${STRESS:-2000} STRIDE=${STRIDE:-1} ${VERBOSE:+VERBOSE=1}
		$LOAD_DRIVER; $run; audit; [ -z \"\$failed\" ]"
}
