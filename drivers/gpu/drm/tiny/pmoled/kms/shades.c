// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console's colours, on glass that has none
 *
 * By luma alone, many pairs of colours would look alike. So the background's colour decides its
 * shade, and a glyph gets the shade nearest to its own that can be read against that.
 *
 * A bar must also stand out from the page that it is on. Red is both an error's bar on black and
 * a menu's bar on grey, so dark backgrounds are made lighter only while the page is black.
 */

#include <linux/bitmap.h>
#include <linux/console.h>
#include <linux/minmax.h>

#include <drm/drm_drv.h>
#include <drm/drm_managed.h>

#include "kms/shades.h"
#include "pixels/pixels.h"

#define SHADE_WHITE	(PMOLED_SHADES - 1)
/* On grey glass, the least difference between a glyph and its background */
#define GRAY_CONTRAST	7
/* On grey glass, the darkest bar on a black page */
#define GRAY_BAR	4
/* On 1-bit glass, the darkest background that is lit on a coloured page, which is cyan */
#define MONO_LIT	7

/* The shade that a program would get for one of the console's colours */
static int pmoled_shade_of(const struct fb_info *info, u32 color)
{
	const struct fb_cmap *map = &info->cmap;

	return pmoled_luma(map->red[color], map->green[color], map->blue[color]) >> 12;
}

static void pmoled_shades_note_page(struct pmoled_shades *shades, const struct fb_fillrect *area,
				    bool colored)
{
	const struct fb_var_screeninfo *var = &shades->info->var;
	u32 rows = min_t(u32, var->yres, PMOLED_SHADES_ROWS), middle = var->xres / 2;
	u32 end = min(area->dy + area->height, rows);

	if (area->dx > middle || area->dx + area->width <= middle || area->dy >= end)
		return;

	if (colored)
		bitmap_set(shades->colored, area->dy, end - area->dy);
	else
		bitmap_clear(shades->colored, area->dy, end - area->dy);

	if (shades->colored_page != (bitmap_weight(shades->colored, rows) >= rows * 3 / 4)) {
		shades->colored_page = !shades->colored_page;
		schedule_work(&shades->redraw);
	}
}

/* Take note of a background, and return its shade. */
static int pmoled_shades_ground(struct pmoled_shades *shades, const struct fb_fillrect *area)
{
	int shade = pmoled_shade_of(shades->info, area->color);

	pmoled_shades_note_page(shades, area, shade);
	if (shade && !shades->colored_page)
		shade = max(shade, shades->mono ? MONO_LIT : GRAY_BAR);

	if (shades->mono)
		return shade >= MONO_LIT ? SHADE_WHITE : 0;

	return shade;
}

static int pmoled_shades_ink(const struct pmoled_shades *shades, u32 color, int ground)
{
	int contrast = shades->mono ? SHADE_WHITE : GRAY_CONTRAST;
	int lighter = ground + contrast, darker = ground - contrast;
	int shade = pmoled_shade_of(shades->info, color);

	if (darker < 0 || (shade > ground && lighter <= SHADE_WHITE))
		return max(shade, lighter);

	return min(shade, darker);
}

/**
 * pmoled_shades_fill - choose the shade of a background that the console is about to clear
 * @shades: of its device
 * @rect: gets an index of &pmoled_shades.palette for its colour
 */
void pmoled_shades_fill(struct pmoled_shades *shades, struct fb_fillrect *rect)
{
	if (shades->info && rect->color < PMOLED_CONSOLE_COLORS)
		rect->color = PMOLED_CONSOLE_COLORS + pmoled_shades_ground(shades, rect);
}

/**
 * pmoled_shades_blit - choose the shades of glyphs that the console is about to draw
 * @shades: of its device
 * @image: gets indices of &pmoled_shades.palette for its colours, unless it is a logo
 *
 * Text in the colour of its background is meant to be hidden, and stays so.
 */
void pmoled_shades_blit(struct pmoled_shades *shades, struct fb_image *image)
{
	const struct fb_fillrect area = {
		image->dx, image->dy, image->width, image->height, image->bg_color,
	};
	int ground, ink;

	if (!shades->info || image->depth != 1 ||
	    max(image->fg_color, image->bg_color) >= PMOLED_CONSOLE_COLORS)
		return;

	ground = pmoled_shades_ground(shades, &area);
	ink = image->fg_color == image->bg_color ? ground :
	      pmoled_shades_ink(shades, image->fg_color, ground);
	image->bg_color = PMOLED_CONSOLE_COLORS + ground;
	image->fg_color = PMOLED_CONSOLE_COLORS + ink;
}

/* The console draws its whole screen again when it is told that the device has resumed. */
static void pmoled_shades_redraw(struct fb_info *info)
{
	if (info->state == FBINFO_STATE_RUNNING)
		fb_set_suspend(info, 0);
}

static void pmoled_shades_redraw_work(struct work_struct *work)
{
	struct pmoled_shades *shades = container_of(work, struct pmoled_shades, redraw);
	int idx;

	if (!drm_dev_enter(shades->drm, &idx))
		return;

	console_lock();
	pmoled_shades_redraw(shades->info);
	console_unlock();

	drm_dev_exit(idx);
}

static u32 pmoled_shade_in(const struct fb_bitfield *channel, unsigned int shade)
{
	return shade * U16_MAX / SHADE_WHITE >> (16 - channel->length) << channel->offset;
}

/**
 * pmoled_shades_start - draw the console in shades from now on, unless there is no need
 * @shades: from pmoled_shades_init()
 * @info: whose hooks call pmoled_shades_fill() and pmoled_shades_blit() already
 * @depth: bits of a pixel on the glass
 *
 * Colour glass needs no shades, and on a 1-bit /dev/fbN the console uses no colours.
 */
void pmoled_shades_start(struct pmoled_shades *shades, struct fb_info *info, unsigned int depth)
{
	const struct fb_var_screeninfo *var = &info->var;
	unsigned int i;

	if (depth > 8 || info->fix.visual != FB_VISUAL_TRUECOLOR)
		return;

	for (i = 0; i < PMOLED_SHADES; i++)
		shades->palette[PMOLED_CONSOLE_COLORS + i] = pmoled_shade_in(&var->red, i) |
							     pmoled_shade_in(&var->green, i) |
							     pmoled_shade_in(&var->blue, i);

	/* The console may have drawn its first screen while the device was being registered. */
	console_lock();
	info->pseudo_palette = shades->palette;
	shades->mono = depth == 1;
	shades->info = info;
	pmoled_shades_redraw(info);
	console_unlock();
}

static void pmoled_shades_release(struct drm_device *drm, void *redraw)
{
	cancel_work_sync(redraw);
}

/**
 * pmoled_shades_init - prepare for pmoled_shades_start()
 * @shades: zeroed
 * @drm: the device, which outlives its /dev/fbN
 *
 * Return: 0 or a negative error.
 */
int pmoled_shades_init(struct pmoled_shades *shades, struct drm_device *drm)
{
	shades->drm = drm;
	INIT_WORK(&shades->redraw, pmoled_shades_redraw_work);

	return drmm_add_action_or_reset(drm, pmoled_shades_release, &shades->redraw);
}
