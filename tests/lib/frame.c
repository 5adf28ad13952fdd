// SPDX-License-Identifier: GPL-2.0-only
/* Drawing test frames */

#include <stdlib.h>

#include "check.h"
#include "frame.h"

struct frame *frame_new(int width, int height)
{
	struct frame *frame = calloc(1, sizeof(*frame) + width * height * sizeof(uint32_t));

	frame->width = width;
	frame->height = height;
	defer(free, frame);

	return frame;
}

struct box frame_box(const struct frame *frame)
{
	return (struct box){ 0, 0, frame->width, frame->height };
}

struct box frame_random_box(const struct frame *frame)
{
	int x = random_below(frame->width), y = random_below(frame->height);
	int width = 1 + random_below(frame->width - x);

	return (struct box){ x, y, width, 1 + random_below(frame->height - y) };
}

static void check_box(const struct frame *frame, struct box box)
{
	CHECK(box.x >= 0 && box.x + box.width <= frame->width && box.y >= 0 &&
	      box.y + box.height <= frame->height, "%dx%d at %d,%d is outside the frame",
	      box.width, box.height, box.x, box.y);
}

void frame_fill(struct frame *frame, struct box box, uint32_t colour)
{
	check_box(frame, box);
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			frame->pixels[y * frame->width + x] = colour;
}

/* Any colour, and rubbish in the X byte */
void frame_noise(struct frame *frame, struct box box)
{
	check_box(frame, box);
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			frame->pixels[y * frame->width + x] = random_below(0);
}

/* Noise in black and white, on which every driver's idea of luma agrees */
void frame_speckle(struct frame *frame)
{
	for (int i = 0; i < frame->width * frame->height; i++)
		frame->pixels[i] = random_below(2) ? WHITE : BLACK;
}

void frame_border(struct frame *frame)
{
	frame_fill(frame, frame_box(frame), WHITE);
	frame_fill(frame, (struct box){ 1, 1, frame->width - 2, frame->height - 2 }, BLACK);
}

/* Move the picture up, or down if negative, and fill the gap with noise. */
void frame_move(struct frame *frame, int rows_up)
{
	int rows = abs(rows_up), kept = frame->height - rows;
	uint32_t *top = frame->pixels, *lower = top + rows * frame->width;

	memmove(rows_up > 0 ? top : lower, rows_up > 0 ? lower : top, kept * frame->width * 4);
	frame_noise(frame, (struct box){ 0, rows_up > 0 ? kept : 0, frame->width, rows });
}

/* An 8x8 character cell, with its background */
void frame_glyph(struct frame *frame, int x, int y, const uint8_t *rows, uint32_t colour)
{
	for (int i = 0; i < 64; i++)
		frame->pixels[(y + i / 8) * frame->width + x + i % 8] =
			rows[i / 8] & (0x80 >> i % 8) ? colour : BLACK;
}

/* A new frame: this one turned clockwise, and then mirrored */
struct frame *frame_turned(const struct frame *frame, int degrees, bool flip_x, bool flip_y)
{
	bool quarter = degrees;
	struct frame *to = frame_new(quarter ? frame->height : frame->width,
				     quarter ? frame->width : frame->height);

	for (int y = 0; y < to->height; y++) {
		for (int x = 0; x < to->width; x++) {
			int u = quarter ? y : flip_x ? to->width - 1 - x : x;
			int v = quarter ? to->width - 1 - x : flip_y ? to->height - 1 - y : y;

			to->pixels[y * to->width + x] = frame->pixels[v * frame->width + u];
		}
	}

	return quarter ? frame_turned(to, degrees - 90, flip_x, flip_y) : to;
}
