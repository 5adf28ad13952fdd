// SPDX-License-Identifier: GPL-2.0-only
/*
 * Transfers on 4-wire SPI, and on 3-wire SPI with its 9-bit words
 */

#include <linux/spi/spi.h>

#include "bus/hosts.h"

/* Chip select, D/C, and the host's own work for a transfer: a first guess */
#define TRANSFER_NS	10000

struct pmoled_spi {
	struct spi_device *spi;
	struct pmoled_shared_pin *dc;
	u8 bits_per_word;
};

static int pmoled_spi_transfer(void *context, u8 reg, const u8 *bytes, size_t len)
{
	struct pmoled_spi *bus = context;
	struct spi_transfer xfer = {
		.tx_buf = bytes,
		.len = len,
		.bits_per_word = bus->bits_per_word,
	};
	int ret;

	if (!bus->dc)
		return spi_sync_transfer(bus->spi, &xfer, 1);

	mutex_lock(&bus->dc->lock);
	ret = pmoled_shared_pin_set(bus->dc, reg == PMOLED_REG_DATA) ?:
	      spi_sync_transfer(bus->spi, &xfer, 1);
	mutex_unlock(&bus->dc->lock);

	return ret;
}

static void pmoled_spi_rest(void *context, enum pmoled_rest rest)
{
	struct pmoled_spi *bus = context;

	if (bus->dc)
		pmoled_shared_pin_lower(bus->dc);
}

/**
 * devm_pmoled_spi_link - claim the D/C pin, or find a way to send 9-bit words
 * @link: to be filled in
 * @spi: the panel, with its clock set
 * @four_wire: it has a D/C pin
 *
 * Return: 0, or an error that has been reported.
 */
int devm_pmoled_spi_link(struct pmoled_link *link, struct spi_device *spi, bool four_wire)
{
	struct pmoled_spi *bus = devm_kzalloc(&spi->dev, sizeof(*bus), GFP_KERNEL);
	u32 hz = clamp_t(u32, spi->max_speed_hz, 1000, 100000000);

	if (!bus)
		return -ENOMEM;

	*link = (struct pmoled_link){
		.framing = PMOLED_FRAMING_PIN,
		.max_length = spi_max_transfer_size(spi),
		.byte_ns = (four_wire ? 8 : 9) * DIV_ROUND_UP(NSEC_PER_SEC, hz),
		.transfer_ns = TRANSFER_NS,
		.guessed = true,
		.can_hang = true,
		.transfer = pmoled_spi_transfer,
		.rest = pmoled_spi_rest,
		.context = bus,
	};
	bus->spi = spi;
	bus->bits_per_word = 8;

	if (four_wire) {
		bus->dc = devm_pmoled_shared_pin(&spi->dev, "dc", false, false);
	} else if (spi_is_bpw_supported(spi, 9)) {
		link->framing = PMOLED_FRAMING_WORDS;
		bus->bits_per_word = 9;
	} else {
		link->framing = PMOLED_FRAMING_PACKED;
	}

	return PTR_ERR_OR_ZERO(bus->dc);
}
