#!/usr/bin/env bash
# Installs the libraries, and builds against them as their users do.
# usage: library_test.sh SOURCE_DIR BUILD_DIR COMPILER
set -euo pipefail
source=$1 build=$2
export CXX=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset DESTDIR MAKEFLAGS
kit="$scratch/the kit"
frozen=$source/tests/fixtures/release-0.1.0

fail() { echo "FAILED: $*" >&2; exit 1; }

configure() {
    cmake -G Ninja -S "$source/tests/released/library_user" -B user -DCMAKE_PREFIX_PATH="$kit" "$@"
}

# A header that its own source file includes first is compiled alone by `tools/dev includes`.
headers_to_compile_alone() {
    local header
    (cd "$source/include" && ls mmc3kit/*.hpp)
    grep -v '^#' "$source/cmake/released_headers.txt" | while read -r header _; do
        [[ $(grep -sm 1 '^#include' "$source/${header%.hpp}.cpp") == "#include \"$header\"" ]] ||
            echo "$header"
    done
}

check_missing_dependency() {
    local without=(--fresh -DCMAKE_DISABLE_FIND_PACKAGE_tomlplusplus=ON -DONLY_FIND=ON)
    if configure "${without[@]}" -DCOMPONENTS=libraries >log 2>&1; then
        fail "the libraries were found without toml++"
    fi
    grep -q 'mmc3kit::pipeline needs tomlplusplus.*libtomlplusplus-dev' log || fail "$(cat log)"
    configure "${without[@]}" -DCOMPONENTS= >log
    grep -q 'mmc3kit::pipeline is left out: it needs tomlplusplus' log || fail "$(cat log)"
    configure "${without[@]}" -DCOMPONENTS=host >log || fail "mmc3kit::host needs no toml++"
}

# Only the user's own objects are made, since the libraries would take minutes.
check_add_subdirectory() {
    configure --fresh -DKIT_SOURCE="$source" -DEXAMPLE="$scratch/example.cpp" >log
    ninja -C user "$scratch/example.cpp^" "$frozen/library/every_name.cpp^"
}

cmake --install "$build" --prefix "$scratch/first" >/dev/null
mv first "$kit"

# shellcheck disable=SC2016 # the backticks are Markdown's
awk '/^```/ { if (keep) exit; keep = $0 == "```cpp"; next } keep' "$source/docs/core.md" >example.cpp
configure -DCOMPONENTS=libraries -DEXAMPLE="$scratch/example.cpp"
cmake --build user
user/example "$frozen/stored/starter.nes"
[[ -s shot.png ]] || fail "the example of docs/core.md wrote no picture"

headers_to_compile_alone | xargs -P "$(getconf _NPROCESSORS_ONLN)" -I HEADER \
    "$CXX" -std=c++20 -fsyntax-only -I "$kit/include" -I "$kit/include/mmc3kit" \
    -include HEADER -x c++ /dev/null

check_missing_dependency
check_add_subdirectory
