// SPDX-License-Identifier: GPL-2.0-only
/* The command line */

#include <getopt.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pmoledctl.h"

static const char usage[] =
	"usage: pmoledctl [OPTION]... COMMAND\n"
	"\n"
	"  list              each panel, and what to do about any that is not running\n"
	"  pattern           show a test card\n"
	"  show FILE         show a PNG file, scaled to fit; it stays after exit\n"
	"  console on|off    move a console to the panel, or back\n"
	"\n"
	"  -p, --panel NAME  a label, a name from \"list\", or fbN; needed with several panels\n"
	"  -t, --tty N       the console to move (default 1)\n"
	"  -f, --font FONT   4x6, 5x7, 5x8, 6x10, a font file, or \"keep\" (default: to fit)\n"
	"  -h, --help        show this\n"
	"  -V, --version     show the version\n";

static __attribute__((noreturn)) void misuse(const char *problem)
{
	if (problem)
		fprintf(stderr, "pmoledctl: %s\n", problem);
	fputs("Try \"pmoledctl --help\".\n", stderr);
	exit(2);
}

static struct options parse_options(int argc, char **argv)
{
	static const struct option names[] = {
		{ "panel", required_argument, NULL, 'p' },
		{ "tty", required_argument, NULL, 't' },
		{ "font", required_argument, NULL, 'f' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	struct options options = { .tty = 1 };
	long number;
	char *end;
	int letter;

	while ((letter = getopt_long(argc, argv, "p:t:f:hV", names, NULL)) != -1) {
		switch (letter) {
		case 'p':
			options.panel = optarg;
			break;
		case 'f':
			options.font = optarg;
			break;
		case 't':
			number = strtol(optarg, &end, 10);
			if (*end || number < 1 || number > MAX_NR_CONSOLES)
				misuse(format("--tty takes 1 to %d", MAX_NR_CONSOLES));
			options.tty = number;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(0);
		case 'V':
			puts("pmoledctl " VERSION);
			exit(0);
		default:
			misuse(NULL);
		}
	}

	return options;
}

/* A PNG file, or with no @path the test card */
static void show(const struct options *options, const char *path)
{
	struct panel panel = panel_choose(options->panel);
	struct canvas canvas = fb_canvas(&panel);

	if (path)
		draw_png(&canvas, path);
	else
		draw_pattern(&canvas, atoi(read_attribute(panel.path, "depth") ?: "1"));
	fb_show(&panel, &canvas);
}

static void console(const struct options *options, const char *state)
{
	struct panel panel;

	if (strcmp(state, "on") && strcmp(state, "off"))
		misuse("console takes on or off");

	panel = panel_choose(options->panel);
	(strcmp(state, "on") ? console_off : console_on)(&panel, options);
}

int main(int argc, char **argv)
{
	struct options options = parse_options(argc, argv);
	const char *command = argv[optind];
	int arguments = argc - optind - 1;

	if (!command)
		misuse("no command");

	if (!strcmp(command, "list") && !arguments)
		list(options.panel);
	else if (!strcmp(command, "pattern") && !arguments)
		show(&options, NULL);
	else if (!strcmp(command, "show") && arguments == 1)
		show(&options, argv[optind + 1]);
	else if (!strcmp(command, "console") && arguments == 1)
		console(&options, argv[optind + 1]);
	else
		misuse("the commands are: list, pattern, show FILE, console on|off");

	return 0;
}
