/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Before 6.12: the unaligned accessors are in asm/
 */

#ifdef HAVE_LINUX_UNALIGNED_H
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif
