// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dimming a picture that stands still, and then putting it out
 *
 * Only the sender's copy of the controls is changed, so no client can tell.
 */

#include <linux/jhash.h>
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

bool pmoled_idle_timed(const struct pmoled_panel *panel)
{
	return panel->controls.idle_dim_s || panel->controls.idle_off_s;
}

/**
 * pmoled_idle_look - see whether the wanted picture has changed, if that is of any use
 * @panel: with its lock held
 *
 * The plan cannot tell, since it also carries the orbit's moves.
 *
 * Return: true if it differs from the last look.
 */
bool pmoled_idle_look(struct pmoled_panel *panel)
{
	const struct pmoled_ram *ram = &panel->sender.planner.ram;
	u32 last = panel->idle.sum;

	if (pmoled_idle_timed(panel))
		panel->idle.sum = jhash2((const u32 *)ram->wanted,
					 pmoled_ram_wanted_size(ram) / sizeof(u32), 0);

	return panel->idle.sum != last;
}

/**
 * pmoled_idle_apply - dim or darken the next update, or wake it
 * @panel: with its lock held, in a work item
 * @ctl: a copy of its controls, for the sender
 */
void pmoled_idle_apply(struct pmoled_panel *panel, struct pmoled_controls *ctl)
{
	struct pmoled_idle *idle = &panel->idle;
	u64 wait = U64_MAX;

	if (pmoled_idle_look(panel) || idle->touched)
		idle->since = get_jiffies_64();
	idle->touched = false;

	if (pmoled_idle_for(idle, ctl->idle_dim_s, &wait))
		ctl->brightness /= DIM_DIVISOR;
	idle->dark = pmoled_idle_for(idle, ctl->idle_off_s, &wait);
	ctl->dark |= idle->dark;

	if (wait != U64_MAX && !panel->asleep)
		mod_delayed_work(panel->queue, &idle->work, pmoled_aim_early(wait));
}
