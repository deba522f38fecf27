#!/usr/bin/env bash
# On a terminal, offers to download those of the paper's three data files that are missing. It never fails:
# without them, the examples run on stand-ins.
#
#   offer.sh [FOLDER]     the default is external/ beside this script
set -uo pipefail

here=$(dirname "$(readlink -f "$0")")
folder=${1:-$here/external}
[[ -t 0 && -t 1 ]] || exit 0

missing=()
for name in eil76.tsp continental.dat latlong.htm; do
  [[ -e $folder/$name || (-n ${WEBER_DATA:-} && -e $WEBER_DATA/$name) ]] || missing+=("$name")
done
((${#missing[@]})) || exit 0

echo "The paper uses data that we may not ship: ${missing[*]} (60 kB in all)."
echo "Without them, those examples run on stand-ins, which are not scored against the paper."
read -r -p "Download them into $folder? [Y/n] " answer || answer=no
if [[ ${answer,,} =~ ^(y|yes|)$ ]] && "$here/download.sh" "$folder" "${missing[@]}"; then exit 0; fi
echo "Going on with stand-ins. \`make datasets\` downloads the originals at any time."
