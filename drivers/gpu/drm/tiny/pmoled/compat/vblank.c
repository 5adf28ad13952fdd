// SPDX-License-Identifier: GPL-2.0-only
/*
 * Before 6.19: a vblank timer of our own
 *
 * The count is the clock divided by the period, so it runs on while the timer is
 * off, and the timer runs only while somebody waits.
 */

#include <linux/math64.h>

#include <drm/drm_managed.h>

#include "compat/drm.h"
#include "compat/timer.h"

#ifndef HAVE_DRM_VBLANK_HELPER_H

/**
 * struct pmoled_vblank - the timer, kept in &drm_device.dev_private
 * @crtc: the only CRTC
 * @timer: ticks while somebody waits
 * @period_ns: from one tick to the next
 * @enabled: @timer should keep going
 */
struct pmoled_vblank {
	struct drm_crtc *crtc;
	struct hrtimer timer;
	u32 period_ns;
	bool enabled;
};

static u64 pmoled_vblank_now(const struct pmoled_vblank *vblank)
{
	return div_u64(ktime_get_ns(), vblank->period_ns);
}

static void pmoled_vblank_arm(struct pmoled_vblank *vblank)
{
	hrtimer_start(&vblank->timer, (pmoled_vblank_now(vblank) + 1) * vblank->period_ns,
		      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart pmoled_vblank_tick(struct hrtimer *timer)
{
	struct pmoled_vblank *vblank = container_of(timer, struct pmoled_vblank, timer);

	drm_crtc_handle_vblank(vblank->crtc);

	/* Not HRTIMER_RESTART, which would race with enabling. */
	if (READ_ONCE(vblank->enabled))
		pmoled_vblank_arm(vblank);

	return HRTIMER_NORESTART;
}

int pmoled_compat_vblank_enable(struct drm_crtc *crtc)
{
	struct pmoled_vblank *vblank = crtc->dev->dev_private;

	WRITE_ONCE(vblank->enabled, true);
	pmoled_vblank_arm(vblank);

	return 0;
}

void pmoled_compat_vblank_disable(struct drm_crtc *crtc)
{
	struct pmoled_vblank *vblank = crtc->dev->dev_private;

	/* This is mostly called from the tick itself, and so cannot wait for it. */
	WRITE_ONCE(vblank->enabled, false);
	hrtimer_try_to_cancel(&vblank->timer);
}

u32 pmoled_compat_vblank_counter(struct drm_crtc *crtc)
{
	return pmoled_vblank_now(crtc->dev->dev_private);
}

bool pmoled_compat_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
				    bool in_irq)
{
	struct pmoled_vblank *vblank = crtc->dev->dev_private;

	*time = pmoled_vblank_now(vblank) * vblank->period_ns;

	return true;
}

static void pmoled_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

/**
 * pmoled_compat_vblank_init - set the timer up, turned off
 * @crtc: the only CRTC; it is cleaned up after the timer has been stopped
 * @pace: a mode whose frames are as long as the timer's period
 *
 * Return: 0 or a negative error.
 */
int pmoled_compat_vblank_init(struct drm_crtc *crtc, const struct drm_display_mode *pace)
{
	struct drm_device *drm = crtc->dev;
	struct pmoled_vblank *vblank = drmm_kzalloc(drm, sizeof(*vblank), GFP_KERNEL);

	if (!vblank)
		return -ENOMEM;

	vblank->crtc = crtc;
	vblank->period_ns = div_u64((u64)NSEC_PER_MSEC * pace->crtc_htotal * pace->crtc_vtotal,
				    pace->crtc_clock);
	hrtimer_setup(&vblank->timer, pmoled_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	drm->dev_private = vblank;
	drm->max_vblank_count = U32_MAX;
	drm->vblank_disable_immediate = true;

	return drmm_add_action_or_reset(drm, pmoled_vblank_release, &vblank->timer);
}

#endif
