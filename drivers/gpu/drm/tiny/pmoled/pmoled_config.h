/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One panel's settings: those fixed by its node, and those a user can change
 */

#ifndef PMOLED_CONFIG_H
#define PMOLED_CONFIG_H

#include "pmoled_bus.h"
#include "pmoled_chip.h"
#include "pmoled_convert.h"

struct device;
struct drm_color_lut;

#define PMOLED_GRAY_LEVELS	16
#define PMOLED_GRAY_MAX_WIDTH	180
#define PMOLED_MAX_PULSE	63
#define PMOLED_BANKS		32

/* A refresh takes a frame's bus time, so a shorter interval would hog the bus. */
#define PMOLED_MIN_REFRESH_MS	100
#define PMOLED_MAX_REFRESH_MS	(24 * 60 * 60 * 1000)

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
 * @invert: show the negative
 * @all_on: light every pixel
 * @area_color: drive the banks by their colours
 * @low_power: the chip's low-power display mode
 * @pulses: pulse widths of bank 0 and colours A to C, less one
 * @banks: colour of each bank, two bits each
 * @gray: pulse widths of greys 1 to 15
 * @partial_first: first row of the partial display
 * @partial_rows: its height, or 0 to show everything
 * @scroll: the chip's own scroll
 * @refresh_ms: how often everything is sent again, or 0
 */
struct pmoled_controls {
	u8 brightness;
	bool dark;
	bool invert;
	bool all_on;
	bool area_color;
	bool low_power;
	u8 pulses[4];
	u8 banks[PMOLED_BANKS / 4];
	u8 gray[PMOLED_GRAY_LEVELS - 1];
	u8 partial_first;
	u8 partial_rows;
	struct pmoled_scroll scroll;
	u32 refresh_ms;
};

/**
 * struct pmoled_config - a checked node, with the defaults of its module
 * @chip: the controller
 * @bus: how it is reached
 * @features: the chip's, less those that the node rules out
 * @quirks: the chip's, less those that the node rules out
 * @width: of the glass, in pixels
 * @height: of the glass, in pixels
 * @width_mm: of the glass
 * @height_mm: of the glass
 * @segments: segments tied to one pixel
 * @column: first column address, after any mirroring
 * @com_offset: display offset register, after any mirroring
 * @page_offset: pages between the start line and the picture
 * @mirror_x: segments run against A1, or against A0 14 on a grey chip
 * @mirror_y: rows run against C8, or against A0 14 on a grey chip
 * @transpose: the picture's rows are the glass's columns
 * @com_seq: sequential COM pins
 * @com_lrremap: left and right COM pins are swapped
 * @com_split: odd and even COM pins are on opposite sides
 * @single_com: one COM pin drives a row
 * @pump: the chip makes the panel voltage
 * @early_vcc: the panel supply may feed the logic too
 * @internal_iref: the board has no IREF resistor
 * @internal_vsl: the board has no VSL network
 * @analog: how the glass is driven
 * @controls: the state to start in
 * @tone: the threshold and dithering to start with
 * @fbdev_bpp: depth of /dev/fbN
 * @i2c_max_length: longest I2C message, with its control byte
 * @i2c_ignore_nak: the module cannot acknowledge
 * @spi_overclock: allow an SPI clock above the chip's limit
 * @label: the user's name for the panel; valid while the driver is bound
 */
struct pmoled_config {
	const struct pmoled_chip *chip;
	enum pmoled_bus_type bus;
	u32 features;
	u32 quirks;
	u32 width;
	u32 height;
	u32 width_mm;
	u32 height_mm;
	u32 segments;
	u32 column;
	u32 com_offset;
	u32 page_offset;
	bool mirror_x;
	bool mirror_y;
	bool transpose;
	bool com_seq;
	bool com_lrremap;
	bool com_split;
	bool single_com;
	bool pump;
	bool early_vcc;
	bool internal_iref;
	bool internal_vsl;
	struct pmoled_analog analog;
	struct pmoled_controls controls;
	struct pmoled_tone tone;
	u32 fbdev_bpp;
	u32 i2c_max_length;
	bool i2c_ignore_nak;
	bool spi_overclock;
	const char *label;
};

/* Column addresses that the glass covers. A grey chip has four segments to each. */
static inline unsigned int pmoled_config_columns(const struct pmoled_config *cfg)
{
	return cfg->features & PMOLED_HAS_GRAY ? cfg->width * cfg->segments / 4 : cfg->width;
}

int pmoled_config_read(struct pmoled_config *cfg, struct device *dev, enum pmoled_bus_type bus);
unsigned int pmoled_config_millihertz(const struct pmoled_config *cfg);

int pmoled_gray_from_lut(u8 *gray, const struct drm_color_lut *lut, unsigned int white);

#endif
