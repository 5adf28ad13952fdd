// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's life, and waiting for it
 *
 * Callers change what is wanted, and ask the work items to make it so. They wait
 * for the bus only while it makes progress, so one that hangs holds nobody up.
 */

#include <linux/jiffies.h>
#include <linux/string.h>

#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "panel/panel.h"

/* How often a caller that waits looks at the bus */
#define WATCH_MS	10

static bool pmoled_panel_has_served(struct pmoled_panel *panel, unsigned int ticket)
{
	/* Pairs with the end of the work item. */
	unsigned int served = smp_load_acquire(&panel->served);

	return (int)(served - ticket) >= 0 || READ_ONCE(panel->lost) ||
	       READ_ONCE(panel->hung) == served + 1;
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
		/* This is read first, so that a verdict on work that has just ended is void. */
		unsigned int serving = smp_load_acquire(&panel->served) + 1;

		was_late = late;
		late = pmoled_bus_is_late(&panel->sender.bus);
		if (late && was_late)
			WRITE_ONCE(panel->hung, serving);
	}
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
	panel->idle.touched = true;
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
	WRITE_ONCE(panel->stuck, !!pmoled_update_off(&panel->sender));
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
 * pmoled_panel_state - how a panel fares
 * @panel: the panel
 *
 * Return: its state. One that is blanked is not off for as long as it cannot be told so.
 */
enum pmoled_state pmoled_panel_state(const struct pmoled_panel *panel)
{
	if (READ_ONCE(panel->enabled))
		return READ_ONCE(panel->lost) ? PMOLED_STATE_LOST : PMOLED_STATE_ON;

	return READ_ONCE(panel->stuck) ? PMOLED_STATE_LOST : PMOLED_STATE_OFF;
}

/**
 * pmoled_panel_darkness - why nothing is meant to be lit
 * @panel: the panel
 *
 * Return: the first reason, or PMOLED_DARK_NO.
 */
enum pmoled_darkness pmoled_panel_darkness(struct pmoled_panel *panel)
{
	const struct pmoled_ram *ram = &panel->sender.planner.ram;
	const struct pmoled_controls *ctl = &panel->controls;
	enum pmoled_darkness why = PMOLED_DARK_NO;

	mutex_lock(&panel->lock);
	if (!panel->enabled)
		why = PMOLED_DARK_BLANKED;
	else if (ctl->dark)
		why = PMOLED_DARK_BACKLIGHT;
	else if (panel->idle.dark)
		why = PMOLED_DARK_IDLE;
	else if (!ctl->invert && !ctl->all_on &&
		 !memchr_inv(ram->wanted, 0, pmoled_ram_wanted_size(ram)))
		why = PMOLED_DARK_PICTURE;
	mutex_unlock(&panel->lock);

	return why;
}

/**
 * pmoled_panel_stats - read the totals, without waiting for the bus
 * @panel: the panel
 *
 * Return: them; any may be a transfer behind.
 */
struct pmoled_stats pmoled_panel_stats(const struct pmoled_panel *panel)
{
	const struct pmoled_sender *sender = &panel->sender;

	return (struct pmoled_stats){
		.frames = sender->frames,
		.sent = sender->bus.sent,
		.passes = panel->repair.passes,
		.repeated = panel->repair.sent,
		.errors = panel->errors,
		.recoveries = panel->recoveries,
		.transfer_ns = pmoled_bus_transfer_ns(&sender->bus),
		.fixed_ns = sender->bus.timing.fixed_ns,
		.memory = sizeof(*panel) + pmoled_plan_size(&sender->planner) + sender->bus.size +
			  pmoled_scratch_size(panel->cfg.layout) +
			  (panel->cfg.extra ? sizeof(*panel->cfg.extra) : 0),
	};
}

/**
 * pmoled_panel_fix_price - plan with a given cost of a transfer, for experiments
 * @panel: the panel
 * @ns: that cost, or 0 for the one that has been measured
 */
void pmoled_panel_fix_price(struct pmoled_panel *panel, u32 ns)
{
	WRITE_ONCE(panel->sender.bus.timing.fixed_ns, ns);
}

/**
 * devm_pmoled_panel_claim - take a configuration on, and claim the supplies and pins
 * @panel: zeroed
 * @dev: its device
 * @cfg: is copied
 *
 * Return: 0, or an error that has been reported.
 */
int devm_pmoled_panel_claim(struct pmoled_panel *panel, struct device *dev,
			    const struct pmoled_config *cfg)
{
	panel->cfg = *cfg;

	return devm_pmoled_power(dev, &panel->sender.power, &panel->cfg);
}

/**
 * pmoled_panel_init - allocate all that the panel will ever need
 * @panel: from devm_pmoled_panel_claim()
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
