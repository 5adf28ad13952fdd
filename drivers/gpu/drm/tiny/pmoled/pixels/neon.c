// SPDX-License-Identifier: GPL-2.0-only
/*
 * The routines of a conversion, with NEON
 *
 * This file is compiled with the vector unit enabled, so nothing in it may run
 * outside a kernel-mode NEON section. It keeps to what 32-bit ARM has too.
 */

#include "pixels/strips.h"

/* The compiler's <stdint.h> and the kernel disagree on these types, which we do not use here. */
#ifdef CONFIG_ARM64
#define int64_t pmoled_compiler_int64_t
#define uint64_t pmoled_compiler_uint64_t
#include <asm/neon-intrinsics.h>
#undef int64_t
#undef uint64_t
#else
#define intptr_t pmoled_compiler_intptr_t
#include <arm_neon.h>
#undef intptr_t

static __always_inline uint8x16_t vpaddq_u8(uint8x16_t a, uint8x16_t b)
{
	return vcombine_u8(vpadd_u8(vget_low_u8(a), vget_high_u8(a)),
			   vpadd_u8(vget_low_u8(b), vget_high_u8(b)));
}

#define vmull_high_u8(a, b)		vmull_u8(vget_high_u8(a), vget_high_u8(b))
#define vmlal_high_u8(sum, a, b)	vmlal_u8(sum, vget_high_u8(a), vget_high_u8(b))
#endif

/* A row of a strip is two vectors. */
#define for_each_half(half)	PMOLED_UNROLL(2) for (half = 0; half < 2; half++)

static __always_inline uint8x16_t pmoled_high_bytes(uint16x8_t low, uint16x8_t high)
{
	return vuzpq_u8(vreinterpretq_u8_u16(low), vreinterpretq_u8_u16(high)).val[1];
}

static __always_inline uint8x16_t pmoled_twice(const u8 *eight)
{
	return vreinterpretq_u8_u64(vld1q_dup_u64((const void *)eight));
}

/*
 * Reading
 */

static __always_inline uint8x16_t pmoled_weigh(uint8x16_t r, uint8x16_t g, uint8x16_t b)
{
	const uint8x16_t wr = vdupq_n_u8(PMOLED_LUMA_R);
	const uint8x16_t wg = vdupq_n_u8(PMOLED_LUMA_G);
	const uint8x16_t wb = vdupq_n_u8(PMOLED_LUMA_B);
	uint16x8_t low, high;

	low = vmull_u8(vget_low_u8(b), vget_low_u8(wb));
	low = vmlal_u8(low, vget_low_u8(g), vget_low_u8(wg));
	low = vmlal_u8(low, vget_low_u8(r), vget_low_u8(wr));
	high = vmull_high_u8(b, wb);
	high = vmlal_high_u8(high, g, wg);
	high = vmlal_high_u8(high, r, wr);

	return pmoled_high_bytes(low, high);
}

/* Half of a row's luma. With a constant @format, only its own case is left. */
static __always_inline uint8x16_t pmoled_read(const u8 *row, unsigned int half,
					      enum pmoled_format format)
{
	uint8x16x4_t xrgb;
	uint8x16x2_t bytes;
	uint8x16_t g, b;

	switch (format) {
	case PMOLED_FORMAT_XRGB8888:
		xrgb = vld4q_u8(row + 64 * half);
		return pmoled_weigh(xrgb.val[2], xrgb.val[1], xrgb.val[0]);
	case PMOLED_FORMAT_RGB565:
		bytes = vld2q_u8(row + 32 * half);
		g = vsriq_n_u8(vshlq_n_u8(bytes.val[1], 5), bytes.val[0], 3);
		b = vshlq_n_u8(bytes.val[0], 3);
		return pmoled_weigh(vsriq_n_u8(bytes.val[1], bytes.val[1], 5), vsriq_n_u8(g, g, 6),
				    vsriq_n_u8(b, b, 5));
	case PMOLED_FORMAT_R4:
		b = vld1q_u8(row);
		return vzipq_u8(vsriq_n_u8(b, b, 4), vsliq_n_u8(b, b, 4)).val[half];
	case PMOLED_FORMAT_R1:
		/* Each of the four bytes, eight times */
		b = vreinterpretq_u8_u32(vld1q_dup_u32((const void *)row));
		b = vzipq_u8(b, b).val[0];
		b = vzipq_u8(b, b).val[0];
		b = vzipq_u8(b, b).val[half];
		return vtstq_u8(b, vreinterpretq_u8_u64(vdupq_n_u64(0x0102040810204080ULL)));
	default:
		return vld1q_u8(row + 16 * half);
	}
}

static __always_inline void pmoled_write(u8 *row, uint8x16_t left, uint8x16_t right)
{
	vst1q_u8(row, left);
	vst1q_u8(row + 16, right);
}

#define READER(name, format)						\
PMOLED_STRIP_FN(name)							\
{									\
	for_each_row(1)							\
		pmoled_write(dst, pmoled_read(src, 0, PMOLED_FORMAT_##format),	\
			     pmoled_read(src, 1, PMOLED_FORMAT_##format));	\
}

READER(pmoled_xrgb_luma, XRGB8888)
READER(pmoled_rgb565_luma, RGB565)
READER(pmoled_r4_luma, R4)
READER(pmoled_r1_luma, R1)

/*
 * Quantising
 */

/* The row's pattern plus one, which turns a division by 255 into a multiplication by 257 */
#define row_bias()	vaddl_u8(vld1_u8(row_pattern()), vdup_n_u8(1))

static __always_inline uint8x16_t pmoled_dither(uint8x16_t values, u8 top, uint16x8_t bias)
{
	const uint8x16_t factor = vdupq_n_u8(top);
	uint16x8_t low = vmlal_u8(bias, vget_low_u8(values), vget_low_u8(factor));
	uint16x8_t high = vmlal_high_u8(bias, values, factor);

	return pmoled_high_bytes(vsraq_n_u16(low, low, 8), vsraq_n_u16(high, high, 8));
}

PMOLED_STRIP_FN(pmoled_gray_dither)
{
	uint16x8_t bias;

	for_each_row(1) {
		bias = row_bias();
		pmoled_write(dst, vshlq_n_u8(pmoled_dither(vld1q_u8(src), 15, bias), 4),
			     vshlq_n_u8(pmoled_dither(vld1q_u8(src + 16), 15, bias), 4));
	}
}

static __always_inline void pmoled_color(u8 *dst, const u8 *src, bool gray, bool dither,
					 uint16x8_t bias)
{
	uint8x16_t r, g, b;
	uint8x16x2_t out;
	uint8x16x4_t xrgb;
	unsigned int half;

	for_each_half(half) {
		if (gray) {
			r = vld1q_u8(src + 16 * half);
			g = r;
			b = r;
		} else {
			xrgb = vld4q_u8(src + 64 * half);
			r = xrgb.val[2];
			g = xrgb.val[1];
			b = xrgb.val[0];
		}

		if (dither) {
			g = pmoled_dither(g, 63, bias);
			out.val[0] = vsliq_n_u8(vshrq_n_u8(g, 3), pmoled_dither(r, 31, bias), 3);
			out.val[1] = vsliq_n_u8(pmoled_dither(b, 31, bias), g, 5);
		} else {
			out.val[0] = vsriq_n_u8(r, g, 5);
			out.val[1] = vsriq_n_u8(vshlq_n_u8(g, 3), b, 3);
		}
		vst2q_u8(dst + 32 * half, out);
	}
}

#define COLOR(name, gray, dither)					\
PMOLED_STRIP_FN(name)							\
{									\
	for_each_row(1)							\
		pmoled_color(dst, src, gray, dither, row_bias());	\
}

COLOR(pmoled_xrgb_color, false, false)
COLOR(pmoled_xrgb_color_dithered, false, true)
COLOR(pmoled_r8_color, true, false)
COLOR(pmoled_r8_color_dithered, true, true)

PMOLED_STRIP_FN(pmoled_rgb565_color)
{
	unsigned int half;

	for_each_row(1)
		for_each_half(half)
			pmoled_write(dst + 32 * half, vrev16q_u8(vld1q_u8(src + 32 * half)),
				     vrev16q_u8(vld1q_u8(src + 32 * half + 16)));
}

/*
 * Turning. @size is the bytes of a pixel.
 */

static __always_inline void pmoled_mirror(u8 *dst, const u8 *src, unsigned int size)
{
	unsigned int i;
	uint8x16_t v;

	PMOLED_UNROLL(4)
	for (i = 0; i < 2 * size; i++) {
		v = vld1q_u8(src + 16 * (2 * size - 1 - i));
		v = size == 1 ? vrev64q_u8(v) :
				vreinterpretq_u8_u16(vrev64q_u16(vreinterpretq_u16_u8(v)));
		vst1q_u8(dst + 16 * i, vextq_u8(v, v, 8));
	}
}

PMOLED_STRIP_FN(pmoled_mirror_bytes)
{
	for_each_row(1)
		pmoled_mirror(dst, src, 1);
}

PMOLED_STRIP_FN(pmoled_mirror_lanes)
{
	for_each_row(1)
		pmoled_mirror(dst, src, 2);
}

static __always_inline uint8x16_t pmoled_zip(uint8x16_t a, uint8x16_t b, unsigned int size,
					     unsigned int half)
{
	if (size == 1)
		return vzipq_u8(a, b).val[half];

	return vreinterpretq_u8_u16(vzipq_u16(vreinterpretq_u16_u8(a),
					      vreinterpretq_u16_u8(b)).val[half]);
}

/*
 * Three perfect shuffles transpose eight rows of 16 bytes. Each vector then holds one
 * column of two-byte pixels, or two columns of bytes.
 */
static __always_inline void pmoled_turn(u8 *dst, long dst_pitch, const u8 *src, long pitch,
					unsigned int rows, unsigned int size)
{
	unsigned int x, i, round;
	uint8x16_t v[2][8];
	u8 *out;

	for (; rows; rows -= 8, dst += 8 * size, src += 8 * pitch) {
		for (x = 0, out = dst; x < PMOLED_STRIP * size; x += 16) {
			PMOLED_UNROLL(8)
			for (i = 0; i < 8; i++)
				v[0][i] = vld1q_u8(src + (long)i * pitch + x);

			PMOLED_UNROLL(3)
			for (round = 0; round < 3; round++) {
				PMOLED_UNROLL(8)
				for (i = 0; i < 8; i++)
					v[~round & 1][i] = pmoled_zip(v[round & 1][i / 2],
								      v[round & 1][i / 2 + 4], size,
								      i % 2);
			}

			PMOLED_UNROLL(8)
			for (i = 0; i < 8; i++, out += (3 - size) * dst_pitch) {
				if (size == 1) {
					vst1_u8(out, vget_low_u8(v[1][i]));
					vst1_u8(out + dst_pitch, vget_high_u8(v[1][i]));
				} else {
					vst1q_u8(out, v[1][i]);
				}
			}
		}
	}
}

PMOLED_STRIP_FN(pmoled_turn_bytes)
{
	pmoled_turn(dst, dst_pitch, src, pitch, rows, 1);
}

PMOLED_STRIP_FN(pmoled_turn_lanes)
{
	pmoled_turn(dst, dst_pitch, src, pitch, rows, 2);
}

/*
 * Packing. Each of these takes eight rows.
 */

static __always_inline void pmoled_pages(u8 *dst, long dst_pitch, const u8 *src, long pitch,
					 const uint8x16_t *limits, enum pmoled_format format)
{
	uint8x16_t page[2], lit;
	unsigned int half;
	int y;

	PMOLED_UNROLL(8)
	for (y = 0; y < 8; y++, src += pitch) {
		for_each_half(half) {
			lit = vcgtq_u8(pmoled_read(src, half, format), limits[y]);
			page[half] = y ? vsriq_n_u8(lit, page[half], 1) : lit;
		}
	}

	pmoled_write(dst, page[0], page[1]);
}

/* Each pixel becomes the weight of its bit, and neighbours are added until eight are. */
static __always_inline void pmoled_bits(u8 *dst, long dst_pitch, const u8 *src, long pitch,
					const uint8x16_t *limits, enum pmoled_format format)
{
	const uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201ULL));
	uint8x16_t lit[2], rows[4];
	unsigned int half;
	uint32x4_t words;
	int y;

	PMOLED_UNROLL(8)
	for (y = 0; y < 8; y++, src += pitch) {
		for_each_half(half)
			lit[half] = vandq_u8(vcgtq_u8(pmoled_read(src, half, format), limits[y]),
					     weights);
		rows[y % 4] = vpaddq_u8(lit[0], lit[1]);
		if (y % 4 < 3)
			continue;

		words = vreinterpretq_u32_u8(vpaddq_u8(vpaddq_u8(rows[0], rows[1]),
						       vpaddq_u8(rows[2], rows[3])));
		vst1q_lane_u32((void *)dst, words, 0);
		dst += dst_pitch;
		vst1q_lane_u32((void *)dst, words, 1);
		dst += dst_pitch;
		vst1q_lane_u32((void *)dst, words, 2);
		dst += dst_pitch;
		vst1q_lane_u32((void *)dst, words, 3);
		dst += dst_pitch;
	}
}

static __always_inline void pmoled_grays(u8 *dst, long dst_pitch, const u8 *src, long pitch,
					 enum pmoled_packing packing, enum pmoled_format format)
{
	uint8x16_t left, right;
	uint8x16x2_t split;
	int y;

	PMOLED_UNROLL(8)
	for (y = 0; y < 8; y++, src += pitch, dst += dst_pitch) {
		left = pmoled_read(src, 0, format);
		right = pmoled_read(src, 1, format);
		split = vuzpq_u8(left, right);

		if (packing == PMOLED_PACK_NIBBLES)
			vst1q_u8(dst, vsriq_n_u8(split.val[0], split.val[1], 4));
		else if (packing == PMOLED_PACK_REVERSED)
			vst1q_u8(dst, vrev16q_u8(vsriq_n_u8(split.val[1], split.val[0], 4)));
		else
			pmoled_write(dst, vsriq_n_u8(left, left, 4), vsriq_n_u8(right, right, 4));
	}
}

static __always_inline void pmoled_pack(u8 *dst, long dst_pitch, const u8 *src, long pitch,
					unsigned int rows, const u8 *pattern,
					enum pmoled_packing packing, enum pmoled_format format)
{
	long step = packing == PMOLED_PACK_PAGES ? dst_pitch : 8 * dst_pitch;
	uint8x16_t limits[8];
	int y;

	PMOLED_UNROLL(8)
	for (y = 0; y < 8; y++)
		limits[y] = pmoled_twice(pattern + 8 * y);

	for (; rows; rows -= 8, dst += step, src += 8 * pitch) {
		if (packing == PMOLED_PACK_PAGES)
			pmoled_pages(dst, dst_pitch, src, pitch, limits, format);
		else if (packing == PMOLED_PACK_BITS)
			pmoled_bits(dst, dst_pitch, src, pitch, limits, format);
		else
			pmoled_grays(dst, dst_pitch, src, pitch, packing, format);
	}
}

/* XRGB8888 is so common that each packer also comes with that reader built in. */
#define PACKER(name, packing)								\
PMOLED_STRIP_FN(pmoled_pack_##name)							\
{											\
	pmoled_pack(dst, dst_pitch, src, pitch, rows, pattern, packing, PMOLED_FORMAT_R8); \
}											\
PMOLED_STRIP_FN(pmoled_xrgb_##name)							\
{											\
	pmoled_pack(dst, dst_pitch, src, pitch, rows, pattern, packing,			\
		    PMOLED_FORMAT_XRGB8888);						\
}

PACKER(pages, PMOLED_PACK_PAGES)
PACKER(bits, PMOLED_PACK_BITS)
PACKER(nibbles, PMOLED_PACK_NIBBLES)
PACKER(reversed, PMOLED_PACK_REVERSED)
PACKER(doubled, PMOLED_PACK_DOUBLED)

#define PACK(name) \
	{ [PMOLED_FORMAT_R8] = pmoled_pack_##name, [PMOLED_FORMAT_XRGB8888] = pmoled_xrgb_##name }

const struct pmoled_strips pmoled_neon_strips = {
	PMOLED_COMMON_STRIPS,
	.pack = {
		[PMOLED_PACK_PAGES] = PACK(pages),
		[PMOLED_PACK_BITS] = PACK(bits),
		[PMOLED_PACK_NIBBLES] = PACK(nibbles),
		[PMOLED_PACK_REVERSED] = PACK(reversed),
		[PMOLED_PACK_DOUBLED] = PACK(doubled),
	},
};
