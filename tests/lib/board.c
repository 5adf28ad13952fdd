// SPDX-License-Identifier: GPL-2.0-only
/* The overlay that wires a module to virtual hosts */

#include <stdlib.h>
#include <string.h>

#include "board.h"

struct model_glass board_glass(const struct board *board)
{
	struct model_glass sold = panels[board->panel].glass;
	struct model_glass glass = board->glass.width ? board->glass : sold;

	glass.chip = sold.chip;
	glass.com_pins = glass.com_pins ?: sold.com_pins;
	glass.mirrored ^= board->glass.width && sold.mirrored;
	glass.upended ^= board->glass.width && sold.upended;
	glass.bgr ^= board->glass.width && sold.bgr;
	glass.low_pump_only = sold.low_pump_only;
	glass.segments = glass.segments ?: 1;
	glass.spi_hz = panels[board->panel].spi_hz;
	glass.supply = board->supply ?: sold.supply;

	return glass;
}

unsigned long board_pins(const struct board *board)
{
	unsigned long pins = board->wired | BIT(PIN_RES);

	if (board->bus == BUS_SPI4)
		pins |= BIT(PIN_DC);
	if (board->bus >= BUS_8080)
		pins |= BIT(PIN_RES) - 1;

	return pins & ~board->tied;
}

struct wire board_wire(const struct board *board, int pin)
{
	if (!board->scrambled)
		return (struct wire){ HOST_GPIO_A, pin };

	return (struct wire){ pin % 3 ? HOST_GPIO_A : HOST_GPIO_B, (pin * 13 + 5) % 32 };
}

static void print_gpio(const struct board *board, int pin, bool active_low, FILE *out)
{
	struct wire wire = board_wire(board, pin);

	fprintf(out, "<&gpio%d %d %d>", wire.host, wire.line, active_low);
}

static const char *const supplies[NUM_PINS] = {
	[PIN_VDD] = "vdd", [PIN_VCC] = "vcc", [PIN_VBAT] = "vbat",
};

static void print_pins(const struct board *board, FILE *out)
{
	bool intel = board->bus == BUS_8080;
	const struct { const char *name; bool active_low; } names[NUM_PINS] = {
		[PIN_DC] = { "dc" },
		[PIN_WR] = { intel ? "wr" : "rw", intel },
		[PIN_RD] = { intel ? "rd" : "e", intel },
		[PIN_CS] = { "cs", true },
		[PIN_RES] = { "reset", true },
		[PIN_DISP] = { "enable" },
	};
	unsigned long listed = (board_pins(board) | board->unswitched) & ~board->unlisted;

	for (int pin = 0; pin < NUM_PINS; pin++) {
		if (!(listed & BIT(pin)))
			continue;

		if (supplies[pin]) {
			fprintf(out, "%s-supply = <&%s>;\n", supplies[pin], supplies[pin]);
			continue;
		}

		if (!pin || pin > 7)
			fprintf(out, "%s-gpios = ", pin ? names[pin].name : "data");
		print_gpio(board, pin, names[pin].active_low, out);
		fputs(pin < 7 ? ", " : ";\n", out);
	}
}

static void print_panel(const struct board *board, FILE *out)
{
	const struct panel *panel = &panels[board->panel];

	if (board->bus == BUS_I2C)
		fputs("panel@3c {\nreg = <0x3c>;\n", out);
	else if (board->bus < BUS_8080)
		fprintf(out, "panel@0 {\nreg = <0>;\nspi-max-frequency = <%u>;\n",
			board->hz ?: panel->spi_hz);
	else
		fputs("panel {\n", out);

	fprintf(out, "compatible = \"%s\";\n", board->compatible ?: panel->compatible);
	print_pins(board, out);
	if (board->no_repair)
		fputs("solomon,no-repair;\n", out);
	if (board->rotation)
		fprintf(out, "rotation = <%d>;\n", board->rotation);
	fprintf(out, "%s%s%s\n};\n", board->flip_x ? "flip-horizontal;\n" : "",
		board->flip_y ? "flip-vertical;\n" : "", board->node ?: "");
}

/* A parked board waits in the boot tree until the vbus-board driver is forced on it. */
void board_print(const struct board *board, int slot, const char *name, bool parked, FILE *out)
{
	bool serial = board->bus < BUS_8080;

	fprintf(out, "/dts-v1/;\n/plugin/;\n&{/} {\n%s {\ncompatible = \"test,%s-board\";\n", name,
		parked ? "parked" : "vbus");

	for (int host = HOST_GPIO_A; host <= HOST_GPIO_A + board->scrambled; host++)
		fprintf(out, "gpio%d: gpio%d {\ncompatible = \"test,vbus-gpio\";\nid = <%d>;\n"
			"gpio-controller;\n#gpio-cells = <2>;\n%s\n};\n",
			host, host, slot * BOARD_HOSTS + host, board->gpio ?: "");

	for (int pin = PIN_VDD; pin < NUM_PINS; pin++) {
		if (board->unswitched & BIT(pin))
			fprintf(out, "%s: %s {\ncompatible = \"regulator-fixed\";\n"
				"regulator-name = \"%s%d\";\nregulator-always-on;\n};\n",
				supplies[pin], supplies[pin], supplies[pin], slot);
		if (!(board->wired & BIT(pin)))
			continue;

		fprintf(out, "%s: %s {\ncompatible = \"regulator-fixed\";\nenable-active-high;\n"
			"regulator-name = \"%s%d\";\ngpio = ",
			supplies[pin], supplies[pin], supplies[pin], slot);
		print_gpio(board, pin, false, out);
		if (board->microvolts)
			fprintf(out, ";\nregulator-min-microvolt = <%u>;\n"
				"regulator-max-microvolt = <%u>", board->microvolts,
				board->microvolts);
		fputs(";\n};\n", out);
	}

	if (serial)
		fprintf(out, "host {\ncompatible = \"test,vbus-%.3s\";\nid = <%d>;\n"
			"#address-cells = <1>;\n#size-cells = <0>;\nclock-frequency = <%u>;\n%s\n",
			bus_names[board->bus], slot * BOARD_HOSTS, board->hz ?: 400000,
			board->host ?: "");
	print_panel(board, out);
	fputs(serial ? "};\n};\n};\n" : "};\n};\n", out);
}

/* A board that switches all that the module lets it */
struct board board_typical(int panel, enum model_bus bus)
{
	struct board board = { .panel = panel, .bus = bus, .wired = BIT(PIN_VDD) };

	if (panel == UNBRANDED || panel == DEP)
		board.wired |= BIT(PIN_DISP);
	else
		board.wired |= BIT(panels[panel].glass.supply == SUPPLY_PUMP ? PIN_VBAT : PIN_VCC);

	return board;
}

/* The module with smaller glass, which starts @skip addresses further in, on COM @com */
struct board board_cut(int panel, enum model_bus bus, int skip, int com, int width, int height)
{
	const struct model_glass *sold = &panels[panel].glass;
	int left = skip * panels[panel].cell;
	char *node;

	if (asprintf(&node, "solomon,width = <%d>; solomon,height = <%d>;"
		     "solomon,col-offset = <%d>; solomon,com-offset = <%d>;",
		     width, height, panels[panel].col_offset + skip, com) < 0)
		abort();

	return (struct board){
		panel, bus, panels[panel].name, .node = node,
		.glass = { NULL, width, height,
			   sold->column + (sold->mirrored ? sold->width - width - left : left),
			   .first_com = com },
	};
}

struct board board_small(int panel, enum model_bus bus)
{
	return board_cut(panel, bus, 0, 0, 16, 32);
}

/* With no @bus, the first that the module has. Returns NULL, or what is wrong. */
const char *board_parse(struct board *board, const char *panel, const char *bus)
{
	for (int i = 0; i < NUM_PANELS; i++) {
		if (strcasecmp(panels[i].name, panel))
			continue;

		for (int j = 0; j < NUM_BUSES; j++) {
			if ((panels[i].buses & BIT(j)) &&
			    (!*bus || !strcasecmp(bus_names[j], bus))) {
				*board = board_typical(i, j);
				return NULL;
			}
		}

		return "the panel has no such bus";
	}

	return "no such panel";
}
