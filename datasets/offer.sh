#!/usr/bin/env bash
# On a terminal, offers to download those of the named data files that are missing. It never fails.
#
#   offer.sh [FOLDER [NAME...]]     the defaults are external/ beside this script, and the paper's three files
set -uo pipefail

here=$(dirname "$(readlink -f "$0")")
folder=${1:-$here/external}
[[ -t 0 && -t 1 ]] || exit 0

wanted=("${@:2}")
((${#wanted[@]})) || wanted=(eil76.tsp continental.dat latlong.htm)

missing=()
for name in "${wanted[@]}"; do
  [[ -e $folder/$name || (-n ${WEBER_DATA:-} && -e $WEBER_DATA/$name) ]] || missing+=("$name")
done
((${#missing[@]})) || exit 0

echo "This needs data that we may not ship: ${missing[*]} (under 200 kB in all)."
(($# > 1)) || echo "Without them, the paper's examples run on stand-ins, which are not scored against it."
read -r -p "Download them into $folder? [Y/n] " answer || answer=no
if [[ ${answer,,} =~ ^(y|yes|)$ ]] && "$here/download.sh" "$folder" "${missing[@]}"; then exit 0; fi
echo "Going on without them. \`make datasets\` downloads the originals at any time."
