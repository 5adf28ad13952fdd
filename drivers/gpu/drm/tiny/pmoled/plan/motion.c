// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guessing where in RAM the wanted picture already is
 *
 * Both searches try every origin on a small sample of what changed. The result
 * is only a guess: the planner judges and prices it before using it.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "plan/ram.h"

#define SAMPLE_COLUMNS	12
#define SAMPLE_ROWS	16

/* All 64 rows of one column of pages */
static u64 pmoled_motion_column(const u8 *image, unsigned int pitch)
{
	u64 column = 0;
	int page;

	for (page = 7; page >= 0; page--)
		column = column << 8 | image[page * pitch];

	return column;
}

/* Bytes of the sampled columns that would have to be sent, with the picture at @origin */
static unsigned int pmoled_motion_misses(const u64 *wanted, const u64 *shown, unsigned int count,
					 u64 visible, unsigned int origin)
{
	const u64 ones = PMOLED_EACH_BYTE, rest = 0x7f * ones;
	u64 sums = 0, diff;

	visible = rol64(visible, origin);
	while (count--) {
		diff = (rol64(wanted[count], origin) ^ shown[count]) & visible;
		sums += (((diff & rest) + rest) | diff) >> 7 & ones;
	}

	return sums * ones >> 56;
}

static unsigned int pmoled_motion_pages(const struct pmoled_ram *ram,
					const struct pmoled_grid *dirty)
{
	u64 wanted[SAMPLE_COLUMNS], shown[SAMPLE_COLUMNS];
	u64 visible = GENMASK_ULL(ram->height - 1, 0);
	unsigned int i, x, count = 0, seen = 0, total, best = ram->origin, least, misses;
	DECLARE_BITMAP(changed, PMOLED_MAX_CELLS) = {};

	for (i = 0; i < dirty->count; i++)
		bitmap_or(changed, changed, pmoled_grid_slice(dirty, i), dirty->length);

	total = bitmap_weight(changed, dirty->length);
	for (x = 0; x < dirty->length; x++) {
		if (!test_bit(x, changed) || seen++ * SAMPLE_COLUMNS < count * total)
			continue;

		wanted[count] = pmoled_motion_column(ram->wanted + x, ram->pitch);
		shown[count++] = pmoled_motion_column(ram->shown + x, ram->pitch);
	}

	least = pmoled_motion_misses(wanted, shown, count, visible, best);
	for (i = 0; i < ram->rows; i++) {
		misses = pmoled_motion_misses(wanted, shown, count, visible, i);
		if (misses < least) {
			least = misses;
			best = i;
		}
	}

	return best;
}

/*
 * Take eight changed bytes of row @y that differ from those next to them
 * vertically, and vote for each origin that would put them on their like.
 */
static void pmoled_motion_vote(const struct pmoled_ram *ram, unsigned int y, u8 *votes)
{
	unsigned int words = ram->pitch / 8, rows = ram->rows, i, x, row;
	int side = y ? -1 : 1;
	const u64 *wanted = (u64 *)ram->wanted + y * words, *next = wanted + side * (int)words;
	const u64 *shown = (u64 *)ram->shown;
	const u64 *in_place = shown + (ram->origin + y) % rows * words;
	u64 sample;

	/* Each row starts looking somewhere else, so that no one area decides. */
	for (i = 0; i < words; i++) {
		x = (y * 5 + i) % words;
		if (wanted[x] != in_place[x] && wanted[x] != next[x])
			break;
	}
	if (i == words)
		return;

	sample = wanted[x];
	shown += x;
	for (row = 0; row < rows; row++)
		if (shown[row * words] == sample)
			votes[pmoled_ram_row(ram, row, y)] +=
				shown[(row + rows + side) % rows * words] == next[x] ? 4 : 1;
}

static unsigned int pmoled_motion_rows(const struct pmoled_ram *ram,
				       const struct pmoled_grid *dirty)
{
	u8 votes[PMOLED_MAX_LINES] = {}, changed[PMOLED_MAX_LINES];
	unsigned int i, total = 0, count, best = ram->origin;

	for (i = 0; i < ram->height; i++)
		if (!bitmap_empty(pmoled_grid_slice(dirty, (ram->origin + i) % ram->rows),
				  dirty->length))
			changed[total++] = i;

	/* The first and last rows are all that is left after the longest moves. */
	count = min_t(unsigned int, total, SAMPLE_ROWS);
	for (i = 0; i < count; i++)
		pmoled_motion_vote(ram, changed[i ? i * (total - 1) / (count - 1) : 0], votes);

	for (i = 0; i < ram->rows; i++)
		if (votes[i] > votes[best])
			best = i;

	return best;
}

/**
 * pmoled_motion_find - notice that the picture has moved up or down
 * @ram: the images
 * @dirty: what differs at the present origin
 *
 * Return: the origin that looks best, which may be the present one.
 */
unsigned int pmoled_motion_find(const struct pmoled_ram *ram, const struct pmoled_grid *dirty)
{
	if (ram->cell_height > 1)
		return pmoled_motion_pages(ram, dirty);

	return pmoled_motion_rows(ram, dirty);
}
