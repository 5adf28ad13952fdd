// SPDX-License-Identifier: GPL-2.0-only
/* The pictures that every driver is given. Only noise and video use greys or colours. */

#include <math.h>
#include <stdlib.h>

#include "workloads.h"

static void print(struct frame *frame, int y, const char *string)
{
	for (int i = 0; string[i]; i++)
		frame_glyph(frame, 8 * i, y, console_glyph(string[i]), WHITE);
}

/* Four lines. The clock ticks, the load changes, and now and then the temperature does. */
void draw_status(struct frame *frame, int number, int bits)
{
	print(frame, 0, "IP 192.168.1.20");
	print(frame, 16, text("CPU %2u%%", 10 + random_below(50)));
	print(frame, 32, text("Temp %d C", 45 + number / 6));
	print(frame, 48, text("Up 12:%d:%02d", 34 + (20 + number) / 60, (20 + number) % 60));
}

/* Bars 6 wide, one every 8. Each starts at any height, and moves by up to 10 rows a frame. */
void draw_meter(struct frame *frame, int number, int bits)
{
	static int heights[PICTURE_MAX_WIDTH / 8];

	frame_fill(frame, frame_box(frame), BLACK);
	for (int i = 0; i < frame->width / 8; i++) {
		int height = number ? heights[i] + (int)random_below(21) - 10 :
			(int)random_below(frame->height + 1);

		heights[i] = height < 0 ? 0 : height > frame->height ? frame->height : height;
		frame_fill(frame, (struct box){ 8 * i, frame->height - heights[i], 6, heights[i] },
			   WHITE);
	}
}

static int bounce(int distance, int room)
{
	return room - abs(distance % (2 * room) - room);
}

/* A 12-pixel ball inside a border, going 3 across and 2 down a frame */
void draw_sprite(struct frame *frame, int number, int bits)
{
	int left = 1 + bounce(9 + 3 * number, frame->width - 14);
	int top = 1 + bounce(20 + 2 * number, frame->height - 14);

	frame_border(frame);
	for (int i = 0; i < 12 * 12; i++) {
		int dx = 2 * (i % 12) - 11, dy = 2 * (i / 12) - 11;

		if (dx * dx + dy * dy <= 12 * 12)
			frame->pixels[(top + i / 12) * frame->width + left + i % 12] = WHITE;
	}
}

void draw_noise(struct frame *frame, int number, int bits)
{
	if (bits == 1)
		frame_speckle(frame);
	else if (bits == 16)
		frame_noise(frame, frame_box(frame));
	else
		for (int i = 0; i < frame->width * frame->height; i++)
			frame->pixels[i] = 0x111111 * random_below(16);
}

/* As kmscube: a shaded cube that turns about two axes in the middle of the glass */
void draw_video(struct frame *frame, int number, int bits)
{
	float ca = cosf(0.4f + 0.05f * number), sa = sinf(0.4f + 0.05f * number);
	float cb = cosf(0.6f + 0.08f * number), sb = sinf(0.6f + 0.08f * number);
	const float axes[3][3] = {
		{ cb, sa * sb, -ca * sb }, { 0, ca, sa }, { sb, -sa * cb, ca * cb },
	};

	for (int i = 0; i < frame->width * frame->height; i++) {
		float x = 3.8f * (i % frame->width - frame->width / 2) / frame->width;
		float y = 3.8f * (i / frame->width - frame->height / 2) / frame->height;
		float enter = -9, leave = 9;
		uint32_t colour = 0;

		/* The line of sight is inside the cube where it is between each pair of faces. */
		for (int axis = 0; axis < 3; axis++) {
			float middle = -(axes[axis][0] * x + axes[axis][1] * y) / axes[axis][2];

			enter = fmaxf(enter, middle - 1 / fabsf(axes[axis][2]));
			leave = fminf(leave, middle + 1 / fabsf(axes[axis][2]));
		}

		for (int axis = 0; axis < 3; axis++)
			colour = colour << 8 | (int)(127.5f + 127 * (axes[axis][0] * x +
						     axes[axis][1] * y + axes[axis][2] * enter));
		frame->pixels[i] = enter < leave ? colour : 0x808080;
	}

	/* So that every driver's idea of luma agrees */
	for (int i = 0; bits < 16 && i < frame->width * frame->height; i++)
		frame->pixels[i] = (frame_luma(frame->pixels[i]) >> (8 - bits)) *
				   (bits == 1 ? WHITE : 0x111111);
}

/* Words, to between a quarter of the width and all but the last column, and a newline */
const char *console_line(int columns)
{
	static char line[PICTURE_MAX_WIDTH / 8 + 2];
	int length = columns / 4 + random_below(columns - columns / 4);

	for (int i = 0; i < length; i++)
		line[i] = i && line[i - 1] != ' ' && !random_below(5) ?
			  ' ' : 'a' + random_below(26);
	line[length] = '\n';
	line[length + 1] = 0;

	return line;
}
