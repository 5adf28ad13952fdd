/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * /dev/vbus: read() gives the traffic on every virtual host, in order
 */

#ifndef VBUS_UAPI_H
#define VBUS_UAPI_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define VBUS_HOSTS	60

enum vbus_type { VBUS_I2C, VBUS_SPI, VBUS_GPIO };

/**
 * struct vbus_event - a message, a transfer, or one call that sets pins
 * @ns: the monotonic clock
 * @delay_ns: the sum of all delays so far: the clock of an infinitely fast CPU
 * @type: &enum vbus_type
 * @host: the "id" of the host's node
 * @target: I2C address or SPI chip select
 * @failed: the host returned an error after @len bytes
 * @len: bytes that follow this header
 * @hz: SPI clock
 * @mode: SPI mode
 * @bits: SPI word size
 * @mask: GPIO lines that were written
 * @levels: their electrical levels
 */
struct vbus_event {
	__u64 ns;
	__u64 delay_ns;
	__u8 type;
	__u8 host;
	__u8 target;
	__u8 failed;
	__u32 len;
	union {
		struct {
			__u32 hz;
			__u16 mode;
			__u16 bits;
		};
		struct {
			__u32 mask;
			__u32 levels;
		};
	};
};

/**
 * struct vbus_fault - transfers that are to fail
 * @host: on which host
 * @skip: how many succeed first
 * @count: how many then fail; 0 ends a fault
 * @keep: how many bytes of each get out, modulo its length plus one
 * @hang_ms: how long each takes to fail
 */
struct vbus_fault {
	__u32 host;
	__u32 skip;
	__u32 count;
	__u32 keep;
	__u32 hang_ms;
};

struct vbus_blob {
	__u64 address;
	__u64 size;
};

#define VBUS_SET_FAULT		_IOW('V', 0xe0, struct vbus_fault)
#define VBUS_APPLY_OVERLAY	_IOW('V', 0xe1, struct vbus_blob)	/* returns an id */
#define VBUS_REMOVE_OVERLAY	_IO('V', 0xe2)				/* takes that id */
#define VBUS_WAIT_FOR_PROBES	_IO('V', 0xe3)
#define VBUS_EXPORT_DMABUF	_IO('V', 0xe4)				/* takes a size */

#endif
