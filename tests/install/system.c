// SPDX-License-Identifier: GPL-2.0-only
/*
 * A first boot after installing: the overlays are in the boot tree, and nothing
 * is loaded until udev asks for it. All that runs here is what was installed.
 */

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness.h"
#include "pi.h"

#define VIDEO	44
#define AS_USER	"/usr/bin/setpriv --reuid 1000 --regid 1000 --groups 44 "

static const struct pi_panel wiring[] = {
	{ NULL, { SSD1306, BUS_I2C } }, { NULL, { SSD1306, BUS_SPI4 } },
};

static struct rig *i2c, *spi;

static void autoload(void)
{
	CHECK(!exists("/sys/module/pmoled"), "the driver is loaded already");
	CHECK_EQ(shell("/usr/lib/systemd/systemd-udevd --daemon && udevadm trigger --action=add && "
		       "udevadm settle && sleep 1 && udevadm settle"), 0);
	pi_find(i2c);
	pi_find(spi);
}

static void check_udev(const struct rig *rig, const char *name)
{
	struct stat link, device;

	CHECK(!stat(text("/dev/pmoled/%s/fb", name), &link), "no link for %s", name);
	MUST(stat(text("/dev/fb%d", rig_number(rig, "graphics/fb")), &device));
	CHECK_EQ(link.st_rdev, device.st_rdev);
	MUST(stat(text("/dev/pmoled/%s/card", name), &link));
	CHECK_EQ(link.st_gid, VIDEO);

	CHECK_EQ(shell("udevadm info /dev/pmoled/%s/card >/tmp/info", name), 0);
	CHECK(strstr(read_file("/tmp/info"), "ID_SEAT=seat-pmoled") &&
	      shell("grep CURRENT_TAGS /tmp/info | grep -q master-of-seat"), "%s",
	      read_file("/tmp/info"));

	CHECK_EQ(shell(AS_USER "sh -ec 'cd %s; echo 200 >backlight/$(ls backlight)/brightness; "
		       "echo 0 >invert'", rig->device), 0);
	listen_once();
	CHECK_EQ(model_drive(&rig->model), 200);
}

/* Whatever was drawn on the framebuffer is on the glass. Returns its lit pixels. */
static int check_drawn(struct rig *rig)
{
	static struct picture picture;
	struct frame *frame = frame_new(rig->width, rig->height);
	int fd = fbdev_open(rig);

	settle();
	MUST(read(fd, frame->pixels, 4 * frame->width * frame->height));
	close(fd);
	rig_reference(rig, frame, &picture);
	rig_expect_picture(rig, &picture);
	picture_write_png(&picture, text("/out/%lld.png", (long long)now_ms()), 4);

	return picture_lit_pixels(&picture);
}

static int console_columns(void)
{
	int tty = MUST(open("/dev/tty1", O_RDWR | O_NOCTTY));
	struct winsize size;

	MUST(ioctl(tty, TIOCGWINSZ, &size));
	close(tty);

	return size.ws_col;
}

static void check_console(void)
{
	static const char *const fonts[] = { "5x7", "5x8", "6x10" };

	CHECK_EQ(shell("pmoledctl -p 1-003c console on"), 0);
	CHECK_EQ(console_columns(), 32);
	console_print("\033c\033[?25lThe quick brown fox jumps over\nthe lazy dog. 0123456789\n");
	CHECK_IN(check_drawn(i2c), 200, 600);

	for (size_t i = 0; i < ARRAY_SIZE(fonts); i++) {
		CHECK_EQ(shell("pmoledctl -p 1-003c -f %s console on", fonts[i]), 0);
		CHECK_EQ(console_columns(), 128 / (fonts[i][0] - '0'));
		CHECK_IN(check_drawn(i2c), 200, 900);
	}

	CHECK_EQ(shell("pmoledctl -p 1-003c console off"), 0);
	console_print("this must not show");
	CHECK_EQ(check_drawn(i2c), 0);
	CHECK(!exists("/run/pmoledctl"), "a saved font is left");

	CHECK_EQ(shell("pmoledctl -p front console on"), 0);
	CHECK_EQ(console_columns(), 32);
	CHECK_IN(check_drawn(spi), 100, 900);
	CHECK_EQ(shell("pmoledctl -p front console off"), 0);
	CHECK_EQ(check_drawn(spi), 0);
}

static void first_boot(const void *unused)
{
	i2c = pi_listen(&wiring[0]);
	spi = pi_listen(&wiring[1]);
	autoload();
	check_udev(i2c, "1-003c");
	check_udev(spi, "front");

	CHECK_EQ(shell(AS_USER "pmoledctl -p front pattern"), 0);
	CHECK_IN(check_drawn(spi), 500, 1500);
	CHECK_EQ(shell(AS_USER "python3 /status.py /dev/pmoled/1-003c/fb 2"), 0);
	CHECK_IN(check_drawn(i2c), 450, 1500);
	check_console();

	/* The names do not depend on the order of probing. */
	rig_unbind(i2c);
	rig_unbind(spi);
	CHECK_EQ(rig_bind(spi) + rig_bind(i2c) + shell("udevadm settle"), 0);
	CHECK_EQ(rig_number(spi, "graphics/fb"), 0);
	check_udev(i2c, "1-003c");
	check_udev(spi, "front");
	rig_unbind(i2c);
	rig_unbind(spi);
	CHECK_EQ(rig_bind(i2c) + rig_bind(spi) + shell("udevadm settle"), 0);
	CHECK_EQ(rig_number(i2c, "graphics/fb"), 0);
	check_udev(spi, "front");

	rig_unbind(i2c);
	rig_unbind(spi);
}

void tests(void)
{
	test(first_boot, &wiring[0], "first-boot");
}
