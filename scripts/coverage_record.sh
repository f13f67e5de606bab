#!/bin/sh
# Usage: coverage_record.sh FOLDER SIMULATOR [ARGUMENT]...
#
# Runs a simulator, and leaves in a folder for each image what coverage_report.py reads: the ELF
# file, which a later build may replace; the headers that give its configuration; and a list of
# executed addresses for each run.

records=$1 simulator=$2
shift 2
image=
for word; do
	case $word in *.elf) [ -f "$word" ] && image=$word ;; esac
done
[ -n "$image" ] || exec "$simulator" "$@"

# An image from a copy of the tree may have other lines under the same names.
built=$(dirname "$image")
tree=$(cd "$(dirname "$0")/.." && pwd -P)
if [ -f "$built/compile_commands.json" ] &&
	! grep -qF "\"directory\": \"$tree\"" "$built/compile_commands.json"; then
	exec "$simulator" "$@"
fi

folder=$records/$(sha1sum <"$image" | cut -c 1-16)
mkdir "$folder" 2>/dev/null && cp "$image" "$folder/image.elf"
if [ -d "$built/generated" ] && mkdir "$folder/generated" 2>/dev/null; then
	cp "$built/generated/auto.conf" "$built/generated/autoconf.h" "$folder/generated"
fi
exec "$simulator" --coverage "$(mktemp "$folder/run-XXXXXXXX")" "$@"
