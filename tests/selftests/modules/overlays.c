// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parameters of the Raspberry Pi overlays, by their effect on a panel wired to suit.
 * Sizes are in sizes.c, and boards in makers.c.
 */

#include <glob.h>
#include <libfdt.h>

#include "harness.h"
#include "pi.h"

#define ON_SPI(bus, cs) \
	{ { SPI "spi" #bus "-" #cs, { SSD1306, BUS_SPI4 }, PI_SPI2 + (bus) - 2, cs } }

/* What a right picture does not already prove */
struct overlay_case {
	struct pi_panel panel;
	const char *file, *value;	/* in the panel's sysfs directory */
	unsigned int hz, longest, reset_ms, fps;
	uint8_t opcode, parameter;	/* what a command was last given */
};

static const struct overlay_case cases[] = {
	{ { "pmoled-i2c", { SSD1306 } } },
	{ { "pmoled-spi", { SSD1306, BUS_SPI4 } }, .hz = 10000000 },
	{ { "pmoled-parallel", { SSD1306, BUS_8080 } } },

	{ { SPI "ssd1303", { UNBRANDED, BUS_SPI4 } }, "chip", "SSD1303" },
	{ { I2C "ssd1305", { SSD1305 } }, "chip", "SSD1305" },
	{ { I2C "sh1106,ssd1306", { SSD1306 } }, "chip", "SSD1306" },
	{ { I2C "ssd1309", { SSD1309 } }, "chip", "SSD1309" },
	{ { I2C "ssd1315", { SSD1315 } }, "chip", "SSD1315" },
	{ { I2C "ssd1316", { SSD1316 } }, .opcode = 0x8d, .parameter = 0x15 },
	{ { I2C "ch1115", { CH1115 } }, "chip", "CH1115" },
	{ { I2C "ch1116", { CH1116 } }, "chip", "CH1116" },
	{ { SPI "ssd1357", { SSD1357, BUS_SPI4 } }, "chip", "SSD1357" },
	{ { I2C "sh1106", { SH1106 } }, "chip", "SH1106" },
	{ { SPI "ssd1322,rotate=180", { SSD1322, BUS_SPI4, .rotation = 180 } } },
	{ { I2C "sh1107,128x128", { SH1107 } } },
	{ { SPI "sh1122", { SH1122, BUS_SPI4 } } },
	{ { SPI "ssd1325", { SSD1325, BUS_SPI4 } } },
	{ { PARALLEL "ssd1327", { SSD1327, BUS_8080 } } },
	{ { SPI "ssd1362,seg_swap", { SSD1362, BUS_SPI4, .glass = { NULL, 256, 64, 0, 0xc0 } } } },
	{ { I2C "ssd1363", { SSD1363 } } },
	{ { SPI "ssd1331,bgr", { SSD1331, BUS_SPI4, .glass = { NULL, 96, 64, .bgr = true } } } },
	{ { PARALLEL "6800,vl128649a", { VITEK, BUS_6800 } } },
	{ { PARALLEL "bl12864k", { BOLYMIN, BUS_8080 } }, "of_node/compatible",
	  "bolymin,bl12864k" },
	{ { I2C "2864kswxg01", { LIMITO } }, .opcode = 0xd9, .parameter = 0x1f },
	{ { SPI "dep256064b,enable_pin=4", { DEP, BUS_SPI4, .wired = BIT(PIN_DISP) },
	    .pins[PIN_DISP] = 4 } },

	{ { I2C "64x32,page_mode", { SSD1306, .glass = { NULL, 64, 32, 32 } } }, .opcode = 0x20,
	  .parameter = 2, .longest = 128 + 7 },
	{ { I2C "ssd1305-128x32", { SSD1305, .glass = { NULL, 128, 32, 4 } } } },
	{ { I2C "conservative", { SSD1306 } }, .opcode = 0x20, .parameter = 2, .longest = 129 },
	{ { I2C "sh1106,width=72,height=40,col_offset=30,com_offset=12",
	    { SH1106, .glass = { NULL, 72, 40, 30, .first_com = 12 } } } },
	{ { I2C "sequential,remapped", { SSD1306, .glass = { NULL, 128, 64, 0, 0x22 } } } },
	{ { I2C "offset=1,com_offset=8", { SSD1306, .glass = { NULL, 128, 64 } } } },
	{ { SPI "ssd1322,segments=2", { SSD1322, BUS_SPI4,
					.glass = { NULL, 128, 64, 112, .segments = 2 } } } },
	{ { I2C "rotate=90", { SSD1306, .rotation = 90 } } },
	{ { I2C "flip_h", { SSD1306, .flip_x = true } } },
	{ { I2C "flip_v", { SSD1306, .flip_y = true } } },
	{ { I2C "normal", { SSD1306, .flip_x = true } } },
	/* As the stock overlay, these are columns 0 to 95, which under A0 are the far segments. */
	{ { I2C "width=96,height=40,normal",
	    { SSD1306, .glass = { NULL, 96, 40, 32 }, .flip_x = true } } },
	{ { I2C "96x16,normal", { SSD1306, .glass = { NULL, 96, 16, 0, 0x02 }, .flip_x = true } } },
	{ { SPI "ssd1322,normal", { SSD1322, BUS_SPI4, .flip_x = true } } },
	{ { I2C "inverted", { SSD1306, .flip_y = true } } },

	{ { I2C "external_vcc", { SSD1306, .supply = SUPPLY_EXTERNAL } } },
	{ { I2C "internal_iref",
	    { SSD1306, .glass = { NULL, 128, 64, .no_iref_resistor = true } } } },
	{ { SPI "ssd1327,gpio0",
	    { SSD1327, BUS_SPI4, .glass = { NULL, 128, 128, .gpio_converter = true } } } },
	{ { SPI "ssd1351,white_balance=ff8040", { SSD1351, BUS_SPI4 } }, "white_balance",
	  "255 128 64" },
	{ { SPI "ssd1351,extra=b2:a4:00:00", { SSD1351, BUS_SPI4 } }, .opcode = 0xb2,
	  .parameter = 0xa4 },
	{ { I2C "label=front,brightness=9", { SSD1306 } }, "label", "front", .opcode = 0x81,
	  .parameter = 9 },
	{ { I2C "threshold=200", { SSD1306 } }, "threshold", "200" },
	{ { I2C "dither", { SSD1306 } }, "dither", "1" },
	{ { I2C "bpp=16", { SSD1306 } }, "graphics/fb*/bits_per_pixel", "16" },
	{ { I2C "refresh=5000", { SSD1306 } }, "refresh_interval_ms", "5000" },
	{ { I2C "fps=25", { SSD1306 } }, .fps = 25 },
	{ { I2C "orbit=600", { SSD1306 } }, "orbit_s", "600" },
	{ { I2C "orbit_pixels=2", { SSD1306 } }, "orbit_pixels", "2" },
	{ { I2C "idle_dim=60", { SSD1306 } }, "idle_dim_s", "60" },
	{ { I2C "idle_off=3600", { SSD1306 } }, "idle_off_s", "3600" },
	{ { I2C "night,vcomh=0x30", { SSD1306 } }, "night", "1", .opcode = 0xdb, .parameter = 0 },
	{ { I2C "no_repair", { SSD1306 } }, "repair", "0" },
	{ { SPI "reset_delay=77", { SSD1306, BUS_SPI4 } }, .reset_ms = 77 },

	{ { I2C "dclk_div=3,dclk_frq=12", { SSD1306 } }, .opcode = 0xd5, .parameter = 0xc2 },
	{ { I2C "precharge1=1,precharge2=15", { SSD1306 } }, .opcode = 0xd9, .parameter = 0xf1 },
	{ { I2C "vcomh=0x30", { SSD1306 } }, .opcode = 0xdb, .parameter = 0x30 },
	{ { I2C "ssd1315,pump_uv=9000000", { SSD1315 } }, .opcode = 0x8d, .parameter = 0x95 },
	{ { I2C "ssd1305,lookup_table=21:3f:3f:3f", { SSD1305 } }, "pulse_widths", "33 63 63 63" },
	{ { I2C "ssd1305,area_color,low_power", { SSD1305 } }, .opcode = 0xd8, .parameter = 0x35 },
	{ { SPI "ssd1322,precharge3=2", { SSD1322, BUS_SPI4 } }, .opcode = 0xb6, .parameter = 2 },
	{ { SPI "ssd1322,precharge_level=9", { SSD1322, BUS_SPI4 } }, "precharge_level", "9",
	  .opcode = 0xbb, .parameter = 9 },
	{ { SPI "ssd1322,internal_vsl", { SSD1322, BUS_SPI4 } }, .opcode = 0xb4,
	  .parameter = 0xa2 },
	{ { SPI "ssd1322,gray_table=030405060708090a0b0c0d0e0f1011", { SSD1322, BUS_SPI4 } },
	  .opcode = 0xb8, .parameter = 3 },

	{ { I2C "address=0x3d,reset_pin=17", { SSD1306 }, .target = 0x3d, .pins[PIN_RES] = 17 } },
	{ { I2C "i2c0,speed=1000000", { SSD1306 }, PI_I2C0 }, .hz = 1000000 },
	{ { I2C "baudrate=50000,i2c0,addr=0x3d", { SSD1306 }, PI_I2C0, 0x3d }, .hz = 50000,
	  .longest = 556 },
	{ { I2C "speed=400000", { SSD1306 } }, .hz = 400000 },
	{ { I2C "i2c2", { SSD1306 }, PI_I2C2 } },
	{ { I2C "i2c3,speed=400000", { SSD1306 }, PI_I2C2 + 1 }, .hz = 400000 },
	{ { I2C "i2c4", { SSD1306 }, PI_I2C2 + 2 } },
	{ { I2C "i2c5", { SSD1306 }, PI_I2C2 + 3 } },
	{ { I2C "i2c6", { SSD1306 }, PI_I2C2 + 4 } },
	{ { I2C "i2c3,i2c1", { SSD1306 } } },
	{ { I2C "i2c-gpio,ignore_nak", { SSD1306 }, PI_SOFT_I2C } },
	{ { I2C "i2c0,i2c1,max_length=32", { SSD1306 } }, .longest = 32, .hz = 100000 },
	{ { I2C "i2c-path=/soc/soft,ignore_nak", { SSD1306 }, PI_SOFT_I2C } },

	{ { SPI "speed=1000000,dc_pin=17,reset_pin=4", { SSD1306, BUS_SPI4 },
	    .pins = { [PIN_DC] = 17, [PIN_RES] = 4 } }, .hz = 1000000 },
	{ { SPI "sh1106", { SH1106, BUS_SPI4 } }, .hz = 4000000 },
	{ { SPI "sh1106,overclock", { SH1106, BUS_SPI4 } }, .hz = 10000000 },
	{ { SPI "ssd1351", { SSD1351, BUS_SPI4 } }, .hz = 4500000 },
	{ { SPI "speed=10000000,ssd1351", { SSD1351, BUS_SPI4 } }, .hz = 10000000 },
	{ { SPI "ssd1351,speed=32000000", { SSD1351, BUS_SPI4 } }, .hz = 20000000 },
	{ { SPI "speed=20000000,overclock", { SSD1306, BUS_SPI4 } }, .hz = 20000000 },
	{ { SPI "3wire,no_reset", { SSD1306, BUS_SPI3, .tied = BIT(PIN_RES) } },
	  "of_node/reset-gpios" },
	{ { SPI "cs=1", { SSD1306, BUS_SPI4 }, .target = 1 } },
	{ { SPI "spi0-1", { SSD1306, BUS_SPI4 }, .target = 1 } },
	{ { SPI "spi0-1,spi0-0", { SSD1306, BUS_SPI4 } } },
	{ { SPI "spi1-0", { SSD1306, BUS_SPI4 }, PI_SPI1 } },
	{ { SPI "spi1-1", { SSD1306, BUS_SPI4 }, PI_SPI1, 1 } },
	{ { SPI "spi1-2", { SSD1306, BUS_SPI4 }, PI_SPI1, 2 } },
	{ { SPI "spi1-0,cs=1", { SSD1306, BUS_SPI4 }, PI_SPI1, 1 } },
	{ { SPI "spi1-1,spi0-0", { SSD1306, BUS_SPI4 } } },
	ON_SPI(2, 0), ON_SPI(2, 1), ON_SPI(2, 2), ON_SPI(3, 0), ON_SPI(3, 1), ON_SPI(4, 0),
	ON_SPI(4, 1), ON_SPI(5, 0), ON_SPI(5, 1), ON_SPI(6, 0), ON_SPI(6, 1),
	{ { SPI "ssd1322,256x64,baudrate=2000000,debug=3", { SSD1322, BUS_SPI4 } }, "of_node/debug",
	  .hz = 2000000 },

	{ { PARALLEL "d0_pin=2,d1_pin=3,d2_pin=4,d3_pin=7,d4_pin=8,d5_pin=9,d6_pin=10,d7_pin=11,"
		     "dc_pin=14,wr_pin=15,rd_pin=17,cs_pin=18", { SSD1306, BUS_8080 },
	    .pins = { 2, 3, 4, 7, 8, 9, 10, 11, 14, 15, 17, 18 } } },
	{ { PARALLEL "no_cs", { SSD1306, BUS_8080, .tied = BIT(PIN_CS) } }, "of_node/cs-gpios" },
	{ { PARALLEL "no_rd", { SSD1306, BUS_8080, .tied = BIT(PIN_RD) } }, "of_node/rd-gpios" },
	{ { PARALLEL "6800,no_rw", { SSD1306, BUS_6800, .tied = BIT(PIN_WR) } },
	  "of_node/rw-gpios" },
	{ { PARALLEL "6800,e_pin=4,rw_pin=17", { SSD1306, BUS_6800 },
	    .pins = { [PIN_WR] = 17, [PIN_RD] = 4 } } },
};

static void draw(struct rig *rig)
{
	struct frame *frame = frame_new(rig->width, rig->height);

	frame_speckle(frame);
	fbdev_write(rig, frame);
	rig_expect(rig, frame);
}

static void check_spidevs(const struct rig *rig)
{
	int expected = rig->board.bus == BUS_SPI4 || rig->board.bus == BUS_SPI3;
	const char *ours = expected ? text("%s/spidev@%d", pi_bus(rig), rig->target) : "";
	glob_t disabled;

	glob(PI_TREE "/soc/spi?/spidev@?/status", 0, NULL, &disabled);
	CHECK_EQ(disabled.gl_pathc, expected);
	CHECK(!expected || strstr(disabled.gl_pathv[0], ours), "disabled %s", disabled.gl_pathv[0]);
	globfree(&disabled);
}

/* Of the host itself, and not of a mux's channel */
static uint32_t host_clock(const struct rig *rig)
{
	return fdt32_ld((fdt32_t *)read_file(text(PI_TREE "/soc/%s/clock-frequency",
						  rig->host == PI_I2C0 ?
						  "i2c@7e205000" : pi_bus(rig))));
}

static void has_its_effect(const void *arg)
{
	const struct overlay_case *c = arg;
	struct rig *rig = pi_up(&c->panel);

	if (rig->board.bus == BUS_SPI4 && c->hz > panels[rig->board.panel].spi_hz)
		rig->excused = BIT(RULE_SPI_CLOCK);

	draw(rig);
	check_spidevs(rig);

	/* A file with no value must be absent. */
	if (c->file)
		CHECK(c->value ? !strcmp(rig_get(rig, c->file), c->value) : !rig_path(rig, c->file),
		      "%s is wrong", c->file);
	if (c->opcode)
		CHECK_EQ(rig->model.params[c->opcode][0], c->parameter);
	if (c->reset_ms)
		CHECK_IN((rig->traffic.first_ns - rig->model.times.reset_high) / 1000000,
			 c->reset_ms,
			 2 * c->reset_ms);
	if (c->fps)
		CHECK_EQ(fdt32_ld((fdt32_t *)rig_get(rig, "of_node/solomon,fbdev-fps")), c->fps);
	if (c->longest)
		CHECK_IN(rig->traffic.longest, c->longest - 8, c->longest);
	if (c->hz && rig->board.bus == BUS_I2C)
		CHECK_EQ(host_clock(rig), c->hz);
	else if (c->hz)
		CHECK_EQ(rig->traffic.hz, c->hz);
}

static const struct pi_panel pairs[][2] = {
	{ { "pmoled-i2c", { SSD1306 } },
	  { I2C "sh1106,address=0x3d", { SH1106 }, .target = 0x3d } },
	{ { "pmoled-spi", { SSD1306, BUS_SPI4 } },
	  { SPI "ssd1322,cs=1,dc_pin=5,reset_pin=6", { SSD1322, BUS_SPI4 }, .target = 1,
	    .pins = { [PIN_DC] = 5, [PIN_RES] = 6 } } },
	{ { "pmoled-parallel", { SSD1306, BUS_8080 } },
	  { PARALLEL "d0_pin=2,d1_pin=3,d2_pin=4,d3_pin=7,d4_pin=8,d5_pin=9,d6_pin=10,d7_pin=11,"
		     "dc_pin=14,wr_pin=15,rd_pin=17,cs_pin=18,reset_pin=26", { SSD1306, BUS_8080 },
	    .pins = { 2, 3, 4, 7, 8, 9, 10, 11, 14, 15, 17, 18, 26 } } },
};

static void two_at_once(const void *arg)
{
	const struct pi_panel *pair = arg;
	struct rig *first = pi_up(&pair[0]), *second = pi_up(&pair[1]);
	struct frame *frame = fbdev_show_noise(first);

	draw(second);
	rig_expect(first, frame);
}

static void none_is_left_out(const void *unused)
{
	pi_expect_tried(PI_SETTING, &cases[0].panel, ARRAY_SIZE(cases), sizeof(*cases));
}

void tests(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		test(has_its_effect, &cases[i], "%.60s", cases[i].panel.line);
	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
		test(two_at_once, &pairs[i], "two/%s", pairs[i][0].line);
	test(none_is_left_out, &cases[0], "none-is-left-out");
}
