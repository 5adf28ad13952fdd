/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture on its way from a file. It is read a row at a time, and so may be of any size. */

#ifndef IMAGE_H
#define IMAGE_H

#include "../pmoledctl.h"

struct image;

/*
 * A decoder gives the file's size, the size at which it decodes, and then each pixel once, as red,
 * green, blue and alpha.
 */
bool image_admit(const struct image *image, unsigned int width, unsigned int height);
void image_begin(struct image *image, unsigned int width, unsigned int height);
void image_add(struct image *image, unsigned int x, unsigned int y, const uint8_t *rgba);

void read_png(struct image *image, FILE *file, const char *path);
void read_jpeg(struct image *image, FILE *file, const char *path);

#endif
