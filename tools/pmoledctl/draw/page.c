// SPDX-License-Identifier: GPL-2.0-only
/* Breaking text into lines, and finding the largest font in which they fit */

#include <stdlib.h>
#include <string.h>

#include "page.h"

/* Take one line from @first on, and return where the next begins. */
static int break_line(struct page *page, int first)
{
	const wchar_t *chars = page->text->chars;
	struct line line = { first, 0, 0 }, words = line;
	int length = page->text->length, at;

	for (at = first; at < length && chars[at] != '\n'; at++) {
		int advance = font_glyph(page->font, chars[at])->advance;

		if (chars[at] == ' ' && at > first && chars[at - 1] != ' ')
			words = line;

		if (line.width + advance > page->area.width && chars[at] != ' ') {
			page->cramped |= !page->wrap || !words.count;
			if (page->wrap && at > first)
				break;
		}

		line.count++;
		line.width += advance;
	}

	if (at == length || chars[at] == '\n') {
		/* Spaces at its end would only upset the alignment. */
		page->lines[page->count++] = line.count && chars[at - 1] == ' ' ? words : line;
		return at + 1;
	}

	page->lines[page->count++] = words.count ? words : line;
	for (at = words.count ? first + words.count : at; at < length && chars[at] == ' '; at++)
		;

	return at;
}

int page_height(const struct page *page, int lines)
{
	return lines ? page->ascent + (lines - 1) * page->font->height + page->descent : 0;
}

/* Returns whether all the lines have room. */
bool page_lay_out(struct page *page)
{
	page->count = 0;
	page->cramped = false;
	page->ascent = page->font->ascent;
	page->descent = page->font->height - page->ascent;
	for (int at = 0; at < page->text->length;)
		at = break_line(page, at);

	return page_height(page, page->count) <= page->area.height;
}

/* By the size that is its name, so that one that is far too large need not be opened */
static bool has_enough_cells(const struct page *page, const char *name)
{
	int letters = 0;

	for (int i = 0; i < page->text->length; i++)
		letters += page->text->chars[i] > ' ' && page->text->chars[i] <= '~';

	return letters <= page->area.width / atoi(name) *
			  (page->area.height / atoi(strchr(name, 'x') + 1));
}

/* The largest of the built-in fonts in which it fits with no word broken, or else the smallest */
void page_fit_cells(struct page *page, bool smooth, bool any_width)
{
	static struct font *fonts[16];
	int i = 0;

	while (font_names[i] && (!i || any_width || has_enough_cells(page, font_names[i])))
		i++;

	do {
		i--;
		fonts[i] = fonts[i] ?: font_open(font_names[i], smooth);
		page->font = fonts[i];
	} while (i && (!page_lay_out(page) || (page->cramped && !any_width)));
}

/* Give up the room that a font leaves for accents and tails, where the text has none. */
void page_crop_to_ink(struct page *page)
{
	page->ascent = 0;
	page->descent = 0;
	for (int n = 0; n < page->count; n++) {
		const struct line *line = &page->lines[n];

		for (int i = line->first; i < line->first + line->count; i++) {
			struct box ink = font_glyph(page->font, page->text->chars[i])->ink;

			if (!ink.height)
				continue;
			page->ascent = max(page->ascent, -ink.y - n * page->font->height);
			page->descent = max(page->descent, ink.y + ink.height -
					    (page->count - 1 - n) * page->font->height);
		}
	}
}

static int largest_size(struct page *page, bool any_width)
{
	int fits = FONT_LEAST_READABLE, too_large = FONT_MOST_SIZE + 1;

	while (too_large - fits > 1) {
		int size = (fits + too_large) / 2;

		font_resize(page->font, size);
		page_lay_out(page);
		page_crop_to_ink(page);
		if (page_height(page, page->count) <= page->area.height &&
		    (any_width || !page->cramped))
			fits = size;
		else
			too_large = size;
	}

	return fits;
}

/* Size its font to fill it. "21.5 °C" reads better whole, so it wraps only for a real gain. */
void page_fit_outline(struct page *page, bool any_width)
{
	int wrapped = page->wrap ? largest_size(page, false) : 0, whole;
	bool wrap = page->wrap;

	page->wrap = false;
	whole = largest_size(page, false);
	/* A moving line is hard to read through a window of a few letters. */
	if (any_width)
		whole = max(whole, min(largest_size(page, true), page->area.width / 5));
	page->wrap = wrap;
	font_resize(page->font, 2 * wrapped > 3 * whole || whole < 2 * FONT_LEAST_READABLE ?
		    max(wrapped, whole) : whole);
}
