// SPDX-License-Identifier: GPL-2.0-only
/* A typeface at one size, and its glyphs */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "font.h"

#define OUTLINE_SIZE	16

const char *const font_names[] = { "4x6", "5x7", "5x8", "6x10", "7x13", "9x15", "10x20", NULL };

static FT_Face open_file(const char *path)
{
	struct stat about;
	FT_Face face;

	if (access(path, R_OK) || stat(path, &about))
		die("%s: %s", path, strerror(errno));
	if (S_ISDIR(about.st_mode))
		die("%s: %s", path, strerror(EISDIR));

	face = face_from_file(path, 0);
	if (!face)
		die("%s: not a font; TrueType, OpenType, PCF and BDF files can be read", path);

	return face;
}

static bool is_file_name(const char *name)
{
	static const char endings[] = " .ttf .otf .ttc .pcf .bdf .psf .gz ";

	return strchr(name, '/') || !access(name, F_OK) ||
	       strstr(endings, format(" %s ", lowered(strrchr(name, '.') ?: "-")));
}

static FT_Face find(const char *name)
{
	FT_Face face;

	for (int i = 0; font_names[i]; i++)
		if (!strcmp(name, font_names[i]))
			return open_file(own_file(format("%s.pcf", name)));
	if (is_file_name(name))
		return open_file(name);

	face = face_from_name(name);
	if (!face)
		die("no font is named \"%s\"; use 4x6, 5x7, 5x8, 6x10, 7x13, 9x15, 10x20, a font "
		    "file, or a name that \"fc-list : family\" prints", name);

	return face;
}

/* One of font_names, a file or an installed font's name; and then, if it scales, :PIXELS */
struct font *font_open(const char *name, bool smooth)
{
	char *font = format("%s", name), *colon = strrchr(font, ':'), *end = "";
	long size = OUTLINE_SIZE;
	FT_Face face;

	if (colon && access(name, F_OK)) {
		size = strtol(colon + 1, &end, 10);
		*colon = 0;
	}
	if (*end)
		die("%s: only a size can follow the colon; a style is part of the name, as in "
		    "\"DejaVu Sans Bold:20\"", name);
	if (size < FONT_LEAST_SIZE || size > FONT_MOST_SIZE)
		die("%s: the size must be %d to %d pixels", name, FONT_LEAST_SIZE, FONT_MOST_SIZE);

	face = find(font);
	if (strcmp(font, name) && !FT_IS_SCALABLE(face))
		note("%s has only one size", font);

	return font_of(face, size, smooth);
}

/* Fonts of several sizes may share a face. */
struct font *font_of(FT_Face face, int size, bool smooth)
{
	struct font *font = allocate(1, sizeof(*font));

	font->face = face;
	font->scalable = FT_IS_SCALABLE(face);
	font->smooth = smooth;
	font_resize(font, size);

	return font;
}

void font_resize(struct font *font, int size)
{
	FT_Face face = font->face;

	if (font->scalable ? FT_Set_Pixel_Sizes(face, 0, size) : FT_Select_Size(face, 0))
		die("the font %s cannot be had at %d pixels", face->family_name ?: "", size);

	font->height = face->size->metrics.height / 64 ?: 1;
	font->ascent = face->size->metrics.ascender / 64;
	/* A letter of another font must stand no higher than these cells do. */
	font->size = font->scalable ? size : max(font->ascent * 9 / 8, FONT_LEAST_SIZE);
	for (size_t i = 0; i < ARRAY_SIZE(font->cache); i++)
		font->cache[i].c = 0;
}

static int coverage_at(const FT_Bitmap *bitmap, int x, int y)
{
	const uint8_t *row = bitmap->buffer + y * bitmap->pitch;

	if (bitmap->pixel_mode == FT_PIXEL_MODE_MONO)
		return row[x / 8] << x % 8 & 0x80 ? 255 : 0;

	return bitmap->pixel_mode == FT_PIXEL_MODE_GRAY ? row[x] : 0;
}

/* Without the blank rows and columns that a font of cells has around it */
static void keep_ink(struct glyph *glyph, FT_GlyphSlot slot)
{
	const FT_Bitmap *bitmap = &slot->bitmap;
	int left = bitmap->width, top = bitmap->rows, right = 0, bottom = 0, width, height;

	for (int y = 0; y < (int)bitmap->rows; y++) {
		for (int x = 0; x < (int)bitmap->width; x++) {
			if (!coverage_at(bitmap, x, y))
				continue;
			left = min(left, x);
			right = max(right, x + 1);
			top = min(top, y);
			bottom = y + 1;
		}
	}

	width = max(right - left, 0);
	height = max(bottom - top, 0);
	glyph->ink = (struct box){ slot->bitmap_left + left, top - slot->bitmap_top,
				   width, height };
	glyph->coverage = allocate(width, height ?: 1);
	for (int i = 0; i < width * height; i++)
		glyph->coverage[i] = coverage_at(bitmap, left + i % width, top + i / width);
}

static void load(struct font *font, struct glyph *glyph)
{
	FT_Face face = font->face;
	FT_UInt index = FT_Get_Char_Index(face, glyph->c);
	bool accent = !wcwidth(glyph->c);

	if (!index && accent)
		return;

	if (!index) {
		face = face_with(glyph->c) ?: face;
		glyph->missing = face == font->face;
		index = FT_Get_Char_Index(face, glyph->c) ?: FT_Get_Char_Index(face, 0xfffd) ?:
			FT_Get_Char_Index(face, '?');
	}
	if (FT_IS_SCALABLE(face) && face->size->metrics.y_ppem != font->size)
		FT_Set_Pixel_Sizes(face, 0, font->size);

	/* Fitted to whole pixels even when it is smoothed, so that upright strokes stay sharp */
	if (FT_Load_Glyph(face, index, FT_LOAD_TARGET_MONO) ||
	    FT_Render_Glyph(face->glyph,
			    font->smooth ? FT_RENDER_MODE_NORMAL : FT_RENDER_MODE_MONO))
		return;

	keep_ink(glyph, face->glyph);
	/* In a font of cells, an accent is a cell to lay over the one before. */
	if (accent)
		glyph->ink.x -= face->glyph->advance.x / 64;
	else
		glyph->advance = face->glyph->advance.x / 64;
}

const struct glyph *font_glyph(struct font *font, wchar_t c)
{
	struct glyph *glyph = &font->cache[c % ARRAY_SIZE(font->cache)];

	if (glyph->c != c) {
		free(glyph->coverage);
		*glyph = (struct glyph){ .c = c };
		load(font, glyph);
	}

	return glyph;
}

static uint32_t mix(uint32_t under, uint32_t over, int share)
{
	uint32_t rgb = 0;

	for (int shift = 0; shift < 24; shift += 8)
		rgb |= ((under >> shift & 255) * (255 - share) + (over >> shift & 255) * share) /
		       255 << shift;

	return rgb;
}

void glyph_draw(const struct glyph *glyph, struct canvas *canvas, int x, int baseline, uint32_t rgb)
{
	int left = x + glyph->ink.x, top = baseline + glyph->ink.y;
	int first = max(-left, 0), end = min(glyph->ink.width, canvas->width - left);

	for (int j = max(-top, 0); j < min(glyph->ink.height, canvas->height - top); j++) {
		const uint8_t *coverage = glyph->coverage + j * glyph->ink.width;
		uint32_t *row = canvas->pixels + (top + j) * canvas->width;

		for (int i = first; i < end; i++)
			if (coverage[i])
				row[left + i] = coverage[i] == 255 ? rgb :
						mix(row[left + i], rgb, coverage[i]);
	}
}
