// SPDX-License-Identifier: GPL-2.0-only
/*
 * Transfers on an 8080 or 6800 bus, bit-banged on GPIOs
 *
 * With their pins flagged as they are, the two buses are the same: the strobe
 * (WR# or E) is asserted along with the data, and the chip latches on its release.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/sched.h>

#include "bus/hosts.h"

/* ndelay() counts whole ticks, and can be two short: 104 ns with a Pi's 19.2 MHz timer. */
#define DELAY_MARGIN_NS	110

/* Six pin writes, roughly */
#define BYTE_NS		1000
/* Two writes to an I2C expander */
#define SLOW_BYTE_NS	200000

/* D0 to D7 come first, so that a byte is its own bit mask. */
enum { PIN_STROBE = 8, PIN_CS, PIN_READ, NUM_PINS };

/**
 * struct pmoled_parallel - the pins
 * @pins: by PIN_*
 * @dc: D/C#
 * @wired: a bit for each of @pins that exists
 * @active_low: a bit for each that the chip takes as active when it is low
 * @levels: their logical levels
 * @unknown: those whose last write may have failed
 * @half_ns: half a write cycle, which also covers every set-up, hold and pulse time
 */
struct pmoled_parallel {
	struct gpio_desc *pins[NUM_PINS];
	struct pmoled_shared_pin *dc;
	unsigned long wired;
	unsigned long active_low;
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

	mutex_lock(&bus->dc->lock);

	/* These are only still asserted here after an error. */
	ret = pmoled_parallel_set(bus, BIT(PIN_STROBE) | BIT(PIN_READ), 0) ?:
	      pmoled_shared_pin_set(bus->dc, reg == PMOLED_REG_DATA) ?:
	      pmoled_parallel_set(bus, BIT(PIN_CS), BIT(PIN_CS));
	if (!bus->pins[PIN_CS])
		ndelay(bus->half_ns);

	for (i = 0; i < len && !ret; i++) {
		ret = pmoled_parallel_set(bus, BIT(PIN_STROBE) | 0xff,
					  BIT(PIN_STROBE) | bytes[i]) ?:
		      pmoled_parallel_set(bus, BIT(PIN_STROBE), 0);
		if (i % 256 == 255)
			cond_resched();
	}

	ret = pmoled_parallel_set(bus, BIT(PIN_CS), 0) ?: ret;
	mutex_unlock(&bus->dc->lock);

	return ret;
}

/* CS# is the last to fall and the first to rise, so that no edge of the strobe counts. */
static void pmoled_parallel_rest(void *context, enum pmoled_rest rest)
{
	struct pmoled_parallel *bus = context;
	unsigned long others = 0xff | BIT(PIN_STROBE);

	if (rest != PMOLED_REST_NO_READ)
		others |= BIT(PIN_READ);

	if (rest == PMOLED_REST_IDLE) {
		pmoled_parallel_set(bus, BIT(PIN_CS), 0);
		pmoled_parallel_set(bus, others, 0);
	} else {
		pmoled_shared_pin_lower(bus->dc);
		pmoled_parallel_set(bus, others, bus->active_low);
		pmoled_parallel_set(bus, BIT(PIN_CS), bus->active_low);
	}
}

static int pmoled_parallel_missing(struct device *dev, const char *name)
{
	return dev_err_probe(dev, -EINVAL, "%s-gpios: missing, a parallel bus needs it\n", name);
}

static int pmoled_parallel_claim(struct pmoled_parallel *bus, struct device *dev, unsigned int pin,
				 const char *name, bool active_low)
{
	bus->pins[pin] = devm_pmoled_pin(dev, name, active_low);
	if (IS_ERR(bus->pins[pin]))
		return PTR_ERR(bus->pins[pin]);

	if (bus->pins[pin])
		bus->wired |= BIT(pin);
	else if (pin == PIN_STROBE)
		return pmoled_parallel_missing(dev, name);

	if (active_low)
		bus->active_low |= BIT(pin);

	return 0;
}

static int pmoled_parallel_claim_data(struct pmoled_parallel *bus, struct device *dev)
{
	unsigned int i;

	bus->dc = devm_pmoled_shared_pin(dev, "dc", false, false);
	if (IS_ERR_OR_NULL(bus->dc))
		return PTR_ERR(bus->dc) ?: pmoled_parallel_missing(dev, "dc");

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

/**
 * devm_pmoled_parallel_link - claim the pins
 * @link: to be filled in
 * @dev: the panel
 * @intel: the bus is 8080, and not 6800
 * @cycle_ns: the chip's shortest write cycle
 *
 * Return: 0, or an error that has been reported.
 */
int devm_pmoled_parallel_link(struct pmoled_link *link, struct device *dev, bool intel,
			      unsigned int cycle_ns)
{
	struct pmoled_parallel *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	int ret;

	if (!bus)
		return -ENOMEM;

	bus->half_ns = cycle_ns / 2 + DELAY_MARGIN_NS;

	/*
	 * Deselect the chip before the strobe goes to its idle level, which may
	 * be an edge; and stop it driving the data pins before we do.
	 */
	ret = pmoled_parallel_claim(bus, dev, PIN_CS, "cs", true) ?:
	      pmoled_parallel_claim(bus, dev, PIN_STROBE, intel ? "wr" : "e", intel) ?:
	      pmoled_parallel_claim(bus, dev, PIN_READ, intel ? "rd" : "rw", intel) ?:
	      pmoled_parallel_claim_data(bus, dev);
	if (ret)
		return ret;

	*link = (struct pmoled_link){
		.framing = PMOLED_FRAMING_PIN,
		.max_length = SIZE_MAX,
		.can_hang = gpiod_cansleep(bus->pins[PIN_STROBE]),
		.transfer = pmoled_parallel_transfer,
		.rest = pmoled_parallel_rest,
		.context = bus,
	};
	link->byte_ns = link->can_hang ? SLOW_BYTE_NS : BYTE_NS;
	link->transfer_ns = link->byte_ns;

	return 0;
}
