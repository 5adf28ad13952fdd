// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command set of the 1-bit chips: SSD1303, SSD1305, SSD1306, SSD1309,
 * SSD1315 and SH1106
 */

#include <linux/bitfield.h>
#include <linux/minmax.h>

#include "pmoled_config.h"
#include "pmoled_cursor.h"

#define MONO_COLUMN_LOW		0x00
#define MONO_COLUMN_HIGH	0x10
#define MONO_ADDRESS_MODE	0x20
#define   MONO_MODE_HORIZONTAL	0x00
#define   MONO_MODE_PAGE	0x02
#define MONO_COLUMN_RANGE	0x21
#define MONO_PAGE_RANGE		0x22
#define MONO_SCROLL_RIGHT	0x26	/* plus one for left */
#define MONO_SCROLL_UP_RIGHT	0x29	/* plus one for left */
#define MONO_SCROLL_STOP	0x2e
#define MONO_SCROLL_START	0x2f
#define MONO_START_LINE		0x40
#define MONO_CONTRAST		0x81
#define MONO_BANK_BRIGHTNESS	0x82
#define MONO_PULSE_WIDTHS	0x91
#define MONO_BANKS_PAGE0	0x92
#define MONO_BANKS_PAGE1	0x93
#define MONO_SEGMENT_FORWARD	0xa0
#define MONO_SEGMENT_REVERSE	0xa1
#define MONO_SCROLL_AREA	0xa3
#define MONO_ALL_ON		0xa4
#define MONO_INVERT		0xa6
#define MONO_MULTIPLEX		0xa8
#define MONO_DIM_LEVELS		0xab
#define MONO_DISPLAY_DIM	0xac
#define MONO_IREF		0xad
#define   MONO_IREF_INTERNAL	0x30
#define MONO_PAGE		0xb0
#define MONO_COM_FORWARD	0xc0
#define MONO_COM_REVERSE	0xc8
#define MONO_DISPLAY_OFFSET	0xd3
#define MONO_CLOCK		0xd5
#define   MONO_CLOCK_DIV	GENMASK(3, 0)
#define   MONO_CLOCK_FRQ	GENMASK(7, 4)
#define MONO_COLOR_MODE		0xd8
#define   MONO_AREA_COLOR	0x30
#define   MONO_LOW_POWER	0x05
#define MONO_PHASES		0xd9
#define   MONO_PHASE1		GENMASK(3, 0)
#define   MONO_PHASE2		GENMASK(7, 4)
#define MONO_COM_PINS		0xda
#define   MONO_COM_FIXED	BIT(1)
#define   MONO_COM_ALTERNATIVE	BIT(4)
#define   MONO_COM_LRREMAP	BIT(5)
#define MONO_VCOMH		0xdb
#define MONO_NOP		0xe3

#define MONO_MAX_PARAMS		7

/*
 * Parameters look like opcodes here, and the chip waits for them for ever. Feed
 * it as many harmless commands as any command can still be owed.
 */
static void pmoled_mono_resync(struct pmoled_bus *bus, const struct pmoled_config *cfg)
{
	u8 filler = MONO_NOP;
	unsigned int i;

	if (!cfg->pump && cfg->chip->pump.off_filler)
		filler = cfg->chip->pump.off_filler;

	for (i = 0; i < MONO_MAX_PARAMS; i++)
		pmoled_command(bus, filler);
}

static void pmoled_mono_setup_scan(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				   bool dark)
{
	unsigned int rows = cfg->chip->rows;

	/*
	 * The start line must lie within the scroll area, and that area may not
	 * be set taller than the multiplex ratio. Short glass would flicker.
	 */
	if ((cfg->features & PMOLED_HAS_DIAGONAL) && (dark || cfg->height == rows)) {
		pmoled_command(bus, MONO_MULTIPLEX, rows - 1);
		pmoled_command(bus, MONO_SCROLL_AREA, 0, rows);
	}

	pmoled_command(bus, MONO_MULTIPLEX, cfg->height - 1);
	pmoled_command(bus, MONO_DISPLAY_OFFSET, cfg->com_offset);
	pmoled_command(bus, cfg->mirror_x ? MONO_SEGMENT_FORWARD : MONO_SEGMENT_REVERSE);
	pmoled_command(bus, cfg->mirror_y ? MONO_COM_FORWARD : MONO_COM_REVERSE);
	pmoled_command(bus, MONO_COM_PINS,
		       MONO_COM_FIXED | FIELD_PREP(MONO_COM_ALTERNATIVE, !cfg->com_seq) |
		       FIELD_PREP(MONO_COM_LRREMAP, cfg->com_lrremap));
}

static void pmoled_mono_setup_drive(struct pmoled_bus *bus, const struct pmoled_config *cfg)
{
	const struct pmoled_analog *analog = &cfg->analog;
	const struct pmoled_pump *pump = &cfg->chip->pump;
	int level = pmoled_values_index(&pump->microvolts, analog->pump_uv);
	u32 phase1 = analog->phase1, phase2 = analog->phase2;

	if (cfg->quirks & PMOLED_QUIRK_SWAPPED_PHASES)
		swap(phase1, phase2);

	pmoled_command(bus, MONO_CLOCK, FIELD_PREP(MONO_CLOCK_DIV, analog->dclk_div - 1) |
		       FIELD_PREP(MONO_CLOCK_FRQ, analog->dclk_frq));
	pmoled_command(bus, MONO_PHASES,
		       FIELD_PREP(MONO_PHASE1, phase1) | FIELD_PREP(MONO_PHASE2, phase2));
	pmoled_command(bus, MONO_VCOMH, analog->vcomh);

	/* Early SSD1306 silicon lacks this command, so it is never sent unasked. */
	if (cfg->internal_iref)
		pmoled_command(bus, MONO_IREF, MONO_IREF_INTERNAL);

	if (pump->opcode)
		pmoled_command(bus, pump->opcode, cfg->pump ? pump->on[level] : pump->off);
	if (pump->level_opcode)
		pmoled_command(bus, pump->level_opcode + level);
}

static void pmoled_mono_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg, bool dark)
{
	if (cfg->features & PMOLED_HAS_SCROLL)
		pmoled_command(bus, MONO_SCROLL_STOP);

	/* With windows ruled out, no write will ever select a mode. */
	if (cfg->chip->features & ~cfg->features & PMOLED_HAS_WINDOWS)
		pmoled_command(bus, MONO_ADDRESS_MODE, MONO_MODE_PAGE);

	pmoled_mono_setup_scan(bus, cfg, dark);
	pmoled_mono_setup_drive(bus, cfg);
}

static void pmoled_mono_controls(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				 const struct pmoled_controls *ctl)
{
	u8 contrast = ctl->brightness + cfg->chip->min_contrast;

	pmoled_command(bus, MONO_CONTRAST, contrast);
	pmoled_command(bus, MONO_ALL_ON | ctl->all_on);
	pmoled_command(bus, MONO_INVERT | ctl->invert);

	if (cfg->features & PMOLED_HAS_DIM)
		pmoled_command(bus, MONO_DIM_LEVELS, 0, 0, 0);

	if (cfg->features & PMOLED_HAS_AREA_COLOR) {
		pmoled_command(bus, MONO_BANK_BRIGHTNESS, contrast);
		pmoled_bus_command(bus, MONO_PULSE_WIDTHS, ctl->pulses, sizeof(ctl->pulses));
		pmoled_bus_command(bus, MONO_BANKS_PAGE0, &ctl->banks[0], 4);
		pmoled_bus_command(bus, MONO_BANKS_PAGE1, &ctl->banks[4], 4);
		pmoled_command(bus, MONO_COLOR_MODE, (ctl->area_color ? MONO_AREA_COLOR : 0) |
			       (ctl->low_power ? MONO_LOW_POWER : 0));
	}
}

static void pmoled_mono_write(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			      const struct pmoled_window *win, unsigned int steps)
{
	if (steps & PMOLED_STEP_WINDOW_MODE)
		pmoled_command(bus, MONO_ADDRESS_MODE, MONO_MODE_HORIZONTAL);
	if (steps & PMOLED_STEP_COLUMNS)
		pmoled_command(bus, MONO_COLUMN_RANGE, win->x1, win->x2);
	if (steps & PMOLED_STEP_LINES)
		pmoled_command(bus, MONO_PAGE_RANGE, win->y1, win->y2);

	if (steps & PMOLED_STEP_PAGE_MODE) {
		/* Page mode may wrap at the end of the last window; nobody says it does not. */
		pmoled_command(bus, MONO_COLUMN_RANGE, 0, cfg->chip->columns - 1);
		pmoled_command(bus, MONO_ADDRESS_MODE, MONO_MODE_PAGE);
	}
	if (steps & PMOLED_STEP_PAGE)
		pmoled_command(bus, MONO_PAGE | win->y1);
	if (steps & PMOLED_STEP_LOW)
		pmoled_command(bus, MONO_COLUMN_LOW | (win->x1 & 0xf));
	if (steps & PMOLED_STEP_HIGH)
		pmoled_command(bus, MONO_COLUMN_HIGH | (win->x1 >> 4));
}

static void pmoled_mono_start_line(struct pmoled_bus *bus, unsigned int row)
{
	pmoled_command(bus, MONO_START_LINE | row);
}

static void pmoled_mono_scroll(struct pmoled_bus *bus, const struct pmoled_chip *chip,
			       const struct pmoled_scroll *scroll)
{
	const struct pmoled_scroll_form *form = scroll->rows ? &chip->diagonal : &chip->horizontal;
	u8 opcode = scroll->rows ? MONO_SCROLL_UP_RIGHT : MONO_SCROLL_RIGHT;

	pmoled_command(bus, opcode + scroll->left, form->lead, scroll->first_page,
		       pmoled_values_index(&chip->scroll_frames, scroll->frames),
		       scroll->last_page);
	if (scroll->rows)
		pmoled_bus_write(bus, false, &scroll->rows, 1);
	pmoled_bus_write(bus, false, form->tail, form->tail_len);
	pmoled_command(bus, MONO_SCROLL_START);
}

static void pmoled_mono_light(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			      const struct pmoled_controls *ctl)
{
	bool dim = (cfg->features & PMOLED_HAS_DIM) && !ctl->brightness;

	pmoled_command(bus, dim ? MONO_DISPLAY_DIM : PMOLED_DISPLAY_ON);
}

static unsigned int pmoled_mono_row_clocks(const struct pmoled_config *cfg)
{
	unsigned int clocks = cfg->analog.phase1 + cfg->analog.phase2 + cfg->chip->drive_clocks;

	if (cfg->features & PMOLED_HAS_AREA_COLOR)
		clocks += cfg->controls.pulses[0] + 1;

	return clocks;
}

const struct pmoled_chip_ops pmoled_mono_ops = {
	.filler = MONO_NOP,
	.resync = pmoled_mono_resync,
	.setup = pmoled_mono_setup,
	.controls = pmoled_mono_controls,
	.write = pmoled_mono_write,
	.start_line = pmoled_mono_start_line,
	.light = pmoled_mono_light,
	.scroll = pmoled_mono_scroll,
	.row_clocks = pmoled_mono_row_clocks,
};
