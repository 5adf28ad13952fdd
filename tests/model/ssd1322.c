// SPDX-License-Identifier: GPL-2.0-only
/* Commands and RAM of the SSD1322 and SSD1363 */

#include <string.h>

#include "internal.h"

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
	}

	if (!legal)
		complain(m, RULE_PARAMETER, "%02X %02X.. is not a value that it defines", opcode,
			 p[0]);
}

static void execute(struct model *m, uint8_t opcode, const uint8_t *p)
{
	struct model_address *a = &m->address;
	struct model_view *v = &m->view;

	check_values(m, opcode, p);

	switch (opcode) {
	case 0x00:
		memcpy(m->grays, m->new_grays, sizeof(m->new_grays));
		break;
	case 0xa0:
		a->vertical = p[0] & 1;
		a->remap = p[0] & 2;
		a->nibble_remap = p[0] & 4;
		v->reversed = p[0] & 0x10;
		v->com_pins = p[0] & 0x20;
		v->dual_com = p[1] & 0x10;
		break;
	case 0xa8:
		v->partial = true;
		v->partial_first = p[0] & 127;
		v->partial_last = p[1] & 127;
		break;
	case 0xa9:
		v->partial = false;
		break;
	case 0xb8:
		/* The SSD1322 waits for 00. Zephyr sends the SSD1363 none. */
		window_check_grays(m, p, 15);
		memcpy((m->chip->has_dual_com ? m->new_grays : m->grays) + 1, p, 15);
		break;
	default:
		window_execute(m, opcode, p);
	}
}

static void data(struct model *m, uint8_t byte)
{
	const struct model_address *a = &m->address;
	int word;

	if (!window_collect(m, byte, 2, &word))
		return;

	for (int i = 0; i < 4 && a->column < m->chip->columns && a->line < m->chip->lines; i++) {
		int segment = 4 * a->column + (a->nibble_remap ? i : 3 - i);

		store(m, a->line, a->remap ? m->chip->segments - 1 - segment : segment,
		      word >> (12 - 4 * i) & 15);
	}
	window_advance(m);
}

static int drive(const struct model *m)
{
	return m->params[0xc1][0] * ((m->params[0xc7][0] & 15) + 1);
}

const struct family ssd1322_family = { execute, data, drive, MODE_HORIZONTAL };
