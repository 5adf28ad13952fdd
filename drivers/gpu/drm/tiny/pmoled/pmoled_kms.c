// SPDX-License-Identifier: GPL-2.0-only
/*
 * One plane, one CRTC, one encoder and one connector
 */

#include <linux/dma-direction.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "pmoled.h"
#include "pmoled_compat.h"

/* Beyond this, converting the box around the clips is surely quicker. */
#define MAX_CLIPS	16

/*
 * Plane
 */

static const u32 pmoled_mono_formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
};

static const u32 pmoled_gray_formats[ARRAY_SIZE(pmoled_mono_formats)] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R4,
};

static const u64 pmoled_modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };

static int pmoled_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static void pmoled_plane_draw_clip(struct pmoled *oled, const struct pmoled_source *src,
				   struct drm_rect *clip)
{
	struct drm_rect screen = DRM_RECT_INIT(0, 0, oled->mode.hdisplay, oled->mode.vdisplay);

	/* Damage is in framebuffer coordinates, and a fractional source makes it a pixel larger. */
	drm_rect_translate(clip, -src->x, -src->y);
	if (drm_rect_intersect(clip, &screen))
		pmoled_panel_draw(&oled->panel, src, clip);
}

static void pmoled_plane_draw(struct pmoled *oled, struct drm_plane_state *old,
			      struct drm_plane_state *new)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(new)->data[0];
	const struct pmoled_source src = {
		.pixels = map->vaddr,
		.pitch = new->fb->pitches[0],
		.format = new->fb->format->format,
		.x = new->src.x1 >> 16,
		.y = new->src.y1 >> 16,
	};
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	if (map->is_iomem) {
		dev_err_once(oled->drm.dev, "cannot show a buffer in I/O memory\n");
		return;
	}

	/* fbdev cuts its damage off at the screen's height, even when it is panned further down. */
	if (!old->visible || (oled->console_damage && src.y)) {
		drm_rect_init(&clip, src.x, src.y, oled->mode.hdisplay, oled->mode.vdisplay);
		pmoled_plane_draw_clip(oled, &src, &clip);
	} else if (drm_plane_get_damage_clips_count(new) > MAX_CLIPS) {
		if (drm_atomic_helper_damage_merged(old, new, &clip))
			pmoled_plane_draw_clip(oled, &src, &clip);
	} else {
		drm_atomic_helper_damage_iter_init(&iter, old, new);
		drm_atomic_for_each_plane_damage(&iter, &clip)
			pmoled_plane_draw_clip(oled, &src, &clip);
	}
}

static void pmoled_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_device *drm = plane->dev;
	struct pmoled *oled = to_pmoled(drm);
	int idx;

	if (!drm_dev_enter(drm, &idx))
		return;

	if (!new->visible) {
		pmoled_panel_draw(&oled->panel, NULL, NULL);
	} else if (!drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE)) {
		oled->console_damage = drm->fb_helper && drm->fb_helper->fb == new->fb &&
				       new->fb_damage_clips;
		pmoled_plane_draw(oled, old, new);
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

/*
 * CRTC
 */

/* Full scale is the node's brightest grey, so that a LUT never slows the refresh. */
static int pmoled_crtc_gray(const struct drm_crtc_state *crtc_state, u8 *gray)
{
	const struct pmoled_controls *base = &to_pmoled(crtc_state->crtc->dev)->panel.cfg.controls;
	const struct drm_property_blob *lut = crtc_state->gamma_lut;

	if (!lut) {
		memcpy(gray, base->gray, sizeof(base->gray));
		return 0;
	}

	if (drm_color_lut_size(lut) != PMOLED_GRAY_LEVELS)
		return -EINVAL;

	return pmoled_gray_from_lut(gray, lut->data, base->gray[PMOLED_GRAY_LEVELS - 2]);
}

static enum drm_mode_status pmoled_crtc_mode_valid(struct drm_crtc *crtc,
						   const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_pmoled(crtc->dev)->mode);
}

static int pmoled_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	u8 gray[PMOLED_GRAY_LEVELS - 1];

	return pmoled_crtc_gray(drm_atomic_get_new_crtc_state(state, crtc), gray);
}

static void pmoled_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	pmoled_panel_enable(&to_pmoled(crtc->dev)->panel);
	drm_crtc_vblank_on(crtc);
}

static void pmoled_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_off(crtc);
	pmoled_panel_disable(&to_pmoled(crtc->dev)->panel);

	if (!crtc->state->active)
		pmoled_vblank_complete(crtc, false);
}

static void pmoled_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	struct pmoled *oled = to_pmoled(crtc->dev);
	struct pmoled_panel *panel = &oled->panel;
	bool modeset = drm_atomic_crtc_needs_modeset(new);
	bool later = oled->console_damage && !modeset;
	int idx;

	oled->console_damage = false;

	if (drm_dev_enter(crtc->dev, &idx)) {
		if ((panel->cfg.features & PMOLED_HAS_GRAY) &&
		    (modeset || new->color_mgmt_changed)) {
			pmoled_crtc_gray(new, pmoled_panel_edit(panel)->gray);
			pmoled_panel_apply(panel, PMOLED_OWED_CONTROLS);
		}

		if (later)
			pmoled_panel_flush_soon(panel);
		else
			pmoled_panel_flush(panel);

		drm_dev_exit(idx);
	}

	pmoled_vblank_complete(crtc, !later);
}

static const struct drm_crtc_helper_funcs pmoled_crtc_helper_funcs = {
	.mode_valid = pmoled_crtc_mode_valid,
	.atomic_check = pmoled_crtc_atomic_check,
	.atomic_enable = pmoled_crtc_atomic_enable,
	.atomic_disable = pmoled_crtc_atomic_disable,
	.atomic_flush = pmoled_crtc_atomic_flush,
};

static const struct drm_crtc_funcs pmoled_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = pmoled_vblank_enable,
	.disable_vblank = pmoled_vblank_disable,
	.get_vblank_counter = pmoled_vblank_counter,
	.get_vblank_timestamp = pmoled_vblank_timestamp,
};

/*
 * Encoder and connector
 */

static const struct drm_encoder_funcs pmoled_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int pmoled_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_pmoled(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs pmoled_connector_helper_funcs = {
	.get_modes = pmoled_connector_get_modes,
};

static const struct drm_connector_funcs pmoled_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/*
 * Mode configuration
 */

/*
 * As drm_atomic_helper_commit_tail_rpm(), but it waits for the flip and not for
 * one more vblank, which would halve the rate of blocking commits.
 */
static void pmoled_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, DRM_PLANE_COMMIT_ACTIVE_ONLY);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs pmoled_mode_config_helper_funcs = {
	.atomic_commit_tail = pmoled_commit_tail,
};

static const struct drm_mode_config_funcs pmoled_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static void pmoled_kms_init_mode(struct drm_display_mode *mode, const struct pmoled_config *cfg)
{
	u32 width = cfg->width, height = cfg->height;
	u32 width_mm = cfg->width_mm, height_mm = cfg->height_mm;

	if (cfg->transpose) {
		swap(width, height);
		swap(width_mm, height_mm);
	}

	*mode = (struct drm_display_mode){ DRM_SIMPLE_MODE(width, height, width_mm, height_mm) };
	mode->clock = max_t(int, 1, DIV_ROUND_CLOSEST_ULL((u64)pmoled_config_millihertz(cfg) *
							  width * height, 1000000));
	drm_mode_set_name(mode);
}

static int pmoled_kms_init_pipe(struct pmoled *oled)
{
	const struct pmoled_config *cfg = &oled->panel.cfg;
	bool spi = cfg->bus == PMOLED_BUS_SPI4 || cfg->bus == PMOLED_BUS_SPI3;
	bool gray = cfg->features & PMOLED_HAS_GRAY;
	struct drm_device *drm = &oled->drm;
	int ret;

	ret = drm_universal_plane_init(drm, &oled->plane, 0, &pmoled_plane_funcs,
				       gray ? pmoled_gray_formats : pmoled_mono_formats,
				       ARRAY_SIZE(pmoled_mono_formats), pmoled_modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&oled->plane, &pmoled_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&oled->plane);

	ret = drm_crtc_init_with_planes(drm, &oled->crtc, &oled->plane, NULL, &pmoled_crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&oled->crtc, &pmoled_crtc_helper_funcs);

	if (gray) {
		ret = drm_mode_crtc_set_gamma_size(&oled->crtc, PMOLED_GRAY_LEVELS);
		if (ret)
			return ret;
		drm_crtc_enable_color_mgmt(&oled->crtc, 0, false, PMOLED_GRAY_LEVELS);
	}

	ret = drm_encoder_init(drm, &oled->encoder, &pmoled_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;
	oled->encoder.possible_crtcs = drm_crtc_mask(&oled->crtc);

	ret = drm_connector_init(drm, &oled->connector, &pmoled_connector_funcs,
				 spi ? DRM_MODE_CONNECTOR_SPI : DRM_MODE_CONNECTOR_Unknown);
	if (ret)
		return ret;
	drm_connector_helper_add(&oled->connector, &pmoled_connector_helper_funcs);

	return drm_connector_attach_encoder(&oled->connector, &oled->encoder);
}

/**
 * pmoled_kms_init - build the display pipe
 * @oled: the device, with its config read
 *
 * Return: 0 or a negative error.
 */
int pmoled_kms_init(struct pmoled *oled)
{
	struct drm_device *drm = &oled->drm;
	int ret;

	ret = pmoled_vblank_init(oled) ?: drmm_mode_config_init(drm);
	if (ret)
		return ret;

	pmoled_kms_init_mode(&oled->mode, &oled->panel.cfg);
	drm->mode_config.min_width = oled->mode.hdisplay;
	drm->mode_config.min_height = oled->mode.vdisplay;
	drm->mode_config.max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	drm->mode_config.max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &pmoled_mode_config_funcs;
	drm->mode_config.helper_private = &pmoled_mode_config_helper_funcs;

	ret = pmoled_kms_init_pipe(oled);
	if (ret)
		return ret;

	/* The reset hooks have no way to say that they ran out of memory. */
	drm_mode_config_reset(drm);
	if (!oled->plane.state || !oled->crtc.state || !oled->connector.state)
		return -ENOMEM;

	return 0;
}

/**
 * pmoled_kms_redraw - convert the picture again, after its treatment has changed
 * @oled: the device
 *
 * Return: 0 or a negative error.
 */
int pmoled_kms_redraw(struct pmoled *oled)
{
	struct drm_framebuffer *fb;
	int ret;

	drm_modeset_lock(&oled->plane.mutex, NULL);
	fb = oled->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&oled->plane.mutex);

	if (!fb)
		return 0;

	ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);

	return ret;
}
