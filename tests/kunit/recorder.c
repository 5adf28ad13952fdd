// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bus that writes its transfers down, and a device that has given properties
 */

#include <kunit/device.h>
#include <linux/module.h>

#include "recorder.h"

static struct device *new_device(struct kunit *test)
{
	static unsigned int count;
	char *name = kunit_kzalloc(test, 24, GFP_KERNEL);
	struct device *dev;

	KUNIT_ASSERT_NOT_NULL(test, name);
	snprintf(name, 24, "pmoled%u", count++);
	dev = kunit_device_register(test, name);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);

	return dev;
}

static int record(void *context, u8 reg, const u8 *bytes, size_t len)
{
	struct recorder *r = context;
	size_t i;

	r->len += scnprintf(r->text + r->len, sizeof(r->text) - r->len, "[%02X", reg);
	for (i = 0; i < len; i++)
		r->len += scnprintf(r->text + r->len, sizeof(r->text) - r->len, " %02X", bytes[i]);
	r->len += scnprintf(r->text + r->len, sizeof(r->text) - r->len, "]");

	return r->bus.sent.transfers + 1 == r->fail_at ? -EIO : 0;
}

struct recorder *recorder_new(struct kunit *test, enum pmoled_framing framing, size_t max_length)
{
	struct recorder *r = kunit_kzalloc(test, sizeof(*r), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, r);
	r->bus.link = (struct pmoled_link){
		framing, max_length, 1000, 1000, .transfer = record, .context = r,
	};
	r->bus.filler = 0xe3;
	r->bus.size = pmoled_bus_size(&r->bus.link, 256);
	r->bus.buf = kunit_kmalloc(test, r->bus.size, GFP_KERNEL);
	r->bus.regmap = devm_pmoled_regmap(new_device(test), &r->bus.link);
	KUNIT_ASSERT_NOT_NULL(test, r->bus.buf);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, r->bus.regmap);

	return r;
}

int read_config(struct kunit *test, struct pmoled_config *cfg, enum pmoled_bus_type bus,
		const char *compatible, const struct property_entry *properties)
{
	struct property_entry all[8] = { PROPERTY_ENTRY_STRING("compatible", compatible) };
	struct device *dev = new_device(test);
	unsigned int i;

	for (i = 0; properties && properties[i].name; i++)
		all[i + 1] = properties[i];
	KUNIT_ASSERT_EQ(test, device_create_managed_software_node(dev, all, NULL), 0);
	memset(cfg, 0, sizeof(*cfg));

	return pmoled_config_read(cfg, dev, bus, NULL);
}

MODULE_DESCRIPTION("KUnit tests for pmoled");
MODULE_LICENSE("GPL");
