// SPDX-License-Identifier: GPL-2.0-only
/* Nobody gains root through the tool, stops root, or writes to root's terminal. */

#include <fcntl.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bare.h"
#include "status_screen.h"

#define RAN	"/tmp/open/ran"
#define WHO	"command echo $(id -u) $(id -G) $HOME $(stat -c %%u /proc/$PPID/) >" RAN "\n"

static void clean(void *unused)
{
	CHECK_EQ(shell("rm -rf /etc/pmoled /etc/passwd /etc/group /tmp/open"), 0);
}

static void begin_with_users(const void *board)
{
	begin(board);
	write_text("/etc/passwd", "root:x:0:0::/root:/bin/sh\npi:x:1000:1000::/tmp:/bin/sh\n"
				  "pmoled:x:900:900::/:/bin/sh\n");
	write_text("/etc/group", "root:x:0:\npi:x:1000:\npmoled:x:900:\nvideo:x:44:pmoled\n"
				 "adm:x:4:pi\n");
	CHECK_EQ(shell("mkdir -p /etc/pmoled; mkdir -m 777 /tmp/open"), 0);
	defer(clean, NULL);
}

static void check_conf(int group, int mode)
{
	struct stat file;

	MUST(stat(CONF, &file));
	CHECK(file.st_gid == group && (file.st_mode & 0777) == mode, "group %d, mode %o",
	      file.st_gid, file.st_mode);
}

/* @expected is the command's user, groups and home, and the user of the process that draws. */
static void check_runs_as(const char *expected)
{
	struct child *child;

	unlink(RAN);
	child = start("--service");
	CHECK(lit(), "it draws nothing");
	stop(child);
	CHECK(!strcmp(read_file(RAN), expected), "it ran as %s", read_file(RAN));
}

static void runs_as(const void *board)
{
	static const char *const cases[][3] = {
		{ "", "true", "900 900 44 / 900" },
		{ "user pi", "true", "1000 1000 4 /tmp 1000" },
		{ "User = pi # me\r", "chown pi", "1000 1000 4 /tmp 1000" },
		{ "user root", "true", "0 0 /root 0" },
		{ "user nemo", "true", "900 900 44 / 900" },
		{ "user root", "chown pi", "900 900 44 / 900" },
		{ "user root", "chmod g+w", "900 900 44 / 900" },
		{ "user pi", "chmod o+w", "900 900 44 / 900" },
		{ "", "sed -i /pmoled/d /etc/passwd", "65534 65534 / 65534" },
	};

	begin_with_users(board);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		unlink(CONF);
		write_text(CONF, text("version 1\n" WHO "%s\n", cases[i][0]));
		CHECK_EQ(shell("%s " CONF, cases[i][1]), 0);
		check_runs_as(cases[i][2]);
	}
}

static void save(const char *saver, const char *phrase)
{
	shell("SUDO_USER=%s pmoledctl status --save --command true >/tmp/said 2>&1", saver);
	CHECK(strstr(read_file("/tmp/said"), phrase), "%s", read_file("/tmp/said"));
}

static void saving(const void *board)
{
	begin_with_users(board);
	save("pi", "run as pi.");
	CHECK(strstr(read_file(CONF), "\nuser pi\n"), "%s", read_file(CONF));
	check_conf(0, 0640);

	CHECK_EQ(shell("chgrp adm " CONF "; chmod 644 " CONF), 0);
	save("root", "few rights");
	CHECK(strstr(read_file("/tmp/said"), "replaces the line \"user pi\""), "it is silent");
	CHECK(!strstr(read_file(CONF), "user"), "%s", read_file(CONF));
	check_conf(4, 0640);

	/* As an editor, or an earlier release, leaves it */
	MUST(chmod(CONF, 0644));
	stop(start("--service"));
	check_conf(4, 0640);

	CHECK_EQ(shell("mkdir -p -m 700 /tmp/open/shut && mkdir /tmp/open/shut/disk"), 0);
	expect_refusal(1, "status --save disk=/tmp/open/shut/disk", "cannot reach that");
	expect_refusal(2, "status --save 'disk=/tmp\ncommand=id'", "must be one line");
	expect_refusal(2, "status --save 'disk=/tmp\ruser=root'", "must be one line");
}

static void newer_file(const void *board)
{
	static const char *const forms[] = { "version 2", "Version: 2", "  version=v10\r" };

	begin_with_users(board);
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		write_text(CONF, text(WHO "%s\n", forms[i]));
		expect_refusal(1, "status --service", "from a newer pmoled");
		CHECK(!exists(RAN), "its command was run");
	}
}

static void held_framebuffer(const void *board)
{
	int64_t began;
	int fd;

	begin(board);
	fd = fbdev_open(rig);
	defer(close_file, (void *)(long)fd);
	MUST(flock(fd, LOCK_EX));

	began = now_ms();
	expect(0, "text hello", "keeps /dev/fb0 locked");
	CHECK(lit(), "there is no text");
	expect(0, "console on -f keep", "");
	expect(0, "console off", "locked");
	CHECK_EQ(lit(), 0);
	CHECK_EQ(shell("for n in 1 2 3 4 5; do echo $n; usleep 300000; done | "
		       "pmoledctl text --follow 2>/tmp/said && [ $(wc -l </tmp/said) = 1 ]"), 0);
	CHECK_IN(now_ms() - began, 3000, 6000);
}

/* Whenever a marquee is seen to hold the lock, it must be holding Ctrl-Z back. */
static void stopped_marquee(const void *board)
{
	struct child *child;
	int fd, caught = 0;

	begin(board);
	fd = fbdev_open(rig);
	defer(close_file, (void *)(long)fd);
	child = child_start("exec pmoledctl text -m -f 10x20 A title that is far too long");
	pass_seconds(2);
	MUST(sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }));
	for (int64_t deadline = now_ms() + 5000; caught < 5 && now_ms() < deadline; usleep(20)) {
		if (!flock(fd, LOCK_SH | LOCK_NB)) {
			flock(fd, LOCK_UN);
			continue;
		}

		caught++;
		CHECK(strstr(read_file(text("/proc/%d/status", child->pid)),
			     "SigBlk:\t0000000000080000"), "Ctrl-Z would stop it with the lock");
		sleep_ms(10);
	}
	MUST(sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){}));
	CHECK_EQ(caught, 5);
}

static void held_by_root(const void *board)
{
	int lock = MUST(open("/run/pmoledctl.lock", O_RDONLY | O_CREAT | O_CLOEXEC, 0600));
	struct child *child;

	defer(close_file, (void *)(long)lock);
	begin(board);
	MUST(flock(lock, LOCK_EX));
	child = start("--service");
	expect(75, "console off", "waiting for another one");
	CHECK(strstr(read_file(CHILD_ERRORS), "waiting for another one"), "the service is silent");
	CHECK_EQ(child_end(child, SIGTERM), 0);
}

static void foreign_text(const void *board)
{
	int fd;

	rig = rig_up(board);
	fd = MUST(open(text("/dev/i2c-%d", atoi(basename(rig->device))), O_RDWR | O_CLOEXEC));
	defer(close_file, (void *)(long)fd);
	MUST(prctl(PR_SET_NAME, "\033[2J\xc2\x9b\xc3\xa9"));

	expect(0, "list", "?[2J??\xc3\xa9 (process");
	expect(0, "list", "label:   caf??\n");
	expect(0, "list --json", "\"label\": \"caf??\"");
	expect(1, "-p \"$(printf '\\033c')\" list", "named \"?c\"");
}

static void unlisted_value(const void *board)
{
	begin_with_users(board);
	MUST(chmod(rig_path(rig, "vcomh"), 0666));
	CHECK_EQ(shell("su pi -c '/usr/bin/pmoledctl set vcomh 255' 2>/tmp/said"), 1);
	CHECK(strstr(read_file("/tmp/said"), "does not list vcomh 255"), "%s",
	      read_file("/tmp/said"));
}

void tests(void)
{
	const struct board mono = { SSD1306, BUS_I2C, .no_repair = true };
	const struct board latin = { SSD1306, BUS_I2C, .node = "label = \"caf\\xe9\\x07\";" };

	test(runs_as, &mono, "service/runs-as");
	test(saving, &mono, "service/saving");
	test(newer_file, &mono, "service/newer-file");
	test(held_framebuffer, &mono, "locks/framebuffer");
	test(stopped_marquee, &mono, "locks/marquee");
	test(held_by_root, &mono, "locks/root");
	test(foreign_text, &latin, "foreign-text");
	test(unlisted_value, &mono, "unlisted-value");
}
