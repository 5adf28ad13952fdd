/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Where the chip's address pointer is, and the fewest commands that move it
 */

#ifndef PMOLED_ADDRESS_H
#define PMOLED_ADDRESS_H

#include <linux/bits.h>
#include <linux/types.h>

/**
 * struct pmoled_window - a rectangle of RAM, with all four edges included
 * @x1: first cell
 * @x2: last cell
 * @y1: first line
 * @y2: last line
 */
struct pmoled_window {
	u8 x1;
	u8 x2;
	u8 y1;
	u8 y2;
};

enum pmoled_mode {
	PMOLED_MODE_UNKNOWN,
	PMOLED_MODE_RUN,	/* a write stays in one line or column, and only its start is set */
	PMOLED_MODE_WINDOW,	/* a write fills a rectangle, and wraps to its origin */
};

/**
 * struct pmoled_addressing - a chip's way of saying where a write goes
 * @runs: it has PMOLED_MODE_RUN
 * @windows: it has PMOLED_MODE_WINDOW
 * @down: a run goes down a column of cells, and not along a line
 * @long_line: choosing a run's line takes two bytes, and not one
 * @always_whole: no write may rely on what the one before left in a register
 */
struct pmoled_addressing {
	bool runs;
	bool windows;
	bool down;
	bool long_line;
	bool always_whole;
};

#define PMOLED_STEP_RUN_LINE	BIT(0)	/* one command byte, or two; with @down, the column */
#define PMOLED_STEP_RUN_START	BIT(1)	/* two: both nibbles, always */
#define PMOLED_STEP_COLUMNS	BIT(2)	/* three */
#define PMOLED_STEP_LINES	BIT(3)	/* three */
#define PMOLED_STEP_WINDOW_MODE	BIT(4)	/* two */
#define PMOLED_STEP_RUN_MODE	BIT(5)	/* five, from PMOLED_MODE_WINDOW */

#define PMOLED_MAX_STEP_BYTES	10

/* A write of this many cells is too much to stake on an address that was sent earlier. */
#define PMOLED_LARGE_CELLS	128

/**
 * struct pmoled_address - what the last write left in the address registers
 * @mode: the mode that it used
 * @known: @last may be relied on; never so for the first write of an update
 * @last: its window
 */
struct pmoled_address {
	enum pmoled_mode mode;
	bool known;
	struct pmoled_window last;
};

static inline unsigned int pmoled_window_cells(struct pmoled_window win)
{
	return (win.x2 - win.x1 + 1) * (win.y2 - win.y1 + 1);
}

/* The steps from mode @from to mode @to. Only a window's sets the mode from scratch. */
static inline unsigned int pmoled_mode_steps(const struct pmoled_addressing *how,
					     enum pmoled_mode from, enum pmoled_mode to)
{
	if (from == to || !how->runs || !how->windows)
		return 0;

	return (from == PMOLED_MODE_WINDOW ? 0 : PMOLED_STEP_WINDOW_MODE) |
	       (to == PMOLED_MODE_RUN ? PMOLED_STEP_RUN_MODE : 0);
}

/**
 * pmoled_address_move - address a window, and note that it has been filled
 * @address: the address registers
 * @how: the chip's way
 * @mode: the mode to write in
 * @win: what to write
 *
 * Return: the PMOLED_STEP_* that must be sent ahead of the data.
 */
static inline unsigned int pmoled_address_move(struct pmoled_address *address,
					       const struct pmoled_addressing *how,
					       enum pmoled_mode mode, struct pmoled_window win)
{
	unsigned int steps = pmoled_mode_steps(how, address->mode, mode);
	bool known = address->known && pmoled_window_cells(win) < PMOLED_LARGE_CELLS;
	struct pmoled_window last = address->last;

	if (mode == PMOLED_MODE_WINDOW) {
		if (!known || win.x1 != last.x1 || win.x2 != last.x2)
			steps |= PMOLED_STEP_COLUMNS;
		if (!known || win.y1 != last.y1 || win.y2 != last.y2)
			steps |= PMOLED_STEP_LINES;
	} else {
		steps |= PMOLED_STEP_RUN_START;
		if (!known || (how->down ? win.x1 != last.x1 : win.y1 != last.y1))
			steps |= PMOLED_STEP_RUN_LINE;
	}

	*address = (struct pmoled_address){ mode, !how->always_whole, win };

	return steps;
}

static inline unsigned int pmoled_step_bytes(const struct pmoled_addressing *how,
					     unsigned int steps)
{
	return (steps & PMOLED_STEP_RUN_LINE ? 1 + how->long_line : 0) +
	       (steps & PMOLED_STEP_RUN_START ? 2 : 0) +
	       (steps & PMOLED_STEP_COLUMNS ? 3 : 0) + (steps & PMOLED_STEP_LINES ? 3 : 0) +
	       (steps & PMOLED_STEP_WINDOW_MODE ? 2 : 0) + (steps & PMOLED_STEP_RUN_MODE ? 5 : 0);
}

#endif
