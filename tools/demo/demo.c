// SPDX-License-Identifier: GPL-2.0-only
/*
 * In the guest: demo PANEL BUS COLUMNS
 *
 * Shows fbcon and then modetest as the model's glass has them. COLUMNS is the
 * width of the user's terminal, or 0 if nobody is there to type.
 */

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "client.h"
#include "terminal.h"

#define LEAVE	0x1d	/* Ctrl-] */

static struct picture shown;
static int columns;

static void save(struct rig *rig, const char *name)
{
	const char *error;

	model_render(&rig->model, &shown);
	error = picture_write_png(&shown, text("/out/%s.png", name), 4);
	CHECK(!error, "%s", error);
}

static void show(struct rig *rig, const char *name)
{
	save(rig, name);
	printf("\n%s, as the model of the panel shows it:\n", name);
	terminal_draw(&shown, columns);
}

/*
 * Pass keys to a shell on the panel's console, and redraw whenever the bus has
 * carried something.
 */
static void interact(struct rig *rig)
{
	int tty = MUST(open("/dev/tty1", O_RDWR | O_NOCTTY)), lines = 0;
	struct pollfd keys = { STDIN_FILENO, POLLIN };
	struct termios cooked, raw;
	char key = 0;

	tcgetattr(STDIN_FILENO, &cooked);
	raw = cooked;
	raw.c_lflag &= ~(ICANON | ECHO | ISIG);
	raw.c_iflag &= ~(ICRNL | IXON);
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);

	puts("\nType into this shell on the panel's console. Ctrl-] or \"exit\" goes on.");
	console_print("\033[?25h");
	shell("(PS1='# ' setsid -c sh <>/dev/tty1 >&0 2>&0; : >/tmp/left) &");

	while (key != LEAVE && !exists("/tmp/left")) {
		if (listen_once() || !lines) {
			if (lines)
				printf("\033[%dA", lines);
			model_render(&rig->model, &shown);
			lines = terminal_draw(&shown, columns);
			fflush(stdout);
		}

		if (poll(&keys, 1, 40) == 1 && read(STDIN_FILENO, &key, 1) == 1 && key != LEAVE)
			MUST(ioctl(tty, TIOCSTI, &key));
	}

	tcsetattr(STDIN_FILENO, TCSANOW, &cooked);
	save(rig, "typed");
}

static void demo(const void *board)
{
	const char *release = strdupa(read_file("/proc/sys/kernel/osrelease"));
	struct rig *rig = rig_new(board);
	struct frame *frame;

	rig_listen(rig);
	CHECK_EQ(shell("modprobe -a pmoled-i2c pmoled-spi pmoled-parallel"), 0);
	rig_find(rig, rig->board.bus < BUS_8080 ? "demo/host/panel@*" : "demo/panel");
	while (!rig_path(rig, "state"))
		sleep_ms(20);
	frame = frame_new(rig->width, rig->height);

	console_attach(rig);
	console_print(text("pmoled on Linux\n%.*s\n%s %dx%d\non %s\n",
			   (int)strspn(release, "0123456789."), release, rig_get(rig, "chip"),
			   rig->width, rig->height, rig_get(rig, "interface")));
	console_reference(frame);
	rig_expect(rig, frame);
	console_print("\033[1;34mblue \033[0;31mred \033[32mgreen\n"
		      "\033[37;41m on red \033[m\n\033[30;46m on cyan \033[m\n");
	settle();
	show(rig, "fbcon");
	if (columns)
		interact(rig);

	modetest_start(rig, "");
	modetest_reference(rig, frame);
	rig_expect(rig, frame);
	show(rig, "modetest");
	modetest_stop();

	rig_unbind(rig);
}

int main(int argc, char **argv)
{
	struct board board;

	CHECK(argc == 4 && !board_parse(&board, argv[1], argv[2]), "usage: demo PANEL BUS COLUMNS");
	columns = atoi(argv[3]);
	log_mark();

	return !attempt(demo, &board);
}
