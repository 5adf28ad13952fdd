// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each module's settings, byte for byte, and the SSD1322's grey table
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
	  "[00 2E " UPRIGHT "D5 70 AD 8B D9 22 DB 35 81 7F A4 A6 " COLOUR " AF]" },
	{ "bolymin,bl12864k",
	  "[00 2E A8 3F A3 00 40 " UPRIGHT "D5 70 AD 8E D9 22 DB 34 81 7F A4 A6 AB 00 00 00 "
	  COLOUR " AF]" },
	{ "vitek,vl128649a",
	  "[00 2E A8 3F A3 00 40 " UPRIGHT "D5 80 8D 10 D9 22 DB 20 81 7F A4 A6 AF]" },
	{ "solomon,ssd1306-panel",
	  "[00 2E A8 3F A3 00 40 " UPRIGHT "D5 80 8D 14 D9 22 DB 20 81 7F A4 A6 AF]" },
	{ "limito,2864kswxg01", "[00 " UPRIGHT "D5 80 AD 8B 33 D9 1F DB 30 81 FF A4 A6 AF]" },
	{ "display-elektronik,dep256064b",
	  "[00 CA][40 3F][00 A0][40 14 11][00 A2][40 00][00 AB][40 01]" TIMING LEVELS TABLE
	  "[00 00 A6 A9 AF]" },
};

KUNIT_ARRAY_PARAM_DESC(init, init_cases, compatible);

static void init_as_written_out(struct kunit *test)
{
	const struct init_case *c = test->param_value;
	struct recorder *r = recorder_new(test, PMOLED_FRAMING_PIN, 1000);
	struct pmoled_config cfg;

	KUNIT_ASSERT_EQ(test, read_config(test, &cfg, PMOLED_BUS_8080, c->compatible, NULL), 0);
	r->bus.data_params = cfg.quirks & PMOLED_QUIRK_DATA_PARAMS;
	cfg.chip->ops->setup(&r->bus, &cfg, PMOLED_NOW_DARK);
	cfg.chip->ops->controls(&r->bus, &cfg, &cfg.controls);
	cfg.chip->ops->light(&r->bus, &cfg, &cfg.controls);
	KUNIT_EXPECT_EQ(test, pmoled_bus_flush(&r->bus), 0);
	KUNIT_EXPECT_STREQ(test, r->text, c->expected);
}

static void any_rising_lut_is_made_legal(struct kunit *test)
{
	const struct pmoled_gamma *gamma = &pmoled_ssd1322.gamma;
	unsigned int round, i, level, white;
	struct drm_color_lut lut[16];
	u8 gray[15];
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 16);
	for (round = 0; round < 1000; round++) {
		white = 14 + below(&rnd, gamma->max - 13);
		for (i = 0, level = 0; i < gamma->levels; i++) {
			level += below(&rnd, 2) * below(&rnd, 0x10000 - level);
			lut[i] = (struct drm_color_lut){ level, level, level };
		}

		KUNIT_ASSERT_EQ(test, pmoled_gamma_from_lut(gamma, gray, lut, white), 0);
		for (i = 1; i < ARRAY_SIZE(gray); i++)
			KUNIT_ASSERT_GT(test, gray[i], gray[i - 1]);
		KUNIT_ASSERT_LE(test, gray[14], white);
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
