/* SPDX-License-Identifier: GPL-2.0-only */
/* What a board's maker sends it, played to a model of its own */

#ifndef MAKER_H
#define MAKER_H

#include "rig.h"

/*
 * @setup is commands in hex, such as "a1 81:2f". One that starts with "~" is for something
 * that the driver does with other bytes, so only its effect on the picture is compared.
 */
struct maker {
	const char *setup;
	int column;		/* the first address that it writes */
	int turn;		/* degrees clockwise that it turns a picture in software */
	bool rows_reversed;	/* and whether it then sends the last row first */
};

void maker_show(const struct maker *maker, const struct rig *rig, const struct frame *frame,
		struct picture *picture);
void maker_expect_bytes(const struct maker *maker, const struct rig *rig);

#endif
