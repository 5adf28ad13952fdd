// SPDX-License-Identifier: GPL-2.0-only
/* When frames are sent, and when clients hear of it. The clock here counts instructions. */

#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "harness.h"

/* 60 frames a second, onto a bus that manages ten */
static void fast_client(const void *board)
{
	struct rig *rig = rig_up(board);
	struct frame *frame = frame_new(rig->width, rig->height);
	int64_t start = now_ms();

	for (int i = 0; i < 120; i++) {
		frame_noise(frame, frame_box(frame));
		fbdev_write(rig, frame);
		while (now_ms() < start + (i + 1) * 1000 / 60)
			sleep_ms(1);
	}
	CHECK_IN(now_ms() - start, 2000, 2100);

	/* At worst one frame has just begun, and the last follows it. */
	start = now_ms();
	rig_expect(rig, frame);
	CHECK_IN(now_ms() - start, 0, 2 * 103 + 20);
	CHECK_IN(rig_stat(rig, "frames"), 15, 25);
}

static void flip_waits_for_bus(const void *board)
{
	static struct picture expected;
	struct screen screen = screen_open(rig_up(board));

	frame_noise(screen.frame, frame_box(screen.frame));
	rig_reference(screen.rig, screen.frame, &expected);
	kms_draw(screen.kms, screen.buffer, screen.frame);
	MUST(kms_commit(screen.kms, screen.buffer, NULL, 0,
			DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT));
	CHECK(!rig_shows(screen.rig, &expected), "the commit blocked");
	kms_wait_for_flip(screen.kms);
	CHECK(rig_shows(screen.rig, &expected), "the flip completed before its frame was sent");
}

static void paced_by_refresh(const void *board)
{
	struct screen screen = screen_open(rig_up(board));
	int hz = screen.kms->mode.vrefresh, fd;
	drmVBlank wait = { .request = { DRM_VBLANK_RELATIVE, hz } };
	int64_t start = now_ms(), count, last = -1;

	for (int i = 0; i < hz; i++, last = count) {
		MUST(drmModePageFlip(screen.kms->fd, screen.kms->crtc, screen.buffer->id,
				     DRM_MODE_PAGE_FLIP_EVENT, NULL));
		count = kms_wait_for_flip(screen.kms);
		CHECK(count > last, "two flips in vblank %lld", (long long)count);
	}
	CHECK_IN(now_ms() - start, 970, 1030);

	start = now_ms();
	MUST(drmWaitVBlank(screen.kms->fd, &wait));
	CHECK_IN(now_ms() - start, 970, 1030);

	kms_close(screen.kms);
	fd = fbdev_open(screen.rig);
	start = now_ms();
	for (int i = 0; i < hz; i++)
		MUST(ioctl(fd, FBIO_WAITFORVSYNC, &(uint32_t){ 0 }));
	close(fd);
	CHECK_IN(now_ms() - start, 970, 1030);
}

static void modetest_flips(const void *board)
{
	struct rig *rig = rig_up(board);
	const char *rate;

	CHECK_EQ(shell("modetest -M pmoled -c | grep -q '128x64 107'"), 0);
	modetest_start(rig, "-v");
	sleep_ms(2500);
	modetest_stop();

	rate = strstr(read_file(MODETEST_LOG), "freq: ");
	CHECK(rate, "modetest said: %s", read_file(MODETEST_LOG));
	CHECK_IN(atoi(rate + 6), 100, 111);
}

/* Whether a frame takes the bus a moment or several refreshes, which loses it no time */
static void flip_is_stamped_as_its_vblank(const void *board)
{
	struct screen screen = screen_open(rig_up(board));
	struct buffer *buffers[] = {
		screen.buffer, kms_buffer(screen.kms, DRM_FORMAT_XRGB8888, 128, 64, 0),
	};
	drmVBlank first = { .request = { DRM_VBLANK_RELATIVE, 1 } };
	drmVBlank last = { .request = { DRM_VBLANK_RELATIVE, 100 } };
	int64_t period_ns, start = 0;

	MUST(drmWaitVBlank(screen.kms->fd, &first));
	MUST(drmWaitVBlank(screen.kms->fd, &last));
	period_ns = ((last.reply.tval_sec - first.reply.tval_sec) * 1000000LL +
		     last.reply.tval_usec - first.reply.tval_usec) * 1000 /
		    (last.reply.sequence - first.reply.sequence);

	for (int i = 0; i < 60; i++) {
		struct drm_event_vblank event;
		int64_t asked, stamp_us;

		if (i < 20) {
			sleep_ms(i);
		} else if (i == 20) {
			memset(buffers[1]->pixels, 0xff, 64 * buffers[1]->pitch);
			start = now_ms();
		}

		asked = now_ms();
		MUST(drmModePageFlip(screen.kms->fd, screen.kms->crtc, buffers[!(i % 2)]->id,
				     DRM_MODE_PAGE_FLIP_EVENT, NULL));
		CHECK_EQ(read(screen.kms->fd, &event, sizeof(event)), sizeof(event));
		CHECK_IN(event.tv_sec * 1000LL + event.tv_usec / 1000, asked, now_ms());

		stamp_us = (event.tv_sec - last.reply.tval_sec) * 1000000LL + event.tv_usec -
			   last.reply.tval_usec;
		CHECK_IN(stamp_us - (event.sequence - last.reply.sequence) * period_ns / 1000, -50,
			 50);
	}

	/* A frame takes the bus 23.8 ms. Waiting for the next vblank would make that 28. */
	CHECK_IN((now_ms() - start) / 40, 23, 26);
}

/* A client's own timings, of 10,000 frames a second, do not make flips wait for a vblank. */
static void own_timings(const void *board)
{
	drmModeModeInfo mode = { 120000, 128, 140, 145, 150, 0, 64, 70, 75, 80 };
	struct screen screen = screen_open(rig_up(board));
	struct kms *kms = screen.kms;
	struct buffer *buffers[] = {
		screen.buffer, kms_buffer(kms, DRM_FORMAT_XRGB8888, 128, 64, 0),
	};
	int64_t start;

	MUST(drmModeSetCrtc(kms->fd, kms->crtc, screen.buffer->id, 0, 0, &kms->connector, 1,
			    &mode));
	memset(buffers[1]->pixels, 0xff, 64 * buffers[1]->pitch);
	start = now_ms();
	for (int i = 1; i <= 40; i++) {
		MUST(drmModePageFlip(kms->fd, kms->crtc, buffers[i % 2]->id,
				     DRM_MODE_PAGE_FLIP_EVENT, NULL));
		kms_wait_for_flip(kms);
	}
	CHECK_IN((now_ms() - start) / 40, 23, 26);
}

/*
 * A client needs a little over a refresh to draw. It gets every other vblank if it waits for
 * the event first, and all that it can draw if it does not.
 */
static void slow_to_draw(const void *board)
{
	struct screen screen = screen_open(rig_up(board));

	for (int ahead = 0; ahead < 2; ahead++) {
		int64_t start = now_ms();

		for (int i = 0; i < 40; i++) {
			MUST(drmModePageFlip(screen.kms->fd, screen.kms->crtc, screen.buffer->id,
					     DRM_MODE_PAGE_FLIP_EVENT, NULL));
			sleep_ms(ahead ? 10 : 0);
			kms_wait_for_flip(screen.kms);
			sleep_ms(ahead ? 0 : 10);
		}
		CHECK_IN(40000 / (now_ms() - start), ahead ? 85 : 52, ahead ? 100 : 55);
	}
}

struct stream {
	struct board board;
	bool mapped;
	int rows;	/* that are drawn, from the top */
	int least, most;
};

/* 250 frames in a second. Drawing faster never shows fewer. */
static void keeps_up(const void *arg)
{
	const struct stream *stream = arg;
	struct rig *rig = rig_up(&stream->board);
	struct frame *frame = frame_new(128, 64);
	int fd = fbdev_open(rig), size = 4 * 128 * stream->rows;
	void *map = mmap(NULL, size, PROT_WRITE, MAP_SHARED, fd, 0);
	long before = rig_stat(rig, "frames");
	int64_t start = now_ms();

	for (int i = 0; i < 250; i++) {
		frame_noise(frame, (struct box){ 0, 0, 128, stream->rows });
		if (stream->mapped)
			memcpy(map, frame->pixels, size);
		else
			CHECK_EQ(pwrite(fd, frame->pixels, size, 0), size);
		sleep_ms(start + 4 * (i + 1) - now_ms());
	}

	CHECK_IN(rig_stat(rig, "frames") - before, stream->least, stream->most);
	rig_expect(rig, frame);
	munmap(map, size);
	close(fd);
}

/* Neither waits for a collection that is a second away. */
static void mapping_is_flushed(const void *board)
{
	static struct picture expected;
	struct rig *rig = rig_up(board);
	struct frame *frame = frame_new(128, 64);
	int fd = fbdev_open(rig);
	void *map = mmap(NULL, 4 * 128 * 64, PROT_WRITE, MAP_SHARED, fd, 0);

	for (int i = 0; i < 4; i++) {
		frame_noise(frame, frame_box(frame));
		memcpy(map, frame->pixels, 4 * 128 * 64);
		MUST(i < 3 ? fsync(fd) : munmap(map, 4 * 128 * 64));
		sleep_ms(30);
		rig_reference(rig, frame, &expected);
		CHECK(rig_shows(rig, &expected), "frame %d is late", i);
	}
	close(fd);
}

/* As a program does that maps the device anew for each frame */
static void after_short_mappings(const void *board)
{
	static struct picture expected;
	struct rig *rig = rig_up(board);
	struct frame *frame = frame_new(128, 64);
	int fd = fbdev_open(rig);
	uint32_t *map = NULL;

	for (int i = 0; i <= 300; i++) {
		munmap(map, map ? 4096 : 0);
		sleep_ms(5);
		map = mmap(NULL, 4096, PROT_WRITE, MAP_SHARED, fd, 0);
		*map = 0;
	}

	for (int i = 0; i < 10; i++) {
		map[i] = WHITE;
		frame->pixels[i] = WHITE;
		rig_reference(rig, frame, &expected);
		sleep_ms(25);
		CHECK(rig_shows(rig, &expected), "frame %d is late", i);
	}
	munmap(map, 4096);
	close(fd);
}

static void learns_the_cost(const void *arg)
{
	struct board board = { SSD1322, BUS_SPI4 };
	int ns = *(const int *)arg, own = exists("/proc/lockdep") ? 200000 : 8000;
	struct screen screen;

	board.host = strdupa(text("transfer-ns = <%d>;", ns));
	screen = screen_open(rig_up(&board));
	screen_scribble(&screen, 3);

	/* The kernel's own work comes on top. A host that takes no time teaches nothing. */
	CHECK_IN(rig_stat(screen.rig, "transfer ns"), ns ?: 10000, ns ? ns + own : 10000);
}

void tests(void)
{
	static const struct stream streams[] = {
		{ { SSD1306, BUS_SPI4, "write" }, false, 64, 240, 250 },
		{ { SSD1306, BUS_SPI4, "write-part" }, false, 20, 240, 250 },
		{ { SSD1306, BUS_SPI4, "mmap" }, true, 64, 56, 62 },
		{ { SSD1306, BUS_SPI4, "mmap-at-5", .node = "solomon,fbdev-fps = <5>;" }, true, 64,
		  4, 6 },
	};
	static const int costs[] = { 0, 1000, 100000 };
	const struct board slow = { SSD1306, BUS_I2C, .hz = 100000, .host = "real-time;" };
	const struct board real = { SSD1306, BUS_I2C, .host = "real-time;", .no_repair = true };
	const struct board mono = { SSD1306, BUS_I2C }, gray = { SSD1322, BUS_SPI4 };
	const struct board rare = { SSD1306, BUS_SPI4, .node = "solomon,fbdev-fps = <1>;" };

	test(paced_by_refresh, &mono, "paced/ssd1306");
	test(paced_by_refresh, &gray, "paced/ssd1322");
	test(fast_client, &slow, "fast-client");
	test(flip_waits_for_bus, &slow, "flip-waits-for-bus");
	test(flip_is_stamped_as_its_vblank, &real, "flip-stamp");
	test(own_timings, &real, "own-timings");
	test(slow_to_draw, &real, "slow-to-draw");
	test(modetest_flips, &mono, "modetest-flips");
	test(mapping_is_flushed, &rare, "mapping-is-flushed");
	test(after_short_mappings, &mono, "after-short-mappings");

	for (size_t i = 0; i < ARRAY_SIZE(streams); i++)
		test(keeps_up, &streams[i], "keeps-up/%s", streams[i].board.name);
	for (size_t i = 0; i < ARRAY_SIZE(costs); i++)
		test(learns_the_cost, &costs[i], "learns/%d", costs[i]);
}
