/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * XRGB8888 conversion with NEON
 */

#ifndef PMOLED_NEON_H
#define PMOLED_NEON_H

#include <linux/types.h>

/* Pixels that these take at a time; @width is a multiple, and not 0. */
#define PMOLED_NEON_PAGE_STEP	16
#define PMOLED_NEON_ROW_STEP	32

void pmoled_neon_pages(u8 *dst, size_t dst_pitch, const u8 *src, size_t src_pitch,
		       unsigned int width, unsigned int pages, u8 threshold);
void pmoled_neon_rows(u8 *dst, size_t dst_pitch, const u8 *src, size_t src_pitch,
		      unsigned int width, unsigned int rows);

#endif
