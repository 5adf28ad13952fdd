// SPDX-License-Identifier: GPL-2.0-only
/*
 * Transfers on I2C, or on a host that speaks only SMBus
 */

#include <linux/i2c.h>
#include <linux/property.h>

#include "bus/hosts.h"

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

static int pmoled_i2c_use_messages(struct pmoled_link *link, struct i2c_client *client,
				   bool ignore_nak)
{
	struct pmoled_i2c *i2c;

	i2c = devm_kzalloc(&client->dev, struct_size(i2c, message, link->max_length + 1),
			   GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->client = client;
	i2c->flags = (client->flags & I2C_M_TEN) | (ignore_nak ? I2C_M_IGNORE_NAK : 0);

	link->transfer = pmoled_i2c_transfer;
	link->context = i2c;

	return 0;
}

/**
 * devm_pmoled_i2c_link - find the best way of writing that the host has
 * @link: to be filled in
 * @client: the panel
 * @max_length: the most bytes that may follow a control byte
 * @ignore_nak: the panel cannot acknowledge
 *
 * Return: 0, or an error that has been reported.
 */
int devm_pmoled_i2c_link(struct pmoled_link *link, struct i2c_client *client, size_t max_length,
			 bool ignore_nak)
{
	struct i2c_adapter *adapter = client->adapter;
	struct device *dev = &client->dev;

	if (ignore_nak &&
	    !i2c_check_functionality(adapter, I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING))
		return dev_err_probe(dev, -EINVAL,
				     "solomon,i2c-ignore-nak: this host cannot, but i2c-gpio can\n");

	*link = (struct pmoled_link){
		.framing = PMOLED_FRAMING_CONTROL_BYTE,
		.byte_ns = NSEC_PER_SEC / pmoled_i2c_clock(adapter) * CLOCKS_PER_BYTE,
		.transfer_ns = MESSAGE_NS,
		.can_hang = true,
		.context = client,
	};

	/* A Raspberry Pi's host claims to ignore NAKs, and reports them all the same. */
	link->advice = ignore_nak ?
		       "this host may not honour solomon,i2c-ignore-nak, but i2c-gpio does" :
		       "if it never acknowledges, see solomon,i2c-ignore-nak";

	/* The host's limit counts the control byte. */
	link->max_length = min_t(size_t, max_length, MAX_MESSAGE_NS / link->byte_ns);
	if (adapter->quirks && adapter->quirks->max_write_len)
		link->max_length = min_t(size_t, link->max_length,
					 adapter->quirks->max_write_len - 1);

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return pmoled_i2c_use_messages(link, client, ignore_nak);

	if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)) {
		link->max_length = min_t(size_t, link->max_length, I2C_SMBUS_BLOCK_MAX);
		link->transfer = pmoled_smbus_block_transfer;
	} else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA)) {
		link->max_length = min_t(size_t, link->max_length, 1);
		link->transfer = pmoled_smbus_byte_transfer;
	} else {
		return dev_err_probe(dev, -EINVAL, "the host cannot write two bytes at a time\n");
	}

	return 0;
}
