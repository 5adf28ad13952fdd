// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each module's settings, byte for byte, and tables of pulse widths
 */

#include <drm/drm_mode.h>

#include "recorder.h"

struct init_case {
	const char *compatible;
	const char *expected;
};

#define UPRIGHT	"A8 3F D3 00 A1 C8 DA 12 "
#define COLOUR	"82 7F 91 31 3F 3F 3F 92 00 00 00 00 93 00 00 00 00 D8 00"
#define TIMING	"[00 B3][40 91][00 B6][40 08][00 B4][40 A0 FD][00 D1][40 A2 20]"
#define LEVELS	"[00 B1][40 E2][00 BB][40 1F][00 BE][40 07][00 C1][40 F9][00 C7][40 07]"
#define TABLE	"[00 B8][40 08 10 18 20 28 30 38 40 48 50 58 60 68 70 78]"

static const struct init_case init_cases[] = {
	{ "solomon,ssd1303-panel",
	  "[00 2E " UPRIGHT "D5 70 AD 8B D9 22 DB 35 81 7F A4 A6 " COLOUR "]" },
	{ "bolymin,bl12864k",
	  "[00 2E A8 3F A3 00 40 " UPRIGHT "D5 70 AD 8E D9 22 DB 34 81 7F A4 A6 AB 00 00 00 "
	  COLOUR "]" },
	{ "vitek,vl128649a",
	  "[00 2E A8 3F A3 00 40 " UPRIGHT "D5 80 8D 10 D9 22 DB 20 81 7F A4 A6]" },
	{ "solomon,ssd1306-panel",
	  "[00 2E A8 3F A3 00 40 " UPRIGHT "D5 80 8D 14 D9 22 DB 20 81 7F A4 A6]" },
	{ "limito,2864kswxg01", "[00 " UPRIGHT "D5 80 AD 8B 33 D9 1F DB 30 81 FF A4 A6]" },
	{ "display-elektronik,dep256064b",
	  "[00 CA][40 3F][00 A0][40 14 11][00 A2][40 00][00 AB][40 01]" TIMING LEVELS TABLE
	  "[00 00 A6 A9]" },
};

KUNIT_ARRAY_PARAM_DESC(init, init_cases, compatible);

static void init_as_written_out(struct kunit *test)
{
	const struct init_case *c = test->param_value;
	struct recorder *r = recorder_new(test, PMOLED_FRAMING_PIN, 1000);
	struct pmoled_config cfg;

	KUNIT_ASSERT_EQ(test, read_config(test, &cfg, PMOLED_BUS_8080, c->compatible, NULL), 0);
	r->bus.data_params = cfg.quirks & PMOLED_QUIRK_DATA_PARAMS;
	cfg.chip->ops->setup(&r->bus, &cfg, PMOLED_NOW_DARK | PMOLED_NOW_CLOCK);
	cfg.chip->ops->controls(&r->bus, &cfg, &cfg.controls, PMOLED_CTL_ALL);
	KUNIT_EXPECT_EQ(test, pmoled_bus_flush(&r->bus), 0);
	KUNIT_EXPECT_STREQ(test, r->text, c->expected);
}

static void check_legal(struct kunit *test, const struct pmoled_gamma *gamma, const u8 *table,
			unsigned int white)
{
	int i, last = -1;

	KUNIT_ASSERT_GE(test, table[0], gamma->min);
	for (i = 0; i < gamma->count; last = table[i++]) {
		KUNIT_ASSERT_GE(test, table[i] - last, i ? gamma->min_step ?: 1 : 1);
		KUNIT_ASSERT_LE(test, table[i] - last, gamma->max_step ?: 256);
	}
	KUNIT_ASSERT_GE(test, last, gamma->min_white);
	KUNIT_ASSERT_LE(test, last, gamma->min_step ? gamma->max : white);
}

static void any_rising_lut_is_made_legal(struct kunit *test)
{
	static const struct pmoled_chip *const chips[] = {
		&pmoled_ssd1322, &pmoled_ssd1325, &pmoled_ssd1327, &pmoled_ssd1362,
		&pmoled_ssd1363, &pmoled_ssd1331, &pmoled_ssd1351, &pmoled_ssd1357,
	};
	unsigned int round, i, level, white;
	const struct pmoled_gamma *gamma;
	struct drm_color_lut lut[64];
	struct rnd_state rnd;
	u8 table[63];

	prandom_seed_state(&rnd, 16);
	for (round = 0; round < 3500; round++) {
		gamma = &chips[round % ARRAY_SIZE(chips)]->gamma;
		white = gamma->min + (gamma->count - 1) * (gamma->min_step ?: 1);
		white = max_t(unsigned int, white, gamma->min_white);
		white += below(&rnd, gamma->max - white + 1);
		for (i = 0, level = 0; i < gamma->levels; i++) {
			level += !below(&rnd, gamma->levels / 8) * below(&rnd, 0x10000 - level);
			lut[i] = (struct drm_color_lut){ level, level, level };
		}

		KUNIT_ASSERT_EQ(test, pmoled_gamma_from_lut(gamma, table, lut, white), 0);
		check_legal(test, gamma, table, white);
	}
}

static struct kunit_case commands_cases[] = {
	KUNIT_CASE_PARAM(init_as_written_out, init_gen_params),
	KUNIT_CASE(any_rising_lut_is_made_legal),
	{ }
};

static struct kunit_suite commands_suite = {
	.name = "pmoled_commands",
	.test_cases = commands_cases,
};

kunit_test_suite(commands_suite);
