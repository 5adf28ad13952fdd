/* SPDX-License-Identifier: GPL-2.0-only */
/* A made-up machine for a status screen to tell of. Its figures are files, to be changed. */

#ifndef MACHINE_H
#define MACHINE_H

#include "check.h"

#define SENSOR	"/tmp/class/thermal/thermal_zone0/temp"
#define ADDRESS	"192.168.1.42"

/* Goes before a command, which then sees those files */
#define ON_MACHINE	"exec unshare -m sh -c 'mount --bind /tmp/class /sys/class; "	\
			"for f in stat meminfo; do mount --bind /tmp/$f /proc/$f; done; "	\
			"exec \"$@\"' sh "

/* At 48 degrees, with 23 % of its CPU in use, 31 % of its memory and 62 % of /disk */
static inline void machine_make(void)
{
	CHECK_EQ(shell("hostname raspberrypi; mkdir -p $(dirname " SENSOR ") /disk; "
		       "for c in tty vtconsole; do ln -sf /sys/devices/virtual/$c /tmp/class; done; "
		       "echo 48000 >" SENSOR "; echo 'cpu  23 0 0 77 0 0 0 0' >/tmp/stat; "
		       "printf 'MemTotal: 4000000 kB\nMemAvailable: 2760000 kB\n' >/tmp/meminfo; "
		       "mount -t tmpfs -o size=1000k none /disk && "
		       "head -c $((620 * 1024)) /dev/zero >/disk/file; "
		       "ip link del eth0 2>/dev/null; ip link add eth0 type dummy && "
		       "ip addr add " ADDRESS "/24 dev eth0 && ip link set eth0 up"), 0);
}

#endif
