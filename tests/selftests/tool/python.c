// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl run, and the Python module. The scripts are in tests/python. */

#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "child.h"
#include "harness.h"
#include "ink.h"
#include "recording.h"
#include "tool.h"

/* Let it go on, and return the name of the step that it has then done; or NULL at its end. */
static const char *step(struct child *script)
{
	static const struct child *waiting;
	static char name[32];

	if (waiting == script)
		fputs("\n", script->in);
	waiting = fscanf(script->out, "%31s", name) == 1 ? script : NULL;
	if (!waiting)
		CHECK(!child_end(script, 0), "%s", read_file(CHILD_ERRORS));

	return waiting ? name : NULL;
}

static void expect_step(struct child *script, const char *name)
{
	CHECK(!strcmp(step(script) ?: "", name), "it is not at %s", name);
}

static void luma(const void *board)
{
	static struct recording real;
	static struct picture expected;
	struct rig *rig = rig_up(board);
	const char *chip = rig->model.glass.chip, *name;
	int drive = atoi(rig_get(rig, "backlight/*/brightness")), steps = 0;
	struct child *script;

	CHECK_EQ(shell("python3 /scripts/with_luma.py /scripts/luma_script.py %s", chip), 0);
	script = child_start("exec pmoledctl run python3 /scripts/luma_script.py %s", chip);
	for (; (name = step(script)); steps++) {
		FILE *file = fopen(text("/tmp/luma-%s", name), "r");

		CHECK(file && recording_play(&real, file), "%s: %s", name, real.error);
		fclose(file);
		model_render(&real.model, &expected);
		CHECK_EQ(!picture_lit_pixels(&expected), !strcmp(name, "hide"));
		if (model_lit(&real.model))
			rig_expect_picture(rig, &expected);
		else
			rig_expect_dark(rig);
		CHECK_EQ(atoi(rig_get(rig, "backlight/*/brightness")), steps < 8 ? drive : 40);
	}

	/* It leaves the panel as it found it. */
	CHECK_IN(steps, 11, 12);
	rig_expect(rig, fbdev_new_frame(rig));
	CHECK_EQ(atoi(rig_get(rig, "backlight/*/brightness")), drive);
}

static struct frame *marks(int width, int height)
{
	struct frame *frame = frame_new(width, height);

	frame_fill(frame, (struct box){ 2, 3, 20, 10 }, WHITE);
	frame_fill(frame, (struct box){ 0, 20, 10, 3 }, WHITE);
	frame_fill(frame, (struct box){ 30, 40, 1, 1 }, WHITE);

	return frame;
}

static void adafruit(const void *board)
{
	/* As Adafruit's own library draws them */
	static const char *const shapes[] = {
		"#####.##....#####.####",
		"##..#...##..#...#.####",
		"#####.....#.#...#.##..",
		"............#...#.##..",
		"####........#####.....",
	};
	struct rig *rig = rig_up(board);
	struct frame *frame = marks(128, 64);
	struct child *script;

	script = child_start("exec pmoledctl run python3 /scripts/adafruit_script.py");
	for (int turn = 3; turn >= 0; turn--) {
		expect_step(script, text("rotation-%d", turn));
		rig_expect(rig, frame_turned(turn % 2 ? marks(64, 128) : frame, 90 * turn, 0, 0));
	}

	expect_step(script, "rotate");
	rig_expect(rig, frame_turned(frame, 180, false, false));
	expect_step(script, "start-line");
	frame_move(frame, 5);
	frame_fill(frame, (struct box){ 0, 59, 128, 5 }, BLACK);
	frame_fill(frame, (struct box){ 2, 62, 20, 2 }, WHITE);
	rig_expect(rig, frame);

	expect_step(script, "poweroff");
	rig_expect_dark(rig);
	CHECK(strstr(read_file(CHILD_ERRORS), "command 0xd9 is left out"), "it is not told");

	expect_step(script, "shapes");
	frame = frame_new(128, 64);
	for (size_t y = 0; y < ARRAY_SIZE(shapes); y++)
		for (int x = 0; shapes[y][x]; x++)
			frame->pixels[y * 128 + x] = shapes[y][x] == '#' ? WHITE : BLACK;
	rig_expect(rig, frame);
	CHECK_EQ(model_drive(&rig->model), 40);

	expect_step(script, "invert");
	rig_expect(rig, frame_new(128, 64));
	CHECK(rig->model.view.inverse && !step(script), "it is black, and not inverted");
}

static void module(const void *board)
{
	struct rig *rig = rig_up(board);
	struct frame *frame = fbdev_new_frame(rig), *box = fbdev_new_frame(rig);
	FILE *file = fopen("/tmp/frame", "w");
	struct child *script;

	frame_noise(frame, frame_box(frame));
	fwrite(frame->pixels, 4, frame->width * frame->height, file);
	fclose(file);
	/* Any strong colour lights 1-bit glass. */
	for (int i = 0; panels[rig->board.panel].bits == 1 && i < frame->width * frame->height; i++)
		frame->pixels[i] = frame->pixels[i] & 0x808080 ? WHITE : BLACK;
	frame_fill(box, (struct box){ 2, 3, 20, 10 }, WHITE);

	fbdev_blank(rig, true);
	script = child_start("PYTHONPATH=/usr/share/pmoledctl/python exec python3 "
			     "/scripts/module_script.py");
	expect_step(script, "frame");
	rig_expect(rig, frame);
	for (int kind = 0; kind < 3; kind++) {
		expect_step(script, "box");
		rig_expect(rig, box);
		expect_step(script, "clear");
		rig_expect(rig, fbdev_new_frame(rig));
	}
	CHECK(!step(script), "it goes on");
}

static void others(const void *board)
{
	expect_refusal(1, "run python3 -c pass", "no panel is running");
	rig_up(board);
	expect_refusal(1, "run sudo python3 x.py", "sudo pmoledctl run");
	expect_refusal(1, "run python3 -uI x.py", "with -uI");
	expect_refusal(1, "run x.py", "try: pmoledctl run python3 x.py");
	expect(7, "run sh -c 'exit 7' --help", "");

	/* The venv has a luma of its own, and none of the system's packages. */
	CHECK_EQ(shell("python3 -m venv --without-pip /tmp/venv && mkdir /tmp/own && "
		       "ln -s /usr/lib/python3/dist-packages/* /tmp/venv/lib/*/site-packages && "
		       "echo 'import sys; sys.own_sitecustomize = 1' >/tmp/own/sitecustomize.py"),
		 0);
	CHECK_EQ(shell("PYTHONPATH=/tmp/own pmoledctl run sh -c "
		       "'/tmp/venv/bin/python /scripts/others_script.py'"), 0);
}

/* The second is how most scripts do it, and the next script starts from a plain picture. */
static void keeps(const void *board)
{
	static const char *const ways[] = { "persist = True", "cleanup = lambda self: None" };
	struct rig *rig = rig_up(board);

	for (size_t i = 0; i < ARRAY_SIZE(ways); i++) {
		CHECK_EQ(shell("pmoledctl run python3 -c 'from luma.oled.device import ssd1306\n"
			       "d = ssd1306(); d.%s; d.command(0xa7)'", ways[i]), 0);
		CHECK_EQ(picture_lit_pixels(ink_look(rig)), 128 * 64);

		expect(0, "run python3 -c 'from adafruit_ssd1306 import SSD1306_I2C as D\n"
		       "D(128, 64, 0); D(128, 64, 0, addr=0x3d)'", "two of the script's displays");
		CHECK_EQ(picture_lit_pixels(ink_look(rig)), 0);
	}
}

/* Each device finds the panel that is on its bus, and keeps the status screen off it. */
static void several(const void *board)
{
	struct rig *i2c = rig_up(board), *spi = rig_up(&(struct board){ SSD1306, BUS_SPI4 });
	struct child *script;
	int port, host;

	CHECK(sscanf(basename(i2c->device), "%d-", &port) == 1 &&
	      sscanf(basename(spi->device), "spi%d", &host) == 1, "they have other names");
	script = child_start("exec pmoledctl run python3 -c '"
		"from luma.oled.device import *; from luma.core.interface.serial import *\n"
		"a, b = ssd1306(i2c(port=%d)), ssd1306(spi(port=%d))\n"
		"b.command(0xa5); input(\"both\\n\")'", port, host);
	expect_step(script, "both");
	child_start("exec pmoledctl -p %s status", basename(i2c->device));
	pass_seconds(3);
	CHECK_EQ(picture_lit_pixels(ink_look(i2c)), 0);
	CHECK_EQ(picture_lit_pixels(ink_look(spi)), 128 * 64);

	CHECK(!step(script), "it goes on");
	for (int waited = 0; !picture_lit_pixels(ink_look(i2c)); waited++)
		CHECK(waited < 200, "the status screen does not come");
	expect(1, "run python3 -c 'import pmoled; pmoled.find()'", "there are several panels");
}

static void locked(const void *board)
{
	struct rig *rig = rig_up(board);
	int fd = fbdev_open(rig), status;

	MUST(flock(fd, LOCK_EX));
	status = shell("timeout 120 pmoledctl run python3 -c 'import pmoled\n"
		       "pmoled.find().show_greys(bytes([255]) * 8192)' 2>/tmp/said");
	close(fd);
	CHECK(!status && strstr(read_file("/tmp/said"), "keeps /dev/fb0 locked"), "%s",
	      read_file("/tmp/said"));
	CHECK_EQ(picture_lit_pixels(ink_look(rig)), 128 * 64);
}

void tests(void)
{
	struct board mono = { SSD1306, BUS_I2C }, colour = { SSD1351, BUS_SPI4 };
	const struct board grey = { SSD1322, BUS_SPI4 };

	test(luma, &mono, "luma/mono");
	test(luma, &grey, "luma/grey");
	test(luma, &colour, "luma/colour");
	test(adafruit, &mono, "adafruit");
	test(others, &mono, "venv-and-mistakes");
	test(keeps, &mono, "keeps-its-picture");
	test(several, &mono, "several-panels");
	test(locked, (&(struct board){ SSD1306, BUS_I2C, .node = "label = \"caf\\xe9\";" }),
	     "locked-and-latin-1");

	test(module, &grey, "module/32-bit");
	colour.node = "solomon,fbdev-bpp = <16>;";
	test(module, &colour, "module/16-bit");
	mono.node = "solomon,fbdev-bpp = <1>;";
	test(module, &mono, "module/1-bit");
}
