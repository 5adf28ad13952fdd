// SPDX-License-Identifier: GPL-2.0-only
/* Running the panel as it is believed to be, until that is either saved or undone */

#include <fcntl.h>
#include <linux/kd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "setup.h"

#define FAST_I2C_HZ	400000

static struct request request;
static struct panel panel;
static const char *place;
static struct snapshot before;
static struct words kept;
static int silenced = -1;

/* A console would write over the cards. */
static void silence_console(void)
{
	int mode;

	if (silenced >= 0 || !console_shows_on(&panel))
		return;

	silenced = open("/dev/tty0", O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (!ioctl(silenced, KDGETMODE, &mode) && mode == KD_TEXT &&
	    !ioctl(silenced, KDSETMODE, KD_GRAPHICS))
		return;

	close(silenced);
	silenced = -1;
}

static void release_console(void)
{
	if (silenced >= 0)
		ioctl(silenced, KDSETMODE, KD_TEXT);
	silenced = -1;
}

/* Put back whatever was there before the first trial. */
void trial_undo(void)
{
	if (place)
		snapshot_restore(place, &before);
	release_console();
	place = NULL;
}

static void stop(void)
{
	if (!place)
		return;

	trial_undo();
	fputs("Setup has stopped. Everything is as it was, and nothing was saved.\n", stderr);
}

/* All but its address or pins */
const char *trial_words(const struct trial *trial)
{
	static const char *const turns[TURNS] = {
		"", "rotate=90,flip_h", "flip_h", "rotate=90", "flip_v", "rotate=270", "rotate=180",
		"rotate=90,flip_v",
	};

	return format("%s%s%s", words_join(&trial->words), trial->turn ? "," : "",
		      turns[trial->turn]);
}

static const char *read_trial(const struct trial *trial, struct words rest)
{
	for (int i = 0; i < trial->wiring.count; i++)
		words_set(&rest, trial->wiring.list[i].name, trial->wiring.list[i].value);
	if (trial->vcomh)
		words_set(&rest, "vcomh", trial->vcomh);
	if (trial->short_pulses) {
		words_set(&rest, "precharge1", "1");
		words_set(&rest, "precharge2", "1");
	}

	return request_read(&request, trial->bus,
			    format("%s,%s", trial_words(trial), words_join(&rest)));
}

/* Remember what is there now. */
static const char *begin(const struct trial *trial)
{
	const char *problem = read_trial(trial, (struct words){});

	if (problem)
		return problem;

	place = request_place(&request);
	before = snapshot_take(place);
	if (before.properties)
		panel = kernel_panel(place);
	kept_take(request.bus.kind, saved_words(place),
		  before.properties ? panel_words(&panel) : NULL);
	atexit(stop);

	return NULL;
}

/* After a failure, whatever ran before still does. */
const char *trial_try(const struct trial *trial)
{
	const char *problem = place ? NULL : begin(trial);

	if (problem)
		return problem;

	kept = kept_for(trial);
	do
		problem = read_trial(trial, kept) ?: kernel_attach(&request);
	while (problem && kept_leave_out(&kept, problem));
	if (problem)
		return problem;

	panel = kernel_panel(place);
	if (panel.fb < 0)
		die("this kernel's fbdev emulation is off, so no card can be shown");
	silence_console();

	return NULL;
}

/* Whether the last try failed for its bus, its address or a pin */
bool trial_is_miswired(void)
{
	return request.miswired || request.waiting;
}

bool trial_keeps_external_vcc(void)
{
	return words_get(&kept, "external_vcc") &&
	       request_property(&request, "solomon,external-vcc");
}

/* For a dark panel. Giving them up could raise its drive, so that is left to the user. */
void trial_tell_of_kept(void)
{
	struct words words = kept;

	words_drop(&words, "label");
	if (words.count)
		say("It also has these words from an earlier attach: %s. To start without them, "
		    "stop, and first run: sudo pmoledctl detach --save %s", words_join(&words),
		    place);
}

/* For what the driver cannot refuse, unless the bus has gone */
void trial_start(const struct trial *trial)
{
	const char *problem = trial_try(trial);

	if (problem)
		die("%s", problem);
}

struct canvas trial_canvas(void)
{
	return fb_canvas(&panel);
}

void trial_show(const struct canvas *canvas)
{
	fb_draw(&panel, canvas);
}

const char *trial_attribute(const char *name)
{
	return read_attribute(panel.path, name) ?: "";
}

/* Of the glass that is running, by axis */
void trial_size(const struct trial *trial, int size[2])
{
	struct canvas canvas = trial_canvas();
	bool transposed = trial->turn & TRANSPOSED;

	size[COLUMNS] = transposed ? canvas.height : canvas.width;
	size[ROWS] = transposed ? canvas.width : canvas.height;
}

/* Two sizes give up their wiring once an offset is named, so it must be in words of its own. */
void trial_spell_out(struct trial *trial)
{
	const char *chip = trial->chip->name;
	struct words *words = &trial->words;

	if (!strcmp(chip, "ssd1322") && words_get(words, "128x64")) {
		words_drop(words, "128x64");
		words_set(words, "segments", "2");
		trial->turn ^= MIRRORED_X;
	} else if (!strcmp(chip, "ssd1351") && words_get(words, "96x96") &&
		   !words_get(words, "col_offset")) {
		words_set(words, "col_offset", "16");
		words_set(words, "com_offset", "32");
		words_toggle(words, "bgr");
		trial->turn ^= MIRRORED_X;
	}
}

/* One that is on already is started again, since it would give way to the last card. */
static void offer_status(void)
{
	const char *problem;

	if (status_is_enabled()) {
		problem = status_restart();
	} else if (status_can_start() &&
		   ask_extra("Show a status screen on it, now and at each boot? It has this "
			     "machine's name, address, load and temperature.")) {
		problem = status_start(&panel);
		if (!problem)
			say("It gives way to whatever else you draw, and \"pmoledctl clear\" "
			    "brings it back. To stop it: " STATUS_STOP);
	} else {
		return say("For a status screen: pmoledctl status");
	}

	if (problem)
		die("the panel is set up, but %s", problem);
}

void trial_finish(struct trial *trial)
{
	const char *problem, *line;
	uint32_t hz;

	trial->finished = true;
	trial->vcomh = NULL;
	trial->short_pulses = false;
	trial_start(trial);
	release_console();
	place = NULL;

	putchar('\n');
	attach_announce(&request);
	problem = saved_keep(&request);
	if (!problem)
		say("It is saved in " SAVED_PANELS ", and comes back at each boot.");

	printf("\nThe same in one command:\n  sudo pmoledctl attach --save %s %s\n", trial->bus,
	       words_join(&request.words));
	line = request_config_line(&request);
	if (line)
		printf("The same in a Raspberry Pi's config.txt:\n%s\n"
		       "If you use that, first run: sudo pmoledctl detach --save %s\n", line,
		       request_place(&request));

	hz = bus_clock(&request.bus);
	if (hz && hz < FAST_I2C_HZ)
		say("The bus runs at %u Hz, and the panel could take %u, for smoother pictures. %s",
		    hz, FAST_I2C_HZ, bus_clock_cure(&request.bus, FAST_I2C_HZ));

	if (problem)
		die("the panel runs, but is not saved: %s", problem);
	say("Now try: uptime | pmoledctl text\n"
	    "pmoled has only been tested against models of these panels. Please send us what "
	    "\"pmoledctl report\" prints, so that we know that yours works.");
	offer_status();
}
