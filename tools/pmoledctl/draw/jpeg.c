// SPDX-License-Identifier: GPL-2.0-only
/* Reading a JPEG file */

#include "image.h"

#include <jpeglib.h>
#include <jerror.h>
#include <libexif/exif-data.h>

static void on_error(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	die("%s: not a valid JPEG file: %s", (const char *)jpeg->client_data, message);
}

/* The library would fill the rest of a file that is cut short with grey. */
static void on_message(j_common_ptr jpeg, int level)
{
	if (level < 0 && (jpeg->err->msg_code == JWRN_JPEG_EOF ||
			  jpeg->err->msg_code == JWRN_HIT_MARKER))
		on_error(jpeg);
}

/* How the camera was held, from 1 to 8 */
static int orientation(jpeg_saved_marker_ptr marker)
{
	for (; marker; marker = marker->next) {
		ExifData *exif = exif_data_new_from_data(marker->data, marker->data_length);
		ExifEntry *entry = exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_0],
								 EXIF_TAG_ORIENTATION) : NULL;
		int value = 0;

		if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2)
			value = exif_get_short(entry->data, exif_data_get_byte_order(exif));
		if (value >= 1 && value <= 8)
			return value;
	}

	return 1;
}

void read_jpeg(struct image *image, FILE *file, const char *path)
{
	struct jpeg_decompress_struct jpeg = { .client_data = (void *)path };
	struct jpeg_error_mgr errors;
	unsigned int width, height;
	bool turned, from_right, from_bottom;
	JSAMPROW row;
	int held;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_error;
	errors.emit_message = on_message;
	jpeg_create_decompress(&jpeg);
	jpeg_stdio_src(&jpeg, file);
	jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xffff);
	jpeg_read_header(&jpeg, TRUE);

	width = jpeg.image_width;
	height = jpeg.image_height;
	held = orientation(jpeg.marker_list);
	turned = held >= 5;
	from_right = held == 2 || held == 3 || held == 7 || held == 8;
	from_bottom = held == 3 || held == 4 || held == 6 || held == 7;
	image_begin(image, turned ? height : width, turned ? width : height);

	jpeg.out_color_space = JCS_EXT_RGBA;
	jpeg_start_decompress(&jpeg);
	row = allocate(width, 4);

	for (unsigned int j = 0; j < height; j++) {
		unsigned int y = from_bottom ? height - 1 - j : j;

		jpeg_read_scanlines(&jpeg, &row, 1);
		for (unsigned int i = 0; i < width; i++) {
			unsigned int x = from_right ? width - 1 - i : i;

			image_add(image, turned ? y : x, turned ? x : y, row + 4 * i);
		}
	}
}
