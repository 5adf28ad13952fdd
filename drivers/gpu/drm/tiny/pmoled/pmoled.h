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
 * struct pmoled_orbit - moving the picture round, against burn-in
 * @work: takes a step; only it touches @step
 * @interval_s: from one step to the next, or 0 for none
 * @pixels: how far the picture goes from its place
 * @step: how many it has taken
 */
struct pmoled_orbit {
	struct delayed_work work;
	u32 interval_s;
	u32 pixels;
	unsigned int step;
};

/**
 * struct pmoled - one panel's device
 * @drm: the DRM device
 * @kms: its display pipe
 * @panel: the owner of the chip
 * @orbit: of its picture
 */
struct pmoled {
	struct drm_device drm;
	struct pmoled_kms kms;
	struct pmoled_panel panel;
	struct pmoled_orbit orbit;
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
struct pmoled *devm_pmoled_alloc(struct device *dev, enum pmoled_bus_type bus, const char *name);
int devm_pmoled_register(struct pmoled *oled, const struct pmoled_link *link);
void pmoled_shutdown(struct device *dev);

extern const struct dev_pm_ops pmoled_pm_ops;
extern const struct attribute_group *pmoled_groups[];

/* Within the top folder */
extern const struct attribute_group pmoled_status_group, pmoled_orbit_group;

int pmoled_config_read(struct pmoled_config *cfg, struct device *dev, enum pmoled_bus_type bus,
		       const char *name);
void pmoled_legacy_glass(struct pmoled_config *cfg, struct device *dev, const char *name);
void pmoled_legacy_size(struct pmoled_config *cfg, struct pmoled_node *node);
void pmoled_legacy_wiring(struct pmoled_config *cfg, struct pmoled_node *node);
u32 pmoled_legacy_rotation(const struct pmoled_config *cfg, struct pmoled_node *node);
int devm_pmoled_orbit(struct pmoled *oled);
int devm_pmoled_backlight(struct pmoled *oled);
void pmoled_debugfs_init(struct drm_minor *minor);

#endif
