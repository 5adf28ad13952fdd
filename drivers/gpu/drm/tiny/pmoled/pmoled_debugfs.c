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
	seq_printf(m, "transfer ns: %u\n", pmoled_bus_transfer_ns(&sender->bus));
	seq_printf(m, "repair passes: %lu\n", panel->repair.passes);
	seq_printf(m, "repair bytes: %llu\n", panel->repair.bytes);
	seq_printf(m, "repair transfers: %llu\n", panel->repair.transfers);
	seq_printf(m, "errors: %lu\n", panel->stats.errors);
	seq_printf(m, "recoveries: %lu\n", panel->stats.recoveries);
	seq_printf(m, "buffer bytes: %zu\n",
		   sizeof(*panel) + pmoled_plan_size(&sender->planner) + sender->bus.size +
		   pmoled_scratch_size(panel->cfg.layout));

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(pmoled_stats);

void pmoled_debugfs_init(struct drm_minor *minor)
{
	struct pmoled_panel *panel = &to_pmoled(minor->dev)->panel;

	debugfs_create_file("stats", 0444, minor->debugfs_root, panel, &pmoled_stats_fops);
	debugfs_create_u32("transfer_ns", 0600, minor->debugfs_root,
			   &panel->sender.bus.timing.fixed_ns);
}
