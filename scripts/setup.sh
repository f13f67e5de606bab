#!/bin/sh
# Installs those packages of the list $1 that are missing. Needs nothing but a base system.
set -eu

list=$1

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
	echo "This is not Debian or Ubuntu. Install what your system has in place of these packages:"
	sed -e '/^#/d' -e 's/^/  /' "$list"
	exit 0
fi

set --
while read -r package _; do
	case $package in '' | '#'*) continue ;; esac
	if ! dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed'; then
		set -- "$@" "$package"
	fi
done <"$list"

if [ $# -eq 0 ]; then
	echo "Every package that MOS needs is installed."
	exit 0
fi

if [ "$(id -u)" -eq 0 ]; then
	as_root() { "$@"; }
elif command -v sudo >/dev/null; then
	as_root() { sudo "$@"; }
else
	echo "There is no sudo here. As root, run: apt-get install $*" >&2
	exit 1
fi

echo "Installing: $*"
# One unreachable repository fails the update, though the others may have all that is needed.
as_root apt-get update || echo "Some package lists are out of date; trying with them." >&2
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"
