// SPDX-License-Identifier: GPL-2.0-only
/*
 * All versions so far: damage from write() on /dev/fbN
 *
 * For a write within one row, the kernel takes the end modulo the line length,
 * so one that ends with its row damages nothing. Recent stable kernels also drop
 * whatever lies beyond the first screen. Report the rows of each write again.
 */

#include <linux/fb.h>

#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>

#include "compat/drm.h"

#ifdef CONFIG_DRM_FBDEV_EMULATION

struct pmoled_fb_ops {
	struct fb_ops ops;
	const struct fb_ops *kernel;
};

/* No call for this is exported by every kernel. */
static void pmoled_fbdev_damage(struct fb_info *info, unsigned long start, unsigned long end)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *clip = &helper->damage_clip;
	u32 y1 = start / info->fix.line_length;
	u32 y2 = min_t(u32, DIV_ROUND_UP(end, info->fix.line_length), helper->fb->height);
	unsigned long flags;

	if (y1 >= y2)
		return;

	spin_lock_irqsave(&helper->damage_lock, flags);
	clip->x1 = 0;
	clip->x2 = helper->fb->width;
	clip->y1 = min_t(u32, clip->y1, y1);
	clip->y2 = max_t(u32, clip->y2, y2);
	spin_unlock_irqrestore(&helper->damage_lock, flags);

	schedule_work(&helper->damage_work);
}

static ssize_t pmoled_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
				  loff_t *pos)
{
	const struct pmoled_fb_ops *ops = container_of(info->fbops, struct pmoled_fb_ops, ops);
	unsigned long start = *pos, end;
	ssize_t ret = ops->kernel->fb_write(info, buf, count, pos);

	if (ret <= 0)
		return ret;

	/* Where the kernel is right, a second report could only cost a second commit. */
	end = start + ret;
	if ((ret <= info->fix.line_length && !(end % info->fix.line_length)) ||
	    end > info->var.yres * info->fix.line_length)
		pmoled_fbdev_damage(info, start, end);

	return ret;
}

/**
 * pmoled_compat_fbdev_init - have every write to /dev/fbN report its damage
 * @drm: a device whose fbdev has just been set up, if it has one
 */
void pmoled_compat_fbdev_init(struct drm_device *drm)
{
	struct fb_info *info = drm->fb_helper ? pmoled_compat_fb_info(drm->fb_helper) : NULL;
	struct pmoled_fb_ops *ops;

	if (!info || !info->fbops)
		return;

	/* fbdev keeps the DRM device, and an open file this module. */
	ops = drmm_kzalloc(drm, sizeof(*ops), GFP_KERNEL);
	if (!ops) {
		dev_warn(drm->dev, "out of memory: short writes to fb%d may not show\n",
			 info->node);
		return;
	}

	ops->kernel = info->fbops;
	ops->ops = *info->fbops;
	ops->ops.fb_write = pmoled_fbdev_write;
	/* The device is open to clients already, so they must see all of the table or none. */
	smp_store_release(&info->fbops, &ops->ops);

	pmoled_fbdev_damage(info, 0, info->fix.smem_len);
}

#endif
