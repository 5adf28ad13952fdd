/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIOs that the overlays use by default */

#ifndef PINS_H
#define PINS_H

#include "model.h"

/* As the manual's wiring tables have them */
static const int pi_default_pins[NUM_PINS] = {
	5, 6, 12, 13, 16, 19, 20, 21,
	[PIN_DC] = 24, [PIN_WR] = 23, [PIN_RD] = 27, [PIN_CS] = 22, [PIN_RES] = 25,
};

#endif
