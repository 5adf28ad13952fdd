// SPDX-License-Identifier: GPL-2.0-only
/*
 * Boards of virtual hosts, and the device through which tests plug them in
 */

#include <linux/delay.h>
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/reboot.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "vbus.h"

static bool hold_shutdown;
module_param(hold_shutdown, bool, 0644);
MODULE_PARM_DESC(hold_shutdown, "Keep the machine up after its devices have been shut down");

/* Userspace still runs at this point, and so can look at what shutdown did. */
static int vbus_hold(struct sys_off_data *data)
{
	pr_info("vbus: devices are shut down\n");
	while (READ_ONCE(hold_shutdown))
		msleep(20);

	return NOTIFY_DONE;
}

static long vbus_apply_overlay(const struct vbus_blob *blob)
{
#ifdef CONFIG_OF_OVERLAY
	void *fdt = vmemdup_user(u64_to_user_ptr(blob->address), blob->size);
	int ret, id = 0;

	if (IS_ERR(fdt))
		return PTR_ERR(fdt);

	ret = of_overlay_fdt_apply(fdt, blob->size, &id, NULL);
	kvfree(fdt);
	if (ret)
		of_overlay_remove(&id);

	return ret ?: id;
#else
	return -EOPNOTSUPP;
#endif
}

static long vbus_ioctl(struct file *file, unsigned int command, unsigned long arg)
{
	struct vbus_fault fault;
	struct vbus_blob blob;
	int id = arg;

	switch (command) {
	case VBUS_SET_FAULT:
		if (copy_from_user(&fault, (void __user *)arg, sizeof(fault)))
			return -EFAULT;
		return vbus_set_fault(&fault);
	case VBUS_APPLY_OVERLAY:
		if (copy_from_user(&blob, (void __user *)arg, sizeof(blob)))
			return -EFAULT;
		return vbus_apply_overlay(&blob);
	case VBUS_REMOVE_OVERLAY:
		return of_overlay_remove(&id);
	case VBUS_WAIT_FOR_PROBES:
		/* A probe that ends during one wait can set off deferred ones for the next. */
		for (id = 0; id < 4; id++)
			wait_for_device_probe();
		return 0;
	case VBUS_EXPORT_DMABUF:
		return vbus_dmabuf_export(arg);
	default:
		return -ENOTTY;
	}
}

static const struct file_operations vbus_fops = {
	.owner = THIS_MODULE,
	.read = vbus_log_read,
	.unlocked_ioctl = vbus_ioctl,
};

static struct miscdevice vbus_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "vbus",
	.fops = &vbus_fops,
	.mode = 0600,
};

static int vbus_board_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;

	return devm_register_sys_off_handler(dev, SYS_OFF_MODE_POWER_OFF_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, vbus_hold, NULL) ?:
	       devm_register_sys_off_handler(dev, SYS_OFF_MODE_RESTART_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, vbus_hold, NULL) ?:
	       devm_of_platform_populate(dev);
}

static const struct of_device_id vbus_board_match[] = {
	{ .compatible = "test,vbus-board" },
	{ }
};

static struct platform_driver vbus_board_driver = {
	.driver = { .name = "vbus-board", .of_match_table = vbus_board_match },
	.probe = vbus_board_probe,
};

static struct platform_driver *const vbus_drivers[] = {
	&vbus_gpio_driver, &vbus_i2c_driver, &vbus_mux_driver, &vbus_spi_driver, &vbus_board_driver,
};

static int __init vbus_init(void)
{
	int ret;

	ret = vbus_log_init() ?: misc_register(&vbus_device);
	if (ret)
		goto free_log;

	ret = platform_register_drivers(vbus_drivers, ARRAY_SIZE(vbus_drivers));
	if (!ret)
		return 0;

	misc_deregister(&vbus_device);
free_log:
	vbus_log_exit();
	return ret;
}
module_init(vbus_init);

static void __exit vbus_exit(void)
{
	platform_unregister_drivers(vbus_drivers, ARRAY_SIZE(vbus_drivers));
	misc_deregister(&vbus_device);
	vbus_log_exit();
}
module_exit(vbus_exit);

MODULE_DESCRIPTION("Virtual I2C, SPI and GPIO hosts, for tests");
MODULE_LICENSE("GPL");
