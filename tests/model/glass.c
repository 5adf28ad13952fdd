// SPDX-License-Identifier: GPL-2.0-only
/* From RAM and registers, through the bonding, to what is seen */

#include <string.h>

#include "internal.h"

/* The logical output that drives the pad which @bonded would, if @m were set as its glass is */
static int driver_of(const struct model *m, int bonded, int count)
{
	const struct chip_spec *chip = m->chip;
	int half = count / 2, pad = bonded;

	if (m->glass.com_pins & chip->split_bit)
		pad = bonded / 2 + (bonded & 1) * half;
	if ((m->glass.com_pins ^ m->view.com_pins) & chip->swap_bit)
		pad = (pad + half) % count;

	return m->view.com_pins & chip->split_bit ? pad % half * 2 + pad / half : pad;
}

/* The RAM row that row @y of the glass shows, or -1 if it is not driven */
static int ram_row(const struct model *m, int y)
{
	const struct model_glass *g = &m->glass;
	const struct model_view *v = &m->view;
	int rows = m->chip->rows, span = m->chip->reverses_all_rows ? rows : v->multiplex;
	int com = (g->first_com + (g->upended ? y : g->height - 1 - y)) % rows, slot;

	if (!m->chip->splits_segments)
		com = driver_of(m, com, rows);

	slot = ((v->reversed ? span - 1 - com : com) + v->offset + rows) % rows;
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

/* For each column of the glass, the first cell of RAM that drives it */
static void find_cells(const struct model *m, int *cells)
{
	const struct model_glass *g = &m->glass;
	const struct chip_spec *chip = m->chip;

	for (int x = 0; x < g->width; x++) {
		int segment = g->column + (g->mirrored ? g->width - 1 - x : x) * g->segments;

		if (chip->family->as_under_a1)
			segment = chip->segments - segment - g->segments;
		if (chip->splits_segments)
			segment = driver_of(m, segment, chip->segments);
		cells[x] = segment * chip->channels;
	}
}

/* A bit for each CELL_* that can be seen. A column's cells are always written together. */
static unsigned long visible_history(const struct model *m)
{
	int cells[MODEL_SEGMENTS];
	unsigned long kinds = 0;

	find_cells(m, cells);
	for (int y = 0; y < m->glass.height; y++) {
		int row = ram_row(m, y);

		for (int x = 0; row >= 0 && x < m->glass.width; x++)
			kinds |= BIT(m->history[row][cells[x]]);
	}

	return kinds;
}

bool ram_is_written(struct model *m)
{
	return !(visible_history(m) & BIT(CELL_NOISE));
}

/* Black, and of the size and depth of the glass */
void model_blank_picture(const struct model *m, struct picture *picture)
{
	picture_init(picture, m->glass.width, m->glass.height, m->chip->white, m->chip->channels);
}

static void draw(const struct model *m, struct picture *picture)
{
	const struct model_glass *g = &m->glass;
	const struct model_view *v = &m->view;
	int white = m->chip->white, channels = m->chip->channels, cells[MODEL_SEGMENTS];

	model_blank_picture(m, picture);
	/* A fade is taken at its darkest. */
	if (!model_lit(m) || v->all_off || v->fading)
		return;

	find_cells(m, cells);
	for (int y = 0; y < g->height; y++) {
		uint8_t *out = picture->pixels[y];
		int row = ram_row(m, y);

		for (int x = 0; row >= 0 && x < g->width; x++) {
			for (int c = 0; c < channels; c++) {
				const uint8_t *cell = &m->ram[row][cells[x]];
				int level = cell[g->bgr ? c : channels - 1 - c];

				/* Segments that are tied together add their currents. */
				for (int i = 1; i < g->segments; i++)
					level += cell[i];
				if (g->segments > 1)
					level /= g->segments;

				*out++ = v->all_on ? white : v->inverse ? white - level : level;
			}
		}
	}
}

/* After anything that moves RAM on the glass. store() sees to the writes in between. */
void vigil_look(struct model *m)
{
	static struct picture seen;
	struct model_vigil *vigil = m->vigil;
	int channels = m->chip->channels, cells[MODEL_SEGMENTS];
	bool wrong = false;

	if (!vigil)
		return;

	draw(m, &seen);
	find_cells(m, cells);
	memset(vigil->cells, 0, sizeof(vigil->cells));
	for (int y = 0; y < seen.height; y++) {
		int row = ram_row(m, y);

		for (int x = 0; x < seen.width; x++) {
			if (!vigil->mask.pixels[y][x * channels])
				continue;

			wrong |= !!memcmp(&seen.pixels[y][x * channels],
					  &vigil->held.pixels[y][x * channels], channels);
			if (row >= 0)
				memset(&vigil->cells[row][cells[x]], true,
				       channels * m->glass.segments);
		}
	}
	vigil->disturbed += wrong;
}

/* From now on, until m->vigil is cleared, the pixels of its mask must stay as they are. */
void model_keep_vigil(struct model *m, struct model_vigil *vigil)
{
	m->vigil = vigil;
	vigil->disturbed = 0;
	draw(m, &vigil->held);
	vigil_look(m);
}

void view_changed(struct model *m, bool was_lit)
{
	const struct model_view *v = &m->view;

	vigil_look(m);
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
	if (m->chip->has_dual_com &&
	    (v->dual_com == m->glass.single_com || (v->dual_com && v->multiplex > 64)))
		complain(m, RULE_COM_MODE, "lit in a COM mode that does not suit the glass");
	if (m->chip->offset_unconfirmed && v->offset)
		complain(m, RULE_ROW_MODEL, "the offset is taken to work as on the SSD1306");
	if (m->chip->start_line_unconfirmed && v->start_line)
		complain(m, RULE_RING, "the start line is taken to wrap as on the SSD1306");
	if (m->chip->reversal_unconfirmed && v->reversed != m->chip->reverses_all_rows)
		complain(m, RULE_REVERSAL, "drivers disagree on what this direction of scan shows");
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
