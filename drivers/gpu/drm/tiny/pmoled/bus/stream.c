// SPDX-License-Identifier: GPL-2.0-only
/*
 * A stream of command and data bytes, cut into transfers that the host can make
 *
 * The chips let a command or a run of pixels go on from one transfer to the
 * next, so the stream may be cut wherever the host's limit falls.
 */

#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/regmap.h>
#include <linux/string.h>

#include "bus/bus.h"

/*
 * A control byte for each command lets data follow in the same message. That
 * beats the address, control byte, start and stop of a second one up to here.
 */
#define MAX_JOINED_COMMANDS	3

#define WORD_DATA		BIT(8)
#define GROUP_WORDS		8
#define GROUP_BYTES		9

/* An idle Raspberry Pi clocks its I2C at as little as 40 % of what it is set to. */
#define LATE_FACTOR		3
#define LATE_NS			(40 * NSEC_PER_MSEC)

/**
 * pmoled_bus_name - name a bus for people
 * @type: the bus
 *
 * Return: its name.
 */
const char *pmoled_bus_name(enum pmoled_bus_type type)
{
	static const char *const names[] = {
		[PMOLED_BUS_I2C] = "I2C",
		[PMOLED_BUS_SPI4] = "4-wire SPI",
		[PMOLED_BUS_SPI3] = "3-wire SPI",
		[PMOLED_BUS_8080] = "8080",
		[PMOLED_BUS_6800] = "6800",
	};

	return names[type];
}

/**
 * pmoled_bus_size - choose the size of the transfer buffer
 * @link: the host
 * @frame: bytes that should go in one transfer if the host allows
 *
 * Return: the size, or 0 if the host's limit is too small to work with.
 */
size_t pmoled_bus_size(const struct pmoled_link *link, size_t frame)
{
	size_t size = min(link->max_length, frame + 2 * MAX_JOINED_COMMANDS);

	switch (link->framing) {
	case PMOLED_FRAMING_WORDS:
		return round_down(min(link->max_length, 2 * size), 2);
	case PMOLED_FRAMING_PACKED:
		return min(link->max_length / GROUP_BYTES, size / GROUP_WORDS + 2) * GROUP_BYTES;
	default:
		return size;
	}
}

/* Whether this many command bytes can share an I2C message with the data after them */
bool pmoled_bus_can_join(const struct pmoled_bus *bus, size_t commands)
{
	return bus->link.framing == PMOLED_FRAMING_CONTROL_BYTE && !bus->never_join &&
	       commands <= MAX_JOINED_COMMANDS && 2 * commands < bus->size;
}

static void pmoled_bus_transfer(struct pmoled_bus *bus, size_t bytes)
{
	const struct pmoled_link *link = &bus->link;
	size_t framing = link->framing == PMOLED_FRAMING_CONTROL_BYTE ? 2 : 0;
	u64 ns = (u64)(bytes + framing) * link->byte_ns + link->transfer_ns;
	bool timed = pmoled_bus_wants_timing(bus);
	u64 start = timed ? ktime_get_ns() : 0;

	if (link->can_hang)
		WRITE_ONCE(bus->due, (jiffies + nsecs_to_jiffies(LATE_FACTOR * ns + LATE_NS)) ?: 1);
	bus->err = regmap_noinc_write(bus->regmap, bus->reg, bus->buf, bytes);
	WRITE_ONCE(bus->due, 0);

	if (timed && !bus->err)
		pmoled_bus_learn(bus, bytes, ktime_get_ns() - start);

	bus->sent.bytes += bytes;
	bus->sent.transfers++;
	bus->sent.ns += ns;
}

static void pmoled_bus_send(struct pmoled_bus *bus, size_t bytes)
{
	if (bytes && !bus->err)
		pmoled_bus_transfer(bus, bytes);

	bus->len = 0;
}

/**
 * pmoled_bus_is_late - look for a transfer that hangs
 * @bus: the bus, which another thread may be using
 *
 * Return: whether the one under way has taken far longer than its bytes need.
 */
bool pmoled_bus_is_late(const struct pmoled_bus *bus)
{
	unsigned long due = READ_ONCE(bus->due);

	return due && time_after(jiffies, due);
}

/* Turn pending commands "a b c" into "a 80 b 80 c 40", behind a first control byte of 80. */
static bool pmoled_bus_join(struct pmoled_bus *bus)
{
	size_t i = bus->len;

	if (!i || !pmoled_bus_can_join(bus, i))
		return false;

	while (i--) {
		bus->buf[2 * i + 1] = i + 1 < bus->len ? PMOLED_REG_ONE_COMMAND : PMOLED_REG_DATA;
		bus->buf[2 * i] = bus->buf[i];
	}
	bus->len *= 2;
	bus->reg = PMOLED_REG_ONE_COMMAND;

	return true;
}

static void pmoled_bus_write_bytes(struct pmoled_bus *bus, bool data, const u8 *bytes, size_t len)
{
	bool was_data = bus->reg != PMOLED_REG_COMMAND;
	size_t part;

	if (data != was_data && !(data && pmoled_bus_join(bus)))
		pmoled_bus_send(bus, bus->len);

	for (; len; bytes += part, len -= part) {
		if (!bus->len)
			bus->reg = data ? PMOLED_REG_DATA : PMOLED_REG_COMMAND;

		part = min(len, bus->size - bus->len);
		memcpy(bus->buf + bus->len, bytes, part);
		bus->len += part;
		if (bus->len == bus->size)
			pmoled_bus_send(bus, bus->len);
	}
}

static size_t pmoled_bus_word_bytes(const struct pmoled_bus *bus)
{
	return bus->link.framing == PMOLED_FRAMING_WORDS ? 2 * bus->len :
							   bus->len + bus->len / GROUP_WORDS;
}

static void pmoled_bus_write_word(struct pmoled_bus *bus, u16 word)
{
	unsigned int place = bus->len % GROUP_WORDS;
	u8 *out = bus->buf + pmoled_bus_word_bytes(bus);

	if (bus->link.framing == PMOLED_FRAMING_WORDS) {
		*(u16 *)out = word;
	} else {
		/* The nth word of a group starts n bits into the nth byte. */
		out[0] = (place ? out[0] : 0) | word >> (place + 1);
		out[1] = word << (7 - place);
	}

	bus->reg = PMOLED_REG_DATA;
	bus->len++;
	if (pmoled_bus_word_bytes(bus) == bus->size)
		pmoled_bus_send(bus, bus->size);
}

/**
 * pmoled_bus_write - queue bytes
 * @bus: the bus
 * @data: the level of D/C
 * @bytes: need not be fit for DMA
 * @len: how many
 */
void pmoled_bus_write(struct pmoled_bus *bus, bool data, const u8 *bytes, size_t len)
{
	if (!len || bus->err)
		return;

	if (bus->link.framing == PMOLED_FRAMING_WORDS || bus->link.framing == PMOLED_FRAMING_PACKED)
		while (len--)
			pmoled_bus_write_word(bus, (data ? WORD_DATA : 0) | *bytes++);
	else
		pmoled_bus_write_bytes(bus, data, bytes, len);
}

/**
 * pmoled_bus_command - queue a command
 * @bus: the bus
 * @opcode: its first byte
 * @params: the rest
 * @count: length of @params
 */
void pmoled_bus_command(struct pmoled_bus *bus, u8 opcode, const u8 *params, size_t count)
{
	if (bus->muted && test_bit(opcode, bus->muted))
		return;

	pmoled_bus_write(bus, false, &opcode, 1);
	pmoled_bus_write(bus, bus->data_params, params, count);
}

/**
 * pmoled_bus_flush - send what is queued
 * @bus: the bus, after a whole command or a whole window
 *
 * Return: 0 if everything since the last flush was sent, or the first error.
 */
int pmoled_bus_flush(struct pmoled_bus *bus)
{
	int err;

	switch (bus->link.framing) {
	case PMOLED_FRAMING_PACKED:
		/* Not all chips drop spare bits, and a word of zeros is a real command. */
		while (bus->len % GROUP_WORDS)
			pmoled_bus_write_word(bus, bus->filler);
		fallthrough;
	case PMOLED_FRAMING_WORDS:
		pmoled_bus_send(bus, pmoled_bus_word_bytes(bus));
		break;
	default:
		pmoled_bus_send(bus, bus->len);
	}

	err = bus->err;
	bus->err = 0;

	return err;
}
