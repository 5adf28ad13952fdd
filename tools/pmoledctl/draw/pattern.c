// SPDX-License-Identifier: GPL-2.0-only
/*
 * The test card. Each part gives one fault away:
 *   the border       a lost or wrapped edge: a wrong offset or size
 *   the rulers       by how much; a tick every 2 pixels, and a longer one every 8
 *   the letter F     a mirror or a rotation
 *   the diagonal     wrong COM wiring doubles it or breaks it
 *   the grey steps   on a grey or colour chip, all 16 should differ
 *   the colour bars  red, green and blue from the left; any other order is a swap
 */

#include "../pmoledctl.h"

void draw_pattern(struct canvas *canvas)
{
	int width = canvas->width, height = canvas->height;
	int side = (width < 2 * height ? width / 2 : height) - 8;
	int stroke = side < 16 ? 1 : side / 10;

	canvas_fill(canvas, 0, 0, width, height, WHITE);
	canvas_fill(canvas, 1, 1, width - 2, height - 2, 0);
	for (int x = 0; x < width; x += 2)
		canvas_fill(canvas, x, 0, 1, x % 8 ? 2 : 4, WHITE);
	for (int y = 0; y < height; y += 2)
		canvas_fill(canvas, 0, y, y % 8 ? 2 : 4, 1, WHITE);

	canvas_fill(canvas, 7, 6, stroke, side * 2 / 3, WHITE);
	canvas_fill(canvas, 7, 6, side / 2, stroke, WHITE);
	canvas_fill(canvas, 7, 6 + side / 4, side / 3, stroke, WHITE);

	/* From the bottom right corner, one pixel across for each one up */
	for (int i = 0; i < side + 4; i++)
		canvas_fill(canvas, width - 1 - i, height - 1 - i, 1, 1, WHITE);

	for (int level = 0; canvas->depth > 1 && level < 16; level++)
		canvas_fill(canvas, 7 + level * (width / 24), height - 3 - height / 6, width / 24,
			    height / 6, level * 0x111111);

	for (int bar = 0; canvas->depth == 16 && bar < 3; bar++)
		canvas_fill(canvas, width / 2 + bar * (width / 8), 6, width / 8, height / 6,
			    0xff0000 >> 8 * bar);
}
