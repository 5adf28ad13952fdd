/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CONVERT_BENCH_H
#define CONVERT_BENCH_H

#include <linux/types.h>

u64 ssd130x_bench(void *pixels, unsigned int width, bool gray);

#endif
