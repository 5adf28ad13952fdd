# SPDX-License-Identifier: GPL-2.0-only
# The benchmark's tables. A run is:
#   workload chip bus driver steps transfers bytes floor instructions pin-writes data-bytes wake-ups
# The driver "updates" is pmoled without its background pass.

function bus_ms(bus, transfers, bytes) {
	return bus == "i2c" ? (22.5 * bytes + 30 * transfers) / 1000 : (0.8 * bytes + 10 * transfers) / 1000
}

function cell(key) {
	return key in ms ? sprintf("%.2f", ms[key]) : "-"
}

function woken(key) {
	return key in wakeups ? sprintf("%.1f", (wakeups[key] - idle) / 100) : "-"
}

# pmoled's time as a share of the best peer's
function share(setup, name,   peers, i, best) {
	split("ssd130x fbtft luma.oled", peers, " ")
	for (i in peers)
		if ((name, setup, peers[i]) in ms && (!best || ms[name, setup, peers[i]] < best))
			best = ms[name, setup, peers[i]]
	return 100 * ms[name, setup, "pmoled"] / best
}

function table(title, setup,   i, name) {
	printf "\n%s: modelled bus time, ms\n", title
	printf "%-8s %8s %10s %8s %8s %10s %8s %13s %10s\n", "", "pmoled", "no passes", "ssd130x", "fbtft",
	       "luma.oled", "floor", "of best peer", "transfers"
	for (i = 1; i in names; i++) {
		name = names[i] SUBSEP setup SUBSEP
		printf "%-8s %8s %10s %8s %8s %10s %8s %12.1f%% %10.1f\n", names[i], cell(name "pmoled"),
		       cell(name "updates"), cell(name "ssd130x"), cell(name "fbtft"), cell(name "luma.oled"),
		       cell(name "floor"), share(setup, names[i]), count[name "updates"]
	}

	name = "clock" SUBSEP setup SUBSEP
	printf "%-8s %8s %10s %8s %8s   a second, under the clock\n", "wake-ups", woken(name "pmoled"),
	       woken(name "updates"), woken(name "ssd130x"), woken(name "fbtft")
}

function clock_within(title, setup, most,   took) {
	took = ms["clock", setup, "pmoled"]
	if (took > 0 && took <= most)
		return 1
	printf "\nFAILED: the clock takes %.1f ms on the %s, and may take %.1f\n", took, title, most
	return 0
}

function learning(   costs, i, j, us) {
	split("5 30 100", costs, " ")
	printf "\nSSD1322 on hosts whose transfers cost more or less: modelled ms, with the cost learnt / told\n"
	printf "%-8s %24s %24s %24s\n", "", "5 us", "30 us", "100 us"
	for (i = 1; (names[i], "told-5") in learnt; i++) {
		printf "%-8s", names[i]
		for (j = 1; j in costs; j++) {
			us = costs[j]
			printf " %7.1f /%7.1f %+6.1f%%", learnt[names[i], "learnt-" us], learnt[names[i], "told-" us],
			       100 * learnt[names[i], "learnt-" us] / learnt[names[i], "told-" us] - 100
		}
		printf "\n"
	}
}

function conversion(title, kind) {
	printf "\nConverting a frame, %s: instructions a pixel\n", title
	printf "%-8s %9s %9s %9s %9s %9s %9s %11s\n%s", "", "XRGB8888", "RGB565", "R8", "own", "dithered",
	       "turned", "own, turned", convert[kind]
}

$1 == "convert" && $2 == "ssd130x" {
	theirs = theirs sprintf("ssd130x, XRGB8888 for the %s: %.1f\n", $3, $4 / ($3 == "SSD1306" ? 8192 : 16384))
	next
}

$1 == "convert" {
	convert[$2] = convert[$2] sprintf("%-8s", $3)
	for (i = 5; i <= NF; i++)
		convert[$2] = convert[$2] sprintf(i < NF ? " %9.2f" : " %11.2f\n", $i / $4)
	next
}

$1 == "idle" {
	idle = $2
	next
}

$1 == "rate" {
	rates = rates sprintf("%-8s %-6s %-8s %5d %5d %5d %5d %11.2f\n", $2, $3, $4, $5, $6, $7, $8, $9 / 1000)
	next
}

$4 ~ /^(learnt|told)-/ {
	learnt[$1, $4] = (0.8 * $7 + substr($4, index($4, "-") + 1) * $6) / 1000
	next
}

$1 == "pass" {
	passes = passes sprintf("%-8s %-4s %8d %9d %8.1f %8.1f %6.2f%%\n", $2, $3, $7, $6, bus_ms($3, $6, $7),
				$5 / 1000, 100 * bus_ms($3, $6, $7) / $5)
	next
}

$3 == "8080" {
	pins[$4] = $10 / $11
	next
}

{
	ms[$1, $2 $3, $4] = bus_ms($3, $6, $7)
	cpu[$1, $2 $3, $4] = $9 / $5
	count[$1, $2 $3, $4] = $6 / $5
	wakeups[$1, $2 $3, $4] = $12
	if ($4 == "pmoled")
		ms[$1, $2 $3, "floor"] = bus_ms($3, 0, $8)
}

END {
	split("status meter sprite scroll noise video clock", names, " ")
	table("SSD1306 on I2C", "ssd1306i2c")
	table("SSD1306 on SPI", "ssd1306spi")
	table("SH1107 on I2C", "sh1107i2c")
	table("SH1107 on SPI", "sh1107spi")
	table("SSD1322 on SPI", "ssd1322spi")
	table("SSD1327 on I2C", "ssd1327i2c")
	table("SSD1327 on SPI", "ssd1327spi")
	table("SSD1351 on SPI", "ssd1351spi")
	learning()

	printf "\nOne background pass: modelled bus time\n"
	printf "%-13s %8s %9s %8s %8s %7s\n%s", "", "bytes", "transfers", "ms", "over s", "share", passes

	printf "\nSSD1306 on 8080, noise: pin writes a byte\npmoled %.2f, fbtft %.2f\n", pins["pmoled"], pins["fbtft"]

	printf "\nSSD1306: whole frames sent a second, by frames drawn; and ms to the first byte, at worst\n"
	printf "%-24s %5d %5d %5d %5d %11s\n%s", "", 30, 60, 150, 400, "first byte", rates

	conversion("arm64 with NEON", "neon")
	printf "%s", theirs
	conversion("ARMv6", "words")

	printf "\nA whole update, commit to last byte: arm64 instructions\n"
	printf "%-8s %16s %16s %7s %16s\n", "", "pmoled, SSD1306", "ssd130x", "share", "pmoled, SSD1322"
	for (i = 1; names[i] != "clock"; i++)
		printf "%-8s %16d %16d %6.0f%% %16d\n", names[i], cpu[names[i], "ssd1306i2c", "updates"],
		       cpu[names[i], "ssd1306i2c", "ssd130x"],
		       100 * cpu[names[i], "ssd1306i2c", "updates"] / cpu[names[i], "ssd1306i2c", "ssd130x"],
		       cpu[names[i], "ssd1322spi", "updates"]

	good = clock_within("SSD1306 on I2C", "ssd1306i2c", ms["clock", "ssd1306i2c", "luma.oled"] / 10)
	good += clock_within("SSD1322 on SPI", "ssd1322spi", 80)
	exit good != 2
}
