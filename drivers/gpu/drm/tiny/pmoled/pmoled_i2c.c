// SPDX-License-Identifier: GPL-2.0-only
/*
 * pmoled panels on I2C
 */

#include <linux/i2c.h>

#include "pmoled.h"
#include "pmoled_of.h"
#include "bus/hosts.h"
#include "compat/i2c.h"

static int pmoled_i2c_probe(struct i2c_client *client)
{
	struct pmoled *oled = devm_pmoled_alloc(&client->dev, PMOLED_BUS_I2C, client->name);
	const struct pmoled_config *cfg;
	struct pmoled_link link;
	size_t max_length;

	if (IS_ERR(oled))
		return PTR_ERR(oled);

	/* The node's limit counts the control byte. No message outgrows a frame and its address. */
	cfg = &oled->panel.cfg;
	max_length = min_t(size_t, cfg->i2c_max_length - 1,
			   pmoled_panel_frame_size(cfg) + PMOLED_MAX_STEP_BYTES);

	return devm_pmoled_i2c_link(&link, client, max_length, cfg->i2c_ignore_nak) ?:
	       devm_pmoled_register(oled, &link);
}

static void pmoled_i2c_shutdown(struct i2c_client *client)
{
	pmoled_shutdown(&client->dev);
}

/* For new_device, on machines that have no devicetree */
static const struct i2c_device_id pmoled_i2c_ids[] = {
#define PMOLED_MODULE(vendor, model, ...) { .name = model }
#include "node/modules.h"
	{ }
};
MODULE_DEVICE_TABLE(i2c, pmoled_i2c_ids);

static struct i2c_driver pmoled_i2c_driver = {
	.driver = {
		.name = "pmoled-i2c",
		.of_match_table = pmoled_of_match,
		.dev_groups = pmoled_groups,
		.pm = pm_sleep_ptr(&pmoled_pm_ops),
		/* pmoled-attach needs the result as soon as it has added the device. */
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
	.id_table = pmoled_i2c_ids,
	.PMOLED_I2C_PROBE = pmoled_i2c_probe,
	.shutdown = pmoled_i2c_shutdown,
};
module_i2c_driver(pmoled_i2c_driver);

MODULE_DESCRIPTION("pmoled panels on I2C");
MODULE_LICENSE("GPL");
