// SPDX-License-Identifier: GPL-2.0-only
/*
 * Moving the picture round by a pixel or two, so that no pixel is lit for years on end
 */

#include <linux/device.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "user/user.h"

/*
 * Row by row through a square around the picture's place, and back the same way. Each step
 * is one pixel, and every position has nearly the same share of the time.
 */
static void pmoled_orbit_position(unsigned int step, int pixels, int *x, int *y)
{
	int side = 2 * pixels + 1, last = side * side - 1;
	int along = last - abs((int)((step + last / 2) % (2 * last)) - last);

	*y = along / side - pixels;
	*x = along / side % 2 ? pixels - along % side : along % side - pixels;
}

static void pmoled_orbit_start(struct pmoled_orbit *orbit, u32 seconds)
{
	mod_delayed_work(system_freezable_wq, &orbit->work, (unsigned long)seconds * HZ);
}

static void pmoled_orbit_work(struct work_struct *work)
{
	struct pmoled_user *user = container_of(work, struct pmoled_user, orbit.work.work);
	struct pmoled_orbit *orbit = &user->orbit;
	u32 interval_s = READ_ONCE(orbit->interval_s);
	int x, y;

	orbit->step = interval_s ? orbit->step + 1 : 0;
	pmoled_orbit_position(orbit->step, READ_ONCE(orbit->pixels), &x, &y);

	if (pmoled_panel_shift(user->panel, x, y, !interval_s))
		pmoled_kms_redraw(user->kms);

	/* This does nothing if the user has just set another time. */
	if (interval_s)
		queue_delayed_work(system_freezable_wq, &orbit->work,
				   (unsigned long)interval_s * HZ);
}

static struct pmoled_orbit *dev_to_orbit(struct device *dev)
{
	return &dev_to_user(dev)->orbit;
}

static ssize_t orbit_s_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_orbit(dev)->interval_s));
}

static ssize_t orbit_s_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct pmoled_orbit *orbit = dev_to_orbit(dev);
	u32 seconds;

	if (pmoled_parse_numbers(buf, &seconds, 1) != 1 || seconds > PMOLED_MAX_SECONDS)
		return -EINVAL;

	WRITE_ONCE(orbit->interval_s, seconds);
	pmoled_orbit_start(orbit, seconds);
	if (!seconds)
		flush_delayed_work(&orbit->work);

	return count;
}
static DEVICE_ATTR_RW(orbit_s);

static ssize_t orbit_pixels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_orbit(dev)->pixels));
}

static ssize_t orbit_pixels_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	u32 pixels;

	if (pmoled_parse_numbers(buf, &pixels, 1) != 1 || !pixels || pixels > PMOLED_MAX_ORBIT)
		return -EINVAL;

	WRITE_ONCE(dev_to_orbit(dev)->pixels, pixels);

	return count;
}
static DEVICE_ATTR_RW(orbit_pixels);

static struct attribute *pmoled_orbit_attrs[] = {
	&dev_attr_orbit_s.attr,
	&dev_attr_orbit_pixels.attr,
	NULL
};

const struct attribute_group pmoled_orbit_group = { .attrs = pmoled_orbit_attrs };

static void pmoled_orbit_stop(void *work)
{
	cancel_delayed_work_sync(work);
}

int devm_pmoled_orbit(struct device *dev)
{
	const struct pmoled_config *cfg = &dev_to_panel(dev)->cfg;
	struct pmoled_orbit *orbit = dev_to_orbit(dev);

	INIT_DELAYED_WORK(&orbit->work, pmoled_orbit_work);
	orbit->interval_s = cfg->orbit_s;
	orbit->pixels = cfg->orbit_pixels;
	if (orbit->interval_s)
		pmoled_orbit_start(orbit, orbit->interval_s);

	return devm_add_action_or_reset(dev, pmoled_orbit_stop, &orbit->work);
}
