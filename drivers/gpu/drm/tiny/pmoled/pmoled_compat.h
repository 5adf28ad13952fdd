/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Current mainline's interfaces, on every kernel back to 6.1
 *
 * Include this last. Stable kernels backport freely, so a feature is detected
 * wherever it has a macro or a header; the Makefile looks for the headers, as
 * sparse has no __has_include. Where only the version can tell, the fallback is
 * written to work whether or not the feature has been backported.
 */

#ifndef PMOLED_COMPAT_H
#define PMOLED_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/slab.h>
#include <linux/version.h>

#include <drm/drm_atomic.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_gem_shmem_helper.h>

#ifdef HAVE_LINUX_UNALIGNED_H
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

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
/*
 * When /dev/fbN is mapped, fb_defio takes over page->mapping of the buffer's
 * shmem pages and later clears it. Freeing the buffer then spins for ever in
 * shmem_undo_range(), waiting for the pages to be its own again. Hand them back.
 */
static inline void pmoled_gem_free(struct drm_gem_object *obj)
{
	struct folio *folio;
	unsigned long index;

	if (obj->filp) {
		struct address_space *mapping = obj->filp->f_mapping;

		xa_lock_irq(&mapping->i_pages);
		xa_for_each(&mapping->i_pages, index, folio)
			if (!xa_is_value(folio))
				folio->mapping = mapping;
		xa_unlock_irq(&mapping->i_pages);
	}

	drm_gem_shmem_object_free(obj);
}

static inline struct drm_gem_object *pmoled_gem_create(struct drm_device *drm, size_t size)
{
	static const struct drm_gem_object_funcs funcs = {
		.free = pmoled_gem_free,
		.print_info = drm_gem_shmem_object_print_info,
		.pin = drm_gem_shmem_object_pin,
		.unpin = drm_gem_shmem_object_unpin,
		.get_sg_table = drm_gem_shmem_object_get_sg_table,
		.vmap = drm_gem_shmem_object_vmap,
		.vunmap = drm_gem_shmem_object_vunmap,
		.mmap = drm_gem_shmem_object_mmap,
		.vm_ops = &drm_gem_shmem_vm_ops,
	};
	struct drm_gem_shmem_object *shmem = kzalloc(sizeof(*shmem), GFP_KERNEL);

	if (!shmem)
		return ERR_PTR(-ENOMEM);

	shmem->base.funcs = &funcs;

	return &shmem->base;
}
#else
#define pmoled_gem_create NULL
#endif

#if defined(CONFIG_ARM64) && defined(CONFIG_KERNEL_MODE_NEON)
#include <asm/neon.h>
#include <asm/simd.h>
#define PMOLED_NEON
#ifndef scoped_ksimd
#define scoped_ksimd() \
	for (bool _once = (kernel_neon_begin(), true); _once; kernel_neon_end(), _once = false)
#endif
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define PMOLED_I2C_PROBE probe_new
#else
#define PMOLED_I2C_PROBE probe
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define hrtimer_setup pmoled_hrtimer_setup
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 2, 0)
#define drm_atomic_commit drm_atomic_state
#endif

#endif
