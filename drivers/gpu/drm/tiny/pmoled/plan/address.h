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
	PMOLED_MODE_RUN,	/* a write stays in one line, and only its start is set */
	PMOLED_MODE_WINDOW,	/* a write fills a rectangle, and wraps to its origin */
};

/**
 * struct pmoled_addressing - a chip's way of saying where a write goes
 * @runs: it has PMOLED_MODE_RUN
 * @windows: it has PMOLED_MODE_WINDOW
 */
struct pmoled_addressing {
	bool runs;
	bool windows;
};

/* One command byte each */
#define PMOLED_STEP_RUN_LINE	BIT(0)
#define PMOLED_STEP_LOW		BIT(1)
#define PMOLED_STEP_HIGH	BIT(2)
/* Three bytes each */
#define PMOLED_STEP_COLUMNS	BIT(3)
#define PMOLED_STEP_LINES	BIT(4)
/* Two bytes, and five */
#define PMOLED_STEP_WINDOW_MODE	BIT(5)
#define PMOLED_STEP_RUN_MODE	BIT(6)

#define PMOLED_MAX_STEP_BYTES	8

/**
 * struct pmoled_address - what the last write left in the address registers
 * @mode: the mode that it used
 * @last: its window
 */
struct pmoled_address {
	enum pmoled_mode mode;
	struct pmoled_window last;
};

/**
 * pmoled_address_move - address a window, and note that it has been filled
 * @address: the address registers
 * @mode: the mode to write in
 * @win: what to write
 * @columns: cells in a line of RAM
 *
 * Return: the PMOLED_STEP_* that must be sent ahead of the data.
 */
static inline unsigned int pmoled_address_move(struct pmoled_address *address,
					       enum pmoled_mode mode, struct pmoled_window win,
					       unsigned int columns)
{
	struct pmoled_window last = address->last;
	bool known = address->mode == mode;
	unsigned int steps = 0, differ;

	if (mode == PMOLED_MODE_WINDOW) {
		if (!known)
			steps |= PMOLED_STEP_WINDOW_MODE;
		if (!known || win.x1 != last.x1 || win.x2 != last.x2)
			steps |= PMOLED_STEP_COLUMNS;
		if (!known || win.y1 != last.y1 || win.y2 != last.y2)
			steps |= PMOLED_STEP_LINES;
	} else {
		/*
		 * The datasheets do not say whether a nibble that is not sent
		 * comes from the last start or from the running pointer, nor
		 * where the pointer goes after the last column.
		 */
		differ = (win.x1 ^ last.x1) | (win.x1 ^ (last.x2 + 1));
		if (!known || last.x2 + 1 >= columns)
			differ = 0xff;

		if (address->mode == PMOLED_MODE_WINDOW)
			steps |= PMOLED_STEP_RUN_MODE;
		if (!known || win.y1 != last.y1)
			steps |= PMOLED_STEP_RUN_LINE;
		if (differ & 0x0f)
			steps |= PMOLED_STEP_LOW;
		if (differ & 0xf0)
			steps |= PMOLED_STEP_HIGH;
	}

	address->mode = mode;
	address->last = win;

	return steps;
}

static inline unsigned int pmoled_step_bytes(unsigned int steps)
{
	return !!(steps & PMOLED_STEP_RUN_LINE) + !!(steps & PMOLED_STEP_LOW) +
	       !!(steps & PMOLED_STEP_HIGH) +
	       (steps & PMOLED_STEP_COLUMNS ? 3 : 0) + (steps & PMOLED_STEP_LINES ? 3 : 0) +
	       (steps & PMOLED_STEP_WINDOW_MODE ? 2 : 0) + (steps & PMOLED_STEP_RUN_MODE ? 5 : 0);
}

#endif
