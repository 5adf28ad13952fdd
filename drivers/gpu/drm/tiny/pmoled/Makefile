# SPDX-License-Identifier: GPL-2.0-only

pmoled-y := \
	pmoled_backlight.o \
	pmoled_bus.o \
	pmoled_chips.o \
	pmoled_config.o \
	pmoled_convert.o \
	pmoled_cover.o \
	pmoled_debugfs.o \
	pmoled_drv.o \
	pmoled_gray.o \
	pmoled_kms.o \
	pmoled_mono.o \
	pmoled_motion.o \
	pmoled_node.o \
	pmoled_panel.o \
	pmoled_plan.o \
	pmoled_power.o \
	pmoled_ram.o \
	pmoled_regmap.o \
	pmoled_route.o \
	pmoled_status.o \
	pmoled_sysfs.o \
	pmoled_update.o \
	pmoled_vblank.o
pmoled-i2c-y := pmoled_i2c.o
pmoled-spi-y := pmoled_spi.o
pmoled-parallel-y := pmoled_parallel.o

# For pmoled_compat.h
pmoled-have = $(if $(wildcard $(srctree)/include/$(1)),-DHAVE_$(2))
ccflags-y += $(call pmoled-have,linux/unaligned.h,LINUX_UNALIGNED_H) \
	$(call pmoled-have,drm/drm_fbdev_generic.h,DRM_FBDEV_GENERIC_H) \
	$(call pmoled-have,drm/drm_fbdev_shmem.h,DRM_FBDEV_SHMEM_H) \
	$(call pmoled-have,drm/clients/drm_client_setup.h,DRM_CLIENTS)

# For the tracepoint's header
CFLAGS_pmoled_update.o += -I$(src)

ifdef CONFIG_ARM64
pmoled-$(CONFIG_KERNEL_MODE_NEON) += pmoled_neon.o
CFLAGS_pmoled_neon.o += -ffreestanding -isystem $(shell $(CC) -print-file-name=include)
CFLAGS_REMOVE_pmoled_neon.o += -mgeneral-regs-only
endif

obj-$(CONFIG_DRM_PMOLED) += pmoled.o
obj-$(CONFIG_DRM_PMOLED_I2C) += pmoled-i2c.o
obj-$(CONFIG_DRM_PMOLED_SPI) += pmoled-spi.o
obj-$(CONFIG_DRM_PMOLED_PARALLEL) += pmoled-parallel.o
