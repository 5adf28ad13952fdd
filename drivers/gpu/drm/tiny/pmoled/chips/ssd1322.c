// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command set of the SSD1322 and SSD1363
 */

#include "chips/common.h"

#define GRAY_USE_TABLE		0x00
#define GRAY_WRITE_RAM		0x5c
#define GRAY_REMAP		0xa0
#define   GRAY_REMAP_COLUMNS	BIT(1)
#define   GRAY_REMAP_NIBBLES	BIT(2)
#define   GRAY_COM_REVERSE	BIT(4)
#define   GRAY_COM_SPLIT	BIT(5)
#define   GRAY_SINGLE_COM	0x01
#define   GRAY_DUAL_COM		0x11
#define GRAY_DISPLAY_OFFSET	0xa2
#define GRAY_PARTIAL		0xa8
#define GRAY_PARTIAL_EXIT	0xa9
#define GRAY_FUNCTION		0xab
#define   GRAY_INTERNAL_VDD	0x01
#define GRAY_IREF		0xad	/* SSD1363 */
#define   GRAY_INTERNAL_IREF	0x90
#define GRAY_PHASES		0xb1
#define GRAY_CLOCK		0xb3
#define GRAY_ENHANCE_A		0xb4
#define   GRAY_EXTERNAL_VSL	0xa0
#define   GRAY_INTERNAL_VSL	0xa2
#define   GRAY_BETTER_LOW_GRAYS	0xfd
#define GRAY_PHASE3		0xb6
#define GRAY_PRECHARGE_SOURCE	0xba	/* SSD1363 */
#define GRAY_PRECHARGE_LEVEL	0xbb
#define GRAY_VCOMH		0xbe
#define GRAY_CONTRAST		0xc1
#define GRAY_MASTER_CURRENT	0xc7
#define GRAY_MULTIPLEX		0xca
#define GRAY_ENHANCE_B		0xd1

static void pmoled_gray_prepare(struct pmoled_config *cfg, struct pmoled_node *node)
{
	u32 segments = cfg->traits & PMOLED_GLASS_DOUBLED ? 2 : 1;

	pmoled_node_range(node, "solomon,segments-per-pixel", &segments, 1, 2);
	if (segments == 2)
		cfg->layout = &pmoled_gray_doubled;
}

static void pmoled_gray_read(struct pmoled_config *cfg, struct pmoled_node *node)
{
	/* Dual COM takes two pins a row, and cannot be split. */
	cfg->com_split = pmoled_node_flag(node, "solomon,com-split");
	cfg->single_com = pmoled_node_flag(node, "solomon,single-com") || cfg->com_split ||
			  cfg->height > cfg->chip->rows / 2;
	cfg->internal_vsl = pmoled_node_flag(node, "solomon,internal-vsl");
}

static void pmoled_gray_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			      unsigned int now)
{
	/* With the nibble remap the left pixel goes first, mirrored or not. */
	u8 remap = GRAY_REMAP_NIBBLES | FIELD_PREP(GRAY_REMAP_COLUMNS, cfg->mirror_x) |
		   FIELD_PREP(GRAY_COM_REVERSE, !cfg->mirror_y) |
		   FIELD_PREP(GRAY_COM_SPLIT, cfg->com_split);

	/* The multiplex ratio goes first: dual COM is not allowed at its reset value. */
	pmoled_command(bus, GRAY_MULTIPLEX, cfg->height - 1);
	pmoled_command(bus, GRAY_REMAP, remap, cfg->single_com ? GRAY_SINGLE_COM : GRAY_DUAL_COM);
	pmoled_command(bus, GRAY_DISPLAY_OFFSET, cfg->com_offset);
	pmoled_command(bus, GRAY_FUNCTION, GRAY_INTERNAL_VDD);
	pmoled_command(bus, GRAY_CLOCK, pmoled_clock(cfg));
	pmoled_command(bus, GRAY_PHASE3, cfg->analog.phase3);
	pmoled_command(bus, GRAY_ENHANCE_A,
		       cfg->internal_vsl ? GRAY_INTERNAL_VSL : GRAY_EXTERNAL_VSL,
		       GRAY_BETTER_LOW_GRAYS);
	/* The reset value, and the only one that the command table does not reserve */
	pmoled_command(bus, GRAY_ENHANCE_B, 0xa2, 0x20);
}

static void pmoled_gray_controls(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				 const struct pmoled_controls *ctl, u32 which)
{
	u8 contrast, master = pmoled_controls_master(ctl, &contrast);
	struct pmoled_drive drive = pmoled_controls_drive(ctl, cfg->chip);

	if (which & PMOLED_CTL_PHASES)
		pmoled_command(bus, GRAY_PHASES, pmoled_nibbles(drive.phase2, drive.phase1 / 2));
	if (which & PMOLED_CTL_LEVEL)
		pmoled_command(bus, GRAY_PRECHARGE_LEVEL, drive.precharge_level);
	if (which & PMOLED_CTL_VCOMH)
		pmoled_command(bus, GRAY_VCOMH, drive.vcomh);
	if (which & PMOLED_CTL_CONTRAST)
		pmoled_command(bus, GRAY_CONTRAST, contrast);
	if (which & PMOLED_CTL_MASTER)
		pmoled_command(bus, GRAY_MASTER_CURRENT, master - 1);
	if (which & PMOLED_CTL_GAMMA) {
		pmoled_send_gamma(bus, &cfg->chip->gamma, ctl->gray);
		pmoled_command(bus, GRAY_USE_TABLE);
	}
	pmoled_send_mode(bus, cfg, ctl, which);

	if (!(which & PMOLED_CTL_PARTIAL))
		return;

	if (ctl->partial_rows)
		pmoled_command(bus, GRAY_PARTIAL, ctl->partial_first,
			       ctl->partial_first + ctl->partial_rows - 1);
	else
		pmoled_command(bus, GRAY_PARTIAL_EXIT);
}

static const struct pmoled_chip_ops pmoled_gray_ops = {
	.prepare = pmoled_gray_prepare,
	.read = pmoled_gray_read,
	.setup = pmoled_gray_setup,
	.controls = pmoled_gray_controls,
	.write = pmoled_send_ranges,
	.start_line = pmoled_send_start_row,
};

static const struct pmoled_limits pmoled_gray_fits = { PMOLED_ODD_PHASE_FITS };

const struct pmoled_chip pmoled_ssd1322 = {
	.name = "SSD1322",
	.ops = &pmoled_gray_ops,
	.opcodes = { pmoled_ssd1322_opcodes, pmoled_range_opcodes },
	.layout = &pmoled_gray_fours,
	.addressing.windows = true,
	.features = PMOLED_HAS_START_LINE | PMOLED_HAS_PARTIAL | PMOLED_HAS_CURVE |
		    PMOLED_HAS_LOCK | PMOLED_HAS_LEVEL | PMOLED_HAS_GPIO,
	.quirks = PMOLED_QUIRK_DATA_PARAMS,
	.buses = PMOLED_ALL_BUSES & ~BIT(PMOLED_BUS_I2C),
	.columns = 120,
	.rows = 128,
	.min_rows = 16,
	/*
	 * There is no NOP. A filled window leaves the pointer at its origin, so
	 * "write RAM" with no data changes nothing, whether it rewinds or not.
	 */
	.filler = GRAY_WRITE_RAM,
	.drive_clocks = 10,
	.fosc_khz = 1940,
	.fosc_setting = 5,
	.spi_hz = 10000000,
	.cycle_ns = 300,
	.vdd_on_ms = 300,
	.analog = {
		.dclk_div = 2, .dclk_frq = 9, .phase3 = 8, .brightness = 176, .master = 15,
		.drive = { .phase1 = 5, .phase2 = 14, .precharge_level = 0x1f, .vcomh = 7 },
	},
	.fits = &pmoled_gray_fits,
	PMOLED_ODD_PHASE_LISTED,
	.listed.phase3 = PMOLED_RANGE(0, 15),
	/* The chip's own table starts at 0, which makes grey 1 black. */
	.gamma = { .levels = 16, .count = 15, .first = 8, .step = 8, .max = 180 },
};

/*
 * SSD1363
 *
 * No datasheet was to be had. These are the commands and values of u8g2, luma.oled
 * and Zephyr. Its oscillator, its timings and the ranges of its settings are
 * taken from the SSD1322.
 */

static void pmoled_ssd1363_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				 unsigned int now)
{
	pmoled_command(bus, GRAY_MULTIPLEX, cfg->height - 1);
	pmoled_command(bus, GRAY_REMAP,
		       GRAY_COM_SPLIT | FIELD_PREP(GRAY_COM_REVERSE, !cfg->mirror_y) |
		       FIELD_PREP(GRAY_REMAP_COLUMNS, !cfg->mirror_x), 0);
	pmoled_command(bus, GRAY_DISPLAY_OFFSET, cfg->com_offset);
	pmoled_command(bus, GRAY_CLOCK, pmoled_clock(cfg));
	pmoled_command(bus, GRAY_IREF, GRAY_INTERNAL_IREF);
	pmoled_command(bus, GRAY_ENHANCE_A, 0x32, 0x0c);
	pmoled_command(bus, GRAY_PHASE3, pmoled_nibbles(0xc, cfg->analog.phase3));
	pmoled_command(bus, GRAY_PRECHARGE_SOURCE, 0x03);
	pmoled_command(bus, GRAY_PARTIAL_EXIT);
}

static void pmoled_ssd1363_controls(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				    const struct pmoled_controls *ctl, u32 which)
{
	struct pmoled_drive drive = pmoled_controls_drive(ctl, cfg->chip);

	if (which & PMOLED_CTL_PHASES)
		pmoled_command(bus, GRAY_PHASES, pmoled_nibbles(drive.phase2, drive.phase1));
	if (which & PMOLED_CTL_LEVEL)
		pmoled_command(bus, GRAY_PRECHARGE_LEVEL, drive.precharge_level);
	if (which & PMOLED_CTL_VCOMH)
		pmoled_command(bus, GRAY_VCOMH, drive.vcomh);
	if (which & PMOLED_CTL_CONTRAST)
		pmoled_command(bus, GRAY_CONTRAST, ctl->brightness);
	if (which & PMOLED_CTL_GAMMA)
		pmoled_send_gamma(bus, &cfg->chip->gamma, ctl->gray);
	pmoled_send_mode(bus, cfg, ctl, which);
}

static const struct pmoled_chip_ops pmoled_ssd1363_ops = {
	.setup = pmoled_ssd1363_setup,
	.controls = pmoled_ssd1363_controls,
	.write = pmoled_send_ranges,
	.start_line = pmoled_send_start_row,
};

static const struct pmoled_limits pmoled_ssd1363_fits = {
	.dclk_div = PMOLED_ANY_POWER_OF_TWO,
	.phase1 = PMOLED_RANGE(0, 15),
	.phase2 = PMOLED_RANGE(0, 15),
	.phase3 = PMOLED_RANGE(0, 15),
	.precharge_level = PMOLED_ANY_BYTE,
	.vcomh = PMOLED_ANY_BYTE,
};

/* No driver shows how its start line wraps, so a scroll is repainted. */
const struct pmoled_chip pmoled_ssd1363 = {
	.name = "SSD1363",
	.ops = &pmoled_ssd1363_ops,
	.opcodes = { pmoled_ssd1363_opcodes, pmoled_range_opcodes },
	.layout = &pmoled_gray_fours_reversed,
	.addressing.windows = true,
	.features = PMOLED_HAS_LOCK | PMOLED_HAS_LEVEL,
	.quirks = PMOLED_QUIRK_DATA_PARAMS | PMOLED_QUIRK_PICTURE_ONLY | PMOLED_QUIRK_NEVER_LOCK,
	.buses = PMOLED_ALL_BUSES & ~BIT(PMOLED_BUS_SPI3),
	.columns = 80,
	.rows = 160,
	.min_rows = 16,
	.drive_clocks = 10,
	.fosc_khz = 1940,
	.fosc_setting = 5,
	.spi_hz = 4000000,
	.cycle_ns = 300,
	.vdd_on_ms = 300,
	.analog = {
		.dclk_div = 1, .dclk_frq = 3, .phase3 = 8, .brightness = 160,
		.drive = { .phase1 = 4, .phase2 = 7, .precharge_level = 0x0c, .vcomh = 4 },
	},
	.fits = &pmoled_ssd1363_fits,
	.listed = {
		.dclk_div = PMOLED_ANY_POWER_OF_TWO,
		.phase1 = PMOLED_RANGE(2, 15),
		.phase2 = PMOLED_RANGE(3, 15),
		.phase3 = PMOLED_RANGE(0, 15),
		.precharge_level = PMOLED_RANGE(0, 31),
		.vcomh = PMOLED_RANGE(0, 7),
	},
	.gamma = { .levels = 16, .count = 15, .first = 0, .step = 8, .builtin = true, .max = 180 },
};
