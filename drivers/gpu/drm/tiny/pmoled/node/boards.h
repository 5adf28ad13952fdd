/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Boards, as their makers' code sets them up; a part of node/modules.h
 *
 * A model may have 19 characters, and must be unique without its vendor: that is all the
 * name that an I2C device has.
 */

/* SSD1306 */
PMOLED_MODULE("adafruit", "oled-bonnet", ssd1306, 128, 64, .pitch_um = 230,
	      PMOLED_COMMANDS(0x81, 0xff, 0xd9, 0xf1, 0xdb, 0x30)),
PMOLED_MODULE("adafruit", "pioled", ssd1306, 128, 32, .pitch_um = 170,
	      .traits = PMOLED_GLASS_COM_SEQ, PMOLED_COMMANDS(0x81, 0xff, 0xd9, 0xf1, 0xdb, 0x30)),
PMOLED_MODULE("geeekpi", "mini-tower", ssd1306, 128, 64, .pitch_um = 170,
	      PMOLED_COMMANDS(0x81, 0xcf, 0xd9, 0xf1, 0xdb, 0x40)),
PMOLED_MODULE("sunfounder", "pironman5", ssd1306, 128, 64, .pitch_um = 170),
PMOLED_MODULE("waveshare", "0in49-oled", ssd1306, 64, 32, .pitch_um = 170, .col_offset = 32,
	      PMOLED_COMMANDS(0x81, 0x4f, 0xd9, 0xf1, 0xdb, 0x40)),
PMOLED_MODULE("waveshare", "0in91-oled", ssd1306, 128, 32, .pitch_um = 170,
	      .traits = PMOLED_GLASS_COM_SEQ, PMOLED_COMMANDS(0x81, 0xff, 0xd5, 0xf0, 0xdb, 0x49)),

/* SSD1305 */
PMOLED_MODULE("adafruit", "oled-2in23-bonnet", ssd1305, 128, 32, .pitch_um = 430, .col_offset = 4,
	      PMOLED_COMMANDS(0x81, 0xff, 0x91, 0x3f, 0x3f, 0x3f, 0x3f,
			      0xd5, 0x80, 0xd8, 0x05, 0xd9, 0xd2)),
PMOLED_MODULE("waveshare", "2in23-oled-hat", ssd1305, 128, 32, .pitch_um = 430, .col_offset = 4,
	      PMOLED_COMMANDS(0x81, 0x80, 0xd5, 0xf0, 0xd8, 0x05, 0xd9, 0xc2, 0xdb, 0x08)),

/* SSD1309. The maker leaves the chip upside down, and turns the picture in software. */
PMOLED_MODULE("waveshare", "1in51-oled", ssd1309, 128, 64, .pitch_um = 270,
	      PMOLED_COMMANDS(0xd5, 0x80, 0xdb, 0x40)),
PMOLED_MODULE("waveshare", "1in54-oled", ssd1309, 128, 64, .pitch_um = 270,
	      PMOLED_COMMANDS(0xd5, 0x80, 0xdb, 0x40)),
PMOLED_MODULE("waveshare", "2in42-oled", ssd1309, 128, 64, .pitch_um = 430,
	      PMOLED_COMMANDS(0xd5, 0x80, 0xdb, 0x40)),

/* SH1106 */
PMOLED_MODULE("pi-top", "pi-top4", sh1106, 128, 64, .pitch_um = 230, .col_offset = 2,
	      .spi_hz = 8000000),
PMOLED_MODULE("waveshare", "1in3-oled-hat", sh1106, 128, 64, .pitch_um = 230, .col_offset = 2,
	      .traits = PMOLED_GLASS_UPENDED,
	      PMOLED_COMMANDS(0x81, 0xa0, 0xd5, 0x80, 0xd9, 0xf1, 0xdb, 0x40)),
PMOLED_MODULE("wisechip", "oled-72x40", sh1106, 72, 40, .pitch_um = 128, .col_offset = 30,
	      .com_offset = 12, PMOLED_COMMANDS(0x33, 0x81, 0x80, 0xd5, 0x80, 0xdb, 0x28)),

/* SH1107 */
PMOLED_MODULE("adafruit", "oled-featherwing", sh1107, 128, 64, .pitch_um = 230, SH1107_PLACED,
	      .traits = PMOLED_GLASS_CONVERTER, PMOLED_COMMANDS(0x81, 0x4f, 0xd5, 0x51)),
PMOLED_MODULE("adafruit", "oled-1in12", sh1107, 128, 128, .pitch_um = 158, SH1107_PLACED,
	      .traits = PMOLED_GLASS_PORTRAIT | PMOLED_GLASS_CONVERTER,
	      PMOLED_COMMANDS(0x81, 0x4f, 0xd5, 0x51)),
PMOLED_MODULE("pimoroni", "1in12-oled", sh1107, 128, 128, .pitch_um = 158, SH1107_PLACED,
	      .traits = PMOLED_GLASS_PORTRAIT, PMOLED_COMMANDS(0xd5, 0xf0, 0xdb, 0x20)),
PMOLED_MODULE("waveshare", "1in3-oled-c", sh1107, 128, 64, .pitch_um = 230, SH1107_PLACED,
	      .traits = PMOLED_GLASS_CONVERTER,
	      PMOLED_COMMANDS(0x81, 0x6f, 0xd5, 0x80, 0xd9, 0x1d)),
PMOLED_MODULE("waveshare", "1in5-oled-b", sh1107, 128, 128, .pitch_um = 210, SH1107_PLACED,
	      .traits = PMOLED_GLASS_UPENDED | PMOLED_GLASS_CONVERTER,
	      PMOLED_COMMANDS(0x81, 0x6f, 0xd5, 0x80, 0xd9, 0x1d)),

/* SSD1322 */
PMOLED_MODULE("monome", "norns", ssd1322, 128, 64, .pitch_um = 480, .col_offset = 28,
	      .traits = PMOLED_GLASS_DOUBLED | PMOLED_GLASS_FLIP_X, .spi_hz = 18750000,
	      PMOLED_COMMANDS(0xb1, 0xf2, 0xbe, 0x04)),
PMOLED_MODULE("monome", "norns-shield", ssd1322, 128, 64, .pitch_um = 480, .col_offset = 28,
	      .traits = PMOLED_GLASS_DOUBLED | PMOLED_GLASS_FLIP_Y, .spi_hz = 18750000,
	      PMOLED_COMMANDS(0xb1, 0xf2, 0xbe, 0x04)),

/* SSD1327 */
PMOLED_MODULE("adafruit", "oled-1in5", ssd1327, 128, 128, .pitch_um = 210, SSD1327_PLACED,
	      PMOLED_COMMANDS(0x81, 0x2f, 0xb1, 0x11, 0xb6, 0x04, 0xbe, 0x0f)),
PMOLED_MODULE("seeed", "grove-oled-96x96", ssd1327, 96, 96, .pitch_um = 210, SSD1327_PLACED,
	      .traits = PMOLED_GLASS_UPENDED,
	      PMOLED_COMMANDS(0x81, 0x53, 0xb1, 0x51, 0xb3, 0x01, 0xb6, 0x01)),
PMOLED_MODULE("waveshare", "1in32-oled", ssd1327, 128, 96, .pitch_um = 210, SSD1327_PLACED,
	      PMOLED_COMMANDS(0x81, 0x77, 0xb1, 0x31, 0xb3, 0xb1, 0xb6, 0x0d, 0xbc, 0x07)),
PMOLED_MODULE("waveshare", "1in5-oled", ssd1327, 128, 128, .pitch_um = 210, SSD1327_PLACED,
	      PMOLED_COMMANDS(0x81, 0x80, 0xbe, 0x0f)),
PMOLED_MODULE("winstar", "wea009664b", ssd1327, 96, 64, .pitch_um = 210, .col_offset = 8,
	      .traits = PMOLED_GLASS_UPENDED,
	      PMOLED_COMMANDS(0x81, 0x53, 0xb1, 0x47, 0xb6, 0x04, 0xbc, 0x07)),
PMOLED_MODULE("zjy", "zjy-m150", ssd1327, 128, 128, .pitch_um = 210, SSD1327_PLACED,
	      .traits = PMOLED_GLASS_GPIO0,
	      PMOLED_COMMANDS(0x81, 0x53, 0xb1, 0x51, 0xb3, 0x01, 0xb6, 0x01)),

/* SSD1331 */
PMOLED_MODULE("adafruit", "oled-0in96-rgb", ssd1331, 96, 64, .pitch_um = 210),
PMOLED_MODULE("waveshare", "0in95-rgb-oled", ssd1331, 96, 64, .pitch_um = 210,
	      PMOLED_COMMANDS(0x81, 0xff, 0x82, 0xff, 0x83, 0xff)),

/* SSD1351 */
PMOLED_MODULE("adafruit", "oled-1in27-rgb", ssd1351, 128, 96, .pitch_um = 200),
PMOLED_MODULE("adafruit", "oled-1in5-rgb", ssd1351, 128, 128, .pitch_um = 210),
PMOLED_MODULE("freetronics", "oled128", ssd1351, 128, 128, .pitch_um = 210,
	      .traits = PMOLED_GLASS_GPIO0),
PMOLED_MODULE("mikroe", "oled-c-click", ssd1351, 96, 96, .pitch_um = 210, SSD1351_96X96,
	      PMOLED_COMMANDS(0xc1, 0x8a, 0x51, 0x8a)),
PMOLED_MODULE("waveshare", "1in27-rgb-oled", ssd1351, 128, 96, .pitch_um = 200,
	      PMOLED_COMMANDS(0xb2, 0xa4, 0x00, 0x00, 0xc1, 0xc8, 0x80, 0xc0)),
PMOLED_MODULE("waveshare", "1in5-rgb-oled", ssd1351, 128, 128, .pitch_um = 210,
	      PMOLED_COMMANDS(0xb2, 0xa4, 0x00, 0x00, 0xc1, 0xc8, 0x80, 0xc0)),

/* SSD1357 */
PMOLED_MODULE("sparkfun", "rgb-oled-64x64", ssd1357, 64, 64, .pitch_um = 170, SSD1357_64X64),
PMOLED_MODULE("waveshare", "0in96-rgb-oled", ssd1357, 64, 128, .pitch_um = 170, SSD1357_64X128),
