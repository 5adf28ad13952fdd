/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The match table. Each bus driver needs a copy of its own in order to autoload.
 */

#ifndef PMOLED_OF_H
#define PMOLED_OF_H

#include <linux/mod_devicetable.h>
#include <linux/module.h>

static const struct of_device_id pmoled_of_match[] = {
#define PMOLED_MODULE(vendor, model, ...) { .compatible = vendor "," model }
#include "node/modules.h"
	{ }
};
MODULE_DEVICE_TABLE(of, pmoled_of_match);

#endif
