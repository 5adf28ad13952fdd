// SPDX-License-Identifier: GPL-2.0-only
/* What the grey and colour Solomon chips share: the window, the scan, and the table of widths */

#include <string.h>

#include "internal.h"

/* What is left of @value in a register just wide enough for @count values */
static int in_register(int value, int count)
{
	return value & ((2 << (31 - __builtin_clz(count - 1))) - 1);
}

static void range_command(struct model *m, uint8_t opcode, const uint8_t *p)
{
	struct model_address *a = &m->address;
	int count = opcode == 0x75 ? m->chip->lines : m->chip->columns;
	int first = in_register(p[0], count), last = in_register(p[1], count);

	if (first > last)
		complain(m, RULE_BACKWARD_WINDOW, "%02X from %d back to %d", opcode, first, last);
	if (p[0] >= count || p[1] >= count)
		complain(m, RULE_OUTSIDE_RAM, "%02X from %d to %d", opcode, p[0], p[1]);

	if (opcode == 0x75) {
		a->line = first;
		a->first_line = first;
		a->last_line = last;
		a->line_sent = true;
	} else {
		a->column = first;
		a->first_column = first;
		a->last_column = last;
		a->column_sent = true;
	}
}

void window_builtin_grays(struct model *m)
{
	for (int i = 0; i <= m->chip->white; i++)
		m->grays[i] = i ? m->chip->gray_first + (i - 1) * m->chip->gray_step : 0;
	memcpy(m->new_grays, m->grays, sizeof(m->new_grays));
}

void window_check_grays(struct model *m, const uint8_t *widths, int count)
{
	bool legal = widths[count - 1] >= m->chip->min_white;

	for (int i = 1; i < count; i++)
		legal &= widths[i] >= widths[i - 1] + (m->chip->min_gray_step ?: 1);

	if (!legal)
		complain(m, RULE_PARAMETER, "B8: the widths rise too little, or end too low");
}

void window_execute(struct model *m, uint8_t opcode, const uint8_t *p)
{
	struct model_address *a = &m->address;
	struct model_view *v = &m->view;
	int rows = m->chip->rows;

	switch (opcode) {
	case 0x15:
	case 0x75:
		range_command(m, opcode, p);
		break;
	case 0x2e:
	case 0x9e:
		if (m->scroll.active)
			memset(m->history, CELL_SCROLLED, sizeof(m->history));
		m->scroll.active = false;
		break;
	case 0x2f:
	case 0x9f:
		complain(m, RULE_SCROLLING, "%02X: this chip's own scroll is not modelled", opcode);
		m->scroll.active = true;
		break;
	case 0x5c:
		a->writing = true;
		a->column_doubt = a->column != a->first_column || a->line != a->first_line;
		break;
	case 0xa1:
		v->start_line = in_register(p[0], rows) % rows;
		break;
	case 0xa2:
		v->offset = in_register(p[0], rows) % rows;
		break;
	case 0xa4 ... 0xa7:
		v->all_off = opcode == (m->chip->data_params ? 0xa4 : 0xa6);
		v->all_on = opcode == 0xa5;
		v->inverse = opcode == 0xa7;
		break;
	case 0xa8:
	case 0xca:
		v->multiplex = in_register(p[0], rows) % rows + 1;
		break;
	case 0xac:
	case 0xae ... 0xaf:
		v->on = opcode != 0xae;
		v->dim = opcode == 0xac;
		break;
	case 0xb5:
		v->gpio0 = (p[0] & 3) == 3;
		if (m->glass.gpio_converter && v->on && !v->gpio0)
			complain(m, RULE_POWER_ORDER, "panel supply off before display off");
		break;
	case 0xb9:
		window_builtin_grays(m);
		break;
	}
}

/* Any opcode ends a write. */
void window_end_write(struct model *m)
{
	if (m->address.held_count)
		complain(m, m->faulted ? RULE_CUT_TRANSFER : RULE_ODD_BYTE,
			 "a write ended half way through a column");

	m->address.held_count = 0;
	m->address.writing = false;
}

/* Take one of a column's @count bytes. Returns true with all of them, the first highest. */
bool window_collect(struct model *m, uint8_t byte, int count, int *value)
{
	struct model_address *a = &m->address;

	if (m->chip->data_params && !a->writing) {
		complain(m, RULE_DC_LEVEL, "data %02X that no command asked for", byte);
		return false;
	}
	if (a->column_doubt)
		complain(m, RULE_REWIND, "5C with the pointer away from the window's origin");
	if (m->scroll.active)
		complain(m, RULE_SCROLLING, "RAM written while scrolling");

	a->held = (a->held_count ? a->held << 8 : 0) | byte;
	if (++a->held_count < count)
		return false;

	a->held_count = 0;
	*value = a->held;

	return true;
}

void window_advance(struct model *m)
{
	struct model_address *a = &m->address;
	bool column_wraps = a->column == a->last_column, line_wraps = a->line == a->last_line;

	if (!a->vertical || line_wraps)
		a->column = column_wraps ? a->first_column :
					   in_register(a->column + 1, m->chip->columns);
	if (a->vertical || column_wraps)
		a->line = line_wraps ? a->first_line : in_register(a->line + 1, m->chip->lines);
}

/* Copy the rectangle from p[0], p[1] to p[2], p[3] to p[4], p[5]. A column has @cells cells. */
void window_copy(struct model *m, const uint8_t *p, int cells)
{
	static uint8_t before[MODEL_ROWS][MODEL_SEGMENTS];
	int last = m->chip->columns - 1, lines = m->chip->lines;

	memcpy(before, m->ram, sizeof(before));
	for (int y = p[1], to_y = p[5]; y <= p[3] && y < lines && to_y < lines; y++, to_y++) {
		for (int x = p[0], to_x = p[4]; x <= p[2] && x <= last && to_x <= last; x++,
		     to_x++) {
			int from = m->address.remap ? last - x : x;
			int to = m->address.remap ? last - to_x : to_x;

			for (int i = 0; i < cells; i++)
				store(m, to_y, to * cells + i, before[y][from * cells + i]);
		}
	}
}
