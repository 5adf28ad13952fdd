// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ways in which chips keep pixels
 */

#include <linux/kernel.h>

#include <drm/drm_fourcc.h>

#include "pixels/pixels.h"

static const u32 pmoled_mono_formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
};

static const u32 pmoled_gray_formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R4,
};

static const u32 pmoled_color_formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_R8, DRM_FORMAT_RGB565,
};

#define FORMATS(list)	.formats = list, .format_count = ARRAY_SIZE(list)
#define MONO		.depth = 1, .has_threshold = true, FORMATS(pmoled_mono_formats)
#define GRAY		.depth = 4, .cell_height = 1, FORMATS(pmoled_gray_formats)

const struct pmoled_layout pmoled_mono_pages = {
	MONO, .cell_size = 1, .cell_width = 1, .cell_height = 8, .packing = PMOLED_PACK_PAGES,
};

const struct pmoled_layout pmoled_mono_rows = {
	MONO, .cell_size = 1, .cell_width = 8, .cell_height = 1, .packing = PMOLED_PACK_BITS,
};

const struct pmoled_layout pmoled_gray_pairs = {
	GRAY, .cell_size = 1, .cell_width = 2, .packing = PMOLED_PACK_NIBBLES,
};

const struct pmoled_layout pmoled_gray_fours = {
	GRAY, .cell_size = 2, .cell_width = 4, .packing = PMOLED_PACK_NIBBLES,
};

const struct pmoled_layout pmoled_gray_fours_reversed = {
	GRAY, .cell_size = 2, .cell_width = 4, .packing = PMOLED_PACK_REVERSED,
};

const struct pmoled_layout pmoled_gray_doubled = {
	GRAY, .cell_size = 2, .cell_width = 2, .packing = PMOLED_PACK_DOUBLED,
};

const struct pmoled_layout pmoled_rgb565 = {
	.depth = 16, .cell_size = 2, .cell_width = 1, .cell_height = 1,
	FORMATS(pmoled_color_formats),
};
