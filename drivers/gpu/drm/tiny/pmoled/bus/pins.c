// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's control pins
 *
 * gpiolib gives a pin to one consumer. One that several panels name is therefore
 * claimed once, here, and kept until the last of them has gone. It may then be made inactive,
 * since some kernels, such as the Raspberry Pi's, go on driving a pin that has been freed.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/list.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "bus/bus.h"

struct pmoled_claim {
	struct pmoled_shared_pin pin;
	struct list_head entry;
	struct fwnode_reference_args spec;
	const char *line;
	char property[16];
	unsigned int users;
};

static LIST_HEAD(pmoled_claims);
static DEFINE_MUTEX(pmoled_claims_lock);

static void pmoled_pin_report(struct device *dev, const char *name, struct gpio_desc *gpio,
			      bool active_low)
{
	if (IS_ERR(gpio))
		dev_err_probe(dev, PTR_ERR(gpio), "%s-gpios: %s\n", name, PTR_ERR(gpio) == -EBUSY ?
			      "the pin is in use; only reset and dc, flagged alike, can be shared" :
			      "cannot claim the pin");
	else if (gpio && !!gpiod_is_active_low(gpio) != active_low)
		dev_warn(dev, "%s-gpios: should be GPIO_ACTIVE_%s, unless the board inverts it\n",
			 name, active_low ? "LOW" : "HIGH");
}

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
	struct gpio_desc *gpio = devm_gpiod_get_optional(dev, name, GPIOD_OUT_LOW);

	pmoled_pin_report(dev, name, gpio, active_low);

	return gpio;
}
EXPORT_SYMBOL_GPL(devm_pmoled_pin);

static bool pmoled_claim_matches(const struct pmoled_claim *a, const struct pmoled_claim *b)
{
	if (strcmp(a->property, b->property))
		return false;
	if (a->line && b->line)
		return !strcmp(a->line, b->line);

	return a->spec.fwnode && a->spec.fwnode == b->spec.fwnode &&
	       !memcmp(a->spec.args, b->spec.args, a->spec.nargs * sizeof(*a->spec.args));
}

static void pmoled_claim_free(struct pmoled_claim *claim)
{
	fwnode_handle_put(claim->spec.fwnode);
	kfree(claim->line);
	kfree(claim);
}

static void pmoled_claim_put(void *data)
{
	struct pmoled_claim *claim = data;

	mutex_lock(&pmoled_claims_lock);
	if (!--claim->users) {
		list_del(&claim->entry);
		if (claim->pin.may_end && !claim->pin.must_stay)
			gpiod_set_value_cansleep(claim->pin.gpio, 0);
		gpiod_put(claim->pin.gpio);
		pmoled_claim_free(claim);
	}
	mutex_unlock(&pmoled_claims_lock);
}

/* Returns an earlier claim that is like @new, or @new, or what gpiolib gave in place of a pin. */
static struct pmoled_claim *pmoled_claim_get(struct pmoled_claim *new, struct device *dev,
					     const char *name, bool active_low, bool active)
{
	struct pmoled_claim *claim;
	struct gpio_desc *gpio;

	list_for_each_entry(claim, &pmoled_claims, entry) {
		if (pmoled_claim_matches(claim, new)) {
			claim->users++;
			return claim;
		}
	}

	gpio = gpiod_get_optional(dev, name, active ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	pmoled_pin_report(dev, name, gpio, active_low);
	if (IS_ERR_OR_NULL(gpio))
		return ERR_CAST(gpio);

	mutex_init(&new->pin.lock);
	new->pin.gpio = gpio;
	new->pin.level = active;
	new->users = 1;
	list_add(&new->entry, &pmoled_claims);

	return new;
}

/**
 * devm_pmoled_shared_pin - claim an optional output that other panels may have too
 * @dev: the panel
 * @name: the property, without "-gpios"
 * @active_low: what the chip's pin is; the node is obeyed even if it disagrees
 * @active: its level, unless another panel has it already
 *
 * Return: the pin, NULL, or an error pointer that has been reported.
 */
struct pmoled_shared_pin *devm_pmoled_shared_pin(struct device *dev, const char *name,
						 bool active_low, bool active)
{
	struct pmoled_claim *claim, *new = kzalloc(sizeof(*new), GFP_KERNEL);
	char property[PMOLED_LINES_NAME_SIZE];
	const char *line;
	int ret;

	if (!new)
		return ERR_PTR(-ENOMEM);

	/* A pin that is named in any other way is simply not shared. */
	snprintf(new->property, sizeof(new->property), "%s-gpios", name);
	if (fwnode_property_get_reference_args(dev_fwnode(dev), new->property, "#gpio-cells", 0, 0,
					       &new->spec))
		new->spec.fwnode = NULL;

	/* A copy, since the claim may outlive this panel */
	if (!device_property_read_string(dev, pmoled_lines_name(property, name), &line))
		new->line = kstrdup(line, GFP_KERNEL);

	mutex_lock(&pmoled_claims_lock);
	claim = pmoled_claim_get(new, dev, name, active_low, active);
	mutex_unlock(&pmoled_claims_lock);

	if (claim != new)
		pmoled_claim_free(new);
	if (IS_ERR_OR_NULL(claim))
		return ERR_CAST(claim);

	ret = devm_add_action_or_reset(dev, pmoled_claim_put, claim);

	return ret ? ERR_PTR(ret) : &claim->pin;
}
EXPORT_SYMBOL_GPL(devm_pmoled_shared_pin);

/**
 * pmoled_shared_pin_set - set a pin, unless it has that level already
 * @pin: locked
 * @level: its logical level
 *
 * Return: 0 or a negative error.
 */
int pmoled_shared_pin_set(struct pmoled_shared_pin *pin, bool level)
{
	unsigned long bits = level;
	int ret;

	lockdep_assert_held(&pin->lock);
	if (pin->level == level)
		return 0;

	/* The array call is the one that reports an expander's error on every kernel. */
	ret = gpiod_set_array_value_cansleep(1, &pin->gpio, NULL, &bits);
	pin->level = ret ? -1 : level;

	return ret;
}
EXPORT_SYMBOL_GPL(pmoled_shared_pin_set);
