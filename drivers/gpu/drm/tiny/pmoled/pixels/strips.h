/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The routines that a conversion is composed of
 *
 * Each does one thing to a strip that is PMOLED_STRIP pixels wide. Between them,
 * a pixel is a byte of luma or, for a colour chip, its own two bytes.
 */

#ifndef PMOLED_STRIPS_H
#define PMOLED_STRIPS_H

#include <linux/stringify.h>

#include "pixels/pixels.h"

/* For the innermost loops, whose own instructions would otherwise be a third of the work */
#define PMOLED_UNROLL(n)	_Pragma(__stringify(GCC unroll n))

/**
 * typedef pmoled_strip_t - one stage of a conversion
 * @dst: the first line to write, aligned to 4 bytes unless it is a page
 * @dst_pitch: bytes from one line to the next, which may be negative
 * @src: the first row to read, aligned to 4 bytes
 * @pitch: bytes from one row to the next, which may be negative
 * @rows: a multiple of 8, and not 0; for a turn, PMOLED_STRIP
 * @pattern: 8 rows of 8 bytes that repeat. A 1-bit pixel lights if its luma is above
 *	its byte, and a dithered level is (value * highest level + byte) / 255.
 */
typedef void pmoled_strip_t(u8 *dst, long dst_pitch, const u8 *src, long pitch,
			     unsigned int rows, const u8 *pattern);

#define PMOLED_STRIP_FN(name)								\
	static void name(u8 *dst, long dst_pitch, const u8 *src, long pitch,		\
			 unsigned int rows, const u8 *pattern)

/* Within such a routine: go through the strip by @step rows and one line, and find its pattern */
#define for_each_row(step) \
	for (; rows; rows -= (step), dst += dst_pitch, src += (step) * pitch)
#define row_pattern()	(pattern + -rows % 8 * 8)

enum pmoled_format {
	PMOLED_FORMAT_XRGB8888,
	PMOLED_FORMAT_RGB565,
	PMOLED_FORMAT_R8,
	PMOLED_FORMAT_R4,
	PMOLED_FORMAT_R1,
	PMOLED_NUM_FORMATS
};

/**
 * struct pmoled_strips - every routine, for one kind of CPU
 * @luma: from each format to luma; R8 needs none
 * @color: from each format to a colour chip's pixels, plain and dithered
 * @mirror: reverse each row, for pixels of one byte and of two
 * @turn: transpose a square, for the same
 * @dither: make each luma one whose high nibble is its dithered grey
 * @pack: from a format to a layout. That from R8 is for any luma, and the others
 *	are short cuts, where this CPU gains by one.
 */
struct pmoled_strips {
	pmoled_strip_t *luma[PMOLED_NUM_FORMATS];
	pmoled_strip_t *color[PMOLED_NUM_FORMATS][2];
	pmoled_strip_t *mirror[2];
	pmoled_strip_t *turn[2];
	pmoled_strip_t *dither;
	pmoled_strip_t *pack[PMOLED_NUM_PACKINGS][PMOLED_NUM_FORMATS];
};

/* Each kind of CPU has these routines, under these names. */
#define PMOLED_COMMON_STRIPS \
	.luma = { \
		[PMOLED_FORMAT_XRGB8888] = pmoled_xrgb_luma, \
		[PMOLED_FORMAT_RGB565] = pmoled_rgb565_luma, \
		[PMOLED_FORMAT_R4] = pmoled_r4_luma, \
		[PMOLED_FORMAT_R1] = pmoled_r1_luma, \
	}, \
	.color = { \
		[PMOLED_FORMAT_XRGB8888] = { pmoled_xrgb_color, pmoled_xrgb_color_dithered }, \
		[PMOLED_FORMAT_RGB565] = { pmoled_rgb565_color }, \
		[PMOLED_FORMAT_R8] = { pmoled_r8_color, pmoled_r8_color_dithered }, \
	}, \
	.mirror = { pmoled_mirror_bytes, pmoled_mirror_lanes }, \
	.turn = { pmoled_turn_bytes, pmoled_turn_lanes }, \
	.dither = pmoled_gray_dither

extern const struct pmoled_strips pmoled_word_strips, pmoled_neon_strips;

#endif
