// SPDX-License-Identifier: GPL-2.0-only
/* The console's colours on glass that has none. Each cell is judged as an eye would see it. */

#include <stdlib.h>

#include "harness.h"
#include "ink.h"

#define GLYPH	'R'

/* The colours as escape sequences number them; the first is black. */
enum { NONE, RED, GREEN, BROWN, BLUE, MAGENTA, CYAN, GREY, BRIGHT };

struct cell {
	int ground, ink;
};

/* Linux shows a blinking cell with a bright background. */
static const char *pair(int ink, int ground)
{
	return text("\033[0;%s%s3%d;4%dm", ink & BRIGHT ? "1;" : "", ground & BRIGHT ? "5;" : "",
		    ink % BRIGHT, ground % BRIGHT);
}

static void print_at(int column, int row, int ink, int ground)
{
	console_print(text("\033[%d;%dH%s%c", row + 1, column + 1, pair(ink, ground), GLYPH));
}

/* The glyph must have one level throughout, and so must its background. */
static struct cell cell_at(const struct picture *shown, int column, int row)
{
	int levels[2] = { -1, -1 };

	for (int i = 0; i < 64; i++) {
		int level = picture_level(shown, 8 * column + i % 8, 8 * row + i / 8, 0);
		int *wanted = &levels[console_glyph(GLYPH)[i / 8] >> (7 - i % 8) & 1];

		CHECK(*wanted < 0 || *wanted == level, "cell %d,%d is uneven", column, row);
		*wanted = level;
	}

	return (struct cell){ levels[0], levels[1] };
}

static struct rig *begin(const void *board)
{
	struct rig *rig = rig_up(board);

	console_attach(rig);

	return rig;
}

static void check_pairs(struct rig *rig, int page)
{
	for (int first = 0; first < 16; first += 2) {
		const struct picture *shown;

		console_print(text("%s\033[2J", pair(GREY, page)));
		for (int i = 0; i < 32; i++)
			print_at(i % 16, i / 16, i % 16, first + i / 16);
		shown = ink_look(rig);

		for (int i = 0; i < 32; i++) {
			struct cell cell = cell_at(shown, i % 16, i / 16);
			int ink = i % 16, ground = first + i / 16;
			int apart = abs(cell.ink - cell.ground);

			CHECK(ink == ground ? !apart : apart >= (shown->white > 1 ? 7 : 1),
			      "%d on %d is level %d on %d", ink, ground, cell.ink, cell.ground);
		}
	}
}

static void every_pair(const void *board)
{
	struct rig *rig = begin(board);

	check_pairs(rig, NONE);
	check_pairs(rig, BLUE);
}

static void check_bar(struct rig *rig, int page, int bar)
{
	const struct picture *shown;
	int around;

	console_print(text("%s\033[2J\033[3H%s\033[K", pair(GREY, page), pair(GREY, bar)));
	print_at(1, 2, GREY + BRIGHT, bar);
	shown = ink_look(rig);

	/* The page has one level, though its first rows were drawn over another page. */
	around = picture_level(shown, 0, 0, 0);
	CHECK_EQ(picture_level(shown, 0, shown->height - 1, 0), around);
	CHECK(abs(cell_at(shown, 1, 2).ground - around) >= (shown->white > 1 ? 4 : 1),
	      "a bar of %d is not seen on %d", bar, page);
	CHECK_EQ(picture_level(shown, shown->width - 1, 16, 0), cell_at(shown, 1, 2).ground);
}

static void bars(const void *board)
{
	struct rig *rig = begin(board);

	/* The menus of whiptail, dialog and mc */
	check_bar(rig, GREY, RED);
	check_bar(rig, GREY, BLUE);
	check_bar(rig, BLUE, CYAN);
	for (int bar = RED; bar < 16; bar++)
		check_bar(rig, NONE, bar);
}

/* A line that scrolls in is cleared, where the others were written. */
static void scrolls_in(const void *board)
{
	struct rig *rig = begin(board);
	const struct picture *shown;

	console_print(text("\033[99H%s%c\n", pair(GREY, RED), GLYPH));
	shown = ink_look(rig);
	CHECK(picture_level(shown, 0, shown->height - 1, 0), "the new line is black");
	CHECK_EQ(picture_level(shown, 0, shown->height - 1, 0),
		 cell_at(shown, 0, shown->height / 8 - 2).ground);
}

static void many_bars(const void *board)
{
	struct rig *rig = begin(board);

	for (int row = 0; row < 5; row++)
		console_print(text("%s\033[K\033[m\n", pair(GREY, RED)));
	CHECK_EQ(picture_lit_pixels(ink_look(rig)), 5 * 8 * 128);
}

static void colour_glass(const void *board)
{
	struct rig *rig = begin(board);
	struct frame *frame = fbdev_new_frame(rig);

	console_print("\033[34mblue \033[31mred");
	console_reference(frame);
	rig_expect(rig, frame);
}

void tests(void)
{
	static const struct board boards[] = {
		{ SSD1306, BUS_SPI4, "1-bit" },
		{ SSD1306, BUS_SPI4, "1-bit-rgb565", .node = "solomon,fbdev-bpp = <16>;" },
		{ SSD1306, BUS_SPI4, "1-bit-threshold", .node = "solomon,threshold = <250>;" },
		{ SSD1306, BUS_SPI4, "1-bit-dither", .node = "solomon,dither;" },
		{ SSD1322, BUS_SPI4, "grey" },
		{ SSD1322, BUS_SPI4, "grey-rgb565", .node = "solomon,fbdev-bpp = <16>;" },
	};

	for (const struct board *board = boards; board < boards + ARRAY_SIZE(boards); board++) {
		test(every_pair, board, "pairs/%s", board->name);
		test(bars, board, "bars/%s", board->name);
		test(scrolls_in, board, "scrolls-in/%s", board->name);
	}
	test(many_bars, &boards[0], "many-bars");
	test(colour_glass, (&(struct board){ SSD1331, BUS_SPI4 }), "colour-glass");
}
