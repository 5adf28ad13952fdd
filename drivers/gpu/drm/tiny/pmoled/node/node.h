/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From a device's properties, ours and other drivers', to a configuration
 */

#ifndef PMOLED_NODE_H
#define PMOLED_NODE_H

#include "chips/chips.h"

int pmoled_config_read(struct pmoled_config *cfg, struct device *dev, enum pmoled_bus_type bus,
		       const char *name);

/* Within node/ */
const struct pmoled_glass *pmoled_glass_find(const char *compatible);
const struct pmoled_glass *pmoled_glass_find_model(const char *model);

void pmoled_legacy_glass(struct pmoled_config *cfg, struct device *dev, const char *name);
void pmoled_legacy_size(struct pmoled_config *cfg, struct pmoled_node *node);
void pmoled_legacy_wiring(struct pmoled_config *cfg, struct pmoled_node *node);
u32 pmoled_legacy_rotation(const struct pmoled_config *cfg, struct pmoled_node *node);

#endif
