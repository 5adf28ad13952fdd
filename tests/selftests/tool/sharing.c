// SPDX-License-Identifier: GPL-2.0-only
/* Who has the panel: the status screen, another program, or the console */

#include "status_screen.h"
#include "tool.h"

static void check_returns(const struct picture *status)
{
	expect(0, "clear", "");
	pass_seconds(2);
	CHECK(ink_same(status, ink_look(rig)), "it does not come back");
}

static void gives_way(const void *board)
{
	static struct picture status, other;
	struct child *child, *follower;
	struct frame *frame;
	struct screen screen;

	begin(board);
	expect(0, "pattern", "");
	child = start("host memory");
	status = *ink_look(rig);
	CHECK_EQ(ink_box(&status).x, 1);

	expect(0, "text hello", "");
	other = *ink_look(rig);
	pass_seconds(7);
	CHECK(ink_same(&other, ink_look(rig)) && !ink_same(&other, &status), "it drew over text");
	check_returns(&status);

	frame = fbdev_show_noise(rig);
	pass_seconds(7);
	rig_expect(rig, frame);
	check_returns(&status);

	/* Black, from a program that is still at it */
	follower = child_start("exec pmoledctl text --follow");
	fputs("\n", follower->in);
	pass_seconds(3);
	CHECK_EQ(lit(), 0);
	CHECK_EQ(child_end(follower, 0), 0);
	check_returns(&status);

	screen = screen_open(rig);
	screen_show_noise(&screen);
	pass_seconds(7);
	rig_expect(rig, screen.frame);
	kms_close(screen.kms);
	check_returns(&status);

	/* It darkens only its own picture. */
	frame = fbdev_show_noise(rig);
	CHECK_EQ(child_end(child, SIGINT), 0);
	settle();
	rig_expect(rig, frame);
}

/* Such a console is as black as a cleared panel. */
static void empty_console_on(void)
{
	console_print("\033c\033[?25l");
	expect(0, "console on -f keep", "");
}

static void check_console_stays(void)
{
	check_console_is_left_alone(rig);
	console_print("\033c\033[?25l");
}

static void beside_console(const void *board)
{
	struct child *child;

	begin(board);
	child = start("memory");
	empty_console_on();
	check_console_stays();
	expect(0, "console off", "");
	check_has_panel();
	stop(child);

	empty_console_on();
	child = start("memory");
	CHECK(strstr(read_file(CHILD_ERRORS), "console off"), "%s", read_file(CHILD_ERRORS));
	check_console_stays();
	expect(0, "console off", "");
	check_has_panel();
	stop(child);
}

/* In its hours off it blanks a panel that shows the negative, but not under a console. */
static void console_at_night(const void *board)
{
	struct child *child;

	begin(board);
	rig_set(rig, "invert", "1");
	CHECK_EQ(shell("date -s '2030-01-01 23:30:00' >/dev/null"), 0);
	child = start("--off 23-7");
	CHECK_EQ(lit(), 0);
	empty_console_on();
	pass_seconds(3);
	CHECK_EQ(lit(), 128 * 64);
	expect(0, "console off", "");
	pass_seconds(3);
	CHECK_EQ(lit(), 0);
	stop(child);
}

void tests(void)
{
	const struct board mono = { SSD1306, BUS_I2C, .no_repair = true };

	test(gives_way, &mono, "programs");
	test(beside_console, &mono, "console/beside");
	test(console_at_night, &mono, "console/at-night");
}
