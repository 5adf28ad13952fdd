/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Current mainline's DRM interfaces, on every kernel back to 6.1
 *
 * Include this last. Stable kernels backport freely, so a feature is detected
 * wherever it has a macro or a header; the Makefile looks for the headers, as
 * sparse has no __has_include. Where only the version can tell, the fallback is
 * written to work whether or not the feature has been backported.
 */

#ifndef PMOLED_COMPAT_DRM_H
#define PMOLED_COMPAT_DRM_H

#include <linux/dma-mapping.h>
#include <linux/version.h>

#include <drm/drm_atomic.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_vblank.h>

/* Before 6.13: fbdev has a set-up call of its own, which 6.11 renamed. */
#ifdef HAVE_DRM_FBDEV_SHMEM_H
#include <drm/drm_fbdev_shmem.h>
#define pmoled_fbdev_setup drm_fbdev_shmem_setup
#else
#ifdef HAVE_DRM_FBDEV_GENERIC_H
#include <drm/drm_fbdev_generic.h>
#endif
#define pmoled_fbdev_setup drm_fbdev_generic_setup
#endif

/*
 * Late 6.12 has drm_client_setup.h as a stub that yields no fbdev, so the macro
 * decides. Kernels without it are also the ones that want a driver date.
 */
#ifndef DRM_FBDEV_SHMEM_DRIVER_OPS
#define DRM_FBDEV_SHMEM_DRIVER_OPS .date = "0"
#define drm_client_setup_with_color_mode pmoled_fbdev_setup
#elif defined(HAVE_DRM_CLIENTS)
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif

#if defined(HAVE_DRM_FBDEV_SHMEM_H) && LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0)
#define PMOLED_COMPAT_GEM
void pmoled_compat_gem_init(struct drm_fb_helper *helper);
#else
static inline void pmoled_compat_gem_init(struct drm_fb_helper *helper)
{
}
#endif

/*
 * Before 6.17: an imported buffer is mapped for DMA by the panel's device, though only the
 * CPU reads it. That needs a mask, and a wide one keeps it from being bounced.
 */
static inline int pmoled_compat_imports_init(struct drm_device *drm)
{
	if (LINUX_VERSION_CODE >= KERNEL_VERSION(6, 17, 0) || !IS_ENABLED(CONFIG_HAS_DMA))
		return 0;

	return dma_coerce_mask_and_coherent(drm->dev, DMA_BIT_MASK(64));
}

/* Before 6.19: there is no vblank timer. */
#ifdef HAVE_DRM_VBLANK_HELPER_H
#include <drm/drm_vblank_helper.h>

static inline int pmoled_compat_vblank_init(struct drm_crtc *crtc,
					    const struct drm_display_mode *pace)
{
	return 0;
}
#else
int pmoled_compat_vblank_init(struct drm_crtc *crtc, const struct drm_display_mode *pace);
int pmoled_compat_vblank_enable(struct drm_crtc *crtc);
void pmoled_compat_vblank_disable(struct drm_crtc *crtc);
u32 pmoled_compat_vblank_counter(struct drm_crtc *crtc);
bool pmoled_compat_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
				    bool in_irq);

#define DRM_CRTC_VBLANK_TIMER_FUNCS				\
	.enable_vblank = pmoled_compat_vblank_enable,		\
	.disable_vblank = pmoled_compat_vblank_disable,		\
	.get_vblank_counter = pmoled_compat_vblank_counter,	\
	.get_vblank_timestamp = pmoled_compat_vblank_timestamp

/* That timer stops at once, and needs no delay. */
#define drm_crtc_vblank_on_config(crtc, config) ((void)(config), drm_crtc_vblank_on(crtc))
#define drm_vblank_crtc_config pmoled_compat_vblank_config
struct drm_vblank_crtc_config {
	int offdelay_ms;
};
#endif

/* Before 7.2: the state of a commit has another name. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 2, 0)
#define drm_atomic_commit drm_atomic_state
#endif

/* Before 7.3: an object's first state comes from a reset hook, which 7.4 is to drop. */
#ifndef HAVE_CREATE_STATE
#define atomic_create_state reset
#define drm_atomic_helper_crtc_create_state drm_atomic_helper_crtc_reset
#define drm_atomic_helper_connector_create_state drm_atomic_helper_connector_reset
#endif

/* All versions: a late failure leaves "registered" set, and each object's cleanup warns of it. */
static inline int pmoled_compat_dev_register(struct drm_device *drm)
{
	int ret = drm_dev_register(drm, 0);

	if (ret)
		drm->registered = false;

	return ret;
}

/* Recent stable kernels, 6.1 and 6.12 among them: fbdev cuts its damage off at the first screen. */
static inline bool pmoled_compat_fbdev_damage_is_short(const struct drm_plane_state *state)
{
	return state->src.y1 >> 16;
}

int pmoled_compat_release_node(struct drm_device *drm);

#endif
