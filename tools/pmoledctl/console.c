// SPDX-License-Identifier: GPL-2.0-only
/* Moving a console to the panel and back */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "attach/attach.h"

/* This names the font's file, from "console on" until that console leaves the panel. */
#define ASKED		CONSOLE_NOTES "/tty%d-on-%s"
/* One of these empty files may say what this program last did with the consoles as a whole. */
#define LAST_DID	"/run/pmoledctl."
#define UNBOUND		LAST_DID "unbound"
#define YIELDED		LAST_DID "yielded"
/* A screen that is narrower, such as a Sense HAT's, is no better for a console than a panel. */
#define MONITOR_WIDTH	320

/*
 * When a screen goes, the kernel may map its consoles to another without showing them, and then
 * takes a move to that one for no change. Binding and unbinding fbcon clears that map. To leave it
 * bound in that way would be simpler, but Linux 6.12 then oopses after the next screen goes.
 */
static void clear_stale_map(int fd, int tty, int fb)
{
	struct fb_con2fbmap map = { .console = tty };

	if (!fbcon_directory() || fbcon_is_bound() || ioctl(fd, FBIOGET_CON2FBMAP, &map) ||
	    (int)map.framebuffer != fb)
		return;

	write_attribute(fbcon_directory(), "bind", "1");
	write_attribute(fbcon_directory(), "bind", "0");
}

static void move(int fd, int tty, int fb)
{
	struct fb_con2fbmap map = { .console = tty, .framebuffer = fb };

	clear_stale_map(fd, tty, fb);
	if (ioctl(fd, FBIOPUT_CON2FBMAP, &map))
		die("cannot move tty%d to fb%d: %s", tty, fb, strerror(errno));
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
	rmdir(CONSOLE_NOTES);
}

/* @deed is UNBOUND, YIELDED or NULL. */
static void remember(const char *deed)
{
	unlink(UNBOUND);
	unlink(YIELDED);
	if (deed)
		close(creat(deed, 0644));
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

/* The lowest framebuffer that is at least @width wide and is not a panel of ours, or -1 */
static int other_screen(int width)
{
	for (int fb = 0; fb < FB_MAX; fb++) {
		const char *path = format("/sys/class/graphics/fb%d", fb);
		const char *name = read_attribute(path, "name");

		if (name && strncmp(name, "pmoled", 6) &&
		    read_number(path, "virtual_size") >= width)
			return fb;
	}

	return -1;
}

/* Give each console on the panel the font that was asked for it, or else one that fits. */
static void offer_fonts(const struct panel *panel)
{
	const char *fitting = fbcon_option("font:") ? "" : console_font_for(panel);
	uint64_t consoles = consoles_on(panel);

	for (int tty = 1; tty <= MAX_NR_CONSOLES; tty++)
		if (consoles >> tty & 1)
			console_font_offer(tty, read_whole(format(ASKED, tty, panel->name), NULL) ?:
					   fitting);
}

void console_on(const struct options *options)
{
	int number = options->tty ?: 1, screen, fd;
	const struct panel *front;
	struct panel panel;
	const char *font, *problem;

	lock_until_exit();
	panel = panel_choose(options->panel);
	font = console_font_named(&panel, options->font);
	open_tty(number);
	front = panel_in_front();
	fd = fb_open(panel.fb);
	screen = other_screen(0);
	if (screen >= 0 && console_on_fb(fd, number) == screen)
		console_font_mark_own(number, true);
	move(fd, number, panel.fb);
	clear_if_left(front);
	unlink(UNBOUND);

	forget(format(ASKED, number, "*"));
	problem = file_replace(format(ASKED, number, panel.name), font ?: "", 0);
	if (problem)
		die("%s", problem);

	if (console_in_front() != number)
		note("tty%d shows when it is in front: \"sudo chvt %d\"", number, number);

	if (!font)
		return;

	console_font_load(number, font);
	offer_fonts(&panel);
}

/* The kernel also gives consoles, unasked, to a machine's first screen. */
bool console_was_asked_for(const struct panel *panel)
{
	bool asked = false;

	for (int tty = 1; tty <= MAX_NR_CONSOLES && !asked; tty++)
		asked = was_asked_for(tty, panel);

	return asked;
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

static void move_to_screen(int fd, int tty, int screen)
{
	console_font_restore(tty);
	move(fd, tty, screen);
	console_font_outgrow(tty);
}

/* A console cannot be on no screen unless all are. */
static void unbind(const struct panel *panel)
{
	for (int tty = 1; tty <= MAX_NR_CONSOLES; tty++) {
		console_font_restore(tty);
		console_font_mark_own(tty, false);
		forget(format(ASKED, tty, "*"));
	}

	if (write_attribute(fbcon_directory(), "bind", "0") || consoles_on(panel))
		die("there is no other screen, and this kernel cannot unbind the console");
	remember(UNBOUND);
}

/* Undo "console on" for those of @consoles, except that they stay where they are. */
void consoles_release(const struct panel *panel, uint64_t consoles)
{
	for (int tty = 1; tty <= MAX_NR_CONSOLES; tty++) {
		if ((consoles >> tty & 1) && was_asked_for(tty, panel)) {
			console_font_restore(tty);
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
	int fd = fb_open(panel->fb), screen = other_screen(0);

	for (int tty = 1; tty <= MAX_NR_CONSOLES; tty++) {
		if (!(leaving >> tty & 1))
			continue;

		if (screen >= 0)
			move_to_screen(fd, tty, screen);
		else if (refuge >= 0)
			move(fd, tty, refuge);
	}
	close(fd);
	consoles_release(panel, consoles);
	unlink(YIELDED);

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

/*
 * Consoles that are on no screen come back only where this program is why they left: to a monitor
 * if it took them off the only screen, or to @panel if the monitor that it gave them to has gone.
 */
static void bring_back(const struct panel *panel, int fd, int monitor)
{
	if (fbcon_is_bound() || access(monitor < 0 ? YIELDED : UNBOUND, F_OK))
		return;

	/* The first move brings them all. */
	move(fd, 1, monitor < 0 ? panel->fb : monitor);
	remember(NULL);
}

/* Keep on the panel the consoles that were asked for, and with no @monitor any others. */
static void share_out(const struct panel *panel, int monitor)
{
	bool showed = console_shows_on(panel);
	int fd = fb_open(panel->fb);

	bring_back(panel, fd, monitor);
	for (int tty = 1; tty <= MAX_NR_CONSOLES && fbcon_is_bound(); tty++) {
		if (was_asked_for(tty, panel)) {
			move(fd, tty, panel->fb);
		} else if (monitor >= 0 && console_on_fb(fd, tty) == panel->fb) {
			move_to_screen(fd, tty, monitor);
			remember(YIELDED);
		}
	}
	close(fd);

	clear_if_left(showed ? panel : NULL);
}

/* udev has this run whenever a screen comes or goes, and may ask it to stop for the next run. */
void console_auto(const struct options *options)
{
	uint64_t on_panels = 0;
	struct panel *panels;
	int monitor, count;

	if (options->font && strcmp(options->font, "keep"))
		misuse("the only font that console auto takes is keep");

	need_root("moving a console");
	kernel_begin();
	monitor = fbcon_option("map:") ? -1 : other_screen(MONITOR_WIDTH);
	count = panels_find_ours(&panels);

	for (int i = 0; i < count; i++) {
		if (panels[i].fb >= 0) {
			share_out(&panels[i], monitor);
			if (!options->font)
				offer_fonts(&panels[i]);
			on_panels |= consoles_on(&panels[i]);
		}
	}

	/* The kernel also moves consoles by itself, and leaves them the font that they had. */
	for (int tty = 1; tty <= MAX_NR_CONSOLES && fbcon_is_bound(); tty++)
		if (!(on_panels >> tty & 1) && console_font_restore(tty))
			console_font_outgrow(tty);
}
