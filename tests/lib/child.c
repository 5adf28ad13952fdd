// SPDX-License-Identifier: GPL-2.0-only
/* A program that runs beside the case */

#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "child.h"
#include "rig.h"

#define PATIENCE_MS	60000

static void forget(void *arg)
{
	struct child *child = arg;

	if (child->pid) {
		kill(child->pid, SIGKILL);
		waitpid(child->pid, NULL, 0);
	}
	if (child->in)
		fclose(child->in);
	fclose(child->out);
	free(child);
}

struct child *child_start(const char *format, ...)
{
	struct child *child = calloc(1, sizeof(*child));
	char command[1024];
	int in[2], out[2];
	va_list args;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);

	MUST(pipe2(in, O_CLOEXEC));
	MUST(pipe2(out, O_CLOEXEC));
	child->pid = MUST(fork());
	if (!child->pid) {
		dup2(in[0], STDIN_FILENO);
		dup2(out[1], STDOUT_FILENO);
		dup2(creat(CHILD_ERRORS, 0644), STDERR_FILENO);
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}

	close(in[0]);
	close(out[1]);
	child->in = fdopen(in[1], "w");
	child->out = fdopen(out[0], "r");
	setbuf(child->in, NULL);
	defer(forget, child);

	return child;
}

bool child_runs(struct child *child)
{
	int status;

	if (child->pid && MUST(waitpid(child->pid, &status, WNOHANG))) {
		child->pid = 0;
		child->status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
	}

	return child->pid;
}

int child_end(struct child *child, int signal)
{
	fclose(child->in);
	child->in = NULL;
	if (child->pid)
		kill(child->pid, signal);
	for (int64_t deadline = now_ms() + PATIENCE_MS; child_runs(child); sleep_ms(20))
		CHECK(now_ms() < deadline, "it does not end");

	return child->status;
}

long child_kib(const struct child *child, const char *field)
{
	const char *at = strstr(read_file(text("/proc/%d/status", child->pid)), field);

	CHECK(at, "it has no %s; it said: %s", field, read_file(CHILD_ERRORS));

	return atol(at + strlen(field) + 1);
}

void pass_seconds(int seconds)
{
	for (; seconds > 0; seconds--) {
		sleep_ms(1000);
		listen_once();
	}
}
