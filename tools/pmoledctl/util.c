// SPDX-License-Identifier: GPL-2.0-only
/* Dying, allocating and reading sysfs */

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "pmoledctl.h"

void die(const char *message, ...)
{
	va_list args;

	fputs("pmoledctl: ", stderr);
	va_start(args, message);
	vfprintf(stderr, message, args);
	va_end(args);
	fputc('\n', stderr);
	exit(1);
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

#define ATTRIBUTE_SIZE	256

/* Without its newline, and followed by two NULs. Returns NULL if it cannot be read. */
char *read_attribute(const char *directory, const char *name)
{
	int fd = open(format("%s/%s", directory, name), O_RDONLY);
	char *value = allocate(ATTRIBUTE_SIZE, 1);
	ssize_t len;

	if (fd < 0) {
		free(value);
		return NULL;
	}

	len = read(fd, value, ATTRIBUTE_SIZE - 2);
	close(fd);
	value[strcspn(value, "\n")] = 0;

	return len < 0 ? NULL : value;
}
