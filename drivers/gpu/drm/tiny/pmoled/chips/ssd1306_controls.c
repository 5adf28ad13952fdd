// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controls of the SSD1306's command set: area colour, and the chip's own scroll
 */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "chips/chips.h"

static int pmoled_pulses_show(const struct pmoled_controls *ctl, size_t offset, char *buf)
{
	return sysfs_emit(buf, "%u %u %u %u\n", ctl->pulses[0], ctl->pulses[1], ctl->pulses[2],
			  ctl->pulses[3]);
}

static int pmoled_pulses_parse(struct pmoled_controls *ctl, size_t offset,
			       const struct pmoled_config *cfg, const char *buf)
{
	return pmoled_parse_bytes(buf, ctl->pulses, ARRAY_SIZE(ctl->pulses), PMOLED_MAX_PULSE);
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

PMOLED_CONTROL(area_color, flag, PMOLED_FIELD(area_color), .needs = PMOLED_HAS_AREA_COLOR);
PMOLED_CONTROL(low_power, flag, PMOLED_FIELD(low_power), .needs = PMOLED_HAS_AREA_COLOR);
PMOLED_CONTROL(pulse_widths, pulses, .needs = PMOLED_HAS_AREA_COLOR);
PMOLED_CONTROL(bank_colors, banks, .needs = PMOLED_HAS_AREA_COLOR);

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
	unsigned int pages = DIV_ROUND_UP(cfg->chip->rows, 8);
	u32 args[COUNT] = { [LAST] = pages - 1 };
	size_t left = str_has_prefix(buf, "left "), word = left ?: str_has_prefix(buf, "right ");
	int count = pmoled_parse_numbers(buf + word, args, COUNT);

	ctl->scroll.frames = 0;
	if (sysfs_streq(buf, "off"))
		return 0;

	if (!word || count < 1 || count == LAST ||
	    pmoled_values_index(&cfg->chip->scroll_frames, args[FRAMES]) < 0 ||
	    args[FIRST] > args[LAST] || args[LAST] >= pages || args[ROWS] >= cfg->chip->rows ||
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

PMOLED_CONTROL(scroll, scroll, .needs = PMOLED_HAS_SCROLL, .restarts = true);
