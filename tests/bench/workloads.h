/* SPDX-License-Identifier: GPL-2.0-only */
/* The pictures that every driver is given */

#ifndef WORKLOADS_H
#define WORKLOADS_H

#include "client.h"

/* Frame 0 is shown before counting starts. Frames come in order, from the same seed. */
struct run {
	const char *driver, *modules;
	struct board board;
	int fixed_ns;	/* the cost of a transfer, if pmoled is told it */
};

void draw_status(struct frame *frame, int number, int bits);
void draw_meter(struct frame *frame, int number, int bits);
void draw_sprite(struct frame *frame, int number, int bits);
void draw_noise(struct frame *frame, int number, int bits);
void draw_video(struct frame *frame, int number, int bits);
const char *console_line(int columns);

#endif
