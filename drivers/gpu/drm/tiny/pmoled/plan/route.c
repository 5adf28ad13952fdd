// SPDX-License-Identifier: GPL-2.0-only
/*
 * Putting a plan's windows in order, and pricing it
 *
 * The first window is addressed in full. After it, an address register that
 * already holds the right value is not sent, so each window is followed by the
 * one that is cheapest to reach from it.
 */

#include <linux/kernel.h>

#include "plan/plan.h"

static unsigned int pmoled_route_data(const struct pmoled_planner *p, struct pmoled_window win)
{
	return pmoled_window_cells(win) * p->costs.cell;
}

/* The cost of writing @win next */
static __always_inline unsigned int
pmoled_route_price(const struct pmoled_planner *p, struct pmoled_address address,
		   struct pmoled_window win)
{
	unsigned int steps = pmoled_address_move(&address, &p->addressing, p->trial->mode, win);

	return p->costs.setup[pmoled_step_bytes(&p->addressing, steps)] + pmoled_route_data(p, win);
}

/* Make @win into @grown, if that contains it and costs no more than @least. */
static __always_inline void
pmoled_route_grow(const struct pmoled_planner *p, struct pmoled_address address,
		  struct pmoled_window *win, struct pmoled_window grown, unsigned int *least)
{
	unsigned int cost;

	if (grown.x1 > win->x1 || grown.x2 < win->x2 || grown.y1 > win->y1 || grown.y2 < win->y2)
		return;

	cost = pmoled_route_price(p, address, grown);
	if (cost <= *least) {
		*least = cost;
		*win = grown;
	}
}

/*
 * The cost of writing @win next, less that of its own cells, which any order needs.
 * It grows to an axis of the last window where that is cheaper than setting it.
 */
static unsigned int pmoled_route_reach(const struct pmoled_planner *p,
				       struct pmoled_address address, struct pmoled_window *win)
{
	unsigned int data = pmoled_route_data(p, *win), cost = pmoled_route_price(p, address, *win);
	struct pmoled_window last = address.last, grown;

	if (address.known && p->trial->mode == PMOLED_MODE_WINDOW) {
		grown = (struct pmoled_window){ win->x1, win->x2, last.y1, last.y2 };
		pmoled_route_grow(p, address, win, grown, &cost);
		grown = (struct pmoled_window){ last.x1, last.x2, win->y1, win->y2 };
		pmoled_route_grow(p, address, win, grown, &cost);
	}

	return cost - data;
}

/**
 * pmoled_route - order the windows of the trial plan
 * @p: the planner
 * @choices: windows to consider for each place; 1 keeps their order
 *
 * Return: the cost of writing them.
 */
unsigned int pmoled_route(struct pmoled_planner *p, unsigned int choices)
{
	unsigned int i, j, best, cost, least, total = 0, count = p->trial->count;
	struct pmoled_window *windows = p->trial->windows, win, next;
	struct pmoled_address address = { .mode = p->mode };
	/* Two windows differ in at least one axis, and two runs in their start. */
	unsigned int floor = p->costs.setup[p->trial->mode == PMOLED_MODE_WINDOW ? 3 : 2];

	for (i = 0; i < count; i++) {
		best = i;
		next = windows[i];
		least = pmoled_route_reach(p, address, &next);

		for (j = i + 1; j < min(count, i + choices) && least > floor; j++) {
			win = windows[j];
			cost = pmoled_route_reach(p, address, &win);
			if (cost < least) {
				least = cost;
				best = j;
				next = win;
			}
		}

		total += least + pmoled_route_data(p, windows[best]);
		memmove(&windows[i + 1], &windows[i], (best - i) * sizeof(*windows));
		windows[i] = next;
		pmoled_address_move(&address, &p->addressing, p->trial->mode, next);
	}

	return total;
}
