// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's format helper and ssd130x's repacking, compiled from the kernel's
 * own source with the bus cut off
 */

#include <linux/export.h>
#include <linux/regmap.h>

#undef EXPORT_SYMBOL_GPL
#undef EXPORT_SYMBOL_NS_GPL
#define EXPORT_SYMBOL_GPL(...)
#define EXPORT_SYMBOL_NS_GPL(...)

#define regmap_write(map, reg, value) ((value) & 0)
#define regmap_bulk_write(map, reg, values, ...) ({ barrier_data(values); 0; })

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
