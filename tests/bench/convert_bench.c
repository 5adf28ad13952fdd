// SPDX-License-Identifier: GPL-2.0-only
/*
 * Instructions to convert one whole frame. Under "-icount shift=0" the clock
 * advances by 1 ns for each, in steps of 16.
 */

#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/random.h>
#include <linux/slab.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "convert_bench.h"
#include "pixels/pixels.h"

/* The least of several runs is one that no interrupt fell into. */
#define RUNS	20

static u64 pmoled_bench(const void *pixels, unsigned int width, bool gray, bool simd)
{
	static u8 bytes[8192];
	const struct pmoled_image dst = {
		bytes, 128, width, 64, gray ? &pmoled_gray_fours : &pmoled_mono_pages,
		.tone.threshold = 128,
	};
	const struct pmoled_source src = { pixels, 4 * width, DRM_FORMAT_XRGB8888 };
	const struct drm_rect all = DRM_RECT_INIT(0, 0, width, 64);
	u64 start = ktime_get_ns();

	pmoled_convert(&dst, &src, &all, simd);

	return ktime_get_ns() - start;
}

static int __init convert_bench_init(void)
{
	void *pixels = kmalloc(256 * 64 * 4, GFP_KERNEL);
	unsigned int gray, run;

	if (!pixels)
		return -ENOMEM;
	get_random_bytes(pixels, 256 * 64 * 4);

	for (gray = 0; gray < 2; gray++) {
		u64 theirs = U64_MAX, portable = U64_MAX, neon = U64_MAX;
		unsigned int width = gray ? 256 : 128;

		for (run = 0; run < RUNS; run++) {
			theirs = min(theirs, ssd130x_bench(pixels, width, gray));
			portable = min(portable, pmoled_bench(pixels, width, gray, false));
			neon = min(neon, pmoled_bench(pixels, width, gray, true));
		}
		pr_info("convert %s %llu %llu %llu\n", gray ? "gray" : "mono", theirs, portable,
			neon);
	}

	kfree(pixels);

	return 0;
}
module_init(convert_bench_init);

MODULE_DESCRIPTION("Instruction counts for pixel conversion");
MODULE_LICENSE("GPL");
