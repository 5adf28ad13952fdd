// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips of the SSD1306's command set
 */

#include "chips/common.h"

static const struct pmoled_limits pmoled_mono_fits = { PMOLED_PLAIN_FITS };

/* What these chips have in common */
#define MONO_CHIP				\
	.ops = &pmoled_mono_ops,		\
	.opcodes[1] = pmoled_page_opcodes,	\
	.layout = &pmoled_mono_pages,		\
	.addressing.runs = true,		\
	.filler = PMOLED_MONO_NOP,		\
	.fits = &pmoled_mono_fits,		\
	PMOLED_PLAIN_LISTED

#define MONO_ANALOG(frq, level)			\
	.dclk_div = 1,				\
	.dclk_frq = (frq),			\
	.drive.phase1 = 2,			\
	.drive.phase2 = 2,			\
	.drive.vcomh = (level),			\
	.brightness = 127

#define SSD1305_FEATURES	(PMOLED_HAS_START_LINE | PMOLED_HAS_COM_LRREMAP | \
				 PMOLED_HAS_SCROLL | PMOLED_HAS_DIAGONAL | PMOLED_HAS_SCROLL_AREA)

/*
 * The oscillator and the SPI limit are not published; they are taken from the
 * SSD1305. Nothing says what the start line does at the end of RAM.
 */
const struct pmoled_chip pmoled_ssd1303 = {
	MONO_CHIP,
	.name = "SSD1303",
	.opcodes[0] = pmoled_ssd1305_opcodes,
	.features = PMOLED_HAS_PUMP | PMOLED_HAS_AREA_COLOR | PMOLED_HAS_SCROLL,
	.quirks = PMOLED_QUIRK_WHOLE_LINES | PMOLED_QUIRK_SPI_TRAILING_NOP,
	.buses = PMOLED_ALL_BUSES & ~BIT(PMOLED_BUS_SPI3),
	.columns = 132,
	.rows = 64,
	.min_rows = 16,
	.fosc_khz = 360,
	.fosc_setting = 7,
	.spi_hz = 4000000,
	.cycle_ns = 300,
	.analog = { MONO_ANALOG(7, 0x35) },
	.listed.vcomh = PMOLED_RANGE(0, 0x7f),
	.pump = { .opcode = 0xad, .off = 0x8a, .on = { 0x8b }, .off_filler = 0x10 },
	.scroll_frames = PMOLED_ONE_OF(12, 64, 128, 256),
	.horizontal = { .lead = 1 },
};

/* Early datasheets offer a DC-DC converter, AD 8F. Revision 1.9 reserves that value. */
const struct pmoled_chip pmoled_ssd1305 = {
	MONO_CHIP,
	.name = "SSD1305",
	.opcodes[0] = pmoled_ssd1305_opcodes,
	.addressing.windows = true,
	.features = SSD1305_FEATURES | PMOLED_HAS_AREA_COLOR | PMOLED_HAS_DIM,
	.quirks = PMOLED_QUIRK_WHOLE_LINES,
	.buses = PMOLED_ALL_BUSES & ~BIT(PMOLED_BUS_SPI3),
	.columns = 132,
	.rows = 64,
	.min_rows = 16,
	.min_pulse = 31,
	.fosc_khz = 360,
	.fosc_setting = 7,
	.spi_hz = 4000000,
	.cycle_ns = 300,
	.analog = { MONO_ANALOG(7, 0x34) },
	.listed.vcomh = PMOLED_ONE_OF(0x00, 0x34, 0x3c),
	.pump = { .opcode = 0xad, .off = 0x8e, .off_filler = PMOLED_MONO_STOP },
	.scroll_frames = PMOLED_ONE_OF(6, 32, 64, 128, 3, 4, 2),
	.horizontal = { .lead = 1 },
	.diagonal = { .lead = 1 },
};

const struct pmoled_chip pmoled_ssd1306 = {
	MONO_CHIP,
	.name = "SSD1306",
	.opcodes[0] = pmoled_ssd1306_opcodes,
	.addressing.windows = true,
	.features = SSD1305_FEATURES | PMOLED_HAS_PUMP | PMOLED_HAS_IREF,
	.quirks = PMOLED_QUIRK_WHOLE_LINES | PMOLED_QUIRK_LATE_IREF,
	.buses = PMOLED_ALL_BUSES,
	.columns = 128,
	.rows = 64,
	.min_rows = 16,
	.internal_iref = 0x30,
	.drive_clocks = 50,
	.fosc_khz = 370,
	.fosc_setting = 8,
	.spi_hz = 10000000,
	.cycle_ns = 300,
	.analog = { MONO_ANALOG(8, 0x20), .pump_uv = 7500000 },
	.listed.vcomh = PMOLED_ONE_OF(0x00, 0x20, 0x30),
	.pump = {
		.opcode = 0x8d, .off = 0x10, .on = { 0x14 }, .on_filler = PMOLED_MONO_STOP,
		.microvolts = PMOLED_ONE_OF(7500000),
	},
	.scroll_frames = PMOLED_ONE_OF(5, 64, 128, 256, 3, 4, 25, 2),
	.horizontal = { .tail_len = 2, .tail = { 0x00, 0xff } },
};

/*
 * From ssd130x alone, so it is sent only NOP and what ssd130x sends. Its
 * timings are taken from the SSD1305, and its oscillator and VCOMH levels from the SSD1306.
 */
const struct pmoled_chip pmoled_ssd1307 = {
	MONO_CHIP,
	.name = "SSD1307",
	.addressing.windows = true,
	.features = PMOLED_HAS_COM_LRREMAP | PMOLED_HAS_PWM,
	.quirks = PMOLED_QUIRK_WHOLE_LINES | PMOLED_QUIRK_PICTURE_ONLY,
	.buses = BIT(PMOLED_BUS_I2C) | BIT(PMOLED_BUS_SPI4),
	.columns = 128,
	.rows = 39,
	.min_rows = 16,
	.drive_clocks = 50,
	.fosc_khz = 370,
	.fosc_setting = 8,
	.spi_hz = 4000000,
	.analog = {
		.dclk_div = 2, .dclk_frq = 12, .brightness = 127,
		.drive = { .phase1 = 2, .phase2 = 2, .vcomh = 0x20 },
	},
	.listed.vcomh = PMOLED_ONE_OF(0x00, 0x20, 0x30),
};

const struct pmoled_chip pmoled_ssd1309 = {
	MONO_CHIP,
	.name = "SSD1309",
	.addressing.windows = true,
	.features = SSD1305_FEATURES | PMOLED_HAS_LOCK,
	.quirks = PMOLED_QUIRK_WHOLE_LINES,
	.buses = PMOLED_ALL_BUSES,
	.columns = 128,
	.rows = 64,
	.min_rows = 16,
	.drive_clocks = 65,
	.fosc_khz = 450,
	.fosc_setting = 7,
	.spi_hz = 10000000,
	.cycle_ns = 300,
	.analog = { MONO_ANALOG(7, 0x34) },
	.listed.vcomh = PMOLED_ONE_OF(0x00, 0x34, 0x3c),
	.scroll_frames = PMOLED_ONE_OF(5, 64, 128, 256, 2, 3, 4, 1),
	.horizontal = { .tail_len = 3, .tail = { 0x00, 0, 127 } },
	.diagonal = { .lead = 1, .tail_len = 2, .tail = { 0, 127 } },
};

const struct pmoled_chip pmoled_ssd1315 = {
	MONO_CHIP,
	.name = "SSD1315",
	.opcodes[0] = pmoled_ssd1315_opcodes,
	.addressing.windows = true,
	.features = SSD1305_FEATURES | PMOLED_HAS_PUMP | PMOLED_HAS_IREF | PMOLED_HAS_ZOOM,
	.quirks = PMOLED_QUIRK_WHOLE_LINES,
	.buses = PMOLED_ALL_BUSES,
	.columns = 128,
	.rows = 64,
	.min_rows = 16,
	.min_contrast = 1,
	.internal_iref = 0x30,
	.drive_clocks = 99,
	.fosc_khz = 688,
	.fosc_setting = 8,
	.spi_hz = 10000000,
	.cycle_ns = 300,
	.vdd_on_ms = 20,
	.analog = { MONO_ANALOG(8, 0x20), .pump_uv = 7500000 },
	.listed.vcomh = PMOLED_ONE_OF(0x00, 0x10, 0x20, 0x30),
	.pump = {
		.opcode = 0x8d, .off = 0x10, .on = { 0x14, 0x94, 0x95 },
		.on_filler = PMOLED_MONO_STOP,
		.microvolts = PMOLED_ONE_OF(7500000, 8500000, 9000000),
	},
	.scroll_frames = PMOLED_ONE_OF(6, 32, 64, 128, 3, 4, 5, 2),
	.horizontal = { .tail_len = 2, .tail = { 0, 127 } },
	.diagonal = { .lead = 1, .tail_len = 2, .tail = { 0, 127 } },
};

/*
 * Its 39 rows are no ring of whole pages, so a scroll is repainted. Taken for the pump's
 * parameter, NOP would stop it and "stop scrolling" would give 9 V. The filler that does
 * neither is a command of page mode.
 */
const struct pmoled_chip pmoled_ssd1316 = {
	MONO_CHIP,
	.name = "SSD1316",
	.opcodes[0] = pmoled_ssd1315_opcodes,
	.addressing.windows = true,
	.features = (SSD1305_FEATURES & ~PMOLED_HAS_START_LINE) | PMOLED_HAS_PUMP |
		    PMOLED_HAS_IREF | PMOLED_HAS_ZOOM,
	.quirks = PMOLED_QUIRK_WHOLE_LINES | PMOLED_QUIRK_SEGMENT_PINS | PMOLED_QUIRK_PAGES_ONLY,
	.buses = PMOLED_ALL_BUSES,
	.columns = 128,
	.rows = 39,
	.min_rows = 9,
	.min_contrast = 1,
	.internal_iref = 0x10,
	.drive_clocks = 50,
	.fosc_khz = 425,
	.fosc_setting = 12,
	.spi_hz = 10000000,
	.cycle_ns = 300,
	.discharge_ms = 500,
	.analog = {
		.dclk_div = 1, .dclk_frq = 8, .pump_uv = 7500000, .brightness = 68,
		.drive = { .phase1 = 2, .phase2 = 2, .vcomh = 0x20 },
	},
	.listed.vcomh = PMOLED_ONE_OF(0x00, 0x20, 0x30),
	.pump = {
		.opcode = 0x8d, .off = 0x10, .on = { 0x15, 0x14 }, .on_filler = 0x15,
		.microvolts = PMOLED_ONE_OF(7500000, 9000000),
	},
	.scroll_frames = PMOLED_ONE_OF(6, 32, 64, 128, 3, 4, 5, 2),
	.horizontal = { .tail_len = 3, .tail = { 0x00, 0, 127 } },
	.diagonal = { .lead = 1, .tail_len = 2, .tail = { 0, 127 } },
};

/*
 * The parallel cycle holds for any logic supply; the SPI clock from 2.4 V. Owners report a
 * blink from a sequence in which pre-charge and VCOMH are the suspects.
 */
#define SH1106_QUIRKS	(PMOLED_QUIRK_WHOLE_LINES | PMOLED_QUIRK_SWAPPED_PHASES | \
			 PMOLED_QUIRK_PUMP_IN_THE_DARK | PMOLED_QUIRK_DRIVE_BLINKS)

#define SH1106_CHIP									\
	MONO_CHIP,									\
	.buses = PMOLED_ALL_BUSES,							\
	.rows = 64,									\
	.min_rows = 1,									\
	.drive_clocks = 50,								\
	.fosc_khz = 360,								\
	.fosc_setting = 5,								\
	.spi_hz = 4000000,								\
	.cycle_ns = 600,								\
	.vcc_on_ms = 100,								\
	.listed.vcomh = PMOLED_ANY_BYTE,						\
	.pump = {									\
		.opcode = 0xad, .off = 0x8a, .on = { 0x8b, 0x8b, 0x8b, 0x8b },		\
		.level_opcode = 0x30, .off_filler = 0x10,				\
		.microvolts = PMOLED_ONE_OF(6400000, 7400000, 8000000, 9000000),	\
	}

const struct pmoled_chip pmoled_sh1106 = {
	SH1106_CHIP,
	.name = "SH1106",
	.opcodes[0] = pmoled_sh1106_opcodes,
	.features = PMOLED_HAS_START_LINE | PMOLED_HAS_PUMP,
	.quirks = SH1106_QUIRKS,
	.columns = 132,
	.analog = { MONO_ANALOG(5, 0x35), .pump_uv = 8000000 },
};

/*
 * These two are known from other drivers alone, and are given the SH1106's limits. None of
 * those shows how the start line wraps, so a scroll is repainted.
 */
const struct pmoled_chip pmoled_ch1115 = {
	SH1106_CHIP,
	.name = "CH1115",
	.opcodes[0] = pmoled_ch1115_opcodes,
	.features = PMOLED_HAS_PUMP,
	.quirks = SH1106_QUIRKS | PMOLED_QUIRK_NO_COM_PINS,
	.columns = 128,
	.analog = { MONO_ANALOG(8, 0x20), .pump_uv = 7400000 },
};

const struct pmoled_chip pmoled_ch1116 = {
	SH1106_CHIP,
	.name = "CH1116",
	.opcodes[0] = pmoled_sh1106_opcodes,
	.features = PMOLED_HAS_PUMP,
	.quirks = SH1106_QUIRKS,
	.columns = 132,
	.analog = { MONO_ANALOG(5, 0x35), .pump_uv = 8000000 },
};
