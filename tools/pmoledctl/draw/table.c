// SPDX-License-Identifier: GPL-2.0-only
/* Text in columns, such as df prints, which wrapping would turn into a jumble */

#include <string.h>

#include "page.h"

#define MOST_COLUMNS	256
#define LEAST_WIDTH	5
#define ELLIPSIS	0x2026

struct columns {
	int words[MOST_COLUMNS];	/* lines that have no blank there */
	int gaps[MOST_COLUMNS];		/* lines that have a blank there, between two words */
	bool padded[MOST_COLUMNS];	/* in some line, that gap is of several blanks */
	int lines;			/* that are not empty */
};

/* Of the blanks before a word. Typists put two after a sentence. */
static bool is_padding(const wchar_t *word, int blanks)
{
	return blanks > 2 || (blanks == 2 && !wcschr(L".,:;?!)", word[-3]));
}

static void survey(struct columns *columns, const struct transcript *text)
{
	int column = 0, gap = -1;

	memset(columns, 0, sizeof(*columns));
	for (int i = 0; i < text->length; i++, column++) {
		if (text->chars[i] == '\n') {
			column = -1;
			gap = -1;
		} else if (text->chars[i] != ' ' && column < MOST_COLUMNS) {
			columns->lines += gap < 0;
			columns->words[column]++;
			for (int at = gap; gap >= 0 && at < column; at++) {
				columns->gaps[at]++;
				columns->padded[at] |= is_padding(text->chars + i, column - gap);
			}
			gap = column + 1;
		}
	}
}

/* How many it has that blanks were added to keep. A title or a long name may cross them. */
int table_gutters(const struct transcript *text)
{
	struct columns columns;
	bool counted = false;
	int gutters = 0;

	survey(&columns, text);
	for (int at = 0; at < MOST_COLUMNS; at++) {
		bool open = columns.gaps[at] >= 2 && 3 * columns.gaps[at] >= 2 * columns.lines;

		gutters += open && columns.padded[at] && !counted;
		counted = open && (counted || columns.padded[at]);
	}

	return gutters;
}

/* From @first to before @end of each line, with a blank in every line on either side */
struct column {
	int first, end;
	int width;	/* that it is to have */
};

/* Returns how many characters it has written. A cell at the right of its column stays there. */
static int copy_cell(wchar_t *to, const wchar_t *line, int length, const struct column *column)
{
	int first = min(column->first, length), end = min(column->end, length), indent;

	while (end > first && line[end - 1] == ' ')
		end--;
	while (first < end && line[first] == ' ')
		first++;
	indent = max(0, min(first - column->first, column->width - (end - first)));

	wmemset(to, ' ', column->width + 1);
	wmemcpy(to + indent, line + first, min(end - first, column->width));
	if (end - first > column->width)
		to[column->width - 1] = ELLIPSIS;

	return column->width + 1;
}

/* Returns how many there are. */
static int find_columns(struct column *list, const struct transcript *text)
{
	struct columns columns;
	int count = 0;

	survey(&columns, text);
	for (int at = 0; at < MOST_COLUMNS; at++) {
		if (!columns.words[at])
			continue;
		if (!count || list[count - 1].end != at)
			list[count++] = (struct column){ at };
		list[count - 1].end = at + 1;
		list[count - 1].width++;
	}

	return count;
}

/*
 * Narrow each gutter to one blank, and then the widest columns, to fit in @room characters.
 * Returns whether nothing is lost.
 */
bool table_squeeze(struct transcript *text, int room)
{
	static struct transcript wide;
	struct column list[MOST_COLUMNS / 2], *widest = list;
	int count = find_columns(list, text), excess = -1 - room;
	bool whole;

	for (int i = 0; i < count; i++)
		excess += list[i].width + 1;
	for (whole = excess <= 0; excess > 0; excess--, widest->width--) {
		for (int i = 0; i < count; i++)
			widest = list[i].width > widest->width ? &list[i] : widest;
		if (widest->width <= LEAST_WIDTH)
			break;
	}

	/* Half of a number would pass for a whole one. */
	while (excess > 0 && count > 1)
		excess -= list[--count].width + 1;

	wide = *text;
	text->length = 0;
	for (int at = 0, length; at < wide.length; at += length + 1) {
		const wchar_t *line = wide.chars + at, *end = wmemchr(line, '\n', wide.length - at);

		length = end ? end - line : wide.length - at;
		if (text->length + MOST_COLUMNS + 2 > TRANSCRIPT_SIZE)
			break;
		for (int i = 0; i < count; i++)
			text->length +=
				copy_cell(text->chars + text->length, line, length, &list[i]);
		text->chars[text->length - 1] = '\n';
	}

	return whole;
}
