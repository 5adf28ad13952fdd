// SPDX-License-Identifier: GPL-2.0-only
/*
 * The CRTC: power, gamma, and when a commit is complete
 */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "kms/kms.h"
#include "compat/drm.h"

#define NEAR_VBLANK_NS		(500 * NSEC_PER_USEC)

/* Well beyond any display */
#define MAX_CLOCK_KHZ		100000000
#define MAX_FRAME_CLOCKS	BIT(28)

static struct pmoled_kms *to_kms(struct drm_crtc *crtc)
{
	return container_of(crtc, struct pmoled_kms, crtc);
}

/* Whether a client is given the count and time of the vblank that completes its commit */
static bool pmoled_event_is_stamped(const struct drm_pending_vblank_event *event)
{
	return event->base.file_priv || event->base.fence;
}

/* Whether the last vblank will be history by the time that a client hears of it */
static bool pmoled_crtc_vblank_is_near(struct drm_crtc *crtc)
{
	ktime_t last;

	drm_crtc_vblank_count_and_time(crtc, &last);

	return ktime_get() + NEAR_VBLANK_NS > last + crtc->dev->vblank[0].framedur_ns;
}

/*
 * Complete the commit under way, with the last vblank if that came @after the given one, and
 * else with the next. One that passed while the frame was on the bus will do, so a slow bus
 * is not left idle.
 */
static void pmoled_crtc_complete_paced(struct drm_crtc *crtc, u64 after)
{
	struct drm_pending_vblank_event *event = crtc->state->event;
	bool wait;
	u64 now;

	crtc->state->event = NULL;

	spin_lock_irq(&crtc->dev->event_lock);
	now = drm_crtc_accurate_vblank_count(crtc);
	wait = now <= after || (pmoled_event_is_stamped(event) && pmoled_crtc_vblank_is_near(crtc));
	to_kms(crtc)->last_flip = now + wait;
	if (wait)
		drm_crtc_arm_vblank_event(crtc, event);
	else
		drm_crtc_send_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);

	/* An event that waits has taken the reference over. */
	if (!wait)
		drm_crtc_vblank_put(crtc);
}

static void pmoled_crtc_complete(struct drm_crtc *crtc)
{
	struct drm_pending_vblank_event *event = crtc->state->event;

	if (!event)
		return;

	crtc->state->event = NULL;

	spin_lock_irq(&crtc->dev->event_lock);
	drm_crtc_send_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);
}

/* No two commits share a vblank, and no client is given one from before it asked. */
static u64 pmoled_crtc_too_early(struct drm_crtc *crtc)
{
	if (pmoled_event_is_stamped(crtc->state->event))
		return drm_crtc_accurate_vblank_count(crtc);

	return to_kms(crtc)->last_flip;
}

static const struct drm_color_lut *pmoled_crtc_lut(const struct drm_crtc_state *crtc_state)
{
	return crtc_state->gamma_lut ? crtc_state->gamma_lut->data : NULL;
}

static enum drm_mode_status pmoled_crtc_mode_valid(struct drm_crtc *crtc,
						   const struct drm_display_mode *mode)
{
	/* Timings have no effect, and clients make their own up. Only nonsense is refused. */
	if (mode->clock > MAX_CLOCK_KHZ)
		return MODE_CLOCK_HIGH;
	if ((u64)mode->htotal * mode->vtotal * (mode->vscan ?: 1) > MAX_FRAME_CLOCKS)
		return MODE_BAD;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_kms(crtc)->mode);
}

static void pmoled_mode_set_pace(struct drm_display_mode *mode, const struct drm_display_mode *pace)
{
	mode->crtc_clock = pace->crtc_clock;
	mode->crtc_htotal = pace->crtc_htotal;
	mode->crtc_vtotal = pace->crtc_vtotal;
}

static int pmoled_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	struct pmoled_kms *kms = to_kms(crtc);

	/*
	 * The chip's rate is not the client's to choose. DRM takes the length of a frame from the
	 * adjusted mode at each commit, but its vblank timer takes it from the requested one.
	 */
	pmoled_mode_set_pace(&new->adjusted_mode, &kms->mode);
	pmoled_mode_set_pace(&new->mode, &kms->mode);

	if (!new->gamma_lut)
		return 0;
	if (drm_color_lut_size(new->gamma_lut) != crtc->gamma_size)
		return -EINVAL;

	return pmoled_panel_check_gamma(kms->panel, pmoled_crtc_lut(new));
}

static void pmoled_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	/* A still picture should cost no wake-ups, so the timer does not linger. */
	static const struct drm_vblank_crtc_config config = { .offdelay_ms = 100 };

	pmoled_panel_enable(to_kms(crtc)->panel);
	drm_crtc_vblank_on_config(crtc, &config);
}

static void pmoled_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_off(crtc);
	pmoled_panel_disable(to_kms(crtc)->panel);

	if (!crtc->state->active)
		pmoled_crtc_complete(crtc);
}

static void pmoled_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	struct pmoled_kms *kms = to_kms(crtc);
	bool modeset = drm_atomic_crtc_needs_modeset(new);
	bool later = kms->fbdev_damage && !modeset;
	bool paced = !later && new->event && !drm_crtc_vblank_get(crtc);
	u64 after = paced ? pmoled_crtc_too_early(crtc) : 0;
	int idx;

	kms->fbdev_damage = false;

	if (drm_dev_enter(crtc->dev, &idx)) {
		if (crtc->gamma_size && (modeset || new->color_mgmt_changed))
			pmoled_panel_set_gamma(kms->panel, pmoled_crtc_lut(new));

		if (later)
			pmoled_panel_kick(kms->panel);
		else
			pmoled_panel_flush(kms->panel);

		drm_dev_exit(idx);
	}

	if (paced)
		pmoled_crtc_complete_paced(crtc, after);
	else
		pmoled_crtc_complete(crtc);
}

static const struct drm_crtc_helper_funcs pmoled_crtc_helper_funcs = {
	.mode_valid = pmoled_crtc_mode_valid,
	.atomic_check = pmoled_crtc_atomic_check,
	.atomic_enable = pmoled_crtc_atomic_enable,
	.atomic_disable = pmoled_crtc_atomic_disable,
	.atomic_flush = pmoled_crtc_atomic_flush,
};

static const struct drm_crtc_funcs pmoled_crtc_funcs = {
	.atomic_create_state = drm_atomic_helper_crtc_create_state,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	DRM_CRTC_VBLANK_TIMER_FUNCS,
};

/* DRM's own ramp suits only 256 entries. Writing this one back changes nothing. */
static void pmoled_crtc_init_legacy_gamma(struct drm_crtc *crtc, const struct pmoled_config *cfg)
{
	unsigned int levels = crtc->gamma_size, i;

	for (i = 0; i < 3 * levels; i++)
		crtc->gamma_store[i] = pmoled_gamma_to_lut(&cfg->chip->gamma, cfg->controls.gray,
							   i % levels);
}

int pmoled_crtc_init(struct pmoled_kms *kms, struct drm_device *drm)
{
	unsigned int levels = kms->panel->cfg.chip->gamma.levels;
	struct drm_crtc *crtc = &kms->crtc;
	int ret;

	ret = drm_crtc_init_with_planes(drm, crtc, &kms->plane, NULL, &pmoled_crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(crtc, &pmoled_crtc_helper_funcs);

	if (levels) {
		ret = drm_mode_crtc_set_gamma_size(crtc, levels);
		if (ret)
			return ret;
		pmoled_crtc_init_legacy_gamma(crtc, &kms->panel->cfg);
		drm_crtc_enable_color_mgmt(crtc, 0, false, levels);
	}

	return pmoled_compat_vblank_init(crtc, &kms->mode);
}
