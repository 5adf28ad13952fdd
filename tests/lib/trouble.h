/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tests of faults and of healing share */

#ifndef TROUBLE_H
#define TROUBLE_H

#include "client.h"

/* A spoilt byte is gone after this long. */
#define PROMISE_MS	30000

void expect_healed(struct rig *rig, const struct frame *frame);
void wait_until_well(struct rig *rig, int ms);
struct screen trouble_start(const struct board *board);
void small_update(struct screen *screen);
void small_scroll(struct screen *screen);

#endif
