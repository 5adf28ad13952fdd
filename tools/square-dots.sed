# SPDX-License-Identifier: GPL-2.0-only
# The misc-fixed fonts 5x8, 6x10 and 7x13 draw the dots of their punctuation as small crosses, so
# that 5.8 reads as 5+8. This makes each of those dots a square, in a BDF file.

/^STARTCHAR \(period\|colon\|semicolon\)$/ {
	:more
	N
	/ENDCHAR$/!b more
	s/\n20\n70\n20/\n60\n60\n00/g
	s/\n10\n38\n10/\n30\n30\n00/g
}
