// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tables of pulse widths, from a node or from a GAMMA_LUT
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_mode.h>

#include "chips/chip.h"

/**
 * pmoled_gamma_default - make an evenly rising table
 * @gamma: what the chip takes
 * @table: to be filled in
 * @builtin: the chip's own, which may start lower than the driver's
 */
void pmoled_gamma_default(const struct pmoled_gamma *gamma, u8 *table, bool builtin)
{
	unsigned int i, first = builtin && !gamma->builtin ? 0 : gamma->first;

	for (i = 0; i < gamma->count; i++)
		table[i] = max_t(u8, first + i * gamma->step, gamma->min);
}

/**
 * pmoled_gamma_check - see whether a chip can take a table, and refuse it if not
 * @gamma: what the chip takes
 * @widths: the table
 * @node: the panel's
 * @name: the property that it comes from
 *
 * Return: true if pmoled_gamma_take() may have it.
 */
bool pmoled_gamma_check(const struct pmoled_gamma *gamma, const u8 *widths,
			struct pmoled_node *node, const char *name)
{
	int i, least = U8_MAX, most = 0, last = -1;

	for (i = 0; i < gamma->count; last = widths[i++]) {
		least = min(least, widths[i] - last);
		most = max(most, widths[i] - last);
	}

	if (least < 1)
		pmoled_node_refuse(node, name, "each width must be above the one before");
	else if (widths[0] < gamma->min || last > gamma->max)
		pmoled_node_refuse(node, name, "each width must be %u to %u", gamma->min,
				   gamma->max);
	else if (gamma->max_step && most > gamma->max_step)
		pmoled_node_refuse(node, name,
				   "the first width must be below %u, and each further one at most that much wider",
				   gamma->max_step);
	else if (last < gamma->min_white)
		pmoled_node_refuse(node, name, "the last width must be at least %u",
				   gamma->min_white);
	else
		return true;

	return false;
}

/* Move rising widths as far apart as the chip wants, up to @white. Returns the largest move. */
static unsigned int pmoled_gamma_spread(const struct pmoled_gamma *gamma, u8 *table,
					unsigned int white)
{
	unsigned int step = gamma->min_step ?: 1, rise = gamma->max_step ?: 256;
	unsigned int i, width, least = gamma->min, most = rise - 1, moved = 0;

	for (i = 0; i < gamma->count; i++) {
		width = table[i];
		table[i] = clamp(width, least, min(most, white - step * (gamma->count - 1 - i)));
		moved = max_t(unsigned int, moved, abs((int)width - table[i]));
		least = table[i] + step;
		most = table[i] + rise;
	}

	return moved;
}

/**
 * pmoled_gamma_take - start with a table that has been checked
 * @gamma: what the chip takes
 * @table: to be filled in
 * @widths: the table as it was given
 * @dev: the panel
 * @name: the property that it comes from
 */
void pmoled_gamma_take(const struct pmoled_gamma *gamma, u8 *table, const u8 *widths,
		       struct device *dev, const char *name)
{
	memcpy(table, widths, gamma->count);
	if (pmoled_gamma_spread(gamma, table, gamma->max))
		dev_warn(dev, "%s: moving the widths %u apart, as the datasheet wants\n", name,
			 gamma->min_step);
}

/**
 * pmoled_gamma_read - start with the node's table, if it has one
 * @gamma: what the chip takes
 * @table: the default, and the result
 * @node: the panel's
 */
void pmoled_gamma_read(const struct pmoled_gamma *gamma, u8 *table, struct pmoled_node *node)
{
	static const char name[] = "solomon,gray-table";
	u8 widths[PMOLED_MAX_BYTES];

	if (pmoled_node_bytes(node, name, widths, gamma->count, gamma->min, gamma->max) &&
	    pmoled_gamma_check(gamma, widths, node, name))
		pmoled_gamma_take(gamma, table, widths, node->dev, name);
}

static unsigned int pmoled_gamma_luma(const struct drm_color_lut *entry)
{
	return pmoled_luma(entry->red, entry->green, entry->blue);
}

/* Make the luma @full a pulse of @white. Returns how far the table is from @lut, at its worst. */
static unsigned int pmoled_gamma_scale(const struct pmoled_gamma *gamma, u8 *table,
				       const struct drm_color_lut *lut, unsigned int full,
				       unsigned int white)
{
	unsigned int i, stride = gamma->levels / gamma->count;

	for (i = 0; i < gamma->count; i++)
		table[i] = DIV_ROUND_CLOSEST(pmoled_gamma_luma(&lut[1 + i * stride]) * white, full);

	return pmoled_gamma_spread(gamma, table, white);
}

/**
 * pmoled_gamma_from_lut - make a legal table from a GAMMA_LUT
 * @gamma: what the chip takes
 * @table: to be filled in
 * @lut: an entry for each level; the first is always shown as black
 * @white: the pulse width that full scale stands for, the last of some legal table
 *
 * The chips want widths that rise strictly, so equal ones are moved apart. Where a
 * chip limits the rise, or how dim white may be, the table stops at that. One that
 * wants larger rises has no room for a curve below its usual white, and gets its widest.
 *
 * Return: 0, or -EINVAL if @lut falls anywhere.
 */
int pmoled_gamma_from_lut(const struct pmoled_gamma *gamma, u8 *table,
			  const struct drm_color_lut *lut, unsigned int white)
{
	unsigned int i, last = pmoled_gamma_luma(&lut[gamma->levels - 1]);

	for (i = 1; i < gamma->levels; i++)
		if (pmoled_gamma_luma(&lut[i]) < pmoled_gamma_luma(&lut[i - 1]))
			return -EINVAL;

	/* Only for a curve that ends in the top level, so that one which dims never brightens */
	if (gamma->min_step && last >= U16_MAX - U16_MAX / gamma->levels &&
	    pmoled_gamma_scale(gamma, table, lut, last, white) > gamma->min_step)
		white = gamma->max;

	pmoled_gamma_scale(gamma, table, lut, U16_MAX, white);
	table[gamma->count - 1] = max(table[gamma->count - 1], gamma->min_white);

	return 0;
}

/**
 * pmoled_gamma_to_lut - find an entry of the GAMMA_LUT that stands for a table
 * @gamma: what the chip takes
 * @table: its widths
 * @level: which entry
 *
 * Return: that entry.
 */
u16 pmoled_gamma_to_lut(const struct pmoled_gamma *gamma, const u8 *table, unsigned int level)
{
	unsigned int stride = gamma->levels / gamma->count;

	if (!level)
		return 0;

	/* A level that has no width of its own is half way between its neighbours. */
	return (table[(level - 1) / stride] + table[(level + stride - 2) / stride]) * 0xffffU /
	       (2 * table[gamma->count - 1]);
}
