/* SPDX-License-Identifier: GPL-2.0-only */
/* Named cases, reported through kselftest */

#ifndef HARNESS_H
#define HARNESS_H

#include "client.h"

/* Each program defines this, and calls test() for each of its cases. */
void tests(void);

/* @arg, of @size bytes, is copied. The random numbers are seeded from the name. */
PRINTF(4)
void test_sized(void (*body)(const void *), const void *arg, size_t size, const char *name, ...);

#define test(body, arg, ...)	test_sized(body, arg, sizeof(typeof(*(arg))), __VA_ARGS__)

#endif
