// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a client's pixels to the chip's RAM layout
 *
 * Plain XRGB8888 goes to the layout's tuned routine in whole blocks. What is left
 * at the edges, and every other format and treatment, goes along the glass's
 * rows: a reader for the format gathers a run, and the layout's writer stores it.
 */

#include <linux/math.h>
#include <linux/minmax.h>

#include <drm/drm_rect.h>

#include "pixels/layout.h"

/* Pixels in a run, which is on the stack */
#define RUN	64

/* An 8x8 Bayer matrix, spread over 2 to 254 so that black and white stay pure */
const u8 pmoled_bayer[8][8] = {
	{   2, 130,  34, 162,  10, 138,  42, 170 },
	{ 194,  66, 226,  98, 202,  74, 234, 106 },
	{  50, 178,  18, 146,  58, 186,  26, 154 },
	{ 242, 114, 210,  82, 250, 122, 218,  90 },
	{  14, 142,  46, 174,   6, 134,  38, 166 },
	{ 206,  78, 238, 110, 198,  70, 230, 102 },
	{  62, 190,  30, 158,  54, 182,  22, 150 },
	{ 254, 126, 222,  94, 246, 118, 214,  86 },
};

/* A walk through the source, from pixel @x of @row, by one pixel or one row a step */
struct pmoled_walk {
	const u8 *row;
	long row_step;
	unsigned int x;
	int x_step;
};

typedef void pmoled_read_fn(u32 *out, struct pmoled_walk walk, unsigned int count);

static __always_inline u32 pmoled_read_pixel(const u8 *row, unsigned int x, u32 format)
{
	unsigned int r, g, b;

	switch (format) {
	case DRM_FORMAT_R1:
		return row[x / 8] & (0x80 >> x % 8) ? 0xffffff : 0;
	case DRM_FORMAT_R4:
		return (x & 1 ? row[x / 2] & 0xf : row[x / 2] >> 4) * 0x111111;
	case DRM_FORMAT_R8:
		return row[x] * 0x010101;
	case DRM_FORMAT_RGB565:
		b = get_unaligned_le16(row + 2 * x);
		r = b >> 11;
		g = b >> 5 & 0x3f;
		b &= 0x1f;
		return (r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | b << 3 | b >> 2;
	default:
		return get_unaligned_le32(row + 4 * x);
	}
}

#define PMOLED_READER(name, format)						\
static void name(u32 *out, struct pmoled_walk walk, unsigned int count)		\
{										\
	for (; count; count--, walk.row += walk.row_step, walk.x += walk.x_step)\
		*out++ = pmoled_read_pixel(walk.row, walk.x, format);		\
}

PMOLED_READER(pmoled_read_r1, DRM_FORMAT_R1)
PMOLED_READER(pmoled_read_r4, DRM_FORMAT_R4)
PMOLED_READER(pmoled_read_r8, DRM_FORMAT_R8)
PMOLED_READER(pmoled_read_rgb565, DRM_FORMAT_RGB565)
PMOLED_READER(pmoled_read_xrgb8888, DRM_FORMAT_XRGB8888)

static pmoled_read_fn *pmoled_reader(u32 format)
{
	switch (format) {
	case DRM_FORMAT_R1:
		return pmoled_read_r1;
	case DRM_FORMAT_R4:
		return pmoled_read_r4;
	case DRM_FORMAT_R8:
		return pmoled_read_r8;
	case DRM_FORMAT_RGB565:
		return pmoled_read_rgb565;
	default:
		return pmoled_read_xrgb8888;
	}
}

/* The walk that follows the glass to the right from (@x, @y) */
static struct pmoled_walk pmoled_walk_from(const struct pmoled_image *dst,
					   const struct pmoled_source *src, unsigned int x,
					   unsigned int y)
{
	int step = dst->mirror_x ? -1 : 1;

	if (dst->mirror_x)
		x = dst->width - 1 - x;
	if (dst->mirror_y)
		y = dst->height - 1 - y;
	if (dst->transpose)
		swap(x, y);

	return (struct pmoled_walk){
		.row = src->pixels + (size_t)(src->y + y) * src->pitch,
		.row_step = dst->transpose ? step * (long)src->pitch : 0,
		.x = src->x + x,
		.x_step = dst->transpose ? 0 : step,
	};
}

/* The rectangle is on the glass. */
static void pmoled_convert_runs(const struct pmoled_image *dst, const struct pmoled_source *src,
				unsigned int x1, unsigned int y1, unsigned int x2, unsigned int y2)
{
	pmoled_read_fn *read = pmoled_reader(src->format);
	const struct pmoled_layout *layout = dst->layout;
	struct pmoled_image image = *dst;
	unsigned int x, y, count;
	u32 run[RUN];

	/* The chip's own depth reaches the glass unchanged. */
	if (src->format == layout->formats[layout->format_count - 1])
		image.tone.dither = false;

	for (y = y1; y < y2; y++) {
		for (x = x1; x < x2; x += count) {
			count = min_t(unsigned int, x2 - x, RUN);
			read(run, pmoled_walk_from(dst, src, x, y), count);
			layout->write(&image, x, y, run, count);
		}
	}
}

static void pmoled_mirror(unsigned int *from, unsigned int *to, unsigned int size)
{
	swap(*from, *to);
	*from = size - *from;
	*to = size - *to;
}

/**
 * pmoled_convert - bring part of an image up to date
 * @dst: the image
 * @src: the client's picture
 * @damage: what changed, within the part of @src that is shown and relative to it
 * @simd: use the CPU's vector unit if it has one; the result is the same
 *
 * The tuned routines widen @damage to whole blocks.
 */
void pmoled_convert(const struct pmoled_image *dst, const struct pmoled_source *src,
		    const struct drm_rect *damage, bool simd)
{
	unsigned int x1 = damage->x1, y1 = damage->y1, x2 = damage->x2, y2 = damage->y2;
	const struct pmoled_layout *layout = dst->layout;
	unsigned int step = layout->block_width, rows = layout->cell_height, right, bottom;

	if (dst->transpose) {
		swap(x1, y1);
		swap(x2, y2);
	}
	if (dst->mirror_x)
		pmoled_mirror(&x1, &x2, dst->width);
	if (dst->mirror_y)
		pmoled_mirror(&y1, &y2, dst->height);

	if (!layout->blocks || src->format != DRM_FORMAT_XRGB8888 || dst->transpose ||
	    dst->mirror_x || dst->mirror_y || dst->tone.dither) {
		pmoled_convert_runs(dst, src, x1, y1, x2, y2);
		return;
	}

	x1 = round_down(x1, step);
	y1 = round_down(y1, rows);
	right = min(round_up(x2, step), round_down(dst->width, step));
	bottom = min(round_up(y2, rows), round_down(dst->height, rows));

	layout->blocks(dst->bytes + y1 / rows * dst->pitch +
		       x1 * layout->cell_size / layout->cell_width, dst->pitch,
		       pmoled_walk_from(dst, src, x1, y1).row + 4 * (src->x + x1), src->pitch,
		       right - x1, (bottom - y1) / rows, dst->tone.threshold, simd);
	if (right < x2)
		pmoled_convert_runs(dst, src, right, y1, x2, bottom);
	if (bottom < y2)
		pmoled_convert_runs(dst, src, x1, bottom, max(x2, right), y2);
}
