// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scaling a PNG file to fit. It is read a row at a time and added into boxes,
 * so the memory that it takes does not depend on its size.
 */

#include <errno.h>
#include <png.h>
#include <string.h>

#include "pmoledctl.h"

/* Enough for any camera, and a few seconds' work for a Pi */
#define MAX_PIXELS	(64 << 20)
#define MAX_SIDE	32768

struct box {
	uint64_t sums[3];
	uint32_t count;
};

struct boxes {
	unsigned int width, height;
	struct box *box;
};

static void on_error(png_structp png, png_const_charp message)
{
	die("%s: not a valid PNG file: %s", (const char *)png_get_error_ptr(png), message);
}

static void on_warning(png_structp png __attribute__((unused)),
		       png_const_charp message __attribute__((unused)))
{
}

/* Over black */
static void add_pixel(struct box *box, const png_byte *rgba)
{
	for (int i = 0; i < 3; i++)
		box->sums[i] += rgba[i] * rgba[3] / 255;
	box->count++;
}

static uint32_t mean_of(const struct box *box)
{
	return box->sums[0] / box->count << 16 | box->sums[1] / box->count << 8 |
	       box->sums[2] / box->count;
}

/* The passes of an interlaced file come as small pictures of their own. */
static void read_rows(png_structp png, png_infop info, struct boxes *boxes)
{
	png_uint_32 width = png_get_image_width(png, info);
	png_uint_32 height = png_get_image_height(png, info);
	bool laced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
	png_byte *row = allocate(width, 4);

	for (int pass = 0; pass < (laced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++) {
		png_uint_32 columns = laced ? PNG_PASS_COLS(width, pass) : width;
		png_uint_32 rows = laced ? PNG_PASS_ROWS(height, pass) : height;

		for (png_uint_32 j = 0; columns && j < rows; j++) {
			png_uint_32 y = laced ? PNG_ROW_FROM_PASS_ROW(j, pass) : j;
			unsigned int first = y * boxes->height / height * boxes->width;

			png_read_row(png, row, NULL);
			for (png_uint_32 i = 0; i < columns; i++) {
				png_uint_32 x = laced ? PNG_COL_FROM_PASS_COL(i, pass) : i;
				unsigned int at = first + x * boxes->width / width;

				add_pixel(&boxes->box[at], row + 4 * i);
			}
		}
	}
}

/* Centre the boxes in the canvas, stretched to @width by @height. */
static void paint(struct canvas *canvas, const struct boxes *boxes, unsigned int width,
		  unsigned int height)
{
	uint32_t *corner = canvas->pixels + (canvas->height - height) / 2 * canvas->width +
			   (canvas->width - width) / 2;

	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++) {
			unsigned int at = y * boxes->height / height * boxes->width +
					  x * boxes->width / width;

			corner[y * canvas->width + x] = mean_of(&boxes->box[at]);
		}
	}
}

void draw_png(struct canvas *canvas, const char *path)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, (void *)path, on_error,
						 on_warning);
	png_infop info = png_create_info_struct(png);
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	unsigned int width, height, fit_width = canvas->width, fit_height = canvas->height;
	struct boxes boxes;

	if (!file)
		die("%s: %s", path, strerror(errno));
	if (!info)
		die("out of memory");

	/* Text and colour profiles are of no use here, and can be made to inflate hugely. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_init_io(png, file);
	png_read_info(png, info);

	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS)
		die("%s: %ux%u is too large; the limit is %d megapixels and %d a side", path, width,
		    height, MAX_PIXELS >> 20, MAX_SIDE);

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	png_read_update_info(png, info);

	if (width * fit_height > height * fit_width)
		fit_height = (height * fit_width + width / 2) / width ?: 1;
	else
		fit_width = (width * fit_height + height / 2) / height ?: 1;

	boxes.width = fit_width < width ? fit_width : width;
	boxes.height = fit_height < height ? fit_height : height;
	boxes.box = allocate(boxes.width * boxes.height, sizeof(*boxes.box));
	read_rows(png, info, &boxes);
	png_read_end(png, NULL);
	paint(canvas, &boxes, fit_width, fit_height);
}
