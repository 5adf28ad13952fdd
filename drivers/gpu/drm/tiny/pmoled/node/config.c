// SPDX-License-Identifier: GPL-2.0-only
/*
 * The devicetree binding: from a node to a &struct pmoled_config
 *
 * Each property is read only where it applies, and a command set reads its own.
 * Whatever is left unread at the end is refused, or in another driver's node warned of.
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/property.h>

#include "node/node.h"

/* Many modules have a capacitor on RES#, and so leave reset well after the pin rises. */
#define RESET_DELAY_MS		20
#define SURE_RESET_DELAY_MS	200
#define MAX_RESET_DELAY_MS	2000

#define FBDEV_FPS		60
#define ORBIT_PIXELS		1
#define MAX_EXTRA_BYTES		128

/* Properties without the vendor prefix that apply to only some nodes */
static const char *const pmoled_conditional[] = {
	"vbat-supply", "dc-gpios", "data-gpios", "wr-gpios", "rd-gpios", "e-gpios", "rw-gpios",
	"cs-gpios", NULL
};

static const char *const pmoled_prefixes[] = { "solomon,", NULL };

static const char *const pmoled_bus_pins[PMOLED_NUM_BUSES][6] = {
	[PMOLED_BUS_SPI4] = { "dc-gpios" },
	[PMOLED_BUS_8080] = { "dc-gpios", "data-gpios", "cs-gpios", "wr-gpios", "rd-gpios" },
	[PMOLED_BUS_6800] = { "dc-gpios", "data-gpios", "cs-gpios", "e-gpios", "rw-gpios" },
};

static const struct pmoled_values pmoled_fbdev_depths = PMOLED_ONE_OF(16, 32);
static const struct pmoled_values pmoled_mono_fbdev_depths = PMOLED_ONE_OF(1, 16, 32);

/* ACPI gives the clock in its own way, and the node of a borrowed spidev does not count. */
static bool pmoled_config_has_spi_clock(struct device *dev)
{
	struct fwnode_handle *software = pmoled_node_software(dev);

	if (!software && !is_of_node(dev_fwnode(dev)))
		return true;

	return fwnode_property_present(software ?: dev_fwnode(dev), "spi-max-frequency");
}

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

	if (cfg->bus == PMOLED_BUS_SPI4 || cfg->bus == PMOLED_BUS_SPI3) {
		cfg->spi_clock_given = pmoled_config_has_spi_clock(node->dev);
		cfg->spi_overclock = pmoled_node_flag(node, "solomon,spi-overclock");
	} else {
		cfg->quirks &= ~PMOLED_QUIRK_SPI_TRAILING_NOP;
	}
}

static void pmoled_config_supply(struct pmoled_config *cfg, struct pmoled_node *node)
{
	const struct pmoled_glass *glass = cfg->glass;
	bool external = pmoled_node_flag(node, "solomon,external-vcc") || glass->external_vcc ||
			(cfg->traits & PMOLED_GLASS_CONVERTER);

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

	if (pmoled_node_has(node, "vbat-supply") && !cfg->pump && !node->lenient)
		pmoled_node_refuse(node, "vbat-supply", "no pump is in use, use vcc-supply");

	if (cfg->features & PMOLED_HAS_GPIO)
		cfg->gpio0 = pmoled_node_flag(node, "solomon,gpio0-enable") ||
			     (cfg->traits & PMOLED_GLASS_GPIO0);
}

static void pmoled_config_reset(struct pmoled_config *cfg, struct pmoled_node *node)
{
	/*
	 * What a slow chip misses is sent again, except a command that it takes
	 * only in the dark. Left at its reset value, that one would run the pump.
	 */
	bool one_chance = !cfg->pump && (cfg->quirks & PMOLED_QUIRK_PUMP_IN_THE_DARK);

	if (pmoled_has_pin(node->dev, "reset") || pmoled_node_has(node, "vdd-supply"))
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

static void pmoled_config_extra(struct pmoled_config *cfg, struct pmoled_node *node)
{
	static const char name[] = "solomon,extra-commands";
	u8 bytes[MAX_EXTRA_BYTES];
	int len;

	if (!pmoled_node_has(node, name))
		return;

	len = device_property_count_u8(node->dev, name);
	if (len < 1 || len > sizeof(bytes) ||
	    device_property_read_u8_array(node->dev, name, bytes, len))
		pmoled_node_refuse(node, name, "must be 1 to %zu bytes (/bits/ 8)", sizeof(bytes));
	else
		pmoled_extra_take(cfg, node, name, bytes, len);
}

/* The chip's, then the module's, then the node's commands; its properties follow. */
static void pmoled_config_defaults(struct pmoled_config *cfg, struct pmoled_node *node)
{
	const struct pmoled_glass *glass = cfg->glass;

	if (glass->analog_external && !cfg->pump)
		cfg->analog = *glass->analog_external;
	else
		cfg->analog = glass->analog ? *glass->analog : cfg->chip->analog;
	pmoled_gamma_default(&cfg->chip->gamma, cfg->controls.gray, false);

	if (cfg->bonding->commands)
		glass = cfg->bonding;
	pmoled_extra_take(cfg, node, "compatible", glass->commands, glass->commands_len);
	pmoled_config_extra(cfg, node);
}

static void pmoled_config_analog(struct pmoled_config *cfg, struct pmoled_node *node)
{
	const struct pmoled_chip *chip = cfg->chip;
	const struct pmoled_limits *fits = chip->fits, *listed = &chip->listed;
	struct pmoled_analog *analog = &cfg->analog;
	struct pmoled_drive *drive = &analog->drive;

	analog->dclk_div = pmoled_node_analog(node, "solomon,dclk-div", analog->dclk_div,
					      &fits->dclk_div, &listed->dclk_div);
	pmoled_node_range(node, "solomon,dclk-frq", &analog->dclk_frq, 0, 15);
	drive->phase1 = pmoled_node_analog(node, "solomon,prechargep1", drive->phase1,
					   &fits->phase1, &listed->phase1);
	drive->phase2 = pmoled_node_analog(node, "solomon,prechargep2", drive->phase2,
					   &fits->phase2, &listed->phase2);
	analog->phase3 = pmoled_node_analog(node, "solomon,prechargep3", analog->phase3,
					    &fits->phase3, &listed->phase3);
	drive->precharge_level = pmoled_node_analog(node, "solomon,precharge-level",
						    drive->precharge_level, &fits->precharge_level,
						    &listed->precharge_level);
	drive->vcomh = pmoled_node_analog(node, "solomon,vcomh", drive->vcomh, &fits->vcomh,
					  &listed->vcomh);
	pmoled_node_range(node, "default-brightness", &analog->brightness, 0,
			  pmoled_max_brightness(chip));

	if (cfg->pump && chip->pump.microvolts.count)
		pmoled_node_u32(node, "solomon,pump-microvolt", &analog->pump_uv,
				&chip->pump.microvolts);

	if (cfg->features & PMOLED_HAS_IREF)
		cfg->internal_iref = pmoled_node_flag(node, "solomon,internal-iref") ||
				     (cfg->traits & PMOLED_GLASS_IREF);
}

static void pmoled_config_controls(struct pmoled_config *cfg, struct pmoled_node *node)
{
	struct pmoled_controls *ctl = &cfg->controls;
	u32 threshold = 128;

	ctl->brightness = cfg->analog.brightness;
	ctl->drive = cfg->analog.drive;
	ctl->repair = !pmoled_node_flag(node, "solomon,no-repair");
	ctl->night = pmoled_node_flag(node, "solomon,night-mode");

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
 * @bus: the bus that the node's place and its pins imply
 * @name: what the device is called, for one that has no node; or NULL
 *
 * Return: 0, or an error that has been reported in one line.
 */
int pmoled_config_read(struct pmoled_config *cfg, struct device *dev, enum pmoled_bus_type bus,
		       const char *name)
{
	struct pmoled_node node = { .dev = dev };
	const struct pmoled_chip *chip;
	const char *unread;

	cfg->bus = bus;
	pmoled_legacy_glass(cfg, &node, name);
	if (!cfg->glass)
		return dev_err_probe(dev, -ENODEV, "compatible: not one of pmoled's\n");

	chip = cfg->glass->chip;
	cfg->chip = chip;
	cfg->layout = chip->layout;
	cfg->addressing = chip->addressing;
	cfg->features = chip->features;
	cfg->quirks = chip->quirks;
	cfg->traits |= cfg->glass->traits;

	pmoled_config_bus(cfg, &node);
	pmoled_shape_choose(cfg, &node);
	if (chip->ops->prepare)
		chip->ops->prepare(cfg, &node);
	pmoled_shape_read(cfg, &node);
	pmoled_config_supply(cfg, &node);
	pmoled_config_reset(cfg, &node);
	pmoled_config_caution(cfg, &node);
	pmoled_config_defaults(cfg, &node);
	pmoled_config_analog(cfg, &node);
	if (chip->ops->read)
		chip->ops->read(cfg, &node);
	pmoled_config_controls(cfg, &node);
	pmoled_config_burn_in(cfg, &node);
	if (cfg->fbtft)
		pmoled_fbtft_read(cfg, &node);
	pmoled_shape_orient(cfg, &node);
	pmoled_legacy_check(cfg, &node);

	while ((unread = pmoled_node_unread(&node, pmoled_conditional, pmoled_prefixes)))
		pmoled_node_refuse(&node, unread, "does not apply to this %s on %s, remove it",
				   chip->name, pmoled_bus_name(cfg->bus));

	return node.err;
}
