/* SPDX-License-Identifier: GPL-2.0-only */
/* Applying an overlay's parameters, as a Raspberry Pi's firmware does */

#ifndef DTPARAM_H
#define DTPARAM_H

#include <stdint.h>

extern const char *dtparam_directory;

/* The phandle of a label in the tree that the overlay is for */
typedef uint32_t dtparam_resolver(const char *label);

/* The results last until the next call of either. */
void *dtparam_load(const char *name);
void *dtparam_build(const char *line, dtparam_resolver *resolve);

#endif
