// SPDX-License-Identifier: GPL-2.0-only
/* From RAM and registers, through the bonding, to what is seen */

#include "internal.h"

/* The pad that a logical COM comes out on */
static int com_pad(int com, int rows, bool alternate, bool swap_sides)
{
	int pad = alternate ? com / 2 + (com & 1) * rows / 2 : com;

	return swap_sides ? (pad + rows / 2) % rows : pad;
}

/* The RAM row that row @y of the glass shows, or -1 if it is not driven */
static int ram_row(const struct model *m, int y)
{
	const struct model_glass *g = &m->glass;
	const struct model_view *v = &m->view;
	int rows = m->chip->rows, bonded = (g->first_com + g->height - 1 - y) % rows;
	bool gray = m->chip->gray;
	int pad = com_pad(bonded, rows, gray ? g->split_com : g->com_pins & 0x10,
			  !gray && (g->com_pins & 0x20));
	int com = 0, slot;

	while (com_pad(com, rows, gray ? v->split_com : v->com_pins & 0x10,
		       !gray && (v->com_pins & 0x20)) != pad)
		com++;

	slot = ((v->reversed ? v->multiplex - 1 - com : com) + v->offset + rows) % rows;
	if (slot >= v->multiplex)
		return -1;
	if (v->partial && (slot < v->partial_first || slot > v->partial_last))
		return -1;

	/* Only the scroll area moves. */
	slot = (v->zoom ? slot / 2 : slot) - m->scroll.top;
	if (slot >= 0 && slot < m->scroll.area)
		slot = (slot + v->start_line + m->scroll.risen) % m->scroll.area;

	return (slot + m->scroll.top) % rows;
}

/* The first segment that column @x of the glass is bonded to */
static int segment_of(const struct model *m, int x)
{
	const struct model_glass *g = &m->glass;
	int place = g->column + (g->mirrored ? g->width - 1 - x : x) * g->segments;

	return m->chip->gray ? place : m->chip->segments - place - g->segments;
}

/* A bit for each CELL_* that can be seen */
static unsigned long visible_history(const struct model *m)
{
	const struct model_glass *g = &m->glass;
	int left = segment_of(m, 0), right = segment_of(m, g->width - 1);
	int first = left < right ? left : right;
	unsigned long kinds = 0;

	for (int y = 0; y < g->height; y++) {
		int row = ram_row(m, y);

		for (int i = 0; row >= 0 && i < g->width * g->segments; i++)
			kinds |= BIT(m->history[row][first + i]);
	}

	return kinds;
}

bool ram_is_written(struct model *m)
{
	return !(visible_history(m) & BIT(CELL_NOISE));
}

static void draw(const struct model *m, struct picture *picture)
{
	const struct model_glass *g = &m->glass;
	const struct model_view *v = &m->view;
	int white = m->chip->gray ? 15 : 1;

	picture_init(picture, g->width, g->height, white);
	/* A fade is taken at its darkest. */
	if (!model_lit(m) || v->all_off || v->fading)
		return;

	for (int y = 0; y < g->height; y++) {
		int row = ram_row(m, y);

		for (int x = 0; row >= 0 && x < g->width; x++) {
			const uint8_t *cell = &m->ram[row][segment_of(m, x)];
			int level = 0;

			/* Segments that are tied together add their currents. */
			for (int i = 0; i < g->segments; i++)
				level += cell[i];
			if (g->segments > 1)
				level /= g->segments;

			if (v->inverse)
				level = white - level;
			picture->pixels[y][x] = v->all_on ? white : level;
		}
	}
}

void view_changed(struct model *m, bool was_lit)
{
	const struct model_view *v = &m->view;

	if (!model_lit(m)) {
		m->blinks += was_lit;
		return;
	}

	if (!was_lit) {
		m->lightings++;
		draw(m, &m->first_light);
	}

	if (!m->deaf && !v->all_on && !v->all_off && !ram_is_written(m))
		complain(m, RULE_UNWRITTEN, "lit with RAM in view that was never written");
	if (m->chip->gray &&
	    (v->dual_com == m->glass.single_com || (v->dual_com && v->multiplex > 64)))
		complain(m, RULE_COM_MODE, "lit in a COM mode that does not suit the glass");
	if (m->chip->rows_unconfirmed ? v->start_line || v->offset : m->chip->gray && v->offset)
		complain(m, RULE_ROW_MODEL, "rows are taken to move as on the SSD1306");
}

/* After each byte */
void measure_change(struct model *m)
{
	static struct picture seen;
	struct model_change *change = m->change;
	int stale, x, y;

	draw(m, &seen);
	stale = picture_differences(&seen, change->to, &x, &y);
	change->stale += stale;
	if (m->view.start_line == change->start_line)
		change->misplaced += picture_differences(&seen, change->from, &x, &y);
	else
		change->stale_after_move += stale;
}

/* Look at the glass, and judge what may pass for a moment but must not stay. */
void model_render(struct model *m, struct picture *picture)
{
	unsigned long kinds = model_lit(m) ? visible_history(m) : 0;

	draw(m, picture);

	if (kinds & BIT(CELL_SCROLLED))
		complain(m, RULE_SCROLLING, "RAM was not written again after 2E");
	if (!m->chip->remap_on_write &&
	    (kinds & BIT(m->address.remap ? CELL_WRITTEN : CELL_WRITTEN_REMAPPED)))
		complain(m, RULE_REMAP_TIMING, "remapped without a redraw");
}
