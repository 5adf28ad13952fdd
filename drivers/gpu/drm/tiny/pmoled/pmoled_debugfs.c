// SPDX-License-Identifier: GPL-2.0-only
/*
 * Totals, in debugfs
 */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <drm/drm_file.h>

#include "pmoled.h"

static int pmoled_stats_show(struct seq_file *m, void *unused)
{
	const struct pmoled_panel *panel = m->private;
	const struct pmoled_sender *sender = &panel->sender;

	/* Without waiting for the bus, so a total may be a transfer behind. */
	seq_printf(m, "frames: %lu\n", sender->frames);
	seq_printf(m, "bytes: %llu\n", sender->bus.sent.bytes);
	seq_printf(m, "transfers: %llu\n", sender->bus.sent.transfers);
	seq_printf(m, "repair passes: %lu\n", panel->repair.passes);
	seq_printf(m, "repair bytes: %llu\n", panel->repair.bytes);
	seq_printf(m, "repair transfers: %llu\n", panel->repair.transfers);
	seq_printf(m, "errors: %lu\n", panel->stats.errors);
	seq_printf(m, "recoveries: %lu\n", panel->stats.recoveries);
	seq_printf(m, "buffer bytes: %zu\n",
		   sizeof(*panel) + pmoled_plan_size(&sender->planner) + sender->bus.size);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(pmoled_stats);

void pmoled_debugfs_init(struct drm_minor *minor)
{
	debugfs_create_file("stats", 0444, minor->debugfs_root, &to_pmoled(minor->dev)->panel,
			    &pmoled_stats_fops);
}
