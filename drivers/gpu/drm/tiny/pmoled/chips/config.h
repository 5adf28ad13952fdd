/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One panel's settings, as its node fixes them
 */

#ifndef PMOLED_CONFIG_H
#define PMOLED_CONFIG_H

#include "chips/chip.h"
#include "chips/controls.h"
#include "chips/extra.h"
#include "chips/glass.h"

/**
 * struct pmoled_config - a checked node, with the defaults of its module
 * @glass: the module
 * @bonding: its glass: the module's own, or the usual one of the size that the node gives
 * @traits: PMOLED_GLASS_*, from those two
 * @chip: its controller
 * @layout: the chip's, or the one that the glass needs
 * @addressing: the chip's, less what the node rules out
 * @bus: how it is reached
 * @features: the chip's, less those that the node rules out
 * @quirks: the chip's, less those that the node rules out
 * @width: of the glass, in pixels
 * @height: of the glass, in pixels
 * @width_mm: of the glass
 * @height_mm: of the glass
 * @column: first column address, after any mirroring
 * @com_offset: display offset register, after any mirroring
 * @page_offset: pages between the start line and the picture
 * @mirror_x: segments run against the direction that shows the glass upright
 * @mirror_y: rows run against it
 * @soft_mirror_x: the picture is mirrored along the rows, in place of @mirror_x
 * @soft_mirror_y: and along the columns, in place of @mirror_y
 * @transpose: the picture's rows are the glass's columns
 * @com_seq: sequential COM pins
 * @com_lrremap: left and right COM pins are swapped
 * @com_split: odd and even COM pins are on opposite sides
 * @single_com: one COM pin drives a row
 * @segment_swap: odd and even segments are on the other sides
 * @swap_red_blue: the glass has its red and blue the other way round
 * @pump: the chip makes the panel voltage
 * @gpio0: the chip's GPIO runs the converter that does
 * @led_enables: the host's pin for that is led-gpios, and not enable-gpios
 * @vcc_stops_pump: the pump is off only because the node has a vcc-supply
 * @conservative: the chip may be a clone, so use only the plainest commands
 * @reset_delay_ms: from the end of a reset to the first command
 * @early_vcc: the panel supply may feed the logic too
 * @internal_iref: the board has no IREF resistor
 * @internal_vsl: the board has no VSL network
 * @analog: how the glass is driven
 * @extra: further commands of the set-up, or NULL; valid while the driver is bound
 * @controls: the state to start in
 * @tone: the threshold and dithering to start with
 * @fbdev_bpp: depth of /dev/fbN
 * @i2c_max_length: longest I2C message, with its control byte
 * @i2c_ignore_nak: the module cannot acknowledge
 * @spi_clock_given: the device's SPI clock is the node's choice, and not the host's fastest
 * @spi_overclock: allow an SPI clock above the chip's limit
 * @fbdev_fps: most frames a second that are collected from a mapping of /dev/fbN
 * @orbit_s: how often the picture is moved, to start with; or 0
 * @orbit_pixels: how far it goes
 * @fbtft: the node was written for fbtft
 * @label: the user's name for the panel; valid while the driver is bound
 */
struct pmoled_config {
	const struct pmoled_glass *glass;
	const struct pmoled_glass *bonding;
	const struct pmoled_chip *chip;
	const struct pmoled_layout *layout;
	struct pmoled_extra *extra;
	enum pmoled_bus_type bus;
	u32 features;
	u32 quirks;
	u32 traits;
	u32 width;
	u32 height;
	u32 width_mm;
	u32 height_mm;
	u32 column;
	u32 com_offset;
	u32 page_offset;
	bool mirror_x;
	bool mirror_y;
	bool soft_mirror_x;
	bool soft_mirror_y;
	bool transpose;
	bool com_seq;
	bool com_lrremap;
	bool com_split;
	bool single_com;
	bool segment_swap;
	bool swap_red_blue;
	bool pump;
	bool gpio0;
	bool led_enables;
	bool vcc_stops_pump;
	bool conservative;
	bool early_vcc;
	bool internal_iref;
	bool internal_vsl;
	bool i2c_ignore_nak;
	bool spi_clock_given;
	bool spi_overclock;
	bool fbtft;
	struct pmoled_tone tone;
	struct pmoled_addressing addressing;
	struct pmoled_analog analog;
	struct pmoled_controls controls;
	u32 reset_delay_ms;
	u32 fbdev_bpp;
	u32 fbdev_fps;
	u32 orbit_s;
	u32 orbit_pixels;
	u32 i2c_max_length;
	const char *label;
};

/* Column addresses that the glass covers */
static inline unsigned int pmoled_config_columns(const struct pmoled_config *cfg)
{
	return cfg->width / cfg->layout->cell_width;
}

/* The multiplex ratio */
static inline unsigned int pmoled_config_scanned(const struct pmoled_config *cfg)
{
	return cfg->quirks & PMOLED_QUIRK_SCAN_ALL ? cfg->chip->rows : cfg->height;
}

/* The widest pulse of the table that the panel starts with */
static inline unsigned int pmoled_config_white(const struct pmoled_config *cfg)
{
	return cfg->controls.gray[cfg->chip->gamma.count - 1];
}

/* Which of the pump's outputs is in use */
static inline unsigned int pmoled_config_pump_level(const struct pmoled_config *cfg)
{
	return pmoled_values_index(&cfg->chip->pump.microvolts, cfg->analog.pump_uv);
}

unsigned int pmoled_config_millihertz(const struct pmoled_config *cfg);

#endif
