// SPDX-License-Identifier: GPL-2.0-only
/*
 * Nodes that were written for fbtft, which get its size and its picture
 */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "node/node.h"

/* The value of "backlight" that hands the converter to the chip's GPIO */
#define FBTFT_GPIO_BACKLIGHT	2

/**
 * struct pmoled_fbtft - what one of fbtft's drivers does
 * @glass: the glass that it lights
 * @ignores_half_turn: it takes "rotate = <180>", and does nothing
 * @knows_48_rows: they get alternative COM pins, as 64 do
 */
struct pmoled_fbtft {
	struct pmoled_glass glass;
	bool ignores_half_turn;
	bool knows_48_rows;
};

#define GLASS(name, w, h, pitch, ...) \
	{ .chip = &pmoled_##name, .width = w, .height = h, .pitch_um = pitch, __VA_ARGS__ }

static const struct pmoled_fbtft pmoled_fbtft_table[] = {
	{ GLASS(ssd1305, 128, 64, 480, .col_offset = 4, .traits = PMOLED_GLASS_FLIP_Y) },
	{ GLASS(ssd1306, 128, 64, 170), .ignores_half_turn = true, .knows_48_rows = true },
	{ GLASS(sh1106, 128, 64, 230, .col_offset = 2), .knows_48_rows = true },
	{ GLASS(ssd1325, 128, 64, 480, .com_offset = 16, .traits = PMOLED_GLASS_UPENDED),
	  .ignores_half_turn = true },
	{ GLASS(ssd1331, 96, 64, 210) },
	{ GLASS(ssd1351, 128, 128, 210, .rows_placed = PMOLED_PLACED_LAST) },
};

static const struct pmoled_fbtft *to_fbtft(const struct pmoled_config *cfg)
{
	return container_of(cfg->glass, struct pmoled_fbtft, glass);
}

/* To fbtft, a number that is missing is 0, and 0 means the default. */
static u32 pmoled_fbtft_value(struct pmoled_node *node, const char *name)
{
	u32 value;

	return device_property_read_u32(node->dev, name, &value) ? 0 : value;
}

static void pmoled_fbtft_number(struct pmoled_node *node, const char *name, u32 *value, u32 min,
				u32 max)
{
	if (pmoled_node_has(node, name) && pmoled_fbtft_value(node, name))
		pmoled_node_range(node, name, value, min, max);
}

/**
 * pmoled_fbtft_glass - give a node fbtft's glass, if that has a driver for its chip
 * @cfg: the panel, with the module that the compatible stands for
 * @node: its node
 */
void pmoled_fbtft_glass(struct pmoled_config *cfg, struct pmoled_node *node)
{
	static const char *const vital[] = {
		"compatible", "no dc-gpios", "solomon,size", "width", "height", NULL
	};
	const struct pmoled_chip *chip = cfg->glass->chip;
	bool ssd1351 = chip == &pmoled_ssd1351;
	struct device *dev = node->dev;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(pmoled_fbtft_table); i++)
		if (pmoled_fbtft_table[i].glass.chip == chip)
			break;

	if (i == ARRAY_SIZE(pmoled_fbtft_table)) {
		dev_warn(dev, "buswidth: ignored, as fbtft has no driver for the %s\n", chip->name);
		return;
	}

	dev_info(dev, "buswidth: taking this for a node that was written for fbtft\n");
	cfg->glass = &pmoled_fbtft_table[i].glass;
	cfg->fbtft = true;
	node->vital = vital;

	if (cfg->bus == PMOLED_BUS_SPI4 && pmoled_fbtft_value(node, "buswidth") == 9) {
		if (chip->buses & BIT(PMOLED_BUS_SPI3))
			cfg->bus = PMOLED_BUS_SPI3;
		else
			dev_warn(dev, "buswidth: ignored: the %s has no 3-wire SPI\n", chip->name);
	}
	if (ssd1351 && pmoled_fbtft_value(node, "backlight") == FBTFT_GPIO_BACKLIGHT)
		cfg->traits |= PMOLED_GLASS_GPIO0;
	cfg->led_enables = device_property_present(dev, "led-gpios") &&
			   !device_property_present(dev, "enable-gpios");

	/* "bgr", whatever its value, is the swap that our SSD1351 has from the start. */
	if (device_property_present(dev, "bgr") != ssd1351 &&
	    !device_property_present(dev, "solomon,swap-red-blue"))
		cfg->traits |= PMOLED_GLASS_BGR;
}

/**
 * pmoled_fbtft_size - read its size, as the default for the binding's
 * @cfg: the panel
 * @node: its node
 */
void pmoled_fbtft_size(struct pmoled_config *cfg, struct pmoled_node *node)
{
	const struct pmoled_chip *chip = cfg->chip;
	unsigned int cell = cfg->layout->cell_width, most = chip->columns * cell;

	pmoled_fbtft_number(node, "sinowealth,width", &cfg->width, cell, most);
	pmoled_fbtft_number(node, "sinowealth,height", &cfg->height, chip->min_rows, chip->rows);
	pmoled_fbtft_number(node, "width", &cfg->width, cell, most);
	pmoled_fbtft_number(node, "height", &cfg->height, chip->min_rows, chip->rows);
	cfg->width = rounddown(cfg->width, cell) ?: cell;
}

static void pmoled_fbtft_mono(struct pmoled_config *cfg, struct pmoled_node *node)
{
	cfg->com_seq |= cfg->height != 64 && (cfg->height != 48 || !to_fbtft(cfg)->knows_48_rows);
	if (cfg->width == 64 && cfg->height == 48 && !cfg->glass->col_offset &&
	    !pmoled_node_has(node, "solomon,col-offset"))
		cfg->column = 32;

	/* It lights any pixel that is not black. */
	if (!pmoled_node_has(node, "solomon,threshold"))
		cfg->tone.threshold = 1;
}

/* The SSD1351's "gamma" is the rise to each pulse width, in hex. */
static void pmoled_fbtft_gamma(struct pmoled_config *cfg, struct pmoled_node *node)
{
	const struct pmoled_gamma *gamma = &cfg->chip->gamma;
	unsigned int i, rise, width = 0;
	u8 widths[PMOLED_MAX_GAMMA];
	const char *text;
	int used;

	if (!pmoled_node_has(node, "gamma"))
		return;

	if (device_property_read_string(node->dev, "gamma", &text))
		text = "";

	for (i = 0; i < gamma->count; i++, text += used) {
		if (sscanf(text, "%2x%n", &rise, &used) != 1) {
			pmoled_node_refuse(node, "gamma", "must be %u hex numbers", gamma->count);
			return;
		}

		used += strspn(text + used, " ,");
		width += rise;
		widths[i] = min_t(unsigned int, width, U8_MAX);
	}

	if (pmoled_gamma_check(gamma, widths, node, "gamma"))
		pmoled_gamma_take(gamma, cfg->controls.gray, widths, node->dev, "gamma");
}

/**
 * pmoled_fbtft_read - read the rest of its properties
 * @cfg: the panel, whose other properties have been read
 * @node: its node
 */
void pmoled_fbtft_read(struct pmoled_config *cfg, struct pmoled_node *node)
{
	static const char *const names[] = { "gamma", "init", "startbyte", NULL };
	static const char *const prefixes[] = { "sinowealth,", NULL };
	bool ssd1351 = cfg->chip == &pmoled_ssd1351;
	const char *unread;

	pmoled_fbtft_number(node, "fps", &cfg->fbdev_fps, 1, PMOLED_MAX_FPS);
	if (cfg->layout->depth == 1)
		pmoled_fbtft_mono(cfg, node);
	if (ssd1351 && !pmoled_node_has(node, "solomon,gray-table"))
		pmoled_fbtft_gamma(cfg, node);
	if ((ssd1351 || pmoled_fbtft_value(node, "bpp") == 16) &&
	    !pmoled_node_has(node, "solomon,fbdev-bpp"))
		cfg->fbdev_bpp = 16;

	while ((unread = pmoled_node_unread(node, names, prefixes)))
		pmoled_node_refuse(node, unread, "pmoled has its own settings for the %s",
				   cfg->chip->name);
}

/**
 * pmoled_fbtft_rotation - what "rotate" means, in any node
 * @cfg: the panel
 * @node: its node
 * @rotate: its value
 *
 * Return: the "rotation" that comes to the same. One turns the picture, and one the panel.
 */
u32 pmoled_fbtft_rotation(struct pmoled_config *cfg, struct pmoled_node *node, u32 rotate)
{
	if (!cfg->fbtft || rotate != 180)
		return (360 - rotate) % 360;

	if (to_fbtft(cfg)->ignores_half_turn) {
		dev_notice(node->dev, "rotate: ignored, as by fbtft; rotation does turn it\n");
		return 0;
	}

	/* It scans all the rows, so a short picture goes to the other end of them. */
	if ((cfg->quirks & PMOLED_QUIRK_SCAN_ALL) && !pmoled_node_has(node, "solomon,com-offset"))
		cfg->com_offset = 0;

	return rotate;
}
