// SPDX-License-Identifier: GPL-2.0-only
/*
 * The layout of the colour chips
 */

#include "pixels/layout.h"

static const u32 pmoled_color_formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_R8, DRM_FORMAT_RGB565,
};

static __always_inline u16 pmoled_color_cut(u32 pixel)
{
	return (pixel >> 8 & 0xf800) | (pixel >> 5 & 0x07e0) | (pixel >> 3 & 0x001f);
}

static __always_inline u16 pmoled_color_dither(u32 pixel, unsigned int x, unsigned int y)
{
	return pmoled_dither(pixel >> 16 & 0xff, 31, x, y) << 11 |
	       pmoled_dither(pixel >> 8 & 0xff, 63, x, y) << 5 | pmoled_dither(pixel & 0xff, 31, x,
									       y);
}

static void pmoled_color_write(const struct pmoled_image *dst, unsigned int x, unsigned int y,
			       const u32 *pixels, unsigned int count)
{
	u8 *row = dst->bytes + y * dst->pitch;
	bool dither = dst->tone.dither;

	for (; count; count--, x++, pixels++)
		put_unaligned_be16(dither ? pmoled_color_dither(*pixels, x, y) :
					    pmoled_color_cut(*pixels), row + 2 * x);
}

static void pmoled_color_blocks(u8 *dst, size_t dst_pitch, const u8 *src, size_t pitch,
				unsigned int width, unsigned int rows, u8 threshold, bool simd)
{
	size_t x;

	for (; rows; rows--, dst += dst_pitch, src += pitch)
		for (x = 0; x < width; x++)
			put_unaligned_be16(pmoled_color_cut(get_unaligned_le32(src + 4 * x)),
					   dst + 2 * x);
}

const struct pmoled_layout pmoled_rgb565 = {
	.depth = 16,
	.cell_size = 2, .cell_width = 1, .cell_height = 1,
	.formats = pmoled_color_formats, .format_count = ARRAY_SIZE(pmoled_color_formats),
	.write = pmoled_color_write,
	.blocks = pmoled_color_blocks, .block_width = 1,
};
