/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * pmoledctl status
 *
 * It runs for years, so nothing that is done at each tick may allocate without freeing, or fail.
 */

#ifndef STATUS_H
#define STATUS_H

#include <wchar.h>

#include "../pmoledctl.h"

#define STATUS_FILE	"/etc/pmoled/status.conf"

/* The gauges come first. */
enum item { CPU, TEMPERATURE, MEMORY, DISK, HOST, ADDRESS, UPTIME, ITEMS, GAUGES = HOST };

struct choices {
	const char *panel;	/* or NULL */
	const char *user;	/* whom the service runs as, or NULL for its own account */
	unsigned int items;	/* a bit for each */
	const char *disk;
	int off_from, off_until;	/* minutes of the day; equal for never */
	const char *commands[MAX_COMMANDS + 1];
	int every_s;
};

#define TEXT_SIZE	128
#define MAX_LINES	16
#define HISTORY		256

struct gauge {
	bool known;
	int percent;
	bool alarming;
	wchar_t value[8], detail[16];
};

/* A text is empty if it was not chosen. */
struct facts {
	wchar_t host[TEXT_SIZE], address[TEXT_SIZE], uptime[TEXT_SIZE];
	struct gauge gauges[GAUGES];
	uint8_t load[HISTORY];	/* the CPU's, in percent, with the newest last */
	wchar_t lines[MAX_LINES][TEXT_SIZE];	/* from the commands */
	int line_count;
	const wchar_t *excuse;	/* for a screen that has nothing else */
};

/* In choices.c */
struct choices choices_from(char **items, const struct options *options);
struct choices choices_read(void);
const char *choices_write_panel(const char *name);
const char *choices_write(const struct choices *choices);
bool choices_say_off(const struct choices *choices);

/* In account.c */
const char *account_of_saver(void);
const char *account_check(const char *name, const struct stat *file);
void account_become(const char *name);
bool account_reaches(const char *name, const char *path);

/* In service.c */
const char *status_restart_on(const struct panel *panel);
const char *status_name_of(const struct panel *panel);

/* In facts.c. A tick is a second of the screen being shown. */
void facts_gather(struct facts *facts, const struct choices *choices, unsigned int tick);

/* In address.c */
void address_find(wchar_t *text, size_t size);

/* In lines.c */
void lines_gather(struct facts *facts, const struct choices *choices);
void lines_stop(void);

/* In layout.c */
void status_draw(struct canvas *canvas, struct box area, const struct facts *facts,
		 unsigned int tick);

#endif
