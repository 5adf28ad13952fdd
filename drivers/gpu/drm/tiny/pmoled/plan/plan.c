// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing an update: where the picture goes in RAM, and how its changes are covered
 *
 * The searches and covers only propose. Each proposal is priced here as it would
 * be sent, and the cheapest is kept.
 */

#include <linux/kernel.h>

#include "plan/plan.h"

#define FEW_LINES	8

/* A grain that is weaker than this does not decide between bands and strips. */
#define FEW_RUNS	24

/* Windows that may compete for each place. It bounds the work on scattered changes. */
#define ROUTE_CHOICES	20

static void pmoled_grid_layout(struct pmoled_grid *grid, unsigned int count, unsigned int length)
{
	grid->count = count;
	grid->length = length;
	grid->stride = BITS_TO_LONGS(length);
}

/* Count the runs of set bits along the slices, and through them. */
static void pmoled_grid_runs(const struct pmoled_grid *grid, unsigned int *along,
			     unsigned int *through)
{
	unsigned int i, stride = grid->stride;

	for (i = 0; i < grid->count * stride; i++) {
		unsigned long word = grid->bits[i];

		if (!word)
			continue;
		*along += hweight_long(word & ~(word << 1));
		*through += hweight_long(word & ~(i < stride ? 0 : grid->bits[i - stride]));
	}
}

static size_t pmoled_plan_scratch_size(const struct pmoled_planner *p)
{
	return round_up(pmoled_grid_size(&p->dirty) + pmoled_grid_size(&p->strips) +
			max(p->dirty.count, p->strips.count) * sizeof(*p->bands), 8);
}

/**
 * pmoled_plan_size - the memory that a planner works in
 * @p: as pmoled_plan_layout() left it
 *
 * Return: its size in bytes.
 */
size_t pmoled_plan_size(const struct pmoled_planner *p)
{
	return pmoled_ram_size(&p->ram) + pmoled_plan_scratch_size(p);
}

/**
 * pmoled_plan_layout - work out the shape of a planner
 * @p: the planner
 * @shape: the RAM
 *
 * Return: the bytes that pmoled_plan_place() needs.
 */
size_t pmoled_plan_layout(struct pmoled_planner *p, const struct pmoled_shape *shape)
{
	pmoled_ram_layout(&p->ram, shape);
	pmoled_grid_layout(&p->dirty, p->ram.lines, shape->cells);

	/* Across a few lines, strips find nothing that bands do not. */
	pmoled_grid_layout(&p->strips, p->ram.lines > FEW_LINES ? shape->cells : 0, p->ram.lines);

	return pmoled_plan_size(p);
}

/**
 * pmoled_plan_place - give a planner its memory
 * @p: as pmoled_plan_layout() left it
 * @memory: zeroed, and aligned to 8 bytes
 */
void pmoled_plan_place(struct pmoled_planner *p, void *memory)
{
	p->dirty.bits = memory;
	p->strips.bits = memory + pmoled_grid_size(&p->dirty);
	p->bands = (void *)p->strips.bits + pmoled_grid_size(&p->strips);
	p->best = &p->plans[0];
	p->trial = &p->plans[1];
	pmoled_ram_place(&p->ram, memory + pmoled_plan_scratch_size(p));
}

static unsigned int pmoled_plan_move_cost(const struct pmoled_planner *p, unsigned int origin)
{
	return origin == p->ram.origin ? 0 : p->costs.start_line;
}

/* Order and price the trial, and keep it if it is the best so far. */
static void pmoled_plan_route(struct pmoled_planner *p, unsigned int origin, unsigned int choices)
{
	struct pmoled_plan *plan = p->trial;

	if (plan->count > PMOLED_MAX_WINDOWS)
		return;

	plan->origin = origin;
	plan->cost = pmoled_plan_move_cost(p, origin) + pmoled_route(p, choices);
	if (plan->cost < p->best->cost)
		swap(p->best, p->trial);
}

static void pmoled_plan_weigh(struct pmoled_planner *p, unsigned int origin)
{
	pmoled_plan_route(p, origin, 1);
}

/* Try to cover the @cells cells of @p->dirty, skipping covers that cannot win. */
static void pmoled_plan_cover(struct pmoled_planner *p, unsigned int origin, unsigned int cells)
{
	unsigned int floor = pmoled_plan_move_cost(p, origin) + cells * p->costs.cell;
	unsigned int across = 0, down = 0;

	if (!cells) {
		p->trial->count = 0;
		pmoled_plan_weigh(p, origin);
		return;
	}

	/* The first window is addressed in full. */
	floor += min(p->costs.setup[p->addressing.runs ? 3 : 6], p->costs.setup[6]);
	if (p->addressing.windows && floor < p->best->cost) {
		pmoled_cover_box(p, origin);
		pmoled_plan_weigh(p, origin);
	}

	if (p->addressing.runs && floor < p->best->cost) {
		pmoled_cover_runs(p);
		pmoled_plan_weigh(p, origin);
	}

	/* What follows can only gain by using a second window. */
	floor += p->costs.setup[3];
	if (!p->addressing.windows || floor >= p->best->cost)
		return;

	/* Cutting along the grain of the changes is both the better way and the quicker. */
	if (p->strips.count)
		pmoled_grid_runs(&p->dirty, &across, &down);

	if (across <= down + FEW_RUNS) {
		pmoled_cover_bands(p);
		pmoled_plan_weigh(p, origin);
	}

	if (p->strips.count && down <= across + FEW_RUNS) {
		pmoled_cover_strips(p);
		pmoled_plan_weigh(p, origin);
	}
}

/**
 * pmoled_plan_changes - plan the update from the shown image to the wanted one
 * @p: the planner
 * @may_move: the start line may be used
 *
 * Return: the plan, valid until the next one is made.
 */
const struct pmoled_plan *pmoled_plan_changes(struct pmoled_planner *p, bool may_move)
{
	const struct pmoled_ram *ram = &p->ram;
	unsigned int cells = pmoled_ram_diff(ram, ram->origin, &p->dirty);
	unsigned int floor = cells * p->costs.cell, moved = ram->origin, left;

	p->best->cost = UINT_MAX;

	if (may_move && cells && floor + p->costs.setup[6] > p->costs.start_line)
		moved = pmoled_motion_find(ram, &p->dirty);

	p->up = moved == ram->origin ? 0 : pmoled_scroll_judge(ram, moved, &p->content);
	if (!p->up) {
		pmoled_plan_cover(p, ram->origin, cells);
	} else {
		/* A useless move is not worth covering, and a good one spares covering the rest. */
		left = pmoled_ram_diff(ram, moved, &p->dirty);
		if (left < cells)
			pmoled_plan_cover(p, moved, left);
		if (floor < p->best->cost)
			pmoled_plan_cover(p, ram->origin,
					  pmoled_ram_diff(ram, ram->origin, &p->dirty));
	}

	/* Only the winner is worth the search for a better order. */
	if (p->best->count > 1) {
		*p->trial = *p->best;
		pmoled_plan_route(p, p->best->origin, ROUTE_CHOICES);
	}

	return p->best;
}

/**
 * pmoled_plan_everything - plan to write all of RAM, when nothing is known of the chip
 * @p: the planner
 * @origin: where the picture is to start
 *
 * Return: the plan, valid until the next one is made.
 */
const struct pmoled_plan *pmoled_plan_everything(struct pmoled_planner *p, unsigned int origin)
{
	unsigned int line;

	for (line = 0; line < p->dirty.count; line++) {
		bitmap_zero(pmoled_grid_slice(&p->dirty, line), p->dirty.length);
		bitmap_set(pmoled_grid_slice(&p->dirty, line), 0, p->dirty.length);
	}

	p->mode = PMOLED_MODE_UNKNOWN;
	p->best->cost = UINT_MAX;

	if (p->addressing.windows)
		pmoled_cover_box(p, 0);
	else
		pmoled_cover_runs(p);
	pmoled_plan_weigh(p, origin);

	return p->best;
}

static struct pmoled_window pmoled_window_transposed(struct pmoled_window win)
{
	return (struct pmoled_window){ win.y1, win.y2, win.x1, win.x2 };
}

/* The piece after @last in reading order: an equal part of a line, or if @stack whole lines */
static struct pmoled_window pmoled_plan_cut(struct pmoled_window area,
					    const struct pmoled_window *last, unsigned int cells,
					    bool stack)
{
	unsigned int width = area.x2 - area.x1 + 1, x = area.x1, y = area.y1;
	unsigned int across = DIV_ROUND_UP(width, DIV_ROUND_UP(width, cells));
	unsigned int lines = stack ? max(cells / width, 1U) : 1;

	if (last && last->x2 < area.x2) {
		x = last->x2 + 1;
		y = last->y1;
	} else if (last) {
		y = last->y2 + 1;
	}

	return (struct pmoled_window){ x, min_t(unsigned int, x + across - 1, area.x2),
				       y, min_t(unsigned int, y + lines - 1, area.y2) };
}

/**
 * pmoled_plan_piece - cut the next piece off a part of RAM, for writing it a little at a time
 * @p: the planner
 * @area: that part
 * @last: the piece before, or NULL; none follows the one that has @area's last cell
 * @cells: the most that it should have
 *
 * Return: a window that can be written in any of the chip's modes.
 */
struct pmoled_window pmoled_plan_piece(const struct pmoled_planner *p, struct pmoled_window area,
				       const struct pmoled_window *last, unsigned int cells)
{
	struct pmoled_window piece;

	if (!p->addressing.down)
		return pmoled_plan_cut(area, last, cells, !p->addressing.runs);

	if (last)
		piece = pmoled_window_transposed(*last);
	piece = pmoled_plan_cut(pmoled_window_transposed(area), last ? &piece : NULL, cells, false);

	return pmoled_window_transposed(piece);
}
