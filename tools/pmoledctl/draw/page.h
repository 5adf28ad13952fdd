/* SPDX-License-Identifier: GPL-2.0-only */
/* A transcript, broken into lines for a part of the glass */

#ifndef PAGE_H
#define PAGE_H

#include "font.h"
#include "transcript.h"

struct line {
	int first, count, width;
};

struct page {
	struct transcript *text;
	struct box area;
	struct font *font;
	bool wrap;

	/* From page_lay_out() */
	struct line lines[TRANSCRIPT_SIZE + 1];
	int count;
	bool cramped;	/* a word had to be broken, or runs off the edge */
	int ascent;	/* of the first line */
	int descent;	/* of the last */
};

bool page_lay_out(struct page *page);
void page_fit_cells(struct page *page, bool smooth, bool any_width);
void page_fit_outline(struct page *page, bool any_width);
void page_crop_to_ink(struct page *page);
int page_height(const struct page *page, int lines);

/* In table.c */
int table_gutters(const struct transcript *text);
bool table_squeeze(struct transcript *text, int room);

#endif
