// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl text */

#include "harness.h"
#include "tool.h"

static struct rig *rig;

static struct picture *look(struct picture *picture)
{
	settle();
	model_render(&rig->model, picture);

	return picture;
}

/* The box around all that is lit */
static struct box ink(void)
{
	static struct picture shown;
	int left = 128, top = 64, right = -1, bottom = -1;

	look(&shown);
	for (int i = 0; i < 128 * 64; i++) {
		if (!shown.pixels[i / 128][i % 128])
			continue;
		left = i % 128 < left ? i % 128 : left;
		right = i % 128 > right ? i % 128 : right;
		top = i / 128 < top ? i / 128 : top;
		bottom = i / 128;
	}

	return (struct box){ left, top, right - left + 1, bottom - top + 1 };
}

#define CHECK_INK(left, top, across, down) do {		\
	struct box _box = ink();			\
							\
	CHECK_EQ(_box.x, left);				\
	CHECK_EQ(_box.y, top);				\
	CHECK_EQ(_box.width, across);			\
	CHECK_EQ(_box.height, down);			\
} while (0)

/* It fills its cell. */
#define BLOCK	"\u2588"

static void places(const void *board)
{
	rig = rig_up(board);

	expect(0, "text " BLOCK BLOCK, "");
	CHECK_INK(0, 0, 20, 20);
	expect(0, "text -f 6x10 -a center --valign middle " BLOCK " " BLOCK, "");
	CHECK_INK(55, 27, 18, 10);
	expect(0, "text -f 4x6 -a right --valign bottom '" BLOCK "  '", "");
	CHECK_INK(124, 58, 4, 6);

	/* The largest font that breaks no word of 14, and then needs only three lines */
	CHECK_EQ(shell("for i in 1 2 3; do printf '" BLOCK "%%.0s' $(seq 14); printf ' '; done | "
		       "pmoledctl text"), 0);
	CHECK_INK(0, 0, 14 * 9, 3 * 15);

	CHECK_EQ(shell("printf '" BLOCK "%%.0s' $(seq 13) | pmoledctl text -f 10x20"), 0);
	CHECK_INK(0, 0, 120, 40);
	CHECK_EQ(shell("printf '" BLOCK "%%.0s' $(seq 13) | pmoledctl text -f 10x20 --no-wrap"), 0);
	CHECK_INK(0, 0, 128, 20);

	expect_refusal(1, "text -f 3x3 x", "not a font");
	expect_refusal(1, "text -f /init x", "not a font");
	expect_refusal(1, "text </tmp", "Is a directory");
	CHECK_INK(0, 0, 128, 20);
}

static void check_same(const char *input, const char *options, const char *plain, bool same)
{
	static struct picture first, second;
	int x, y;

	CHECK_EQ(shell("printf '%s' | pmoledctl text -f 6x10", plain), 0);
	look(&first);
	CHECK(picture_lit_pixels(&first), "%s shows nothing", plain);
	CHECK_EQ(shell("pmoledctl clear; { %s; } | pmoledctl text -f 6x10 %s 2>/dev/null", input,
		       options), 0);
	CHECK(!picture_differences(&first, look(&second), &x, &y) == same, "%s and %s", input,
	      plain);
}

static void characters(const void *board)
{
	static const char *const alike[][2] = {
		{ "one\\r\\ntwo\\r\\n", "one\\ntwo" },
		{ "\\357\\273\\277one", "one" },
		{ "\\033[1;31mred\\033[0m \\033]0;title\\007x\\033(B", "red x" },
		{ "a\\000\\001\\007\\177b", "ab" },
		{ "10 of 20\\r20", "20" },
		{ "a\\tb", "a       b" },
		{ "a\\377b\\303c", "a\ufffdb\ufffdc" },
		{ "the quick brown foxes jump", "the quick brown foxes\\njump" },
		{ "the quick brown donkeys", "the quick brown\\ndonkeys" },
	};

	rig = rig_up(board);
	for (size_t i = 0; i < ARRAY_SIZE(alike); i++)
		check_same(text("printf '%s'", alike[i][0]), "", alike[i][1], true);

	check_same("printf '\u0416'", "", "\ufffd", false);
	check_same("printf '\u00b0'", "", "\ufffd", false);
	check_same("printf 'x'", "--invert", "x", false);
	check_same("yes", "", "y\\ny\\ny\\ny\\ny\\ny", true);
	check_same("seq 5000", "--follow", "4995\\n4996\\n4997\\n4998\\n4999\\n5000", true);
	check_same("printf 'old\\fnew\\303'; sleep 1; printf '\\251'", "-F", "new\u00e9", true);
}

static void follows(const void *board)
{
	FILE *pipe;

	rig = rig_up(board);
	pipe = popen("pmoledctl text --follow", "w");
	for (int line = 1; line <= 9; line++) {
		fputs(BLOCK "\n", pipe);
		fflush(pipe);
		sleep_ms(200);
		CHECK_INK(0, 0, 5, line < 8 ? 8 * line : 64);
	}
	CHECK_EQ(pclose(pipe), 0);
}

void tests(void)
{
	const struct board board = { SSD1306, BUS_I2C, .no_repair = true };

	test(places, &board, "places");
	test(characters, &board, "characters");
	test(follows, &board, "follows");
}
