/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * DRM driver for small passive-matrix OLED panels
 */

#ifndef PMOLED_H
#define PMOLED_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/notifier.h>
#include <linux/pm.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "pmoled_panel.h"

struct attribute_group;
struct drm_minor;

/**
 * struct pmoled_vblank - a stand-in for the frame signal that no module brings out
 * @timer: ticks while somebody waits
 * @period_ns: from one tick to the next
 * @enabled: @timer should keep going
 * @last_flip: the count at which the last flip completed
 */
struct pmoled_vblank {
	struct hrtimer timer;
	u32 period_ns;
	bool enabled;
	u64 last_flip;
};

/**
 * struct pmoled - one panel's device
 * @drm: the DRM device
 * @mode: its only mode
 * @plane: its only plane
 * @crtc: its only CRTC
 * @encoder: its only encoder
 * @connector: its only connector
 * @vblank: paces flips
 * @console_damage: the commit under way is damage from fbdev
 * @removal: hears of the parent device being removed
 * @panel: the owner of the chip
 */
struct pmoled {
	struct drm_device drm;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct pmoled_vblank vblank;
	bool console_damage;
	struct notifier_block removal;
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

/**
 * typedef pmoled_transfer_fn - make one transfer
 * @context: the bus driver's
 * @reg: one of PMOLED_REG_*
 * @bytes: fit for DMA
 * @len: from 1 to &pmoled_link.max_length
 *
 * Return: 0 or a negative error.
 */
typedef int pmoled_transfer_fn(void *context, u8 reg, const u8 *bytes, size_t len);

/* For the bus drivers */
struct pmoled *devm_pmoled_alloc(struct device *dev, enum pmoled_bus_type bus);
struct gpio_desc *devm_pmoled_pin(struct device *dev, const char *name, bool active_low);
int devm_pmoled_register(struct pmoled *oled, const struct pmoled_link *link,
			 pmoled_transfer_fn *transfer, void *context);
void pmoled_shutdown(struct device *dev);

extern const struct dev_pm_ops pmoled_pm_ops;
extern const struct attribute_group *pmoled_groups[];

/* Within the core */
extern const struct attribute_group pmoled_status_group;

struct regmap *devm_pmoled_regmap(struct device *dev, pmoled_transfer_fn *transfer, void *context);

int pmoled_kms_init(struct pmoled *oled);
int pmoled_kms_redraw(struct pmoled *oled);

int pmoled_vblank_init(struct pmoled *oled);
int pmoled_vblank_enable(struct drm_crtc *crtc);
void pmoled_vblank_disable(struct drm_crtc *crtc);
u32 pmoled_vblank_counter(struct drm_crtc *crtc);
bool pmoled_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void pmoled_vblank_complete(struct drm_crtc *crtc, bool paced);

int devm_pmoled_backlight(struct pmoled *oled);
void pmoled_debugfs_init(struct drm_minor *minor);

#endif
