// SPDX-License-Identifier: GPL-2.0-only
/*
 * Putting a plan's windows in order, and pricing it
 *
 * An address register that already holds the right value is not sent. So each
 * window is followed by the one that is cheapest to reach from it, and the
 * first is the one nearest to where the last update ended.
 */

#include <linux/kernel.h>

#include "pmoled_plan.h"

static unsigned int pmoled_route_cells(struct pmoled_window win)
{
	return (win.x2 - win.x1 + 1) * (win.y2 - win.y1 + 1);
}

/* The cost of writing @win next, less that of the @cells cells that any order needs */
static unsigned int pmoled_route_price(const struct pmoled_planner *p, struct pmoled_cursor cursor,
				       struct pmoled_window win, unsigned int cells)
{
	unsigned int steps = pmoled_cursor_move(&cursor, p->trial->mode, win, p->ram.cells);

	return p->costs.setup[pmoled_step_bytes(steps)] +
	       (pmoled_route_cells(win) - cells) * p->costs.cell;
}

/* The cost of reaching @win, which grows to an axis of the last window if that is cheaper */
static unsigned int pmoled_route_reach(const struct pmoled_planner *p, struct pmoled_cursor cursor,
				       struct pmoled_window *win)
{
	unsigned int cells = pmoled_route_cells(*win), cost, least;
	struct pmoled_window last = cursor.last, grown;

	least = pmoled_route_price(p, cursor, *win, cells);
	if (cursor.mode != PMOLED_MODE_WINDOW || p->trial->mode != PMOLED_MODE_WINDOW)
		return least;

	if (last.y1 <= win->y1 && last.y2 >= win->y2) {
		grown = (struct pmoled_window){ win->x1, win->x2, last.y1, last.y2 };
		cost = pmoled_route_price(p, cursor, grown, cells);
		if (cost <= least) {
			least = cost;
			*win = grown;
		}
	}

	if (last.x1 <= win->x1 && last.x2 >= win->x2) {
		grown = (struct pmoled_window){ last.x1, last.x2, win->y1, win->y2 };
		cost = pmoled_route_price(p, cursor, grown, cells);
		if (cost <= least) {
			least = cost;
			*win = grown;
		}
	}

	return least;
}

/**
 * pmoled_route - order the windows of the trial plan
 * @p: the planner
 * @choices: windows to consider for each place; 1 keeps their order
 *
 * Return: the cost of writing them, from the address registers as they stand.
 */
unsigned int pmoled_route(struct pmoled_planner *p, unsigned int choices)
{
	unsigned int i, j, best, cost, least, total = 0, count = p->trial->count;
	struct pmoled_window *windows = p->trial->windows, win, next;
	struct pmoled_cursor cursor = p->cursor;

	for (i = 0; i < count; i++) {
		best = i;
		next = windows[i];
		least = pmoled_route_reach(p, cursor, &next);

		for (j = i + 1; j < min(count, i + choices); j++) {
			win = windows[j];
			cost = pmoled_route_reach(p, cursor, &win);
			if (cost < least) {
				least = cost;
				best = j;
				next = win;
			}
		}

		total += least + pmoled_route_cells(windows[best]) * p->costs.cell;
		memmove(&windows[i + 1], &windows[i], (best - i) * sizeof(*windows));
		windows[i] = next;
		pmoled_cursor_move(&cursor, p->trial->mode, next, p->ram.cells);
	}

	return total;
}
