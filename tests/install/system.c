// SPDX-License-Identifier: GPL-2.0-only
/*
 * A first boot after installing, with systemd: the overlays are in the boot tree, and nothing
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
/* On a busy host, the first boot's events take longer than udevadm's own two minutes. */
#define SETTLE	"udevadm settle --timeout 600"

static const struct pi_panel wiring[] = {
	{ NULL, { SSD1306, BUS_I2C } }, { NULL, { SSD1306, BUS_SPI4 } },
};

static struct rig *i2c, *spi;

static void autoload(void)
{
	CHECK_EQ(shell(SETTLE " && timeout 600 sh -c 'until systemctl -q is-active "
		       "pmoled-no-console; do sleep 1; done' && " SETTLE), 0);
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
		       "echo 0 >invert; echo 0 >orbit_s; echo 0 >graphics/$(ls graphics)/blank'",
		       rig->device), 0);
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

/* A seat of its own would get a greeter. */
static void check_seats(void)
{
	CHECK_EQ(shell("loginctl list-seats --no-legend >/tmp/seats"), 0);
	CHECK(!strcmp(read_file("/tmp/seats"), "seat0"), "the seats are %s",
	      read_file("/tmp/seats"));
}

/* One of the panels is fb0, on which fbcon began. */
static void check_no_console(void)
{
	struct frame *first = fbdev_show_noise(i2c), *second = fbdev_show_noise(spi);

	CHECK_EQ(shell("chvt 2; echo hello >/dev/tty2; chvt 1; echo hello >/dev/tty1"), 0);
	sleep_ms(1000);
	rig_expect(i2c, first);
	rig_expect(spi, second);
}

static void check_all_move(void)
{
	struct frame *frame;

	CHECK_EQ(shell("for n in 1 2 7; do pmoledctl -p front -t $n -f keep console on; done 2>&-"),
		 0);
	CHECK_EQ(shell("pmoledctl -p front clear 2>&1 | grep -q 'pmoledctl console off'"), 0);
	CHECK_EQ(shell("pmoledctl -p front console off"), 0);
	frame = fbdev_show_noise(spi);
	CHECK_EQ(shell("for n in 2 7 1; do chvt $n; echo hello >/dev/tty$n; done"), 0);
	sleep_ms(500);
	rig_expect(spi, frame);
}

static void check_service(void)
{
	CHECK_EQ(shell("systemctl -q enable --now pmoled-console@front"), 0);
	console_print("\033c\033[?25lby its name");
	CHECK_IN(check_drawn(spi), 40, 200);
	CHECK_EQ(shell("systemctl -q disable --now pmoled-console@front"), 0);
	CHECK_EQ(check_drawn(spi), 0);
}

static struct frame *save_picture(void)
{
	struct frame *frame = frame_new(128, 64);
	FILE *raw = fopen("/tmp/frame.raw", "w"), *pgm = fopen("/tmp/frame.pgm", "w");

	frame_speckle(frame);
	fwrite(frame->pixels, 4, 128 * 64, raw);
	fputs("P5 128 64 255\n", pgm);
	for (int i = 0; i < 128 * 64; i++)
		putc(frame->pixels[i], pgm);
	fclose(raw);
	fclose(pgm);

	return frame;
}

/* Programs that we did not write, with the commands of the manual's drawing page */
static void check_clients(void)
{
	static const char *const commands[] = {
		"dd if=/tmp/frame.raw of=$FB status=none",
		"python3 -c \"import pmoled; from PIL import Image; "
		"pmoled.find('$FB').show(Image.open('/tmp/frame.pgm'))\"",
		"ffmpeg -v error -i /tmp/frame.pgm -pix_fmt bgra -f fbdev $FB",
	};
	static struct picture expected;
	struct frame *frame;
	int64_t deadline;
	FILE *player;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		frame = save_picture();
		CHECK(!shell("FB=/dev/pmoled/1-003c/fb; " AS_USER "%s </dev/null", commands[i]),
		      "%s",
		      commands[i]);
		rig_expect(i2c, frame);
	}

	rig_reference(i2c, save_picture(), &expected);
	player = popen("exec mpv --really-quiet --vo=drm --drm-device=/dev/pmoled/1-003c/card "
		       "--image-display-duration=5 /tmp/frame.pgm </dev/null", "r");
	for (deadline = now_ms() + 120000; !rig_shows(i2c, &expected); sleep_ms(200))
		CHECK(now_ms() < deadline, "mpv shows nothing right");
	CHECK_EQ(pclose(player), 0);
	rig_expect(i2c, frame);
}

static void await_columns(int columns)
{
	for (int64_t deadline = now_ms() + 600000; console_columns() != columns; sleep_ms(500))
		CHECK(now_ms() < deadline, "the console has %d columns", console_columns());
}

static void await_console(int columns)
{
	await_columns(columns);
	CHECK_EQ(shell(SETTLE " && while systemctl list-jobs | grep -q pmoled; do sleep 1; done"),
		 0);
	CHECK_EQ(console_columns(), columns);
}

/* The kernel has just given the consoles to the first panel, and nobody types a command. */
static void check_unasked_console(void)
{
	await_console(32);
	console_print("\033c\033[?25l\033[34mThe quick brown fox\n");
	CHECK_IN(check_drawn(i2c), 80, 300);

	CHECK_EQ(shell("modprobe virtio-gpu"), 0);
	await_console(80);
	CHECK_EQ(shell("[ \"$(stty -F /dev/tty2 size)\" = '30 80' ]"), 0);
	CHECK_EQ(check_drawn(i2c), 0);

	CHECK_EQ(shell("rmmod virtio-gpu"), 0);
	await_console(32);

	/* This time the kernel itself moves them all, since it remembers where they were. */
	CHECK_EQ(shell("pmoledctl -p 1-003c -t 2 console on 2>&- && modprobe virtio-gpu"), 0);
	await_console(80);
	CHECK_EQ(shell("[ \"$(stty -F /dev/tty2 size)\" = '10 32' ] && pmoledctl console off && "
		       "[ \"$(stty -F /dev/tty2 size)\" = '30 80' ]"), 0);

	CHECK_EQ(shell("rmmod virtio-gpu && pmoledctl -p 1-003c console on"), 0);
	await_console(32);
}

static void first_boot(const void *unused)
{
	i2c = pi_listen(&wiring[0]);
	spi = pi_listen(&wiring[1]);
	autoload();
	check_udev(i2c, "1-003c");
	check_udev(spi, "front");
	check_seats();
	check_no_console();
	check_clients();

	CHECK_EQ(shell("uptime | " AS_USER "pmoledctl -p front text"), 0);
	CHECK_IN(check_drawn(spi), 200, 2000);
	CHECK_EQ(shell(AS_USER "pmoledctl -p front pattern"), 0);
	CHECK_IN(check_drawn(spi), 500, 1500);
	CHECK_EQ(shell(AS_USER "python3 /status.py /dev/pmoled/1-003c/fb 2"), 0);
	CHECK_IN(check_drawn(i2c), 450, 1500);
	check_console();
	check_service();
	check_all_move();

	/* The names do not depend on the order of probing. */
	rig_unbind(i2c);
	rig_unbind(spi);
	CHECK_EQ(rig_bind(spi) + rig_bind(i2c) + shell(SETTLE), 0);
	CHECK_EQ(rig_number(spi, "graphics/fb"), 0);
	check_udev(i2c, "1-003c");
	check_udev(spi, "front");
	rig_unbind(i2c);
	rig_unbind(spi);
	CHECK_EQ(rig_bind(i2c) + rig_bind(spi) + shell(SETTLE), 0);
	CHECK_EQ(rig_number(i2c, "graphics/fb"), 0);
	check_udev(spi, "front");
	check_unasked_console();

	rig_unbind(i2c);
	rig_unbind(spi);
}

/* The boot waits for a disk, and then gives up and starts the emergency shell. */
static void stalled_boot(const void *unused)
{
	i2c = pi_listen(&wiring[0]);
	CHECK_EQ(shell(SETTLE), 0);
	pi_find(i2c);
	await_columns(16);

	CHECK_EQ(shell("modprobe virtio-gpu"), 0);
	await_columns(80);
	CHECK_EQ(shell("systemctl list-jobs | grep -q 'local-fs.target.*waiting'"), 0);

	CHECK_EQ(shell("touch /run/give-up && timeout 600 sh -c "
		       "'until systemctl -q is-active emergency.target; do sleep 1; done'"), 0);
	CHECK_EQ(shell("rmmod virtio-gpu"), 0);
	await_console(32);
	CHECK_EQ(shell("systemctl -q is-active emergency.service"), 0);

	rig_unbind(i2c);
}

void tests(void)
{
	test(first_boot, &wiring[0], "first-boot");
	test(stalled_boot, &wiring[0], "stalled-boot");
}
