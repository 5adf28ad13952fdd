// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fitting a picture to the glass. Its pixels are added into boxes as they are read, so
 * the memory that it takes does not depend on its size.
 */

#include <errno.h>
#include <string.h>

#include "image.h"

/* Enough for any camera, and a few seconds' work for a Pi */
#define MAX_PIXELS	(64 << 20)
#define MAX_SIDE	32768

/* The sums of red, green and blue are over black. */
struct box {
	uint64_t sums[4];
	uint32_t count;
};

struct size {
	unsigned int width, height;
};

struct image {
	const char *path;
	const struct canvas *canvas;
	bool no_scale;
	struct size file;	/* the whole picture */
	struct size used;	/* the part in its middle that is shown */
	struct size shown;	/* that part, on the canvas */
	struct size boxes;	/* the smaller of those two */
	struct box *box;
	bool transparent;
};

static struct size smaller(struct size a, struct size b)
{
	return (struct size){ a.width < b.width ? a.width : b.width,
			      a.height < b.height ? a.height : b.height };
}

void image_begin(struct image *image, unsigned int width, unsigned int height)
{
	struct size fit = { image->canvas->width, image->canvas->height };

	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS)
		die("%s: %ux%u is too large; the limit is %d megapixels and %d a side", image->path,
		    width, height, MAX_PIXELS >> 20, MAX_SIDE);

	image->file = (struct size){ width, height };
	image->used = image->no_scale ? smaller(image->file, fit) : image->file;

	if (image->no_scale)
		fit = image->used;
	else if (width * fit.height > height * fit.width)
		fit.height = (height * fit.width + width / 2) / width ?: 1;
	else
		fit.width = (width * fit.height + height / 2) / height ?: 1;

	image->shown = fit;
	image->boxes = smaller(image->used, fit);
	image->box = allocate(image->boxes.width * image->boxes.height, sizeof(*image->box));
}

void image_add(struct image *image, unsigned int x, unsigned int y, const uint8_t *rgba)
{
	struct box *box;

	x -= (image->file.width - image->used.width) / 2;
	y -= (image->file.height - image->used.height) / 2;
	if (x >= image->used.width || y >= image->used.height)
		return;

	box = &image->box[y * image->boxes.height / image->used.height * image->boxes.width +
			  x * image->boxes.width / image->used.width];
	for (int i = 0; i < 3; i++)
		box->sums[i] += rgba[i] * rgba[3] / 255;
	box->sums[3] += rgba[3];
	box->count++;
	image->transparent |= rgba[3] < 255;
}

static uint32_t mean_of(const struct box *box)
{
	return box->sums[0] / box->count << 16 | box->sums[1] / box->count << 8 |
	       box->sums[2] / box->count;
}

/* In colour, any strong primary shows. */
static int strength(const struct canvas *canvas, uint32_t rgb)
{
	int most = 0;

	for (int shift = 0; shift < 24; shift += 8)
		if ((int)(rgb >> shift & 255) > most)
			most = rgb >> shift & 255;

	return canvas->depth == 16 ? most : luma_of(rgb);
}

/* An icon that was made for a light page has its shape in its transparency alone. */
static bool is_dark_icon(const struct image *image)
{
	uint64_t light = 0, alpha = 0;

	for (unsigned int i = 0; i < image->boxes.width * image->boxes.height; i++) {
		light += strength(image->canvas, mean_of(&image->box[i]));
		alpha += image->box[i].sums[3] / image->box[i].count;
	}

	return image->transparent && light < alpha / (image->canvas->depth == 16 ? 4 : 2);
}

/* Centre the boxes in the canvas, stretched to their size there. */
static void paint(struct canvas *canvas, const struct image *image)
{
	struct size shown = image->shown, boxes = image->boxes;
	uint32_t *corner = canvas->pixels + (canvas->height - shown.height) / 2 * canvas->width +
			   (canvas->width - shown.width) / 2;
	bool stencil = is_dark_icon(image);

	for (unsigned int y = 0; y < shown.height; y++) {
		for (unsigned int x = 0; x < shown.width; x++) {
			const struct box *box = &image->box[y * boxes.height / shown.height *
							    boxes.width + x * boxes.width /
							    shown.width];

			corner[y * canvas->width + x] =
				stencil ? box->sums[3] / box->count * 0x010101 : mean_of(box);
		}
	}
}

/* If nothing would light on 1-bit glass, make the brightest part white. */
static void brighten(struct canvas *canvas)
{
	int count = canvas->width * canvas->height, most = 0;

	for (int i = 0; i < count; i++)
		if (luma_of(canvas->pixels[i]) > most)
			most = luma_of(canvas->pixels[i]);

	for (int i = 0; most >= 16 && most < 128 && i < count; i++)
		canvas->pixels[i] = luma_of(canvas->pixels[i]) * 255 / most * 0x010101;
}

void draw_image(struct canvas *canvas, const char *path, const struct options *options)
{
	struct image image = { .path = path, .canvas = canvas, .no_scale = options->no_scale };
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	int first = file ? ungetc(getc(file), file) : EOF;

	if (!file || ferror(file))
		die("%s: %s", path, strerror(errno));

	if (first == 0xff)
		read_jpeg(&image, file, path);
	else if (first == 0x89)
		read_png(&image, file, path);
	else
		die("%s: not a valid PNG file, nor a JPEG one", path);

	paint(canvas, &image);
	if (canvas->depth == 1 && !options->dither)
		brighten(canvas);
}
