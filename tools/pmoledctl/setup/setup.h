/* SPDX-License-Identifier: GPL-2.0-only */
/* pmoledctl setup: getting a panel right by asking what is on its glass */

#ifndef SETUP_H
#define SETUP_H

#include "../attach/attach.h"

/* What is done to a picture on its way to the glass: first the transposition, then the mirrors */
enum { TRANSPOSED = 1, MIRRORED_X = 2, MIRRORED_Y = 4, TURNS = 8 };

/* Those of the glass, however it is mounted */
enum axis { COLUMNS, ROWS };

/* What a search needs to know of a chip, whose other limits the driver checks */
struct chip {
	const char *name;
	int extent[2];		/* in pixels, by axis */
	int step;		/* pixels to a column address */
	enum { ALONE, PAGED, WINDOWED } kin;	/* the last two are sold under each other's names */
	const char *pairs;	/* the word that swaps neighbouring lines, or NULL */
};

/* What is believed of the panel so far */
struct trial {
	const char *bus;
	struct words wiring;	/* its address or pins */
	struct words words;	/* from the chip or the board on */
	const struct chip *chip;	/* NULL for a board, whose glass is not in doubt */
	bool tall;		/* the listing has more rows than a search of that chip would use */
	unsigned int turn;
	const char *vcomh;	/* to hold a new chip to while searching, or NULL */
	bool short_pulses;	/* likewise its pre-charge, to one clock */
	bool own_converter;	/* an earlier external_vcc is given up */
	int rounds;		/* of mending */
	bool finished;
	bool upright, round;	/* the user has seen that it is */
};

/* In talk.c. An interruption, the end of the input or "q" ends the program. */
void talk_begin(void);
__attribute__((format(printf, 1, 2))) void say(const char *text, ...);
const char *ask(const char *question);
const char *ask_pasted(const char *question);
bool ask_yes(const char *question);
bool ask_extra(const char *question);
int ask_number(const char *question, int least, int most);
int ask_choice(const char *question, const char *const *choices, int count);

/* In wiring.c. Returns the words that the chip's status suggests, or "". */
const char *ask_wiring(struct trial *trial);
void ask_pin(struct trial *trial, const char *word, const char *marked, const char *without);

/* In listing.c */
const struct chip *chip_named(const char *name);
bool parse_size(const char *word, int size[2]);
bool ask_listing(struct trial *trial, const char *hint);

/* In trial.c */
const char *trial_words(const struct trial *trial);
const char *trial_try(const struct trial *trial);
bool trial_is_miswired(void);
bool trial_keeps_external_vcc(void);
void trial_tell_of_kept(void);
void trial_undo(void);
void trial_start(const struct trial *trial);
struct canvas trial_canvas(void);
void trial_show(const struct canvas *canvas);
const char *trial_attribute(const char *name);
void trial_size(const struct trial *trial, int size[2]);
void trial_spell_out(struct trial *trial);
void trial_finish(struct trial *trial);

/* In kept.c */
void kept_take(enum bus_kind bus_kind, const char *saved, const char *running);
bool kept_has_page_mode(void);
struct words kept_for(const struct trial *trial);
bool kept_leave_out(struct words *words, const char *problem);

/* In cards.c */
void show_test_card(void);
void lay_snow(const struct trial *trial);
bool ask_round(void);
bool ask_anything_lit(void);
void ask_turn(struct trial *trial);

/* In edges.c */
struct trial trial_of_all_ram(const struct trial *trial);
bool find_edges(struct trial *trial, enum axis axis);

#endif
