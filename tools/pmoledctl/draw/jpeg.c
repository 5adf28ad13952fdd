// SPDX-License-Identifier: GPL-2.0-only
/* Reading a JPEG file */

#include <string.h>

#include "image.h"

#include <jpeglib.h>
#include <jerror.h>
#include <libexif/exif-data.h>

static void on_error(j_common_ptr jpeg)
{
	const char *path = jpeg->client_data, *problem = "not a valid JPEG file";
	char message[JMSG_LENGTH_MAX];

	switch (jpeg->err->msg_code) {
	case JERR_OUT_OF_MEMORY:
	case JERR_NO_BACKING_STORE:
		die("%s: out of memory, as a progressive JPEG is decoded whole; make it smaller",
		    path);
	case JERR_BAD_PRECISION:
	case JERR_SOF_UNSUPPORTED:
	case JERR_CONVERSION_NOTIMPL:
		problem = "a kind of JPEG that cannot be read";
	}

	jpeg->err->format_message(jpeg, message);
	die("%s: %s: %s", path, problem, message);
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

/*
 * A progressive file's coefficients are all held until its last scan: up to 6 bytes a pixel. At
 * an eighth of its size only the first of each block's 64 counts, so this stands in for the
 * library's store, and keeps just those.
 */
struct jvirt_barray_control {
	JDIMENSION width;
	JCOEF *means;
	JBLOCKARRAY window;	/* whole blocks, for the rows that are being worked on */
	JDIMENSION first, count;
};

static jvirt_barray_ptr request_means(j_common_ptr jpeg, int pool,
				      boolean zeroed __attribute__((unused)), JDIMENSION width,
				      JDIMENSION height, JDIMENSION most_rows)
{
	jvirt_barray_ptr store = allocate(1, sizeof(*store));

	store->width = width;
	store->means = allocate(width * height, sizeof(*store->means));
	store->window = jpeg->mem->alloc_barray(jpeg, pool, width, most_rows);

	return store;
}

static JBLOCKARRAY access_means(j_common_ptr jpeg __attribute__((unused)), jvirt_barray_ptr store,
				JDIMENSION first, JDIMENSION count,
				boolean writable __attribute__((unused)))
{
	JDIMENSION width = store->width;

	for (JDIMENSION y = 0; y < store->count; y++)
		for (JDIMENSION x = 0; x < width; x++)
			store->means[(store->first + y) * width + x] = store->window[y][x][0];

	store->first = first;
	store->count = count;
	for (JDIMENSION y = 0; y < count; y++) {
		memset(store->window[y], 0, width * sizeof(JBLOCK));
		for (JDIMENSION x = 0; x < width; x++)
			store->window[y][x][0] = store->means[(first + y) * width + x];
	}

	return store->window;
}

static bool has_all_means(const struct jpeg_decompress_struct *jpeg)
{
	for (int i = 0; i < jpeg->num_components; i++)
		if (jpeg->coef_bits[i][0] < 0)
			return false;

	return true;
}

/* Later scans refine what was not kept, so they cannot be read. The means come first. */
static void start_from_means(struct jpeg_decompress_struct *jpeg)
{
	int reached;

	jpeg->mem->request_virt_barray = request_means;
	jpeg->mem->access_virt_barray = access_means;
	jpeg->buffered_image = TRUE;
	jpeg->do_block_smoothing = FALSE;
	jpeg_start_decompress(jpeg);

	do
		reached = jpeg_consume_input(jpeg);
	while (reached != JPEG_REACHED_EOI &&
	       (reached != JPEG_SCAN_COMPLETED || !has_all_means(jpeg)));
	jpeg_start_output(jpeg, jpeg->input_scan_number);
}

/* Adobe's programs store how much ink is missing, and others how much there is. */
static void from_inks(uint8_t *pixel, bool adobe)
{
	int flip = adobe ? 0 : 255;

	for (int i = 0; i < 3; i++)
		pixel[i] = (pixel[i] ^ flip) * (pixel[3] ^ flip) / 255;
	pixel[3] = 255;
}

static void read_rows(struct jpeg_decompress_struct *jpeg, struct image *image)
{
	unsigned int width = jpeg->output_width, height = jpeg->output_height;
	int held = orientation(jpeg->marker_list);
	bool turned = held >= 5;
	bool from_right = held == 2 || held == 3 || held == 7 || held == 8;
	bool from_bottom = held == 3 || held == 4 || held == 6 || held == 7;
	JSAMPROW row = allocate(width, 4);

	image_begin(image, turned ? height : width, turned ? width : height);
	for (unsigned int j = 0; j < height; j++) {
		unsigned int y = from_bottom ? height - 1 - j : j;

		jpeg_read_scanlines(jpeg, &row, 1);
		for (unsigned int i = 0; i < width; i++) {
			unsigned int x = from_right ? width - 1 - i : i;

			if (jpeg->out_color_space == JCS_CMYK)
				from_inks(row + 4 * i, jpeg->saw_Adobe_marker);
			image_add(image, turned ? y : x, turned ? x : y, row + 4 * i);
		}
	}
}

void read_jpeg(struct image *image, FILE *file, const char *path)
{
	struct jpeg_decompress_struct jpeg = { .client_data = (void *)path };
	struct jpeg_error_mgr errors;
	bool reduced;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_error;
	errors.emit_message = on_message;
	jpeg_create_decompress(&jpeg);
	jpeg_stdio_src(&jpeg, file);
	jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xffff);
	jpeg_read_header(&jpeg, TRUE);

	reduced = image_admit(image, jpeg.image_width, jpeg.image_height);
	if (reduced)
		jpeg.scale_denom = 8;
	if (jpeg.out_color_space != JCS_CMYK)
		jpeg.out_color_space = JCS_EXT_RGBA;

	if (reduced && jpeg.progressive_mode)
		start_from_means(&jpeg);
	else
		jpeg_start_decompress(&jpeg);
	read_rows(&jpeg, image);
}
