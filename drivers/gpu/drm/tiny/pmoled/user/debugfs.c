// SPDX-License-Identifier: GPL-2.0-only
/*
 * Totals, in debugfs
 */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "user/user.h"

static int pmoled_stats_show(struct seq_file *m, void *unused)
{
	struct pmoled_stats stats = pmoled_panel_stats(m->private);

	seq_printf(m, "frames: %lu\n", stats.frames);
	seq_printf(m, "bytes: %llu\n", stats.sent.bytes);
	seq_printf(m, "transfers: %llu\n", stats.sent.transfers);
	seq_printf(m, "transfer ns: %u\n", stats.transfer_ns);
	seq_printf(m, "repair passes: %lu\n", stats.passes);
	seq_printf(m, "repair bytes: %llu\n", stats.repeated.bytes);
	seq_printf(m, "repair transfers: %llu\n", stats.repeated.transfers);
	seq_printf(m, "errors: %lu\n", stats.errors);
	seq_printf(m, "recoveries: %lu\n", stats.recoveries);
	seq_printf(m, "buffer bytes: %zu\n", stats.memory);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(pmoled_stats);

static int pmoled_transfer_ns_get(void *panel, u64 *ns)
{
	*ns = pmoled_panel_stats(panel).fixed_ns;

	return 0;
}

static int pmoled_transfer_ns_set(void *panel, u64 ns)
{
	pmoled_panel_fix_price(panel, ns);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(pmoled_transfer_ns_fops, pmoled_transfer_ns_get, pmoled_transfer_ns_set,
			 "%llu\n");

void pmoled_debugfs_add(struct dentry *dir, struct pmoled_panel *panel)
{
	debugfs_create_file("stats", 0444, dir, panel, &pmoled_stats_fops);
	debugfs_create_file_unsafe("transfer_ns", 0600, dir, panel, &pmoled_transfer_ns_fops);
}
