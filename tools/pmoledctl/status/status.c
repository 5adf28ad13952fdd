// SPDX-License-Identifier: GPL-2.0-only
/* Keeping the status screen on a panel, whenever nothing else wants it */

#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../draw/transcript.h"
#include "status.h"

#define TICK_MS		1000
#define ORBIT_TICKS	60
#define AFRESH		"PMOLED_STATUS_AFRESH"
/* The exit status of the service's child when its panel has gone */
#define EXIT_GONE	3

static struct choices choices;
static struct facts facts;
static sigset_t endings;

/* Until the next tick. Returns false if the program is to end. */
static bool rest(void)
{
	long ms = TICK_MS - clock_ms() % TICK_MS;
	struct timespec wait = { ms / 1000, ms % 1000 * 1000000 };

	return sigtimedwait(&endings, NULL, &wait) < 0;
}

/* Its place at this tick. It goes to and fro through a square, unless the driver does that. */
static struct box orbit(const struct panel *panel, const struct canvas *canvas, unsigned int tick)
{
	int driven = panel_orbit(panel);
	int margin = driven ?: min(canvas->width, canvas->height) >= 96 ? 2 : 1;
	int side = 2 * margin + 1, last = side * side - 1;
	int along = last - abs((int)((tick / ORBIT_TICKS + last / 2) % (2 * last)) - last);
	struct box area = { margin, margin, max(canvas->width - 2 * margin, 1),
			    max(canvas->height - 2 * margin, 1) };

	if (!driven) {
		area.y = along / side;
		area.x = area.y % 2 ? side - 1 - along % side : along % side;
	}

	return area;
}

/* Black is not dark on a panel that shows the negative. */
static enum owner darken(struct screen *screen, struct canvas *canvas, enum owner over)
{
	enum owner owner;

	lines_stop();
	canvas_clear(canvas, 0);
	owner = screen_offer(screen, canvas, over);
	if ((owner & over) && read_number(screen->panel->path, "invert"))
		screen_blank(screen, true);

	return owner;
}

/* The service's child needs root only to open the panel, and must not outlive its parent. */
static void give_up_root(void)
{
	account_become(choices.user);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	if (access(choices.disk, F_OK))
		note("disk=%s: %m", choices.disk);
}

/*
 * The first frame goes over a picture of any of @over, but never a console's. Returns false if the
 * panel has gone.
 */
static bool keep_up(const struct panel *panel, enum owner over, bool service)
{
	struct screen screen = screen_open(panel);
	struct canvas canvas = fb_canvas(panel);
	unsigned int tick = 0, moves = 0;
	struct box area = {};
	enum owner owner;

	if (console_shows_on(panel)) {
		note("a console is on this panel, and the status screen gives way to it; "
		     "\"sudo pmoledctl console off\" moves it");
		over &= ~ANOTHER;
	}
	if (service)
		give_up_root();

	do {
		/* While it is in the background, it only looks. */
		owner = tick ? THIS_PROGRAM : screen_owner(&screen);
		if (choices_say_off(&choices)) {
			owner = darken(&screen, &canvas, over);
			tick = 0;
		} else if (!(owner & over)) {
			lines_stop();
		} else {
			if (moves++ % 5 == 0 || !tick)
				area = orbit(panel, &canvas, moves);
			facts_gather(&facts, &choices, tick);
			status_draw(&canvas, area, &facts, tick);
			owner = screen_offer(&screen, &canvas, over);
			if ((owner & over) && (!tick || owner == NOBODY))
				screen_blank(&screen, false);
			tick = owner & over ? tick + 1 : 0;
		}
		over = THIS_PROGRAM | NOBODY;
	} while (owner != PANEL_GONE && rest());

	if (owner != PANEL_GONE)
		darken(&screen, &canvas, THIS_PROGRAM);
	lines_stop();
	screen_close(&screen);
	free(canvas.pixels);

	return owner != PANEL_GONE;
}

/* This changes whenever a panel comes or goes, and unlike a search it leaves no memory behind. */
static ino_t mark_of_panels(void)
{
	glob_t found = {};
	struct stat file;
	ino_t mark = 0;

	glob("/sys/bus/*/drivers/pmoled-*/*/chip", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		mark += stat(found.gl_pathv[i], &file) ? 0 : file.st_ino;
	globfree(&found);

	return mark;
}

/* The one that is named, or else the first, or NULL. @searched is the mark at the last search. */
static const struct panel *find_panel(ino_t *searched)
{
	ino_t mark = mark_of_panels();
	struct panel *panels;
	int count = mark == *searched ? 0 : panels_find_ours(&panels);

	*searched = mark;
	for (int i = 0; i < count; i++)
		if (panels[i].fb >= 0 && panel_matches(&panels[i], choices.panel))
			return &panels[i];

	return NULL;
}

/* It is then clear of consoles, unless one was asked for. Returns NULL if the program is to end. */
static const struct panel *await_panel(enum owner *over)
{
	const struct panel *panel = NULL;
	ino_t searched = 0;
	int waits = 0;

	do {
		/* Attaching, and setup, put consoles and pictures back as they found them. */
		int lock = lock_open();
		bool busy = lock >= 0 && flock(lock, LOCK_SH | LOCK_NB);

		if (!busy)
			panel = find_panel(&searched);
		if (panel && !geteuid() && !console_was_asked_for(panel))
			consoles_put(panel, 0);
		close(lock);
		if (busy && ++waits == 2)
			note("waiting for another one, such as a setup");
		if (panel || busy)
			continue;

		/* What is on one that comes later was put there on purpose. */
		if (*over & ANOTHER)
			note("waiting for the panel%s%s", choices.panel ? " " : "",
			     choices.panel ?: "");
		*over &= ~ANOTHER;
	} while (!panel && rest());

	return panel;
}

/* A search for panels frees nothing, and one with a loose cable may come back without end. */
static void start_afresh(void)
{
	char *self = realpath("/proc/self/exe", NULL);

	if (self && !setenv(AFRESH, "1", true))
		execl(self, "pmoledctl", "status", "--service", NULL);
}

/* As keep_up(), in a child. This process stays root, so that it can take the next panel. */
static bool keep_up_in_child(const struct panel *panel, enum owner over)
{
	sigset_t awaited = endings;
	int status;
	pid_t child;

	sigaddset(&awaited, SIGCHLD);
	sigprocmask(SIG_BLOCK, &awaited, NULL);
	child = fork();
	if (child < 0)
		die("cannot start the screen: %m");
	if (!child)
		exit(keep_up(panel, over, true) ? 0 : EXIT_GONE);

	while (!waitpid(child, &status, WNOHANG)) {
		int signal = sigwaitinfo(&awaited, NULL);

		if (signal > 0 && signal != SIGCHLD) {
			kill(child, SIGTERM);
			kill(child, SIGCONT);
			waitpid(child, NULL, 0);
			return true;
		}
	}

	if (status && status != W_EXITCODE(EXIT_GONE, 0))
		die("the screen has failed");

	return !status;
}

static void serve(void)
{
	enum owner over = THIS_PROGRAM | NOBODY | (getenv(AFRESH) ? 0 : ANOTHER);
	const struct panel *panel;

	while ((panel = await_panel(&over))) {
		if (keep_up_in_child(panel, over) || !rest())
			return;
		start_afresh();
		over &= ~ANOTHER;
	}
}

static const char *who(const char *user)
{
	return user ?: "an account with few rights";
}

static void save(const struct panel *panel)
{
	const char *problem, *before, *after;

	need_root("status --save");
	lock_until_exit();
	choices.panel = status_name_of(panel);
	choices.user = account_of_saver();
	if (!account_reaches(choices.user, choices.disk))
		die("disk=%s: the service runs as %s, which cannot reach that; name the disk's "
		    "mount point", choices.disk, who(choices.user));

	before = who(choices_read().user);
	problem = choices_write(&choices);
	if (problem)
		die("%s", problem);

	after = who(choices_read().user);
	if (*choices.commands)
		printf("The commands run as %s. A line \"user NAME\" in the file changes that.\n",
		       after);
	if (strcmp(before, after) && strcmp(before, who(NULL)))
		printf("This replaces the line \"user %s\".\n", before);

	problem = status_restart_on(panel);
	if (problem)
		die("it is saved in " STATUS_FILE ", but %s", problem);
	puts("The status screen runs, and comes back at each boot. It is saved in "
	     STATUS_FILE ".\nTo stop it: " STATUS_STOP);
}

void status(char **items, const struct options *options)
{
	struct panel panel = {};
	struct sigaction hang_up;

	if (options->service && (*items || options->panel || options->off || options->every ||
				 *options->commands || options->save))
		misuse("--service takes all its choices from " STATUS_FILE);

	choices = options->service ? choices_read() : choices_from(items, options);
	if (!options->service) {
		panel = panel_choose(options->panel);
		if (access(choices.disk, F_OK))
			die("disk=%s: %m", choices.disk);
	}
	if (options->save)
		return save(&panel);

	transcript_begin();
	sigemptyset(&endings);
	sigaddset(&endings, SIGINT);
	sigaddset(&endings, SIGTERM);
	sigaddset(&endings, SIGQUIT);
	/* Unless it is under nohup */
	if (sigaction(SIGHUP, NULL, &hang_up) || hang_up.sa_handler != SIG_IGN)
		sigaddset(&endings, SIGHUP);
	sigprocmask(SIG_BLOCK, &endings, NULL);

	if (options->service)
		return serve();

	if (!keep_up(&panel, THIS_PROGRAM | NOBODY | ANOTHER, false))
		die("%s has gone", panel.name);
}
