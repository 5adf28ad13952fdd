/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A tape: all that the driver sent to one model, for tests/host/damage.c to play again
 *
 * It is a header, and then each struct model_input followed by its bytes.
 */

#ifndef TAPE_H
#define TAPE_H

#include "model.h"

#define TAPE_SCENES	4

/* Inputs @first to @last - 1 are what the driver was asked for. At @end it has fallen silent. */
struct tape_scene {
	char name[16];
	uint32_t first, last, end;
};

struct tape_header {
	char chip[16];
	struct model_glass glass;
	enum model_bus bus;
	uint64_t wired, levels;
	uint32_t samples;	/* bytes to try in each scene, or 0 for all of them */
	uint32_t inputs, scene_count;
	struct tape_scene scenes[TAPE_SCENES];
};

#endif
