/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Chips, the modules that are made of them, and the settings of each
 */

#ifndef PMOLED_CHIPS_H
#define PMOLED_CHIPS_H

#include "chips/chip.h"
#include "chips/config.h"
#include "chips/controls.h"
#include "chips/extra.h"
#include "chips/glass.h"
#include "chips/props.h"

#endif
