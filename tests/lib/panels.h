/* SPDX-License-Identifier: GPL-2.0-only */
/* The modules that the tests know. The suites cover each that every_chip() gives. */

#ifndef PANELS_H
#define PANELS_H

#include "model.h"

#define ALL_BUSES	(BIT(NUM_BUSES) - 1)

#define CAN_MOVE	BIT(0)	/* its start line, for a scroll */
#define CAN_LOCK	BIT(1)
#define CAN_SCROLL	BIT(2)	/* by itself */
#define CAN_TINT	BIT(3)	/* area colour */
#define CAN_PART	BIT(4)	/* partial display */
#define CAN_GPIO	BIT(5)	/* run a converter from a pin of its own */

/* The opcodes of the analogue settings, and what the first gets for one value of "precharge" */
struct drive_facts {
	uint8_t phases, vcomh, level;
	const char *precharge;
	uint8_t by_day, by_night;
};

/* What a user buys, with what its datasheet says should come of it */
struct panel {
	const char *name;
	const char *compatible;
	struct model_glass glass;
	unsigned int buses;
	unsigned int spi_hz;
	int width_mm, height_mm;
	int refresh_hz;		/* Fosc / (D * K * N), at the default settings */
	int bits;		/* of a pixel */
	int cell;		/* pixels across that share an address */
	int col_offset;
	unsigned int can;
	struct drive_facts drive;
	int table;		/* entries in its table of pulse widths */
};

enum {
	UNBRANDED, BOLYMIN, VITEK, LIMITO, DEP,
	SSD1305, SSD1306, SSD1309, SSD1315, SH1106, SSD1322,
	SH1107, SH1122, SSD1325, SSD1327, SSD1362, SSD1363, SSD1331, SSD1351,
	SSD1316, CH1115, CH1116, SSD1357,
	NUM_PANELS,
	SSD1307 = NUM_PANELS,	/* it has only ssd130x's compatible */
};

#define NUM_CHIPS	(1 + NUM_PANELS - SSD1305)

extern const struct panel panels[NUM_PANELS + 1];
extern const char *const bus_names[NUM_BUSES];

/* A panel for each chip */
static inline int every_chip(int index)
{
	return index ? SSD1305 + index - 1 : UNBRANDED;
}

/* I2C if it has that, or else 4-wire SPI */
static inline enum model_bus first_bus(int panel)
{
	return __builtin_ctz(panels[panel].buses);
}

#endif
