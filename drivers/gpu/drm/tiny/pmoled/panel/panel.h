/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The one owner of a chip
 */

#ifndef PMOLED_PANEL_H
#define PMOLED_PANEL_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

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
 * struct pmoled_stats - totals since probe
 * @frames: updates that changed the picture or sent it again
 * @errors: attempts that failed
 * @recoveries: times that the panel came back after errors
 */
struct pmoled_stats {
	unsigned long frames;
	unsigned long errors;
	unsigned long recoveries;
};

/**
 * struct pmoled_panel - a chip, its glass, and what they should show
 * @drm: for messages
 * @cfg: never changes after probe
 * @queue: runs the two work items
 * @settle_work: sends console damage once it stops arriving
 * @heal_work: tries again after an error, and does the periodic refresh
 */
struct pmoled_panel {
	struct drm_device *drm;
	struct pmoled_config cfg;
	struct workqueue_struct *queue;
	struct delayed_work settle_work;
	struct delayed_work heal_work;

	/** @lock: held while talking to the chip; guards all from here to @image_lock */
	struct mutex lock;
	/** @bus: the way to the chip */
	struct pmoled_bus bus;
	/** @power: its supplies and pins */
	struct pmoled_power power;
	/** @controls: what the user asked for */
	struct pmoled_controls controls;
	/** @planner: what the chip holds; its wanted image is under @image_lock */
	struct pmoled_planner planner;
	/** @first_column: the column address of the planner's first cell */
	unsigned int first_column;
	/** @enabled: the CRTC is active */
	bool enabled;
	/** @stopped: shut down or unbound, for good */
	bool stopped;
	/** @owed: PMOLED_OWED_* */
	unsigned int owed;
	/** @scrolling: the chip is scrolling by itself */
	bool scrolling;
	/** @locked: the chip's command lock may be on */
	bool locked;
	/** @last_update: when the chip was last addressed, in jiffies */
	unsigned long last_update;
	/** @failures: attempts that have failed in a row */
	unsigned int failures;
	/** @stats: may be read without the lock */
	struct pmoled_stats stats;

	/** @image_lock: guards what follows; inside @lock, and never held on the bus */
	struct mutex image_lock;
	/** @image: the wanted picture */
	struct pmoled_image image;
	/** @drawn: a frame has been drawn since the last plan */
	bool drawn;
	/** @drawn_at: when @drawn was set, in jiffies */
	unsigned long drawn_at;
};

size_t pmoled_panel_frame_size(const struct pmoled_config *cfg);
int pmoled_panel_init(struct pmoled_panel *panel, struct drm_device *drm,
		      const struct pmoled_link *link, struct regmap *regmap);
void pmoled_panel_enable(struct pmoled_panel *panel);
void pmoled_panel_disable(struct pmoled_panel *panel);
void pmoled_panel_stop(struct pmoled_panel *panel);

void pmoled_panel_draw(struct pmoled_panel *panel, const struct pmoled_source *src,
		       const struct drm_rect *damage);
void pmoled_panel_flush(struct pmoled_panel *panel);
void pmoled_panel_flush_soon(struct pmoled_panel *panel);

int pmoled_panel_check_gamma(const struct pmoled_panel *panel, const struct drm_color_lut *lut);
void pmoled_panel_set_gamma(struct pmoled_panel *panel, const struct drm_color_lut *lut);

int pmoled_update_on(struct pmoled_panel *panel);
int pmoled_update_off(struct pmoled_panel *panel);

#endif
