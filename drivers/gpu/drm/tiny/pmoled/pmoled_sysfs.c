// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controls that neither KMS nor the backlight class has a place for
 *
 * See Documentation/ABI/testing/sysfs-driver-pmoled.
 */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "pmoled.h"

/**
 * struct pmoled_attr - a file that shows or changes &struct pmoled_controls
 * @attr: the file
 * @needs: the PMOLED_HAS_* without which it does not appear
 * @owed: the PMOLED_OWED_* that a change calls for
 * @offset: of the field, for files that share their hooks
 * @show: print the controls
 * @parse: change a copy of them, which is dropped on an error
 */
struct pmoled_attr {
	struct device_attribute attr;
	u32 needs;
	unsigned int owed;
	size_t offset;
	int (*show)(const struct pmoled_controls *ctl, size_t offset, char *buf);
	int (*parse)(struct pmoled_controls *ctl, size_t offset, const struct pmoled_config *cfg,
		     const char *buf);
};

static ssize_t pmoled_attr_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct pmoled_attr *control = container_of(attr, struct pmoled_attr, attr);
	struct pmoled_panel *panel = dev_to_panel(dev);
	int len = control->show(pmoled_panel_edit(panel), control->offset, buf);

	pmoled_panel_apply(panel, 0);

	return len;
}

static ssize_t pmoled_attr_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	const struct pmoled_attr *control = container_of(attr, struct pmoled_attr, attr);
	struct pmoled_panel *panel = dev_to_panel(dev);
	struct pmoled_controls *ctl = pmoled_panel_edit(panel), copy = *ctl;
	int ret = control->parse(&copy, control->offset, &panel->cfg, buf);

	if (!ret)
		*ctl = copy;
	pmoled_panel_apply(panel, ret ? 0 : control->owed);

	return ret ?: count;
}

/* Read up to @max numbers apart by spaces, and nothing else. Returns how many, or -EINVAL. */
static int pmoled_parse_numbers(const char *buf, u32 *numbers, int max)
{
	char digits[12];
	int count = 0;
	size_t len;

	for (buf = skip_spaces(buf); *buf; buf = skip_spaces(buf + len)) {
		len = strcspn(buf, " \t\r\n");
		if (count == max || len >= sizeof(digits))
			return -EINVAL;

		strscpy(digits, buf, len + 1);
		if (kstrtou32(digits, 10, &numbers[count++]))
			return -EINVAL;
	}

	return count;
}

/* kstrtobool() would take "10" for true and "only" for on. */
static int pmoled_parse_bool(const char *buf, bool *value)
{
	static const char *const words[] = { "0", "1", "n", "y", "N", "Y", "off", "on" };
	int index = sysfs_match_string(words, buf);

	if (index < 0)
		return index;

	*value = index & 1;

	return 0;
}

static int pmoled_flag_show(const struct pmoled_controls *ctl, size_t offset, char *buf)
{
	return sysfs_emit(buf, "%d\n", *(const bool *)((const u8 *)ctl + offset));
}

static int pmoled_flag_parse(struct pmoled_controls *ctl, size_t offset,
			     const struct pmoled_config *cfg, const char *buf)
{
	return pmoled_parse_bool(buf, (bool *)((u8 *)ctl + offset));
}

static int pmoled_pulses_show(const struct pmoled_controls *ctl, size_t offset, char *buf)
{
	return sysfs_emit(buf, "%u %u %u %u\n", ctl->pulses[0], ctl->pulses[1], ctl->pulses[2],
			  ctl->pulses[3]);
}

static int pmoled_pulses_parse(struct pmoled_controls *ctl, size_t offset,
			       const struct pmoled_config *cfg, const char *buf)
{
	u32 widths[ARRAY_SIZE(ctl->pulses)];
	unsigned int i;

	if (pmoled_parse_numbers(buf, widths, ARRAY_SIZE(widths)) != ARRAY_SIZE(widths))
		return -EINVAL;

	for (i = 0; i < ARRAY_SIZE(widths); i++) {
		if (widths[i] < cfg->chip->min_pulse || widths[i] > PMOLED_MAX_PULSE)
			return -EINVAL;
		ctl->pulses[i] = widths[i];
	}

	return 0;
}

static int pmoled_banks_show(const struct pmoled_controls *ctl, size_t offset, char *buf)
{
	char letters[PMOLED_BANKS];
	unsigned int i;

	for (i = 0; i < PMOLED_BANKS; i++)
		letters[i] = 'A' + (ctl->banks[i / 4] >> (i % 4 * 2) & 3);

	return sysfs_emit(buf, "%.*s\n", PMOLED_BANKS, letters);
}

static int pmoled_banks_parse(struct pmoled_controls *ctl, size_t offset,
			      const struct pmoled_config *cfg, const char *buf)
{
	unsigned int i;

	if (strspn(buf, "ABCDabcd") != PMOLED_BANKS || *skip_spaces(buf + PMOLED_BANKS))
		return -EINVAL;

	memset(ctl->banks, 0, sizeof(ctl->banks));
	for (i = 0; i < PMOLED_BANKS; i++)
		ctl->banks[i / 4] |= (toupper(buf[i]) - 'A') << (i % 4 * 2);

	return 0;
}

static int pmoled_partial_show(const struct pmoled_controls *ctl, size_t offset, char *buf)
{
	if (!ctl->partial_rows)
		return sysfs_emit(buf, "off\n");

	return sysfs_emit(buf, "%u %u\n", ctl->partial_first,
			  ctl->partial_first + ctl->partial_rows - 1);
}

static int pmoled_partial_parse(struct pmoled_controls *ctl, size_t offset,
				const struct pmoled_config *cfg, const char *buf)
{
	u32 rows[2];

	ctl->partial_rows = 0;
	if (sysfs_streq(buf, "off"))
		return 0;

	if (pmoled_parse_numbers(buf, rows, 2) != 2 || rows[0] > rows[1] || rows[1] >= cfg->height)
		return -EINVAL;

	ctl->partial_first = rows[0];
	ctl->partial_rows = rows[1] - rows[0] + 1;

	return 0;
}

static int pmoled_scroll_show(const struct pmoled_controls *ctl, size_t offset, char *buf)
{
	const struct pmoled_scroll *scroll = &ctl->scroll;

	if (!scroll->frames)
		return sysfs_emit(buf, "off\n");

	return sysfs_emit(buf, "%s %u %u %u %u\n", scroll->left ? "left" : "right", scroll->frames,
			  scroll->first_page, scroll->last_page, scroll->rows);
}

static int pmoled_scroll_parse(struct pmoled_controls *ctl, size_t offset,
			       const struct pmoled_config *cfg, const char *buf)
{
	enum { FRAMES, FIRST, LAST, ROWS, COUNT };
	u32 args[COUNT] = { [LAST] = cfg->chip->rows / 8 - 1 };
	size_t left = str_has_prefix(buf, "left "), word = left ?: str_has_prefix(buf, "right ");
	int count = pmoled_parse_numbers(buf + word, args, COUNT);

	ctl->scroll.frames = 0;
	if (sysfs_streq(buf, "off"))
		return 0;

	if (!word || count < 1 || count == LAST ||
	    pmoled_values_index(&cfg->chip->scroll_frames, args[FRAMES]) < 0 ||
	    args[FIRST] > args[LAST] || args[LAST] >= cfg->chip->rows / 8 ||
	    args[ROWS] >= cfg->chip->rows ||
	    ((left || args[ROWS]) && !(cfg->features & PMOLED_HAS_DIAGONAL)))
		return -EINVAL;

	ctl->scroll = (struct pmoled_scroll){
		.frames = args[FRAMES],
		.left = left,
		.first_page = args[FIRST],
		.last_page = args[LAST],
		.rows = args[ROWS],
	};

	return 0;
}

static int pmoled_refresh_show(const struct pmoled_controls *ctl, size_t offset, char *buf)
{
	return sysfs_emit(buf, "%u\n", ctl->refresh_ms);
}

static int pmoled_refresh_parse(struct pmoled_controls *ctl, size_t offset,
				const struct pmoled_config *cfg, const char *buf)
{
	if (pmoled_parse_numbers(buf, &ctl->refresh_ms, 1) != 1 ||
	    (ctl->refresh_ms && ctl->refresh_ms < PMOLED_MIN_REFRESH_MS) ||
	    ctl->refresh_ms > PMOLED_MAX_REFRESH_MS)
		return -EINVAL;

	return 0;
}

#define PMOLED_CONTROL(name, kind, ...)						\
	struct pmoled_attr pmoled_attr_##name = {				\
		.attr = __ATTR(name, 0644, pmoled_attr_show, pmoled_attr_store),\
		.show = pmoled_##kind##_show,					\
		.parse = pmoled_##kind##_parse,					\
		__VA_ARGS__							\
	}

#define FIELD(name) .offset = offsetof(struct pmoled_controls, name), .owed = PMOLED_OWED_CONTROLS

static PMOLED_CONTROL(invert, flag, FIELD(invert));
static PMOLED_CONTROL(all_on, flag, FIELD(all_on));
static PMOLED_CONTROL(area_color, flag, FIELD(area_color), .needs = PMOLED_HAS_AREA_COLOR);
static PMOLED_CONTROL(low_power, flag, FIELD(low_power), .needs = PMOLED_HAS_AREA_COLOR);
static PMOLED_CONTROL(pulse_widths, pulses, .needs = PMOLED_HAS_AREA_COLOR,
		      .owed = PMOLED_OWED_CONTROLS);
static PMOLED_CONTROL(bank_colors, banks, .needs = PMOLED_HAS_AREA_COLOR,
		      .owed = PMOLED_OWED_CONTROLS);
static PMOLED_CONTROL(partial, partial, .needs = PMOLED_HAS_GRAY, .owed = PMOLED_OWED_STATE);
static PMOLED_CONTROL(scroll, scroll, .needs = PMOLED_HAS_SCROLL, .owed = PMOLED_OWED_STATE);
static PMOLED_CONTROL(refresh_interval_ms, refresh, .owed = PMOLED_OWED_STATE);

static struct attribute *pmoled_control_attrs[] = {
	&pmoled_attr_invert.attr.attr,
	&pmoled_attr_all_on.attr.attr,
	&pmoled_attr_area_color.attr.attr,
	&pmoled_attr_low_power.attr.attr,
	&pmoled_attr_pulse_widths.attr.attr,
	&pmoled_attr_bank_colors.attr.attr,
	&pmoled_attr_partial.attr.attr,
	&pmoled_attr_scroll.attr.attr,
	&pmoled_attr_refresh_interval_ms.attr.attr,
	NULL
};

static umode_t pmoled_control_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct pmoled_attr *control = container_of(attr, struct pmoled_attr, attr.attr);

	return control->needs & ~dev_to_panel(kobj_to_dev(kobj))->cfg.features ? 0 : attr->mode;
}

static const struct attribute_group pmoled_control_group = {
	.attrs = pmoled_control_attrs,
	.is_visible = pmoled_control_is_visible,
};

static ssize_t pmoled_tone_store(struct device *dev, const u8 *threshold, const bool *dither,
				 size_t count)
{
	struct pmoled_panel *panel = dev_to_panel(dev);

	mutex_lock(&panel->image_lock);
	if (threshold)
		panel->image.tone.threshold = *threshold;
	if (dither)
		panel->image.tone.dither = *dither;
	mutex_unlock(&panel->image_lock);

	return pmoled_kms_redraw(dev_get_drvdata(dev)) ?: count;
}

static ssize_t threshold_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_panel(dev)->image.tone.threshold));
}

static ssize_t threshold_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	u8 threshold;

	if (kstrtou8(buf, 10, &threshold) || !threshold)
		return -EINVAL;

	return pmoled_tone_store(dev, &threshold, NULL, count);
}
static DEVICE_ATTR_RW(threshold);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_panel(dev)->image.tone.dither));
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	bool dither;

	return pmoled_parse_bool(buf, &dither) ?: pmoled_tone_store(dev, NULL, &dither, count);
}
static DEVICE_ATTR_RW(dither);

static struct attribute *pmoled_tone_attrs[] = {
	&dev_attr_threshold.attr,
	&dev_attr_dither.attr,
	NULL
};

static umode_t pmoled_tone_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	bool gray = dev_to_panel(kobj_to_dev(kobj))->cfg.features & PMOLED_HAS_GRAY;

	return gray && attr == &dev_attr_threshold.attr ? 0 : attr->mode;
}

static const struct attribute_group pmoled_tone_group = {
	.attrs = pmoled_tone_attrs,
	.is_visible = pmoled_tone_is_visible,
};

const struct attribute_group *pmoled_groups[] = {
	&pmoled_status_group,
	&pmoled_control_group,
	&pmoled_tone_group,
	NULL
};
EXPORT_SYMBOL_GPL(pmoled_groups);
