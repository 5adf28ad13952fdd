/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One plane, one CRTC, one encoder and one connector
 */

#ifndef PMOLED_KMS_H
#define PMOLED_KMS_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "kms/fbdev.h"
#include "panel/panel.h"

/**
 * struct pmoled_kms - the display pipe
 * @panel: what it draws on
 * @mode: its only mode, whose CRTC timings are those of the vblank timer
 * @plane: its only plane
 * @crtc: its only CRTC
 * @encoder: its only encoder
 * @connector: its only connector
 * @fbdev: its /dev/fbN
 * @bits: the picture of a 1-bit fbdev, as R1
 * @last_flip: the vblank count at which the last flip completed
 * @stale: the last damage could not be read, so the next is taken to be everything
 * @fbdev_damage: the commit under way is damage from fbdev
 */
struct pmoled_kms {
	struct pmoled_panel *panel;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct pmoled_fbdev fbdev;
	u8 *bits;
	u64 last_flip;
	bool stale;
	bool fbdev_damage;
};

int pmoled_kms_init(struct pmoled_kms *kms, struct drm_device *drm, struct pmoled_panel *panel);
int pmoled_kms_redraw(struct pmoled_kms *kms);
void pmoled_kms_start_fbdev(struct pmoled_kms *kms);

/* Within kms/ */
int pmoled_plane_init(struct pmoled_kms *kms, struct drm_device *drm);
int pmoled_crtc_init(struct pmoled_kms *kms, struct drm_device *drm);

#endif
