// SPDX-License-Identifier: GPL-2.0-only
/* Fonts, through FreeType */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "font.h"

#define OUTLINE_SIZE	16

const char *const font_names[] = { "4x6", "5x7", "5x8", "6x10", "7x13", "9x15", "10x20", NULL };

/* The fonts are installed with the program, under whichever prefix. */
static const char *own_font(const char *name)
{
	char *program = realpath("/proc/self/exe", NULL);

	if (!program)
		die("cannot find the program's own directory");
	*strrchr(program, '/') = 0;

	return format("%s/../share/pmoledctl/%s.pcf.gz", program, name);
}

/* One of font_names, or FILE, or FILE:PIXELS */
struct font font_open(const char *name)
{
	static FT_Library library;
	char *path = strdup(name), *colon = strrchr(path, ':'), *end = "";
	long size = OUTLINE_SIZE;
	FT_Face face;

	if (colon && access(path, F_OK)) {
		size = strtol(colon + 1, &end, 10);
		*colon = 0;
	}
	if (*end || size < 4 || size > 256)
		die("%s: the size must be 4 to 256 pixels", name);

	for (int i = 0; font_names[i]; i++)
		if (!strcmp(name, font_names[i]))
			path = (char *)own_font(name);

	if ((!library && FT_Init_FreeType(&library)) || FT_New_Face(library, path, 0, &face) ||
	    (FT_IS_SCALABLE(face) ? FT_Set_Pixel_Sizes(face, 0, size) : FT_Select_Size(face, 0)))
		die("%s: not a font; use 4x6, 5x7, 5x8, 6x10, 7x13, 9x15, 10x20 or a font file",
		    path);

	return (struct font){ face, face->size->metrics.height / 64 ?: 1,
			      face->size->metrics.ascender / 64 };
}

/* Returns NULL if even a question mark cannot stand in for it. */
static FT_GlyphSlot load(const struct font *font, wchar_t c, int flags)
{
	FT_UInt index = FT_Get_Char_Index(font->face, c) ?: FT_Get_Char_Index(font->face, 0xfffd) ?:
			FT_Get_Char_Index(font->face, '?');

	return FT_Load_Glyph(font->face, index, FT_LOAD_TARGET_MONO | flags) ? NULL :
									       font->face->glyph;
}

int font_advance(const struct font *font, wchar_t c)
{
	FT_GlyphSlot glyph = load(font, c, 0);

	return glyph && wcwidth(c) ? glyph->advance.x / 64 : 0;
}

void font_draw(const struct font *font, wchar_t c, struct canvas *canvas, int left, int top)
{
	FT_GlyphSlot glyph = load(font, c, FT_LOAD_RENDER);

	if (!glyph || glyph->bitmap.pixel_mode != FT_PIXEL_MODE_MONO)
		return;

	/* In a font of cells, an accent is a cell to lay over the one before. */
	if (!wcwidth(c) && !FT_Get_Char_Index(font->face, c))
		return;
	if (!wcwidth(c))
		left -= glyph->advance.x / 64;

	for (unsigned int row = 0; row < glyph->bitmap.rows; row++) {
		const uint8_t *bits = glyph->bitmap.buffer + (int)row * glyph->bitmap.pitch;
		int y = top + font->ascent - glyph->bitmap_top + row;

		for (unsigned int i = 0; i < glyph->bitmap.width; i++) {
			int x = left + glyph->bitmap_left + i;

			if ((bits[i / 8] << i % 8 & 0x80) && x >= 0 && x < canvas->width &&
			    y >= 0 &&
			    y < canvas->height)
				canvas->pixels[y * canvas->width + x] = WHITE;
		}
	}
}
