#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# usage: need.sh COMMAND_OR_FILE:PACKAGE...
# Install those that are missing, with apt; on other systems, name them.

set -eu
PATH=$PATH:/usr/sbin:/sbin

missing=
for item; do
	thing=${item%:*}
	case $thing in
	/*) [ -e "$thing" ] ;;
	*) command -v "$thing" >/dev/null ;;
	esac || missing="$missing ${item##*:}"
done
[ -n "$missing" ] || exit 0

sudo=
[ "$(id -u)" = 0 ] || sudo=sudo
if ! command -v apt-get >/dev/null || ! command -v "${sudo:-sh}" >/dev/null; then
	echo "error: install these first (as Debian names them):$missing" >&2
	exit 1
fi

echo "==> Installing$missing" >&2
# Under a lock, since apt would fail rather than wait for another make
flock -n /var/lib/apt true || echo "==> Waiting for another program to unlock /var/lib/apt" >&2
$sudo flock -w 900 /var/lib/apt apt-get -qq update
# shellcheck disable=SC2086 # a list of packages
$sudo flock -w 900 /var/lib/apt env DEBIAN_FRONTEND=noninteractive \
	apt-get -qq install --no-install-recommends $missing >/dev/null
