// SPDX-License-Identifier: GPL-2.0-only
/* Commands and RAM of the SSD1325, SSD1327 and SSD1362 */

#include <string.h>

#include "internal.h"

/* The column remap reverses the bytes of a row, and not the nibbles within each. */
static void put(struct model *m, int column, int line, uint8_t byte)
{
	const struct model_address *a = &m->address;
	int first = 2 * (a->remap ? m->chip->columns - 1 - column : column);

	if (column >= m->chip->columns || line >= m->chip->lines)
		return;

	store(m, line, first + a->nibble_remap, byte & 15);
	store(m, line, first + !a->nibble_remap, byte >> 4);
}

/* SSD1325 */
static void rectangle(struct model *m, const uint8_t *p)
{
	for (int y = p[1]; y <= p[3]; y++)
		for (int x = p[0]; x <= p[2]; x++)
			if (m->address.filling || x == p[0] || x == p[2] || y == p[1] || y == p[3])
				put(m, x, y, p[4]);
}

static void table(struct model *m, const uint8_t *p, bool packed)
{
	if (!packed) {
		window_check_grays(m, p, 15);
		memcpy(m->grays + 1, p, 15);
		return;
	}

	m->grays[1] = p[0] & 7;
	for (int level = 2; level < 16; level++)
		m->grays[level] = m->grays[level - 1] + 1 + (p[level / 2] >> level % 2 * 4 & 7);
}

static void execute(struct model *m, uint8_t opcode, const uint8_t *p)
{
	bool ssd1325 = m->chip->reverses_all_rows;
	struct model_address *a = &m->address;
	struct model_view *v = &m->view;

	switch (opcode) {
	case 0x23:
		a->filling = p[0] & 1;
		v->fading = !ssd1325 && (p[0] & 0x20);
		break;
	case 0x24:
		rectangle(m, p);
		break;
	case 0x25:
		window_copy(m, p, 2);
		break;
	case 0x84 ... 0x86:
		m->current_range = ssd1325 ? 1 << (opcode & 3) : 1;
		break;
	case 0xa0:
		a->remap = p[0] & 1;
		a->nibble_remap = p[0] & 2;
		a->vertical = p[0] & 4;
		v->reversed = p[0] & 0x10;
		v->com_pins = p[0] & 0xc0;
		break;
	case 0xa3:
		if (p[0] + p[1] > v->multiplex)
			complain(m, RULE_PARAMETER, "A3: more rows than are scanned");
		m->scroll.top = p[0] & 63;
		m->scroll.area = p[1] & 127;
		break;
	case 0xad:
		v->internal_iref = !ssd1325 && (p[0] & 0x10);
		break;
	case 0xaf:
		if (ssd1325 && (!m->given[0xad] || (m->params[0xad][0] & 1)))
			complain(m, RULE_PUMP, "display on without the external supply selected");
		if (ssd1325 && m->given[0xb2] &&
		    m->params[0xb2][0] < m->params[0xb1][0] / 16 + m->params[0xb1][0] % 16 +
		    m->grays[15])
			complain(m, RULE_PARAMETER, "B2: the row is too short for its phases");
		window_execute(m, opcode, p);
		break;
	case 0xb1:
		if (!(p[0] & 0x0f) || !(p[0] & 0xf0))
			complain(m, RULE_PARAMETER, "B1: a phase of no clocks");
		break;
	case 0xb8:
		table(m, p, ssd1325);
		break;
	default:
		window_execute(m, opcode, p);
	}
}

static void data(struct model *m, uint8_t byte)
{
	int value;

	window_collect(m, byte, 1, &value);
	put(m, m->address.column, m->address.line, value);
	window_advance(m);
}

static int drive(const struct model *m)
{
	return m->params[0x81][0] * m->current_range;
}

const struct family ssd1327_family = { execute, data, drive, MODE_HORIZONTAL };
