/* SPDX-License-Identifier: GPL-2.0-only */
/* What a terminal would make of a stream of bytes, as plain characters and newlines */

#ifndef TRANSCRIPT_H
#define TRANSCRIPT_H

#include <stdbool.h>
#include <wchar.h>

/* Twice what the largest glass holds in the smallest font */
#define TRANSCRIPT_SIZE	8192

struct transcript {
	bool keep_last;		/* when it is full, and not the first */
	bool old_mac;		/* a carriage return ends a line */
	wchar_t chars[TRANSCRIPT_SIZE];
	int length;
	enum { PLAIN, ESCAPE, SEQUENCE, STRING } state;
	bool returned;		/* a carriage return may yet turn out to be half of a CRLF */
	int newlines, returns;	/* so far, up to 2 */
	bool began_returned;
	enum { UNDECIDED, HALF_A_MARK, UTF_8, UTF_16_LE, UTF_16_BE } encoding;
	bool garbled;		/* some bytes were not in that encoding */
	mbstate_t partial;
	unsigned char unit[4];	/* the bytes so far of a mark, or of a character in UTF-16 */
	int unit_length;
};

void transcript_begin(void);
void transcript_add(struct transcript *transcript, const char *bytes, size_t count);
void transcript_end(struct transcript *transcript);

#endif
