// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tables of pulse widths, from a node or from a GAMMA_LUT
 */

#include <linux/errno.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include <drm/drm_mode.h>

#include "chips/chip.h"

/**
 * pmoled_gamma_read - find the table to start with
 * @gamma: what the chip takes
 * @table: to be filled in
 * @node: the panel's
 */
void pmoled_gamma_read(const struct pmoled_gamma *gamma, u8 *table, struct pmoled_node *node)
{
	static const char name[] = "solomon,gray-table";
	unsigned int i;

	for (i = 0; i < gamma->count; i++)
		table[i] = gamma->first + i * gamma->step;

	pmoled_node_bytes(node, name, table, gamma->count, 0, gamma->max);
	for (i = 1; i < gamma->count; i++)
		if (table[i] <= table[i - 1])
			pmoled_node_refuse(node, name, "each width must be above the one before");
}

static unsigned int pmoled_gamma_luma(const struct drm_color_lut *entry)
{
	return pmoled_luma(entry->red, entry->green, entry->blue);
}

/**
 * pmoled_gamma_from_lut - make a legal table from a GAMMA_LUT
 * @gamma: what the chip takes
 * @table: to be filled in
 * @lut: an entry for each level; the first is always shown as black
 * @white: the pulse width that full scale stands for, the last of some legal table
 *
 * The chips want widths that rise strictly, so equal ones are moved apart.
 *
 * Return: 0, or -EINVAL if @lut falls anywhere.
 */
int pmoled_gamma_from_lut(const struct pmoled_gamma *gamma, u8 *table,
			  const struct drm_color_lut *lut, unsigned int white)
{
	unsigned int i, width, least = 0;

	for (i = 1; i < gamma->levels; i++)
		if (pmoled_gamma_luma(&lut[i]) < pmoled_gamma_luma(&lut[i - 1]))
			return -EINVAL;

	for (i = 0; i < gamma->count; i++) {
		width = DIV_ROUND_CLOSEST(pmoled_gamma_luma(&lut[1 + i]) * white, 0xffffU);
		table[i] = clamp(width, least, white - (gamma->count - 1 - i));
		least = table[i] + 1;
	}

	return 0;
}
