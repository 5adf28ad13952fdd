// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controls that belong to no one command set
 */

#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "chips/chips.h"

/* Read up to @max numbers apart by spaces, and nothing else. Returns how many, or -EINVAL. */
int pmoled_parse_numbers(const char *buf, u32 *numbers, int max)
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

/* Read exactly @count numbers, four at most, of up to @max. Returns 0 or -EINVAL. */
int pmoled_parse_bytes(const char *buf, u8 *bytes, int count, u8 max)
{
	u32 numbers[4];
	int i;

	if (pmoled_parse_numbers(buf, numbers, ARRAY_SIZE(numbers)) != count)
		return -EINVAL;

	for (i = 0; i < count; i++) {
		if (numbers[i] > max)
			return -EINVAL;
		bytes[i] = numbers[i];
	}

	return 0;
}

/* kstrtobool() would take "10" for true and "only" for on. */
int pmoled_parse_bool(const char *buf, bool *value)
{
	static const char *const words[] = { "0", "1", "n", "y", "N", "Y", "off", "on" };
	int index = sysfs_match_string(words, buf);

	if (index < 0)
		return index;

	*value = index & 1;

	return 0;
}

int pmoled_flag_show(const struct pmoled_controls *ctl, size_t offset, char *buf)
{
	return sysfs_emit(buf, "%d\n", *(const bool *)((const u8 *)ctl + offset));
}

int pmoled_flag_parse(struct pmoled_controls *ctl, size_t offset, const struct pmoled_config *cfg,
		      const char *buf)
{
	return pmoled_parse_bool(buf, (bool *)((u8 *)ctl + offset));
}

PMOLED_CONTROL(invert, flag, PMOLED_FIELD(invert));
PMOLED_CONTROL(all_on, flag, PMOLED_FIELD(all_on));
PMOLED_CONTROL(repair, flag, PMOLED_FIELD(repair));
PMOLED_CONTROL(night, flag, PMOLED_FIELD(night));

static int pmoled_phases_show(const struct pmoled_controls *ctl, size_t offset, char *buf)
{
	return sysfs_emit(buf, "%u %u\n", ctl->drive.phase1, ctl->drive.phase2);
}

static int pmoled_phases_parse(struct pmoled_controls *ctl, size_t offset,
			       const struct pmoled_config *cfg, const char *buf)
{
	u32 phases[2];

	if (pmoled_parse_numbers(buf, phases, 2) != 2 ||
	    pmoled_values_index(&cfg->chip->fits->phase1, phases[0]) < 0 ||
	    pmoled_values_index(&cfg->chip->fits->phase2, phases[1]) < 0)
		return -EINVAL;

	ctl->drive.phase1 = phases[0];
	ctl->drive.phase2 = phases[1];

	return 0;
}

PMOLED_CONTROL(precharge, phases);

/* A voltage has a parameter byte to itself. Datasheets and other drivers give it in hex. */
static int pmoled_voltage_parse(struct pmoled_controls *ctl, size_t offset,
				const struct pmoled_config *cfg, const char *buf)
{
	u8 value;

	if (kstrtou8(buf, strncasecmp(buf, "0x", 2) ? 10 : 16, &value))
		return -EINVAL;

	((u8 *)ctl)[offset] = value;

	return 0;
}

static int pmoled_voltage_show(const struct pmoled_controls *ctl, size_t offset, char *buf)
{
	return sysfs_emit(buf, "%u\n", ((const u8 *)ctl)[offset]);
}

PMOLED_CONTROL(vcomh, voltage, PMOLED_FIELD(drive.vcomh));
PMOLED_CONTROL(precharge_level, voltage, PMOLED_FIELD(drive.precharge_level),
	       .needs = PMOLED_HAS_LEVEL);

static int pmoled_balance_show(const struct pmoled_controls *ctl, size_t offset, char *buf)
{
	return sysfs_emit(buf, "%u %u %u\n", ctl->balance[0], ctl->balance[1], ctl->balance[2]);
}

static int pmoled_balance_parse(struct pmoled_controls *ctl, size_t offset,
				const struct pmoled_config *cfg, const char *buf)
{
	return pmoled_parse_bytes(buf, ctl->balance, ARRAY_SIZE(ctl->balance), U8_MAX);
}

PMOLED_CONTROL(white_balance, balance, .needs = PMOLED_HAS_BALANCE);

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

PMOLED_CONTROL(partial, partial, .needs = PMOLED_HAS_PARTIAL);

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

PMOLED_CONTROL(refresh_interval_ms, refresh);

static int pmoled_seconds_parse(struct pmoled_controls *ctl, size_t offset,
				const struct pmoled_config *cfg, const char *buf)
{
	u32 *seconds = (u32 *)((u8 *)ctl + offset);

	if (pmoled_parse_numbers(buf, seconds, 1) != 1 || *seconds > PMOLED_MAX_SECONDS)
		return -EINVAL;

	return 0;
}

static int pmoled_seconds_show(const struct pmoled_controls *ctl, size_t offset, char *buf)
{
	return sysfs_emit(buf, "%u\n", *(const u32 *)((const u8 *)ctl + offset));
}

PMOLED_CONTROL(idle_dim_s, seconds, PMOLED_FIELD(idle_dim_s));
PMOLED_CONTROL(idle_off_s, seconds, PMOLED_FIELD(idle_off_s));
