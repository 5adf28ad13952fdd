// SPDX-License-Identifier: GPL-2.0-only
/*
 * pmoled panels on an 8080 or 6800 bus
 */

#include <linux/platform_device.h>

#include "pmoled.h"
#include "pmoled_of.h"
#include "bus/hosts.h"

static int pmoled_parallel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	enum pmoled_bus_type bus = pmoled_parallel_wiring(dev);
	bool intel = bus == PMOLED_BUS_8080;
	struct pmoled_link link;
	struct pmoled *oled;

	if (intel == pmoled_has_pin(dev, "e"))
		return dev_err_probe(dev, -EINVAL,
				     "wr-gpios, e-gpios: give one, the first for 8080 or the second for 6800\n");

	oled = devm_pmoled_alloc(dev, bus, NULL);
	if (IS_ERR(oled))
		return PTR_ERR(oled);

	return devm_pmoled_parallel_link(&link, dev, intel, oled->panel.cfg.chip->cycle_ns) ?:
	       devm_pmoled_register(oled, &link);
}

static void pmoled_parallel_shutdown(struct platform_device *pdev)
{
	pmoled_shutdown(&pdev->dev);
}

static struct platform_driver pmoled_parallel_driver = {
	.driver = {
		.name = "pmoled-parallel",
		.of_match_table = pmoled_of_match,
		.dev_groups = pmoled_groups,
		.pm = pm_sleep_ptr(&pmoled_pm_ops),
		/* pmoled-attach needs the result as soon as it has added the device. */
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
	.probe = pmoled_parallel_probe,
	.shutdown = pmoled_parallel_shutdown,
};
module_platform_driver(pmoled_parallel_driver);

MODULE_DESCRIPTION("pmoled panels on a bit-banged 8080 or 6800 bus");
MODULE_LICENSE("GPL");
