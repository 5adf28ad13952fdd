// SPDX-License-Identifier: GPL-2.0-only
/*
 * What follows from a panel's settings
 */

#include <linux/math64.h>

#include "chips/chips.h"

/**
 * pmoled_config_millihertz - the panel's nominal refresh rate
 * @cfg: the panel
 *
 * Only some datasheets give the oscillator's slope, 5 % a step. It is
 * assumed for the others too; parts differ by up to 20 % in any case.
 *
 * Return: the rate, in mHz.
 */
unsigned int pmoled_config_millihertz(const struct pmoled_config *cfg)
{
	const struct pmoled_chip *chip = cfg->chip;
	unsigned int percent = 100 + 5 * cfg->analog.dclk_frq - 5 * chip->fosc_setting;
	unsigned int clocks = cfg->analog.drive.phase1 + cfg->analog.drive.phase2 +
			      chip->drive_clocks;

	if (chip->gamma.levels)
		clocks += pmoled_config_white(cfg);
	if (chip->ops->pulse_clocks)
		clocks += chip->ops->pulse_clocks(cfg);

	return div_u64(chip->fosc_khz * 10000ULL * percent,
		       cfg->analog.dclk_div * clocks * pmoled_config_scanned(cfg));
}
