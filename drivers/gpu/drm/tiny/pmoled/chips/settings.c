// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a panel's configuration and controls come to on its chip
 */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "chips/chips.h"

/**
 * pmoled_config_millihertz - the panel's nominal refresh rate
 * @cfg: the panel
 *
 * Only some datasheets give the oscillator's slope, 5 % a step. It is
 * assumed for the others too; parts differ by up to 20 % in any case.
 *
 * Return: the rate, in mHz.
 */
unsigned int pmoled_config_millihertz(const struct pmoled_config *cfg)
{
	const struct pmoled_chip *chip = cfg->chip;
	unsigned int percent = 100 + 5 * cfg->analog.dclk_frq - 5 * chip->fosc_setting;
	unsigned int clocks = cfg->analog.drive.phase1 + cfg->analog.drive.phase2 +
			      chip->drive_clocks;

	if (chip->gamma.levels)
		clocks += pmoled_config_white(cfg);
	if (chip->ops->pulse_clocks)
		clocks += chip->ops->pulse_clocks(cfg);

	return div_u64(chip->fosc_khz * 10000ULL * percent,
		       cfg->analog.dclk_div * clocks * pmoled_config_scanned(cfg));
}

/**
 * pmoled_controls_drive - the drive that the chip is to have
 * @ctl: the controls
 * @chip: the chip
 *
 * Return: the user's, or at night one that is nowhere stronger.
 */
struct pmoled_drive pmoled_controls_drive(const struct pmoled_controls *ctl,
					  const struct pmoled_chip *chip)
{
	struct pmoled_drive drive = ctl->drive;

	if (ctl->night) {
		drive.phase2 = min_t(u32, drive.phase2, pmoled_values_first(&chip->listed.phase2));
		drive.precharge_level = pmoled_values_first(&chip->listed.precharge_level);
		drive.vcomh = pmoled_values_first(&chip->listed.vcomh);
	}

	return drive;
}

static bool pmoled_is_listed(const struct pmoled_values *listed, u8 value, u8 old, u8 own)
{
	return value == old || value == own || pmoled_values_index(listed, value) >= 0;
}

/**
 * pmoled_controls_are_listed - whether a change keeps to what is known to suit the glass
 * @old: the controls as they are
 * @new: the controls as they would be
 * @cfg: the panel
 *
 * Return: true if each drive value that changes is in the datasheet, or is the node's own.
 */
bool pmoled_controls_are_listed(const struct pmoled_controls *old,
				const struct pmoled_controls *new, const struct pmoled_config *cfg)
{
	const struct pmoled_values pulses = PMOLED_RANGE(cfg->chip->min_pulse, PMOLED_MAX_PULSE);
	const struct pmoled_drive *was = &old->drive, *now = &new->drive;
	const struct pmoled_drive *own = &cfg->controls.drive;
	const struct pmoled_limits *listed = &cfg->chip->listed;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(new->pulses); i++)
		if (!pmoled_is_listed(&pulses, new->pulses[i], old->pulses[i],
				      cfg->controls.pulses[i]))
			return false;

	return pmoled_is_listed(&listed->phase1, now->phase1, was->phase1, own->phase1) &&
	       pmoled_is_listed(&listed->phase2, now->phase2, was->phase2, own->phase2) &&
	       pmoled_is_listed(&listed->vcomh, now->vcomh, was->vcomh, own->vcomh) &&
	       pmoled_is_listed(&listed->precharge_level, now->precharge_level,
				was->precharge_level, own->precharge_level);
}

/**
 * pmoled_controls_master - share the brightness out, for PMOLED_HAS_CURVE
 * @ctl: the controls
 * @contrast: receives the contrast
 *
 * Return: the master current, from 1.
 */
unsigned int pmoled_controls_master(const struct pmoled_controls *ctl, u8 *contrast)
{
	unsigned int amount = pmoled_curve(ctl->brightness);
	unsigned int master = max(DIV_ROUND_UP(amount, 255), 1U);

	*contrast = amount / master;

	return master;
}

static u32 pmoled_drive_diff(const struct pmoled_controls *old, const struct pmoled_controls *new,
			     const struct pmoled_chip *chip)
{
	struct pmoled_drive a = pmoled_controls_drive(old, chip);
	struct pmoled_drive b = pmoled_controls_drive(new, chip);
	u32 which = 0;

	if (a.phase1 != b.phase1 || a.phase2 != b.phase2)
		which |= PMOLED_CTL_PHASES;
	if (old->drive.phase1 + old->drive.phase2 != new->drive.phase1 + new->drive.phase2)
		which |= PMOLED_CTL_PERIOD;
	if (a.precharge_level != b.precharge_level)
		which |= PMOLED_CTL_LEVEL;
	if (a.vcomh != b.vcomh)
		which |= PMOLED_CTL_VCOMH;

	return which;
}

/**
 * pmoled_controls_diff - find what must be sent for a change of controls
 * @old: those that the chip has
 * @new: those that it is to have
 * @chip: the chip
 *
 * Return: the PMOLED_CTL_* that differ.
 */
u32 pmoled_controls_diff(const struct pmoled_controls *old, const struct pmoled_controls *new,
			 const struct pmoled_chip *chip)
{
	bool dims = (chip->features & PMOLED_HAS_DIM) && !old->brightness != !new->brightness;
	u32 which = pmoled_drive_diff(old, new, chip);
	u8 contrast;

	if (old->brightness != new->brightness ||
	    memcmp(old->balance, new->balance, sizeof(old->balance)))
		which |= PMOLED_CTL_CONTRAST;
	if (chip->features & PMOLED_HAS_BALANCE ? old->night != new->night :
	    pmoled_controls_master(old, &contrast) != pmoled_controls_master(new, &contrast))
		which |= PMOLED_CTL_MASTER;
	if (memcmp(old->gray, new->gray, chip->gamma.count))
		which |= PMOLED_CTL_GAMMA;
	if (old->all_on != new->all_on)
		which |= PMOLED_CTL_ALL_ON;
	if (old->invert != new->invert)
		which |= PMOLED_CTL_INVERT;
	if (old->area_color != new->area_color || old->low_power != new->low_power)
		which |= PMOLED_CTL_COLOR_MODE;
	if (memcmp(old->pulses, new->pulses, sizeof(old->pulses)))
		which |= PMOLED_CTL_PULSES;
	if (memcmp(old->banks, new->banks, sizeof(old->banks)))
		which |= PMOLED_CTL_BANKS;
	if (old->partial_first != new->partial_first || old->partial_rows != new->partial_rows)
		which |= PMOLED_CTL_PARTIAL;
	if (old->dark != new->dark || dims)
		which |= PMOLED_CTL_LIGHT;

	return which;
}
