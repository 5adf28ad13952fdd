// SPDX-License-Identifier: GPL-2.0-only
/*
 * What is sent to bring a chip up to date, and in which order
 *
 * Power-up, an update, a periodic refresh and recovery are all this one
 * sequence. They differ only in how much the chip is owed.
 */

#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/string.h>

#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "panel/sender.h"

#define CREATE_TRACE_POINTS
#include "panel/trace.h"

/* After this many failures in a row the panel may have been unplugged, and starts afresh. */
#define FAILURES_TO_RESTART	2
/* A chip that is slow to leave reset would never answer if every attempt began with one. */
#define RESET_INTERVAL_MS	30000

/* The datasheets want the panel supply stable before display on, and give no time. */
#define CONVERTER_MS		20

/* The command lock goes back on if that adds under 1/64 to an update, or updates are rare. */
#define LOCK_COST_SHARE		64
#define LOCK_IDLE_MS		1000

/**
 * pmoled_update_power - first part of an update: have the chip able to listen
 * @sender: the sender
 *
 * Return: 0 or a regulator's error.
 */
int pmoled_update_power(struct pmoled_sender *sender)
{
	struct pmoled_power *power = &sender->power;
	int ret;

	if (power->logic_on && sender->failures < FAILURES_TO_RESTART)
		return 0;

	sender->owed |= PMOLED_OWED_RESTART | PMOLED_OWED_STATE;

	if (!power->logic_on) {
		ret = pmoled_power_logic_on(power);
		if (ret) {
			pmoled_power_off(power);
			return ret;
		}
	} else if (!sender->reset_due || time_after(jiffies, sender->reset_due)) {
		pmoled_power_reset(power);
	} else {
		return 0;
	}

	sender->reset_due = jiffies + msecs_to_jiffies(RESET_INTERVAL_MS);

	return 0;
}

/**
 * pmoled_update_refresh - have the next update send everything, sparing nothing
 * @sender: the sender
 */
void pmoled_update_refresh(struct pmoled_sender *sender)
{
	sender->owed |= PMOLED_OWED_STATE;
	sender->unsent = PMOLED_CTL_ALL;
}

static bool pmoled_update_may_move(const struct pmoled_sender *sender)
{
	const struct pmoled_config *cfg = sender->cfg;

	/*
	 * The chip's scroll and partial display are given in RAM rows. A page
	 * offset on short glass shows rows that are otherwise out of sight.
	 */
	return (cfg->features & PMOLED_HAS_START_LINE) && !sender->controls.scroll.frames &&
	       !sender->controls.partial_rows &&
	       !(cfg->page_offset && cfg->height < cfg->chip->rows);
}

/**
 * pmoled_update_controls - second part: take the controls, and see what they call for
 * @sender: the sender
 * @ctl: the controls
 */
void pmoled_update_controls(struct pmoled_sender *sender, const struct pmoled_controls *ctl)
{
	const struct pmoled_planner *planner = &sender->planner;

	sender->unsent |= pmoled_controls_diff(&sender->controls, ctl, sender->cfg->chip);
	if (ctl->refresh_ms && ctl->refresh_ms != sender->controls.refresh_ms)
		pmoled_update_refresh(sender);
	sender->controls = *ctl;

	if (sender->owed & PMOLED_OWED_RESTART)
		sender->spared = 0;
	if (sender->owed & PMOLED_OWED_SETUP)
		sender->unsent |= PMOLED_CTL_ALL & ~sender->spared;

	/* The chip's own scroll moves what is in RAM. */
	if (!sender->scrolling && !ctl->scroll.frames)
		sender->owed &= ~PMOLED_OWED_SCROLL;
	else if (sender->scrolling && (sender->owed & PMOLED_OWED_SCROLL))
		sender->owed |= PMOLED_OWED_RAM;

	if (planner->ram.origin != planner->home && !pmoled_update_may_move(sender))
		sender->owed |= PMOLED_OWED_RAM;
}

/**
 * pmoled_update_plan - third part: take the wanted picture as it stands
 * @sender: whose wanted image must not change meanwhile
 * @drawn: it may have changed since the last time
 */
void pmoled_update_plan(struct pmoled_sender *sender, bool drawn)
{
	struct pmoled_planner *planner = &sender->planner;
	struct pmoled_ram *ram = &planner->ram;
	const struct pmoled_plan *plan = NULL;
	unsigned int origin = ram->origin;

	sender->old_origin = origin;
	pmoled_sender_price(sender);

	if (sender->owed & PMOLED_OWED_RAM) {
		if ((sender->owed & PMOLED_OWED_RESTART) || !pmoled_update_may_move(sender)) {
			memset(ram->shown, 0, ram->lines * ram->pitch);
			origin = planner->home;
		}
		plan = pmoled_plan_everything(planner, origin);
	} else if (drawn) {
		plan = pmoled_plan_changes(planner, pmoled_update_may_move(sender));
		if (!plan->count && plan->origin == origin)
			plan = NULL;
	}

	if (plan)
		pmoled_ram_commit(ram, plan->origin);
	sender->plan = plan;
}

/* Send the lines of the plan that go @before the start line moves, or the others. */
static void pmoled_update_lines(struct pmoled_sender *sender, struct pmoled_address *address,
				bool before)
{
	const struct pmoled_ram *ram = &sender->planner.ram;
	const struct pmoled_plan *plan = sender->plan;
	struct pmoled_window part;
	unsigned int i, line;

	for (i = 0; i < plan->count; i++) {
		part = plan->windows[i];
		for (line = part.y1; line <= plan->windows[i].y2 + 1; line++) {
			if (line <= plan->windows[i].y2 &&
			    pmoled_scroll_may_precede(ram, sender->planner.up, line) == before)
				continue;

			part.y2 = line - 1;
			if (line > part.y1)
				pmoled_send_window(sender, address, plan->mode, part);
			part.y1 = line + 1;
		}
	}
}

static void pmoled_update_ram(struct pmoled_sender *sender)
{
	struct pmoled_address address = { .mode = sender->planner.mode };
	const struct pmoled_plan *plan = sender->plan;
	const struct pmoled_ram *ram = &sender->planner.ram;
	bool everything = sender->owed & PMOLED_OWED_RAM;
	bool moves = !everything && plan->origin != sender->old_origin;
	unsigned int i;

	trace_pmoled_plan(sender->drm->primary->index, plan,
			  pmoled_plan_start_line(&sender->planner));

	/* Runs that go down would each be cut in two, which only hidden rows are worth. */
	if (moves && (!sender->planner.addressing.down || ram->height < ram->rows)) {
		pmoled_update_lines(sender, &address, true);
		pmoled_send_start_line(sender);
		pmoled_update_lines(sender, &address, false);
		return;
	}

	if (moves)
		pmoled_send_start_line(sender);
	for (i = 0; i < plan->count; i++)
		pmoled_send_window(sender, &address, plan->mode, plan->windows[i]);
	if (everything)
		pmoled_send_start_line(sender);
}

static int pmoled_update_light(struct pmoled_sender *sender)
{
	const struct pmoled_config *cfg = sender->cfg;
	bool last_chance = (sender->owed & PMOLED_OWED_RESTART) &&
			   (cfg->quirks & PMOLED_QUIRK_PUMP_IN_THE_DARK);
	int ret;

	if (!sender->power.panel_on) {
		ret = pmoled_bus_flush(&sender->bus) ?: pmoled_power_panel_on(&sender->power);
		if (ret)
			return ret;
	}

	if (cfg->gpio0 && !sender->controls.dark && !sender->converting) {
		pmoled_send_converter(&sender->bus, cfg, true);
		ret = pmoled_bus_flush(&sender->bus);
		if (ret)
			return ret;

		msleep(CONVERTER_MS);
		sender->converting = true;
	}

	/* Nothing can set this pump right later without a blink, so shut out what went before. */
	if (last_chance) {
		pmoled_send_open(sender, true);
		pmoled_command(&sender->bus, PMOLED_DISPLAY_OFF);
		pmoled_send_pump(&sender->bus, cfg);
	}
	pmoled_send_light(sender);
	if (last_chance)
		pmoled_send_open(sender, true);

	return 0;
}

static bool pmoled_update_worth_locking(const struct pmoled_sender *sender)
{
	/* Unlocking and locking each cost as much as the start line. */
	return sender->owed || sender->unsent ||
	       sender->plan->cost > LOCK_COST_SHARE * 2 * sender->planner.costs.start_line ||
	       time_after(jiffies, sender->last_update + msecs_to_jiffies(LOCK_IDLE_MS));
}

/**
 * pmoled_update_on - last part: send what has been planned, and what is owed
 * @sender: the sender
 *
 * Return: 0, or an error after which the chip could be in any state.
 */
int pmoled_update_on(struct pmoled_sender *sender)
{
	const struct pmoled_config *cfg = sender->cfg;
	struct pmoled_bus *bus = &sender->bus;
	int ret;

	pmoled_send_open(sender, sender->owed & PMOLED_OWED_SETUP);
	if (sender->owed & PMOLED_OWED_RESTART)
		pmoled_send_dark(sender);
	if (sender->owed & PMOLED_OWED_SETUP)
		pmoled_send_setup(sender, sender->owed & PMOLED_OWED_RESTART, sender->unsent);
	else if (sender->owed & PMOLED_OWED_SCROLL)
		cfg->chip->ops->scroll(bus, cfg->chip, NULL);
	if (sender->unsent)
		cfg->chip->ops->controls(bus, cfg, &sender->controls, sender->unsent);
	if (sender->plan)
		pmoled_update_ram(sender);
	if (sender->unsent & PMOLED_CTL_LIGHT) {
		ret = pmoled_update_light(sender);
		if (ret)
			return ret;
	}
	if (sender->owed & PMOLED_OWED_SCROLL) {
		sender->scrolling = sender->controls.scroll.frames;
		if (sender->scrolling)
			cfg->chip->ops->scroll(bus, cfg->chip, &sender->controls.scroll);
	}
	if (pmoled_update_worth_locking(sender))
		pmoled_send_lock(sender);

	ret = pmoled_bus_flush(bus);
	if (ret)
		return ret;

	sender->owed = 0;
	sender->unsent = 0;
	sender->reset_due = 0;
	sender->last_update = jiffies;
	sender->frames += !!sender->plan;

	return 0;
}

/* The chip is left unlocked, for whichever driver or library has it next. */
static int pmoled_update_sleep(struct pmoled_sender *sender)
{
	const struct pmoled_pump *pump = &sender->cfg->chip->pump;

	pmoled_send_open(sender, true);
	pmoled_send_dark(sender);
	if (sender->cfg->pump)
		pmoled_command(&sender->bus, pump->opcode, pump->off);

	return pmoled_bus_flush(&sender->bus);
}

/**
 * pmoled_update_off - turn the display and the supplies off
 * @sender: the sender
 *
 * Where only the command keeps the glass dark, it stays owed after the first
 * time, since the wire may have spoilt it. The next call then repeats it.
 *
 * Return: 0, or an error if the panel may still be lit.
 */
int pmoled_update_off(struct pmoled_sender *sender)
{
	struct pmoled_power *power = &sender->power;
	bool first = power->logic_on;
	int ret = 0;

	if (first || ((sender->owed & PMOLED_OWED_OFF) && !pmoled_power_halts_chip(power))) {
		/* Twice, because shutdown and suspend leave no time for a retry later. */
		ret = pmoled_update_sleep(sender);
		if (ret)
			ret = pmoled_update_sleep(sender);
	}

	pmoled_power_off(power);
	sender->scrolling = false;
	sender->owed = PMOLED_OWED_STATE;

	if (pmoled_power_halts_chip(power))
		return 0;
	if (ret || (first && sender->controls.repair))
		sender->owed |= PMOLED_OWED_OFF;

	return ret;
}
