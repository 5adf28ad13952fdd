// SPDX-License-Identifier: GPL-2.0-only
/*
 * The encoder, the connector, and the pipe as a whole
 */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "kms/kms.h"
#include "compat/drm.h"

/* DRM's helpers warn of a vblank that takes 100 ms, which a large clock divisor can cause. */
#define MIN_VBLANK_HZ	25

static const struct drm_encoder_funcs pmoled_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int pmoled_connector_get_modes(struct drm_connector *connector)
{
	struct pmoled_kms *kms = container_of(connector, struct pmoled_kms, connector);

	return drm_connector_helper_get_modes_fixed(connector, &kms->mode);
}

static const struct drm_connector_helper_funcs pmoled_connector_helper_funcs = {
	.get_modes = pmoled_connector_get_modes,
};

static const struct drm_connector_funcs pmoled_connector_funcs = {
	.atomic_create_state = drm_atomic_helper_connector_create_state,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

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

	drm_mode_set_crtcinfo(mode, 0);
	mode->crtc_clock = max_t(int, mode->clock,
				 DIV_ROUND_UP(MIN_VBLANK_HZ * width * height, 1000));
}

static int pmoled_kms_init_output(struct pmoled_kms *kms, struct drm_device *drm)
{
	enum pmoled_bus_type bus = kms->panel->cfg.bus;
	bool spi = bus == PMOLED_BUS_SPI4 || bus == PMOLED_BUS_SPI3;
	int ret;

	ret = drm_encoder_init(drm, &kms->encoder, &pmoled_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;
	kms->encoder.possible_crtcs = drm_crtc_mask(&kms->crtc);

	ret = drm_connector_init(drm, &kms->connector, &pmoled_connector_funcs,
				 spi ? DRM_MODE_CONNECTOR_SPI : DRM_MODE_CONNECTOR_Unknown);
	if (ret)
		return ret;
	drm_connector_helper_add(&kms->connector, &pmoled_connector_helper_funcs);

	return drm_connector_attach_encoder(&kms->connector, &kms->encoder);
}

/**
 * pmoled_kms_init - build the display pipe
 * @kms: to be filled in
 * @drm: the device
 * @panel: with its config read
 *
 * Return: 0 or a negative error.
 */
int pmoled_kms_init(struct pmoled_kms *kms, struct drm_device *drm, struct pmoled_panel *panel)
{
	int ret;

	ret = drm_vblank_init(drm, 1) ?: drmm_mode_config_init(drm);
	if (ret)
		return ret;

	kms->panel = panel;
	pmoled_kms_init_mode(&kms->mode, &panel->cfg);
	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	drm->mode_config.max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &pmoled_mode_config_funcs;
	drm->mode_config.helper_private = &pmoled_mode_config_helper_funcs;

	ret = pmoled_plane_init(kms, drm) ?: pmoled_crtc_init(kms, drm) ?:
	      pmoled_kms_init_output(kms, drm) ?: pmoled_shades_init(&kms->fbdev.shades, drm);
	if (ret)
		return ret;

	/* This has no way to say that it ran out of memory. */
	drm_mode_config_reset(drm);
	if (!kms->plane.state || !kms->crtc.state || !kms->connector.state)
		return -ENOMEM;

	return 0;
}

/**
 * pmoled_kms_start_fbdev - make /dev/fbN, and light the panel
 * @kms: the pipe of a device that has been registered
 */
void pmoled_kms_start_fbdev(struct pmoled_kms *kms)
{
	struct drm_device *drm = kms->crtc.dev;

	drm_client_setup_with_color_mode(drm, kms->panel->cfg.fbdev_bpp);
	pmoled_compat_gem_init(drm->fb_helper);
	pmoled_fbdev_init(&kms->fbdev, drm->fb_helper, &kms->panel->cfg);

	/*
	 * fbdev sets its mode only for a console or on a hotplug. Without one of
	 * them, a program that just writes to /dev/fbN would draw in the dark.
	 */
	drm_kms_helper_hotplug_event(drm);
}
