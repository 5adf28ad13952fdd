// SPDX-License-Identifier: GPL-2.0-only
/*
 * The plane: from a commit's damage to the panel's wanted picture
 */

#include <linux/bitrev.h>
#include <linux/dma-direction.h>
#include <linux/string.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "kms/kms.h"
#include "compat/drm.h"

/* Beyond this, converting the box around the clips is surely quicker. */
#define MAX_CLIPS	16

static const u64 pmoled_modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };

static unsigned int pmoled_plane_bits_pitch(const struct pmoled_kms *kms)
{
	return round_up(kms->mode.hdisplay / 8 + 2, 4);
}

static int pmoled_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, true, true);
}

static void pmoled_plane_draw_clip(struct pmoled_kms *kms, const struct pmoled_source *src,
				   const struct drm_plane_state *state, struct drm_rect *clip)
{
	struct drm_rect screen = state->dst;

	/* Damage is in framebuffer coordinates, and a fractional source makes it a pixel larger. */
	drm_rect_translate(clip, screen.x1 - (state->src.x1 >> 16),
			   screen.y1 - (state->src.y1 >> 16));
	if (drm_rect_intersect(clip, &screen))
		pmoled_panel_draw(kms->panel, src, clip);
}

/*
 * DRM makes a 1-bit fbdev only of C1, whose leftmost pixel is the highest bit. But fbcon, and
 * programs for ssd1307fb, put it in the lowest. From any client, 1 is white.
 */
static void pmoled_plane_take_bits(struct pmoled_kms *kms, const struct drm_plane_state *state,
				   struct pmoled_source *src)
{
	unsigned int pitch = pmoled_plane_bits_pitch(kms), x, y;
	unsigned int bytes = DIV_ROUND_UP(src->x % 8 + drm_rect_width(&state->dst), 8);
	const u8 *row = src->pixels + src->y * src->pitch + src->x / 8;

	src->format = DRM_FORMAT_R1;
	if (state->fb->funcs != &kms->fbdev.fb_funcs)
		return;

	for (y = 0; y < drm_rect_height(&state->dst); y++, row += src->pitch)
		for (x = 0; x < bytes; x++)
			kms->bits[y * pitch + x] = __constant_bitrev8(row[x]);

	src->pixels = kms->bits;
	src->pitch = pitch;
	src->x %= 8;
	src->y = 0;
}

static void pmoled_plane_draw(struct pmoled_kms *kms, struct drm_plane_state *old,
			      struct drm_plane_state *new)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(new)->data[0];
	struct pmoled_source src = {
		.pixels = map->vaddr,
		.pitch = new->fb->pitches[0],
		.format = new->fb->format->format,
		.x = new->src.x1 >> 16,
		.y = new->src.y1 >> 16,
		.border = { new->dst.x1, new->dst.y1, kms->mode.hdisplay - new->dst.x2,
			    kms->mode.vdisplay - new->dst.y2 },
	};
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	if (map->is_iomem) {
		dev_err_once(kms->plane.dev->dev, "cannot show a buffer in I/O memory\n");
		return;
	}

	if (kms->fbdev_damage && kms->fbdev.console)
		src.cursor = kms->fbdev.cursor;

	/* Alpha is premultiplied, and there is only black beneath. */
	if (src.format == DRM_FORMAT_ARGB8888)
		src.format = DRM_FORMAT_XRGB8888;
	else if (src.format == DRM_FORMAT_C1)
		pmoled_plane_take_bits(kms, new, &src);

	if (!old->visible || !drm_rect_equals(&old->dst, &new->dst) || kms->stale ||
	    (kms->fbdev_damage && pmoled_compat_fbdev_damage_is_short(new))) {
		drm_rect_init(&clip, 0, 0, kms->mode.hdisplay, kms->mode.vdisplay);
		pmoled_panel_draw(kms->panel, &src, &clip);
	} else if (drm_plane_get_damage_clips_count(new) > MAX_CLIPS) {
		if (drm_atomic_helper_damage_merged(old, new, &clip))
			pmoled_plane_draw_clip(kms, &src, new, &clip);
	} else {
		drm_atomic_helper_damage_iter_init(&iter, old, new);
		drm_atomic_for_each_plane_damage(&iter, &clip)
			pmoled_plane_draw_clip(kms, &src, new, &clip);
	}
}

static void pmoled_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct pmoled_kms *kms = container_of(plane, struct pmoled_kms, plane);
	struct drm_device *drm = plane->dev;
	int idx;

	if (!drm_dev_enter(drm, &idx))
		return;

	if (!new->visible) {
		pmoled_panel_draw(kms->panel, NULL, NULL);
	} else if (drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE)) {
		kms->stale = true;
	} else {
		kms->fbdev_damage = new->fb->funcs == &kms->fbdev.fb_funcs && new->fb_damage_clips;
		pmoled_plane_draw(kms, old, new);
		kms->stale = false;
		drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
	}

	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs pmoled_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = pmoled_plane_atomic_check,
	.atomic_update = pmoled_plane_atomic_update,
};

static const struct drm_plane_funcs pmoled_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

int pmoled_plane_init(struct pmoled_kms *kms, struct drm_device *drm)
{
	const struct pmoled_layout *layout = kms->panel->cfg.layout;
	unsigned int count = layout->format_count;
	u32 formats[PMOLED_MAX_FORMATS + 2];
	int ret;

	memcpy(formats, layout->formats, count * sizeof(*formats));
	formats[count++] = DRM_FORMAT_ARGB8888;
	if (kms->panel->cfg.fbdev_bpp == 1) {
		formats[count++] = DRM_FORMAT_C1;
		kms->bits = drmm_kcalloc(drm, kms->mode.vdisplay, pmoled_plane_bits_pitch(kms),
					 GFP_KERNEL);
		if (!kms->bits)
			return -ENOMEM;
	}

	ret = drm_universal_plane_init(drm, &kms->plane, 0, &pmoled_plane_funcs, formats, count,
				       pmoled_modifiers, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&kms->plane, &pmoled_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&kms->plane);

	return drm_plane_create_blend_mode_property(&kms->plane, BIT(DRM_MODE_BLEND_PREMULTI));
}

/**
 * pmoled_kms_redraw - convert the picture again, after its treatment has changed
 * @kms: the pipe
 *
 * If a client flips meanwhile this does nothing, and the panel redraws with that flip.
 *
 * Return: 0 or a negative error.
 */
int pmoled_kms_redraw(struct pmoled_kms *kms)
{
	struct drm_framebuffer *fb;
	int ret;

	drm_modeset_lock(&kms->plane.mutex, NULL);
	fb = kms->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&kms->plane.mutex);

	if (!fb)
		return 0;

	ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);

	return ret;
}
