// SPDX-License-Identifier: GPL-2.0-only
/* Commands and RAM of the colour chips. A pixel's cells are its A, B and C, of six bits. */

#include <stdlib.h>
#include <string.h>

#include "internal.h"

enum { FORMAT_256, FORMAT_65K };

/* The fields are in the order that they are sent: C first, unless that is swapped. */
static void put(struct model *m, int column, int line, const uint8_t *fields)
{
	const struct model_address *a = &m->address;
	int first = 3 * (a->remap ? m->chip->columns - 1 - column : column);

	for (int i = 0; i < 3 && column < m->chip->columns && line < m->chip->lines; i++)
		store(m, line, first + (a->swap_colours ? i : 2 - i), fields[i] & 63);
}

static void line(struct model *m, const uint8_t *p)
{
	int dx = p[2] - p[0], dy = p[3] - p[1], steps = abs(dx) > abs(dy) ? abs(dx) : abs(dy);

	put(m, p[0], p[1], p + 4);
	for (int i = 1; i <= steps; i++)
		put(m, (2 * (p[0] * steps + i * dx) + steps) / (2 * steps),
		    (2 * (p[1] * steps + i * dy) + steps) / (2 * steps), p + 4);
}

/* With no @inside, only the edge is drawn. */
static void rectangle(struct model *m, const uint8_t *p, const uint8_t *edge, const uint8_t *inside)
{
	for (int y = p[1]; y <= p[3]; y++) {
		for (int x = p[0]; x <= p[2]; x++) {
			if (x == p[0] || x == p[2] || y == p[1] || y == p[3])
				put(m, x, y, edge);
			else if (inside)
				put(m, x, y, inside);
		}
	}
}

/* Each level falls to about a quarter. */
static void dim_window(struct model *m, const uint8_t *p)
{
	for (int y = p[1]; y <= p[3] && y < m->chip->lines; y++) {
		for (int i = 3 * p[0]; i < 3 * (p[2] + 1) && i < 3 * m->chip->columns; i++) {
			int cell = m->address.remap ? 3 * m->chip->columns - 1 - i : i;

			store(m, y, cell, m->ram[y][cell] / 16 * 4);
		}
	}
}

/* The SSD1331 is given the odd levels, and puts the even ones between. */
static void table(struct model *m, const uint8_t *p)
{
	if (m->chip->data_params) {
		window_check_grays(m, p, 63);
		memcpy(m->grays + 1, p, 63);
		return;
	}

	window_check_grays(m, p, 32);
	for (int level = 1; level < 64; level++)
		m->grays[level] = (p[(level - 1) / 2] + p[level / 2]) / 2;
}

static void execute(struct model *m, uint8_t opcode, const uint8_t *p)
{
	static const uint8_t black[3];
	struct model_address *a = &m->address;

	switch (opcode) {
	case 0x21:
		line(m, p);
		break;
	case 0x22:
		rectangle(m, p, p + 4, a->filling ? p + 7 : NULL);
		break;
	case 0x23:
		window_copy(m, p, 3);
		break;
	case 0x24:
		dim_window(m, p);
		break;
	case 0x25:
		rectangle(m, p, black, black);
		break;
	case 0x26:
		a->filling = p[0] & 1;
		break;
	case 0xa0:
		a->vertical = p[0] & 1;
		a->remap = p[0] & 2;
		a->swap_colours = p[0] & 4;
		/* Only the SSD1331 has 256 colours; to the others, that code is 65k too. */
		a->colour_format = p[0] >> 6 ?: m->chip->data_params ? FORMAT_65K : FORMAT_256;
		m->view.reversed = p[0] & 0x10;
		m->view.com_pins = p[0] & 0x28;
		break;
	case 0xaf:
		if (!m->chip->data_params && (!m->given[0xad] || (m->params[0xad][0] & 1)))
			complain(m, RULE_PUMP, "display on without the external supply selected");
		window_execute(m, opcode, p);
		break;
	case 0xb1:
		if ((p[0] & 15) < (m->chip->data_params ? 2 : 1))
			complain(m, RULE_PARAMETER, "B1: phase 1 is too short");
		break;
	case 0xb8:
		table(m, p);
		break;
	default:
		window_execute(m, opcode, p);
	}
}

static void data(struct model *m, uint8_t byte)
{
	int format = m->address.colour_format, v;
	uint8_t fields[3];

	if (!window_collect(m, byte, format == FORMAT_256 ? 1 : format == FORMAT_65K ? 2 : 3, &v))
		return;

	if (format == FORMAT_256) {
		fields[0] = (v >> 5) * 9 & ~1;
		fields[1] = (v >> 2 & 7) * 9;
		fields[2] = (v & 3) * 21 & ~1;
	} else if (format == FORMAT_65K) {
		fields[0] = (v >> 11) * 2;
		fields[1] = v >> 5 & 63;
		fields[2] = (v & 31) * 2;
	} else {
		fields[0] = v >> 16;
		fields[1] = v >> 8;
		fields[2] = v;
	}

	put(m, m->address.column, m->address.line, fields);
	window_advance(m);
}

/* Of the three colours together */
static int drive(const struct model *m)
{
	const uint8_t (*p)[MODEL_PARAMS] = m->params;

	if (m->chip->data_params)
		return (p[0xc1][0] + p[0xc1][1] + p[0xc1][2]) * ((p[0xc7][0] & 15) + 1);
	if (m->view.dim)
		return (p[0xab][1] + p[0xab][2] + p[0xab][3]) * ((p[0x87][0] & 15) + 1);

	return (p[0x81][0] + p[0x82][0] + p[0x83][0]) * ((p[0x87][0] & 15) + 1);
}

const struct family colour_family = { execute, data, drive, MODE_HORIZONTAL };
