// SPDX-License-Identifier: GPL-2.0-only
/*
 * What things cost on a bus, and learning that from the transfers that are made
 */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "bus/bus.h"

/* Costs are in 64ths of a byte's time, which keeps them small at any clock. */
#define BYTE_COST	64

/* Beyond these, a host is not slow but stalled. */
#define MAX_TRANSFER_NS	(2 * NSEC_PER_MSEC)
#define MAX_SLOWNESS	4

/* A transfer that had to wait its turn tells little, so none counts for more than double. */
static u32 pmoled_bus_follow(u32 estimate, u64 sample, u32 least, u32 most)
{
	return clamp((3 * estimate + (u32)min_t(u64, sample, 2 * estimate)) / 4, least, most);
}

/**
 * pmoled_bus_learn - refine the prices
 * @bus: the bus
 * @bytes: of a transfer that succeeded
 * @ns: how long it took
 *
 * A short transfer tells what any transfer costs, and a long one the real clock.
 */
void pmoled_bus_learn(struct pmoled_bus *bus, size_t bytes, u64 ns)
{
	const struct pmoled_link *link = &bus->link;
	struct pmoled_timing *timing = &bus->timing;
	u32 byte_ns = timing->byte_ns ?: link->byte_ns;
	u32 transfer_ns = timing->transfer_ns ?: link->transfer_ns;
	u64 wire_ns;

	if (link->framing == PMOLED_FRAMING_WORDS)
		bytes /= 2;
	else if (link->framing == PMOLED_FRAMING_PACKED)
		bytes -= bytes / 9;

	/* A host that returns before its bytes can have left gives no measure of anything. */
	if (2 * ns < (u64)bytes * link->byte_ns) {
		*timing = (struct pmoled_timing){ .useless = true, .fixed_ns = timing->fixed_ns };
		return;
	}

	wire_ns = (u64)bytes * byte_ns;
	if (bytes <= 2 || wire_ns <= transfer_ns)
		timing->transfer_ns = pmoled_bus_follow(transfer_ns, ns - min(ns, wire_ns), 100,
							MAX_TRANSFER_NS);
	else if (wire_ns >= 4 * transfer_ns)
		timing->byte_ns = pmoled_bus_follow(byte_ns,
						    div_u64(ns - min_t(u64, ns, transfer_ns),
							    bytes),
						    link->byte_ns, MAX_SLOWNESS * link->byte_ns);
}

/**
 * pmoled_bus_transfer_ns - the time that a transfer takes beyond its bytes
 * @bus: the bus
 *
 * Return: the best figure that there is.
 */
u32 pmoled_bus_transfer_ns(const struct pmoled_bus *bus)
{
	return min_t(u32, READ_ONCE(bus->timing.fixed_ns), MAX_TRANSFER_NS) ?:
	       bus->timing.transfer_ns ?: bus->link.transfer_ns;
}

static unsigned int pmoled_bus_transfer_cost(const struct pmoled_bus *bus)
{
	const struct pmoled_link *link = &bus->link;
	unsigned int cost = div_u64((u64)pmoled_bus_transfer_ns(bus) * BYTE_COST,
				    bus->timing.byte_ns ?: link->byte_ns);

	/* The address and the control byte */
	return link->framing == PMOLED_FRAMING_CONTROL_BYTE ? cost + 2 * BYTE_COST : cost;
}

/* With 9-bit words, going from commands to data takes no new transfer. */
static unsigned int pmoled_bus_turn_cost(const struct pmoled_bus *bus)
{
	const struct pmoled_link *link = &bus->link;

	if (link->framing == PMOLED_FRAMING_WORDS || link->framing == PMOLED_FRAMING_PACKED)
		return 0;

	return pmoled_bus_transfer_cost(bus);
}

/**
 * pmoled_bus_byte_cost - price a byte of data
 * @bus: the bus
 *
 * Return: its cost, with its share of the transfers that the host's limit forces.
 */
unsigned int pmoled_bus_byte_cost(const struct pmoled_bus *bus)
{
	return BYTE_COST + pmoled_bus_transfer_cost(bus) / bus->size;
}

/**
 * pmoled_bus_command_cost - price a short command that follows data
 * @bus: the bus
 *
 * Return: its cost.
 */
unsigned int pmoled_bus_command_cost(const struct pmoled_bus *bus)
{
	unsigned int cost = pmoled_bus_turn_cost(bus) + pmoled_bus_byte_cost(bus);

	return bus->data_params ? 2 * cost : cost;
}

/**
 * pmoled_bus_setup_cost - price the start of a write
 * @bus: the bus
 * @n: address bytes ahead of the data
 *
 * Return: its cost.
 */
unsigned int pmoled_bus_setup_cost(const struct pmoled_bus *bus, unsigned int n)
{
	unsigned int byte = pmoled_bus_byte_cost(bus), turn = pmoled_bus_turn_cost(bus);

	/* Each command has two parameters, and one more opens the write. */
	if (bus->data_params)
		return (n + 1) * byte + (n / 3 + 1) * 2 * turn;
	if (!n || pmoled_bus_can_join(bus, n))
		return 2 * n * byte + turn;

	return n * byte + 2 * turn;
}
