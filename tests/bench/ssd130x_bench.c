// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's format helper and ssd130x's repacking, compiled from the kernel's
 * own source with the bus cut off
 */

#include <linux/regmap.h>

/* The real module exports the same names. */
#define ssd130x_variants bench_variants
#define ssd130x_probe bench_probe
#define ssd130x_remove bench_remove
#define ssd130x_shutdown bench_shutdown

static inline int no_write(struct regmap *map, unsigned int reg, unsigned int value)
{
	return 0;
}

static inline int no_bulk_write(struct regmap *map, unsigned int reg, const void *values, size_t n)
{
	barrier_data(values);

	return 0;
}

#define regmap_write no_write
#define regmap_bulk_write no_bulk_write

#include "ssd130x.c"

#include "convert_bench.h"

u64 ssd130x_bench(void *pixels, unsigned int width, bool gray)
{
	static struct drm_format_conv_state state = DRM_FORMAT_CONV_STATE_INIT;
	static u8 converted[256 * 64], packed[8192];
	static struct ssd130x_device device;
	struct drm_framebuffer fb = {
		.dev = &device.drm,
		.format = drm_format_info(DRM_FORMAT_XRGB8888),
		.pitches = { 4 * width },
	};
	struct iosys_map src = IOSYS_MAP_INIT_VADDR(pixels), dst = IOSYS_MAP_INIT_VADDR(converted);
	struct drm_rect all = DRM_RECT_INIT(0, 0, width, 64);
	unsigned int pitch = gray ? width : width / 8;
	u64 start;

	device.width = width;
	device.height = 64;

	start = ktime_get_ns();
	if (gray) {
		drm_fb_xrgb8888_to_gray8(&dst, &pitch, &src, &fb, &all, &state);
		ssd132x_update_rect(&device, &all, converted, packed);
	} else {
		drm_fb_xrgb8888_to_mono(&dst, &pitch, &src, &fb, &all, &state);
		ssd130x_update_rect(&device, &all, converted, packed);
	}

	return ktime_get_ns() - start;
}
