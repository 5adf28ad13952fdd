// SPDX-License-Identifier: GPL-2.0-only
/*
 * Brightness, as a backlight device
 */

#include <linux/backlight.h>

#include "pmoled.h"

static int pmoled_backlight_update_status(struct backlight_device *backlight)
{
	struct pmoled_panel *panel = bl_get_data(backlight);

	/*
	 * Not backlight_is_blank(): that also follows the blanking of other
	 * framebuffers, while this panel's own goes through the CRTC.
	 */
	mutex_lock(&panel->lock);
	panel->controls.brightness = backlight->props.brightness;
	panel->controls.dark = backlight->props.power;
	panel->owed |= PMOLED_OWED_CONTROLS;
	mutex_unlock(&panel->lock);

	pmoled_panel_flush(panel);

	return 0;
}

static const struct backlight_ops pmoled_backlight_ops = {
	.update_status = pmoled_backlight_update_status,
};

/**
 * devm_pmoled_backlight - register the backlight device, named as ssd130x names it
 * @oled: the device
 *
 * Return: 0 or a negative error.
 */
int devm_pmoled_backlight(struct pmoled *oled)
{
	const struct pmoled_config *cfg = &oled->panel.cfg;
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = cfg->features & PMOLED_HAS_CURVE ? BACKLIGHT_SCALE_NON_LINEAR :
							    BACKLIGHT_SCALE_LINEAR,
		.brightness = cfg->controls.brightness,
		.max_brightness = pmoled_max_brightness(cfg->chip),
	};
	struct device *dev = oled->drm.dev;

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(dev), dev, &oled->panel,
							      &pmoled_backlight_ops, &props));
}
