// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM driver for small passive-matrix OLED panels: the life of a device
 */

#include <linux/device.h>
#include <linux/module.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>

#include "pmoled.h"
#include "node/node.h"
#include "compat/drm.h"

static struct pmoled *dev_to_pmoled(struct device *dev)
{
	return container_of(dev_to_user(dev), struct pmoled, user);
}

static void pmoled_debugfs_init(struct drm_minor *minor)
{
	pmoled_debugfs_add(minor->debugfs_root, dev_to_panel(minor->dev->dev));
}

DEFINE_DRM_GEM_FOPS(pmoled_fops);

static const struct drm_driver pmoled_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.name = "pmoled",
	.desc = "Passive-matrix OLED panels",
	.major = 1,
	.minor = 3,
	.fops = &pmoled_fops,
	.debugfs_init = pmoled_debugfs_init,
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
};

/**
 * pmoled_check - read a node as a probe would, and claim nothing
 * @dev: any device that has the node
 * @bus: how the panel would be wired
 *
 * Return: 0, or an error that has been reported.
 */
int pmoled_check(struct device *dev, enum pmoled_bus_type bus)
{
	struct pmoled_config cfg = {};

	return pmoled_config_read(&cfg, dev, bus, NULL);
}
EXPORT_SYMBOL_GPL(pmoled_check);

/**
 * devm_pmoled_alloc - first half of a probe: read the node and claim its power
 * @dev: the panel
 * @bus: how it is wired
 * @name: its model, for a device that has no node; or NULL
 *
 * The chip is left in reset, so the bus driver can go on to claim its pins.
 *
 * Return: the device, or an error pointer that has been reported.
 */
struct pmoled *devm_pmoled_alloc(struct device *dev, enum pmoled_bus_type bus, const char *name)
{
	struct pmoled *oled = devm_drm_dev_alloc(dev, &pmoled_driver, struct pmoled, drm);
	struct pmoled_config cfg = {};
	int ret;

	if (IS_ERR(oled))
		return oled;

	ret = pmoled_config_read(&cfg, dev, bus, name) ?:
	      devm_pmoled_panel_claim(&oled->panel, dev, &cfg);

	return ret ? ERR_PTR(ret) : oled;
}
EXPORT_SYMBOL_GPL(devm_pmoled_alloc);

static void pmoled_unregister(void *data)
{
	struct pmoled *oled = data;

	drm_dev_unplug(&oled->drm);
	drm_atomic_helper_shutdown(&oled->drm);
	pmoled_panel_suspend(&oled->panel);
}

/**
 * devm_pmoled_register - second half of a probe: show the device to the world
 * @oled: from devm_pmoled_alloc()
 * @link: the host
 *
 * This must be the last step. Unbinding undoes it first, and so needs no
 * remove hook. A panel that does not answer is no error: it may be plugged in later.
 *
 * Return: 0 or a negative error.
 */
int devm_pmoled_register(struct pmoled *oled, const struct pmoled_link *link)
{
	const struct pmoled_config *cfg = &oled->panel.cfg;
	struct drm_device *drm = &oled->drm;
	struct device *dev = drm->dev;
	int ret;

	oled->user.kms = &oled->kms;
	oled->user.panel = &oled->panel;
	dev_set_drvdata(dev, &oled->user);

	ret = pmoled_panel_init(&oled->panel, drm, link) ?:
	      pmoled_kms_init(&oled->kms, drm, &oled->panel) ?:
	      pmoled_compat_release_node(drm) ?:
	      pmoled_compat_imports_init(drm) ?:
	      devm_pmoled_label(dev) ?:
	      devm_pmoled_backlight(dev) ?:
	      pmoled_compat_dev_register(drm);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, pmoled_unregister, oled) ?: devm_pmoled_orbit(dev);
	if (ret)
		return ret;

	dev_info(dev, "%s %ux%u on %s\n", cfg->chip->name, cfg->width, cfg->height,
		 pmoled_bus_name(cfg->bus));

	pmoled_kms_start_fbdev(&oled->kms);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_pmoled_register);

/**
 * pmoled_shutdown - go dark for power-off or reboot, whatever the console does next
 * @dev: the panel
 */
void pmoled_shutdown(struct device *dev)
{
	pmoled_panel_suspend(dev_to_panel(dev));
}
EXPORT_SYMBOL_GPL(pmoled_shutdown);

static int pmoled_suspend(struct device *dev)
{
	struct pmoled *oled = dev_to_pmoled(dev);
	int ret = drm_mode_config_helper_suspend(&oled->drm);

	if (!ret)
		pmoled_panel_suspend(&oled->panel);

	return ret;
}

static int pmoled_resume(struct device *dev)
{
	struct pmoled *oled = dev_to_pmoled(dev);

	pmoled_panel_resume(&oled->panel);

	return drm_mode_config_helper_resume(&oled->drm);
}

const struct dev_pm_ops pmoled_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(pmoled_suspend, pmoled_resume)
};
EXPORT_SYMBOL_GPL(pmoled_pm_ops);

MODULE_DESCRIPTION("DRM driver for small passive-matrix OLED panels");
MODULE_LICENSE("GPL");
