/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The picture that is wanted, and a copy of what the chip holds
 *
 * RAM is a stack of lines, each a run of cells, a cell being what one column
 * address holds. A line is one row, or a page of eight with a bit of each byte
 * for each. The rows form a ring, in which the picture starts at the origin.
 */

#ifndef PMOLED_RAM_H
#define PMOLED_RAM_H

#include <linux/bitmap.h>
#include <linux/types.h>

#define PMOLED_MAX_CELLS	160
#define PMOLED_MAX_LINES	160

#define PMOLED_EACH_BYTE	0x0101010101010101ULL

/**
 * struct pmoled_shape - the part of RAM that is planned for
 * @cell_size: bytes in a cell, 1 or 2
 * @cell_height: rows in a cell: 1, or 8 if @cell_size is 1; such a ring turns only if
 *	it has 64 rows
 * @cells: cells in a line
 * @rows: rows in the ring
 * @height: rows in the picture
 */
struct pmoled_shape {
	unsigned int cell_size;
	unsigned int cell_height;
	unsigned int cells;
	unsigned int rows;
	unsigned int height;
};

/**
 * struct pmoled_ram - two images in the chip's layout
 * @cell_height: rows in a line
 * @cell_size: bytes in a cell
 * @cells: cells in a line
 * @lines: lines in RAM
 * @rows: rows in the ring
 * @height: rows in the picture
 * @pitch: bytes from one line to the next, a multiple of 8
 * @origin: the row of @shown that holds the top of the picture
 * @wanted: the picture, from its top
 * @shown: the chip's RAM, including the rows that are off the glass
 * @scratch: room for one line
 */
struct pmoled_ram {
	unsigned int cell_height;
	unsigned int cell_size;
	unsigned int cells;
	unsigned int lines;
	unsigned int rows;
	unsigned int height;
	unsigned int pitch;
	unsigned int origin;
	u8 *wanted;
	u8 *shown;
	u8 *scratch;
};

/**
 * struct pmoled_grid - one bit for each cell of a rectangle
 * @bits: @count bitmaps, each starting @stride longs after the last
 * @count: number of bitmaps
 * @length: bits in each
 * @stride: longs in each
 */
struct pmoled_grid {
	unsigned long *bits;
	unsigned int count;
	unsigned int length;
	unsigned int stride;
};

/**
 * struct pmoled_content - what is known of a picture besides its pixels
 * @shift: rows by which the orbit has moved it down, over black
 * @line_rows: the height of a line, if the console drew it with its cursor at an edge; or 0
 * @cursor_bytes: the most bytes of a line of RAM that the cursor is in
 * @cursor_on_top: that edge is the top, and not the bottom
 */
struct pmoled_content {
	int shift;
	unsigned int line_rows;
	unsigned int cursor_bytes;
	bool cursor_on_top;
};

static inline unsigned long *pmoled_grid_slice(const struct pmoled_grid *grid, unsigned int i)
{
	return grid->bits + i * grid->stride;
}

static inline size_t pmoled_grid_size(const struct pmoled_grid *grid)
{
	return grid->count * grid->stride * sizeof(long);
}

/* How far @row is below @origin, round the ring */
static inline unsigned int pmoled_ram_row(const struct pmoled_ram *ram, unsigned int row,
					  unsigned int origin)
{
	return row >= origin ? row - origin : row + ram->rows - origin;
}

static inline size_t pmoled_ram_wanted_size(const struct pmoled_ram *ram)
{
	return (ram->cell_height > 1 ? ram->lines : ram->height) * ram->pitch;
}

/* Bytes for both images and the scratch line, a multiple of 8 */
static inline size_t pmoled_ram_size(const struct pmoled_ram *ram)
{
	return pmoled_ram_wanted_size(ram) + (ram->lines + 1) * ram->pitch;
}

void pmoled_ram_layout(struct pmoled_ram *ram, const struct pmoled_shape *shape);
void pmoled_ram_place(struct pmoled_ram *ram, void *memory);
unsigned int pmoled_ram_diff(const struct pmoled_ram *ram, unsigned int origin,
			     const struct pmoled_grid *dirty);
void pmoled_ram_commit(struct pmoled_ram *ram, unsigned int origin);

unsigned int pmoled_motion_find(const struct pmoled_ram *ram, const struct pmoled_grid *dirty);

int pmoled_scroll_judge(const struct pmoled_ram *ram, unsigned int origin,
			const struct pmoled_content *content);
bool pmoled_scroll_may_precede(const struct pmoled_ram *ram, int up, unsigned int line);

#endif
