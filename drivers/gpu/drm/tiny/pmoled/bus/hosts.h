/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Making a link of each kind of host. Each is in the module that probes such hosts' panels.
 */

#ifndef PMOLED_HOSTS_H
#define PMOLED_HOSTS_H

#include "bus/bus.h"

struct i2c_client;
struct spi_device;

int devm_pmoled_i2c_link(struct pmoled_link *link, struct i2c_client *client, size_t max_length,
			 bool ignore_nak);
int devm_pmoled_spi_link(struct pmoled_link *link, struct spi_device *spi, bool four_wire);
int devm_pmoled_parallel_link(struct pmoled_link *link, struct device *dev, bool intel,
			      unsigned int cycle_ns);

#endif
