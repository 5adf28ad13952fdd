/* SPDX-License-Identifier: GPL-2.0-only */
/* A program that runs beside the case. It is killed when the case ends. */

#ifndef CHILD_H
#define CHILD_H

#include <stdio.h>
#include <sys/types.h>

#include "check.h"

#define CHILD_ERRORS	"/tmp/child-errors"

struct child {
	pid_t pid;	/* or 0, once it has ended */
	int status;	/* then, its exit status; or -1 if a signal ended it */
	FILE *in, *out;
};

/* A shell command, which the program then replaces if it starts with "exec" */
PRINTF(1, 2) struct child *child_start(const char *format, ...);
bool child_runs(struct child *child);
/* With a @signal of 0, at the end of its input. Returns its status. */
int child_end(struct child *child, int signal);
/* A field of /proc/PID/status, such as "VmHWM" */
long child_kib(const struct child *child, const char *field);
/* Sleep, and keep the models up to date. */
void pass_seconds(int seconds);

#endif
