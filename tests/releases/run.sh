#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Give each released commit and this checkout the same lines and commands, and compare what comes
# of them. A difference fails unless the manual's upgrade page has it, with a cure that works.

. "$(dirname "$0")/../vm/selftest.sh"
. "$TOP/tests/vm/releases.sh"
. "$TOP/tests/releases/cases.sh"

HERE=$TOP/tests/releases
OUT=$BUILD/releases

# lay_out SOURCE ROOT: its modules, overlays and tool, each built by its own Makefile
lay_out() {
	local include=$USERLAND/root/usr/include libraries=$USERLAND/root/usr/lib/aarch64-linux-gnu
	local name=driver

	[ "$1" = "$TOP" ] || name=${1##*/}
	quietly compile_modules "$name" "$1"/{Kbuild,drivers}
	install -D -t "$2/opt/modules" "$WORK/$name"/*.ko
	quietly make -C "$1" dtbs
	install -D -t "$2/boot/overlays" "$1"/dts/*.dtbo
	MAKEFLAGS='' quietly make -C "$1/tools" O="$2/opt" VERSION=any CROSS_COMPILE=aarch64-linux-gnu- \
		CPPFLAGS="-idirafter $include -idirafter $include/aarch64-linux-gnu" \
		LDFLAGS="-L$libraries -Wl,-rpath-link=$libraries" pmoledctl
}

# names SOURCE ROOT: facts that need no boot
names() {
	local module overlay

	{
		for module in "$2"/opt/modules/*.ko; do
			modinfo -F alias "$module" | sed "s/^/module ${module##*/}\t/"
			printf 'module\t%s\n' "${module##*/}"
		done
		for overlay in "$2"/boot/overlays/*; do parameters "$overlay"; done | sed 's/^/parameter\t/'
		MAKEFLAGS='' make -s -C "$1" help | awk '{ print "make target\t" $1 }'
		sed -nE 's/^  ([a-z][a-z0-9,-]*):.*/property\t\1/p' \
			"$1"/Documentation/devicetree/bindings/display/*.yaml
	} | sed 's/^/names\t/'
}

# record DIR SOURCE: DIR/root is laid out, and DIR/cases are run there. The facts go to DIR/facts.
record() {
	local name=record-${1##*/}

	cp "$1/cases" "$1/root"
	archive "$1/root" >"$1/root.cpio"
	VM_EXTRA=("$1/root.cpio")
	VM_APPEND=fbcon=map:9
	use_board pi
	count_instructions
	vm_boot "$name" "cp /opt/modules/* /lib/modules/*/; depmod; $LOAD_DRIVER
		PATH=/opt:\$PATH record </cases >/out/facts || { grep ^# /out/facts; false; }"
	names "$2" "$1/root" | cat "$WORK/$name/facts" - >"$1/facts"
}

record_release() {
	local source

	say "Recording release $2"
	source=$(release_dir "$2")
	lay_out "$source" "$1/root"
	cases_for "$1/root" | sort -u >"$1/cases"
	record "$1" "$source"
	rm -r "$1"/root{,.cpio}
}

# What a release does cannot change, so it is recorded again only when the way of asking has.
old_facts() {
	local stamp dir

	stamp=$({ echo "$KERNEL_DIR $USERLAND" && cd "$TOP/tests" &&
		find lib model vbus vm releases/*.{c,sh} "$GUEST/inputs" -type f | sort | xargs cat; } | digest)
	dir=$(cached "facts-$1-$stamp" record_release "$1")
	ln -s "$dir" "$OUT/$1"
	echo "ok recorded, in $(wc -l <"$OUT/$1/cases") cases"
}

compare() {
	local release version

	mkdir "$OUT/today"
	for release in "${RELEASES[@]}"; do
		version=$(release_version "$release")
		awk -v version="$version" -f "$HERE/listed.awk" "$TOP/Documentation/upgrading.rst" \
			"$TOP/CHANGELOG.md" "$OUT/$release/cases" >"$OUT/$release.listed"
	done
	{ cat "$OUT"/*/cases && awk -F '\t' '$1 == "cure" { print $3 }' "$OUT"/*.listed; } |
		sort -u >"$OUT/cases"
	mv "$OUT/cases" "$OUT/today"

	lay_out "$TOP" "$OUT/today/root"
	record "$OUT/today" "$TOP"
	cd "$OUT"
	# shellcheck disable=SC2046 # two files for each release
	awk -f "$HERE/compare.awk" today/facts \
		$(for release in "${RELEASES[@]}"; do echo "$release.listed $release/facts"; done)
}

VM_DRIVER=no
vm_prepare plain
vm_programs record
make_inputs "$GUEST/inputs"
vm_seal
rm -rf "$OUT"
mkdir "$OUT"

for release in "${RELEASES[@]}"; do
	job "$release" old_facts "$release"
done
wait
job today compare
score
