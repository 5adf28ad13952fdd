# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The commits that were released, oldest first. Add each new one here.

# shellcheck disable=SC2034 # for the scripts that source this
RELEASES=(f1c80a7 b56c5c2 98af9de)

export_release() {
	git -C "$TOP" cat-file -e "$2" || die "this needs a clone with its history, for commit $2"
	git -C "$TOP" archive "$2" | tar -x -C "$1"
	quietly make -C "$1" deb
}

# release_dir COMMIT: its files, with its packages in build/deb
release_dir() { cached "release-$1" export_release "$1"; }

release_version() { git -C "$TOP" show "$1:dkms.conf" | sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p'; }
