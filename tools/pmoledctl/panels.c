// SPDX-License-Identifier: GPL-2.0-only
/* Finding panels in sysfs */

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "pmoledctl.h"

static const char *const compatibles[] = {
#define PMOLED_MODULE(vendor, model, ...) (vendor "," model)
#include "../../drivers/gpu/drm/tiny/pmoled/node/modules.h"
};

/* Of a devicetree node, or NULL */
const char *known_compatible(const char *node)
{
	for (const char *name = read_attribute(node, "compatible"); name && *name;
	     name += strlen(name) + 1)
		for (size_t i = 0; i < ARRAY_SIZE(compatibles); i++)
			if (!strcmp(name, compatibles[i]))
				return name;

	return NULL;
}

/* Under ACPI, the compatibles are only in the modalias, each after a C. */
static const char *aliased_compatible(const char *path)
{
	const char *alias = read_attribute(path, "modalias") ?: "";

	for (size_t i = 0; !strncmp(alias, "of:", 3) && i < ARRAY_SIZE(compatibles); i++) {
		const char *at = strstr(alias, compatibles[i]);

		if (at && at[-1] == 'C' && strchr("C", at[strlen(compatibles[i])]))
			return compatibles[i];
	}

	return NULL;
}

/* A device that was made through new_device has only a name. */
static const char *model_of(const char *path)
{
	const char *node = format("%s/of_node", path), *name = read_attribute(path, "name");

	if (!access(node, F_OK))
		return known_compatible(node);

	for (size_t i = 0; name && i < ARRAY_SIZE(compatibles); i++)
		if (!strcmp(name, strchr(compatibles[i], ',') + 1))
			return name;

	return aliased_compatible(path);
}

/* The rest of the line of an attached panel's properties that starts so, or NULL */
static const char *property_of(const struct panel *panel, const char *start)
{
	const char *line = strstr(format("\n%s", panel->properties ?: ""), format("\n%s", start));

	if (line)
		line += 1 + strlen(start);

	return line ? format("%.*s", (int)strcspn(line, "\n"), line) : NULL;
}

/* A device that has been given back, or has come with its bus again, has no software node. */
static void find_attached(struct panel *panel, const glob_t *items)
{
	for (size_t i = 0; i < items->gl_pathc; i++) {
		const char *item = items->gl_pathv[i];

		if (strcmp(read_attribute(item, "dev_name") ?: "", panel->name) ||
		    access(format("%s/software_node", panel->path), F_OK))
			continue;

		panel->place = format("%s", basename(item));
		panel->properties = read_whole(format("%s/properties", item), NULL);
	}
}

/* Its name, or NULL */
const char *driver_of(const char *path)
{
	const char *driver = realpath(format("%s/driver", path), NULL);

	return driver ? basename(driver) : NULL;
}

/* The N of a device's @prefix followed by N, or -1 */
static int child_number(const char *path, const char *prefix)
{
	char *start = format("%s/%s", path, prefix);
	glob_t found;

	if (glob(format("%s[0-9]*", start), 0, NULL, &found))
		return -1;

	return atoi(found.gl_pathv[0] + strlen(start));
}

/* Returns false if the device is no panel. */
static bool describe(struct panel *panel, const glob_t *items)
{
	const char *path = panel->path;

	panel->name = basename(path);
	panel->place = panel->name;
	find_attached(panel, items);
	panel->compatible = property_of(panel, "compatible string ") ?: model_of(path);
	if (!panel->compatible)
		return false;

	panel->driver = driver_of(path);
	panel->ours = panel->driver && !strncmp(panel->driver, "pmoled", 6);
	panel->label = (panel->ours ? read_attribute(path, "label") : NULL) ?:
		       read_attribute(path, "of_node/label");
	panel->fb = child_number(path, "graphics/fb");
	panel->card = child_number(path, "drm/card");

	return true;
}

/* Of those that match @pattern in each bus's directory */
static int find(struct panel **panels, const char *pattern)
{
	static const char *const buses[] = {
		[ON_I2C] = "i2c", [ON_SPI] = "spi", [ON_PARALLEL] = "platform",
	};
	glob_t items = {};
	int count = 0;

	glob(ATTACHED "/*", 0, NULL, &items);
	*panels = NULL;
	for (size_t bus = 0; bus < ARRAY_SIZE(buses); bus++) {
		glob_t devices;

		if (glob(format("/sys/bus/%s/%s", buses[bus], pattern), 0, NULL, &devices))
			continue;

		for (size_t i = 0; i < devices.gl_pathc; i++) {
			struct panel panel = { .kind = bus };

			panel.path = format("/sys/bus/%s/devices/%s", buses[bus],
					    basename(devices.gl_pathv[i]));
			if (!describe(&panel, &items))
				continue;

			*panels = reallocarray(*panels, count + 1, sizeof(**panels));
			if (!*panels)
				die("out of memory");
			(*panels)[count++] = panel;
		}
		globfree(&devices);
	}
	globfree(&items);

	return count;
}

int panels_find(struct panel **panels)
{
	return find(panels, "devices/*");
}

/* Only pmoled's, which spares a look at each device of the machine */
int panels_find_ours(struct panel **panels)
{
	return find(panels, "drivers/pmoled-*/*");
}

bool panel_matches(const struct panel *panel, const char *name)
{
	struct bus bus = panel_bus(panel);

	return !name || !strcmp(name, panel->name) || !strcmp(name, panel->place) ||
	       !strcmp(name, bus_name(&bus)) || (panel->label && !strcmp(name, panel->label)) ||
	       !strcmp(basename(name), format("fb%d", panel->fb));
}

/* The running panel of that name, or with no name the only one */
struct panel panel_choose(const char *name)
{
	struct panel *panels, *chosen = NULL;
	int count = panels_find_ours(&panels);

	for (int i = 0; i < count; i++) {
		if (!panel_matches(&panels[i], name))
			continue;
		if (chosen)
			die("there are several panels, such as %s and %s: choose one with --panel",
			    chosen->name, panels[i].name);
		chosen = &panels[i];
	}

	if (!chosen)
		die("no panel%s is running; see \"pmoledctl list\"",
		    name ? format(" named \"%s\"", name) : "");
	if (chosen->fb < 0)
		die("%s has no framebuffer device: this kernel's fbdev emulation is off",
		    chosen->name);

	return *chosen;
}

/* Of an SPI panel that ACPI describes, only the host is known. */
struct bus panel_bus(const struct panel *panel)
{
	const char *parent = basename(realpath(format("%s/..", panel->path), NULL) ?: "");
	struct bus bus;

	if ((panel->kind != ON_I2C && bus_parse(&bus, panel->place)) ||
	    bus_parse(&bus, panel->kind == ON_SPI ? format("%s.0", parent) : parent))
		if (bus.kind == panel->kind)
			return bus;

	return (struct bus){ .kind = panel->kind, .number = -1 };
}

/* Those that it was attached with */
const char *panel_words(const struct panel *panel)
{
	return property_of(panel, WORDS_MARK) ?: "";
}

/* Of its picture. This needs no right to open the framebuffer. */
bool panel_size(const struct panel *panel, int *width, int *height)
{
	const char *mode = read_attribute(panel->path, format("graphics/fb%d/modes", panel->fb));

	return mode && sscanf(mode, "%*c:%dx%d", width, height) == 2;
}

/* Such as "SH1106 128x64 on I2C" */
const char *panel_summary(const struct panel *panel)
{
	int width, height;

	return format("%s%s on %s", read_attribute(panel->path, "chip") ?: "?",
		      panel_size(panel, &width, &height) ? format(" %dx%d", width, height) : "",
		      read_attribute(panel->path, "interface") ?: "?");
}

bool panel_is_lost(const struct panel *panel)
{
	return !strcmp(read_attribute(panel->path, "state") ?: "", "lost");
}

/* How far the driver moves the picture each way */
int panel_orbit(const struct panel *panel)
{
	return read_number(panel->path, "orbit_s") ? read_number(panel->path, "orbit_pixels") : 0;
}
