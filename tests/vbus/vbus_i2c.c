// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C adapter with no atomic transfers. Its node can set:
 *   max-write-len   a limit on messages
 *   functionality   the I2C_FUNC_* that it offers; without I2C_FUNC_I2C it is SMBus only
 *   never-acks      its device does not acknowledge
 *   deaf-to-flags   it offers to ignore NAKs, and does not
 *   absent          an address at which nothing answers
 *   status-byte     what any read gives; without it, reads are not acknowledged
 *   real-time       a message takes as long as at clock-frequency, or is given up after 1 s
 *   clock-percent   how much of that frequency it then reaches
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/property.h>

#include "vbus.h"

struct vbus_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 functionality;
	u32 byte_us;
	u32 absent;
	u32 status;
	bool never_acks;
	bool deaf_to_flags;
	int id;
};

static int vbus_i2c_write(struct i2c_adapter *adapter, u16 address, u16 flags, u8 *bytes,
			  size_t len)
{
	struct vbus_i2c *i2c = container_of(adapter, struct vbus_i2c, adapter);
	struct vbus_event event = {
		.type = VBUS_I2C, .host = i2c->id, .target = address, .len = len,
	};

	if ((flags & I2C_M_RD) && i2c->status && address != i2c->absent) {
		memset(bytes, i2c->status, len);
		return 0;
	}

	if ((flags & I2C_M_RD) || address == i2c->absent ||
	    (i2c->never_acks && (i2c->deaf_to_flags || !(flags & I2C_M_IGNORE_NAK))))
		return -ENXIO;

	WARN_ON(i2c->quirks.max_write_len && len > i2c->quirks.max_write_len);
	if ((len + 1) * i2c->byte_us > USEC_PER_SEC) {
		msleep(MSEC_PER_SEC);
		event.len = USEC_PER_SEC / i2c->byte_us - 1;
		event.failed = true;
		vbus_log(&event, bytes);
		return -ETIMEDOUT;
	}
	if (i2c->byte_us)
		usleep_range((len + 1) * i2c->byte_us, (len + 2) * i2c->byte_us);

	return vbus_transfer(&event, bytes);
}

static int vbus_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, ret = 0;

	for (i = 0; i < count && !ret; i++)
		ret = vbus_i2c_write(adapter, msgs[i].addr, msgs[i].flags, msgs[i].buf,
				     msgs[i].len);

	return ret ?: count;
}

static int vbus_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			   char direction, u8 command, int protocol, union i2c_smbus_data *data)
{
	bool block = protocol == I2C_SMBUS_I2C_BLOCK_DATA;
	u8 bytes[I2C_SMBUS_BLOCK_MAX + 1] = { command };
	size_t len;

	if (direction != I2C_SMBUS_WRITE || (!block && protocol != I2C_SMBUS_BYTE_DATA) ||
	    !i2c_check_functionality(adapter, block ? I2C_FUNC_SMBUS_WRITE_I2C_BLOCK :
						      I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return -EOPNOTSUPP;

	len = block ? data->block[0] : 1;
	memcpy(bytes + 1, block ? data->block + 1 : &data->byte, len);

	return vbus_i2c_write(adapter, address, 0, bytes, len + 1);
}

static u32 vbus_i2c_functionality(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct vbus_i2c, adapter)->functionality;
}

static const struct i2c_algorithm vbus_i2c_algorithm = {
	.master_xfer = vbus_i2c_xfer,
	.functionality = vbus_i2c_functionality,
};

static const struct i2c_algorithm vbus_smbus_algorithm = {
	.smbus_xfer = vbus_smbus_xfer,
	.functionality = vbus_i2c_functionality,
};

static int vbus_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vbus_i2c *i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	u32 limit = 0, hz = I2C_MAX_STANDARD_MODE_FREQ, percent = 100;

	if (!i2c)
		return -ENOMEM;

	i2c->id = vbus_host_id(dev);
	if (i2c->id < 0)
		return i2c->id;

	i2c->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	device_property_read_u32(dev, "functionality", &i2c->functionality);
	device_property_read_u32(dev, "max-write-len", &limit);
	device_property_read_u32(dev, "clock-frequency", &hz);
	device_property_read_u32(dev, "clock-percent", &percent);
	device_property_read_u32(dev, "status-byte", &i2c->status);
	device_property_read_u32(dev, "absent", &i2c->absent);
	i2c->deaf_to_flags = device_property_present(dev, "deaf-to-flags");
	i2c->quirks.max_write_len = limit;
	i2c->never_acks = device_property_present(dev, "never-acks");
	if (device_property_present(dev, "real-time"))
		i2c->byte_us = DIV_ROUND_UP(9 * USEC_PER_SEC, hz * percent / 100);

	strscpy(i2c->adapter.name, "vbus", sizeof(i2c->adapter.name));
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = i2c->functionality & I2C_FUNC_I2C ? &vbus_i2c_algorithm :
								&vbus_smbus_algorithm;
	i2c->adapter.quirks = &i2c->quirks;
	i2c->adapter.dev.parent = dev;
	device_set_node(&i2c->adapter.dev, dev_fwnode(dev));

	return devm_i2c_add_adapter(dev, &i2c->adapter);
}

static const struct of_device_id vbus_i2c_match[] = {
	{ .compatible = "test,vbus-i2c" },
	{ }
};

struct platform_driver vbus_i2c_driver = {
	.driver = { .name = "vbus-i2c", .of_match_table = vbus_i2c_match },
	.probe = vbus_i2c_probe,
};
