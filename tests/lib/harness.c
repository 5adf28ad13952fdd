// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: PROGRAM [--boards] [PATTERN]
 *
 * Runs the cases whose names contain PATTERN. With --boards it only saves the
 * overlay that each would apply, for a kernel that must have them at boot.
 */

#include "harness.h"

#include <kselftest.h>

static struct { char *name; void (*body)(const void *); void *arg; } cases[512];
static const char *pattern = "";
static int count;

/* How the kernel's checkers and subsystems begin their reports; lockdep draws a rule. */
static const char *const reports[] = {
	"BUG:", "cut here", "=====", "UBSAN:", "ODEBUG:", "*ERROR*", "OF: ERROR",
	"pmoled-spi has no spi_device_id",
};

void test_sized(void (*body)(const void *), const void *arg, size_t size, const char *name, ...)
{
	va_list args;

	CHECK(count < (int)ARRAY_SIZE(cases), "too many cases");
	va_start(args, name);
	MUST(vasprintf(&cases[count].name, name, args));
	va_end(args);

	if (!strstr(cases[count].name, pattern))
		return;

	cases[count].body = body;
	cases[count++].arg = memcpy(malloc(size), arg, size);
}

static bool run(int index)
{
	const char *seed = getenv("SEED") ?: "0", *report = NULL;
	bool good;

	log_mark();
	random_seed(hash(cases[index].name) + atoi(seed));
	good = attempt(cases[index].body, cases[index].arg);

	for (size_t i = 0; i < ARRAY_SIZE(reports) && !report; i++)
		report = strstr(log_text(), reports[i]);
	good &= !report;

	if (!good) {
		char *log = strdup(report ?: log_text());
		char *line = strtok(log, "\n");

		for (int i = 0; line && i < 50; i++, line = strtok(NULL, "\n"))
			ksft_print_msg("kernel: %s\n", line);
		free(log);
	}

	return good;
}

int main(int argc, char **argv)
{
	boards_only = argc > 1 && !strcmp(argv[1], "--boards");
	if (argc > 1 + boards_only)
		pattern = argv[1 + boards_only];

	ksft_print_header();
	tests();
	CHECK(count, "no case has \"%s\" in its name", pattern);
	ksft_set_plan(count);

	for (int i = 0; i < count; i++)
		ksft_test_result(run(i), "%s\n", cases[i].name);

	ksft_finished();
}
