/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the model share */

#ifndef MODEL_INTERNAL_H
#define MODEL_INTERNAL_H

#include "model.h"

#define US	1000LL
#define MS	1000000LL
#define LONG_AGO	(-1000000 * MS)

#define PANEL_SUPPLIES	(BIT(PIN_VCC) | BIT(PIN_VBAT) | BIT(PIN_DISP))

/* What a RAM cell holds */
enum { CELL_NOISE, CELL_WRITTEN, CELL_WRITTEN_REMAPPED, CELL_SCROLLED };

enum { MODE_HORIZONTAL, MODE_VERTICAL, MODE_PAGE };

/* A parameter is legal if it is within min to max and its masked bits equal "fixed". */
struct param_spec {
	uint8_t min, max, mask, fixed;
};

struct command_spec {
	uint8_t first, last;	/* opcodes */
	int count;
	struct param_spec params[15];
};

struct strobe_spec {
	int cycle, pulse, data_setup, data_hold, address_setup;
};

struct chip_spec {
	const char *name;
	bool gray;
	int segments, rows;
	const struct command_spec *commands[4];	/* each list ends with a count of -1 */
	unsigned int spi_hz;
	struct strobe_spec strobe;
	int64_t vdd_to_reset, reset_pulse, vdd_to_command, vcc_to_on, vcc_to_vdd_off;
	int64_t pump_to_vbat_off;
	uint8_t pump_opcode;
	bool pump_at_reset, pump_needs_dark, clear_before_vcc;
	bool remap_on_write;	/* the datasheet says that remapping spares what is in RAM */
	bool drops_partial_word, spi_holds_last_byte, rows_unconfirmed;
	uint8_t contrast;
};

const struct chip_spec *chip_find(const char *name);

void complain(struct model *m, enum model_rule rule, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
void store(struct model *m, int row, int segment, int value);
void registers_reset(struct model *m);
bool power_accepts_traffic(struct model *m);
void power_pins(struct model *m, unsigned long before);
void power_display_on(struct model *m);
void view_changed(struct model *m, bool was_lit);
bool ram_is_written(struct model *m);
void measure_change(struct model *m);

void mono_execute(struct model *m, uint8_t opcode, const uint8_t *params);
void mono_data(struct model *m, uint8_t byte);
void gray_execute(struct model *m, uint8_t opcode, const uint8_t *params);
void gray_data(struct model *m, uint8_t byte);
void gray_end_write(struct model *m);

#endif
