#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# usage: replay.sh DIRECTORY

. "$(dirname "$0")/vm/vm.sh"

[ -n "${1:-}" ] || die "say where the recordings are: make replay RECORDINGS=dir"
host_programs replay
"$HOST_BIN/replay" "$1"
