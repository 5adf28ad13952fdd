// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl get and set */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "attach/attach.h"

#define FLAG	"0 or 1"
#define SECONDS	"1 to 604800 seconds, or 0 for never"
#define BYTE	"0 to 255"

static const struct control {
	const char *name;
	const char *takes;	/* or NULL, if it is only read */
	const char *word;	/* the overlays' name for it, if that is another */
} controls[] = {
	{ "brightness", "0 to" }, { "max_brightness" },
	{ "bl_power", "0, or 4 for off" },
	{ "invert", FLAG }, { "all_on", FLAG },
	{ "threshold", "1 to 255" }, { "dither", FLAG }, { "night", FLAG },
	{ "white_balance", "three numbers up to 255: red, green and blue" },
	{ "precharge", "two numbers of clocks, each 0 to 15; some grey and colour chips "
				"count in twos instead, up to 31" },
	{ "precharge_level", BYTE }, { "vcomh", BYTE },
	{ "orbit_s", SECONDS, "orbit" }, { "orbit_pixels", "1 to 8" },
	{ "idle_dim_s", SECONDS, "idle_dim" }, { "idle_off_s", SECONDS, "idle_off" },
	{ "repair", FLAG }, { "refresh_interval_ms", "0, or 100 to 86400000", "refresh" },
	{ "scroll", "off, or left|right FRAMES [FIRST LAST [ROWS]]" },
	{ "scroll_intervals" },
	{ "partial", "off, or FIRST LAST" },
	{ "area_color", FLAG }, { "low_power", FLAG },
	{ "bank_colors", "32 letters, A to D" },
	{ "pulse_widths", "four numbers, up to 63" },
};

/* These tell of the panel, and are printed only by name. */
static const struct control facts[] = {
	{ "state" }, { "dark" }, { "chip" }, { "interface" }, { "depth" }, { "label" },
	{ "errors" }, { "recoveries" },
};

/* The directory that holds it, or NULL if this panel has none */
static const char *home_of(const struct panel *panel, const char *name)
{
	const char *backlight = format("%s/backlight/%s", panel->path, panel->name);

	if (!access(format("%s/%s", panel->path, name), F_OK))
		return panel->path;

	return access(format("%s/%s", backlight, name), F_OK) ? NULL : backlight;
}

static const struct control *find(const struct panel *panel, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(controls) + ARRAY_SIZE(facts); i++) {
		const struct control *control = i < ARRAY_SIZE(controls) ? &controls[i] :
						&facts[i - ARRAY_SIZE(controls)];

		if (strcmp(control->name, name) && (!control->word || strcmp(control->word, name)))
			continue;
		if (!home_of(panel, control->name))
			die("%s has no control \"%s\"; \"pmoledctl get\" lists those that it has",
			    panel->name, name);

		return control;
	}

	if (overlay_has(panel->kind, name))
		die("%s is fixed when a panel starts; give it to \"pmoledctl attach\" or the "
		    "overlay", name);
	die("%s has no control \"%s\"; \"pmoledctl get\" lists them", panel->name, name);
}

static const char *value_of(const struct panel *panel, const char *name)
{
	const char *value = read_attribute(home_of(panel, name), name);

	if (!value)
		die("%s: %s", name, strerror(errno));

	return value;
}

/* With no @name, all of them */
void control_get(const struct panel *panel, const char *name)
{
	if (name) {
		puts(printable(value_of(panel, find(panel, name)->name)));
		return;
	}

	for (size_t i = 0; i < ARRAY_SIZE(controls); i++)
		if (home_of(panel, controls[i].name))
			printf("%s %s\n", controls[i].name, value_of(panel, controls[i].name));
}

/* With the limits that are this panel's own */
static const char *range_of(const struct panel *panel, const struct control *control)
{
	if (!strcmp(control->name, "brightness"))
		return format("%s %s", control->takes, value_of(panel, "max_brightness"));
	if (!strcmp(control->name, "scroll"))
		return format("%s, where FRAMES is one of %s", control->takes,
			      value_of(panel, "scroll_intervals"));

	return control->takes;
}

static void store(const struct panel *panel, const struct control *control, const char *value)
{
	const char *name = control->name;
	int fd;

	if (!control->takes)
		die("%s cannot be set", name);

	/* The backlight's files would take 040 for octal. */
	while (*value == '0' && isdigit((unsigned char)value[1]))
		value++;

	fd = open(format("%s/%s", home_of(panel, name), name), O_WRONLY);
	if (fd < 0)
		die("%s: %s%s", name, strerror(errno),
		    errno == EACCES ? "; join the video group, or use sudo" : "");

	if (dprintf(fd, "%s\n", value) >= 0)
		return;
	if (errno == EINVAL || errno == ERANGE)
		die("%s cannot be \"%s\"; it takes %s", name, value, range_of(panel, control));
	if (errno == EPERM)
		die("the chip's datasheet does not list %s %s, which may harm the glass; it needs "
		    "sudo", name, value);
	die("%s: %s", name, strerror(errno));
}

static const char *opposite(const char *flag)
{
	if (strstr(" 1 y Y on ", format(" %s ", flag)))
		return "0";
	if (!strstr(" 0 n N off ", format(" %s ", flag)))
		die("no_repair cannot be \"%s\"; it takes " FLAG, flag);

	return "1";
}

/* An overlay has it in hex, with or without colons. */
static const char *balance(const char *value)
{
	const char *form = strlen(value) == 6 ? "%2x%2x%2x%n" : "%2x:%2x:%2x%n";
	unsigned int red, green, blue;
	int end = 0;

	if (strchr(value, ' ') || sscanf(value, form, &red, &green, &blue, &end) < 3 || value[end])
		return value;

	return format("%u %u %u", red, green, blue);
}

/* Some words of the overlays are a control turned round, a half of one, or in another form. */
void control_set(const struct panel *panel, const char *name, const char *value)
{
	if (!strcmp(name, "no_repair")) {
		name = "repair";
		value = opposite(value);
	} else if (!strcmp(name, "precharge1") || !strcmp(name, "precharge2")) {
		const char *both = value_of(panel, "precharge");
		int first = strcspn(both, " ");

		value = strchr(name, '1') ? format("%s%s", value, both + first) :
					    format("%.*s %s", first, both, value);
		name = "precharge";
	} else if (!strcmp(name, "white_balance")) {
		value = balance(value);
	}

	store(panel, find(panel, name), value);
}

/* The value of each that can be set, for controls_load() */
const char **controls_save(const struct panel *panel)
{
	const char **values = allocate(ARRAY_SIZE(controls), sizeof(*values));

	for (size_t i = 0; i < ARRAY_SIZE(controls); i++)
		if (controls[i].takes && home_of(panel, controls[i].name))
			values[i] =
				read_attribute(home_of(panel, controls[i].name), controls[i].name);

	return values;
}

void controls_load(const struct panel *panel, const char **values)
{
	const char **now = controls_save(panel);

	for (size_t i = 0; i < ARRAY_SIZE(controls); i++)
		if (values[i] && now[i] && strcmp(values[i], now[i]))
			write_attribute(home_of(panel, controls[i].name), controls[i].name,
					values[i]);
}
