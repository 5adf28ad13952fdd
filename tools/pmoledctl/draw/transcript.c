// SPDX-License-Identifier: GPL-2.0-only
/* What a terminal would make of a stream of bytes, as plain characters and newlines */

#include <string.h>

#include "transcript.h"

#define TAB_STOP	8
#define REPLACEMENT	0xfffd
#define BYTE_ORDER_MARK	0xfeff

static void append(struct transcript *t, wchar_t c)
{
	if (t->length == TRANSCRIPT_SIZE && t->keep_last) {
		t->length /= 2;
		wmemmove(t->chars, t->chars + t->length, t->length);
	}

	if (t->length < TRANSCRIPT_SIZE)
		t->chars[t->length++] = c;
}

static int column(const struct transcript *t)
{
	int count = 0;

	while (count < t->length && t->chars[t->length - 1 - count] != '\n')
		count++;

	return count;
}

/* Colours, titles and the like are dropped. */
static void escape(struct transcript *t, wchar_t c)
{
	if (t->state == ESCAPE && (c == '[' || c == ']'))
		t->state = c == '[' ? SEQUENCE : STRING;
	else if (t->state == STRING ? c == '\a' : c >= (t->state == SEQUENCE ? '@' : '0'))
		t->state = PLAIN;
}

static void take(struct transcript *t, wchar_t c)
{
	if (c == '\033') {
		t->state = ESCAPE;
	} else if (c == '\n' || c == '\f') {
		append(t, '\n');
		t->length = c == '\f' ? 0 : t->length;
		t->state = PLAIN;
		t->returned = false;
	} else if (t->state != PLAIN) {
		escape(t, c);
	} else if (c == '\r') {
		t->returned = true;
	} else if (c == '\b') {
		t->length -= !!column(t);
	} else if (c == '\t' || (wcwidth(c) >= 0 && c && c != BYTE_ORDER_MARK)) {
		/* As a progress bar does it */
		if (t->returned)
			t->length -= column(t);
		t->returned = false;

		for (int count = c == '\t' ? TAB_STOP - column(t) % TAB_STOP : 1; count; count--)
			append(t, c == '\t' ? ' ' : c);
	}
}

/* The bytes are UTF-8, and a character may be split between two calls. */
void transcript_add(struct transcript *t, const char *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		bool begun = !mbsinit(&t->partial);
		wchar_t c;
		size_t used = mbrtowc(&c, &bytes[i], 1, &t->partial);

		if (used == (size_t)-1) {
			memset(&t->partial, 0, sizeof(t->partial));
			take(t, REPLACEMENT);
			/* The byte that broke a sequence off may be good by itself. */
			i -= begun;
		} else if (used != (size_t)-2) {
			take(t, c);
		}
	}
}
