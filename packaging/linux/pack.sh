#!/usr/bin/env bash
# Makes one file, which can be downloaded and run, of the folder that PyInstaller has built.
# Usage: packaging/linux/pack.sh FOLDER FILE
set -euo pipefail
folder=${1:?usage: pack.sh FOLDER FILE} file=${2:?usage: pack.sh FOLDER FILE}
launcher=$(dirname "$0")/launcher.sh
archive=$(mktemp)
trap 'rm "$archive"' EXIT

tar -czf "$archive" -C "$folder" --owner=0 --group=0 .
sed -e "s/@BUILD@/$(sha256sum "$archive" | cut -c-12)/" -e "s/@LINES@/$(($(wc -l <"$launcher") + 1))/" \
    -e "s/@MEGABYTES@/$(du -s --block-size=MB "$folder" | cut -dM -f1)/" "$launcher" | cat - "$archive" >"$file"
chmod +x "$file"
