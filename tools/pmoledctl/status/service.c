// SPDX-License-Identifier: GPL-2.0-only
/* Having the status screen at each boot */

#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "status.h"

#define SERVICE	"pmoled-status.service"

static bool systemctl(const char *command)
{
	return run_quietly((const char *[]){ "systemctl", command, SERVICE, NULL });
}

bool status_can_start(void)
{
	return !access("/run/systemd/system", F_OK);
}

bool status_is_enabled(void)
{
	return status_can_start() && systemctl("is-enabled");
}

/* Each of these returns NULL, or what is wrong. */
const char *status_restart(void)
{
	if (!status_can_start())
		return "systemd is not running; have this system's init start "
		       "\"pmoledctl status --service\"";
	if (!systemctl("enable") || !systemctl("restart"))
		return "the service did not start; \"systemctl status pmoled-status\" says why";

	return NULL;
}

static void tell_of_console_services(const struct panel *panel)
{
	glob_t links = {};

	glob("/etc/systemd/system/*.wants/pmoled-console*.service", 0, NULL, &links);
	for (size_t i = 0; i < links.gl_pathc; i++) {
		char *unit = basename(links.gl_pathv[i]), *name = strchr(unit, '@');

		*strrchr(unit, '.') = 0;
		if (name ? panel_matches(panel, name + 1) : !status_name_of(panel))
			note("the console takes this panel again at each boot, until you run "
			     "\"sudo systemctl disable %s\"", unit);
	}
	globfree(&links);
}

/* It is asked for last, so it has the panel even from a console that was asked for before. */
const char *status_restart_on(const struct panel *panel)
{
	const char *problem = status_restart();

	if (problem)
		return problem;

	consoles_put(panel, 0);
	tell_of_console_services(panel);

	return NULL;
}

/* On @panel, with whatever else was chosen before */
const char *status_start(const struct panel *panel)
{
	struct choices choices = choices_read();
	const char *name = status_name_of(panel), *problem = NULL;

	if (choices.panel ? !panel_matches(panel, choices.panel) : !!name)
		problem = choices_write_panel(name);

	return problem ?: status_restart_on(panel);
}

/* An only panel needs no name, and so is found even if its bus gets another number. */
const char *status_name_of(const struct panel *panel)
{
	struct panel *panels;

	return panels_find_ours(&panels) < 2 ? NULL : panel->label ?: panel->name;
}
