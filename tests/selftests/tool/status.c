// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl status, on a machine whose figures are made up */

#include <sched.h>
#include <stdlib.h>

#include "status_screen.h"
#include "tool.h"

struct size_case {
	struct board board;
	int pages;
};

/* The pictures are left in /out, to be looked at. */
static void size(const void *arg)
{
	const struct size_case *c = arg;
	static struct picture first;
	struct child *child;
	int pages = 0;

	/* The uptime is not made up, and its minute must not turn between two looks. */
	sleep_ms(60000 - now_ms() % 60000);
	begin(&c->board);
	child = start("host address cpu temperature memory disk=/disk uptime");
	first = *ink_look(rig);
	do {
		const struct picture *page = ink_look(rig);
		struct box box = ink_box(page);
		int area = page->width * page->height * page->channels;

		CHECK(box.x > 0 && box.y > 0 && box.x + box.width < page->width &&
		      box.y + box.height < page->height, "page %d has no room to orbit", pages);
		CHECK_IN(picture_lit_pixels(page), area / 25, area * 2 / 5);
		CHECK_IN(ink_levels(page, 0), page->white > 1 ? 10 : 2, 64);
		picture_write_png(page, text("/out/%s-%dx%d-%d.png", rig->model.glass.chip,
					     page->width, page->height, pages), 2);
		pass_seconds(5);
	} while (++pages < 8 && c->pages > 1 && !ink_same(&first, ink_look(rig)));

	CHECK_EQ(pages, c->pages);
	/* Only the graph, at the bottom, has moved on. */
	CHECK(!memcmp(first.pixels, ink_look(rig)->pixels,
		      sizeof(*first.pixels) * first.height / 2), "the first page has gone");
	stop(child);
}

static void figures(const void *board)
{
	static const struct { const char *item, *change; int before, after; } cases[] = {
		{ "cpu", "echo 'cpu  83 10 10 90 7 0 0 0' >/tmp/stat", 23, 80 },
		{ "temperature", "echo 71400 >" SENSOR, 48, 71 },
		{ "memory", "printf 'MemTotal: 100 kB\nMemAvailable: 5 kB\n' >/tmp/meminfo",
		  31, 95 },
		{ "disk=/disk", "truncate -s 200K /disk/file", 62, 20 },
	};

	begin(board);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct child *child = start(cases[i].item);

		CHECK_EQ(bar_percent(), cases[i].before);
		CHECK_EQ(shell("%s", cases[i].change), 0);
		pass_seconds(6);
		CHECK_EQ(bar_percent(), cases[i].after);
		stop(child);
	}
}

/* A command's line is written as the address is. */
static void check_says(const char *arguments, const char *line)
{
	static struct picture said;
	struct child *child = start(arguments);

	said = *ink_look(rig);
	stop(child);
	child = start(text("host --command 'echo %s'", line));
	CHECK(ink_same(&said, ink_look(rig)), "%s does not say %s", arguments, line);
	stop(child);
}

static void addresses(const void *board)
{
	begin(board);
	check_says("host address", ADDRESS);

	CHECK_EQ(shell("for n in docker0:172.17.0 wlan0:10.20.30; do "
		       "ip link add ${n%%:*} type dummy; ip addr add ${n#*:}.1/24 dev ${n%%:*}; "
		       "ip link set ${n%%:*} up; done; ip route add default via 10.20.30.254"), 0);
	check_says("host address", "10.20.30.1");

	CHECK_EQ(shell("ip link del wlan0 && ip link set eth0 down"), 0);
	check_says("host address", "no network");
	CHECK_EQ(shell("ip link del docker0"), 0);
}

static void lacks(const void *board)
{
	struct child *child;

	begin(board);
	child = start("temperature disk=/disk/file");
	CHECK_EQ(shell("rm " SENSOR " /disk/file"), 0);
	pass_seconds(6);
	CHECK(lit() && bar_percent() < 8, "it does not say that it has nothing");

	CHECK_EQ(shell("echo 60000 >" SENSOR), 0);
	pass_seconds(61);
	CHECK_IN(bar_percent(), 59, 60);
	stop(child);
}

static void commands(const void *board)
{
	static struct picture expected;
	struct child *child;

	begin(board);
	check_says("host --command false", "false: failed");
	check_says("host --command \"printf '\\033[1mred\\033[0m\\r\\n\\n'\"", "red");

	child = start("none --command 'echo sleep: no answer'");
	expected = *ink_look(rig);
	stop(child);
	child = start("none --command 'sleep 1234 | cat' --every 100");
	pass_seconds(32);
	CHECK(ink_same(&expected, ink_look(rig)), "a command that hangs is not named");
	CHECK_EQ(shell("! grep -q '^sleep' /proc/[0-9]*/cmdline"), 0);
	stop(child);
}

/* It is away for one tick, at which it ends the command. That is no failure of the command's. */
static void command_cut_short(const void *board)
{
	static struct picture expected;
	struct child *child;

	begin(board);
	child = start("none --command 'echo done'");
	expected = *ink_look(rig);
	stop(child);

	/* Having the CPU first, it finds the command not yet dead when it waits for it. */
	child = start("none --command 'sleep 8; echo done' --every 100");
	MUST(sched_setscheduler(child->pid, SCHED_FIFO | SCHED_RESET_ON_FORK,
				&(struct sched_param){ 1 }));
	sleep_ms(1100 - now_ms() % 1000);
	expect(0, "pattern", "");
	sleep_ms(2100 - now_ms() % 1000);
	expect(0, "clear", "");
	pass_seconds(12);
	CHECK(ink_same(&expected, ink_look(rig)), "the command was not run again");
	stop(child);
}

static void hours_off(const void *board)
{
	struct child *child;

	begin(board);
	CHECK_EQ(shell("date -s '2030-01-01 22:59:50' >/dev/null"), 0);
	child = start("--off 23-7");
	for (int invert = 0; invert < 2; invert++) {
		rig_set(rig, "invert", invert ? "1" : "0");
		CHECK(lit(), "it is dark too early");
		CHECK_EQ(shell("date -s '2030-01-01 23:00:00' >/dev/null"), 0);
		pass_seconds(2);
		CHECK_EQ(lit(), 0);
		CHECK_EQ(shell("date -s '2030-01-02 06:59:55' >/dev/null"), 0);
		pass_seconds(2);
		CHECK_EQ(lit(), 0);
		pass_seconds(5);
	}
	CHECK(lit(), "it stays dark");
	stop(child);
}

/* Its children's page faults are a sign of any that it has ever had. */
static bool has_had_children(const struct child *child)
{
	return shell("[ $(cut -d' ' -f11 /proc/%d/stat) = %s ] && ! grep -q 'PPid:.%d$' "
		     "/proc/*/status", child->pid, read_file("/tmp/faults"), child->pid);
}

static void lasts(const void *arg)
{
	struct board board = board_cut(SSD1306, BUS_SPI4, 0, 0, 64, 32);
	const char *arguments = *(const char *const *)arg;
	struct child *child;
	long before;

	begin(&board);
	CHECK_EQ(shell("date -s 12:00 >/dev/null"), 0);
	child = start(arguments);
	CHECK_EQ(shell("cut -d' ' -f11 /proc/%d/stat >/tmp/faults", child->pid), 0);
	pass_seconds(65);
	before = child_kib(child, "RssAnon");
	pass_seconds(240);

	CHECK_EQ(shell("[ $(ls /proc/%d/fd | wc -l) -lt 10 ]", child->pid), 0);
	CHECK_EQ(child_kib(child, "RssAnon"), before);
	CHECK_EQ(has_had_children(child), !!strstr(arguments, "--command"));
	stop(child);
}

static void orbits(const void *board)
{
	struct box box, last = {};
	struct child *child;

	begin(board);
	child = start("host");
	for (int minute = 0; minute < 4; minute++, last = box) {
		box = ink_box(ink_look(rig));
		CHECK(!minute || (abs(box.x - last.x) + abs(box.y - last.y) == 1 &&
				  box.width == last.width), "it has not moved by a pixel");
		pass_seconds(60);
	}
	stop(child);

	/* Then it leaves room for the driver's. */
	expect(0, "set orbit_pixels 4", "");
	expect(0, "set orbit 1000", "");
	start("");
	box = ink_box(ink_look(rig));
	CHECK(box.x >= 4 && box.y >= 4 && box.x + box.width <= 124 && box.y + box.height <= 60,
	      "the orbit would cut it");
}

static void service(const void *board)
{
	struct child *child;
	long kib = 0;

	begin(board);
	expect_refusal(1, "status --save memory --off 1:00-1:01", "systemd is not running");
	CHECK(strstr(read_file(CONF), "\nshow memory\noff 01:00-01:01"), "%s", read_file(CONF));
	CHECK_EQ(shell("date -s 12:00 >/dev/null; echo 'colour red' >>" CONF), 0);

	rig_unbind(rig);
	child = start("--service");
	CHECK(strstr(read_file(CHILD_ERRORS), "status.conf:7: no setting \"colour\"") &&
	      strstr(read_file(CHILD_ERRORS), "waiting for"), "%s", read_file(CHILD_ERRORS));
	for (int round = 0; round < 6; round++) {
		if (round)
			rig_unbind(rig);
		pass_seconds(2);
		CHECK_EQ(rig_bind(rig), 0);
		pass_seconds(4);
		CHECK_EQ(bar_percent(), 31);
		kib = kib ?: child_kib(child, "RssAnon");
	}
	CHECK_IN(child_kib(child, "RssAnon"), 1, kib + 32);
	stop(child);

	CHECK_EQ(shell("echo version 2 >" CONF), 0);
	expect_refusal(1, "status --save", "from a newer pmoled");
	CHECK(!strcmp(read_file(CONF), "version 2"), "it was replaced");
	CHECK_EQ(shell("rm " CONF), 0);
}

/* The service starts itself afresh when its panel goes. */
static void hangs_up(const void *board)
{
	struct child *child;

	begin(board);
	child = start("--service");
	rig_unbind(rig);
	pass_seconds(4);
	CHECK_EQ(child_end(child, SIGHUP), 0);
}

static void refusals(const void *board)
{
	struct child *child;

	expect_refusal(1, "status", "no panel is running");
	begin(board);
	expect_refusal(2, "status weather", "no item \"weather\"");
	expect_refusal(2, "status disk=/ disk=/disk", "one disk");
	expect_refusal(2, "status none", "only the lines of a command");
	expect_refusal(2, "status --off 25-7", "24-hour clock");
	expect_refusal(2, "status --command true --every 0", "1 to 86400");
	expect_refusal(2, "status --service cpu", CONF);
	expect_refusal(1, "status disk=/nowhere", "No such file");

	child = start("");
	rig_unbind(rig);
	CHECK_EQ(child_end(child, 0), 1);
	CHECK(strstr(read_file(CHILD_ERRORS), "has gone"), "%s", read_file(CHILD_ERRORS));
}

void tests(void)
{
	const struct board mono = { SSD1306, BUS_I2C, .no_repair = true };
	const struct size_case sizes[] = {
		{ board_cut(SSD1306, BUS_SPI4, 0, 0, 64, 32), 3 },
		{ board_cut(SSD1306, BUS_SPI4, 0, 0, 64, 48), 2 },
		{ board_cut(SSD1306, BUS_SPI4, 0, 0, 72, 40), 3 },
		{ board_cut(SSD1306, BUS_SPI4, 0, 0, 128, 32), 2 },
		{ { SSD1306, BUS_I2C }, 1 }, { { SH1107, BUS_SPI4 }, 1 },
		{ { SSD1322, BUS_SPI4 }, 1 }, { { SSD1327, BUS_SPI4 }, 1 },
		{ { SSD1363, BUS_SPI4 }, 1 }, { { SSD1331, BUS_SPI4 }, 1 },
		{ { SSD1351, BUS_SPI4 }, 1 },
	};

	for (const struct size_case *c = sizes; c < sizes + ARRAY_SIZE(sizes); c++)
		test(size, c, "size/%s-%dx%d", panels[c->board.panel].name,
		     board_glass(&c->board).width, board_glass(&c->board).height);
	test(figures, &mono, "figures");
	test(addresses, &mono, "addresses");
	test(lacks, &mono, "missing-sensor");
	test(commands, &mono, "commands");
	test(command_cut_short, &mono, "cut-short");
	test(hours_off, &mono, "hours-off");
	test(orbits, &mono, "orbits");
	test(lasts, &(const char *){ "" }, "lasts/alone");
	test(lasts, &(const char *){ "--command uname --every 1" }, "lasts/with-a-command");
	test(lasts, &(const char *){ "--off 11-13" }, "lasts/dark");
	test(service, &mono, "service");
	test(hangs_up, &mono, "hang-up");
	test(refusals, &mono, "refusals");
}
