/* SPDX-License-Identifier: GPL-2.0-only */
/* Fonts, through FreeType */

#ifndef FONT_H
#define FONT_H

#include <wchar.h>

#include "../pmoledctl.h"

struct font {
	struct FT_FaceRec_ *face;
	int height, ascent;
};

/* From the smallest up, and ending with NULL */
extern const char *const font_names[];

struct font font_open(const char *name);
int font_advance(const struct font *font, wchar_t c);
void font_draw(const struct font *font, wchar_t c, struct canvas *canvas, int left, int top);

#endif
