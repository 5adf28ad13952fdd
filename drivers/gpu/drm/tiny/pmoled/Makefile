# SPDX-License-Identifier: GPL-2.0-only

pmoled-y := \
	pmoled_drv.o \
	bus/pins.o \
	bus/price.o \
	bus/regmap.o \
	bus/stream.o \
	chips/common.o \
	chips/controls.o \
	chips/extra.o \
	chips/gamma.o \
	chips/opcodes.o \
	chips/props.o \
	chips/settings.o \
	chips/sh1107.o \
	chips/ssd1306.o \
	chips/ssd1306_chips.o \
	chips/ssd1306_controls.o \
	chips/ssd1322.o \
	chips/ssd1327.o \
	chips/ssd1351.o \
	compat/gem.o \
	compat/node.o \
	compat/vblank.o \
	kms/crtc.o \
	kms/pipe.o \
	kms/plane.o \
	node/config.o \
	node/fbtft.o \
	node/legacy.o \
	node/modules.o \
	node/shape.o \
	panel/controls.o \
	panel/idle.o \
	panel/panel.o \
	panel/picture.o \
	panel/power.o \
	panel/repair.o \
	panel/sender.o \
	panel/update.o \
	panel/work.o \
	pixels/convert.o \
	pixels/layouts.o \
	pixels/words.o \
	plan/cover.o \
	plan/motion.o \
	plan/plan.o \
	plan/ram.o \
	plan/route.o \
	plan/scroll.o \
	user/backlight.o \
	user/debugfs.o \
	user/orbit.o \
	user/status.o \
	user/sysfs.o
pmoled-$(CONFIG_DRM_FBDEV_EMULATION) += kms/fbdev.o kms/mmap.o kms/shades.o
pmoled-i2c-y := pmoled_i2c.o bus/i2c.o
pmoled-spi-y := pmoled_spi.o bus/spi.o
pmoled-parallel-y := pmoled_parallel.o bus/parallel.o
pmoled-attach-y := attach/configfs.o attach/description.o attach/parallel.o attach/place.o
pmoled-attach-$(if $(CONFIG_I2C),y) += attach/i2c.o
pmoled-attach-$(CONFIG_SPI_MASTER) += attach/spi.o

ccflags-y += -I$(src)

# For compat/
pmoled-have = $(if $(wildcard $(srctree)/include/$(1)),-DHAVE_$(2))
ccflags-y += $(call pmoled-have,linux/unaligned.h,LINUX_UNALIGNED_H) \
	$(call pmoled-have,linux/hex.h,LINUX_HEX_H) \
	$(call pmoled-have,drm/drm_fbdev_generic.h,DRM_FBDEV_GENERIC_H) \
	$(call pmoled-have,drm/drm_fbdev_shmem.h,DRM_FBDEV_SHMEM_H) \
	$(call pmoled-have,drm/drm_vblank_helper.h,DRM_VBLANK_HELPER_H) \
	$(call pmoled-have,drm/clients/drm_client_setup.h,DRM_CLIENTS)
pmoled-state-helpers := $(srctree)/include/drm/drm_atomic_state_helper.h
pmoled-create := $(shell grep -qs connector_create_state $(pmoled-state-helpers) && echo y)
ccflags-$(pmoled-create) += -DHAVE_CREATE_STATE

ifdef CONFIG_KERNEL_MODE_NEON
pmoled-y += pixels/neon.o
ccflags-y += -DPMOLED_NEON
CFLAGS_pixels/neon.o += -ffreestanding -isystem $(shell $(CC) -print-file-name=include) \
	$(if $(CONFIG_ARM),-march=armv7-a -mfloat-abi=softfp -mfpu=neon)
# With these passes GCC copies vectors about, and keeps a pointer for every unrolled row.
CFLAGS_pixels/neon.o += $(call cc-option,-fno-schedule-insns) $(call cc-option,-fno-ivopts)
CFLAGS_REMOVE_pixels/neon.o += -mgeneral-regs-only
endif

obj-$(CONFIG_DRM_PMOLED) += pmoled.o
obj-$(CONFIG_DRM_PMOLED_I2C) += pmoled-i2c.o
obj-$(CONFIG_DRM_PMOLED_SPI) += pmoled-spi.o
obj-$(CONFIG_DRM_PMOLED_PARALLEL) += pmoled-parallel.o
obj-$(CONFIG_DRM_PMOLED_ATTACH) += pmoled-attach.o
