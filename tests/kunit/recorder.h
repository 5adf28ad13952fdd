/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A bus that writes its transfers down, and a device that has given properties
 */

#ifndef RECORDER_H
#define RECORDER_H

#include <kunit/test.h>
#include <linux/prandom.h>
#include <linux/property.h>

#include "node/node.h"
#include "panel/panel.h"

/**
 * struct recorder - a bus, and its transfers as text, such as "[00 AE][40 01 02]"
 * @bus: the bus
 * @fail_at: the transfer that is to fail, from 1
 * @len: of @text
 * @text: each transfer's register and bytes
 */
struct recorder {
	struct pmoled_bus bus;
	unsigned int fail_at;
	size_t len;
	char text[2048];
};

struct recorder *recorder_new(struct kunit *test, enum pmoled_framing framing, size_t max_length);
int read_config(struct kunit *test, struct pmoled_config *cfg, enum pmoled_bus_type bus,
		const char *compatible, const struct property_entry *properties);

static inline u32 below(struct rnd_state *rnd, u32 limit)
{
	return reciprocal_scale(prandom_u32_state(rnd), limit);
}

#endif
