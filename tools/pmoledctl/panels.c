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

/* A device that was made through new_device has only a name. */
static const char *model_of(const char *path)
{
	const char *node = format("%s/of_node", path), *name = read_attribute(path, "name");

	if (!access(node, F_OK))
		return known_compatible(node);

	for (size_t i = 0; name && i < ARRAY_SIZE(compatibles); i++)
		if (!strcmp(name, strchr(compatibles[i], ',') + 1))
			return name;

	return NULL;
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

static struct panel describe(const char *path, const char *bus)
{
	const char *driver = realpath(format("%s/driver", path), NULL);

	return (struct panel){
		.path = path,
		.name = basename(path),
		.bus = bus,
		.compatible = model_of(path),
		.driver = driver ? basename(driver) : NULL,
		.ours = driver && !strncmp(basename(driver), "pmoled", 6),
		.fb = child_number(path, "graphics/fb"),
		.card = child_number(path, "drm/card"),
	};
}

int panels_find(struct panel **panels)
{
	static const char *const buses[] = { "i2c", "spi", "platform" };
	int count = 0;

	*panels = NULL;
	for (size_t bus = 0; bus < ARRAY_SIZE(buses); bus++) {
		glob_t devices;

		if (glob(format("/sys/bus/%s/devices/*", buses[bus]), 0, NULL, &devices))
			continue;

		for (size_t i = 0; i < devices.gl_pathc; i++) {
			if (!model_of(devices.gl_pathv[i]))
				continue;

			*panels = reallocarray(*panels, count + 1, sizeof(**panels));
			if (!*panels)
				die("out of memory");
			(*panels)[count++] = describe(devices.gl_pathv[i], buses[bus]);
		}
	}

	return count;
}

bool panel_matches(const struct panel *panel, const char *name)
{
	const char *label = read_attribute(panel->path, "of_node/label");

	return !name || !strcmp(name, panel->name) || (label && !strcmp(name, label)) ||
	       !strcmp(basename(name), format("fb%d", panel->fb));
}

/* The running panel of that name, or with no name the only one */
struct panel panel_choose(const char *name)
{
	struct panel *panels, *chosen = NULL;
	int count = panels_find(&panels);

	for (int i = 0; i < count; i++) {
		if (!panels[i].ours || !panel_matches(&panels[i], name))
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
