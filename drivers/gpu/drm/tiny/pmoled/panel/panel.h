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

enum pmoled_state {
	PMOLED_STATE_OFF,
	PMOLED_STATE_ON,
	PMOLED_STATE_LOST,
};

enum pmoled_darkness {
	PMOLED_DARK_NO,
	PMOLED_DARK_BLANKED,
	PMOLED_DARK_BACKLIGHT,
	PMOLED_DARK_IDLE,
	PMOLED_DARK_PICTURE,
};

/**
 * struct pmoled_stats - totals since probe, and what else there is to observe
 * @frames: updates that changed the picture or sent it again
 * @sent: all traffic
 * @passes: background passes that were completed
 * @repeated: their share of @sent
 * @errors: attempts that failed
 * @recoveries: times that the panel came back after errors
 * @transfer_ns: the cost of a transfer that is planned with
 * @fixed_ns: what pmoled_panel_fix_price() was given
 * @memory: bytes that the panel holds
 */
struct pmoled_stats {
	unsigned long frames;
	struct pmoled_traffic sent;
	unsigned long passes;
	struct pmoled_traffic repeated;
	unsigned long errors;
	unsigned long recoveries;
	u32 transfer_ns;
	u32 fixed_ns;
	size_t memory;
};

/**
 * struct pmoled_idle - how long the picture has stood still
 * @work: looks again when something is due
 * @since: the last change, in jiffies
 * @sum: a hash of the wanted picture, when that was last looked at
 * @touched: a client or the user has changed something since the last plan
 * @dark: the chip has been turned off
 */
struct pmoled_idle {
	struct delayed_work work;
	u64 since;
	u32 sum;
	bool touched;
	bool dark;
};

/**
 * struct pmoled_panel - a chip, its glass, and what they should show
 * @cfg: never changes after probe; the only field that is used outside panel/
 * @queue: runs the work items, one at a time; only they talk to the chip
 * @send_work: makes the glass show what is wanted
 * @retry_work: does that again after an error, and for the periodic refresh
 * @repair_work: sends a piece of the background pass
 * @sender: belongs to the work items, except that what it holds of the wanted picture is
 *	under @lock
 * @repair: belongs to them too
 * @errors: written by them, for &struct pmoled_stats
 * @recoveries: the same
 * @lost: written by them: the last attempt failed
 * @stuck: written by them: the last attempt to go dark failed
 * @hung: one more than @served, while a transfer takes so long that nobody should wait for it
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
	unsigned long errors;
	unsigned long recoveries;
	bool lost;
	bool stuck;
	unsigned int hung;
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
	/** @shift_x: for @image, from the next drawing on */
	int shift_x;
	/** @shift_y: the same */
	int shift_y;
	/** @redraw: the next drawing is of everything, whatever its damage */
	bool redraw;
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

/* panel.c */
int devm_pmoled_panel_claim(struct pmoled_panel *panel, struct device *dev,
			    const struct pmoled_config *cfg);
int pmoled_panel_init(struct pmoled_panel *panel, struct drm_device *drm,
		      const struct pmoled_link *link);
void pmoled_panel_enable(struct pmoled_panel *panel);
void pmoled_panel_disable(struct pmoled_panel *panel);
void pmoled_panel_suspend(struct pmoled_panel *panel);
void pmoled_panel_resume(struct pmoled_panel *panel);
void pmoled_panel_flush(struct pmoled_panel *panel);
unsigned int pmoled_panel_kick(struct pmoled_panel *panel);
enum pmoled_state pmoled_panel_state(const struct pmoled_panel *panel);
enum pmoled_darkness pmoled_panel_darkness(struct pmoled_panel *panel);
struct pmoled_stats pmoled_panel_stats(const struct pmoled_panel *panel);
void pmoled_panel_fix_price(struct pmoled_panel *panel, u32 ns);

/* picture.c */
void pmoled_panel_draw(struct pmoled_panel *panel, const struct pmoled_source *src,
		       const struct drm_rect *damage);
bool pmoled_panel_shift(struct pmoled_panel *panel, int x, int y, bool must);
void pmoled_panel_set_tone(struct pmoled_panel *panel, const u8 *threshold, const bool *dither);
struct pmoled_tone pmoled_panel_tone(struct pmoled_panel *panel);

/* controls.c */
void pmoled_panel_set_light(struct pmoled_panel *panel, u8 brightness, bool dark);
int pmoled_panel_show_control(struct pmoled_panel *panel, const struct pmoled_control *control,
			      char *buf);
int pmoled_panel_set_control(struct pmoled_panel *panel, const struct pmoled_control *control,
			     const char *text);
int pmoled_panel_check_gamma(const struct pmoled_panel *panel, const struct drm_color_lut *lut);
void pmoled_panel_set_gamma(struct pmoled_panel *panel, const struct drm_color_lut *lut);

/* Within panel/ */
bool pmoled_idle_timed(const struct pmoled_panel *panel);
bool pmoled_idle_look(struct pmoled_panel *panel);
void pmoled_idle_apply(struct pmoled_panel *panel, struct pmoled_controls *ctl);
int pmoled_work_init(struct pmoled_panel *panel, struct device *dev);

#endif
