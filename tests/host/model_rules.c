// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each of the model's rules, tripped alone. Every case has a legal twin, which
 * must trip nothing. A script is a list of words:
 *
 *   XX  a command byte        dXX  a data byte        fill  write all of RAM
 *   +PIN, -PIN  a level       wN   wait N ns          cut   the last transfer failed
 *   i:XX..  an I2C write      s:HZ,MODE,XX..  an SPI transfer
 *
 * "[bad|good]" is where the two differ.
 */

#include <stdlib.h>
#include <string.h>

#include "internal.h"

#define RES	BIT(PIN_RES)
#define VDD	BIT(PIN_VDD)
#define VCC	BIT(PIN_VCC)
#define STROBE	(BIT(PIN_RES) - 1)
#define RESET	"w2000000 -res w100000 +res "
#define DUAL	"CA d3F A0 d14 d11 "

static const struct {
	enum model_rule rule;
	const char *chip;
	const char *script;
	enum model_bus bus;
	unsigned long wired;
	enum model_supply supply;
	bool gpio_converter;
} cases[] = {
	{ RULE_OPCODE, "sh1106", "[8D 14|AD 8B]" },
	{ RULE_OPCODE, "ssd1322", "[E3|A9]" },
	{ RULE_PARAMETER, "ssd1306", "A8 [0E|0F]" },
	{ RULE_PARAMETER, "ssd1306", "D9 [20|21]" },
	{ RULE_PARAMETER, "ssd1315", "81 [00|01]" },
	{ RULE_PARAMETER, "ssd1322", "B8 d0 d1 d2 d3 d4 d5 d6 [d6|d7] d8 d9 dA dB dC dD dE" },
	{ RULE_PARAMETER, "ssd1306", "D9 [|cut] 00" },
	{ RULE_DC_LEVEL, "ssd1303", "81 [d10|10]" },
	{ RULE_DC_LEVEL, "ssd1322", "C1 [A6|dA6]" },
	{ RULE_DC_LEVEL, "ssd1322", "[|5C] d00 d00" },
	{ RULE_ADDRESS_MODE, "ssd1306", "20 [00|02] B0" },
	{ RULE_ADDRESS_MODE, "ssd1306", "20 [02|00] 21 00 7F" },
	{ RULE_OUTSIDE_RAM, "sh1106", "B0 18 [04|02] d00" },
	{ RULE_OUTSIDE_RAM, "ssd1322", "15 d00 [d78|d77]" },
	{ RULE_SCROLLING | RULE_SCROLL_DIRECTION << 8, "ssd1305", "26 01 00 00 07 [2F|] d00" },
	{ RULE_LOCKED, "ssd1322", "FD [d16|d12] A7" },
	{ RULE_CONTROL_BYTE, "ssd1306", "[i:41FF|i:80E340FF]", BUS_I2C },
	{ RULE_IN_RESET, "ssd1306", RESET "-res w100000 [|+res] E3", BUS_I2C, RES },
	{ RULE_NO_POWER, "ssd1306", "[|+vdd] E3", BUS_I2C, VDD },
	{ RULE_POWER_ORDER, "ssd1306", "[|" RESET "] E3", BUS_I2C, RES },
	{ RULE_POWER_ORDER, "ssd1306", "[+vcc +vdd|+vdd +vcc]", BUS_I2C, VDD | VCC },
	{ RULE_POWER_ORDER, "ssd1306", "fill [AF +vcc|+vcc AF]", BUS_I2C, VCC },
	{ RULE_POWER_ORDER, "ssd1306", "fill +vcc AF [|AE] -vcc", BUS_I2C, VCC },
	{ RULE_POWER_ORDER, "ssd1306", "+vdd +vcc [|-vcc] w80000000 -vdd", BUS_I2C, VDD | VCC },
	{ RULE_POWER_ORDER, "sh1106", "[|fill] +vcc", BUS_I2C, VCC },
	{ RULE_WAIT, "ssd1322", "-res [w99000|w100000] +res", BUS_SPI4, RES },
	{ RULE_WAIT, "ssd1306", "-res +vdd [w1000000|w1100000] +res", BUS_I2C, RES | VDD },
	{ RULE_WAIT, "ssd1322", "+vdd [w299000000|w300000000] AE", BUS_SPI4, VDD },
	{ RULE_WAIT, "sh1106", "fill +vcc [w99000000|w100000000] AF", BUS_I2C, VCC },
	{ RULE_WAIT, "ssd1305", "+vdd +vcc -vcc [w79000000|w80000000] -vdd", BUS_I2C, VDD | VCC },
	{ RULE_PUMP, "ssd1306", "8D [14|10]", .supply = SUPPLY_EXTERNAL },
	{ RULE_PUMP, "sh1106", "AD cut [E3|10]", .supply = SUPPLY_EXTERNAL },
	{ RULE_PUMP, "sh1106", "fill [|AD 8A] AF", .supply = SUPPLY_EXTERNAL },
	{ RULE_PUMP, "ssd1306", "fill [|8D 14] AF", .supply = SUPPLY_PUMP },
	{ RULE_PUMP, "sh1106", "fill AF [|AE] AD 8A" },
	{ RULE_PUMP, "sh1106", "fill AF [|AE] AD 8B" },
	{ RULE_WAIT, "ssd1315", "-res +vdd [w20000000|w20003000] +res", BUS_I2C, RES | VDD },
	{ RULE_WAIT, "ssd1315", "+vbat 8D 14 8D 10 [w99000000|w100000000] -vbat", BUS_I2C,
	  BIT(PIN_VBAT) },
	{ RULE_BACK_POWER, "ssd1306", "+vdd +dc [|-dc] -vdd", BUS_SPI4, VDD | BIT(PIN_DC) },
	{ RULE_UNWRITTEN, "ssd1306", "[|fill] AF" },
	{ RULE_UNWRITTEN, "ssd1306", RESET "fill [" RESET "|] AF", BUS_I2C, RES },
	{ RULE_COM_MODE, "ssd1322", "[|" DUAL "] fill AF" },
	{ RULE_MULTIPLEX, "ssd1306", "fill [AF A8 1F|A8 1F AF]" },
	{ RULE_SPI_CLOCK, "ssd1305", "[s:4000001,0,E3|s:4000000,0,E3]", BUS_SPI4 },
	{ RULE_SPI_MODE, "ssd1306", "[s:1000,1,E3|s:1000,3,E3]", BUS_SPI4 },
	{ RULE_CYCLE, "ssd1306", "-cs -wr w150 +wr [w149|w150] -wr w150 +wr", BUS_8080, STROBE },
	{ RULE_CYCLE, "sh1106", "-cs +e w300 -e [w299|w300] +e w300 -e", BUS_6800, STROBE },
	{ RULE_PULSE, "ssd1306", "-cs -wr [w59|w60] +wr", BUS_8080, STROBE },
	{ RULE_PULSE, "ssd1306", "-cs +e w60 -e [w59|w60] +e", BUS_6800, STROBE },
	{ RULE_SETUP, "ssd1306", "-cs -wr w60 +d0 [w39|w40] +wr", BUS_8080, STROBE },
	{ RULE_SETUP, "ssd1306", "-cs +dc [w9|w10] -wr w60 +wr", BUS_8080, STROBE },
	{ RULE_HOLD, "sh1106", "-cs -wr w200 +wr [w29|w30] +d0", BUS_8080, STROBE },
	{ RULE_READ, "ssd1306", "[-cs|] -e", BUS_8080, STROBE },
	{ RULE_PAGE_WRAP, "ssd1306", "B0 17 [0F|0E] d00 d00" },
	{ RULE_PAGE_WINDOW, "ssd1306", "20 00 21 00 [07|7F] 20 02 B0 08 10 d00" },
	{ RULE_BACKWARD_WINDOW, "ssd1306", "20 00 22 01 [00|01]" },
	{ RULE_MODE_POINTER, "ssd1306", "20 00 21 00 7F [|22 00 07] d00" },
	{ RULE_HALF_ADDRESS, "sh1106", "B0 0F 10 d00 05 [|11] d00" },
	{ RULE_HALF_ADDRESS, "ssd1306", "B0 00 10 d00 05 [|10] d00" },
	{ RULE_REMAP_TIMING, "sh1106", "fill A1 [|fill] AF" },
	{ RULE_REWIND, "ssd1322", "15 d00 d01 75 d00 d00 5C d00 d00 [|d00 d00] 5C d00 d00" },
	{ RULE_ODD_BYTE, "ssd1322", "5C d00 [|d00] A6" },
	{ RULE_PARTIAL_WORD, "ssd1306", "[s:1000,0,7180|s:1000,0,71B8DC6E371B8DC6E3]", BUS_SPI3 },
	{ RULE_CUT_TRANSFER, "ssd1322", "C1 [|d7F] cut A6" },
	{ RULE_START_LINE, "ssd1306", "fill [AF 41|41 AF]" },
	{ RULE_ROW_MODEL, "ssd1303", "fill D3 [01|00] AF" },
	{ RULE_RING, "ssd1303", "fill [41|40] AF" },
	{ RULE_REVERSAL, "sh1122", "fill [C8|C0] AF" },
	{ RULE_REVERSAL, "ssd1325", "AD 02 fill A0 [00|10] AF" },
	{ RULE_PUMP, "ssd1331", "fill [|AD 8E] AF" },
	{ RULE_PUMP, "sh1107", "fill AF [|AE] AD 81" },
	{ RULE_LOCKED, "ssd1351", "[|FD dB1] A2 d00" },
	{ RULE_OPCODE, "ssd1357", "[AB|E3]" },
	{ RULE_OPCODE, "ssd1316", "[B5|B4]" },
	{ RULE_OPCODE, "ch1115", "[DA|A2]" },
	{ RULE_WAIT, "ssd1351", "-res +vdd " RESET "[w297000000|w298000000] AE", BUS_I2C,
	  RES | VDD },
	{ RULE_PUMP, "ssd1316", "8D [14|15]" },
	{ RULE_POWER_ORDER, "ssd1327", "fill [|B5 03] AF", .gpio_converter = true },
	{ RULE_POWER_ORDER, "ssd1327", "fill B5 03 AF [|AE] B5 02", .gpio_converter = true },
	{ RULE_OPCODE, "ssd1327", "[E3|B2]" },
	{ RULE_PAGE_WRAP, "sh1122", "B0 00 17 [0F|0E] d00 d00" },
	{ RULE_PARAMETER, "ssd1362", "B8 1 2 3 4 5 6 7 8 9 A B C D E [8C|8D]" },
	{ RULE_SCROLL_DIRECTION, "ssd1305", "26 01 00 00 07 [2F|]" },
};

static struct model model;

/* From the state that reset leaves */
static void fill(void)
{
	const struct model_address *a = &model.address;
	int columns = a->last_column + 1, lines = a->last_line + 1;
	bool pages = a->mode == MODE_PAGE, long_line = model.chip->family == &sh1122_family;
	int bytes = model.chip->data_params || model.chip->channels == 3 ? 2 : 1;

	if (model.chip->data_params)
		model_byte(&model, false, 0x5c);
	for (int i = 0; i < columns * lines * bytes; i++) {
		if (pages && !(i % columns)) {
			if (long_line)
				model_byte(&model, false, 0xb0);
			model_byte(&model, false, (long_line ? 0 : 0xb0) + i / columns);
			model_byte(&model, false, 0x00);
			model_byte(&model, false, 0x10);
		}
		model_byte(&model, true, 0);
	}
}

static void set_pin(const char *word)
{
	static const char *const names[NUM_PINS] = {
		"d0", [PIN_DC] = "dc", "wr", "e", "cs", "res", "disp", "vdd", "vcc", "vbat",
	};

	for (int pin = 0; pin < NUM_PINS; pin++)
		if (names[pin] && !strcmp(names[pin], word + 1))
			model_pins(&model, *word == '+' ? model.pins | BIT(pin) :
				   model.pins & ~BIT(pin),
				   model.now);
}

static void transfer(const char *word)
{
	unsigned int hz, mode, len = 0;
	uint8_t bytes[16];
	int used = 2;

	if (*word == 's')
		sscanf(word, "s:%u,%u,%n", &hz, &mode, &used);
	while (sscanf(word + used + 2 * len, "%2hhx", &bytes[len]) == 1)
		len++;

	if (*word == 's')
		model_spi(&model, hz, mode, 8, bytes, len, false);
	else
		model_i2c(&model, bytes, len);
}

static void step(const char *word)
{
	if (!strcmp(word, "fill"))
		fill();
	else if (!strcmp(word, "cut"))
		model_fault(&model);
	else if (*word == '+' || *word == '-')
		set_pin(word);
	else if (*word == 'w')
		model.now += atol(word + 1);
	else if (word[1] == ':')
		transfer(word);
	else
		model_byte(&model, *word == 'd', strtol(word + (*word == 'd'), NULL, 16));
}

static uint64_t run(int index, bool bad)
{
	static struct picture picture;
	bool short_ram = !strcmp(cases[index].chip, "ssd1316");
	int rows = short_ram ? 32 : 64;
	const struct model_glass glass = {
		cases[index].chip, 96, rows, 0, 0x12, .segments = 1,
		.supply = cases[index].supply, .low_pump_only = short_ram,
		.gpio_converter = cases[index].gpio_converter,
	};
	unsigned long idle = RES | BIT(PIN_CS);
	char script[200];
	bool skipping = false;
	size_t len = 0;

	for (const char *c = cases[index].script; *c; c++) {
		if (strchr("[|]", *c))
			skipping = *c == (bad ? '|' : '[');
		else if (!skipping)
			script[len++] = *c;
	}
	script[len] = 0;

	if (cases[index].bus == BUS_8080)
		idle |= BIT(PIN_WR) | BIT(PIN_RD);
	model_init(&model, &glass, cases[index].bus, cases[index].wired, idle);
	for (char *word = strtok(script, " "); word; word = strtok(NULL, " "))
		step(word);
	model_render(&model, &picture);

	return model.broken;
}

int main(void)
{
	uint64_t covered = 0;
	int failed = 0;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		/* A second rule, in the upper byte, is one that cannot help tripping too. */
		int rule = cases[i].rule & 0xff, also = cases[i].rule >> 8;
		uint64_t bad = run(i, true), good = run(i, false);
		bool right = bad == (BIT(rule) | BIT(also ?: rule)) && !good;

		printf("%s %s: %s %s\n", right ? "ok" : "not ok", model_rule_name(rule),
		       cases[i].chip,
		       cases[i].script);
		if (!right)
			printf("# tripped %#llx, and its twin %#llx\n", (long long)bad,
			       (long long)good);
		covered |= BIT(rule);
		failed += !right;
	}

	printf("%s every rule has a case\n", covered == BIT(NUM_RULES) - 1 ? "ok" : "not ok");

	return failed || covered != BIT(NUM_RULES) - 1;
}
