// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two boots with systemd, of a machine whose firmware knows of no panel. The first sets two
 * panels up, and the second is given its /etc/pmoled, and other numbers for the buses.
 */

#include <stdlib.h>

#include "child.h"
#include "harness.h"
#include "ink.h"
#include "person.h"

#define STATUS_CONF	"/etc/pmoled/status.conf"

static const struct pi_panel wiring[] = {
	{ NULL, { SH1106, .rotation = 180 }, BARE_FIRST_I2C }, { NULL, { SSD1322, BUS_SPI4 } },
};

static struct rig *i2c, *spi;

/* At the end of a case, the model is judged. */
static void detach(void *unused)
{
	CHECK_EQ(shell("rmdir " CONFIGFS "/*"), 0);
}

static void listen_to_both(void)
{
	watch_from_boot = true;
	i2c = pi_listen(&wiring[0]);
	spi = pi_listen(&wiring[1]);
	bare_use_expander(spi);
	defer(detach, NULL);
}

static void wait_for(const char *condition)
{
	for (int64_t deadline = now_ms() + 600000; shell("%s", condition); sleep_ms(1000)) {
		CHECK(now_ms() < deadline, "it never comes that %s", condition);
		listen_once();
	}
}

/* The service has it, and not the console or a card: only the status screen has a black edge. */
static void expect_status(struct rig *rig)
{
	static struct picture shown;
	int64_t deadline = now_ms() + 600000;
	struct box box;

	bare_find(rig);
	do {
		CHECK(now_ms() < deadline, "there is no status screen");
		pass_seconds(1);
		model_render(&rig->model, &shown);
		box = ink_box(&shown);
	} while (box.x < 1 || box.width < shown.width - 8 || box.x + box.width == shown.width);

	CHECK_EQ(shell("systemctl stop pmoled-status"), 0);
	rig_expect(rig, fbdev_new_frame(rig));
}

static void expect_running(void)
{
	bare_find(i2c);
	bare_find(spi);
	wait_for("[ -c /dev/pmoled/front/fb ] && ! systemctl list-jobs | grep -q pmoled-restore");
	expect(0, "console off", "");
	fbdev_show_noise(i2c);
	fbdev_show_noise(spi);
	CHECK_EQ(shell("! systemctl --failed | grep pmoled-restore"), 0);
}

/* The file names no user, as none did that an earlier release saved. */
static void check_sandbox(void)
{
	write_text(STATUS_CONF, "panel front\ncommand { id -un; id -Gn; touch /usr/x || echo safe; "
		   "grep NoNewPrivs /proc/self/status; } >/tmp/part && mv /tmp/part /tmp/ran\n");
	CHECK_EQ(shell("chmod 1777 /tmp; systemctl start pmoled-status"), 0);
	wait_for("[ -e /tmp/ran ]");
	CHECK(!strcmp(read_file("/tmp/ran"), "pmoled\npmoled video\nsafe\nNoNewPrivs:\t1"), "%s",
	      read_file("/tmp/ran"));
	CHECK_EQ(shell("systemctl stop pmoled-status"), 0);
	CHECK_EQ(shell("[ $(stat -c %%a " STATUS_CONF ") = 640 ]"), 0);
}

static void set_up(const void *unused)
{
	static struct person person;

	CHECK_EQ(shell("udevadm settle --timeout 600"), 0);
	CHECK(!exists("/sys/module/pmoled") && exists("/dev/spidev0.0"), "it knows of a panel");
	listen_to_both();

	CHECK_EQ(shell("mkdir /etc/pmoled; printf '# mine\npanel gone\n' >" STATUS_CONF), 0);

	/* The first framebuffer gets the console, whose cursor would blink on the cards. */
	i2c->excused = ~0ULL;
	person = (struct person){ .rig = i2c, .listing = "0.96 inch SSD1306 128x64" };
	person_runs_setup(&person);
	person_print(&person);
	CHECK(!person.status && strstr(person.transcript, "showing the console"), "status %d",
	      person.status);
	expect_status(i2c);
	CHECK(!strcmp(read_file(STATUS_CONF), "# mine"), "%s", read_file(STATUS_CONF));

	bare_attach(spi, text("--save ssd1322,label=front,dc_pin=%s:8,reset_pin=LCD_RST",
			      bare_gpiochip("expander")));
	CHECK(exists("/dev/pmoled/front/fb"), "attach did not wait for udev");
	expect_running();
	check_sandbox();

	/* Whichever was asked for last has the panel, but the service alone takes no console. */
	CHECK_EQ(shell("systemctl -q enable --now pmoled-console@front"), 0);
	console_print("\033c\033[?25l");
	CHECK_EQ(shell("echo panel front >" STATUS_CONF "; systemctl start pmoled-status"), 0);
	wait_for("journalctl -u pmoled-status | grep -q 'gives way'");
	pass_seconds(2);
	rig_expect(spi, fbdev_new_frame(spi));
	expect(0, "status --save -p front host address cpu memory", "comes back at each boot");
	CHECK(strstr(read_file("/tmp/said"), "systemctl disable pmoled-console@front"), "%s",
	      read_file("/tmp/said"));
	expect_status(spi);
	CHECK_EQ(shell("cd / && tar -cf /out/enabled.tar etc/pmoled/status.conf "
		       "etc/systemd/system/*.wants/pmoled-status.service"), 0);
	CHECK_EQ(shell("cp " SAVED " /out; echo %s %s >/out/buses", bare_bus(i2c), bare_bus(spi)),
		 0);
}

static void rebooted(const void *unused)
{
	static const char *const nodes[] = { "first-i2c", "spi", "expander" };

	listen_to_both();
	expect_status(spi);
	expect_running();
	CHECK(!strstr(read_file("/buses"), bare_bus(i2c)) &&
	      !strstr(read_file("/buses"), bare_bus(spi)),
	      "a bus has its old number");

	/* The host is back before the pins are. */
	for (size_t i = 0; i < 2 * ARRAY_SIZE(nodes); i++) {
		bare_plug(nodes[i % ARRAY_SIZE(nodes)], i >= ARRAY_SIZE(nodes));
		wait_for("udevadm settle && sleep 2 && ! systemctl list-jobs | grep -q "
			 "pmoled-restore");
	}
	expect_running();

	expect(0, "detach --save front", "Removed");
	wait_for(text("[ -c /dev/spidev%s ] && [ ! -e /dev/pmoled/front ]", bare_bus(spi) + 3));
}

void tests(void)
{
	test(set_up, wiring, "set-up");
	test(rebooted, wiring, "rebooted");
}
