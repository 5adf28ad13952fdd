// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: pi-watch PANEL BUS CS-PIN <TRACE
 *
 * A module on an emulated Pi's default pins. This reads QEMU's trace of the I2C bus and of
 * writes to registers, feeds it to the model, and checks each picture that pi-draw announces.
 */

#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "pins.h"

/* Offsets within the SoC's peripherals */
#define GPIO_SET	0x20001c
#define GPIO_CLEAR	0x200028
#define UART_DATA	0x201000
#define SPI_FIFO	0x204004

static struct model model;
static uint8_t message[1 << 16];
static size_t length;
static uint32_t gpios;
static int select_pin;
static bool good = true;

static unsigned long levels(void)
{
	unsigned long pins = 0;

	for (int pin = 0; pin <= PIN_RES; pin++)
		pins |= (gpios >> pi_default_pins[pin] & 1UL) << pin;

	return pins;
}

static void set_gpios(uint32_t value)
{
	gpios = value;
	if (model.bus != BUS_I2C && length && (gpios >> select_pin & 1)) {
		model_spi(&model, 0, 0, 8, message, length, false);
		length = 0;
	}
	model_pins(&model, levels(), 0);
}

static void check(const char *name, const char *pixels)
{
	static struct picture shown;
	int wrong = 0;

	model_render(&model, &shown);
	if (strlen(pixels) < (size_t)shown.width * shown.height)
		wrong = -1;
	for (int i = 0; wrong >= 0 && i < shown.width * shown.height; i++)
		wrong += shown.pixels[i / shown.width][i % shown.width] != pixels[i] - 'a';

	/* The other suites hold the driver to its list of assumptions. */
	for (int rule = 0; rule < RULE_FIRST_UNCONFIRMED; rule++)
		if (model.broken & BIT(rule))
			printf("# %s: %s\n", model_rule_name(rule), model.complaints[rule]);
	if (wrong)
		picture_print(&shown, stdout, "# ");

	wrong |= !model_lit(&model) || (model.broken & (BIT(RULE_FIRST_UNCONFIRMED) - 1));
	printf("%s %s\n", wrong ? "not ok" : "ok", name);
	good &= !wrong;
}

static void serial_port(char c)
{
	static char line[PICTURE_MAX_WIDTH * PICTURE_MAX_HEIGHT + 100];
	static size_t used;
	char name[40];
	int pixels = 0;

	if (c != '\n' && used < sizeof(line) - 1) {
		line[used++] = c;
		return;
	}

	line[used] = 0;
	used = 0;
	if (sscanf(line, "expect %39s %n", name, &pixels) == 1 && pixels)
		check(name, line + pixels);
}

static void register_write(uint32_t address, uint32_t value)
{
	switch (address & 0xffffff) {
	case GPIO_SET:
		set_gpios(gpios | value);
		break;
	case GPIO_CLEAR:
		set_gpios(gpios & ~value);
		break;
	case UART_DATA:
		serial_port(value);
		break;
	case SPI_FIFO:
		if (!(gpios >> select_pin & 1) && length < sizeof(message))
			message[length++] = value;
		break;
	}
}

int main(int argc, char **argv)
{
	struct model_glass glass;
	unsigned int address, value;
	struct board board;
	char line[300];

	if (argc != 4 || board_parse(&board, argv[1], argv[2]))
		return 2;

	board.wired = 0;
	board.tied = board.bus == BUS_I2C ? BIT(PIN_RES) : 0;
	glass = board_glass(&board);
	select_pin = atoi(argv[3]);
	gpios = BIT(select_pin) | BIT(pi_default_pins[PIN_CS]) | BIT(pi_default_pins[PIN_RES]);
	model_init(&model, &glass, board.bus, board_pins(&board), levels());
	model.untimed = true;

	while (fgets(line, sizeof(line), stdin)) {
		if (sscanf(line, "memory_region_ops_write cpu %*d mr %*s addr %x value %x",
			   &address,
			   &value) == 2) {
			register_write(address, value);
		} else if (sscanf(line, "i2c_send send(addr:0x3c) data:%x", &value) == 1) {
			message[length++ % sizeof(message)] = value;
		} else if (strstr(line, "i2c_event finish(addr:0x3c)")) {
			model_i2c(&model, message, length);
			length = 0;
		}
	}

	return !good;
}
