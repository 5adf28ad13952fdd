// SPDX-License-Identifier: GPL-2.0-only
/* Comparing, reading and printing pictures */

#include <ctype.h>
#include <errno.h>
#include <stdbool.h>
#include <string.h>

#include "picture.h"

void picture_init(struct picture *picture, int width, int height, int white, int channels)
{
	picture->width = width;
	picture->height = height;
	picture->white = white;
	picture->channels = channels;
	memset(picture->pixels, 0, height * sizeof(picture->pixels[0]));
}

/* Grey has the same level in all three channels. */
int picture_level(const struct picture *picture, int x, int y, int channel)
{
	return picture->pixels[y][x * picture->channels + channel % picture->channels];
}

/* Count the levels that differ, and find the first. Pictures of two shapes differ everywhere. */
int picture_differences(const struct picture *a, const struct picture *b, int *x, int *y)
{
	int count = 0, levels = a->width * a->channels;

	*x = 0;
	*y = 0;
	if (a->width != b->width || a->height != b->height || a->white != b->white ||
	    a->channels != b->channels)
		return a->width * a->height;

	for (int row = 0; row < a->height; row++) {
		if (!memcmp(a->pixels[row], b->pixels[row], levels))
			continue;

		for (int column = 0; column < levels; column++) {
			if (a->pixels[row][column] != b->pixels[row][column] && !count++) {
				*x = column;
				*y = row;
			}
		}
	}

	return count;
}

int picture_lit_pixels(const struct picture *picture)
{
	int count = 0;

	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width * picture->channels; x++)
			count += picture->pixels[y][x] != 0;

	return count;
}

/* A number and the one character that ends it, or -1 */
static int pnm_number(FILE *file)
{
	int c, value = -1;

	do {
		c = getc(file);
		if (c == '#')
			while (c != '\n' && c != EOF)
				c = getc(file);
	} while (isspace(c));

	for (; isdigit(c) && value < 100000; c = getc(file))
		value = (value < 0 ? 0 : value) * 10 + c - '0';

	return value;
}

static const char *pnm_parse(struct picture *picture, FILE *file)
{
	int kind = getc(file) == 'P' ? getc(file) : 0;
	int width = pnm_number(file), height = pnm_number(file), white = pnm_number(file);
	int channels = kind == '3' || kind == '6' ? 3 : 1;

	if (!kind || !strchr("2356", kind) || width < 1 || height < 1 || white < 1)
		return "not a PGM or PPM picture";
	if (width * channels > PICTURE_MAX_WIDTH || height > PICTURE_MAX_HEIGHT || white > 255)
		return "too large or too deep for any of these panels";

	picture_init(picture, width, height, white, channels);
	width *= channels;
	for (int i = 0; i < width * height; i++) {
		int level = kind >= '5' ? getc(file) : pnm_number(file);

		if (level < 0)
			return "the picture is cut short";
		picture->pixels[i / width][i % width] = level;
	}

	return NULL;
}

/* Returns NULL, or what is wrong. */
const char *picture_read_pnm(struct picture *picture, const char *path)
{
	FILE *file = fopen(path, "rb");
	const char *error;

	if (!file)
		return strerror(errno);

	error = pnm_parse(picture, file);
	fclose(file);

	return error;
}

/* Print in braille, eight pixels to a character, for logs. */
void picture_print(const struct picture *picture, FILE *out, const char *prefix)
{
	static const int dots[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };

	for (int top = 0; top < picture->height; top += 4) {
		fputs(prefix, out);
		for (int left = 0; left < picture->width; left += 2) {
			int cell = 0;

			for (int y = top; y < top + 4 && y < picture->height; y++)
				for (int x = left; x < left + 2 && x < picture->width; x++)
					if (2 * picture_level(picture, x, y, 1) > picture->white)
						cell |= dots[y - top][x - left];

			fprintf(out, "\xe2%c%c", 0xa0 | cell >> 6, 0x80 | (cell & 63));
		}
		fputc('\n', out);
	}
}
