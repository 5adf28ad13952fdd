# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The commits that were released, oldest first. Add each new one here.

# shellcheck disable=SC2034 # for the scripts that source this
RELEASES=(f1c80a7 b56c5c2 98af9de)

# Before 1.2.0 the driver needed <asm/neon-intrinsics.h> to reconcile the compiler's int64_t with
# the kernel's. Current kernels leave that to the caller, so those releases get 1.2.0's way.
export_release() {
	local guarded='#define int64_t neon_int64_t\n#define uint64_t neon_uint64_t\n&'

	guarded+='\n#undef int64_t\n#undef uint64_t'
	git -C "$TOP" cat-file -e "$2" || die "this needs a clone with its history, for commit $2"
	git -C "$TOP" archive "$2" | tar -x -C "$1"
	dpkg --compare-versions "$(release_version "$2")" ge 1.2.0 || find "$1/drivers" -name '*neon.c' \
		-exec sed -i "s|#include <asm/neon-intrinsics.h>|$guarded|" {} +
	quietly make -C "$1" deb
}

# release_dir COMMIT: its files, with its packages in build/deb
release_dir() { cached "release-$1-$(declare -f export_release | digest)" export_release "$1"; }

release_version() { git -C "$TOP" show "$1:dkms.conf" | sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p'; }
