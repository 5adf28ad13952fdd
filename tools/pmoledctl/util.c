// SPDX-License-Identifier: GPL-2.0-only
/* Dying, allocating, reading and writing small files, and other chores */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <locale.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <sysexits.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>
#include <wctype.h>

#include "pmoledctl.h"

/* Longer than an attach can take, with its wait for udev */
#define LOCK_PATIENCE_S	60

static __attribute__((format(printf, 1, 0))) void complain(const char *message, va_list args)
{
	char *text;

	if (vasprintf(&text, message, args) < 0)
		text = NULL;
	fflush(stdout);
	fprintf(stderr, "pmoledctl: %s\n", text ? printable(text) : message);
}

void die(const char *message, ...)
{
	va_list args;

	va_start(args, message);
	complain(message, args);
	va_end(args);
	exit(1);
}

/* For a wrong command line */
void misuse(const char *problem)
{
	note("%s; try \"pmoledctl --help\"", problem);
	exit(2);
}

/* Of something that does not stop the command */
void note(const char *message, ...)
{
	va_list args;

	va_start(args, message);
	complain(message, args);
	va_end(args);
}

char *format(const char *pattern, ...)
{
	va_list args;
	char *text;

	va_start(args, pattern);
	if (vasprintf(&text, pattern, args) < 0)
		die("out of memory");
	va_end(args);

	return text;
}

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count ?: 1, size);

	if (!memory)
		die("out of memory");

	return memory;
}

/* As much as fits, and a NUL. Returns false if it cannot be read. */
bool read_start(const char *directory, const char *name, char *buffer, size_t size)
{
	char path[PATH_MAX];
	ssize_t len;
	int fd;

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return false;

	len = read(fd, buffer, size - 1);
	close(fd);
	buffer[len < 0 ? 0 : len] = 0;

	return len >= 0;
}

/* Or 0, if there is none */
long read_number(const char *directory, const char *name)
{
	char digits[24];

	return read_start(directory, name, digits, sizeof(digits)) ? atol(digits) : 0;
}

#define ATTRIBUTE_SIZE	256

/* Without its newline, and followed by two NULs. Returns NULL if it cannot be read. */
char *read_attribute(const char *directory, const char *name)
{
	char *value = allocate(ATTRIBUTE_SIZE, 1);

	if (!read_start(directory, name, value, ATTRIBUTE_SIZE - 1)) {
		free(value);
		return NULL;
	}

	value[strcspn(value, "\n")] = 0;

	return value;
}

/* As read_whole(), from a @file that is then closed. It may be NULL, from a failed fopen(). */
char *read_stream(FILE *file, size_t *size)
{
	FILE *copy;
	char *text, buffer[4096];
	size_t len, got;
	int error;

	copy = file ? open_memstream(&text, &len) : NULL;
	if (!copy)
		return NULL;

	while ((got = fread(buffer, 1, sizeof(buffer), file)))
		fwrite(buffer, 1, got, copy);
	error = ferror(file) ? errno : 0;
	fclose(file);
	if (fclose(copy))
		die("out of memory");

	if (size)
		*size = len;
	errno = error;

	return error ? NULL : text;
}

/* Followed by a NUL. Returns NULL if it cannot be read. @size may be NULL. */
char *read_whole(const char *path, size_t *size)
{
	return read_stream(fopen(path, "re"), size);
}

/* Returns 0 or an errno. */
int write_attribute(const char *directory, const char *name, const char *value)
{
	int fd = open(format("%s/%s", directory, name), O_WRONLY | O_CLOEXEC);
	int error = fd < 0 || write(fd, value, strlen(value)) < 0 ? errno : 0;

	close(fd);

	return error;
}

char *lowered(const char *text)
{
	char *copy = format("%s", text);

	for (char *c = copy; *c; c++)
		*c = tolower((unsigned char)*c);

	return copy;
}

/*
 * Text from elsewhere, made safe for a terminal and for JSON. A question mark stands for each byte
 * that is not UTF-8, and for each byte of a control character other than a newline.
 */
char *printable(const char *text)
{
	char *copy = strdup(text);
	size_t len;
	wchar_t c;

	setlocale(LC_CTYPE, "C.UTF-8");
	for (char *at = copy; at && *at; at += len) {
		len = mbrtowc(&c, at, MB_CUR_MAX, &(mbstate_t){});
		if (len > MB_CUR_MAX || c > 0x10ffff || (iswcntrl(c) && c != '\n')) {
			*at = '?';
			len = 1;
		}
	}

	return copy ?: "?";
}

void need_root(const char *doing)
{
	if (geteuid())
		die("%s needs sudo", doing);
}

/* Whoever changes panels, or which consoles are on them, holds this. Only root can open it. */
int lock_open(void)
{
	return open("/run/pmoledctl.lock", O_RDWR | O_CREAT | O_CLOEXEC, 0600);
}

/* Like flock(), but this gives up after @ms, and then returns false. */
bool lock_within(int fd, int operation, int ms)
{
	int64_t deadline = clock_ms() + ms;

	while (flock(fd, operation | LOCK_NB)) {
		if (clock_ms() >= deadline)
			return false;
		usleep(2000);
	}

	return true;
}

void lock_until_exit(void)
{
	int lock = lock_open();

	if (lock < 0 || lock_within(lock, LOCK_EX, 1000))
		return;

	note("waiting for another one, such as a setup");
	if (!lock_within(lock, LOCK_EX, LOCK_PATIENCE_S * 1000)) {
		note("the other one still runs after %d s; end it, and try again", LOCK_PATIENCE_S);
		exit(EX_TEMPFAIL);
	}
}

/* The path of one of those that are installed with the program, under whichever prefix */
char *own_file(const char *name)
{
	char program[PATH_MAX] = "";

	/* The link still tells the folder after an upgrade has replaced the program. */
	if (readlink("/proc/self/exe", program, sizeof(program) - 1) < 0)
		die("cannot find the program's own directory");

	return format("%.*s../share/pmoledctl/%s", (int)(basename(program) - program), program,
		      name);
}

/* Run it with nothing printed. Returns whether it succeeded. */
bool run_quietly(const char *const *argv)
{
	posix_spawn_file_actions_t quiet;
	int status = 1;
	pid_t child;

	posix_spawn_file_actions_init(&quiet);
	posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
	posix_spawn_file_actions_adddup2(&quiet, STDOUT_FILENO, STDERR_FILENO);
	if (!posix_spawnp(&child, argv[0], &quiet, NULL, (char **)argv, environ) ||
	    !posix_spawn(&child, format("/sbin/%s", argv[0]), &quiet, NULL, (char **)argv, environ))
		waitpid(child, &status, 0);
	posix_spawn_file_actions_destroy(&quiet);

	return !status;
}

int64_t clock_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}
