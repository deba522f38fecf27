#!/usr/bin/env bash
# Fuzzes the parsers under ASan and UBSan. Needs a finished `make`.
#
#   tests/fuzz/run.sh [SECONDS [TARGET...]]     the targets are the folders in seeds/
#
# The corpus and any failing input stay in build/fuzz/.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-120}
targets=("${@:2}")
((${#targets[@]})) || mapfile -t targets < <(ls tests/fuzz/seeds)

scripts/install-packages clang
mkdir -p build/fuzz
parsers=(datasets/src/{encoding,files,frame,read_distances,read_options,read_points,read_source,text,wording}.cpp datasets/src/*/*.cpp
  planning/src/problem_file/{problem_file,toml_value}.cpp planning/src/certificate/{problem_json,read_certificate,terms_json}.cpp
  tests/fuzz/targets.cpp)
if [[ ! -e build/fuzz/fuzz || -n $(find datasets/{src,include} "${parsers[@]}" -newer build/fuzz/fuzz) ]]; then
  read -ra libraries < <(pkg-config --cflags --libs fmt hdf5 libhwy libzip matio pugixml qhull_r tomlplusplus zlib)
  # The solver is not under test, so the ordinary build of it serves.
  printf '#include "%s"\n' "${parsers[@]}" >build/fuzz/all.cpp
  clang++ -std=c++20 -O1 -gline-tables-only -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
    -D_GLIBCXX_ASSERTIONS -DARMA_DONT_USE_OPENMP -I. -I{datasets,planning}/src -I{core,datasets,planning}/include \
    build/fuzz/all.cpp build/core/libweber_core.a "${libraries[@]}" -larmadillo -l:libgomp.so.1 -o build/fuzz/fuzz
fi

for target in "${targets[@]}"; do
  echo "== $target"
  mkdir -p "build/fuzz/$target"
  WEBER_FUZZ_TARGET=$target build/fuzz/fuzz -max_total_time="$seconds" -max_len=2048 -timeout=20 -verbosity=0 \
    -print_funcs=0 -print_final_stats=1 -artifact_prefix="build/fuzz/$target-" \
    "build/fuzz/$target" "tests/fuzz/seeds/$target"
done
