// SPDX-License-Identifier: GPL-2.0-only
/*
 * Brightness, as a backlight device
 */

#include <linux/backlight.h>

#include "user/user.h"

static int pmoled_backlight_update_status(struct backlight_device *backlight)
{
	/*
	 * Not backlight_is_blank(): that also follows the blanking of other
	 * framebuffers, while this panel's own goes through the CRTC.
	 */
	pmoled_panel_set_light(bl_get_data(backlight), backlight->props.brightness,
			       backlight->props.power);

	return 0;
}

static const struct backlight_ops pmoled_backlight_ops = {
	.update_status = pmoled_backlight_update_status,
};

/**
 * devm_pmoled_backlight - register the backlight device, named as ssd130x names it
 * @dev: the panel
 *
 * Return: 0 or a negative error.
 */
int devm_pmoled_backlight(struct device *dev)
{
	struct pmoled_panel *panel = dev_to_panel(dev);
	const struct pmoled_config *cfg = &panel->cfg;
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = cfg->features & PMOLED_HAS_CURVE ? BACKLIGHT_SCALE_NON_LINEAR :
							    BACKLIGHT_SCALE_LINEAR,
		.brightness = cfg->controls.brightness,
		.max_brightness = pmoled_max_brightness(cfg->chip),
	};

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(dev), dev, panel,
							      &pmoled_backlight_ops, &props));
}
