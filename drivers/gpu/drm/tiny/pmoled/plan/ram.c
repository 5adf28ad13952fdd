// SPDX-License-Identifier: GPL-2.0-only
/*
 * Comparing the wanted picture with the chip's RAM, eight bytes at a time
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "plan/ram.h"

#define EACH_PAIR	0x0001000100010001ULL

/**
 * pmoled_ram_layout - work out the shape of the images
 * @ram: to be filled in, but for its pointers
 * @shape: what they are to hold
 */
void pmoled_ram_layout(struct pmoled_ram *ram, const struct pmoled_shape *shape)
{
	ram->cell_height = shape->cell_height;
	ram->cell_size = shape->cell_size;
	ram->cells = shape->cells;
	ram->lines = shape->rows / shape->cell_height;
	ram->rows = shape->rows;
	ram->height = shape->height;
	ram->pitch = round_up(shape->cells * shape->cell_size, 8);
	ram->origin = 0;
}

/**
 * pmoled_ram_place - give the images their memory
 * @ram: as pmoled_ram_layout() left it
 * @memory: pmoled_ram_size() bytes, zeroed, and aligned to 8 bytes
 */
void pmoled_ram_place(struct pmoled_ram *ram, void *memory)
{
	ram->scratch = memory;
	ram->wanted = ram->scratch + ram->pitch;
	ram->shown = ram->wanted + pmoled_ram_wanted_size(ram);
}

/* A page takes rows from two pages of the picture, and keeps those that are off the glass. */
static const u8 *pmoled_ram_page(const struct pmoled_ram *ram, unsigned int origin,
				 unsigned int page)
{
	unsigned int row = (8 * page - origin) % 64, shift = row % 8, i;
	u8 visible = ror64(GENMASK_ULL(ram->height - 1, 0), row);
	const u64 *upper = (u64 *)(ram->wanted + row / 8 * ram->pitch);
	const u64 *lower = (u64 *)(ram->wanted + (row / 8 + 1) % ram->lines * ram->pitch);
	const u64 *shown = (u64 *)(ram->shown + page * ram->pitch);
	u64 from_upper = (visible & (0xff >> shift)) * PMOLED_EACH_BYTE;
	u64 from_lower = (visible & ~(0xff >> shift)) * PMOLED_EACH_BYTE;
	u64 from_shown = ~(from_upper | from_lower);
	u64 *out = (u64 *)ram->scratch;

	if (!visible)
		return NULL;
	if (visible == 0xff && !shift)
		return (const u8 *)upper;

	for (i = 0; i < ram->pitch / 8; i++)
		out[i] = (upper[i] >> shift & from_upper) | (lower[i] << (8 - shift) & from_lower) |
			 (shown[i] & from_shown);

	return ram->scratch;
}

/* What a line of RAM must hold with the picture at @origin, or NULL if anything will do */
static const u8 *pmoled_ram_line(const struct pmoled_ram *ram, unsigned int origin,
				 unsigned int line)
{
	unsigned int row = pmoled_ram_row(ram, line, origin);

	if (ram->cell_height > 1)
		return pmoled_ram_page(ram, origin, line);

	return row < ram->height ? ram->wanted + row * ram->pitch : NULL;
}

/*
 * Reduce each cell of @word to its lowest bit, set if the cell is not zero.
 * Multiplying then adds those bits up, or lines them up, at the top.
 */
static __always_inline unsigned int pmoled_ram_mark(u64 word, unsigned int cell_size,
						    unsigned long *dirty, unsigned int index)
{
	const u64 each = cell_size == 1 ? PMOLED_EACH_BYTE : EACH_PAIR;
	const u64 gather = cell_size == 1 ? 0x0102040810204080ULL : 0x1000200040008000ULL;
	const unsigned int bits = 8 * cell_size, cells = 8 / cell_size;
	const u64 rest = each * (BIT(bits - 1) - 1);

	word = (((word & rest) + rest) | word) >> (bits - 1) & each;
	dirty[BIT_WORD(index * cells)] |= (unsigned long)(word * gather >> (64 - cells))
					  << (index * cells % BITS_PER_LONG);

	return word * each >> (64 - bits);
}

static __always_inline unsigned int pmoled_ram_diff_line(const u64 *wanted, const u64 *shown,
							 unsigned int words, unsigned int cell_size,
							 unsigned long *dirty)
{
	unsigned int i, count = 0;

	for (i = 0; i < words; i++)
		if (wanted[i] != shown[i])
			count += pmoled_ram_mark(wanted[i] ^ shown[i], cell_size, dirty, i);

	return count;
}

/**
 * pmoled_ram_diff - find the cells that must change
 * @ram: the images
 * @origin: where in RAM the picture is to start
 * @dirty: receives a bitmap of cells for each line
 *
 * Return: how many there are.
 */
unsigned int pmoled_ram_diff(const struct pmoled_ram *ram, unsigned int origin,
			     const struct pmoled_grid *dirty)
{
	unsigned int line, words = ram->pitch / 8, count = 0;

	memset(dirty->bits, 0, pmoled_grid_size(dirty));

	for (line = 0; line < ram->lines; line++) {
		const void *wanted = pmoled_ram_line(ram, origin, line);
		const void *shown = ram->shown + line * ram->pitch;
		unsigned long *bits = pmoled_grid_slice(dirty, line);

		if (!wanted || !memcmp(wanted, shown, ram->pitch))
			continue;

		if (ram->cell_size == 1)
			count += pmoled_ram_diff_line(wanted, shown, words, 1, bits);
		else
			count += pmoled_ram_diff_line(wanted, shown, words, 2, bits);
	}

	return count;
}

/**
 * pmoled_ram_commit - make the copy of RAM what the chip is about to hold
 * @ram: the images
 * @origin: where in RAM the picture is to start
 *
 * Updates are sent from that copy, so the picture may change again meanwhile.
 */
void pmoled_ram_commit(struct pmoled_ram *ram, unsigned int origin)
{
	unsigned int line;

	for (line = 0; line < ram->lines; line++) {
		const u8 *wanted = pmoled_ram_line(ram, origin, line);

		if (wanted)
			memcpy(ram->shown + line * ram->pitch, wanted, ram->pitch);
	}

	ram->origin = origin;
}
