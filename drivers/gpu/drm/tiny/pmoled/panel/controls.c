// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controls that are wanted of a panel
 */

#include <linux/capability.h>
#include <linux/string.h>

#include "panel/panel.h"

/**
 * pmoled_panel_set_light - follow the backlight device, and wait as pmoled_panel_flush() does
 * @panel: the panel
 * @brightness: its level
 * @dark: it is powered down
 *
 * The backlight core repeats these when any screen is blanked, which must not end an idle time.
 */
void pmoled_panel_set_light(struct pmoled_panel *panel, u8 brightness, bool dark)
{
	struct pmoled_controls *ctl = &panel->controls;

	mutex_lock(&panel->lock);
	panel->idle.touched |= ctl->brightness != brightness || ctl->dark != dark;
	ctl->brightness = brightness;
	ctl->dark = dark;
	mutex_unlock(&panel->lock);

	pmoled_panel_flush(panel);
}

/**
 * pmoled_panel_show_control - print a control
 * @panel: the panel
 * @control: which
 * @buf: a page
 *
 * Return: the length of the text.
 */
int pmoled_panel_show_control(struct pmoled_panel *panel, const struct pmoled_control *control,
			      char *buf)
{
	int len;

	mutex_lock(&panel->lock);
	len = control->show(&panel->controls, control->offset, buf);
	mutex_unlock(&panel->lock);

	return len;
}

/**
 * pmoled_panel_set_control - change a control, and wait as pmoled_panel_flush() does
 * @panel: the panel
 * @control: which
 * @text: its value
 *
 * A drive value that may harm the glass is only for the administrator to choose.
 *
 * Return: 0, or -EINVAL or -EPERM with nothing changed.
 */
int pmoled_panel_set_control(struct pmoled_panel *panel, const struct pmoled_control *control,
			     const char *text)
{
	struct pmoled_controls controls;
	int ret;

	mutex_lock(&panel->lock);
	controls = panel->controls;
	ret = control->parse(&controls, control->offset, &panel->cfg, text);
	if (!ret && !pmoled_controls_are_listed(&panel->controls, &controls, &panel->cfg) &&
	    !capable(CAP_SYS_ADMIN))
		ret = -EPERM;
	if (!ret) {
		panel->controls = controls;
		panel->idle.touched = true;
		if (control->restarts)
			panel->owed |= PMOLED_OWED_SCROLL;
	}
	mutex_unlock(&panel->lock);

	if (!ret)
		pmoled_panel_flush(panel);

	return ret;
}

/* Full scale is the node's widest pulse, so that a LUT need not slow the refresh. */
static int pmoled_panel_gamma(const struct pmoled_config *cfg, u8 *table,
			      const struct drm_color_lut *lut)
{
	if (lut)
		return pmoled_gamma_from_lut(&cfg->chip->gamma, table, lut,
					     pmoled_config_white(cfg));

	memcpy(table, cfg->controls.gray, sizeof(cfg->controls.gray));

	return 0;
}

/**
 * pmoled_panel_check_gamma - see whether the chip can follow a GAMMA_LUT
 * @panel: the panel
 * @lut: an entry for each of the chip's levels
 *
 * Return: 0 or -EINVAL.
 */
int pmoled_panel_check_gamma(const struct pmoled_panel *panel, const struct drm_color_lut *lut)
{
	u8 table[PMOLED_MAX_GAMMA];

	return pmoled_panel_gamma(&panel->cfg, table, lut);
}

/**
 * pmoled_panel_set_gamma - have the next flush change the table of pulse widths
 * @panel: the panel
 * @lut: one that has been checked, or NULL for the node's table
 */
void pmoled_panel_set_gamma(struct pmoled_panel *panel, const struct drm_color_lut *lut)
{
	unsigned int count = panel->cfg.chip->gamma.count;
	u8 table[PMOLED_MAX_GAMMA];

	pmoled_panel_gamma(&panel->cfg, table, lut);

	mutex_lock(&panel->lock);
	panel->idle.touched |= !!memcmp(panel->controls.gray, table, count);
	memcpy(panel->controls.gray, table, count);
	mutex_unlock(&panel->lock);
}
