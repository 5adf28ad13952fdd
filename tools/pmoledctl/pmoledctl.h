/* SPDX-License-Identifier: GPL-2.0-only */
/* pmoledctl: look after the panels that the pmoled driver runs */

#ifndef PMOLEDCTL_H
#define PMOLEDCTL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

/* A device whose node describes one of these panels, whichever driver has it */
struct panel {
	const char *path;	/* in sysfs */
	const char *name;
	const char *bus;	/* i2c, spi or platform */
	const char *compatible;
	const char *driver;	/* or NULL */
	bool ours;		/* pmoled runs it */
	int fb, card;		/* or -1 */
};

/* Each pixel is 0xRRGGBB. */
struct canvas {
	int width, height;
	uint32_t *pixels;
};

struct options {
	const char *panel;
	const char *font;
	int tty;
};

/* This program is short-lived: nothing that these return is ever freed. */
__attribute__((noreturn, format(printf, 1, 2))) void die(const char *format, ...);
__attribute__((format(printf, 1, 2))) char *format(const char *format, ...);
void *allocate(size_t count, size_t size);
char *read_attribute(const char *directory, const char *name);

int panels_find(struct panel **panels);
bool panel_matches(const struct panel *panel, const char *name);
struct panel panel_choose(const char *name);

int fb_open(int number);
const char *fbcon_directory(void);
int console_on_fb(int fd, int tty);
struct canvas fb_canvas(const struct panel *panel);
void fb_show(const struct panel *panel, const struct canvas *canvas);

void list(const char *name);
void draw_pattern(struct canvas *canvas, int bits);
void draw_png(struct canvas *canvas, const char *path);
void console_on(const struct panel *panel, const struct options *options);
void console_off(const struct panel *panel, const struct options *options);

#endif
