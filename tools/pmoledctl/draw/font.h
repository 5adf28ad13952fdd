/* SPDX-License-Identifier: GPL-2.0-only */
/* Fonts, through FreeType and fontconfig */

#ifndef FONT_H
#define FONT_H

#include <wchar.h>

#include "../pmoledctl.h"

#define FONT_LEAST_SIZE	4
#define FONT_MOST_SIZE	256
/* Below this, the fonts of cells are clearer than any outline. */
#define FONT_LEAST_READABLE	8

struct FT_FaceRec_;

struct glyph {
	wchar_t c;
	bool missing;		/* no font has it, so this is a stand-in */
	int advance;
	struct box ink;		/* from the pen's place on the baseline */
	uint8_t *coverage;	/* of that box, from 0 to 255 */
};

struct font {
	struct FT_FaceRec_ *face;
	bool scalable, smooth;
	int size;		/* in pixels, of a face that scales */
	int height, ascent;
	struct glyph cache[256];
};

/* From the smallest up, and ending with NULL */
extern const char *const font_names[];

/* In font.c. A glyph lasts until the font is next asked for one. */
struct font *font_open(const char *name, bool smooth);
struct font *font_of(struct FT_FaceRec_ *face, int size, bool smooth);
void font_resize(struct font *font, int size);
const struct glyph *font_glyph(struct font *font, wchar_t c);
void glyph_draw(const struct glyph *glyph, struct canvas *canvas, int x, int baseline,
		uint32_t rgb);

/* In faces.c */
struct FT_FaceRec_ *face_from_file(const char *path, int index);
struct FT_FaceRec_ *face_from_name(const char *name);
struct FT_FaceRec_ *face_default(bool bold);
struct FT_FaceRec_ *face_with(wchar_t c);

#endif
