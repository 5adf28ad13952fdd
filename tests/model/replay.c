// SPDX-License-Identifier: GPL-2.0-only
/* Play each recording in a directory through the model, and compare the pictures. */

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "recording.h"

static int is_recording(const struct dirent *entry)
{
	const char *dot = strrchr(entry->d_name, '.');

	return dot && !strcmp(dot, ".txt");
}

static bool replay(const char *directory, const char *name)
{
	static struct picture shown, expected;
	static struct recording recording;
	char path[PATH_MAX];
	const char *error;
	int wrong, x, y;
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	file = fopen(path, "r");
	if (!file) {
		printf("# %s: %s\n", path, strerror(errno));
		return false;
	}

	wrong = !recording_play(&recording, file);
	fclose(file);
	if (wrong) {
		printf("# %s:%d: %s\n", path, recording.line, recording.error);
		return false;
	}

	/* Other drivers break rules without harm, so these are only reported. */
	model_render(&recording.model, &shown);
	for (int rule = 0; rule < NUM_RULES; rule++)
		if (recording.model.broken & BIT(rule))
			printf("# note: %s: %s\n", model_rule_name(rule),
			       recording.model.complaints[rule]);

	memcpy(strrchr(path, '.'), shown.channels == 3 ? ".ppm" : ".pgm", 4);
	error = picture_read_pnm(&expected, path);
	if (error) {
		printf("# %s: %s\n", path, error);
		return false;
	}

	wrong = picture_differences(&shown, &expected, &x, &y);
	if (wrong) {
		printf("# %d pixels differ from %s, first at %d,%d. The model shows:\n", wrong,
		       path,
		       x, y);
		picture_print(&shown, stdout, "# ");
	}

	return !wrong;
}

int main(int argc, char **argv)
{
	struct dirent **entries;
	int count, passed = 0;

	if (argc != 2) {
		fprintf(stderr, "usage: %s DIRECTORY\n", argv[0]);
		return 2;
	}

	count = scandir(argv[1], &entries, is_recording, alphasort);
	if (count <= 0) {
		fprintf(stderr, "%s: %s\n", argv[1],
			count ?
			strerror(errno) : "no recordings (NAME.txt with NAME.pgm or NAME.ppm)");
		return 1;
	}

	for (int i = 0; i < count; i++) {
		bool good = replay(argv[1], entries[i]->d_name);

		printf("%s %d %s\n", good ? "ok" : "not ok", i + 1, entries[i]->d_name);
		passed += good;
		free(entries[i]);
	}
	free(entries);
	printf("%d passed, %d failed\n", passed, count - passed);

	return passed != count;
}
