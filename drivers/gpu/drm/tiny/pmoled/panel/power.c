// SPDX-License-Identifier: GPL-2.0-only
/*
 * Supplies, reset and the DISP pin
 *
 * One order suits all the datasheets: logic supply, reset, settings and RAM,
 * panel supply, display on; and back again. A wait is skipped where the board
 * cannot switch the supply that it is for.
 *
 * A reset pin that panels share is active only while all of them are off, so that
 * none is disturbed by another. The others start as if they had no such pin.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>

#include "panel/power.h"

/* The longest that any of the datasheets asks for, unless its chip says otherwise */
#define SETTLE_US	1000
#define RESET_US	100
#define DISCHARGE_MS	100

/* No glass lights from less. */
#define MIN_VCC_UV	6000000

/* Not fsleep(): a long one counts jiffies, and ends early if it starts after a late tick. */
static void pmoled_power_wait(unsigned long least_us)
{
	usleep_range(least_us, least_us + least_us / 8);
}

static int devm_pmoled_supply(struct device *dev, const char *name, struct regulator **supply)
{
	char property[16];

	snprintf(property, sizeof(property), "%s-supply", name);
	if (!device_property_present(dev, property))
		return 0;

	*supply = devm_regulator_get_optional(dev, name);
	if (IS_ERR(*supply))
		return dev_err_probe(dev, PTR_ERR(*supply), "%s: cannot get the regulator\n",
				     property);

	return 0;
}

/* One that has been given up may have other users, or no switch. */
static bool pmoled_supply_is_cut(struct regulator *supply)
{
	return supply && !regulator_is_enabled(supply);
}

static bool pmoled_power_logic_is_cut(const struct pmoled_power *power)
{
	return pmoled_supply_is_cut(power->vdd) ||
	       (power->cfg->early_vcc &&
		(pmoled_supply_is_cut(power->vcc) || pmoled_supply_is_cut(power->vbat)));
}

/* Reset ends when its pin is given back, unless a high level would feed a chip with no supply. */
static void pmoled_power_leave_reset(void *data)
{
	struct pmoled_power *power = data;

	pmoled_power_wait(RESET_US);

	mutex_lock(&power->reset->lock);
	power->reset->may_end = true;
	power->reset->must_stay |= pmoled_power_logic_is_cut(power);
	mutex_unlock(&power->reset->lock);
}

/**
 * devm_pmoled_power - claim what the node names, leaving the panel off
 * @dev: the panel
 * @power: zeroed, to be filled in
 * @cfg: its node
 *
 * Return: 0, or an error that has been reported.
 */
int devm_pmoled_power(struct device *dev, struct pmoled_power *power,
		      const struct pmoled_config *cfg)
{
	int ret;

	power->cfg = cfg;

	ret = devm_pmoled_supply(dev, "vdd", &power->vdd) ?:
	      devm_pmoled_supply(dev, "vcc", &power->vcc) ?:
	      devm_pmoled_supply(dev, "vbat", &power->vbat);
	if (ret)
		return ret;

	ret = cfg->vcc_stops_pump ? regulator_get_voltage(power->vcc) : 0;
	if (ret > 0 && ret < MIN_VCC_UV)
		dev_warn(dev,
			 "vcc-supply: turns the pump off, and %d mV cannot light the glass; a breakout's VCC pin is vdd-supply\n",
			 ret / 1000);

	if (cfg->features & PMOLED_HAS_PWM) {
		power->pwm = devm_pwm_get(dev, NULL);
		if (IS_ERR(power->pwm))
			return dev_err_probe(dev, PTR_ERR(power->pwm), "pwms: the %s needs one\n",
					     cfg->chip->name);
	}

	/* Reset starts active, so that the chip ignores the other pins being claimed. */
	power->reset = devm_pmoled_shared_pin(dev, "reset", true, true);
	if (IS_ERR(power->reset))
		return PTR_ERR(power->reset);

	ret = power->reset ? devm_add_action_or_reset(dev, pmoled_power_leave_reset, power) : 0;
	if (ret)
		return ret;

	power->enable = devm_pmoled_pin(dev, cfg->led_enables ? "led" : "enable", false);

	return PTR_ERR_OR_ZERO(power->enable);
}

static int pmoled_supply_on(struct regulator *supply)
{
	return supply ? regulator_enable(supply) : 0;
}

static void pmoled_supply_off(struct regulator *supply)
{
	if (supply)
		regulator_disable(supply);
}

static int pmoled_pwm_on(struct pwm_device *pwm)
{
	struct pwm_args args;

	if (!pwm)
		return 0;

	pwm_get_args(pwm, &args);

	return pwm_config(pwm, args.period / 2, args.period) ?: pwm_enable(pwm);
}

static bool pmoled_power_in_reset(const struct pmoled_power *power)
{
	return power->reset && !READ_ONCE(power->reset->holders);
}

/* Signals must not feed a chip whose logic supply is off. */
static void pmoled_power_rest(struct pmoled_power *power, bool low)
{
	enum pmoled_rest how = pmoled_power_in_reset(power) ? PMOLED_REST_LOW : PMOLED_REST_NO_READ;

	if (power->vdd && power->link->rest)
		power->link->rest(power->link->context, low ? how : PMOLED_REST_IDLE);
}

/**
 * pmoled_power_attach - take the host's pins on, once they have been claimed
 * @power: all off
 * @link: the host
 */
void pmoled_power_attach(struct pmoled_power *power, const struct pmoled_link *link)
{
	power->link = link;
	if (pmoled_supply_is_cut(power->vdd))
		pmoled_power_rest(power, true);
}

/* Pulse RES# unless another panel would suffer, and wait until the chip listens. */
static void pmoled_power_pulse(struct pmoled_power *power, unsigned int new_holders)
{
	struct pmoled_shared_pin *reset = power->reset;

	if (reset) {
		mutex_lock(&reset->lock);
		WRITE_ONCE(reset->holders, reset->holders + new_holders);
		if (reset->holders == 1) {
			pmoled_shared_pin_set(reset, true);
			pmoled_power_wait(RESET_US);
		}
		pmoled_shared_pin_set(reset, false);
		mutex_unlock(&reset->lock);
	}

	if (power->cfg->reset_delay_ms)
		pmoled_power_wait(power->cfg->reset_delay_ms * USEC_PER_MSEC);
}

/**
 * pmoled_power_reset - pulse RES#, if it is wired and no other panel needs it
 * @power: with the logic on
 */
void pmoled_power_reset(struct pmoled_power *power)
{
	if (power->reset)
		pmoled_power_pulse(power, 0);
}

/**
 * pmoled_power_logic_on - bring the chip to where it takes commands
 * @power: all off
 *
 * Return: 0, or a regulator's error; pmoled_power_off() undoes either.
 */
int pmoled_power_logic_on(struct pmoled_power *power)
{
	const struct pmoled_config *cfg = power->cfg;
	int ret = pmoled_supply_on(power->vdd);

	if (ret)
		return ret;

	power->logic_on = true;
	pmoled_power_rest(power, false);
	pmoled_power_wait(SETTLE_US + (power->vdd ? cfg->chip->vdd_on_ms * USEC_PER_MSEC : 0));
	pmoled_power_pulse(power, 1);

	if (!cfg->early_vcc)
		return 0;

	ret = pmoled_power_panel_on(power);
	pmoled_power_wait(SETTLE_US);

	return ret;
}

/**
 * pmoled_power_panel_on - bring the glass to where it can light
 * @power: with the logic on
 *
 * Return: 0, or an error, in which case nothing has changed.
 */
int pmoled_power_panel_on(struct pmoled_power *power)
{
	int ret = pmoled_supply_on(power->vcc);

	if (ret)
		return ret;

	ret = pmoled_supply_on(power->vbat);
	if (ret)
		goto vcc_off;

	ret = pmoled_pwm_on(power->pwm);
	if (ret)
		goto vbat_off;

	gpiod_set_value_cansleep(power->enable, 1);
	power->panel_on = true;
	if (power->vcc || power->vbat || power->enable)
		pmoled_power_wait(SETTLE_US + power->cfg->chip->vcc_on_ms * USEC_PER_MSEC);

	return 0;

vbat_off:
	pmoled_supply_off(power->vbat);
vcc_off:
	pmoled_supply_off(power->vcc);
	return ret;
}

static void pmoled_power_panel_off(struct pmoled_power *power)
{
	const struct pmoled_chip *chip = power->cfg->chip;
	unsigned long discharge_us = (chip->discharge_ms ?: DISCHARGE_MS) * USEC_PER_MSEC;

	/* The pump has been stopped, and its output runs down before its input goes. */
	if (power->vbat)
		pmoled_power_wait(discharge_us);

	gpiod_set_value_cansleep(power->enable, 0);
	if (power->pwm)
		pwm_disable(power->pwm);
	pmoled_supply_off(power->vbat);
	pmoled_supply_off(power->vcc);
	if (power->vdd)
		pmoled_power_wait(discharge_us);

	power->panel_on = false;
}

/**
 * pmoled_power_off - turn off whatever is on, and hold the chip in reset
 * @power: in any state, after an attempt to turn the display off
 */
void pmoled_power_off(struct pmoled_power *power)
{
	struct pmoled_shared_pin *reset = power->reset;

	if (!power->logic_on)
		return;

	/* First, since it also stops a chip that missed the command. */
	if (reset) {
		mutex_lock(&reset->lock);
		WRITE_ONCE(reset->holders, reset->holders - 1);
		if (!reset->holders)
			pmoled_shared_pin_set(reset, true);
		mutex_unlock(&reset->lock);
	}

	if (power->panel_on)
		pmoled_power_panel_off(power);

	pmoled_power_rest(power, true);
	pmoled_supply_off(power->vdd);
	power->logic_on = false;

	if (!pmoled_supply_is_cut(power->vdd))
		pmoled_power_rest(power, false);
}

/**
 * pmoled_power_halts_chip - whether the glass is dark, whatever the chip was last told
 * @power: off
 *
 * Return: true if the chip is in reset or its supply has really gone.
 */
bool pmoled_power_halts_chip(const struct pmoled_power *power)
{
	return pmoled_power_in_reset(power) || pmoled_power_logic_is_cut(power);
}
