// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl's list, detect, get and set, and the libdrm example */

#include "harness.h"
#include "tool.h"

static void command_line(const void *unused)
{
	expect(0, "--help", "console on|off");
	expect(2, "", "no command");
	expect(2, "show", "show FILE");
	expect(2, "console sideways", "on, off or auto");
	expect(2, "--tty 0 console on", "1 to 63");
	expect(1, "list", "dtoverlay=pmoled-i2c");
	expect(1, "list", "vclog -m");
	expect(0, "list --json", "[]");
	expect(1, "pattern", "no panel is running");
	expect_refusal(2, "text -z", "no option -z");
	expect_refusal(2, "text -a sideways x", "left, center or right");
	expect_refusal(2, "text -F x", "standard input");
	expect_refusal(2, "set invert", "CONTROL VALUE");
}

static void list_running(const void *unused)
{
	const struct board boards[] = {
		{ SH1106, BUS_I2C, .node = "label = \"front\";", .faulty = true },
		{ SSD1322, BUS_SPI4, .faulty = true },
	};
	struct rig *rig = rig_up(&boards[0]), *other = rig_up(&boards[1]);

	expect(0, "list",
	       "-003c: SH1106 on I2C, on\n  label:   front\n  devices: /dev/fb0 /dev/dri/card0");
	expect(0, "list", "SSD1322 on 4-wire SPI");
	expect(1, "pattern", "choose one with --panel");
	expect(1, "-p back pattern", "no panel named \"back\"");
	expect(0, "-p front pattern", "");
	expect(0, text("-p %s pattern", basename(other->device)), "");
	expect(0, "-p /dev/fb1 pattern", "");
	settle();

	rig_fault(rig, 0, 1000, 0);
	rig_set(rig, "invert", "1");
	expect(0, "list -p front", "marked 0x78");
	rig_fault(rig, 0, 0, 0);
	sleep_ms(1000);
	expect(0, "list", text("errors:  %s, recoveries: 1", rig_get(rig, "errors")));
}

static void list_failed(const void *board)
{
	rig_plug(board);
	expect(0, "list", "Its probe failed: solomon,height: 65 is not allowed, use 16 to 64");
}

static void list_taken(const void *board)
{
	use_drivers("pmoled-spi");
	rig_plug(board);
	expect(0, "list", "Try \"sudo modprobe pmoled-i2c\"");
	CHECK_EQ(shell("modprobe ssd130x-i2c"), 0);
	expect(0, "list",
	       "The ssd130x-i2c driver took it. Replace its overlay with dtoverlay=pmoled-i2c");
}

static void list_disabled(const void *unused)
{
	const struct board board = {
		SSD1306, BUS_I2C, .node = "}; }; off { status = \"disabled\"; lost { compatible = "
					  "\"sinowealth,sh1106-panel\";",
	};

	rig_up(&board);
	expect(0, "list", "/off/lost: sinowealth,sh1106-panel, has no device");
	expect(0, "list", "/off is disabled");
}

static void list_json(const void *board)
{
	rig_up(board);
	expect(0, "list --json", "[\n  { \"name\": \"spi0.0\", \"label\": \"a\\u0022b\", ");
	expect(0, "list --json", "\"width\": 256, \"height\": 64, \"depth\": 4, \"errors\": 0, "
	       "\"recoveries\": 0, \"running\": true }\n]");
}

static void get_and_set(const void *board)
{
	struct rig *rig = rig_up(board);

	expect(0, "set brightness 33", "");
	expect(0, "set scroll right 64", "");
	listen_once();
	CHECK(model_drive(&rig->model) == 33 && rig->model.scroll.active, "they had no effect");
	expect(0, "get brightness", "33");
	expect(0, "get", "\nscroll right 64 0 7 0\n");

	expect_refusal(1, "set brightness 256", "it takes 0 to 255");
	expect_refusal(1, "set invert ''", "it takes 0 or 1");
	expect_refusal(1, "set partial 1 2", "has no control \"partial\"");
	expect_refusal(1, "get ../uevent", "has no control");
	expect_refusal(1, "set max_brightness 1", "cannot be set");

	/* Each of the driver's own files that can be written is known. */
	CHECK_EQ(shell("cd %s; for f in $(find . -maxdepth 1 -type f -perm -200 ! -name uevent);"
		       "do "
		       "pmoledctl set ${f#./} $(pmoledctl get ${f#./}) || exit; done", rig->device),
			       0);
}

static void other_names(const void *board)
{
	static const char *const cases[][3] = {
		{ "brightness 040", "backlight/*/brightness", "40" },
		{ "orbit 60", "orbit_s", "60" }, { "idle_off=600", "idle_off_s", "600" },
		{ "idle_dim 30", "idle_dim_s", "30" },
		{ "refresh 5000", "refresh_interval_ms", "5000" },
		{ "no_repair 1", "repair", "0" }, { "night 1", "night", "1" },
		{ "precharge 2 2", "precharge", "2 2" }, { "precharge2 7", "precharge", "2 7" },
	};
	struct rig *rig = rig_up(board);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		expect(0, text("set %s", cases[i][0]), "");
		CHECK(!strcmp(rig_get(rig, cases[i][1]), cases[i][2]), "set %s", cases[i][0]);
	}

	expect(0, "get orbit", "60");
	expect(0, "get state", rig_get(rig, "state"));
	expect(0, "get chip", "SSD1306");
	expect(0, "get errors", "0");
	expect_refusal(1, "set chip x", "cannot be set");
	expect_refusal(1, "set rotate 180", "fixed when a panel starts");
	expect_refusal(1, "set threshold 0", "1 to 255");
}

static void detect(const void *board)
{
	struct rig *rig = rig_up(board);

	rig_wait_for_silence(rig);
	rig->traffic.events = 0;
	expect(0, "detect 0", "0x3c: a driver has it");
	expect(0, "detect /dev/i2c-0", "0x3d: it looks like an SH1106. Try this in config.txt:\n"
	       "  dtoverlay=pmoled-i2c,sh1106,address=0x3d,i2c0");
	listen_once();
	CHECK_EQ(rig->traffic.events, 0);

	rig_unbind(rig);
	rig_fault(rig, 0, 100, 0);
	expect_refusal(1, "detect 0", "nothing answers");
	expect_refusal(1, "detect 7", "modprobe i2c-dev");
	expect_refusal(1, "detect spi", "not an I2C bus");
}

static void attach_over_a_node(const void *board)
{
	struct rig *rig = rig_up(board);
	const char *name = basename(rig->device);

	expect_refusal(1, text("attach %s", name), "is a panel of the devicetree");
	expect_refusal(1, text("detach %s", name), "was not attached by pmoledctl");

	/* The kernel does not rely on the tool for that. */
	CHECK_EQ(shell("modprobe pmoled-attach; cd /sys/kernel/config; mount -t configfs none .;"
		       "cd $PWD/pmoled; mkdir %s; cd spi*;"
		       "echo compatible string solomon,ssd1306-panel >properties;"
		       "echo 1 2>&1 >live | grep -q busy && rmdir $PWD && rmmod pmoled_attach",
		       name),
		 0);
	fbdev_show_noise(rig);
}

static void libdrm_example(const void *board)
{
	struct rig *rig = rig_up(board);
	struct frame *frame = frame_new(128, 64);
	FILE *example = popen("bounce /dev/dri/card0 70", "r");
	static struct picture expected;

	/* Its 60th frame, four rows after the first bounce */
	frame_fill(frame, (struct box){ 60, 52, 8, 8 }, WHITE);
	rig_reference(rig, frame, &expected);
	rig_expect_picture(rig, &expected);
	CHECK_EQ(pclose(example), 0);
}

void tests(void)
{
	const struct board wrong = { SSD1306, BUS_I2C, .node = "solomon,height = <65>;" };
	const struct board theirs = ssd130x_board(SSD1306, BUS_I2C);
	const struct board mono = { SSD1306, BUS_I2C };
	const struct board labelled = { SSD1322, BUS_SPI4, .node = "label = \"a\\\"b\";" };
	const struct board answering = { SSD1306, BUS_I2C, .host = "status-byte = <0x48>;" };

	test(command_line, &mono, "command-line");
	test(list_running, &mono, "list/running");
	test(list_failed, &wrong, "list/failed");
	test(list_taken, &theirs, "list/taken");
	test(list_disabled, &mono, "list/disabled");
	test(list_json, &labelled, "list/json");
	test(get_and_set, &mono, "get-and-set");
	test(other_names, &(struct board){ SSD1306 }, "other-names");
	test(detect, &answering, "detect");
	test(attach_over_a_node, &labelled, "attach-over-a-node");
	test(libdrm_example, &mono, "libdrm-example");
}
