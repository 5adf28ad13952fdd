// SPDX-License-Identifier: GPL-2.0-only
/* A row for each controller */

#include <string.h>

#include "commands.h"

#define SOLOMON_STROBE	{ .cycle = 300, .pulse = 60, .data_setup = 40, .data_hold = 15, \
			  .address_setup = 10 }

#define PAGES(width, height) \
	.family = &mono_family, .white = 1, .channels = 1, .segments = (width), .rows = (height), \
	.columns = (width), .lines = ((height) + 7) / 8, .split_bit = 0x10, .reset_pins = 0x12
#define MONO(width)	PAGES(width, 64), .idle_opcode = 0xe3

/* A chip whose addresses each hold @across pixels of one row */
#define ROWS(width, height, across) \
	.segments = (width), .rows = (height), .columns = (width) / (across), .lines = (height)
#define GRAY		.white = 15, .channels = 1
#define RGB		.family = &colour_family, .white = 63, .channels = 3, .split_bit = 0x20

#define SINO		.spi_hz = 4000000, .reset_pulse = 10 * US, .vcc_to_vdd_off = 100 * MS, \
			.idle_opcode = 0xe3, .pump_opcode = 0xad, .pump_at_reset = true, \
			.pump_needs_dark = true, .drops_partial_word = true

#define LIKE_SH1106	SINO, .vcc_to_on = 100 * MS, .clear_before_vcc = true, \
			.strobe = { .cycle = 600, .pulse = 200, .data_setup = 80, .data_hold = 30 }

/* Where a module's datasheet asks for longer than the chip's, the module's time stands. */
static const struct chip_spec chips[] = {
	{
		.name = "ssd1303", MONO(132),
		.commands = { every_mono, area_colour, ssd1303 },
		.spi_hz = 4000000, .strobe = SOLOMON_STROBE,
		.reset_pulse = 3 * US, .vcc_to_vdd_off = 80 * MS,
		.pump_opcode = 0xad, .pump_at_reset = true,
		.spi_holds_last_byte = true, .start_line_unconfirmed = true,
		.offset_unconfirmed = true,
	}, {
		.name = "ssd1305", MONO(132),
		.commands = { every_mono, windowed, area_colour, ssd1305 },
		.spi_hz = 4000000, .strobe = SOLOMON_STROBE,
		.reset_pulse = 3 * US, .vcc_to_vdd_off = 80 * MS,
		.pump_opcode = 0xad, .remap_on_write = true, .swap_bit = 0x20,
	}, {
		.name = "ssd1306", MONO(128),
		.commands = { every_mono, windowed, ssd1306 },
		.spi_hz = 10000000, .strobe = SOLOMON_STROBE,
		.vdd_to_reset = MS, .reset_pulse = 100 * US, .vcc_to_vdd_off = 80 * MS,
		.pump_opcode = 0x8d, .remap_on_write = true, .swap_bit = 0x20,
	}, {
		.name = "ssd1309", MONO(128),
		.commands = { every_mono, windowed, ssd1309 },
		.spi_hz = 10000000, .strobe = SOLOMON_STROBE,
		.reset_pulse = 3 * US, .vcc_to_vdd_off = 80 * MS, .remap_on_write = true,
			.swap_bit = 0x20,
	}, {
		.name = "ssd1315", MONO(128),
		.commands = { every_mono, windowed, ssd1315 },
		.spi_hz = 10000000, .strobe = SOLOMON_STROBE,
		.vdd_to_reset = 20 * MS, .reset_pulse = 3 * US, .vcc_to_vdd_off = 80 * MS,
		.pump_to_vbat_off = 100 * MS,
		.pump_opcode = 0x8d, .remap_on_write = true, .swap_bit = 0x20,
	}, {
		.name = "ssd1316", PAGES(128, 39), .idle_opcode = 0xe3,
		.commands = { ssd1316 },
		.spi_hz = 10000000, .strobe = SOLOMON_STROBE,
		.reset_pulse = 3 * US, .vcc_to_vdd_off = 400 * MS, .pump_to_vbat_off = 400 * MS,
		.pump_opcode = 0x8d, .remap_on_write = true, .swap_bit = 0x20,
		.splits_segments = true,
	}, {
		.name = "sh1106", PAGES(132, 64), LIKE_SH1106,
		.commands = { every_mono, sh1106 },
	}, {
		/* The limits of these two are taken to be the SH1106's. */
		.name = "ch1115", PAGES(128, 64), LIKE_SH1106,
		.commands = { every_mono, ch1115 },
		.start_line_unconfirmed = true, .offset_unconfirmed = true,
	}, {
		.name = "ch1116", PAGES(132, 64), LIKE_SH1106,
		.commands = { every_mono, sh1106 },
		.start_line_unconfirmed = true, .offset_unconfirmed = true,
	}, {
		.name = "ssd1307", MONO(128),
		.commands = { every_mono, ssd1307 },
		.spi_hz = 4000000, .reset_pulse = 3 * US, .remap_on_write = true, .swap_bit = 0x20,
		.start_line_unconfirmed = true, .offset_unconfirmed = true,
	}, {
		.name = "sh1107", .family = &sh1107_family, .white = 1, .channels = 1,
		.segments = 128, .rows = 128, .columns = 128, .lines = 16,
		.commands = { sino, sh1107 }, SINO,
		.strobe = { .cycle = 300, .pulse = 100, .data_setup = 40, .data_hold = 30 },
	}, {
		.name = "sh1122", .family = &sh1122_family, GRAY, ROWS(256, 64, 2),
		.commands = { sino, sh1122 }, SINO, .reversal_unconfirmed = true,
		.strobe = { .cycle = 600, .pulse = 200, .data_setup = 80, .data_hold = 30 },
	}, {
		.name = "ssd1322", .family = &ssd1322_family, GRAY, ROWS(480, 128, 4),
		.commands = { ranges, ssd1322 }, .data_params = true, .idle_opcode = 0x5c,
		.split_bit = 0x20, .has_dual_com = true, .offset_unconfirmed = true, .gray_step = 8,
		.spi_hz = 10000000, .strobe = SOLOMON_STROBE,
		.vdd_to_reset = MS, .reset_pulse = 100 * US, .vdd_to_command = 300 * MS,
		.vcc_to_vdd_off = 80 * MS,
	}, {
		/* Its limits are taken to be u8g2's clock, and the SSD1322's times and table. */
		.name = "ssd1363", .family = &ssd1322_family, GRAY, ROWS(320, 160, 4),
		.commands = { ranges, ssd1363 }, .data_params = true, .idle_opcode = 0x5c,
		.split_bit = 0x20, .start_line_unconfirmed = true, .gray_step = 8,
		.spi_hz = 4000000, .strobe = SOLOMON_STROBE,
		.vdd_to_reset = MS, .reset_pulse = 100 * US, .vdd_to_command = 300 * MS,
		.vcc_to_vdd_off = 80 * MS,
	}, {
		.name = "ssd1325", .family = &ssd1327_family, GRAY, ROWS(128, 80, 2),
		.commands = { ranges, ssd1325 }, .idle_opcode = 0xe3, .split_bit = 0x40,
		.reverses_all_rows = true, .reversal_unconfirmed = true,
		.gray_first = 1, .gray_step = 2,
		.spi_hz = 4000000, .strobe = SOLOMON_STROBE,
		.reset_pulse = 3 * US, .vcc_to_vdd_off = 80 * MS,
	}, {
		.name = "ssd1327", .family = &ssd1327_family, GRAY, ROWS(128, 128, 2),
		.commands = { ranges, ssd1327 }, .idle_opcode = 0xbb, .split_bit = 0x40,
		.gray_step = 2, .min_white = 17, .spi_hz = 6250000,
		.strobe = { .cycle = 300, .pulse = 60, .data_setup = 40, .data_hold = 44,
			    .address_setup = 30 },
		.vdd_to_reset = MS, .reset_pulse = 100 * US, .vdd_to_command = 300 * MS,
		.vcc_to_vdd_off = 80 * MS,
	}, {
		.name = "ssd1362", .family = &ssd1327_family, GRAY, ROWS(256, 64, 2),
		.commands = { ranges, ssd1362 },
		.split_bit = 0x40, .swap_bit = 0x80, .reset_pins = 0x40, .splits_segments = true,
		.gray_first = 12, .gray_step = 12, .min_white = 141, .spi_hz = 10000000,
		.strobe = { .cycle = 320, .pulse = 60, .data_setup = 40, .data_hold = 45,
			    .address_setup = 30 },
		.vdd_to_reset = MS, .reset_pulse = 100 * US, .vdd_to_command = 50 * MS,
		.vcc_to_vdd_off = 80 * MS,
	}, {
		.name = "ssd1331", RGB, ROWS(96, 64, 1), .swap_bit = 0x08,
		.commands = { ranges, ssd1331 }, .idle_opcode = 0xe3,
		.gray_first = 1, .gray_step = 2, .spi_hz = 6600000,
		.strobe = { .cycle = 130, .pulse = 60, .data_setup = 40, .data_hold = 10,
			    .address_setup = 10 },
		.reset_pulse = 3 * US, .vcc_to_vdd_off = 80 * MS,
	}, {
		/* From revision 1.5, but for the SPI clock, which is that of revision 0.10 */
		.name = "ssd1351", RGB, ROWS(128, 128, 1), .reset_offset = 0x60,
		.commands = { ranges, ssd135x, ssd1351 }, .data_params = true, .idle_opcode = 0xe3,
		.guarded = "\xa2\xb1\xb3\xbb\xbe\xc1", .gray_step = 2, .min_gray_step = 2,
		.spi_hz = 20000000, .strobe = SOLOMON_STROBE,
		.vdd_to_reset = MS, .reset_pulse = 2 * US, .vdd_to_command = 300 * MS,
		.vcc_to_vdd_off = 80 * MS,
	}, {
		/* It is given SparkFun's clock, and the SSD1351's times and table. */
		.name = "ssd1357", RGB, ROWS(128, 128, 1),
		.commands = { ranges, ssd135x, ssd1357 }, .data_params = true, .idle_opcode = 0xe3,
		.gray_step = 2, .start_line_unconfirmed = true, .offset_unconfirmed = true,
		.spi_hz = 10000000, .strobe = SOLOMON_STROBE,
		.vdd_to_reset = MS, .reset_pulse = 2 * US, .vdd_to_command = 300 * MS,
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
