// SPDX-License-Identifier: GPL-2.0-only
/*
 * In the guest: frames a second, and the delay of the first byte, for each driver and each
 * way of drawing. Writes a line for each to /out/results.
 */

#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "workloads.h"

#define SECOND_NS	1000000000LL

enum way { WAY_WRITE, WAY_MMAP, WAY_KMS, NUM_WAYS };

static const char *const way_names[NUM_WAYS] = { "write", "mmap", "KMS" };
static const int client_rates[] = { 30, 60, 150, 400 };

struct client {
	struct rig *rig;
	enum way way;
	struct screen screen;
	int fd;
	uint8_t *map;
	size_t size;
};

static int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * SECOND_NS + now.tv_nsec;
}

static void sleep_until(int64_t ns)
{
	struct timespec until = { ns / SECOND_NS, ns % SECOND_NS };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

/* No byte of RAM repeats within 256 frames, and no frame is a scroll, so each is sent whole. */
static void draw(struct client *client, int number)
{
	static uint8_t bytes[128 * 64 * 4];
	size_t pitch = client->size / 64;
	uint8_t *out = client->way == WAY_WRITE ? bytes : client->map;

	for (int y = 0; y < 64; y++)
		for (int part = 0; part < 8; part++)
			memset(out + y * pitch + part * pitch / 8,
			       (number * (2 * part + 1) + y / 8 * 37 * part) >> y % 8 & 1 ?
			       0xff : 0,
			       pitch / 8);

	if (client->way == WAY_WRITE)
		CHECK_EQ(pwrite(client->fd, bytes, client->size, 0), client->size);
	if (client->way == WAY_KMS)
		MUST(kms_commit(client->screen.kms, client->screen.buffer, NULL, 0, 0));
}

static void client_close(void *arg)
{
	struct client *client = arg;

	munmap(client->map, client->size);
	close(client->fd);
}

static void client_open(struct client *client)
{
	struct fb_fix_screeninfo fix;

	if (client->way == WAY_KMS) {
		client->screen = screen_open(client->rig);
		client->map = client->screen.buffer->pixels;
		client->size = 64 * client->screen.buffer->pitch;
		return;
	}

	client->fd = fbdev_open(client->rig);
	MUST(ioctl(client->fd, FBIOGET_FSCREENINFO, &fix));
	client->size = 64 * fix.line_length;
	client->map = mmap(NULL, client->size, PROT_READ | PROT_WRITE, MAP_SHARED, client->fd, 0);
	CHECK(client->map != MAP_FAILED, "cannot map it");
	defer(client_close, client);

	/* Linux 6.12 spins for ever when it frees a buffer of ssd130x's that was mapped. */
	if (!strncmp(rig_driver(client->rig), "ssd130x", 7) && !fork()) {
		pause();
		_exit(0);
	}
}

static int number;

/* Whole frames of pixel data in two seconds. A client that is kept waiting skips frames. */
static int frames_a_second(struct client *client, int rate)
{
	int64_t start = now_ns(), period = SECOND_NS / rate;
	unsigned long before = client->rig->model.data_bytes;

	for (int64_t due = start; due < start + 2 * SECOND_NS; due += period) {
		if (now_ns() > due + period)
			continue;
		sleep_until(due);
		draw(client, number++);
		listen_once();
	}
	sleep_until(start + 2 * SECOND_NS);
	listen_once();
	before = client->rig->model.data_bytes - before;
	settle();

	return (before + 1024) / 2048;
}

/* The worst of several frames, each drawn on an idle bus */
static int64_t latency_us(struct client *client)
{
	int64_t worst = 0, start;

	for (int i = 0; i < 10; i++) {
		sleep_ms(200 + i);
		listen_once();
		client->rig->traffic.first_ns = 0;
		start = now_ns();
		draw(client, number++);
		sleep_ms(200);
		listen_once();
		CHECK(client->rig->traffic.first_ns, "nothing was sent");
		if (client->rig->traffic.first_ns - start > worst)
			worst = client->rig->traffic.first_ns - start;
	}

	return worst / 1000;
}

static FILE *results;
static enum way way;

static void measure(const void *arg)
{
	static struct client client;
	const struct run *run = arg;

	client = (struct client){ rig_up(&run->board), way };
	rig_try(client.rig, "repair", "0");
	fbdev_set_mode(client.rig);
	client_open(&client);
	draw(&client, number++);
	sleep_ms(200);
	settle();

	fprintf(results, "rate %s %s %s", run->board.name, way_names[way], run->driver);
	for (size_t i = 0; i < ARRAY_SIZE(client_rates); i++)
		fprintf(results, " %d", frames_a_second(&client, client_rates[i]));
	fprintf(results, " %lld\n", (long long)latency_us(&client));
}

static bool all_ways(struct run run, const struct board *bus)
{
	bool good = true;

	run.board.name = bus->name;
	run.board.host = bus->host;
	for (way = 0; way < (strcmp(run.driver, "fbtft") ? NUM_WAYS : WAY_KMS); way++)
		good &= attempt(measure, &run);

	return good;
}

int main(void)
{
	const struct board buses[] = {
		{ .bus = BUS_SPI4, .name = "instant" },
		{ .bus = BUS_SPI4, .name = "SPI", .host = "transfer-ns = <10000>;" },
		{ .bus = BUS_I2C, .name = "I2C", .host = "real-time;" },
	};
	const struct board *bus, *end = buses + ARRAY_SIZE(buses);
	bool good = true;

	log_mark();
	results = fopen("/out/results", "w");

	for (bus = buses; bus < end; bus++)
		good &= all_ways((struct run){ "pmoled", .board = { SSD1306, bus->bus } }, bus);

	good &= !shell("rmmod pmoled-i2c pmoled-spi && modprobe fb_ssd1306");
	for (bus = buses; bus->bus != BUS_I2C; bus++)
		good &= all_ways((struct run){ "fbtft", .board = fbtft_board(SSD1306, BUS_SPI4) },
				 bus);

	good &= !shell("rmmod fb_ssd1306 && modprobe -a ssd130x-i2c ssd130x-spi");
	for (bus = buses; bus < end; bus++)
		good &= all_ways((struct run){ "ssd130x",
					       .board = ssd130x_board(SSD1306, bus->bus) },
				 bus);

	return fclose(results) || !good;
}
