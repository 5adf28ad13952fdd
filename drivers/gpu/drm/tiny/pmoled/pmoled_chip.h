/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a controller is and what it can do
 */

#ifndef PMOLED_CHIP_H
#define PMOLED_CHIP_H

#include <linux/bits.h>
#include <linux/types.h>

struct pmoled_bus;
struct pmoled_chip;
struct pmoled_config;
struct pmoled_controls;
struct pmoled_scroll;
struct pmoled_window;

#define PMOLED_HAS_PAGES	BIT(0)	/* 1 bit a pixel, eight rows to a byte */
#define PMOLED_HAS_GRAY		BIT(1)	/* 4 bits a pixel, grey table, partial display */
#define PMOLED_HAS_WINDOWS	BIT(2)	/* a write can span several lines */
#define PMOLED_HAS_PUMP		BIT(3)	/* makes its own panel voltage */
#define PMOLED_HAS_IREF		BIT(4)	/* makes its own reference current */
#define PMOLED_HAS_COM_LRREMAP	BIT(5)
#define PMOLED_HAS_AREA_COLOR	BIT(6)	/* and low-power mode, in the same register */
#define PMOLED_HAS_DIM		BIT(7)
#define PMOLED_HAS_LOCK		BIT(8)
#define PMOLED_HAS_SCROLL	BIT(9)	/* scrolls to the right by itself */
#define PMOLED_HAS_DIAGONAL	BIT(10)	/* and to the left, and upwards */

#define PMOLED_QUIRK_DATA_PARAMS	BIT(0)	/* parameters go with D/C high */
#define PMOLED_QUIRK_SWAPPED_PHASES	BIT(1)	/* phase 1 is the high nibble */
#define PMOLED_QUIRK_SPI_TRAILING_NOP	BIT(2)	/* the last pixel byte needs more clocks */

/* Opcodes that all the chips share */
#define PMOLED_DISPLAY_OFF	0xae
#define PMOLED_DISPLAY_ON	0xaf
#define PMOLED_SET_LOCK		0xfd
#define   PMOLED_UNLOCKED	0x12
#define   PMOLED_LOCKED		0x16

/**
 * struct pmoled_values - the values that a setting may take
 * @min: lowest value, unless there is a @list
 * @max: highest value, unless there is a @list
 * @list: each allowed value, or NULL
 * @count: length of @list
 */
struct pmoled_values {
	u32 min;
	u32 max;
	const u32 *list;
	unsigned int count;
};

#define PMOLED_RANGE(low, high)	{ .min = (low), .max = (high) }
#define PMOLED_ONE_OF(...) { .list = (const u32[]){ __VA_ARGS__ },			\
			     .count = sizeof((const u32[]){ __VA_ARGS__ }) / sizeof(u32) }

/**
 * struct pmoled_analog - how the glass is driven
 * @dclk_div: display clock divisor
 * @dclk_frq: oscillator setting
 * @phase1: discharge, in clocks
 * @phase2: pre-charge, in clocks
 * @phase3: second pre-charge, in clocks
 * @precharge_level: pre-charge voltage, as the register takes it
 * @vcomh: COM deselect voltage, as the register takes it
 * @pump_uv: charge pump output
 * @brightness: backlight level to start with
 */
struct pmoled_analog {
	u32 dclk_div;
	u32 dclk_frq;
	u32 phase1;
	u32 phase2;
	u32 phase3;
	u32 precharge_level;
	u32 vcomh;
	u32 pump_uv;
	u32 brightness;
};

/**
 * struct pmoled_pump - how a chip selects its panel supply
 * @opcode: the command, or 0 if there is none
 * @off: its parameter for an external supply
 * @on: its parameter for each of @microvolts
 * @level_opcode: first of a run of commands that select among @microvolts, or 0
 * @microvolts: the outputs on offer, if there is a choice or the one is known
 * @off_filler: stands in for NOP where NOP, mistaken for the parameter of
 *	@opcode, would start the pump; or 0
 */
struct pmoled_pump {
	u8 opcode;
	u8 off;
	u8 on[4];
	u8 level_opcode;
	u8 off_filler;
	struct pmoled_values microvolts;
};

/**
 * struct pmoled_scroll_form - the fixed bytes of a scroll set-up command
 * @lead: first parameter
 * @tail_len: length of @tail
 * @tail: what follows the pages, the interval and the rows
 */
struct pmoled_scroll_form {
	u8 lead;
	u8 tail_len;
	u8 tail[3];
};

/**
 * struct pmoled_chip_ops - a command set
 *
 * The hooks only queue bytes; pmoled_bus_flush() tells whether they arrived.
 */
struct pmoled_chip_ops {
	/** @filler: a one-byte command that changes nothing after a complete write */
	u8 filler;
	/** @resync: optional; end whatever command the chip is in the middle of */
	void (*resync)(struct pmoled_bus *bus, const struct pmoled_config *cfg);
	/** @setup: send the settings that never change; no blink unless @dark */
	void (*setup)(struct pmoled_bus *bus, const struct pmoled_config *cfg, bool dark);
	/** @controls: send the settings that a user can change */
	void (*controls)(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			 const struct pmoled_controls *ctl);
	/** @write: take the PMOLED_STEP_* @steps to @win, so that pixel data can follow */
	void (*write)(struct pmoled_bus *bus, const struct pmoled_config *cfg,
		      const struct pmoled_window *win, unsigned int steps);
	/** @start_line: choose the RAM row that is scanned first */
	void (*start_line)(struct pmoled_bus *bus, unsigned int row);
	/** @light: turn the display on */
	void (*light)(struct pmoled_bus *bus, const struct pmoled_config *cfg,
		      const struct pmoled_controls *ctl);
	/** @scroll: start the chip's own scroll, which @setup stops; for PMOLED_HAS_SCROLL */
	void (*scroll)(struct pmoled_bus *bus, const struct pmoled_chip *chip,
		       const struct pmoled_scroll *scroll);
	/** @row_clocks: display clocks that one row takes */
	unsigned int (*row_clocks)(const struct pmoled_config *cfg);
};

/**
 * struct pmoled_chip - a controller, as its datasheet describes it
 * @name: as printed in messages and sysfs
 * @ops: the command set
 * @features: PMOLED_HAS_*
 * @quirks: PMOLED_QUIRK_*
 * @buses: a bit for each &enum pmoled_bus_type
 * @columns: column addresses in RAM
 * @rows: rows in RAM
 * @min_rows: lowest multiplex ratio
 * @min_contrast: lowest contrast
 * @min_pulse: lowest area colour pulse width, as the register takes it
 * @drive_clocks: clocks of a row beyond its phases and any adjustable pulse
 * @fosc_khz: typical oscillator frequency at @fosc_setting
 * @fosc_setting: the oscillator's reset setting
 * @spi_hz: fastest SPI clock
 * @cycle_ns: shortest parallel write cycle
 * @vdd_on_ms: from logic supply to first command
 * @vcc_on_ms: from panel supply to display on
 * @analog: settings that suit most glass
 * @dclk_div: allowed &pmoled_analog.dclk_div
 * @phase1: allowed &pmoled_analog.phase1
 * @phase2: allowed &pmoled_analog.phase2
 * @vcomh: allowed &pmoled_analog.vcomh
 * @pump: panel supply selection
 * @scroll_frames: frames to a scroll step, in the order of their codes
 * @horizontal: form of the horizontal scroll command
 * @diagonal: form of the diagonal scroll command
 */
struct pmoled_chip {
	const char *name;
	const struct pmoled_chip_ops *ops;
	u32 features;
	u32 quirks;
	u8 buses;
	u8 columns;
	u8 rows;
	u8 min_rows;
	u8 min_contrast;
	u8 min_pulse;
	u8 drive_clocks;
	u16 fosc_khz;
	u8 fosc_setting;
	u32 spi_hz;
	u16 cycle_ns;
	u16 vdd_on_ms;
	u16 vcc_on_ms;
	struct pmoled_analog analog;
	struct pmoled_values dclk_div;
	struct pmoled_values phase1;
	struct pmoled_values phase2;
	struct pmoled_values vcomh;
	struct pmoled_pump pump;
	struct pmoled_values scroll_frames;
	struct pmoled_scroll_form horizontal;
	struct pmoled_scroll_form diagonal;
};

/**
 * struct pmoled_glass - a module: what a compatible string stands for
 * @compatible: the devicetree string
 * @chip: its controller
 * @width: in pixels
 * @height: in pixels
 * @col_offset: column address of the leftmost pixel
 * @pitch_um: from one pixel to the next
 * @external_vcc: the module does not use the chip's pump
 * @ssd130x: the string is also ssd130x's, and keeps that driver's defaults
 * @analog: replaces the chip's, if set
 * @analog_external: replaces @analog when the pump is off, if set
 */
struct pmoled_glass {
	const char *compatible;
	const struct pmoled_chip *chip;
	u16 width;
	u8 height;
	u8 col_offset;
	u16 pitch_um;
	bool external_vcc;
	bool ssd130x;
	const struct pmoled_analog *analog;
	const struct pmoled_analog *analog_external;
};

extern const struct pmoled_chip_ops pmoled_mono_ops;
extern const struct pmoled_chip_ops pmoled_gray_ops;

const struct pmoled_glass *pmoled_glass_find(const char *compatible);
int pmoled_values_index(const struct pmoled_values *values, u32 value);

static inline unsigned int pmoled_max_brightness(const struct pmoled_chip *chip)
{
	return 255 - chip->min_contrast;
}

#endif
