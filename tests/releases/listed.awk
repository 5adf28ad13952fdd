# SPDX-License-Identifier: GPL-2.0-only
# usage: awk -v version=RELEASED -f listed.awk upgrading.rst CHANGELOG.md CASES
#
# Which of a release's cases the upgrade page lists. It reads the literals in the three cells of
# each table's rows, under the headings "From VERSION" that cover the release. The changelog's
# tables count too, under the heading of each later version:
#
#   words of a line | words that the line also has, if any | what replaces the word
#   whole commands  | words of the panel's line, if any    | what replaces the command
#
# A replacement counts only if it is all of its cell. One that starts with a comma goes after the
# word. It prints, with tabs between the fields:
#
#   entry ENTRY         for each word and its companion, and each command
#   lists CASE ENTRY
#   cure CASE NEW_CASE
#   refused CASE        if the second cell has that word

function number(dotted,   parts) {
	split(dotted, parts, ".")
	return (parts[1] * 1000 + parts[2]) * 1000 + parts[3]
}

function literals(cell, found,   parts, count, i) {
	split("", found)
	count = split(cell, parts, "``")
	for (i = 2; i < count; i += 2)
		found[i / 2] = parts[i]
	return int(count / 2)
}

function end_row(   words, withs, cures, count, i, j) {
	count = literals(cells[2], withs)
	if (!count)
		withs[count = 1] = ""
	literals(cells[1], words)
	literals(cells[3] ~ /^ *``[^`]*``$/ ? cells[3] : "", cures)

	for (i = 1; applies && i in words; i++) {
		for (j = 1; j <= count; j++) {
			word[++entries] = words[i]
			with[entries] = withs[j]
			cure[entries] = cures[1]
			refused[entries] = cells[2] ~ /refused/
			entry[entries] = words[i] (withs[j] == "" ? "" : " with " withs[j])
			print "entry", entry[entries]
		}
	}
	split("", cells)
	column = 0
}

# One that ends in "=" stands for any value.
function has(line, wanted) {
	return index("," line ",", "," wanted (wanted ~ /=$/ ? "" : ","))
}

BEGIN { OFS = "\t" }

FILENAME ~ /\.md$/ {
	if (column)
		end_row()
	if (/^## [0-9]/)
		applies = number(version) < number($2)
	if (sub(/^\|/, "")) {
		gsub(/`/, "``")
		gsub(/ *\| */, "|")
		split($0, cells, "|")
		end_row()
	}
	next
}

NR == FNR {
	if (column && !/^     /)
		end_row()
	if (/^From [0-9]/)
		applies = number(version) <= number($2)
	if (/^   \* - / || (column && /^     -( |$)/))
		column++
	if (column)
		cells[column] = cells[column] " " substr($0, 8)
	next
}

{
	line = $1
	command = substr($0, length(line) + 2)
	for (i = 1; i <= entries; i++) {
		at = command == "" ? has(line, word[i]) : 0
		if ((!at && command != word[i]) || (with[i] != "" && !has(line, with[i])))
			continue

		print "lists", $0, entry[i]
		if (refused[i])
			print "refused", $0
		if (at && cure[i] != "")
			line = substr(line, 1, at - 1) (cure[i] ~ /^,/ ? word[i] : "") cure[i] \
			       substr(line, at + length(word[i]))
		else if (cure[i] != "")
			command = cure[i]
	}

	if (command != "")
		line = line " " command
	if (line != $0)
		print "cure", $0, line
}
