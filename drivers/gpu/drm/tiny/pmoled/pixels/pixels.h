/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * RAM layouts, and conversion from a client's pixels into each
 */

#ifndef PMOLED_PIXELS_H
#define PMOLED_PIXELS_H

#include <linux/types.h>

struct drm_rect;

/* Pixels are converted in strips of this width, and in square tiles of it. */
#define PMOLED_STRIP	32

#define PMOLED_MAX_FORMATS	4

/* BT.601, in 256ths */
#define PMOLED_LUMA_R	77
#define PMOLED_LUMA_G	150
#define PMOLED_LUMA_B	29

struct pmoled_border {
	u16 left, top, right, bottom;
};

/**
 * struct pmoled_cursor - the console's cursor, shown or not, where a scroll would bring new lines
 * @width: of a character
 * @height: of a character; or 0 if the cursor is on neither the first line nor the last
 * @on_top: it is on the first
 */
struct pmoled_cursor {
	u8 width;
	u8 height;
	bool on_top;
};

/**
 * struct pmoled_source - a client's picture
 * @pixels: start of the buffer, at any alignment
 * @pitch: bytes from one row to the next
 * @format: XRGB8888, RGB565, R8, R4 or R1
 * @x: left edge of the part that is shown
 * @y: top edge of the part that is shown
 * @border: the width of the black round that part, where it does not fill the screen
 * @cursor: of the console, if that drew it
 */
struct pmoled_source {
	const u8 *pixels;
	unsigned int pitch;
	u32 format;
	unsigned int x;
	unsigned int y;
	struct pmoled_border border;
	struct pmoled_cursor cursor;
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

/* How luma is stored */
enum pmoled_packing {
	PMOLED_PACK_PAGES,
	PMOLED_PACK_BITS,
	PMOLED_PACK_NIBBLES,
	PMOLED_PACK_REVERSED,
	PMOLED_PACK_DOUBLED,
	PMOLED_NUM_PACKINGS
};

/**
 * struct pmoled_layout - how a chip keeps pixels
 * @depth: bits of a pixel
 * @cell_size: bytes in a cell, which is what one column address holds
 * @cell_width: pixels across a cell
 * @cell_height: rows in a cell, and so in a line of cells
 * @has_threshold: &pmoled_tone.threshold has an effect
 * @formats: what a plane should offer; the last is the chip's own depth
 * @format_count: length of @formats
 * @packing: unless it is in colour
 */
struct pmoled_layout {
	u8 depth;
	u8 cell_size;
	u8 cell_width;
	u8 cell_height;
	bool has_threshold;
	const u32 *formats;
	unsigned int format_count;
	enum pmoled_packing packing;
};

/* Eight rows to a byte, the top one in bit 0 */
extern const struct pmoled_layout pmoled_mono_pages;
/* Eight pixels of a row to a byte, the left one in bit 0 */
extern const struct pmoled_layout pmoled_mono_rows;
/* Two greys to a cell, the left one in the high nibble */
extern const struct pmoled_layout pmoled_gray_pairs;
/* Four greys to a cell, the left one of each byte in its high nibble */
extern const struct pmoled_layout pmoled_gray_fours;
/* The same, with the four in reverse order */
extern const struct pmoled_layout pmoled_gray_fours_reversed;
/* Two greys to a cell, each in both nibbles of its byte */
extern const struct pmoled_layout pmoled_gray_doubled;
/* One pixel to a cell, high byte first */
extern const struct pmoled_layout pmoled_rgb565;

/**
 * struct pmoled_image - a picture in the chip's layout
 * @bytes: its top left corner. Unless it is in pages, this and @pitch are multiples of 4.
 * @pitch: bytes from one line to the next
 * @width: of the glass, in pixels
 * @height: of the glass, in pixels
 * @layout: the chip's
 * @transpose: the source's rows are the glass's columns
 * @mirror_x: the glass is then mirrored along its rows
 * @mirror_y: and along its columns
 * @tone: how luma is quantised
 * @shift_x: the client's picture is moved this far to its right, over black
 * @shift_y: and this far down
 * @scratch: pmoled_scratch_size() bytes to work in, aligned to 8
 */
struct pmoled_image {
	u8 *bytes;
	unsigned int pitch;
	unsigned int width;
	unsigned int height;
	const struct pmoled_layout *layout;
	bool transpose;
	bool mirror_x;
	bool mirror_y;
	struct pmoled_tone tone;
	int shift_x;
	int shift_y;
	u8 *scratch;
};

/* Two tiles */
static inline size_t pmoled_scratch_size(const struct pmoled_layout *layout)
{
	return (layout->depth > 8 ? 4 : 2) * PMOLED_STRIP * PMOLED_STRIP;
}

static inline unsigned int pmoled_luma(unsigned int r, unsigned int g, unsigned int b)
{
	return (PMOLED_LUMA_R * r + PMOLED_LUMA_G * g + PMOLED_LUMA_B * b) >> 8;
}

void pmoled_convert(const struct pmoled_image *dst, const struct pmoled_source *src,
		    const struct drm_rect *damage, bool simd);

#endif
