// SPDX-License-Identifier: GPL-2.0-only
/* Pictures as PNG files, each pixel a dot with a gap around it, in a frame */

#include <png.h>
#include <stdlib.h>

#include "picture.h"

#define FRAME_LEVEL	64
#define UNLIT_LEVEL	14

/* Returns NULL, or what went wrong. */
const char *picture_write_png(const struct picture *picture, const char *path, int scale)
{
	static png_image image;
	int width = (picture->width + 4) * scale, height = (picture->height + 4) * scale;
	uint8_t *bytes = malloc(width * height * picture->channels);
	int written;

	if (!bytes)
		return "out of memory";

	for (int at = 0; at < width * height * picture->channels; at++) {
		int i = at / picture->channels, channel = at % picture->channels;
		int x = i % width / scale - 2, y = i / width / scale - 2;

		if (x < -1 || y < -1 || x > picture->width || y > picture->height)
			bytes[at] = FRAME_LEVEL;
		else if (x < 0 || y < 0 || x == picture->width || y == picture->height ||
			 (scale > 2 && (!(i % width % scale) || !(i / width % scale))))
			bytes[at] = 0;
		else
			bytes[at] = UNLIT_LEVEL + picture_level(picture, x, y, channel) *
				    (255 - UNLIT_LEVEL) / picture->white;
	}

	image = (png_image){
		.version = PNG_IMAGE_VERSION, .width = width, .height = height,
		.format = picture->channels == 3 ? PNG_FORMAT_RGB : PNG_FORMAT_GRAY,
	};
	written = png_image_write_to_file(&image, path, 0, bytes, 0, NULL);
	free(bytes);

	return written ? NULL : image.message;
}
