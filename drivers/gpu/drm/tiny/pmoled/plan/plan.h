/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The cheapest way from what the chip holds to what is wanted
 */

#ifndef PMOLED_PLAN_H
#define PMOLED_PLAN_H

#include "plan/address.h"
#include "plan/ram.h"

#define PMOLED_MAX_WINDOWS	96

/**
 * struct pmoled_costs - bus time, in any one unit
 * @cell: for a cell of pixel data
 * @setup: for starting a write, by the number of address bytes ahead of it
 * @start_line: for moving the start line
 */
struct pmoled_costs {
	unsigned int cell;
	unsigned int setup[PMOLED_MAX_STEP_BYTES + 1];
	unsigned int start_line;
};

/**
 * struct pmoled_plan - one update
 * @origin: where in RAM the picture starts afterwards
 * @mode: how the windows are addressed
 * @cost: of the whole update
 * @count: length of @windows
 * @windows: what to write
 */
struct pmoled_plan {
	unsigned int origin;
	enum pmoled_mode mode;
	unsigned int cost;
	unsigned int count;
	struct pmoled_window windows[PMOLED_MAX_WINDOWS];
};

/**
 * struct pmoled_band - a step in the search for the best cuts across a grid
 * @cost: least cost of everything up to and including this run of slices
 * @first: first slice of the run
 * @last: last slice of the run
 * @from: the run that starts the last band of that solution
 */
struct pmoled_band {
	unsigned int cost;
	u8 first;
	u8 last;
	u8 from;
};

/**
 * struct pmoled_planner - all that planning works on
 * @ram: the images
 * @costs: the bus
 * @mode: the one that the chip is in; whoever sends a plan changes it
 * @addressing: the modes that may be used
 * @home: the origin at which the start line is 0
 * @content: of the wanted picture
 * @up: if the last plan of changes has a new origin, the rows by which the picture goes up
 * @dirty: changed cells, by line
 * @strips: changed cells, by column; empty where they are not worth trying
 * @bands: room for one entry for each slice of either grid
 * @best: the cheapest plan so far
 * @trial: the plan that is being made
 * @plans: storage for those two
 */
struct pmoled_planner {
	struct pmoled_ram ram;
	struct pmoled_costs costs;
	enum pmoled_mode mode;
	struct pmoled_addressing addressing;
	unsigned int home;
	struct pmoled_content content;
	int up;

	struct pmoled_grid dirty;
	struct pmoled_grid strips;
	struct pmoled_band *bands;
	struct pmoled_plan *best;
	struct pmoled_plan *trial;
	struct pmoled_plan plans[2];
};

/* The start line that brings the shown image's origin into view */
static inline unsigned int pmoled_plan_start_line(const struct pmoled_planner *p)
{
	return pmoled_ram_row(&p->ram, p->ram.origin, p->home);
}

size_t pmoled_plan_layout(struct pmoled_planner *p, const struct pmoled_shape *shape);
size_t pmoled_plan_size(const struct pmoled_planner *p);
void pmoled_plan_place(struct pmoled_planner *p, void *memory);
const struct pmoled_plan *pmoled_plan_changes(struct pmoled_planner *p, bool may_move);
const struct pmoled_plan *pmoled_plan_everything(struct pmoled_planner *p, unsigned int origin);
struct pmoled_window pmoled_plan_piece(const struct pmoled_planner *p, struct pmoled_window area,
				       const struct pmoled_window *last, unsigned int cells);

/* Ways to cover the dirty cells, for plan.c to choose among; each fills @p->trial. */
void pmoled_cover_box(struct pmoled_planner *p, unsigned int origin);
void pmoled_cover_runs(struct pmoled_planner *p);
void pmoled_cover_bands(struct pmoled_planner *p);
void pmoled_cover_strips(struct pmoled_planner *p);

unsigned int pmoled_route(struct pmoled_planner *p, unsigned int choices);

#endif
