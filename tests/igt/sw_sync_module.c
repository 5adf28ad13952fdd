// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes a module of the kernel's sw_sync.c. This stands in for sync_debug.c,
 * which needs a symbol that is not exported.
 */

#include <linux/debugfs.h>
#include <linux/module.h>

#include "sync_debug.h"

void sync_timeline_debug_add(struct sync_timeline *timeline)
{
}

void sync_timeline_debug_remove(struct sync_timeline *timeline)
{
}

static int __init sw_sync_init(void)
{
	struct dentry *dir = debugfs_create_dir("sync", NULL);

	return PTR_ERR_OR_ZERO(debugfs_create_file_unsafe("sw_sync", 0644, dir, NULL,
							  &sw_sync_debugfs_fops));
}
module_init(sw_sync_init);

MODULE_DESCRIPTION("Software fences, for IGT");
MODULE_LICENSE("GPL");
