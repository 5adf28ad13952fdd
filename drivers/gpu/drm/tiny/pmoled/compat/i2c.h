/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Before 6.3: the I2C probe that takes no ID has another name
 */

#ifndef PMOLED_COMPAT_I2C_H
#define PMOLED_COMPAT_I2C_H

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define PMOLED_I2C_PROBE probe_new
#else
#define PMOLED_I2C_PROBE probe
#endif

#endif
