/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Supplies, reset and the DISP pin
 */

#ifndef PMOLED_POWER_H
#define PMOLED_POWER_H

#include <linux/types.h>

#include "chips/chips.h"

struct device;
struct gpio_desc;
struct pwm_device;
struct regulator;

/**
 * struct pmoled_power - what the board can switch; any of it may be missing
 * @cfg: the panel
 * @link: the host, whose pins follow @vdd
 * @vdd: logic supply
 * @vcc: panel supply
 * @vbat: input of the charge pump
 * @reset: RES#
 * @enable: a module's DISP pin, which runs its own converter
 * @pwm: a square wave that the glass needs in order to light
 * @logic_on: the chip can take commands
 * @panel_on: the glass can light
 */
struct pmoled_power {
	const struct pmoled_config *cfg;
	const struct pmoled_link *link;
	struct regulator *vdd;
	struct regulator *vcc;
	struct regulator *vbat;
	struct pmoled_shared_pin *reset;
	struct gpio_desc *enable;
	struct pwm_device *pwm;
	bool logic_on;
	bool panel_on;
};

int devm_pmoled_power(struct device *dev, struct pmoled_power *power,
		      const struct pmoled_config *cfg);
void pmoled_power_attach(struct pmoled_power *power, const struct pmoled_link *link);
int pmoled_power_logic_on(struct pmoled_power *power);
int pmoled_power_panel_on(struct pmoled_power *power);
void pmoled_power_reset(struct pmoled_power *power);
void pmoled_power_off(struct pmoled_power *power);
bool pmoled_power_halts_chip(const struct pmoled_power *power);

#endif
