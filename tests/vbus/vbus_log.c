// SPDX-License-Identifier: GPL-2.0-only
/*
 * The log that all hosts write to, and the faults that are injected into them
 */

#include <linux/delay.h>
#include <linux/kfifo.h>
#include <linux/kmemleak.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/vmalloc.h>

#include "vbus.h"

static unsigned int delay_percent = 100;
module_param(delay_percent, uint, 0644);
MODULE_PARM_DESC(delay_percent, "How much of each vbus_ndelay() counts");

static DEFINE_RAW_SPINLOCK(log_lock);
static DEFINE_MUTEX(read_lock);
static struct kfifo log;
static void *log_memory;
static u64 delayed_ns;
static struct vbus_fault faults[VBUS_HOSTS];

/*
 * A test can relink a module to call this in place of __ndelay(). Time then
 * passes only where that module asks it to, however slow the emulated CPU is.
 */
void vbus_ndelay(unsigned long ns)
{
	delayed_ns += ns * delay_percent / 100;
}
EXPORT_SYMBOL_GPL(vbus_ndelay);

void vbus_log(struct vbus_event *event, const void *bytes)
{
	unsigned long flags;
	bool fits;

	raw_spin_lock_irqsave(&log_lock, flags);
	event->ns = ktime_get_mono_fast_ns();
	event->delay_ns = delayed_ns;
	fits = kfifo_avail(&log) >= sizeof(*event) + event->len;
	if (fits) {
		kfifo_in(&log, event, sizeof(*event));
		if (event->len)
			kfifo_in(&log, bytes, event->len);
	}
	raw_spin_unlock_irqrestore(&log_lock, flags);

	WARN_ONCE(!fits, "vbus: the log is full\n");
}

/* Log a transfer, or as much of it as a fault lets out. */
int vbus_transfer(struct vbus_event *event, const void *bytes)
{
	struct vbus_fault *fault = &faults[event->host];
	u32 hang_ms = 0;

	might_sleep();

	raw_spin_lock_irq(&log_lock);
	if (fault->skip) {
		fault->skip--;
	} else if (fault->count) {
		fault->count--;
		hang_ms = fault->hang_ms;
		event->failed = true;
		event->len = fault->keep % (event->len + 1);
	}
	raw_spin_unlock_irq(&log_lock);

	vbus_log(event, bytes);

	if (hang_ms) {
		msleep(hang_ms);
		return -ETIMEDOUT;
	}

	return event->failed ? -EIO : 0;
}

int vbus_set_fault(const struct vbus_fault *fault)
{
	if (fault->host >= VBUS_HOSTS)
		return -EINVAL;

	raw_spin_lock_irq(&log_lock);
	faults[fault->host] = *fault;
	raw_spin_unlock_irq(&log_lock);

	return 0;
}

/* Never blocks, and may end in the middle of an event. */
ssize_t vbus_log_read(struct file *file, char __user *buf, size_t size, loff_t *pos)
{
	unsigned int copied;
	int ret;

	mutex_lock(&read_lock);
	ret = kfifo_to_user(&log, buf, size, &copied);
	mutex_unlock(&read_lock);

	return ret ?: copied;
}

int vbus_host_id(struct device *dev)
{
	u32 id;

	if (device_property_read_u32(dev, "id", &id) || id >= VBUS_HOSTS)
		return dev_err_probe(dev, -EINVAL, "id: must be below %d\n", VBUS_HOSTS);

	return id;
}

int vbus_log_init(void)
{
	log_memory = vmalloc(SZ_16M);
	if (!log_memory)
		return -ENOMEM;

	kmemleak_no_scan(log_memory);

	return kfifo_init(&log, log_memory, SZ_16M);
}

void vbus_log_exit(void)
{
	vfree(log_memory);
}
