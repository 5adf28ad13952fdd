// SPDX-License-Identifier: GPL-2.0-only
/* Moving a console to the panel and back. Fonts are left to setfont, from kbd. */

#include <errno.h>
#include <fcntl.h>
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

#define FONTS	"/usr/share/consolefonts"
#define SAVED	"/run/pmoledctl"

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

static int open_tty(int tty)
{
	int fd = open(format("/dev/tty%d", tty), O_RDWR | O_NOCTTY);

	if (fd < 0 || geteuid())
		die("/dev/tty%d: %s", tty,
		    geteuid() ? "moving a console needs sudo" : strerror(errno));

	return fd;
}

void console_on(const struct panel *panel, const struct options *options)
{
	int number = options->tty ?: 1;
	const char *font = choose_font(panel, options->font);
	const char *saved = format(SAVED "/tty%d.psf", number);
	int tty = open_tty(number), fd = fb_open(panel->fb);
	struct vt_stat state;

	lock_until_exit();
	move(fd, number, panel->fb);
	mkdir(SAVED, 0755);

	/* Only the foreground console is drawn. */
	if (!ioctl(tty, VT_GETSTATE, &state) && state.v_active != number)
		note("tty%d shows when it is in front: \"sudo chvt %d\"", number, number);

	if (!font)
		return;

	if (access(saved, F_OK) && !setfont(number, "-O", saved))
		die("cannot save the font of tty%d", number);
	if (!setfont(number, font, NULL))
		die("cannot load %s", font);
}

/* And has not been moved off since. The kernel also gives it, unasked, to a first screen. */
bool console_was_asked_for(void)
{
	return !access(SAVED, F_OK);
}

/* The lowest framebuffer that is not a panel of ours, or -1 */
static int other_fb(void)
{
	for (int fb = 0; fb < FB_MAX; fb++) {
		const char *name = read_attribute(format("/sys/class/graphics/fb%d", fb), "name");

		if (name && strncmp(name, "pmoled", 6))
			return fb;
	}

	return -1;
}

/* Returns whether any console was on it. */
static bool leave(const struct panel *panel, int only)
{
	int fd = fb_open(panel->fb), other = other_fb(), bind;
	bool any = false;

	for (int tty = only ?: 1; tty <= (only ?: MAX_NR_CONSOLES); tty++) {
		const char *saved = format(SAVED "/tty%d.psf", tty);

		if (console_on_fb(fd, tty) != panel->fb)
			continue;

		any = true;
		if (!access(saved, F_OK) && setfont(tty, saved, NULL))
			unlink(saved);
		if (other >= 0)
			move(fd, tty, other);
	}
	if (any)
		rmdir(SAVED);

	if (any && other < 0) {
		bind = open(format("%s/bind", fbcon_directory()), O_WRONLY);
		if (bind < 0 || write(bind, "0", 1) != 1 || console_on_fb(fd, only ?: 1) >= 0)
			die("there is no other screen, and this kernel cannot unbind the console");
		close(bind);
	}
	close(fd);

	return any;
}

/* Have on a new panel the consoles that the last one there had, and not fbcon's own choice. */
void consoles_put(const struct panel *panel, uint64_t consoles)
{
	uint64_t now = consoles_on(panel);
	int fd;

	if (now && !consoles) {
		struct canvas black = fb_canvas(panel);

		leave(panel, 0);
		fb_draw(panel, &black);
	}

	fd = fb_open(panel->fb);
	for (int tty = 1; tty <= MAX_NR_CONSOLES; tty++)
		if ((consoles & ~now) >> tty & 1)
			move(fd, tty, panel->fb);
	close(fd);
}

/* From the panel that is named, or else from every one */
void console_off(const struct options *options)
{
	struct panel *panels;
	int count = panels_find(&panels), running = 0;

	open_tty(options->tty ?: 1);
	for (int i = 0; i < count; i++) {
		struct canvas black;

		if (panels[i].fb < 0 || !panels[i].ours ||
		    !panel_matches(&panels[i], options->panel))
			continue;

		running++;
		black = fb_canvas(&panels[i]);
		if (leave(&panels[i], options->tty))
			fb_show(&panels[i], &black);
	}

	/* This says what is wrong. */
	if (!running)
		panel_choose(options->panel);
}
