/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What several command sets share
 */

#ifndef PMOLED_COMMON_H
#define PMOLED_COMMON_H

#include <linux/bitfield.h>
#include <linux/log2.h>

#include "chips/chips.h"

#define PMOLED_LOW_NIBBLE	GENMASK(3, 0)
#define PMOLED_HIGH_NIBBLE	GENMASK(7, 4)

/* For chips whose divisor and phases are plain nibbles, and whose voltages are bytes */
#define PMOLED_PLAIN_FITS			\
	.dclk_div = PMOLED_RANGE(1, 16),	\
	.phase1 = PMOLED_RANGE(0, 15),		\
	.phase2 = PMOLED_RANGE(0, 15),		\
	.vcomh = PMOLED_ANY_BYTE

#define PMOLED_PLAIN_LISTED			\
	.listed.dclk_div = PMOLED_RANGE(1, 16),	\
	.listed.phase1 = PMOLED_RANGE(1, 15),	\
	.listed.phase2 = PMOLED_RANGE(1, 15)

/* For chips whose divisor is a power of two, and whose phase 1 is an odd number of clocks */
#define PMOLED_ODD_PHASE_FITS									\
	.dclk_div = PMOLED_ANY_POWER_OF_TWO,							\
	.phase1 = PMOLED_ONE_OF(1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31),	\
	.phase2 = PMOLED_RANGE(0, 15),								\
	.phase3 = PMOLED_ANY_BYTE,								\
	.precharge_level = PMOLED_ANY_BYTE,							\
	.vcomh = PMOLED_ANY_BYTE

#define PMOLED_ODD_PHASE_LISTED									\
	.listed.dclk_div = PMOLED_ONE_OF(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024),		\
	.listed.phase1 = PMOLED_ONE_OF(5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31),	\
	.listed.phase2 = PMOLED_RANGE(3, 15),							\
	.listed.precharge_level = PMOLED_RANGE(0, 31),						\
	.listed.vcomh = PMOLED_RANGE(0, 7)

#define PMOLED_ANY_BYTE		PMOLED_RANGE(0, 0xff)
#define PMOLED_ANY_POWER_OF_TWO	PMOLED_ONE_OF(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, \
					      4096, 8192, 16384, 32768)

/* The SSD1306's command set, and two of its commands that serve as fillers */
extern const struct pmoled_chip_ops pmoled_mono_ops;

#define PMOLED_MONO_STOP	0x2e	/* its scroll */
#define PMOLED_MONO_NOP		0xe3

static inline u8 pmoled_nibbles(unsigned int high, unsigned int low)
{
	return FIELD_PREP(PMOLED_HIGH_NIBBLE, high) | FIELD_PREP(PMOLED_LOW_NIBBLE, low);
}

/* The clock register. A divisor that must be one of a list is a power of two. */
static inline u8 pmoled_clock(const struct pmoled_config *cfg)
{
	u32 div = cfg->analog.dclk_div;

	return pmoled_nibbles(cfg->analog.dclk_frq,
			      cfg->chip->fits->dclk_div.list ? ilog2(div) : div - 1);
}

/* The offset register of a chip that is upright with its COMs scanned forwards */
static inline u8 pmoled_forward_offset(const struct pmoled_config *cfg)
{
	return (cfg->chip->rows - cfg->com_offset) % cfg->chip->rows;
}

/* The offset register of a chip whose reversed scan starts from the last of all its COMs */
static inline u8 pmoled_whole_scan_offset(const struct pmoled_config *cfg)
{
	return (cfg->com_offset + (cfg->mirror_y ? 0 : cfg->height)) % cfg->chip->rows;
}

void pmoled_send_fillers(struct pmoled_bus *bus, u8 filler, unsigned int count);
void pmoled_send_multiplex(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			   unsigned int now);
void pmoled_send_column(struct pmoled_bus *bus, unsigned int column);
void pmoled_send_ranges(struct pmoled_bus *bus, const struct pmoled_config *cfg,
			const struct pmoled_window *win, unsigned int steps);
void pmoled_send_start_row(struct pmoled_bus *bus, unsigned int row);
void pmoled_send_start_code(struct pmoled_bus *bus, unsigned int row);
void pmoled_send_gamma(struct pmoled_bus *bus, const struct pmoled_gamma *gamma, const u8 *table);
u8 pmoled_mode_command(const struct pmoled_config *cfg, const struct pmoled_controls *ctl);
void pmoled_send_mode(struct pmoled_bus *bus, const struct pmoled_config *cfg,
		      const struct pmoled_controls *ctl, u32 which);

#endif
