// SPDX-License-Identifier: GPL-2.0-only
/* Supplies and reset: their order, and the waits between them */

#include "internal.h"

/* D0 to D7, D/C#, the strobes and CS#. RES# may be pulled up to VDD. */
#define SIGNALS	((1UL << PIN_RES) - 1)

static void check_wait(struct model *m, int64_t since, int64_t least, const char *what)
{
	if (!m->untimed && m->now - since < least)
		complain(m, RULE_WAIT, "%s: %lld us, needs %lld", what,
			 (long long)(m->now - since) / US, (long long)least / US);
}

bool model_lit(const struct model *m)
{
	unsigned long needed = BIT(PIN_VDD) | PANEL_SUPPLIES;

	return m->view.on && !m->unplugged && (m->pins & needed) == needed &&
	       (m->glass.supply != SUPPLY_PUMP || m->view.pump) &&
	       (!m->glass.gpio_converter || m->view.gpio0) &&
	       (!m->glass.no_iref_resistor || m->view.internal_iref);
}

bool power_accepts_traffic(struct model *m)
{
	if (m->unplugged)
		return false;

	if (!(m->pins & BIT(PIN_VDD))) {
		complain(m, RULE_NO_POWER, "traffic without VDD");
		return false;
	}
	if (!(m->pins & BIT(PIN_RES))) {
		complain(m, RULE_IN_RESET, "traffic while RES# is low");
		return false;
	}

	if (m->now - m->times.reset_high < m->reset_lag)
		return false;

	if (m->needs_reset)
		complain(m, RULE_POWER_ORDER, "traffic before the first reset");
	check_wait(m, m->times.vdd_on, m->chip->vdd_to_command, "VDD to first command");

	return true;
}

void power_display_on(struct model *m)
{
	bool needs_pump = m->glass.supply == SUPPLY_PUMP;

	if ((m->pins & PANEL_SUPPLIES) != PANEL_SUPPLIES ||
	    (m->glass.gpio_converter && !m->view.gpio0))
		complain(m, RULE_POWER_ORDER, "display on before the panel supply");
	check_wait(m, m->times.vcc_on, m->chip->vcc_to_on, "panel supply to display on");

	if (m->glass.supply != SUPPLY_UNKNOWN && m->view.pump != needs_pump)
		complain(m, RULE_PUMP, "display on with the pump %s", m->view.pump ? "on" : "off");
}

void model_reset(struct model *m)
{
	bool was_lit = model_lit(m);

	registers_reset(m);
	view_changed(m, was_lit);
}

static void logic_pins(struct model *m, unsigned long rose, unsigned long fell)
{
	const struct chip_spec *chip = m->chip;
	int64_t settled = m->times.vdd_on + chip->vdd_to_reset;

	if (((rose | fell) & BIT(PIN_VDD)) && (m->pins & m->wired & SIGNALS))
		complain(m, RULE_BACK_POWER, "pins %lx are high while VDD is off",
			 m->pins & m->wired & SIGNALS);

	if (rose & BIT(PIN_VDD)) {
		m->times.vdd_on = m->now;
		m->needs_reset = m->wired & BIT(PIN_RES);
	}
	if (fell & BIT(PIN_VDD)) {
		if (m->pins & m->wired & PANEL_SUPPLIES)
			complain(m, RULE_POWER_ORDER, "VDD off before the panel supply");
		check_wait(m, m->times.vcc_off, chip->vcc_to_vdd_off,
			   "panel supply off to VDD off");
	}

	if (fell & BIT(PIN_RES))
		m->times.reset_low = m->now;
	if ((rose & BIT(PIN_RES)) && (m->pins & BIT(PIN_VDD))) {
		check_wait(m, m->times.reset_low > settled ? m->times.reset_low : settled,
			   chip->reset_pulse, "RES# low on a settled VDD");
		m->needs_reset = false;
		m->times.reset_high = m->now;
		m->resets++;
	}

	if (fell & (BIT(PIN_VDD) | BIT(PIN_RES))) {
		m->blinks += m->view.on;
		registers_reset(m);
	}
}

void power_pins(struct model *m, unsigned long before)
{
	unsigned long rose = m->pins & ~before, fell = before & ~m->pins;

	if (!((rose | fell) >> PIN_RES) || m->unplugged)
		return;

	if (rose & PANEL_SUPPLIES) {
		m->times.vcc_on = m->now;
		if (!(m->pins & BIT(PIN_VDD)) || !(m->pins & BIT(PIN_RES)) || m->needs_reset)
			complain(m, RULE_POWER_ORDER, "panel supply on before VDD and a reset");
		else if (m->chip->clear_before_vcc && !ram_is_written(m))
			complain(m, RULE_POWER_ORDER, "panel supply on before RAM is cleared");
		view_changed(m, false);
	}

	if (fell & PANEL_SUPPLIES) {
		m->times.vcc_off = m->now;
		m->blinks += m->view.on;
		/* After a failed transfer, cutting the supply may be all that is left. */
		if (m->view.on && !m->faulted)
			complain(m, RULE_POWER_ORDER, "panel supply off before display off");
	}

	if (fell & BIT(PIN_VBAT))
		check_wait(m, m->view.pump ? m->now : m->times.pump_off, m->chip->pump_to_vbat_off,
			   "pump off to VBAT off");

	logic_pins(m, rose, fell);
}

void model_unplug(struct model *m)
{
	model_reset(m);
	m->unplugged = true;
}

/* The module comes back on whatever its pins now have, as its own power-on reset left it. */
void model_plug(struct model *m)
{
	m->unplugged = false;
	m->needs_reset = false;
}
