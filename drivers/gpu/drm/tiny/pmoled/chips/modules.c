// SPDX-License-Identifier: GPL-2.0-only
/*
 * The table of modules
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "chips/chips.h"

/* Section 4.4 of the Limito datasheet */
static const struct pmoled_analog limito_pump = {
	.dclk_div = 1, .dclk_frq = 8, .drive = { .phase1 = 1, .phase2 = 15, .vcomh = 0x30 },
	.pump_uv = 9000000, .brightness = 0xff,
};

static const struct pmoled_analog limito_external = {
	.dclk_div = 1, .dclk_frq = 8, .drive = { .phase1 = 2, .phase2 = 2, .vcomh = 0x30 },
	.pump_uv = 9000000, .brightness = 0xbf,
};

/* Where ssd130x departs from the reset values */
static const struct pmoled_analog ssd130x_ssd1309 = {
	.dclk_div = 1, .dclk_frq = 10, .drive = { .phase1 = 2, .phase2 = 2, .vcomh = 0x34 },
	.brightness = 127,
};

static const struct pmoled_analog ssd130x_sh1106 = {
	.dclk_div = 1, .dclk_frq = 5, .drive = { .phase1 = 2, .phase2 = 2, .vcomh = 0x40 },
	.pump_uv = 8000000, .brightness = 127,
};

static const struct pmoled_glass pmoled_glass_table[] = {
#define PMOLED_MODULE(vendor, model, _chip, w, h, ...) \
	{ .compatible = vendor "," model, .chip = &pmoled_##_chip, .width = w, .height = h, \
	  __VA_ARGS__ }
#include "chips/modules.h"
};

/**
 * pmoled_glass_find - look a module up
 * @compatible: its devicetree string
 *
 * Return: the module, or NULL.
 */
const struct pmoled_glass *pmoled_glass_find(const char *compatible)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(pmoled_glass_table); i++)
		if (!strcmp(pmoled_glass_table[i].compatible, compatible))
			return &pmoled_glass_table[i];

	return NULL;
}

static const struct pmoled_glass *pmoled_glass_find_name(const char *model, const char *suffix)
{
	const char *name;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(pmoled_glass_table); i++) {
		name = strchr(pmoled_glass_table[i].compatible, ',') + 1;
		if (strstarts(name, model) && !strcmp(name + strlen(model), suffix))
			return &pmoled_glass_table[i];
	}

	return NULL;
}

/**
 * pmoled_glass_find_model - look a module up by a compatible without its vendor
 * @model: that; the name of a chip stands for its commonest glass
 *
 * Return: the module, or NULL.
 */
const struct pmoled_glass *pmoled_glass_find_model(const char *model)
{
	return pmoled_glass_find_name(model, "-panel") ?: pmoled_glass_find_name(model, "");
}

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
