// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each RAM layout: a writer for any run of pixels, and a tuned one for blocks of XRGB8888
 */

#include <linux/bits.h>
#include <linux/kernel.h>

#include <drm/drm_fourcc.h>

#include "pixels/neon.h"
#include "pixels/pixels.h"
#include "compat/unaligned.h"

#if defined(CONFIG_ARM64) && defined(CONFIG_KERNEL_MODE_NEON) && !defined(CONFIG_CPU_BIG_ENDIAN)
#include "compat/simd.h"
#define PMOLED_NEON
#endif

#define FORMATS(list)	.formats = (list), .format_count = ARRAY_SIZE(list)

/* An 8x8 Bayer matrix, spread over 2 to 254 so that black and white stay pure */
static const u8 pmoled_bayer[8][8] = {
	{   2, 130,  34, 162,  10, 138,  42, 170 },
	{ 194,  66, 226,  98, 202,  74, 234, 106 },
	{  50, 178,  18, 146,  58, 186,  26, 154 },
	{ 242, 114, 210,  82, 250, 122, 218,  90 },
	{  14, 142,  46, 174,   6, 134,  38, 166 },
	{ 206,  78, 238, 110, 198,  70, 230, 102 },
	{  62, 190,  30, 158,  54, 182,  22, 150 },
	{ 254, 126, 222,  94, 246, 118, 214,  86 },
};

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

/* Whether each of two pixels is lit, in bits 8 and 40 */
static __always_inline u64 pmoled_two_bits(const u8 *src, u64 bias)
{
	return ((pmoled_two_lumas(src) >> 24 & 0xff000000ffULL) + bias) & 0x10000000100ULL;
}

/*
 * One bit a pixel
 */

static const u32 pmoled_mono_formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
};

static __always_inline bool pmoled_mono_level(struct pmoled_tone tone, unsigned int x,
					      unsigned int y, u32 pixel)
{
	unsigned int luma = pmoled_pixel_luma(pixel);

	return tone.dither ? luma > pmoled_bayer[y % 8][x % 8] : luma >= tone.threshold;
}

static void pmoled_pages_write(const struct pmoled_image *dst, unsigned int x, unsigned int y,
			       const u32 *pixels, unsigned int count)
{
	u8 *page = dst->bytes + y / 8 * dst->pitch;
	struct pmoled_tone tone = dst->tone;

	for (; count; count--, x++)
		page[x] = (page[x] & ~BIT(y % 8)) | pmoled_mono_level(tone, x, y,
								      *pixels++) << y % 8;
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
	.cell_size = 1, .cell_width = 1, .cell_height = 8,
	.has_threshold = true,
	FORMATS(pmoled_mono_formats),
	.write = pmoled_pages_write,
	.blocks = pmoled_pages_blocks, .block_width = 2,
};

/*
 * Sixteen greys
 */

static const u32 pmoled_gray_formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R4,
};

static __always_inline unsigned int pmoled_gray_level(bool dither, unsigned int x, unsigned int y,
						      u32 pixel)
{
	unsigned int luma = pmoled_pixel_luma(pixel);

	return dither ? (luma * 15 + pmoled_bayer[y % 8][x % 8]) / 255 : luma >> 4;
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

const struct pmoled_layout pmoled_gray_fours = {
	.cell_size = 2, .cell_width = 4, .cell_height = 1,
	FORMATS(pmoled_gray_formats),
	.write = pmoled_nibbles_write,
	.blocks = pmoled_nibbles_blocks, .block_width = 2,
};

const struct pmoled_layout pmoled_gray_doubled = {
	.cell_size = 2, .cell_width = 2, .cell_height = 1,
	FORMATS(pmoled_gray_formats),
	.write = pmoled_doubled_write,
};
