// SPDX-License-Identifier: GPL-2.0-only
/* The command tables and limits of each controller */

#include <string.h>

#include "internal.h"

#define ANY			{ 0, 255 }
#define MAX(max)		{ 0, max }
#define FROM(min, max)		{ min, max }
#define FIXED(mask, bits)	{ 0, 255, mask, bits }
#define ZERO			MAX(0)
#define PAGE			MAX(7)
#define END			{ .count = -1 }

static const struct command_spec every_mono[] = {
	{ 0x00, 0x1f },
	{ 0x40, 0x7f },
	{ 0xa0, 0xa1 },
	{ 0xa4, 0xa7 },
	{ 0xae, 0xaf },
	{ 0xb0, 0xb7 },
	{ 0xc0, 0xc0 },
	{ 0xc8, 0xc8 },
	{ 0xd3, 0xd3, 1, { MAX(63) } },
	{ 0xd5, 0xd5, 1, { ANY } },
	{ 0xd9, 0xd9, 1, { ANY } },
	{ 0xe3, 0xe3 },
	END
};

/* SSD1305 and later */
static const struct command_spec windowed[] = {
	{ 0x20, 0x20, 1, { MAX(2) } },
	{ 0x21, 0x21, 2, { ANY, ANY } },
	{ 0x22, 0x22, 2, { PAGE, PAGE } },
	{ 0x2e, 0x2f },
	{ 0xa3, 0xa3, 2, { MAX(63), MAX(64) } },
	{ 0xa8, 0xa8, 1, { FROM(15, 63) } },
	{ 0xda, 0xda, 1, { FIXED(0xcf, 0x02) } },
	END
};

static const struct command_spec area_colour[] = {
	{ 0x82, 0x82, 1, { ANY } },
	{ 0x92, 0x93, 4, { ANY, ANY, ANY, ANY } },
	{ 0xd8, 0xd8, 1, { FIXED(0xca, 0x00) } },
	END
};

static const struct command_spec ssd1303[] = {
	{ 0x26, 0x26, 4, { FROM(1, 4), PAGE, MAX(3), PAGE } },
	{ 0x2e, 0x2f },
	{ 0x81, 0x81, 1, { ANY } },
	{ 0x91, 0x91, 4, { MAX(63), MAX(63), MAX(63), MAX(63) } },
	{ 0xa8, 0xa8, 1, { FROM(15, 63) } },
	{ 0xad, 0xad, 1, { FROM(0x8a, 0x8b) } },
	{ 0xda, 0xda, 1, { FIXED(0xef, 0x02) } },
	{ 0xdb, 0xdb, 1, { MAX(127) } },
	END
};

static const struct command_spec ssd1305[] = {
	{ 0x26, 0x27, 4, { MAX(4), PAGE, MAX(6), PAGE } },
	{ 0x29, 0x2a, 5, { MAX(4), PAGE, MAX(6), PAGE, MAX(63) } },
	{ 0x81, 0x81, 1, { ANY } },
	{ 0x91, 0x91, 4, { FROM(31, 63), FROM(31, 63), FROM(31, 63), FROM(31, 63) } },
	{ 0xab, 0xab, 3, { ZERO, ANY, ANY } },
	{ 0xac, 0xac },
	{ 0xad, 0xad, 1, { FROM(0x8e, 0x8e) } },
	{ 0xdb, 0xdb, 1, { FIXED(0xc3, 0x00) } },
	{ 0xe0, 0xe0 },
	{ 0xee, 0xee },
	END
};

/* AD is from later silicon, the SSD1306B. */
static const struct command_spec ssd1306[] = {
	{ 0x26, 0x27, 6, { ZERO, PAGE, MAX(7), PAGE, ZERO, FROM(255, 255) } },
	{ 0x29, 0x2a, 5, { ZERO, PAGE, MAX(7), PAGE, MAX(63) } },
	{ 0x81, 0x81, 1, { ANY } },
	{ 0x8d, 0x8d, 1, { FIXED(0xfb, 0x10) } },
	{ 0xad, 0xad, 1, { FIXED(0xcf, 0x00) } },
	{ 0xdb, 0xdb, 1, { FIXED(0xcf, 0x00) } },
	END
};

static const struct command_spec ssd1309[] = {
	{ 0x26, 0x27, 7, { ZERO, PAGE, MAX(7), PAGE, ZERO, MAX(127), MAX(127) } },
	{ 0x29, 0x2a, 7, { MAX(1), PAGE, MAX(7), PAGE, MAX(63), MAX(127), MAX(127) } },
	{ 0x81, 0x81, 1, { ANY } },
	{ 0xdb, 0xdb, 1, { FIXED(0xc3, 0x00) } },
	{ 0xfd, 0xfd, 1, { FIXED(0xfb, 0x12) } },
	END
};

static const struct command_spec ssd1315[] = {
	{ 0x23, 0x23, 1, { MAX(0x3f) } },
	{ 0xd6, 0xd6, 1, { MAX(1) } },
	{ 0x26, 0x27, 6, { ZERO, PAGE, MAX(7), PAGE, MAX(127), MAX(127) } },
	{ 0x29, 0x2a, 7, { MAX(1), PAGE, MAX(7), PAGE, MAX(63), MAX(127), MAX(127) } },
	{ 0x81, 0x81, 1, { FROM(1, 255) } },
	{ 0x8d, 0x8d, 1, { FIXED(0x7a, 0x10) } },
	{ 0xad, 0xad, 1, { FIXED(0xcf, 0x00) } },
	{ 0xdb, 0xdb, 1, { FIXED(0xcf, 0x00) } },
	END
};

static const struct command_spec sh1106[] = {
	{ 0x30, 0x33 },
	{ 0x81, 0x81, 1, { ANY } },
	{ 0xa8, 0xa8, 1, { MAX(63) } },
	{ 0xad, 0xad, 1, { FROM(0x8a, 0x8b) } },
	{ 0xda, 0xda, 1, { FIXED(0xef, 0x02) } },
	{ 0xdb, 0xdb, 1, { ANY } },
	{ 0xe0, 0xe0 },
	{ 0xee, 0xee },
	END
};

#define WIDTH	MAX(180)

static const struct command_spec ssd1322[] = {
	{ 0x00, 0x00 },
	{ 0x15, 0x15, 2, { ANY, ANY } },
	{ 0x5c, 0x5d },
	{ 0x75, 0x75, 2, { MAX(127), MAX(127) } },
	{ 0xa0, 0xa0, 2, { FIXED(0xc8, 0x00), FIXED(0x2f, 0x01) } },
	{ 0xa1, 0xa2, 1, { MAX(127) } },
	{ 0xa4, 0xa7 },
	{ 0xa8, 0xa8, 2, { MAX(127), MAX(127) } },
	{ 0xa9, 0xa9 },
	{ 0xab, 0xab, 1, { MAX(1) } },
	{ 0xae, 0xaf },
	{ 0xb1, 0xb1, 1, { FROM(0x30, 0xff) } },
	{ 0xb3, 0xb3, 1, { ANY } },
	{ 0xb4, 0xb4, 2, { FIXED(0xfd, 0xa0), FIXED(0xb7, 0xb5) } },
	{ 0xb5, 0xb6, 1, { MAX(15) } },
	{ 0xb8, 0xb8, 15, { WIDTH, WIDTH, WIDTH, WIDTH, WIDTH, WIDTH, WIDTH, WIDTH, WIDTH, WIDTH,
			    WIDTH, WIDTH, WIDTH, WIDTH, WIDTH } },
	{ 0xb9, 0xb9 },
	{ 0xbb, 0xbb, 1, { MAX(31) } },
	{ 0xbe, 0xbe, 1, { MAX(7) } },
	{ 0xc1, 0xc1, 1, { ANY } },
	{ 0xc7, 0xc7, 1, { MAX(15) } },
	{ 0xca, 0xca, 1, { FROM(15, 127) } },
	{ 0xd1, 0xd1, 2, { FIXED(0xdf, 0x82), FROM(0x20, 0x20) } },
	{ 0xfd, 0xfd, 1, { FIXED(0xfb, 0x12) } },
	END
};

#define SOLOMON_STROBE	{ .cycle = 300, .pulse = 60, .data_setup = 40, .data_hold = 15, \
			  .address_setup = 10 }

/* Where a module's datasheet asks for longer than the chip's, the module's time stands. */
static const struct chip_spec chips[] = {
	{
		.name = "ssd1303", .segments = 132, .rows = 64, .contrast = 0x80,
		.commands = { every_mono, area_colour, ssd1303 },
		.spi_hz = 4000000, .strobe = SOLOMON_STROBE,
		.reset_pulse = 3 * US, .vcc_to_vdd_off = 80 * MS,
		.pump_opcode = 0xad, .pump_at_reset = true,
		.spi_holds_last_byte = true, .rows_unconfirmed = true,
	}, {
		.name = "ssd1305", .segments = 132, .rows = 64, .contrast = 0x80,
		.commands = { every_mono, windowed, area_colour, ssd1305 },
		.spi_hz = 4000000, .strobe = SOLOMON_STROBE,
		.reset_pulse = 3 * US, .vcc_to_vdd_off = 80 * MS,
		.pump_opcode = 0xad, .remap_on_write = true,
	}, {
		.name = "ssd1306", .segments = 128, .rows = 64, .contrast = 0x7f,
		.commands = { every_mono, windowed, ssd1306 },
		.spi_hz = 10000000, .strobe = SOLOMON_STROBE,
		.vdd_to_reset = MS, .reset_pulse = 100 * US, .vcc_to_vdd_off = 80 * MS,
		.pump_opcode = 0x8d, .remap_on_write = true,
	}, {
		.name = "ssd1309", .segments = 128, .rows = 64, .contrast = 0x7f,
		.commands = { every_mono, windowed, ssd1309 },
		.spi_hz = 10000000, .strobe = SOLOMON_STROBE,
		.reset_pulse = 3 * US, .vcc_to_vdd_off = 80 * MS, .remap_on_write = true,
	}, {
		.name = "ssd1315", .segments = 128, .rows = 64, .contrast = 0x7f,
		.commands = { every_mono, windowed, ssd1315 },
		.spi_hz = 10000000, .strobe = SOLOMON_STROBE,
		.vdd_to_reset = 20 * MS, .reset_pulse = 3 * US, .vcc_to_vdd_off = 80 * MS,
		.pump_to_vbat_off = 100 * MS,
		.pump_opcode = 0x8d, .remap_on_write = true,
	}, {
		.name = "sh1106", .segments = 132, .rows = 64, .contrast = 0x80,
		.commands = { every_mono, sh1106 },
		.spi_hz = 4000000,
		.strobe = { .cycle = 600, .pulse = 200, .data_setup = 80, .data_hold = 30 },
		.reset_pulse = 10 * US, .vcc_to_on = 100 * MS, .vcc_to_vdd_off = 100 * MS,
		.pump_opcode = 0xad, .pump_at_reset = true, .pump_needs_dark = true,
		.clear_before_vcc = true, .drops_partial_word = true,
	}, {
		.name = "ssd1322", .gray = true, .segments = 480, .rows = 128, .contrast = 0x7f,
		.commands = { ssd1322 },
		.spi_hz = 10000000, .strobe = SOLOMON_STROBE,
		.vdd_to_reset = MS, .reset_pulse = 100 * US, .vdd_to_command = 300 * MS,
		.vcc_to_vdd_off = 80 * MS,
	},
};

const struct chip_spec *chip_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i].name, name))
			return &chips[i];

	return NULL;
}
