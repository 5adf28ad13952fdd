// SPDX-License-Identifier: GPL-2.0-only
/*
 * Asking and telling
 *
 * Signals are held back except while an answer is awaited, so an interruption always finds the
 * panel whole, and what was registered with atexit() can undo it.
 */

#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "setup.h"

#define WIDTH		78
#define PASTE_MS	100

static int stopped = 1;	/* the exit status for a question that is left unanswered */

static void wake(int signal __attribute__((unused)))
{
}

void talk_begin(void)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };

	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		sigaction(endings[i], &(struct sigaction){ .sa_handler = wake }, NULL);
}

static void print_wrapped(const char *text, int indent)
{
	text = printable(text);
	while (*text) {
		size_t len = strcspn(text, "\n");

		if (len > (size_t)WIDTH - indent) {
			const char *blank = memrchr(text, ' ', WIDTH - indent + 1);

			len = blank ? (size_t)(blank - text) : strcspn(text, "\n ");
		}

		printf("%.*s", (int)len, text);
		text += len + !!text[len];
		printf("\n%*s", *text ? indent : 0, "");
	}
}

/* A paragraph */
void say(const char *text, ...)
{
	va_list args;
	char *whole;

	va_start(args, text);
	if (vasprintf(&whole, text, args) < 0)
		die("out of memory");
	va_end(args);

	putchar('\n');
	print_wrapped(whole, 0);
}

/* Without the blanks around it */
static const char *answer(const char *prompt)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	char *line = allocate(4097, 1);
	sigset_t none;
	ssize_t len;

	printf("%s> ", prompt);
	fflush(stdout);

	/* A terminal gives a line at a time. */
	sigemptyset(&none);
	len = ppoll(&input, 1, NULL, &none) < 0 ? 0 : read(STDIN_FILENO, line, 4096);
	if (len <= 0) {
		putchar('\n');
		exit(stopped);
	}

	while (len && strchr(" \t\r\n", line[len - 1]))
		line[--len] = 0;
	line += strspn(line, " \t");
	if (!strcasecmp(line, "q") || !strcasecmp(line, "quit"))
		exit(stopped);

	return line;
}

const char *ask(const char *question)
{
	say("%s", question);

	return answer("");
}

/* Further lines that come at once are part of it, and no answers to later questions. */
const char *ask_pasted(const char *question)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	const char *text = ask(question);
	char line[4096];
	ssize_t len;

	while (poll(&input, 1, PASTE_MS) > 0 && (len = read(input.fd, line, sizeof(line))) > 0)
		text = format("%s %.*s", text, (int)len, line);
	tcflush(input.fd, TCIFLUSH);

	return text;
}

bool ask_yes(const char *question)
{
	say("%s", question);
	for (;;) {
		const char *reply = lowered(answer("y or n "));

		if (!strcmp(reply, "y") || !strcmp(reply, "yes"))
			return true;
		if (!strcmp(reply, "n") || !strcmp(reply, "no"))
			return false;
	}
}

/* For after the work is done, when stopping is no failure */
bool ask_extra(const char *question)
{
	stopped = 0;

	return ask_yes(question);
}

/* With no @question, it has been put already. */
int ask_number(const char *question, int least, int most)
{
	if (question)
		say("%s", question);

	for (;;) {
		const char *reply = answer(format("%d to %d ", least, most));
		char *end;
		long number = strtol(reply, &end, 10);

		if (end != reply && !end[*end == '.' || *end == ')'] && number >= least &&
		    number <= most)
			return number;
	}
}

/* Returns an index of @choices. Those that are NULL are not offered. */
int ask_choice(const char *question, const char *const *choices, int count)
{
	int *offered = allocate(count, sizeof(*offered)), shown = 0;

	say("%s", question);
	for (int i = 0; i < count; i++) {
		if (!choices[i])
			continue;

		offered[shown++] = i;
		printf("%3d  ", shown);
		print_wrapped(choices[i], 5);
	}

	return offered[ask_number(NULL, 1, shown) - 1];
}
