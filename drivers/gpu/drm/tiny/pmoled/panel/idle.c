// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dimming a picture that stands still, and then putting it out
 *
 * Only the sender's copy of the controls is changed, so no client can tell.
 */

#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "panel/panel.h"

#define DIM_DIVISOR	8

/* Whether @seconds have passed since the last change. If not, *@wait is no later than that. */
static bool pmoled_idle_for(const struct pmoled_idle *idle, u32 seconds, u64 *wait)
{
	u64 due = idle->since + (u64)seconds * HZ, now = get_jiffies_64();

	if (seconds && time_before64(now, due))
		*wait = min(*wait, due - now);

	return seconds && time_after_eq64(now, due);
}

/**
 * pmoled_idle_apply - dim or darken the update that has just been planned, or wake it
 * @panel: with its lock held, in a work item
 * @changed: a client has changed the picture, or the user a control
 */
void pmoled_idle_apply(struct pmoled_panel *panel, bool changed)
{
	struct pmoled_controls *ctl = &panel->sender.controls;
	struct pmoled_idle *idle = &panel->idle;
	u64 wait = U64_MAX;
	bool dim, dark;

	if (changed)
		idle->since = get_jiffies_64();

	dim = pmoled_idle_for(idle, ctl->idle_dim_s, &wait);
	dark = pmoled_idle_for(idle, ctl->idle_off_s, &wait);
	if (dim != idle->dim || dark != idle->dark)
		panel->sender.owed |= PMOLED_OWED_CONTROLS;

	idle->dim = dim;
	idle->dark = dark;
	if (dim)
		ctl->brightness /= DIM_DIVISOR;
	ctl->dark |= dark;

	/* The kernel lets a long timer run an eighth late, so this aims early and looks again. */
	if (wait != U64_MAX && !panel->asleep)
		mod_delayed_work(panel->queue, &idle->work, wait - (wait >> 3));
}
