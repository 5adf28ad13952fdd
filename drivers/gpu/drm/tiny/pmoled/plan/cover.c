// SPDX-License-Identifier: GPL-2.0-only
/*
 * Covering dirty cells with windows
 *
 * A window costs its addressing and a clean cell costs its bytes, so a gap is
 * worth bridging when it is cheaper than one more window.
 */

#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "plan/plan.h"

/* Runs of slices that a band may span. It bounds the work on scattered changes. */
#define MAX_BAND_RUNS	12

/* Address bytes for a window that keeps one axis of the last, and for one that keeps none */
#define ONE_AXIS	3
#define BOTH_AXES	6

static void pmoled_cover_start(struct pmoled_plan *plan, enum pmoled_mode mode)
{
	plan->mode = mode;
	plan->count = 0;
}

/* The count goes on past the end, for the caller to see that the plan did not fit. */
static void pmoled_cover_add(struct pmoled_plan *plan, u8 x1, u8 x2, u8 y1, u8 y2)
{
	if (plan->count < PMOLED_MAX_WINDOWS)
		plan->windows[plan->count] = (struct pmoled_window){ x1, x2, y1, y2 };
	plan->count++;
}

/*
 * These bitmaps are a few words long and these are the innermost loops, so calls
 * to find_next_bit() and bitmap_or() would take most of the time.
 */
static __always_inline unsigned int pmoled_cover_next(const unsigned long *bits,
						      unsigned int length, unsigned int from,
						      unsigned long invert)
{
	unsigned long word;

	for (; from < length; from = round_down(from, BITS_PER_LONG) + BITS_PER_LONG) {
		word = (bits[BIT_WORD(from)] ^ invert) >> from % BITS_PER_LONG;
		if (word)
			return from + __ffs(word);
	}

	return length;
}

static __always_inline bool pmoled_cover_merge(unsigned long *sum, const struct pmoled_grid *grid,
					       unsigned int slice)
{
	const unsigned long *bits = pmoled_grid_slice(grid, slice);
	unsigned long any = 0;
	unsigned int i;

	for (i = 0; i < grid->stride; i++) {
		sum[i] |= bits[i];
		any |= bits[i];
	}

	return any;
}

/* One window round the dirty cells of lines @first to @end - 1, if there are any */
static void pmoled_cover_lines(struct pmoled_planner *p, unsigned int first, unsigned int end)
{
	unsigned int line, y1 = UINT_MAX, y2 = 0;
	DECLARE_BITMAP(sum, PMOLED_MAX_CELLS) = {};

	for (line = first; line < end; line++) {
		if (pmoled_cover_merge(sum, &p->dirty, line)) {
			y1 = min(y1, line);
			y2 = line;
		}
	}

	if (y1 <= y2)
		pmoled_cover_add(p->trial, find_first_bit(sum, p->dirty.length),
				 find_last_bit(sum, p->dirty.length), y1, y2);
}

/**
 * pmoled_cover_box - one window around everything, or two if that spares the hidden rows
 * @p: the planner
 * @origin: where the picture starts
 */
void pmoled_cover_box(struct pmoled_planner *p, unsigned int origin)
{
	const struct pmoled_ram *ram = &p->ram;
	unsigned int top = ram->height < ram->rows ? origin / ram->cell_height : 0;

	pmoled_cover_start(p->trial, PMOLED_MODE_WINDOW);
	pmoled_cover_lines(p, top, ram->lines);
	pmoled_cover_lines(p, 0, top);
}

/* Fill @p->strips from @p->dirty. */
static void pmoled_cover_transpose(struct pmoled_planner *p)
{
	unsigned int line, i;
	unsigned long word;

	memset(p->strips.bits, 0, pmoled_grid_size(&p->strips));
	for (line = 0; line < p->dirty.count; line++)
		for (i = 0; i < p->dirty.stride; i++)
			for (word = pmoled_grid_slice(&p->dirty, line)[i]; word; word &= word - 1)
				__set_bit(line, pmoled_grid_slice(&p->strips,
								  i * BITS_PER_LONG + __ffs(word)));
}

/* Add the window that has bits @from to @to of slices @first to @last of @grid. */
static void pmoled_cover_add_slices(const struct pmoled_planner *p, const struct pmoled_grid *grid,
				    struct pmoled_plan *plan, u8 from, u8 to, u8 first, u8 last)
{
	if (grid == &p->dirty)
		pmoled_cover_add(plan, from, to, first, last);
	else
		pmoled_cover_add(plan, first, last, from, to);
}

/* @setup is what each further run costs. */
static void pmoled_cover_slice(struct pmoled_planner *p, const struct pmoled_grid *grid,
			       unsigned int slice, unsigned int setup)
{
	const unsigned long *bits = pmoled_grid_slice(grid, slice);
	unsigned int start, end, from = 0, to = 0;
	bool open = false;

	for_each_set_bitrange(start, end, bits, grid->length) {
		if (open && (start - to - 1) * p->costs.cell > setup) {
			pmoled_cover_add_slices(p, grid, p->trial, from, to, slice, slice);
			open = false;
		}
		if (!open)
			from = start;
		to = end - 1;
		open = true;
	}

	if (open)
		pmoled_cover_add_slices(p, grid, p->trial, from, to, slice, slice);
}

/**
 * pmoled_cover_runs - writes that each stay in one line, or in one column
 * @p: the planner
 *
 * This plan always fits, as some chips have no other mode.
 */
void pmoled_cover_runs(struct pmoled_planner *p)
{
	const struct pmoled_addressing *how = &p->addressing;
	const struct pmoled_grid *grid = how->down ? &p->strips : &p->dirty;
	unsigned int steps = PMOLED_STEP_RUN_START | (how->always_whole ? PMOLED_STEP_RUN_LINE : 0);
	unsigned int setup = p->costs.setup[pmoled_step_bytes(how, steps)], slice, bias = 0;

	if (how->down)
		pmoled_cover_transpose(p);

	do {
		pmoled_cover_start(p->trial, PMOLED_MODE_RUN);
		for (slice = 0; slice < grid->count; slice++)
			pmoled_cover_slice(p, grid, slice, setup + bias);
		bias = 2 * bias + p->costs.cell;
	} while (p->trial->count > PMOLED_MAX_WINDOWS);
}

/* The cost of addressing one more window of a band */
static unsigned int pmoled_cover_next_cost(const struct pmoled_planner *p)
{
	return p->costs.setup[p->addressing.always_whole ? BOTH_AXES : ONE_AXIS];
}

/*
 * Price the band of slices @first to @last, whose bits add up to @sum, and
 * add its windows to @plan if there is one. They all share one axis.
 */
static unsigned int pmoled_cover_band(const struct pmoled_planner *p,
				      const struct pmoled_grid *grid, const unsigned long *sum,
				      unsigned int first, unsigned int last,
				      struct pmoled_plan *plan, unsigned int *count)
{
	unsigned int across = (last - first + 1) * p->costs.cell;
	unsigned int setup = pmoled_cover_next_cost(p);
	unsigned int cost = p->costs.setup[BOTH_AXES] - setup, length = grid->length;
	unsigned int start, end, from = pmoled_cover_next(sum, length, 0, 0), to;

	for (*count = 0; from < length; from = start, ++*count) {
		start = from;
		do {
			end = pmoled_cover_next(sum, length, start, ~0UL);
			start = pmoled_cover_next(sum, length, end, 0);
		} while (start < length && (start - end) * across <= setup);

		to = end - 1;
		cost += setup + (end - from) * across;
		if (plan)
			pmoled_cover_add_slices(p, grid, plan, from, to, first, last);
	}

	return cost;
}

/* Gather neighbouring slices that are so alike that no cut between them could matter. */
static unsigned int pmoled_cover_gather(struct pmoled_planner *p, const struct pmoled_grid *grid)
{
	unsigned int slack = p->costs.setup[ONE_AXIS] / p->costs.cell / 4;
	unsigned int i, weight, cells = 0, count = 0;
	DECLARE_BITMAP(sum, PMOLED_MAX_CELLS) = {};
	struct pmoled_band *run = NULL;

	for (i = 0; i < grid->count; i++) {
		if (!pmoled_cover_merge(sum, grid, i)) {
			run = NULL;
			continue;
		}

		weight = bitmap_weight(pmoled_grid_slice(grid, i), grid->length);
		cells += weight;
		if (!run ||
		    bitmap_weight(sum, grid->length) * (i - run->first + 1) > cells + slack) {
			run = &p->bands[count++];
			run->first = i;
			cells = weight;
			bitmap_zero(sum, PMOLED_MAX_CELLS);
			pmoled_cover_merge(sum, grid, i);
		}
		run->last = i;
	}

	return count;
}

/* Cut @grid into the cheapest bands of whole slices, by dynamic programming. */
static void pmoled_cover_grid(struct pmoled_planner *p, const struct pmoled_grid *grid)
{
	struct pmoled_band *runs = p->bands;
	int count = pmoled_cover_gather(p, grid), i, j, slice;
	DECLARE_BITMAP(sum, PMOLED_MAX_CELLS);
	unsigned int cost, windows;

	for (j = 0; j < count; j++) {
		bitmap_zero(sum, PMOLED_MAX_CELLS);
		runs[j].cost = UINT_MAX;

		for (i = j; i >= 0 && i > j - MAX_BAND_RUNS; i--) {
			for (slice = runs[i].first; slice <= runs[i].last; slice++)
				pmoled_cover_merge(sum, grid, slice);

			cost = (i ? runs[i - 1].cost : 0) +
			       pmoled_cover_band(p, grid, sum, runs[i].first, runs[j].last, NULL,
						 &windows);
			if (cost < runs[j].cost) {
				runs[j].cost = cost;
				runs[j].from = i;
			}

			/* A thicker band saves no more than the addressing of this one. */
			if (cost > runs[j].cost + windows * p->costs.setup[BOTH_AXES])
				break;
		}
	}

	pmoled_cover_start(p->trial, PMOLED_MODE_WINDOW);
	for (j = count - 1; j >= 0; j = i - 1) {
		i = runs[j].from;
		bitmap_zero(sum, PMOLED_MAX_CELLS);
		for (slice = runs[i].first; slice <= runs[j].last; slice++)
			pmoled_cover_merge(sum, grid, slice);
		pmoled_cover_band(p, grid, sum, runs[i].first, runs[j].last, p->trial, &windows);
	}
}

/**
 * pmoled_cover_bands - windows in horizontal bands, which suits text
 * @p: the planner
 */
void pmoled_cover_bands(struct pmoled_planner *p)
{
	pmoled_cover_grid(p, &p->dirty);
}

/**
 * pmoled_cover_strips - windows in vertical strips, which suits graphs
 * @p: the planner
 */
void pmoled_cover_strips(struct pmoled_planner *p)
{
	pmoled_cover_transpose(p);
	pmoled_cover_grid(p, &p->strips);
}
