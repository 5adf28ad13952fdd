// SPDX-License-Identifier: GPL-2.0-only
/* Colours by name or by number */

#include <stdlib.h>
#include <string.h>

#include "../pmoledctl.h"

static const struct { const char *name; uint32_t rgb; } colors[] = {
	{ "white", WHITE }, { "gray", 0x808080 }, { "grey", 0x808080 }, { "red", 0xff0000 },
	{ "orange", 0xff8000 }, { "yellow", 0xffff00 }, { "green", 0x00ff00 }, { "cyan", 0x00ffff },
	{ "blue", 0x0000ff }, { "purple", 0xa000ff }, { "magenta", 0xff00ff }, { "pink", 0xff80c0 },
};

/* Returns NULL, or else what it could have been. */
const char *color_parse(const char *name, uint32_t *rgb)
{
	const char *digits = name + (*name == '#'), *names = "";
	size_t len = strspn(digits, "0123456789abcdefABCDEF");

	for (size_t i = 0; i < ARRAY_SIZE(colors); i++) {
		*rgb = colors[i].rgb;
		if (!strcasecmp(name, colors[i].name))
			return NULL;
		names = format("%s%s, ", names, colors[i].name);
	}

	if (digits[len] || (len != 3 && len != 6))
		return format("%sor hex such as ff8000", names);

	*rgb = strtoul(digits, NULL, 16);
	if (len == 3)
		*rgb = ((*rgb & 0xf00) << 8 | (*rgb & 0x0f0) << 4 | (*rgb & 0x00f)) * 0x11;

	return NULL;
}
