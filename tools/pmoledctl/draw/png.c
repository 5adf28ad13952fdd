// SPDX-License-Identifier: GPL-2.0-only
/* Reading a PNG file */

#include <png.h>

#include "image.h"

static void on_error(png_structp png, png_const_charp message)
{
	die("%s: not a valid PNG file: %s", (const char *)png_get_error_ptr(png), message);
}

static void on_warning(png_structp png __attribute__((unused)),
		       png_const_charp message __attribute__((unused)))
{
}

/* The passes of an interlaced file come as small pictures of their own. */
static void read_rows(png_structp png, png_infop info, struct image *image)
{
	png_uint_32 width = png_get_image_width(png, info);
	png_uint_32 height = png_get_image_height(png, info);
	bool laced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
	png_byte *row = allocate(width, 4);

	for (int pass = 0; pass < (laced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++) {
		png_uint_32 columns = laced ? PNG_PASS_COLS(width, pass) : width;
		png_uint_32 rows = laced ? PNG_PASS_ROWS(height, pass) : height;

		for (png_uint_32 j = 0; columns && j < rows; j++) {
			png_read_row(png, row, NULL);
			for (png_uint_32 i = 0; i < columns; i++)
				image_add(image, laced ? PNG_COL_FROM_PASS_COL(i, pass) : i,
					  laced ? PNG_ROW_FROM_PASS_ROW(j, pass) : j, row + 4 * i);
		}
	}
}

void read_png(struct image *image, FILE *file, const char *path)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, (void *)path, on_error,
						 on_warning);
	png_infop info = png_create_info_struct(png);

	if (!info)
		die("out of memory");

	/* Text and colour profiles are of no use here, and can be made to inflate hugely. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_init_io(png, file);
	png_read_info(png, info);
	image_admit(image, png_get_image_width(png, info), png_get_image_height(png, info));
	image_begin(image, png_get_image_width(png, info), png_get_image_height(png, info));

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	png_read_update_info(png, info);

	read_rows(png, info, image);
	png_read_end(png, NULL);
}
