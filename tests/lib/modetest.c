// SPDX-License-Identifier: GPL-2.0-only
/* Running libdrm's own modetest */

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "client.h"

static FILE *input;
static uint32_t crtc;

void modetest_stop(void)
{
	FILE *running = input;

	input = NULL;
	if (running)
		CHECK_EQ(pclose(running), 0);
}

static void modetest_stop_deferred(void *unused)
{
	modetest_stop();
}

/* It runs until its input ends, and prints to MODETEST_LOG. */
void modetest_start(const struct rig *rig, const char *options)
{
	struct kms *kms = kms_open(rig);

	crtc = kms->crtc;
	kms_close(kms);
	input = popen(text("exec modetest -M pmoled -s %u:%dx%d %s >%s 2>&1", kms->connector,
			   rig->width, rig->height, options, MODETEST_LOG), "w");
	defer(modetest_stop_deferred, NULL);
}

/* Wait for modetest to set its mode, and copy the buffer that it has put on the CRTC. */
void modetest_reference(const struct rig *rig, struct frame *frame)
{
	const char *card = text("/dev/dri/card%d", rig_number(rig, "drm/card"));
	const char *state = text("/sys/kernel/debug/dri/%d/state", rig_number(rig, "drm/card"));
	struct drm_mode_map_dumb map = {};
	int64_t deadline = now_ms() + 20000;
	drmModeCrtc *current;
	uint8_t *pixels;
	drmModeFB *fb;
	int fd;

	/* Opening the device any sooner could take it away from modetest. */
	card = strdupa(card);
	state = strdupa(state);
	while (!strstr(read_file(state), "allocated by = modetest")) {
		CHECK(now_ms() < deadline, "modetest set no mode: %s", read_file(MODETEST_LOG));
		sleep_ms(20);
	}

	fd = MUST(open(card, O_RDWR));
	current = drmModeGetCrtc(fd, crtc);
	fb = drmModeGetFB(fd, current->buffer_id);
	map.handle = fb->handle;
	MUST(drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map));
	pixels = mmap(NULL, fb->height * fb->pitch, PROT_READ, MAP_SHARED, fd, map.offset);
	CHECK(pixels != MAP_FAILED, "mmap: %s", strerror(errno));

	for (int y = 0; y < frame->height; y++)
		memcpy(frame->pixels + y * frame->width, pixels + y * fb->pitch, frame->width * 4);
	CHECK(frame->pixels[0] != frame->pixels[frame->width - 1], "that is not the colour bars");

	munmap(pixels, fb->height * fb->pitch);
	drmModeFreeFB(fb);
	drmModeFreeCrtc(current);
	close(fd);
}
