// SPDX-License-Identifier: GPL-2.0-only
/*
 * What is wanted of a panel
 *
 * Callers change that, and ask the work items to make it so. They wait for the
 * bus only while it makes progress, so one that hangs holds nobody up.
 */

#include <linux/jiffies.h>

#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "panel/panel.h"

/* How often a caller that waits looks at the bus */
#define WATCH_MS	10

static bool pmoled_panel_has_served(struct pmoled_panel *panel, unsigned int ticket)
{
	/* Pairs with the end of the work item. */
	return (int)(smp_load_acquire(&panel->served) - ticket) >= 0 || READ_ONCE(panel->lost) ||
	       READ_ONCE(panel->hung);
}

/**
 * pmoled_panel_kick - start to send what has been drawn or changed
 * @panel: the panel
 *
 * Return: what &pmoled_panel.served reaches when that is done.
 */
unsigned int pmoled_panel_kick(struct pmoled_panel *panel)
{
	unsigned int ticket;

	mutex_lock(&panel->lock);
	if (!panel->asleep) {
		panel->asked++;
		queue_work(panel->queue, &panel->send_work);
	}
	ticket = panel->asked;
	mutex_unlock(&panel->lock);

	return ticket;
}

/**
 * pmoled_panel_flush - send what has been drawn or changed, and wait for that
 * @panel: the panel
 *
 * If the panel is off or lost, or its bus hangs, the change is kept and sent later.
 */
void pmoled_panel_flush(struct pmoled_panel *panel)
{
	unsigned int ticket = pmoled_panel_kick(panel);
	bool late = false, was_late;

	/* A transfer must be seen late twice: after any stall of the CPU, one is. */
	while (!wait_event_timeout(panel->progress, pmoled_panel_has_served(panel, ticket),
				   msecs_to_jiffies(WATCH_MS))) {
		was_late = late;
		late = pmoled_bus_is_late(&panel->sender.bus);
		if (late && was_late)
			WRITE_ONCE(panel->hung, true);
	}
}

/**
 * pmoled_panel_draw - change the wanted picture, without touching the bus
 * @panel: the panel
 * @src: the client's picture, or NULL for black
 * @damage: the part of @src that changed
 */
void pmoled_panel_draw(struct pmoled_panel *panel, const struct pmoled_source *src,
		       const struct drm_rect *damage)
{
	struct pmoled_ram *ram = &panel->sender.planner.ram;

	mutex_lock(&panel->lock);

	if (src)
		pmoled_convert(&panel->image, src, damage, true);
	else
		memset(ram->wanted, 0, pmoled_ram_wanted_size(ram));

	panel->drawn = true;
	panel->idle.touched |= current_work() != panel->idle.shifter;

	mutex_unlock(&panel->lock);
}

/**
 * pmoled_panel_shift - move whatever is drawn from now on
 * @panel: the panel
 * @x: pixels to the client's right
 * @y: pixels down
 * @must: even if nothing is lit, or a new frame would stop the chip's own scroll
 *
 * Return: whether that is a change, so that all of the picture must be drawn again.
 */
bool pmoled_panel_shift(struct pmoled_panel *panel, int x, int y, bool must)
{
	struct pmoled_image *image = &panel->image;
	bool moves;

	mutex_lock(&panel->lock);
	moves = (x != image->shift_x || y != image->shift_y) &&
		(must || (panel->enabled && !panel->idle.dark && !panel->controls.scroll.frames));
	if (moves) {
		image->shift_x = x;
		image->shift_y = y;
	}
	mutex_unlock(&panel->lock);

	return moves;
}

/* Full scale is the node's widest pulse, so that a LUT never slows the refresh. */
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
	mutex_lock(&panel->lock);
	pmoled_panel_gamma(&panel->cfg, panel->controls.gray, lut);
	panel->owed |= PMOLED_OWED_CONTROLS;
	mutex_unlock(&panel->lock);
}

/**
 * pmoled_panel_enable - have the next flush power up, with black unless something is drawn
 * @panel: the panel
 */
void pmoled_panel_enable(struct pmoled_panel *panel)
{
	pmoled_panel_draw(panel, NULL, NULL);

	mutex_lock(&panel->lock);
	WRITE_ONCE(panel->enabled, !panel->asleep);
	panel->owed |= PMOLED_OWED_RESTART | PMOLED_OWED_STATE;
	mutex_unlock(&panel->lock);
}

/**
 * pmoled_panel_disable - power down, and wait for that as pmoled_panel_flush() does
 * @panel: the panel
 */
void pmoled_panel_disable(struct pmoled_panel *panel)
{
	mutex_lock(&panel->lock);
	WRITE_ONCE(panel->enabled, false);
	mutex_unlock(&panel->lock);

	pmoled_panel_flush(panel);
}

/**
 * pmoled_panel_suspend - power down, however long that takes, and leave the bus alone
 * @panel: the panel
 */
void pmoled_panel_suspend(struct pmoled_panel *panel)
{
	mutex_lock(&panel->lock);
	WRITE_ONCE(panel->enabled, false);
	panel->asleep = true;
	queue_work(panel->queue, &panel->send_work);
	mutex_unlock(&panel->lock);

	flush_work(&panel->send_work);
	cancel_delayed_work_sync(&panel->retry_work);
	cancel_delayed_work_sync(&panel->repair_work);
	cancel_delayed_work_sync(&panel->idle.work);

	/* With the work items idle, this thread is the owner. There is no later time to repeat. */
	pmoled_update_off(&panel->sender);
}

/**
 * pmoled_panel_resume - undo pmoled_panel_suspend(), leaving the panel off
 * @panel: the panel
 */
void pmoled_panel_resume(struct pmoled_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->asleep = false;
	if (panel->sender.owed & PMOLED_OWED_OFF)
		queue_delayed_work(panel->queue, &panel->retry_work, 0);
	mutex_unlock(&panel->lock);
}

/**
 * pmoled_panel_init - allocate all that the panel will ever need
 * @panel: with its config read and its power claimed
 * @drm: the device that it is part of
 * @link: the host
 *
 * Return: 0 or a negative error. Call pmoled_panel_suspend() before unbinding.
 */
int pmoled_panel_init(struct pmoled_panel *panel, struct drm_device *drm,
		      const struct pmoled_link *link)
{
	const struct pmoled_ram *ram = &panel->sender.planner.ram;
	const struct pmoled_config *cfg = &panel->cfg;
	int ret;

	mutex_init(&panel->lock);
	init_waitqueue_head(&panel->progress);
	panel->controls = cfg->controls;

	ret = pmoled_sender_init(&panel->sender, drm, cfg, link);
	if (ret)
		return ret;

	panel->image = (struct pmoled_image){
		.bytes = ram->wanted + (cfg->column - panel->sender.first_column) * ram->cell_size,
		.pitch = ram->pitch,
		.width = cfg->width,
		.height = cfg->height,
		.layout = cfg->layout,
		.transpose = cfg->transpose,
		.mirror_x = cfg->soft_mirror_x,
		.mirror_y = cfg->soft_mirror_y,
		.tone = cfg->tone,
		.scratch = drmm_kmalloc(drm, pmoled_scratch_size(cfg->layout), GFP_KERNEL),
	};
	if (!panel->image.scratch)
		return -ENOMEM;

	return pmoled_work_init(panel, drm->dev);
}
