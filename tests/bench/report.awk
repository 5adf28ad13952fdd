# SPDX-License-Identifier: GPL-2.0-only
# The benchmark's tables. A run is:
#   workload chip bus driver steps transfers bytes floor instructions pin-writes data-bytes

function bus_ms(bus, transfers, bytes) {
	return bus == "i2c" ? (22.5 * bytes + 30 * transfers) / 1000 : (0.8 * bytes + 10 * transfers) / 1000
}

function cell(key) {
	return key in ms ? sprintf("%.2f", ms[key]) : "-"
}

function verdict(met) {
	return met ? "met" : "MISSED"
}

function best_peer(setup, name,   peers, i, best) {
	split("ssd130x fbtft luma.oled", peers, " ")
	for (i in peers)
		if ((name, setup, peers[i]) in ms && (!best || ms[name, setup, peers[i]] < ms[name, setup, best]))
			best = peers[i]
	return best
}

# The target is a ratio to a peer or to the "best" of them, or for "ms" and "floor" to those.
function target(setup, name, peer, least,   ours, ratio) {
	ours = ms[name, setup, "pmoled"]
	if (peer == "ms")
		return sprintf("at most %d ms: %s", least, verdict(ours <= least))
	if (peer == "best")
		peer = best_peer(setup, name)
	ratio = ms[name, setup, peer] / ours
	if (least < 1)
		return sprintf("%+.1f%% on %s, target +2%%: %s", 100 / ratio - 100, peer, verdict(1 / ratio <= 1.02))
	return sprintf("%.1fx less than %s, target %gx: %s", ratio, peer, least, verdict(ratio > least))
}

function table(title, setup, goals,   i, name, goal, parts) {
	split(goals, goal, ",")
	printf "\n%s: modelled bus time, ms\n", title
	printf "%-8s %8s %8s %8s %10s %8s\n", "", "pmoled", "ssd130x", "fbtft", "luma.oled", "floor"
	for (i = 1; i <= 5; i++) {
		name = names[i]
		split(goal[i], parts, " ")
		printf "%-8s %8s %8s %8s %10s %8s   %s\n", name, cell(name SUBSEP setup SUBSEP "pmoled"),
		       cell(name SUBSEP setup SUBSEP "ssd130x"), cell(name SUBSEP setup SUBSEP "fbtft"),
		       cell(name SUBSEP setup SUBSEP "luma.oled"), cell(name SUBSEP setup SUBSEP "floor"),
		       goals ? target(setup, name, parts[1], parts[2]) : ""
	}
}

$1 == "convert" {
	convert[$2] = sprintf("%9d %9d %5.1fx %9d %5.1fx", $3, $4, $3 / $4, $5, $3 / $5)
	portable[$2] = $3 / $4
	neon[$2] = $3 / $5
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
	if ($4 == "pmoled")
		ms[$1, $2 $3, "floor"] = bus_ms($3, 0, $8)
}

END {
	split("status meter sprite scroll noise", names, " ")
	table("SSD1306 on I2C", "ssd1306i2c", "ssd130x 11,ssd130x 4,ssd130x 17,ssd130x 7,ssd130x 0")
	table("SSD1306 on SPI", "ssd1306spi", "")
	table("SSD1322 on SPI", "ssd1322spi", "luma.oled 1.5,luma.oled 2,luma.oled 1,ms 40,floor 0")
	ahead = "best 1,best 0,best 1,best 1,best 0"
	table("SH1107 on I2C", "sh1107i2c", ahead)
	table("SH1107 on SPI", "sh1107spi", ahead)
	table("SSD1327 on I2C", "ssd1327i2c", ahead)
	table("SSD1327 on SPI", "ssd1327spi", ahead)
	table("SSD1351 on SPI", "ssd1351spi", ahead)

	printf "\nOne background pass, which the tables above leave out: modelled bus time\n"
	printf "%-13s %8s %9s %8s %8s %7s\n%s", "", "bytes", "transfers", "ms", "over s", "share", passes

	printf "\nSSD1306 on 8080, noise: pin writes a byte\npmoled %.2f, fbtft %.2f   target 6.0: %s\n",
	       pins["pmoled"], pins["fbtft"], verdict(pins["pmoled"] < 6.05)

	printf "\nConverting a frame: arm64 instructions\n%-12s %9s %16s %16s\n", "", "ssd130x", "portable C", "NEON"
	printf "%-12s %s   targets 4x, 35x: %s\n", "128x64 mono", convert["mono"], verdict(portable["mono"] >= 4 && neon["mono"] >= 35)
	printf "%-12s %s   targets 2x, 18x: %s\n", "256x64 grey", convert["gray"], verdict(portable["gray"] >= 2 && neon["gray"] >= 18)

	printf "\nA whole update, commit to last byte: arm64 instructions\n"
	printf "%-8s %16s %16s %7s %16s\n", "", "pmoled, SSD1306", "ssd130x", "share", "pmoled, SSD1322"
	for (i = 1; i <= 5; i++) {
		ours = cpu[names[i], "ssd1306i2c", "pmoled"]
		theirs = cpu[names[i], "ssd1306i2c", "ssd130x"]
		printf "%-8s %16d %16d %6.0f%% %16d   target 50%%: %s\n", names[i], ours, theirs,
		       100 * ours / theirs, cpu[names[i], "ssd1322spi", "pmoled"], verdict(2 * ours < theirs)
	}
}
