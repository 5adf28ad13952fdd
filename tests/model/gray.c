// SPDX-License-Identifier: GPL-2.0-only
/* Commands and RAM of the SSD1322 */

#include <string.h>

#include "internal.h"

#define COLUMNS	120

static void window_command(struct model *m, uint8_t opcode, const uint8_t *p)
{
	struct model_address *a = &m->address;
	int first = p[0] & 127, last = p[1] & 127;

	if (first > last)
		complain(m, RULE_BACKWARD_WINDOW, "%02X from %d back to %d", opcode, first, last);

	if (opcode == 0x75) {
		a->line = first;
		a->first_line = first;
		a->last_line = last;
		a->line_sent = true;
		return;
	}

	if (p[0] >= COLUMNS || p[1] >= COLUMNS)
		complain(m, RULE_OUTSIDE_RAM, "columns %d to %d", p[0], p[1]);
	a->column = first;
	a->first_column = first;
	a->last_column = last;
	a->column_sent = true;
}

static void check_values(struct model *m, uint8_t opcode, const uint8_t *p)
{
	bool legal = true;

	switch (opcode) {
	case 0xa0:
		legal = !((p[0] & 0x20) && (p[1] & 0x10));
		break;
	case 0xa8:
		legal = p[0] <= p[1];
		break;
	case 0xb1:
		legal = (p[0] & 15) >= 2;
		break;
	case 0xb3:
		legal = (p[0] & 15) <= 10;
		break;
	case 0xb8:
		for (int i = 1; i < 15; i++)
			legal &= p[i] > p[i - 1];
		break;
	}

	if (!legal)
		complain(m, RULE_PARAMETER, "%02X %02X.. is not a value that it defines", opcode,
			 p[0]);
}

void gray_execute(struct model *m, uint8_t opcode, const uint8_t *p)
{
	struct model_address *a = &m->address;
	struct model_view *v = &m->view;

	check_values(m, opcode, p);

	switch (opcode) {
	case 0x00:
		memcpy(m->grays, m->new_grays, sizeof(m->grays));
		break;
	case 0x15:
	case 0x75:
		window_command(m, opcode, p);
		break;
	case 0x5c:
		a->writing = true;
		a->column_doubt = a->column != a->first_column || a->line != a->first_line;
		break;
	case 0xa0:
		a->vertical = p[0] & 1;
		a->remap = p[0] & 2;
		a->nibble_remap = p[0] & 4;
		v->reversed = p[0] & 0x10;
		v->split_com = p[0] & 0x20;
		v->dual_com = p[1] & 0x10;
		break;
	case 0xa1:
		v->start_line = p[0] & 127;
		break;
	case 0xa2:
		v->offset = p[0] & 127;
		break;
	case 0xa4 ... 0xa7:
		v->all_off = opcode == 0xa4;
		v->all_on = opcode == 0xa5;
		v->inverse = opcode == 0xa7;
		break;
	case 0xa8:
		v->partial = true;
		v->partial_first = p[0] & 127;
		v->partial_last = p[1] & 127;
		break;
	case 0xa9:
		v->partial = false;
		break;
	case 0xae ... 0xaf:
		v->on = opcode & 1;
		break;
	case 0xb8:
		memcpy(m->new_grays + 1, p, 15);
		break;
	case 0xb9:
		for (int i = 0; i < 16; i++)
			m->grays[i] = i ? 8 * (i - 1) : 0;
		memcpy(m->new_grays, m->grays, sizeof(m->grays));
		break;
	case 0xca:
		v->multiplex = (p[0] & 127) + 1;
		break;
	}
}

/* Any opcode ends a write. */
void gray_end_write(struct model *m)
{
	if (m->address.held >= 0)
		complain(m, m->faulted ? RULE_CUT_TRANSFER : RULE_ODD_BYTE,
			 "a write ended half way through a column");

	m->address.held = -1;
	m->address.writing = false;
}

void gray_data(struct model *m, uint8_t byte)
{
	struct model_address *a = &m->address;
	int word = a->held * 256 + byte;
	bool column_wraps = a->column == a->last_column, line_wraps = a->line == a->last_line;

	if (!a->writing) {
		complain(m, RULE_DC_LEVEL, "data %02X that no command asked for", byte);
		return;
	}
	if (a->column_doubt)
		complain(m, RULE_REWIND, "5C with the pointer away from the window's origin");
	if (a->held < 0) {
		a->held = byte;
		return;
	}
	a->held = -1;

	for (int i = 0; i < 4 && a->column < COLUMNS; i++) {
		int segment = 4 * a->column + (a->nibble_remap ? i : 3 - i);

		store(m, a->line, a->remap ? 479 - segment : segment, word >> (12 - 4 * i) & 15);
	}

	if (!a->vertical || line_wraps)
		a->column = column_wraps ? a->first_column : (a->column + 1) % 128;
	if (a->vertical || column_wraps)
		a->line = line_wraps ? a->first_line : (a->line + 1) % 128;
}
