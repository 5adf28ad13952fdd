/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of client. Each is closed when the case ends. */

#ifndef CLIENT_H
#define CLIENT_H

#include <drm_fourcc.h>
#include <linux/fb.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "rig.h"

/* Debian 12's libdrm predates these. */
#define FORMAT_R1	fourcc_code('R', '1', ' ', ' ')
#define FORMAT_R4	fourcc_code('R', '4', ' ', ' ')

/* The format whose depth is the chip's */
static inline uint32_t own_format(const struct rig *rig)
{
	int bits = panels[rig->board.panel].bits;

	return bits == 1 ? FORMAT_R1 : bits == 4 ? FORMAT_R4 : DRM_FORMAT_RGB565;
}

/* /dev/fbN */
int fbdev_open(const struct rig *rig);	/* the caller closes this one */
void fbdev_write(const struct rig *rig, const struct frame *frame);
void fbdev_mmap(const struct rig *rig, const struct frame *frame);
void fbdev_blank(const struct rig *rig, bool blank);
struct frame *fbdev_new_frame(const struct rig *rig);
struct frame *fbdev_show_noise(struct rig *rig);

/* fbcon, on tty1, in the 8x8 font and without a cursor */
#define CONSOLE_GREY	0xaaaaaa
void console_attach(const struct rig *rig);
void console_print(const char *string);
const uint8_t *console_glyph(char c);
void console_reference(struct frame *frame);

/* Atomic KMS */
struct buffer {
	uint32_t id, format, pitch;
	int width, height;
	uint8_t *pixels;
	void *map;
	size_t size;
};

struct kms {
	int fd;
	uint32_t connector, crtc, plane, mode_blob;
	uint32_t fb_id, damage_clips, src_x, src_y;	/* properties of the plane */
	drmModeModeInfo mode;
	int width_mm, height_mm;
	int x, y;	/* of the part of the buffer to show */
	int buffer_count;
	struct buffer buffers[6];
};

struct kms *kms_open(const struct rig *rig);
void kms_close(struct kms *kms);
uint32_t kms_property(const struct kms *kms, uint32_t object, const char *name, uint64_t *value);
int kms_set(struct kms *kms, uint32_t object, const char *name, uint64_t value);
struct buffer *kms_buffer(struct kms *kms, uint32_t format, int width, int height, int slack);
void kms_draw(const struct kms *kms, struct buffer *buffer, const struct frame *frame);
int kms_modeset(struct kms *kms, const struct buffer *buffer);
int kms_commit(struct kms *kms, const struct buffer *buffer, const struct box *damage, int count,
	       uint32_t flags);
int64_t kms_wait_for_flip(struct kms *kms);

/* Other drivers */
void use_drivers(const char *modules);
struct board ssd130x_board(int panel, enum model_bus bus);
struct board fbtft_board(int panel, enum model_bus bus);
void fbdev_set_mode(const struct rig *rig);

/* libdrm's modetest, on the only pmoled panel */
#define MODETEST_LOG	"/tmp/modetest.log"
void modetest_start(const struct rig *rig, const char *options);
void modetest_reference(const struct rig *rig, struct frame *frame);
void modetest_stop(void);

/* A KMS client that has set the mode, with one XRGB8888 buffer and its frame */
struct screen {
	struct rig *rig;
	struct kms *kms;
	struct buffer *buffer;
	struct frame *frame;
};

struct screen screen_open(struct rig *rig);
void screen_send(struct screen *screen, const struct box *damage, int count);
void screen_show(struct screen *screen, const struct box *damage, int count);
void screen_show_noise(struct screen *screen);
void screen_scribble(struct screen *screen, int updates);

#endif
