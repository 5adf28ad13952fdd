/* SPDX-License-Identifier: GPL-2.0-only */
/* The Raspberry Pi overlays, on the board that vm/pi.dts describes */

#ifndef PI_H
#define PI_H

#include "client.h"

enum { PI_GPIO = 40, PI_I2C0, PI_I2C1, PI_SOFT_I2C, PI_SPI0, PI_SPI1, PI_HALF_I2C };

/* A line of config.txt, and how the module is really wired. 0 means the default. */
struct pi_panel {
	const char *line;	/* such as "pmoled-spi,ssd1322,rotate=180" */
	struct board board;
	int host, target;
	int pins[NUM_PINS];
};

struct rig *pi_listen(const struct pi_panel *panel);
void pi_find(struct rig *rig);
void pi_load(struct rig *rig, const char *line);
struct rig *pi_up(const struct pi_panel *panel);

/* In dtparam.c */
void *dtparam_load(const char *name);
void dtparam_build(const char *line, const char *path);

#endif
