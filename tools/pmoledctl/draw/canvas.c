// SPDX-License-Identifier: GPL-2.0-only
/* Filling, and treatments of a finished picture */

#include <stdlib.h>
#include <string.h>

#include "../pmoledctl.h"

void canvas_fill(struct canvas *canvas, int left, int top, int width, int height, uint32_t rgb)
{
	for (int y = max(top, 0); y < min(top + height, canvas->height); y++)
		for (int x = max(left, 0); x < min(left + width, canvas->width); x++)
			canvas->pixels[y * canvas->width + x] = rgb;
}

void canvas_clear(struct canvas *canvas, uint32_t rgb)
{
	if (rgb)
		canvas_fill(canvas, 0, 0, canvas->width, canvas->height, rgb);
	else
		memset(canvas->pixels, 0, sizeof(rgb) * canvas->width * canvas->height);
}

void canvas_invert(struct canvas *canvas, struct box box)
{
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			canvas->pixels[y * canvas->width + x] ^= WHITE;
}

/* Floyd and Steinberg's, on the byte at @shift, to levels up to @top */
static void dither_channel(struct canvas *canvas, int shift, int top)
{
	int pitch = canvas->width + 2;
	int *errors = allocate(pitch * (canvas->height + 1), sizeof(*errors));

	for (int y = 0; y < canvas->height; y++) {
		for (int x = 0; x < canvas->width; x++) {
			uint32_t *pixel = &canvas->pixels[y * canvas->width + x];
			int *error = &errors[y * pitch + x + 1];
			int wanted = (*pixel >> shift & 255) + *error / 16;
			int level = wanted < 0 ? 0 : wanted > 255 ?
				top : (wanted * top + 127) / 255;
			int shown = level * 255 / top;

			*pixel = (*pixel & ~(255U << shift)) | shown << shift;
			error[1] += 7 * (wanted - shown);
			error[pitch - 1] += 3 * (wanted - shown);
			error[pitch] += 5 * (wanted - shown);
			error[pitch + 1] += wanted - shown;
		}
	}

	free(errors);
}

void canvas_dither(struct canvas *canvas)
{
	int count = canvas->width * canvas->height;

	if (canvas->depth == 16) {
		dither_channel(canvas, 16, 31);
		dither_channel(canvas, 8, 63);
		dither_channel(canvas, 0, 31);
		return;
	}

	for (int i = 0; i < count; i++)
		canvas->pixels[i] = luma_of(canvas->pixels[i]);
	dither_channel(canvas, 0, (1 << canvas->depth) - 1);
	for (int i = 0; i < count; i++)
		canvas->pixels[i] *= 0x010101;
}
