// SPDX-License-Identifier: GPL-2.0-only
/* What the tests of faults and of healing share */

#include "trouble.h"

void wait_until_well(struct rig *rig, int ms)
{
	int64_t deadline = now_ms() + ms;

	while (strcmp(rig_get(rig, "state"), "on")) {
		CHECK(now_ms() < deadline, "not back within %d ms", ms);
		sleep_ms(10);
	}
}

void expect_healed(struct rig *rig, const struct frame *frame)
{
	static struct picture expected;
	int64_t deadline = now_ms() + PROMISE_MS;

	rig_reference(rig, frame, &expected);
	while (!rig_shows(rig, &expected)) {
		CHECK(now_ms() < deadline, "not healed in time");
		sleep_ms(500);
	}
}

/* A panel with a picture and a setting to lose */
struct screen trouble_start(const struct board *board)
{
	struct screen screen = screen_open(rig_up(board));

	screen_show_noise(&screen);
	rig_set(screen.rig, "backlight/*/brightness", "99");

	return screen;
}

void small_update(struct screen *screen)
{
	frame_noise(screen->frame, (struct box){ 3, 2, 9, 11 });
	frame_noise(screen->frame, (struct box){ screen->frame->width / 2 - 1, 17, 8, 6 });
	screen_send(screen, NULL, 0);
}

void small_scroll(struct screen *screen)
{
	frame_move(screen->frame, 5);
	screen_send(screen, NULL, 0);
}
