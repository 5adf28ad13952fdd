// SPDX-License-Identifier: GPL-2.0-only
/* Whose rights the status service and its commands have */

#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "status.h"

/* The systemd unit creates this account. */
#define OWN_ACCOUNT	"pmoled"
#define NOBODY_ID	65534

/* The user who ran sudo, or else who logged in. Returns NULL if that is root or is unknown. */
const char *account_of_saver(void)
{
	const struct passwd *saver = getpwnam(getenv("SUDO_USER") ?: getlogin() ?: "");

	return saver && saver->pw_uid ? format("%s", saver->pw_name) : NULL;
}

/* Whether @file may ask for the user @name. Whoever can write the file gets that user's rights. */
const char *account_check(const char *name, const struct stat *file)
{
	const struct passwd *user = getpwnam(name);

	if (!user)
		return format("there is no user \"%s\"", name);
	if ((file->st_mode & 0022) || (file->st_uid && file->st_uid != user->pw_uid))
		return format("user %s is passed over, since others can write this file; "
			      "\"sudo chown root\" and \"sudo chmod go-w\" mend that", name);

	return NULL;
}

/* Give up root for good, in exchange for the user @name, or with NULL for an account of our own. */
void account_become(const char *name)
{
	static const struct passwd nobody = {
		.pw_name = "nobody", .pw_uid = NOBODY_ID, .pw_gid = NOBODY_ID, .pw_dir = "/",
	};
	const struct passwd *user = getpwnam(name ?: OWN_ACCOUNT) ?: &nobody;

	if (geteuid())
		return;

	setenv("HOME", user->pw_dir, true);
	setenv("USER", user->pw_name, true);
	setenv("LOGNAME", user->pw_name, true);
	if (initgroups(user->pw_name, user->pw_gid) || setgid(user->pw_gid) || setuid(user->pw_uid))
		die("cannot become the user %s: %m", user->pw_name);
}

/* Whether the service would find @path, if it ran as account_become() has it for @name */
bool account_reaches(const char *name, const char *path)
{
	pid_t child = fork();
	int status;

	if (!child) {
		account_become(name);
		_exit(!!access(path, F_OK));
	}

	return child > 0 && waitpid(child, &status, 0) == child && !status;
}
