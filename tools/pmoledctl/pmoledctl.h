/* SPDX-License-Identifier: GPL-2.0-only */
/* pmoledctl: look after the panels that the pmoled driver runs */

#ifndef PMOLEDCTL_H
#define PMOLEDCTL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/stat.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#define WHITE	0xffffff

#define CONFIGFS	"/sys/kernel/config"
#define ATTACHED	CONFIGFS "/pmoled"
#define CONSOLE_NOTES	"/run/pmoledctl"
#define STATUS_STOP	"sudo systemctl disable --now pmoled-status"
/* Starts the comment in which an attached panel's properties keep its words */
#define WORDS_MARK	"# words: "

enum bus_kind { ON_I2C, ON_SPI, ON_PARALLEL };

struct bus {
	enum bus_kind kind;
	int number;
	int select;	/* on SPI */
};

/* A device that is described as one of these panels, whichever driver has it */
struct panel {
	const char *path;	/* in sysfs */
	const char *name;
	const char *place;	/* the same, unless ACPI named the device of an attached panel */
	enum bus_kind kind;
	const char *label;	/* or NULL */
	const char *properties;	/* if it was attached; or NULL */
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

struct box {
	int x, y, width, height;
};

/* An open framebuffer, and what this program last drew on it */
struct screen {
	const struct panel *panel;
	int fd, bits;
	size_t pitch, size;
	uint8_t *drawn, *found;
};

/* Whose a framebuffer's picture is. Black is nobody's, unless a console or this program drew it. */
enum owner { THIS_PROGRAM = 1, NOBODY = 2, ANOTHER = 4, RESERVED = 8, PANEL_GONE = 16 };

enum place { PLACE_DEFAULT, PLACE_START, PLACE_MIDDLE, PLACE_END };

#define MAX_COMMANDS	8

struct options {
	const char *panel;
	const char *font;
	int tty;	/* or 0 */
	enum place align, valign;
	uint32_t color;
	const char *off, *every, *commands[MAX_COMMANDS + 1];
	bool invert, dither, no_dither, no_scale, no_wrap, big, marquee, follow;
	bool json, save, service;
};

extern const char program_version[];

/* In util.c. Memory is left for the exit to free, except in what is done again and again. */
__attribute__((noreturn, format(printf, 1, 2))) void die(const char *format, ...);
__attribute__((noreturn)) void misuse(const char *problem);
__attribute__((format(printf, 1, 2))) void note(const char *format, ...);
__attribute__((format(printf, 1, 2))) char *format(const char *format, ...);
void *allocate(size_t count, size_t size);
bool read_start(const char *directory, const char *name, char *buffer, size_t size);
long read_number(const char *directory, const char *name);
char *read_attribute(const char *directory, const char *name);
char *read_stream(FILE *file, size_t *size);
char *read_whole(const char *path, size_t *size);
int write_attribute(const char *directory, const char *name, const char *value);
char *lowered(const char *text);
char *printable(const char *text);
void need_root(const char *doing);
int lock_open(void);
bool lock_within(int fd, int operation, int ms);
void lock_until_exit(void);
char *own_file(const char *name);
bool run_quietly(const char *const *argv);
int64_t clock_ms(void);

static inline int min(int a, int b)
{
	return a < b ? a : b;
}

static inline int max(int a, int b)
{
	return a > b ? a : b;
}

/* In files.c */
const char *file_read(const char *path, const char **text, struct stat *about);
long file_version(const char *line);
char *file_line(const char **text);
const char *file_replace(const char *path, const char *text, mode_t denied);

/* In log.c */
int log_open(bool from_now);
const char *log_next(int log, const char *device);
const char *log_refusal(int log, const char *device);

/* In buses.c */
bool is_raspberry_pi(void);
const char *bus_kind_name(enum bus_kind kind);
const char *bus_module(enum bus_kind kind);
const char *bus_driver_directory(enum bus_kind kind);
const char *bus_enabling(enum bus_kind kind);
bool bus_parse(struct bus *bus, const char *name);
const char *bus_name(const struct bus *bus);
const char *bus_directory(const struct bus *bus);
const char *bus_missing(const struct bus *bus);
uint32_t bus_clock(const struct bus *bus);
const char *bus_clock_cure(const struct bus *bus, uint32_t hz);
const char *bus_users(const struct bus *bus, bool by_name);
int buses_find(struct bus **buses);

/* In detect.c */
struct answer {
	enum { SILENT, HELD, ANSWERS } kind;
	const char *guess, *words;	/* from its status byte, or NULL */
};

struct answer detect_at(int bus, int address);

/* In panels.c */
const char *driver_of(const char *path);
const char *known_compatible(const char *node);
int panels_find(struct panel **panels);
int panels_find_ours(struct panel **panels);
bool panel_matches(const struct panel *panel, const char *name);
struct panel panel_choose(const char *name);
struct bus panel_bus(const struct panel *panel);
const char *panel_words(const struct panel *panel);
bool panel_size(const struct panel *panel, int *width, int *height);
const char *panel_summary(const struct panel *panel);
bool panel_is_lost(const struct panel *panel);
int panel_orbit(const struct panel *panel);

/* In fb.c */
int fb_open(int number);
const char *fbcon_directory(void);
bool fbcon_is_bound(void);
bool fbcon_option(const char *option);
int console_on_fb(int fd, int tty);
uint64_t consoles_on(const struct panel *panel);
int console_in_front(void);
bool console_shows_on(const struct panel *panel);
void consoles_warn(const struct panel *panel);
struct canvas fb_canvas(const struct panel *panel);
struct canvas fb_read(const struct panel *panel);
void fb_draw(const struct panel *panel, const struct canvas *canvas);
void fb_show(const struct panel *panel, const struct canvas *canvas);
struct screen screen_open(const struct panel *panel);
void screen_close(struct screen *screen);
void screen_draw(struct screen *screen, const struct canvas *canvas);
void screen_show(struct screen *screen, const struct canvas *canvas);
enum owner screen_offer(struct screen *screen, const struct canvas *canvas, enum owner over);
enum owner screen_owner(struct screen *screen);
void screen_blank(struct screen *screen, bool blank);

/* In console_font.c */
const char *console_font_for(const struct panel *panel);
const char *console_font_named(const struct panel *panel, const char *name);
void console_font_load(int tty, const char *path);
void console_font_offer(int tty, const char *path);
bool console_font_restore(int tty);
void console_font_mark_own(int tty, bool own);
void console_font_outgrow(int tty);

/* In draw/ */
void canvas_fill(struct canvas *canvas, int left, int top, int width, int height, uint32_t rgb);
void canvas_clear(struct canvas *canvas, uint32_t rgb);
void canvas_invert(struct canvas *canvas, struct box box);
void canvas_dither(struct canvas *canvas);
void draw_pattern(struct canvas *canvas);
void draw_image(struct canvas *canvas, const char *path, const struct options *options);
const char *color_parse(const char *name, uint32_t *rgb);

/* BT.601, as the driver has it */
static inline int luma_of(uint32_t rgb)
{
	return (77 * (rgb >> 16 & 255) + 150 * (rgb >> 8 & 255) + 29 * (rgb & 255)) >> 8;
}

static inline int strongest_of(uint32_t rgb)
{
	return max(rgb >> 16 & 255, max(rgb >> 8 & 255, rgb & 255));
}

/* The other commands */
void list(const struct options *options);
void text(const struct panel *panel, char **words, const struct options *options);
void status(char **items, const struct options *options);
bool status_can_start(void);
bool status_is_enabled(void);
const char *status_restart(void);
const char *status_start(const struct panel *panel);
void run(char **command, const struct options *options);
void control_get(const struct panel *panel, const char *name);
void control_set(const struct panel *panel, const char *name, const char *value);
const char **controls_save(const struct panel *panel);
void controls_load(const struct panel *panel, const char **values);
void detect(const char *bus);
void report(void);
void attach(char **arguments, const struct options *options);
void detach(const char *name, const struct options *options);
void restore(const char *device);
void list_words(const char *bus);
void setup(void);
void consoles_put(const struct panel *panel, uint64_t consoles);
void consoles_release(const struct panel *panel, uint64_t consoles);
bool console_was_asked_for(const struct panel *panel);
void console_on(const struct options *options);
void console_off(const struct options *options);
void console_auto(const struct options *options);

#endif
