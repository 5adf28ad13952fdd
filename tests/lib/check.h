/* SPDX-License-Identifier: GPL-2.0-only */
/* Failing, cleaning up, and small chores, for programs that run in the guest */

#ifndef CHECK_H
#define CHECK_H

#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define PRINTF(at, first)	__attribute__((format(printf, at, first)))

#define CHECK(condition, ...) do {					\
	if (!(condition))						\
		fail(__FILE__, __LINE__, #condition, __VA_ARGS__);	\
} while (0)

#define CHECK_EQ(actual, expected)	check_equal(__FILE__, __LINE__, #actual, actual, expected)
#define CHECK_IN(actual, low, high)	check_range(__FILE__, __LINE__, #actual, actual, low, high)

/* A call that must not return a negative number, which it passes on */
#define MUST(call)	check_call(__FILE__, __LINE__, #call, call)

__attribute__((noreturn)) PRINTF(4, 5)
void fail(const char *file, int line, const char *what, const char *format, ...);
void check_equal(const char *file, int line, const char *what, long long actual, long long wanted);
void check_range(const char *file, int line, const char *what, long long actual, long long least,
		 long long most);
long check_call(const char *file, int line, const char *what, long result);

/* Run @body, then what it deferred, last first. Returns false if any of it failed. */
bool attempt(void (*body)(const void *), const void *arg);
void defer(void (*cleanup)(void *), void *arg);
__attribute__((noreturn)) void leave_early(void);

/* The result lasts for some dozens of further calls. */
PRINTF(1, 2) char *text(const char *format, ...);
PRINTF(1, 2) int shell(const char *format, ...);
const char *read_file(const char *path);
int write_file(const char *path, const char *value);	/* returns 0 or an errno */
bool exists(const char *path);
const char *find_one(const char *pattern);		/* or NULL */

int64_t now_ms(void);
void sleep_ms(int ms);
uint32_t random_below(uint32_t limit);
void random_seed(uint32_t seed);

/* The kernel's log, since the last log_mark() */
void log_mark(void);
const char *log_text(void);
int log_count(const char *phrase);
void log_expect_refusal(const char *phrase);

#endif
