// SPDX-License-Identifier: GPL-2.0-only
/*
 * The file of panels that come back at each boot
 *
 * People edit it, so it is taken as any editor leaves it, and a change keeps every other line.
 */

#include <stdlib.h>
#include <string.h>

#include "attach.h"

#define FORMAT_VERSION	1
#define BLANKS		" \t"

static const char heading[] =
	"# Panels that are attached whenever their buses appear. Each line has a BUS and its\n"
	"# WORDS, as for \"pmoledctl attach\". After an edit, run \"sudo pmoledctl restore\".\n";

/* Without its comment, and with a plain blank for what only looks like one, or like nothing */
static char *content_of(const char *line)
{
	static const char *const blanks[] = { "\xc2\xa0", "\xe2\x80\x8b", "\xe2\x80\xaf", "\x1a" };
	char *text = format("%.*s", (int)strcspn(line, "#"), line), *at;

	for (size_t i = 0; i < ARRAY_SIZE(blanks); i++)
		while ((at = strstr(text, blanks[i])))
			memset(at, ' ', strlen(blanks[i]));

	return text + strspn(text, BLANKS);
}

static const char *add_line(struct saved *saved, const char *text)
{
	static const char *const pasted[] = { "sudo", "pmoledctl", "attach", "-s" };
	struct saved_line *line;
	char *rest = content_of(text), *option;
	long version;

	saved->lines = reallocarray(saved->lines, saved->count + 1, sizeof(*line));
	if (!saved->lines)
		die("out of memory");
	line = &saved->lines[saved->count++];
	*line = (struct saved_line){ .text = text };

	/* With no number, it is one more line that is wrong. */
	version = file_version(rest);
	saved->has_version |= version > 0;
	if (version > FORMAT_VERSION)
		return format(SAVED_PANELS " is of version %ld, from a newer pmoled", version);
	if (version > 0)
		return NULL;

	option = strstr(rest, " --save");
	if (option)
		memset(option, ' ', strlen(" --save"));

	for (size_t i = 0; i < ARRAY_SIZE(pasted); i++) {
		if (strcspn(rest, BLANKS) == strlen(pasted[i]) &&
		    !strncmp(rest, pasted[i], strlen(pasted[i])))
			rest += strlen(pasted[i]);
		rest += strspn(rest, BLANKS);
	}

	if (*rest) {
		line->bus = strsep(&rest, "," BLANKS);
		line->words = rest ?: "";
	}

	return NULL;
}

const char *saved_read(struct saved *saved)
{
	const char *text, *line, *problem = file_read(SAVED_PANELS, &text, NULL);

	*saved = (struct saved){};
	while (!problem && (line = file_line(&text)))
		problem = add_line(saved, line);

	return problem;
}

static const char *saved_write(const struct saved *saved)
{
	const char *text = saved->has_version ? "" :
			   format("%sversion %d\n\n", heading, FORMAT_VERSION);

	for (int i = 0; i < saved->count; i++)
		if (saved->lines[i].text)
			text = format("%s%s\n", text, saved->lines[i].text);

	return file_replace(SAVED_PANELS, text, 0);
}

/* What is wrong with a line, or missing. Its @place is "" if it is wrong or has no bus. */
const char *saved_problem(const struct saved_line *line, const char **place)
{
	static struct request request;
	const char *problem = request_read(&request, line->bus, line->words);

	*place = (!problem || request.waiting) && request.bus.number >= 0 ?
		 request_place(&request) : "";

	return problem;
}

/* The wrong word may be the address, so such a line cannot be taken for any panel's. */
void saved_name_wrong_lines(void)
{
	static struct request request;
	struct saved saved;

	saved_read(&saved);
	for (int i = 0; i < saved.count; i++) {
		const struct saved_line *line = &saved.lines[i];
		const char *why = line->bus ? request_read(&request, line->bus, line->words) : NULL;

		if (why && !request.waiting)
			printf(SAVED_PANELS ":%d is passed over, as it is wrong: %s\n", i + 1,
			       printable(why));
	}
}

static bool has_place(const struct saved_line *line, const char *place)
{
	const char *its = "";

	if (line->bus)
		saved_problem(line, &its);

	return *its && !strcmp(its, place);
}

/* The first with that place, or NULL */
static const struct saved_line *line_at(const struct saved *saved, const char *place)
{
	for (int i = 0; i < saved->count; i++)
		if (has_place(&saved->lines[i], place))
			return &saved->lines[i];

	return NULL;
}

static bool has_label(const struct saved_line *line, const char *label)
{
	struct words words;

	return line->bus && *label && !words_split(&words, line->words) &&
	       !strcmp(words_get(&words, "label") ?: "", label);
}

static bool has_bus(const struct saved_line *line, const char *name)
{
	struct bus bus;

	return line->bus &&
	       (!strcmp(line->bus, name) ||
		((bus_parse(&bus, line->bus) || !bus_from_path(&bus, line->bus)) &&
		 !strcmp(bus_name(&bus), name)));
}

/* The panel must have been attached, so that its pins are known. */
const char *saved_keep(struct request *request)
{
	const struct property *label = request_property(request, "label");
	struct words words = request->words;
	const char *text, *problem, *others = "";
	const struct saved_line *own;
	const struct pin *pin;
	struct saved saved;

	problem = saved_read(&saved);
	if (problem)
		return problem;

	for (int i = 0; (pin = request_pin(request, i)); i++)
		if (pin->word)
			words.list[pin->word - request->words.list].value = pin_lasting_name(pin);
	text = format("%s%s%s", bus_lasting_name(&request->bus), words.count ? " " : "",
		      words_join(&words));

	/* It takes over the first line with its place, or else with its label, and the comment. */
	own = line_at(&saved, request_place(request));
	for (struct saved_line *line = saved.lines; line < saved.lines + saved.count; line++) {
		const char *comment = strchr(line->text, '#');
		bool here = has_place(line, request_place(request));

		if (!here && !has_label(line, label ? label->text : ""))
			continue;
		if (line != own)
			others = format("%sThis line had the same %s, and was replaced: %s\n",
					others, here ? "place" : "label", line->text);

		own = own ?: line;
		line->text = line != own ? NULL : comment ? format("%s  %s", text, comment) : text;
	}
	if (!own)
		add_line(&saved, text);

	problem = saved_write(&saved);
	if (!problem)
		fputs(printable(others), stdout);

	return problem;
}

/* Remove the lines with a place or a label; or the only one with a bus. */
const char *saved_forget(const char *name, bool *found)
{
	const char *problem;
	struct saved saved;
	int on_bus = 0;
	bool any = false;

	problem = saved_read(&saved);
	if (problem)
		return problem;

	for (struct saved_line *line = saved.lines; line < saved.lines + saved.count; line++) {
		bool named = has_place(line, name) || has_label(line, name);

		if (!named && !has_bus(line, name))
			continue;

		on_bus += !named;
		line->text = NULL;
		any = true;
	}
	if (on_bus > 1)
		return format("several saved panels are on %s: name one", name);

	*found |= any;

	return any ? saved_write(&saved) : NULL;
}

/* Those that are saved for a place, or NULL */
const char *saved_words(const char *place)
{
	const struct saved_line *line;
	struct saved saved;

	saved_read(&saved);
	line = line_at(&saved, place);

	return line ? line->words : NULL;
}

/* A pin may have been saved by its chip's label, which only root can look up, and its line. */
static bool is_same_word(const struct word *saved, const struct word *running)
{
	const char *line = strrchr(saved->value ?: "", ':');

	if (line && strstr(saved->name, "_pin") && !strcmp(saved->name, running->name))
		return !strcmp(line, strrchr(running->value ?: "", ':') ?: "");

	return !strcmp(word_text(saved), word_text(running));
}

bool saved_as_it_runs(const struct panel *panel)
{
	static struct request request;
	const struct saved_line *line;
	struct words running;
	struct saved saved;

	saved_read(&saved);
	line = line_at(&saved, panel->place);
	if (!line)
		return false;

	request_read(&request, line->bus, line->words);
	if (words_split(&running, panel_words(panel)) || running.count != request.words.count)
		return false;

	for (int i = 0; i < running.count; i++)
		if (!is_same_word(&request.words.list[i], &running.list[i]))
			return false;

	return true;
}
