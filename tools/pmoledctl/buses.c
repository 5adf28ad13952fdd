// SPDX-License-Identifier: GPL-2.0-only
/* The buses that a panel can be on */

#include <arpa/inet.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "pmoledctl.h"

#define MODEL	"/sys/firmware/devicetree/base/model"

static const struct {
	const char *name, *module, *subsystem;
} kinds[] = {
	[ON_I2C] = { "I2C", "pmoled-i2c", "i2c" },
	[ON_SPI] = { "SPI", "pmoled-spi", "spi" },
	[ON_PARALLEL] = { "a parallel bus", "pmoled-parallel", "platform" },
};

const char *bus_kind_name(enum bus_kind kind)
{
	return kinds[kind].name;
}

/* Its driver and its overlay have this name too. */
const char *bus_module(enum bus_kind kind)
{
	return kinds[kind].module;
}

const char *bus_driver_directory(enum bus_kind kind)
{
	return format("/sys/bus/%s/drivers/%s", kinds[kind].subsystem, kinds[kind].module);
}

/* As bus_name() has it, or as in /dev, or as the overlays do */
bool bus_parse(struct bus *bus, const char *name)
{
	static const struct { enum bus_kind kind; const char *form; } forms[] = {
		{ ON_I2C, "i2c-%5[0-9]%n" }, { ON_I2C, "i2c%5[0-9]%n" }, { ON_I2C, "%3[0-9]%n" },
		{ ON_PARALLEL, "parallel.%2[0-9]%n" }, { ON_PARALLEL, "pmoled-parallel.%2[0-9]%n" },
	};
	char number[6] = "0", select[3] = "0";
	int end = 0;

	if (!strncmp(name, "/dev/", 5))
		name += 5;
	name = lowered(strcasecmp(name, "parallel") ? name : "parallel.0");
	bus->kind = ON_SPI;

	if (!strncmp(name, "spi", 3)) {
		name += strncmp(name, "spidev", 6) ? 3 : 6;
		sscanf(name, "%5[0-9]%*1[.-]%2[0-9]%n", number, select, &end);
	} else {
		for (size_t i = 0; i < ARRAY_SIZE(forms) && !end; i++) {
			sscanf(name, forms[i].form, number, &end);
			bus->kind = forms[i].kind;
		}
	}

	bus->number = atoi(number);
	bus->select = atoi(select);

	return end && !name[end];
}

const char *bus_name(const struct bus *bus)
{
	if (bus->kind == ON_I2C)
		return format("i2c-%d", bus->number);
	if (bus->kind == ON_SPI)
		return format("spi%d.%d", bus->number, bus->select);

	return bus->number ? format("parallel.%d", bus->number) : "parallel";
}

/* The real path of its adapter or host, or NULL */
const char *bus_directory(const struct bus *bus)
{
	const char *start = bus->kind == ON_I2C ? "/sys/bus/i2c/devices/i2c-" :
						  "/sys/class/spi_master/spi";

	return bus->kind == ON_PARALLEL ? NULL : realpath(format("%s%d", start, bus->number), NULL);
}

/* A Pi 5 has a spidev for the flash that it boots from. */
static bool is_boot_flash(const struct bus *bus)
{
	return bus->kind == ON_SPI && bus->number == 10 && is_raspberry_pi();
}

static int bus_order(const void *a, const void *b)
{
	return strverscmp(bus_name(a), bus_name(b));
}

/* Each I2C adapter, and each SPI chip select that has a device, or else a host's first */
int buses_find(struct bus **buses)
{
	glob_t found = {};
	int count = 0;

	glob("/sys/{bus/i2c/devices/i2c-*,bus/spi/devices/spi*,class/spidev/*,class/spi_master/*}",
	     GLOB_BRACE, NULL, &found);
	*buses = allocate(found.gl_pathc, sizeof(**buses));

	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = basename(found.gl_pathv[i]);
		bool host = strstr(found.gl_pathv[i], "spi_master"), known = false;
		struct bus *bus = &(*buses)[count];

		if (!bus_parse(bus, host ? format("%s.0", name) : name) || is_boot_flash(bus))
			continue;

		for (struct bus *other = *buses; other < bus; other++)
			known |= other->kind == bus->kind && other->number == bus->number &&
				 (host || other->select == bus->select);
		count += !known;
	}
	globfree(&found);
	qsort(*buses, count, sizeof(**buses), bus_order);

	return count;
}

bool is_raspberry_pi(void)
{
	return strstr(read_attribute("", MODEL) ?: "", "Raspberry Pi");
}

/* How this system turns a bus on */
const char *bus_enabling(enum bus_kind kind)
{
	const char *name = kinds[kind].name;

	if (is_raspberry_pi())
		return format("to turn %s on, run \"sudo raspi-config nonint do_%s 0\", or put "
			      "dtparam=%s=on in config.txt and reboot",
			      name, kinds[kind].subsystem, kind == ON_I2C ? "i2c_arm" : "spi");
	if (!access("/etc/armbian-release", F_OK) || !access("/boot/dietpiEnv.txt", F_OK))
		return format("to turn %s on, add its overlay to overlays= in /boot/*Env.txt, and "
			      "reboot",
			      name);
	if (!access("/usr/bin/rsetup", F_OK))
		return format("to turn %s on, choose its overlay in \"sudo rsetup\", and reboot",
			      name);
	if (!access("/boot/uEnv.txt", F_OK))
		return format("to turn %s on, add its overlay to /boot/uEnv.txt, and reboot", name);

	return format("to get %s, turn it on in the board's devicetree, or plug in an adapter",
		      name);
}

/* NULL if a panel can be on it, or else what there is */
const char *bus_missing(const struct bus *bus)
{
	const char *others = "";
	struct bus *buses;

	if (is_boot_flash(bus))
		return format("%s is the flash that this Pi boots from; the header has spi0.0",
			      bus_name(bus));
	if (bus->kind == ON_PARALLEL || bus_directory(bus))
		return NULL;

	for (int i = 0, count = buses_find(&buses); i < count; i++)
		if (buses[i].kind == bus->kind)
			others = format("%s%s %s", others, *others ? "," : ", only",
					bus_name(&buses[i]));

	return format("there is no %s%s; %s", bus_name(bus), others, bus_enabling(bus->kind));
}

/* Of an I2C bus, or of the host behind a multiplexer; 0 if the firmware does not say */
uint32_t bus_clock(const struct bus *bus)
{
	char *path = bus->kind == ON_I2C ? (char *)bus_directory(bus) : NULL;
	uint32_t hz = 0, *cell;
	size_t size;

	for (; path && !strncmp(basename(path), "i2c-", 4); *strrchr(path, '/') = 0) {
		cell = (uint32_t *)read_whole(format("%s/of_node/clock-frequency", path), &size);
		if (cell && size == sizeof(*cell))
			hz = ntohl(*cell);
	}

	return hz;
}

const char *bus_clock_cure(const struct bus *bus, uint32_t hz)
{
	if (is_raspberry_pi() && bus->number >= 2 && bus->number <= 6)
		return format("Add baudrate=%u to that bus's dtoverlay line in config.txt, and "
			      "reboot.",
			      hz);
	if (is_raspberry_pi() && bus->number <= 1)
		return format("Put dtparam=i2c_%s_baudrate=%u in config.txt, before any dtoverlay, "
			      "and reboot.",
			      bus->number ? "arm" : "vc", hz);

	return format("Give the host clock-frequency = <%u> in the devicetree, or see its driver's "
		      "parameters.",
		      hz);
}

/* Such as "python3 (process 812)", of those that this user may look at; or NULL */
const char *bus_users(const struct bus *bus, bool by_name)
{
	const char *node =
		format(bus->kind == ON_I2C ? "/dev/i2c-%d" : "/dev/spidev%d.", bus->number);
	/* Of I2C, the whole name must match. */
	size_t len = strlen(node) + (bus->kind == ON_I2C);
	const char *users = NULL;
	glob_t found = {};
	int last = getpid();

	if (bus->kind != ON_PARALLEL)
		glob("/proc/[0-9]*/fd/*", 0, NULL, &found);

	for (size_t i = 0; i < found.gl_pathc; i++) {
		int pid = atoi(found.gl_pathv[i] + strlen("/proc/"));
		char target[32] = "";

		if (pid == last || pid == getpid() ||
		    readlink(found.gl_pathv[i], target, sizeof(target) - 1) < 0 ||
		    strncmp(target, node, len))
			continue;

		last = pid;
		users = !by_name ? "a program" :
			format("%s%s%s (process %d)", users ?: "", users ? " and " : "",
			       printable(read_attribute(format("/proc/%d", pid), "comm") ?: "?"),
			       pid);
	}
	globfree(&found);

	return users;
}
