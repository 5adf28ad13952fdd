// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl text */

#include <errno.h>
#include <locale.h>
#include <string.h>
#include <unistd.h>

#include "font.h"
#include "transcript.h"

struct line {
	int first, count, width;
};

struct page {
	struct line lines[TRANSCRIPT_SIZE + 1];
	int count;
	bool cramped;	/* a word had to be broken, or runs off the edge */
};

static struct transcript transcript;
static struct page page;

/* Take one line from @first on, and return where the next begins. */
static int break_line(const struct font *font, int first, int room, bool wrap)
{
	const wchar_t *chars = transcript.chars;
	struct line line = { first, 0, 0 }, words = line;
	int at;

	for (at = first; at < transcript.length && chars[at] != '\n'; at++) {
		int advance = font_advance(font, chars[at]);

		if (chars[at] == ' ' && at > first && chars[at - 1] != ' ')
			words = line;

		if (line.width + advance > room && chars[at] != ' ' && at > first) {
			page.cramped |= !wrap || !words.count;
			if (wrap)
				break;
		}

		line.count++;
		line.width += advance;
	}

	if (at == transcript.length || chars[at] == '\n') {
		/* Spaces at its end would only upset the alignment. */
		page.lines[page.count++] = line.count && chars[at - 1] == ' ' ? words : line;
		return at + 1;
	}

	page.lines[page.count++] = words.count ? words : line;
	for (at = words.count ? first + words.count : at; chars[at] == ' '; at++)
		;

	return at;
}

/* Returns whether it all fits. */
static bool lay_out(const struct font *font, const struct canvas *canvas, bool wrap)
{
	page.count = 0;
	page.cramped = false;
	for (int at = 0; at < transcript.length;)
		at = break_line(font, at, canvas->width, wrap);

	return page.count * font->height <= canvas->height;
}

static int place(enum place where, int spare)
{
	return spare < 0 || where == PLACE_START ? 0 : where == PLACE_MIDDLE ? spare / 2 : spare;
}

static void show(const struct panel *panel, struct canvas *canvas, const struct font *font,
		 const struct options *options)
{
	int rows = canvas->height / font->height ?: 1;
	int count = page.count < rows ? page.count : rows;
	const struct line *line = page.lines + (options->follow ? page.count - count : 0);
	int y = place(options->valign, canvas->height - count * font->height);

	memset(canvas->pixels, 0, sizeof(*canvas->pixels) * canvas->width * canvas->height);
	for (; count; count--, line++, y += font->height) {
		int x = place(options->align, canvas->width - line->width);

		for (int i = line->first; i < line->first + line->count &&
		     x <= canvas->width; i++) {
			font_draw(font, transcript.chars[i], canvas, x, y);
			x += font_advance(font, transcript.chars[i]);
		}
	}

	if (options->invert)
		canvas_invert(canvas);
	fb_show(panel, canvas);
}

/* Returns false at its end. */
static bool read_input(void)
{
	char bytes[4096];
	ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (count < 0)
		die("standard input: %s", strerror(errno));
	transcript_add(&transcript, bytes, count);

	return count;
}

/* The largest in which it fits with no word broken, or else the smallest */
static struct font largest_font(const struct canvas *canvas, bool wrap)
{
	struct font font;
	int i = 0;

	while (font_names[i])
		i++;
	do
		font = font_open(font_names[--i]);
	while (i && (!lay_out(&font, canvas, wrap) || page.cramped));

	return font;
}

/* With no @words, from standard input */
void text(const struct panel *panel, char **words, const struct options *options)
{
	struct canvas canvas = fb_canvas(panel);
	bool wrap = !options->no_wrap;
	struct font font = font_open(options->font ?: "5x8");

	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		die("this system has no C.UTF-8 locale");

	transcript.keep_last = options->follow;
	if (options->follow) {
		while (read_input()) {
			lay_out(&font, &canvas, wrap);
			show(panel, &canvas, &font, options);
		}
		return;
	}

	for (char **word = words; *word; word++) {
		transcript_add(&transcript, " ", word != words);
		transcript_add(&transcript, *word, strlen(*word));
	}
	while (!*words && transcript.length < TRANSCRIPT_SIZE && read_input())
		;

	if (!options->font)
		font = largest_font(&canvas, wrap);
	if (!lay_out(&font, &canvas, wrap))
		fputs("pmoledctl: the text is too long, so only its start shows\n", stderr);
	show(panel, &canvas, &font, options);
}
