/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All versions so far: what fbdev emulation gets wrong, or does not export
 */

#ifndef PMOLED_COMPAT_FBDEV_H
#define PMOLED_COMPAT_FBDEV_H

#include <linux/fb.h>
#include <linux/version.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>

/* Before 6.2: the helper's fb_info has another name. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#define pmoled_compat_fb_info(helper) ((helper)->fbdev)
#else
#define pmoled_compat_fb_info(helper) ((helper)->info)
#endif

/* Report the rows that hold bytes @start to @end. */
static inline void pmoled_compat_fbdev_damage(struct fb_info *info, unsigned long start,
					      unsigned long end)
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

/* Whether the damage worker is sure to call the framebuffer's dirty hook again */
static inline bool pmoled_compat_fbdev_has_damage(struct drm_fb_helper *helper)
{
	const struct drm_clip_rect *clip = &helper->damage_clip;
	bool any;

	spin_lock_irq(&helper->damage_lock);
	any = clip->x1 < clip->x2 && clip->y1 < clip->y2;
	spin_unlock_irq(&helper->damage_lock);

	return any && work_pending(&helper->damage_work);
}

/*
 * For a write within one row, the kernel takes the end modulo the line length, so one
 * that ends with its row damages nothing. Recent stable kernels also drop whatever lies
 * beyond the first screen. Elsewhere, a second report could only cost a second commit.
 */
static inline void pmoled_compat_fbdev_written(struct fb_info *info, unsigned long start,
					       size_t count)
{
	unsigned long end = start + count;

	if ((count <= info->fix.line_length && !(end % info->fix.line_length)) ||
	    end > info->var.yres * info->fix.line_length)
		pmoled_compat_fbdev_damage(info, start, end);
}

/*
 * From 6.19: the damage worker first waits for a vblank. Ours are only a timer's, so that
 * just delays the frame, and it warns if the CRTC goes off meanwhile. This one does not wait.
 */
#ifdef HAVE_DRM_VBLANK_HELPER_H
static inline void pmoled_compat_fbdev_work(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);
	struct drm_clip_rect clip = { U16_MAX, U16_MAX, 0, 0 };

	if (helper->info->state != FBINFO_STATE_RUNNING)
		return;

	spin_lock_irq(&helper->damage_lock);
	swap(clip, helper->damage_clip);
	spin_unlock_irq(&helper->damage_lock);

	if (!helper->funcs->fb_dirty(helper, &clip))
		return;

	/* The next damage tries again, with everything. */
	spin_lock_irq(&helper->damage_lock);
	helper->damage_clip = (struct drm_clip_rect){ 0, 0, helper->fb->width, helper->fb->height };
	spin_unlock_irq(&helper->damage_lock);
}

/* This drops any work that is queued, so report damage afterwards. */
static inline void pmoled_compat_fbdev_init(struct drm_fb_helper *helper)
{
	disable_work_sync(&helper->damage_work);
	helper->damage_work.func = pmoled_compat_fbdev_work;
	enable_work(&helper->damage_work);
}
#else
static inline void pmoled_compat_fbdev_init(struct drm_fb_helper *helper)
{
}
#endif

#endif
