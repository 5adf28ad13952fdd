// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where the consoles go on a machine with no other screen, whose kernel gives them all to its first
 * panel. A script stands in for setfont, and keeps each console's font as a name in a file.
 */

#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bare.h"
#include "status_screen.h"

static struct rig *second;

static void consoles_off(void *unused)
{
	expect(0, "console off", "");
	CHECK(!exists("/run/pmoledctl"), "a file is left");
	CHECK_EQ(shell("! grep pmoled- /tmp/fonts/*"), 0);
}

/* As at a boot: the kernel remembers where the last case put each. */
static void give_all_to_first(void)
{
	struct fb_con2fbmap map = { .framebuffer = 0 };
	int fd = fbdev_open(rig);

	for (map.console = 1; map.console <= MAX_NR_CONSOLES; map.console++)
		MUST(ioctl(fd, FBIOPUT_CON2FBMAP, &map));
	close(fd);
}

static void machine_up(void)
{
	machine_make();
	write_text("/usr/bin/setfont", "#!/bin/sh\nfont=/tmp/fonts/${2##*/}\n"
		   "if [ $3 = -O ]; then cp $font $4; else cp $3 $font; fi\n");
	CHECK_EQ(shell("chmod +x /usr/bin/setfont; mkdir -p /tmp/fonts /etc/pmoled; "
		       "echo pmoled-small >/tmp/small; for n in 1 2; do "
		       "echo own >/tmp/fonts/tty$n; printf '\\033c\\033[?25l' >/dev/tty$n; done; "
		       "printf 'panel i2c-1\nshow memory' >" CONF), 0);
	rig = bare_listen(&(struct pi_panel){ "", { SSD1306, BUS_I2C } });
	second = bare_listen(&(struct pi_panel){ "", { SSD1322, BUS_SPI4 } });
	bare_attach(rig, "ssd1306");
	give_all_to_first();
	defer(consoles_off, NULL);
}

static void two_panels_up(void)
{
	machine_up();
	bare_attach(second, "ssd1322,label=second");
	give_all_to_first();
}

static void check_has_console(struct rig *panel)
{
	console_print("\033c\033[?25l");
	check_console_is_left_alone(panel);
}

static void check_service_takes_panel(void)
{
	struct child *child;

	console_print("login:");
	child = start("--service");
	console_print("this must not show");
	check_has_panel();
	stop(child);
}

static void unasked(const void *unused)
{
	machine_up();
	check_has_console(rig);
	check_service_takes_panel();
}

static void asked(const void *unused)
{
	struct child *child;

	machine_up();
	expect(0, "console on -f /tmp/small", "");
	child = start("--service");
	check_has_console(rig);
	bare_attach(rig, "ssd1306,orbit_pixels=1");
	check_has_console(rig);
	expect(0, "console off", "");
	check_has_panel();
	stop(child);
}

/* Both wait for the one that attaches the panel, as at a boot. */
static void at_once(const void *unused)
{
	struct child *console, *child;
	bool waited;
	int lock;

	machine_up();
	lock = MUST(open("/run/pmoledctl.lock", O_RDONLY | O_CLOEXEC));
	MUST(flock(lock, LOCK_EX));
	console = child_start("exec pmoledctl console on -f /tmp/small");
	child = start("--service");
	waited = child_runs(console);
	close(lock);
	CHECK(waited, "it did not wait");
	CHECK_EQ(child_end(console, 0), 0);
	check_has_console(rig);
	CHECK_EQ(child_end(child, SIGTERM), 0);
}

/* After each of these, the console that a new panel gets is unasked again. */
static void undone(const void *commands)
{
	machine_up();
	expect(0, "console on -f /tmp/small", "");
	CHECK_EQ(shell("%s", *(const char *const *)commands), 0);
	expect(0, "detach i2c-1", "");
	CHECK(!strcmp(read_file("/tmp/fonts/tty1"), "own"), "the font is not restored");
	bare_attach(rig, "ssd1306");
	check_service_takes_panel();
}

/* The kernel names fbcon's folder anew when the service has just had it let go. */
static void attached_again(const void *unused)
{
	struct child *child;

	machine_up();
	child = start("--service");
	for (int round = 0; round < 4; round++) {
		bare_attach(rig, "ssd1306");
		console_print("this must not show");
		pass_seconds(4);
		CHECK_EQ(ink_box(ink_look(rig)).width, 128);
	}
	CHECK_EQ(child_end(child, SIGTERM), 0);
}

static void on_the_other(const void *unused)
{
	two_panels_up();
	expect(0, "-p second console on -f /tmp/small", "");
	check_service_takes_panel();
	check_has_console(second);

	bare_attach(rig, "ssd1306");
	check_has_console(second);
	CHECK(!strcmp(read_file("/tmp/fonts/tty1"), "pmoled-small"), "it has lost its font");

	expect(0, "-p i2c-1 console on -f /tmp/small -t 2", "chvt 2");
	expect(0, "-p i2c-1 console off", "");
	CHECK(!strcmp(read_file("/tmp/fonts/tty2"), "own"), "the font is not restored");
	check_has_console(second);
	expect(0, "-p i2c-1 console on -f keep -t 2", "chvt 2");
	expect(0, "console off", "");
	CHECK_EQ(picture_lit_pixels(ink_look(second)), 0);
}

/* Only the console in front is drawn. */
static void behind(const void *unused)
{
	struct child *child;

	two_panels_up();
	expect(0, "-p second console on -f keep", "");
	expect(0, "-p i2c-1 console on -f keep -t 2", "chvt 2");
	child = start("--service");
	check_has_panel();
	CHECK_EQ(shell("chvt 2"), 0);
	pass_seconds(3);
	CHECK_EQ(lit(), 0);
	CHECK_EQ(shell("chvt 1"), 0);
	check_has_panel();
	stop(child);
}

/* The first console is in front, and came unasked. */
static void another_asked(const void *unused)
{
	two_panels_up();
	expect(0, "-p second console on -f keep -t 2", "chvt 2");
	check_service_takes_panel();
	check_has_console(second);
}

/* The first panel keeps the console that it came by unasked, and the login on it. */
static void first_keeps(const void *command)
{
	two_panels_up();
	expect(0, "-p second console on -f keep -t 2", "chvt 2");
	CHECK_EQ(shell("%s >/dev/null", *(const char *const *)command), 0);
	check_has_console(rig);
}

static void no_dead_text(const void *unused)
{
	two_panels_up();
	check_has_console(rig);
	expect(0, "-p second console on -f keep", "");
	CHECK_EQ(lit(), 0);

	check_has_console(second);
	expect(0, "-p i2c-1 console off -t 2", "");
	check_has_console(second);
	expect(0, "console off -t 3", "");
	CHECK_EQ(picture_lit_pixels(ink_look(second)), 0);
}

/* The console takes the panel while that is being registered, and nothing is printed later. */
static void first_screen(const void *unused)
{
	machine_up();
	expect(0, "detach i2c-1", "");
	console_print("\033c\033[?25l\033[34mblue");
	bare_attach(rig, "ssd1306");
	CHECK_IN(lit(), 20, 200);
}

static void unplug_monitor(void *unused)
{
	CHECK_EQ(shell("pmoledctl console on -f keep && pmoledctl console off && "
		       "echo 0 | tee /sys/class/vtconsole/*/bind >/dev/null; rmmod vfb"), 0);
}

static void plug_monitor(void)
{
	CHECK_EQ(shell("modprobe vfb vfb_enable=1 mode_option=640x480-8"), 0);
	defer(unplug_monitor, NULL);
}

static int screen_of(int tty)
{
	struct fb_con2fbmap map = { .console = tty };
	int fd = fbdev_open(rig);

	MUST(ioctl(fd, FBIOGET_CON2FBMAP, &map));
	close(fd);

	return map.framebuffer;
}

static void monitor_gets_them(const void *unused)
{
	machine_up();
	plug_monitor();
	give_all_to_first();
	expect(0, "console on -f keep -t 2", "");
	console_print("login:");
	expect(2, "console auto -f 4x6", "keep");
	expect(0, "console auto", "");
	for (int tty = 1; tty <= 3; tty++)
		CHECK_EQ(screen_of(tty), tty != 2);
	CHECK_EQ(lit(), 0);
	/* The kernel's 8x8 for the panel has given way to its 8x16. */
	CHECK_EQ(shell("[ \"$(stty -F /dev/tty1 size)\" = '30 80' ]"), 0);
}

/* The status service takes the consoles off a machine's only screen in this way too. */
static void monitor_comes_late(const void *unused)
{
	machine_up();
	expect(0, "console off", "");
	expect(0, "console auto", "");
	console_print("this must not show");
	CHECK_EQ(lit(), 0);
	plug_monitor();
	expect(0, "console auto", "");
	CHECK_EQ(screen_of(1), 1);
}

static void unmount_cmdline(void *unused)
{
	CHECK_EQ(shell("umount /proc/cmdline"), 0);
}

static void boot_with(const char *option)
{
	CHECK_EQ(shell("echo %s >/tmp/line; mount --bind /tmp/line /proc/cmdline", option), 0);
	defer(unmount_cmdline, NULL);
}

static void boot_font(const void *unused)
{
	machine_up();
	boot_with("fbcon=font:VGA8x8");
	plug_monitor();
	give_all_to_first();
	expect(0, "console auto", "");
	CHECK_EQ(shell("[ \"$(stty -F /dev/tty1 size)\" = '60 80' ]"), 0);
}

/* The kernel's 8x8 stands in for a small font that the user chose for the monitor. */
static void own_font(const void *unused)
{
	struct console_font_op font = { .op = KD_FONT_OP_SET_DEFAULT, .data = (void *)"VGA8x8" };
	int tty;

	machine_up();
	plug_monitor();
	give_all_to_first();
	expect(0, "console auto", "");
	tty = MUST(open("/dev/tty1", O_RDWR | O_NOCTTY));
	MUST(ioctl(tty, KDFONTOP, &font));
	close(tty);

	expect(0, "console on -f /tmp/small", "");
	expect(0, "console on -f keep", "");
	expect(0, "console off", "");
	CHECK_EQ(shell("[ \"$(stty -F /dev/tty1 size)\" = '60 80' ]"), 0);
}

/* As a kiosk does it */
static void unbound_by_hand(const void *unused)
{
	machine_up();
	expect(0, "console on -f keep", "");
	plug_monitor();
	CHECK_EQ(shell("echo 0 | tee /sys/class/vtconsole/*/bind >/dev/null"), 0);
	expect(0, "console auto", "");
	CHECK_EQ(screen_of(1), -1);
}

static void boot_asked(const void *unused)
{
	machine_up();
	boot_with("fbcon=map:0");
	plug_monitor();
	give_all_to_first();
	expect(0, "console auto", "");
	check_has_console(rig);
}

void tests(void)
{
	static const char *const undoings[][2] = {
		{ "detach", "true" },
		{ "one-off", "pmoledctl -t 2 -f /tmp/small console on 2>&- && "
			     "pmoledctl -t 2 console off" },
	};
	const int none = 0;

	/* This is first, since the kernel would remember a console that had been on fb1. */
	test(monitor_comes_late, &none, "monitor/comes-late");
	test(unasked, &none, "unasked");
	test(asked, &none, "asked");
	test(at_once, &none, "at-once");
	for (size_t i = 0; i < ARRAY_SIZE(undoings); i++)
		test(undone, &undoings[i][1], "undone/%s", undoings[i][0]);
	test(attached_again, &none, "attached-again");
	test(on_the_other, &none, "two-panels/on-the-other");
	test(behind, &none, "two-panels/behind");
	test(another_asked, &none, "two-panels/another-asked");
	test(first_keeps, &(const char *){ "pmoledctl detach second" }, "two-panels/detach");
	test(first_keeps, &(const char *){
		"mkdir -p /run/systemd/system; echo '#!/bin/sh' >/usr/bin/systemctl; "
		"chmod +x /usr/bin/systemctl; pmoledctl -p second status --save" },
	     "two-panels/status-saved");
	test(no_dead_text, &none, "two-panels/no-dead-text");
	test(first_screen, &none, "first-screen");
	test(monitor_gets_them, &none, "monitor/gets-them");
	test(boot_asked, &none, "monitor/boot-asked");
	test(boot_font, &none, "monitor/boot-font");
	test(own_font, &none, "monitor/own-font");
	test(unbound_by_hand, &none, "monitor/unbound-by-hand");
}
