/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A model of an OLED module, from its pins to its glass
 *
 * It is written from the datasheets, and takes nothing from the driver. It
 * shows a picture for whatever it is sent, and notes each rule that was broken.
 */

#ifndef MODEL_H
#define MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "picture.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1ULL << (n))

enum model_rule {
	RULE_OPCODE,
	RULE_PARAMETER,
	RULE_DC_LEVEL,
	RULE_ADDRESS_MODE,
	RULE_OUTSIDE_RAM,
	RULE_SCROLLING,
	RULE_LOCKED,
	RULE_CONTROL_BYTE,
	RULE_IN_RESET,
	RULE_NO_POWER,
	RULE_POWER_ORDER,
	RULE_WAIT,
	RULE_PUMP,
	RULE_UNWRITTEN,
	RULE_COM_MODE,
	RULE_MULTIPLEX,
	RULE_SPI_CLOCK,
	RULE_SPI_MODE,
	RULE_CYCLE,
	RULE_PULSE,
	RULE_SETUP,
	RULE_HOLD,
	RULE_READ,
	RULE_BACK_POWER,
	/* From here on: behaviour that no datasheet or body of drivers confirms */
	RULE_FIRST_UNCONFIRMED,
	RULE_PAGE_WRAP = RULE_FIRST_UNCONFIRMED,
	RULE_PAGE_WINDOW,
	RULE_BACKWARD_WINDOW,
	RULE_MODE_POINTER,
	RULE_HALF_ADDRESS,
	RULE_REMAP_TIMING,
	RULE_REWIND,
	RULE_ODD_BYTE,
	RULE_PARTIAL_WORD,
	RULE_CUT_TRANSFER,
	RULE_START_LINE,
	RULE_ROW_MODEL,
	RULE_RING,
	RULE_REVERSAL,
	RULE_SCROLL_DIRECTION,
	NUM_RULES
};

enum model_bus { BUS_I2C, BUS_SPI4, BUS_SPI3, BUS_8080, BUS_6800, NUM_BUSES };

/* Bits of a set of electrical levels. D0 to D7 are bits 0 to 7. */
enum model_pin {
	PIN_DC = 8,
	PIN_WR,		/* R/W on 6800 */
	PIN_RD,		/* E on 6800 */
	PIN_CS,
	PIN_RES,
	PIN_DISP,
	PIN_VDD,
	PIN_VCC,
	PIN_VBAT,
	NUM_PINS
};

enum model_supply { SUPPLY_UNKNOWN, SUPPLY_PUMP, SUPPLY_EXTERNAL };

/*
 * How glass is bonded to a chip. Its top row is on the highest COM. Its left edge is on
 * the lowest segment, except on the chips of the SSD1306's kind, where it is as under A1.
 */
struct model_glass {
	const char *chip;
	int width;
	int height;
	int column;		/* the lowest segment; on the SSD1306's kind, the first address */
	int com_pins;		/* the value of DA, or the same bits of A0; unused on the SSD1322 */
	int first_com;
	int segments;
	bool mirrored;
	bool upended;		/* the top row is on the lowest COM */
	bool bgr;		/* red is on the A segments */
	bool single_com;	/* SSD1322 */
	bool split_com;		/* SSD1322 */
	bool no_iref_resistor;
	bool low_pump_only;	/* SSD1316: the glass is not made for 9 V */
	bool gpio_converter;	/* the panel supply runs while the chip's GPIO0 is high */
	enum model_supply supply;
	unsigned int spi_hz;	/* the module's limit, if it is below the chip's */
};

/* The registers that decide what is seen */
struct model_view {
	bool on, dim, all_on, all_off, inverse;
	bool reversed, dual_com, partial;
	int start_line, offset, multiplex, com_pins;
	int partial_first, partial_last;
	bool pump, gpio0, internal_iref, zoom, fading;
};

struct model_address {
	int mode;
	int column, first_column, last_column;
	int line, first_line, last_line;
	int page_start;		/* the column that 00-1F last set */
	int nibbles;		/* bits of the column that have been sent since the last write */
	bool column_doubt, line_doubt, past_end;
	bool remap, nibble_remap, vertical, writing;
	bool swap_colours, filling;
	int colour_format;
	bool column_sent, line_sent;	/* since the last write */
	int held, held_count;	/* the bytes so far of a column that takes several */
};

struct model_scroll {
	bool defined, active, left;
	int first_page, last_page, interval, columns, rows;
	int top, area;		/* rows above the vertical scroll area, and in it */
	int risen;
};

#define MODEL_PARAMS	63

struct model_command {
	const struct command_spec *spec;
	uint8_t opcode, params[MODEL_PARAMS];
	int count;
	bool cut;
};

struct model_times {
	int64_t vdd_on, vcc_on, vcc_off, pump_off, reset_low, reset_high;
	int64_t asserted, latched, data, dc;	/* on the bus clock */
};

enum model_harm { HARM_NONE, HARM_LOSE, HARM_ADD, HARM_CHANGE, HARM_REPEAT_FOUR, NUM_HARMS };

/* What the wire does to one byte, without telling anybody */
struct model_damage {
	enum model_harm harm;
	unsigned long at;	/* the value of wire_bytes that it befalls */
	uint8_t value;		/* the byte that is added, or the bits that change */
};

/* A change of picture, in pixels times the bytes on the wire for which each was seen */
struct model_change {
	const struct picture *from, *to;
	unsigned long misplaced;	/* not as in "from", while the start line has yet to move */
	unsigned long stale;		/* not yet as in "to" */
	unsigned long stale_after_move;
	int start_line;
};

#define MODEL_SEGMENTS	480
#define MODEL_ROWS	160

/* Pixels that must not change, judged at every byte */
struct model_vigil {
	struct picture mask;	/* they are those that are not black in this */
	struct picture held;
	bool cells[MODEL_ROWS][MODEL_SEGMENTS];	/* of RAM, that they show at present */
	unsigned long disturbed;		/* commands and writes that left one wrong */
};

struct model {
	const struct chip_spec *chip;
	struct model_glass glass;
	enum model_bus bus;
	unsigned long wired;	/* pins that the board drives; the rest are tied to work */
	bool untimed;		/* a recording: no waits or strobe times to check */
	int64_t reset_lag;	/* how long RES# takes to rise at the chip */
	struct model_damage damage;
	struct model_change *change;	/* measured, if set */
	struct model_vigil *vigil;

	int64_t now;
	unsigned long pins;
	bool unplugged, needs_reset, locked, guarded, faulted, deaf;
	struct model_times times;
	struct model_view view;
	struct model_address address;
	struct model_scroll scroll;
	struct model_command command;
	unsigned int shifter, shifted;	/* of 3-wire SPI, when that is given as pins */
	int pending_byte;	/* the SSD1303's last SPI byte, or -1 */
	uint8_t params[256][MODEL_PARAMS];	/* what each opcode was last given */
	bool given[256];
	unsigned int given_lit[256];	/* times that each came while the glass was lit */
	uint8_t grays[64], new_grays[16];	/* the pulse width of each level */
	int current_range;
	int pump_level;
	uint8_t ram[MODEL_ROWS][MODEL_SEGMENTS];
	uint8_t history[MODEL_ROWS][MODEL_SEGMENTS];
	uint32_t seed;

	uint64_t broken;	/* a bit for each rule */
	char complaints[NUM_RULES][120];
	unsigned long changes;	/* times that the view or a RAM cell took a new value */
	unsigned long rewrites;	/* settings, but addresses and the lock, that took new values */
	unsigned long blinks;	/* times that the glass went dark */
	unsigned long lightings;
	unsigned long data_bytes, wire_bytes, resets;
	unsigned long joined_messages;	/* I2C writes with more than one control byte */
	unsigned long partly_addressed;	/* writes for which only one axis was sent */
	struct picture first_light;
};

const char *model_init(struct model *m, const struct model_glass *glass, enum model_bus bus,
		       unsigned long wired, unsigned long levels);
void model_attach(struct model *m, enum model_bus bus, unsigned long wired, unsigned long levels);
const char *model_rule_name(enum model_rule rule);

/* Inputs. Set m->now, in ns, before each. */
void model_byte(struct model *m, bool dc, uint8_t byte);
void model_i2c(struct model *m, const uint8_t *bytes, size_t len);
void model_spi(struct model *m, unsigned int hz, unsigned int mode, unsigned int word_bits,
	       const uint8_t *bytes, size_t len, bool cut);
void model_pins(struct model *m, unsigned long levels, int64_t bus_ns);
void model_reset(struct model *m);

/* One of those, as data. The bytes of a transfer follow it. */
struct model_input {
	enum { INPUT_I2C, INPUT_SPI, INPUT_PINS } kind;
	uint32_t len, hz, mode, word_bits, cut;
	uint64_t levels;
	int64_t now, bus_ns;
};

void model_input(struct model *m, const struct model_input *input, const uint8_t *bytes);

/* Mishaps */
void model_fault(struct model *m);
void model_unplug(struct model *m);
void model_plug(struct model *m);
void model_noise(struct model *m, const uint8_t *command, size_t len);

/* Outputs */
void model_blank_picture(const struct model *m, struct picture *picture);
bool model_takes_data_params(const char *chip);
bool model_lit(const struct model *m);
void model_render(struct model *m, struct picture *picture);
void model_keep_vigil(struct model *m, struct model_vigil *vigil);
void model_scroll_step(struct model *m);
int model_drive(const struct model *m);
int model_dark_pump_opcode(const struct model *m);

#endif
