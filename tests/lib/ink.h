/* SPDX-License-Identifier: GPL-2.0-only */
/* Measuring a picture that has no reference, such as text */

#ifndef INK_H
#define INK_H

#include "rig.h"

/* Once the wires are quiet. The result lasts for three further calls. */
const struct picture *ink_look(struct rig *rig);
bool ink_same(const struct picture *a, const struct picture *b);
/* Around all that is lit */
struct box ink_box(const struct picture *picture);
int ink_levels(const struct picture *picture, int channel);

#endif
