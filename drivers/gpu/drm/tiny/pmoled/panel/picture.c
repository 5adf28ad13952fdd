// SPDX-License-Identifier: GPL-2.0-only
/*
 * The picture that is wanted of a panel
 *
 * A new tone or place for it takes effect with the next drawing, whoever does that.
 */

#include <linux/string.h>

#include <drm/drm_rect.h>

#include "panel/panel.h"

static void pmoled_panel_draw_all(struct pmoled_panel *panel, const struct pmoled_source *src)
{
	struct pmoled_image *image = &panel->image;
	int side = max(image->width, image->height);
	struct drm_rect all = DRM_RECT_INIT(0, 0, side, side);
	bool moves = image->shift_x != panel->shift_x || image->shift_y != panel->shift_y;

	/* First in the old place, to tell what the client has changed from what the move does. */
	if (moves && pmoled_idle_timed(panel)) {
		pmoled_convert(image, src, &all, true);
		panel->idle.touched |= pmoled_idle_look(panel);
	}

	image->shift_x = panel->shift_x;
	image->shift_y = panel->shift_y;
	pmoled_convert(image, src, &all, true);
	panel->redraw = false;
	if (moves)
		pmoled_idle_look(panel);
}

/* Tell the planner, in terms of RAM. A turned picture's text does not scroll along the ring. */
static void pmoled_panel_describe(struct pmoled_panel *panel, const struct pmoled_cursor *cursor)
{
	struct pmoled_content *content = &panel->sender.planner.content;
	const struct pmoled_layout *layout = panel->cfg.layout;
	const struct pmoled_image *image = &panel->image;
	int shift = image->transpose ? image->shift_x : image->shift_y;

	*content = (struct pmoled_content){ .shift = image->mirror_y ? -shift : shift };
	if (!cursor || !cursor->height || image->transpose)
		return;

	content->line_rows = cursor->height;
	content->cursor_on_top = cursor->on_top != image->mirror_y;
	/* It need not start where a cell does. */
	content->cursor_bytes = (DIV_ROUND_UP(cursor->width - 1, layout->cell_width) + 1) *
				layout->cell_size;
}

/**
 * pmoled_panel_draw - change the wanted picture, without touching the bus
 * @panel: the panel
 * @src: all of the client's picture, or NULL for black
 * @damage: the part of the screen that changed
 */
void pmoled_panel_draw(struct pmoled_panel *panel, const struct pmoled_source *src,
		       const struct drm_rect *damage)
{
	struct pmoled_ram *ram = &panel->sender.planner.ram;

	mutex_lock(&panel->lock);

	if (!src)
		memset(ram->wanted, 0, pmoled_ram_wanted_size(ram));
	else if (panel->redraw)
		pmoled_panel_draw_all(panel, src);
	else
		pmoled_convert(&panel->image, src, damage, true);
	pmoled_panel_describe(panel, src ? &src->cursor : NULL);
	panel->drawn = true;

	mutex_unlock(&panel->lock);
}

/**
 * pmoled_panel_shift - move the picture
 * @panel: the panel
 * @x: pixels to the client's right
 * @y: pixels down
 * @must: even if nothing is lit, or a new frame would stop the chip's own scroll
 *
 * Return: whether that is a change, so that something must be drawn.
 */
bool pmoled_panel_shift(struct pmoled_panel *panel, int x, int y, bool must)
{
	bool moves;

	mutex_lock(&panel->lock);
	moves = (x != panel->shift_x || y != panel->shift_y) &&
		(must || (panel->enabled && !panel->idle.dark && !panel->controls.scroll.frames));
	if (moves) {
		panel->shift_x = x;
		panel->shift_y = y;
		panel->redraw = true;
	}
	mutex_unlock(&panel->lock);

	return moves;
}

/**
 * pmoled_panel_set_tone - change how luma is quantised; something must then be drawn
 * @panel: the panel
 * @threshold: for &pmoled_tone.threshold, or NULL to keep that
 * @dither: for &pmoled_tone.dither, or NULL to keep that
 */
void pmoled_panel_set_tone(struct pmoled_panel *panel, const u8 *threshold, const bool *dither)
{
	mutex_lock(&panel->lock);
	if (threshold)
		panel->image.tone.threshold = *threshold;
	if (dither)
		panel->image.tone.dither = *dither;
	panel->redraw = true;
	mutex_unlock(&panel->lock);
}

/**
 * pmoled_panel_tone - how luma is quantised
 * @panel: the panel
 *
 * Return: the tone.
 */
struct pmoled_tone pmoled_panel_tone(struct pmoled_panel *panel)
{
	struct pmoled_tone tone;

	mutex_lock(&panel->lock);
	tone = panel->image.tone;
	mutex_unlock(&panel->lock);

	return tone;
}
