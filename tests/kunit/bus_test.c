// SPDX-License-Identifier: GPL-2.0-only
/*
 * Framing: control bytes, 9-bit words, and cuts at the host's limit
 */

#include "recorder.h"

struct framing_case {
	const char *name;
	enum pmoled_framing framing;
	size_t max_length;
	unsigned int commands;	/* B1 02 13 A4, or the first few */
	unsigned int data;	/* FF 00 81 7E 55, or the first few */
	const char *expected;
};

static const struct framing_case framing_cases[] = {
	{ "pin", PMOLED_FRAMING_PIN, 100, 2, 3, "[00 B1 02][40 FF 00 81]" },
	{ "pin_cut", PMOLED_FRAMING_PIN, 2, 3, 3, "[00 B1 02][00 13][40 FF 00][40 81]" },
	{ "i2c_joined", PMOLED_FRAMING_CONTROL_BYTE, 100, 3, 2, "[80 B1 80 02 80 13 40 FF 00]" },
	{ "i2c_apart", PMOLED_FRAMING_CONTROL_BYTE, 100, 4, 1, "[00 B1 02 13 A4][40 FF]" },
	{ "i2c_cut", PMOLED_FRAMING_CONTROL_BYTE, 3, 1, 5, "[80 B1 40 FF][40 00 81 7E][40 55]" },
	{ "i2c_no_room", PMOLED_FRAMING_CONTROL_BYTE, 4, 2, 1, "[00 B1 02][40 FF]" },
	{ "words", PMOLED_FRAMING_WORDS, 5, 1, 2, "[40 B1 00 FF 01][40 00 01]" },
	{ "packed_exact", PMOLED_FRAMING_PACKED, 100, 3, 5, "[40 58 80 82 7F F8 06 06 FD 55]" },
	{ "packed_padded", PMOLED_FRAMING_PACKED, 100, 0, 1, "[40 FF B8 DC 6E 37 1B 8D C6 E3]" },
};

KUNIT_ARRAY_PARAM_DESC(framing, framing_cases, name);

static void frames_as_written_out(struct kunit *test)
{
	const struct framing_case *c = test->param_value;
	struct recorder *r = recorder_new(test, c->framing, c->max_length);

	pmoled_bus_write(&r->bus, false, "\xb1\x02\x13\xa4", c->commands);
	pmoled_bus_write(&r->bus, true, "\xff\x00\x81\x7e\x55", c->data);
	KUNIT_EXPECT_EQ(test, pmoled_bus_flush(&r->bus), 0);
	KUNIT_EXPECT_STREQ(test, r->text, c->expected);
}

/* Read the packed bytes back a bit at a time. */
static void packs_every_length(struct kunit *test)
{
	struct recorder *r = recorder_new(test, PMOLED_FRAMING_PACKED, 1000);
	unsigned int count, i, bit, word;
	struct rnd_state rnd;
	u16 words[40];

	prandom_seed_state(&rnd, 9);
	for (count = 1; count <= ARRAY_SIZE(words); count++) {
		u64 before = r->bus.sent.bytes;

		for (i = 0; i < count; i++) {
			words[i] = below(&rnd, 512);
			pmoled_bus_write(&r->bus, words[i] >> 8, &(u8){ words[i] }, 1);
		}
		KUNIT_ASSERT_EQ(test, pmoled_bus_flush(&r->bus), 0);
		KUNIT_ASSERT_EQ(test, r->bus.sent.bytes - before, DIV_ROUND_UP(count, 8) * 9);

		for (i = 0; i < round_up(count, 8); i++) {
			for (word = 0, bit = 9 * i; bit < 9 * i + 9; bit++)
				word = word << 1 | (r->bus.buf[bit / 8] >> (7 - bit % 8) & 1);
			KUNIT_ASSERT_EQ(test, word, i < count ? words[i] : 0xe3);
		}
	}
}

static void stops_at_the_first_error(struct kunit *test)
{
	struct recorder *r = recorder_new(test, PMOLED_FRAMING_PIN, 2);

	r->fail_at = 2;
	pmoled_command(&r->bus, 1, 2, 3, 4, 5, 6, 7);
	KUNIT_EXPECT_EQ(test, pmoled_bus_flush(&r->bus), -EIO);
	pmoled_command(&r->bus, 8);
	KUNIT_EXPECT_EQ(test, pmoled_bus_flush(&r->bus), 0);
	KUNIT_EXPECT_STREQ(test, r->text, "[00 01 02][00 03 04][00 08]");
}

static struct kunit_case bus_cases[] = {
	KUNIT_CASE_PARAM(frames_as_written_out, framing_gen_params),
	KUNIT_CASE(packs_every_length),
	KUNIT_CASE(stops_at_the_first_error),
	{ }
};

static struct kunit_suite bus_suite = { .name = "pmoled_bus", .test_cases = bus_cases };
kunit_test_suite(bus_suite);
