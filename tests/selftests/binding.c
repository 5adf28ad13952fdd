// SPDX-License-Identifier: GPL-2.0-only
/* Nodes that are wrong, and numbers at the ends of their ranges */

#include "harness.h"

struct refusal {
	struct board board;	/* its name is the property at fault */
	const char *hint;
};

static const struct refusal refusals[] = {
	{ { SSD1322, BUS_I2C, "compatible" }, "the SSD1322 has no I2C interface, only 4-wire SPI" },
	{ { SSD1305, BUS_SPI3, "no dc-gpios" }, "has no 3-wire SPI" },
	{ { UNBRANDED, BUS_SPI3, "no dc-gpios" }, "has no 3-wire SPI" },
	{ { SSD1306, BUS_8080, "wr-gpios, e-gpios", .unlisted = BIT(PIN_WR) }, "give one" },
	{ { SSD1306, BUS_8080, "dc-gpios", .unlisted = BIT(PIN_DC) }, "missing" },
	{ { SSD1306, BUS_6800, "data-gpios", .unlisted = 0xff, .node = "data-gpios = <&gpio1 0 0>;" },
	  "8 pins" },
	{ { SSD1306, BUS_8080, "rw-gpios", .node = "rw-gpios = <&gpio1 20 0>;" }, "does not apply" },
	{ { SSD1306, BUS_I2C, "dc-gpios", .node = "dc-gpios = <&gpio1 20 0>;" }, "does not apply" },
	{ { SSD1306, BUS_I2C, "solomon,widht", .node = "solomon,widht = <64>;" }, "remove it" },
	{ { SSD1306, BUS_I2C, "solomon,width", .node = "solomon,width = \"64\";" }, "1 to 128" },
	{ { SSD1306, BUS_I2C, "rotation", .node = "rotation = <45>;" }, "0, 90, 180 or 270" },
	{ { SSD1306, BUS_I2C, "flip-vertical", .node = "flip-vertical = <0>;" }, "takes no value" },
	{ { SSD1306, BUS_I2C, "solomon,low-power", .node = "solomon,low-power;" }, "SSD1306" },
	{ { SSD1306, BUS_I2C, "solomon,com-invdir", .node = "solomon,com-invdir;" }, "flip-vertical" },
	{ { SH1106, BUS_I2C, "solomon,com-lrremap", .node = "solomon,com-lrremap;" }, "SH1106" },
	{ { VITEK, BUS_I2C, "vbat-supply", .wired = BIT(PIN_VBAT) }, "use vcc-supply" },
	{ { SSD1322, BUS_SPI4, "solomon,width", .node = "solomon,width = <254>;" }, "multiple of 4" },
	{ { SSD1322, BUS_SPI4, "solomon,gray-table",
	    .node = "solomon,gray-table = /bits/ 8 <1 2 3 4 5 6 7 7 9 10 11 12 13 14 15>;" },
	  "above the one before" },
	{ { SSD1305, BUS_I2C, "solomon,lookup-table",
	    .node = "solomon,lookup-table = /bits/ 8 <30 40 40 40>;" }, "each 31 to 63" },
	{ { SSD1306, BUS_I2C, "solomon,i2c-ignore-nak", .node = "solomon,i2c-ignore-nak;" },
	  "this host cannot" },
	{ { SSD1306, BUS_SPI4, "spi-cpol, spi-cpha", .node = "spi-cpha;" }, "both or neither" },
	{ { SH1106, BUS_SPI4, "spi-max-frequency", .hz = 8000000,
	    .host = "min-frequency = <5000000>;" }, "solomon,spi-overclock" },
	{ { SSD1306, BUS_I2C, "limit", .host = "max-write-len = <1>;" }, "too small for I2C" },
	{ { SSD1322, BUS_SPI3, "limit", .host = "max-transfer = <8>;" }, "too small for 3-wire SPI" },
	{ { SSD1306, BUS_I2C, "host", .host = "functionality = <0x10000>;" }, "cannot write" },
};

static void refused(const void *arg)
{
	const struct refusal *refusal = arg;
	size_t before = strlen(log_text());
	struct rig *rig = rig_plug(&refusal->board);
	const char *line = strstr(log_text() + before, ": error -");

	CHECK(!*rig_driver(rig), "the driver took it");
	CHECK(line && !strstr(line + 1, ": error -"), "not refused in one line");
	line = strndupa(line, strcspn(line, "\n"));
	CHECK(strstr(line, refusal->board.name) && strstr(line, refusal->hint), "it said: %s", line);
	CHECK_EQ(rig->traffic.transfers, 0);
}

struct number {
	int panel;
	const char *name;
	uint32_t limit;
	bool zero;	/* is allowed */
};

static const struct number numbers[] = {
	{ SH1106, "solomon,width", 132 },
	{ SH1106, "solomon,height", 64 },
	{ SH1106, "solomon,col-offset", 4, true },
	{ SH1106, "solomon,pump-microvolt", 9000000 },
	{ SH1106, "solomon,vcomh", 255, true },
	{ SSD1306, "solomon,page-offset", 7, true },
	{ SSD1306, "solomon,com-offset", 63, true },
	{ SSD1306, "solomon,prechargep1", 15 },
	{ SSD1306, "solomon,prechargep2", 15 },
	{ SSD1306, "solomon,dclk-div", 16 },
	{ SSD1306, "solomon,dclk-frq", 15, true },
	{ SSD1306, "solomon,vcomh", 0x30, true },
	{ SSD1306, "solomon,threshold", 255 },
	{ SSD1306, "solomon,fbdev-bpp", 32 },
	{ SSD1306, "solomon,refresh-interval-ms", 86400000, true },
	{ SSD1306, "solomon,i2c-max-length", 65535 },
	{ SSD1306, "rotation", 270, true },
	{ SSD1306, "width-mm", 65535 },
	{ SSD1306, "height-mm", 65535 },
	{ SSD1315, "default-brightness", 254, true },
	{ SSD1322, "solomon,width", 480 },
	{ SSD1322, "solomon,height", 128 },
	{ SSD1322, "solomon,col-offset", 56, true },
	{ SSD1322, "solomon,com-offset", 127, true },
	{ SSD1322, "solomon,segments-per-pixel", 2 },
	{ SSD1322, "solomon,prechargep1", 31 },
	{ SSD1322, "solomon,prechargep2", 15 },
	{ SSD1322, "solomon,prechargep3", 15, true },
	{ SSD1322, "solomon,precharge-level", 31, true },
	{ SSD1322, "solomon,dclk-div", 1024 },
	{ SSD1322, "solomon,vcomh", 7, true },
	{ SSD1322, "default-brightness", 255, true },
};

/* A value that is taken must run a panel, with commands that the chip accepts. */
static void runs(const void *board)
{
	struct rig *rig = rig_up(board);

	/* The glass is not rewired to suit, so what it shows is left to the other programs. */
	CHECK(rig->model.view.on, "the display is off");
	rig->model.broken &= ~(BIT(RULE_UNWRITTEN) | BIT(RULE_COM_MODE));
}

static void edges(const void *arg)
{
	const struct number *number = arg;
	const uint32_t values[] = { 0, number->limit, number->limit + 1, UINT32_MAX };

	for (int i = 0; i < 4; i++) {
		struct refusal refusal = {
			{ number->panel, number->panel == SSD1322 ? BUS_SPI4 : BUS_I2C, number->name,
			  .node = strdupa(text("%s = <%u>;", number->name, values[i])) },
			strdupa(text("%u is not allowed, use ", values[i])),
		};
		bool allowed = i == 1 || (!i && number->zero);

		CHECK(attempt(allowed ? runs : refused, &refusal), "at %u", values[i]);
	}
}

static void label(const void *board)
{
	struct rig *rig = rig_up(board);

	CHECK(!strcmp(rig_get(rig, "label"), "front"), "label %s", rig_get(rig, "label"));
	CHECK(!strcmp(rig_get(rig, "chip"), "SH1106"), "chip %s", rig_get(rig, "chip"));
	CHECK(!strcmp(rig_get(rig, "interface"), "3-wire SPI"), "on %s", rig_get(rig, "interface"));
}

void tests(void)
{
	const struct board labelled = { SH1106, BUS_SPI3, .node = "label = \"front\";" };

	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++)
		test(refused, &refusals[i], "refused/%s/%s/%s", panels[refusals[i].board.panel].name,
		     bus_names[refusals[i].board.bus], refusals[i].board.name);

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		test(edges, &numbers[i], "edges/%s/%s", panels[numbers[i].panel].name, numbers[i].name);

	test(label, &labelled, "label");
}
