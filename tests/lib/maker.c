// SPDX-License-Identifier: GPL-2.0-only
/* What a board's maker sends it, played to a model of its own */

#include <stdlib.h>

#include "maker.h"

static struct model theirs;

struct command {
	uint8_t bytes[1 + MODEL_PARAMS];
	size_t len;
	bool alike;
};

static bool next_command(const char **at, struct command *command)
{
	char *end;

	*at += strspn(*at, " ");
	*command = (struct command){ .alike = **at == '~' };
	for (*at += command->alike; **at && **at != ' '; *at = end + (*end == ':'))
		command->bytes[command->len++] = strtoul(*at, &end, 16);

	return command->len;
}

#define SEND(...) do {						\
	const uint8_t _bytes[] = { __VA_ARGS__ };		\
	model_noise(&theirs, _bytes, sizeof(_bytes));		\
} while (0)

static void point_at(int page, int column)
{
	SEND(0xb0 | page);
	SEND(column & 15);
	SEND(0x10 | column >> 4);
}

/* Eight pixels from @x, @y on, each @dx, @dy from the last; the first in bit 0 */
static void send_bits(const struct frame *frame, int x, int y, int dx, int dy)
{
	uint8_t byte = 0;

	for (int bit = 0; bit < 8; bit++)
		byte |= !!frame->pixels[(y + bit * dy) * frame->width + x + bit * dx] << bit;
	model_byte(&theirs, true, byte);
}

static void draw_mono(const struct maker *maker, const struct frame *frame)
{
	for (int y = 0; y < frame->height; y += theirs.address.vertical ? 1 : 8) {
		if (theirs.address.vertical) {
			point_at(0, y);
			for (int x = 0; x < frame->width; x += 8)
				send_bits(frame, x, y, 1, 0);
		} else {
			point_at(y / 8, maker->column);
			for (int x = 0; x < frame->width; x++)
				send_bits(frame, x, y, 0, 1);
		}
	}
}

static void send_cell(const struct panel *panel, const uint32_t *pixel)
{
	if (panel->bits == 16) {
		model_byte(&theirs, true, (*pixel >> 16 & 0xf8) | (*pixel >> 13 & 7));
		model_byte(&theirs, true, (*pixel >> 5 & 0xe0) | (*pixel >> 3 & 0x1f));
	} else if (theirs.glass.segments == 2) {
		model_byte(&theirs, true, pixel[0]);
		model_byte(&theirs, true, pixel[1]);
	} else {
		model_byte(&theirs, true, (pixel[0] & 0xf0) | (pixel[1] & 0x0f));
	}
}

static void draw_window(const struct maker *maker, const struct panel *panel,
			const struct frame *frame)
{
	int cell = panel->bits == 16 ? 1 : 2, columns = frame->width / cell;

	SEND(0x15, maker->column, maker->column + columns - 1);
	SEND(0x75, 0, frame->height - 1);
	if (model_takes_data_params(theirs.glass.chip))
		SEND(0x5c);

	for (int i = 0; i < columns * frame->height; i++) {
		int down = i % frame->height * columns + i / frame->height;
		int at = theirs.address.vertical ? down : i;

		send_cell(panel, frame->pixels + at * cell);
	}
}

/* What @frame gives on the rig's glass. Each of its colours must be off or full. */
void maker_show(const struct maker *maker, const struct rig *rig, const struct frame *frame,
		struct picture *picture)
{
	const struct panel *panel = &panels[rig->board.panel];
	struct frame *sent = frame_turned(frame, maker->turn, false, maker->rows_reversed);
	struct command command;
	int lit = 0;

	model_init(&theirs, &rig->model.glass, BUS_8080, 0, 0);
	theirs.guarded = false;
	for (const char *at = maker->setup; next_command(&at, &command);)
		model_noise(&theirs, command.bytes, command.len);

	if (panel->bits == 1)
		draw_mono(maker, sent);
	else
		draw_window(maker, panel, sent);
	SEND(0xaf);
	model_render(&theirs, picture);

	for (int i = 0; i < frame->width * frame->height; i++)
		lit += __builtin_popcount(frame->pixels[i] & (panel->bits == 16 ? 0x010101 : 1));
	CHECK(picture_lit_pixels(picture) == lit, "the maker's own picture is not on this glass");
}

void maker_expect_bytes(const struct maker *maker, const struct rig *rig)
{
	struct command command;

	for (const char *at = maker->setup; next_command(&at, &command);) {
		const uint8_t *ours = rig->model.params[command.bytes[0]];

		if (command.alike)
			continue;

		CHECK(rig->model.given[command.bytes[0]], "%02X was not sent", command.bytes[0]);
		for (size_t i = 1; i < command.len; i++)
			CHECK(ours[i - 1] == command.bytes[i], "byte %zu of %02X is %02X, not %02X",
			      i, command.bytes[0], ours[i - 1], command.bytes[i]);
	}
}
