// SPDX-License-Identifier: GPL-2.0-only
/* Brightness, the sysfs files, and analogue settings from the node */

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness.h"

static struct picture expected;

static void brightness(const void *board)
{
	struct rig *rig = rig_up(board);
	struct frame *frame = fbdev_show_noise(rig);
	int max = atoi(rig_get(rig, "backlight/*/max_brightness")), last = -1;
	const char *path = strdupa(rig_path(rig, "backlight/*/brightness"));
	int panel = rig->board.panel;

	for (int level = 0; level <= max; level++) {
		CHECK_EQ(write_file(path, text("%d", level)), 0);
		listen_once();
		CHECK(model_drive(&rig->model) > last, "level %d is no brighter", level);
		last = model_drive(&rig->model);
		CHECK(level || last == (panel == SSD1315 || panel == SSD1316),
		      "the lowest level drives %d", last);
		CHECK_EQ(rig->model.view.dim, !level && panel == SSD1305);
	}
	/* Some have a master current or a range to multiply by, and that must be at its top too. */
	if (panels[panel].bits <= 4)
		CHECK_EQ(last, panels[panel].cell == 4 ? 255 * 16 : panel == SSD1325 ?
			 127 * 4 : 255);
	CHECK_EQ(write_file(path, text("%d", max + 1)), EINVAL);
	CHECK_EQ(rig->model.blinks, 0);

	rig_set(rig, "backlight/*/bl_power", "4");
	rig_expect_dark(rig);
	rig_set(rig, "backlight/*/bl_power", "0");
	rig_expect(rig, frame);
}

/* Below the lowest brightness, and without touching it */
static void night(const void *board)
{
	struct rig *rig = rig_up(board);
	struct frame *frame = fbdev_show_noise(rig);
	const struct model *m = &rig->model;
	const struct drive_facts *facts = &panels[rig->board.panel].drive;
	const uint8_t *phases = m->params[facts->phases], *vcomh = m->params[facts->vcomh];
	int drive = model_drive(m), day = *vcomh;
	int master = panels[rig->board.panel].bits < 16 ? 1 : rig->board.panel == SSD1331 ? 7 : 16;

	rig_set(rig, "precharge", text("%s\n", facts->precharge));
	CHECK_EQ(*phases, facts->by_day);
	if (facts->level)
		rig_set(rig, "precharge_level", "6");
	CHECK(!facts->level || m->params[facts->level][0], "no pre-charge voltage");
	rig_set(rig, "night", "1");
	CHECK_EQ(*phases, facts->by_night);
	CHECK_EQ(*vcomh, 0);
	CHECK(!facts->level || !m->params[facts->level][0], "the pre-charge voltage is still up");
	CHECK_EQ(model_drive(m) * master, drive);
	CHECK_EQ(m->blinks, 0);

	fbdev_blank(rig, true);
	fbdev_blank(rig, false);
	rig_expect(rig, frame);
	CHECK_EQ(*vcomh, 0);
	CHECK_EQ(model_drive(m) * master, drive);
	rig_set(rig, "night", "0");
	CHECK_EQ(model_drive(m), drive);
	CHECK_EQ(*vcomh, day);
	CHECK(!strcmp(rig_get(rig, "precharge"), facts->precharge), "reads %s",
	      rig_get(rig, "precharge"));

	rig_set(rig, "vcomh", "0");
	CHECK_EQ(*vcomh, 0);
	rig_set(rig, "vcomh", text("%#x\n", day));
	CHECK_EQ(*vcomh, day);
	CHECK_EQ(atoi(rig_get(rig, "vcomh")), day);
}

static void invert_and_all_on(const void *board)
{
	struct rig *rig = rig_up(board);
	struct frame *frame = fbdev_show_noise(rig);

	rig_set(rig, "invert", "1\n");
	rig_reference(rig, frame, &expected);
	for (int y = 0; y < expected.height; y++)
		for (int x = 0; x < expected.width * expected.channels; x++)
			expected.pixels[y][x] ^= expected.white;
	rig_expect_picture(rig, &expected);

	fbdev_blank(rig, true);
	rig_expect_dark(rig);
	fbdev_blank(rig, false);
	rig_expect_picture(rig, &expected);

	rig_set(rig, "all_on", "1");
	memset(expected.pixels, expected.white, sizeof(expected.pixels));
	rig_expect_picture(rig, &expected);

	rig_set(rig, "all_on", "0");
	rig_set(rig, "invert", "0");
	rig_expect(rig, frame);
}

/* Pages 1 to 2 move sideways, through RAM that is black beyond the glass; all rows rise. */
static void expect_scrolled(struct rig *rig, const struct frame *frame, int right, int up)
{
	struct frame *moved = frame_new(128, frame->height);
	int rows = rig->board.panel == SSD1316 ? 39 : 64;
	int ram = rig->model.glass.column ? 132 : 128;

	for (int y = 0; y < frame->height; y++) {
		int row = (y + up) % rows;

		for (int x = 0; x < 128 && row < frame->height; x++) {
			int column = row >= 8 && row < 24 ? (x - right + ram) % ram : x;

			moved->pixels[y * 128 + x] =
				column < 128 ? frame->pixels[row * 128 + column] : 0;
		}
	}

	for (int step = 0; step < abs(right); step++)
		model_scroll_step(&rig->model);
	rig_expect(rig, moved);
}

static void scroll(const void *board)
{
	struct rig *rig = rig_up(board);
	struct screen screen = screen_open(rig);
	int panel = rig->board.panel;

	/* Start with the picture away from the top of RAM. */
	screen_show_noise(&screen);
	frame_move(screen.frame, 11);
	screen_show(&screen, NULL, 0);

	CHECK(strstr(rig_get(rig, "scroll_intervals"), " 64 "), "no interval of 64 frames");
	rig_set(rig, "scroll", "right 64 1 2\n");
	CHECK(!strcmp(rig_get(rig, "scroll"), "right 64 1 2 0"), "reads %s",
	      rig_get(rig, "scroll"));
	CHECK_EQ(rig->model.scroll.interval,
		 panel == SSD1305 || panel == SSD1315 || panel == SSD1316 ? 2 : 1);
	expect_scrolled(rig, screen.frame, 7, 0);

	rig_set(rig, "backlight/*/brightness", "9");
	rig_wait_for_silence(rig);
	CHECK(rig->model.scroll.active, "brightness, or the pass after it, stopped the scroll");

	if (panel != UNBRANDED) {
		rig_set(rig, "scroll", "left 128 1 2 3");
		expect_scrolled(rig, screen.frame, -5, 15);
	} else {
		CHECK_EQ(rig_try(rig, "scroll", "left 64"), EINVAL);
		CHECK_EQ(rig_try(rig, "scroll", "right 64 0 7 1"), EINVAL);
	}

	/* The next frame stops it, however little it changes. */
	screen.frame->pixels[0] ^= WHITE;
	screen_show(&screen, &(struct box){ 0, 0, 1, 1 }, 1);
	CHECK(!rig->model.scroll.active && !strcmp(rig_get(rig, "scroll"), "off"),
	      "still scrolling");

	rig_set(rig, "scroll", "right 64 1 2");
	MUST(kms_set(screen.kms, screen.kms->crtc, "ACTIVE", 0));
	MUST(kms_set(screen.kms, screen.kms->crtc, "ACTIVE", 1));
	listen_once();
	expect_scrolled(rig, screen.frame, 3, 0);
	rig_set(rig, "scroll", "off");
	rig_expect(rig, screen.frame);
}

static void area_color(const void *board)
{
	static const char banks[] = "BAAACAAADAAAAAABAAAAAAAAAAAAAADC";
	struct rig *rig = rig_up(board);
	const struct model *m = &rig->model;

	rig_set(rig, "area_color", "1");
	CHECK_EQ(m->params[0xd8][0], 0x30);
	rig_set(rig, "low_power", "1");
	rig_set(rig, "pulse_widths", "31 40 50 63\n");
	rig_set(rig, "bank_colors", banks);
	rig_set(rig, "backlight/*/brightness", "77");

	fbdev_blank(rig, true);
	fbdev_blank(rig, false);
	fbdev_show_noise(rig);
	CHECK_EQ(m->params[0xd8][0], 0x35);
	CHECK_EQ(m->params[0x82][0], 77);
	CHECK(!memcmp(m->params[0x91], "\x1f\x28\x32\x3f", 4), "wrong pulse widths");
	CHECK(!memcmp(m->params[0x92], "\x01\x02\x03\x40", 4), "wrong banks in page 0");
	CHECK(!memcmp(m->params[0x93], "\x00\x00\x00\xb0", 4), "wrong banks in page 1");
	CHECK(!strcmp(rig_get(rig, "bank_colors"), banks), "reads %s", rig_get(rig, "bank_colors"));
}

static void partial(const void *board)
{
	struct rig *rig = rig_up(board);
	struct screen screen = screen_open(rig);

	screen_show_noise(&screen);
	for (int round = 0; round < 2; round++) {
		frame_move(screen.frame, 9);
		screen_send(&screen, NULL, 0);
		if (!round)
			rig_set(rig, "partial", "10 29");

		rig_reference(rig, screen.frame, &expected);
		memset(expected.pixels[0], 0, 10 * sizeof(expected.pixels[0]));
		memset(expected.pixels[30], 0, 34 * sizeof(expected.pixels[0]));
		rig_expect_picture(rig, &expected);
		CHECK_EQ(rig->model.view.start_line, 0);
	}

	rig_set(rig, "partial", "off\n");
	rig_expect(rig, screen.frame);
}

/* Beside the CAN_* bits */
#define MONO	BIT(16)
#define LEVEL	BIT(17)
#define COLOUR	BIT(18)

static const struct {
	const char *name;
	unsigned int needs;
	const char *bad[10];
} files[] = {
	{ "invert", 0, { "2", "10", "-1", "only", "1 1" } },
	{ "all_on", 0, { "2", "yes please" } },
	{ "idle_dim_s", 0, { "604801", "-1", "5s" } },
	{ "idle_off_s", 0, { "604801", "1 2" } },
	{ "orbit_s", 0, { "604801", "-1", "x" } },
	{ "orbit_pixels", 0, { "0", "9" } },
	{ "repair", 0, { "2" } },
	{ "night", 0, { "2" } },
	{ "precharge", 0, { "5", "5 16", "33 5", "5 5 5", "-1 5" } },
	{ "vcomh", 0, { "256", "0x100", "-1", "1 2", "high" } },
	{ "precharge_level", LEVEL, { "256", "x" } },
	{ "white_balance", COLOUR, { "1 2", "1 2 256", "1 2 3 4", "-1 2 3", "red" } },
	{ "dither", 0, { "2", "x" } },
	{ "threshold", MONO, { "0", "256", "-1", "12x", "1 2" } },
	{ "refresh_interval_ms", 0, { "99", "86400001", "4294967296", "-5", "1s", "100 100" } },
	{ "area_color", CAN_TINT, { "2" } },
	{ "low_power", CAN_TINT, { "2" } },
	{ "pulse_widths", CAN_TINT,
	  { "40 40 40", "40 40 40 64", "40 40 40 40 40", "40,40,40,40" } },
	{ "bank_colors", CAN_TINT, { "A", "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAE",
				  "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA" } },
	{ "partial", CAN_PART, { "5", "9 8", "0 64", "1 2 3", "on" } },
	{ "scroll", CAN_SCROLL, { "right", "up 64", "64", "right 7", "right 64 1",
					   "right 64 2 1", "right 64 0 8", "right 64 0 7 64",
					   "right 64 0 7 0 0" } },
};

static void bad_values(const void *board)
{
	struct rig *rig = rig_up(board);
	const struct panel *panel = &panels[rig->board.panel];
	unsigned int traits = panel->can | (panel->bits == 1) * MONO |
			      !!panel->drive.level * LEVEL | (panel->bits == 16) * COLOUR;
	struct kms *kms;

	rig_wait_for_silence(rig);
	rig->traffic.events = 0;

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		const char *name = files[i].name, *before;
		bool has = !(files[i].needs & ~traits);

		CHECK(has == !!rig_path(rig, name), "%s is %s", name, has ? "missing" : "there");
		if (!has)
			continue;

		before = strdupa(rig_get(rig, name));
		CHECK(rig_try(rig, name, "\n") == EINVAL, "%s took an empty line", name);
		for (const char *const *bad = files[i].bad; *bad; bad++)
			CHECK(rig_try(rig, name, *bad) == EINVAL, "%s took \"%s\"", name, *bad);
		CHECK(!strcmp(before, rig_get(rig, name)), "%s changed", name);
	}

	settle();
	CHECK_EQ(rig->traffic.events, 0);

	kms = kms_open(rig);
	CHECK_EQ(!!kms_property(kms, kms->crtc, "GAMMA_LUT", NULL), !!panel->table);
}

struct analog {
	struct board board;
	int pump_level;
	uint8_t sent[8][2];	/* an opcode and its first parameter */
};

#define CLOCK	"solomon,dclk-div = <4>; solomon,dclk-frq = <15>;"
#define PHASES	"solomon,prechargep1 = <7>; solomon,prechargep2 = <12>;"

static const struct analog analogs[] = {
	{ { SSD1306, BUS_I2C, "ssd1306", .node = CLOCK PHASES "solomon,vcomh = <0x30>;"
	    "default-brightness = <3>;" }, 2,
	  { { 0xd5, 0xf3 }, { 0xd9, 0xc7 }, { 0xdb, 0x30 }, { 0x81, 3 }, { 0x8d, 0x14 } } },
	{ { SSD1315, BUS_I2C, "ssd1315", .node = "solomon,pump-microvolt = <9000000>;"
	    "solomon,internal-iref;" }, 2, { { 0x8d, 0x95 }, { 0xad, 0x30 } } },
	{ { SH1106, BUS_I2C, "sh1106", .node = PHASES "solomon,pump-microvolt = <6400000>;" }, 0,
	  { { 0xd9, 0x7c } } },
	{ { LIMITO, BUS_I2C, "limito-pump" }, 3,
	  { { 0x81, 0xff }, { 0xd5, 0x80 }, { 0xd9, 0x1f }, { 0xdb, 0x30 }, { 0xad, 0x8b } } },
	{ { LIMITO, BUS_I2C, "limito-external", .node = "solomon,external-vcc;",
	    .supply = SUPPLY_EXTERNAL }, 3,
	  { { 0x81, 0xbf }, { 0xd5, 0x80 }, { 0xd9, 0x22 }, { 0xdb, 0x30 }, { 0xad, 0x8a } } },
	{ { SSD1305, BUS_I2C, "ssd1305", .node = "solomon,area-color-enable; solomon,low-power;"
	    "solomon,lookup-table = /bits/ 8 <33 63 63 63>;" }, 2,
	  { { 0xd8, 0x35 }, { 0x91, 33 }, { 0xad, 0x8e } } },
	{ { SSD1322, BUS_SPI4, "ssd1322", .node = CLOCK PHASES "solomon,prechargep3 = <2>;"
	    "solomon,precharge-level = <9>; solomon,vcomh = <4>; solomon,internal-vsl;" }, 2,
	  { { 0xb3, 0xf2 }, { 0xb1, 0xc3 }, { 0xb6, 2 }, { 0xbb, 9 }, { 0xbe, 4 },
	    { 0xb4, 0xa2 } } },
	{ { SH1107, BUS_I2C, "sh1107", .node = CLOCK PHASES "solomon,external-vcc;",
	    .supply = SUPPLY_EXTERNAL }, 2, { { 0xd5, 0xf3 }, { 0xd9, 0x7c }, { 0xad, 0x80 } } },
	{ { SSD1325, BUS_SPI4, "ssd1325", .node = CLOCK PHASES "solomon,internal-vsl;" }, 2,
	  { { 0xb3, 0xf3 }, { 0xb1, 0xc7 }, { 0xb2, 7 + 12 + 60 }, { 0xbf, 0x02 } } },
	{ { SSD1327, BUS_I2C, "ssd1327", .node = CLOCK "solomon,prechargep3 = <2>;" }, 2,
	  { { 0xb3, 0xf3 }, { 0xb6, 2 }, { 0xab, 1 } } },
	{ { SSD1362, BUS_I2C, "ssd1362", .node = CLOCK "solomon,internal-iref;" }, 2,
	  { { 0xb3, 0xf2 }, { 0xad, 0x9e } } },
	{ { SSD1331, BUS_SPI4, "ssd1331", .node = CLOCK "default-brightness = <255>;" }, 2,
	  { { 0xb3, 0xf3 }, { 0x81, 255 }, { 0xad, 0x8e } } },
	{ { SSD1351, BUS_SPI4, "ssd1351", .node = CLOCK "default-brightness = <255>;"
	    "solomon,internal-vsl;" }, 2, { { 0xb3, 0xf2 }, { 0xc1, 255 }, { 0xb4, 0xa2 } } },
};

static void analog(const void *arg)
{
	const struct analog *want = arg;
	struct rig *rig = rig_up(&want->board);

	for (const uint8_t (*sent)[2] = want->sent; (*sent)[0]; sent++) {
		CHECK(rig->model.given[(*sent)[0]], "%02X was not sent", (*sent)[0]);
		CHECK_EQ(rig->model.params[(*sent)[0]][0], (*sent)[1]);
	}
	CHECK_EQ(rig->model.pump_level, want->pump_level);
}

/* Returns 0 or an errno. */
static int try_as_user(struct rig *rig, const char *name, const char *value)
{
	int error;

	MUST(chmod(rig_path(rig, name), 0666));
	MUST(seteuid(1000));
	error = rig_try(rig, name, value);
	MUST(seteuid(0));

	return error;
}

struct unlisted {
	struct board board;
	const char *name, *listed, *unlisted;
};

static void unlisted_needs_root(const void *arg)
{
	const struct unlisted *c = arg;
	struct rig *rig = rig_up(&c->board);
	const char *own = strdupa(rig_get(rig, c->name));

	CHECK_EQ(try_as_user(rig, c->name, c->listed), 0);
	CHECK_EQ(try_as_user(rig, c->name, c->unlisted), EPERM);
	CHECK(!strcmp(rig_get(rig, c->name), c->listed), "it reads %s", rig_get(rig, c->name));
	CHECK_EQ(try_as_user(rig, c->name, own), 0);

	/* Root's choice does not keep a user from the other controls. */
	rig->excused = ~0ULL;
	rig_set(rig, c->name, c->unlisted);
	CHECK_EQ(try_as_user(rig, "invert", "1"), 0);
}

static const struct unlisted unlisteds[] = {
	{ { SSD1306, BUS_SPI4, "vcomh" }, "vcomh", "48", "255" },
	{ { SSD1306, BUS_SPI4, "own-vcomh", .node = "solomon,vcomh = <0x40>;" },
	  "vcomh", "0", "65" },
	{ { SSD1306, BUS_SPI4, "phase-1" }, "precharge", "1 15", "0 15" },
	{ { SSD1322, BUS_SPI4, "phase-2" }, "precharge", "5 3", "5 2" },
	{ { SSD1322, BUS_SPI4, "level" }, "precharge_level", "31", "32" },
	{ { SSD1305, BUS_SPI4, "pulses" }, "pulse_widths", "31 40 50 63", "31 40 30 63" },
};

void tests(void)
{
	for (int i = 0; i < NUM_CHIPS; i++) {
		struct board board = { every_chip(i), BUS_SPI4 };
		const char *name = panels[board.panel].name;
		unsigned int can = panels[board.panel].can;

		test(brightness, &board, "brightness/%s", name);
		test(night, &board, "night/%s", name);
		test(invert_and_all_on, &board, "invert/%s", name);
		test(bad_values, &board, "bad-values/%s", name);
		if (can & CAN_SCROLL)
			test(scroll, &board, "scroll/%s", name);
		if (can & CAN_TINT)
			test(area_color, &board, "area-color/%s", name);
		if (can & CAN_PART)
			test(partial, &board, "partial");
	}

	for (size_t i = 0; i < ARRAY_SIZE(unlisteds); i++)
		test(unlisted_needs_root, &unlisteds[i], "unlisted/%s", unlisteds[i].board.name);
	for (size_t i = 0; i < ARRAY_SIZE(analogs); i++)
		test(analog, &analogs[i], "analog/%s", analogs[i].board.name);
}
