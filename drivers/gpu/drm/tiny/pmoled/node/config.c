// SPDX-License-Identifier: GPL-2.0-only
/*
 * The devicetree binding: from a node to a &struct pmoled_config
 *
 * Each property is read only where it applies, and a command set reads its own.
 * Whatever is left unread at the end is refused.
 */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "node/node.h"

/* Many modules have a capacitor on RES#, and so leave reset well after the pin rises. */
#define RESET_DELAY_MS		20
#define SURE_RESET_DELAY_MS	200
#define MAX_RESET_DELAY_MS	2000

#define FBDEV_FPS		60
#define ORBIT_PIXELS		1

/* Properties without the vendor prefix that apply to only some nodes */
static const char *const pmoled_conditional[] = {
	"vbat-supply", "dc-gpios", "data-gpios", "wr-gpios", "rd-gpios", "e-gpios", "rw-gpios",
	"cs-gpios", NULL
};

static const char *const pmoled_bus_pins[PMOLED_NUM_BUSES][6] = {
	[PMOLED_BUS_SPI4] = { "dc-gpios" },
	[PMOLED_BUS_8080] = { "dc-gpios", "data-gpios", "cs-gpios", "wr-gpios", "rd-gpios" },
	[PMOLED_BUS_6800] = { "dc-gpios", "data-gpios", "cs-gpios", "e-gpios", "rw-gpios" },
};

static const struct pmoled_values pmoled_rotations = PMOLED_ONE_OF(0, 90, 180, 270);
static const struct pmoled_values pmoled_fbdev_depths = PMOLED_ONE_OF(16, 32);
static const struct pmoled_values pmoled_mono_fbdev_depths = PMOLED_ONE_OF(1, 16, 32);

static void pmoled_config_bus(struct pmoled_config *cfg, struct pmoled_node *node)
{
	const char *const *pin;
	unsigned int i, len = 0;
	char text[48];

	if (!(cfg->chip->buses & BIT(cfg->bus))) {
		for (i = 0; i < PMOLED_NUM_BUSES; i++)
			if (cfg->chip->buses & BIT(i))
				len += scnprintf(text + len, sizeof(text) - len, "%s%s",
						 len ? ", " : "", pmoled_bus_name(i));

		pmoled_node_refuse(node, cfg->bus == PMOLED_BUS_SPI3 ? "no dc-gpios" : "compatible",
				   "the %s has no %s interface, only %s", cfg->chip->name,
				   pmoled_bus_name(cfg->bus), text);
	}

	for (pin = pmoled_bus_pins[cfg->bus]; *pin; pin++)
		pmoled_node_has(node, *pin);

	if (cfg->bus == PMOLED_BUS_I2C) {
		cfg->i2c_max_length = U16_MAX;
		pmoled_node_range(node, "solomon,i2c-max-length", &cfg->i2c_max_length, 2, U16_MAX);
		cfg->i2c_ignore_nak = pmoled_node_flag(node, "solomon,i2c-ignore-nak");
	}

	if (cfg->bus == PMOLED_BUS_SPI4 || cfg->bus == PMOLED_BUS_SPI3)
		cfg->spi_overclock = pmoled_node_flag(node, "solomon,spi-overclock");
	else
		cfg->quirks &= ~PMOLED_QUIRK_SPI_TRAILING_NOP;
}

/* The usual offset of glass that leaves @spare addresses over */
static u32 pmoled_config_place(enum pmoled_placing placing, u32 given, u32 spare)
{
	switch (placing) {
	case PMOLED_PLACED_CENTRED:
		return spare / 2;
	case PMOLED_PLACED_LAST:
		return spare;
	default:
		return min(given, spare);
	}
}

static void pmoled_config_size(struct pmoled_config *cfg, struct pmoled_node *node)
{
	const struct pmoled_glass *glass = cfg->glass;
	const struct pmoled_chip *chip = cfg->chip;
	unsigned int per_column, spare;

	if (chip->ops->read_layout)
		chip->ops->read_layout(cfg, node);

	per_column = cfg->layout->cell_width;
	cfg->width = glass->width / chip->layout->cell_width * per_column;
	cfg->height = glass->height;
	if (cfg->fbtft)
		pmoled_legacy_size(cfg, node);

	pmoled_node_range(node, "solomon,width", &cfg->width, per_column,
			  chip->columns * per_column);
	if (cfg->width % per_column)
		pmoled_node_refuse(node, "solomon,width", "%u is not allowed, use a multiple of %u",
				   cfg->width, per_column);

	pmoled_node_range(node, "solomon,height", &cfg->height, chip->min_rows, chip->rows);

	spare = chip->columns - pmoled_config_columns(cfg);
	cfg->column = pmoled_config_place(glass->columns_placed, glass->col_offset, spare);
	pmoled_node_range(node, "solomon,col-offset", &cfg->column, 0, spare);
	cfg->com_offset = pmoled_config_place(glass->rows_placed, glass->com_offset,
					      chip->rows - cfg->height);
	pmoled_node_range(node, "solomon,com-offset", &cfg->com_offset, 0, chip->rows - 1);

	cfg->width_mm = DIV_ROUND_CLOSEST(cfg->width * glass->pitch_um, 1000);
	cfg->height_mm = DIV_ROUND_CLOSEST(cfg->height * glass->pitch_um, 1000);
	pmoled_node_range(node, "width-mm", &cfg->width_mm, 1, U16_MAX);
	pmoled_node_range(node, "height-mm", &cfg->height_mm, 1, U16_MAX);
}

/* A quarter turn is a transposition and a mirror. The chip mirrors, where that is proven. */
static void pmoled_config_orientation(struct pmoled_config *cfg, struct pmoled_node *node)
{
	bool flip_x = pmoled_node_flag(node, "flip-horizontal");
	bool flip_y = pmoled_node_flag(node, "flip-vertical");
	u32 rotation = pmoled_legacy_rotation(cfg, node);

	pmoled_node_u32(node, "rotation", &rotation, &pmoled_rotations);
	cfg->transpose = rotation % 180;

	/* As under ssd130x, this leaves the column addresses alone, unless the node placed them. */
	if (!cfg->glass->ssd130x && pmoled_node_flag(node, "solomon,segment-no-remap")) {
		if (cfg->layout->cell_height > 1 && !pmoled_node_has(node, "solomon,col-offset") &&
		    !cfg->column)
			cfg->mirror_x = true;
		else
			flip_x = true;
	}

	flip_x ^= rotation == 90 || rotation == 180;
	flip_y ^= rotation == 180 || rotation == 270;

	if (cfg->quirks & PMOLED_QUIRK_SOFT_MIRROR_X) {
		cfg->soft_mirror_x = flip_x;
	} else if (flip_x) {
		cfg->mirror_x = !cfg->mirror_x;
		cfg->column = cfg->chip->columns - pmoled_config_columns(cfg) - cfg->column;
	}

	if (cfg->quirks & PMOLED_QUIRK_SOFT_MIRROR_Y) {
		cfg->soft_mirror_y = flip_y;
	} else if (flip_y) {
		cfg->mirror_y = !cfg->mirror_y;
		cfg->com_offset = (cfg->chip->rows - cfg->com_offset) % cfg->chip->rows;
	}
}

static void pmoled_config_supply(struct pmoled_config *cfg, struct pmoled_node *node)
{
	const struct pmoled_glass *glass = cfg->glass;
	bool external = pmoled_node_flag(node, "solomon,external-vcc") || glass->external_vcc;

	/*
	 * Trees for ssd130x and ssd1307fb name a module's only supply "vcc" or
	 * "vbat", whatever it feeds, and those drivers run the pump regardless.
	 */
	cfg->early_vcc = glass->ssd130x && !external && !pmoled_node_has(node, "vdd-supply");
	cfg->pump = (cfg->features & PMOLED_HAS_PUMP) && !external;
	if (cfg->pump && !cfg->early_vcc && pmoled_node_has(node, "vcc-supply")) {
		cfg->vcc_stops_pump = true;
		cfg->pump = false;
	}

	if (pmoled_node_has(node, "vbat-supply") && !cfg->pump && !cfg->early_vcc)
		pmoled_node_refuse(node, "vbat-supply", "no pump is in use, use vcc-supply");
}

static void pmoled_config_reset(struct pmoled_config *cfg, struct pmoled_node *node)
{
	/*
	 * What a slow chip misses is sent again, except a command that it takes
	 * only in the dark. Left at its reset value, that one would run the pump.
	 */
	bool one_chance = !cfg->pump && (cfg->quirks & PMOLED_QUIRK_PUMP_IN_THE_DARK);

	if (pmoled_node_has(node, "reset-gpios") || pmoled_node_has(node, "vdd-supply"))
		cfg->reset_delay_ms = one_chance ? SURE_RESET_DELAY_MS : RESET_DELAY_MS;

	pmoled_node_range(node, "solomon,reset-delay-ms", &cfg->reset_delay_ms, RESET_DELAY_MS,
			  MAX_RESET_DELAY_MS);
}

static void pmoled_config_caution(struct pmoled_config *cfg, struct pmoled_node *node)
{
	cfg->conservative = pmoled_node_flag(node, "solomon,conservative");
	if (!cfg->conservative)
		return;

	cfg->features &= ~PMOLED_HAS_START_LINE;
	cfg->quirks |= PMOLED_QUIRK_NEVER_LOCK;
	cfg->addressing.always_whole = true;
	if (cfg->addressing.runs)
		cfg->addressing.windows = false;
}

static void pmoled_config_analog(struct pmoled_config *cfg, struct pmoled_node *node)
{
	const struct pmoled_glass *glass = cfg->glass;
	const struct pmoled_chip *chip = cfg->chip;
	const struct pmoled_limits *fits = chip->fits, *listed = &chip->listed;
	struct pmoled_analog *analog = &cfg->analog;

	if (glass->analog_external && !cfg->pump)
		*analog = *glass->analog_external;
	else
		*analog = glass->analog ? *glass->analog : chip->analog;

	pmoled_node_analog(node, "solomon,dclk-div", &analog->dclk_div, &fits->dclk_div,
			   &listed->dclk_div);
	pmoled_node_range(node, "solomon,dclk-frq", &analog->dclk_frq, 0, 15);
	pmoled_node_analog(node, "solomon,prechargep1", &analog->drive.phase1, &fits->phase1,
			   &listed->phase1);
	pmoled_node_analog(node, "solomon,prechargep2", &analog->drive.phase2, &fits->phase2,
			   &listed->phase2);
	pmoled_node_analog(node, "solomon,prechargep3", &analog->phase3, &fits->phase3,
			   &listed->phase3);
	pmoled_node_analog(node, "solomon,precharge-level", &analog->drive.precharge_level,
			   &fits->precharge_level, &listed->precharge_level);
	pmoled_node_analog(node, "solomon,vcomh", &analog->drive.vcomh, &fits->vcomh,
			   &listed->vcomh);
	pmoled_node_range(node, "default-brightness", &analog->brightness, 0,
			  pmoled_max_brightness(chip));

	if (cfg->pump && chip->pump.microvolts.count)
		pmoled_node_u32(node, "solomon,pump-microvolt", &analog->pump_uv,
				&chip->pump.microvolts);

	if (cfg->features & PMOLED_HAS_IREF)
		cfg->internal_iref = pmoled_node_flag(node, "solomon,internal-iref");
}

static void pmoled_config_controls(struct pmoled_config *cfg, struct pmoled_node *node)
{
	struct pmoled_controls *ctl = &cfg->controls;
	u32 threshold = 128;

	ctl->brightness = cfg->analog.brightness;
	ctl->drive = cfg->analog.drive;
	ctl->repair = !pmoled_node_flag(node, "solomon,no-repair");

	if (cfg->chip->gamma.levels)
		pmoled_gamma_read(&cfg->chip->gamma, ctl->gray, node);
	if (cfg->layout->has_threshold)
		pmoled_node_range(node, "solomon,threshold", &threshold, 1, 255);
	cfg->tone.threshold = threshold;
	cfg->tone.dither = pmoled_node_flag(node, "solomon,dither");

	if (pmoled_node_has(node, "solomon,refresh-interval-ms") &&
	    (device_property_read_u32(node->dev, "solomon,refresh-interval-ms", &ctl->refresh_ms) ||
	     ctl->refresh_ms))
		pmoled_node_range(node, "solomon,refresh-interval-ms", &ctl->refresh_ms,
				  PMOLED_MIN_REFRESH_MS, PMOLED_MAX_REFRESH_MS);

	cfg->fbdev_bpp = 32;
	pmoled_node_u32(node, "solomon,fbdev-bpp", &cfg->fbdev_bpp,
			cfg->layout->depth == 1 ? &pmoled_mono_fbdev_depths : &pmoled_fbdev_depths);
	cfg->fbdev_fps = FBDEV_FPS;
	pmoled_node_range(node, "solomon,fbdev-fps", &cfg->fbdev_fps, 1, PMOLED_MAX_FPS);

	if (pmoled_node_has(node, "label") &&
	    device_property_read_string(node->dev, "label", &cfg->label))
		pmoled_node_refuse(node, "label", "must be a string");
}

static void pmoled_config_burn_in(struct pmoled_config *cfg, struct pmoled_node *node)
{
	struct pmoled_controls *ctl = &cfg->controls;

	pmoled_node_range(node, "solomon,idle-dim-sec", &ctl->idle_dim_s, 0, PMOLED_MAX_SECONDS);
	pmoled_node_range(node, "solomon,idle-off-sec", &ctl->idle_off_s, 0, PMOLED_MAX_SECONDS);
	pmoled_node_range(node, "solomon,orbit-sec", &cfg->orbit_s, 0, PMOLED_MAX_SECONDS);
	cfg->orbit_pixels = ORBIT_PIXELS;
	pmoled_node_range(node, "solomon,orbit-pixels", &cfg->orbit_pixels, 1, PMOLED_MAX_ORBIT);
}

/**
 * pmoled_config_read - read and check a panel's node
 * @cfg: zeroed, to be filled in
 * @dev: the device whose node it is
 * @bus: the bus that the node implies
 * @name: what the device is called, for one that has no node; or NULL
 *
 * Return: 0, or an error that has been reported in one line.
 */
int pmoled_config_read(struct pmoled_config *cfg, struct device *dev, enum pmoled_bus_type bus,
		       const char *name)
{
	const struct pmoled_glass *glass;
	struct pmoled_node node = { .dev = dev };
	const char *unread;

	cfg->bus = bus;
	pmoled_legacy_glass(cfg, dev, name);
	glass = cfg->glass;
	if (!glass)
		return dev_err_probe(dev, -ENODEV, "compatible: not one of pmoled's\n");

	cfg->chip = glass->chip;
	cfg->layout = glass->chip->layout;
	cfg->addressing = glass->chip->addressing;
	cfg->features = glass->chip->features;
	cfg->quirks = glass->chip->quirks;

	pmoled_config_bus(cfg, &node);
	pmoled_config_size(cfg, &node);
	pmoled_config_supply(cfg, &node);
	pmoled_config_reset(cfg, &node);
	pmoled_config_caution(cfg, &node);
	pmoled_config_analog(cfg, &node);
	if (cfg->chip->ops->read)
		cfg->chip->ops->read(cfg, &node);
	pmoled_config_controls(cfg, &node);
	pmoled_config_burn_in(cfg, &node);
	if (cfg->fbtft)
		pmoled_legacy_wiring(cfg, &node);
	pmoled_config_orientation(cfg, &node);

	unread = pmoled_node_unread(&node, pmoled_conditional, "solomon,");
	if (unread)
		pmoled_node_refuse(&node, unread, "does not apply to this %s on %s, remove it",
				   cfg->chip->name, pmoled_bus_name(bus));

	return node.err;
}
