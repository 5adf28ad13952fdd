/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Commands that a module's maker adds to the set-up
 */

#ifndef PMOLED_EXTRA_H
#define PMOLED_EXTRA_H

#include "chips/chip.h"

/* No chip has more commands of PMOLED_ROLE_FREE, or one with more parameters. */
#define PMOLED_MAX_EXTRAS	4
#define PMOLED_EXTRA_PARAMS	3

/* What a command is to the driver */
enum pmoled_role {
	/* These are refused. */
	PMOLED_ROLE_ADDRESS = 1,
	PMOLED_ROLE_ORIENTATION,
	PMOLED_ROLE_POWER,
	PMOLED_ROLE_CONTROL,
	/* This is sent as it is. */
	PMOLED_ROLE_FREE,
	/* These give a setting its first value, so that no repair or control fights them. */
	PMOLED_ROLE_NOTHING,
	PMOLED_ROLE_CLOCK,
	PMOLED_ROLE_PHASES,
	PMOLED_ROLE_PHASE3,
	PMOLED_ROLE_SPEED,
	PMOLED_ROLE_LEVEL,
	PMOLED_ROLE_VCOMH,
	PMOLED_ROLE_PUMP_LEVEL,
	PMOLED_ROLE_CONTRAST,
	PMOLED_ROLE_MASTER,
	PMOLED_ROLE_GAMMA,
	PMOLED_ROLE_COLOR_MODE,
	PMOLED_ROLE_PULSES,
};

/**
 * struct pmoled_opcode - a run of commands with one purpose; a table ends with an empty one
 * @first: the first opcode
 * @last: the last
 * @count: parameters of each, unless they are refused
 * @role: what they are to the driver
 * @name: for messages
 */
struct pmoled_opcode {
	u8 first;
	u8 last;
	u8 count;
	enum pmoled_role role;
	const char *name;
};

/**
 * struct pmoled_extra - the commands that are sent as they are
 * @count: how many
 * @commands: each one's row of its table, and its bytes
 * @replaced: opcodes that the driver must not send itself, since it would undo those
 */
struct pmoled_extra {
	unsigned int count;
	struct {
		const struct pmoled_opcode *kind;
		u8 bytes[1 + PMOLED_EXTRA_PARAMS];
	} commands[PMOLED_MAX_EXTRAS];
	DECLARE_BITMAP(replaced, 256);
};

extern const struct pmoled_opcode pmoled_page_opcodes[], pmoled_range_opcodes[],
	pmoled_ssd1305_opcodes[], pmoled_ssd1306_opcodes[], pmoled_ssd1315_opcodes[],
	pmoled_sh1106_opcodes[], pmoled_ch1115_opcodes[], pmoled_sh1107_opcodes[],
	pmoled_sh1122_opcodes[], pmoled_ssd1322_opcodes[], pmoled_ssd1363_opcodes[],
	pmoled_ssd1325_opcodes[], pmoled_ssd1327_opcodes[], pmoled_ssd1362_opcodes[],
	pmoled_ssd1331_opcodes[], pmoled_ssd1351_opcodes[], pmoled_ssd135x_opcodes[];

void pmoled_extra_take(struct pmoled_config *cfg, struct pmoled_node *node, const char *name,
		       const u8 *bytes, size_t len);
void pmoled_send_extra(struct pmoled_bus *bus, const struct pmoled_extra *extra);

#endif
