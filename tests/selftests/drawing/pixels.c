// SPDX-License-Identifier: GPL-2.0-only
/* Pixel formats, the threshold, dithering, and tables of pulse widths */

#include "harness.h"

static uint32_t from_rgb565(uint32_t pixel)
{
	uint32_t r = pixel >> 11, g = pixel >> 5 & 63, b = pixel & 31;

	return (r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | b << 3 | b >> 2;
}

static uint32_t pixel_at(const struct buffer *buffer, int x, int y)
{
	const uint8_t *row = buffer->pixels + y * buffer->pitch;

	switch (buffer->format) {
	case FORMAT_R1:
		return row[x / 8] >> (7 - x % 8) & 1 ? WHITE : BLACK;
	case FORMAT_R4:
		return (row[x / 2] >> (x % 2 ? 0 : 4) & 15) * 0x111111;
	case DRM_FORMAT_R8:
		return row[x] * 0x010101;
	case DRM_FORMAT_RGB565:
		return from_rgb565(row[2 * x] | row[2 * x + 1] << 8);
	default:
		return row[4 * x] | row[4 * x + 1] << 8 | row[4 * x + 2] << 16;
	}
}

/* From an odd place in a larger buffer, at an odd pitch and offset */
static void formats(const void *board)
{
	struct rig *rig = rig_up(board);
	struct screen screen = screen_open(rig);
	struct frame *frame = screen.frame;
	struct kms *kms = screen.kms;
	uint32_t own = own_format(rig);
	uint32_t all[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, own,
	};
	struct buffer *buffer;

	kms->x = 3;
	kms->y = 5;
	for (size_t i = 0; i < ARRAY_SIZE(all); i++) {
		buffer = kms_buffer(kms, all[i], frame->width + 9, frame->height + 7, 3);
		for (size_t at = 0; at < buffer->height * buffer->pitch; at++)
			buffer->pixels[at] = random_below(256);
		for (int at = 0; at < frame->width * frame->height; at++)
			frame->pixels[at] = pixel_at(buffer, 3 + at % frame->width,
						     5 + at / frame->width);

		MUST(kms_commit(kms, buffer, NULL, 0, 0));
		rig_expect(rig, frame);
	}

	/* The chip's own depth is untouched by either treatment. */
	rig_try(rig, "threshold", "255");
	rig_set(rig, "dither", "1");
	settle();
	rig_expect(rig, frame);
}

/* Damage is given in the buffer's coordinates, not the screen's. */
static void panned_damage(const void *board)
{
	struct screen screen = screen_open(rig_up(board));

	screen.buffer = kms_buffer(screen.kms, DRM_FORMAT_XRGB8888, 300, 200, 4);
	screen.kms->x = 37;
	screen.kms->y = 101;
	screen_show_noise(&screen);
	screen_scribble(&screen, 6);

	/* With no plane the panel is black, and all of the picture returns with it. */
	MUST(drmModeSetPlane(screen.kms->fd, screen.kms->plane, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
	rig_expect(screen.rig, frame_new(screen.frame->width, screen.frame->height));
	MUST(kms_modeset(screen.kms, screen.buffer));
	rig_expect(screen.rig, screen.frame);
}

/* Anywhere on the screen or partly off it, on black */
static void small_plane(const void *board)
{
	struct screen screen = screen_open(rig_up(board));
	struct frame *frame = screen.frame;
	struct kms *kms = screen.kms;
	struct buffer *buffer = kms_buffer(kms, own_format(screen.rig), 45, 21, 0);
	drmModeClip lower = { 0, 9, 45, 21 };

	screen_show_noise(&screen);
	for (int round = 0; round < 12; round++) {
		int left = (int)random_below(frame->width + 40) - 42;
		int top = (int)random_below(frame->height + 16) - 18;

		MUST(drmModeSetPlane(kms->fd, kms->plane, kms->crtc, buffer->id, 0, left, top,
				     45, 21, 0, 0, 45 << 16, 21 << 16));

		for (size_t at = 9 * buffer->pitch; at < 21 * buffer->pitch; at++)
			buffer->pixels[at] = random_below(256);
		MUST(drmModeDirtyFB(kms->fd, buffer->id, &lower, 1));

		for (int at = 0; at < frame->width * frame->height; at++) {
			unsigned int x = at % frame->width - left, y = at / frame->width - top;

			frame->pixels[at] = x < 45 && y < 21 ? pixel_at(buffer, x, y) : BLACK;
		}
		rig_expect(screen.rig, frame);
	}
}

/* Clients make up timings for a size that they know. */
static void other_timings(const void *board)
{
	struct screen screen = screen_open(rig_up(board));
	struct kms *kms = screen.kms;
	drmModeModeInfo mode = { 148500, 128, 140, 150, 2200, 0, 64, 70, 80, 1125 };

	MUST(drmModeSetCrtc(kms->fd, kms->crtc, screen.buffer->id, 0, 0, &kms->connector, 1,
			    &mode));
	screen_show_noise(&screen);
	mode.clock = INT32_MAX;
	CHECK_EQ(drmModeSetCrtc(kms->fd, kms->crtc, screen.buffer->id, 0, 0, &kms->connector, 1,
				&mode), -EINVAL);
	rig_expect(screen.rig, screen.frame);
}

static void fbdev_rgb565(const void *board)
{
	struct rig *rig = rig_up(board);
	struct frame *frame = frame_new(rig->width, rig->height);

	CHECK(!strcmp(rig_get(rig, "graphics/fb*/bits_per_pixel"), "16"), "not 16 bits");
	for (int i = 0; i < frame->width * frame->height; i++)
		frame->pixels[i] = from_rgb565(random_below(0x10000));
	fbdev_write(rig, frame);
	rig_expect(rig, frame);
}

static void draw_ramp(struct frame *frame)
{
	for (int i = 0; i < frame->width * frame->height; i++)
		frame->pixels[i] = i % 256 * 0x010101;
}

static void threshold(const void *board)
{
	struct rig *rig = rig_up(board);
	struct frame *frame = frame_new(rig->width, rig->height);

	draw_ramp(frame);
	fbdev_write(rig, frame);
	rig_expect(rig, frame);

	/* With no redraw by the client */
	for (rig->threshold = 1; rig->threshold < 256; rig->threshold += 127) {
		rig_set(rig, "threshold", text("%d\n", rig->threshold));
		rig_expect(rig, frame);
	}
}

static void dither(const void *board)
{
	static struct picture partial, whole;
	struct rig *rig = rig_up(board);
	struct screen screen = screen_open(rig);
	int x, y;

	/* Any 8x8 block of a flat grey averages to that grey. */
	for (int luma = 0; luma <= 255; luma += 15) {
		frame_fill(screen.frame, frame_box(screen.frame), luma * 0x010101);
		screen_send(&screen, NULL, 0);
		listen_once();
		model_render(&rig->model, &whole);
		for (int channel = 0; channel < whole.channels; channel++) {
			int step = whole.channels == 3 && channel != 1 ? 2 : 1, sum = 0;
			int mean = luma * (whole.white / step) * 64 / 255;

			for (int i = 0; i < 64; i++)
				sum += picture_level(&whole, 21 + i % 8, 11 + i / 8,
						     channel) / step;
			CHECK_IN(sum, mean - !!(luma % 255), mean + !!(luma % 255));
		}
	}

	for (int i = 0; i < 8; i++) {
		struct box box = frame_random_box(screen.frame);

		frame_fill(screen.frame, box, random_below(0));
		screen_send(&screen, &box, 1);
	}
	listen_once();
	model_render(&rig->model, &partial);
	screen_send(&screen, NULL, 0);
	listen_once();
	model_render(&rig->model, &whole);
	CHECK_EQ(picture_differences(&partial, &whole, &x, &y), 0);
}

static int set_gamma(struct kms *kms, const int *levels, int count)
{
	struct drm_color_lut lut[64];
	uint32_t blob = 0;
	int ret;

	for (int i = 0; i < count; i++)
		lut[i] = (struct drm_color_lut){ levels[i], levels[i], levels[i] };
	if (count)
		MUST(drmModeCreatePropertyBlob(kms->fd, lut, count * sizeof(*lut), &blob));
	ret = kms_set(kms, kms->crtc, "GAMMA_LUT", blob);
	listen_once();

	return ret;
}

static void gamma_lut(const void *board)
{
	struct rig *rig = rig_up(board);
	struct screen screen = screen_open(rig);
	const uint8_t *grays = rig->model.grays;
	int levels[32] = {};

	for (int i = 0; i < 16; i++)
		CHECK_EQ(grays[i], 8 * i);

	/* Flat at first, which the chip does not allow */
	for (int i = 0; i < 16; i++)
		levels[i] = 0xffff * i * i * i / (15 * 15 * 15);
	MUST(set_gamma(screen.kms, levels, 16));
	CHECK_EQ(grays[2], 1);
	CHECK_EQ(grays[10], 36);
	CHECK_EQ(grays[15], 120);

	MUST(kms_set(screen.kms, screen.kms->crtc, "ACTIVE", 0));
	MUST(kms_set(screen.kms, screen.kms->crtc, "ACTIVE", 1));
	screen_show_noise(&screen);
	CHECK_EQ(grays[10], 36);

	CHECK_EQ(set_gamma(screen.kms, levels, 15), -EINVAL);
	CHECK_EQ(set_gamma(screen.kms, levels, 32), -EINVAL);
	levels[3] = 0xffff;
	CHECK_EQ(set_gamma(screen.kms, levels, 16), -EINVAL);
	CHECK_EQ(grays[10], 36);

	MUST(set_gamma(screen.kms, NULL, 0));
	CHECK_EQ(grays[10], 80);
}

/* On any chip, a curve makes the middle darker and leaves white, and its removal undoes that. */
static void gamma_curve(const void *board)
{
	struct rig *rig = rig_up(board);
	struct screen screen = screen_open(rig);
	int white = panels[rig->board.panel].bits == 4 ? 15 : 63, levels[64];
	const uint8_t *grays = rig->model.grays;
	uint8_t before[64];

	memcpy(before, grays, sizeof(before));
	for (int i = 0; i <= white; i++)
		levels[i] = 0xffff * i * i / (white * white);
	MUST(set_gamma(screen.kms, levels, white + 1));
	screen_show_noise(&screen);

	/* A quarter of white, or as near as the least rise gets. Rises of 2 need a wider white. */
	if (rig->board.panel == SSD1351) {
		CHECK_IN(grays[32], 62, 64);
		CHECK_EQ(grays[63], 180);
	} else {
		CHECK_IN(grays[white / 2 + 1], before[white] / 4, before[white] * 3 / 10);
		CHECK_IN(grays[white], before[white] - 1, before[white]);
	}
	CHECK_EQ(set_gamma(screen.kms, levels, white), -EINVAL);

	MUST(set_gamma(screen.kms, NULL, 0));
	CHECK(!memcmp(before, grays, sizeof(before)), "the table did not return");
}

static void gamma_fade(const void *board)
{
	struct rig *rig = rig_up(board);
	struct screen screen = screen_open(rig);
	int levels[64];

	for (int curved = 0; curved < 2; curved++) {
		int white = curved ? 180 : rig->model.grays[63];

		for (int percent = 100; percent >= 0; percent -= 4) {
			for (int i = 0; i < 64; i++)
				levels[i] = 655 * percent * i / 63 * (curved ? i : 63) / 63;
			MUST(set_gamma(screen.kms, levels, 64));
			CHECK(rig->model.grays[63] <= white, "brighter at %d %%", percent);
			white = rig->model.grays[63];
		}
	}

	for (int i = 0; i < 64; i++)
		levels[i] = 0xffff * (i < 57 ? i : 57) / 63;
	MUST(set_gamma(screen.kms, levels, 64));
	CHECK_EQ(rig->model.grays[63], 124);
}

/* As X does at start-up and at exit */
static void legacy_gamma(const void *board)
{
	struct rig *rig = rig_up(board);
	struct screen screen = screen_open(rig);
	int size = panels[rig->board.panel].bits == 4 ? 16 : 64;
	uint16_t r[64], g[64], b[64];
	uint8_t before[64];

	memcpy(before, rig->model.grays, sizeof(before));
	MUST(drmModeCrtcGetGamma(screen.kms->fd, screen.kms->crtc, size, r, g, b));
	MUST(drmModeCrtcSetGamma(screen.kms->fd, screen.kms->crtc, size, r, g, b));
	screen_show_noise(&screen);
	for (int i = 0; i < size; i++)
		CHECK_EQ(rig->model.grays[i], before[i]);
}

/* Steps of 1, 2 and 3 suit all but one chip, after a start that makes white wide enough. */
static int table_entry(int panel, int index)
{
	if (panel == SSD1351)
		return 1 + index / 2 * 5 + index % 2 * 2;

	return (panel == SSD1362 ? 150 : 1) + index / 3 * 6 + index % 3 * (index % 3 + 1) / 2;
}

static void gray_table(const void *arg)
{
	struct board board = *(const struct board *)arg;
	int count = panels[board.panel].table, levels = count == 32 ? 2 : 1;
	char node[400], *end = node + sprintf(node, "solomon,gray-table = /bits/ 8 <");
	struct rig *rig;

	for (int i = 0; i < count; i++)
		end += sprintf(end, " %d", table_entry(board.panel, i));
	sprintf(end, ">;");
	board.node = node;

	rig = rig_up(&board);
	for (int i = 0; i < count; i++)
		CHECK_EQ(rig->model.grays[1 + i * levels], table_entry(board.panel, i));
}

/* A table that the SSD1351's first datasheet allowed */
static void close_widths(const void *unused)
{
	char node[400], *end = node + sprintf(node, "solomon,gray-table = /bits/ 8 <");
	struct rig *rig;

	for (int i = 0; i < 63; i++)
		end += sprintf(end, " %d", i < 10 ? i : 117 + i);
	sprintf(end, ">;");

	rig = rig_up(&(struct board){ SSD1351, BUS_SPI4, .node = node });
	CHECK_EQ(log_count("solomon,gray-table: moving the widths 2 apart"), 1);
	CHECK_EQ(rig->model.grays[10], 18);
	CHECK_EQ(rig->model.grays[11], 76);
	CHECK_EQ(rig->model.grays[63], 180);
}

void tests(void)
{
	/* One for each way of keeping pixels in RAM */
	static const int layouts[] = { SSD1306, SSD1322, SH1107, SH1122, SSD1363, SSD1331 };
	struct board board;

	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		const char *name = panels[layouts[i]].name;

		board = (struct board){ layouts[i], first_bus(layouts[i]) };
		test(formats, &board, "formats/%s", name);
		test(small_plane, &board, "small-plane/%s", name);
		if (panels[board.panel].glass.height == 64)
			test(panned_damage, &board, "panned-damage/%s", name);
		board.node = "solomon,fbdev-bpp = <16>;";
		test(fbdev_rgb565, &board, "fbdev-rgb565/%s", name);
		board.node = "solomon,dither;";
		test(dither, &board, "dither/%s", name);
		board.node = NULL;
		board.rotation = 270;
		test(formats, &board, "formats/%s-turned", name);
		test(small_plane, &board, "small-plane/%s-turned", name);
	}

	for (int i = 0; i < NUM_CHIPS; i++) {
		board = (struct board){ every_chip(i), BUS_SPI4 };
		if (!panels[board.panel].table)
			continue;

		test(gamma_curve, &board, "gamma-curve/%s", panels[board.panel].name);
		test(legacy_gamma, &board, "legacy-gamma/%s", panels[board.panel].name);
		test(gray_table, &board, "gray-table/%s", panels[board.panel].name);
	}

	board = (struct board){ SSD1306, BUS_I2C };
	test(threshold, &board, "threshold");
	test(other_timings, &board, "other-timings");
	board = (struct board){ SSD1322, BUS_SPI4 };
	test(gamma_lut, &board, "gamma-lut");
	test(close_widths, &board, "gray-table/close-widths");
	board.panel = SSD1351;
	test(gamma_fade, &board, "gamma-fade");
}
