// SPDX-License-Identifier: GPL-2.0-only
/* What the status screen shows and when, from the command line or from the service's file */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "status.h"

#define FORMAT_VERSION	1
#define EVERY_S		10
#define MOST_EVERY_S	86400
#define BLANKS		" \t"
#define LINE_ENDS	"\r\n"
/* Other users may not read the file, since a command may hold a token. */
#define DENIED		0004

static const char *const item_names[ITEMS] = {
	"cpu", "temperature", "memory", "disk", "host", "address", "uptime",
};

static const struct choices usual = { .disk = "/", .every_s = EVERY_S };

/* Each function of this kind returns NULL, or what is wrong. */
static const char *add_item(struct choices *choices, const char *word)
{
	static const char *const others[ITEMS] = {
		"load", "temp", "mem", "storage", "hostname", "ip", "up",
	};

	if (!strncmp(word, "disk=/", 6)) {
		if (strpbrk(word, LINE_ENDS))
			return "the path of a disk must be one line";
		if (choices->items >> DISK & 1 && strcmp(choices->disk, word + 5))
			return "one disk can be shown; for another, add a command such as "
			       "\"df -h --output=target,pcent /mnt | tail -n 1\"";
		choices->disk = word + 5;
		word = "disk";
	}

	for (int i = 0; i < ITEMS; i++) {
		if (!strcasecmp(word, item_names[i]) || !strcasecmp(word, others[i])) {
			choices->items |= 1 << i;
			return NULL;
		}
	}

	return format("no item \"%s\"; there are host, address, cpu, temperature, memory, disk, "
		      "disk=/PATH and uptime", word);
}

static const char *add_items(struct choices *choices, const char *list)
{
	const char *problem = NULL;
	char *rest = format("%s", list), *word;

	while (!problem && (word = strsep(&rest, "," BLANKS)))
		if (*word)
			problem = add_item(choices, word);

	return problem;
}

/* H or H:MM, as minutes; or -1 */
static int take_time(const char **text)
{
	long hours, minutes = 0;
	char *end;

	*text += strspn(*text, BLANKS);
	if (!isdigit((unsigned char)**text))
		return -1;

	hours = strtol(*text, &end, 10);
	if (*end == ':' && isdigit((unsigned char)end[1]))
		minutes = strtol(end + 1, &end, 10);
	*text = end + strspn(end, BLANKS);

	return hours > 24 || minutes > (hours < 24 ? 59 : 0) ? -1 : (hours * 60 + minutes) % 1440;
}

static const char *set_off(struct choices *choices, const char *hours)
{
	const char *at = hours;

	choices->off_from = take_time(&at);
	choices->off_until = *at++ == '-' ? take_time(&at) : -1;
	if (choices->off_from >= 0 && choices->off_until >= 0 && !*at &&
	    choices->off_from != choices->off_until)
		return NULL;

	return format("off cannot be \"%s\"; it takes two different times of the 24-hour clock, as "
		      "in 23:00-07:00 or 23-7", hours);
}

static const char *set_every(struct choices *choices, const char *seconds)
{
	char *end;
	long number = strtol(seconds, &end, 10);

	choices->every_s = number;
	if (!*end && number >= 1 && number <= MOST_EVERY_S)
		return NULL;

	return format("every cannot be \"%s\"; it takes 1 to %d seconds", seconds, MOST_EVERY_S);
}

static const char *add_command(struct choices *choices, const char *command)
{
	int count = 0;

	while (choices->commands[count])
		count++;
	if (count == MAX_COMMANDS)
		return format("there can be %d commands; one may print several lines",
			      MAX_COMMANDS);
	if (!*command || strpbrk(command, LINE_ENDS))
		return "a command must be one line; put a longer one in a script";

	choices->commands[count] = command;

	return NULL;
}

/* Its word, "none", is for a screen of commands alone. */
static const char *finish(struct choices *choices, bool none)
{
	if (none && (choices->items || !*choices->commands))
		return "\"none\" is for a screen that has only the lines of a command";
	if (!none && !choices->items)
		choices->items = (1 << ITEMS) - 1;

	return NULL;
}

struct choices choices_from(char **items, const struct options *options)
{
	struct choices choices = usual;
	const char *problem = NULL;
	bool none = false;

	choices.panel = options->panel;
	for (; *items && !problem; items++) {
		if (!strcmp(*items, "none"))
			none = true;
		else
			problem = add_items(&choices, *items);
	}
	for (int i = 0; options->commands[i]; i++)
		problem = problem ?: add_command(&choices, options->commands[i]);
	if (options->off)
		problem = problem ?: set_off(&choices, options->off);
	if (options->every)
		problem = problem ?: set_every(&choices, options->every);

	problem = problem ?: finish(&choices, none);
	if (problem)
		misuse(problem);

	return choices;
}

/* Returns the line's value. */
static const char *split_line(const char *line, const char **key)
{
	char *value = format("%s", line + strspn(line, BLANKS)), *end;

	*key = strsep(&value, "=" BLANKS);
	if (!value)
		return "";

	value += strspn(value, "=" BLANKS);
	for (end = value + strlen(value); end > value && isblank((unsigned char)end[-1]);)
		*--end = 0;

	return value;
}

/* A file that is newer, or is not text, must be neither obeyed nor replaced. */
static const char *read_text(const char **text, struct stat *about)
{
	const char *problem = file_read(STATUS_FILE, text, about), *line;

	for (const char *rest = *text; (line = file_line(&rest));)
		if (file_version(line) > FORMAT_VERSION)
			return STATUS_FILE " is from a newer pmoled, and was left as it is";

	return problem;
}

static const char *read_line(struct choices *choices, const char *line, const struct stat *about,
			     bool *none)
{
	const char *key, *value = split_line(line, &key);

	if (!*key || *key == '#' || !strcasecmp(key, "version"))
		return NULL;
	if (!strcasecmp(key, "user")) {
		choices->user = format("%.*s", (int)strcspn(value, "#" BLANKS), value);
		return account_check(choices->user, about);
	}
	if (!strcasecmp(key, "show") && !strcmp(value, "none"))
		*none = true;
	else if (!strcasecmp(key, "show"))
		return add_items(choices, value);
	else if (!strcasecmp(key, "off"))
		return set_off(choices, value);
	else if (!strcasecmp(key, "every"))
		return set_every(choices, value);
	else if (!strcasecmp(key, "command"))
		return add_command(choices, value);
	else if (!strcasecmp(key, "panel"))
		choices->panel = *value ? value : NULL;
	else
		return format("no setting \"%s\"; there are panel, show, off, command, every "
			      "and user", key);

	return NULL;
}

/* A wrong line is named and passed over, since a screen is better than none. */
struct choices choices_read(void)
{
	struct stat about = {};
	const char *text, *problem = read_text(&text, &about);
	struct choices choices = usual;
	bool none = false;
	char *line;

	if (problem)
		die("%s", problem);

	for (int number = 1; (line = file_line(&text)); number++) {
		struct choices changed = choices;

		problem = read_line(&changed, line, &about, &none);
		if (problem)
			note(STATUS_FILE ":%d: %s", number, problem);
		else
			choices = changed;
	}

	if (finish(&choices, none))
		finish(&choices, false);

	/* An editor makes a file that all can read. */
	if ((about.st_mode & DENIED) && !geteuid())
		chmod(STATUS_FILE, about.st_mode & ALLPERMS & ~DENIED);

	return choices;
}

static const char *heading(void)
{
	return format("# The status screen; see \"man pmoledctl\". After an edit, run\n"
		      "# \"sudo systemctl restart pmoled-status\".\n"
		      "version %d\n\n", FORMAT_VERSION);
}

/* Replace the file with @text, and a line for the panel of this @name unless that is NULL. */
static const char *write_text(const char *text, const char *name)
{
	if (name && strpbrk(name, LINE_ENDS))
		return "the panel's label is not one line";

	return file_replace(STATUS_FILE, name ? format("%spanel %s\n", text, name) : text, DENIED);
}

/* With no @name, the first panel. The user's other lines and comments stay. */
const char *choices_write_panel(const char *name)
{
	const char *text, *problem = read_text(&text, NULL), *others = "", *line, *key;

	while ((line = file_line(&text))) {
		split_line(line, &key);
		if (strcasecmp(key, "panel"))
			others = format("%s%s\n", others, line);
	}

	return problem ?: write_text(*others ? others : heading(), name);
}

const char *choices_write(const struct choices *choices)
{
	const char *text, *problem = read_text(&text, NULL);

	if (problem)
		return problem;

	text = heading();
	if (choices->user)
		text = format("%suser %s\n", text, choices->user);

	text = format("%sshow%s", text, choices->items ? "" : " none");
	for (int i = 0; i < ITEMS; i++)
		if (choices->items >> i & 1)
			text = i == DISK && strcmp(choices->disk, usual.disk) ?
			       format("%s disk=%s", text, choices->disk) :
			       format("%s %s", text, item_names[i]);

	if (choices->off_from != choices->off_until)
		text = format("%s\noff %02d:%02d-%02d:%02d", text, choices->off_from / 60,
			      choices->off_from % 60, choices->off_until / 60,
			      choices->off_until % 60);
	for (int i = 0; choices->commands[i]; i++)
		text = format("%s\ncommand %s", text, choices->commands[i]);
	if (*choices->commands)
		text = format("%s\nevery %d", text, choices->every_s);

	return write_text(format("%s\n", text), choices->panel);
}

/* By the local clock, whose zone may have been changed since the start */
bool choices_say_off(const struct choices *choices)
{
	int from = choices->off_from, until = choices->off_until;
	time_t now = time(NULL);
	struct tm local;

	if (from == until)
		return false;

	tzset();
	localtime_r(&now, &local);

	return (local.tm_hour * 60 + local.tm_min - from + 1440) % 1440 <
	       (until - from + 1440) % 1440;
}
