// SPDX-License-Identifier: GPL-2.0-only
/*
 * XRGB8888 conversion with NEON
 *
 * This file is compiled with the vector unit enabled, so nothing in it may run
 * outside a kernel-mode NEON section.
 */

#include <asm/neon-intrinsics.h>

#include "pixels/neon.h"
#include "pixels/pixels.h"

static __always_inline uint8x16_t pmoled_neon_luma(const u8 *src)
{
	const uint8x16_t r = vdupq_n_u8(PMOLED_LUMA_R);
	const uint8x16_t g = vdupq_n_u8(PMOLED_LUMA_G);
	const uint8x16_t b = vdupq_n_u8(PMOLED_LUMA_B);
	uint8x16x4_t px = vld4q_u8(src);
	uint16x8_t low, high;

	low = vmull_u8(vget_low_u8(px.val[0]), vget_low_u8(b));
	high = vmull_high_u8(px.val[0], b);
	low = vmlal_u8(low, vget_low_u8(px.val[1]), vget_low_u8(g));
	high = vmlal_high_u8(high, px.val[1], g);
	low = vmlal_u8(low, vget_low_u8(px.val[2]), vget_low_u8(r));
	high = vmlal_high_u8(high, px.val[2], r);

	return vuzp2q_u8(vreinterpretq_u8_u16(low), vreinterpretq_u8_u16(high));
}

/* Shift the bits of @page up, and put the row above them in bit 0. */
static __always_inline uint8x16_t pmoled_neon_row(uint8x16_t page, const u8 *src,
						  uint8x16_t threshold)
{
	return vsliq_n_u8(vcgeq_u8(pmoled_neon_luma(src), threshold), page, 1);
}

void pmoled_neon_pages(u8 *dst, size_t dst_pitch, const u8 *src, size_t pitch,
		       unsigned int width, unsigned int pages, u8 threshold)
{
	const uint8x16_t limit = vdupq_n_u8(threshold);
	size_t x;

	for (; pages; pages--, dst += dst_pitch, src += 8 * pitch) {
		for (x = 0; x < width; x += PMOLED_NEON_PAGE_STEP) {
			const u8 *p = src + 4 * x;
			uint8x16_t page = vcgeq_u8(pmoled_neon_luma(p + 7 * pitch), limit);

			page = pmoled_neon_row(page, p + 6 * pitch, limit);
			page = pmoled_neon_row(page, p + 5 * pitch, limit);
			page = pmoled_neon_row(page, p + 4 * pitch, limit);
			page = pmoled_neon_row(page, p + 3 * pitch, limit);
			page = pmoled_neon_row(page, p + 2 * pitch, limit);
			page = pmoled_neon_row(page, p + pitch, limit);
			vst1q_u8(dst + x, pmoled_neon_row(page, p, limit));
		}
	}
}

void pmoled_neon_rows(u8 *dst, size_t dst_pitch, const u8 *src, size_t pitch,
		      unsigned int width, unsigned int rows)
{
	size_t i;

	for (; rows; rows--, dst += dst_pitch, src += pitch) {
		for (i = 0; i < width / 2; i += PMOLED_NEON_ROW_STEP / 2) {
			uint8x16_t a = pmoled_neon_luma(src + 8 * i);
			uint8x16_t b = pmoled_neon_luma(src + 8 * i + 64);

			vst1q_u8(dst + i, vsriq_n_u8(vuzp1q_u8(a, b), vuzp2q_u8(a, b), 4));
		}
	}
}
