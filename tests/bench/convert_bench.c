// SPDX-License-Identifier: GPL-2.0-only
/*
 * Instructions to convert one whole frame, for each layout and each kind of source.
 * Under "-icount shift=0" the clock advances by 1 ns for each. It may do so in steps
 * of a microsecond, so several frames are timed together.
 */

#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/random.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "convert_bench.h"
#include "pixels/pixels.h"

/* The least of several runs is one that no interrupt fell into. */
#define RUNS	6
#define FRAMES	4

static const struct glass {
	const char *name;
	const struct pmoled_layout *layout;
	unsigned int width, height;
} glasses[] = {
	{ "SSD1306", &pmoled_mono_pages, 128, 64 },
	{ "SH1107", &pmoled_mono_rows, 128, 128 },
	{ "SSD1322", &pmoled_gray_fours, 256, 64 },
	{ "doubled", &pmoled_gray_doubled, 128, 64 },
	{ "SSD1363", &pmoled_gray_fours_reversed, 256, 128 },
	{ "SSD1351", &pmoled_rgb565, 128, 128 },
};

/* A format of 0 is the chip's own depth. */
static const struct kind {
	u32 format;
	bool dither, transpose;
} kinds[] = {
	{ DRM_FORMAT_XRGB8888 }, { DRM_FORMAT_RGB565 }, { DRM_FORMAT_R8 }, { 0 },
	{ DRM_FORMAT_XRGB8888, .dither = true }, { DRM_FORMAT_XRGB8888, .transpose = true },
	{ 0, .transpose = true },
};

static u64 pmoled_bench(u8 *memory, const struct glass *glass, const struct kind *kind, bool simd)
{
	const struct pmoled_layout *layout = glass->layout;
	const struct pmoled_image dst = {
		memory + SZ_128K, 256, glass->width, glass->height, layout, kind->transpose,
		.tone = { 128, kind->dither }, .scratch = memory + SZ_128K + SZ_64K,
	};
	unsigned int width = kind->transpose ? glass->height : glass->width, run, i;
	const struct pmoled_source src = {
		memory, 4 * width, kind->format ?: layout->formats[layout->format_count - 1],
	};
	const struct drm_rect all = DRM_RECT_INIT(0, 0, width,
						  glass->width * glass->height / width);
	u64 start, least = U64_MAX;

	for (run = 0; run < RUNS; run++) {
		start = ktime_get_ns();
		for (i = 0; i < FRAMES; i++)
			pmoled_convert(&dst, &src, &all, simd);
		least = min(least, ktime_get_ns() - start);
	}

	return div_u64(least, FRAMES);
}

static void bench_glass(u8 *memory, const struct glass *glass, bool simd)
{
	unsigned int i, len = 0;
	char counts[100];

	for (i = 0; i < ARRAY_SIZE(kinds); i++)
		len += scnprintf(counts + len, sizeof(counts) - len, " %llu",
				 pmoled_bench(memory, glass, &kinds[i], simd));
	pr_info("convert %s %s %u%s\n", simd ? "neon" : "words", glass->name,
		glass->width * glass->height, counts);
}

static int __init convert_bench_init(void)
{
	u8 *memory = kvmalloc(SZ_256K, GFP_KERNEL);
	unsigned int i;

	if (!memory)
		return -ENOMEM;
	get_random_bytes(memory, SZ_128K);

	for (i = 0; i < ARRAY_SIZE(glasses); i++)
		bench_glass(memory, &glasses[i], IS_ENABLED(CONFIG_KERNEL_MODE_NEON));

#ifdef WITH_SSD130X
	for (i = 0; i < 2; i++) {
		u64 least = U64_MAX;
		unsigned int run;

		for (run = 0; run < RUNS; run++)
			least = min(least, ssd130x_bench(memory, i ? 256 : 128, i));
		pr_info("convert ssd130x %s %llu\n", i ? "SSD1322" : "SSD1306", least);
	}
#endif

	kvfree(memory);

	return 0;
}
module_init(convert_bench_init);

MODULE_DESCRIPTION("Instruction counts for pixel conversion");
MODULE_LICENSE("GPL");
