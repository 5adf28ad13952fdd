/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * DRM driver for small passive-matrix OLED panels
 */

#ifndef PMOLED_H
#define PMOLED_H

#include <linux/device.h>
#include <linux/pm.h>

#include <drm/drm_device.h>

#include "kms/kms.h"
#include "panel/panel.h"

struct attribute_group;
struct drm_minor;

/**
 * struct pmoled - one panel's device
 * @drm: the DRM device
 * @kms: its display pipe
 * @panel: the owner of the chip
 */
struct pmoled {
	struct drm_device drm;
	struct pmoled_kms kms;
	struct pmoled_panel panel;
};

static inline struct pmoled *to_pmoled(struct drm_device *drm)
{
	return container_of(drm, struct pmoled, drm);
}

static inline struct pmoled_panel *dev_to_panel(struct device *dev)
{
	struct pmoled *oled = dev_get_drvdata(dev);

	return &oled->panel;
}

/* For the bus drivers */
struct pmoled *devm_pmoled_alloc(struct device *dev, enum pmoled_bus_type bus);
int devm_pmoled_register(struct pmoled *oled, const struct pmoled_link *link);
void pmoled_shutdown(struct device *dev);

extern const struct dev_pm_ops pmoled_pm_ops;
extern const struct attribute_group *pmoled_groups[];

/* Within the top folder */
extern const struct attribute_group pmoled_status_group;

int pmoled_config_read(struct pmoled_config *cfg, struct device *dev, enum pmoled_bus_type bus);
int devm_pmoled_backlight(struct pmoled *oled);
void pmoled_debugfs_init(struct drm_minor *minor);

#endif
