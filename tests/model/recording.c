// SPDX-License-Identifier: GPL-2.0-only
/* Reading a recording into a model */

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "recording.h"

#define SPACE		" \t\r\n"
#define HEX_DIGITS	"0123456789abcdefABCDEF"
#define UTF8_BOM	"\xef\xbb\xbf"

static __attribute__((format(printf, 2, 3))) bool fail(struct recording *r, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(r->error, sizeof(r->error), format, args);
	va_end(args);

	return false;
}

static bool number(const char *text, int base, size_t max_digits, int *value)
{
	size_t digits = strspn(text, base == 16 ? HEX_DIGITS : "0123456789");

	*value = strtol(text, NULL, base);

	return digits && digits <= max_digits && !text[digits];
}

static bool glass_line(struct recording *r)
{
	struct model_glass glass = { .com_pins = 0x12, .segments = 1 };
	int mirrored = 0, bgr = 0;
	const struct { const char *name; int *value, base; } keys[] = {
		{ "width", &glass.width, 10 }, { "height", &glass.height, 10 },
		{ "column", &glass.column, 10 }, { "com-pins", &glass.com_pins, 16 },
		{ "first-com", &glass.first_com, 10 }, { "segments", &glass.segments, 10 },
		{ "mirrored", &mirrored, 10 }, { "bgr", &bgr, 10 },
	};
	const char *error;

	if (r->model.chip)
		return fail(r, "a second glass line");

	for (char *key = strtok(NULL, SPACE); key; key = strtok(NULL, SPACE)) {
		char *value = strchr(key, '=');
		size_t i = 0;

		if (!value)
			return fail(r, "'%.40s' is not key=value", key);
		*value++ = 0;

		while (i < ARRAY_SIZE(keys) && strcmp(keys[i].name, key))
			i++;
		if (!strcmp(key, "chip"))
			glass.chip = value;
		else if (i == ARRAY_SIZE(keys))
			return fail(r, "unknown key '%.40s'", key);
		else if (!number(value, keys[i].base, 4, keys[i].value) || mirrored > 1 || bgr > 1)
			return fail(r, "%s cannot be '%.40s'", key, value);
	}

	if (!glass.chip || !glass.width || !glass.height)
		return fail(r, "the glass needs a chip, a width and a height");

	glass.mirrored = mirrored;
	glass.bgr = bgr;
	glass.single_com = glass.height > 64;
	/* Any bus with a D/C pin will do, except the one on which the SSD1303 holds a byte. */
	error = model_init(&r->model, &glass, BUS_8080, 0, 0);
	if (error)
		return fail(r, "%s", error);

	r->model.glass.chip = NULL;
	r->model.untimed = true;

	return true;
}

/* The bytes overwrite @line, behind the words that they come from. */
static bool traffic_line(struct recording *r, char *line, const char *verb)
{
	bool i2c = !strcmp(verb, "i2c"), high = !strcmp(verb, "high");
	uint8_t *bytes = (uint8_t *)line;
	size_t len = 0;
	int value;

	for (char *word = strtok(NULL, SPACE); word; word = strtok(NULL, SPACE)) {
		if (strlen(word) != 2 || !number(word, 16, 2, &value))
			return fail(r, "'%.40s' is not a byte of two hex digits", word);
		bytes[len++] = value;
	}

	if (i2c)
		model_i2c(&r->model, bytes, len);
	else
		for (size_t i = 0; i < len; i++)
			model_byte(&r->model, high, bytes[i]);

	return true;
}

/* Bits 0 to 7 are D0 to D7; then come D/C, RES#, CS#, and WR# or E. */
static bool pins_line(struct recording *r, enum model_bus bus)
{
	unsigned long strobe = BIT(bus == BUS_6800 ? PIN_RD : PIN_WR);
	unsigned long wired = 0xff | BIT(PIN_DC) | BIT(PIN_RES) | BIT(PIN_CS) | strobe;
	struct model *m = &r->model;
	int value;

	if (m->wired && m->bus != bus)
		return fail(r, "the pins of a second bus");

	for (char *word = strtok(NULL, SPACE); word; word = strtok(NULL, SPACE)) {
		unsigned long levels;

		if (strlen(word) != 3 || !number(word, 16, 3, &value))
			return fail(r, "'%.40s' is not pin levels of three hex digits", word);

		levels = (value & 0x1ff) | (value & 0x200 ? BIT(PIN_RES) : 0) |
			 (value & 0x400 ? BIT(PIN_CS) : 0) | (value & 0x800 ? strobe : 0);
		if (m->wired)
			model_pins(m, levels, 0);
		else
			model_attach(m, bus, wired, levels);
	}

	return true;
}

static bool play_line(struct recording *r, char *line)
{
	const char *verb = strtok(line, SPACE);
	enum model_bus pins = BUS_I2C;

	if (!verb || *verb == '#')
		return true;
	if (!strcmp(verb, "glass"))
		return glass_line(r);

	if (!strcmp(verb, "spi3"))
		pins = BUS_SPI3;
	else if (!strcmp(verb, "8080"))
		pins = BUS_8080;
	else if (!strcmp(verb, "6800"))
		pins = BUS_6800;
	else if (strcmp(verb, "reset") && strcmp(verb, "low") && strcmp(verb, "high") &&
		 strcmp(verb, "i2c"))
		return fail(r, "'%.40s' is not glass, reset, low, high, i2c, spi3, 8080 or 6800",
			    verb);

	if (!r->model.chip)
		return fail(r, "traffic before the glass line");
	if (pins != BUS_I2C)
		return pins_line(r, pins);
	if (strcmp(verb, "reset"))
		return traffic_line(r, line, verb);
	if (strtok(NULL, SPACE))
		return fail(r, "reset takes nothing after it");

	model_reset(&r->model);

	return true;
}

/* On failure, recording->error says what is wrong with recording->line. */
bool recording_play(struct recording *r, FILE *file)
{
	char *line = NULL;
	size_t size = 0;
	bool good = true;
	ssize_t len;

	memset(r, 0, sizeof(*r));
	while (good && (len = getline(&line, &size, file)) >= 0) {
		bool bom = !r->line++ && !strncmp(line, UTF8_BOM, strlen(UTF8_BOM));
		const char *cr = strchr(line, '\r');

		if (strlen(line) != (size_t)len)
			good = fail(r, "a NUL byte: save the file as ASCII or UTF-8");
		else if (cr && !strchr("\r\n", cr[1]))
			good = fail(r, "a line ends in a bare CR: save the file with LF or CRLF");
		else
			good = play_line(r, line + (bom ? strlen(UTF8_BOM) : 0));
	}
	free(line);

	if (good && ferror(file))
		return fail(r, "cannot be read");

	return good && (r->model.chip || fail(r, "no glass line"));
}
