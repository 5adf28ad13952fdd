// SPDX-License-Identifier: GPL-2.0-only
/* The user's commands. Each runs beside the screen, so one that hangs holds nothing else up. */

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../draw/transcript.h"
#include "status.h"

#define PATIENCE_MS	30000
#define OUTPUT_SIZE	2048

static struct job {
	pid_t child;	/* or 0 */
	int pipe;
	int64_t started_ms;	/* or 0, if it has never run or has been stopped */
	size_t length;
	char output[OUTPUT_SIZE];	/* so far */
	char last[OUTPUT_SIZE];		/* of the last run that ended, with a NUL */
} jobs[MAX_COMMANDS];

/* In a group of its own, so that all that it starts can be ended */
static void start(struct job *job, const char *command)
{
	char *const argv[] = { "sh", "-c", (char *)command, NULL };
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t none;
	int ends[2];

	job->started_ms = clock_ms();
	job->length = 0;
	if (pipe2(ends, O_CLOEXEC))
		return;

	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawn_file_actions_adddup2(&files, ends[1], STDOUT_FILENO);
	if (posix_spawn(&job->child, "/bin/sh", &files, &attributes, argv, environ)) {
		job->child = 0;
		close(ends[0]);
	}
	posix_spawn_file_actions_destroy(&files);
	posix_spawnattr_destroy(&attributes);

	close(ends[1]);
	job->pipe = ends[0];
	if (job->child)
		fcntl(job->pipe, F_SETFL, O_NONBLOCK);
}

/* Keeps the start of what it prints, and drops a pipeful more, so that it can come to its end. */
static void drain(struct job *job)
{
	char spare[4096];
	ssize_t got = read(job->pipe, job->output + job->length, OUTPUT_SIZE - 1 - job->length);

	job->length += max(got, 0);
	for (int i = 0; job->length == OUTPUT_SIZE - 1 && i < 16; i++)
		if (read(job->pipe, spare, sizeof(spare)) <= 0)
			break;
}

/* Returns whether its lines have changed. */
static bool watch(struct job *job, const char *command)
{
	bool late = clock_ms() - job->started_ms >= PATIENCE_MS;
	int status;

	if (late)
		kill(-job->child, SIGKILL);
	/* One that is stuck in the kernel cannot even be killed; no second one is started then. */
	if (waitpid(job->child, &status, WNOHANG) <= 0) {
		drain(job);
		if (!late)
			return false;
	} else {
		drain(job);
		close(job->pipe);
		job->child = 0;
	}

	if (job->length || (!late && !status))
		snprintf(job->last, OUTPUT_SIZE, "%.*s", (int)job->length, job->output);
	else
		snprintf(job->last, OUTPUT_SIZE, "%.*s: %s", (int)strcspn(command, " ="), command,
			 late ? "no answer" : "failed");

	return true;
}

/* One that is slow to die takes another call. */
static void stop(struct job *job)
{
	kill(-job->child, SIGKILL);
	job->started_ms = 0;
	if (waitpid(job->child, NULL, WNOHANG) <= 0)
		return;

	close(job->pipe);
	job->child = 0;
}

static void add_lines(struct facts *facts, const char *output)
{
	struct transcript text = {};

	transcript_add(&text, output, strlen(output));
	transcript_end(&text);
	for (int at = 0, end; at < text.length && facts->line_count < MAX_LINES; at = end + 1) {
		for (end = at; end < text.length && text.chars[end] != '\n';)
			end++;
		if (end > at)
			swprintf(facts->lines[facts->line_count++], TEXT_SIZE, L"%.*ls",
				 min(end - at, TEXT_SIZE - 1), text.chars + at);
	}
}

void lines_gather(struct facts *facts, const struct choices *choices)
{
	bool changed = false;

	for (int i = 0; choices->commands[i]; i++) {
		struct job *job = &jobs[i];

		if (job->child && !job->started_ms)
			stop(job);
		else if (job->child)
			changed |= watch(job, choices->commands[i]);
		/* Ticks are not exact, and one that is a little early will do. */
		if (!job->child && (!job->started_ms ||
				    clock_ms() - job->started_ms > choices->every_s * 1000 - 500))
			start(job, choices->commands[i]);
	}

	if (!changed)
		return;

	facts->line_count = 0;
	for (int i = 0; choices->commands[i]; i++)
		add_lines(facts, jobs[i].last);
}

/* While nothing is shown, nothing runs. */
void lines_stop(void)
{
	for (struct job *job = jobs; job < jobs + MAX_COMMANDS; job++)
		if (job->child)
			stop(job);
}
