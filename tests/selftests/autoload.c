// SPDX-License-Identifier: GPL-2.0-only
/* Module aliases. lifetime.c loads a module by one, and install/system.c has udev do it. */

#include <fnmatch.h>
#include <sys/utsname.h>

#include "harness.h"

static const char *const module_for[NUM_BUSES] = {
	"pmoled_i2c", "pmoled_spi", "pmoled_spi", "pmoled_parallel", "pmoled_parallel",
};

static bool has_alias(const char *modalias, const char *module)
{
	char pattern[200], name[64];
	struct utsname system;
	bool found = false;
	FILE *aliases;

	uname(&system);
	aliases = fopen(text("/lib/modules/%s/modules.alias", system.release), "r");
	fscanf(aliases, "%*[^\n]");
	while (!found && fscanf(aliases, " alias %199s %63s", pattern, name) == 2)
		found = !strcmp(name, module) && !fnmatch(pattern, modalias, 0);
	fclose(aliases);

	return found;
}

static const char *const older[] = {
	"solomon,ssd1305", "solomon,ssd1306", "solomon,ssd1309", "sinowealth,sh1106",
	"solomon,ssd1322", "solomon,ssd1305fb-i2c", "solomon,ssd1306fb-i2c",
	"solomon,ssd1309fb-i2c",
};

/* A node for each compatible of one half of the binding, beside the board's own */
static void check_aliases(const void *arg)
{
	struct board board = *(const struct board *)arg;
	int count = board.compatible ? ARRAY_SIZE(older) : NUM_PANELS;
	bool serial = board.bus < BUS_8080;
	char nodes[3000], *end = nodes;
	struct rig *rig;

	for (int i = 0; i < count; i++) {
		end += sprintf(end, serial ? "}; a-panel-%c@%x { reg = <%d>;" : "}; a-panel-%c {",
			       'a' + i, 1 + i, 1 + i);
		end += sprintf(end, "compatible = \"%s\";",
			       board.compatible ? older[i] : panels[i].compatible);
	}
	board.node = nodes;

	rig = rig_plug(&board);
	for (int i = 0; i < count; i++) {
		rig_find(rig, text("%s/%sa-panel-%c*", rig->name, serial ? "host/" : "", 'a' + i));
		CHECK(has_alias(rig_get(rig, "modalias"), module_for[board.bus]), "nothing for %s",
		      rig_get(rig, "modalias"));
	}
}

/* What the kernel asks for, for each compatible, must be ours. */
static void autoload(const void *arg)
{
	struct board board = *(const struct board *)arg;

	use_drivers("");
	CHECK(attempt(check_aliases, &board), "for our own compatibles");
	board.compatible = older[1];
	CHECK(attempt(check_aliases, &board), "for ssd130x's compatibles");
}

void tests(void)
{
	static const enum model_bus buses[] = { BUS_I2C, BUS_SPI4, BUS_8080 };

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		const struct board board = { VITEK, buses[i] };

		test(autoload, &board, "%s", bus_names[board.bus]);
	}
}
