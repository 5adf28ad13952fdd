// SPDX-License-Identifier: GPL-2.0-only
/* Commands and RAM of the chips of the SSD1306's kind */

#include <string.h>

#include "internal.h"

static void page_command(struct model *m, uint8_t opcode)
{
	struct model_address *a = &m->address;
	int nibble = opcode < 0x10 ? 0x0f : 0xf0;
	int value = opcode < 0x10 ? opcode : (opcode & 15) << 4;

	if (a->mode != MODE_PAGE)
		complain(m, RULE_ADDRESS_MODE, "%02X is only for page mode", opcode);

	if (opcode >= 0xb0) {
		a->line = opcode & 15;
		a->line_doubt = false;
		a->line_sent = true;
		return;
	}

	a->column = (a->column & ~nibble) | value;
	a->page_start = (a->page_start & ~nibble) | value;
	a->nibbles |= nibble;
	a->column_sent = true;
	a->past_end = false;
	if (a->nibbles == 0xff)
		a->column_doubt = false;
}

static void window_command(struct model *m, uint8_t opcode, const uint8_t *p)
{
	struct model_address *a = &m->address;
	int mask = opcode == 0x22 ? 7 : m->chip->segments == 128 ? 127 : 255;

	if (a->mode == MODE_PAGE)
		complain(m, RULE_ADDRESS_MODE, "%02X is not for page mode", opcode);
	if ((p[0] & mask) > (p[1] & mask))
		complain(m, RULE_BACKWARD_WINDOW, "%02X from %d back to %d", opcode, p[0] & mask,
			 p[1] & mask);

	if (opcode == 0x22) {
		a->line = p[0] & mask;
		a->first_line = a->line;
		a->last_line = p[1] & mask;
		a->line_doubt = false;
		a->line_sent = true;
		return;
	}

	if (p[0] >= m->chip->segments || p[1] >= m->chip->segments)
		complain(m, RULE_OUTSIDE_RAM, "columns %d to %d", p[0], p[1]);
	a->column = p[0] & mask;
	a->first_column = a->column;
	a->last_column = p[1] & mask;
	a->column_doubt = false;
	a->column_sent = true;
	a->past_end = false;
	a->nibbles = 0;
}

static void scroll_command(struct model *m, uint8_t opcode, const uint8_t *p)
{
	struct model_scroll *s = &m->scroll;
	bool has_step = m->chip->segments == 132;

	if (s->active && opcode != 0x2e)
		complain(m, RULE_SCROLLING, "%02X while scrolling", opcode);

	if (opcode == 0x2f) {
		if (!s->defined)
			complain(m, RULE_SCROLLING, "2F without a set-up");
		complain(m, RULE_SCROLL_DIRECTION, "the chip scrolls by itself");
		s->active = s->defined;
	} else if (opcode == 0x2e) {
		if (s->active)
			memset(m->history, CELL_SCROLLED, sizeof(m->history));
		s->active = false;
		s->risen = 0;
	} else {
		s->defined = true;
		s->left = opcode == 0x27 || opcode == 0x2a;
		s->columns = has_step ? p[0] & 7 : 1;
		s->first_page = p[1] & 7;
		s->interval = p[2] & 7;
		s->last_page = p[3] & 7;
		s->rows = opcode >= 0x29 ? p[4] & 63 : 0;
		if (s->first_page > s->last_page || (s->rows && s->rows >= s->area))
			complain(m, RULE_PARAMETER, "%02X: pages or rows out of order", opcode);
	}
}

/* Let one interval of the chip's own scroll pass. It moves what is in RAM. */
void model_scroll_step(struct model *m)
{
	struct model_scroll *s = &m->scroll;
	int width = m->chip->segments;
	int step = s->left != m->address.remap ? width - s->columns : s->columns;
	uint8_t row[MODEL_SEGMENTS];

	if (!s->active)
		return;

	for (int y = 8 * s->first_page; y < 8 * s->last_page + 8; y++) {
		memcpy(row, m->ram[y], width);
		for (int x = 0; x < width; x++)
			m->ram[y][(x + step) % width] = row[x];
	}
	s->risen = (s->risen + s->rows) % m->chip->rows;
}

static void check_values(struct model *m, uint8_t opcode, const uint8_t *p)
{
	bool legal = true;

	switch (opcode) {
	case 0xa3:
		legal = p[0] + p[1] <= m->view.multiplex;
		break;
	case 0xd8:
		legal = (p[0] & 0x30) % 0x30 == 0 && (p[0] & 5) % 5 == 0;
		break;
	case 0xd9:
		legal = (p[0] & 0x0f) && (p[0] & 0xf0);
		break;
	case 0xdb:
		legal = p[0] != 0x10 ||
			(strcmp(m->chip->name, "ssd1306") && strcmp(m->chip->name, "ssd1316"));
		break;
	case 0x40 ... 0x7f:
		legal = (opcode & 63) < m->scroll.area;
		break;
	}

	if (!legal)
		complain(m, RULE_PARAMETER, "%02X %02X is not a value that it defines", opcode,
			 p[0]);
}

void mono_execute(struct model *m, uint8_t opcode, const uint8_t *p)
{
	struct model_address *a = &m->address;
	struct model_view *v = &m->view;

	check_values(m, opcode, p);

	switch (opcode) {
	case 0x00 ... 0x1f:
	case 0xb0 ... 0xbf:
		page_command(m, opcode);
		break;
	case 0x20:
		if (a->mode != (p[0] & 3)) {
			a->column_doubt = true;
			a->line_doubt = true;
			a->nibbles = 0;
		}
		a->mode = p[0] & 3;
		break;
	case 0x21 ... 0x22:
		window_command(m, opcode, p);
		break;
	case 0x23:
		v->fading = p[0] & 0x20;
		break;
	case 0x26 ... 0x2f:
		scroll_command(m, opcode, p);
		break;
	case 0x30 ... 0x33:
		m->pump_level = opcode & 3;
		break;
	case 0x40 ... 0x7f:
		v->start_line = opcode & 63;
		break;
	case 0x8d:
		v->pump = p[0] & 4;
		break;
	case 0xa0 ... 0xa1:
		a->remap = opcode & 1;
		break;
	case 0xa3:
		m->scroll.top = p[0] & 63;
		m->scroll.area = p[1] & 127;
		break;
	case 0xa4 ... 0xa5:
		v->all_on = opcode & 1;
		break;
	case 0xa6 ... 0xa7:
		v->inverse = opcode & 1;
		break;
	case 0xa8:
		v->multiplex = p[0] % m->chip->rows + 1;
		break;
	case 0xad:
		if (m->chip->pump_opcode == 0xad)
			v->pump = p[0] & 1;
		else
			v->internal_iref = p[0] & 0x10;
		break;
	case 0xac:
	case 0xae ... 0xaf:
		v->on = opcode != 0xae;
		v->dim = opcode == 0xac;
		break;
	case 0xc0 ... 0xcf:
		v->reversed = opcode & 8;
		break;
	case 0xd3:
		v->offset = p[0] % m->chip->rows;
		break;
	case 0xd6:
		v->zoom = p[0] & 1;
		break;
	case 0xda:
		v->com_pins = p[0];
		break;
	}
}

/* Step along one axis of the window. Returns true on wrapping to its start. */
static bool advance(int *at, int first, int last, int size)
{
	bool wraps = *at == last;

	*at = wraps ? first : (*at + 1) % size;

	return wraps;
}

void mono_check_pointer(struct model *m)
{
	struct model_address *a = &m->address;

	if (m->scroll.active)
		complain(m, RULE_SCROLLING, "RAM written while scrolling");

	if (a->column_doubt || a->line_doubt)
		complain(m, RULE_MODE_POINTER, "written without an address since the mode changed");
	else if (a->past_end)
		complain(m, RULE_PAGE_WRAP, "written past the end of page %d", a->line);
	else if (a->nibbles && a->nibbles != 0xff)
		complain(m, RULE_HALF_ADDRESS, "column %d rests on a nibble not sent", a->column);

	if (a->column >= m->chip->columns)
		complain(m, RULE_OUTSIDE_RAM, "written at column %d", a->column);
	else if (a->mode == MODE_PAGE && (a->column < a->first_column ||
					  a->column > a->last_column))
		complain(m, RULE_PAGE_WINDOW, "page mode outside the window that 21 left");
	a->nibbles = 0;
}

static void mono_data(struct model *m, uint8_t byte)
{
	struct model_address *a = &m->address;
	int width = m->chip->segments;

	mono_check_pointer(m);
	if (a->column < width)
		for (int bit = 0; bit < 8; bit++)
			store(m, 8 * a->line + bit, a->remap ? width - 1 - a->column : a->column,
			      byte >> bit & 1);

	if (a->mode == MODE_HORIZONTAL) {
		if (advance(&a->column, a->first_column, a->last_column, width))
			advance(&a->line, a->first_line, a->last_line, m->chip->lines);
	} else if (a->mode == MODE_VERTICAL) {
		if (advance(&a->line, a->first_line, a->last_line, m->chip->lines))
			advance(&a->column, a->first_column, a->last_column, width);
	} else if (++a->column >= width) {
		/* Chips with windows wrap; the others promise nothing, and drop the bytes. */
		a->past_end = true;
		a->column = m->chip->remap_on_write ? a->page_start : width;
	}
}

int mono_drive(const struct model *m)
{
	return m->view.dim ? m->params[0xab][1] : m->params[0x81][0];
}

const struct family mono_family = { mono_execute, mono_data, mono_drive, MODE_PAGE, true };
