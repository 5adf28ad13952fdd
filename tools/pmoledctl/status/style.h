/* SPDX-License-Identifier: GPL-2.0-only */
/* The status screen's fonts and sizes, and writing in them */

#ifndef STYLE_H
#define STYLE_H

#include "../draw/font.h"

struct type {
	int size;	/* in pixels */
	bool bold;
};

struct style {
	int least_width, least_height;
	struct type title, text, label, value;
	int bar;	/* its thickness */
	bool tall;	/* a gauge's label is above its value, and not beside it */
};

#define STYLES	6

/* From the largest down. Any glass may have the last. */
extern const struct style styles[STYLES];

struct font *type_font(struct type type, const struct canvas *canvas);
struct font *type_fitting(struct type type, const struct canvas *canvas, const wchar_t *text,
			  int room);
int type_capital(struct font *font);
int type_head(struct font *font);
int type_tail(struct font *font);
int type_width(struct font *font, const wchar_t *text);
int type_count(struct font *font, const wchar_t *text, int room);
void type_write(struct font *font, const wchar_t *text, int count, struct canvas *canvas, int x,
		int baseline, uint32_t rgb);

#endif
