// SPDX-License-Identifier: GPL-2.0-only
/*
 * What is sent to bring a chip up to date, and in which order
 *
 * Power-up, an update, a periodic refresh and recovery are all this one
 * sequence. They differ only in how much the chip is owed.
 */

#include <linux/jiffies.h>
#include <linux/string.h>

#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "panel/panel.h"

#define CREATE_TRACE_POINTS
#include "panel/trace.h"

/* After this many failures in a row the panel may have been unplugged, and wants a reset. */
#define FAILURES_TO_RESET	2

/* The command lock goes back on if that adds under 1/64 to an update, or updates are rare. */
#define LOCK_COST_SHARE		64
#define LOCK_IDLE_MS		1000

static void pmoled_update_lock(struct pmoled_panel *panel, bool locked)
{
	if ((panel->cfg.features & PMOLED_HAS_LOCK) && panel->locked != locked)
		pmoled_command(&panel->bus, PMOLED_SET_LOCK,
			       locked ? PMOLED_LOCKED : PMOLED_UNLOCKED);

	panel->locked = locked;
}

/* Get the chip to listen, assuming nothing about its state if it is owed its set-up. */
static void pmoled_update_open(struct pmoled_panel *panel)
{
	const struct pmoled_chip_ops *ops = panel->cfg.chip->ops;

	if (panel->owed & PMOLED_OWED_SETUP) {
		if (ops->resync)
			ops->resync(&panel->bus, &panel->cfg);
		panel->locked = true;
	}

	pmoled_update_lock(panel, false);
}

static bool pmoled_update_may_move(const struct pmoled_panel *panel)
{
	/*
	 * The chip's scroll and partial display are given in RAM rows. A page
	 * offset on short glass shows rows that are otherwise out of sight.
	 */
	return !panel->controls.scroll.frames && !panel->controls.partial_rows &&
	       !(panel->cfg.page_offset && panel->cfg.height < panel->cfg.chip->rows);
}

/* Take the wanted picture as it stands. Returns NULL if RAM needs nothing. */
static const struct pmoled_plan *pmoled_update_plan(struct pmoled_panel *panel, bool *moved)
{
	struct pmoled_planner *planner = &panel->planner;
	struct pmoled_ram *ram = &planner->ram;
	const struct pmoled_plan *plan = NULL;
	unsigned int origin = ram->origin;

	mutex_lock(&panel->image_lock);

	/* A new frame ends the chip's own scroll. */
	if (panel->scrolling && panel->drawn && !(panel->owed & PMOLED_OWED_SETUP)) {
		panel->controls.scroll.frames = 0;
		panel->owed |= PMOLED_OWED_STATE;
	}

	if (panel->owed & PMOLED_OWED_RAM) {
		if ((panel->owed & PMOLED_OWED_RESTART) || !pmoled_update_may_move(panel)) {
			memset(ram->shown, 0, ram->lines * ram->pitch);
			origin = planner->home;
		}
		plan = pmoled_plan_everything(planner, origin);
		*moved = true;
	} else if (panel->drawn) {
		plan = pmoled_plan_changes(planner, pmoled_update_may_move(panel));
		*moved = plan->origin != origin;
		if (!plan->count && !*moved)
			plan = NULL;
	}

	if (plan)
		pmoled_ram_commit(ram, plan->origin);
	panel->drawn = false;

	mutex_unlock(&panel->image_lock);

	return plan;
}

static void pmoled_update_window(struct pmoled_panel *panel, enum pmoled_mode mode,
				 const struct pmoled_window *win)
{
	const struct pmoled_ram *ram = &panel->planner.ram;
	const struct pmoled_chip_ops *ops = panel->cfg.chip->ops;
	struct pmoled_window placed = *win;
	unsigned int line;

	placed.x1 += panel->first_column;
	placed.x2 += panel->first_column;
	ops->write(&panel->bus, &panel->cfg, &placed,
		   pmoled_address_move(&panel->planner.address, mode, *win, ram->cells));

	for (line = win->y1; line <= win->y2; line++)
		pmoled_bus_write(&panel->bus, true,
				 ram->shown + line * ram->pitch + win->x1 * ram->cell_size,
				 (win->x2 - win->x1 + 1) * ram->cell_size);

	if (panel->cfg.quirks & PMOLED_QUIRK_SPI_TRAILING_NOP)
		pmoled_command(&panel->bus, ops->filler);
}

static void pmoled_update_ram(struct pmoled_panel *panel, const struct pmoled_plan *plan,
			      bool moved)
{
	const struct pmoled_planner *planner = &panel->planner;
	unsigned int i, start = (plan->origin - planner->home) & (planner->ram.rows - 1);

	trace_pmoled_plan(panel->drm->primary->index, plan, start);

	for (i = 0; i < plan->count; i++)
		pmoled_update_window(panel, plan->mode, &plan->windows[i]);

	/* Last, so that rows coming from out of sight are ready when they appear. */
	if (moved)
		panel->cfg.chip->ops->start_line(&panel->bus, start);
}

static int pmoled_update_light(struct pmoled_panel *panel)
{
	const struct pmoled_config *cfg = &panel->cfg;
	const struct pmoled_controls *ctl = &panel->controls;
	int ret;

	if (!panel->power.panel_on) {
		ret = pmoled_bus_flush(&panel->bus) ?: pmoled_power_panel_on(&panel->power, cfg);
		if (ret)
			return ret;
	}

	if (ctl->dark)
		pmoled_command(&panel->bus, PMOLED_DISPLAY_OFF);
	else
		cfg->chip->ops->light(&panel->bus, cfg, ctl);

	if (panel->owed & PMOLED_OWED_SETUP) {
		panel->scrolling = ctl->scroll.frames;
		if (panel->scrolling)
			cfg->chip->ops->scroll(&panel->bus, cfg->chip, &ctl->scroll);
	}

	return 0;
}

static bool pmoled_update_worth_locking(const struct pmoled_panel *panel,
					const struct pmoled_plan *plan)
{
	/* Unlocking and locking each cost as much as the start line. */
	return panel->owed ||
	       plan->cost > LOCK_COST_SHARE * 2 * panel->planner.costs.start_line ||
	       time_after(jiffies, panel->last_update + msecs_to_jiffies(LOCK_IDLE_MS));
}

static int pmoled_update_power(struct pmoled_panel *panel)
{
	struct pmoled_power *power = &panel->power;
	int ret;

	if (!power->logic_on) {
		ret = pmoled_power_logic_on(power, &panel->cfg);
		if (ret) {
			pmoled_power_off(power);
			return ret;
		}
	} else if (panel->failures >= FAILURES_TO_RESET) {
		pmoled_power_reset(power);
	} else {
		return 0;
	}

	panel->owed |= PMOLED_OWED_RESTART | PMOLED_OWED_STATE;

	return 0;
}

/**
 * pmoled_update_on - make the glass show what is wanted
 * @panel: locked
 *
 * Return: 0, or an error after which the chip could be in any state.
 */
int pmoled_update_on(struct pmoled_panel *panel)
{
	const struct pmoled_config *cfg = &panel->cfg;
	struct pmoled_bus *bus = &panel->bus;
	const struct pmoled_plan *plan;
	bool moved = false;
	int ret;

	ret = pmoled_update_power(panel);
	if (ret)
		return ret;

	plan = pmoled_update_plan(panel, &moved);
	if (!plan && !panel->owed)
		return 0;

	pmoled_update_open(panel);
	if (panel->owed & PMOLED_OWED_RESTART)
		pmoled_command(bus, PMOLED_DISPLAY_OFF);
	if (panel->owed & PMOLED_OWED_SETUP)
		cfg->chip->ops->setup(bus, cfg, panel->owed & PMOLED_OWED_RESTART);
	if (panel->owed & PMOLED_OWED_CONTROLS)
		cfg->chip->ops->controls(bus, cfg, &panel->controls);
	if (plan)
		pmoled_update_ram(panel, plan, moved);
	if (panel->owed & PMOLED_OWED_CONTROLS) {
		ret = pmoled_update_light(panel);
		if (ret)
			return ret;
	}
	pmoled_update_lock(panel, pmoled_update_worth_locking(panel, plan));

	ret = pmoled_bus_flush(bus);
	if (ret)
		return ret;

	panel->owed = 0;
	panel->last_update = jiffies;
	panel->stats.frames += !!plan;

	return 0;
}

static int pmoled_update_sleep(struct pmoled_panel *panel)
{
	const struct pmoled_pump *pump = &panel->cfg.chip->pump;

	pmoled_update_open(panel);
	pmoled_command(&panel->bus, PMOLED_DISPLAY_OFF);
	if (panel->cfg.pump)
		pmoled_command(&panel->bus, pump->opcode, pump->off);
	pmoled_update_lock(panel, true);
	panel->owed |= PMOLED_OWED_STATE;

	return pmoled_bus_flush(&panel->bus);
}

/**
 * pmoled_update_off - turn the display and the supplies off
 * @panel: locked
 *
 * Return: 0, or an error if the panel may still be lit.
 */
int pmoled_update_off(struct pmoled_panel *panel)
{
	struct pmoled_power *power = &panel->power;
	int ret;

	if (!power->logic_on && !(panel->owed & PMOLED_OWED_OFF))
		return 0;

	/* Twice, because shutdown and suspend leave no time for a retry later. */
	ret = pmoled_update_sleep(panel);
	if (ret)
		ret = pmoled_update_sleep(panel);

	pmoled_power_off(power);
	panel->scrolling = false;

	if (ret && !power->reset && !power->vdd) {
		panel->owed |= PMOLED_OWED_OFF;
		return ret;
	}

	panel->owed &= ~PMOLED_OWED_OFF;

	return 0;
}
