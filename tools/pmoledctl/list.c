// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl list */

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "pmoledctl.h"

#define TREE	"/sys/firmware/devicetree/base"

static const char *attribute(const struct panel *panel, const char *name)
{
	return read_attribute(panel->path, name) ?: "?";
}

static void list_running(const struct panel *panel)
{
	const char *state = attribute(panel, "state");
	const char *label = read_attribute(panel->path, "label");

	printf("%s: %s on %s, %s\n", panel->name, attribute(panel, "chip"),
	       attribute(panel, "interface"), state);
	if (label)
		printf("  label:   %s\n", label);

	printf("  devices:%s /dev/dri/card%d /sys/class/backlight/%s\n",
	       panel->fb < 0 ? "" : format(" /dev/fb%d", panel->fb), panel->card, panel->name);
	printf("  errors:  %s, recoveries: %s\n", attribute(panel, "errors"),
	       attribute(panel, "recoveries"));

	if (!strcmp(state, "lost"))
		printf("  It does not answer, and the driver keeps trying. Check its wires%s.\n",
		       strcmp(panel->bus, "i2c") ? "" :
		       " and its address.\n"
		       "  \"i2cdetect -y BUS\" shows what answers. A board that is marked 0x78\n"
		       "  is at 0x3c, and one that is marked 0x7a at 0x3d");
}

/* The driver's last word on why a probe failed, if the kernel's log can be read */
static const char *probe_error(const struct panel *panel)
{
	const char *mark = format(" %s: error ", panel->name), *reason = NULL, *at;
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	char record[2048];
	ssize_t len;

	while ((len = read(fd, record, sizeof(record) - 1)) > 0 || (len < 0 && errno == EPIPE)) {
		record[len < 0 ? 0 : len] = 0;
		at = strstr(record, mark);
		at = at ? strstr(at + strlen(mark), ": ") : NULL;
		if (at)
			reason = format("%.*s", (int)strcspn(at + 2, "\n"), at + 2);
	}
	close(fd);

	return reason;
}

static void list_stopped(const struct panel *panel)
{
	const char *bus = strcmp(panel->bus, "platform") ? panel->bus : "parallel";
	const char *module = format("pmoled-%s", bus);
	const char *reason;

	printf("%s: %s, not run by pmoled\n", panel->name, panel->compatible);

	if (panel->driver) {
		printf("  The %s driver took it. Replace its overlay with dtoverlay=%s,\n"
		       "  or blacklist that driver's module in /etc/modprobe.d.\n",
		       panel->driver, module);
	} else if (access(format("/sys/bus/%s/drivers/%s", panel->bus, module), F_OK)) {
		printf("  The driver is not loaded. Try \"sudo modprobe %s\"; if that fails,\n"
		       "  install this kernel's headers and see \"dkms status\".\n", module);
	} else {
		reason = probe_error(panel);
		if (reason)
			printf("  Its probe failed: %s\n  Mend the overlay's line, and reboot.\n",
			       reason);
		else
			printf("  Its probe failed, or waits for a pin or a supply. See\n"
			       "  \"sudo dmesg | grep %s\" and\n"
			       "  /sys/kernel/debug/devices_deferred.\n",
			       panel->name);
	}
}

static void print_json(const char *key, const char *value)
{
	printf(value ? "\"%s\": \"" : "\"%s\": null, ", key);
	for (const char *c = value; c && *c; c++)
		printf((unsigned char)*c < ' ' || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
	fputs(value ? "\", " : "", stdout);
}

static void list_json(const struct panel *panel)
{
	static const char *const strings[] = { "chip", "interface", "state" };
	const char *size = read_attribute(panel->path, format("graphics/fb%d/modes", panel->fb));
	int width, height;

	fputs("  { ", stdout);
	print_json("name", panel->name);
	print_json("label", read_attribute(panel->path, "of_node/label"));
	print_json("compatible", panel->compatible);
	print_json("driver", panel->driver);
	if (panel->ours) {
		for (size_t i = 0; i < ARRAY_SIZE(strings); i++)
			print_json(strings[i], attribute(panel, strings[i]));
		print_json("fb", panel->fb < 0 ? NULL : format("/dev/fb%d", panel->fb));
		print_json("card", format("/dev/dri/card%d", panel->card));
		print_json("backlight", format("/sys/class/backlight/%s", panel->name));
		if (size && sscanf(size, "%*c:%dx%d", &width, &height) == 2)
			printf("\"width\": %d, \"height\": %d, ", width, height);
		printf("\"depth\": %d, \"errors\": %d, \"recoveries\": %d, ",
		       atoi(attribute(panel, "depth")), atoi(attribute(panel, "errors")),
		       atoi(attribute(panel, "recoveries")));
	}
	printf("\"running\": %s }", panel->ours ? "true" : "false");
}

static int stranded;

/* A node has no device if it, or anything that it sits on, is disabled. */
static int list_stranded(const char *path, const struct stat *info __attribute__((unused)),
			 int type, struct FTW *place __attribute__((unused)))
{
	const char *compatible = type == FTW_D ? known_compatible(path) : NULL;

	for (char *up = compatible ? strdup(path) : NULL; up && strlen(up) > strlen(TREE);
	     *strrchr(up, '/') = 0) {
		const char *status = read_attribute(up, "status");

		if (!status || !strncmp(status, "ok", 2))
			continue;

		printf("%s: %s, has no device\n"
		       "  %s is disabled. Name the bus in the overlay's line,\n"
		       "  or turn it on with dtparam=i2c_arm=on, dtparam=spi=on or its own overlay.\n",
		       path + strlen(TREE), compatible, up + strlen(TREE));
		stranded++;
		break;
	}

	return 0;
}

void list(const struct options *options)
{
	struct panel *panels;
	int count = panels_find(&panels), listed = 0;

	for (int i = 0; i < count; i++) {
		if (!panel_matches(&panels[i], options->panel))
			continue;

		if (options->json)
			fputs(listed ? ",\n" : "[\n", stdout);
		(options->json ? list_json : panels[i].ours ?
		 list_running : list_stopped)(&panels[i]);
		listed++;
	}

	if (!listed && options->panel)
		die("no panel is named \"%s\"", options->panel);

	if (options->json) {
		puts(listed ? "\n]" : "[]");
		return;
	}

	if (!options->panel)
		nftw(TREE, list_stranded, 16, FTW_PHYS);
	if (!listed && stranded)
		exit(1);
	if (!listed)
		die("the devicetree has no panel. Add a line such as dtoverlay=pmoled-i2c to\n"
		    "/boot/firmware/config.txt, and reboot. If it is there,\n"
		    "\"sudo vclog -m\" shows what the firmware made of it.");
}
