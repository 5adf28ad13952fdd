// SPDX-License-Identifier: GPL-2.0-only
/* Plugging boards in and out, and finding their devices */

#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rig.h"
#include "vbus_uapi.h"

bool boards_only;
static unsigned int slots;

uint32_t hash(const char *string)
{
	uint32_t sum = 2166136261;

	while (*string)
		sum = (sum ^ *string++) * 16777619;

	return sum;
}

int vbus(void)
{
	static int fd = -1;

	if (fd < 0)
		fd = MUST(open("/dev/vbus", O_RDONLY | O_CLOEXEC));

	return fd;
}

int overlay_apply(const char *path)
{
	static char fdt[65536];
	int fd = MUST(open(path, O_RDONLY)), id;
	struct vbus_blob blob = { (uintptr_t)fdt, MUST(read(fd, fdt, sizeof(fdt))) };

	close(fd);
	id = MUST(ioctl(vbus(), VBUS_APPLY_OVERLAY, &blob));
	ioctl(vbus(), VBUS_WAIT_FOR_PROBES);

	return id;
}

void overlay_remove(int id)
{
	MUST(ioctl(vbus(), VBUS_REMOVE_OVERLAY, id));
}

/* Our own driver may break no rule, and assume only what the manual lists. */
void rig_check_rules(struct rig *rig)
{
	const char *assumptions = text("\n%s\n", read_file("/etc/assumptions"));
	uint64_t broken = rig->model.broken & ~rig->excused;

	rig->model.broken = 0;
	for (int rule = 0; rule < NUM_RULES && !rig->board.peer; rule++)
		CHECK(!(broken & BIT(rule)) ||
		      (rule >= RULE_FIRST_UNCONFIRMED &&
		       strstr(assumptions, text("\n%s\n", model_rule_name(rule)))),
		      "the model says %s: %s", model_rule_name(rule), rig->model.complaints[rule]);
}

static void rig_free(void *arg)
{
	struct rig *rig = arg;

	watch(rig, false);
	slots &= ~BIT(rig->slot);
	free(rig);
}

static void rig_judge(void *arg)
{
	struct rig *rig = arg;

	listen_once();
	rig_check_rules(rig);
	if (rig->board.peer)
		return;

	CHECK(!model_lit(&rig->model), "still lit with the driver gone");
	CHECK(!(rig->levels & rig->board.wired), "a supply is still on");
	if ((board_pins(&rig->board) & BIT(PIN_RES)) && !(rig->board.unlisted & BIT(PIN_RES)))
		CHECK(!(rig->levels & BIT(PIN_RES)) == ((rig->board.wired & BIT(PIN_VDD)) != 0),
		      "reset is left active with a supply, or high without one");
	CHECK(!rig->model.locked, "left locked for the next driver");
	CHECK(rig->board.faulty || !log_count("panel lost"), "the driver met an error");
}

void rig_unplug(struct rig *rig)
{
	if (!rig->plugged)
		return;

	rig->plugged = false;
	rig_fault(rig, 0, 0, 0);
	if (rig->overlay) {
		overlay_remove(rig->overlay);
		return;
	}

	/*
	 * A parked board that is used again has no device links to keep its GPIO
	 * chip to the last.
	 */
	rig_try(rig, "driver/unbind", basename(rig->device));
	CHECK_EQ(write_file("/sys/bus/platform/drivers/vbus-board/unbind", rig->name), 0);
}

static void rig_unplug_deferred(void *rig)
{
	rig_unplug(rig);
}

/* A rig whose wires can still be changed. It is judged and freed when the case ends. */
struct rig *rig_new(const struct board *board)
{
	struct rig *rig = calloc(1, sizeof(*rig));

	rig->board = *board;
	rig->slot = __builtin_ctz(~slots);
	slots |= BIT(rig->slot);
	defer(rig_free, rig);

	rig->host = rig->slot * BOARD_HOSTS;
	rig->target = board->bus == BUS_I2C ? 0x3c : 0;
	rig->threshold = 128;
	for (int pin = 0; pin < NUM_PINS; pin++) {
		rig->wires[pin] = board_wire(board, pin);
		rig->wires[pin].host += rig->host;
	}

	return rig;
}

void rig_listen(struct rig *rig)
{
	const struct board *board = &rig->board;
	struct model_glass glass = board_glass(board);
	unsigned long pins = board_pins(board);
	const char *error;

	/*
	 * Until they are claimed, pins float to where that does most harm: selected,
	 * and in mid-strobe. With CS# tied low no driver could survive that.
	 */
	rig->levels = BIT(PIN_RES) | BIT(PIN_RD);
	if (!(pins & BIT(PIN_CS)) || board->peer)
		rig->levels ^= BIT(board->bus == BUS_8080 ? PIN_WR : PIN_RD);

	error = model_init(&rig->model, &glass, board->bus, pins, rig->levels);
	CHECK(!error, "%s", error);
	rig->width = board->rotation % 180 ? glass.height : glass.width;
	rig->height = board->rotation % 180 ? glass.width : glass.height;

	watch(rig, true);
	defer(rig_judge, rig);
}

static void compile(const struct rig *rig, bool parked, const char *path)
{
	const char *const dtc[] = { "dtc", "-q", "-o", path, "/tmp/board.dts", NULL };
	FILE *source = fopen("/tmp/board.dts", "w");
	int status;
	pid_t pid;

	board_print(&rig->board, rig->slot, rig->name, parked, source);
	fclose(source);

	/* With no shell, which would cost the debug kernel as much again */
	CHECK_EQ(posix_spawn(&pid, "/usr/bin/dtc", NULL, NULL, (char **)dtc, environ), 0);
	MUST(waitpid(pid, &status, 0));
	CHECK(!status, "dtc refused the board");
}

/* Find the device whose node has a path that matches. */
void rig_find(struct rig *rig, const char *node_pattern)
{
	const char *node = find_one(text("/sys/firmware/devicetree/base/%s", node_pattern));
	char path[PATH_MAX];
	glob_t devices;

	CHECK(node, "no node %s", node_pattern);
	node = strdupa(node);
	rig->device[0] = 0;
	glob("/sys/bus/{i2c,spi,platform}/devices/{*-00??,spi*,*panel*,pmoled*}", GLOB_BRACE, NULL,
	     &devices);
	for (size_t i = 0; i < devices.gl_pathc; i++)
		if (realpath(text("%s/of_node", devices.gl_pathv[i]), path) && !strcmp(path, node))
			snprintf(rig->device, sizeof(rig->device), "%s", devices.gl_pathv[i]);
	globfree(&devices);

	CHECK(rig->device[0], "no device for %s", node);
}

static void rig_name(struct rig *rig)
{
	char source[8192];
	FILE *out = fmemopen(source, sizeof(source), "w");

	board_print(&rig->board, rig->slot, "", false, out);
	fclose(out);
	snprintf(rig->name, sizeof(rig->name), "board-%08x", hash(source));

	if (boards_only) {
		compile(rig, true, text("/out/%s.dtbo", rig->name));
		leave_early();
	}
}

/* Plug in a rig that is listening. The driver may or may not bind. */
void rig_connect(struct rig *rig)
{
	const struct board *board = &rig->board;
	const char *parked;

	rig_name(rig);
	parked = text("/sys/bus/platform/devices/%s/driver_override", rig->name);
	if (exists(parked)) {
		CHECK_EQ(write_file(parked, "vbus-board"), 0);
		CHECK_EQ(write_file("/sys/bus/platform/drivers/vbus-board/bind", rig->name), 0);
		ioctl(vbus(), VBUS_WAIT_FOR_PROBES);
	} else {
		compile(rig, false, "/tmp/board.dtbo");
		rig->overlay = overlay_apply("/tmp/board.dtbo");
	}
	rig->plugged = true;
	defer(rig_unplug_deferred, rig);

	rig_find(rig, text("%s/%s", rig->name, board->bus < BUS_8080 ? "host/panel@*" : "panel"));
	listen_once();
}

struct rig *rig_plug(const struct board *board)
{
	struct rig *rig = rig_new(board);

	if (!boards_only)
		rig_listen(rig);
	rig_connect(rig);

	return rig;
}

struct rig *rig_up(const struct board *board)
{
	struct rig *rig = rig_plug(board);

	CHECK(board->peer ? *rig_driver(rig) : !strncmp(rig_driver(rig), "pmoled", 6),
	      "the driver is \"%s\"", rig_driver(rig));

	return rig;
}

/* Its name, or "" */
const char *rig_driver(const struct rig *rig)
{
	char path[PATH_MAX];

	return realpath(text("%s/driver", rig->device), path) ? text("%s", basename(path)) : "";
}

void rig_unbind(struct rig *rig)
{
	CHECK_EQ(rig_try(rig, "driver/unbind", basename(rig->device)), 0);
}

/* Returns 0 or an errno. */
int rig_bind(struct rig *rig)
{
	return rig_try(rig, "subsystem/drivers/pmoled-*/bind", basename(rig->device));
}

/* NULL if there is no such file */
const char *rig_path(const struct rig *rig, const char *name)
{
	return find_one(text("%s/%s", rig->device, name));
}

const char *rig_get(const struct rig *rig, const char *name)
{
	CHECK(rig_path(rig, name), "%s has no %s", rig->device, name);

	return read_file(rig_path(rig, name));
}

int rig_try(const struct rig *rig, const char *name, const char *value)
{
	const char *path = rig_path(rig, name);

	return path ? write_file(path, value) : ENOENT;
}

void rig_set(struct rig *rig, const char *name, const char *value)
{
	int error = rig_try(rig, name, value);

	CHECK(!error, "%s = %s: %s", name, value, strerror(error));
	listen_once();
}

/* The N of the panel's "drm/card" or "graphics/fb" */
int rig_number(const struct rig *rig, const char *kind)
{
	const char *path = rig_path(rig, text("%s[0-9]*", kind));

	CHECK(path, "%s has no %s", rig->device, kind);

	return atoi(path + strlen(rig->device) + 1 + strlen(kind));
}

long rig_stat(const struct rig *rig, const char *name)
{
	const char *path = text("/sys/kernel/debug/dri/%d/stats", rig_number(rig, "drm/card"));
	const char *line = strstr(read_file(path), text("%s: ", name));

	CHECK(line, "%s has no %s", path, name);

	return atol(strchr(line, ':') + 1);
}
