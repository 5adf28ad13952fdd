/* SPDX-License-Identifier: GPL-2.0-only */
/* Recorded bus traffic, in the text format that Documentation/bench.rst describes */

#ifndef RECORDING_H
#define RECORDING_H

#include "model.h"

struct recording {
	struct model model;
	int line;
	char error[160];
};

bool recording_play(struct recording *recording, FILE *file);

#endif
