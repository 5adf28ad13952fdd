# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The model by itself: its rules, its reader, and luma.oled drawing on it.

suite_model() {
	"$HOST_BIN/model-rules"
}

suite_luma() {
	local dir=$BUILD/luma

	rm -rf "$dir"
	mkdir -p "$dir"
	"$TOP/tests/host/luma_record.py" "$dir"
	"$HOST_BIN/replay" "$dir" | grep -v -e '^# note' -e 'passed,'
}

# replays EXPECTED SED_SCRIPT: a small recording, edited, gives output that matches EXPECTED.
replays() {
	local dir=$BUILD/reader

	rm -rf "$dir"
	mkdir -p "$dir"
	printf 'P2\n# two rows\n3 2 1\n1 0 1\n0 1 1\n' >"$dir/a.pgm"
	sed "$2" >"$dir/a.txt" <<-'EOT'
		# a comment
		glass chip=sh1106 width=3 height=2 column=2 com-pins=12 first-com=0 segments=1 mirrored=0
		reset
		low a1 c8 a8 01 b0 02 10
		high 01
		i2c c0 02 40 03
		low af
	EOT
	grep -q "$1" <<<"$("$HOST_BIN/replay" "$dir" && echo success)"
}

refuses_empty_directory() {
	mkdir -p "$BUILD/empty"
	! "$HOST_BIN/replay" "$BUILD/empty" 2>/dev/null
}

suite_reader() {
	verdict plain replays success ''
	verdict crlf replays success 's/$/\r/'
	verdict blank-lines replays success 's/$/\n \t\n/'
	verdict upper-case replays success '/^low/s/ .*/\U&/'
	verdict byte-order-mark replays success '1s/^/\xef\xbb\xbf/'
	verdict wrong-picture replays '0 passed, 1 failed' 's/high 01/high 02/'
	verdict wrong-wiring replays '0 passed, 1 failed' 's/mirrored=0/mirrored=1/'
	verdict bad-hex replays "a.txt:5: '0g'" 's/high 01/high 0g/'
	verdict long-byte replays "a.txt:5: '001'" 's/high 01/high 001/'
	verdict unknown-line replays "a.txt:3: 'rest'" 's/^reset/rest/'
	verdict unknown-key replays "a.txt:2: unknown key 'colum'" 's/column/colum/'
	verdict unknown-chip replays 'a.txt:2: the chip' 's/sh1106/sh1108/'
	verdict too-wide replays 'a.txt:2: the glass does not fit' 's/width=3/width=131/'
	verdict no-glass replays 'a.txt:2: traffic before' '2d'
	verdict bad-pins replays "a.txt:5: '60'" 's/high 01/8080 60/'
	verdict two-buses replays 'a.txt:6: the pins of a second' 's/high 01/8080 e00\n6800 600/'
	verdict empty-directory refuses_empty_directory
}
