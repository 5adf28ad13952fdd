// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's control pins
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>

#include "bus/bus.h"

/**
 * devm_pmoled_pin - claim an optional output, inactive
 * @dev: the panel
 * @name: the property, without "-gpios"
 * @active_low: what the chip's pin is; the node is obeyed even if it disagrees
 *
 * Return: the GPIO, NULL, or an error pointer that has been reported.
 */
struct gpio_desc *devm_pmoled_pin(struct device *dev, const char *name, bool active_low)
{
	/* Reset starts asserted, so that the chip ignores the other pins being claimed. */
	enum gpiod_flags flags = strcmp(name, "reset") ? GPIOD_OUT_LOW : GPIOD_OUT_HIGH;
	struct gpio_desc *gpio = devm_gpiod_get_optional(dev, name, flags);

	if (IS_ERR(gpio))
		dev_err_probe(dev, PTR_ERR(gpio), "%s-gpios: %s\n", name,
			      PTR_ERR(gpio) == -EBUSY ? "the pin is in use, and cannot be shared" :
							"cannot claim the pin");
	else if (gpio && !!gpiod_is_active_low(gpio) != active_low)
		dev_warn(dev, "%s-gpios: should be GPIO_ACTIVE_%s, unless the board inverts it\n",
			 name, active_low ? "LOW" : "HIGH");

	return gpio;
}
EXPORT_SYMBOL_GPL(devm_pmoled_pin);
