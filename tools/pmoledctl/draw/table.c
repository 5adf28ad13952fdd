// SPDX-License-Identifier: GPL-2.0-only
/* Text in columns, such as df prints, which wrapping would turn into a jumble */

#include <string.h>

#include "page.h"

#define MOST_COLUMNS	256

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

/* Whether it has a gutter that blanks were added to keep, which a title or a long name may cross */
bool is_table(const struct transcript *text)
{
	struct columns columns;
	int gutters = 0;

	survey(&columns, text);
	for (int at = 0; at < MOST_COLUMNS; at++)
		gutters += columns.padded[at] && columns.gaps[at] >= 2 &&
			   3 * columns.gaps[at] >= 2 * columns.lines;

	return gutters;
}

/* Narrow each gutter to one blank. */
void table_squeeze(struct transcript *text)
{
	struct columns columns;
	int length = 0;

	survey(&columns, text);
	for (int i = 0, column = 0; i < text->length; i++) {
		wchar_t c = text->chars[i];

		if (c != ' ' || column >= MOST_COLUMNS || columns.words[column] ||
		    (column && columns.words[column - 1]))
			text->chars[length++] = c;
		column = c == '\n' ? 0 : column + 1;
	}
	text->length = length;
}
