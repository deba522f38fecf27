#!/usr/bin/env bash
# Downloads the third-party data files that the project may not ship, and keeps only those whose checksum fits.
#
#   download.sh [FOLDER [NAME...]]     the defaults are external/ beside this script, and every file
#
# WEBER_MIRROR replaces the server, and WEBER_ORIGINALS the list of files.
set -euo pipefail

here=$(dirname "$(readlink -f "$0")")
folder=${1:-$here/external}
server=${WEBER_MIRROR:-https://raw.githubusercontent.com}
list=${WEBER_ORIGINALS:-$here/originals.txt}

# Once installed as weber-download, the script has no folder of its own to fill.
if [[ $folder == -* || ($# -eq 0 && $0 == *weber-download) ]]; then
  echo "usage: ${0##*/} FOLDER [NAME...]   downloads the paper's data files; then set WEBER_DATA=FOLDER" >&2
  exit 2
fi
if ! command -v curl >/dev/null; then
  echo "error: downloading needs curl (Debian package: curl)" >&2
  exit 1
fi

wanted=("${@:2}")
for name in "${wanted[@]}"; do
  awk -F / -v name="$name" '$NF == name { found = 1 } END { exit !found }' "$list" ||
    { echo "error: $name is not among the files of $list" >&2; exit 2; }
done

has_checksum() { [[ -f $1 && $(sha256sum <"$1") == "$2 "* ]]; }

mkdir -p "$folder"
scratch=$(mktemp -d "$folder/.download.XXXXXX")
trap 'rm -rf "$scratch"' EXIT

failed=0
while read -r checksum path; do
  [[ -z $checksum || $checksum == \#* ]] && continue
  name=${path##*/}
  [[ ${#wanted[@]} -eq 0 || " ${wanted[*]} " == *" $name "* ]] || continue
  if has_checksum "$folder/$name" "$checksum"; then
    echo "$name: already here"
  elif ! curl --fail --silent --show-error --location --connect-timeout 20 --max-time 600 \
    --max-filesize 100M --output "$scratch/$name" "$server/$path"; then
    echo "error: $name: cannot download $server/$path" >&2
    failed=$((failed + 1))
  elif ! has_checksum "$scratch/$name" "$checksum"; then
    echo "error: $name: the download has the wrong checksum, and was discarded" >&2
    failed=$((failed + 1))
  else
    mv "$scratch/$name" "$folder/$name"
    echo "$name: downloaded"
  fi
done <"$list"

if ((failed)); then
  echo "error: $failed of the files did not arrive; run this again to fetch only those" >&2
  exit 1
fi
echo "The files are in $folder"
