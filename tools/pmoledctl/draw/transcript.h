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
	wchar_t chars[TRANSCRIPT_SIZE];
	int length;
	enum { PLAIN, ESCAPE, SEQUENCE, STRING } state;
	bool returned;		/* a carriage return may yet turn out to be half of a CRLF */
	mbstate_t partial;
};

void transcript_add(struct transcript *transcript, const char *bytes, size_t count);

#endif
