// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether the start line may move, and what may be written before it does
 *
 * It moves all of the glass at once, so whatever should have stayed is wrong until
 * it has been written again. It is therefore used only if the whole picture scrolls.
 */

#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "plan/ram.h"

/**
 * struct pmoled_slide - a move that is being judged
 * @ram: the images
 * @origin: where the picture would start
 * @up: its direction
 * @words: in a row
 * @mask: the bits of a word that belong to one row
 *
 * Rows are counted from the edge at which the picture leaves the glass.
 */
struct pmoled_slide {
	const struct pmoled_ram *ram;
	unsigned int origin;
	bool up;
	unsigned int words;
	u64 mask;
};

struct pmoled_row {
	const u64 *words;
	unsigned int shift;
};

/* Row @row of the picture that starts at @origin of @image */
static struct pmoled_row pmoled_slide_row(const struct pmoled_slide *s, const u8 *image,
					  unsigned int origin, unsigned int row)
{
	const struct pmoled_ram *ram = s->ram;

	row = origin + (s->up ? row : ram->height - 1 - row);
	if (row >= ram->rows)
		row -= ram->rows;

	if (ram->cell_height > 1)
		return (struct pmoled_row){ (const u64 *)image + row / 8 * s->words, row % 8 };

	return (struct pmoled_row){ (const u64 *)image + row * s->words, 0 };
}

static u64 pmoled_slide_word(const struct pmoled_slide *s, struct pmoled_row row, unsigned int i)
{
	return row.words[i] >> row.shift & s->mask;
}

/* The pixels of word @i that are lit in @row of RAM, with the picture at @origin */
static u64 pmoled_slide_lit(const struct pmoled_slide *s, unsigned int origin, unsigned int row,
			    unsigned int i)
{
	return pmoled_slide_word(s, pmoled_slide_row(s, s->ram->shown, origin, row), i);
}

/* Those that are not as they are wanted */
static u64 pmoled_slide_wrong(const struct pmoled_slide *s, unsigned int origin, unsigned int row,
			      unsigned int i)
{
	return pmoled_slide_lit(s, origin, row, i) ^
	       pmoled_slide_word(s, pmoled_slide_row(s, s->ram->wanted, 0, row), i);
}

static bool pmoled_slide_is_black(const struct pmoled_slide *s, unsigned int row)
{
	struct pmoled_row moved = pmoled_slide_row(s, s->ram->shown, s->origin, row);
	unsigned int i;

	for (i = 0; i < s->words; i++)
		if (pmoled_slide_word(s, moved, i))
			return false;

	return true;
}

static bool pmoled_slide_is_right(const struct pmoled_slide *s, unsigned int row)
{
	struct pmoled_row moved = pmoled_slide_row(s, s->ram->shown, s->origin, row);
	struct pmoled_row wanted = pmoled_slide_row(s, s->ram->wanted, 0, row);
	u64 wrong = 0;
	unsigned int i;

	for (i = 0; i < s->words; i++)
		wrong |= moved.words[i] >> moved.shift ^ wanted.words[i] >> wanted.shift;

	return !(wrong & s->mask);
}

/*
 * A side bar with a pattern can look as if it scrolled. So no column that is the same
 * in both pictures may be wrong in rows @first to @end - 1, which are seen unwritten.
 */
static bool pmoled_slide_spares_columns(const struct pmoled_slide *s, unsigned int first,
					unsigned int end)
{
	unsigned int i, row;
	u64 wrong;

	for (i = 0; i < s->words; i++) {
		for (wrong = 0, row = first; row < end; row++)
			wrong |= pmoled_slide_wrong(s, s->origin, row, i);
		for (row = s->ram->height; wrong && row; row--)
			wrong &= ~pmoled_slide_wrong(s, s->ram->origin, row - 1, i);
		if (wrong)
			return false;
	}

	return true;
}

/* Whether rows @first to @end - 1 only gain text where they are black, and lose a cursor */
static bool pmoled_slide_ends_line(const struct pmoled_slide *s, unsigned int first,
				   unsigned int end, unsigned int cursor_bytes)
{
	unsigned int i, row, left = UINT_MAX;
	u64 lit, wrong;

	for (i = 0; i < s->words; i++) {
		for (lit = 0, wrong = 0, row = first; row < end; row++) {
			lit |= pmoled_slide_lit(s, s->origin, row, i);
			wrong |= pmoled_slide_wrong(s, s->origin, row, i);
		}

		wrong &= lit;
		if (!wrong)
			continue;

		left = min_t(unsigned int, left, 8 * i + __ffs64(wrong) / 8);
		if (8 * i + (fls64(wrong) - 1) / 8 - left >= cursor_bytes)
			return false;
	}

	return true;
}

static bool pmoled_slide_is_whole(const struct pmoled_slide *s, unsigned int by,
				  const struct pmoled_content *content)
{
	unsigned int line_rows = content->cursor_on_top != s->up ? content->line_rows : 0;
	unsigned int height = s->ram->height, hidden = s->ram->rows - height;
	int shift = s->up ? content->shift : -content->shift;
	int margin = (line_rows ? (int)(height % line_rows) : 0) - shift;
	unsigned int first = max(shift, 0), kept = height - by, least, exact, row;

	/*
	 * Each row must be compared, before the move or after it. Else a part that stands
	 * still could be missed, unless new rows come from out of sight and are ready.
	 */
	if (by + first >= height || (by > kept && by > hidden))
		return false;

	/* A screen that is cleared has not scrolled, and would be left astride the pages. */
	for (row = first; pmoled_slide_is_black(s, row); row++)
		if (row + 1 == kept)
			return false;

	least = min(first + (line_rows ?: by), kept);

	/* New rows start in the black that the orbit, or a font that does not fit, leaves over. */
	for (; margin > 0 && kept > least && pmoled_slide_is_black(s, kept - 1); margin--)
		kept--;

	/* The console ends a line and scrolls it away in one frame. The orbit may cut it short. */
	exact = kept - clamp_t(int, (int)line_rows + min(margin, 0), 0, kept - least);
	for (row = first; row < exact; row++)
		if (!pmoled_slide_is_right(s, row))
			return false;

	if (line_rows)
		return pmoled_slide_ends_line(s, exact, kept, content->cursor_bytes);

	return pmoled_slide_spares_columns(s, 0, first) &&
	       pmoled_slide_spares_columns(s, kept, by > hidden ? height : height - by);
}

/**
 * pmoled_scroll_judge - see whether the whole picture scrolls
 * @ram: the images
 * @origin: where the picture would then start, which is not where it does
 * @content: of the wanted picture
 *
 * Return: the rows by which it goes up, or down if negative; 0 if the start line must stay.
 */
int pmoled_scroll_judge(const struct pmoled_ram *ram, unsigned int origin,
			const struct pmoled_content *content)
{
	struct pmoled_slide slide = {
		.ram = ram,
		.origin = origin,
		.up = true,
		.words = ram->pitch / 8,
		.mask = ram->cell_height > 1 ? PMOLED_EACH_BYTE : U64_MAX,
	};
	int up = pmoled_ram_row(ram, origin, ram->origin), down = ram->rows - up;

	if (pmoled_slide_is_whole(&slide, up, content))
		return up;

	slide.up = false;

	return pmoled_slide_is_whole(&slide, down, content) ? -down : 0;
}

/**
 * pmoled_scroll_may_precede - whether a line may be written before the start line moves
 * @ram: the images, committed at their new origin
 * @up: as pmoled_scroll_judge() found it
 * @line: a line of RAM
 *
 * Rows should be ready when they get to their place. But a move that is longer than
 * the hidden part of the ring brings rows round from one edge of the glass to the
 * other, and what is new in those would show at the wrong edge.
 *
 * Return: true unless it has such a row.
 */
bool pmoled_scroll_may_precede(const struct pmoled_ram *ram, int up, unsigned int line)
{
	int round = abs(up) - (int)(ram->rows - ram->height), row;
	unsigned int i;

	for (i = 0; i < ram->cell_height; i++) {
		row = pmoled_ram_row(ram, line * ram->cell_height + i, ram->origin);
		if (up > 0)
			row = ram->height - 1 - row;
		if (row >= 0 && row < round)
			return false;
	}

	return true;
}
