// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vblanks at the panel's nominal rate
 *
 * The count is the clock divided by the period, so it runs on while the timer is
 * off, and the timer runs only while somebody waits.
 */

#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "pmoled.h"
#include "pmoled_compat.h"

/* DRM's helpers warn of a vblank that takes 100 ms, which a large clock divisor can cause. */
#define MAX_PERIOD_NS	(40 * NSEC_PER_MSEC)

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
	struct pmoled *oled = container_of(timer, struct pmoled, vblank.timer);

	drm_crtc_handle_vblank(&oled->crtc);

	/* Not HRTIMER_RESTART, which would race with pmoled_vblank_enable(). */
	if (READ_ONCE(oled->vblank.enabled))
		pmoled_vblank_arm(&oled->vblank);

	return HRTIMER_NORESTART;
}

int pmoled_vblank_enable(struct drm_crtc *crtc)
{
	struct pmoled_vblank *vblank = &to_pmoled(crtc->dev)->vblank;

	WRITE_ONCE(vblank->enabled, true);
	pmoled_vblank_arm(vblank);

	return 0;
}

void pmoled_vblank_disable(struct drm_crtc *crtc)
{
	struct pmoled_vblank *vblank = &to_pmoled(crtc->dev)->vblank;

	/* This is mostly called from the tick itself, and so cannot wait for it. */
	WRITE_ONCE(vblank->enabled, false);
	hrtimer_try_to_cancel(&vblank->timer);
}

u32 pmoled_vblank_counter(struct drm_crtc *crtc)
{
	return pmoled_vblank_now(&to_pmoled(crtc->dev)->vblank);
}

bool pmoled_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	struct pmoled_vblank *vblank = &to_pmoled(crtc->dev)->vblank;

	*time = pmoled_vblank_now(vblank) * vblank->period_ns;

	return true;
}

/**
 * pmoled_vblank_complete - complete the commit under way
 * @crtc: the CRTC
 * @paced: allow no more than one such commit for each refresh
 *
 * A frame that took the bus longer than a refresh has waited enough.
 */
void pmoled_vblank_complete(struct drm_crtc *crtc, bool paced)
{
	struct pmoled_vblank *vblank = &to_pmoled(crtc->dev)->vblank;
	struct drm_pending_vblank_event *event = crtc->state->event;
	bool counting, wait = false;
	u64 now;

	if (!event)
		return;

	crtc->state->event = NULL;
	counting = paced && !drm_crtc_vblank_get(crtc);

	spin_lock_irq(&crtc->dev->event_lock);
	if (counting) {
		now = drm_crtc_accurate_vblank_count(crtc);
		wait = now <= vblank->last_flip;
		vblank->last_flip = now + wait;
	}
	if (wait)
		drm_crtc_arm_vblank_event(crtc, event);
	else
		drm_crtc_send_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);

	if (counting && !wait)
		drm_crtc_vblank_put(crtc);
}

static void pmoled_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

/**
 * pmoled_vblank_init - set vblanks up, turned off
 * @oled: the device
 *
 * Return: 0 or a negative error.
 */
int pmoled_vblank_init(struct pmoled *oled)
{
	struct pmoled_vblank *vblank = &oled->vblank;
	struct drm_device *drm = &oled->drm;

	vblank->period_ns = min_t(u64, MAX_PERIOD_NS,
				  div_u64(1000ULL * NSEC_PER_SEC,
					  pmoled_config_millihertz(&oled->panel.cfg)));
	hrtimer_setup(&vblank->timer, pmoled_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	drm->max_vblank_count = U32_MAX;
	drm->vblank_disable_immediate = true;

	return drm_vblank_init(drm, 1) ?:
	       drmm_add_action_or_reset(drm, pmoled_vblank_release, &vblank->timer);
}
