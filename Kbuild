# SPDX-License-Identifier: GPL-2.0-only
# An out-of-tree build has no Kconfig: build each bus that the kernel has.

export CONFIG_DRM_PMOLED := m
export CONFIG_DRM_PMOLED_I2C := $(if $(CONFIG_I2C),m)
export CONFIG_DRM_PMOLED_SPI := $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_DRM_PMOLED_PARALLEL := $(if $(CONFIG_GPIOLIB),m)

obj-m += drivers/gpu/drm/tiny/pmoled/
