// SPDX-License-Identifier: GPL-2.0-only
/*
 * pmoled panels on 4-wire SPI, and on 3-wire SPI with its 9-bit words
 */

#include <linux/property.h>
#include <linux/spi/spi.h>

#include "pmoled.h"
#include "pmoled_of.h"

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

static int pmoled_spi_setup(struct spi_device *spi, const struct pmoled_config *cfg)
{
	struct device *dev = &spi->dev;
	u32 limit = cfg->glass->spi_hz ?: cfg->chip->spi_hz;

	if (!(spi->mode & SPI_CPOL) != !(spi->mode & SPI_CPHA))
		return dev_err_probe(dev, -EINVAL,
				     "spi-cpol, spi-cpha: the %s samples on the rising edge, use both or neither\n",
				     cfg->chip->name);
	if (spi->mode & SPI_LSB_FIRST)
		return dev_err_probe(dev, -EINVAL, "spi-lsb-first: the %s takes the MSB first\n",
				     cfg->chip->name);

	if (spi->max_speed_hz && (spi->max_speed_hz <= limit || cfg->spi_overclock))
		return 0;

	if (spi->controller->min_speed_hz > limit)
		return dev_err_probe(dev, -EINVAL,
				     "spi-max-frequency: the host cannot go down to the %s's %u Hz; solomon,spi-overclock allows more\n",
				     cfg->chip->name, limit);

	dev_notice(dev,
		   "spi-max-frequency: held to the %s's %u Hz; solomon,spi-overclock allows more\n",
		   cfg->chip->name, limit);
	spi->max_speed_hz = limit;

	return spi_setup(spi);
}

static int pmoled_spi_probe(struct spi_device *spi)
{
	struct pmoled_link link = {
		.framing = PMOLED_FRAMING_PIN,
		.max_length = spi_max_transfer_size(spi),
		.transfer_ns = TRANSFER_NS,
		.guessed = true,
		.can_hang = true,
		.transfer = pmoled_spi_transfer,
		.rest = pmoled_spi_rest,
	};
	struct device *dev = &spi->dev;
	bool four_wire = device_property_present(dev, "dc-gpios");
	struct pmoled_spi *bus;
	struct pmoled *oled;
	int ret;

	oled = devm_pmoled_alloc(dev, four_wire ? PMOLED_BUS_SPI4 : PMOLED_BUS_SPI3, NULL);
	if (IS_ERR(oled))
		return PTR_ERR(oled);

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	link.context = bus;
	bus->spi = spi;
	bus->bits_per_word = 8;

	if (four_wire) {
		bus->dc = devm_pmoled_shared_pin(dev, "dc", false, false);
		if (IS_ERR(bus->dc))
			return PTR_ERR(bus->dc);
	} else if (spi_is_bpw_supported(spi, 9)) {
		link.framing = PMOLED_FRAMING_WORDS;
		bus->bits_per_word = 9;
	} else {
		link.framing = PMOLED_FRAMING_PACKED;
	}

	ret = pmoled_spi_setup(spi, &oled->panel.cfg);
	if (ret)
		return ret;

	link.byte_ns = (four_wire ? 8 : 9) *
		       DIV_ROUND_UP(NSEC_PER_SEC, clamp_t(u32, spi->max_speed_hz, 1000, 100000000));

	return devm_pmoled_register(oled, &link);
}

static void pmoled_spi_shutdown(struct spi_device *spi)
{
	pmoled_shutdown(&spi->dev);
}

/* SPI devices ask for their module by these names, and not by compatible. */
static const struct spi_device_id pmoled_spi_ids[] = {
#define PMOLED_MODULE(vendor, model, ...) { .name = model }
#include "chips/modules.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, pmoled_spi_ids);

static struct spi_driver pmoled_spi_driver = {
	.driver = {
		.name = "pmoled-spi",
		.of_match_table = pmoled_of_match,
		.dev_groups = pmoled_groups,
		.pm = pm_sleep_ptr(&pmoled_pm_ops),
	},
	.id_table = pmoled_spi_ids,
	.probe = pmoled_spi_probe,
	.shutdown = pmoled_spi_shutdown,
};
module_spi_driver(pmoled_spi_driver);

MODULE_DESCRIPTION("pmoled panels on SPI");
MODULE_LICENSE("GPL");
