/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the driver adds to the kernel's emulation of /dev/fbN
 */

#ifndef PMOLED_FBDEV_H
#define PMOLED_FBDEV_H

#include <linux/fb.h>
#include <linux/hrtimer.h>
#include <linux/mm.h>

#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "kms/shades.h"
#include "pixels/pixels.h"

struct drm_fb_helper;
struct pmoled_config;

/**
 * struct pmoled_mmap - the timing of frames that are drawn through mmap()
 * @ops: the kernel's, with our hooks
 * @kernel: the kernel's own
 * @info: the device
 * @timer: runs from a frame's first store until it is collected
 * @period_ns: least time from one frame to the next, on average
 * @lock: guards @slot, and the setting up of @ops
 * @slot: when the last frame was allowed
 */
struct pmoled_mmap {
	struct vm_operations_struct ops;
	const struct vm_operations_struct *kernel;
	struct fb_info *info;
	struct hrtimer timer;
	u32 period_ns;
	spinlock_t lock; /* see above */
	u64 slot;
};

/**
 * struct pmoled_gather - how to wait for the rest of a picture that comes in pieces
 * @pause_us: a pause this long is its end
 * @most_us: but the pieces are held no longer than this
 */
struct pmoled_gather {
	unsigned int pause_us;
	unsigned int most_us;
};

/**
 * struct pmoled_fbdev - one device's /dev/fbN
 * @ops: the kernel's, with our hooks
 * @kernel: the kernel's own
 * @fb_funcs: those of its DRM framebuffer, with our hook
 * @helper: the kernel's side of it, which outlives every call of a hook
 * @gather: what the last drawing calls for, or NULL if that left a whole picture
 * @cursor: as the console last placed it
 * @console: the console drew the damage that is held or being committed
 * @held: damage that has not been committed, or an empty rectangle
 * @held_since: when the first of it came
 * @mmap: for mappings
 * @shades: for the console's colours
 */
struct pmoled_fbdev {
	struct fb_ops ops;
	const struct fb_ops *kernel;
	struct drm_framebuffer_funcs fb_funcs;
	struct drm_fb_helper *helper;
	const struct pmoled_gather *gather;
	struct pmoled_cursor cursor;
	bool console;
	struct drm_rect held;
	ktime_t held_since;
	struct pmoled_mmap mmap;
	struct pmoled_shades shades;
};

#ifdef CONFIG_DRM_FBDEV_EMULATION
void pmoled_fbdev_init(struct pmoled_fbdev *fbdev, struct drm_fb_helper *helper,
		       const struct pmoled_config *cfg);
#else
static inline void pmoled_fbdev_init(struct pmoled_fbdev *fbdev, struct drm_fb_helper *helper,
				     const struct pmoled_config *cfg)
{
}
#endif

void pmoled_mmap_init(struct pmoled_mmap *map, struct fb_info *info, unsigned int fps);
void pmoled_mmap_hook(struct pmoled_mmap *map, struct vm_area_struct *vma);

#endif
