// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl list */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "pmoledctl.h"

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
		       strcmp(panel->bus, "i2c") ? "" : " and its address (0x3c or 0x3d)");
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
			       "  \"sudo dmesg | grep %s\" and /sys/kernel/debug/devices_deferred.\n",
			       panel->name);
	}
}

void list(const char *name)
{
	struct panel *panels;
	int count = panels_find(&panels), listed = 0;

	for (int i = 0; i < count; i++) {
		if (!panel_matches(&panels[i], name))
			continue;

		(panels[i].ours ? list_running : list_stopped)(&panels[i]);
		listed++;
	}

	if (!listed && name)
		die("no panel is named \"%s\"", name);
	if (!listed)
		die("the devicetree has no panel. Add a line such as dtoverlay=pmoled-i2c to\n"
		    "/boot/firmware/config.txt, and reboot.");
}
