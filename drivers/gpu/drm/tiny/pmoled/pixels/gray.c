// SPDX-License-Identifier: GPL-2.0-only
/*
 * Layouts of sixteen greys
 */

#include "pixels/layout.h"

static const u32 pmoled_gray_formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R4,
};

static __always_inline unsigned int pmoled_gray_level(bool dither, unsigned int x, unsigned int y,
						      u32 pixel)
{
	unsigned int luma = pmoled_pixel_luma(pixel);

	return dither ? pmoled_dither(luma, 15, x, y) : luma >> 4;
}

static __always_inline void pmoled_put_nibble(u8 *row, unsigned int index, unsigned int level)
{
	u8 *byte = &row[index / 2];

	*byte = index & 1 ? (*byte & 0xf0) | level : (*byte & 0x0f) | level << 4;
}

static void pmoled_nibbles_write(const struct pmoled_image *dst, unsigned int x, unsigned int y,
				 const u32 *pixels, unsigned int count)
{
	u8 *row = dst->bytes + y * dst->pitch;
	bool dither = dst->tone.dither;

	for (; count; count--, x++)
		pmoled_put_nibble(row, x, pmoled_gray_level(dither, x, y, *pixels++));
}

static void pmoled_reversed_write(const struct pmoled_image *dst, unsigned int x, unsigned int y,
				  const u32 *pixels, unsigned int count)
{
	u8 *row = dst->bytes + y * dst->pitch;
	bool dither = dst->tone.dither;

	for (; count; count--, x++)
		pmoled_put_nibble(row, x ^ 3, pmoled_gray_level(dither, x, y, *pixels++));
}

static void pmoled_doubled_write(const struct pmoled_image *dst, unsigned int x, unsigned int y,
				 const u32 *pixels, unsigned int count)
{
	u8 *row = dst->bytes + y * dst->pitch;
	bool dither = dst->tone.dither;

	for (; count; count--, x++)
		row[x] = pmoled_gray_level(dither, x, y, *pixels++) * 0x11;
}

static void pmoled_nibbles_portable(u8 *dst, size_t dst_pitch, const u8 *src, size_t pitch,
				    unsigned int width, unsigned int rows)
{
	size_t i;

	for (; rows; rows--, dst += dst_pitch, src += pitch) {
		for (i = 0; i < width / 2; i++) {
			u64 lumas = pmoled_two_lumas(src + 8 * i);

			dst[i] = (lumas >> 24 & 0xf0) | lumas >> 60;
		}
	}
}

static void pmoled_nibbles_blocks(u8 *dst, size_t dst_pitch, const u8 *src, size_t pitch,
				  unsigned int width, unsigned int rows, u8 threshold, bool simd)
{
	unsigned int done = 0;

#ifdef PMOLED_NEON
	if (simd && width >= PMOLED_NEON_ROW_STEP && may_use_simd()) {
		done = round_down(width, PMOLED_NEON_ROW_STEP);
		scoped_ksimd()
			pmoled_neon_rows(dst, dst_pitch, src, pitch, done, rows);
	}
#endif

	if (done < width)
		pmoled_nibbles_portable(dst + done / 2, dst_pitch, src + 4 * done, pitch,
					width - done, rows);
}

static void pmoled_reversed_blocks(u8 *dst, size_t dst_pitch, const u8 *src, size_t pitch,
				   unsigned int width, unsigned int rows, u8 threshold, bool simd)
{
	size_t i;
	u16 cell;

	pmoled_nibbles_blocks(dst, dst_pitch, src, pitch, width, rows, threshold, simd);

	for (; rows; rows--, dst += dst_pitch) {
		for (i = 0; i < width / 2; i += 2) {
			cell = get_unaligned_le16(dst + i);
			put_unaligned_be16((cell & 0x0f0f) << 4 | (cell >> 4 & 0x0f0f), dst + i);
		}
	}
}

const struct pmoled_layout pmoled_gray_pairs = {
	.depth = 4,
	.cell_size = 1, .cell_width = 2, .cell_height = 1,
	.formats = pmoled_gray_formats, .format_count = ARRAY_SIZE(pmoled_gray_formats),
	.write = pmoled_nibbles_write,
	.blocks = pmoled_nibbles_blocks, .block_width = 2,
};

const struct pmoled_layout pmoled_gray_fours = {
	.depth = 4,
	.cell_size = 2, .cell_width = 4, .cell_height = 1,
	.formats = pmoled_gray_formats, .format_count = ARRAY_SIZE(pmoled_gray_formats),
	.write = pmoled_nibbles_write,
	.blocks = pmoled_nibbles_blocks, .block_width = 2,
};

const struct pmoled_layout pmoled_gray_fours_reversed = {
	.depth = 4,
	.cell_size = 2, .cell_width = 4, .cell_height = 1,
	.formats = pmoled_gray_formats, .format_count = ARRAY_SIZE(pmoled_gray_formats),
	.write = pmoled_reversed_write,
	.blocks = pmoled_reversed_blocks, .block_width = 4,
};

const struct pmoled_layout pmoled_gray_doubled = {
	.depth = 4,
	.cell_size = 2, .cell_width = 2, .cell_height = 1,
	.formats = pmoled_gray_formats, .format_count = ARRAY_SIZE(pmoled_gray_formats),
	.write = pmoled_doubled_write,
};
