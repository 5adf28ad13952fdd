// SPDX-License-Identifier: GPL-2.0-only
/*
 * Supplies, reset and the DISP pin
 *
 * One order suits all five datasheets: logic supply, reset, settings and RAM,
 * panel supply, display on; and back again. A wait is skipped where the board
 * cannot switch the supply that it is for.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "panel/power.h"

/* The longest that any of the datasheets asks for */
#define SETTLE_US	1000
#define RESET_US	100
#define DISCHARGE_US	100000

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

/**
 * devm_pmoled_power - claim what the node names, leaving the panel off
 * @dev: the panel
 * @power: zeroed, to be filled in
 *
 * Return: 0, or an error that has been reported.
 */
int devm_pmoled_power(struct device *dev, struct pmoled_power *power)
{
	int ret;

	ret = devm_pmoled_supply(dev, "vdd", &power->vdd) ?:
	      devm_pmoled_supply(dev, "vcc", &power->vcc) ?:
	      devm_pmoled_supply(dev, "vbat", &power->vbat);
	if (ret)
		return ret;

	power->reset = devm_pmoled_pin(dev, "reset", true);
	if (IS_ERR(power->reset))
		return PTR_ERR(power->reset);

	power->enable = devm_pmoled_pin(dev, "enable", false);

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

/**
 * pmoled_power_reset - pulse RES#, if it is wired
 * @power: with the logic on
 */
void pmoled_power_reset(struct pmoled_power *power)
{
	if (!power->reset)
		return;

	gpiod_set_value_cansleep(power->reset, 1);
	pmoled_power_wait(RESET_US);
	gpiod_set_value_cansleep(power->reset, 0);
	pmoled_power_wait(RESET_US);
}

/**
 * pmoled_power_logic_on - bring the chip to where it takes commands
 * @power: all off
 * @cfg: the panel
 *
 * Return: 0, or a regulator's error; pmoled_power_off() undoes either.
 */
int pmoled_power_logic_on(struct pmoled_power *power, const struct pmoled_config *cfg)
{
	int ret = pmoled_supply_on(power->vdd);

	if (ret)
		return ret;

	power->logic_on = true;
	pmoled_power_wait(SETTLE_US + (power->vdd ? cfg->chip->vdd_on_ms * USEC_PER_MSEC : 0));
	pmoled_power_reset(power);

	if (!cfg->early_vcc)
		return 0;

	ret = pmoled_power_panel_on(power, cfg);
	pmoled_power_wait(SETTLE_US);

	return ret;
}

/**
 * pmoled_power_panel_on - bring the glass to where it can light
 * @power: with the logic on
 * @cfg: the panel
 *
 * Return: 0, or a regulator's error, in which case nothing has changed.
 */
int pmoled_power_panel_on(struct pmoled_power *power, const struct pmoled_config *cfg)
{
	int ret = pmoled_supply_on(power->vcc);

	if (ret)
		return ret;

	ret = pmoled_supply_on(power->vbat);
	if (ret) {
		pmoled_supply_off(power->vcc);
		return ret;
	}

	gpiod_set_value_cansleep(power->enable, 1);
	power->panel_on = true;
	if (power->vcc || power->vbat || power->enable)
		pmoled_power_wait(SETTLE_US + cfg->chip->vcc_on_ms * USEC_PER_MSEC);

	return 0;
}

/**
 * pmoled_power_off - turn off whatever is on, and hold the chip in reset
 * @power: in any state, after an attempt to turn the display off
 */
void pmoled_power_off(struct pmoled_power *power)
{
	if (!power->logic_on)
		return;

	/* First, since it also stops a chip that missed the command. */
	gpiod_set_value_cansleep(power->reset, 1);

	if (power->panel_on) {
		gpiod_set_value_cansleep(power->enable, 0);
		pmoled_supply_off(power->vbat);
		pmoled_supply_off(power->vcc);
		if (power->vdd)
			pmoled_power_wait(DISCHARGE_US);
	}

	pmoled_supply_off(power->vdd);
	power->panel_on = false;
	power->logic_on = false;
}
