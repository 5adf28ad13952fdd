// SPDX-License-Identifier: GPL-2.0-only
/* The command line */

#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <linux/vt.h>
#include <stdlib.h>
#include <string.h>

#include "pmoledctl.h"

const char program_version[] = VERSION;

static const char usage[] =
	"usage: pmoledctl [OPTION]... COMMAND\n"
	"\n"
	"  setup             find a panel and get its picture right, by questions; and save it\n"
	"  attach BUS WORDS  start a panel, as in: attach i2c-1 sh1106,rotate=180; with no words,\n"
	"                    a 128x64 SSD1306\n"
	"  detach NAME       stop it, and give back its address, its pins and spidev\n"
	"  restore           attach the panels that were saved\n"
	"  words [BUS]       list what attach takes, on i2c, spi or parallel\n"
	"  report            print what a bug report, or a \"works for me\", needs\n"
	"  list              each panel, and what to do about any that is not running\n"
	"  detect BUS        look for a panel on an I2C bus, and suggest a line for config.txt\n"
	"  status [ITEM]...  keep a status screen on the panel; the items are host, address, cpu,\n"
	"                    temperature, memory, disk and uptime (default: all)\n"
	"  run PROGRAM...    run a script for luma.oled or adafruit_ssd1306, as in:\n"
	"                    run python3 script.py\n"
	"  pattern           show a test card\n"
	"  show FILE         show a PNG or JPEG file, scaled to fit; it stays after exit\n"
	"  text [WORD]...    show the words, or standard input\n"
	"  clear             show nothing, or let the status screen come back\n"
	"  get [CONTROL]     print brightness or another control, or all of them\n"
	"  set CONTROL VALUE change one\n"
	"  console on|off    move a console to the panel, or every console away\n"
	"  console auto      give a monitor the consoles that a panel got unasked, or fit their font\n"
	"\n"
	"  -p, --panel NAME  a label, a name from \"list\", a bus or fbN; needed with several "
	"panels\n"
	"  -f, --font FONT   4x6, 5x7, 5x8, 6x10 or a font file (default: to fit). For text also\n"
	"                    7x13, 9x15, 10x20, FILE:PIXELS or NAME:PIXELS, as in serif:20;\n"
	"                    for console also \"keep\"\n"
	"  -b, --big         text: as large as it fits, in the middle\n"
	"  -c, --color NAME  text: such as red, gray or ff8000\n"
	"  -m, --marquee     text: scroll a line that is too long, until something else is drawn\n"
	"  -a, --align HOW   text: left, center or right\n"
	"      --valign HOW  text: top, middle or bottom\n"
	"      --no-wrap     text: cut long lines off\n"
	"  -F, --follow      text: redraw as lines arrive, and show the last of them\n"
	"  -i, --invert      text, show: dark on light\n"
	"  -d, --dither      show: for photographs; the default for JPEG on 1-bit glass\n"
	"      --no-dither   show: not even that\n"
	"  -n, --no-scale    show: pixel for pixel, centred\n"
	"      --off HOURS   status: be dark then, as in 23:00-07:00\n"
	"      --command CMD status: add the lines that this prints\n"
	"      --every N     status: seconds between runs of the commands (default: 10)\n"
	"  -s, --save        attach, detach, status: at each boot too\n"
	"  -j, --json        list: for programs\n"
	"  -t, --tty N       console: only this one (default for on: 1)\n"
	"  -h, --help        show this\n"
	"  -V, --version     show the version\n";

static enum place parse_place(const char *option, const char *start, const char *middle,
			      const char *end)
{
	if (!strcmp(optarg, start))
		return PLACE_START;
	if (!strcmp(optarg, middle) || !strcmp(optarg, "center") || !strcmp(optarg, "centre"))
		return PLACE_MIDDLE;
	if (strcmp(optarg, end))
		misuse(format("--%s takes %s, %s or %s", option, start, middle, end));

	return PLACE_END;
}

static int parse_tty(void)
{
	char *end;
	long number = strtol(optarg, &end, 10);

	if (*end || number < 1 || number > MAX_NR_CONSOLES)
		misuse(format("--tty takes 1 to %d", MAX_NR_CONSOLES));

	return number;
}

static void add_command(struct options *options)
{
	int count = 0;

	while (options->commands[count])
		count++;
	if (count == MAX_COMMANDS)
		misuse(format("--command can be given %d times; one may print several lines",
			      MAX_COMMANDS));
	options->commands[count] = optarg;
}

/* No option is like "-5 °C" or "---". */
static bool looks_like_text(const char *word)
{
	if (*word != '-' || !strcmp(word, "--"))
		return false;

	return !isalpha((unsigned char)word[word[1] == '-' ? 2 : 1]);
}

/* Fills @words with all that is no option: the command, and its arguments. */
static struct options parse_options(int argc, char **argv, char **words)
{
	enum { WORD = 1, VALIGN = 256, NO_WRAP, NO_DITHER, OFF, COMMAND, EVERY, SERVICE };
	static const struct option names[] = {
		{ "panel", required_argument, NULL, 'p' },
		{ "tty", required_argument, NULL, 't' },
		{ "font", required_argument, NULL, 'f' },
		{ "align", required_argument, NULL, 'a' },
		{ "valign", required_argument, NULL, VALIGN },
		{ "no-wrap", no_argument, NULL, NO_WRAP },
		{ "big", no_argument, NULL, 'b' },
		{ "color", required_argument, NULL, 'c' },
		{ "colour", required_argument, NULL, 'c' },
		{ "marquee", no_argument, NULL, 'm' },
		{ "follow", no_argument, NULL, 'F' },
		{ "invert", no_argument, NULL, 'i' },
		{ "dither", no_argument, NULL, 'd' },
		{ "no-scale", no_argument, NULL, 'n' },
		{ "no-dither", no_argument, NULL, NO_DITHER },
		{ "off", required_argument, NULL, OFF },
		{ "command", required_argument, NULL, COMMAND },
		{ "every", required_argument, NULL, EVERY },
		{ "service", no_argument, NULL, SERVICE },
		{ "json", no_argument, NULL, 'j' },
		{ "save", no_argument, NULL, 's' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		/* Short forms that would otherwise be ambiguous */
		{ "f", required_argument, NULL, 'f' },
		{ "fo", required_argument, NULL, 'f' },
		{ "v", no_argument, NULL, 'V' },
		{ }
	};
	struct options options = { .color = WHITE };
	const char *choices;
	int count = 0;

	/* All that follows the name of a program to run is that program's. */
	while (optind < argc && (count < 2 || strcmp(*words, "run"))) {
		int letter;

		if (count && looks_like_text(argv[optind])) {
			words[count++] = argv[optind++];
			continue;
		}

		letter = getopt_long(argc, argv, "-:p:t:f:a:c:bmFidnjshV", names, NULL);
		if (letter == -1)
			break;

		options.big |= letter == 'b';
		options.marquee |= letter == 'm';
		options.no_dither |= letter == NO_DITHER;
		options.service |= letter == SERVICE;
		options.no_wrap |= letter == NO_WRAP;
		options.follow |= letter == 'F';
		options.invert |= letter == 'i';
		options.dither |= letter == 'd';
		options.no_scale |= letter == 'n';
		options.json |= letter == 'j';
		options.save |= letter == 's';

		switch (letter) {
		case WORD:
			words[count++] = optarg;
			break;
		case 'c':
			choices = color_parse(optarg, &options.color);
			if (choices)
				misuse(format("--color takes %s", choices));
			break;
		case OFF:
			options.off = optarg;
			break;
		case COMMAND:
			add_command(&options);
			break;
		case EVERY:
			options.every = optarg;
			break;
		case 'p':
			options.panel = optarg;
			break;
		case 'f':
			options.font = optarg;
			break;
		case 't':
			options.tty = parse_tty();
			break;
		case 'a':
			options.align = parse_place("align", "left", "center", "right");
			break;
		case VALIGN:
			options.valign = parse_place("valign", "top", "middle", "bottom");
			break;
		case 'h':
			fputs(usage, stdout);
			exit(0);
		case 'V':
			puts("pmoledctl " VERSION);
			exit(0);
		case ':':
			misuse(format("%s needs a value", argv[optind - 1]));
		case '?':
			misuse(format("no option %s; put -- before words that begin with a dash",
				      optopt > ' ' && optopt < VALIGN ? format("-%c", optopt) :
									argv[optind - 1]));
		}
	}

	while (optind < argc)
		words[count++] = argv[optind++];

	return options;
}

/* A file, the test card, or black */
static void draw(const char *command, const char *path, const struct options *options)
{
	struct panel panel = panel_choose(options->panel);
	struct canvas canvas = fb_canvas(&panel);

	if (path) {
		draw_image(&canvas, path, options);
	} else {
		if (!strcmp(command, "pattern"))
			draw_pattern(&canvas);
		if (options->invert)
			canvas_invert(&canvas, (struct box){ 0, 0, canvas.width, canvas.height });
		if (options->dither)
			canvas_dither(&canvas);
	}

	fb_show(&panel, &canvas);
}

/* The words of a value such as "right 64" need not be quoted. */
static const char *joined(char **words)
{
	return words[1] ? format("%s %s", *words, joined(words + 1)) : *words;
}

static void run_on_panel(const char *command, char **arguments, const struct options *options)
{
	struct panel panel = panel_choose(options->panel);

	if (!strcmp(command, "text"))
		text(&panel, arguments, options);
	else if (!strcmp(command, "get"))
		control_get(&panel, *arguments);
	else
		control_set(&panel, *arguments, joined(arguments + 1));
}

static void check_options(const char *command, char **arguments, const struct options *options)
{
	bool is_status = !strcmp(command, "status");

	if (options->follow && (*arguments || strcmp(command, "text")))
		misuse("--follow is for text from standard input");
	if ((options->big || options->marquee || options->color != WHITE) &&
	    strcmp(command, "text"))
		misuse("--big, --color and --marquee are for text");
	if (options->dither && options->no_dither)
		misuse("--dither and --no-dither are opposites");
	if (options->save && strcmp(command, "attach") && strcmp(command, "detach") && !is_status)
		misuse("--save is for attach, detach and status");
	if ((options->off || options->every || *options->commands || options->service) &&
	    !is_status)
		misuse("--off, --command, --every and --service are for status");
}

static void check_command(const char *command, char **arguments)
{
	static const struct { const char *name, *form; int least, most; } commands[] = {
		{ "list", "", 0, 0 }, { "pattern", "", 0, 0 }, { "clear", "", 0, 0 },
		{ "detect", " BUS", 1, 1 },
		{ "show", " FILE", 1, 1 }, { "text", " [WORD]...", 0, INT_MAX },
		{ "get", " [CONTROL]", 0, 1 }, { "set", " CONTROL VALUE", 2, 8 },
		{ "console", " on|off|auto", 1, 1 }, { "setup", "", 0, 0 }, { "report", "", 0, 0 },
		{ "attach", " BUS [WORDS]", 1, INT_MAX }, { "detach", " NAME", 1, 1 },
		{ "restore", " [DEVICE]", 0, 1 }, { "words", " [BUS]", 0, 1 },
		{ "status", " [ITEM]...", 0, INT_MAX }, { "run", " python3 SCRIPT", 1, INT_MAX },
	};
	size_t i = 0;
	int count = 0;

	while (arguments[count])
		count++;
	while (i < ARRAY_SIZE(commands) && strcmp(commands[i].name, command))
		i++;

	if (i == ARRAY_SIZE(commands))
		misuse(format("no command \"%s\"", command));
	if (count < commands[i].least || count > commands[i].most)
		misuse(format("the form is: %s%s", command, commands[i].form));
	if (!strcmp(command, "console") && strcmp(*arguments, "on") && strcmp(*arguments, "off") &&
	    strcmp(*arguments, "auto"))
		misuse("console takes on, off or auto");
}

/* "set orbit=60", as an overlay has it */
static void split_setting(char **words)
{
	if (!strcmp(*words, "set") && words[1] && !words[2] && strchr(words[1], '=')) {
		words[2] = words[1];
		words[1] = strsep(&words[2], "=");
	}
}

int main(int argc, char **argv)
{
	char **words = allocate(argc + 1, sizeof(*words)), **arguments = words + 1;
	struct options options = parse_options(argc, argv, words);
	const char *command = *words;

	if (!command)
		misuse("no command");
	split_setting(words);
	check_command(command, arguments);
	check_options(command, arguments, &options);

	if (!strcmp(command, "list"))
		list(&options);
	else if (!strcmp(command, "setup"))
		setup();
	else if (!strcmp(command, "status"))
		status(arguments, &options);
	else if (!strcmp(command, "run"))
		run(arguments, &options);
	else if (!strcmp(command, "attach"))
		attach(arguments, &options);
	else if (!strcmp(command, "detach"))
		detach(*arguments, &options);
	else if (!strcmp(command, "restore"))
		restore(*arguments);
	else if (!strcmp(command, "words"))
		list_words(*arguments);
	else if (!strcmp(command, "report"))
		report();
	else if (!strcmp(command, "detect"))
		detect(*arguments);
	else if (!strcmp(command, "pattern") || !strcmp(command, "clear") ||
		 !strcmp(command, "show"))
		draw(command, *arguments, &options);
	else if (!strcmp(command, "console") && !strcmp(*arguments, "off"))
		console_off(&options);
	else if (!strcmp(command, "console") && !strcmp(*arguments, "auto"))
		console_auto(&options);
	else if (!strcmp(command, "console"))
		console_on(&options);
	else
		run_on_panel(command, arguments, &options);

	return 0;
}
