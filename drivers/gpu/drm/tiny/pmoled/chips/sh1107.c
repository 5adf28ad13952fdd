// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command set of the SH1107 and SH1122
 *
 * It is the SH1106's, with other ways of choosing a line. On the SH1107 a page is
 * eight segments wide and its column addresses run along the COMs, so a write
 * goes down the glass.
 */

#include "chips/common.h"

#define SINO_COLUMN_FIRST	0x20	/* SH1107 */
#define SINO_DISCHARGE_LEVEL	0x30	/* SH1122 */
#define SINO_CONTRAST		0x81
#define SINO_SEGMENT_REMAP	0xa0
#define SINO_ALL_ON		0xa4
#define SINO_INVERT		0xa6
#define SINO_LINE		0xb0
#define SINO_COM_FORWARD	0xc0
#define SINO_COM_REVERSE	0xc8
#define SINO_DISPLAY_OFFSET	0xd3
#define SINO_CLOCK		0xd5
#define SINO_PHASES		0xd9
#define SINO_VCOMH		0xdb
#define SINO_START_LINE		0xdc	/* SH1107 */
#define SINO_PRECHARGE_LEVEL	0xdc	/* SH1122 */
#define SINO_NOP		0xe3

static void pmoled_sino_resync(struct pmoled_bus *bus, const struct pmoled_config *cfg)
{
	pmoled_send_fillers(bus, cfg->pump ? SINO_NOP : cfg->chip->pump.off_filler, 1);
}

static void pmoled_sino_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			      unsigned int now)
{
	pmoled_send_multiplex(bus, cfg, now);
	pmoled_command(bus, SINO_SEGMENT_REMAP | cfg->mirror_x);
	if (now & PMOLED_NOW_CLOCK)
		pmoled_command(bus, SINO_CLOCK, pmoled_clock(cfg));
	if (now & PMOLED_NOW_DARK)
		pmoled_send_pump(bus, cfg);
}

static void pmoled_sino_controls(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				 const struct pmoled_controls *ctl, u32 which)
{
	struct pmoled_drive drive = pmoled_controls_drive(ctl, cfg->chip);

	if (which & PMOLED_CTL_PHASES)
		pmoled_command(bus, SINO_PHASES, pmoled_nibbles(drive.phase1, drive.phase2));
	if (which & PMOLED_CTL_VCOMH)
		pmoled_command(bus, SINO_VCOMH, drive.vcomh);
	if ((cfg->features & PMOLED_HAS_LEVEL) && (which & PMOLED_CTL_LEVEL))
		pmoled_command(bus, SINO_PRECHARGE_LEVEL, drive.precharge_level);
	if (which & PMOLED_CTL_CONTRAST)
		pmoled_command(bus, SINO_CONTRAST, ctl->brightness);
	if (which & PMOLED_CTL_ALL_ON)
		pmoled_command(bus, SINO_ALL_ON | ctl->all_on);
	if (which & PMOLED_CTL_INVERT)
		pmoled_command(bus, SINO_INVERT | ctl->invert);
}

#define SINO_QUIRKS	(PMOLED_QUIRK_SWAPPED_PHASES | PMOLED_QUIRK_PUMP_IN_THE_DARK | \
			 PMOLED_QUIRK_DRIVE_BLINKS)

/* What these chips have in common. The SPI clock holds from 2.4 V. */
#define SINO_CHIP									\
	.addressing.runs = true,							\
	.buses = PMOLED_ALL_BUSES,							\
	.filler = SINO_NOP,								\
	.min_rows = 1,									\
	.fosc_setting = 5,								\
	.spi_hz = 4000000,								\
	.pump = { .opcode = 0xad, .off = 0x80, .on = { 0x81 }, .off_filler = 0x10 },	\
	PMOLED_PLAIN_LISTED,								\
	.listed.vcomh = PMOLED_ANY_BYTE

static void pmoled_sh1107_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				unsigned int now)
{
	pmoled_command(bus, SINO_COLUMN_FIRST);
	pmoled_command(bus, cfg->mirror_y ? SINO_COM_FORWARD : SINO_COM_REVERSE);
	pmoled_command(bus, SINO_DISPLAY_OFFSET, cfg->com_offset);
	pmoled_sino_setup(bus, cfg, now);
}

static void pmoled_sh1107_write(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				const struct pmoled_window *win, unsigned int steps)
{
	if (steps & PMOLED_STEP_RUN_LINE)
		pmoled_command(bus, SINO_LINE | win->x1);
	pmoled_send_column(bus, win->y1);
}

static void pmoled_sh1107_start_line(struct pmoled_bus *bus, unsigned int row)
{
	pmoled_command(bus, SINO_START_LINE, row);
}

static const struct pmoled_chip_ops pmoled_sh1107_ops = {
	.resync = pmoled_sino_resync,
	.setup = pmoled_sh1107_setup,
	.controls = pmoled_sino_controls,
	.write = pmoled_sh1107_write,
	.start_line = pmoled_sh1107_start_line,
};

static const struct pmoled_limits pmoled_sh1107_fits = { PMOLED_PLAIN_FITS };

const struct pmoled_chip pmoled_sh1107 = {
	SINO_CHIP,
	.name = "SH1107",
	.ops = &pmoled_sh1107_ops,
	.opcodes = { pmoled_sh1107_opcodes, pmoled_page_opcodes },
	.layout = &pmoled_mono_rows,
	.addressing.down = true,
	.features = PMOLED_HAS_START_LINE | PMOLED_HAS_PUMP,
	.quirks = SINO_QUIRKS,
	.columns = 16,
	.rows = 128,
	.drive_clocks = 50,
	.fosc_khz = 720,
	.cycle_ns = 300,
	.analog = {
		.dclk_div = 1, .dclk_frq = 5, .brightness = 127,
		.drive = { .phase1 = 2, .phase2 = 2, .vcomh = 0x35 },
	},
	.fits = &pmoled_sh1107_fits,
};

static void pmoled_sh1122_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				unsigned int now)
{
	pmoled_command(bus, SINO_DISCHARGE_LEVEL);
	pmoled_command(bus, SINO_COM_FORWARD);
	pmoled_command(bus, SINO_DISPLAY_OFFSET, pmoled_forward_offset(cfg));
	pmoled_sino_setup(bus, cfg, now);
}

/* The datasheet both asserts and denies that a write goes on to the next row, so none does. */
static void pmoled_sh1122_write(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				const struct pmoled_window *win, unsigned int steps)
{
	pmoled_command(bus, SINO_LINE, win->y1);
	pmoled_send_column(bus, win->x1);
}

static const struct pmoled_chip_ops pmoled_sh1122_ops = {
	.resync = pmoled_sino_resync,
	.setup = pmoled_sh1122_setup,
	.controls = pmoled_sino_controls,
	.write = pmoled_sh1122_write,
	.start_line = pmoled_send_start_code,
};

static const struct pmoled_limits pmoled_sh1122_fits = {
	PMOLED_PLAIN_FITS,
	.precharge_level = PMOLED_ANY_BYTE,
};

/* Other drivers find that its own mirroring rolls the picture, unlike the datasheet's. */
const struct pmoled_chip pmoled_sh1122 = {
	SINO_CHIP,
	.name = "SH1122",
	.ops = &pmoled_sh1122_ops,
	.opcodes = { pmoled_sh1122_opcodes, pmoled_page_opcodes },
	.layout = &pmoled_gray_pairs,
	.addressing.long_line = true,
	.addressing.always_whole = true,
	.features = PMOLED_HAS_START_LINE | PMOLED_HAS_PUMP | PMOLED_HAS_LEVEL,
	.quirks = SINO_QUIRKS | PMOLED_QUIRK_SOFT_MIRROR_X | PMOLED_QUIRK_SOFT_MIRROR_Y,
	.columns = 128,
	.rows = 64,
	.drive_clocks = 60,
	.fosc_khz = 512,
	.cycle_ns = 600,
	.analog = {
		.dclk_div = 1, .dclk_frq = 5, .brightness = 127,
		.drive = { .phase1 = 2, .phase2 = 2, .precharge_level = 0x35, .vcomh = 0x35 },
	},
	.fits = &pmoled_sh1122_fits,
	.listed.precharge_level = PMOLED_ANY_BYTE,
};
