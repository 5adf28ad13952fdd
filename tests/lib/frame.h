/* SPDX-License-Identifier: GPL-2.0-only */
/* What a client draws, in XRGB8888 */

#ifndef FRAME_H
#define FRAME_H

#include <stdint.h>

#define WHITE	0xffffff
#define BLACK	0

struct frame {
	int width, height;
	uint32_t pixels[];
};

struct box {
	int x, y, width, height;
};

struct frame *frame_new(int width, int height);	/* black; freed when the case ends */
struct box frame_box(const struct frame *frame);
struct box frame_random_box(const struct frame *frame);
void frame_fill(struct frame *frame, struct box box, uint32_t colour);
void frame_noise(struct frame *frame, struct box box);
void frame_speckle(struct frame *frame);
void frame_border(struct frame *frame);
void frame_move(struct frame *frame, int rows_up);
struct frame *frame_turned(const struct frame *frame, int degrees, bool flip_x, bool flip_y);
void frame_glyph(struct frame *frame, int x, int y, const uint8_t *rows, uint32_t colour);

static inline int frame_luma(uint32_t pixel)
{
	return (77 * (pixel >> 16 & 255) + 150 * (pixel >> 8 & 255) + 29 * (pixel & 255)) / 256;
}

#endif
