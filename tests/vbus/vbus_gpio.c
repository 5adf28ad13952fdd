// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPIO chip of 32 outputs. "can-sleep" makes it an expander, and "set-multiple"
 * lets it change several lines at once. "label" replaces its device's name as its label.
 *
 * As on a Raspberry Pi's kernel, a line that is freed goes on driving its last level, and the next
 * program can read that.
 */

#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/version.h>

#include "vbus.h"

struct vbus_gpio {
	struct gpio_chip chip;
	int id;
	unsigned long levels;
};

static int vbus_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct vbus_gpio *gpio = gpiochip_get_data(chip);
	struct vbus_event event = {
		.type = VBUS_GPIO, .host = gpio->id, .mask = *mask, .levels = *bits & *mask,
	};

	might_sleep_if(chip->can_sleep);
	set_mask_bits(&gpio->levels, *mask, event.levels);
	vbus_log(&event, NULL);

	return 0;
}

static int vbus_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	unsigned long mask = BIT(line), bits = value ? mask : 0;

	return vbus_gpio_set_multiple(chip, &mask, &bits);
}

static int vbus_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	struct vbus_gpio *gpio = gpiochip_get_data(chip);

	return test_bit(line, &gpio->levels);
}

static int vbus_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
static void vbus_gpio_void_multiple(struct gpio_chip *chip, unsigned long *mask,
				    unsigned long *bits)
{
	vbus_gpio_set_multiple(chip, mask, bits);
}

static void vbus_gpio_void(struct gpio_chip *chip, unsigned int line, int value)
{
	vbus_gpio_set(chip, line, value);
}
#else
#define vbus_gpio_void_multiple vbus_gpio_set_multiple
#define vbus_gpio_void vbus_gpio_set
#endif

static int vbus_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vbus_gpio *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);

	if (!gpio)
		return -ENOMEM;

	gpio->id = vbus_host_id(dev);
	if (gpio->id < 0)
		return gpio->id;

	gpio->chip = (struct gpio_chip){
		.label = dev_name(dev),
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = 32,
		.can_sleep = device_property_present(dev, "can-sleep"),
		.get_direction = vbus_gpio_get_direction,
		.direction_output = vbus_gpio_set,
		.get = vbus_gpio_get,
		.set = vbus_gpio_void,
	};
	device_property_read_string(dev, "label", &gpio->chip.label);
	if (device_property_present(dev, "set-multiple"))
		gpio->chip.set_multiple = vbus_gpio_void_multiple;

	return devm_gpiochip_add_data(dev, &gpio->chip, gpio) ?:
	       (device_property_present(dev, "#pwm-cells") ? vbus_pwm_add(dev, gpio->id) : 0);
}

static const struct of_device_id vbus_gpio_match[] = {
	{ .compatible = "test,vbus-gpio" },
	{ }
};

struct platform_driver vbus_gpio_driver = {
	.driver = { .name = "vbus-gpio", .of_match_table = vbus_gpio_match },
	.probe = vbus_gpio_probe,
};
