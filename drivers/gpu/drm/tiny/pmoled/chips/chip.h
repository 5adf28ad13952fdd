/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a controller is and what it can do
 */

#ifndef PMOLED_CHIP_H
#define PMOLED_CHIP_H

#include <linux/bits.h>
#include <linux/types.h>

#include "bus/bus.h"
#include "chips/props.h"
#include "pixels/pixels.h"
#include "plan/address.h"

struct drm_color_lut;
struct pmoled_chip;
struct pmoled_config;
struct pmoled_controls;
struct pmoled_opcode;
struct pmoled_scroll;

#define PMOLED_HAS_START_LINE	BIT(0)	/* its rows are known to form a ring */
#define PMOLED_HAS_PARTIAL	BIT(1)	/* can light only some rows */
#define PMOLED_HAS_CURVE	BIT(2)	/* brightness is not linear in the level */
#define PMOLED_HAS_PUMP		BIT(3)	/* makes its own panel voltage */
#define PMOLED_HAS_IREF		BIT(4)	/* makes its own reference current */
#define PMOLED_HAS_COM_LRREMAP	BIT(5)
#define PMOLED_HAS_AREA_COLOR	BIT(6)	/* and low-power mode, in the same register */
#define PMOLED_HAS_DIM		BIT(7)
#define PMOLED_HAS_LOCK		BIT(8)
#define PMOLED_HAS_SCROLL	BIT(9)	/* scrolls to the right by itself */
#define PMOLED_HAS_DIAGONAL	BIT(10)	/* and to the left, and upwards */
#define PMOLED_HAS_ZOOM		BIT(11)	/* and fading; neither is used */
#define PMOLED_HAS_LEVEL	BIT(12)	/* a pre-charge voltage */
#define PMOLED_HAS_SCROLL_AREA	BIT(13)	/* which the start line moves within */
#define PMOLED_HAS_PWM		BIT(14)	/* it needs a square wave from the board */
#define PMOLED_HAS_GPIO		BIT(15)	/* an output pin of its own */
#define PMOLED_HAS_BALANCE	BIT(16)	/* a contrast for each colour, and a master current */

#define PMOLED_QUIRK_DATA_PARAMS	BIT(0)	/* parameters go with D/C high */
#define PMOLED_QUIRK_SWAPPED_PHASES	BIT(1)	/* phase 1 is the high nibble */
#define PMOLED_QUIRK_SPI_TRAILING_NOP	BIT(2)	/* the last pixel byte needs more clocks */
#define PMOLED_QUIRK_WHOLE_LINES	BIT(3)	/* columns off the glass must be kept black */
#define PMOLED_QUIRK_PUMP_IN_THE_DARK	BIT(4)	/* the pump's command needs the display off */
#define PMOLED_QUIRK_LATE_IREF		BIT(5)	/* early silicon lacks the IREF command */
#define PMOLED_QUIRK_PICTURE_ONLY	BIT(6)	/* RAM beyond the picture is not known to exist */
#define PMOLED_QUIRK_SOFT_MIRROR_X	BIT(7)	/* its own mirroring is in doubt */
#define PMOLED_QUIRK_SOFT_MIRROR_Y	BIT(8)
#define PMOLED_QUIRK_SCAN_ALL		BIT(9)	/* even on short glass */
#define PMOLED_QUIRK_NEVER_LOCK		BIT(10)	/* only unlocking is proven */
#define PMOLED_QUIRK_DRIVE_BLINKS	BIT(11)	/* sending PMOLED_CTL_DRIVE may blank the glass */
#define PMOLED_QUIRK_SEGMENT_PINS	BIT(12)	/* the COM pins' command arranges the segments */
#define PMOLED_QUIRK_NO_COM_PINS	BIT(13)	/* there is no such command */
#define PMOLED_QUIRK_PAGES_ONLY		BIT(14)	/* its windows are not to be used */

#define PMOLED_NOW_DARK		BIT(0)	/* the display is off */
#define PMOLED_NOW_CLOCK	BIT(1)	/* the clock may be sent; see PMOLED_QUIRK_DRIVE_BLINKS */

#define PMOLED_ALL_BUSES	GENMASK(PMOLED_NUM_BUSES - 1, 0)

/* Opcodes that all the chips share */
#define PMOLED_DISPLAY_OFF	0xae
#define PMOLED_DISPLAY_ON	0xaf
#define PMOLED_SET_LOCK		0xfd
#define   PMOLED_UNLOCKED	0x12
#define   PMOLED_LOCKED		0x16

/**
 * struct pmoled_drive - the part of a glass's drive that can change while it runs
 * @phase1: discharge, in clocks
 * @phase2: pre-charge, in clocks
 * @precharge_level: pre-charge voltage, as the register takes it
 * @vcomh: COM deselect voltage, as the register takes it
 */
struct pmoled_drive {
	u8 phase1;
	u8 phase2;
	u8 precharge_level;
	u8 vcomh;
};

/**
 * struct pmoled_analog - how the glass is driven
 * @dclk_div: display clock divisor
 * @dclk_frq: oscillator setting
 * @drive: to start with
 * @phase3: second pre-charge, in clocks
 * @pump_uv: charge pump output
 * @brightness: backlight level to start with
 * @master: a colour chip's master current by day, as the register takes it
 * @balance: the contrasts of its A, B and C segments at the highest brightness
 * @speeds: of their second pre-charge
 */
struct pmoled_analog {
	u32 dclk_div;
	u32 dclk_frq;
	struct pmoled_drive drive;
	u32 phase3;
	u32 pump_uv;
	u32 brightness;
	u8 master;
	u8 balance[3];
	u8 speeds[3];
};

/**
 * struct pmoled_limits - values for &struct pmoled_analog; an empty set rules the setting out
 * @dclk_div: for &pmoled_analog.dclk_div
 * @phase1: for &pmoled_drive.phase1
 * @phase2: for &pmoled_drive.phase2
 * @phase3: for &pmoled_analog.phase3
 * @precharge_level: for &pmoled_drive.precharge_level
 * @vcomh: for &pmoled_drive.vcomh
 */
struct pmoled_limits {
	struct pmoled_values dclk_div;
	struct pmoled_values phase1;
	struct pmoled_values phase2;
	struct pmoled_values phase3;
	struct pmoled_values precharge_level;
	struct pmoled_values vcomh;
};

/**
 * struct pmoled_gamma - a chip's table of pulse widths, which must rise
 * @levels: levels of a pixel or a colour, or 0 if the chip has no table
 * @count: entries, for the levels from 1 up at equal steps
 * @first: the default for the first entry
 * @step: the default rise to each further one
 * @builtin: one command gives that default
 * @min: narrowest pulse
 * @max: widest pulse
 * @min_step: smallest rise, if that is more than 1
 * @max_step: largest rise, counting from -1 to the first entry; or 0 for any
 * @min_white: narrowest last entry
 */
struct pmoled_gamma {
	u8 levels;
	u8 count;
	u8 first;
	u8 step;
	bool builtin;
	u8 min;
	u8 max;
	u8 min_step;
	u8 max_step;
	u8 min_white;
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
 * @on_filler: the same, where NOP would stop it
 */
struct pmoled_pump {
	u8 opcode;
	u8 off;
	u8 on[4];
	u8 level_opcode;
	u8 off_filler;
	u8 on_filler;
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
 * The hooks that take a bus only queue bytes; pmoled_bus_flush() tells whether they arrived.
 */
struct pmoled_chip_ops {
	/** @prepare: optional; settle the layout and the defaults, before all else is read */
	void (*prepare)(struct pmoled_config *cfg, struct pmoled_node *node);
	/** @read: optional; read its own properties, once the size and the supply are known */
	void (*read)(struct pmoled_config *cfg, struct pmoled_node *node);
	/** @resync: optional; end whatever command the chip is in the middle of */
	void (*resync)(struct pmoled_bus *bus, const struct pmoled_config *cfg);
	/** @setup: send the settings that never change, as far as the PMOLED_NOW_* in @now allow */
	void (*setup)(struct pmoled_bus *bus, const struct pmoled_config *cfg, unsigned int now);
	/** @controls: send the PMOLED_CTL_* in @which, of the settings that a user can change */
	void (*controls)(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			 const struct pmoled_controls *ctl, u32 which);
	/** @write: take the PMOLED_STEP_* @steps to @win, so that pixel data can follow */
	void (*write)(struct pmoled_bus *bus, const struct pmoled_config *cfg,
		      const struct pmoled_window *win, unsigned int steps);
	/** @start_line: choose the RAM row that is scanned first */
	void (*start_line)(struct pmoled_bus *bus, unsigned int row);
	/** @light: optional; turn the display on, where that is more than one fixed command */
	void (*light)(struct pmoled_bus *bus, const struct pmoled_config *cfg,
		      const struct pmoled_controls *ctl);
	/** @scroll: start the chip's own scroll, or with NULL stop it, as @setup does */
	void (*scroll)(struct pmoled_bus *bus, const struct pmoled_chip *chip,
		       const struct pmoled_scroll *scroll);
	/** @pulse_clocks: optional; clocks of a row's pulse, if that is set but by no table */
	unsigned int (*pulse_clocks)(const struct pmoled_config *cfg);
};

/**
 * struct pmoled_chip - a controller, as its datasheet describes it
 * @name: as printed in messages and sysfs
 * @ops: the command set
 * @opcodes: what its commands do: its own, and then those that it shares
 * @layout: how its RAM keeps pixels
 * @addressing: how a write is placed in it
 * @features: PMOLED_HAS_*
 * @quirks: PMOLED_QUIRK_*
 * @buses: a bit for each &enum pmoled_bus_type
 * @columns: column addresses in RAM
 * @rows: rows in RAM
 * @min_rows: lowest multiplex ratio
 * @min_contrast: lowest contrast
 * @max_contrast: highest contrast, if that is not 255
 * @remap: the remap register for upright glass, in command sets that have one
 * @internal_iref: the parameter that selects it, in the SSD1306's command set
 * @filler: a one-byte command that changes nothing after a complete write
 * @min_pulse: lowest area colour pulse width that is listed, as the register takes it
 * @drive_clocks: clocks of a row beyond its phases and any adjustable pulse
 * @fosc_khz: typical oscillator frequency at @fosc_setting
 * @fosc_setting: the oscillator's reset setting
 * @spi_hz: fastest SPI clock
 * @spi_asked_hz: fastest SPI clock for a node that asks for it, if that is more
 * @cycle_ns: shortest parallel write cycle
 * @vdd_on_ms: from logic supply to reset or the first command
 * @vcc_on_ms: from panel supply to display on
 * @discharge_ms: from the end of one supply to that of the next, if longer than usual
 * @analog: settings that suit most glass
 * @fits: the settings that the registers can hold
 * @listed: those of them that the datasheet lists, lowest first
 * @gamma: the table of pulse widths
 * @pump: panel supply selection
 * @scroll_frames: frames to a scroll step, in the order of their codes
 * @horizontal: form of the horizontal scroll command
 * @diagonal: form of the diagonal scroll command
 */
struct pmoled_chip {
	const char *name;
	const struct pmoled_chip_ops *ops;
	const struct pmoled_opcode *opcodes[3];
	const struct pmoled_layout *layout;
	struct pmoled_addressing addressing;
	u32 features;
	u32 quirks;
	u8 buses;
	u8 columns;
	u8 rows;
	u8 min_rows;
	u8 min_contrast;
	u8 max_contrast;
	u8 remap;
	u8 internal_iref;
	u8 filler;
	u8 min_pulse;
	u8 drive_clocks;
	u16 fosc_khz;
	u8 fosc_setting;
	u32 spi_hz;
	u32 spi_asked_hz;
	u16 cycle_ns;
	u16 vdd_on_ms;
	u16 vcc_on_ms;
	u16 discharge_ms;
	struct pmoled_analog analog;
	const struct pmoled_limits *fits;
	struct pmoled_limits listed;
	struct pmoled_gamma gamma;
	struct pmoled_pump pump;
	struct pmoled_values scroll_frames;
	struct pmoled_scroll_form horizontal;
	struct pmoled_scroll_form diagonal;
};

extern const struct pmoled_chip pmoled_ssd1303, pmoled_ssd1305, pmoled_ssd1306, pmoled_ssd1307,
				pmoled_ssd1309, pmoled_ssd1315, pmoled_ssd1316;
extern const struct pmoled_chip pmoled_sh1106, pmoled_ch1115, pmoled_ch1116;
extern const struct pmoled_chip pmoled_sh1107, pmoled_sh1122;
extern const struct pmoled_chip pmoled_ssd1322, pmoled_ssd1363;
extern const struct pmoled_chip pmoled_ssd1325, pmoled_ssd1327, pmoled_ssd1362;
extern const struct pmoled_chip pmoled_ssd1331, pmoled_ssd1351, pmoled_ssd1357;

void pmoled_gamma_default(const struct pmoled_gamma *gamma, u8 *table, bool builtin);
bool pmoled_gamma_check(const struct pmoled_gamma *gamma, const u8 *widths,
			struct pmoled_node *node, const char *name);
void pmoled_gamma_take(const struct pmoled_gamma *gamma, u8 *table, const u8 *widths,
		       struct device *dev, const char *name);
void pmoled_gamma_read(const struct pmoled_gamma *gamma, u8 *table, struct pmoled_node *node);
int pmoled_gamma_from_lut(const struct pmoled_gamma *gamma, u8 *table,
			  const struct drm_color_lut *lut, unsigned int white);
u16 pmoled_gamma_to_lut(const struct pmoled_gamma *gamma, const u8 *table, unsigned int level);

void pmoled_send_pump(struct pmoled_bus *bus, const struct pmoled_config *cfg);
void pmoled_send_converter(struct pmoled_bus *bus, const struct pmoled_config *cfg, bool on);

static inline unsigned int pmoled_max_brightness(const struct pmoled_chip *chip)
{
	return (chip->max_contrast ?: 255) - chip->min_contrast;
}

#endif
