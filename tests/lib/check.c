// SPDX-License-Identifier: GPL-2.0-only
/* Failing, cleaning up, and small chores */

#include <fcntl.h>
#include <glob.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "check.h"

enum { LEFT_EARLY = 1, FAILED };

static __thread jmp_buf *escape;
static __thread uint64_t random_state = 1;
static __thread struct { void (*cleanup)(void *); void *arg; } deferred[128];
static __thread int deferred_count;

void fail(const char *file, int line, const char *what, const char *format, ...)
{
	va_list args;

	printf("# %s:%d: %s: ", file, line, what);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');

	if (!escape)
		exit(1);
	longjmp(*escape, FAILED);
}

void leave_early(void)
{
	longjmp(*escape, LEFT_EARLY);
}

void check_equal(const char *file, int line, const char *what, long long actual, long long wanted)
{
	if (actual != wanted)
		fail(file, line, what, "%lld (%#llx), expected %lld", actual, actual, wanted);
}

void check_range(const char *file, int line, const char *what, long long actual, long long least,
		 long long most)
{
	if (actual < least || actual > most)
		fail(file, line, what, "%lld, expected %lld to %lld", actual, least, most);
}

long check_call(const char *file, int line, const char *what, long result)
{
	if (result < 0)
		fail(file, line, what, "%s", strerror(errno));

	return result;
}

void defer(void (*cleanup)(void *), void *arg)
{
	CHECK(deferred_count < 128, "too much to clean up");
	deferred[deferred_count].cleanup = cleanup;
	deferred[deferred_count++].arg = arg;
}

static void clean_up_one(const void *unused)
{
	deferred_count--;
	deferred[deferred_count].cleanup(deferred[deferred_count].arg);
}

static bool guarded(void (*body)(const void *), const void *arg)
{
	jmp_buf here, *outer = escape;
	int outcome = setjmp(here);

	escape = &here;
	if (!outcome)
		body(arg);
	escape = outer;

	return outcome != FAILED;
}

bool attempt(void (*body)(const void *), const void *arg)
{
	int outer = deferred_count;
	bool good = guarded(body, arg);

	while (deferred_count > outer)
		good &= guarded(clean_up_one, NULL);

	return good;
}

static char *scratch(void)
{
	static __thread char buffers[64][4096];
	static __thread unsigned int next;

	return buffers[next++ % 64];
}

char *text(const char *format, ...)
{
	char *buffer = scratch();
	va_list args;

	va_start(args, format);
	vsnprintf(buffer, 4096, format, args);
	va_end(args);

	return buffer;
}

/* Returns the command's exit status. */
int shell(const char *format, ...)
{
	char *command = scratch();
	va_list args;
	int status;

	va_start(args, format);
	vsnprintf(command, 4096, format, args);
	va_end(args);

	fflush(stdout);
	status = system(command);

	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

/* Without a final newline */
const char *read_file(const char *path)
{
	char *buffer = scratch();
	int fd = open(path, O_RDONLY), len = fd < 0 ? -1 : read(fd, buffer, 4095);

	CHECK(len >= 0, "%s: %s", path, strerror(errno));
	close(fd);
	buffer[len - (len && buffer[len - 1] == '\n')] = 0;

	return buffer;
}

int write_file(const char *path, const char *value)
{
	int fd = open(path, O_WRONLY | O_NOCTTY);
	int error = fd < 0 || write(fd, value, strlen(value)) < 0 ? errno : 0;

	close(fd);

	return error;
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

const char *find_one(const char *pattern)
{
	const char *found = NULL;
	glob_t matches;

	if (!glob(pattern, 0, NULL, &matches))
		found = text("%s", matches.gl_pathv[0]);
	globfree(&matches);

	return found;
}

int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* A caller that keeps to a timetable may be late already. */
void sleep_ms(int ms)
{
	usleep(ms > 0 ? ms * 1000 : 0);
}

/* SplitMix64, so that a seed gives the same run everywhere. A limit of 0 stands for 2^32. */
uint32_t random_below(uint32_t limit)
{
	uint64_t z = random_state += 0x9e3779b97f4a7c15;

	z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
	z = (z ^ z >> 27) * 0x94d049bb133111eb >> 32;

	return limit ? z * limit >> 32 : z;
}

void random_seed(uint32_t seed)
{
	random_state = seed;
}
