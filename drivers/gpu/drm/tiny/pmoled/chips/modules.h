/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every compatible string, with its &struct pmoled_glass
 *
 * Define PMOLED_MODULE(vendor, model, chip, width, height, fields...) and
 * include this list where a table of them belongs: the core makes its table of
 * glass from it, and each bus driver its ID tables.
 */

PMOLED_MODULE("vitek", "vl128649a", ssd1306, 128, 64, .pitch_um = 170, .external_vcc = true),
PMOLED_MODULE("bolymin", "bl12864k", ssd1305, 128, 64, .pitch_um = 480, .col_offset = 2),
PMOLED_MODULE("limito", "2864kswxg01", sh1106, 128, 64, .pitch_um = 230, .col_offset = 2,
	      .spi_hz = 2000000, .analog = &limito_pump, .analog_external = &limito_external),
PMOLED_MODULE("display-elektronik", "dep256064b", ssd1322, 256, 64, .pitch_um = 309,
	      .col_offset = 28),

/* The commonest glass for each chip */
PMOLED_MODULE("solomon", "ssd1303-panel", ssd1303, 128, 64, .pitch_um = 430, .col_offset = 2),
PMOLED_MODULE("solomon", "ssd1305-panel", ssd1305, 128, 64, .pitch_um = 480, .col_offset = 2),
PMOLED_MODULE("solomon", "ssd1306-panel", ssd1306, 128, 64, .pitch_um = 170),
PMOLED_MODULE("solomon", "ssd1309-panel", ssd1309, 128, 64, .pitch_um = 430),
PMOLED_MODULE("solomon", "ssd1315-panel", ssd1315, 128, 64, .pitch_um = 170),
PMOLED_MODULE("sinowealth", "sh1106-panel", sh1106, 128, 64, .pitch_um = 230, .col_offset = 2),
PMOLED_MODULE("solomon", "ssd1322-panel", ssd1322, 256, 64, .pitch_um = 309, .col_offset = 28),

/* Trees that were written for ssd130x */
PMOLED_MODULE("solomon", "ssd1305", ssd1305, 132, 64, .pitch_um = 480, .ssd130x = true),
PMOLED_MODULE("solomon", "ssd1305fb-i2c", ssd1305, 132, 64, .pitch_um = 480, .ssd130x = true),
PMOLED_MODULE("solomon", "ssd1306", ssd1306, 128, 64, .pitch_um = 170, .ssd130x = true),
PMOLED_MODULE("solomon", "ssd1306fb-i2c", ssd1306, 128, 64, .pitch_um = 170, .ssd130x = true),
PMOLED_MODULE("solomon", "ssd1309", ssd1309, 128, 64, .pitch_um = 430, .ssd130x = true,
	      .analog = &ssd130x_ssd1309),
PMOLED_MODULE("solomon", "ssd1309fb-i2c", ssd1309, 128, 64, .pitch_um = 430, .ssd130x = true,
	      .analog = &ssd130x_ssd1309),
PMOLED_MODULE("sinowealth", "sh1106", sh1106, 132, 64, .pitch_um = 230, .ssd130x = true,
	      .analog = &ssd130x_sh1106),
PMOLED_MODULE("sinowealth", "sh1106fb-i2c", sh1106, 132, 64, .pitch_um = 230, .ssd130x = true,
	      .analog = &ssd130x_sh1106),
PMOLED_MODULE("solomon", "ssd1322", ssd1322, 256, 64, .pitch_um = 309, .col_offset = 28),

#undef PMOLED_MODULE
