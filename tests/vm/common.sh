# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Paths and helpers for every script that prepares or runs a test.

set -euo pipefail
shopt -s inherit_errexit

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${PMOLED_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/pmoled}
BUILD=$TOP/build
JOBS=$(nproc)
PATH=$PATH:/usr/sbin:/sbin
export TOP CACHE BUILD JOBS
mkdir -p "$CACHE" "$BUILD"

say() { printf '==> %s\n' "$*" >&2; }

die() {
	printf 'error: %s\n' "$*" >&2
	exit 1
}

# Run a command, and show what it printed only if it fails.
quietly() {
	local log status=0

	log=$(mktemp)
	"$@" >"$log" 2>&1 || status=$?
	[ $status = 0 ] || tail -n 60 "$log" >&2
	rm -f "$log"
	return $status
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Targets may run side by side, and apt would fail rather than wait. need.sh takes this lock too.
host_apt() { quietly as_root flock /var/lib/apt env DEBIAN_FRONTEND=noninteractive apt-get "$@"; }

# A short name for whatever is on standard input.
digest() { sha256sum | cut -c1-12; }

# Install those of the named Debian packages that this machine lacks.
need() {
	local package missing=()

	command -v dpkg-query >/dev/null || die "this needs Debian 12 or a derivative, for: $*"
	for package; do
		[ "$(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
			missing+=("$package")
	done
	[ ${#missing[@]} != 0 ] || return 0
	say "Installing ${missing[*]}"
	host_apt update
	host_apt install -y --no-install-recommends "${missing[@]}"
}

# cached NAME COMMAND...: print the directory that COMMAND fills, running it only once.
# COMMAND gets the directory as its first argument. An interrupted run starts afresh.
cached() {
	local dir=$CACHE/$1 command=$2

	shift 2
	(
		flock 9
		if [ ! -e "$dir/.complete" ]; then
			rm -rf "$dir"
			mkdir -p "$dir"
			"$command" "$dir" "$@" >&2
			touch "$dir/.complete"
		fi
	) 9>"$dir.lock"
	echo "$dir"
}

# The GNU triplet of a Debian architecture.
triplet() {
	case $1 in
	arm64) echo aarch64-linux-gnu ;;
	armhf) echo arm-linux-gnueabihf ;;
	armel) echo arm-linux-gnueabi ;;
	amd64) echo x86_64-linux-gnu ;;
	*) die "unknown architecture $1" ;;
	esac
}

need_compiler() {
	if [ "$1" = "$(dpkg --print-architecture)" ]; then
		need make gcc libc6-dev
	else
		need make "gcc-$(triplet "$1" | tr _ -)" "libc6-dev-$1-cross"
	fi
}
