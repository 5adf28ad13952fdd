// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl's list and show, and the libdrm example */

#include <png.h>
#include <stdlib.h>
#include <unistd.h>

#include "harness.h"

#define FILE_NAME	"/tmp/test.png"

/* Run pmoledctl, and check its status and a part of what it prints. */
static void expect(int status, const char *arguments, const char *phrase)
{
	int actual = shell("pmoledctl %s >/tmp/said 2>&1", arguments);

	CHECK(actual == status && strstr(read_file("/tmp/said"), phrase), "status %d, and: %s",
	      actual, read_file("/tmp/said"));
}

static void command_line(const void *unused)
{
	expect(0, "--help", "console on|off");
	expect(2, "", "no command");
	expect(2, "show", "show FILE");
	expect(2, "console sideways", "on or off");
	expect(2, "--tty 0 console on", "1 to 63");
	expect(1, "list", "dtoverlay=pmoled-i2c");
	expect(1, "pattern", "no panel is running");
}

static void list_running(const void *unused)
{
	const struct board boards[] = {
		{ SH1106, BUS_I2C, .node = "label = \"front\";", .faulty = true },
		{ SSD1322, BUS_SPI4, .faulty = true },
	};
	struct rig *rig = rig_up(&boards[0]), *other = rig_up(&boards[1]);

	expect(0, "list",
	       "-003c: SH1106 on I2C, on\n  label:   front\n  devices: /dev/fb0 /dev/dri/card0");
	expect(0, "list", "SSD1322 on 4-wire SPI");
	expect(1, "pattern", "choose one with --panel");
	expect(1, "-p back pattern", "no panel named \"back\"");
	expect(0, "-p front pattern", "");
	expect(0, text("-p %s pattern", basename(other->device)), "");
	expect(0, "-p /dev/fb1 pattern", "");
	settle();

	rig_fault(rig, 0, 1000, 0);
	rig_set(rig, "invert", "1");
	expect(0, "list -p front", "Check its wires and its address");
	rig_fault(rig, 0, 0, 0);
	sleep_ms(1000);
	expect(0, "list", text("errors:  %s, recoveries: 1", rig_get(rig, "errors")));
}

static void list_failed(const void *board)
{
	rig_plug(board);
	expect(0, "list", "Its probe failed: solomon,height: 65 is not allowed, use 16 to 64");
}

static void list_taken(const void *board)
{
	use_drivers("pmoled-spi");
	rig_plug(board);
	expect(0, "list", "Try \"sudo modprobe pmoled-i2c\"");
	CHECK_EQ(shell("modprobe ssd130x-i2c"), 0);
	expect(0, "list",
	       "The ssd130x-i2c driver took it. Replace its overlay with dtoverlay=pmoled-i2c");
}

/* A picture of 64x32 squares of random greys, @scale pixels each */
struct png_case {
	const char *name;
	int type, depth, interlace, scale;
};

static const struct png_case png_cases[] = {
	{ "grey", PNG_COLOR_TYPE_GRAY, 8, 0, 2 },
	{ "grey-4-bit-enlarged", PNG_COLOR_TYPE_GRAY, 4, 0, 1 },
	{ "grey-alpha", PNG_COLOR_TYPE_GRAY_ALPHA, 8, 0, 2 },
	{ "palette-alpha", PNG_COLOR_TYPE_PALETTE, 4, 0, 2 },
	{ "rgb-reduced", PNG_COLOR_TYPE_RGB, 8, 0, 6 },
	{ "rgba-16-bit", PNG_COLOR_TYPE_RGBA, 16, 0, 2 },
	{ "interlaced", PNG_COLOR_TYPE_RGB, 16, 1, 4 },
	{ "interlaced-palette", PNG_COLOR_TYPE_PALETTE, 8, 1, 1 },
};

/* Where there is alpha, or a palette, the grey is made of white and transparency. */
static void write_png(const struct png_case *c, int width, int height, const uint8_t *levels)
{
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	png_infop info = png_create_info_struct(png);
	FILE *file = fopen(FILE_NAME, "wb");
	png_color palette[16];
	png_byte alphas[16], row[8 * 64 * 6];
	int bytes = c->depth == 16 ? 2 : 1, passes, channels;

	png_init_io(png, file);
	png_set_IHDR(png, info, width, height, c->depth, c->type, c->interlace, 0, 0);
	memset(palette, 255, sizeof(palette));
	for (int i = 0; i < 16; i++)
		alphas[i] = 17 * i;
	if (c->type == PNG_COLOR_TYPE_PALETTE) {
		png_set_PLTE(png, info, palette, 16);
		png_set_tRNS(png, info, alphas, 16, NULL);
	}
	png_write_info(png, info);
	png_set_packing(png);
	passes = png_set_interlace_handling(png);
	channels = png_get_channels(png, info);

	for (int y = 0; levels && y < passes * height; y++) {
		for (int i = 0; i < width * channels * bytes; i++) {
			int level = levels[y % height / c->scale * 64 +
					   i / bytes / channels / c->scale];

			if (c->type & PNG_COLOR_MASK_ALPHA && i / bytes % channels < channels - 1)
				level = 15;
			row[i] = c->depth == 4 || c->type == PNG_COLOR_TYPE_PALETTE ?
				 level : 17 * level;
		}
		png_write_row(png, row);
	}

	if (levels)
		png_write_end(png, NULL);
	else
		png_write_chunk(png, (png_const_bytep)"IDAT", NULL, 0);
	png_destroy_write_struct(&png, &info);
	fclose(file);
}

static void show(const void *board)
{
	struct rig *rig = rig_up(board);
	struct frame *frame = frame_new(256, 64);
	uint8_t levels[64 * 32];

	for (const struct png_case *c = png_cases; c < png_cases + ARRAY_SIZE(png_cases); c++) {
		/* It fits as 128x64, in the middle. */
		for (int i = 0; i < 64 * 32; i++) {
			levels[i] = random_below(16);
			frame_fill(frame, (struct box){ 64 + i % 64 * 2, i / 64 * 2, 2, 2 },
				   0x111111 * levels[i]);
		}

		write_png(c, 64 * c->scale, 32 * c->scale, levels);
		fbdev_blank(rig, c == png_cases);
		expect(0, "show " FILE_NAME, "");
		rig_expect(rig, frame);
	}

	/* Each refusal leaves the last picture as it was. */
	MUST(truncate(FILE_NAME, 400));
	expect(1, "show " FILE_NAME, "not a valid PNG file");
	expect(1, "show /init", "/init: not a valid PNG file");
	expect(1, "show /tmp", "not a valid PNG file");
	expect(1, "show /nowhere", "No such file");
	write_png(png_cases, 30000, 30000, NULL);
	expect(1, "show " FILE_NAME, "30000x30000 is too large");
	settle();
	rig_expect(rig, frame);
}

static void colours(const void *board)
{
	static struct picture shown;
	struct rig *rig = rig_up(board);
	struct frame *frame = frame_new(rig->width, rig->height);
	png_image image = {
		.version = PNG_IMAGE_VERSION, .width = frame->width, .height = frame->height,
		.format = PNG_FORMAT_BGRA,
	};

	for (int i = 0; i < frame->width * frame->height; i++)
		frame->pixels[i] = random_below(0) | 0xff000000;
	CHECK(png_image_write_to_file(&image, FILE_NAME, 0, frame->pixels, 0, NULL), "no file");
	expect(0, "show " FILE_NAME, "");
	rig_expect(rig, frame);

	expect(0, "pattern", "");
	settle();
	model_render(&rig->model, &shown);
	for (int i = 0; i < 9; i++)
		CHECK_EQ(picture_level(&shown, frame->width / 2 + i / 3 * frame->width / 8 + 1, 8,
				       i % 3) / 2, i / 3 == i % 3 ? 31 : 0);
}

static void libdrm_example(const void *board)
{
	struct rig *rig = rig_up(board);
	struct frame *frame = frame_new(128, 64);
	FILE *example = popen("bounce /dev/dri/card0 70", "r");
	static struct picture expected;

	/* Its 60th frame, four rows after the first bounce */
	frame_fill(frame, (struct box){ 60, 52, 8, 8 }, WHITE);
	rig_reference(rig, frame, &expected);
	rig_expect_picture(rig, &expected);
	CHECK_EQ(pclose(example), 0);
}

void tests(void)
{
	const struct board wrong = { SSD1306, BUS_I2C, .node = "solomon,height = <65>;" };
	const struct board theirs = ssd130x_board(SSD1306, BUS_I2C);
	const struct board gray = { SSD1322, BUS_SPI4 }, mono = { SSD1306, BUS_I2C };
	struct board colour = { SSD1351, BUS_SPI4 };

	test(command_line, &mono, "command-line");
	test(list_running, &mono, "list/running");
	test(list_failed, &wrong, "list/failed");
	test(list_taken, &theirs, "list/taken");
	test(show, &gray, "show");
	test(colours, &colour, "colours/32-bit");
	colour.node = "solomon,fbdev-bpp = <16>;";
	test(colours, &colour, "colours/16-bit");
	test(libdrm_example, &mono, "libdrm-example");
}
