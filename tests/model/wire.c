// SPDX-License-Identifier: GPL-2.0-only
/* The five interfaces: from messages, words and edges to bytes */

#include <string.h>

#include "internal.h"

#define CONTROL_CO	0x80
#define CONTROL_DC	0x40

/*
 * What arrives of *@len bytes, in which each @unit counts as one on the wire. The
 * result lasts until the next call.
 */
static const uint8_t *carry(struct model *m, const uint8_t *bytes, size_t *len, size_t unit)
{
	static uint8_t spoilt[65536 + 8];
	const struct model_damage *damage = &m->damage;
	size_t at = (damage->at - m->wire_bytes) * unit, rest = *len - at, extra;
	bool hit = damage->harm && damage->at >= m->wire_bytes && at + unit <= *len;

	m->wire_bytes += *len / unit;
	if (!hit)
		return bytes;

	memcpy(spoilt, bytes, *len);
	if (damage->harm == HARM_LOSE) {
		memcpy(spoilt + at, bytes + at + unit, rest - unit);
		*len -= unit;
	} else if (damage->harm == HARM_CHANGE) {
		spoilt[at] ^= damage->value;
	} else {
		extra = damage->harm == HARM_ADD ? unit : rest < 4 * unit ? rest : 4 * unit;
		memcpy(spoilt + at + extra, bytes + at, rest);
		if (damage->harm == HARM_ADD)
			spoilt[at] = damage->value;
		*len += extra;
	}

	return spoilt;
}

/* One write, without its address */
void model_i2c(struct model *m, const uint8_t *bytes, size_t len)
{
	bytes = carry(m, bytes, &len, 1);

	for (size_t i = 0; i < len;) {
		uint8_t control = bytes[i++];
		size_t end = control & CONTROL_CO && i < len ? i + 1 : len;

		m->joined_messages += i == 1 && end < len;
		if (control & ~(CONTROL_CO | CONTROL_DC))
			complain(m, RULE_CONTROL_BYTE, "control byte %02X", control);
		while (i < end)
			model_byte(m, control & CONTROL_DC, bytes[i++]);
	}
}

/* All that is clocked while CS# is low. Words over 8 bits come as little-endian pairs. */
void model_spi(struct model *m, unsigned int hz, unsigned int mode, unsigned int word_bits,
	       const uint8_t *bytes, size_t len, bool cut)
{
	unsigned int wanted = m->bus == BUS_SPI3 ? 9 : 8, step = word_bits > 8 ? 2 : 1;
	unsigned int shifter = 0, count = 0, limit = m->glass.spi_hz ?: m->chip->spi_hz;

	bytes = carry(m, bytes, &len, step);

	if (hz > limit)
		complain(m, RULE_SPI_CLOCK, "%u Hz, the limit is %u", hz, limit);
	if (mode != 0 && mode != 3)
		complain(m, RULE_SPI_MODE, "mode %u does not sample on the rising edge", mode);

	for (size_t i = 0; i + step <= len; i += step) {
		shifter = shifter << word_bits | bytes[i] | (step == 2 ? bytes[i + 1] << 8 : 0);
		for (count += word_bits; count >= wanted; count -= wanted) {
			unsigned int word = shifter >> (count - wanted);

			model_byte(m, wanted == 9 ? word & 0x100 : m->pins & BIT(PIN_DC), word);
		}
	}

	if (count && !m->chip->drops_partial_word)
		complain(m, cut ? RULE_CUT_TRANSFER : RULE_PARTIAL_WORD,
			 "%u bits left over when CS# rose", count);
}

static void check_time(struct model *m, enum model_rule rule, int64_t time, int least,
		       const char *what)
{
	if (!m->untimed && time < least)
		complain(m, rule, "%s: %lld ns, needs %d", what, (long long)time, least);
}

/* Whether the chip is being written, and whether it is being read */
static bool writing(const struct model *m, unsigned long pins)
{
	return !(pins & BIT(PIN_CS)) && !(pins & BIT(PIN_WR)) &&
	       (m->bus == BUS_8080 || (pins & BIT(PIN_RD)));
}

static bool reading(const struct model *m, unsigned long pins)
{
	/* In reset or without VDD, the chip's outputs are off. */
	if ((pins & BIT(PIN_CS)) || !(pins & BIT(PIN_RES)) || !(pins & BIT(PIN_VDD)))
		return false;

	return m->bus == BUS_8080 ? !(pins & BIT(PIN_RD)) :
				    (pins & BIT(PIN_RD)) && (pins & BIT(PIN_WR));
}

static void latch(struct model *m, unsigned long pins)
{
	const uint8_t sent = pins;
	size_t len = 1;
	const uint8_t *bytes = carry(m, &sent, &len, 1);

	while (len--)
		model_byte(m, pins & BIT(PIN_DC), *bytes++);
}

static void parallel_pins(struct model *m, unsigned long before, int64_t now)
{
	const struct strobe_spec *spec = &m->chip->strobe;
	unsigned long changed = before ^ m->pins;
	unsigned long strobe = BIT(m->bus == BUS_8080 ? PIN_WR : PIN_RD);
	struct model_times *t = &m->times;

	if (changed & 0xff)
		t->data = now;
	if (changed & BIT(PIN_DC))
		t->dc = now;
	if (changed & (0xff | BIT(PIN_DC) | BIT(PIN_CS)))
		check_time(m, RULE_HOLD, now - t->latched, spec->data_hold, "hold");
	if (reading(m, m->pins) && !reading(m, before))
		complain(m, RULE_READ, "a read cycle, against the host's outputs");

	if (writing(m, m->pins) && !writing(m, before)) {
		check_time(m, RULE_PULSE, now - t->latched, spec->pulse, "between strobes");
		t->asserted = now;
	}

	/* 8080 latches as WR# rises, and 6800 as E falls. */
	if (writing(m, before) && (changed & strobe)) {
		check_time(m, RULE_CYCLE, now - t->latched, spec->cycle, "cycle");
		check_time(m, RULE_PULSE, now - t->asserted, spec->pulse, "strobe");
		check_time(m, RULE_SETUP, now - t->data, spec->data_setup, "data set-up");
		check_time(m, RULE_SETUP, t->asserted - t->dc, spec->address_setup, "D/C set-up");
		t->latched = now;
		latch(m, before);
	}
}

/* D0 is the clock and D1 the data. */
static void serial_pins(struct model *m, unsigned long before)
{
	if (m->pins & BIT(PIN_CS)) {
		if (m->shifted && !m->chip->drops_partial_word)
			complain(m, RULE_PARTIAL_WORD, "%u bits left over when CS# rose",
				 m->shifted);
		m->shifted = 0;
	} else if (m->pins & ~before & BIT(0)) {
		m->shifter = m->shifter << 1 | (m->pins >> 1 & 1);
		m->shifted = (m->shifted + 1) % 9;
		if (!m->shifted)
			model_byte(m, m->shifter & 0x100, m->shifter);
	}
}

/* Pins that change together. The strobe is timed by @bus_ns, and all else by m->now. */
void model_pins(struct model *m, unsigned long levels, int64_t bus_ns)
{
	unsigned long before = m->pins;

	m->pins = (levels & m->wired) | (before & ~m->wired);
	power_pins(m, before);
	if (m->bus == BUS_8080 || m->bus == BUS_6800)
		parallel_pins(m, before, bus_ns);
	else if (m->bus == BUS_SPI3 && (m->wired & BIT(0)))
		serial_pins(m, before);
}

void model_input(struct model *m, const struct model_input *input, const uint8_t *bytes)
{
	m->now = input->now;

	if (input->kind == INPUT_PINS)
		model_pins(m, input->levels, input->bus_ns);
	else if (input->kind == INPUT_I2C)
		model_i2c(m, bytes, input->len);
	else
		model_spi(m, input->hz, input->mode, input->word_bits, bytes, input->len,
			  input->cut);

	if (input->cut)
		model_fault(m);
}
