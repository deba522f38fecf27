#!/usr/bin/env bash
# Uses weber as others do: installed and moved, as a .deb, by find_package, and by FetchContent.
#
#   tests/package/run.sh BUILD_FOLDER
set -euo pipefail

build=$(realpath "${1:?usage: run.sh BUILD_FOLDER}")
source=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset WEBER_DATA

quietly() { "$@" >log 2>&1 || { cat log; echo "FAILED: $*"; exit 1; }; }

outside_project() {
  local folder=$1
  shift
  quietly cmake -S "$source/tests/package/outside" -B "$folder" -G Ninja "$@"
  quietly cmake --build "$folder" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
  "$folder/outside"
}

echo "== find_package, without HDF5, from an installation that has moved"
quietly cmake --install "$build" --prefix first
mv first prefix
outside_project found -DCMAKE_PREFIX_PATH="$scratch/prefix" -DCMAKE_DISABLE_FIND_PACKAGE_HDF5=ON
if ldd found/outside | grep hdf5; then exit 1; fi

echo "== find_package with the experiments component"
outside_project found -DCMAKE_DISABLE_FIND_PACKAGE_HDF5=OFF -DWEBER_COMPONENTS=experiments \
  -DWEBER_EXAMPLE="$scratch/prefix/share/weber/examples/custom_method.cpp"
quietly found/custom-method

echo "== FetchContent, without HDF5, from a repository of the tree as it stands"
quietly git init --bare --initial-branch=main weber.git
quietly git --git-dir=weber.git --work-tree="$source" add --all
quietly git --git-dir=weber.git --work-tree="$source" -c user.name=test -c user.email=test@example.invalid \
  -c commit.gpgsign=false commit --message=test
quietly cmake -S "$source/tests/package/outside" -B cloned -G Ninja -DWEBER_URL="file://$scratch/weber.git" \
  -DCMAKE_DISABLE_FIND_PACKAGE_HDF5=ON
grep -q -- -O3 cloned/build.ninja
diff -r cloned/_deps/weber-src/core "$source/core"
# The same sources, where they are and with the same flags, are in ccache already.
read -ra flags <<<"${CMAKE_FLAGS:-}"
outside_project fetched -DWEBER_URL=unused -DFETCHCONTENT_SOURCE_DIR_WEBER="$source" -DCMAKE_BUILD_TYPE=Release \
  -DCMAKE_CXX_COMPILER_LAUNCHER="$source/tests/package/cached-compile" "${flags[@]}"

echo "== the .deb, unpacked, in an empty folder"
quietly cpack --config "$build/CPackConfig.cmake" -B deb
dpkg-deb --field deb/weber_*.deb Depends | grep 'gnuplot.*libarmadillo.*libhdf5'
dpkg-deb --extract deb/weber_*.deb root
export PATH="$scratch/root/usr/bin:$PATH"
mkdir empty
cd empty
quietly weber solve ../root/usr/share/weber/examples/depots.toml --plot depots.png
quietly weber reproduce --starts 2
for name in triangle square uci us-cities eil76 four-circles; do quietly "weber-$name" --help; done
test -s depots.png
test -s "$(find . -name '*.html' -print -quit)"
test -s ../root/usr/share/man/man1/weber.1
test -s ../root/usr/share/bash-completion/completions/weber
grep -q 'MIT License' ../root/usr/share/doc/weber/copyright
grep -q 'GeoNames.*CC BY 4.0' ../root/usr/share/doc/weber/copyright
test -x ../root/usr/bin/weber-download
echo "All passed."
