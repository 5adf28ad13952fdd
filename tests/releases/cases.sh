# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What is tried with each release: lines of config.txt, and commands with their inputs.

# For the parameters that take a value, or that suit only some chips. Any other is tried alone.
SAMPLES='width=96 height=32 width=96,col_offset=8 com_offset=12 offset=1 ssd1322,segments=2
	ssd1362,seg_swap ssd1331,bgr rotate=90 rotate=180 rotate=270 reset_pin=17 enable_pin=4
	reset_delay=50 label=front brightness=9 threshold=200 bpp=16 bpp=1 fps=25 refresh=5000
	orbit=600 orbit_pixels=2 idle_dim=60 idle_off=3600 debug=3
	dclk_div=3 dclk_frq=12 precharge1=1 precharge2=15 vcomh=0x30 ssd1315,pump_uv=9000000
	ssd1322,precharge3=2 ssd1322,precharge_level=9 ssd1322,internal_vsl
	ssd1322,gray_table=030405060708090a0b0c0d0e0f1011 ssd1305,lookup_table=21:3f:3f:3f
	ssd1305,area_color ssd1305,low_power ssd1327,gpio0 ssd1351,white_balance=ff8040
	ssd1351,extra=b2:a4:00:00 width=96,normal width=96,col_offset=8,normal
	address=0x3d addr=0x3d speed=400000 baudrate=400000 i2c-path=/soc/i2c2 max_length=32
	i2c-path=/soc/soft,ignore_nak i2c-gpio,ignore_nak speed=20000000,overclock cs=1 dc_pin=17
	d0_pin=2,d1_pin=3,d2_pin=4,d3_pin=7,d4_pin=8,d5_pin=9,d6_pin=10,d7_pin=11
	wr_pin=15,rd_pin=17,cs_pin=18 6800,e_pin=4,rw_pin=17 6800,no_rw'

# Each release gets these, on these panels
PANELS='pmoled-i2c pmoled-spi,ssd1322,label=front'
COMMANDS='pmoledctl list
pmoledctl pattern
pmoledctl --panel fb0 pattern
pmoledctl -p nowhere pattern
pmoledctl nonsense
pmoledctl show ramp.png
pmoledctl show - <ramp.png
pmoledctl show big.png
pmoledctl show small.png
pmoledctl show dim.png
pmoledctl show icon.png
pmoledctl show missing.png
pmoledctl show cut-short.png
pmoledctl console on --font keep && pmoledctl console off'

# From 1.1.0 on, these too
LATER_PANELS=pmoled-spi,ssd1351,speed=10000000
LATER_COMMANDS='pmoledctl list --json | tr , "\n"
pmoledctl clear
pmoledctl detect 1
pmoledctl get
pmoledctl get brightness
pmoledctl set brightness 33
pmoledctl set brightness 040
pmoledctl set brightness 256
pmoledctl set invert 1
pmoledctl set night 1
pmoledctl set idle_off_s 60
pmoledctl show photo.jpg
pmoledctl show huge.jpg
pmoledctl show dark-colours.png
pmoledctl show two-colours.png
pmoledctl show --dither photo.jpg
pmoledctl show --dither ramp.png
pmoledctl show --no-scale small.png
pmoledctl show --invert small.png
pmoledctl text Hello
pmoledctl text "21 °C" and rising
pmoledctl text -- -5
pmoledctl text --font 5x8 5.8%
pmoledctl text -i --align right --valign bottom Hello
pmoledctl text --font 9x15 -a center Hello
pmoledctl text --font DejaVuSans.ttf:20 Hello
pmoledctl text <prose.txt
pmoledctl text <dos.txt
pmoledctl text <old-mac.txt
pmoledctl text <utf-16.txt
pmoledctl text --no-wrap <prose.txt
pmoledctl text --follow <prose.txt
pmoledctl text <table.txt
pmoledctl text --valign bottom <blank-lines.txt
pmoledctl set orbit_s 60; pmoledctl text Hello'

parameters() { fdtget -p "$1" /__overrides__; }

# cross WORDS WORDS: each of the first with each of the second
cross() {
	local first second

	for first in $1; do
		for second in $2; do echo "$first,$second"; done
	done
}

# Lines for one overlay, some of which may have words that it lacks
candidates() {
	local words chips sizes boards

	words=$(parameters "$1")
	chips=$(grep -xE '(ssd|sh|ch)[0-9]+' <<<"$words")
	sizes=$(grep -xE '[0-9]+x[0-9]+' <<<"$words")
	boards=$(grep -E '^norns|^[a-z]{3,}-' <<<"$words" || true)

	xargs -n 1 <<<"$SAMPLES"
	grep -vxFf <(tr -s ', \t' '\n' <<<"$SAMPLES" | sed -n 's/=.*//p') <<<"$words"
	cross "$boards" 'rotate=90 flip_h flip_v normal'
	# Every chip has SPI.
	[[ $1 == *spi.dtbo ]] || return 0
	cross "$chips" "$sizes normal flip_v rotate=90 night"
	# What a size brings and a chip lacks can be taken back.
	cross "$chips" '128x32,sequential=0 96x16,sequential=0 72x40,internal_iref=0'
	cross "$(cross 'ssd1306 sh1106' "$sizes")" normal
}

# lines_for OVERLAY_FILE
lines_for() {
	local name

	name=$(basename "$1" .dtbo)
	echo "$name"
	candidates "$1" | awk -F, -v name="$name" '
		NR == FNR { has[$0]; next }
		{ for (i = 1; i <= NF; i++) { split($i, word, "="); if (!(word[1] in has)) next } }
		{ print name "," $0 }' <(parameters "$1") -
}

# cases_for ROOT: for the release that is laid out there
cases_for() {
	local commands=$COMMANDS panels=$PANELS overlay panel

	for overlay in "$1"/boot/overlays/*.dtbo; do lines_for "$overlay"; done
	[ ! -e "$1/opt/share/pmoledctl" ] || commands+=$'\n'$LATER_COMMANDS panels+=" $LATER_PANELS"
	for panel in $panels; do echo "$panel ${commands//$'\n'/$'\n'$panel }"; done
}

# make_inputs DIR
make_inputs() (
	need netpbm
	mkdir -p "$1"
	cd "$1" || exit
	pamgradient red green blue white 128 64 | pamtopng >ramp.png
	pngtopam ramp.png | pnmtojpeg >photo.jpg
	pamgradient white blue red black 700 500 | pamtopng >big.png
	pamgradient white blue red black 2560 1920 | pnmtojpeg >huge.jpg
	pbmtext F | pamtopng >small.png
	pgmramp -lr 64 32 | pamfunc -divisor 4 | pamtopng >dim.png
	pgmramp -ellipse 32 32 >alpha.pgm
	ppmmake black 32 32 | pnmtopng -alpha alpha.pgm >icon.png
	pamgradient black navy navy black 32 32 | pnmtopng -alpha alpha.pgm >dark-colours.png
	pamgradient black red red black 32 32 | pnmtopng -alpha alpha.pgm >two-colours.png
	head -c 300 big.png >cut-short.png

	ln -s /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf .
	printf 'The quick brown fox jumps over the lazy dog,\n\tand \033[1mrests\033[0m!\n' >prose.txt
	printf 'One\r\ntwo\r\n' >dos.txt
	printf 'One\rtwo\r' >old-mac.txt
	printf '\xff\xfeO\0n\0e\0' >utf-16.txt
	printf 'One\n\n\n' >blank-lines.txt
	printf '%-16s %6s %6s %6s %5s %s\n' Filesystem Size Used Avail Use% Mounted \
		/dev/mmcblk0p2 29G 410M 24G 15% / /dev/mmcblk0p1 510M 57M 454M 12% /boot >table.txt
)
