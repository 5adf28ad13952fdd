/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The settings that a user can change while a panel runs, and their forms as text
 */

#ifndef PMOLED_CONTROLS_H
#define PMOLED_CONTROLS_H

#include <linux/math.h>
#include <linux/stddef.h>
#include <linux/types.h>

#include "chips/chip.h"

#define PMOLED_MAX_GAMMA	63
#define PMOLED_MAX_PULSE	63
#define PMOLED_BANKS		32

/* A refresh takes a frame's bus time, so a shorter interval would hog the bus. */
#define PMOLED_MIN_REFRESH_MS	100
#define PMOLED_MAX_REFRESH_MS	(24 * 60 * 60 * 1000)

#define PMOLED_MAX_FPS		1000
#define PMOLED_MAX_SECONDS	(7 * 24 * 60 * 60)
#define PMOLED_MAX_ORBIT	8

/* The settings of a chip that can be sent one by one. A chip ignores those that it lacks. */
#define PMOLED_CTL_CLOCK	BIT(0)	/* part of the set-up, and never changed */
#define PMOLED_CTL_PHASES	BIT(1)
#define PMOLED_CTL_PERIOD	BIT(2)	/* of a row, which follows the day's phases */
#define PMOLED_CTL_LEVEL	BIT(3)
#define PMOLED_CTL_VCOMH	BIT(4)
#define PMOLED_CTL_CONTRAST	BIT(5)
#define PMOLED_CTL_MASTER	BIT(6)	/* the current that it is multiplied by */
#define PMOLED_CTL_GAMMA	BIT(7)
#define PMOLED_CTL_ALL_ON	BIT(8)
#define PMOLED_CTL_INVERT	BIT(9)
#define PMOLED_CTL_COLOR_MODE	BIT(10)
#define PMOLED_CTL_PULSES	BIT(11)
#define PMOLED_CTL_BANKS	BIT(12)
#define PMOLED_CTL_PARTIAL	BIT(13)
#define PMOLED_CTL_LIGHT	BIT(14)	/* display on, dim or off */
#define PMOLED_CTL_ALL		(2 * PMOLED_CTL_LIGHT - 1)
#define PMOLED_CTL_DRIVE	(PMOLED_CTL_CLOCK | PMOLED_CTL_PHASES | PMOLED_CTL_LEVEL | \
				 PMOLED_CTL_VCOMH)

/**
 * struct pmoled_scroll - a scroll that the chip runs by itself
 * @frames: frames to a step, or 0 for no scroll
 * @left: towards lower columns
 * @first_page: top of the band that moves sideways
 * @last_page: bottom of that band
 * @rows: rows that the whole picture rises at each step
 */
struct pmoled_scroll {
	u16 frames;
	bool left;
	u8 first_page;
	u8 last_page;
	u8 rows;
};

/**
 * struct pmoled_controls - what can be changed while the panel runs
 * @brightness: backlight level
 * @dark: the backlight device is powered down
 * @drive: pre-charge and VCOMH
 * @night: use the lowest pre-charge and VCOMH that are listed, and not @drive's; and
 *	a colour chip's lowest master current
 * @balance: the contrasts of red, green and blue at the highest brightness
 * @repair: follow each change with a background pass
 * @invert: show the negative
 * @all_on: light every pixel
 * @area_color: drive the banks by their colours
 * @low_power: the chip's low-power display mode
 * @pulses: pulse widths of bank 0 and colours A to C, less one
 * @banks: colour of each bank, two bits each
 * @gray: the table of pulse widths
 * @partial_first: first row of the partial display
 * @partial_rows: its height, or 0 to show everything
 * @scroll: the chip's own scroll
 * @refresh_ms: how often everything is sent again, or 0
 * @idle_dim_s: how long a picture stands before it is dimmed, or 0
 * @idle_off_s: how long before it is put out, or 0
 */
struct pmoled_controls {
	struct pmoled_drive drive;
	u8 brightness;
	bool dark;
	bool night;
	u8 balance[3];
	bool repair;
	bool invert;
	bool all_on;
	bool area_color;
	bool low_power;
	u8 pulses[4];
	u8 banks[PMOLED_BANKS / 4];
	u8 gray[PMOLED_MAX_GAMMA];
	u8 partial_first;
	u8 partial_rows;
	struct pmoled_scroll scroll;
	u32 refresh_ms;
	u32 idle_dim_s;
	u32 idle_off_s;
};

/**
 * struct pmoled_control - a part of &struct pmoled_controls, as text
 * @needs: the PMOLED_HAS_* without which a panel does not have it
 * @restarts: any write starts the chip's own scroll afresh, or ends it
 * @offset: of the field, for controls that share their hooks
 * @show: print the controls, into a page
 * @parse: change a copy of them, which is dropped on an error
 */
struct pmoled_control {
	u32 needs;
	bool restarts;
	size_t offset;
	int (*show)(const struct pmoled_controls *ctl, size_t offset, char *buf);
	int (*parse)(struct pmoled_controls *ctl, size_t offset, const struct pmoled_config *cfg,
		     const char *buf);
};

#define PMOLED_CONTROL(name, kind, ...)				\
	const struct pmoled_control pmoled_control_##name = {	\
		.show = pmoled_##kind##_show,			\
		.parse = pmoled_##kind##_parse,			\
		__VA_ARGS__					\
	}

#define PMOLED_FIELD(name)	.offset = offsetof(struct pmoled_controls, name)

extern const struct pmoled_control pmoled_control_invert, pmoled_control_all_on,
	pmoled_control_partial, pmoled_control_refresh_interval_ms, pmoled_control_repair,
	pmoled_control_night, pmoled_control_precharge, pmoled_control_precharge_level,
	pmoled_control_vcomh, pmoled_control_idle_dim_s, pmoled_control_idle_off_s,
	pmoled_control_white_balance;
extern const struct pmoled_control pmoled_control_area_color, pmoled_control_low_power,
	pmoled_control_pulse_widths, pmoled_control_bank_colors, pmoled_control_scroll;

/*
 * For PMOLED_HAS_CURVE, whose segment current is contrast times master current, 0 to 255 * 16.
 * A parabola spends the 256 levels on it with the finest steps at the dark end, and is steep
 * enough that rounding never undoes a step.
 */
static inline unsigned int pmoled_curve(unsigned int brightness)
{
	return brightness + brightness * brightness * 15 / 255;
}

/* For PMOLED_HAS_BALANCE: the contrast of a colour that has @full at the highest brightness */
static inline u8 pmoled_balanced(unsigned int brightness, unsigned int full)
{
	return DIV_ROUND_CLOSEST(brightness * full, 255);
}

struct pmoled_drive pmoled_controls_drive(const struct pmoled_controls *ctl,
					  const struct pmoled_chip *chip);
bool pmoled_controls_are_listed(const struct pmoled_controls *old,
				const struct pmoled_controls *new, const struct pmoled_config *cfg);
unsigned int pmoled_controls_master(const struct pmoled_controls *ctl, u8 *contrast);
u32 pmoled_controls_diff(const struct pmoled_controls *old, const struct pmoled_controls *new,
			 const struct pmoled_chip *chip);

int pmoled_parse_numbers(const char *buf, u32 *numbers, int max);
int pmoled_parse_bytes(const char *buf, u8 *bytes, int count, u8 max);
int pmoled_parse_bool(const char *buf, bool *value);
int pmoled_flag_show(const struct pmoled_controls *ctl, size_t offset, char *buf);
int pmoled_flag_parse(struct pmoled_controls *ctl, size_t offset, const struct pmoled_config *cfg,
		      const char *buf);

#endif
