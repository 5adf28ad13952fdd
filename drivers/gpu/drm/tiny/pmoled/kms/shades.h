/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The console's colours, on glass that has none
 */

#ifndef PMOLED_SHADES_H
#define PMOLED_SHADES_H

#include <linux/fb.h>
#include <linux/types.h>
#include <linux/workqueue.h>

struct drm_device;

#define PMOLED_CONSOLE_COLORS	16
#define PMOLED_SHADES		16
/* The page's colour is judged by this many rows at most. */
#define PMOLED_SHADES_ROWS	256

/**
 * struct pmoled_shades - how one device draws the console's colours
 * @drm: the device
 * @info: its /dev/fbN, or NULL while colours are drawn as they are
 * @mono: the glass has only black and white
 * @palette: the pixel values of the console's colours, and then those of the shades
 * @colored: a bit for each row of pixels whose background, in the middle, is not black
 * @colored_page: three quarters of the rows are in @colored
 * @redraw: has the console draw everything again, when @colored_page has changed
 */
struct pmoled_shades {
	struct drm_device *drm;
	struct fb_info *info;
	bool mono;
	u32 palette[PMOLED_CONSOLE_COLORS + PMOLED_SHADES];
	DECLARE_BITMAP(colored, PMOLED_SHADES_ROWS);
	bool colored_page;
	struct work_struct redraw;
};

#ifdef CONFIG_DRM_FBDEV_EMULATION
int pmoled_shades_init(struct pmoled_shades *shades, struct drm_device *drm);
#else
static inline int pmoled_shades_init(struct pmoled_shades *shades, struct drm_device *drm)
{
	return 0;
}
#endif

void pmoled_shades_start(struct pmoled_shades *shades, struct fb_info *info, unsigned int depth);
void pmoled_shades_fill(struct pmoled_shades *shades, struct fb_fillrect *rect);
void pmoled_shades_blit(struct pmoled_shades *shades, struct fb_image *image);

#endif
