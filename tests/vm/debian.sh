# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Fetch Debian packages of any architecture and suite without touching this machine's apt state.

# mirror LABEL: where this machine gets "Debian" or "Debian-Security" from.
mirror() {
	local uri

	if [ -n "${DEBIAN_MIRROR:-}" ]; then
		uri=${DEBIAN_MIRROR%/}
		[ "$1" = Debian ] || uri=${DEBIAN_SECURITY_MIRROR:-$uri-security}
	else
		[ -n "$(apt-get indextargets "Label: $1")" ] || host_apt update
		# shellcheck disable=SC2016 # apt expands the field
		uri=$(apt-get indextargets --format '$(REPO_URI)' "Label: $1" | sed -n 1p)
	fi
	[ -n "$uri" ] || die "no \"$1\" source in apt's lists: set DEBIAN_MIRROR to a Debian mirror"
	echo "${uri%/}"
}

apt_sources() {
	local suite=${1%-backports} main security
	local key='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'

	main=$(mirror Debian)
	security=$(mirror Debian-Security)
	echo "deb $key $main $suite main"
	[ "$suite" = sid ] || echo "deb $key $security $suite-security main"
	[ "$suite" = "$1" ] || echo "deb $key $main $1 main"
}

# refresh_apt STATE ARCH SUITE: another target may be reading these files, so each is replaced whole.
refresh_apt() {
	local state=$1

	shift
	apt_sources "$2" >"$state/new"
	mv "$state/new" "$state/sources.list"
	: >"$state/status"
	cat >"$state/new" <<-EOT
		APT::Architecture "$1";
		APT::Architectures { "$1"; };
		APT::Install-Recommends "false";
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Debug::NoLocking "true";
		Dir::Cache "$state";
		Dir::Etc::SourceList "$state/sources.list";
		Dir::Etc::SourceParts "$state/none";
		Dir::State::Lists "$state/lists";
		Dir::State::status "$state/status";
	EOT
	mv "$state/new" "$state/apt.conf"
	if [ -z "$(find "$state" -maxdepth 1 -name updated -mmin -360)" ]; then
		APT_CONFIG=$state/apt.conf quietly apt-get update --error-on=any
		touch "$state/updated"
	fi
}

# use_apt ARCH SUITE: point apt-get and apt-cache in this shell at fresh private lists.
use_apt() {
	local state=$CACHE/apt-$1-$2

	unset APT_CONFIG
	need debian-archive-keyring
	mkdir -p "$state/lists/partial" "$state/archives/partial" "$state/none"
	{
		flock 6
		refresh_apt "$state" "$@"
	} 6>"$state.lock"
	export APT_CONFIG=$state/apt.conf
}

# unpack DIR PACKAGE...: extract exactly these packages.
unpack() {
	local dir=$1 debs deb

	shift
	debs=$(mktemp -d)
	(cd "$debs" && quietly apt-get download "$@")
	mkdir -p "$dir"
	for deb in "$debs"/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x -C "$dir" --keep-directory-symlink
	done
	rm -rf "$debs"
}

# unpack_closure DIR PACKAGE...: extract these packages and all that they depend on.
unpack_closure() {
	local dir=$1 packages

	shift
	mapfile -t packages < <(apt-get install --simulate "$@" | awk '$1 == "Inst" { print $2 }')
	[ ${#packages[@]} != 0 ] || die "apt cannot resolve: $*"
	unpack "$dir" "${packages[@]}"
}
