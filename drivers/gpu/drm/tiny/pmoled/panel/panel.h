/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The one owner of a chip
 */

#ifndef PMOLED_PANEL_H
#define PMOLED_PANEL_H

#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "panel/sender.h"

/**
 * struct pmoled_stats - totals since probe
 * @errors: attempts that failed
 * @recoveries: times that the panel came back after errors
 */
struct pmoled_stats {
	unsigned long errors;
	unsigned long recoveries;
};

/**
 * struct pmoled_idle - how long the picture has stood still
 * @work: looks again when something is due
 * @shifter: the work item whose drawing only moves the picture
 * @since: the last change, in jiffies
 * @touched: something other than @shifter has drawn since the last plan
 * @dim: the chip has been dimmed
 * @dark: the chip has been turned off
 */
struct pmoled_idle {
	struct delayed_work work;
	const struct work_struct *shifter;
	u64 since;
	bool touched;
	bool dim;
	bool dark;
};

/**
 * struct pmoled_panel - a chip, its glass, and what they should show
 * @cfg: never changes after probe
 * @queue: runs the work items, one at a time; only they talk to the chip
 * @send_work: makes the glass show what is wanted
 * @retry_work: does that again after an error, and for the periodic refresh
 * @repair_work: sends a piece of the background pass
 * @sender: belongs to the work items, except that its wanted image is under @lock
 * @repair: belongs to them too
 * @stats: written by them
 * @lost: written by them: the last attempt failed
 * @hung: a transfer is taking so long that nobody should wait for it
 * @served: the last value of @asked that @send_work has dealt with
 * @progress: hears of changes to @served and @lost
 */
struct pmoled_panel {
	struct pmoled_config cfg;
	struct workqueue_struct *queue;
	struct work_struct send_work;
	struct delayed_work retry_work;
	struct delayed_work repair_work;
	struct pmoled_sender sender;
	struct pmoled_repair repair;
	struct pmoled_stats stats;
	bool lost;
	bool hung;
	unsigned int served;
	wait_queue_head_t progress;

	/** @lock: guards what follows, which is what is wanted; never held on the bus */
	struct mutex lock;
	/** @controls: what the user asked for */
	struct pmoled_controls controls;
	/** @owed: the PMOLED_OWED_* that changes to @controls and @enabled call for */
	unsigned int owed;
	/** @image: the picture */
	struct pmoled_image image;
	/** @drawn: a frame has been drawn since the last plan */
	bool drawn;
	/** @idle: against burn-in */
	struct pmoled_idle idle;
	/** @enabled: the CRTC is active */
	bool enabled;
	/** @asleep: no work may be queued, for the system sleeps or the driver is going */
	bool asleep;
	/** @asked: counts the flushes */
	unsigned int asked;
};

int pmoled_panel_init(struct pmoled_panel *panel, struct drm_device *drm,
		      const struct pmoled_link *link);
void pmoled_panel_enable(struct pmoled_panel *panel);
void pmoled_panel_disable(struct pmoled_panel *panel);
void pmoled_panel_suspend(struct pmoled_panel *panel);
void pmoled_panel_resume(struct pmoled_panel *panel);

void pmoled_panel_draw(struct pmoled_panel *panel, const struct pmoled_source *src,
		       const struct drm_rect *damage);
bool pmoled_panel_shift(struct pmoled_panel *panel, int x, int y, bool must);
int pmoled_panel_check_gamma(const struct pmoled_panel *panel, const struct drm_color_lut *lut);
void pmoled_panel_set_gamma(struct pmoled_panel *panel, const struct drm_color_lut *lut);
void pmoled_panel_flush(struct pmoled_panel *panel);
unsigned int pmoled_panel_kick(struct pmoled_panel *panel);

/* Within panel/ */
void pmoled_idle_apply(struct pmoled_panel *panel, bool changed);
int pmoled_work_init(struct pmoled_panel *panel, struct device *dev);

#endif
