// SPDX-License-Identifier: GPL-2.0-only
/* Following the kernel's log */

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "check.h"

/* As dev_err_probe() has it */
#define ERROR	": error -"

static char lines[1 << 20];
static size_t length;
static int kmsg = -1;

void log_mark(void)
{
	if (kmsg < 0)
		kmsg = MUST(open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC));

	lseek(kmsg, 0, SEEK_END);
	length = 0;
	lines[0] = 0;
}

const char *log_text(void)
{
	char record[2048];
	ssize_t len;

	while ((len = read(kmsg, record, sizeof(record) - 1)) > 0) {
		char *message;

		record[len] = 0;
		message = strchr(record, ';') + 1;
		if (length + sizeof(record) < sizeof(lines))
			length += sprintf(lines + length, "%.*s\n", (int)strcspn(message, "\n"),
					  message);
	}

	return lines;
}

int log_count(const char *phrase)
{
	int count = 0;

	for (const char *at = strstr(log_text(), phrase); at; at = strstr(at + 1, phrase))
		count++;

	return count;
}

/*
 * A probe was refused with @phrase, and no probe that failed took more or less than one line.
 *
 * A panel that waits for its GPIO chip is queued again when that binds, even if the worker
 * has just picked it up. So now and then the kernel runs a failing probe twice.
 */
void log_expect_refusal(const char *phrase)
{
	int errors = 0;

	for (const char *line = log_text(); *line; line = strchr(line, '\n') + 1) {
		size_t len = strcspn(line, "\n");

		errors += memmem(line, len, phrase, strlen(phrase)) &&
			  memmem(line, len, ERROR, strlen(ERROR));
	}

	CHECK(errors, "no error says \"%s\"", phrase);
	CHECK_EQ(log_count(phrase), errors);
	CHECK_EQ(log_count(ERROR), log_count(" failed with error -"));
}
