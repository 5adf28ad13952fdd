/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What is known of a chip, and what is sent to it
 *
 * Nothing here takes a lock: one thread at a time runs it all.
 */

#ifndef PMOLED_SENDER_H
#define PMOLED_SENDER_H

#include "bus/bus.h"
#include "chips/chips.h"
#include "panel/power.h"
#include "plan/plan.h"

struct drm_device;

/* What the chip is owed */
#define PMOLED_OWED_RESTART	BIT(0)	/* it may be showing anything: go dark first */
#define PMOLED_OWED_SETUP	BIT(1)	/* and every control that may be repeated */
#define PMOLED_OWED_SCROLL	BIT(2)	/* its own is to be stopped, and started if wanted */
#define PMOLED_OWED_RAM		BIT(3)	/* all of it: the copy cannot be trusted */
#define PMOLED_OWED_OFF		BIT(4)	/* "display off" may not have arrived */
#define PMOLED_OWED_STATE	(PMOLED_OWED_SETUP | PMOLED_OWED_SCROLL | PMOLED_OWED_RAM)

/**
 * struct pmoled_sender - a chip, as far as the driver knows it
 * @drm: for messages
 * @cfg: the panel
 * @bus: the way to the chip
 * @power: its supplies and pins
 * @controls: as they stood at the last update
 * @planner: what its RAM holds
 * @first_column: the column address of the planner's first cell
 * @owed: PMOLED_OWED_*
 * @unsent: the PMOLED_CTL_* of @controls that the chip may not have
 * @spared: those that are sent only if they are in @unsent
 * @plan: what the update under way does to RAM, or NULL
 * @old_origin: the origin before @plan
 * @scrolling: the chip is scrolling by itself
 * @converting: its GPIO has started the board's converter, and that has had time to settle
 * @locked: the chip's command lock may be on
 * @failures: attempts that have failed in a row
 * @reset_due: when a chip that keeps failing may next be reset, in jiffies
 * @last_update: when the chip was last addressed, in jiffies
 * @frames: updates that changed the picture or sent it again
 */
struct pmoled_sender {
	struct drm_device *drm;
	const struct pmoled_config *cfg;
	struct pmoled_bus bus;
	struct pmoled_power power;
	struct pmoled_controls controls;
	struct pmoled_planner planner;
	unsigned int first_column;
	unsigned int owed;
	u32 unsent;
	u32 spared;
	const struct pmoled_plan *plan;
	unsigned int old_origin;
	bool scrolling;
	bool converting;
	bool locked;
	unsigned int failures;
	unsigned long reset_due;
	unsigned long last_update;
	unsigned long frames;
};

enum pmoled_repair_stage {
	PMOLED_REPAIR_IDLE,
	PMOLED_REPAIR_SETUP,
	PMOLED_REPAIR_CONTROLS,
	PMOLED_REPAIR_FIRST_RAM,
	PMOLED_REPAIR_RAM,
	PMOLED_REPAIR_LIGHT,
};

/**
 * struct pmoled_repair - the background pass; its times are in jiffies
 * @stage: what it sends next
 * @again: something has changed since it began, so another follows it
 * @moved: rows have come into sight since it began, so the next one is @whole
 * @whole: it sends all of RAM, and not only the lines in sight
 * @due: when the next one may begin
 * @began: when it did
 * @rested_ns: when it will be back within its share of the bus, by ktime_get_ns()
 * @took: how long the last one lasted that was not @whole, and the last that was
 * @area: the part of RAM that it is going through
 * @piece: the part of that which it sent last
 * @cells: that it has to send
 * @done: that it has sent
 * @slowness: how long the last piece took, in 16ths of what it should have
 * @passes: completed since probe
 * @sent: its share of the traffic
 */
struct pmoled_repair {
	enum pmoled_repair_stage stage;
	bool again;
	bool moved;
	bool whole;
	u64 due;
	u64 began;
	u64 rested_ns;
	unsigned long took[2];
	struct pmoled_window area;
	struct pmoled_window piece;
	unsigned int cells;
	unsigned int done;
	unsigned int slowness;
	unsigned long passes;
	struct pmoled_traffic sent;
};

/* The kernel lets a long timer run an eighth late, so one that must not is set short, and again. */
static inline unsigned long pmoled_aim_early(u64 wait)
{
	return wait - (wait > HZ ? wait >> 3 : 0);
}

/* Long enough for the slowest reset line, and for a burst of changes to be over */
#define PMOLED_REPAIR_DELAY	HZ

/* sender.c: setting up, and the parts of any sequence */
size_t pmoled_panel_frame_size(const struct pmoled_config *cfg);
int pmoled_sender_init(struct pmoled_sender *sender, struct drm_device *drm,
		       const struct pmoled_config *cfg, const struct pmoled_link *link);
void pmoled_sender_price(struct pmoled_sender *sender);
void pmoled_send_open(struct pmoled_sender *sender, bool from_scratch);
void pmoled_send_lock(struct pmoled_sender *sender);
void pmoled_send_setup(struct pmoled_sender *sender, bool dark, u32 which);
void pmoled_send_window(struct pmoled_sender *sender, struct pmoled_address *address,
			enum pmoled_mode mode, struct pmoled_window win);
void pmoled_send_start_line(struct pmoled_sender *sender);
void pmoled_send_dark(struct pmoled_sender *sender);
void pmoled_send_light(struct pmoled_sender *sender);

/* Once start-up's own pass has repeated it, lit glass is spared what may make it blink. */
static inline void pmoled_sender_settle(struct pmoled_sender *sender)
{
	if (sender->cfg->quirks & PMOLED_QUIRK_DRIVE_BLINKS)
		sender->spared = PMOLED_CTL_DRIVE;
}

/* update.c */
int pmoled_update_power(struct pmoled_sender *sender);
void pmoled_update_refresh(struct pmoled_sender *sender);
void pmoled_update_controls(struct pmoled_sender *sender, const struct pmoled_controls *ctl);
void pmoled_update_plan(struct pmoled_sender *sender, bool drawn);
int pmoled_update_on(struct pmoled_sender *sender);
int pmoled_update_off(struct pmoled_sender *sender);

/* repair.c */
bool pmoled_repair_note_change(struct pmoled_repair *repair, const struct pmoled_sender *sender,
			       bool everything);
int pmoled_repair_step(struct pmoled_repair *repair, struct pmoled_sender *sender,
		       unsigned long *wait);

#endif
