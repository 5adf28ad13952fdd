// SPDX-License-Identifier: GPL-2.0-only
/*
 * Conversion, against a naive reference
 */

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "recorder.h"

struct convert_case {
	const char *name;
	u32 format;
	unsigned int bits;
	bool varied;	/* also transposed, dithered and doubled */
	unsigned int rounds;
};

static const struct convert_case convert_cases[] = {
	{ "xrgb8888_tuned", DRM_FORMAT_XRGB8888, 32, false, 400 },
	{ "xrgb8888", DRM_FORMAT_XRGB8888, 32, true, 60 },
	{ "rgb565", DRM_FORMAT_RGB565, 16, true, 60 },
	{ "r8", DRM_FORMAT_R8, 8, true, 60 },
	{ "r4", DRM_FORMAT_R4, 4, true, 60 },
	{ "r1", DRM_FORMAT_R1, 1, true, 60 },
};

KUNIT_ARRAY_PARAM_DESC(convert, convert_cases, name);

static unsigned int naive_luma(const struct pmoled_source *src, unsigned int bits, unsigned int x,
			       unsigned int y)
{
	unsigned int at = (src->x + x) * bits, r, g, b;
	const u8 *p = src->pixels + (src->y + y) * src->pitch + at / 8;

	if (bits <= 8)
		return (*p >> (8 - bits - at % 8) & GENMASK(bits - 1, 0)) * 255 /
		       GENMASK(bits - 1, 0);

	r = bits == 32 ? p[2] : (p[1] & 0xf8) + p[1] / 32;
	g = bits == 32 ? p[1] : (p[1] % 8 * 8 + p[0] / 32) * 4 + p[1] % 8 / 2;
	b = bits == 32 ? p[0] : p[0] % 32 * 8 + p[0] % 32 / 4;

	return (77 * r + 150 * g + 29 * b) / 256;
}

/* A Bayer matrix interleaves the bits of x ^ y and y, in reverse. */
static unsigned int naive_bias(unsigned int x, unsigned int y)
{
	unsigned int i, rank = 0;

	for (i = 0; i < 3; i++)
		rank = rank * 4 + ((x ^ y) >> i & 1) * 2 + (y >> i & 1);

	return 4 * rank + 2;
}

static unsigned int bpp_of(const struct pmoled_image *dst)
{
	return 8 * dst->layout->cell_size / dst->layout->cell_width / dst->layout->cell_height;
}

static void naive_put(const struct pmoled_image *dst, u8 *bytes, unsigned int x, unsigned int y,
		      unsigned int luma)
{
	unsigned int bias = naive_bias(x, y), i, nibble;
	unsigned int level = dst->tone.dither ? (15 * luma + bias) / 255 : luma / 16;

	if (bpp_of(dst) == 1 && (dst->tone.dither ? luma > bias : luma >= dst->tone.threshold))
		bytes[y / 8 * dst->pitch + x] |= 1 << y % 8;

	for (i = 0; i < bpp_of(dst) / 4; i++) {
		nibble = x * bpp_of(dst) / 4 + i;
		bytes[y * dst->pitch + nibble / 2] |= nibble % 2 ? level : level * 16;
	}
}

static void naive_convert(const struct pmoled_image *dst, u8 *bytes, size_t size,
			  const struct pmoled_source *src, unsigned int bits)
{
	unsigned int x, y;

	memset(bytes, 0, size);
	for (y = 0; y < dst->height; y++)
		for (x = 0; x < dst->width; x++)
			naive_put(dst, bytes, x, y, dst->transpose ? naive_luma(src, bits, y, x) :
								     naive_luma(src, bits, x, y));
}

static void scramble(struct rnd_state *rnd, const struct pmoled_source *src, unsigned int bits,
		     const struct drm_rect *rect)
{
	unsigned int y, at;
	u8 *row;

	for (y = rect->y1; y < rect->y2; y++) {
		row = (u8 *)src->pixels + (src->y + y) * src->pitch;
		at = (src->x + rect->x1) * bits;
		if (bits >= 8)
			prandom_bytes_state(rnd, row + at / 8, drm_rect_width(rect) * bits / 8);
		else
			for (; at < (src->x + rect->x2) * bits; at++)
				row[at / 8] ^= below(rnd, 2) << (7 - at % 8);
	}
}

/* The buffers are no larger than they must be, so that KASAN sees any overrun. */
static void one_round(struct kunit *test, const struct convert_case *c, struct rnd_state *rnd)
{
	struct pmoled_image dst = {
		.width = 1 + below(rnd, 140),
		.height = 1 + below(rnd, 30),
		.layout = below(rnd, 2) ? &pmoled_mono_pages :
			  c->varied && below(rnd, 2) ? &pmoled_gray_doubled : &pmoled_gray_fours,
		.transpose = c->varied && below(rnd, 2),
		.tone = { 1 + below(rnd, 255), c->varied && below(rnd, 2) },
	};
	unsigned int width = dst.transpose ? dst.height : dst.width;
	unsigned int height = dst.transpose ? dst.width : dst.height;
	struct pmoled_source src = { .format = c->format, .x = below(rnd, 9), .y = below(rnd, 3) };
	unsigned int skew = below(rnd, 16), row = DIV_ROUND_UP((src.x + width) * c->bits, 8), simd;
	struct drm_rect rect = DRM_RECT_INIT(0, 0, width, height);
	u8 *memory, *expected, *results[2];
	size_t size, src_size;
	int pass;

	src.pitch = row + below(rnd, 20);
	src_size = skew + (src.y + height - 1) * src.pitch + row;
	dst.pitch = (bpp_of(&dst) == 1 ? dst.width : DIV_ROUND_UP(dst.width * bpp_of(&dst), 8)) +
		    below(rnd, 3);
	size = dst.pitch * (bpp_of(&dst) == 1 ? DIV_ROUND_UP(dst.height, 8) : dst.height);

	memory = kunit_kzalloc(test, src_size, GFP_KERNEL);
	expected = kunit_kzalloc(test, size, GFP_KERNEL);
	results[0] = kunit_kzalloc(test, size, GFP_KERNEL);
	results[1] = kunit_kzalloc(test, size, GFP_KERNEL);
	KUNIT_ASSERT_TRUE(test, memory && expected && results[0] && results[1]);
	src.pixels = memory + skew;

	/* All of it, and then two random rectangles */
	for (pass = 0; pass < 3; pass++) {
		scramble(rnd, &src, c->bits, &rect);
		naive_convert(&dst, expected, size, &src, c->bits);
		for (simd = 0; simd < 2; simd++) {
			dst.bytes = results[simd];
			pmoled_convert(&dst, &src, &rect, simd);
			KUNIT_ASSERT_EQ_MSG(test, memcmp(dst.bytes, expected, size), 0,
					    "%ux%u at %u bpp, simd %u, " DRM_RECT_FMT, dst.width,
					    dst.height, bpp_of(&dst), simd, DRM_RECT_ARG(&rect));
		}

		rect.x1 = below(rnd, width);
		rect.y1 = below(rnd, height);
		rect.x2 = rect.x1 + 1 + below(rnd, width - rect.x1);
		rect.y2 = rect.y1 + 1 + below(rnd, height - rect.y1);
	}
}

static void matches_the_reference(struct kunit *test)
{
	const struct convert_case *c = test->param_value;
	struct rnd_state rnd;
	unsigned int i;

	prandom_seed_state(&rnd, c->bits + c->varied);
	for (i = 0; i < c->rounds; i++)
		one_round(test, c, &rnd);
}

static void bytes_as_written_out(struct kunit *test)
{
	/* Two columns: white, red, green, blue and three greys above black, beside their reverse */
	static const u32 pixels[16] = {
		0xffffff, 0, 0xff0000, 0x7f7f7f, 0x00ff00, 0x808080, 0x0000ff, 0x101010,
		0x101010, 0x0000ff, 0x808080, 0x00ff00, 0x7f7f7f, 0xff0000, 0xff000000, 0xffffff,
	};
	const struct pmoled_source src = { (const u8 *)pixels, 8, DRM_FORMAT_XRGB8888 };
	const struct drm_rect all = DRM_RECT_INIT(0, 0, 2, 8);
	u8 bytes[8];
	struct pmoled_image page = { bytes, 2, 2, 8, &pmoled_mono_pages, .tone.threshold = 128 };
	struct pmoled_image rows = { bytes, 1, 2, 8, &pmoled_gray_fours };

	pmoled_convert(&page, &src, &all, true);
	KUNIT_EXPECT_MEMEQ(test, bytes, "\x25\xa4", 2);
	pmoled_convert(&rows, &src, &all, true);
	KUNIT_EXPECT_MEMEQ(test, bytes, "\xf0\x47\x98\x11\x11\x89\x74\x0f", 8);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(bytes_as_written_out),
	KUNIT_CASE_PARAM(matches_the_reference, convert_gen_params),
	{ }
};

static struct kunit_suite convert_suite = { .name = "pmoled_convert", .test_cases = cases };
kunit_test_suite(convert_suite);
