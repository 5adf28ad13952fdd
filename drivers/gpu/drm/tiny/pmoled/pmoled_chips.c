// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tables of chips and of glass
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "pmoled_bus.h"
#include "pmoled_chip.h"

#define ALL_BUSES	GENMASK(PMOLED_NUM_BUSES - 1, 0)

/* What the 1-bit chips have in common */
#define MONO_CHIP				\
	.ops = &pmoled_mono_ops,		\
	.rows = 64,				\
	.vdd_on_ms = 1,				\
	.dclk_div = PMOLED_RANGE(1, 16),	\
	.phase1 = PMOLED_RANGE(1, 15),		\
	.phase2 = PMOLED_RANGE(1, 15)

#define MONO_ANALOG(frq, level)			\
	.dclk_div = 1,				\
	.dclk_frq = (frq),			\
	.phase1 = 2,				\
	.phase2 = 2,				\
	.vcomh = (level),			\
	.brightness = 127

#define SSD1305_FEATURES	(PMOLED_HAS_PAGES | PMOLED_HAS_WINDOWS | PMOLED_HAS_COM_LRREMAP | \
				 PMOLED_HAS_SCROLL | PMOLED_HAS_DIAGONAL)

/* The oscillator and the SPI limit are not published; they are taken from the SSD1305. */
static const struct pmoled_chip ssd1303 = {
	MONO_CHIP,
	.name = "SSD1303",
	.features = PMOLED_HAS_PAGES | PMOLED_HAS_PUMP | PMOLED_HAS_AREA_COLOR | PMOLED_HAS_SCROLL,
	.quirks = PMOLED_QUIRK_SPI_TRAILING_NOP,
	.buses = ALL_BUSES & ~BIT(PMOLED_BUS_SPI3),
	.columns = 132,
	.min_rows = 16,
	.fosc_khz = 360,
	.fosc_setting = 7,
	.spi_hz = 4000000,
	.cycle_ns = 300,
	.analog = { MONO_ANALOG(7, 0x35) },
	.vcomh = PMOLED_RANGE(0, 0x7f),
	.pump = { .opcode = 0xad, .off = 0x8a, .on = { 0x8b }, .off_filler = 0x10 },
	.scroll_frames = PMOLED_ONE_OF(12, 64, 128, 256),
	.horizontal = { .lead = 1 },
};

/* Early datasheets offer a DC-DC converter, AD 8F. Revision 1.9 reserves that value. */
static const struct pmoled_chip ssd1305 = {
	MONO_CHIP,
	.name = "SSD1305",
	.features = SSD1305_FEATURES | PMOLED_HAS_AREA_COLOR | PMOLED_HAS_DIM,
	.buses = ALL_BUSES & ~BIT(PMOLED_BUS_SPI3),
	.columns = 132,
	.min_rows = 16,
	.min_pulse = 31,
	.fosc_khz = 360,
	.fosc_setting = 7,
	.spi_hz = 4000000,
	.cycle_ns = 300,
	.analog = { MONO_ANALOG(7, 0x34) },
	.vcomh = PMOLED_ONE_OF(0x00, 0x34, 0x3c),
	.pump = { .opcode = 0xad, .off = 0x8e, .off_filler = 0x2e },
	.scroll_frames = PMOLED_ONE_OF(6, 32, 64, 128, 3, 4, 2),
	.horizontal = { .lead = 1 },
	.diagonal = { .lead = 1 },
};

static const struct pmoled_chip ssd1306 = {
	MONO_CHIP,
	.name = "SSD1306",
	.features = SSD1305_FEATURES | PMOLED_HAS_PUMP | PMOLED_HAS_IREF,
	.buses = ALL_BUSES,
	.columns = 128,
	.min_rows = 16,
	.drive_clocks = 50,
	.fosc_khz = 370,
	.fosc_setting = 8,
	.spi_hz = 10000000,
	.cycle_ns = 300,
	.analog = { MONO_ANALOG(8, 0x20), .pump_uv = 7500000 },
	.vcomh = PMOLED_ONE_OF(0x00, 0x20, 0x30),
	.pump = {
		.opcode = 0x8d, .off = 0x10, .on = { 0x14 },
		.microvolts = PMOLED_ONE_OF(7500000),
	},
	.scroll_frames = PMOLED_ONE_OF(5, 64, 128, 256, 3, 4, 25, 2),
	.horizontal = { .tail_len = 2, .tail = { 0x00, 0xff } },
};

static const struct pmoled_chip ssd1309 = {
	MONO_CHIP,
	.name = "SSD1309",
	.features = SSD1305_FEATURES | PMOLED_HAS_LOCK,
	.buses = ALL_BUSES,
	.columns = 128,
	.min_rows = 16,
	.drive_clocks = 65,
	.fosc_khz = 450,
	.fosc_setting = 7,
	.spi_hz = 10000000,
	.cycle_ns = 300,
	.analog = { MONO_ANALOG(7, 0x34) },
	.vcomh = PMOLED_ONE_OF(0x00, 0x34, 0x3c),
	.scroll_frames = PMOLED_ONE_OF(5, 64, 128, 256, 2, 3, 4, 1),
	.horizontal = { .tail_len = 3, .tail = { 0x00, 0, 127 } },
	.diagonal = { .lead = 1, .tail_len = 2, .tail = { 0, 127 } },
};

static const struct pmoled_chip ssd1315 = {
	MONO_CHIP,
	.name = "SSD1315",
	.features = SSD1305_FEATURES | PMOLED_HAS_PUMP | PMOLED_HAS_IREF,
	.buses = ALL_BUSES,
	.columns = 128,
	.min_rows = 16,
	.min_contrast = 1,
	.drive_clocks = 99,
	.fosc_khz = 688,
	.fosc_setting = 8,
	.spi_hz = 10000000,
	.cycle_ns = 300,
	.analog = { MONO_ANALOG(8, 0x20), .pump_uv = 7500000 },
	.vcomh = PMOLED_ONE_OF(0x00, 0x20, 0x30),
	.pump = {
		.opcode = 0x8d, .off = 0x10, .on = { 0x14, 0x94, 0x95 },
		.microvolts = PMOLED_ONE_OF(7500000, 8500000, 9000000),
	},
	.scroll_frames = PMOLED_ONE_OF(6, 32, 64, 128, 3, 4, 5, 2),
	.horizontal = { .tail_len = 2, .tail = { 0, 127 } },
	.diagonal = { .lead = 1, .tail_len = 2, .tail = { 0, 127 } },
};

/* The parallel cycle holds for any logic supply; the SPI clock from 2.4 V. */
static const struct pmoled_chip sh1106 = {
	MONO_CHIP,
	.name = "SH1106",
	.features = PMOLED_HAS_PAGES | PMOLED_HAS_PUMP,
	.quirks = PMOLED_QUIRK_SWAPPED_PHASES,
	.buses = ALL_BUSES,
	.columns = 132,
	.min_rows = 1,
	.drive_clocks = 50,
	.fosc_khz = 360,
	.fosc_setting = 5,
	.spi_hz = 4000000,
	.cycle_ns = 600,
	.vcc_on_ms = 100,
	.analog = { MONO_ANALOG(5, 0x35), .pump_uv = 8000000 },
	.vcomh = PMOLED_RANGE(0, 0xff),
	.pump = {
		.opcode = 0xad, .off = 0x8a, .on = { 0x8b, 0x8b, 0x8b, 0x8b },
		.level_opcode = 0x30, .off_filler = 0x10,
		.microvolts = PMOLED_ONE_OF(6400000, 7400000, 8000000, 9000000),
	},
};

static const struct pmoled_chip ssd1322 = {
	.name = "SSD1322",
	.ops = &pmoled_gray_ops,
	.features = PMOLED_HAS_GRAY | PMOLED_HAS_WINDOWS | PMOLED_HAS_LOCK,
	.quirks = PMOLED_QUIRK_DATA_PARAMS,
	.buses = ALL_BUSES & ~BIT(PMOLED_BUS_I2C),
	.columns = 120,
	.rows = 128,
	.min_rows = 16,
	.drive_clocks = 10,
	.fosc_khz = 1940,
	.fosc_setting = 5,
	.spi_hz = 10000000,
	.cycle_ns = 300,
	.vdd_on_ms = 300,
	.analog = {
		.dclk_div = 2, .dclk_frq = 9, .phase1 = 5, .phase2 = 14, .phase3 = 8,
		.precharge_level = 0x1f, .vcomh = 7, .brightness = 176,
	},
	.dclk_div = PMOLED_ONE_OF(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024),
	.phase1 = PMOLED_ONE_OF(5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31),
	.phase2 = PMOLED_RANGE(3, 15),
	.vcomh = PMOLED_RANGE(0, 7),
};

/* Section 4.4 of the Limito datasheet */
static const struct pmoled_analog limito_pump = {
	.dclk_div = 1, .dclk_frq = 8, .phase1 = 1, .phase2 = 15,
	.vcomh = 0x30, .pump_uv = 9000000, .brightness = 0xff,
};

static const struct pmoled_analog limito_external = {
	.dclk_div = 1, .dclk_frq = 8, .phase1 = 2, .phase2 = 2,
	.vcomh = 0x30, .pump_uv = 9000000, .brightness = 0xbf,
};

/* Where ssd130x departs from the reset values */
static const struct pmoled_analog ssd130x_ssd1309 = { MONO_ANALOG(10, 0x34) };
static const struct pmoled_analog ssd130x_sh1106 = { MONO_ANALOG(5, 0x40), .pump_uv = 8000000 };

static const struct pmoled_glass pmoled_glass_table[] = {
#define PMOLED_MODULE(vendor, model, _chip, w, h, ...) \
	{ .compatible = vendor "," model, .chip = &(_chip), .width = w, .height = h, __VA_ARGS__ }
#include "pmoled_modules.h"
};

/**
 * pmoled_glass_find - look a module up
 * @compatible: its devicetree string
 *
 * Return: the module, or NULL.
 */
const struct pmoled_glass *pmoled_glass_find(const char *compatible)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(pmoled_glass_table); i++)
		if (!strcmp(pmoled_glass_table[i].compatible, compatible))
			return &pmoled_glass_table[i];

	return NULL;
}

/**
 * pmoled_values_index - check a setting
 * @values: what is allowed
 * @value: what is asked for
 *
 * Return: the place of @value in a list, 0 within a range, or -EINVAL.
 */
int pmoled_values_index(const struct pmoled_values *values, u32 value)
{
	unsigned int i;

	if (!values->list)
		return value >= values->min && value <= values->max ? 0 : -EINVAL;

	for (i = 0; i < values->count; i++)
		if (values->list[i] == value)
			return i;

	return -EINVAL;
}
