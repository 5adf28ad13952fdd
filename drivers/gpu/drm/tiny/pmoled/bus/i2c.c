// SPDX-License-Identifier: GPL-2.0-only
/*
 * pmoled panels on I2C, or on a host that speaks only SMBus
 */

#include <linux/i2c.h>
#include <linux/property.h>

#include "pmoled.h"
#include "pmoled_of.h"
#include "compat/i2c.h"

/* Start, stop, and the host's own work for a message: an estimate */
#define MESSAGE_NS	30000
#define CLOCKS_PER_BYTE	9

/*
 * Hosts give up on a message after about a second, may run well below their
 * nominal clock, and have other devices waiting. A mono frame at 100 kHz just fits.
 */
#define MAX_MESSAGE_NS	(100 * NSEC_PER_MSEC)

struct pmoled_i2c {
	struct i2c_client *client;
	u16 flags;
	u8 message[];
};

static int pmoled_i2c_transfer(void *context, u8 reg, const u8 *bytes, size_t len)
{
	struct pmoled_i2c *i2c = context;
	struct i2c_msg msg = {
		.addr = i2c->client->addr,
		.flags = i2c->flags,
		.len = len + 1,
		.buf = i2c->message,
	};
	int ret;

	i2c->message[0] = reg;
	memcpy(i2c->message + 1, bytes, len);
	ret = i2c_transfer(i2c->client->adapter, &msg, 1);

	return ret == 1 ? 0 : ret < 0 ? ret : -EIO;
}

static int pmoled_smbus_block_transfer(void *client, u8 reg, const u8 *bytes, size_t len)
{
	return i2c_smbus_write_i2c_block_data(client, reg, len, bytes);
}

static int pmoled_smbus_byte_transfer(void *client, u8 reg, const u8 *bytes, size_t len)
{
	return i2c_smbus_write_byte_data(client, reg, *bytes);
}

/* Behind a multiplexer, the clock is the host's, whatever the channel's node says. */
static u32 pmoled_i2c_clock(struct i2c_adapter *adapter)
{
	u32 hz = 0, half_us;

	while (adapter->dev.parent && i2c_verify_adapter(adapter->dev.parent))
		adapter = to_i2c_adapter(adapter->dev.parent);

	if (device_property_read_u32(&adapter->dev, "clock-frequency", &hz) &&
	    !device_property_read_u32(&adapter->dev, "i2c-gpio,delay-us", &half_us))
		hz = half_us ? USEC_PER_SEC / 2 / half_us : 0;

	return clamp_t(u32, hz ?: I2C_MAX_STANDARD_MODE_FREQ, 1000, I2C_MAX_ULTRA_FAST_MODE_FREQ);
}

static int pmoled_i2c_register(struct pmoled *oled, struct i2c_client *client,
			       struct pmoled_link *link)
{
	const struct pmoled_config *cfg = &oled->panel.cfg;
	struct pmoled_i2c *i2c;

	/* No message is longer than a frame and its addressing. */
	link->max_length = min(link->max_length,
			       pmoled_panel_frame_size(cfg) + PMOLED_MAX_STEP_BYTES);
	i2c = devm_kzalloc(&client->dev, struct_size(i2c, message, link->max_length + 1),
			   GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->client = client;
	i2c->flags = (client->flags & I2C_M_TEN) | (cfg->i2c_ignore_nak ? I2C_M_IGNORE_NAK : 0);

	link->transfer = pmoled_i2c_transfer;
	link->context = i2c;

	return devm_pmoled_register(oled, link);
}

static int pmoled_i2c_probe(struct i2c_client *client)
{
	struct i2c_adapter *adapter = client->adapter;
	struct pmoled_link link = {
		.framing = PMOLED_FRAMING_CONTROL_BYTE,
		.byte_ns = NSEC_PER_SEC / pmoled_i2c_clock(adapter) * CLOCKS_PER_BYTE,
		.transfer_ns = MESSAGE_NS,
		.can_hang = true,
		.context = client,
	};
	struct device *dev = &client->dev;
	const struct pmoled_config *cfg;
	struct pmoled *oled;

	oled = devm_pmoled_alloc(dev, PMOLED_BUS_I2C, client->name);
	if (IS_ERR(oled))
		return PTR_ERR(oled);
	cfg = &oled->panel.cfg;

	if (cfg->i2c_ignore_nak &&
	    !i2c_check_functionality(adapter, I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING))
		return dev_err_probe(dev, -EINVAL,
				     "solomon,i2c-ignore-nak: this host cannot, but i2c-gpio can\n");

	/* A Raspberry Pi's host claims to ignore NAKs, and reports them all the same. */
	link.advice = cfg->i2c_ignore_nak ?
		      "this host may not honour solomon,i2c-ignore-nak, but i2c-gpio does" :
		      "if it never acknowledges, see solomon,i2c-ignore-nak";

	/* The node's limit and the host's count the control byte. */
	link.max_length = min_t(size_t, cfg->i2c_max_length - 1, MAX_MESSAGE_NS / link.byte_ns);
	if (adapter->quirks && adapter->quirks->max_write_len)
		link.max_length = min_t(size_t, link.max_length,
					adapter->quirks->max_write_len - 1);

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return pmoled_i2c_register(oled, client, &link);

	if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)) {
		link.max_length = min_t(size_t, link.max_length, I2C_SMBUS_BLOCK_MAX);
		link.transfer = pmoled_smbus_block_transfer;
		return devm_pmoled_register(oled, &link);
	}

	if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA)) {
		link.max_length = min_t(size_t, link.max_length, 1);
		link.transfer = pmoled_smbus_byte_transfer;
		return devm_pmoled_register(oled, &link);
	}

	return dev_err_probe(dev, -EINVAL, "the host cannot write two bytes at a time\n");
}

static void pmoled_i2c_shutdown(struct i2c_client *client)
{
	pmoled_shutdown(&client->dev);
}

/* For new_device, on machines that have no devicetree */
static const struct i2c_device_id pmoled_i2c_ids[] = {
#define PMOLED_MODULE(vendor, model, ...) { .name = model }
#include "chips/modules.h"
	{ }
};
MODULE_DEVICE_TABLE(i2c, pmoled_i2c_ids);

static struct i2c_driver pmoled_i2c_driver = {
	.driver = {
		.name = "pmoled-i2c",
		.of_match_table = pmoled_of_match,
		.dev_groups = pmoled_groups,
		.pm = pm_sleep_ptr(&pmoled_pm_ops),
	},
	.id_table = pmoled_i2c_ids,
	.PMOLED_I2C_PROBE = pmoled_i2c_probe,
	.shutdown = pmoled_i2c_shutdown,
};
module_i2c_driver(pmoled_i2c_driver);

MODULE_DESCRIPTION("pmoled panels on I2C");
MODULE_LICENSE("GPL");
