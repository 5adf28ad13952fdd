/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture of levels, as glass shows it */

#ifndef PICTURE_H
#define PICTURE_H

#include <stdint.h>
#include <stdio.h>

#define PICTURE_MAX_WIDTH	480
#define PICTURE_MAX_HEIGHT	160

/* In colour, a pixel is three levels in a row: red, green and blue. */
struct picture {
	int width, height, white, channels;
	uint8_t pixels[PICTURE_MAX_HEIGHT][PICTURE_MAX_WIDTH];
};

void picture_init(struct picture *picture, int width, int height, int white, int channels);
int picture_level(const struct picture *picture, int x, int y, int channel);
int picture_differences(const struct picture *a, const struct picture *b, int *x, int *y);
int picture_lit_pixels(const struct picture *picture);
const char *picture_read_pnm(struct picture *picture, const char *path);
void picture_print(const struct picture *picture, FILE *out, const char *prefix);

/* In png.c, which needs libpng */
const char *picture_write_png(const struct picture *picture, const char *path, int scale);

#endif
