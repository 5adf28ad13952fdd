// SPDX-License-Identifier: GPL-2.0-only
/*
 * When what is drawn through a mapping of /dev/fbN is collected
 *
 * The kernel does that a twentieth of a second after a frame's first store, on a timer
 * that is good to a jiffy or two. This brings it forward, to a time of our choosing.
 */

#include <linux/minmax.h>
#include <linux/workqueue.h>

#include "kms/fbdev.h"
#include "compat/timer.h"

/* Nothing says when a client has finished. It gets half a period to draw in, up to this. */
#define MAX_DRAWING_NS	(8 * NSEC_PER_MSEC)

static struct pmoled_mmap *to_mmap(const struct vm_area_struct *vma)
{
	return container_of((struct vm_operations_struct *)vma->vm_ops, struct pmoled_mmap, ops);
}

static enum hrtimer_restart pmoled_mmap_collect(struct hrtimer *timer)
{
	struct pmoled_mmap *map = container_of(timer, struct pmoled_mmap, timer);

	mod_delayed_work(system_percpu_wq, &map->info->deferred_work, 0);

	return HRTIMER_NORESTART;
}

static vm_fault_t pmoled_mmap_page_mkwrite(struct vm_fault *vmf)
{
	struct pmoled_mmap *map = to_mmap(vmf->vma);
	vm_fault_t ret = map->kernel->page_mkwrite(vmf);
	u64 now = ktime_get_ns();

	/* The device may have gone. */
	if (ret & VM_FAULT_ERROR)
		return ret;

	spin_lock(&map->lock);
	if (!hrtimer_is_queued(&map->timer)) {
		/* The kernel's timer stays pending, for fsync() and close() to flush. */
		mod_delayed_work(system_percpu_wq, &map->info->deferred_work, 2 * HZ);
		/* Frames that close() sent early must not put later ones off by more and more. */
		map->slot = clamp(map->slot + map->period_ns, now, now + map->period_ns);
		now += min_t(u32, map->period_ns / 2, MAX_DRAWING_NS);
		hrtimer_start(&map->timer, max(map->slot, now), HRTIMER_MODE_ABS);
	}
	spin_unlock(&map->lock);

	return ret;
}

/* The timer must not outlive the device, which only an open file or a mapping holds. */
static void pmoled_mmap_close(struct vm_area_struct *vma)
{
	struct pmoled_mmap *map = to_mmap(vma);

	if (hrtimer_cancel(&map->timer))
		pmoled_mmap_collect(&map->timer);
	if (map->kernel->close)
		map->kernel->close(vma);
}

/* Follow the stores to a mapping that the kernel has just set up. */
void pmoled_mmap_hook(struct pmoled_mmap *map, struct vm_area_struct *vma)
{
	if (!map->info->fbdefio || !vma->vm_ops || !vma->vm_ops->page_mkwrite)
		return;

	spin_lock(&map->lock);
	if (!map->kernel) {
		map->kernel = vma->vm_ops;
		map->ops = *vma->vm_ops;
		map->ops.page_mkwrite = pmoled_mmap_page_mkwrite;
		map->ops.close = pmoled_mmap_close;
	}
	spin_unlock(&map->lock);

	vma->vm_ops = &map->ops;
}

void pmoled_mmap_init(struct pmoled_mmap *map, struct fb_info *info, unsigned int fps)
{
	map->info = info;
	map->period_ns = NSEC_PER_SEC / fps;
	spin_lock_init(&map->lock);
	hrtimer_setup(&map->timer, pmoled_mmap_collect, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}
