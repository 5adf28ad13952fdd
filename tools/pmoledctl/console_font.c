// SPDX-License-Identifier: GPL-2.0-only
/* Giving a console a font that fits a panel, and its own font back, through kbd's setfont */

#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "pmoledctl.h"

#define FONT		"/usr/share/consolefonts/pmoled-%s.psf"
#define SAVED_FONT	CONSOLE_NOTES "/tty%d.psf"
/* This empty file says that the console came to a panel from another screen, with its font. */
#define OWN_FONT	CONSOLE_NOTES "/tty%d.own"
/* The side of the font that the kernel gives to a small screen */
#define KERNEL_SIDE	8
/* The height of the largest of our fonts */
#define PANEL_HEIGHT	10
/* systemd gives each of these a login. */
#define LOGIN_CONSOLES	6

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

/* Unlike open(), this does not bring a console into being. Returns false if it fails. */
static bool tty_ioctl(int tty, unsigned long request, void *argument)
{
	int fd = access(format("/sys/class/vc/vcs%d", tty), F_OK) ? -1 :
		 open(format("/dev/tty%d", tty), O_RDWR | O_NOCTTY | O_CLOEXEC);
	bool done = !ioctl(fd, request, argument);

	close(fd);

	return done;
}

/* Returns a font of no size if the console does not exist, or shows no text. */
static struct console_font_op font_of(int tty)
{
	struct console_font_op font = { .op = KD_FONT_OP_GET, .width = 64, .height = 64 };

	return tty_ioctl(tty, KDFONTOP, &font) ? font : (struct console_font_op){};
}

/* The file of the largest font that gives 32 columns and 8 rows, or else of the smallest */
const char *console_font_for(const struct panel *panel)
{
	static const struct { int width, height; } sizes[] = {
		{ 6, 10 }, { 5, 8 }, { 5, 7 }, { 4, 6 },
	};
	struct canvas canvas = fb_canvas(panel);
	size_t i = 0;

	while (i + 1 < ARRAY_SIZE(sizes) &&
	       (canvas.width / sizes[i].width < 32 || canvas.height / sizes[i].height < 8))
		i++;

	return format(FONT, format("%dx%d", sizes[i].width, sizes[i].height));
}

/* The file that --font means, or NULL for "keep". @name is NULL if the option was not given. */
const char *console_font_named(const struct panel *panel, const char *name)
{
	const char *path = name ?: console_font_for(panel);

	if (!strcmp(path, "keep"))
		return NULL;

	if (!strchr(path, '/') && access(path, F_OK))
		path = format(FONT, name);
	if (access(path, R_OK))
		die("%s: %s; the fonts are 4x6, 5x7, 5x8 and 6x10, from pmoled-dkms", path,
		    strerror(errno));

	return realpath(path, NULL);
}

void console_font_load(int tty, const char *path)
{
	const char *saved = format(SAVED_FONT, tty);

	/* A console that is first opened later copies the front one's font, on whichever screen. */
	for (int login = 1; login <= LOGIN_CONSOLES; login++)
		close(open(format("/dev/tty%d", login), O_RDWR | O_NOCTTY | O_CLOEXEC));

	mkdir(CONSOLE_NOTES, 0755);
	if (access(saved, F_OK) && !setfont(tty, "-O", saved))
		die("cannot save the font of tty%d", tty);
	if (!setfont(tty, path, NULL))
		die("cannot load %s", path);
}

/* Load @path if it is installed, unless someone has given the console a narrow font already. */
void console_font_offer(int tty, const char *path)
{
	if (font_of(tty).width >= KERNEL_SIDE && !access(path, R_OK))
		console_font_load(tty, path);
}

/* Returns whether it had a font to get back. In graphics mode, setfont would do nothing. */
bool console_font_restore(int tty)
{
	const char *saved = format(SAVED_FONT, tty);
	int mode = KD_TEXT;

	tty_ioctl(tty, KDGETMODE, &mode);
	if (mode != KD_TEXT || access(saved, F_OK) || !setfont(tty, saved, NULL))
		return false;

	unlink(saved);
	rmdir(CONSOLE_NOTES);

	return true;
}

void console_font_mark_own(int tty, bool own)
{
	if (own) {
		mkdir(CONSOLE_NOTES, 0755);
		close(creat(format(OWN_FONT, tty), 0644));
	} else {
		unlink(format(OWN_FONT, tty));
		rmdir(CONSOLE_NOTES);
	}
}

/* A font that the console got for a panel's sake gives way to the kernel's for its new screen. */
void console_font_outgrow(int tty)
{
	unsigned int height = font_of(tty).height;

	if (!access(format(OWN_FONT, tty), F_OK))
		console_font_mark_own(tty, false);
	else if (height && height <= PANEL_HEIGHT && !fbcon_option("font:"))
		tty_ioctl(tty, KDFONTOP, &(struct console_font_op){ .op = KD_FONT_OP_SET_DEFAULT });
}
