/* SPDX-License-Identifier: GPL-2.0-only */
/* Named cases, reported through kselftest */

#ifndef HARNESS_H
#define HARNESS_H

#include "client.h"

/* Each program defines this, and calls test() for each of its cases. */
void tests(void);

/* @arg, of @size bytes, is copied. The random numbers are seeded from the name. */
PRINTF(4, 5)
void test_sized(void (*body)(const void *), const void *arg, size_t size, const char *name, ...);

#define test(body, arg, ...) do {				\
	const __auto_type _arg = (arg);				\
	test_sized(body, _arg, sizeof(*_arg), __VA_ARGS__);	\
} while (0)

#endif
