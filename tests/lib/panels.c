// SPDX-License-Identifier: GPL-2.0-only
/* A row for each module */

#include "panels.h"

#define GLASS(name, w, h, power, ...) \
	{ .chip = name, .width = w, .height = h, .segments = 1, .supply = SUPPLY_##power, \
	  __VA_ARGS__ }
#define PAGES(name, col, power)	GLASS(name, 128, 64, power, .column = col, .com_pins = 0x12)

#define NO_SPI3	(ALL_BUSES & ~BIT(BUS_SPI3))
#define NO_I2C	(ALL_BUSES & ~BIT(BUS_I2C))

#define SOLOMON_DRIVE		{ 0xd9, 0xdb, 0, "7 12", 0xc7, 0x17 }
#define SINO_DRIVE(level)	{ 0xd9, 0xdb, level, "7 12", 0x7c, 0x71 }
#define RANGES_DRIVE(level)	{ 0xb1, 0xbe, level, "7 12", 0xc7, 0x17 }
#define ODD_DRIVE		{ 0xb1, 0xbe, 0xbb, "7 12", 0xc3, 0x33 }

#define PAGED(column)		.bits = 1, .cell = 1, .col_offset = (column)
#define LIKE_SSD1305(more) \
	.can = CAN_SCROLL | CAN_TINT | (more), PAGED(2), .drive = SOLOMON_DRIVE
#define LIKE_SSD1306(more) \
	.can = CAN_SCROLL | CAN_MOVE | (more), PAGED(0), .drive = SOLOMON_DRIVE
#define LIKE_SH1106 \
	.can = CAN_MOVE, PAGED(2), .drive = SINO_DRIVE(0)
#define LIKE_SSD1322 \
	.can = CAN_MOVE | CAN_LOCK | CAN_PART | CAN_GPIO, .bits = 4, .cell = 4, \
	.col_offset = 28, .drive = ODD_DRIVE, .table = 15

const struct panel panels[NUM_PANELS + 1] = {
	[UNBRANDED] = { "ssd1303", "solomon,ssd1303-panel", PAGES("ssd1303", 2, PUMP),
			NO_SPI3, 4000000, 55, 28, 104, LIKE_SSD1305(0) },
	[BOLYMIN] = { "bl12864k", "bolymin,bl12864k", PAGES("ssd1305", 2, EXTERNAL),
		      NO_SPI3, 4000000, 61, 31, 104, LIKE_SSD1305(CAN_MOVE) },
	[VITEK] = { "vl128649a", "vitek,vl128649a", PAGES("ssd1306", 0, EXTERNAL),
		    ALL_BUSES, 10000000, 22, 11, 107, LIKE_SSD1306(0) },
	[LIMITO] = { "2864kswxg01", "limito,2864kswxg01", PAGES("sh1106", 2, PUMP),
		     ALL_BUSES, 2000000, 29, 15, 98, LIKE_SH1106 },
	[DEP] = { "dep256064b", "display-elektronik,dep256064b",
		  GLASS("ssd1322", 256, 64, EXTERNAL, .column = 112),
		  NO_I2C, 10000000, 79, 20, 122, LIKE_SSD1322 },
	[SSD1305] = { "ssd1305", "solomon,ssd1305-panel", PAGES("ssd1305", 2, EXTERNAL),
		      NO_SPI3, 4000000, 61, 31, 104, LIKE_SSD1305(CAN_MOVE) },
	[SSD1306] = { "ssd1306", "solomon,ssd1306-panel", PAGES("ssd1306", 0, PUMP),
		      ALL_BUSES, 10000000, 22, 11, 107, LIKE_SSD1306(0) },
	[SSD1309] = { "ssd1309", "solomon,ssd1309-panel", PAGES("ssd1309", 0, EXTERNAL),
		      ALL_BUSES, 10000000, 55, 28, 102, LIKE_SSD1306(CAN_LOCK) },
	[SSD1315] = { "ssd1315", "solomon,ssd1315-panel", PAGES("ssd1315", 0, PUMP),
		      ALL_BUSES, 10000000, 22, 11, 104, LIKE_SSD1306(0) },
	[SH1106] = { "sh1106", "sinowealth,sh1106-panel", PAGES("sh1106", 2, PUMP),
		     ALL_BUSES, 4000000, 29, 15, 104, LIKE_SH1106 },
	[SSD1322] = { "ssd1322", "solomon,ssd1322-panel",
		      GLASS("ssd1322", 256, 64, EXTERNAL, .column = 112),
		      NO_I2C, 10000000, 79, 20, 122, LIKE_SSD1322 },
	[SH1107] = { "sh1107", "sinowealth,sh1107-panel", GLASS("sh1107", 128, 128, PUMP),
		     ALL_BUSES, 4000000, 20, 20, 104, 1, 8, 0, CAN_MOVE, SINO_DRIVE(0) },
	[SH1122] = { "sh1122", "sinowealth,sh1122-panel",
		     GLASS("sh1122", 256, 64, PUMP, .upended = true),
		     ALL_BUSES, 4000000, 51, 13, 125, 4, 2, 0, CAN_MOVE, SINO_DRIVE(0xdc) },
	[SSD1325] = { "ssd1325", "solomon,ssd1325-panel",
		      GLASS("ssd1325", 128, 64, EXTERNAL, .com_pins = 0x40, .first_com = 12),
		      NO_I2C & NO_SPI3, 4000000, 61, 31, 109, 4, 2, 0, CAN_MOVE,
		      RANGES_DRIVE(0xbc), 15 },
	[SSD1327] = { "ssd1327", "solomon,ssd1327-panel",
		      GLASS("ssd1327", 128, 128, EXTERNAL, .com_pins = 0x40, .mirrored = true),
		      ALL_BUSES, 6250000, 27, 27, 97, 4, 2, 0, CAN_MOVE | CAN_LOCK | CAN_GPIO,
		      RANGES_DRIVE(0xbc), 15 },
	[SSD1362] = { "ssd1362", "solomon,ssd1362-panel",
		      GLASS("ssd1362", 256, 64, EXTERNAL, .com_pins = 0x40, .mirrored = true,
			    .upended = true),
		      ALL_BUSES, 10000000, 51, 13, 108, 4, 2, 0, CAN_MOVE | CAN_LOCK | CAN_GPIO,
		      { 0xb1, 0xbe, 0xbc, "6 12", 0x63, 0x13 }, 15 },
	[SSD1363] = { "ssd1363", "solomon,ssd1363-panel",
		      GLASS("ssd1363", 256, 128, EXTERNAL, .column = 32, .com_pins = 0x20,
			    .first_com = 32, .mirrored = true),
		      NO_SPI3, 4000000, 61, 31, 103, 4, 4, 8, 0,
		      { 0xb1, 0xbe, 0xbb, "7 12", 0xc7, 0x37 }, 15 },
	[SSD1331] = { "ssd1331", "solomon,ssd1331-panel",
		      GLASS("ssd1331", 96, 64, EXTERNAL, .com_pins = 0x20, .mirrored = true),
		      NO_I2C & NO_SPI3, 6600000, 20, 13, 119, 16, 1, 0, CAN_MOVE | CAN_LOCK,
		      RANGES_DRIVE(0xbb), 32 },
	[SSD1351] = { "ssd1351", "solomon,ssd1351-panel",
		      GLASS("ssd1351", 128, 128, EXTERNAL, .com_pins = 0x20, .bgr = true),
		      NO_I2C, 20000000, 27, 27, 85, 16, 1, 0, CAN_MOVE | CAN_LOCK | CAN_GPIO,
		      ODD_DRIVE, 63 },
	[SSD1316] = { "ssd1316", "solomon,ssd1316-panel",
		      GLASS("ssd1316", 128, 32, PUMP, .com_pins = 0x12, .upended = true,
			    .low_pump_only = true),
		      ALL_BUSES, 10000000, 22, 5, 197, 1, 1, 0, CAN_SCROLL, SOLOMON_DRIVE },
	[CH1115] = { "ch1115", "chipwealth,ch1115-panel", PAGES("ch1115", 0, PUMP),
		     ALL_BUSES, 4000000, 26, 13, 120, PAGED(0), .drive = SINO_DRIVE(0) },
	[CH1116] = { "ch1116", "chipwealth,ch1116-panel", PAGES("ch1116", 2, PUMP),
		     ALL_BUSES, 4000000, 29, 15, 104, PAGED(2), .drive = SINO_DRIVE(0) },
	[SSD1357] = { "ssd1357", "solomon,ssd1357-panel",
		      GLASS("ssd1357", 64, 128, EXTERNAL, .column = 32, .com_pins = 0x20,
			    .upended = true),
		      NO_I2C, 10000000, 11, 22, 65, 16, 1, 32, CAN_LOCK, ODD_DRIVE, 63 },
	[SSD1307] = { "ssd1307", "solomon,ssd1307", PAGES("ssd1307", 0, EXTERNAL),
		      BIT(BUS_I2C) | BIT(BUS_SPI4), 4000000, .bits = 1 },
};

const char *const bus_names[NUM_BUSES] = { "i2c", "spi", "spi3", "8080", "6800" };
