#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# usage: lint.sh [CHECK...]

. "$(dirname "$0")/vm/selftest.sh"

cd "$TOP"
DRIVER=drivers/gpu/drm/tiny/pmoled

# sources PATTERN...: files of the checkout, committed or not
sources() { git ls-files --cached --others --exclude-standard -- "$@"; }

# A tool that exits 0 whatever it finds must have nothing to say.
silent() { ! "$@" 2>&1 | grep .; }

lint_checkpatch() {
	local kernel_code=("$DRIVER/*.[ch]" 'tests/vbus/*' 'tests/kunit/*' 'tests/bench/*_bench.*')
	local checkpatch=(xargs -P "$JOBS" -n 12 "$LINUX/scripts/checkpatch.pl" --root "$LINUX" --strict
		--terse --no-summary --show-types --file)

	sources "${kernel_code[@]}" "$DRIVER/Kconfig" | grep -v Kbuild | "${checkpatch[@]}" || return

	# These checks ask for things that only the kernel has: u8, __printf, kstrto*, strscpy.
	sources '*.[ch]' "${kernel_code[@]/#/:!}" | "${checkpatch[@]}" --ignore \
		PREFER_KERNEL_TYPES,PREFER_DEFINED_ATTRIBUTE_MACRO,SSCANF_TO_KSTRTO,NAKED_SSCANF,ARRAY_SIZE,BIT_MACRO
}

lint_sparse() {
	local dir=$RESULTS/sparse

	stage "$dir" Kbuild drivers
	build_modules "$dir" || return
	kbuild "$KERNEL_DIR" -s M="$dir" C=2 CHECK="$TOP/tests/sparse.sh" modules >"$dir/log" 2>&1 ||
		{ cat "$dir/log" && return 1; }
	silent cat "$dir/log"
}

lint_kernel-doc() { silent "$LINUX/scripts/kernel-doc" -none -Wall $DRIVER/pmoled*.[ch]; }

lint_shellcheck() {
	sources | xargs grep -lE '^(#!/bin/(ba)?sh|# shellcheck shell)' |
		xargs shellcheck --external-sources --source-path=SCRIPTDIR:"$TOP"
}

lint_ruff() { sources '*.py' | xargs "$RUFF" check --no-cache; }

lint_mypy() { sources 'tools/*.py' | xargs /usr/bin/mypy --strict --cache-dir="$BUILD/mypy"; }

lint_dt-schema() {
	local dir=$RESULTS/dt binding=Documentation/devicetree/bindings/display/solomon,pmoled.yaml

	mkdir "$dir"
	yamllint --strict -c "$LINUX/Documentation/devicetree/bindings/.yamllint" $binding &&
		silent dt-doc-validate $binding &&
		dt-mk-schema -j $binding >"$dir/schema.json" &&
		dt-extract-example $binding | cpp -nostdinc -I "$LINUX/include" -undef -P -x assembler-with-cpp |
		dtc -q -O dtb -o "$dir/example.dtb" &&
		silent dt-validate -s "$dir/schema.json" "$dir/example.dtb" || return

	# The schema does apply to the examples: a wrong value is noticed.
	fdtput "$dir/example.dtb" /example-0/i2c/display@3c solomon,height 129
	dt-validate -s "$dir/schema.json" "$dir/example.dtb" 2>&1 | grep -q solomon,height
}

lint_overlays() { silent make -s -B dtbs; }

lint_man() { silent groff -man -ww -z tools/pmoledctl/pmoledctl.1; }

lint_sphinx() { /usr/bin/python3 -m sphinx -q -W -n -E -b html Documentation "$BUILD/html"; }

# Debian 12 has no ruff, so unless one is installed it comes from Debian's unstable suite.
fetch_ruff() (
	say "Fetching ruff"
	use_apt "$(dpkg --print-architecture)" sid
	mkdir -p "$1/usr/lib"
	ln -s usr/lib "$1/lib"
	unpack_closure "$1" ruff
	libs=$1/usr/lib/$(gcc -dumpmachine)
	printf '#!/bin/sh\nexec "%s" --library-path "%s" "%s" "$@"\n' "$(echo "$libs"/ld-linux*)" "$libs" \
		"$1/usr/bin/ruff" | install /dev/stdin "$1/ruff"
)

if [ "$*" = sphinx ]; then
	need python3-sphinx
else
	need git gcc perl sparse shellcheck mypy python3-typeshed dt-schema yamllint device-tree-compiler \
		groff-base python3-sphinx python3-ply python3-git
	LINUX=$(linux_source)
	RUFF=$(command -v ruff || echo "$(cached ruff fetch_ruff)/ruff")
	use_kernel 6.12
	need_compiler arm64
fi

[ $# != 0 ] || set -- checkpatch sparse kernel-doc shellcheck ruff mypy dt-schema overlays man sphinx
for check; do
	job "$check" verdict clean "lint_$check"
done
score
