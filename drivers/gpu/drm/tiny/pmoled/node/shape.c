// SPDX-License-Identifier: GPL-2.0-only
/*
 * The glass that a node describes: its size, its place on the chip, and which way up it is
 */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "node/node.h"

#define SIZE	"solomon,size"

static const struct pmoled_values pmoled_rotations = PMOLED_ONE_OF(0, 90, 180, 270);

/* The turn that does @first to a picture, and @then to the result */
static u32 pmoled_turn_twice(u32 first, u32 then)
{
	u32 mirrors = first & PMOLED_GLASS_UPENDED;

	if ((then & PMOLED_GLASS_TRANSPOSE) && mirrors && mirrors != PMOLED_GLASS_UPENDED)
		first ^= PMOLED_GLASS_UPENDED;

	return (first ^ then) & PMOLED_GLASS_TURN;
}

static void pmoled_shape_turn(struct pmoled_config *cfg, u32 turn)
{
	cfg->traits = (cfg->traits & ~PMOLED_GLASS_TURN) | pmoled_turn_twice(turn, cfg->traits);
}

/* Take the wiring of the usual glass of another size, in place of the module's. */
static void pmoled_shape_bond(struct pmoled_config *cfg, struct pmoled_node *node,
			      const struct pmoled_glass *usual)
{
	const u32 view = PMOLED_GLASS_TURN | PMOLED_GLASS_BGR;

	if (usual->yields && (device_property_present(node->dev, "solomon,col-offset") ||
			      device_property_present(node->dev, "solomon,segments-per-pixel")))
		return;

	cfg->bonding = usual;
	cfg->traits &= ~(PMOLED_GLASS_COM_SEQ | (usual->traits & view ? view : 0));
	cfg->traits |= usual->traits;
}

static void pmoled_shape_listed(struct pmoled_config *cfg, struct pmoled_node *node)
{
	const struct pmoled_glass *usual;
	bool portrait;
	u32 size[2];

	if (device_property_count_u32(node->dev, SIZE) != 2 ||
	    device_property_read_u32_array(node->dev, SIZE, size, 2) || !size[0] || !size[1]) {
		pmoled_node_refuse(node, SIZE, "must be two 32-bit cells, a width and a height");
		return;
	}

	/* Glass that is sold as taller than wide is mostly a landscape one, stood on end. */
	portrait = size[0] < size[1] && !pmoled_glass_find_size(cfg->glass, size[0], size[1]);
	cfg->width = size[portrait];
	cfg->height = size[!portrait];

	usual = pmoled_glass_find_size(cfg->glass, cfg->width, cfg->height);
	if (usual && usual != cfg->glass)
		pmoled_shape_bond(cfg, node, usual);
	if (portrait && !(cfg->traits & PMOLED_GLASS_TRANSPOSE))
		pmoled_shape_turn(cfg, PMOLED_GLASS_PORTRAIT);
}

/**
 * pmoled_shape_choose - find the glass to start from, and its traits
 * @cfg: the panel, with its module
 * @node: its node
 */
void pmoled_shape_choose(struct pmoled_config *cfg, struct pmoled_node *node)
{
	cfg->bonding = cfg->glass;
	if (pmoled_node_has(node, SIZE))
		pmoled_shape_listed(cfg, node);

	if (pmoled_node_flag(node, "solomon,com-alt"))
		cfg->traits &= ~PMOLED_GLASS_COM_SEQ;
	if (pmoled_node_flag(node, "solomon,external-iref"))
		cfg->traits &= ~PMOLED_GLASS_IREF;
	if (pmoled_node_flag(node, "solomon,no-converter"))
		cfg->traits &= ~PMOLED_GLASS_CONVERTER;
	if (cfg->traits & PMOLED_GLASS_OWN_ROWS)
		cfg->quirks &= ~PMOLED_QUIRK_SCAN_ALL;
}

static void pmoled_shape_size(struct pmoled_config *cfg, struct pmoled_node *node)
{
	const struct pmoled_glass *glass = cfg->glass;
	const struct pmoled_chip *chip = cfg->chip;
	unsigned int cell = cfg->layout->cell_width, most = chip->columns * cell;
	unsigned int own_cell = chip->layout->cell_width;
	u32 width, height;

	if (cfg->width && (cfg->width > most || cfg->width % cell || cfg->height > chip->rows ||
			   cfg->height < chip->min_rows)) {
		pmoled_node_refuse(node, SIZE,
				   "the %s drives up to %ux%u, in steps of %u across and from %u rows",
				   chip->name, most, chip->rows, cell, chip->min_rows);
		cfg->width = 0;
	}

	if (!cfg->width) {
		if (glass->traits & PMOLED_GLASS_DOUBLED)
			own_cell /= 2;
		cfg->width = glass->width / own_cell * cell;
		cfg->height = glass->height;
	}
	if (cfg->fbtft)
		pmoled_fbtft_size(cfg, node);

	width = cfg->width;
	height = cfg->height;
	pmoled_node_range(node, "solomon,width", &cfg->width, cell, most);
	if (cfg->width % cell) {
		pmoled_node_refuse(node, "solomon,width", "%u is not allowed, use a multiple of %u",
				   cfg->width, cell);
		cfg->width = width;
	}

	pmoled_node_range(node, "solomon,height", &cfg->height, chip->min_rows, chip->rows);
	if (cfg->fbtft && cfg->width != width)
		dev_warn(node->dev, "solomon,width: fbtft ignores this, but pmoled does not\n");
	if (cfg->fbtft && cfg->height != height)
		dev_warn(node->dev, "solomon,height: fbtft ignores this, but pmoled does not\n");
}

/* The usual offset of glass that leaves @spare addresses over */
static u32 pmoled_shape_place(enum pmoled_placing placing, u32 given, u32 spare)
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

/* The row that places the columns */
static const struct pmoled_glass *pmoled_shape_across(const struct pmoled_config *cfg)
{
	return cfg->bonding->columns_placed == PMOLED_PLACED_AS_MODULE ? cfg->glass : cfg->bonding;
}

/**
 * pmoled_shape_read - read the size and the offsets
 * @cfg: the panel, with its layout
 * @node: its node
 */
void pmoled_shape_read(struct pmoled_config *cfg, struct pmoled_node *node)
{
	const struct pmoled_glass *glass = cfg->bonding, *across = pmoled_shape_across(cfg);
	const struct pmoled_chip *chip = cfg->chip;
	unsigned int spare;

	pmoled_shape_size(cfg, node);

	spare = chip->columns - pmoled_config_columns(cfg);
	cfg->column = pmoled_shape_place(across->columns_placed, across->col_offset, spare);
	pmoled_node_range(node, "solomon,col-offset", &cfg->column, 0, spare);
	cfg->com_offset = pmoled_shape_place(glass->rows_placed, glass->com_offset,
					     chip->rows - cfg->height);
	pmoled_node_range(node, "solomon,com-offset", &cfg->com_offset, 0, chip->rows - 1);

	cfg->width_mm = DIV_ROUND_CLOSEST(cfg->width * cfg->glass->pitch_um, 1000);
	cfg->height_mm = DIV_ROUND_CLOSEST(cfg->height * cfg->glass->pitch_um, 1000);
	pmoled_node_range(node, "width-mm", &cfg->width_mm, 1, U16_MAX);
	pmoled_node_range(node, "height-mm", &cfg->height_mm, 1, U16_MAX);
}

/* How the node wants the picture turned, from the module's upright */
static u32 pmoled_shape_wanted(struct pmoled_config *cfg, struct pmoled_node *node)
{
	static const u8 quarters[] = {
		0, PMOLED_GLASS_TRANSPOSE | PMOLED_GLASS_FLIP_X, PMOLED_GLASS_UPENDED,
		PMOLED_GLASS_PORTRAIT,
	};
	bool flip_x = pmoled_node_flag(node, "flip-horizontal");
	bool flip_y = pmoled_node_flag(node, "flip-vertical");
	u32 rotate = 0, rotation;

	pmoled_node_u32(node, "rotate", &rotate, &pmoled_rotations);
	rotation = pmoled_fbtft_rotation(cfg, node, rotate);
	pmoled_node_u32(node, "rotation", &rotation, &pmoled_rotations);

	/* As under ssd130x, this keeps the column addresses, unless something placed them. */
	if (!cfg->glass->ssd130x && pmoled_node_flag(node, "solomon,segment-no-remap")) {
		if (cfg->layout->cell_height > 1 && !pmoled_node_has(node, "solomon,col-offset") &&
		    !cfg->column && pmoled_shape_across(cfg) == cfg->glass &&
		    !(cfg->traits & PMOLED_GLASS_TRANSPOSE))
			cfg->mirror_x = true;
		else
			flip_x = true;
	}

	return quarters[rotation / 90] ^ (flip_x ? PMOLED_GLASS_FLIP_X : 0) ^
	       (flip_y ? PMOLED_GLASS_FLIP_Y : 0);
}

/**
 * pmoled_shape_orient - read the rotation and the flips, last of all
 * @cfg: the panel
 * @node: its node
 *
 * A quarter turn is a transposition and a mirror. The chip mirrors, where that is proven.
 */
void pmoled_shape_orient(struct pmoled_config *cfg, struct pmoled_node *node)
{
	bool flip_x, flip_y;

	pmoled_shape_turn(cfg, pmoled_shape_wanted(cfg, node));
	cfg->transpose = cfg->traits & PMOLED_GLASS_TRANSPOSE;
	flip_x = cfg->traits & PMOLED_GLASS_FLIP_X;
	flip_y = cfg->traits & PMOLED_GLASS_FLIP_Y;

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
