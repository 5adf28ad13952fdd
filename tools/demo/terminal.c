// SPDX-License-Identifier: GPL-2.0-only
/* Showing the glass on the user's terminal */

#include "terminal.h"

/* In the 256-colour palette: a cube of six levels from 16, and a ramp of greys from 232 */
static int colour(const struct picture *picture, int x, int y)
{
	int cube = 0, level;

	if (y >= picture->height)
		return 16;

	level = picture_level(picture, x, y, 0);
	if (picture->channels == 1)
		return level ? 232 + level * 23 / picture->white : 16;

	for (int channel = 0; channel < 3; channel++)
		cube = cube * 6 + picture_level(picture, x, y, channel) * 6 / (picture->white + 1);

	return 16 + cube;
}

int terminal_draw(const struct picture *picture, int columns)
{
	/* Braille takes half the width, but has no greys. */
	if (columns < picture->width) {
		picture_print(picture, stdout, "");
		return (picture->height + 3) / 4;
	}

	for (int y = 0; y < picture->height; y += 2) {
		int last = -1;

		for (int x = 0; x < picture->width; x++) {
			int upper = colour(picture, x, y), lower = colour(picture, x, y + 1);

			if (upper * 256 + lower != last)
				printf("\033[38;5;%d;48;5;%dm", upper, lower);
			last = upper * 256 + lower;
			fputs("\u2580", stdout);
		}
		puts("\033[m");
	}

	return (picture->height + 1) / 2;
}
