/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tests of faults and of healing share */

#ifndef TROUBLE_H
#define TROUBLE_H

#include "client.h"

void wait_until_well(struct rig *rig, int ms);
struct screen trouble_start(const struct board *board);
void small_update(struct screen *screen);
void small_scroll(struct screen *screen);

#endif
