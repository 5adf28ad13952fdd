// SPDX-License-Identifier: GPL-2.0-only
/*
 * All versions: a platform device that outlives its overlay
 *
 * An open DRM file keeps its parent device, and a platform device keeps its node
 * to the end. But an overlay frees its nodes as soon as their devices are
 * removed. Let go of the node at that point, as the I2C and SPI cores do.
 */

#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_managed.h>

#include "compat/drm.h"

struct pmoled_removal {
	struct notifier_block block;
	struct device *dev;
};

static int pmoled_removal_notify(struct notifier_block *block, unsigned long action, void *dev)
{
	struct pmoled_removal *removal = container_of(block, struct pmoled_removal, block);
	struct device_node *node = dev_of_node(dev);

	if (action != BUS_NOTIFY_REMOVED_DEVICE || dev != removal->dev)
		return NOTIFY_DONE;

	device_set_node(dev, NULL);
	of_node_put(node);

	return NOTIFY_OK;
}

static void pmoled_removal_release(struct drm_device *drm, void *block)
{
	bus_unregister_notifier(&platform_bus_type, block);
}

/**
 * pmoled_compat_release_node - have the parent device let go of its node when it is removed
 * @drm: the device that may keep its parent
 *
 * Return: 0 or a negative error.
 */
int pmoled_compat_release_node(struct drm_device *drm)
{
	struct device_node *node = dev_of_node(drm->dev);
	struct pmoled_removal *removal;

	if (!dev_is_platform(drm->dev) || !node || !of_node_check_flag(node, OF_OVERLAY))
		return 0;

	removal = drmm_kzalloc(drm, sizeof(*removal), GFP_KERNEL);
	if (!removal)
		return -ENOMEM;

	removal->dev = drm->dev;
	removal->block.notifier_call = pmoled_removal_notify;

	return bus_register_notifier(&platform_bus_type, &removal->block) ?:
	       drmm_add_action_or_reset(drm, pmoled_removal_release, &removal->block);
}
