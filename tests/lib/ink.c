// SPDX-License-Identifier: GPL-2.0-only
/* Measuring a picture that has no reference, such as text */

#include <sys/param.h>

#include "ink.h"

const struct picture *ink_look(struct rig *rig)
{
	static struct picture pictures[4];
	static unsigned int next;
	struct picture *picture = &pictures[next++ % ARRAY_SIZE(pictures)];

	settle();
	model_render(&rig->model, picture);

	return picture;
}

bool ink_same(const struct picture *a, const struct picture *b)
{
	int x, y;

	return !picture_differences(a, b, &x, &y);
}

struct box ink_box(const struct picture *picture)
{
	int left = picture->width, top = picture->height, right = -1, bottom = -1;

	for (int y = 0; y < picture->height; y++) {
		for (int i = 0; i < picture->width * picture->channels; i++) {
			if (!picture->pixels[y][i])
				continue;
			left = MIN(left, i / picture->channels);
			right = MAX(right, i / picture->channels);
			top = MIN(top, y);
			bottom = y;
		}
	}

	return (struct box){ left, top, right - left + 1, bottom - top + 1 };
}

/* How many different ones it has, black among them */
int ink_levels(const struct picture *picture, int channel)
{
	uint64_t seen = 0;

	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			seen |= 1ULL << picture_level(picture, x, y, channel);

	return __builtin_popcountll(seen);
}
