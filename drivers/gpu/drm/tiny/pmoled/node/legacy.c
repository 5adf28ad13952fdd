// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which module a device is, and nodes that were written for other drivers
 *
 * ssd130x and fbtft share some compatibles, and give them different meanings. Only
 * fbtft's nodes have "buswidth".
 */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "node/node.h"

static const struct pmoled_glass *pmoled_glass_by_compatible(struct device *dev)
{
	const struct pmoled_glass *glass = NULL;
	const char *names[8];
	int i, count;

	/* ACPI gives a plain string only to a reader that asks for exactly one. */
	count = min_t(int, device_property_string_array_count(dev, "compatible"), ARRAY_SIZE(names));
	if (count > 0)
		count = device_property_read_string_array(dev, "compatible", names, count);
	for (i = 0; i < count && !glass; i++)
		glass = pmoled_glass_find(names[i]);

	return glass;
}

/**
 * pmoled_legacy_glass - find a device's module
 * @cfg: receives it, or NULL, and whether its node is one for fbtft
 * @dev: the device
 * @name: what it was called, if it was made without a node; or NULL
 */
void pmoled_legacy_glass(struct pmoled_config *cfg, struct device *dev, const char *name)
{
	static const char *const compared[] = { "ssd1306", "sh1106", "ssd1331" };
	const char *model;

	if (name && !device_property_present(dev, "compatible")) {
		cfg->glass = pmoled_glass_find_model(name);
		return;
	}

	cfg->glass = pmoled_glass_by_compatible(dev);
	if (!cfg->glass || !cfg->glass->ssd130x || cfg->bus == PMOLED_BUS_I2C ||
	    !device_property_present(dev, "buswidth"))
		return;

	model = strchr(cfg->glass->compatible, ',') + 1;
	cfg->fbtft = match_string(compared, ARRAY_SIZE(compared), model) >= 0;
	if (cfg->fbtft)
		cfg->glass = pmoled_glass_find_model(model);
	else
		dev_warn(dev, "buswidth: a node for fbtft, but it gets ssd130x's defaults\n");
}

/* To fbtft, 0 means the default. */
static void pmoled_legacy_number(struct pmoled_node *node, const char *name, u32 *value, u32 min,
				 u32 max)
{
	u32 given;

	if (device_property_read_u32(node->dev, name, &given) || given)
		pmoled_node_range(node, name, value, min, max);
}

/**
 * pmoled_legacy_size - read the size of a node for fbtft, as the defaults for the binding's
 * @cfg: the panel
 * @node: its node
 */
void pmoled_legacy_size(struct pmoled_config *cfg, struct pmoled_node *node)
{
	const struct pmoled_chip *chip = cfg->chip;
	unsigned int cell = cfg->layout->cell_width, most = chip->columns * cell;

	pmoled_legacy_number(node, "sinowealth,width", &cfg->width, cell, most);
	pmoled_legacy_number(node, "sinowealth,height", &cfg->height, chip->min_rows, chip->rows);
	pmoled_legacy_number(node, "width", &cfg->width, cell, most);
	pmoled_legacy_number(node, "height", &cfg->height, chip->min_rows, chip->rows);
}

/**
 * pmoled_legacy_wiring - choose what fbtft does for glass of this size
 * @cfg: the panel, whose other properties have been read
 * @node: its node
 */
void pmoled_legacy_wiring(struct pmoled_config *cfg, struct pmoled_node *node)
{
	dev_info(node->dev, "buswidth: taking this for a node that was written for fbtft\n");

	pmoled_legacy_number(node, "fps", &cfg->fbdev_fps, 1, PMOLED_MAX_FPS);
	if (cfg->layout->depth > 1) {
		/* Whatever its value */
		cfg->swap_red_blue |= device_property_present(node->dev, "bgr");
		return;
	}

	cfg->com_seq |= cfg->height != 64 && cfg->height != 48;
	if (cfg->width == 64 && cfg->height == 48 && !cfg->glass->col_offset &&
	    !pmoled_node_has(node, "solomon,col-offset"))
		cfg->column = 32;

	/* It lights any pixel that is not black. */
	if (!pmoled_node_has(node, "solomon,threshold"))
		cfg->tone.threshold = 1;
}

/**
 * pmoled_legacy_rotation - read "rotate", in any node
 * @cfg: the panel
 * @node: its node
 *
 * Return: the "rotation" that comes to the same. One turns the picture, and one the panel.
 */
u32 pmoled_legacy_rotation(const struct pmoled_config *cfg, struct pmoled_node *node)
{
	const struct pmoled_values turns = PMOLED_ONE_OF(0, 90, 180, 270);
	u32 rotate = 0;

	pmoled_node_u32(node, "rotate", &rotate, &turns);
	if (cfg->fbtft && cfg->chip == &pmoled_ssd1306 && rotate == 180) {
		dev_notice(node->dev, "rotate: ignored, as by fbtft; rotation does turn it\n");
		return 0;
	}

	return (360 - rotate) % 360;
}
