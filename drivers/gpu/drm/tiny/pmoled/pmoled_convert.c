// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a client's pixels to the chip's RAM layout
 *
 * Plain XRGB8888 has tuned routines that work on whole blocks. What is left at
 * the edges, and every other format and treatment, goes pixel by pixel.
 */

#include <linux/math.h>
#include <linux/minmax.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "pmoled_convert.h"
#include "pmoled_compat.h"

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

static __always_inline unsigned int pmoled_read_luma(const u8 *row, u32 format, unsigned int x)
{
	unsigned int r, g, b;

	switch (format) {
	case DRM_FORMAT_R1:
		return row[x / 8] & (0x80 >> x % 8) ? 255 : 0;
	case DRM_FORMAT_R4:
		return (x & 1 ? row[x / 2] & 0xf : row[x / 2] >> 4) * 0x11;
	case DRM_FORMAT_R8:
		return row[x];
	case DRM_FORMAT_RGB565:
		b = get_unaligned_le16(row + 2 * x);
		r = b >> 11;
		g = b >> 5 & 0x3f;
		b &= 0x1f;
		return pmoled_luma(r << 3 | r >> 2, g << 2 | g >> 4, b << 3 | b >> 2);
	default:
		return pmoled_luma(row[4 * x + 2], row[4 * x + 1], row[4 * x]);
	}
}

static __always_inline void pmoled_write_luma(const struct pmoled_image *dst, unsigned int x,
					      unsigned int y, unsigned int luma)
{
	unsigned int bias = pmoled_bayer[y % 8][x % 8], level;
	u8 *byte;

	if (dst->bpp == 1) {
		level = dst->tone.dither ? luma > bias : luma >= dst->tone.threshold;
		byte = &dst->bytes[y / 8 * dst->pitch + x];
		*byte = (*byte & ~BIT(y % 8)) | level << y % 8;
		return;
	}

	level = dst->tone.dither ? (luma * 15 + bias) / 255 : luma >> 4;
	byte = &dst->bytes[y * dst->pitch + x * dst->bpp / 8];
	if (dst->bpp == 8)
		*byte = level * 0x11;
	else
		*byte = x & 1 ? (*byte & 0xf0) | level : (*byte & 0x0f) | level << 4;
}

/* Both structures come by value: a byte store could alias any field behind a pointer. */
static void pmoled_convert_pixels(struct pmoled_image dst, struct pmoled_source src,
				  unsigned int x1, unsigned int y1,
				  unsigned int x2, unsigned int y2)
{
	unsigned int x, y;

	for (y = y1; y < y2; y++) {
		const u8 *row = src.pixels + (size_t)(src.y + y) * src.pitch;

		for (x = x1; x < x2; x++)
			pmoled_write_luma(&dst, dst.transpose ? y : x, dst.transpose ? x : y,
					  pmoled_read_luma(row, src.format, src.x + x));
	}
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

static void pmoled_convert_pages(u8 *dst, size_t dst_pitch, const u8 *src, size_t pitch,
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

static void pmoled_convert_rows(u8 *dst, size_t dst_pitch, const u8 *src, size_t pitch,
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

/* Convert @lines pages or rows, from pixel (@x, @y) on, for an even @width. */
static void pmoled_convert_blocks(const struct pmoled_image *dst, const struct pmoled_source *src,
				  unsigned int x, unsigned int y, unsigned int width,
				  unsigned int lines, bool simd)
{
	const u8 *from = src->pixels + (size_t)(src->y + y) * src->pitch + 4 * (src->x + x);
	bool pages = dst->bpp == 1;
	u8 *to = dst->bytes + (pages ? y / 8 * dst->pitch + x : y * dst->pitch + x / 2);
	unsigned int done = 0;

#ifdef PMOLED_NEON
	if (simd && may_use_simd() && !IS_ENABLED(CONFIG_CPU_BIG_ENDIAN))
		done = round_down(width, pages ? PMOLED_NEON_PAGE_STEP : PMOLED_NEON_ROW_STEP);

	if (done) {
		scoped_ksimd() {
			if (pages)
				pmoled_neon_pages(to, dst->pitch, from, src->pitch, done, lines,
						  dst->tone.threshold);
			else
				pmoled_neon_rows(to, dst->pitch, from, src->pitch, done, lines);
		}
	}
#endif

	if (done == width)
		return;

	if (pages)
		pmoled_convert_pages(to + done, dst->pitch, from + 4 * done, src->pitch,
				     width - done, lines, dst->tone.threshold);
	else
		pmoled_convert_rows(to + done / 2, dst->pitch, from + 4 * done, src->pitch,
				    width - done, lines);
}

/**
 * pmoled_convert - bring part of an image up to date
 * @dst: the image
 * @src: the client's picture
 * @damage: what changed, within the part of @src that is shown and relative to it
 * @simd: use the CPU's vector unit if it has one; the result is the same
 *
 * The tuned routines widen @damage to whole pages and to pairs of pixels.
 */
void pmoled_convert(const struct pmoled_image *dst, const struct pmoled_source *src,
		    const struct drm_rect *damage, bool simd)
{
	unsigned int x1 = damage->x1, y1 = damage->y1, x2 = damage->x2, y2 = damage->y2;
	unsigned int rows = dst->bpp == 1 ? 8 : 1, right, bottom;

	if (src->format != DRM_FORMAT_XRGB8888 || dst->transpose || dst->tone.dither ||
	    dst->bpp == 8) {
		pmoled_convert_pixels(*dst, *src, x1, y1, x2, y2);
		return;
	}

	x1 = round_down(x1, 2);
	y1 = round_down(y1, rows);
	right = min(round_up(x2, 2), round_down(dst->width, 2));
	bottom = min(round_up(y2, rows), round_down(dst->height, rows));

	pmoled_convert_blocks(dst, src, x1, y1, right - x1, (bottom - y1) / rows, simd);
	if (right < x2)
		pmoled_convert_pixels(*dst, *src, right, y1, x2, bottom);
	if (bottom < y2)
		pmoled_convert_pixels(*dst, *src, x1, bottom, max(x2, right), y2);
}
