// SPDX-License-Identifier: GPL-2.0-only
/* Reading setup's questions, and answering them from the glass */

#include <fcntl.h>
#include <linux/kd.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "eye.h"
#include "person.h"
#include "pins.h"

#define MOST_ANSWERS	40

/* The screen since the last answer; and the same as one line, since questions are wrapped */
static const char *screen;
static char question[1 << 15];

static bool asks(const char *phrase)
{
	return strstr(question, phrase);
}

/* The number of the choice that starts so */
static const char *choice(const char *start)
{
	const char *at = strstr(screen, text("  %s", start));

	CHECK(at, "there is no choice \"%s\"", start);

	return text("%d", atoi(at - 2));
}

static const char *yes_if(bool truth)
{
	return truth ? "y" : "n";
}

static const char *judge_card(void)
{
	enum slant slant = eye_slant();
	struct letter f = eye_letter();

	if (eye_dark())
		return choice("Nothing");
	if (eye_snow())
		return choice("Mostly snow");
	if (slant == SLANT_SQUASHED || slant == SLANT_TWICE)
		return choice("It is squashed");
	if (slant == SLANT_RAGGED)
		return choice("The slanted line is ragged");
	if (f.seen && (f.stem != SIDE_LEFT || f.bar != SIDE_TOP))
		return choice("The F is");
	if (!eye_line_along(SIDE_LEFT) || !eye_line_along(SIDE_RIGHT))
		return choice("The frame is missing at the left");
	if (!eye_line_along(SIDE_TOP) || !eye_line_along(SIDE_BOTTOM))
		return choice("The frame is missing at the top");
	if (eye_blue_comes_first())
		return choice("The bars are");

	CHECK(f.seen && slant == SLANT_SMOOTH, "the card is wrong, in a way that is not offered");

	return choice("The card is right");
}

/* The lines of the terminal under one of the numbers, and that number's column */
static const char *drawing[5];
static int drawing_left;

static bool drawn_ink(int x, int y)
{
	return drawing[y][drawing_left + 2 * x] == '#';
}

/* They compare the letters on the glass with those in the terminal. */
static const char *match_letter(void)
{
	struct letter on_glass = eye_letter();

	CHECK(on_glass.seen, "no letter can be seen");
	for (int number = 1; number <= 8; number++) {
		const char *at = strstr(screen, text("  %d ", number)), *line = at;
		struct letter drawn;
		bool tall = false;

		while (line[-1] != '\n')
			line--;
		drawing_left = at - line + 4;
		for (size_t y = 0; y < ARRAY_SIZE(drawing); y++)
			drawing[y] = strchr(y ? drawing[y - 1] : line, '\n') + 1;
		for (int x = 0; x < 4; x++)
			tall |= drawn_ink(x, 4);

		drawn = letter_of(tall ? 4 : 5, tall ? 5 : 4, drawn_ink);
		if (drawn.seen && drawn.stem == on_glass.stem && drawn.bar == on_glass.bar)
			return text("%d", number);
	}
	fail(__FILE__, __LINE__, "letter", "none in the terminal is like it");
}

static const char *from_the_glass(void)
{
	bool upright = asks("left edge") || asks("from the left");

	if (asks("What is on the glass"))
		return judge_card();
	if (asks("Which of these do the letters look like"))
		return match_letter();
	if (asks("the card twice"))
		return yes_if(eye_slant() == SLANT_TWICE);
	if (asks("Are they round"))
		return yes_if(eye_spots_are_round());
	if (asks("Do you see any"))
		return yes_if(!eye_dark());
	if (asks("How many thin lines"))
		return text("%d", eye_count_lines(true, false) + eye_count_lines(false, false));
	if (asks("stop at the dotted line"))
		return text("%d", eye_count_lines(upright, true));
	if (asks("just two lines"))
		return yes_if(eye_count_lines(upright, false) == 2 &&
			      eye_line_along(upright ? SIDE_LEFT : SIDE_TOP) &&
			      eye_line_along(upright ? SIDE_RIGHT : SIDE_BOTTOM));
	if (asks("Try it as an S") || asks("without that word"))
		return "y";
	if (asks("Is it one of these boards"))
		return choice("None of these");
	if (asks("Show a status screen"))
		return "y";
	if (asks("RES or RST pin that goes"))
		return "n";
	if (asks("Press Enter to try again"))
		return "q";

	fail(__FILE__, __LINE__, "question", "they cannot answer it");
}

static const char *pin_answer(const struct rig *rig, int pin)
{
	struct wire wire = rig->wires[pin];

	if (wire.host < 0)
		return "none";
	if (wire.host == BARE_EXPANDER)
		return text("%s:%d", bare_gpiochip("expander"), wire.line);

	return wire.line == pi_default_pins[pin] ? "" : text("%d", wire.line);
}

/* NULL once they have been asked for the listing */
static const char *from_the_wiring(struct person *person)
{
	struct rig *rig = person->rig;

	if (person->refuses && asks(person->refuses)) {
		person->refuses = "Where is the module wired";
		return asks(person->refuses) ? "q" : "n";
	}

	if (asks("Where is the module wired") && person->misses_bus) {
		person->misses_bus = false;
		return choice("Its bus is not");
	}
	if (asks("Where is the module wired"))
		return choice(text("%s:", bare_bus(rig)));
	if (asks("Which kind of parallel bus"))
		return choice(bus_names[rig->board.bus]);
	if (asks("Which is the module"))
		return choice(text("0x%x", rig->target));
	if (asks("DC or A0 pin go"))
		return pin_answer(rig, PIN_DC);
	if (asks("RES or RST pin go")) {
		const char *slip = person->slip;

		person->slip = NULL;
		return slip ?: pin_answer(rig, PIN_RES);
	}
	if (asks("wired as the manual shows"))
		return "y";
	if (asks("May setup look")) {
		person->early_traffic |= rig->traffic.events;
		return "y";
	}
	if (asks("send display commands")) {
		/* Looking is one control byte, with the address. */
		person->early_traffic |= rig->traffic.bytes > 2 * rig->traffic.transfers ||
					 rig->traffic.events > rig->traffic.transfers;
		return "y";
	}

	return NULL;
}

/* As the datasheets have them, a higher value of each drives the glass harder. */
static void watch_drive(struct person *person)
{
	const struct model *model = &person->rig->model;
	const struct drive_facts *facts = &panels[person->rig->board.panel].drive;
	const int now[] = {
		model_drive(model), model->params[facts->vcomh][0], model->pump_level,
		model->params[facts->phases][0] & 15, model->params[facts->phases][0] >> 4,
		facts->level ? model->params[facts->level][0] : 0,
	};
	static int first[ARRAY_SIZE(now)];

	if (!person->started)
		memcpy(first, now, sizeof(now));
	person->started = model->data_bytes;
	for (size_t i = 0; i < ARRAY_SIZE(now); i++)
		person->drive_rose |= now[i] > first[i];
}

static bool console_is_stopped(void)
{
	int tty = MUST(open("/dev/tty0", O_RDONLY | O_NOCTTY)), mode;

	MUST(ioctl(tty, KDGETMODE, &mode));
	close(tty);

	return mode != KD_TEXT;
}

/* Until the prompt; returns false at the end of the program. */
static bool read_screen(struct person *person, int terminal)
{
	size_t len = strlen(person->transcript), start = len;
	char *out = question;
	ssize_t got;

	screen = person->transcript + start;
	while (len < start + 2 || strcmp(person->transcript + len - 2, "> ")) {
		while (!poll(&(struct pollfd){ terminal, POLLIN }, 1, 200))
			listen_once();

		got = read(terminal, person->transcript + len,
			   sizeof(person->transcript) - len - 1);
		if (got <= 0)
			return false;
		len += got;
	}

	for (const char *c = screen; *c; c++)
		if (*c != '\r')
			*out++ = *c == '\n' ? ' ' : *c;
	*out = 0;

	return true;
}

static pid_t child;

static void end_child(void *terminal)
{
	close((long)terminal);
	if (child)
		waitpid(child, NULL, 0);
}

void person_print(const struct person *person)
{
	char *copy = strdup(person->transcript);

	for (char *line = strtok(copy, "\r\n"); line; line = strtok(NULL, "\r\n"))
		printf("# | %s\n", line);
	free(copy);
}

static void converse(const void *arg)
{
	struct person *person = (struct person *)arg;
	bool listed = false;
	int terminal;

	fflush(stdout);
	child = MUST(forkpty(&terminal, NULL, NULL, &(struct winsize){ 24, 80 }));
	if (!child) {
		execlp("env", "env", "LANG=C.UTF-8", "TERM=xterm", "pmoledctl", "setup", NULL);
		_exit(127);
	}
	defer(end_child, (void *)(long)terminal);

	while (read_screen(person, terminal)) {
		const char *answer;

		listen_once();
		listed &= !asks("Where is the module wired");
		if (!listed) {
			answer = from_the_wiring(person);
			listed = !answer;
			CHECK(answer || asks("listing say"), "they cannot answer it");
			dprintf(terminal, "%s\n", answer ?: person->listing);
			continue;
		}

		eye_look(person->rig);
		watch_drive(person);
		person->console_stopped |= console_is_stopped();
		CHECK(++person->answers < MOST_ANSWERS, "they give up");
		if (person->answers != person->stops_after)
			dprintf(terminal, "%s\n", from_the_glass());
		else if (person->stops_by)
			kill(child, person->stops_by);
		else
			dprintf(terminal, "\004");
	}

	waitpid(child, &person->status, 0);
	child = 0;
}

void person_runs_setup(struct person *person)
{
	CHECK_EQ(shell("[ -e /dev/pts/ptmx ] || { mkdir -p /dev/pts; mount -t devpts none "
		       "/dev/pts; }"),
		 0);
	listen_once();
	person->rig->traffic = (struct traffic){};
	if (attempt(converse, person))
		return;

	person_print(person);
	eye_print();
	fail(__FILE__, __LINE__, "setup", "the conversation broke down");
}
