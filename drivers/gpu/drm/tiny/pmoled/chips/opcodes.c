// SPDX-License-Identifier: GPL-2.0-only
/*
 * What each chip's commands are for, so that a maker's own can be judged
 *
 * The first row that has an opcode counts.
 */

#include "chips/extra.h"

#define RUN(first, last, count, role, name)	{ first, last, count, PMOLED_ROLE_##role, name }
#define ONE(opcode, count, role, name)		RUN(opcode, opcode, count, role, name)

/* The chips of the SSD1306's command set, and the SH1107 and SH1122 */
const struct pmoled_opcode pmoled_page_opcodes[] = {
	RUN(0x00, 0x1f, 0, ADDRESS, "column"),
	RUN(0x20, 0x22, 0, ADDRESS, "address mode or window"),
	ONE(0x2e, 0, NOTHING, "stop scrolling"),
	RUN(0x24, 0x2f, 0, ADDRESS, "scroll"),
	RUN(0x40, 0x7f, 0, ADDRESS, "start line"),
	ONE(0x81, 1, CONTRAST, "contrast"),
	ONE(0x8d, 0, POWER, "charge pump"),
	RUN(0xa0, 0xa1, 0, ORIENTATION, "segment remap"),
	ONE(0xa3, 0, ADDRESS, "scroll area"),
	ONE(0xa4, 0, NOTHING, "display from RAM"),
	ONE(0xa5, 0, CONTROL, "all_on"),
	ONE(0xa6, 0, NOTHING, "normal display"),
	ONE(0xa7, 0, CONTROL, "invert"),
	ONE(0xa8, 0, ADDRESS, "multiplex ratio"),
	ONE(0xad, 0, POWER, "panel supply"),
	RUN(0xae, 0xaf, 0, POWER, "display off or on"),
	RUN(0xb0, 0xbf, 0, ADDRESS, "page or row"),
	RUN(0xc0, 0xcf, 0, ORIENTATION, "COM direction"),
	ONE(0xd3, 0, ADDRESS, "display offset"),
	ONE(0xd5, 1, CLOCK, "clock"),
	ONE(0xd9, 1, PHASES, "pre-charge"),
	ONE(0xda, 0, ORIENTATION, "pin order"),
	ONE(0xdb, 1, VCOMH, "VCOMH"),
	ONE(0xe0, 0, ADDRESS, "read-modify-write"),
	ONE(0xe3, 0, NOTHING, "NOP"),
	ONE(0xfd, 0, POWER, "command lock"),
	{ }
};

/* And the SSD1303 */
const struct pmoled_opcode pmoled_ssd1305_opcodes[] = {
	ONE(0x82, 0, CONTROL, "brightness"),
	ONE(0x91, 4, PULSES, "pulse widths"),
	RUN(0x92, 0x93, 0, CONTROL, "bank_colors"),
	RUN(0xab, 0xac, 0, CONTROL, "brightness"),
	ONE(0xd8, 1, COLOR_MODE, "area colour and low power"),
	{ }
};

const struct pmoled_opcode pmoled_ssd1306_opcodes[] = {
	ONE(0xad, 1, FREE, "IREF"),
	{ }
};

/* And the SSD1316 */
const struct pmoled_opcode pmoled_ssd1315_opcodes[] = {
	ONE(0x23, 1, FREE, "fade"),
	ONE(0xad, 1, FREE, "IREF"),
	ONE(0xd6, 0, ADDRESS, "zoom"),
	{ }
};

/* And the CH1116 */
const struct pmoled_opcode pmoled_sh1106_opcodes[] = {
	RUN(0x30, 0x33, 0, PUMP_LEVEL, "pump voltage"),
	{ }
};

const struct pmoled_opcode pmoled_ch1115_opcodes[] = {
	ONE(0x23, 1, FREE, "fade"),
	RUN(0x30, 0x33, 0, PUMP_LEVEL, "pump voltage"),
	ONE(0x82, 1, FREE, "IREF"),
	RUN(0xa2, 0xa3, 0, FREE, "segment pads"),
	{ }
};

const struct pmoled_opcode pmoled_sh1107_opcodes[] = {
	ONE(0xdc, 0, ADDRESS, "start line"),
	{ }
};

const struct pmoled_opcode pmoled_sh1122_opcodes[] = {
	RUN(0x30, 0x3f, 0, FREE, "discharge level"),
	ONE(0xdc, 1, LEVEL, "pre-charge voltage"),
	{ }
};

/* The grey and colour Solomon chips */
const struct pmoled_opcode pmoled_range_opcodes[] = {
	ONE(0x15, 0, ADDRESS, "columns"),
	ONE(0x2e, 0, NOTHING, "stop scrolling"),
	RUN(0x21, 0x2f, 0, ADDRESS, "drawing or scroll"),
	RUN(0x5c, 0x5d, 0, ADDRESS, "RAM access"),
	ONE(0x75, 0, ADDRESS, "rows"),
	RUN(0x96, 0x9f, 0, ADDRESS, "scroll"),
	ONE(0xa0, 0, ORIENTATION, "remap"),
	ONE(0xa1, 0, ADDRESS, "start line"),
	ONE(0xa2, 0, ADDRESS, "display offset"),
	ONE(0xa3, 0, ADDRESS, "scroll area"),
	ONE(0xa4, 0, POWER, "all pixels off"),
	ONE(0xa5, 0, CONTROL, "all_on"),
	ONE(0xa6, 0, POWER, "all pixels off"),
	ONE(0xa7, 0, CONTROL, "invert"),
	ONE(0xa8, 0, ADDRESS, "multiplex ratio"),
	ONE(0xab, 0, POWER, "logic regulator"),
	ONE(0xad, 0, POWER, "panel supply"),
	RUN(0xae, 0xaf, 0, POWER, "display off or on"),
	ONE(0xb1, 1, PHASES, "pre-charge"),
	ONE(0xb3, 1, CLOCK, "clock"),
	ONE(0xb5, 0, POWER, "GPIO; see solomon,gpio0-enable"),
	ONE(0xbe, 1, VCOMH, "VCOMH"),
	ONE(0xca, 0, ADDRESS, "multiplex ratio"),
	ONE(0xfd, 0, POWER, "command lock"),
	{ }
};

const struct pmoled_opcode pmoled_ssd1322_opcodes[] = {
	ONE(0x00, 0, NOTHING, "use the table"),
	ONE(0xa6, 0, NOTHING, "normal display"),
	ONE(0xa8, 0, CONTROL, "partial"),
	ONE(0xa9, 0, NOTHING, "whole display"),
	ONE(0xb4, 2, FREE, "enhancement A"),
	ONE(0xb6, 1, PHASE3, "second pre-charge"),
	ONE(0xb8, 15, GAMMA, "grey table"),
	ONE(0xb9, 0, GAMMA, "linear table"),
	ONE(0xbb, 1, LEVEL, "pre-charge voltage"),
	ONE(0xc1, 1, CONTRAST, "contrast"),
	ONE(0xc7, 1, MASTER, "master current"),
	ONE(0xd1, 2, FREE, "enhancement B"),
	{ }
};

const struct pmoled_opcode pmoled_ssd1363_opcodes[] = {
	ONE(0xa6, 0, NOTHING, "normal display"),
	ONE(0xa9, 0, NOTHING, "whole display"),
	ONE(0xad, 1, FREE, "IREF"),
	ONE(0xb4, 2, FREE, "enhancement"),
	ONE(0xb6, 1, FREE, "second pre-charge"),
	ONE(0xb8, 15, GAMMA, "grey table"),
	ONE(0xb9, 0, GAMMA, "linear table"),
	ONE(0xba, 1, FREE, "pre-charge source"),
	ONE(0xbb, 1, LEVEL, "pre-charge voltage"),
	ONE(0xc1, 1, CONTRAST, "contrast"),
	{ }
};

const struct pmoled_opcode pmoled_ssd1325_opcodes[] = {
	ONE(0x81, 1, CONTRAST, "contrast"),
	RUN(0x84, 0x86, 0, FREE, "current range"),
	ONE(0xa4, 0, NOTHING, "normal display"),
	ONE(0xb0, 1, FREE, "compensation"),
	ONE(0xb2, 0, CONTROL, "precharge"),
	ONE(0xb4, 1, FREE, "compensation level"),
	ONE(0xb8, 0, CONTROL, "solomon,gray-table"),
	ONE(0xbc, 1, LEVEL, "pre-charge voltage"),
	ONE(0xbf, 1, FREE, "VSL"),
	ONE(0xe3, 0, NOTHING, "NOP"),
	{ }
};

const struct pmoled_opcode pmoled_ssd1327_opcodes[] = {
	ONE(0x81, 1, CONTRAST, "contrast"),
	RUN(0x84, 0x86, 0, NOTHING, "NOP"),
	ONE(0xa4, 0, NOTHING, "normal display"),
	ONE(0xb6, 1, PHASE3, "second pre-charge"),
	ONE(0xb8, 15, GAMMA, "grey table"),
	ONE(0xb9, 0, GAMMA, "linear table"),
	ONE(0xbc, 1, LEVEL, "pre-charge voltage"),
	ONE(0xd5, 1, FREE, "function B"),
	{ }
};

const struct pmoled_opcode pmoled_ssd1362_opcodes[] = {
	ONE(0x23, 1, FREE, "fade"),
	ONE(0x81, 1, CONTRAST, "contrast"),
	ONE(0xa4, 0, NOTHING, "normal display"),
	ONE(0xad, 1, FREE, "IREF"),
	ONE(0xb6, 1, PHASE3, "second pre-charge"),
	ONE(0xb8, 15, GAMMA, "grey table"),
	ONE(0xb9, 0, GAMMA, "linear table"),
	ONE(0xbc, 1, LEVEL, "pre-charge voltage"),
	ONE(0xbd, 1, FREE, "VP capacitor"),
	{ }
};

const struct pmoled_opcode pmoled_ssd1331_opcodes[] = {
	RUN(0x81, 0x83, 1, CONTRAST, "contrast"),
	ONE(0x87, 1, MASTER, "master current"),
	RUN(0x8a, 0x8c, 1, SPEED, "second pre-charge"),
	ONE(0xa4, 0, NOTHING, "normal display"),
	RUN(0xab, 0xac, 0, CONTROL, "brightness"),
	ONE(0xb0, 1, FREE, "power save"),
	ONE(0xb8, 32, GAMMA, "grey table"),
	ONE(0xb9, 0, GAMMA, "linear table"),
	ONE(0xbb, 1, LEVEL, "pre-charge voltage"),
	ONE(0xe3, 0, NOTHING, "NOP"),
	{ }
};

const struct pmoled_opcode pmoled_ssd1351_opcodes[] = {
	ONE(0xb2, 3, FREE, "enhancement"),
	ONE(0xb4, 3, FREE, "VSL"),
	{ }
};

/* The SSD1351 and SSD1357 */
const struct pmoled_opcode pmoled_ssd135x_opcodes[] = {
	ONE(0x9e, 0, NOTHING, "stop scrolling"),
	ONE(0xa6, 0, NOTHING, "normal display"),
	ONE(0xb6, 1, PHASE3, "second pre-charge"),
	ONE(0xb8, 63, GAMMA, "grey table"),
	ONE(0xb9, 0, GAMMA, "linear table"),
	ONE(0xbb, 1, LEVEL, "pre-charge voltage"),
	ONE(0xc1, 3, CONTRAST, "contrasts"),
	ONE(0xc7, 1, MASTER, "master current"),
	ONE(0xe3, 0, NOTHING, "NOP"),
	{ }
};
