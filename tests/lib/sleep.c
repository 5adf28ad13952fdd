// SPDX-License-Identifier: GPL-2.0-only
/* Suspending the guest */

#include "rig.h"

/* With @real, sleep until the RTC rings; otherwise only suspend and resume the devices. */
void system_sleep(bool real)
{
	CHECK_EQ(write_file("/sys/module/suspend/parameters/pm_test_delay", "0"), 0);
	CHECK_EQ(write_file("/sys/power/pm_test", real ? "none" : "devices"), 0);
	if (real)
		CHECK_EQ(write_file("/sys/class/rtc/rtc0/wakealarm", "+3"), 0);
	CHECK_EQ(write_file("/sys/power/state", "freeze"), 0);
}
