// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command sets of the colour chips: SSD1331, SSD1351 and SSD1357
 *
 * The white balance and the analogue settings of the first two are those of Adafruit's modules.
 */

#include "chips/common.h"

#define COLOR_REMAP		0xa0
#define   COLOR_MIRROR		BIT(1)
#define   COLOR_SWAP_A_C	BIT(2)
#define   COLOR_COM_REVERSE	BIT(4)
#define   COLOR_COM_SPLIT	BIT(5)
#define   COLOR_RGB565		BIT(6)
#define COLOR_DISPLAY_OFFSET	0xa2
#define COLOR_PHASES		0xb1
#define COLOR_CLOCK		0xb3
#define COLOR_PRECHARGE_LEVEL	0xbb
#define COLOR_VCOMH		0xbe
#define COLOR_NOP		0xe3

#define SSD1331_SCROLL_STOP	0x2e
#define SSD1331_CONTRAST_A	0x81	/* and the next two for B and C */
#define SSD1331_MASTER_CURRENT	0x87
#define SSD1331_PHASE3_SPEED_A	0x8a	/* the same */
#define SSD1331_SUPPLY		0xad
#define   SSD1331_EXTERNAL_VCC	0x8e
#define SSD1331_POWER_SAVE	0xb0
#define   SSD1331_POWER_SAVE_OFF	0x0b
#define SSD1331_MAX_PARAMS	32

#define SSD1351_SCROLL_STOP	0x9e
#define SSD1351_FUNCTION	0xab
#define   SSD1351_INTERNAL_VDD	0x01
#define SSD1351_VSL		0xb4
#define   SSD1351_EXTERNAL_VSL	0xa0
#define   SSD1351_INTERNAL_VSL	0xa2
#define SSD1351_GPIO		0xb5
#define SSD1351_PHASE3		0xb6
#define SSD1351_CONTRASTS	0xc1
#define SSD1351_MASTER_CURRENT	0xc7
#define SSD1351_MULTIPLEX	0xca
#define SSD1351_ALL_COMMANDS	0xb1	/* for PMOLED_SET_LOCK */

/* Turn the A, B and C segments' values into those of red, green and blue, or back. */
static void pmoled_color_order(const struct pmoled_config *cfg, u8 *to, const u8 *from)
{
	bool red_on_a = !!(cfg->chip->remap & COLOR_SWAP_A_C) != cfg->swap_red_blue;
	unsigned int i;

	for (i = 0; i < 3; i++)
		to[i] = from[red_on_a ? i : 2 - i];
}

static void pmoled_color_read(struct pmoled_config *cfg, struct pmoled_node *node)
{
	u8 *balance = cfg->controls.balance;

	cfg->com_seq = pmoled_node_flag(node, "solomon,com-seq");
	cfg->swap_red_blue = pmoled_node_flag(node, "solomon,swap-red-blue") !=
			     !!(cfg->traits & PMOLED_GLASS_BGR);

	pmoled_color_order(cfg, balance, cfg->analog.balance);
	pmoled_node_bytes(node, "solomon,white-balance", balance, sizeof(cfg->controls.balance), 0,
			  U8_MAX);
}

static void pmoled_color_scan(struct pmoled_bus *bus, const struct pmoled_config *cfg, u8 offset,
			      unsigned int remap_params)
{
	const u8 remap[2] = {
		cfg->chip->remap ^ FIELD_PREP(COLOR_MIRROR, cfg->mirror_x) ^
		FIELD_PREP(COLOR_COM_REVERSE, cfg->mirror_y) ^
		FIELD_PREP(COLOR_COM_SPLIT, cfg->com_seq) ^
		FIELD_PREP(COLOR_SWAP_A_C, cfg->swap_red_blue)
	};

	pmoled_bus_command(bus, COLOR_REMAP, remap, remap_params);
	pmoled_command(bus, COLOR_DISPLAY_OFFSET, offset);
	pmoled_command(bus, COLOR_CLOCK, pmoled_clock(cfg));
}

/* The register counts phase 1 in steps of @clocks. */
static void pmoled_color_levels(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				const struct pmoled_controls *ctl, u32 which, unsigned int clocks)
{
	struct pmoled_drive drive = pmoled_controls_drive(ctl, cfg->chip);

	if (which & PMOLED_CTL_PHASES)
		pmoled_command(bus, COLOR_PHASES,
			       pmoled_nibbles(drive.phase2, drive.phase1 / clocks));
	if (which & PMOLED_CTL_LEVEL)
		pmoled_command(bus, COLOR_PRECHARGE_LEVEL, drive.precharge_level);
	if (which & PMOLED_CTL_VCOMH)
		pmoled_command(bus, COLOR_VCOMH, drive.vcomh);
	if (which & PMOLED_CTL_GAMMA)
		pmoled_send_gamma(bus, &cfg->chip->gamma, ctl->gray);
	pmoled_send_mode(bus, cfg, ctl, which);
}

/* Of the A, B and C segments */
static void pmoled_color_contrasts(const struct pmoled_config *cfg,
				   const struct pmoled_controls *ctl, u8 *contrasts)
{
	unsigned int i;

	pmoled_color_order(cfg, contrasts, ctl->balance);
	for (i = 0; i < ARRAY_SIZE(ctl->balance); i++)
		contrasts[i] = pmoled_balanced(ctl->brightness, contrasts[i]);
}

static u8 pmoled_color_master(const struct pmoled_config *cfg, const struct pmoled_controls *ctl)
{
	return ctl->night ? 0 : cfg->analog.master;
}

#define COLOR_FEATURES	(PMOLED_HAS_LOCK | PMOLED_HAS_LEVEL | PMOLED_HAS_BALANCE)

/*
 * SSD1331
 */

static void pmoled_ssd1331_read(struct pmoled_config *cfg, struct pmoled_node *node)
{
	cfg->mirror_x = cfg->glass->ssd130x;
	cfg->mirror_y = cfg->glass->ssd130x;
	pmoled_color_read(cfg, node);
}

static void pmoled_ssd1331_resync(struct pmoled_bus *bus, const struct pmoled_config *cfg)
{
	pmoled_send_fillers(bus, COLOR_NOP, SSD1331_MAX_PARAMS);
}

static void pmoled_ssd1331_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				 unsigned int now)
{
	pmoled_command(bus, SSD1331_SCROLL_STOP);
	pmoled_send_multiplex(bus, cfg, now);
	pmoled_color_scan(bus, cfg, cfg->com_offset, 1);
	pmoled_command(bus, SSD1331_SUPPLY, SSD1331_EXTERNAL_VCC);
	pmoled_command(bus, SSD1331_POWER_SAVE, SSD1331_POWER_SAVE_OFF);
}

static void pmoled_ssd1331_contrasts(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				     const struct pmoled_controls *ctl)
{
	u8 contrasts[3];
	unsigned int i;

	pmoled_color_contrasts(cfg, ctl, contrasts);
	for (i = 0; i < ARRAY_SIZE(contrasts); i++)
		pmoled_command(bus, SSD1331_CONTRAST_A + i, contrasts[i]);

	/* The three must be sent together, and after the contrasts, which also set them. */
	for (i = 0; i < ARRAY_SIZE(contrasts); i++)
		pmoled_command(bus, SSD1331_PHASE3_SPEED_A + i, cfg->analog.speeds[i]);
}

static void pmoled_ssd1331_controls(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				    const struct pmoled_controls *ctl, u32 which)
{
	if (which & PMOLED_CTL_MASTER)
		pmoled_command(bus, SSD1331_MASTER_CURRENT, pmoled_color_master(cfg, ctl));
	if (which & PMOLED_CTL_CONTRAST)
		pmoled_ssd1331_contrasts(bus, cfg, ctl);
	pmoled_color_levels(bus, cfg, ctl, which, 1);
}

static const struct pmoled_chip_ops pmoled_ssd1331_ops = {
	.read = pmoled_ssd1331_read,
	.resync = pmoled_ssd1331_resync,
	.setup = pmoled_ssd1331_setup,
	.controls = pmoled_ssd1331_controls,
	.write = pmoled_send_ranges,
	.start_line = pmoled_send_start_row,
};

static const struct pmoled_limits pmoled_ssd1331_fits = {
	PMOLED_PLAIN_FITS,
	.precharge_level = PMOLED_ANY_BYTE,
};

const struct pmoled_chip pmoled_ssd1331 = {
	.name = "SSD1331",
	.ops = &pmoled_ssd1331_ops,
	.opcodes = { pmoled_ssd1331_opcodes, pmoled_range_opcodes },
	.layout = &pmoled_rgb565,
	.addressing.windows = true,
	.features = COLOR_FEATURES | PMOLED_HAS_START_LINE,
	.buses = PMOLED_ALL_BUSES & ~(BIT(PMOLED_BUS_I2C) | BIT(PMOLED_BUS_SPI3)),
	.columns = 96,
	.rows = 64,
	.min_rows = 16,
	.remap = COLOR_RGB565 | COLOR_COM_SPLIT | COLOR_COM_REVERSE | COLOR_MIRROR,
	.filler = COLOR_NOP,
	.fosc_khz = 890,
	.fosc_setting = 13,
	.spi_hz = 6600000,
	.cycle_ns = 130,
	.analog = {
		.dclk_div = 1, .dclk_frq = 15, .brightness = 145, .master = 6,
		.balance = { 255, 141, 220 }, .speeds = { 0x64, 0x78, 0x64 },
		.drive = { .phase1 = 1, .phase2 = 3, .precharge_level = 0x3a, .vcomh = 0x3e },
	},
	.fits = &pmoled_ssd1331_fits,
	PMOLED_PLAIN_LISTED,
	.listed.precharge_level = PMOLED_RANGE(0, 0x3e),
	.listed.vcomh = PMOLED_RANGE(0, 0x3e),
	/* The table has the odd levels, and the chip puts the even ones between. */
	.gamma = { .levels = 64, .count = 32, .first = 1, .step = 4, .builtin = true, .max = 125 },
};

/*
 * SSD1351 and SSD1357
 */

static void pmoled_ssd135x_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				 unsigned int remap_params)
{
	bool all = cfg->quirks & PMOLED_QUIRK_SCAN_ALL;

	pmoled_command(bus, SSD1351_SCROLL_STOP);
	pmoled_command(bus, SSD1351_MULTIPLEX, pmoled_config_scanned(cfg) - 1);
	pmoled_color_scan(bus, cfg, all ? pmoled_whole_scan_offset(cfg) : cfg->com_offset,
			  remap_params);
	pmoled_command(bus, SSD1351_PHASE3, cfg->analog.phase3);
}

static void pmoled_ssd135x_controls(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				    const struct pmoled_controls *ctl, u32 which)
{
	u8 contrasts[3];

	pmoled_color_contrasts(cfg, ctl, contrasts);
	if (which & PMOLED_CTL_MASTER)
		pmoled_command(bus, SSD1351_MASTER_CURRENT, pmoled_color_master(cfg, ctl));
	if (which & PMOLED_CTL_CONTRAST)
		pmoled_bus_command(bus, SSD1351_CONTRASTS, contrasts, sizeof(contrasts));
	pmoled_color_levels(bus, cfg, ctl, which, 2);
}

static const struct pmoled_limits pmoled_ssd135x_fits = { PMOLED_ODD_PHASE_FITS };

#define SSD135X_CHIP						\
	.layout = &pmoled_rgb565,				\
	.addressing.windows = true,				\
	.buses = PMOLED_ALL_BUSES & ~BIT(PMOLED_BUS_I2C),	\
	.columns = 128,						\
	.rows = 128,						\
	.min_rows = 16,						\
	.filler = COLOR_NOP,					\
	.drive_clocks = 10,					\
	.fosc_khz = 2800,					\
	.fosc_setting = 13,					\
	.cycle_ns = 300,					\
	.vdd_on_ms = 300,					\
	.fits = &pmoled_ssd135x_fits,				\
	PMOLED_ODD_PHASE_LISTED,				\
	.listed.phase3 = PMOLED_RANGE(1, 15)

static void pmoled_ssd1351_read(struct pmoled_config *cfg, struct pmoled_node *node)
{
	cfg->internal_vsl = pmoled_node_flag(node, "solomon,internal-vsl");
	pmoled_color_read(cfg, node);
}

static void pmoled_ssd1351_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				 unsigned int now)
{
	pmoled_command(bus, PMOLED_SET_LOCK, SSD1351_ALL_COMMANDS);
	pmoled_command(bus, SSD1351_FUNCTION, SSD1351_INTERNAL_VDD);
	pmoled_ssd135x_setup(bus, cfg, 1);
	if (!cfg->gpio0)
		pmoled_command(bus, SSD1351_GPIO, 0);
	pmoled_command(bus, SSD1351_VSL,
		       cfg->internal_vsl ? SSD1351_INTERNAL_VSL : SSD1351_EXTERNAL_VSL, 0xb5, 0x55);
}

static void pmoled_ssd1351_controls(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				    const struct pmoled_controls *ctl, u32 which)
{
	/* Nothing says that this outlasts the lock. */
	if (which & (PMOLED_CTL_CONTRAST | PMOLED_CTL_DRIVE))
		pmoled_command(bus, PMOLED_SET_LOCK, SSD1351_ALL_COMMANDS);
	pmoled_ssd135x_controls(bus, cfg, ctl, which);
}

static const struct pmoled_chip_ops pmoled_ssd1351_ops = {
	.read = pmoled_ssd1351_read,
	.setup = pmoled_ssd1351_setup,
	.controls = pmoled_ssd1351_controls,
	.write = pmoled_send_ranges,
	.start_line = pmoled_send_start_row,
};

/*
 * From revision 1.5 of the datasheet. A node may ask for an SPI clock of up to the 20 MHz of
 * revision 0.10, at which boards have long been run.
 */
const struct pmoled_chip pmoled_ssd1351 = {
	SSD135X_CHIP,
	.name = "SSD1351",
	.ops = &pmoled_ssd1351_ops,
	.opcodes = { pmoled_ssd1351_opcodes, pmoled_ssd135x_opcodes, pmoled_range_opcodes },
	.features = COLOR_FEATURES | PMOLED_HAS_START_LINE | PMOLED_HAS_GPIO,
	.quirks = PMOLED_QUIRK_DATA_PARAMS | PMOLED_QUIRK_SCAN_ALL,
	.remap = COLOR_RGB565 | COLOR_COM_SPLIT | COLOR_COM_REVERSE | COLOR_SWAP_A_C,
	.spi_hz = 4500000,
	.spi_asked_hz = 20000000,
	.analog = {
		.dclk_div = 2, .dclk_frq = 15, .phase3 = 1, .brightness = 200, .master = 15,
		.balance = { 255, 163, 255 },
		.drive = { .phase1 = 5, .phase2 = 3, .precharge_level = 0x17, .vcomh = 5 },
	},
	.gamma = {
		.levels = 64, .count = 63, .step = 2, .builtin = true, .max = 180, .min_step = 2,
	},
};

static void pmoled_ssd1357_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				 unsigned int now)
{
	pmoled_ssd135x_setup(bus, cfg, 2);
}

static const struct pmoled_chip_ops pmoled_ssd1357_ops = {
	.read = pmoled_color_read,
	.setup = pmoled_ssd1357_setup,
	.controls = pmoled_ssd135x_controls,
	.write = pmoled_send_ranges,
	.start_line = pmoled_send_start_row,
};

/*
 * Known from SparkFun's, Waveshare's and Zephyr's drivers alone, with Waveshare's settings
 * and the SSD1351's limits. None shows how the start line wraps, so a scroll is repainted.
 */
const struct pmoled_chip pmoled_ssd1357 = {
	SSD135X_CHIP,
	.name = "SSD1357",
	.ops = &pmoled_ssd1357_ops,
	.opcodes = { pmoled_ssd135x_opcodes, pmoled_range_opcodes },
	.features = COLOR_FEATURES,
	.quirks = PMOLED_QUIRK_DATA_PARAMS,
	.remap = COLOR_RGB565 | COLOR_COM_SPLIT | COLOR_COM_REVERSE,
	.spi_hz = 10000000,
	.analog = {
		.dclk_div = 1, .dclk_frq = 2, .phase3 = 1, .brightness = 83, .master = 15,
		.balance = { 154, 126, 255 },
		.drive = { .phase1 = 9, .phase2 = 8, .precharge_level = 0, .vcomh = 7 },
	},
	.gamma = { .levels = 64, .count = 63, .step = 2, .builtin = true, .max = 180 },
};
