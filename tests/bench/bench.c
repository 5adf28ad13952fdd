// SPDX-License-Identifier: GPL-2.0-only
/*
 * In the guest: give each kernel driver each workload, and check its last picture.
 * Writes /out/results, a line for each run, and the frames as PNM files for luma.oled.
 */

#include <glob.h>
#include <stdlib.h>
#include <time.h>

#include "workloads.h"

static const struct workload {
	const char *name;
	int steps, step_ms;
	void (*draw)(struct frame *frame, int number, int bits);
} workloads[] = {
	{ "status", 20, 80, draw_status }, { "meter", 20, 80, draw_meter },
	{ "sprite", 20, 80, draw_sprite }, { "scroll", 30, 80 }, { "noise", 20, 80, draw_noise },
	{ "video", 20, 80, draw_video }, { "clock", 100, 1000, draw_status },
};

static const struct workload *workload;
static FILE *results;

struct effort {
	int64_t instructions, wakeups;
};

/*
 * For all three drivers, fbdev damage is committed and sent by kernel workers,
 * and the client only draws. Their CPU time, under icount, is instructions.
 * A worker that has been idle for five minutes exits, and its last figures then stand.
 */
static struct effort workers_since(struct effort before)
{
	static const char sleeps[] = "\nvoluntary_ctxt_switches:";
	static struct effort workers[32768];
	struct effort sum = { -before.instructions, -before.wakeups };
	glob_t tasks;

	glob("/proc/[0-9]*/status", 0, NULL, &tasks);
	for (size_t i = 0; i < tasks.gl_pathc; i++) {
		const char *status = read_file(tasks.gl_pathv[i]);
		size_t pid = atoi(tasks.gl_pathv[i] + strlen("/proc/"));
		struct timespec used;
		clockid_t clock;

		if (strncmp(status, "Name:\tkworker", 13) || clock_getcpuclockid(pid, &clock) ||
		    clock_gettime(clock, &used))
			continue;

		CHECK(pid < ARRAY_SIZE(workers), "worker %zu", pid);
		workers[pid].instructions = used.tv_sec * 1000000000LL + used.tv_nsec;
		workers[pid].wakeups = atol(strstr(status, sleeps) + strlen(sleeps));
	}
	globfree(&tasks);

	for (size_t pid = 0; pid < ARRAY_SIZE(workers); pid++) {
		sum.instructions += workers[pid].instructions;
		sum.wakeups += workers[pid].wakeups;
	}

	return sum;
}

/* Bytes of RAM that differ between two pictures, the second having moved up by @shift rows */
static long changed_bytes(const struct panel *panel, const struct picture *a,
			  const struct picture *b, int shift)
{
	int down = panel->cell * panel->bits == 1 ? 8 : 1;
	int across = panel->bits == 16 ? 3 : 8 / panel->bits / down;
	long count = 0;

	for (int y = 0; y < a->height; y += down) {
		for (int x = 0; x < a->width * a->channels; x += across) {
			bool differs = false;

			for (int row = y; row < y + down; row++)
				differs |= !!memcmp(&a->pixels[(row + shift) % a->height][x],
						    &b->pixels[row][x], across);
			count += differs;
		}
	}

	return panel->bits == 16 ? 2 * count : count;
}

static void save(const struct picture *picture, const char *chip, int number)
{
	FILE *file = fopen(text("/out/%s-%s-%03d.pnm", chip, workload->name, number), "w");

	fprintf(file, "P%d %d %d 255\n", picture->channels == 1 ? 5 : 6, picture->width,
		picture->height);
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width * picture->channels; x++)
			putc(picture->pixels[y][x] * 255 / picture->white, file);
	fclose(file);
}

/* Draw the next frame or line. @frame is then what the glass should show. */
static void step(struct rig *rig, struct frame *frame, int number)
{
	if (workload->draw) {
		workload->draw(frame, number, panels[rig->board.panel].bits);
		fbdev_write(rig, frame);
	} else {
		for (int line = number ? 1 : rig->height / 8; line; line--)
			console_print(console_line(rig->width / 8));
		console_reference(frame);
	}
}

static void measure(const void *arg)
{
	static struct picture last, next;
	const struct run *run = arg;
	struct rig *rig = rig_up(&run->board);
	struct frame *frame = frame_new(rig->width, rig->height);
	bool passes = !run->board.peer && !run->board.no_repair;
	int steps = workload->steps;
	struct effort effort = {};
	int64_t start = 0;
	long floor = 0;

	if (run->fixed_ns)
		CHECK_EQ(write_file(text("/sys/kernel/debug/dri/%d/transfer_ns",
					 rig_number(rig, "drm/card")), text("%d", run->fixed_ns)),
			 0);
	fbdev_set_mode(rig);
	if (!workload->draw) {
		console_attach(rig);
		/* With the cursor, as users have it, but steady */
		console_print("\033[?25h");
		CHECK_EQ(write_file("/sys/class/graphics/fbcon/cursor_blink", "0"), 0);
	}
	random_seed(hash(workload->name) + atoi(getenv("SEED") ?: "0"));

	for (int number = 0; number <= steps; number++) {
		step(rig, frame, number);
		rig_reference(rig, frame, &next);
		if (passes)
			save(&next, rig->model.glass.chip, number);

		if (number) {
			floor += changed_bytes(&panels[rig->board.panel], &last, &next,
					       workload->draw ? 0 : 8);
		} else {
			if (passes)
				rig_wait_for_silence(rig);
			settle();
			rig->traffic = (struct traffic){};
			rig->model.data_bytes = 0;
			effort = workers_since((struct effort){});
			start = now_ms();
		}
		last = next;
		listen_once();
		if (number)
			sleep_ms(start + number * workload->step_ms - now_ms());
	}
	settle();
	effort = workers_since(effort);
	CHECK(effort.instructions > 0 && effort.wakeups > 0, "the workers' counts went back");

	/* A clock never stops, so its passes count as they come. The others' count to the last. */
	if (passes && workload->step_ms < 1000)
		rig_wait_for_silence(rig);

	fprintf(results, "%s %s %s %s %d %lu %lu %ld %lld %lu %lu %lld\n", workload->name,
		rig->model.glass.chip, bus_names[rig->board.bus], run->driver, steps,
		rig->traffic.transfers, rig->traffic.bytes, floor,
		(long long)effort.instructions, rig->traffic.pin_writes, rig->model.data_bytes,
		(long long)effort.wakeups);

	if (!workload->draw)
		console_print("\033[?25l");
	rig_expect(rig, frame);
}

/* One background pass, after one small change */
static void measure_pass(const void *arg)
{
	const struct run *run = arg;
	struct rig *rig = rig_up(&run->board);
	struct frame *frame = frame_new(rig->width, rig->height);
	const struct traffic *traffic = &rig->traffic;

	rig_wait_for_silence(rig);
	frame->pixels[0] = WHITE;
	fbdev_write(rig, frame);
	rig_expect(rig, frame);
	rig->traffic = (struct traffic){};
	rig_wait_for_silence(rig);
	rig_expect(rig, frame);

	fprintf(results, "pass %s %s pmoled %lld %lu %lu\n", rig->model.glass.chip,
		bus_names[rig->board.bus],
		(long long)(traffic->last_ns - traffic->first_ns) / 1000000,
		traffic->transfers, traffic->bytes);
}

static void all_workloads(const void *arg)
{
	const struct run *run = arg;

	use_drivers(run->modules);
	for (workload = workloads; workload < workloads + ARRAY_SIZE(workloads); workload++)
		if (run->board.bus == BUS_8080 ? workload->draw == draw_noise :
		    !run->board.host || workload->step_ms < 1000)
			CHECK(attempt(measure, run), "%s, %s", run->driver, workload->name);

	if (!run->board.peer && !run->board.no_repair)
		CHECK(attempt(measure_pass, run), "the background pass");
}

/* pmoled runs as it comes, and then without its passes, which shows what an update costs. */
static bool with_and_without(struct run run)
{
	bool good = attempt(all_workloads, &run);

	if (run.board.peer || run.board.no_repair)
		return good;

	run.driver = "updates";
	run.board.no_repair = true;

	return attempt(all_workloads, &run) && good;
}

/* The same frames on a host whose cost the driver must learn, and on one whose cost it is told */
static bool learns(int us)
{
	char host[40], name[20];
	struct run run = {
		name, "pmoled-spi", { SSD1322, BUS_SPI4, .host = host, .no_repair = true },
	};
	bool good;

	sprintf(host, "transfer-ns = <%d>;", 1000 * us);
	sprintf(name, "learnt-%d", us);
	good = attempt(all_workloads, &run);
	sprintf(name, "told-%d", us);
	run.fixed_ns = 1000 * us;

	return attempt(all_workloads, &run) && good;
}

/* The status screen is drawn in the console's font. */
static void fetch_font(const void *board)
{
	console_attach(rig_up(board));
}

int main(void)
{
	const struct run runs[] = {
		{ "pmoled", "pmoled-i2c", { SSD1306, BUS_I2C } },
		{ "pmoled", "pmoled-spi", { SSD1306, BUS_SPI4 } },
		{ "pmoled", "pmoled-spi", { SSD1322, BUS_SPI4 } },
		{ "pmoled", "pmoled-i2c", { SH1107, BUS_I2C } },
		{ "pmoled", "pmoled-spi", { SH1107, BUS_SPI4 } },
		{ "pmoled", "pmoled-i2c", { SSD1327, BUS_I2C } },
		{ "pmoled", "pmoled-spi", { SSD1327, BUS_SPI4 } },
		{ "pmoled", "pmoled-spi", { SSD1351, BUS_SPI4 } },
		{ "pmoled", "pmoled-parallel", { SSD1306, BUS_8080, .no_repair = true } },
		{ "ssd130x", "ssd130x-i2c", ssd130x_board(SSD1306, BUS_I2C) },
		{ "ssd130x", "ssd130x-spi", ssd130x_board(SSD1306, BUS_SPI4) },
		{ "ssd130x", "ssd130x-i2c", ssd130x_board(SSD1327, BUS_I2C) },
		{ "ssd130x", "ssd130x-spi", ssd130x_board(SSD1327, BUS_SPI4) },
		{ "fbtft", "fb_ssd1351", fbtft_board(SSD1351, BUS_SPI4) },
		{ "fbtft", "fb_ssd1306", fbtft_board(SSD1306, BUS_SPI4) },
		{ "fbtft", "fb_ssd1306", fbtft_board(SSD1306, BUS_8080) },
	};
	struct effort idle;
	bool good;

	log_mark();
	results = fopen("/out/results", "w");
	good = attempt(fetch_font, &runs[0].board);

	/* What the kernel's workers do with no panel at all */
	idle = workers_since((struct effort){});
	sleep_ms(100000);
	fprintf(results, "idle %lld\n", (long long)workers_since(idle).wakeups);

	for (size_t i = 0; i < ARRAY_SIZE(runs); i++)
		good &= with_and_without(runs[i]);
	good &= learns(5) & learns(30) & learns(100);

	return fclose(results) || !good;
}
