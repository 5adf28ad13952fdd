// SPDX-License-Identifier: GPL-2.0-only
/*
 * When the chip is talked to, and what happens if that fails
 *
 * An error only adds to what the chip is owed, and sets a time to try again.
 */

#include <linux/device.h>
#include <linux/jiffies.h>

#include <drm/drm_device.h>

#include "panel/panel.h"

#define RETRY_MS	8
#define RETRY_MAX_MS	400

/* A periodic refresh that is this frequent mends everything as soon as a pass would. */
#define REPAIR_BY_REFRESH_MS	10000

static void pmoled_work_in(struct pmoled_panel *panel, struct delayed_work *work,
			   unsigned long wait)
{
	mutex_lock(&panel->lock);
	if (!panel->asleep)
		mod_delayed_work(panel->queue, work, wait);
	mutex_unlock(&panel->lock);
}

static void pmoled_work_failed(struct pmoled_panel *panel, int err)
{
	struct pmoled_sender *sender = &panel->sender;
	const char *advice = sender->bus.link.advice;

	if (!sender->failures)
		dev_err(sender->drm->dev, "panel lost (%pe), will keep trying%s%s\n", ERR_PTR(err),
			advice ? "; " : "", advice ?: "");

	panel->errors++;
	panel->repair.stage = PMOLED_REPAIR_IDLE;
	sender->owed |= PMOLED_OWED_STATE;
	pmoled_work_in(panel, &panel->retry_work,
		       msecs_to_jiffies(min(RETRY_MS << min(sender->failures, 8U), RETRY_MAX_MS)));
	sender->failures++;

	WRITE_ONCE(panel->lost, true);
	wake_up_all(&panel->progress);
}

/* See to it that what has been sent so far is sent once more, unless the user has said not to. */
static void pmoled_work_follow_up(struct pmoled_panel *panel, bool everything)
{
	struct pmoled_sender *sender = &panel->sender;
	u32 refresh_ms = sender->controls.refresh_ms;

	if (!sender->controls.repair ||
	    (refresh_ms && refresh_ms <= REPAIR_BY_REFRESH_MS && !sender->scrolling)) {
		panel->repair.stage = PMOLED_REPAIR_IDLE;
		panel->repair.moved = true;
		cancel_delayed_work(&panel->repair_work);
		pmoled_sender_settle(sender);
	} else if (pmoled_repair_note_change(&panel->repair, sender, everything)) {
		pmoled_work_in(panel, &panel->repair_work, PMOLED_REPAIR_DELAY);
	}
}

/* After an update that paid @owed */
static void pmoled_work_succeeded(struct pmoled_panel *panel, unsigned int owed)
{
	struct pmoled_sender *sender = &panel->sender;
	u32 refresh_ms = sender->controls.refresh_ms;
	bool everything = owed & PMOLED_OWED_SETUP;

	if (sender->failures) {
		dev_info(sender->drm->dev, "panel recovered after %u failed attempts\n",
			 sender->failures);
		panel->recoveries++;
		sender->failures = 0;
		WRITE_ONCE(panel->lost, false);
	}

	if (refresh_ms && (everything || !delayed_work_pending(&panel->retry_work)))
		pmoled_work_in(panel, &panel->retry_work, msecs_to_jiffies(refresh_ms));

	pmoled_work_follow_up(panel, everything);
}

/* Take over all that is wanted. Returns whether there is anything to send. */
static bool pmoled_work_take(struct pmoled_panel *panel)
{
	struct pmoled_sender *sender = &panel->sender;
	struct pmoled_controls controls;

	mutex_lock(&panel->lock);

	sender->owed |= panel->owed;
	panel->owed = 0;

	/* A new frame ends the chip's own scroll. */
	if (sender->scrolling && panel->drawn && !(sender->owed & PMOLED_OWED_SCROLL)) {
		panel->controls.scroll.frames = 0;
		sender->owed |= PMOLED_OWED_SCROLL;
	}

	controls = panel->controls;
	pmoled_idle_apply(panel, &controls);
	pmoled_update_controls(sender, &controls);
	pmoled_update_plan(sender, panel->drawn);
	panel->drawn = false;

	mutex_unlock(&panel->lock);

	return sender->plan || sender->owed || sender->unsent;
}

static void pmoled_work_on(struct pmoled_panel *panel)
{
	struct pmoled_sender *sender = &panel->sender;
	bool repair = sender->controls.repair;
	int ret = pmoled_update_power(sender);
	unsigned int owed = 0;

	if (!ret) {
		if (!pmoled_work_take(panel)) {
			if (sender->controls.repair != repair)
				pmoled_work_follow_up(panel, false);
			return;
		}

		owed = sender->owed;
		ret = pmoled_update_on(sender);
	}

	if (ret)
		pmoled_work_failed(panel, ret);
	else
		pmoled_work_succeeded(panel, owed);
}

/* Success leaves a lost panel lost: going dark by reset or supply proves nothing of the bus. */
static void pmoled_work_off(struct pmoled_panel *panel)
{
	int ret = pmoled_update_off(&panel->sender);

	panel->repair.stage = PMOLED_REPAIR_IDLE;
	cancel_delayed_work(&panel->repair_work);
	cancel_delayed_work(&panel->retry_work);
	cancel_delayed_work(&panel->idle.work);

	WRITE_ONCE(panel->stuck, !!ret);
	if (ret)
		pmoled_work_failed(panel, ret);
	else if (panel->sender.owed & PMOLED_OWED_OFF)
		pmoled_work_in(panel, &panel->retry_work, PMOLED_REPAIR_DELAY);
}

static void pmoled_panel_send_work(struct work_struct *work)
{
	struct pmoled_panel *panel = container_of(work, struct pmoled_panel, send_work);
	bool enabled, starting;
	unsigned int asked;

	mutex_lock(&panel->lock);
	asked = panel->asked;
	enabled = panel->enabled;
	starting = panel->owed & PMOLED_OWED_RESTART;
	mutex_unlock(&panel->lock);

	/* While the panel is lost only the retries go out, so that a dead bus is not kept busy. */
	if (enabled && (starting || !panel->lost || !delayed_work_pending(&panel->retry_work)))
		pmoled_work_on(panel);
	else if (!enabled && panel->sender.power.logic_on)
		pmoled_work_off(panel);

	/* A caller that sees this sees what was done for it. */
	smp_store_release(&panel->served, asked);
	wake_up_all(&panel->progress);
}

static void pmoled_panel_retry_work(struct work_struct *work)
{
	struct pmoled_panel *panel = container_of(work, struct pmoled_panel, retry_work.work);
	struct pmoled_sender *sender = &panel->sender;

	if (!READ_ONCE(panel->enabled)) {
		pmoled_work_off(panel);
		return;
	}

	if (!panel->lost) {
		/* RAM cannot be written under the chip's own scroll, so this waits for its end. */
		if (!sender->controls.refresh_ms || sender->scrolling)
			return;
		pmoled_update_refresh(sender);
	}

	pmoled_work_on(panel);
}

static void pmoled_panel_repair_work(struct work_struct *work)
{
	struct pmoled_panel *panel = container_of(work, struct pmoled_panel, repair_work.work);
	unsigned long wait;
	int ret;

	if (panel->repair.stage == PMOLED_REPAIR_IDLE)
		return;

	ret = pmoled_repair_step(&panel->repair, &panel->sender, &wait);
	if (ret)
		pmoled_work_failed(panel, ret);
	else if (panel->repair.stage != PMOLED_REPAIR_IDLE)
		pmoled_work_in(panel, &panel->repair_work, wait);
}

static void pmoled_panel_idle_work(struct work_struct *work)
{
	pmoled_panel_kick(container_of(work, struct pmoled_panel, idle.work.work));
}

static void pmoled_work_release(void *queue)
{
	destroy_workqueue(queue);
}

int pmoled_work_init(struct pmoled_panel *panel, struct device *dev)
{
	INIT_WORK(&panel->send_work, pmoled_panel_send_work);
	INIT_DELAYED_WORK(&panel->retry_work, pmoled_panel_retry_work);
	INIT_DELAYED_WORK(&panel->repair_work, pmoled_panel_repair_work);
	INIT_DELAYED_WORK(&panel->idle.work, pmoled_panel_idle_work);

	panel->queue = alloc_ordered_workqueue("pmoled", 0);
	if (!panel->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, pmoled_work_release, panel->queue);
}
