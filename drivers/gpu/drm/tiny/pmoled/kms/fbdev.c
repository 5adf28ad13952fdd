// SPDX-License-Identifier: GPL-2.0-only
/*
 * When what is drawn on /dev/fbN is committed
 *
 * A whole frame goes at once. But fbcon scrolls by redrawing, in many pieces, and some
 * programs write a row at a time. Half of a scroll looks like a new picture and costs as
 * much, where the whole of it costs one line. So pieces are gathered first, before any
 * lock is taken.
 */

#include <linux/delay.h>

#include <drm/drm_damage_helper.h>

#include "kms/kms.h"
#include "compat/fbdev.h"

static const struct pmoled_gather pmoled_console_pieces = { 4000, 30000 };
static const struct pmoled_gather pmoled_write_pieces = { 500, 5000 };

static struct pmoled_fbdev *to_fbdev(const struct fb_info *info)
{
	return container_of((struct fb_ops *)info->fbops, struct pmoled_fbdev, ops);
}

/* The kernel calls this from one work item, and again whenever there is more damage. */
static int pmoled_fbdev_dirty(struct drm_framebuffer *fb, struct drm_file *file, unsigned int flags,
			      unsigned int color, struct drm_clip_rect *clips, unsigned int count)
{
	struct pmoled_fbdev *fbdev = container_of((struct drm_framebuffer_funcs *)fb->funcs,
						  struct pmoled_fbdev, fb_funcs);
	struct drm_rect *held = &fbdev->held;
	const struct pmoled_gather *gather;
	struct drm_clip_rect all;

	/* Any KMS master may name this framebuffer too. */
	if (file || count != 1)
		return drm_atomic_helper_dirtyfb(fb, file, flags, color, clips, count);

	all = *clips;
	if (drm_rect_visible(held)) {
		all = (struct drm_clip_rect){
			min_t(int, all.x1, held->x1), min_t(int, all.y1, held->y1),
			max_t(int, all.x2, held->x2), max_t(int, all.y2, held->y2),
		};
	} else {
		fbdev->held_since = ktime_get();
		fbdev->console = false;
	}

	gather = xchg(&fbdev->gather, NULL);
	fbdev->console |= gather == &pmoled_console_pieces;
	if (gather &&
	    ktime_us_delta(ktime_get(), fbdev->held_since) + gather->pause_us <= gather->most_us) {
		usleep_range(gather->pause_us, gather->pause_us + gather->pause_us / 8);
		if (pmoled_compat_fbdev_has_damage(fbdev->helper)) {
			*held = (struct drm_rect){ all.x1, all.y1, all.x2, all.y2 };
			return 0;
		}
	}

	/* After an error the kernel reports its own clip again, so that must stand for all. */
	*held = (struct drm_rect){};
	*clips = all;

	return drm_atomic_helper_dirtyfb(fb, NULL, flags, color, clips, 1);
}

static ssize_t pmoled_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
				  loff_t *pos)
{
	u64 screen_end = (u64)(info->var.yoffset + info->var.yres) * info->fix.line_length;
	struct pmoled_fbdev *fbdev = to_fbdev(info);
	unsigned long start = *pos;
	ssize_t ret;

	WRITE_ONCE(fbdev->gather, *pos + count < screen_end ? &pmoled_write_pieces : NULL);
	ret = fbdev->kernel->fb_write(info, buf, count, pos);
	if (ret > 0)
		pmoled_compat_fbdev_written(info, start, ret);

	return ret;
}

/* Only the console uses these three. */
static const struct fb_ops *pmoled_fbdev_console_draws(struct fb_info *info)
{
	WRITE_ONCE(to_fbdev(info)->gather, &pmoled_console_pieces);

	return to_fbdev(info)->kernel;
}

static void pmoled_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_fillrect shaded = *rect;

	pmoled_shades_fill(&to_fbdev(info)->shades, &shaded);
	pmoled_fbdev_console_draws(info)->fb_fillrect(info, &shaded);
}

static void pmoled_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	pmoled_fbdev_console_draws(info)->fb_copyarea(info, area);
}

static void pmoled_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image shaded = *image;

	pmoled_shades_blit(&to_fbdev(info)->shades, &shaded);
	pmoled_fbdev_console_draws(info)->fb_imageblit(info, &shaded);
}

/* This only looks. The error has the console draw its cursor as it would without the hook. */
static int pmoled_fbdev_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	const struct fb_image *cell = &cursor->image;
	bool bottom = cell->dy + 2 * cell->height > info->var.yres;

	to_fbdev(info)->cursor = (struct pmoled_cursor){
		.width = cell->width,
		.height = bottom || cell->dy < cell->height ? cell->height : 0,
		.on_top = !bottom,
	};

	return -ENXIO;
}

static int pmoled_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct pmoled_fbdev *fbdev = to_fbdev(info);
	int ret = fbdev->kernel->fb_mmap(info, vma);

	if (!ret)
		pmoled_mmap_hook(&fbdev->mmap, vma);

	return ret;
}

/* Hook into the fbdev that has just been set up, if there is one. It keeps the DRM device. */
void pmoled_fbdev_init(struct pmoled_fbdev *fbdev, struct drm_fb_helper *helper,
		       const struct pmoled_config *cfg)
{
	struct fb_info *info = helper ? pmoled_compat_fb_info(helper) : NULL;

	if (!info || !info->fbops)
		return;

	/* As ssd1307fb. There is no palette. */
	if (info->var.bits_per_pixel == 1)
		info->fix.visual = FB_VISUAL_MONO10;

	pmoled_mmap_init(&fbdev->mmap, info, cfg->fbdev_fps);
	fbdev->helper = helper;
	fbdev->fb_funcs = *helper->fb->funcs;
	fbdev->fb_funcs.dirty = pmoled_fbdev_dirty;
	fbdev->kernel = info->fbops;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_write = pmoled_fbdev_write;
	fbdev->ops.fb_fillrect = pmoled_fbdev_fillrect;
	fbdev->ops.fb_copyarea = pmoled_fbdev_copyarea;
	fbdev->ops.fb_imageblit = pmoled_fbdev_imageblit;
	fbdev->ops.fb_cursor = pmoled_fbdev_cursor;
	fbdev->ops.fb_mmap = pmoled_fbdev_mmap;

	/* The device is open to clients already, so they must see all of the table or none. */
	smp_store_release(&info->fbops, &fbdev->ops);
	/* The same goes for the damage worker. */
	smp_store_release(&helper->fb->funcs, &fbdev->fb_funcs);

	pmoled_shades_start(&fbdev->shades, info, cfg->layout->depth);
	pmoled_compat_fbdev_init(helper);
	pmoled_compat_fbdev_damage(info, 0, info->fix.smem_len);
}
