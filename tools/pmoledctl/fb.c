// SPDX-License-Identifier: GPL-2.0-only
/* Drawing through /dev/fbN, whose picture, unlike a KMS client's, outlives the program */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "pmoledctl.h"

/* The programs that lock a framebuffer in good faith do so for one frame. */
#define LOCK_PATIENCE_MS	1000

int fb_open(int number)
{
	char path[24];
	int fd;

	snprintf(path, sizeof(path), "/dev/fb%d", number);
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		die("%s: %s%s", path, strerror(errno),
		    errno == EACCES ? "; join the video group, or use sudo" : "");

	return fd;
}

static bool is_fbcon(const char *directory)
{
	char name[64];

	return read_start(directory, "name", name, sizeof(name)) && strstr(name, "frame buffer");
}

/* Where fbcon can be bound and unbound, or NULL. That can change as screens come and go. */
const char *fbcon_directory(void)
{
	static char directory[64];
	bool found = *directory && is_fbcon(directory);
	glob_t all;

	if (!found && !glob("/sys/class/vtconsole/vtcon*", 0, NULL, &all)) {
		for (size_t i = 0; i < all.gl_pathc && !found; i++) {
			snprintf(directory, sizeof(directory), "%s", all.gl_pathv[i]);
			found = is_fbcon(directory);
		}
		globfree(&all);
	}

	return found ? directory : NULL;
}

bool fbcon_is_bound(void)
{
	const char *fbcon = fbcon_directory();

	return fbcon && read_number(fbcon, "bind");
}

/* Whether the kernel's command line has this option for fbcon, such as "map:" */
bool fbcon_option(const char *option)
{
	char *line = read_whole("/proc/cmdline", NULL), *word;

	while ((word = strsep(&line, " ")))
		if (!strncmp(word, "fbcon=", 6) && strstr(word, option))
			return true;

	return false;
}

/* The number of the framebuffer that a console is on, or -1. @fd is any framebuffer. */
int console_on_fb(int fd, int tty)
{
	struct fb_con2fbmap map = { .console = tty };

	if (!fbcon_is_bound() || ioctl(fd, FBIOGET_CON2FBMAP, &map))
		return -1;

	return map.framebuffer;
}

/* A bit for each console that is on the panel, by its number */
uint64_t consoles_on(const struct panel *panel)
{
	int fd = fb_open(panel->fb);
	uint64_t consoles = 0;

	for (int tty = 1; tty <= MAX_NR_CONSOLES; tty++)
		consoles |= (uint64_t)(console_on_fb(fd, tty) == panel->fb) << tty;
	close(fd);

	return consoles;
}

/* The number of the only console that is drawn, on any screen; or 0 */
int console_in_front(void)
{
	char name[16] = "";

	read_start("/sys/class/tty/tty0", "active", name, sizeof(name));

	return atoi(name + strlen("tty"));
}

bool console_shows_on(const struct panel *panel)
{
	int fd = fb_open(panel->fb);
	bool shows = console_on_fb(fd, console_in_front()) == panel->fb;

	close(fd);

	return shows;
}

void consoles_warn(const struct panel *panel)
{
	if (consoles_on(panel))
		note("a console is on this panel, and may draw over the picture; "
		     "\"sudo pmoledctl console off\" moves it");
}

static struct fb_var_screeninfo fb_mode(int fd)
{
	struct fb_var_screeninfo var;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		die("cannot get the framebuffer's mode: %s", strerror(errno));

	return var;
}

/* Black, and of the panel's size */
struct canvas fb_canvas(const struct panel *panel)
{
	int fd = fb_open(panel->fb);
	struct fb_var_screeninfo var = fb_mode(fd);

	close(fd);

	return (struct canvas){ var.xres, var.yres, read_number(panel->path, "depth") ?: 1,
				allocate(var.xres * var.yres, 4) };
}

static size_t fb_pitch(int fd)
{
	struct fb_fix_screeninfo fix;

	if (ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		die("cannot get the framebuffer's layout: %s", strerror(errno));

	return fix.line_length;
}

/* What was last drawn on it, as fb_show() would draw it again */
struct canvas fb_read(const struct panel *panel)
{
	struct canvas canvas = fb_canvas(panel);
	int fd = fb_open(panel->fb), bits = fb_mode(fd).bits_per_pixel;
	size_t pitch = fb_pitch(fd);
	void *row = allocate(pitch, 1);

	for (int y = 0; y < canvas.height && read(fd, row, pitch) > 0; y++) {
		for (int x = 0; x < canvas.width; x++) {
			uint32_t rgb = bits == 16 ? ((uint16_t *)row)[x] : 0;

			if (bits == 1)
				rgb = ((uint8_t *)row)[x / 8] >> x % 8 & 1 ? WHITE : 0;
			else if (bits == 16)
				rgb = (rgb & 0xf800) << 8 | (rgb & 0x07e0) << 5 |
				      (rgb & 0x001f) << 3;
			else
				rgb = ((uint32_t *)row)[x] & WHITE;
			canvas.pixels[y * canvas.width + x] = rgb;
		}
	}
	free(row);
	close(fd);

	return canvas;
}

/* An earlier program may have left it blanked or panned. Returns false if one still has it. */
static bool fb_uncover(int fd)
{
	struct fb_var_screeninfo var = fb_mode(fd);

	var.xoffset = 0;
	var.yoffset = 0;
	ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK);

	return !ioctl(fd, FBIOPAN_DISPLAY, &var) || errno != EBUSY;
}

struct screen screen_open(const struct panel *panel)
{
	struct screen screen = { .panel = panel, .fd = fb_open(panel->fb) };
	struct fb_var_screeninfo var = fb_mode(screen.fd);

	screen.bits = var.bits_per_pixel;
	screen.pitch = fb_pitch(screen.fd);
	screen.size = screen.pitch * var.yres;
	screen.drawn = allocate(screen.size, 1);
	screen.found = allocate(screen.size, 1);

	return screen;
}

void screen_close(struct screen *screen)
{
	close(screen->fd);
	free(screen->drawn);
	free(screen->found);
}

static void encode(struct screen *screen, const struct canvas *canvas)
{
	for (int y = 0; y < canvas->height; y++) {
		const uint32_t *rgb = canvas->pixels + y * canvas->width;
		void *row = screen->drawn + y * screen->pitch;

		if (screen->bits == 32) {
			memcpy(row, rgb, canvas->width * sizeof(*rgb));
			continue;
		}

		memset(row, 0, screen->pitch);
		for (int x = 0; x < canvas->width; x++, rgb++) {
			if (screen->bits == 1)
				((uint8_t *)row)[x / 8] |= (luma_of(*rgb) >= 128) << x % 8;
			else
				((uint16_t *)row)[x] = (*rgb >> 8 & 0xf800) | (*rgb >> 5 & 0x07e0) |
						       (*rgb >> 3 & 0x001f);
		}
	}
}

static bool screen_write(struct screen *screen)
{
	return pwrite(screen->fd, screen->drawn, screen->size, 0) == (ssize_t)screen->size;
}

/* Over whatever is there. The panel is then reserved, until it is closed or offered a picture. */
void screen_draw(struct screen *screen, const struct canvas *canvas)
{
	static bool gave_up;

	encode(screen, canvas);
	if (!lock_within(screen->fd, LOCK_SH, gave_up ? 0 : LOCK_PATIENCE_MS) && !gave_up) {
		note("another program keeps /dev/fb%d locked, so this draws without the lock",
		     screen->panel->fb);
		gave_up = true;
	}
	if (!screen_write(screen))
		die("/dev/fb%d: %s", screen->panel->fb, strerror(errno));
}

/* The same, for a first picture: it is brought into sight, with a word of who else may draw. */
void screen_show(struct screen *screen, const struct canvas *canvas)
{
	screen_draw(screen, canvas);
	if (!fb_uncover(screen->fd))
		note("another program has the panel; this shows when it ends");
	else
		consoles_warn(screen->panel);
}

static enum owner picture_owner(struct screen *screen)
{
	const uint8_t *found = screen->found;
	bool black;

	if (pread(screen->fd, screen->found, screen->size, 0) != (ssize_t)screen->size)
		return PANEL_GONE;

	black = !*found && !memcmp(found, found + 1, screen->size - 1);
	if (black && console_on_fb(screen->fd, console_in_front()) == screen->panel->fb)
		return ANOTHER;
	if (!memcmp(found, screen->drawn, screen->size))
		return THIS_PROGRAM;

	return black ? NOBODY : ANOTHER;
}

static enum owner offer(struct screen *screen, const struct canvas *canvas, enum owner over)
{
	bool locked = !flock(screen->fd, LOCK_EX | LOCK_NB);
	enum owner owner = picture_owner(screen);

	if (!locked && !(over & RESERVED))
		return owner == PANEL_GONE || owner == ANOTHER ? owner : RESERVED;

	if (owner & over) {
		encode(screen, canvas);
		if (memcmp(screen->found, screen->drawn, screen->size) && !screen_write(screen))
			owner = PANEL_GONE;
	}
	flock(screen->fd, LOCK_UN);

	return owner;
}

/*
 * Draw only if the picture that is there is of one of @over, and return whose it was.
 *
 * A program that draws unasked holds the device's lock alone from its look to its write. One that
 * the user asked for shares the lock, for a write, or for as long as it wants to be left alone.
 * With RESERVED in @over, the lock is done without if it cannot be had.
 */
enum owner screen_offer(struct screen *screen, const struct canvas *canvas, enum owner over)
{
	sigset_t stop, before;
	enum owner owner;

	/* Ctrl-Z must not stop the program while it holds the lock. */
	sigemptyset(&stop);
	sigaddset(&stop, SIGTSTP);
	sigprocmask(SIG_BLOCK, &stop, &before);
	owner = offer(screen, canvas, over);
	sigprocmask(SIG_SETMASK, &before, NULL);

	return owner;
}

enum owner screen_owner(struct screen *screen)
{
	return screen_offer(screen, NULL, 0);
}

void screen_blank(struct screen *screen, bool blank)
{
	if (blank)
		ioctl(screen->fd, FBIOBLANK, FB_BLANK_POWERDOWN);
	else
		fb_uncover(screen->fd);
}

/* As fb_show(), with no word of who else may draw */
void fb_draw(const struct panel *panel, const struct canvas *canvas)
{
	struct screen screen = screen_open(panel);

	screen_draw(&screen, canvas);
	fb_uncover(screen.fd);
	screen_close(&screen);
}

void fb_show(const struct panel *panel, const struct canvas *canvas)
{
	struct screen screen = screen_open(panel);

	screen_show(&screen, canvas);
	screen_close(&screen);
}
