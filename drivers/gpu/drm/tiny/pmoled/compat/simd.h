/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Before 6.19: a NEON section has no scope of its own
 */

#ifndef PMOLED_COMPAT_SIMD_H
#define PMOLED_COMPAT_SIMD_H

#ifdef PMOLED_NEON
#include <asm/neon.h>
#include <asm/simd.h>

#ifndef scoped_ksimd
#define scoped_ksimd() \
	for (bool _once = (kernel_neon_begin(), true); _once; kernel_neon_end(), _once = false)
#endif
#endif

#endif
