// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command set of the SSD1325, SSD1327 and SSD1362
 */

#include "chips/common.h"

#define PAIR_FADE		0x23	/* SSD1362 */
#define PAIR_SCROLL_STOP	0x2e	/* SSD1325, SSD1327 */
#define PAIR_CONTRAST		0x81
#define PAIR_FULL_CURRENT	0x86	/* SSD1325 */
#define PAIR_REMAP		0xa0
#define   PAIR_REMAP_COLUMNS	BIT(0)
#define   PAIR_REMAP_NIBBLES	BIT(1)
#define   PAIR_COM_REVERSE	BIT(4)
#define   PAIR_SPLIT		BIT(6)	/* of the COMs; on the SSD1362, of the segments */
#define   PAIR_SWAP_SIDES	BIT(7)	/* SSD1362 */
#define PAIR_DISPLAY_OFFSET	0xa2
#define PAIR_NORMAL		0xa4
#define PAIR_FUNCTION_A		0xab	/* SSD1327, SSD1362 */
#define   PAIR_INTERNAL_VDD	0x01
#define PAIR_SUPPLY		0xad	/* SSD1325 */
#define   PAIR_EXTERNAL_VCC	0x02
#define PAIR_IREF		0xad	/* SSD1362 */
#define   PAIR_IREF_EXTERNAL	0x8e
#define   PAIR_IREF_INTERNAL	0x9e
#define PAIR_COMPENSATION	0xb0	/* SSD1325 */
#define   PAIR_COMPENSATION_ON	0x28
#define PAIR_PHASES		0xb1
#define PAIR_ROW_PERIOD		0xb2	/* SSD1325 */
#define PAIR_CLOCK		0xb3
#define PAIR_COMPENSATION_LEVEL	0xb4	/* SSD1325 */
#define   PAIR_RECOMMENDED	0x03
#define PAIR_PHASE3		0xb6	/* SSD1327, SSD1362 */
#define PAIR_TABLE		0xb8
#define PAIR_PRECHARGE_LEVEL	0xbc
#define PAIR_VP_CAPACITOR	0xbd	/* SSD1362 */
#define PAIR_VCOMH		0xbe
#define PAIR_VSL		0xbf	/* SSD1325 */
#define   PAIR_VSL_OPEN		0x02
#define   PAIR_VSL_CAPACITOR	0x0e
#define PAIR_FUNCTION_B		0xd5	/* SSD1327 */
#define   PAIR_PHASE3_ON	0x62

#define PAIR_MAX_PARAMS		15

static void pmoled_pair_resync(struct pmoled_bus *bus, const struct pmoled_config *cfg)
{
	pmoled_send_fillers(bus, bus->filler, PAIR_MAX_PARAMS);
}

/* A true mirror turns both the bytes of a row and the nibbles of each byte. */
static u8 pmoled_pair_remap(const struct pmoled_config *cfg)
{
	return cfg->chip->remap ^ (cfg->mirror_x ? PAIR_REMAP_COLUMNS | PAIR_REMAP_NIBBLES : 0) ^
	       (cfg->mirror_y ? PAIR_COM_REVERSE : 0) ^ (cfg->com_seq ? PAIR_SPLIT : 0);
}

static void pmoled_pair_scan(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			     unsigned int now, u8 remap, u8 offset)
{
	pmoled_send_multiplex(bus, cfg, now);
	pmoled_command(bus, PAIR_REMAP, remap);
	pmoled_command(bus, PAIR_DISPLAY_OFFSET, offset);
	pmoled_command(bus, PAIR_CLOCK, pmoled_clock(cfg));
}

/* The register counts the phases in steps of @clocks. */
static void pmoled_pair_levels(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			       const struct pmoled_controls *ctl, u32 which, unsigned int clocks)
{
	struct pmoled_drive drive = pmoled_controls_drive(ctl, cfg->chip);

	if (which & PMOLED_CTL_PHASES)
		pmoled_command(bus, PAIR_PHASES,
			       pmoled_nibbles(drive.phase2 / clocks, drive.phase1 / clocks));
	if (which & PMOLED_CTL_LEVEL)
		pmoled_command(bus, PAIR_PRECHARGE_LEVEL, drive.precharge_level);
	if (which & PMOLED_CTL_VCOMH)
		pmoled_command(bus, PAIR_VCOMH, drive.vcomh);
	if (which & PMOLED_CTL_CONTRAST)
		pmoled_command(bus, PAIR_CONTRAST, ctl->brightness);
	pmoled_send_mode(bus, cfg, ctl, which);
}

#define PAIR_OPS				\
	.resync = pmoled_pair_resync,		\
	.write = pmoled_send_ranges,		\
	.start_line = pmoled_send_start_row

/*
 * SSD1325
 */

static void pmoled_ssd1325_read(struct pmoled_config *cfg, struct pmoled_node *node)
{
	cfg->mirror_x = cfg->glass->ssd130x;
	cfg->com_seq = pmoled_node_flag(node, "solomon,com-seq");
	cfg->internal_vsl = pmoled_node_flag(node, "solomon,internal-vsl");
}

static void pmoled_ssd1325_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				 unsigned int now)
{
	pmoled_command(bus, PAIR_SCROLL_STOP);
	pmoled_pair_scan(bus, cfg, now, pmoled_pair_remap(cfg), pmoled_whole_scan_offset(cfg));
	pmoled_command(bus, PAIR_SUPPLY, PAIR_EXTERNAL_VCC);
	pmoled_command(bus, PAIR_FULL_CURRENT);
	pmoled_command(bus, PAIR_COMPENSATION_LEVEL, PAIR_RECOMMENDED);
	pmoled_command(bus, PAIR_COMPENSATION, PAIR_COMPENSATION_ON);
	pmoled_command(bus, PAIR_VSL, cfg->internal_vsl ? PAIR_VSL_OPEN : PAIR_VSL_CAPACITOR);
}

static void pmoled_ssd1325_controls(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				    const struct pmoled_controls *ctl, u32 which)
{
	const u8 *width = ctl->gray;
	u8 steps[8] = { width[0] };
	unsigned int i;

	/* After the first width, each is given as its rise less one, two to a byte. */
	for (i = 1; i < ARRAY_SIZE(steps); i++, width += 2)
		steps[i] = pmoled_nibbles(width[2] - width[1] - 1, width[1] - width[0] - 1);
	if (which & PMOLED_CTL_GAMMA)
		pmoled_bus_command(bus, PAIR_TABLE, steps, sizeof(steps));

	/* A row has room for the day's phases and the node's white, whatever is in use. */
	if (which & PMOLED_CTL_PERIOD)
		pmoled_command(bus, PAIR_ROW_PERIOD,
			       ctl->drive.phase1 + ctl->drive.phase2 + pmoled_config_white(cfg));
	pmoled_pair_levels(bus, cfg, ctl, which, 1);
}

static const struct pmoled_chip_ops pmoled_ssd1325_ops = {
	PAIR_OPS,
	.read = pmoled_ssd1325_read,
	.setup = pmoled_ssd1325_setup,
	.controls = pmoled_ssd1325_controls,
};

static const struct pmoled_limits pmoled_ssd1325_fits = {
	PMOLED_PLAIN_FITS,
	.precharge_level = PMOLED_ANY_BYTE,
};

/* Drivers disagree on the offset that goes with a forward scan, so the scan is never turned. */
const struct pmoled_chip pmoled_ssd1325 = {
	.name = "SSD1325",
	.ops = &pmoled_ssd1325_ops,
	.opcodes = { pmoled_ssd1325_opcodes, pmoled_range_opcodes },
	.layout = &pmoled_gray_pairs,
	.addressing.windows = true,
	.features = PMOLED_HAS_START_LINE | PMOLED_HAS_LEVEL,
	.quirks = PMOLED_QUIRK_SOFT_MIRROR_Y,
	.buses = PMOLED_ALL_BUSES & ~(BIT(PMOLED_BUS_I2C) | BIT(PMOLED_BUS_SPI3)),
	.columns = 64,
	.rows = 80,
	.min_rows = 16,
	.max_contrast = 127,
	.remap = PAIR_SPLIT | PAIR_COM_REVERSE | PAIR_REMAP_NIBBLES,
	.filler = 0xe3,
	.fosc_khz = 630,
	.fosc_setting = 4,
	.spi_hz = 4000000,
	.cycle_ns = 300,
	.analog = {
		.dclk_div = 2, .dclk_frq = 15, .brightness = 112,
		.drive = { .phase1 = 5, .phase2 = 5, .precharge_level = 0x10, .vcomh = 0x1c },
	},
	.fits = &pmoled_ssd1325_fits,
	PMOLED_PLAIN_LISTED,
	.listed.precharge_level = PMOLED_RANGE(0, 31),
	.listed.vcomh = PMOLED_RANGE(0, 31),
	.gamma = { .levels = 16, .count = 15, .first = 4, .step = 4, .max = 119, .max_step = 8 },
};

/*
 * SSD1327
 */

static void pmoled_ssd1327_read(struct pmoled_config *cfg, struct pmoled_node *node)
{
	cfg->com_seq = pmoled_node_flag(node, "solomon,com-seq");
}

static void pmoled_ssd1327_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				 unsigned int now)
{
	pmoled_command(bus, PAIR_SCROLL_STOP);
	pmoled_command(bus, PAIR_FUNCTION_A, PAIR_INTERNAL_VDD);
	pmoled_pair_scan(bus, cfg, now, pmoled_pair_remap(cfg), cfg->com_offset);
	pmoled_command(bus, PAIR_PHASE3, cfg->analog.phase3);
	pmoled_command(bus, PAIR_FUNCTION_B, PAIR_PHASE3_ON);
}

static void pmoled_ssd1327_controls(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				    const struct pmoled_controls *ctl, u32 which)
{
	if (which & PMOLED_CTL_GAMMA)
		pmoled_send_gamma(bus, &cfg->chip->gamma, ctl->gray);
	pmoled_pair_levels(bus, cfg, ctl, which, 1);
}

static const struct pmoled_chip_ops pmoled_ssd1327_ops = {
	PAIR_OPS,
	.read = pmoled_ssd1327_read,
	.setup = pmoled_ssd1327_setup,
	.controls = pmoled_ssd1327_controls,
};

static const struct pmoled_limits pmoled_ssd1327_fits = {
	PMOLED_PLAIN_FITS,
	.phase3 = PMOLED_ANY_BYTE,
	.precharge_level = PMOLED_ANY_BYTE,
};

/* The SPI clock is that of 4-wire SPI from 2.1 V. */
const struct pmoled_chip pmoled_ssd1327 = {
	.name = "SSD1327",
	.ops = &pmoled_ssd1327_ops,
	.opcodes = { pmoled_ssd1327_opcodes, pmoled_range_opcodes },
	.layout = &pmoled_gray_pairs,
	.addressing.windows = true,
	.features = PMOLED_HAS_START_LINE | PMOLED_HAS_LOCK | PMOLED_HAS_LEVEL | PMOLED_HAS_GPIO,
	.buses = PMOLED_ALL_BUSES,
	.columns = 64,
	.rows = 128,
	.min_rows = 16,
	.remap = PAIR_SPLIT | PAIR_COM_REVERSE | PAIR_REMAP_COLUMNS,
	/* Of its NOPs, the one that would keep the logic regulator on if taken for a parameter */
	.filler = 0xbb,
	.drive_clocks = 2,
	.fosc_khz = 595,
	.spi_hz = 6250000,
	.cycle_ns = 300,
	.vdd_on_ms = 300,
	.analog = {
		.dclk_div = 1, .dclk_frq = 0, .phase3 = 15, .brightness = 127,
		.drive = { .phase1 = 1, .phase2 = 15, .precharge_level = 8, .vcomh = 7 },
	},
	.fits = &pmoled_ssd1327_fits,
	PMOLED_PLAIN_LISTED,
	.listed.phase3 = PMOLED_RANGE(1, 15),
	.listed.precharge_level = PMOLED_RANGE(0, 15),
	.listed.vcomh = PMOLED_RANGE(0, 7),
	/* The chip's own table makes grey 1 black. White must outlast the two phases. */
	.gamma = {
		.levels = 16, .count = 15, .first = 2, .step = 2,
		.min = 1, .max = 63, .min_white = 17,
	},
};

/*
 * SSD1362
 */

static void pmoled_ssd1362_read(struct pmoled_config *cfg, struct pmoled_node *node)
{
	cfg->segment_swap = pmoled_node_flag(node, "solomon,segment-swap");
}

static void pmoled_ssd1362_setup(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				 unsigned int now)
{
	u8 remap = pmoled_pair_remap(cfg);

	/* Either bit exchanges neighbouring pixels. These are the values that other drivers use. */
	if (cfg->segment_swap)
		remap ^= cfg->mirror_x ? PAIR_SWAP_SIDES : PAIR_REMAP_NIBBLES;

	pmoled_command(bus, PAIR_FADE, 0);
	pmoled_command(bus, PAIR_FUNCTION_A, PAIR_INTERNAL_VDD);
	pmoled_pair_scan(bus, cfg, now, remap, pmoled_forward_offset(cfg));
	pmoled_command(bus, PAIR_IREF,
		       cfg->internal_iref ? PAIR_IREF_INTERNAL : PAIR_IREF_EXTERNAL);
	pmoled_command(bus, PAIR_PHASE3, cfg->analog.phase3);
	pmoled_command(bus, PAIR_VP_CAPACITOR, 0);
}

static void pmoled_ssd1362_controls(struct pmoled_bus *bus, const struct pmoled_config *cfg,
				    const struct pmoled_controls *ctl, u32 which)
{
	if (which & PMOLED_CTL_GAMMA)
		pmoled_send_gamma(bus, &cfg->chip->gamma, ctl->gray);
	pmoled_pair_levels(bus, cfg, ctl, which, 2);

	/* There is no NOP, but the display mode that the chip already has will do. */
	bus->filler = pmoled_mode_command(cfg, ctl);
}

static const struct pmoled_chip_ops pmoled_ssd1362_ops = {
	PAIR_OPS,
	.read = pmoled_ssd1362_read,
	.setup = pmoled_ssd1362_setup,
	.controls = pmoled_ssd1362_controls,
};

#define EVEN_CLOCKS(...) \
	PMOLED_ONE_OF(__VA_ARGS__, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30)

static const struct pmoled_limits pmoled_ssd1362_fits = {
	.dclk_div = PMOLED_ANY_POWER_OF_TWO,
	.phase1 = EVEN_CLOCKS(0, 2),
	.phase2 = EVEN_CLOCKS(0, 2),
	.phase3 = PMOLED_ANY_BYTE,
	.precharge_level = PMOLED_ANY_BYTE,
	.vcomh = PMOLED_ANY_BYTE,
};

const struct pmoled_chip pmoled_ssd1362 = {
	.name = "SSD1362",
	.ops = &pmoled_ssd1362_ops,
	.opcodes = { pmoled_ssd1362_opcodes, pmoled_range_opcodes },
	.layout = &pmoled_gray_pairs,
	.addressing.windows = true,
	.features = PMOLED_HAS_START_LINE | PMOLED_HAS_SCROLL_AREA | PMOLED_HAS_LOCK |
		    PMOLED_HAS_LEVEL | PMOLED_HAS_IREF | PMOLED_HAS_GPIO,
	.buses = PMOLED_ALL_BUSES,
	.columns = 128,
	.rows = 64,
	.min_rows = 4,
	.remap = PAIR_SWAP_SIDES | PAIR_SPLIT | PAIR_REMAP_NIBBLES | PAIR_REMAP_COLUMNS,
	.filler = PAIR_NORMAL,
	.drive_clocks = 15,
	.fosc_khz = 1400,
	.fosc_setting = 10,
	.spi_hz = 10000000,
	.cycle_ns = 320,
	.vdd_on_ms = 50,
	.analog = {
		.dclk_div = 1, .dclk_frq = 10, .phase3 = 4, .brightness = 127,
		.drive = { .phase1 = 4, .phase2 = 4, .precharge_level = 4, .vcomh = 5 },
	},
	.fits = &pmoled_ssd1362_fits,
	.listed = {
		.dclk_div = PMOLED_ONE_OF(1, 2, 4, 8, 16, 32, 64, 128, 256),
		.phase1 = EVEN_CLOCKS(2),
		.phase2 = EVEN_CLOCKS(2),
		.phase3 = PMOLED_RANGE(1, 15),
		.precharge_level = PMOLED_RANGE(0, 31),
		.vcomh = PMOLED_RANGE(0, 7),
	},
	.gamma = {
		.levels = 16, .count = 15, .first = 12, .step = 12, .builtin = true,
		.min = 1, .max = 255, .min_white = 141,
	},
};
