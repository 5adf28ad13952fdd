// SPDX-License-Identifier: GPL-2.0-only
/*
 * The routines of a conversion, for any CPU
 *
 * They work on 32-bit words, as four bytes or as two lanes of 16 bits, because the
 * CPUs that lack a vector unit are mostly those for which 64 bits are dear.
 */

#include <linux/bits.h>
#include <linux/swab.h>

#include "pixels/strips.h"
#include "compat/unaligned.h"

#define EACH_BYTE(value)	((value) * 0x01010101U)
#define EACH_LANE(value)	((value) * 0x00010001U)

static __always_inline u32 pmoled_load(const u8 *row, unsigned int word)
{
	return ((const u32 *)row)[word];
}

static __always_inline void pmoled_store(u8 *row, unsigned int word, u32 value)
{
	((u32 *)row)[word] = value;
}

/* Exchange the bits of @b under @mask with those of @a that are @shift higher. */
static __always_inline void pmoled_exchange(u32 *a, u32 *b, unsigned int shift, u32 mask)
{
	u32 differ = (*a >> shift ^ *b) & mask;

	*b ^= differ;
	*a ^= differ << shift;
}

/*
 * Reading
 */

/* Red and blue are 16 bits apart, so one multiplication weighs and adds both. */
PMOLED_STRIP_FN(pmoled_xrgb_luma)
{
	u32 red_blue = PMOLED_LUMA_B << 16 | PMOLED_LUMA_R, green = PMOLED_LUMA_G << 8, pixel;
	unsigned int x;

	/* Or the compiler makes three instructions of a multiplication. */
	OPTIMIZER_HIDE_VAR(green);

	for_each_row(1) {
		PMOLED_UNROLL(32)
		for (x = 0; x < PMOLED_STRIP; x++) {
			pixel = pmoled_load(src, x);
			dst[x] = ((pixel & 0xff00ff) * red_blue + (pixel & 0x00ff00) * green) >> 24;
		}
	}
}

/* The fields of @bits bits that end at bit @top of each lane, stretched to 8 */
static __always_inline u32 pmoled_stretch(u32 lanes, unsigned int top, unsigned int bits)
{
	u32 field = lanes >> (top + 1 - bits) & EACH_LANE((1 << bits) - 1);

	return (field + (field << bits)) >> (2 * bits - 8) & EACH_LANE(0xff);
}

PMOLED_STRIP_FN(pmoled_rgb565_luma)
{
	u32 red = PMOLED_LUMA_R, green = PMOLED_LUMA_G, blue = PMOLED_LUMA_B, pair;
	unsigned int i;

	OPTIMIZER_HIDE_VAR(red);
	OPTIMIZER_HIDE_VAR(green);
	OPTIMIZER_HIDE_VAR(blue);

	for_each_row(1) {
		PMOLED_UNROLL(4)
		for (i = 0; i < PMOLED_STRIP / 2; i++) {
			pair = pmoled_load(src, i);
			pair = red * pmoled_stretch(pair, 15, 5) +
			       green * pmoled_stretch(pair, 10, 6) +
			       blue * pmoled_stretch(pair, 4, 5);
			dst[2 * i] = pair >> 8;
			dst[2 * i + 1] = pair >> 24;
		}
	}
}

PMOLED_STRIP_FN(pmoled_r4_luma)
{
	unsigned int i;
	u32 lanes;

	for_each_row(1) {
		PMOLED_UNROLL(8)
		for (i = 0; i < PMOLED_STRIP / 4; i++) {
			/* Two bytes go to two lanes, and then each nibble to a byte. */
			lanes = src[2 * i] | src[2 * i + 1] << 16;
			lanes = (lanes | lanes << 12) & EACH_BYTE(0xf0);
			pmoled_store(dst, i, lanes | lanes >> 4);
		}
	}
}

PMOLED_STRIP_FN(pmoled_r1_luma)
{
	static const u32 nibbles[16] = {
		0x00000000, 0xff000000, 0x00ff0000, 0xffff0000,
		0x0000ff00, 0xff00ff00, 0x00ffff00, 0xffffff00,
		0x000000ff, 0xff0000ff, 0x00ff00ff, 0xffff00ff,
		0x0000ffff, 0xff00ffff, 0x00ffffff, 0xffffffff,
	};
	unsigned int i;
	u8 byte;

	for_each_row(1) {
		PMOLED_UNROLL(4)
		for (i = 0; i < PMOLED_STRIP / 8; i++) {
			byte = src[i];
			pmoled_store(dst, 2 * i, nibbles[byte >> 4]);
			pmoled_store(dst, 2 * i + 1, nibbles[byte & 15]);
		}
	}
}

/*
 * Quantising
 */

/* (@lanes * @top + @bias - 1) / 255, in the high byte of each lane */
static __always_inline u32 pmoled_dither(u32 lanes, unsigned int top, u32 bias)
{
	lanes = lanes * top + bias;

	return lanes + (lanes >> 8 & EACH_LANE(0xff));
}

PMOLED_STRIP_FN(pmoled_gray_dither)
{
	u32 even, odd, word, bias[4];
	unsigned int i;

	for_each_row(1) {
		for (i = 0; i < 2; i++) {
			word = pmoled_load(row_pattern(), i) + EACH_BYTE(1);
			bias[2 * i] = word & EACH_LANE(0xff);
			bias[2 * i + 1] = word >> 8 & EACH_LANE(0xff);
		}

		PMOLED_UNROLL(8)
		for (i = 0; i < PMOLED_STRIP / 4; i++) {
			word = pmoled_load(src, i);
			even = pmoled_dither(word & EACH_LANE(0xff), 15, bias[i % 2 * 2]);
			odd = pmoled_dither(word >> 8 & EACH_LANE(0xff), 15, bias[i % 2 * 2 + 1]);
			pmoled_store(dst, i, (even & EACH_LANE(0xf00)) >> 4 |
					     (odd & EACH_LANE(0xf00)) << 4);
		}
	}
}

/* Two pixels that start at an even @x, as the chip takes them */
static __always_inline u32 pmoled_color_pair(const u8 *src, unsigned int x, bool gray, bool dither,
					     u32 bias, u32 five)
{
	u32 r, g, b;

	if (gray) {
		r = src[x] | src[x + 1] << 16;
		g = r;
		b = r;
	} else {
		r = src[4 * x + 2] | src[4 * x + 6] << 16;
		g = src[4 * x + 1] | src[4 * x + 5] << 16;
		b = src[4 * x] | src[4 * x + 4] << 16;
	}

	if (!dither)
		return swahb32((r & EACH_LANE(0xf8)) << 8 | (g & EACH_LANE(0xfc)) << 3 |
			       (b & EACH_LANE(0xf8)) >> 3);

	r = pmoled_dither(r, five, bias) >> 8 & EACH_LANE(0xff);
	g = pmoled_dither(g, 63, bias) >> 8 & EACH_LANE(0xff);
	b = pmoled_dither(b, five, bias) >> 8 & EACH_LANE(0xff);

	return swahb32(r << 11 | g << 5 | b);
}

/* A pair of columns at a time, so that the pattern takes one register. */
static __always_inline void pmoled_color(u8 *dst, long dst_pitch, const u8 *src, long pitch,
					 unsigned int rows, const u8 *pattern, bool gray,
					 bool dither)
{
	unsigned int x, i;
	u32 bias, five = GENMASK(4, 0);
	const u8 *cell;

	OPTIMIZER_HIDE_VAR(five);

	for_each_row(1) {
		for (x = 0; x < 8; x += 2) {
			cell = row_pattern() + x;
			bias = (cell[0] | cell[1] << 16) + EACH_LANE(1);

			PMOLED_UNROLL(4)
			for (i = 0; i < PMOLED_STRIP; i += 8)
				pmoled_store(dst + 2 * x, i / 2,
					     pmoled_color_pair(src + (gray ? x : 4 * x), i, gray,
							       dither, bias, five));
		}
	}
}

PMOLED_STRIP_FN(pmoled_xrgb_color)
{
	pmoled_color(dst, dst_pitch, src, pitch, rows, pattern, false, false);
}

PMOLED_STRIP_FN(pmoled_xrgb_color_dithered)
{
	pmoled_color(dst, dst_pitch, src, pitch, rows, pattern, false, true);
}

PMOLED_STRIP_FN(pmoled_r8_color)
{
	pmoled_color(dst, dst_pitch, src, pitch, rows, pattern, true, false);
}

PMOLED_STRIP_FN(pmoled_r8_color_dithered)
{
	pmoled_color(dst, dst_pitch, src, pitch, rows, pattern, true, true);
}

/*
 * Turning
 */

PMOLED_STRIP_FN(pmoled_mirror_bytes)
{
	unsigned int i;

	for_each_row(1) {
		PMOLED_UNROLL(8)
		for (i = 0; i < PMOLED_STRIP / 4; i++)
			pmoled_store(dst, i, swab32(pmoled_load(src, PMOLED_STRIP / 4 - 1 - i)));
	}
}

PMOLED_STRIP_FN(pmoled_mirror_lanes)
{
	unsigned int i;

	for_each_row(1) {
		PMOLED_UNROLL(4)
		for (i = 0; i < PMOLED_STRIP / 2; i++)
			pmoled_store(dst, i, swahw32(pmoled_load(src, PMOLED_STRIP / 2 - 1 - i)));
	}
}

PMOLED_STRIP_FN(pmoled_turn_bytes)
{
	unsigned int i, j;
	u32 block[4];
	u8 *out;

	for (; rows; rows -= 4, dst += 4, src += 4 * pitch) {
		for (i = 0, out = dst; i < PMOLED_STRIP / 4; i++) {
			PMOLED_UNROLL(4)
			for (j = 0; j < 4; j++)
				block[j] = pmoled_load(src + (long)j * pitch, i);

			pmoled_exchange(&block[0], &block[1], 8, EACH_LANE(0xff));
			pmoled_exchange(&block[2], &block[3], 8, EACH_LANE(0xff));
			pmoled_exchange(&block[0], &block[2], 16, 0xffff);
			pmoled_exchange(&block[1], &block[3], 16, 0xffff);

			PMOLED_UNROLL(4)
			for (j = 0; j < 4; j++, out += dst_pitch)
				pmoled_store(out, 0, block[j]);
		}
	}
}

PMOLED_STRIP_FN(pmoled_turn_lanes)
{
	unsigned int i;
	u8 *out;

	for (; rows; rows--, dst += 2, src += pitch) {
		PMOLED_UNROLL(32)
		for (i = 0, out = dst; i < PMOLED_STRIP; i++, out += dst_pitch)
			*(u16 *)out = ((const u16 *)src)[i];
	}
}

/*
 * Packing luma
 */

/* In the top bit of each byte, whether it is above @limits': the carry of adding the complement */
static __always_inline u32 pmoled_above(u32 lumas, u32 limits)
{
	return ((lumas & ~limits) + (~(lumas ^ limits) >> 1 & EACH_BYTE(0x7f))) & EACH_BYTE(0x80);
}

PMOLED_STRIP_FN(pmoled_pack_pages)
{
	unsigned int i, y;
	const u8 *in;
	u32 page;

	for_each_row(8) {
		for (i = 0; i < PMOLED_STRIP / 4; i++) {
			page = 0;
			in = src + 4 * i;
			PMOLED_UNROLL(8)
			for (y = 0; y < 8; y++, in += pitch) {
				/* Or the compiler keeps a pointer for each row, on the stack. */
				OPTIMIZER_HIDE_VAR(in);
				page = page >> 1 | pmoled_above(pmoled_load(in, 0),
								pmoled_load(pattern + i % 2 * 4,
									    2 * y));
			}
			put_unaligned_le32(page, dst + 4 * i);
		}
	}
}

PMOLED_STRIP_FN(pmoled_pack_bits)
{
	u32 left, right, bits;
	unsigned int i;

	for_each_row(1) {
		left = pmoled_load(row_pattern(), 0);
		right = pmoled_load(row_pattern(), 1);

		PMOLED_UNROLL(4)
		for (i = 0; i < PMOLED_STRIP / 8; i++) {
			bits = pmoled_above(pmoled_load(src, 2 * i), left) >> 4 |
			       pmoled_above(pmoled_load(src, 2 * i + 1), right);
			/* This lines the bytes' bits up in the top one. */
			dst[i] = bits * 0x00204081 >> 24;
		}
	}
}

static __always_inline void pmoled_pack_fours(u8 *dst, const u8 *src, bool reversed)
{
	unsigned int i;
	u32 grays;

	PMOLED_UNROLL(8)
	for (i = 0; i < PMOLED_STRIP / 4; i++) {
		grays = reversed ? swab32(pmoled_load(src, i)) : pmoled_load(src, i);
		grays &= EACH_BYTE(0xf0);
		grays |= grays >> 12;
		dst[2 * i] = grays;
		dst[2 * i + 1] = grays >> 16;
	}
}

PMOLED_STRIP_FN(pmoled_pack_nibbles)
{
	for_each_row(1)
		pmoled_pack_fours(dst, src, false);
}

PMOLED_STRIP_FN(pmoled_pack_reversed)
{
	for_each_row(1)
		pmoled_pack_fours(dst, src, true);
}

PMOLED_STRIP_FN(pmoled_pack_doubled)
{
	unsigned int i;
	u32 grays;

	for_each_row(1) {
		PMOLED_UNROLL(8)
		for (i = 0; i < PMOLED_STRIP / 4; i++) {
			grays = pmoled_load(src, i) & EACH_BYTE(0xf0);
			pmoled_store(dst, i, grays | grays >> 4);
		}
	}
}

/*
 * The chip's own depth, which needs only rearranging
 */

/* Exchange each field of @width bits under @mask with the one above it. */
static __always_inline u32 pmoled_swap_fields(u32 word, unsigned int width, u32 mask)
{
	return (word & mask) << width | (word >> width & mask);
}

/* Four blocks of 8x8 bits are transposed at once, each in its own byte of eight words. */
PMOLED_STRIP_FN(pmoled_r1_pages)
{
	static const u32 masks[] = { EACH_BYTE(0x55), EACH_BYTE(0x33), EACH_BYTE(0x0f) };
	unsigned int y, step;
	u32 block[8];

	for_each_row(8) {
		PMOLED_UNROLL(8)
		for (y = 0; y < 8; y++)
			block[y] = pmoled_load(src + (long)y * pitch, 0);

		PMOLED_UNROLL(3)
		for (step = 0; step < 3; step++) {
			PMOLED_UNROLL(8)
			for (y = 0; y < 8; y++)
				if (!(y >> step & 1))
					pmoled_exchange(&block[y], &block[y + (1 << step)],
							1 << step, masks[step]);
		}

		PMOLED_UNROLL(32)
		for (y = 0; y < PMOLED_STRIP; y++)
			dst[y] = block[7 - y % 8] >> y / 8 * 8;
	}
}

PMOLED_STRIP_FN(pmoled_r1_bits)
{
	u32 bits;

	for_each_row(1) {
		bits = pmoled_swap_fields(pmoled_load(src, 0), 1, EACH_BYTE(0x55));
		bits = pmoled_swap_fields(bits, 2, EACH_BYTE(0x33));
		pmoled_store(dst, 0, pmoled_swap_fields(bits, 4, EACH_BYTE(0x0f)));
	}
}

PMOLED_STRIP_FN(pmoled_r4_nibbles)
{
	unsigned int i;

	for_each_row(1) {
		PMOLED_UNROLL(4)
		for (i = 0; i < PMOLED_STRIP / 8; i++)
			pmoled_store(dst, i, pmoled_load(src, i));
	}
}

PMOLED_STRIP_FN(pmoled_r4_reversed)
{
	unsigned int i;

	for_each_row(1) {
		PMOLED_UNROLL(4)
		for (i = 0; i < PMOLED_STRIP / 8; i++)
			pmoled_store(dst, i, pmoled_swap_fields(swahb32(pmoled_load(src, i)), 4,
								EACH_BYTE(0x0f)));
	}
}

PMOLED_STRIP_FN(pmoled_rgb565_color)
{
	unsigned int i;

	for_each_row(1) {
		PMOLED_UNROLL(16)
		for (i = 0; i < PMOLED_STRIP / 2; i++)
			pmoled_store(dst, i, swahb32(pmoled_load(src, i)));
	}
}

#define PACK(from_luma, format, short_cut) \
	{ [PMOLED_FORMAT_R8] = from_luma, [PMOLED_FORMAT_##format] = short_cut }

const struct pmoled_strips pmoled_word_strips = {
	PMOLED_COMMON_STRIPS,
	.pack = {
		[PMOLED_PACK_PAGES] = PACK(pmoled_pack_pages, R1, pmoled_r1_pages),
		[PMOLED_PACK_BITS] = PACK(pmoled_pack_bits, R1, pmoled_r1_bits),
		[PMOLED_PACK_NIBBLES] = PACK(pmoled_pack_nibbles, R4, pmoled_r4_nibbles),
		[PMOLED_PACK_REVERSED] = PACK(pmoled_pack_reversed, R4, pmoled_r4_reversed),
		[PMOLED_PACK_DOUBLED] = PACK(pmoled_pack_doubled, R4, pmoled_r4_luma),
	},
};
