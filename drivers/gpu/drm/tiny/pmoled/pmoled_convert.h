/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From a client's pixels to the chip's RAM layout
 */

#ifndef PMOLED_CONVERT_H
#define PMOLED_CONVERT_H

#include <linux/types.h>

struct drm_rect;

/* BT.601, in 256ths */
#define PMOLED_LUMA_R	77
#define PMOLED_LUMA_G	150
#define PMOLED_LUMA_B	29

/**
 * struct pmoled_source - a client's picture
 * @pixels: start of the buffer, at any alignment
 * @pitch: bytes from one row to the next
 * @format: XRGB8888, RGB565, R8, R4 or R1
 * @x: left edge of the part that is shown
 * @y: top edge of the part that is shown
 */
struct pmoled_source {
	const u8 *pixels;
	unsigned int pitch;
	u32 format;
	unsigned int x;
	unsigned int y;
};

/**
 * struct pmoled_tone - how luma becomes the chip's levels
 * @threshold: lowest luma that lights a 1-bit pixel, unless dithered
 * @dither: use an ordered dither, whose pattern is fixed to the glass
 */
struct pmoled_tone {
	u8 threshold;
	bool dither;
};

/**
 * struct pmoled_image - a picture in the chip's layout
 * @bytes: its top left corner
 * @pitch: bytes from one page or row to the next
 * @width: of the glass, in pixels
 * @height: of the glass, in pixels
 * @bpp: 1 for pages; 4 for nibbles, left pixel high; 8 for a nibble sent twice
 * @transpose: the source's rows are the glass's columns
 * @tone: how luma is quantised
 */
struct pmoled_image {
	u8 *bytes;
	unsigned int pitch;
	unsigned int width;
	unsigned int height;
	unsigned int bpp;
	bool transpose;
	struct pmoled_tone tone;
};

static inline unsigned int pmoled_luma(unsigned int r, unsigned int g, unsigned int b)
{
	return (PMOLED_LUMA_R * r + PMOLED_LUMA_G * g + PMOLED_LUMA_B * b) >> 8;
}

void pmoled_convert(const struct pmoled_image *dst, const struct pmoled_source *src,
		    const struct drm_rect *damage, bool simd);

/* Pixels that the NEON routines take at a time; @width is a multiple, and not 0. */
#define PMOLED_NEON_PAGE_STEP	16
#define PMOLED_NEON_ROW_STEP	32

void pmoled_neon_pages(u8 *dst, size_t dst_pitch, const u8 *src, size_t src_pitch,
		       unsigned int width, unsigned int pages, u8 threshold);
void pmoled_neon_rows(u8 *dst, size_t dst_pitch, const u8 *src, size_t src_pitch,
		      unsigned int width, unsigned int rows);

#endif
