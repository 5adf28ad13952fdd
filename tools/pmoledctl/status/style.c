// SPDX-License-Identifier: GPL-2.0-only
/* The status screen's fonts and sizes, and writing in them */

#include "style.h"

#define SMALLEST	6
#define LARGEST		24

const struct style styles[STYLES] = {
	{ 200, 110, { 22, true }, { 15 }, { 11 }, { 19, true }, 5, true },
	{ 110, 100, { 14, true }, { 10 }, { 9 }, { 18, true }, 3, true },
	{ 200, 56, { 13, true }, { 12 }, { 10 }, { 18, true }, 4, true },
	{ 110, 0, { 12, true }, { 10 }, { 9 }, { 11, true }, 3 },
	{ 0, 100, { 12, true }, { 10 }, { 9 }, { 11, true }, 3 },
	{ 0, 0, { 11, true }, { 10 }, { SMALLEST }, { 10 }, 2 },
};

/* Small outlines are ragged, and a machine may have none at all; cells then stand in. */
static struct font *open_type(struct type type, bool smooth)
{
	static const int least_sizes[] = { 0, 7, 8, 10, 12, 15, 19 };	/* for each of font_names */
	static struct FT_FaceRec_ *faces[2];
	static struct font *cells[ARRAY_SIZE(least_sizes)];
	int i = ARRAY_SIZE(least_sizes) - 1;

	if (type.size >= (smooth ? 9 : 10)) {
		faces[type.bold] = faces[type.bold] ?: face_default(type.bold);
		if (faces[type.bold])
			return font_of(faces[type.bold], type.size, smooth);
	}

	while (type.size < least_sizes[i])
		i--;
	cells[i] = cells[i] ?: font_open(font_names[i], smooth);

	return cells[i];
}

/* Each is opened when it is first needed, since most glass needs few. */
struct font *type_font(struct type type, const struct canvas *canvas)
{
	static struct font *fonts[2][2][LARGEST + 1];
	struct font **font = &fonts[canvas->depth > 1][type.bold][type.size];

	*font = *font ?: open_type(type, canvas->depth > 1);

	return *font;
}

/* That of @type, or else the largest below it in which @text fits, or the smallest */
struct font *type_fitting(struct type type, const struct canvas *canvas, const wchar_t *text,
			  int room)
{
	while (type.size > SMALLEST && type_width(type_font(type, canvas), text) > room) {
		if (type.bold && type.size <= 10)
			type.bold = false;
		else
			type.size -= type.size == 8 ? 2 : 1;
	}

	return type_font(type, canvas);
}

/* The height of its capitals */
int type_capital(struct font *font)
{
	return -font_glyph(font, 'H')->ink.y;
}

/* That of its tallest letters */
int type_head(struct font *font)
{
	return max(type_capital(font), -font_glyph(font, 'd')->ink.y);
}

/* How far it goes below the baseline */
int type_tail(struct font *font)
{
	struct box ink = font_glyph(font, 'p')->ink;

	return ink.y + ink.height;
}

/* Cells are cut down to their ink, but for digits, so that a changing number stays in its place. */
static bool is_cut(const struct font *font, const struct glyph *glyph)
{
	return !font->scalable && glyph->advance && (glyph->c < '0' || glyph->c > '9');
}

/* Their full stop is a small cross, which makes an address wide and hard to read. */
static const struct glyph *glyph_of(struct font *font, wchar_t c)
{
	static uint8_t lit = 255;
	static const struct glyph dot = { '.', false, 2, { 0, -1, 1, 1 }, &lit };

	return c == '.' && !font->scalable ? &dot : font_glyph(font, c);
}

static int advance_of(const struct font *font, const struct glyph *glyph)
{
	if (!is_cut(font, glyph))
		return glyph->advance;

	return glyph->ink.width ? glyph->ink.width + 1 : (glyph->advance + 1) / 2;
}

/* How far from the pen it ends, without the blank that follows it */
static int reach_of(const struct font *font, const struct glyph *glyph)
{
	return font->scalable ? glyph->ink.x + glyph->ink.width : advance_of(font, glyph) - 1;
}

int type_width(struct font *font, const wchar_t *text)
{
	int width = 0;

	for (; *text; text++)
		width += (text[1] ? advance_of : reach_of)(font, glyph_of(font, *text));

	return width;
}

/* How many of its characters fit; at least one */
int type_count(struct font *font, const wchar_t *text, int room)
{
	int count = 0;

	while (text[count] && (!count || reach_of(font, glyph_of(font, text[count])) <= room))
		room -= advance_of(font, glyph_of(font, text[count++]));

	return count;
}

void type_write(struct font *font, const wchar_t *text, int count, struct canvas *canvas, int x,
		int baseline, uint32_t rgb)
{
	for (int i = 0; i < count && text[i]; i++) {
		const struct glyph *glyph = glyph_of(font, text[i]);

		glyph_draw(glyph, canvas, is_cut(font, glyph) ? x - glyph->ink.x : x, baseline,
			   rgb);
		x += advance_of(font, glyph);
	}
}
