// SPDX-License-Identifier: GPL-2.0-only
/* pmoledctl text */

#include <sys/file.h>
#include <time.h>
#include <unistd.h>

#include "child.h"
#include "harness.h"
#include "ink.h"
#include "tool.h"

static struct rig *rig;

static struct box ink(void)
{
	return ink_box(ink_look(rig));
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

	expect_refusal(1, "text -f 3x3 x", "no font is named \"3x3\"");
	expect_refusal(1, "text -f lost.ttf:12 x", "lost.ttf: No such file");
	expect_refusal(1, "text -f serif:2 x", "4 to 256 pixels");
	expect_refusal(1, "text -f serif:bold x", "part of the name");
	expect_refusal(1, "text --big -f 6x10 x", "a font that scales");
	expect_refusal(2, "text --color puce x", "red, orange");
	expect_refusal(1, "text -f /init x", "not a font");
	expect_refusal(1, "text </tmp", "Is a directory");
	CHECK_INK(0, 0, 128, 20);
}

/* What a shell command leaves on a panel that was clear */
static const struct picture *drawn_by(const char *command)
{
	const struct picture *shown;

	CHECK(!shell("pmoledctl clear; { %s; } 2>/tmp/said", command), "%s",
	      read_file("/tmp/said"));
	shown = ink_look(rig);
	CHECK(picture_lit_pixels(shown), "%s shows nothing", command);

	return shown;
}

static bool draw_alike(const char *first, const char *second)
{
	const struct picture *other = drawn_by(second);

	return ink_same(drawn_by(first), other);
}

static void check_same(const char *input, const char *options, const char *plain, bool same)
{
	CHECK(draw_alike(text("{ %s; } | pmoledctl text -f 6x10 %s", input, options),
			 text("printf -- '%s' | pmoledctl text -f 6x10", plain)) == same,
	      "%s and %s", input, plain);
}

static void check_said(const char *phrase)
{
	CHECK(strstr(read_file("/tmp/said"), phrase), "it said: %s", read_file("/tmp/said"));
}

static void characters(const void *board)
{
	static const char *const alike[][2] = {
		{ "one\\r\\ntwo\\r\\n", "one\\ntwo" },
		{ "one\\rtwo\\r", "one\\ntwo" },
		{ "\\377\\376o\\0\\260\\0\\r\\0\\n\\0t\\0", "o\u00b0\\nt" },
		{ "\\376\\377\\0o\\4\\26", "o\u0416" },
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

/* A cross would read as a plus. */
static void dots(const void *board)
{
	static const char *const fonts[] = { "4x6", "5x7", "5x8", "6x10", "7x13", "9x15", "10x20" };

	rig = rig_up(board);
	for (size_t i = 0; i < ARRAY_SIZE(fonts); i++) {
		const struct picture *shown = drawn_by(text("pmoledctl text -f %s .", fonts[i]));
		struct box box = ink_box(shown);
		int lit = picture_lit_pixels(shown);

		CHECK(lit && lit == box.width * box.height, "%s has no square stop", fonts[i]);
		shown = drawn_by(text("pmoledctl text -f %s :", fonts[i]));
		CHECK_EQ(picture_lit_pixels(shown) % ink_box(shown).width, 0);
	}
}

static void as_people_type(const void *board)
{
	rig = rig_up(board);
	CHECK(draw_alike("pmoledctl text '-5 \u00b0C'", "echo -5 \u00b0C | pmoledctl text"), "-5");
	CHECK(draw_alike("printf 'one\\n\\n \\n\\n\\n' | pmoledctl text", "pmoledctl text one"),
	      "blank lines count");

	drawn_by("printf 'caf\\351 au lait' | pmoledctl text");
	check_said("iconv -f cp1252");
	drawn_by("pmoledctl text \u6f22");
	check_said("U+6F22");

	/* No font of cells has this, and DejaVu does. */
	CHECK(!draw_alike("pmoledctl text -f 5x7 \u2603", "pmoledctl text -f 5x7 \u6f22") &&
	      !*read_file("/tmp/said"), "it has no fallback");
	CHECK(draw_alike("pmoledctl text -f 'dejavu serif:20' Ag",
			 "pmoledctl text -f $(ls /usr/share/fonts/*/*/DejaVuSerif.ttf):20 Ag"),
	      "by name");
}

static void tables(const void *board)
{
	rig = rig_up(board);
	CHECK(draw_alike("printf 'Disk   Size  Used Use\\nroot    29G   18G 62\\n' | "
			 "pmoledctl text",
			 "printf 'Disk   Size  Used Use\\nroot    29G   18G 62' | "
			 "pmoledctl text -f 6x10 --no-wrap"), "a table that fits is wrapped");

	CHECK(draw_alike("yes 'It is prose.  So it is wrapped, like this.' | head -2 | "
			 "pmoledctl text",
			 "yes 'It is prose.  So it is wrapped, like this.' | head -2 | "
			 "pmoledctl text -f 6x10"), "prose is taken for a table");

	CHECK(draw_alike("printf 'Mon   Dentist, and then the parcel\\nTue   Bins' | "
			 "pmoledctl text",
			 "printf 'Mon   Dentist, and then the parcel\\nTue   Bins' | "
			 "pmoledctl text -f 9x15"), "a list is cut");

	CHECK(draw_alike("printf 'Filesystem      Size  Used Avail Use%% Mounted on\\n"
			 "/dev/mmcblk0p2   29G  4.5G   23G  17%% /\\n"
			 "/dev/mmcblk0p1  510M   61M  450M  12%% /boot/firmware' | "
			 "pmoledctl text -b",
			 "printf 'File\u2026 Size Used Avail Use%% Moun\u2026\\n"
			 "/dev\u2026  29G 4.5G   23G  17%% /\\n"
			 "/dev\u2026 510M  61M  450M  12%% /boo\u2026' | pmoledctl text -f 4x6"),
	      "the figures of a wide table are lost");
	check_said("too wide");
}

static void orbit_margin(const void *board)
{
	rig = rig_up(board);
	expect(0, "set orbit_pixels 3", "");
	expect(0, "text " BLOCK, "");
	CHECK_INK(0, 0, 10, 20);
	expect(0, "set orbit 1000", "");
	expect(0, "text " BLOCK, "");
	CHECK_INK(3, 3, 10, 20);
	expect(0, "text -a right --valign bottom " BLOCK, "");
	CHECK_INK(115, 41, 10, 20);
}

static void big(const void *board)
{
	static const char *const texts[] = { "8", "21.5 \u00b0C", "Backup done, with no errors" };

	rig = rig_up(board);
	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		const struct picture *shown = drawn_by(text("pmoledctl text --big %s", texts[i]));
		struct box box = ink_box(shown);

		CHECK(box.width > rig->width * 85 / 100 || box.height > rig->height * 85 / 100,
		      "%s takes only %dx%d", texts[i], box.width, box.height);
		CHECK_IN(2 * box.x + box.width - rig->width, -6, 6);
		CHECK_IN(2 * box.y + box.height - rig->height, -1, 1);
		CHECK_IN(ink_levels(shown, 0), shown->white > 1 ? 12 : 2, 64);
	}

	drawn_by("pmoledctl text --color 0080ff " BLOCK);
	if (ink_look(rig)->channels == 3)
		CHECK(!memcmp(ink_look(rig)->pixels, "\0\x20\x3e", 3), "it is of another colour");
	else
		CHECK_EQ(ink_look(rig)->pixels[0][0], ink_look(rig)->white);
}

static void marquee(const void *board)
{
	static struct picture shown;
	struct child *child;
	int held;

	rig = rig_up(board);
	expect(0, "text --marquee -f 6x10 " BLOCK, "");
	/* As a Python script that has drawn, and sleeps */
	held = fbdev_open(rig);
	MUST(flock(held, LOCK_SH));
	child = child_start("exec pmoledctl text --marquee -f 6x10 '%20s" BLOCK "%20s.'", "", "");
	pass_seconds(1);
	CHECK_INK(120, 0, 6, 10);

	/* Thirty pixels a second, after a rest */
	for (int second = 2; second <= 3; second++) {
		pass_seconds(1);
		model_render(&rig->model, &shown);
		CHECK_IN(ink_box(&shown).x, 160 - 30 * second - 8, 160 - 30 * second + 8);
	}

	expect(0, "text " BLOCK, "");
	CHECK_EQ(child_end(child, 0), 0);
	close(held);
	CHECK_INK(0, 0, 10, 20);
}

/* In instructions, as the guest's clock counts them */
static int64_t cost_of(const char *file)
{
	struct timespec start, end;

	settle();
	clock_gettime(CLOCK_MONOTONIC, &start);
	CHECK_EQ(shell("exec pmoledctl text <%s", file), 0);
	clock_gettime(CLOCK_MONOTONIC, &end);

	return (end.tv_sec - start.tv_sec) * 1000000000LL + end.tv_nsec - start.tv_nsec;
}

static void speed(const void *board)
{
	int64_t word, page;

	rig = rig_up(board);
	CHECK_EQ(shell("echo word >/tmp/word; pmoledctl --help | xargs -0 | tr -s ' \\n' ' ' | "
		       "head -c 280 >/tmp/page"), 0);
	word = cost_of("/tmp/word");
	page = cost_of("/tmp/page");
	CHECK_IN(ink().height, 54, 64);
	printf("# a word takes %lld instructions, and a page %lld\n", (long long)word,
	       (long long)page);
	CHECK(page < 3 * word, "a page is too slow");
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
	const struct board grey = { SSD1322, BUS_SPI4 }, colour = { SSD1331, BUS_SPI4 };

	test(places, &board, "places");
	test(characters, &board, "characters");
	test(dots, &board, "dots");
	test(follows, &board, "follows");
	test(as_people_type, &board, "as-people-type");
	test(tables, &board, "tables");
	test(orbit_margin, &board, "orbit-margin");
	test(marquee, &board, "marquee");
	test(speed, &board, "speed");
	test(big, &board, "big/mono");
	test(big, &grey, "big/grey");
	test(big, &colour, "big/colour");
}
