// SPDX-License-Identifier: GPL-2.0-only
/* An atomic KMS client */

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "client.h"

void kms_close(struct kms *kms)
{
	while (kms->buffer_count--)
		munmap(kms->buffers[kms->buffer_count].map, kms->buffers[kms->buffer_count].size);
	kms->buffer_count = 0;
	close(kms->fd);
	kms->fd = -1;
}

static void kms_free(void *kms)
{
	kms_close(kms);
	free(kms);
}

/* Returns the property's id, or 0. */
uint32_t kms_property(const struct kms *kms, uint32_t object, const char *name, uint64_t *value)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(kms->fd, object,
								  DRM_MODE_OBJECT_ANY);
	uint32_t id = 0;

	for (uint32_t i = 0; all && i < all->count_props && !id; i++) {
		drmModePropertyRes *property = drmModeGetProperty(kms->fd, all->props[i]);

		if (property && !strcmp(property->name, name)) {
			id = property->prop_id;
			if (value)
				*value = all->prop_values[i];
		}
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);

	return id;
}

struct kms *kms_open(const struct rig *rig)
{
	struct kms *kms = calloc(1, sizeof(*kms));
	drmModeConnector *connector;
	drmModePlaneRes *planes;
	drmModeRes *resources;

	kms->fd = MUST(open(text("/dev/dri/card%d", rig_number(rig, "drm/card")),
			    O_RDWR | O_CLOEXEC));
	defer(kms_free, kms);
	MUST(drmSetClientCap(kms->fd, DRM_CLIENT_CAP_ATOMIC, 1));

	resources = drmModeGetResources(kms->fd);
	planes = drmModeGetPlaneResources(kms->fd);
	kms->connector = resources->connectors[0];
	kms->crtc = resources->crtcs[0];
	kms->plane = planes->planes[0];
	connector = drmModeGetConnector(kms->fd, kms->connector);
	CHECK_EQ(connector->count_modes, 1);
	kms->mode = connector->modes[0];
	kms->width_mm = connector->mmWidth;
	kms->height_mm = connector->mmHeight;
	drmModeFreeConnector(connector);
	drmModeFreePlaneResources(planes);
	drmModeFreeResources(resources);

	kms->fb_id = kms_property(kms, kms->plane, "FB_ID", NULL);
	kms->damage_clips = kms_property(kms, kms->plane, "FB_DAMAGE_CLIPS", NULL);
	kms->src_x = kms_property(kms, kms->plane, "SRC_X", NULL);
	kms->src_y = kms_property(kms, kms->plane, "SRC_Y", NULL);
	MUST(drmModeCreatePropertyBlob(kms->fd, &kms->mode, sizeof(kms->mode), &kms->mode_blob));

	return kms;
}

static int format_bits(uint32_t format)
{
	switch (format) {
	case FORMAT_R1:
		return 1;
	case FORMAT_R4:
		return 4;
	case DRM_FORMAT_R8:
		return 8;
	case DRM_FORMAT_RGB565:
		return 16;
	default:
		return 32;
	}
}

/* @slack bytes are added to the pitch, and put before the first pixel. */
struct buffer *kms_buffer(struct kms *kms, uint32_t format, int width, int height, int slack)
{
	uint32_t pitch = (width * format_bits(format) + 7) / 8 + slack;
	struct drm_mode_create_dumb dumb = { .width = pitch, .height = height + 1, .bpp = 8 };
	struct buffer *buffer = &kms->buffers[kms->buffer_count];
	uint32_t handles[4] = {}, pitches[4] = { pitch }, offsets[4] = { slack };
	struct drm_mode_map_dumb map = {};

	MUST(drmIoctl(kms->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
	map.handle = dumb.handle;
	MUST(drmIoctl(kms->fd, DRM_IOCTL_MODE_MAP_DUMB, &map));

	*buffer = (struct buffer){ 0, format, pitch, width, height, .size = dumb.size };
	handles[0] = dumb.handle;
	MUST(drmModeAddFB2(kms->fd, width, height, format, handles, pitches, offsets, &buffer->id,
			   0));
	buffer->map = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd,
			   map.offset);
	CHECK(buffer->map != MAP_FAILED, "mmap: %s", strerror(errno));
	buffer->pixels = (uint8_t *)buffer->map + slack;
	kms->buffer_count++;

	return buffer;
}

/* Into an XRGB8888 buffer, at the part that is shown */
void kms_draw(const struct kms *kms, struct buffer *buffer, const struct frame *frame)
{
	for (int y = 0; y < frame->height; y++)
		memcpy(buffer->pixels + (kms->y + y) * buffer->pitch + 4 * kms->x,
		       frame->pixels + y * frame->width, frame->width * 4);
}

static void add(const struct kms *kms, drmModeAtomicReq *request, uint32_t object,
		const char *name, uint64_t value)
{
	drmModeAtomicAddProperty(request, object, kms_property(kms, object, name, NULL), value);
}

/* These return 0 or a negative errno. */
static int submit(struct kms *kms, drmModeAtomicReq *request, uint32_t flags)
{
	int ret = drmModeAtomicCommit(kms->fd, request, flags, NULL);

	drmModeAtomicFree(request);
	errno = -ret;

	return ret;
}

int kms_set(struct kms *kms, uint32_t object, const char *name, uint64_t value)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	add(kms, request, object, name, value);

	return submit(kms, request, DRM_MODE_ATOMIC_ALLOW_MODESET);
}

static drmModeAtomicReq *plane_request(const struct kms *kms, const struct buffer *buffer)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	drmModeAtomicAddProperty(request, kms->plane, kms->fb_id, buffer->id);
	drmModeAtomicAddProperty(request, kms->plane, kms->src_x, kms->x << 16);
	drmModeAtomicAddProperty(request, kms->plane, kms->src_y, kms->y << 16);

	return request;
}

int kms_modeset(struct kms *kms, const struct buffer *buffer)
{
	drmModeAtomicReq *request = plane_request(kms, buffer);

	add(kms, request, kms->connector, "CRTC_ID", kms->crtc);
	add(kms, request, kms->crtc, "MODE_ID", kms->mode_blob);
	add(kms, request, kms->crtc, "ACTIVE", 1);
	add(kms, request, kms->plane, "CRTC_ID", kms->crtc);
	add(kms, request, kms->plane, "CRTC_W", kms->mode.hdisplay);
	add(kms, request, kms->plane, "CRTC_H", kms->mode.vdisplay);
	add(kms, request, kms->plane, "SRC_W", kms->mode.hdisplay << 16);
	add(kms, request, kms->plane, "SRC_H", kms->mode.vdisplay << 16);

	return submit(kms, request, DRM_MODE_ATOMIC_ALLOW_MODESET);
}

/* @damage is relative to the part that is shown. With none, all of it is damaged. */
int kms_commit(struct kms *kms, const struct buffer *buffer, const struct box *damage, int count,
	       uint32_t flags)
{
	struct drm_mode_rect *clips = calloc(count + 1, sizeof(*clips));
	drmModeAtomicReq *request = plane_request(kms, buffer);
	uint32_t blob = 0;
	int ret;

	for (int i = 0; i < count; i++) {
		int x = kms->x + damage[i].x, y = kms->y + damage[i].y;

		clips[i] = (struct drm_mode_rect){ x, y, x + damage[i].width,
						   y + damage[i].height };
	}

	if (count && !drmModeCreatePropertyBlob(kms->fd, clips, count * sizeof(*clips), &blob))
		drmModeAtomicAddProperty(request, kms->plane, kms->damage_clips, blob);
	ret = submit(kms, request, flags);
	if (blob)
		drmModeDestroyPropertyBlob(kms->fd, blob);
	free(clips);
	errno = -ret;

	return ret;
}

/* Returns the event's vblank count. */
int64_t kms_wait_for_flip(struct kms *kms)
{
	struct pollfd wait = { kms->fd, POLLIN };
	struct drm_event_vblank event;

	CHECK(poll(&wait, 1, 5000) == 1, "the flip never completed");
	CHECK_EQ(read(kms->fd, &event, sizeof(event)), sizeof(event));
	CHECK_EQ(event.base.type, DRM_EVENT_FLIP_COMPLETE);

	return event.sequence;
}

struct screen screen_open(struct rig *rig)
{
	struct screen screen = { rig, kms_open(rig), NULL, frame_new(rig->width, rig->height) };

	CHECK_EQ(screen.kms->mode.hdisplay, rig->width);
	CHECK_EQ(screen.kms->mode.vdisplay, rig->height);
	screen.buffer = kms_buffer(screen.kms, DRM_FORMAT_XRGB8888, rig->width, rig->height, 0);
	MUST(kms_modeset(screen.kms, screen.buffer));
	listen_once();

	return screen;
}

void screen_send(struct screen *screen, const struct box *damage, int count)
{
	kms_draw(screen->kms, screen->buffer, screen->frame);
	MUST(kms_commit(screen->kms, screen->buffer, damage, count, 0));
}

void screen_show(struct screen *screen, const struct box *damage, int count)
{
	screen_send(screen, damage, count);
	rig_expect(screen->rig, screen->frame);
}

void screen_show_noise(struct screen *screen)
{
	frame_noise(screen->frame, frame_box(screen->frame));
	screen_show(screen, NULL, 0);
}

/* Partial updates, with true damage, each checked in full */
void screen_scribble(struct screen *screen, int updates)
{
	while (updates--) {
		struct box damage[3];
		int count = 1 + random_below(3);

		for (int i = 0; i < count; i++) {
			damage[i] = frame_random_box(screen->frame);
			frame_noise(screen->frame, damage[i]);
		}
		screen_show(screen, damage, count);
	}
}
