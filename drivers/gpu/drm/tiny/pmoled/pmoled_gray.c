// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command set of the SSD1322
 */

#include <linux/bitfield.h>
#include <linux/errno.h>
#include <linux/log2.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include <drm/drm_mode.h>

#include "pmoled_config.h"
#include "pmoled_cursor.h"

#define GRAY_USE_TABLE		0x00
#define GRAY_COLUMN_RANGE	0x15
#define GRAY_WRITE_RAM		0x5c
#define GRAY_ROW_RANGE		0x75
#define GRAY_REMAP		0xa0
#define   GRAY_REMAP_COLUMNS	BIT(1)
#define   GRAY_REMAP_NIBBLES	BIT(2)
#define   GRAY_COM_REVERSE	BIT(4)
#define   GRAY_COM_SPLIT	BIT(5)
#define   GRAY_SINGLE_COM	0x01
#define   GRAY_DUAL_COM		0x11
#define GRAY_START_LINE		0xa1
#define GRAY_DISPLAY_OFFSET	0xa2
#define GRAY_ALL_ON		0xa5
#define GRAY_NORMAL		0xa6
#define GRAY_INVERT		0xa7
#define GRAY_PARTIAL		0xa8
#define GRAY_PARTIAL_EXIT	0xa9
#define GRAY_FUNCTION		0xab
#define   GRAY_INTERNAL_VDD	0x01
#define GRAY_PHASES		0xb1
#define   GRAY_PHASE1		GENMASK(3, 0)
#define   GRAY_PHASE2		GENMASK(7, 4)
#define GRAY_CLOCK		0xb3
#define   GRAY_CLOCK_DIV	GENMASK(3, 0)
#define   GRAY_CLOCK_FRQ	GENMASK(7, 4)
#define GRAY_ENHANCE_A		0xb4
#define   GRAY_EXTERNAL_VSL	0xa0
#define   GRAY_INTERNAL_VSL	0xa2
#define   GRAY_BETTER_LOW_GRAYS	0xfd
#define GRAY_PHASE3		0xb6
#define GRAY_TABLE		0xb8
#define GRAY_PRECHARGE_LEVEL	0xbb
#define GRAY_VCOMH		0xbe
#define GRAY_CONTRAST		0xc1
#define GRAY_MASTER_CURRENT	0xc7
#define GRAY_MULTIPLEX		0xca
#define GRAY_ENHANCE_B		0xd1

static void pmoled_gray_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg, bool dark)
{
	const struct pmoled_analog *analog = &cfg->analog;

	/* With the nibble remap the left pixel goes first, mirrored or not. */
	u8 remap = GRAY_REMAP_NIBBLES | FIELD_PREP(GRAY_REMAP_COLUMNS, cfg->mirror_x) |
		   FIELD_PREP(GRAY_COM_REVERSE, !cfg->mirror_y) |
		   FIELD_PREP(GRAY_COM_SPLIT, cfg->com_split);

	/* The multiplex ratio goes first: dual COM is not allowed at its reset value. */
	pmoled_command(bus, GRAY_MULTIPLEX, cfg->height - 1);
	pmoled_command(bus, GRAY_REMAP, remap, cfg->single_com ? GRAY_SINGLE_COM : GRAY_DUAL_COM);
	pmoled_command(bus, GRAY_DISPLAY_OFFSET, cfg->com_offset);
	pmoled_command(bus, GRAY_FUNCTION, GRAY_INTERNAL_VDD);
	pmoled_command(bus, GRAY_CLOCK, FIELD_PREP(GRAY_CLOCK_DIV, ilog2(analog->dclk_div)) |
		       FIELD_PREP(GRAY_CLOCK_FRQ, analog->dclk_frq));
	pmoled_command(bus, GRAY_PHASES, FIELD_PREP(GRAY_PHASE1, analog->phase1 / 2) |
		       FIELD_PREP(GRAY_PHASE2, analog->phase2));
	pmoled_command(bus, GRAY_PHASE3, analog->phase3);
	pmoled_command(bus, GRAY_PRECHARGE_LEVEL, analog->precharge_level);
	pmoled_command(bus, GRAY_VCOMH, analog->vcomh);
	pmoled_command(bus, GRAY_ENHANCE_A,
		       cfg->internal_vsl ? GRAY_INTERNAL_VSL : GRAY_EXTERNAL_VSL,
		       GRAY_BETTER_LOW_GRAYS);
	/* The reset value, and the only one that the command table does not reserve */
	pmoled_command(bus, GRAY_ENHANCE_B, 0xa2, 0x20);
}

static void pmoled_gray_controls(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				 const struct pmoled_controls *ctl)
{
	/*
	 * The segment current is contrast times master current, 0 to 255 * 16.
	 * A parabola spends the 256 levels on it with the finest steps at the
	 * dark end, and is steep enough that rounding never undoes a step.
	 */
	unsigned int drive = ctl->brightness + ctl->brightness * ctl->brightness * 15 / 255;
	unsigned int master = max(DIV_ROUND_UP(drive, 255), 1U);

	pmoled_command(bus, GRAY_CONTRAST, drive / master);
	pmoled_command(bus, GRAY_MASTER_CURRENT, master - 1);
	pmoled_bus_command(bus, GRAY_TABLE, ctl->gray, sizeof(ctl->gray));
	pmoled_command(bus, GRAY_USE_TABLE);
	pmoled_command(bus, ctl->all_on ? GRAY_ALL_ON : ctl->invert ? GRAY_INVERT : GRAY_NORMAL);

	if (ctl->partial_rows)
		pmoled_command(bus, GRAY_PARTIAL, ctl->partial_first,
			       ctl->partial_first + ctl->partial_rows - 1);
	else
		pmoled_command(bus, GRAY_PARTIAL_EXIT);
}

static void pmoled_gray_write(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			      const struct pmoled_window *win, unsigned int steps)
{
	if (steps & PMOLED_STEP_COLUMNS)
		pmoled_command(bus, GRAY_COLUMN_RANGE, cfg->column + win->x1,
			       cfg->column + win->x2);
	if (steps & PMOLED_STEP_LINES)
		pmoled_command(bus, GRAY_ROW_RANGE, win->y1, win->y2);
	pmoled_command(bus, GRAY_WRITE_RAM);
}

static void pmoled_gray_start_line(struct pmoled_bus *bus, unsigned int row)
{
	pmoled_command(bus, GRAY_START_LINE, row);
}

static void pmoled_gray_light(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			      const struct pmoled_controls *ctl)
{
	pmoled_command(bus, PMOLED_DISPLAY_ON);
}

static unsigned int pmoled_gray_row_clocks(const struct pmoled_config *cfg)
{
	return cfg->analog.phase1 + cfg->analog.phase2 + cfg->chip->drive_clocks +
	       cfg->controls.gray[PMOLED_GRAY_LEVELS - 2];
}

const struct pmoled_chip_ops pmoled_gray_ops = {
	/*
	 * There is no NOP. A filled window leaves the pointer at its origin, so
	 * "write RAM" with no data changes nothing, whether it rewinds or not.
	 */
	.filler = GRAY_WRITE_RAM,
	.setup = pmoled_gray_setup,
	.controls = pmoled_gray_controls,
	.write = pmoled_gray_write,
	.start_line = pmoled_gray_start_line,
	.light = pmoled_gray_light,
	.row_clocks = pmoled_gray_row_clocks,
};

/**
 * pmoled_gray_from_lut - make a legal grey table from a GAMMA_LUT
 * @gray: pulse widths of greys 1 to 15
 * @lut: PMOLED_GRAY_LEVELS entries; the first is always shown as black
 * @white: the pulse width that full scale stands for, at least 14
 *
 * The chip wants widths that rise strictly, so equal ones are moved apart.
 *
 * Return: 0, or -EINVAL if @lut falls anywhere.
 */
int pmoled_gray_from_lut(u8 *gray, const struct drm_color_lut *lut, unsigned int white)
{
	unsigned int i, luma, last = pmoled_luma(lut->red, lut->green, lut->blue), least = 0;

	for (i = 1; i < PMOLED_GRAY_LEVELS; i++) {
		luma = pmoled_luma(lut[i].red, lut[i].green, lut[i].blue);
		if (luma < last)
			return -EINVAL;
		last = luma;

		gray[i - 1] = clamp(DIV_ROUND_CLOSEST(luma * white, 0xffffU), least,
				    white - (PMOLED_GRAY_LEVELS - 1 - i));
		least = gray[i - 1] + 1;
	}

	return 0;
}
