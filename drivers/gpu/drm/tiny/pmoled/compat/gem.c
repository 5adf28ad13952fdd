// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linux 6.11 to 6.14: freeing a buffer that fbdev has mapped
 */

#include <linux/slab.h>

#include <drm/drm_gem_shmem_helper.h>

#include "compat/drm.h"

#ifdef PMOLED_COMPAT_GEM
/*
 * When /dev/fbN is mapped, fb_defio takes over page->mapping of the buffer's
 * shmem pages and later clears it. Freeing the buffer then spins for ever in
 * shmem_undo_range(), waiting for the pages to be its own again. Hand them back.
 */
static void pmoled_gem_free(struct drm_gem_object *obj)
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

struct drm_gem_object *pmoled_compat_gem_create(struct drm_device *drm, size_t size)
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
#endif
