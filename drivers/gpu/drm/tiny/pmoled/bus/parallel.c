// SPDX-License-Identifier: GPL-2.0-only
/*
 * pmoled panels on an 8080 or 6800 bus, bit-banged on GPIOs
 *
 * With their pins flagged as they are, the two buses are the same: the strobe
 * (WR# or E) is asserted along with the data, and the chip latches on its release.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "pmoled.h"
#include "pmoled_of.h"

/* ndelay() counts whole ticks, and can be two short: 104 ns with a Pi's 19.2 MHz timer. */
#define DELAY_MARGIN_NS	110

/* Six pin writes, roughly. The planner only needs it beside the cost of turning D/C. */
#define BYTE_NS		1000

/* D0 to D7 come first, so that a byte is its own bit mask. */
enum { PIN_STROBE = 8, PIN_DC, PIN_CS, NUM_PINS };

/**
 * struct pmoled_parallel - the pins
 * @pins: by PIN_*
 * @wired: a bit for each of @pins that exists
 * @levels: their logical levels
 * @unknown: those whose last write may have failed
 * @half_ns: half a write cycle, which also covers every set-up, hold and pulse time
 */
struct pmoled_parallel {
	struct gpio_desc *pins[NUM_PINS];
	unsigned long wired;
	unsigned long levels;
	unsigned long unknown;
	unsigned int half_ns;
};

/* Change those pins of @mask that differ from @levels, in one call, then wait. */
static int pmoled_parallel_set(struct pmoled_parallel *bus, unsigned long mask,
			       unsigned long levels)
{
	unsigned long changed = ((bus->levels ^ levels) | bus->unknown) & mask & bus->wired;
	struct gpio_desc *pins[NUM_PINS];
	unsigned long values = 0;
	unsigned int pin, count = 0;
	int ret;

	if (!changed)
		return 0;

	for_each_set_bit(pin, &changed, NUM_PINS) {
		values |= (levels >> pin & 1) << count;
		pins[count++] = bus->pins[pin];
	}

	ret = gpiod_set_array_value_cansleep(count, pins, NULL, &values);
	bus->levels = (bus->levels & ~mask) | (levels & mask);
	bus->unknown = ret ? bus->unknown | changed : bus->unknown & ~changed;
	ndelay(bus->half_ns);

	return ret;
}

static int pmoled_parallel_transfer(void *context, u8 reg, const u8 *bytes, size_t len)
{
	struct pmoled_parallel *bus = context;
	size_t i;
	int ret;

	/* The strobe is only still asserted here after an error. */
	ret = pmoled_parallel_set(bus, BIT(PIN_STROBE), 0) ?:
	      pmoled_parallel_set(bus, BIT(PIN_DC) | BIT(PIN_CS),
				  (reg == PMOLED_REG_DATA ? BIT(PIN_DC) : 0) | BIT(PIN_CS));

	for (i = 0; i < len && !ret; i++) {
		ret = pmoled_parallel_set(bus, BIT(PIN_STROBE) | 0xff,
					  BIT(PIN_STROBE) | bytes[i]) ?:
		      pmoled_parallel_set(bus, BIT(PIN_STROBE), 0);
		if (i % 256 == 255)
			cond_resched();
	}

	return pmoled_parallel_set(bus, BIT(PIN_CS), 0) ?: ret;
}

static int pmoled_parallel_claim(struct pmoled_parallel *bus, struct device *dev, unsigned int pin,
				 const char *name, bool active_low)
{
	bus->pins[pin] = devm_pmoled_pin(dev, name, active_low);
	if (IS_ERR(bus->pins[pin]))
		return PTR_ERR(bus->pins[pin]);

	if (bus->pins[pin])
		bus->wired |= BIT(pin);
	else if (pin != PIN_CS)
		return dev_err_probe(dev, -EINVAL, "%s-gpios: missing, a parallel bus needs it\n",
				     name);

	return 0;
}

static int pmoled_parallel_claim_data(struct pmoled_parallel *bus, struct device *dev)
{
	unsigned int i;

	if (gpiod_count(dev, "data") != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios: must list 8 pins, D0 first\n");

	for (i = 0; i < 8; i++) {
		bus->pins[i] = devm_gpiod_get_index(dev, "data", i, GPIOD_OUT_LOW);
		if (IS_ERR(bus->pins[i]))
			return dev_err_probe(dev, PTR_ERR(bus->pins[i]),
					     "data-gpios: cannot claim D%u\n", i);
	}
	bus->wired |= 0xff;

	return 0;
}

static int pmoled_parallel_probe(struct platform_device *pdev)
{
	static const struct pmoled_link link = {
		.framing = PMOLED_FRAMING_PIN,
		.max_length = SIZE_MAX,
		.byte_ns = BYTE_NS,
		.transfer_ns = BYTE_NS,
	};
	struct device *dev = &pdev->dev;
	bool intel = device_property_present(dev, "wr-gpios");
	struct pmoled_parallel *bus;
	struct pmoled *oled;
	int ret;

	if (intel == device_property_present(dev, "e-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "wr-gpios, e-gpios: give one, the first for 8080 or the second for 6800\n");

	oled = devm_pmoled_alloc(dev, intel ? PMOLED_BUS_8080 : PMOLED_BUS_6800);
	if (IS_ERR(oled))
		return PTR_ERR(oled);

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->half_ns = oled->panel.cfg.chip->cycle_ns / 2 + DELAY_MARGIN_NS;

	/*
	 * Deselect the chip before the strobe goes to its idle level, which may
	 * be an edge; and stop it driving the data pins before we do.
	 */
	ret = pmoled_parallel_claim(bus, dev, PIN_CS, "cs", true) ?:
	      pmoled_parallel_claim(bus, dev, PIN_STROBE, intel ? "wr" : "e", intel) ?:
	      PTR_ERR_OR_ZERO(devm_pmoled_pin(dev, intel ? "rd" : "rw", intel)) ?:
	      pmoled_parallel_claim(bus, dev, PIN_DC, "dc", false) ?:
	      pmoled_parallel_claim_data(bus, dev);
	if (ret)
		return ret;

	return devm_pmoled_register(oled, &link, pmoled_parallel_transfer, bus);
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
	},
	.probe = pmoled_parallel_probe,
	.shutdown = pmoled_parallel_shutdown,
};
module_platform_driver(pmoled_parallel_driver);

MODULE_DESCRIPTION("pmoled panels on a bit-banged 8080 or 6800 bus");
MODULE_LICENSE("GPL");
