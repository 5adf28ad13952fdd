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
PMOLED_MODULE("solomon", "ssd1316-panel", ssd1316, 128, 32, .pitch_um = 170,
	      .traits = PMOLED_GLASS_FLIP_Y),
PMOLED_MODULE("chipwealth", "ch1115-panel", ch1115, 128, 64, .pitch_um = 200),
PMOLED_MODULE("chipwealth", "ch1116-panel", ch1116, 128, 64, .pitch_um = 230, .col_offset = 2),
PMOLED_MODULE("sinowealth", "sh1106-panel", sh1106, 128, 64, .pitch_um = 230, .col_offset = 2),
PMOLED_MODULE("solomon", "ssd1322-panel", ssd1322, 256, 64, .pitch_um = 309, .col_offset = 28),
PMOLED_MODULE("sinowealth", "sh1107-panel", sh1107, 128, 128, .pitch_um = 158, SH1107_PLACED),
PMOLED_MODULE("sinowealth", "sh1122-panel", sh1122, 256, 64, .pitch_um = 200),
PMOLED_MODULE("solomon", "ssd1325-panel", ssd1325, 128, 64, .pitch_um = 480, .com_offset = 12),
PMOLED_MODULE("solomon", "ssd1327-panel", ssd1327, 128, 128, .pitch_um = 210, SSD1327_PLACED),
PMOLED_MODULE("solomon", "ssd1362-panel", ssd1362, 256, 64, .pitch_um = 200,
	      .rows_placed = PMOLED_PLACED_CENTRED),
PMOLED_MODULE("solomon", "ssd1363-panel", ssd1363, 256, 128, .pitch_um = 240,
	      .columns_placed = PMOLED_PLACED_CENTRED, .rows_placed = PMOLED_PLACED_LAST),
PMOLED_MODULE("solomon", "ssd1331-panel", ssd1331, 96, 64, .pitch_um = 210),
PMOLED_MODULE("solomon", "ssd1351-panel", ssd1351, 128, 128, .pitch_um = 210),
PMOLED_MODULE("solomon", "ssd1357-panel", ssd1357, 64, 128, .pitch_um = 170, SSD1357_64X128),

/* With no folder, since pmoledctl includes this list too */
#include "boards.h"

/* Trees that were written for ssd130x or fbtft */
PMOLED_MODULE("solomon", "ssd1305", ssd1305, 132, 64, .pitch_um = 480, AS_SSD130X),
PMOLED_MODULE("solomon", "ssd1305fb-i2c", ssd1305, 132, 64, .pitch_um = 480, AS_SSD130X),
PMOLED_MODULE("solomon", "ssd1306", ssd1306, 128, 64, .pitch_um = 170, AS_SSD130X),
PMOLED_MODULE("solomon", "ssd1306fb-i2c", ssd1306, 128, 64, .pitch_um = 170, AS_SSD130X),
PMOLED_MODULE("solomon", "ssd1307", ssd1307, 128, 39, .pitch_um = 170, AS_SSD130X),
PMOLED_MODULE("solomon", "ssd1307fb-i2c", ssd1307, 128, 39, .pitch_um = 170, AS_SSD130X),
PMOLED_MODULE("solomon", "ssd1309", ssd1309, 128, 64, .pitch_um = 430, AS_SSD130X,
	      .analog = &ssd130x_ssd1309),
PMOLED_MODULE("solomon", "ssd1309fb-i2c", ssd1309, 128, 64, .pitch_um = 430, AS_SSD130X,
	      .analog = &ssd130x_ssd1309),
PMOLED_MODULE("sinowealth", "sh1106", sh1106, 132, 64, .pitch_um = 230, AS_SSD130X,
	      .analog = &ssd130x_sh1106),
PMOLED_MODULE("sinowealth", "sh1106fb-i2c", sh1106, 132, 64, .pitch_um = 230, AS_SSD130X,
	      .analog = &ssd130x_sh1106),
PMOLED_MODULE("solomon", "ssd1322", ssd1322, 256, 64, .pitch_um = 309, .col_offset = 28,
	      .foreign = true),
PMOLED_MODULE("solomon", "ssd1325", ssd1325, 128, 80, .pitch_um = 480, AS_SSD130X,
	      .rows_placed = PMOLED_PLACED_LAST),
PMOLED_MODULE("solomon", "ssd1327", ssd1327, 128, 128, .pitch_um = 210, AS_SSD130X),
PMOLED_MODULE("solomon", "ssd1331", ssd1331, 96, 64, .pitch_um = 210, AS_SSD130X),
PMOLED_MODULE("solomon", "ssd1351", ssd1351, 128, 128, .pitch_um = 210, .foreign = true,
	      .traits = PMOLED_GLASS_OWN_ROWS),

#undef PMOLED_MODULE
