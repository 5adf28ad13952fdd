// SPDX-License-Identifier: GPL-2.0-only
/* What a terminal would make of a stream of bytes, as plain characters and newlines */

#include <locale.h>
#include <string.h>

#include "../pmoledctl.h"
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
	t->began_returned |= c == '\r' && !t->length;
	t->newlines += c == '\n' && t->newlines < 2;
	t->returns += c == '\r' && t->returns < 2;

	if (c == '\033') {
		t->state = ESCAPE;
	} else if (c == '\n' || c == '\f' || (c == '\r' && t->old_mac)) {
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

static void take_garbage(struct transcript *t)
{
	memset(&t->partial, 0, sizeof(t->partial));
	t->garbled = true;
	take(t, REPLACEMENT);
}

static void add_utf8(struct transcript *t, char byte)
{
	bool begun = !mbsinit(&t->partial);
	wchar_t c;
	size_t used = mbrtowc(&c, &byte, 1, &t->partial);

	if (used == (size_t)-1) {
		take_garbage(t);
		/* The byte that broke a sequence off may be good by itself. */
		if (begun)
			add_utf8(t, byte);
	} else if (used != (size_t)-2) {
		take(t, c);
	}
}

static void add_utf16(struct transcript *t, char byte)
{
	bool big = t->encoding == UTF_16_BE, paired;
	wchar_t first, second;

	t->unit[t->unit_length++] = byte;
	first = t->unit[!big] << 8 | t->unit[big];
	second = t->unit[2 + !big] << 8 | t->unit[2 + big];
	paired = (first & 0xfc00) == 0xd800;
	if (t->unit_length < (paired ? 4 : 2))
		return;

	take(t, paired ? 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff)) : first);
	t->unit_length = 0;
}

/* UTF-16 is known by its mark, whose bytes UTF-8 never has. */
static void add_byte(struct transcript *t, unsigned char byte)
{
	if (t->encoding == UNDECIDED && byte >= 0xfe) {
		t->encoding = HALF_A_MARK;
		t->unit[0] = byte;
	} else if (t->encoding == HALF_A_MARK && byte == (t->unit[0] ^ 1)) {
		t->encoding = byte == 0xff ? UTF_16_BE : UTF_16_LE;
	} else if (t->encoding == UTF_16_LE || t->encoding == UTF_16_BE) {
		add_utf16(t, byte);
	} else {
		if (t->encoding == HALF_A_MARK)
			take_garbage(t);
		t->encoding = UTF_8;
		add_utf8(t, byte);
	}
}

/* Once, before any is used */
void transcript_begin(void)
{
	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		die("this system has no C.UTF-8 locale");
}

/* A character may be split between two calls. */
void transcript_add(struct transcript *t, const char *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		add_byte(t, bytes[i]);
}

/* No more will come. Blank lines at its end are dropped. */
void transcript_end(struct transcript *t)
{
	if (!mbsinit(&t->partial) || t->encoding == HALF_A_MARK)
		take_garbage(t);
	while (t->length && wcschr(L"\n \u00a0", t->chars[t->length - 1]))
		t->length--;
}
