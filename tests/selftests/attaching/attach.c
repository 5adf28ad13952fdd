// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl attach and detach */

#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/spi/spidev.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bare.h"
#include "harness.h"

static const struct pi_panel mono = { "", { SSD1306 } },
			     gray = { "ssd1322", { SSD1322, BUS_SPI4 } };

/* The words suite compares every word with the overlays. Here is one of each kind. */
static const struct pi_panel pictures[] = {
	{ "", { SSD1306 } },
	{ "sh1106,rotate=180,label=front", { SH1106, .rotation = 180 } },
	{ "SH1106 72x40 flip_h", { SH1106, GLASS(72, 40, 30, .first_com = 12), .flip_x = true } },
	{ "dtoverlay=pmoled-i2c,i2c1,128x32", { SSD1306, GLASS(128, 32, 0, 0x02) } },
	{ "adafruit-1in12",
	  { SH1107, .rotation = 270, .supply = SUPPLY_EXTERNAL },
	  BARE_FIRST_I2C,
	  0x3d },
	{ "waveshare-1in3-c",
	  { SH1107, GLASS(128, 64, .first_com = 32), .supply = SUPPLY_EXTERNAL },
	  PI_I2C1,
	  .pins[PIN_RES] = 27 },
	{ "ssd1322", { SSD1322, BUS_SPI4 } },
	{ "ssd1351,dc_pin=17,reset_pin=4,extra=b2:a4:00:00",
	  { SSD1351, BUS_SPI4 },
	  .target = 1,
	  .pins = { [PIN_DC] = 17, [PIN_RES] = 4 } },
	{ "3wire,no_reset", { SSD1306, BUS_SPI3, .tied = BIT(PIN_RES) } },
	{ "sh1107", { SH1107, BUS_SPI4 }, BARE_FIRST_SPI, 3 },
	{ "ssd1327", { SSD1327, BUS_8080 } },
	{ "6800,no_rw,d3_pin=2", { SSD1306, BUS_6800, .tied = BIT(PIN_WR) }, .pins[3] = 2 },
};

static void picture(const void *panel)
{
	struct rig *rig = bare_up(panel);
	static struct picture seen;

	CHECK(strstr(read_file("/tmp/said"), "showing the test card"), "%s",
	      read_file("/tmp/said"));
	model_render(&rig->model, &seen);
	CHECK(picture_level(&seen, 0, 0, 0) && picture_level(&seen, seen.width - 1, 9, 0),
	      "the card is not up when the command ends");
	fbdev_show_noise(rig);

	expect(0, text("detach %s", bare_bus(rig)), "");
	listen_once();
	CHECK(!model_lit(&rig->model) && !rig->model.locked, "lit or locked");
	bare_expect_nothing_attached();
}

static void pin_names(const void *unused)
{
	struct rig *rig = bare_listen(&gray);
	const char *chip = strdupa(bare_gpiochip("expander"));

	bare_use_expander(rig);
	bare_attach(rig, text("ssd1322,dc_pin=%s:8,reset_pin=%s:9", chip, chip + 8));
	fbdev_show_noise(rig);
	bare_attach(rig, "ssd1322,dc_pin=LCD_DC,reset_pin=bare:expander:9");
	fbdev_show_noise(rig);

	bare_plug("header", false);
	expect_refusal(1, "attach spi0.0 ssd1322", "not a Raspberry Pi, so give dc_pin=");
	expect_refusal(1, "attach spi0.0 dc_pin=24",
		       "dc_pin=24: a bare number is a Raspberry Pi's");
	expect_refusal(1, "attach 8080", "give d0_pin=");
	expect(0, "attach spi0.1 dc_pin=LCD_DC", "No reset_pin was given");
}

/* Only the word itself makes that bus's word needless, and not its digits in a value. */
static void bus_6800(const void *unused)
{
	struct rig *rig = bare_listen(&(struct pi_panel){ "", { SSD1306, BUS_6800 } });

	expect(0, "attach 6800 idle_off=16800", "on 6800");
	bare_find(rig);
	fbdev_show_noise(rig);
	expect(0, "attach 6800 6800", "on 6800");
	expect(0, "list", "parallel 6800 (");
}

/*
 * The guest's clock counts its instructions, and waits take their true time. The kernel's checkers
 * add many; "make test-kernels" has the plain limit on distributions' kernels.
 */
static void again(const void *arg)
{
	const struct pi_panel *panel = arg;
	struct rig *rig = bare_up(panel);
	int64_t start = now_ms();

	rig->board.rotation = 180;
	expect(0, text("attach %s %s,rotate=180", bare_bus(rig), panel->line), "");
	printf("# attaching again took %lld ms\n", (long long)(now_ms() - start));
	CHECK_IN(now_ms() - start, 1, exists("/proc/lockdep") ? 2999 : 999);
	fbdev_show_noise(rig);
}

static void keeps_console(const void *unused)
{
	struct rig *rig = bare_up(&mono);

	expect(0, "console on -f keep -t 3", "");
	expect(0, "attach i2c-1 rotate=180", "showing the console");
	expect(0, "console off", "");
	expect(0, "attach i2c-1", "showing the test card");
	fbdev_show_noise(rig);
}

static int hold_line(const char *node, int line)
{
	struct gpio_v2_line_request request = {
		.offsets = { line }, .consumer = "fan", .num_lines = 1,
	};
	int chip = MUST(open(text("/dev/%s", bare_gpiochip(node)), O_RDWR));
	int result = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request);

	close(chip);

	return result ?: request.fd;
}

/* None of these may send a byte to the panels that run. */
static void refusals(const void *unused)
{
	static const char *const cases[][2] = {
		{ "i2c-1 sh1160", "sh1160: no such word; did you mean sh1106?" },
		{ "i2c-1 frobnicate", "\"pmoledctl words\" lists them" },
		{ "i2c-1 100x50", "give width= and height=" },
		{ "i2c-1 dc_pin=5", "dc_pin=5: is for a panel on SPI" },
		{ "i2c-1 rotate", "rotate: needs a value" },
		{ "i2c-1 rotate=up", "rotate=up: takes a whole number" },
		{ "i2c-1 brightness=040", "no zero in front" },
		{ "i2c-1 brightness=4294967296", "takes a whole number" },
		{ "i2c-1 flip_h=maybe", "takes 1 or 0" },
		{ "i2c-1 sh1106=0", "takes no value" },
		{ "i2c-1 extra=a", "two hex digits" },
		{ "i2c-1 label=a/b", "with no /" },
		{ "i2c-1 label=..", "with a dot" },
		{ "i2c-1 'label=my panel'", "cannot have a blank" },
		{ "i2c-1 0x3d", "as address=0x3d" },
		{ "i2c-1 address=0x78", "is at 0x3c" },
		{ "i2c-1 i2c3", "the bus is i2c-1, so leave this out" },
		{ "i2c-1 rotate=45", "rotate=45: 45 is not allowed, use 0, 90, 180 or 270" },
		{ "i2c-1 sh1106,remapped", "remapped: does not apply to this SH1106 on I2C" },
		{ "i2c-1 ssd1322", "ssd1322: the SSD1322 has no I2C interface" },
		{ "i2c-1 extra=a0", "extra=a0: A0" },
		{ "i2c-1 address=0x3d,height=65", "height=65: 65 is not allowed, use 16 to 64" },
		{ "i2c-1 address=0x3d,label=spi0.0", "spi0.0 has that name" },
		{ "i2c-1 address=0x50", "i2c-1: address 0x50 is held by the dummy driver" },
		{ "i2c-77", "there is no i2c-77, only i2c-1, " },
		{ "usb0", "is not a bus" },
		{ "spi0.99", "no chip select 99" },
		{ "spi0.0 ssd1331,3wire", "3wire: the SSD1331 has no 3-wire SPI" },
		{ "spi0.0 3wire,dc_pin=5", "no dc pin by then" },
		{ "spi0.0 dc_pin=17", "dc_pin=17: that pin is in use by \"fan\"" },
		{ "spi0.0 dc_pin=25", "reset_pin, which is 25 by default: that pin is dc_pin as "
				      "well" },
		{ "spi0.0 dc_pin=32", "has only the lines 0 to 31" },
		{ "spi0.0 dc_pin=NOPE", "no line has that name" },
		{ "spi0.0 dc_pin=TWIN", "several lines have that name" },
		{ "spi0.0 dc_pin=gpiochip9:1", "there is no GPIO chip gpiochip9" },
		{ "spi0.1 dc_pin=25,reset_pin=24", "in use by the panel spi0.0" },
	};
	struct rig *i2c = bare_up(&mono), *spi = bare_up(&gray);
	struct frame *first = fbdev_show_noise(i2c), *second = fbdev_show_noise(spi);

	rig_set(i2c, "repair", "0");
	rig_set(spi, "repair", "0");
	sleep_ms(3000);
	listen_once();
	i2c->traffic.events = 0;
	spi->traffic.events = 0;
	defer(close_file, (void *)(long)MUST(hold_line("header", 17)));
	CHECK_EQ(write_file("/sys/bus/i2c/devices/i2c-1/new_device", "dummy 0x50"), 0);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		expect_refusal(1, text("attach %s", cases[i][0]), cases[i][1]);
	expect_refusal(1, "detach rear", "no panel is named \"rear\"");
	expect_refusal(2, "--save list", "is for attach, detach and status");

	CHECK_EQ(write_file("/sys/bus/i2c/devices/i2c-1/delete_device", "0x50"), 0);
	CHECK_EQ(shell("[ \"$(echo $(ls " CONFIGFS "))\" = '1-003c spi0.0' ]"), 0);
	listen_once();
	CHECK_EQ(i2c->traffic.events + spi->traffic.events, 0);
	rig_expect(i2c, first);
	rig_expect(spi, second);
}

/* Only the probe can tell that the host lacks this, and by then the old panel has gone. */
static void failed_probe(const void *unused)
{
	struct rig *rig = bare_listen(&mono);
	struct frame *frame;

	expect_refusal(1, "attach i2c-1 ignore_nak", "ignore_nak: this host cannot");
	bare_expect_nothing_attached();

	bare_attach(rig, "label=front");
	frame = fbdev_show_noise(rig);
	expect(0, "set brightness 33", "");
	expect_refusal(1, "attach i2c-1 rotate=90,ignore_nak", "ignore_nak: this host cannot");
	rig_expect(rig, frame);
	CHECK_EQ(model_drive(&rig->model), 33);
	expect(0, "list -p front", "attach:  i2c-1 label=front (not saved)");
}

static void configfs_input(const void *unused)
{
	static const char *const bad[] = {
		"rotation u32 0", "compatible string a,b", "compatible u32 1", "@x u32",
		"@x u32 1 2 3", "@x u32 -1", "@x bytes 123", "@x bytes zz", "@x float 1", "@x\nx",
		"@reset gpio 1 0 a", "@reset-gpios gpio 1 2 a", "@reset-gpios gpio 1 0",
		"@reset-gpios gpio 65535 0 a", "@linux,reset-lines\nreset-gpios gpio 1 0 a",
		"@solomon,nonsense",
	};
	const char *start = "compatible string solomon,ssd1306-panel\n", *many = start;

	bare_up(&mono);
	CHECK_EQ(shell("cd " CONFIGFS "; for d in x 1-3c 01-003c 1-0080 spi0 spi0.00; do "
		       "! mkdir $d 2>&- || exit 1; done; mkdir 1-003e 99-003c"), 0);
	CHECK_EQ(write_file(CONFIGFS "/1-003e/live", "1"), EINVAL);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		CHECK(write_file(CONFIGFS "/1-003e/properties",
				 *bad[i] == '@' ? text("%s%s", start, bad[i] + 1) : bad[i]),
		      "%s", bad[i]);

	for (int i = 0; i < 64; i++)
		many = text("%sflag%d\n", many, i);
	CHECK_EQ(write_file(CONFIGFS "/1-003e/properties", many), EINVAL);
	CHECK(!*read_file(CONFIGFS "/1-003e/properties"), "a refused text was kept");

	CHECK_EQ(write_file(CONFIGFS "/99-003c/properties", start), 0);
	CHECK_EQ(write_file(CONFIGFS "/99-003c/live", "1"), ENODEV);
	CHECK_EQ(write_file(CONFIGFS "/1-003e/properties",
			    text("%sreset-gpios gpio 1 1 none", start)),
		 0);
	CHECK_EQ(write_file(CONFIGFS "/1-003e/live", "1"), ENXIO);
	CHECK(!exists("/sys/bus/i2c/devices/1-003e"), "a device is left");
	CHECK(shell("rmmod pmoled_attach 2>&-"), "it can be unloaded under a panel");
}

static void gives_back_i2c(const void *unused)
{
	struct rig *rig = bare_up(&(struct pi_panel){ "ssd1309,label=front", { SSD1309 } });
	int fd;

	CHECK_EQ(shell("[ -e /dev/i2c-1 ] || modprobe i2c-dev"), 0);
	fd = MUST(open("/dev/i2c-1", O_RDWR));
	defer(close_file, (void *)(long)fd);
	sleep_ms(3000);
	listen_once();
	CHECK(rig->model.locked && ioctl(fd, I2C_SLAVE, 0x3c), "the driver does not hold it");
	expect(0, "detach front", "");

	/* An old program: contrast 9 */
	MUST(ioctl(fd, I2C_SLAVE, 0x3c));
	MUST(write(fd, "\x00\x81\x09", 3));
	listen_once();
	CHECK_EQ(model_drive(&rig->model), 9);
}

static void gives_back_spi(const void *arg)
{
	const struct pi_panel *panel = arg;
	const char *node = strdupa(text("/dev/spidev0.%d", panel->target));
	uint32_t hz, before, mode = SPI_MODE_1 | SPI_LSB_FIRST;
	struct rig *rig;
	int fd;

	CHECK_EQ(shell("modprobe spidev; cd /sys/bus/spi; echo spidev "
		       ">devices/spi0.1/driver_override;"
		       "echo spi0.1 >drivers_probe"),
		 0);
	fd = MUST(open(node, O_RDWR));
	MUST(ioctl(fd, SPI_IOC_WR_MODE32, &mode));
	MUST(ioctl(fd, SPI_IOC_RD_MAX_SPEED_HZ, &before));

	rig = bare_up(panel);
	CHECK(strstr(read_file("/tmp/said"), "test-attach (process"), "%s", read_file("/tmp/said"));
	close(fd);
	fbdev_show_noise(rig);
	CHECK_EQ(rig->traffic.hz, 2000000);
	CHECK(!exists(node) && hold_line("header", 24) < 0, "the driver does not hold them");
	expect(0, "detach fb0", "");

	fd = MUST(open(node, O_RDWR));
	defer(close_file, (void *)(long)fd);
	MUST(ioctl(fd, SPI_IOC_RD_MAX_SPEED_HZ, &hz));
	MUST(ioctl(fd, SPI_IOC_RD_MODE32, &mode));
	CHECK(hz == before && mode == (SPI_MODE_1 | SPI_LSB_FIRST), "%u Hz, mode %#x", hz, mode);
	close(MUST(hold_line("header", 24)));
	close(MUST(hold_line("header", 25)));
}

/* The next program may know nothing of the reset pin. */
static void gives_back_reset(const void *unused)
{
	struct rig *rig = bare_up(&(struct pi_panel){ "reset_pin=4", { SSD1306 },
						      .pins[PIN_RES] = 4 });
	struct gpio_v2_line_values values = { .mask = 1 };
	int fd;

	fbdev_blank(rig, true);
	expect(0, "detach i2c-1", "");
	fd = MUST(hold_line("header", 4));
	defer(close_file, (void *)(long)fd);
	MUST(ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values));
	CHECK_EQ(values.bits, 1);
}

/* The clock of the spidev that is borrowed does not count. */
static void default_clock(const void *unused)
{
	struct rig *rig = bare_up(&(struct pi_panel){ "ssd1351", { SSD1351, BUS_SPI4 } });

	CHECK_EQ(rig->traffic.hz, 4500000);
	bare_attach(rig, "ssd1351,speed=10000000");
	CHECK_EQ(rig->traffic.hz, 10000000);
}

static void load_drivers(void *options)
{
	CHECK_EQ(shell("for m in pmoled-i2c pmoled-spi pmoled-parallel; do "
		       "rmmod $m && modprobe $m %s || exit; done", (char *)options), 0);
}

static void set_priority(void *priority)
{
	MUST(sched_setscheduler(0, priority ? SCHED_FIFO : SCHED_OTHER,
				&(struct sched_param){ (long)priority }));
}

/* The tool runs ahead of the kernel's workers, as it can on a machine with several cores. */
static void asynchronous(const void *panel)
{
	load_drivers("async_probe=1");
	defer(load_drivers, "");
	set_priority((void *)1);
	defer(set_priority, NULL);
	fbdev_show_noise(bare_up(panel));
}

static void leaves_others_alone(const void *unused)
{
	struct rig *rig = bare_up(&mono);

	CHECK_EQ(shell("cd " CONFIGFS "; mkdir 1-003e 1-003f; "
		       "echo compatible string solomon,ssd1306-panel >1-003f/properties"), 0);
	bare_attach(rig, "");
	expect_refusal(1, "attach i2c-1 address=0x3f,height=65", "not allowed");
	expect(0, "detach i2c-1", "");
	CHECK(exists(CONFIGFS "/1-003e") && *read_file(CONFIGFS "/1-003f/properties"),
	      "a directory that was being prepared has gone");
}

static void shared_pins(const void *unused)
{
	struct rig *second =
		bare_listen(&(struct pi_panel){ "", { SH1106, BUS_SPI4 }, .target = 1 });
	struct rig *first = bare_up(&gray);
	struct frame *frame = fbdev_show_noise(first);

	bare_attach(second, "sh1106");
	fbdev_show_noise(second);
	rig_expect(first, frame);

	frame = fbdev_show_noise(second);
	expect_refusal(1, "attach spi0.0 dc_pin=25,reset_pin=24", "in use by the panel spi0.1");
	expect_refusal(1, "attach spi0.1 dc_pin=25,reset_pin=24", "in use by the panel spi0.0");
	expect(0, "detach spi0.0", "");
	rig_expect(second, frame);
	fbdev_show_noise(second);
}

static void unmount_tree(void *unused)
{
	CHECK_EQ(shell("umount /sys/firmware"), 0);
}

static void boot_flash(const void *unused)
{
	defer(bare_clean, NULL);
	expect(0, "report", " spi10.0");
	CHECK_EQ(shell("mount -t tmpfs none /sys/firmware; mkdir -p " PI_TREE), 0);
	defer(unmount_tree, NULL);
	write_text(PI_TREE "/model", "Raspberry Pi 5 Model B");

	expect_refusal(1, "attach spi10.0", "the flash that this Pi boots from");
	expect_refusal(1, "attach spi3.0", "raspi-config nonint do_spi 0");
	CHECK(!strstr(read_file("/tmp/said"), "spi10"), "%s", read_file("/tmp/said"));
	expect(0, "attach i2c-1 speed=400000", "Put dtparam=i2c_arm_baudrate=400000 in config.txt");
}

static void remarks(const void *unused)
{
	struct rig *rig = bare_up(&mono);

	rig->board.faulty = true;
	expect(0, "attach i2c-1 speed=400000",
	       "cannot be changed while it runs, and stays at 100000 Hz. Give the host "
	       "clock-frequency = <400000>");
	fbdev_show_noise(rig);
	expect(0, "attach i2c-1 speed=100000", "");
	CHECK_EQ(shell("[ $(wc -l </tmp/said) = 1 ]"), 0);
	expect_refusal(1, "attach --save i2c-1 address=0x3d", "nothing answers at 0x3d on i2c-1");
	CHECK(!exists(CONFIGFS "/1-003d") && !exists(SAVED), "a panel is left");
	expect(0, "-p i2c-1 get invert", "0");
	expect(0, "attach i2c-1 address=0x3e", "");
	expect_refusal(1, "detach i2c-1", "name one");
	expect(0, "attach spi0.0 speed=20000000",
	       "speed=20000000: held to the SSD1306's 10000000 Hz; overclock allows more");
	expect(0, "words spi", "\ndc_pin=\n3wire\n");
}

void tests(void)
{
	const struct pi_panel slowest = { "sh1106,external_vcc,reset_pin=4",
					  { SH1106, .supply = SUPPLY_EXTERNAL },
					  .pins[PIN_RES] = 4 };
	const struct pi_panel borrowed[] = {
		{ "speed=2000000", { SSD1306, BUS_SPI4 } },
		{ "speed=2000000", { SSD1306, BUS_SPI4 }, .target = 1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(pictures); i++)
		test(picture, &pictures[i], "picture/%s/%s", bus_names[pictures[i].board.bus],
		     pictures[i].line);
	test(pin_names, &mono, "pin-names");
	test(bus_6800, &mono, "bus-6800");
	test(again, &slowest, "again/i2c");
	test(again, &gray, "again/spi");
	test(keeps_console, &mono, "keeps-console");
	test(refusals, &mono, "refusals");
	test(failed_probe, &mono, "failed-probe");
	test(configfs_input, &mono, "configfs-input");
	test(gives_back_i2c, &mono, "gives-back/i2c");
	test(gives_back_spi, &borrowed[0], "gives-back/spidev");
	test(gives_back_spi, &borrowed[1], "gives-back/spidev-by-override");
	test(gives_back_reset, &mono, "gives-back/reset");
	test(default_clock, &mono, "default-clock");
	test(asynchronous, &mono, "asynchronous/i2c");
	test(asynchronous, &gray, "asynchronous/spi");
	test(asynchronous, (&(struct pi_panel){ "", { SSD1306, BUS_8080 } }), "asynchronous/8080");
	test(leaves_others_alone, &mono, "leaves-others-alone");
	test(shared_pins, &mono, "shared-pins");
	test(boot_flash, &mono, "boot-flash");
	test(remarks, &mono, "remarks");
}
