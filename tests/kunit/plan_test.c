// SPDX-License-Identifier: GPL-2.0-only
/*
 * Planning: for any frames and any bus, RAM ends right, at no more than a frame's cost
 */

#include "recorder.h"

struct plan_case {
	const char *name;
	bool pages;
	bool windows;
	unsigned int cells;
	unsigned int height;
	unsigned int rows;	/* of RAM, if not the usual */
};

static const struct plan_case plan_cases[] = {
	{ "ssd1306", true, true, 128, 64 },
	{ "ssd1305_short", true, true, 132, 37 },
	{ "sh1106", true, false, 132, 64 },
	{ "sh1106_short", true, false, 132, 16 },
	{ "ssd1322", false, true, 64, 64 },
	{ "ssd1322_narrow", false, true, 7, 128 },
	{ "ssd1322_wide", false, true, 120, 21 },
	{ "ssd1325", false, true, 32, 64, 80 },
	{ "sh1122", false, false, 64, 64, 64 },
	{ "ssd1363", false, true, 64, 128, 160 },
};

KUNIT_ARRAY_PARAM_DESC(plan, plan_cases, name);

/* A planner, the picture as one number for each cell of each row, and the chip's own RAM */
struct world {
	struct pmoled_planner p;
	struct rnd_state rnd;
	u16 picture[PMOLED_MAX_LINES][PMOLED_MAX_CELLS];
	u8 chip[PMOLED_MAX_LINES][2 * PMOLED_MAX_CELLS];
};

static bool paged(const struct world *w)
{
	return w->p.ram.cell_height > 1;
}

static void random_bus(struct world *w)
{
	struct pmoled_bus bus = {
		.link = { below(&w->rnd, 4), SIZE_MAX, 100 + below(&w->rnd, 5000),
			  below(&w->rnd, 40000) },
		.data_params = !paged(w),
		.size = below(&w->rnd, 2) ? 1 + below(&w->rnd, 64) : 8192,
	};
	unsigned int n;

	w->p.costs.cell = w->p.ram.cell_size * pmoled_bus_byte_cost(&bus);
	w->p.costs.start_line = pmoled_bus_command_cost(&bus);
	for (n = 0; n < ARRAY_SIZE(w->p.costs.setup); n++)
		w->p.costs.setup[n] = pmoled_bus_setup_cost(&bus, n);
}

static void fill(struct world *w, unsigned int x, unsigned int y, unsigned int width,
		 unsigned int height)
{
	unsigned int i;

	for (i = 0; i < width * height; i++)
		w->picture[y + i / width][x + i % width] =
			below(&w->rnd, paged(w) ? 2 : 65536);
}

static void move(struct world *w, int up)
{
	unsigned int rows = abs(up), kept = w->p.ram.height - rows;

	memmove(w->picture[up > 0 ? 0 : rows], w->picture[up > 0 ? rows : 0],
		kept * sizeof(w->picture[0]));
	fill(w, 0, up > 0 ? kept : 0, w->p.ram.cells, rows);
}

static void pack(struct world *w)
{
	const struct pmoled_ram *ram = &w->p.ram;
	unsigned int x, y;

	memset(ram->wanted, 0, pmoled_ram_wanted_size(ram));
	for (y = 0; y < ram->height; y++) {
		if (!paged(w))
			memcpy(ram->wanted + y * ram->pitch, w->picture[y], 2 * ram->cells);
		for (x = 0; paged(w) && x < ram->cells; x++)
			ram->wanted[y / 8 * ram->pitch + x] |= w->picture[y][x] << y % 8;
	}
}

/* Send a plan as the driver would, and look at the result. Returns the cells sent. */
static unsigned int send(struct kunit *test, struct world *w, const struct pmoled_plan *plan)
{
	struct pmoled_ram *ram = &w->p.ram;
	unsigned int i, x, y, row, sent = 0, wrong = 0;

	KUNIT_ASSERT_LE(test, plan->count, PMOLED_MAX_WINDOWS);
	pmoled_ram_commit(ram, plan->origin);

	for (i = 0; i < plan->count; i++) {
		struct pmoled_window win = plan->windows[i];

		KUNIT_ASSERT_TRUE(test, win.x1 <= win.x2 && win.x2 < ram->cells &&
				  win.y1 <= win.y2 && win.y2 < ram->lines);
		KUNIT_ASSERT_TRUE(test, plan->mode == PMOLED_MODE_RUN ?
				  w->p.addressing.runs &&
				  win.y1 == win.y2 : w->p.addressing.windows);
		w->p.mode = plan->mode;

		x = win.x1 * ram->cell_size;
		for (y = win.y1; y <= win.y2; y++, sent += win.x2 - win.x1 + 1)
			memcpy(&w->chip[y][x], ram->shown + y * ram->pitch + x,
			       (win.x2 - win.x1 + 1) * ram->cell_size);
	}

	for (y = 0; y < ram->height; y++) {
		row = (y + plan->origin) % ram->rows;
		if (!paged(w))
			wrong += !!memcmp(w->chip[row], w->picture[y], 2 * ram->cells);
		for (x = 0; paged(w) && x < ram->cells; x++)
			wrong += (w->chip[row / 8][x] >> row % 8 & 1) != w->picture[y][x];
	}
	KUNIT_ASSERT_EQ(test, wrong, 0);

	return sent;
}

static struct world *new_world(struct kunit *test)
{
	const struct plan_case *c = test->param_value;
	struct world *w = kunit_kzalloc(test, sizeof(*w), GFP_KERNEL);
	const struct pmoled_shape shape = {
		c->pages ? 1 : 2, c->pages ? 8 : 1, c->cells, c->rows ?: c->pages ? 64 : 128,
		c->height,
	};
	void *memory;

	KUNIT_ASSERT_NOT_NULL(test, w);
	memory = kunit_kzalloc(test, pmoled_plan_layout(&w->p, &shape), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, memory);
	pmoled_plan_place(&w->p, memory);
	w->p.addressing = (struct pmoled_addressing){ c->pages || !c->windows, c->windows };

	prandom_seed_state(&w->rnd, c->cells * c->height);
	prandom_bytes_state(&w->rnd, w->chip, sizeof(w->chip));
	random_bus(w);
	fill(w, 0, 0, c->cells, c->height);
	pack(w);
	send(test, w, pmoled_plan_everything(&w->p, 0));

	return w;
}

static void change(struct world *w)
{
	unsigned int cells = w->p.ram.cells, height = w->p.ram.height;
	unsigned int x = below(&w->rnd, cells), y = below(&w->rnd, height), dots;

	switch (below(&w->rnd, 6)) {
	case 0:
		move(w, below(&w->rnd, 2 * height - 1) - (height - 1));
		break;
	case 1:
		fill(w, 0, 0, cells, height);
		break;
	case 2:
		for (dots = below(&w->rnd, 600); dots; dots--)
			fill(w, below(&w->rnd, cells), below(&w->rnd, height), 1, 1);
		break;
	default:
		fill(w, x, y, 1 + below(&w->rnd, cells - x), 1 + below(&w->rnd, height - y));
	}
}

static void any_sequence(struct kunit *test)
{
	struct world *w = new_world(test);
	const struct pmoled_costs *costs = &w->p.costs;
	const struct pmoled_plan *plan;
	const struct pmoled_ram *ram = &w->p.ram;
	unsigned int i, lines, frame;

	for (i = 0; i < 250; i++) {
		random_bus(w);
		do
			change(w);
		while (!below(&w->rnd, 3));
		pack(w);

		/* A whole frame where it is, with its addressing, on both sides of RAM's end */
		lines = min(ram->lines, DIV_ROUND_UP(ram->origin % ram->cell_height + ram->height,
						     ram->cell_height));
		frame = lines * ram->cells * costs->cell +
			(w->p.addressing.windows ? costs->setup[8] + costs->setup[6] :
			 lines * costs->setup[3]);
		plan = pmoled_plan_changes(&w->p, true);
		KUNIT_ASSERT_LE(test, plan->cost, frame);
		send(test, w, plan);
		KUNIT_ASSERT_EQ(test, pmoled_plan_changes(&w->p, true)->cost, 0);
	}
}

/* On a bus where addressing is nearly free, the fewest cells are the cheapest. */
static const struct pmoled_costs cheap_addressing = { 64, { 0, 1, 2, 3, 4, 5, 6, 7, 8 }, 1 };

static void any_move_is_found(struct kunit *test)
{
	struct world *w = new_world(test);
	const struct pmoled_ram *ram = &w->p.ram;
	int most = max(ram->height / 2, min(ram->rows - ram->height, ram->height - 1)), up;

	w->p.costs = cheap_addressing;

	for (up = -most; up <= most; up++) {
		move(w, up);
		pack(w);
		KUNIT_ASSERT_LE_MSG(test, send(test, w, pmoled_plan_changes(&w->p, true)),
				    (paged(w) ? (abs(up) + 14) / 8 : abs(up) + 2) * ram->cells,
				    "by %d rows", up);
	}
}

/* However far the rest goes, and wherever the part that stays is */
static void no_move_takes_a_part_along(struct kunit *test)
{
	struct world *w = new_world(test);
	const struct pmoled_ram *ram = &w->p.ram;
	int up, height = ram->height;
	unsigned int y, origin;
	u16 part[32];

	w->p.costs = cheap_addressing;

	for (up = 1 - height; up < height; up++) {
		y = below(&w->rnd, height);
		memcpy(part, w->picture[y], sizeof(part));
		fill(w, 0, y, ram->cells, 1);
		move(w, up);
		memcpy(w->picture[y], part, sizeof(part));
		pack(w);
		origin = ram->origin;
		send(test, w, pmoled_plan_changes(&w->p, true));

		/* Unless all that is new was written out of sight */
		if (2 * abs(up) <= height || abs(up) > ram->rows - height)
			KUNIT_ASSERT_EQ_MSG(test, ram->origin, origin, "by %d, at %u", up, y);
	}
}

/* Whatever the last one left, an update's first window and every large one get both axes. */
static void addresses_are_whole(struct kunit *test)
{
	const struct pmoled_window small = { 0, 1, 0, 0 }, large = { 0, 63, 0, 1 };
	const unsigned int both = PMOLED_STEP_COLUMNS | PMOLED_STEP_LINES;
	struct pmoled_address address = { PMOLED_MODE_WINDOW, .last = small };
	const struct pmoled_addressing how = { .windows = true };

	KUNIT_EXPECT_EQ(test, pmoled_address_move(&address, &how, address.mode, small), both);
	KUNIT_EXPECT_EQ(test, pmoled_address_move(&address, &how, address.mode, small), 0);
	KUNIT_EXPECT_EQ(test, pmoled_address_move(&address, &how, address.mode, large), both);
	KUNIT_EXPECT_EQ(test, pmoled_address_move(&address, &how, address.mode, large), both);
}

/* One clean cell costs less than the three bytes that would leave it out of the second window. */
static void a_window_grows_if_that_is_cheaper(struct kunit *test)
{
	struct pmoled_plan *plan = kunit_kzalloc(test, sizeof(*plan), GFP_KERNEL);
	struct pmoled_planner *p = kunit_kzalloc(test, sizeof(*p), GFP_KERNEL);

	KUNIT_ASSERT_TRUE(test, p && plan);
	p->costs = (struct pmoled_costs){ 1, { 0, 1, 2, 3, 4, 5, 6, 7, 8 }, 1 };
	p->addressing.windows = true;
	p->trial = plan;
	plan->mode = PMOLED_MODE_WINDOW;
	plan->windows[plan->count++] = (struct pmoled_window){ 0, 1, 0, 0 };
	plan->windows[plan->count++] = (struct pmoled_window){ 0, 0, 5, 5 };

	KUNIT_EXPECT_EQ(test, pmoled_route(p, 1), 6 + 2 + 3 + 2);
	KUNIT_EXPECT_EQ(test, plan->windows[1].x2, 1);
}

/* Pieces of any size write all of a part of RAM, each cell once. */
static void pieces_cover_ram(struct kunit *test)
{
	struct world *w = new_world(test);
	const struct pmoled_ram *ram = &w->p.ram;
	struct pmoled_window win, area = { 0, ram->cells - 1, 0, ram->lines - 1 };
	unsigned int cells, total;

	for (cells = 8; cells <= 256; cells += 31) {
		win = pmoled_plan_piece(&w->p, area, NULL, cells);
		memset(w->chip, 0, sizeof(w->chip));
		for (total = 0; ; win = pmoled_plan_piece(&w->p, area, &win, cells)) {
			KUNIT_ASSERT_LE(test, pmoled_window_cells(win), cells);
			KUNIT_ASSERT_TRUE(test, win.x2 <= area.x2 && win.y1 >= area.y1 &&
					  win.y2 <= area.y2);
			KUNIT_ASSERT_EQ(test, w->chip[win.y1][win.x1]++, 0);
			total += pmoled_window_cells(win);
			if (win.x2 == area.x2 && win.y2 == area.y2)
				break;
		}
		KUNIT_EXPECT_EQ(test, total, pmoled_window_cells(area));

		area.y1 = below(&w->rnd, ram->lines);
		area.y2 = area.y1 + below(&w->rnd, ram->lines - area.y1);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(any_sequence, plan_gen_params),
	KUNIT_CASE_PARAM(any_move_is_found, plan_gen_params),
	KUNIT_CASE_PARAM(no_move_takes_a_part_along, plan_gen_params),
	KUNIT_CASE_PARAM(pieces_cover_ram, plan_gen_params),
	KUNIT_CASE(addresses_are_whole),
	KUNIT_CASE(a_window_grows_if_that_is_cheaper),
	{ }
};

static struct kunit_suite plan_suite = { .name = "pmoled_plan", .test_cases = cases };
kunit_test_suite(plan_suite);
