/* SPDX-License-Identifier: GPL-2.0-only */
/* pmoledctl: look after the panels that the pmoled driver runs */

#ifndef PMOLEDCTL_H
#define PMOLEDCTL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#define WHITE	0xffffff

/* A device that is described as one of these panels, whichever driver has it */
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
	int depth;	/* of the glass: 1, 4 or 16 */
	uint32_t *pixels;
};

enum place { PLACE_START, PLACE_MIDDLE, PLACE_END };

struct options {
	const char *panel;
	const char *font;
	int tty;	/* or 0 */
	enum place align, valign;
	bool invert, dither, no_scale, no_wrap, follow, json;
};

/* In util.c. Only text runs for long, and it frees what it allocates for each line. */
__attribute__((noreturn, format(printf, 1, 2))) void die(const char *format, ...);
__attribute__((format(printf, 1, 2))) char *format(const char *format, ...);
void *allocate(size_t count, size_t size);
char *read_attribute(const char *directory, const char *name);

/* In panels.c */
const char *known_compatible(const char *node);
int panels_find(struct panel **panels);
bool panel_matches(const struct panel *panel, const char *name);
struct panel panel_choose(const char *name);

/* In fb.c */
int fb_open(int number);
const char *fbcon_directory(void);
int console_on_fb(int fd, int tty);
struct canvas fb_canvas(const struct panel *panel);
void fb_show(const struct panel *panel, const struct canvas *canvas);

/* What goes on a canvas */
void draw_pattern(struct canvas *canvas);
void draw_image(struct canvas *canvas, const char *path, const struct options *options);
void canvas_invert(struct canvas *canvas);
void canvas_dither(struct canvas *canvas);

/* BT.601, as the driver has it */
static inline int luma_of(uint32_t rgb)
{
	return (77 * (rgb >> 16 & 255) + 150 * (rgb >> 8 & 255) + 29 * (rgb & 255)) >> 8;
}

/* The other commands */
void list(const struct options *options);
void text(const struct panel *panel, char **words, const struct options *options);
void control_get(const struct panel *panel, const char *name);
void control_set(const struct panel *panel, const char *name, const char *value);
void detect(const char *bus);
void console_on(const struct panel *panel, const struct options *options);
void console_off(const struct options *options);

#endif
