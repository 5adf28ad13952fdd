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
};

static const struct convert_case convert_cases[] = {
	{ "xrgb8888", DRM_FORMAT_XRGB8888, 32 },
	{ "rgb565", DRM_FORMAT_RGB565, 16 },
	{ "r8", DRM_FORMAT_R8, 8 },
	{ "r4", DRM_FORMAT_R4, 4 },
	{ "r1", DRM_FORMAT_R1, 1 },
};

KUNIT_ARRAY_PARAM_DESC(convert, convert_cases, name);

static u32 naive_rgb(const struct pmoled_source *src, unsigned int bits, unsigned int x,
		     unsigned int y)
{
	unsigned int at = (src->x + x) * bits, r, g, b;
	const u8 *p = src->pixels + (src->y + y) * src->pitch + at / 8;

	if (bits <= 8)
		return (*p >> (8 - bits - at % 8) & GENMASK(bits - 1, 0)) * 255 /
		       GENMASK(bits - 1, 0) * 0x010101;

	r = bits == 32 ? p[2] : (p[1] & 0xf8) + p[1] / 32;
	g = bits == 32 ? p[1] : (p[1] % 8 * 8 + p[0] / 32) * 4 + p[1] % 8 / 2;
	b = bits == 32 ? p[0] : p[0] % 32 * 8 + p[0] % 32 / 4;

	return r << 16 | g << 8 | b;
}

/* A Bayer matrix interleaves the bits of x ^ y and y, in reverse. */
static unsigned int naive_bias(unsigned int x, unsigned int y)
{
	unsigned int i, rank = 0;

	for (i = 0; i < 3; i++)
		rank = rank * 4 + ((x ^ y) >> i & 1) * 2 + (y >> i & 1);

	return 4 * rank + 2;
}

/* @value, of 255, as one of @levels */
static unsigned int naive_level(const struct pmoled_image *dst, unsigned int value,
				unsigned int levels, unsigned int bias)
{
	return dst->tone.dither ? ((levels - 1) * value + bias) / 255 : value * levels / 256;
}

static void naive_put(const struct pmoled_image *dst, u8 *bytes, unsigned int x, unsigned int y,
		      u32 rgb)
{
	unsigned int r = rgb >> 16, g = rgb >> 8 & 255, b = rgb & 255, bias = naive_bias(x, y);
	unsigned int luma = (77 * r + 150 * g + 29 * b) / 256;
	unsigned int gray = naive_level(dst, luma, 16, bias), word;
	bool lit = dst->tone.dither ? luma > bias : luma >= dst->tone.threshold;
	u8 *row = bytes + y * dst->pitch;

	if (dst->layout == &pmoled_mono_pages) {
		bytes[y / 8 * dst->pitch + x] |= lit << y % 8;
	} else if (dst->layout == &pmoled_mono_rows) {
		row[x / 8] |= lit << x % 8;
	} else if (dst->layout == &pmoled_gray_doubled) {
		row[x] = gray * 17;
	} else if (dst->layout == &pmoled_rgb565) {
		word = naive_level(dst, r, 32, bias) * 2048 + naive_level(dst, g, 64, bias) * 32 +
		       naive_level(dst, b, 32, bias);
		row[2 * x] = word / 256;
		row[2 * x + 1] = word % 256;
	} else {
		if (dst->layout == &pmoled_gray_fours_reversed)
			x = x / 4 * 4 + 3 - x % 4;
		row[x / 2] |= x % 2 ? gray : gray * 16;
	}
}

static void naive_convert(struct pmoled_image dst, u8 *bytes, size_t size,
			  const struct pmoled_source *src, unsigned int bits)
{
	unsigned int x, y;

	/* Colour at its own depth is left alone. For greys, dithering comes to the same. */
	if (dst.layout == &pmoled_rgb565 && bits == 16)
		dst.tone.dither = false;

	memset(bytes, 0, size);
	for (y = 0; y < dst.height; y++) {
		for (x = 0; x < dst.width; x++) {
			unsigned int u = (dst.transpose ? y : x) - dst.shift_x;
			unsigned int v = (dst.transpose ? x : y) - dst.shift_y;

			if (u >= (dst.transpose ? dst.height : dst.width) ||
			    v >= (dst.transpose ? dst.width : dst.height))
				continue;

			naive_put(&dst, bytes, dst.mirror_x ? dst.width - 1 - x : x,
				  dst.mirror_y ? dst.height - 1 - y : y,
				  naive_rgb(src, bits, u, v));
		}
	}
}

static const struct pmoled_layout *const layouts[] = {
	&pmoled_mono_pages, &pmoled_mono_rows, &pmoled_gray_pairs, &pmoled_gray_fours,
	&pmoled_gray_fours_reversed, &pmoled_rgb565, &pmoled_gray_doubled,
};

static const struct pmoled_layout *layout_for(u32 format, struct rnd_state *rnd)
{
	const struct pmoled_layout *layout;
	unsigned int i;

	for (;;) {
		layout = layouts[below(rnd, ARRAY_SIZE(layouts))];
		for (i = 0; i < layout->format_count; i++)
			if (layout->formats[i] == format)
				return layout;
	}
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
	const struct pmoled_layout *layout = layout_for(c->format, rnd);
	bool plain = below(rnd, 2);
	struct pmoled_image dst = {
		.width = roundup(1 + below(rnd, 100), layout->cell_width),
		.height = 1 + below(rnd, 70),
		.layout = layout,
		.shift_x = below(rnd, 3) ? 0 : (int)below(rnd, 17) - 8,
		.shift_y = below(rnd, 3) ? 0 : (int)below(rnd, 17) - 8,
		.mirror_x = !plain && below(rnd, 2),
		.mirror_y = !plain && below(rnd, 2),
		.transpose = !plain && below(rnd, 2),
		.tone = { 1 + below(rnd, 255), !below(rnd, 3) },
	};
	unsigned int width = dst.transpose ? dst.height : dst.width;
	unsigned int height = dst.transpose ? dst.width : dst.height;
	struct pmoled_source src = { .format = c->format, .x = below(rnd, 2) * below(rnd, 9),
				     .y = below(rnd, 3) };
	unsigned int skew = below(rnd, 2) * below(rnd, 16),
		row = DIV_ROUND_UP((src.x + width) * c->bits, 8), simd;
	struct drm_rect rect = DRM_RECT_INIT(0, 0, width, height);
	u8 *memory, *expected, *results[2];
	size_t size, src_size;
	int pass;

	src.pitch = round_up(row + below(rnd, 20), skew ? 1 : 4);
	src_size = skew + (src.y + height - 1) * src.pitch + row;
	dst.pitch = dst.width / layout->cell_width * layout->cell_size + below(rnd, 3);
	dst.pitch = round_up(dst.pitch, layout->cell_height > 1 ? 1 : 4);
	size = dst.pitch * DIV_ROUND_UP(dst.height, layout->cell_height);

	memory = kunit_kzalloc(test, src_size, GFP_KERNEL);
	expected = kunit_kzalloc(test, size, GFP_KERNEL);
	results[0] = kunit_kzalloc(test, size, GFP_KERNEL);
	results[1] = kunit_kzalloc(test, size, GFP_KERNEL);
	dst.scratch = kunit_kmalloc(test, pmoled_scratch_size(layout), GFP_KERNEL);
	KUNIT_ASSERT_TRUE(test, dst.scratch && memory && expected && results[0] && results[1]);
	src.pixels = memory + skew;

	/* All of it, and then two random rectangles */
	for (pass = 0; pass < 3; pass++) {
		scramble(rnd, &src, c->bits, &rect);
		naive_convert(dst, expected, size, &src, c->bits);
		for (simd = 0; simd < 2; simd++) {
			dst.bytes = results[simd];
			pmoled_convert(&dst, &src, &rect, simd);
			KUNIT_ASSERT_EQ_MSG(test, memcmp(dst.bytes, expected, size), 0,
					    "%ux%u at %u bpp, simd %u, " DRM_RECT_FMT, dst.width,
					    dst.height, layout->depth, simd, DRM_RECT_ARG(&rect));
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

	prandom_seed_state(&rnd, c->bits);
	for (i = 0; i < 150; i++)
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
	u8 bytes[32] __aligned(4) = {}, firsts[8];
	int y;
	struct pmoled_image page = { bytes, 2, 2, 8, &pmoled_mono_pages, .tone.threshold = 128 };
	struct pmoled_image rows = { bytes, 4, 2, 8, &pmoled_gray_pairs };

	page.scratch = kunit_kmalloc(test, pmoled_scratch_size(page.layout), GFP_KERNEL);
	rows.scratch = page.scratch;
	KUNIT_ASSERT_NOT_NULL(test, page.scratch);

	pmoled_convert(&page, &src, &all, true);
	KUNIT_EXPECT_MEMEQ(test, bytes, "\x25\xa4", 2);
	pmoled_convert(&rows, &src, &all, true);
	for (y = 0; y < 8; y++)
		firsts[y] = bytes[4 * y];
	KUNIT_EXPECT_MEMEQ(test, firsts, "\xf0\x47\x98\x11\x11\x89\x74\x0f", 8);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(bytes_as_written_out),
	KUNIT_CASE_PARAM(matches_the_reference, convert_gen_params),
	{ }
};

static struct kunit_suite convert_suite = { .name = "pmoled_convert", .test_cases = cases };
kunit_test_suite(convert_suite);
