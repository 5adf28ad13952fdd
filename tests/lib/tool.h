/* SPDX-License-Identifier: GPL-2.0-only */
/* Running pmoledctl */

#ifndef TOOL_H
#define TOOL_H

#include "check.h"

/* Run pmoledctl, and check its status and a part of what it prints. */
static inline void expect(int status, const char *arguments, const char *phrase)
{
	int actual = shell("pmoledctl %s >/tmp/said 2>&1", arguments);

	CHECK(actual == status && strstr(read_file("/tmp/said"), phrase), "status %d, and: %s",
	      actual, read_file("/tmp/said"));
}

/* Bad input gets one line. */
static inline void expect_refusal(int status, const char *arguments, const char *phrase)
{
	expect(status, arguments, phrase);
	CHECK_EQ(shell("[ $(wc -l </tmp/said) = 1 ]"), 0);
}

#endif
