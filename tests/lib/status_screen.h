/* SPDX-License-Identifier: GPL-2.0-only */
/* Running pmoledctl status on the made-up machine, and reading its panel */

#ifndef STATUS_SCREEN_H
#define STATUS_SCREEN_H

#include <signal.h>

#include "child.h"
#include "harness.h"
#include "ink.h"
#include "machine.h"

#define CONF	"/etc/pmoled/status.conf"

static struct rig *rig;

static inline struct child *start(const char *arguments)
{
	struct child *child = child_start(ON_MACHINE "pmoledctl status %s", arguments);

	pass_seconds(2);
	CHECK(child_runs(child), "it has ended, with: %s", read_file(CHILD_ERRORS));

	return child;
}

static inline int lit(void)
{
	return picture_lit_pixels(ink_look(rig));
}

static inline void stop(struct child *child)
{
	CHECK_EQ(child_end(child, SIGTERM), 0);
	CHECK_EQ(lit(), 0);
}

static inline void begin(const void *board)
{
	machine_make();
	rig = rig_up(board);
}

/* Of 126 pixels, the length of the one bar. It is three rows thick, unlike any letter or graph. */
static inline int bar_percent(void)
{
	const struct picture *shown = ink_look(rig);
	int longest = 0;

	for (int y = 0; y < 62; y++) {
		int x = 1;

		while (x < 128 && shown->pixels[y][x] && shown->pixels[y + 1][x] &&
		       shown->pixels[y + 2][x])
			x++;
		longest = x - 1 > longest ? x - 1 : longest;
	}

	return longest * 100 / 126;
}

/* With the item "memory" alone */
static inline void check_has_panel(void)
{
	pass_seconds(3);
	CHECK_EQ(bar_percent(), 31);
}

/* The console is empty, and without a cursor. It is left with a word on it. */
static inline void check_console_is_left_alone(struct rig *panel)
{
	pass_seconds(3);
	CHECK_EQ(picture_lit_pixels(ink_look(panel)), 0);
	console_print("text");
	pass_seconds(2);
	CHECK_IN(picture_lit_pixels(ink_look(panel)), 20, 200);
}

#endif
