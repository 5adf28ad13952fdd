/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What is bonded to a controller, and how it wants to be driven
 */

#ifndef PMOLED_GLASS_H
#define PMOLED_GLASS_H

#include "chips/chip.h"

/* What shows it upright, from the chip's upright: first the transposition, then the mirrors */
#define PMOLED_GLASS_TRANSPOSE	BIT(0)
#define PMOLED_GLASS_FLIP_X	BIT(1)
#define PMOLED_GLASS_FLIP_Y	BIT(2)
#define PMOLED_GLASS_UPENDED	(PMOLED_GLASS_FLIP_X | PMOLED_GLASS_FLIP_Y)
#define PMOLED_GLASS_PORTRAIT	(PMOLED_GLASS_TRANSPOSE | PMOLED_GLASS_FLIP_Y)
#define PMOLED_GLASS_TURN	(PMOLED_GLASS_TRANSPOSE | PMOLED_GLASS_UPENDED)

#define PMOLED_GLASS_BGR	BIT(3)	/* red and blue are the other way round */
#define PMOLED_GLASS_COM_SEQ	BIT(4)	/* sequential COM pins */
#define PMOLED_GLASS_DOUBLED	BIT(5)	/* two segments to a pixel */
#define PMOLED_GLASS_OWN_ROWS	BIT(6)	/* overrules PMOLED_QUIRK_SCAN_ALL */
#define PMOLED_GLASS_IREF	BIT(7)	/* no IREF resistor */
#define PMOLED_GLASS_GPIO0	BIT(8)	/* the chip's GPIO runs the board's converter */
#define PMOLED_GLASS_CONVERTER	BIT(9)	/* the board has one, in place of the chip's pump */

/**
 * enum pmoled_placing - where glass that is smaller than RAM usually is
 * @PMOLED_PLACED_AS_GIVEN: at the module's offset
 * @PMOLED_PLACED_CENTRED: in the middle
 * @PMOLED_PLACED_LAST: at the far end
 * @PMOLED_PLACED_AS_MODULE: for the columns of a size's row: wherever the module has them
 */
enum pmoled_placing {
	PMOLED_PLACED_AS_GIVEN,
	PMOLED_PLACED_CENTRED,
	PMOLED_PLACED_LAST,
	PMOLED_PLACED_AS_MODULE,
};

/**
 * struct pmoled_glass - a module or a board: what a compatible string stands for
 * @compatible: the devicetree string
 * @chip: its controller
 * @width: in pixels, along the segments
 * @height: in pixels, along the COMs
 * @col_offset: column address of the leftmost pixel, with the chip upright
 * @com_offset: the lowest COM that it uses
 * @columns_placed: where glass of another width is
 * @rows_placed: where glass of another height is
 * @traits: PMOLED_GLASS_*
 * @pitch_um: from one pixel to the next
 * @external_vcc: the module does not use the chip's pump
 * @yields: a size's row that is not for a node which places the glass itself
 * @foreign: the string is also another driver's
 * @ssd130x: and keeps ssd130x's defaults
 * @spi_hz: replaces the chip's, if set
 * @analog: replaces the chip's, if set
 * @analog_external: replaces @analog when the pump is off, if set
 * @commands: its maker's drive values, as pmoled_extra_take() takes them
 * @commands_len: bytes of those
 */
struct pmoled_glass {
	const char *compatible;
	const struct pmoled_chip *chip;
	u16 width;
	u8 height;
	u8 col_offset;
	u8 com_offset;
	enum pmoled_placing columns_placed;
	enum pmoled_placing rows_placed;
	u16 traits;
	u16 pitch_um;
	bool external_vcc;
	bool yields;
	bool foreign;
	bool ssd130x;
	u32 spi_hz;
	const struct pmoled_analog *analog;
	const struct pmoled_analog *analog_external;
	const u8 *commands;
	u8 commands_len;
};

#define PMOLED_COMMANDS(...) \
	.commands = (const u8[]){ __VA_ARGS__ }, .commands_len = sizeof((u8[]){ __VA_ARGS__ })

#endif
