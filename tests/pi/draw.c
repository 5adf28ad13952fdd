// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: pi-draw PANEL
 *
 * On an emulated Pi: draw on the only panel, and say on the serial port what its glass
 * should then show. pi-watch reads that, in order with the traffic.
 */

#include <termios.h>

#include "client.h"

static void expect(struct rig *rig, const char *name, const struct frame *frame)
{
	static struct picture picture;
	long frames;

	do {
		frames = rig_stat(rig, "frames");
		sleep_ms(700);
	} while (frames != rig_stat(rig, "frames"));

	/* A control returns when all before it has been sent. */
	rig_set(rig, "invert", "0");

	rig_reference(rig, frame, &picture);
	printf("expect %s ", name);
	for (int y = 0; y < picture.height; y++)
		for (int x = 0; x < picture.width; x++)
			putchar('a' + picture.pixels[y][x]);
	puts("");
	fflush(stdout);
	tcdrain(1);
}

static void draw(const void *board)
{
	struct rig *rig = rig_new(board);
	struct model_glass glass = board_glass(board);
	struct frame *frame = frame_new(glass.width, glass.height);
	const char *device = find_one("/sys/class/graphics/fb*/device/chip");

	CHECK(device, "no panel is running");
	snprintf(rig->device, sizeof(rig->device), "%s", device);
	*strrchr(rig->device, '/') = 0;
	model_init(&rig->model, &glass, BUS_SPI4, 0, 0);

	frame_noise(frame, frame_box(frame));
	fbdev_write(rig, frame);
	expect(rig, "written-frame", frame);

	frame_noise(frame, (struct box){ 40, 9, 50, 30 });
	fbdev_mmap(rig, frame);
	expect(rig, "mapped-frame", frame);

	console_attach(rig);
	for (int line = 0; line < 11; line++) {
		console_print(text("line %d of fbcon\n", line));
		sleep_ms(100);
	}
	console_reference(frame);
	expect(rig, "fbcon", frame);
	CHECK_EQ(rig_stat(rig, "errors"), 0);
}

int main(int argc, char **argv)
{
	struct board board;

	return argc != 2 || board_parse(&board, argv[1], "") || !attempt(draw, &board);
}
