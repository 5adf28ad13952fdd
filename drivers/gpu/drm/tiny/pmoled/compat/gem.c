// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linux 6.11 to 6.14: freeing a buffer that fbdev has mapped
 */

#include <drm/drm_framebuffer.h>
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
	struct address_space *mapping = obj->filp->f_mapping;
	struct folio *folio;
	unsigned long index;

	xa_lock_irq(&mapping->i_pages);
	xa_for_each(&mapping->i_pages, index, folio)
		if (!xa_is_value(folio))
			folio->mapping = mapping;
	xa_unlock_irq(&mapping->i_pages);

	drm_gem_shmem_object_free(obj);
}

/* Only fbdev's buffer gets that. It is a few screens at most, where a client's may be huge. */
void pmoled_compat_gem_init(struct drm_fb_helper *helper)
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

	if (helper && helper->fb)
		WRITE_ONCE(helper->fb->obj[0]->funcs, &funcs);
}
#endif
