// SPDX-License-Identifier: GPL-2.0-only
/*
 * The table of modules
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "node/node.h"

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
#include "node/modules.h"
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
