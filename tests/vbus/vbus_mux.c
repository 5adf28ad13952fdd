// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C multiplexer with one channel, whose node is shaped as i2c-mux-pinctrl's
 */

#include <linux/i2c.h>
#include <linux/of.h>

#include "vbus.h"

static int vbus_mux_xfer(struct i2c_adapter *channel, struct i2c_msg *msgs, int count)
{
	/* The host has no other user, and lockdep would take its lock for the channel's. */
	return __i2c_transfer(to_i2c_adapter(channel->dev.parent), msgs, count);
}

static u32 vbus_mux_functionality(struct i2c_adapter *channel)
{
	return i2c_get_functionality(to_i2c_adapter(channel->dev.parent));
}

static const struct i2c_algorithm vbus_mux_algorithm = {
	.master_xfer = vbus_mux_xfer,
	.functionality = vbus_mux_functionality,
};

static void vbus_mux_put(void *parent)
{
	put_device(parent);
}

static int vbus_mux_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct i2c_adapter *channel = devm_kzalloc(dev, sizeof(*channel), GFP_KERNEL), *parent;
	struct device_node *node = of_parse_phandle(dev->of_node, "i2c-parent", 0);

	parent = of_find_i2c_adapter_by_node(node);
	of_node_put(node);
	if (!parent)
		return -EPROBE_DEFER;
	if (devm_add_action_or_reset(dev, vbus_mux_put, &parent->dev) || !channel)
		return -ENOMEM;

	/* The node is in the boot tree, and so needs no reference. */
	node = of_get_child_by_name(dev->of_node, "i2c");
	of_node_put(node);

	strscpy(channel->name, dev_name(dev), sizeof(channel->name));
	channel->owner = THIS_MODULE;
	channel->algo = &vbus_mux_algorithm;
	channel->dev.parent = &parent->dev;
	device_set_node(&channel->dev, of_fwnode_handle(node));

	return devm_i2c_add_adapter(dev, channel);
}

static const struct of_device_id vbus_mux_match[] = {
	{ .compatible = "test,vbus-i2c-mux" },
	{ }
};

struct platform_driver vbus_mux_driver = {
	.driver = { .name = "vbus-mux", .of_match_table = vbus_mux_match },
	.probe = vbus_mux_probe,
};
