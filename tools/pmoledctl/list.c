// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl list */

#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "attach/attach.h"

#define TREE	"/sys/firmware/devicetree/base"

static const char *attribute(const struct panel *panel, const char *name)
{
	return read_attribute(panel->path, name) ?: "?";
}

/* Whether the framebuffer, if this user may read it, holds more than black */
static bool has_faint_picture(const struct panel *panel)
{
	struct canvas canvas = {};
	uint32_t any = 0;

	if (panel->fb >= 0 && !access(format("/dev/fb%d", panel->fb), R_OK | W_OK))
		canvas = fb_read(panel);
	for (int i = 0; i < canvas.width * canvas.height; i++)
		any |= canvas.pixels[i];

	return any;
}

/* Why nothing is lit, and the cure; or NULL */
static const char *darkness(const struct panel *panel)
{
	const char *dark = attribute(panel, "dark");

	if (!strcmp(dark, "blanked"))
		return "it is blanked, or nothing has been shown on it; \"pmoledctl pattern\" "
		       "lights it";
	if (!strcmp(dark, "backlight"))
		return "its backlight device is off; \"pmoledctl set bl_power 0\" lights it";
	if (!strcmp(dark, "idle"))
		return format("its picture has stood still for %s s (idle_off_s); a change lights "
			      "it",
			      attribute(panel, "idle_off_s"));
	if (!strcmp(dark, "picture") && has_faint_picture(panel))
		return "its picture is too faint to light a pixel, or another program shows black";
	if (!strcmp(dark, "picture"))
		return "its picture is all black; \"pmoledctl pattern\" shows a test card";
	if (!strcmp(attribute(panel, format("backlight/%s/brightness", panel->name)), "0"))
		return "or nearly: its brightness is 0; \"pmoledctl set brightness 127\" raises it";

	return NULL;
}

static void list_running(const struct panel *panel)
{
	const char *state = attribute(panel, "state");
	struct bus bus = panel_bus(panel);
	const char *dark = darkness(panel), *users = bus_users(&bus, true);

	printf("%s: %s on %s, %s\n", panel->name, attribute(panel, "chip"),
	       attribute(panel, "interface"), state);
	if (panel->label)
		printf("  label:   %s\n", printable(panel->label));

	printf("  devices:%s /dev/dri/card%d /sys/class/backlight/%s\n",
	       panel->fb < 0 ? "" : format(" /dev/fb%d", panel->fb), panel->card, panel->name);
	printf("  errors:  %s, recoveries: %s\n", attribute(panel, "errors"),
	       attribute(panel, "recoveries"));

	if (panel->properties)
		printf("  attach:  %s %s (%s)\n", bus_name(&bus), printable(panel_words(panel)),
		       saved_as_it_runs(panel) ? "saved" : !saved_words(panel->place) ?
		       "not saved" : "not saved; the next boot brings other words");
	if (users)
		printf("  %s has the same bus open. If that draws on the panel too,\n"
		       "  the picture is garbled.\n", users);
	if (dark && strcmp(state, "lost"))
		printf("  It is dark%s%s.\n", strncmp(dark, "or ", 3) ? ": " : ", ", dark);

	if (!strcmp(state, "lost"))
		printf("  It does not answer, and the driver keeps trying. Check its wires%s.\n",
		       panel->kind != ON_I2C ? "" :
		       " and its address.\n"
		       "  \"i2cdetect -y BUS\" shows what answers. A board that is marked 0x78\n"
		       "  is at 0x3c, and one that is marked 0x7a at 0x3d");
}

static void list_stopped(const struct panel *panel)
{
	const char *module = bus_module(panel->kind);
	const char *reason;

	printf("%s: %s, not run by pmoled\n", panel->name, panel->compatible);

	if (panel->properties) {
		puts("  It was attached, and stopped when its driver or the chip with its pins "
		     "went.\n"
		     "  Attach it again.");
	} else if (panel->driver) {
		printf("  The %s driver took it. Replace its overlay with dtoverlay=%s,\n"
		       "  or blacklist that driver's module in /etc/modprobe.d.\n",
		       panel->driver, module);
	} else if (access(bus_driver_directory(panel->kind), F_OK)) {
		printf("  The driver is not loaded. Try \"sudo modprobe %s\"; if that fails,\n"
		       "  install this kernel's headers and see \"dkms status\".\n", module);
	} else {
		reason = log_refusal(log_open(false), panel->name);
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
	for (const char *c = printable(value ?: ""); *c; c++)
		printf((unsigned char)*c < ' ' || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
	fputs(value ? "\", " : "", stdout);
}

static void list_json(const struct panel *panel)
{
	static const char *const strings[] = { "chip", "interface", "state", "dark" };
	int width, height;

	fputs("  { ", stdout);
	print_json("name", panel->name);
	print_json("label", panel->label);
	print_json("compatible", panel->compatible);
	print_json("driver", panel->driver);
	print_json("words", panel->properties ? panel_words(panel) : NULL);
	if (panel->ours) {
		for (size_t i = 0; i < ARRAY_SIZE(strings); i++)
			print_json(strings[i], attribute(panel, strings[i]));
		print_json("fb", panel->fb < 0 ? NULL : format("/dev/fb%d", panel->fb));
		print_json("card", format("/dev/dri/card%d", panel->card));
		print_json("backlight", format("/sys/class/backlight/%s", panel->name));
		if (panel_size(panel, &width, &height))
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
		       "  or turn it on with dtparam=i2c_arm=on, dtparam=spi=on or its own "
		       "overlay.\n",
		       path + strlen(TREE), compatible, up + strlen(TREE));
		stranded++;
		break;
	}

	return 0;
}

static void list_saved(void)
{
	struct saved saved;
	const char *problem = saved_read(&saved), *place;

	if (problem)
		puts(problem);
	stranded += !!problem;

	for (int i = 0; !problem && i < saved.count; i++) {
		const struct saved_line *line = &saved.lines[i];
		const char *why = line->bus ? saved_problem(line, &place) : NULL;

		if (!line->bus || (!why && kernel_is_live(place)))
			continue;

		printf(SAVED_PANELS ":%d: %s%ssaved, but not attached\n  %s\n", i + 1, place,
		       *place ? " is " : "",
		       printable(why ?: "\"sudo pmoledctl restore\" attaches it, or says why "
					"not."));
		stranded++;
	}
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

	if (!options->panel) {
		nftw(TREE, list_stranded, 16, FTW_PHYS);
		list_saved();
	}
	if (!listed && stranded)
		exit(1);
	if (!listed)
		die("there is no panel. \"sudo pmoledctl setup\" finds one.\n"
		    "If a Raspberry Pi's config.txt has a line such as dtoverlay=pmoled-i2c,\n"
		    "\"sudo vclog -m\" shows what the firmware made of it.");
}
