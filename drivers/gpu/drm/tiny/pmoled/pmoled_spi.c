// SPDX-License-Identifier: GPL-2.0-only
/*
 * pmoled panels on SPI
 */

#include <linux/spi/spi.h>

#include "pmoled.h"
#include "pmoled_of.h"
#include "bus/hosts.h"

/* The clock of a node that allows overclocking, and names no frequency */
#define OVERCLOCK_HZ	10000000

static int pmoled_spi_setup(struct spi_device *spi, const struct pmoled_config *cfg)
{
	struct device *dev = &spi->dev;
	u32 limit = cfg->glass->spi_hz ?: cfg->chip->spi_hz;
	bool given = spi->max_speed_hz && cfg->spi_clock_given;

	if (!(spi->mode & SPI_CPOL) != !(spi->mode & SPI_CPHA))
		return dev_err_probe(dev, -EINVAL,
				     "spi-cpol, spi-cpha: the %s samples on the rising edge, use both or neither\n",
				     cfg->chip->name);
	if (spi->mode & SPI_LSB_FIRST)
		return dev_err_probe(dev, -EINVAL, "spi-lsb-first: the %s takes the MSB first\n",
				     cfg->chip->name);

	if (given)
		limit = max(limit, cfg->chip->spi_asked_hz);
	else if (cfg->spi_overclock)
		limit = max_t(u32, limit, OVERCLOCK_HZ);

	if (given && (spi->max_speed_hz <= limit || cfg->spi_overclock))
		return 0;

	if (spi->controller->min_speed_hz > limit)
		return dev_err_probe(dev, -EINVAL,
				     "spi-max-frequency: the host cannot go down to the %s's %u Hz; solomon,spi-overclock allows more\n",
				     cfg->chip->name, limit);

	if (given)
		dev_notice(dev,
			   "spi-max-frequency: held to the %s's %u Hz; solomon,spi-overclock allows more\n",
			   cfg->chip->name, limit);
	spi->max_speed_hz = limit;

	return spi_setup(spi);
}

static int pmoled_spi_probe(struct spi_device *spi)
{
	struct pmoled_link link;
	struct pmoled *oled;

	oled = devm_pmoled_alloc(&spi->dev, pmoled_spi_wiring(&spi->dev), NULL);
	if (IS_ERR(oled))
		return PTR_ERR(oled);

	return pmoled_spi_setup(spi, &oled->panel.cfg) ?:
	       devm_pmoled_spi_link(&link, spi, oled->panel.cfg.bus == PMOLED_BUS_SPI4) ?:
	       devm_pmoled_register(oled, &link);
}

static void pmoled_spi_shutdown(struct spi_device *spi)
{
	pmoled_shutdown(&spi->dev);
}

/* SPI devices ask for their module by these names, and not by compatible. */
static const struct spi_device_id pmoled_spi_ids[] = {
#define PMOLED_MODULE(vendor, model, ...) { .name = model }
#include "node/modules.h"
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
