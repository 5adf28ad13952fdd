// SPDX-License-Identifier: GPL-2.0-only
/* Moving a console to the panel and back. Fonts are left to setfont, from kbd. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "pmoledctl.h"

#define FONTS		"/usr/share/consolefonts"
#define SAVED		"/run/pmoledctl"
#define SAVED_FONT	SAVED "/tty%d.psf"
/* An empty file, from "console on" until that console leaves the panel of that name */
#define ASKED		SAVED "/tty%d-on-%s"

static void move(int fd, int tty, int fb)
{
	struct fb_con2fbmap map = { .console = tty, .framebuffer = fb };

	if (ioctl(fd, FBIOPUT_CON2FBMAP, &map))
		die("cannot move tty%d to fb%d: %s", tty, fb, strerror(errno));
}

static bool setfont(int tty, const char *first, const char *second)
{
	char *argv[6] = { "setfont", "-C", NULL, (char *)first, (char *)second, NULL };
	int status, error;
	pid_t child;

	argv[2] = format("/dev/tty%d", tty);
	error = posix_spawnp(&child, argv[0], NULL, NULL, argv, environ);
	if (error)
		die("setfont: %s; install kbd, or use --font keep", strerror(error));

	return waitpid(child, &status, 0) == child && !status;
}

/* The largest that gives 32 columns and 8 rows, or else the smallest. NULL means "keep". */
static const char *choose_font(const struct panel *panel, const char *name)
{
	static const struct { int width, height; } sizes[] = {
		{ 6, 10 }, { 5, 8 }, { 5, 7 }, { 4, 6 },
	};
	struct canvas canvas = fb_canvas(panel);
	const char *path;

	for (size_t i = 0; i < ARRAY_SIZE(sizes) && !name; i++)
		if ((canvas.width / sizes[i].width >= 32 && canvas.height / sizes[i].height >= 8) ||
		    i + 1 == ARRAY_SIZE(sizes))
			name = format("%dx%d", sizes[i].width, sizes[i].height);

	if (!strcmp(name, "keep"))
		return NULL;

	path = name;
	if (!strchr(name, '/') && access(name, F_OK))
		path = format(FONTS "/pmoled-%s.psf", name);
	if (access(path, R_OK))
		die("%s: %s; the fonts are 4x6, 5x7, 5x8 and 6x10, from pmoled-dkms", path,
		    strerror(errno));

	return path;
}

/* Opening a console makes it exist. It stays open until the exit. */
static void open_tty(int tty)
{
	if (open(format("/dev/tty%d", tty), O_RDWR | O_NOCTTY) < 0 || geteuid())
		die("/dev/tty%d: %s", tty,
		    geteuid() ? "moving a console needs sudo" : strerror(errno));
}

/* Remove what matches @pattern, and the folder with the last of its files. */
static void forget(const char *pattern)
{
	glob_t found = {};

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		unlink(found.gl_pathv[i]);
	globfree(&found);
	rmdir(SAVED);
}

static bool was_asked_for(int tty, const struct panel *panel)
{
	return !access(format(ASKED, tty, panel->name), F_OK);
}

/* The one that shows the console in front, or NULL */
static const struct panel *panel_in_front(void)
{
	struct panel *panels;
	int count = panels_find_ours(&panels);

	for (int i = 0; i < count; i++)
		if (panels[i].fb >= 0 && console_shows_on(&panels[i]))
			return &panels[i];

	return NULL;
}

/* A console leaves its text behind. @panel may be NULL. */
static void clear_if_left(const struct panel *panel)
{
	if (panel && !console_shows_on(panel)) {
		struct canvas black = fb_canvas(panel);

		fb_draw(panel, &black);
	}
}

void console_on(const struct options *options)
{
	int number = options->tty ?: 1;
	const char *saved = format(SAVED_FONT, number), *font;
	const struct panel *front;
	struct panel panel;

	lock_until_exit();
	panel = panel_choose(options->panel);
	font = choose_font(&panel, options->font);
	open_tty(number);
	front = panel_in_front();
	move(fb_open(panel.fb), number, panel.fb);
	clear_if_left(front);

	forget(format(ASKED, number, "*"));
	mkdir(SAVED, 0755);
	close(creat(format(ASKED, number, panel.name), 0644));

	if (console_in_front() != number)
		note("tty%d shows when it is in front: \"sudo chvt %d\"", number, number);

	if (!font)
		return;

	if (access(saved, F_OK) && !setfont(number, "-O", saved))
		die("cannot save the font of tty%d", number);
	if (!setfont(number, font, NULL))
		die("cannot load %s", font);
}

/* The kernel also gives consoles, unasked, to a machine's first screen. */
bool console_was_asked_for(const struct panel *panel)
{
	bool asked = false;

	for (int tty = 1; tty <= MAX_NR_CONSOLES && !asked; tty++)
		asked = was_asked_for(tty, panel);

	return asked;
}

/* The lowest framebuffer that is not a panel of ours, or -1 */
static int other_screen(void)
{
	for (int fb = 0; fb < FB_MAX; fb++) {
		const char *name = read_attribute(format("/sys/class/graphics/fb%d", fb), "name");

		if (name && strncmp(name, "pmoled", 6))
			return fb;
	}

	return -1;
}

/* The framebuffer of another panel that is to have a console, or with @or_has has one; or -1 */
static int other_panel(const struct panel *panel, bool or_has)
{
	struct panel *panels;
	int count = panels_find_ours(&panels);

	for (int i = 0; i < count; i++)
		if (panels[i].fb >= 0 && panels[i].fb != panel->fb &&
		    (console_was_asked_for(&panels[i]) || (or_has && consoles_on(&panels[i]))))
			return panels[i].fb;

	return -1;
}

static void restore_font(int tty)
{
	const char *saved = format(SAVED_FONT, tty);

	if (!access(saved, F_OK) && setfont(tty, saved, NULL))
		forget(saved);
}

/* A console cannot be on no screen unless all are. */
static void unbind(const struct panel *panel)
{
	for (int tty = 1; tty <= MAX_NR_CONSOLES; tty++) {
		restore_font(tty);
		forget(format(ASKED, tty, "*"));
	}

	if (write_attribute(fbcon_directory(), "bind", "0") || consoles_on(panel))
		die("there is no other screen, and this kernel cannot unbind the console");
}

/* Undo "console on" for those of @consoles, except that they stay where they are. */
void consoles_release(const struct panel *panel, uint64_t consoles)
{
	for (int tty = 1; tty <= MAX_NR_CONSOLES; tty++) {
		if ((consoles >> tty & 1) && was_asked_for(tty, panel)) {
			restore_font(tty);
			forget(format(ASKED, tty, panel->name));
		}
	}
}

/*
 * Move those of @consoles that are on it to another screen. With none they go to @refuge, which is
 * a panel's framebuffer, or -1 for nowhere.
 */
static void leave(const struct panel *panel, uint64_t consoles, int refuge)
{
	uint64_t leaving = consoles & consoles_on(panel);
	int fd = fb_open(panel->fb), screen = other_screen();

	consoles_release(panel, consoles);
	for (int tty = 1; tty <= MAX_NR_CONSOLES; tty++) {
		if (!(leaving >> tty & 1))
			continue;

		if (screen >= 0) {
			restore_font(tty);
			move(fd, tty, screen);
		} else if (refuge >= 0) {
			move(fd, tty, refuge);
		}
	}
	close(fd);

	if (leaving && screen < 0 && refuge < 0)
		unbind(panel);
}

/* Have just these consoles on the panel, and not fbcon's own choice. */
void consoles_put(const struct panel *panel, uint64_t consoles)
{
	uint64_t now = consoles_on(panel);
	int refuge = now & ~consoles ? other_panel(panel, true) : -1, fd;

	if (!consoles || refuge >= 0)
		leave(panel, ~consoles, refuge);
	if (now && !consoles)
		clear_if_left(panel);

	fd = fb_open(panel->fb);
	for (int tty = 1; tty <= MAX_NR_CONSOLES; tty++)
		if ((consoles & ~now) >> tty & 1)
			move(fd, tty, panel->fb);
	close(fd);
}

/* From the panel that is named, or else from every one */
void console_off(const struct options *options)
{
	uint64_t consoles = options->tty ? 1ULL << options->tty : ~0ULL, *had;
	const struct panel *front;
	struct panel *panels;
	int count, running = 0;

	lock_until_exit();
	open_tty(options->tty ?: 1);
	count = panels_find_ours(&panels);
	had = allocate(count, sizeof(*had));
	front = panel_in_front();

	/* Leaving one panel can take them off all, so each is looked at first. */
	for (int i = 0; i < count; i++) {
		if (panels[i].fb >= 0 && panel_matches(&panels[i], options->panel)) {
			had[running] = consoles & consoles_on(&panels[i]);
			panels[running++] = panels[i];
		}
	}

	for (int i = 0; i < running; i++) {
		leave(&panels[i], consoles, options->panel ? other_panel(&panels[i], false) : -1);
		if (had[i])
			clear_if_left(&panels[i]);
	}
	clear_if_left(front);

	/* This says what is wrong. */
	if (!running)
		panel_choose(options->panel);
}
