// SPDX-License-Identifier: GPL-2.0-only
/*
 * The status screen's picture
 *
 * The facts become rows, in the largest style that needs the fewest pages. Each page's spare
 * height is then shared out between its rows.
 */

#include "status.h"
#include "style.h"

#define PAGE_TICKS	5
#define LEAST_GAP	1
#define LEAST_GRAPH	14
#define MOST_ROWS	64
#define ROW_TEXTS	3

enum shade { BRIGHT, PLAIN, DIM, TRACK, ALARM, ACCENT, SHADES = ACCENT + GAUGES };

struct text {
	struct font *font;
	const wchar_t *chars;
	int count, x;
	enum shade shade;
};

struct row {
	enum { TEXTS, TILES, GRAPH } kind;
	int height, page;
	int count;	/* of texts or tiles */
	int baseline;
	struct text texts[ROW_TEXTS];
	enum item tiles[GAUGES];
};

struct layout {
	const struct style *style;
	struct row rows[MOST_ROWS];
	int count, pages;
	int columns;	/* of tiles */
};

static const wchar_t *const labels[GAUGES] = { L"CPU", L"TEMP", L"RAM", L"DISK" };

static struct canvas *canvas;
static const struct facts *facts;
static struct box area;

static uint32_t rgb_of(enum shade shade)
{
	static const uint32_t colors[SHADES] = {
		WHITE, 0x90e0ff, 0xa0a0a8, 0x282830, 0xff2820,
		0x20b0ff, 0xffa020, 0x40e060, 0xc080ff,
	};
	static const uint8_t greys[SHADES] = { 255, 208, 128, 32, 255, 176, 176, 176, 176 };

	return canvas->depth == 16 ? colors[shade] :
	       canvas->depth == 1 ? WHITE : greys[shade] * 0x010101;
}

static struct font *font_of_type(struct type type)
{
	return type_font(type, canvas);
}

/* Between neighbours in a row */
static int gutter(const struct layout *layout)
{
	return 2 * layout->style->bar + 2;
}

/* Rows beyond the most, which would be minutes away, all land in the last. */
static struct row *add_row(struct layout *layout, int kind)
{
	struct row *row = &layout->rows[min(layout->count, MOST_ROWS - 1)];

	layout->count = min(layout->count + 1, MOST_ROWS);
	*row = (struct row){ .kind = kind };

	return row;
}

static void add_text(struct row *row, struct text text)
{
	int tail = max(row->height - row->baseline, type_tail(text.font));

	row->baseline = max(row->baseline, type_head(text.font));
	row->height = row->baseline + tail;
	row->texts[row->count++] = text;
}

/* At a blank, or after a colon or a hyphen, but not after a minus sign */
static bool breaks_at(const wchar_t *chars, int at)
{
	return chars[at] == ' ' || (at > 1 && chars[at - 2] != ' ' && wcschr(L":-", chars[at - 1]));
}

/* On as many rows as it needs */
static void add_wrapped(struct layout *layout, struct font *font, const wchar_t *chars,
			enum shade shade)
{
	while (*chars) {
		int count = type_count(font, chars, area.width), words = count;

		while (chars[count] && words && !breaks_at(chars, words))
			words--;
		count = words ?: count;

		add_text(add_row(layout, TEXTS), (struct text){ font, chars, count, 0, shade });
		chars += count + wcsspn(chars + count, L" ");
	}
}

/* At the right of the first row that has room for it and for @reserve more, or else below */
static void add_beside(struct layout *layout, struct type type, const wchar_t *chars,
		       enum shade shade, int reserve)
{
	struct font *font = font_of_type(type);
	int x = area.width - reserve - type_width(font, chars);

	for (struct row *row = layout->rows; *chars && row < layout->rows + layout->count; row++) {
		const struct text *last = &row->texts[row->count - 1];

		if (last->x + type_width(last->font, last->chars) + gutter(layout) <= x &&
		    !last->chars[last->count]) {
			add_text(row, (struct text){ font, chars, wcslen(chars), x, shade });
			return;
		}
	}

	/* On small glass a label is too small to stand alone. */
	if (type.size < 8)
		type = layout->style->text;
	add_wrapped(layout, type_fitting(type, canvas, chars, area.width), chars, shade);
}

static void add_heading(struct layout *layout)
{
	const struct style *style = layout->style;

	add_wrapped(layout, type_fitting(style->title, canvas, facts->host, area.width),
		    facts->host, BRIGHT);

	/* The room for the uptime is as for a long one, so that the address stays in its place. */
	add_beside(layout, *facts->host ? style->text : style->title, facts->address, PLAIN,
		   *facts->uptime ? type_width(font_of_type(style->label), L"up 00d 00h") +
				    gutter(layout) : 0);
	add_beside(layout, style->label, facts->uptime, DIM, 0);
}

static int tile_height(const struct style *style)
{
	int height = type_capital(font_of_type(style->value)) + (style->bar + 1) / 2 + style->bar;

	return style->tall ? height + type_capital(font_of_type(style->label)) + 3 : height;
}

static void add_gauges(struct layout *layout)
{
	const struct style *style = layout->style;
	int label = type_width(font_of_type(style->label), labels[TEMPERATURE]);
	int value = type_width(font_of_type(style->value), L"00\u00b0C");
	int least = style->tall ? max(label, value) : label + 1 + value, count = 0;
	struct row *row = NULL;

	for (int i = 0; i < GAUGES; i++)
		count += facts->gauges[i].known;

	/* Three would leave the fourth alone in its row. */
	layout->columns = (area.width + gutter(layout)) / (least + gutter(layout));
	layout->columns = max(1, min(count, layout->columns));
	if (layout->columns == 3 && count == 4)
		layout->columns = 2;

	for (int i = 0; i < GAUGES; i++) {
		if (!facts->gauges[i].known)
			continue;
		if (!row || row->count == layout->columns)
			row = add_row(layout, TILES);
		row->height = tile_height(style);
		row->tiles[row->count++] = i;
	}
}

/* Of the rows from @first on that are of its kind, with the least gaps */
static int group_height(const struct layout *layout, const struct row *first)
{
	int height = -LEAST_GAP;

	for (const struct row *row = first; row < layout->rows + layout->count &&
	     row->kind == first->kind; row++)
		height += LEAST_GAP + row->height;

	return height;
}

/* Gauges stay together on a page, if that is all that it takes; or else in pairs. */
static void paginate(struct layout *layout)
{
	int used = 0;

	layout->pages = 1;
	for (struct row *row = layout->rows; row < layout->rows + layout->count; row++) {
		int need = row->height;

		if (used && row->kind != row[-1].kind && group_height(layout, row) <= area.height)
			need = group_height(layout, row);
		else if (row->kind == TILES && group_height(layout, row) == 2 * need + LEAST_GAP &&
			 2 * need + LEAST_GAP <= area.height)
			need = group_height(layout, row);
		if (used && used + need > area.height) {
			layout->pages++;
			used = 0;
		}

		row->page = layout->pages - 1;
		used += row->height + LEAST_GAP;
	}
}

static void lay_out(struct layout *layout, const struct style *style)
{
	layout->style = style;
	layout->count = 0;
	add_heading(layout);
	add_gauges(layout);
	for (int i = 0; i < facts->line_count; i++)
		add_wrapped(layout, font_of_type(style->text), facts->lines[i], PLAIN);
	if (!layout->count)
		add_wrapped(layout, font_of_type(style->text), facts->excuse, DIM);
	paginate(layout);
}

static void choose_style(struct layout *layout)
{
	const struct style *best = NULL;
	int fewest = MOST_ROWS + 1;

	for (const struct style *style = styles; style < styles + STYLES && fewest > 1; style++) {
		if (area.width < style->least_width || area.height < style->least_height)
			continue;

		lay_out(layout, style);
		if (layout->pages < fewest) {
			best = style;
			fewest = layout->pages;
		}
	}

	if (layout->style != best)
		lay_out(layout, best);
}

static void write_at(struct font *font, const wchar_t *chars, int x, int baseline, enum shade shade)
{
	type_write(font, chars, TEXT_SIZE, canvas, x, baseline, rgb_of(shade));
}

/* What is empty is faint, or on 1-bit glass a dotted line. */
static void draw_track(struct box box)
{
	if (canvas->depth > 1)
		canvas_fill(canvas, box.x, box.y, box.width, box.height, rgb_of(TRACK));
	for (int x = box.width - 1; canvas->depth == 1 && x >= 0; x -= 2)
		canvas_fill(canvas, box.x + x, box.y + box.height - 1, 1, 1, WHITE);
}

/* Beside each label that has one, or else none is shown */
static bool details_fit(const struct style *style, int width)
{
	struct font *font = font_of_type(style->label);

	if (!style->tall)
		width -= type_width(font_of_type(style->value), L"100%") + 4;
	for (int i = 0; i < GAUGES; i++)
		if (facts->gauges[i].known && type_width(font, labels[i]) + 3 +
		    type_width(font, facts->gauges[i].detail) > width)
			return false;

	return true;
}

static void draw_tile(const struct style *style, enum item item, struct box box)
{
	const struct gauge *gauge = &facts->gauges[item];
	struct box bar = { box.x, box.y + box.height - style->bar, box.width, style->bar };
	struct font *label = font_of_type(style->label);
	int room = box.width - (style->tall ? 0 : type_width(label, labels[item]) + 2);
	struct font *value = type_fitting(style->value, canvas, gauge->value, room);
	int baseline = bar.y - (style->bar + 1) / 2, right = box.x + box.width;
	int label_line = style->tall ? box.y + type_capital(label) : baseline;
	int value_x = style->tall ? box.x : right - type_width(value, gauge->value);
	int detail_x = (style->tall ? right : value_x - 4) - type_width(label, gauge->detail);

	write_at(label, labels[item], box.x, label_line, DIM);
	if (details_fit(style, box.width))
		write_at(label, gauge->detail, detail_x, label_line, DIM);
	write_at(value, gauge->value, value_x, baseline, gauge->alarming ? ALARM : BRIGHT);

	draw_track(bar);
	canvas_fill(canvas, bar.x, bar.y, (bar.width * gauge->percent + 99) / 100, bar.height,
		    rgb_of(gauge->alarming ? ALARM : ACCENT + item));
}

/* The CPU's load, with the newest at the right. Little is lit under the line, against burn-in. */
static void draw_graph(const struct style *style, struct box box)
{
	struct font *label = font_of_type(style->label);
	int bottom = box.y + box.height, before = bottom - 1;

	if (box.height >= LEAST_GRAPH + type_capital(label) + 1) {
		write_at(label, labels[CPU], box.x, box.y + type_capital(label), DIM);
		box.height -= type_capital(label) + 1;
	}

	for (int i = 0; i < min(box.width, HISTORY); i++) {
		int x = box.x + box.width - 1 - i;
		int y = bottom - 1 - (facts->load[HISTORY - 1 - i] * (box.height - 1) + 50) / 100;

		if (canvas->depth > 1)
			canvas_fill(canvas, x, y, 1, bottom - y, rgb_of(TRACK));
		canvas_fill(canvas, x, i ? min(y, before + 1) : y, 1,
			    i ? max(y, before - 1) - min(y, before + 1) + 1 : 1,
			    rgb_of(ACCENT + CPU));
		before = y;
	}
}

static void draw_row(const struct layout *layout, const struct row *row, int y)
{
	int pitch = (area.width + gutter(layout)) / (row->count ?: 1);

	for (const struct text *text = row->texts; row->kind == TEXTS &&
	     text < row->texts + row->count; text++)
		type_write(text->font, text->chars, text->count, canvas, area.x + text->x,
			   y + row->baseline, rgb_of(text->shade));

	for (int i = 0; row->kind == TILES && i < row->count; i++)
		draw_tile(layout->style, row->tiles[i],
			  (struct box){ area.x + i * pitch, y, pitch - gutter(layout),
					row->height });

	if (row->kind == GRAPH)
		draw_graph(layout->style, (struct box){ area.x, y, area.width, row->height });
}

/* Lines of text stay closer to each other than to gauges. */
static int gap_weight(const struct row *row)
{
	return row->kind == TEXTS && row[1].kind == TEXTS ? 1 : 2;
}

static void draw_page(struct layout *layout, int page)
{
	struct row *first = layout->rows, *last = layout->rows + layout->count - 1;
	int spare = area.height, weights = 0, gaps, y;

	while (first->page != page)
		first++;
	while (last->page != page)
		last--;
	for (const struct row *row = first; row <= last; row++) {
		spare -= row->height + (row < last ? LEAST_GAP : 0);
		weights += row < last ? gap_weight(row) : 0;
	}

	gaps = min(max(spare, 0), weights * (layout->style->bar + 1) / 2);
	if (layout->pages == 1 && facts->gauges[CPU].known && spare - gaps >= LEAST_GRAPH + 4) {
		last = add_row(layout, GRAPH);
		last->height = spare - gaps - LEAST_GAP - 3;
		weights += 2;
		gaps += 3;
		spare = gaps;
	}

	y = area.y + max(spare - gaps, 0) / 2;
	for (const struct row *row = first; row <= last; row++) {
		int gap = row < last ? gaps * gap_weight(row) / weights : 0;

		draw_row(layout, row, y);
		y += row->height + LEAST_GAP + gap;
		gaps -= gap;
		weights -= row < last ? gap_weight(row) : 0;
	}
}

void status_draw(struct canvas *on, struct box within, const struct facts *of, unsigned int tick)
{
	static struct layout layout;

	canvas = on;
	area = within;
	facts = of;

	choose_style(&layout);
	canvas_clear(canvas, 0);
	draw_page(&layout, tick / PAGE_TICKS % layout.pages);
}
