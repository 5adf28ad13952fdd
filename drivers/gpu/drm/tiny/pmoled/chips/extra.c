// SPDX-License-Identifier: GPL-2.0-only
/*
 * Commands that a module's maker adds to the set-up, from a board's row or from a node
 *
 * The driver sends its settings again and again. A command for one of those therefore
 * becomes that setting's first value, and any other replaces the driver's own.
 */

#include <linux/bitmap.h>
#include <linux/bug.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "chips/common.h"

/* What the SSD1322's curve is made of, until a command says otherwise */
#define RESET_CONTRAST	0x7f
#define FULL_MASTER	0x0f

static const struct pmoled_opcode *pmoled_extra_kind(const struct pmoled_chip *chip, u8 opcode)
{
	const struct pmoled_opcode *kind;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(chip->opcodes); i++)
		for (kind = chip->opcodes[i]; kind && kind->role; kind++)
			if (opcode >= kind->first && opcode <= kind->last)
				return kind;

	return NULL;
}

static bool pmoled_extra_check_table(const struct pmoled_chip *chip, struct pmoled_node *node,
				     const char *name, const u8 *bytes)
{
	char label[48];

	snprintf(label, sizeof(label), "%s: %02X (grey table)", name, *bytes);

	return pmoled_gamma_check(&chip->gamma, bytes + 1, node, label);
}

/* Returns the length of the first command, or 0 after refusing it. */
static size_t pmoled_extra_check(const struct pmoled_chip *chip, struct pmoled_node *node,
				 const char *name, const u8 *bytes, size_t len)
{
	static const char *const undone[] = {
		[PMOLED_ROLE_ADDRESS] = "addressing",
		[PMOLED_ROLE_ORIENTATION] = "orientation",
		[PMOLED_ROLE_POWER] = "power order",
	};
	const struct pmoled_opcode *kind = pmoled_extra_kind(chip, *bytes);

	if (!kind)
		pmoled_node_refuse(node, name, "%02X is not a known command of the %s", *bytes,
				   chip->name);
	else if (kind->role < PMOLED_ROLE_CONTROL)
		pmoled_node_refuse(node, name, "%02X (%s) would undo the %s, leave it out", *bytes,
				   kind->name, undone[kind->role]);
	else if (kind->role == PMOLED_ROLE_CONTROL)
		pmoled_node_refuse(node, name, "%02X would not last, use %s", *bytes, kind->name);
	else if (kind->count >= len)
		pmoled_node_refuse(node, name, "%02X (%s) is cut short: it is %u bytes in all",
				   *bytes, kind->name, 1 + kind->count);
	else if (kind->role != PMOLED_ROLE_GAMMA || !kind->count ||
		 pmoled_extra_check_table(chip, node, name, bytes))
		return 1 + kind->count;

	return 0;
}

static void pmoled_extra_keep(struct pmoled_config *cfg, struct pmoled_node *node,
			      const struct pmoled_opcode *kind, const u8 *bytes)
{
	struct pmoled_extra *extra = cfg->extra;
	unsigned int i;

	if (!extra)
		extra = devm_kzalloc(node->dev, sizeof(*extra), GFP_KERNEL);
	if (!extra) {
		node->err = -ENOMEM;
		return;
	}

	cfg->extra = extra;
	for (i = 0; i < extra->count; i++)
		if (extra->commands[i].kind == kind)
			break;
	if (WARN_ON(i == PMOLED_MAX_EXTRAS || kind->count > PMOLED_EXTRA_PARAMS))
		return;

	extra->count = max(extra->count, i + 1);
	extra->commands[i].kind = kind;
	memcpy(extra->commands[i].bytes, bytes, 1 + kind->count);
	bitmap_set(extra->replaced, kind->first, kind->last - kind->first + 1);
}

/* A register's field is a place in the list of what fits, or else counts from the lowest. */
static u32 pmoled_extra_field(const struct pmoled_values *fits, unsigned int field)
{
	return fits->list ? fits->list[field] : fits->min + field;
}

static void pmoled_extra_phases(struct pmoled_config *cfg, u8 value)
{
	unsigned int first = FIELD_GET(PMOLED_LOW_NIBBLE, value);
	unsigned int second = FIELD_GET(PMOLED_HIGH_NIBBLE, value);

	if (cfg->quirks & PMOLED_QUIRK_SWAPPED_PHASES)
		swap(first, second);

	cfg->analog.drive.phase1 = pmoled_extra_field(&cfg->chip->fits->phase1, first);
	cfg->analog.drive.phase2 = pmoled_extra_field(&cfg->chip->fits->phase2, second);
}

/* The strongest of the three is the brightness, and the balance gives the others exactly. */
static void pmoled_extra_colors(struct pmoled_analog *analog, const u8 *values, unsigned int first,
				unsigned int count)
{
	u8 contrasts[ARRAY_SIZE(analog->balance)];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(contrasts); i++)
		contrasts[i] = pmoled_balanced(analog->brightness, analog->balance[i]);
	memcpy(contrasts + first, values, count);

	analog->brightness = max3(contrasts[0], contrasts[1], contrasts[2]);
	for (i = 0; analog->brightness && i < ARRAY_SIZE(contrasts); i++)
		analog->balance[i] = DIV_ROUND_CLOSEST(contrasts[i] * 255, analog->brightness);
}

/* The highest level of PMOLED_HAS_CURVE that gives no more than these two do */
static u8 pmoled_extra_curve(u8 contrast, u8 master)
{
	unsigned int level = 255;

	while (pmoled_curve(level) > contrast * (master + 1))
		level--;

	return level;
}

static void pmoled_extra_current(struct pmoled_config *cfg, const struct pmoled_opcode *kind,
				 const u8 *bytes, u8 *contrast)
{
	struct pmoled_analog *analog = &cfg->analog;
	const struct pmoled_chip *chip = cfg->chip;

	if (kind->role == PMOLED_ROLE_MASTER)
		analog->master = bytes[1] & FULL_MASTER;
	else
		*contrast = bytes[1];

	if (cfg->features & PMOLED_HAS_CURVE)
		analog->brightness = pmoled_extra_curve(*contrast, analog->master);
	else if (!(cfg->features & PMOLED_HAS_BALANCE))
		analog->brightness = clamp_t(int, *contrast - chip->min_contrast, 0,
					     pmoled_max_brightness(chip));
	else if (kind->role == PMOLED_ROLE_CONTRAST)
		pmoled_extra_colors(analog, bytes + 1, bytes[0] - kind->first, kind->count);
}

static void pmoled_extra_apply(struct pmoled_config *cfg, const struct pmoled_opcode *kind,
			       const u8 *bytes)
{
	struct pmoled_controls *ctl = &cfg->controls;
	struct pmoled_analog *analog = &cfg->analog;
	const struct pmoled_chip *chip = cfg->chip;
	unsigned int i;

	switch (kind->role) {
	case PMOLED_ROLE_CLOCK:
		analog->dclk_frq = FIELD_GET(PMOLED_HIGH_NIBBLE, bytes[1]);
		analog->dclk_div = pmoled_extra_field(&chip->fits->dclk_div,
						      FIELD_GET(PMOLED_LOW_NIBBLE, bytes[1]));
		break;
	case PMOLED_ROLE_PHASES:
		pmoled_extra_phases(cfg, bytes[1]);
		break;
	case PMOLED_ROLE_PHASE3:
		analog->phase3 = bytes[1];
		break;
	case PMOLED_ROLE_SPEED:
		analog->speeds[bytes[0] - kind->first] = bytes[1];
		break;
	case PMOLED_ROLE_LEVEL:
		analog->drive.precharge_level = bytes[1];
		break;
	case PMOLED_ROLE_VCOMH:
		analog->drive.vcomh = bytes[1];
		break;
	case PMOLED_ROLE_PUMP_LEVEL:
		analog->pump_uv = chip->pump.microvolts.list[bytes[0] - kind->first];
		break;
	case PMOLED_ROLE_COLOR_MODE:
		ctl->area_color = bytes[1] & PMOLED_HIGH_NIBBLE;
		ctl->low_power = bytes[1] & PMOLED_LOW_NIBBLE;
		break;
	case PMOLED_ROLE_PULSES:
		for (i = 0; i < ARRAY_SIZE(ctl->pulses); i++)
			ctl->pulses[i] = bytes[1 + i] & PMOLED_MAX_PULSE;
		break;
	default:
		break;
	}
}

/**
 * pmoled_extra_take - take a maker's commands: all of them, or none
 * @cfg: the panel, with its defaults
 * @node: its node
 * @name: the property that they come from
 * @bytes: each opcode, followed by its parameters
 * @len: of @bytes
 */
void pmoled_extra_take(struct pmoled_config *cfg, struct pmoled_node *node, const char *name,
		       const u8 *bytes, size_t len)
{
	const struct pmoled_gamma *gamma = &cfg->chip->gamma;
	const struct pmoled_opcode *kind;
	u8 contrast = RESET_CONTRAST, *gray = cfg->controls.gray;
	size_t at, step;

	for (at = 0; at < len; at += step) {
		step = pmoled_extra_check(cfg->chip, node, name, bytes + at, len - at);
		if (!step)
			return;
	}

	for (at = 0; at < len; at += 1 + kind->count) {
		kind = pmoled_extra_kind(cfg->chip, bytes[at]);
		if (kind->role == PMOLED_ROLE_FREE)
			pmoled_extra_keep(cfg, node, kind, bytes + at);
		else if (kind->role == PMOLED_ROLE_CONTRAST || kind->role == PMOLED_ROLE_MASTER)
			pmoled_extra_current(cfg, kind, bytes + at, &contrast);
		else if (kind->role != PMOLED_ROLE_GAMMA)
			pmoled_extra_apply(cfg, kind, bytes + at);
		else if (kind->count)
			pmoled_gamma_take(gamma, gray, bytes + at + 1, node->dev, name);
		else
			pmoled_gamma_default(gamma, gray, true);
	}
}

/**
 * pmoled_send_extra - send the commands that are no setting of the driver's
 * @bus: the way to the chip
 * @extra: the commands
 */
void pmoled_send_extra(struct pmoled_bus *bus, const struct pmoled_extra *extra)
{
	unsigned int i;

	/* Not by pmoled_bus_command(), which drops these very opcodes. */
	for (i = 0; i < extra->count; i++) {
		pmoled_bus_write(bus, false, extra->commands[i].bytes, 1);
		pmoled_bus_write(bus, bus->data_params, extra->commands[i].bytes + 1,
				 extra->commands[i].kind->count);
	}
}
