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
const struct pmoled_glass *pmoled_glass_find_size(const struct pmoled_glass *module, u32 width,
						  u32 height);

void pmoled_shape_choose(struct pmoled_config *cfg, struct pmoled_node *node);
void pmoled_shape_read(struct pmoled_config *cfg, struct pmoled_node *node);
void pmoled_shape_orient(struct pmoled_config *cfg, struct pmoled_node *node);

void pmoled_legacy_glass(struct pmoled_config *cfg, struct pmoled_node *node, const char *name);
void pmoled_legacy_check(const struct pmoled_config *cfg, struct pmoled_node *node);

void pmoled_fbtft_glass(struct pmoled_config *cfg, struct pmoled_node *node);
void pmoled_fbtft_size(struct pmoled_config *cfg, struct pmoled_node *node);
void pmoled_fbtft_read(struct pmoled_config *cfg, struct pmoled_node *node);
u32 pmoled_fbtft_rotation(struct pmoled_config *cfg, struct pmoled_node *node, u32 rotate);

#endif
