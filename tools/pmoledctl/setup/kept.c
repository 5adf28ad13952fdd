// SPDX-License-Identifier: GPL-2.0-only
/* The words of an earlier attach that setup does not find out, and so keeps */

#include <string.h>

#include "setup.h"

/* What it does find out, besides the chip, the size and the pins that it asks for */
static const char found_words[] = " width height col_offset com_offset offset sequential remapped "
				  "segments seg_swap bgr rotate flip_h flip_v normal inverted "
				  "address addr 3wire 6800 ";

/* These would disturb the cards, and so wait for the end. */
static const char late_words[] = " orbit orbit_pixels idle_dim idle_off threshold dither bpp "
				 "night ";

/* These could drive another chip harder than the one that they were given for. */
static const char chip_words[] = " pump_uv vcomh precharge1 precharge2 precharge3 precharge_level "
				 "internal_vsl dclk_div dclk_frq gray_table lookup_table "
				 "white_balance extra ";

/* What was saved, and then what ran, which overrules it */
static struct words earlier[2];
static enum bus_kind kind;

static bool is_in(const char *list, const char *word)
{
	return strstr(list, format(" %s ", word));
}

static bool is_asked_pin(const char *word)
{
	if (kind == ON_I2C || !strcmp(word, "enable_pin"))
		return false;

	return strstr(word, "_pin") || is_in(" no_reset no_cs no_rd no_rw ", word);
}

static bool is_kept(const char *word)
{
	int size[2];

	return overlay_has(kind, word) && overlay_form(kind, word) &&
	       !overlay_compatible(kind, word) && !is_in(found_words, word) &&
	       !is_asked_pin(word) && !parse_size(word, size);
}

/* The word for its chip or its board */
static const char *chip_of(const struct words *words)
{
	for (int i = words->count - 1; i >= 0; i--)
		if (overlay_compatible(kind, words->list[i].name))
			return words->list[i].name;

	return "ssd1306";
}

/* Every trial comes by here. */
static void say_once(const char *text)
{
	static const char *said = "";

	if (strstr(said, text))
		return;

	said = format("%s%s", said, text);
	say("%s", text);
}

/* Either text may be NULL. */
void kept_take(enum bus_kind bus_kind, const char *saved, const char *running)
{
	kind = bus_kind;
	words_split(&earlier[0], saved ?: "");
	words_split(&earlier[1], running ?: "");
}

bool kept_has_page_mode(void)
{
	return words_get(&earlier[0], "page_mode") || words_get(&earlier[1], "page_mode");
}

/* Page mode would hide an SH1106, so a search takes it up only once it has seen snow. */
static bool is_late(const char *word, const struct trial *trial)
{
	return is_in(late_words, word) || (trial->chip && !strcmp(word, "page_mode"));
}

static void add_kept(struct words *words, const struct words *from, const struct trial *trial)
{
	const char *chip = chip_of(from);
	bool same_chip = !strcmp(overlay_compatible(kind, chip),
				 overlay_compatible(kind, chip_of(&trial->words)));

	for (const struct word *word = from->list; word < from->list + from->count; word++) {
		if (!is_kept(word->name) || words_get(&trial->words, word->name))
			continue;

		if (!same_chip && is_in(chip_words, word->name))
			say_once(format("The earlier word %s is left out, unless this is the %s.",
					word_text(word), chip));
		else if (trial->finished || !is_late(word->name, trial))
			words_set(words, word->name, word->value);
	}
}

struct words kept_for(const struct trial *trial)
{
	struct words words = {};

	for (size_t i = 0; i < ARRAY_SIZE(earlier); i++)
		add_kept(&words, &earlier[i], trial);
	if (trial->own_converter)
		words_drop(&words, "external_vcc");

	return words;
}

/* Returns whether @problem is that of one of @words, which is then taken out of them. */
bool kept_leave_out(struct words *words, const char *problem)
{
	for (int i = 0; i < words->count; i++) {
		const char *start = format("%s: ", word_text(&words->list[i]));

		if (strncmp(problem, start, strlen(start)))
			continue;

		say_once(format("This is left out of the panel's earlier words: %s.", problem));
		words_drop(words, words->list[i].name);
		return true;
	}

	return false;
}
