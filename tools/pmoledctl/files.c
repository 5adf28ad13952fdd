// SPDX-License-Identifier: GPL-2.0-only
/* The files in /etc that people edit: taken as any editor leaves them, and replaced whole */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "pmoledctl.h"

/* Returns NULL if anything follows a NUL character, since that would be lost. */
static char *from_utf16(const unsigned char *bytes, size_t size)
{
	bool big = bytes[0] == 0xfe || !bytes[0];
	char *text = allocate(size / 2 * 3 + 1, 1), *out = text;

	for (size_t i = 0; i + 1 < size; i += 2) {
		unsigned int c = bytes[i + !big] << 8 | bytes[i + big];
		unsigned int low = i + 3 < size ? bytes[i + 2 + !big] << 8 | bytes[i + 2 + big] : 0;

		if (c && out > text && !out[-1])
			return NULL;
		if ((c & 0xfc00) == 0xd800 && (low & 0xfc00) == 0xdc00) {
			i += 2;
			c = 0x10000 + ((c & 0x3ff) << 10 | (low & 0x3ff));
			*out++ = 0xf0 | c >> 18;
		}
		if (c >= 0x800)
			*out++ = c >= 0x10000 ? 0x80 | (c >> 12 & 0x3f) : 0xe0 | c >> 12;
		if (c >= 0x80)
			*out++ = c >= 0x800 ? 0x80 | (c >> 6 & 0x3f) : 0xc0 | c >> 6;
		*out++ = c >= 0x80 ? 0x80 | (c & 0x3f) : c;
	}

	return text;
}

/*
 * As UTF-8. No file is as good as an empty one. Returns what is wrong, or NULL.
 * @about may be NULL, and otherwise receives the owner and the mode of the file that was read.
 */
const char *file_read(const char *path, const char **text, struct stat *about)
{
	FILE *file = fopen(path, "re");
	const char *bytes;
	size_t size;

	*text = "";
	if (file && about && fstat(fileno(file), about))
		return format("%s: %s", path, strerror(errno));

	bytes = read_stream(file, &size);
	if (!bytes)
		return errno == ENOENT ? NULL : format("%s: %s", path, strerror(errno));

	/* UTF-16 is known by its mark, or by a NUL in its first character. */
	if (size >= 2 && (strlen(bytes) < 2 || strspn(bytes, "\xfe\xff") == 2))
		bytes = from_utf16((const unsigned char *)bytes, size);
	else if (strlen(bytes) != size)
		bytes = NULL;
	if (!bytes)
		return format("%s has a NUL byte, so it is not text", path);

	*text = bytes + (strncmp(bytes, "\xef\xbb\xbf", 3) ? 0 : 3);

	return NULL;
}

/* The number in a line such as "version 1", or 0 for any other line */
long file_version(const char *line)
{
	line += strspn(line, " \t");

	return strncasecmp(line, "version", 7) ? 0 :
	       strtol(line + 7 + strspn(line + 7, "=:vV\" \t"), NULL, 10);
}

/* Take the first line off @text, whatever ends it. Returns NULL after the last. */
char *file_line(const char **text)
{
	const char *line = *text;
	size_t len = strcspn(line, "\r\n");

	*text += len + !!line[len] + !strncmp(line + len, "\r\n", 2);

	return *line ? format("%.*s", (int)len, line) : NULL;
}

/*
 * After a crash at any point, the file is either the old one or the new. It keeps its owner, its
 * group and its mode, less the permissions in @denied.
 */
const char *file_replace(const char *name, const char *text, mode_t denied)
{
	const char *path = realpath(name, NULL) ?: name;
	const char *folder = format("%.*s", (int)(basename(path) - path), path);
	const char *draft = format("%s.%s.new", folder, basename(path));
	struct stat old = { .st_mode = 0644, .st_uid = -1, .st_gid = -1 };
	FILE *file;
	int error = 0, fd;

	stat(path, &old);
	if (!mkdir(folder, 0755))
		chmod(folder, 0755);

	unlink(draft);
	fd = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	file = fd < 0 ? NULL : fdopen(fd, "w");
	if (!file || fputs(text, file) < 0 || fflush(file) || fchown(fd, old.st_uid, old.st_gid) ||
	    fchmod(fd, old.st_mode & 0777 & ~denied) || fsync(fd) || rename(draft, path))
		error = errno;
	if (file)
		fclose(file);
	unlink(draft);

	fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	fsync(fd);
	close(fd);

	return error ? format("cannot write %s: %s", path, strerror(error)) : NULL;
}
