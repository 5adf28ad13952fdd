// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a status screen costs the machine: pmoledctl's through the driver, and the same one in
 * luma.oled through i2c-dev. The load that they show changes every second.
 */

#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "child.h"
#include "machine.h"
#include "rig.h"

#define WARM_UP_S	10
#define MEASURED_S	30

struct cost {
	long long instructions;		/* a second */
	long kib;
};

/* Of every task but this one, the kernel's too. An instruction takes a nanosecond. */
static long long others_ns(void)
{
	long long sum = 0;
	struct timespec used;
	clockid_t clock;
	glob_t found;

	glob("/proc/[0-9]*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		pid_t pid = atoi(basename(found.gl_pathv[i]));

		if (pid != getpid() && !clock_getcpuclockid(pid, &clock) &&
		    !clock_gettime(clock, &used))
			sum += used.tv_sec * 1000000000LL + used.tv_nsec;
	}
	globfree(&found);

	return sum;
}

static struct cost measure(struct rig *rig, const char *name, const char *command)
{
	static struct picture shown, before;
	struct child *child = child_start(ON_MACHINE "%s", command);
	int busy = 23, changes = 0, x, y;
	struct cost cost = {};

	random_seed(1);
	for (int second = -WARM_UP_S; second < MEASURED_S; second++) {
		if (!second)
			cost.instructions = -others_ns();
		busy += 5 + random_below(40);
		write_file("/tmp/stat", text("cpu  %9d 0 0 %9d 0 0 0 0\n", busy,
					     100 * (second + WARM_UP_S + 2) - busy));
		pass_seconds(1);

		before = shown;
		model_render(&rig->model, &shown);
		changes += second >= 0 && picture_differences(&before, &shown, &x, &y);
	}
	cost.instructions = (cost.instructions + others_ns()) / MEASURED_S;
	cost.kib = child_kib(child, "VmHWM");

	CHECK_IN(changes, MEASURED_S * 3 / 4, MEASURED_S);
	CHECK_IN(picture_lit_pixels(&shown), 1000, 2500);
	picture_write_png(&shown, text("/out/%s.png", name), 2);
	printf("%-10s %12lld %10ld\n", name, cost.instructions, cost.kib);
	child_end(child, SIGINT);

	return cost;
}

static void compare(const void *unused)
{
	struct rig *rig = rig_up(&(struct board){ SSD1306, BUS_I2C, .tied = BIT(PIN_RES) });
	struct cost ours, luma;

	machine_make();
	printf("\nA status screen, on an SSD1306 on I2C\n%-10s %12s %10s\n", "", "instr./s",
	       "peak KiB");
	ours = measure(rig, "pmoledctl", "pmoledctl status host address cpu temperature memory "
		       "disk=/disk uptime");

	/* The rules are for our driver to keep. */
	rig_check_rules(rig);
	rig->excused = ~0ULL;
	rig_unbind(rig);
	luma = measure(rig, "luma.oled",
		       text("python3 /luma_status.py %d", atoi(basename(rig->device))));

	CHECK(10 * ours.instructions <= luma.instructions, "it takes over a tenth of the CPU");
	CHECK(4 * ours.kib <= luma.kib, "it takes over a quarter of the memory");
}

int main(void)
{
	return !attempt(compare, NULL);
}
