// SPDX-License-Identifier: GPL-2.0-only
/* Commands and RAM of the SH1107 and SH1122, where they differ from the SH1106's */

#include "internal.h"

static void sh1107_execute(struct model *m, uint8_t opcode, const uint8_t *p)
{
	if (opcode == 0x20 || opcode == 0x21)
		m->address.vertical = opcode & 1;
	else if (opcode == 0xdc)
		m->view.start_line = p[0] & 127;
	else
		mono_execute(m, opcode, p);
}

/* A column address is a COM, and a byte is eight segments. Neither counter carries. */
static void sh1107_data(struct model *m, uint8_t byte)
{
	struct model_address *a = &m->address;

	mono_check_pointer(m);
	for (int bit = 0; bit < 8; bit++) {
		int segment = 8 * a->line + bit;

		store(m, a->column, a->remap ? 127 - segment : segment, byte >> bit & 1);
	}

	if (a->vertical)
		a->line = (a->line + 1) % 16;
	else
		a->column = (a->column + 1) % 128;
}

const struct family sh1107_family = { sh1107_execute, sh1107_data, mono_drive, MODE_PAGE };

static void sh1122_execute(struct model *m, uint8_t opcode, const uint8_t *p)
{
	struct model_address *a = &m->address;

	if (opcode == 0xb0) {
		a->line = p[0] & 63;
		a->line_sent = true;
		return;
	}

	/* A remap disturbs the address counter. */
	if ((opcode & ~1) == 0xa0 && a->remap != (opcode & 1)) {
		a->column_doubt = true;
		a->nibbles = 0;
	}

	if ((opcode & 0xf0) == 0x30)
		m->pump_level = opcode & 15;
	else
		mono_execute(m, opcode, p);
}

/* Drivers rely on a write going on to the next row, which the datasheet leaves in doubt. */
static void sh1122_data(struct model *m, uint8_t byte)
{
	struct model_address *a = &m->address;

	mono_check_pointer(m);
	for (int i = 0; i < 2; i++) {
		int segment = 2 * a->column + i;

		store(m, a->line, a->remap ? 255 - segment : segment, i ? byte & 15 : byte >> 4);
	}

	if (++a->column == 128) {
		a->column = 0;
		a->line = (a->line + 1) % 64;
		a->past_end = true;
	}
}

const struct family sh1122_family = { sh1122_execute, sh1122_data, mono_drive, MODE_PAGE };
