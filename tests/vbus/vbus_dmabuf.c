// SPDX-License-Identifier: GPL-2.0-only
/*
 * A dma-buf from another device, such as a camera or a GPU
 */

#include <linux/dma-buf.h>
#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/version.h>

#include "vbus.h"

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
MODULE_IMPORT_NS(DMA_BUF);
#else
MODULE_IMPORT_NS("DMA_BUF");
#endif

static unsigned int refuse_access;
module_param(refuse_access, uint, 0644);
MODULE_PARM_DESC(refuse_access, "How many more times the CPU is refused access to a dma-buf");

static struct sg_table *vbus_dmabuf_map(struct dma_buf_attachment *attachment,
					enum dma_data_direction direction)
{
	struct sg_table *table = kzalloc(sizeof(*table), GFP_KERNEL);
	int ret;

	if (!table)
		return ERR_PTR(-ENOMEM);

	ret = sg_alloc_table(table, 1, GFP_KERNEL);
	if (!ret) {
		sg_set_buf(table->sgl, attachment->dmabuf->priv, attachment->dmabuf->size);
		ret = dma_map_sgtable(attachment->dev, table, direction, 0);
	}
	if (!ret)
		return table;

	sg_free_table(table);
	kfree(table);

	return ERR_PTR(ret);
}

static void vbus_dmabuf_unmap(struct dma_buf_attachment *attachment, struct sg_table *table,
			      enum dma_data_direction direction)
{
	dma_unmap_sgtable(attachment->dev, table, direction, 0);
	sg_free_table(table);
	kfree(table);
}

static int vbus_dmabuf_begin(struct dma_buf *buf, enum dma_data_direction direction)
{
	if (!refuse_access)
		return 0;

	refuse_access--;

	return -EIO;
}

static int vbus_dmabuf_mmap(struct dma_buf *buf, struct vm_area_struct *vma)
{
	return remap_pfn_range(vma, vma->vm_start,
			       PHYS_PFN(virt_to_phys(buf->priv)) + vma->vm_pgoff,
			       vma->vm_end - vma->vm_start, vma->vm_page_prot);
}

static int vbus_dmabuf_vmap(struct dma_buf *buf, struct iosys_map *map)
{
	iosys_map_set_vaddr(map, buf->priv);

	return 0;
}

static void vbus_dmabuf_release(struct dma_buf *buf)
{
	free_pages_exact(buf->priv, buf->size);
}

static const struct dma_buf_ops vbus_dmabuf_ops = {
	.map_dma_buf = vbus_dmabuf_map,
	.unmap_dma_buf = vbus_dmabuf_unmap,
	.begin_cpu_access = vbus_dmabuf_begin,
	.mmap = vbus_dmabuf_mmap,
	.vmap = vbus_dmabuf_vmap,
	.release = vbus_dmabuf_release,
};

/* Returns a file descriptor. */
int vbus_dmabuf_export(size_t size)
{
	DEFINE_DMA_BUF_EXPORT_INFO(info);
	struct dma_buf *buf;
	int fd;

	info.ops = &vbus_dmabuf_ops;
	info.size = PAGE_ALIGN(size);
	info.flags = O_RDWR;
	info.priv = alloc_pages_exact(info.size, GFP_KERNEL | __GFP_ZERO);
	if (!info.priv)
		return -ENOMEM;

	buf = dma_buf_export(&info);
	if (IS_ERR(buf)) {
		free_pages_exact(info.priv, info.size);
		return PTR_ERR(buf);
	}

	fd = dma_buf_fd(buf, O_CLOEXEC);
	if (fd < 0)
		dma_buf_put(buf);

	return fd;
}
