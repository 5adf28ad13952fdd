// SPDX-License-Identifier: GPL-2.0-only
/*
 * Commands that several command sets share
 */

#include "chips/common.h"

#define SET_COLUMN_LOW	0x00
#define SET_COLUMN_HIGH	0x10
#define SET_COLUMNS	0x15
#define SET_START_CODE	0x40
#define WRITE_RAM	0x5c
#define SET_ROWS	0x75
#define SET_START_ROW	0xa1
#define SET_SCROLL_AREA	0xa3
#define MODE_NORMAL	0xa4
#define MODE_ALL_ON	0xa5
#define MODE_NORMAL_A6	0xa6
#define MODE_INVERT	0xa7
#define SET_MULTIPLEX	0xa8
#define SET_GPIO	0xb5
#define   GPIO0_LOW	0x02
#define   GPIO0_HIGH	0x03
#define SET_GAMMA	0xb8
#define BUILTIN_GAMMA	0xb9

/**
 * pmoled_send_multiplex - set the number of rows, and have the start line work on all of RAM
 * @bus: the way to the chip
 * @cfg: the panel
 * @now: PMOLED_NOW_*
 *
 * The scroll area may not be set taller than the multiplex ratio, which on short
 * glass must therefore be wrong for five bytes' time. That acts on the running
 * scan, so such glass gets the area only in the dark.
 */
void pmoled_send_multiplex(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			   unsigned int now)
{
	unsigned int rows = cfg->chip->rows;

	if ((cfg->features & PMOLED_HAS_SCROLL_AREA) &&
	    ((now & PMOLED_NOW_DARK) || cfg->height == rows)) {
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
 * pmoled_send_converter - run or stop the board's converter, if the chip's GPIO does that
 * @bus: the way to the chip
 * @cfg: the panel
 * @on: run it
 */
void pmoled_send_converter(struct pmoled_bus *bus, const struct pmoled_config *cfg, bool on)
{
	if (cfg->gpio0)
		pmoled_command(bus, SET_GPIO, on ? GPIO0_HIGH : GPIO0_LOW);
}

/**
 * pmoled_send_fillers - end whatever command the chip is in the middle of
 * @bus: the way to a chip whose parameters look like opcodes, and which awaits them for ever
 * @filler: a harmless command
 * @count: the most parameters that any command takes
 */
void pmoled_send_fillers(struct pmoled_bus *bus, u8 filler, unsigned int count)
{
	while (count--)
		pmoled_command(bus, filler);
}

/**
 * pmoled_send_column - set where a run starts, as two nibbles
 * @bus: the way to the chip
 * @column: the column address
 */
void pmoled_send_column(struct pmoled_bus *bus, unsigned int column)
{
	pmoled_command(bus, SET_COLUMN_LOW | FIELD_GET(PMOLED_LOW_NIBBLE, column));
	pmoled_command(bus, SET_COLUMN_HIGH | FIELD_GET(PMOLED_HIGH_NIBBLE, column));
}

/**
 * pmoled_send_ranges - &pmoled_chip_ops.write for the grey and colour Solomon chips
 * @bus: the way to the chip
 * @cfg: the panel
 * @win: the window
 * @steps: which of its axes to send
 */
void pmoled_send_ranges(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			const struct pmoled_window *win, unsigned int steps)
{
	if (steps & PMOLED_STEP_COLUMNS)
		pmoled_command(bus, SET_COLUMNS, win->x1, win->x2);
	if (steps & PMOLED_STEP_LINES)
		pmoled_command(bus, SET_ROWS, win->y1, win->y2);

	/* Where parameters go as data, it takes a command to say that pixels follow. */
	if (cfg->quirks & PMOLED_QUIRK_DATA_PARAMS)
		pmoled_command(bus, WRITE_RAM);
}

/**
 * pmoled_send_start_row - &pmoled_chip_ops.start_line for the same chips
 * @bus: the way to the chip
 * @row: the start line
 */
void pmoled_send_start_row(struct pmoled_bus *bus, unsigned int row)
{
	pmoled_command(bus, SET_START_ROW, row);
}

/**
 * pmoled_send_start_code - &pmoled_chip_ops.start_line where the row is part of the opcode
 * @bus: the way to the chip
 * @row: the start line
 */
void pmoled_send_start_code(struct pmoled_bus *bus, unsigned int row)
{
	pmoled_command(bus, SET_START_CODE | row);
}

/**
 * pmoled_send_gamma - send a table of pulse widths, or select the chip's own if it is that
 * @bus: the way to the chip
 * @gamma: what the chip takes
 * @table: the widths
 */
void pmoled_send_gamma(struct pmoled_bus *bus, const struct pmoled_gamma *gamma, const u8 *table)
{
	bool builtin = gamma->builtin;
	unsigned int i;

	for (i = 0; i < gamma->count; i++)
		builtin &= table[i] == gamma->first + i * gamma->step;

	if (builtin)
		pmoled_command(bus, BUILTIN_GAMMA);
	else
		pmoled_bus_command(bus, SET_GAMMA, table, gamma->count);
}

/**
 * pmoled_mode_command - choose the display mode of a grey or colour Solomon chip
 * @cfg: the panel
 * @ctl: the controls
 *
 * Return: the opcode. The chips whose parameters go as data swap "normal" and "all off".
 */
u8 pmoled_mode_command(const struct pmoled_config *cfg, const struct pmoled_controls *ctl)
{
	if (ctl->all_on)
		return MODE_ALL_ON;
	if (ctl->invert)
		return MODE_INVERT;

	return cfg->quirks & PMOLED_QUIRK_DATA_PARAMS ? MODE_NORMAL_A6 : MODE_NORMAL;
}

/**
 * pmoled_send_mode - send that display mode, if it has changed
 * @bus: the way to the chip
 * @cfg: the panel
 * @ctl: the controls
 * @which: the PMOLED_CTL_* that are to be sent
 */
void pmoled_send_mode(struct pmoled_bus *bus, const struct pmoled_config *cfg,
		      const struct pmoled_controls *ctl, u32 which)
{
	if ((which & PMOLED_CTL_ALL_ON) || ((which & PMOLED_CTL_INVERT) && !ctl->all_on))
		pmoled_command(bus, pmoled_mode_command(cfg, ctl));
}
