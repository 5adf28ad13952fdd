// SPDX-License-Identifier: GPL-2.0-only
/*
 * Layouts of one bit a pixel
 */

#include "pixels/layout.h"

static const u32 pmoled_mono_formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
};

static __always_inline bool pmoled_mono_level(struct pmoled_tone tone, unsigned int x,
					      unsigned int y, u32 pixel)
{
	unsigned int luma = pmoled_pixel_luma(pixel);

	return tone.dither ? luma > pmoled_bayer[y % 8][x % 8] : luma >= tone.threshold;
}

/* Whether each of two pixels is lit, in bits 8 and 40 */
static __always_inline u64 pmoled_two_bits(const u8 *src, u64 bias)
{
	return ((pmoled_two_lumas(src) >> 24 & 0xff000000ffULL) + bias) & 0x10000000100ULL;
}

static void pmoled_pages_write(const struct pmoled_image *dst, unsigned int x, unsigned int y,
			       const u32 *pixels, unsigned int count)
{
	u8 *page = dst->bytes + y / 8 * dst->pitch;
	struct pmoled_tone tone = dst->tone;
	bool lit;

	for (; count; count--, x++) {
		lit = pmoled_mono_level(tone, x, y, *pixels++);
		page[x] = (page[x] & ~BIT(y % 8)) | lit << y % 8;
	}
}

static void pmoled_pages_portable(u8 *dst, size_t dst_pitch, const u8 *src, size_t pitch,
				  unsigned int width, unsigned int pages, u8 threshold)
{
	u64 bias = (256 - threshold) * 0x100000001ULL;
	unsigned int x;

	for (; pages; pages--, dst += dst_pitch, src += 8 * pitch) {
		for (x = 0; x < width; x += 2) {
			const u8 *p = src + 4 * x;
			u64 bits = pmoled_two_bits(p, bias) |
				   pmoled_two_bits(p + pitch, bias) << 1 |
				   pmoled_two_bits(p + 2 * pitch, bias) << 2 |
				   pmoled_two_bits(p + 3 * pitch, bias) << 3 |
				   pmoled_two_bits(p + 4 * pitch, bias) << 4 |
				   pmoled_two_bits(p + 5 * pitch, bias) << 5 |
				   pmoled_two_bits(p + 6 * pitch, bias) << 6 |
				   pmoled_two_bits(p + 7 * pitch, bias) << 7;

			dst[x] = bits >> 8;
			dst[x + 1] = bits >> 40;
		}
	}
}

static void pmoled_pages_blocks(u8 *dst, size_t dst_pitch, const u8 *src, size_t pitch,
				unsigned int width, unsigned int pages, u8 threshold, bool simd)
{
	unsigned int done = 0;

#ifdef PMOLED_NEON
	if (simd && width >= PMOLED_NEON_PAGE_STEP && may_use_simd()) {
		done = round_down(width, PMOLED_NEON_PAGE_STEP);
		scoped_ksimd()
			pmoled_neon_pages(dst, dst_pitch, src, pitch, done, pages, threshold);
	}
#endif

	if (done < width)
		pmoled_pages_portable(dst + done, dst_pitch, src + 4 * done, pitch, width - done,
				      pages, threshold);
}

const struct pmoled_layout pmoled_mono_pages = {
	.depth = 1,
	.cell_size = 1, .cell_width = 1, .cell_height = 8,
	.has_threshold = true,
	.formats = pmoled_mono_formats, .format_count = ARRAY_SIZE(pmoled_mono_formats),
	.write = pmoled_pages_write,
	.blocks = pmoled_pages_blocks, .block_width = 2,
};

static void pmoled_rows_write(const struct pmoled_image *dst, unsigned int x, unsigned int y,
			      const u32 *pixels, unsigned int count)
{
	u8 *row = dst->bytes + y * dst->pitch;
	struct pmoled_tone tone = dst->tone;
	bool lit;

	for (; count; count--, x++) {
		lit = pmoled_mono_level(tone, x, y, *pixels++);
		row[x / 8] = (row[x / 8] & ~BIT(x % 8)) | lit << x % 8;
	}
}

static void pmoled_rows_blocks(u8 *dst, size_t dst_pitch, const u8 *src, size_t pitch,
			       unsigned int width, unsigned int rows, u8 threshold, bool simd)
{
	u64 bias = (256 - threshold) * 0x100000001ULL;
	size_t i;

	for (; rows; rows--, dst += dst_pitch, src += pitch) {
		for (i = 0; i < width / 8; i++) {
			const u8 *p = src + 32 * i;
			u64 bits = pmoled_two_bits(p, bias) | pmoled_two_bits(p + 8, bias) << 2 |
				   pmoled_two_bits(p + 16, bias) << 4 |
				   pmoled_two_bits(p + 24, bias) << 6;

			dst[i] = bits >> 8 | bits >> 39;
		}
	}
}

const struct pmoled_layout pmoled_mono_rows = {
	.depth = 1,
	.cell_size = 1, .cell_width = 8, .cell_height = 1,
	.has_threshold = true,
	.formats = pmoled_mono_formats, .format_count = ARRAY_SIZE(pmoled_mono_formats),
	.write = pmoled_rows_write,
	.blocks = pmoled_rows_blocks, .block_width = 8,
};
