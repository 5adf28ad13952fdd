/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Virtual I2C, SPI and GPIO hosts that log their traffic, as a logic analyser would
 */

#ifndef VBUS_H
#define VBUS_H

#include <linux/platform_device.h>

#include "vbus_uapi.h"

extern struct platform_driver vbus_gpio_driver;
extern struct platform_driver vbus_i2c_driver;
extern struct platform_driver vbus_mux_driver;
extern struct platform_driver vbus_spi_driver;

int vbus_log_init(void);
void vbus_log_exit(void);
void vbus_log(struct vbus_event *event, const void *bytes);
int vbus_transfer(struct vbus_event *event, const void *bytes);
ssize_t vbus_log_read(struct file *file, char __user *buf, size_t size, loff_t *pos);
int vbus_set_fault(const struct vbus_fault *fault);
int vbus_host_id(struct device *dev);
int vbus_dmabuf_export(size_t size);
int vbus_pwm_add(struct device *dev, int id);
void vbus_ndelay(unsigned long ns);

#endif
