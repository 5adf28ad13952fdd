// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl run: start a program so that any Python in it, or started by it, has our stand-ins */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "pmoledctl.h"

static bool is_python(const char *program)
{
	return !strncmp(basename(program), "python", 6);
}

/* These would leave the script to fight the driver for the bus, with no word of why. */
static void check_command(char **command)
{
	if (!strcmp(basename(*command), "sudo"))
		die("sudo would undo what run sets up; put it first: sudo pmoledctl run ...");

	for (char **word = command + 1; is_python(*command) && *word && **word == '-'; word++) {
		size_t flags = strcspn(*word + 1, "-cmWX");

		if (strcspn(*word + 1, "EIS") < flags)
			die("with %s, Python would ignore what run sets up", *word);
		if (strchr("cm", (*word)[1 + flags] ?: '-'))
			break;
	}
}

void run(char **command, const struct options *options)
{
	const char *modules = realpath(own_file("python"), NULL), *earlier = getenv("PYTHONPATH");
	struct panel *panels;

	check_command(command);
	if (!modules)
		die("%s: %s", own_file("python"), strerror(errno));

	/* Of several panels, a script's own bus and address may choose. */
	if (options->panel || panels_find_ours(&panels) < 2) {
		struct panel panel = panel_choose(options->panel);

		setenv("PMOLED_PANEL", panel.name, true);
		consoles_warn(&panel);
	}
	setenv("PYTHONPATH", format("%s/stand-ins:%s%s%s", modules, modules,
				    earlier && *earlier ? ":" : "", earlier ?: ""), true);

	execvp(*command, command);
	die("%s: %s%s", *command, strerror(errno),
	    strcmp(strrchr(*command, '.') ?: "", ".py") ? "" :
	    format("; try: pmoledctl run python3 %s", *command));
}
