/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the layouts share
 *
 * Each has a writer for any run of pixels, and most have a tuned one for blocks
 * of XRGB8888.
 */

#ifndef PMOLED_LAYOUT_H
#define PMOLED_LAYOUT_H

#include <linux/kernel.h>

#include <drm/drm_fourcc.h>

#include "pixels/neon.h"
#include "pixels/pixels.h"
#include "compat/unaligned.h"

#if defined(CONFIG_ARM64) && defined(CONFIG_KERNEL_MODE_NEON) && !defined(CONFIG_CPU_BIG_ENDIAN)
#include "compat/simd.h"
#define PMOLED_NEON
#endif

extern const u8 pmoled_bayer[8][8];

/* An 8-bit @value as a level up to @max, with the ordered dither for (@x, @y) */
static __always_inline unsigned int pmoled_dither(unsigned int value, unsigned int max,
						  unsigned int x, unsigned int y)
{
	return (value * max + pmoled_bayer[y % 8][x % 8]) / 255;
}

static __always_inline unsigned int pmoled_pixel_luma(u32 pixel)
{
	return pmoled_luma(pixel >> 16 & 0xff, pixel >> 8 & 0xff, pixel & 0xff);
}

/*
 * The lumas of two XRGB8888 pixels, in bits 31:24 and 63:56. Red and blue are
 * 16 bits apart, so one multiplication weighs and adds both; no partial product
 * is large enough to carry into its neighbour.
 */
static __always_inline u64 pmoled_two_lumas(const u8 *src)
{
	u64 pixels = get_unaligned_le64(src);

	return (pixels & 0x00ff00ff00ff00ffULL) * (PMOLED_LUMA_B << 16 | PMOLED_LUMA_R) +
	       (pixels & 0x0000ff000000ff00ULL) * (PMOLED_LUMA_G << 8);
}

#endif
