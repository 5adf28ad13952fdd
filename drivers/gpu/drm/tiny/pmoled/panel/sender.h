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
#define PMOLED_OWED_SETUP	BIT(1)
#define PMOLED_OWED_CONTROLS	BIT(2)
#define PMOLED_OWED_RAM		BIT(3)	/* all of it: the copy cannot be trusted */
#define PMOLED_OWED_OFF		BIT(4)	/* "display off" may not have arrived */
#define PMOLED_OWED_STATE	(PMOLED_OWED_SETUP | PMOLED_OWED_CONTROLS | PMOLED_OWED_RAM)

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
 * @plan: what the update under way does to RAM, or NULL
 * @old_origin: the origin before @plan
 * @scrolling: the chip is scrolling by itself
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
	const struct pmoled_plan *plan;
	unsigned int old_origin;
	bool scrolling;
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
 * struct pmoled_repair - the background pass
 * @stage: what it sends next
 * @again: something has changed since it began, so another follows it
 * @piece: the part of RAM that it sent last
 * @slowness: how long the last piece took, in 16ths of what it should have
 * @passes: completed since probe
 * @sent: its share of the traffic
 */
struct pmoled_repair {
	enum pmoled_repair_stage stage;
	bool again;
	struct pmoled_window piece;
	unsigned int slowness;
	unsigned long passes;
	struct pmoled_traffic sent;
};

/* sender.c: setting up, and the parts of any sequence */
size_t pmoled_panel_frame_size(const struct pmoled_config *cfg);
int pmoled_sender_init(struct pmoled_sender *sender, struct drm_device *drm,
		       const struct pmoled_config *cfg, const struct pmoled_link *link);
void pmoled_sender_price(struct pmoled_sender *sender);
void pmoled_send_open(struct pmoled_sender *sender, bool from_scratch);
void pmoled_send_lock(struct pmoled_sender *sender);
void pmoled_send_setup(struct pmoled_sender *sender, bool dark);
void pmoled_send_window(struct pmoled_sender *sender, struct pmoled_address *address,
			enum pmoled_mode mode, struct pmoled_window win);
void pmoled_send_start_line(struct pmoled_sender *sender);
void pmoled_send_light(struct pmoled_sender *sender);

/* update.c */
int pmoled_update_power(struct pmoled_sender *sender);
void pmoled_update_plan(struct pmoled_sender *sender, bool drawn);
int pmoled_update_on(struct pmoled_sender *sender);
int pmoled_update_off(struct pmoled_sender *sender);

/* repair.c */
bool pmoled_repair_note_change(struct pmoled_repair *repair, bool everything);
int pmoled_repair_step(struct pmoled_repair *repair, struct pmoled_sender *sender,
		       unsigned int *wait_ms);

#endif
