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

	pmoled_node_bytes(node, name, table, gamma->count, gamma->min, gamma->max);
	for (i = 0; i < gamma->count; i++) {
		int rise = table[i] - (i ? table[i - 1] : -1);

		if (rise < 1)
			pmoled_node_refuse(node, name, "each width must be above the one before");
		if (gamma->max_step && rise > gamma->max_step)
			pmoled_node_refuse(node, name,
					   "the first width must be below %u, and each further one at most that much wider",
					   gamma->max_step);
	}

	if (table[gamma->count - 1] < gamma->min_white)
		pmoled_node_refuse(node, name, "the last width must be at least %u",
				   gamma->min_white);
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
 * The chips want widths that rise strictly, so equal ones are moved apart. Where a
 * chip limits the rise, or how dim white may be, the table stops at that.
 *
 * Return: 0, or -EINVAL if @lut falls anywhere.
 */
int pmoled_gamma_from_lut(const struct pmoled_gamma *gamma, u8 *table,
			  const struct drm_color_lut *lut, unsigned int white)
{
	unsigned int stride = gamma->levels / gamma->count, rise = gamma->max_step ?: 256;
	unsigned int i, width, least = gamma->min, most = rise - 1;

	for (i = 1; i < gamma->levels; i++)
		if (pmoled_gamma_luma(&lut[i]) < pmoled_gamma_luma(&lut[i - 1]))
			return -EINVAL;

	for (i = 0; i < gamma->count; i++) {
		width = DIV_ROUND_CLOSEST(pmoled_gamma_luma(&lut[1 + i * stride]) * white, 0xffffU);
		table[i] = clamp(width, least, min(most, white - (gamma->count - 1 - i)));
		least = table[i] + 1;
		most = table[i] + rise;
	}
	table[i - 1] = max(table[i - 1], gamma->min_white);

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
