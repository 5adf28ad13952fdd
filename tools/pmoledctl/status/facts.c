// SPDX-License-Identifier: GPL-2.0-only
/* The machine's figures, from /proc and /sys. One that cannot be had is left out. */

#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <time.h>
#include <unistd.h>

#include "status.h"

/* Ticks between looks at what seldom changes, and between the graph's columns */
#define SLOW		5
#define SEARCH		60

#define FULL_PERCENT	90
/* A Raspberry Pi slows down from 80 degrees. */
#define HOT_DEGREES	75

static void set_share(struct gauge *gauge, int percent)
{
	gauge->known = true;
	gauge->percent = max(0, min(percent, 100));
	gauge->alarming = percent >= FULL_PERCENT;
	swprintf(gauge->value, ARRAY_SIZE(gauge->value), L"%d%%", gauge->percent);
}

/* Such as 1.2/3.8G, from KiB */
static void set_sizes(struct gauge *gauge, double used, double all)
{
	const char *unit = "KMGTP";

	for (; all >= 1000 && unit[1]; unit++) {
		used /= 1024;
		all /= 1024;
	}

	swprintf(gauge->detail, ARRAY_SIZE(gauge->detail), L"%.*f/%.*f%c", used < 9.95 && all < 100,
		 used, all < 9.95, all, *unit);
}

static void gather_cpu(struct facts *facts, unsigned int tick)
{
	enum { IDLE = 3, WAITING = 4, TIMES = 8 };
	static long long last_busy, last_all;
	static int sum, count;
	struct gauge *gauge = &facts->gauges[CPU];
	long long busy = 0, all = 0;
	char text[256], *at = text + strlen("cpu");

	if (!read_start("/proc", "stat", text, sizeof(text)) || strncmp(text, "cpu ", 4)) {
		gauge->known = false;
		return;
	}

	for (int i = 0; i < TIMES; i++) {
		long long time = strtoll(at, &at, 10);

		all += time;
		busy += i == IDLE || i == WAITING ? 0 : time;
	}

	if (all > last_all)
		set_share(gauge, (200 * (busy - last_busy) / (all - last_all) + 1) / 2);
	last_busy = busy;
	last_all = all;

	sum += gauge->percent;
	count++;
	if (tick % SLOW)
		return;

	memmove(facts->load, facts->load + 1, HISTORY - 1);
	facts->load[HISTORY - 1] = sum / count;
	sum = 0;
	count = 0;
}

static bool read_degrees(const char *path, int *degrees)
{
	char text[24], *end;
	long millidegrees;

	if (!*path || !read_start("", path, text, sizeof(text)))
		return false;

	millidegrees = strtol(text, &end, 10);
	*degrees = (millidegrees + (millidegrees < 0 ? -500 : 500)) / 1000;

	/* A sensor that is not wired gives the end of its scale. */
	return end != text && millidegrees > -60000 && millidegrees < 150000;
}

static bool is_of_processor(const char *path)
{
	static const char *const signs[] = { "cpu", "soc", "x86_pkg", "coretemp", "k10temp" };
	char folder[PATH_MAX], name[64];

	snprintf(folder, sizeof(folder), "%.*s", (int)(basename(path) - path), path);
	if (!read_start(folder, "type", name, sizeof(name)) &&
	    !read_start(folder, "name", name, sizeof(name)))
		return false;

	for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
		if (strcasestr(name, signs[i]))
			return true;

	return false;
}

/* The processor's, or else the first that works, or else "" */
static void find_sensor(char *best)
{
	glob_t found = {};
	int degrees;

	*best = 0;
	glob("/sys/class/thermal/thermal_zone*/temp", 0, NULL, &found);
	glob("/sys/class/hwmon/hwmon*/temp1_input", GLOB_APPEND, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *path = found.gl_pathv[i];

		if ((!*best || (is_of_processor(path) && !is_of_processor(best))) &&
		    read_degrees(path, &degrees))
			snprintf(best, PATH_MAX, "%s", path);
	}
	globfree(&found);
}

static void gather_temperature(struct gauge *gauge, unsigned int tick)
{
	static char sensor[PATH_MAX];
	int degrees;

	if (!gauge->known && tick % SEARCH == 0)
		find_sensor(sensor);

	gauge->known = read_degrees(sensor, &degrees);
	if (!gauge->known)
		return;

	gauge->percent = max(0, min(degrees, 100));
	gauge->alarming = degrees >= HOT_DEGREES;
	swprintf(gauge->value, ARRAY_SIZE(gauge->value), L"%d\u00b0C", degrees);
}

static long long number_after(const char *text, const char *name)
{
	const char *at = strstr(text, name);

	return at ? atoll(at + strlen(name)) : -1;
}

/* As free counts it: all that cannot be had without swapping */
static void gather_memory(struct gauge *gauge)
{
	char text[256] = "";
	long long all, left;

	read_start("/proc", "meminfo", text, sizeof(text));
	all = number_after(text, "MemTotal:");
	left = number_after(text, "MemAvailable:");
	gauge->known = all > 0 && left >= 0;
	if (!gauge->known)
		return;

	set_share(gauge, (100 * (all - left) + all / 2) / all);
	set_sizes(gauge, all - left, all);
}

/* As df counts it: rounded up, and without what is kept for root */
static void gather_disk(struct gauge *gauge, const char *path)
{
	struct statvfs64 disk;
	uint64_t used, usable;

	gauge->known = !statvfs64(path, &disk) && disk.f_blocks;
	if (!gauge->known)
		return;

	used = disk.f_blocks - disk.f_bfree;
	usable = used + disk.f_bavail ?: 1;
	set_share(gauge, (100 * used + usable - 1) / usable);
	set_sizes(gauge, used * (disk.f_frsize / 1024.0), disk.f_blocks * (disk.f_frsize / 1024.0));
}

static void gather_host(wchar_t *text)
{
	char name[HOST_NAME_MAX + 1] = "";

	gethostname(name, sizeof(name) - 1);
	if (swprintf(text, TEXT_SIZE, L"%.*s", (int)strcspn(name, "."), name) <= 0)
		wcscpy(text, L"no name");
}

static void gather_uptime(wchar_t *text)
{
	struct timespec up;
	int minutes;

	clock_gettime(CLOCK_BOOTTIME, &up);
	minutes = up.tv_sec / 60;
	if (minutes >= 1440)
		swprintf(text, TEXT_SIZE, L"up %dd %dh", minutes / 1440, minutes / 60 % 24);
	else if (minutes >= 60)
		swprintf(text, TEXT_SIZE, L"up %dh", minutes / 60);
	else
		swprintf(text, TEXT_SIZE, L"up %dmin", minutes);
}

void facts_gather(struct facts *facts, const struct choices *choices, unsigned int tick)
{
	unsigned int items = choices->items;

	facts->excuse = *choices->commands ? L"..." :
			items >> TEMPERATURE & 1 ? L"no sensor" : L"nothing to show";
	if (items >> CPU & 1)
		gather_cpu(facts, tick);
	lines_gather(facts, choices);
	if (tick % SLOW)
		return;

	if (items >> TEMPERATURE & 1)
		gather_temperature(&facts->gauges[TEMPERATURE], tick);
	if (items >> MEMORY & 1)
		gather_memory(&facts->gauges[MEMORY]);
	if (items >> DISK & 1)
		gather_disk(&facts->gauges[DISK], choices->disk);
	if (items >> HOST & 1)
		gather_host(facts->host);
	if (items >> ADDRESS & 1)
		address_find(facts->address, TEXT_SIZE);
	if (items >> UPTIME & 1)
		gather_uptime(facts->uptime);
}
