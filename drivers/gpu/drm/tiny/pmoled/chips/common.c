// SPDX-License-Identifier: GPL-2.0-only
/*
 * Commands that several command sets share
 */

#include "chips/chips.h"

#define SET_SCROLL_AREA	0xa3
#define SET_MULTIPLEX	0xa8

/**
 * pmoled_send_multiplex - set the number of rows, and have the start line work on all of RAM
 * @bus: the way to the chip
 * @cfg: the panel
 * @now: PMOLED_NOW_*
 *
 * The scroll area may not be set taller than the multiplex ratio, which on short
 * glass must therefore be wrong for five bytes' time. Lit glass is spared that
 * while the start line is 0, as the area then makes no difference.
 */
void pmoled_send_multiplex(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			   unsigned int now)
{
	unsigned int rows = cfg->chip->rows;

	if ((cfg->features & PMOLED_HAS_SCROLL_AREA) && (now || cfg->height == rows)) {
		pmoled_command(bus, SET_MULTIPLEX, rows - 1);
		pmoled_command(bus, SET_SCROLL_AREA, 0, rows);
	}

	pmoled_command(bus, SET_MULTIPLEX, cfg->height - 1);
}

/**
 * pmoled_send_pump - select the panel supply, on a chip that has a choice
 * @bus: the way to the chip
 * @cfg: the panel
 */
void pmoled_send_pump(struct pmoled_bus *bus, const struct pmoled_config *cfg)
{
	const struct pmoled_pump *pump = &cfg->chip->pump;

	if (pump->opcode)
		pmoled_command(bus, pump->opcode,
			       cfg->pump ? pump->on[pmoled_config_pump_level(cfg)] : pump->off);
}

/**
 * pmoled_send_fillers - end whatever command the chip is in the middle of
 * @bus: the way to a chip whose parameters look like opcodes, and are waited for for ever
 * @filler: a harmless command
 * @count: the most parameters that any command takes
 */
void pmoled_send_fillers(struct pmoled_bus *bus, u8 filler, unsigned int count)
{
	while (count--)
		pmoled_command(bus, filler);
}
