#!/usr/bin/env bash
# Gets the kit by one route, then makes a game with a new enemy in a folder whose name has a space.
# usage: stranger_test.sh installed|deb|clone|fetch SOURCE_DIR BUILD_DIR
#
# Two routes compile the kit again, which takes minutes. Unless MMC3KIT_REAL_COMPILER is set, they
# run the whole build with a stand-in compiler that hands over the programs of BUILD_DIR.
set -euo pipefail
route=$1 source=$2 build=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset DESTDIR MAKEFLAGS MMC3KIT
kit="$scratch/the kit"

export BUILT_BIN=$build/bin
compiler=()
if [[ -z ${MMC3KIT_REAL_COMPILER:-} ]]; then
    compiler=("-DCMAKE_CXX_"{COMPILER,LINKER}"_LAUNCHER=$source/tests/install/stand_in_compiler.sh")
fi

fail() { echo "FAILED: $*" >&2; exit 1; }

# A repository of the source as it is now, committed or not.
publish_source() {
    git init -q --bare -b main kit.git
    local git=(git --git-dir "$scratch/kit.git" --work-tree "$source" -C "$source")
    "${git[@]}" add -A
    "${git[@]}" -c user.name=test -c user.email= -c commit.gpgsign=false commit -qm "The kit"
}

start_game() {
    cp -r "$1" "my game"
    cd "my game"
    cp "$source/docs/images/spider.png" sprites/
    sed -i 's/^waves:/&\n    .addr anim_spider_idle/' src/main.s
}

build_and_check_game() {
    cmake -B build "$@"
    cmake --build build --parallel "$(getconf _NPROCESSORS_ONLN)"
    cmake --build build --target starter_check
    grep -q spider build/starter.html || fail "the report does not know the new enemy"
}

check_installed_tree() {
    local file
    for file in man/man1/{chrpack,nesinspect}.1 bash-completion/completions/{chrpack,nesinspect} \
        zsh/vendor-completions/_nesinspect fish/vendor_completions.d/nesinspect.fish \
        mmc3kit/roms/{starter,survivor,arena-c}.{nes,dbg,layout.json,input} \
        mmc3kit/roms/{starter-c,arena-c}.types.json \
        doc/mmc3kit/docs/tutorial.md; do
        [[ -s $kit/share/$file ]] || fail "share/$file is missing"
    done
    if grep -rIlF -e "$source/" -e "$build/" "$kit"; then fail "those files name the checkout"; fi
    local roms=$kit/share/mmc3kit/roms
    "$kit/bin/nesinspect" check "$roms/starter.nes" --input "$roms/starter.input" --strict 2>warnings
    [[ ! -s warnings ]] || fail "$(cat warnings)"
}

check_help_ends_with_example() {
    local command
    for command in chrpack nesinspect "nesinspect "{run,check,info,explain}; do
        $command --help | sed -n '/^Example:$/,$p' | tail -n 1 | grep -qF "  ${command% *} " ||
            fail "$command --help does not end with an example"
    done
}

# Every sh block of the tutorial, in one shell.
follow_tutorial() {
    awk '/^```/ { run = $0 == "```sh"; next } run' "$kit/share/doc/mmc3kit/docs/tutorial.md" >steps
    bash -euxo pipefail steps | tee steps.log
    grep -q '^src/main.s:.*\[sprite-bank\]' steps.log || fail "the tutorial's mistake is not found"
    if cmp -s "my game/"{before,after}.png; then fail "the tutorial's spider is not seen"; fi
    grep -q spider "my game/report.html" || fail "the tutorial's report has no spider"
}

case $route in
installed)
    cmake --install "$build" --prefix "$scratch/first" >/dev/null
    mv first "$kit"
    PATH=$kit/bin:$PATH
    check_installed_tree
    check_help_ends_with_example
    follow_tutorial
    ;;
deb)
    command -v dpkg-shlibdeps >/dev/null || exit 77
    cpack --config "$build/CPackConfig.cmake" -B package -D CPACK_DEBIAN_COMPRESSION_TYPE=zstd
    depends=$(dpkg-deb --field package/*.deb Depends)
    for needed in cc65 libpng libfmt; do
        [[ $depends == *$needed* ]] || fail "the package does not depend on $needed: $depends"
    done
    dpkg-deb --extract package/*.deb root
    mv root/usr "$kit"
    PATH=$kit/bin:$PATH
    check_installed_tree
    start_game "$kit/share/mmc3kit/examples/starter"
    build_and_check_game
    ;;
clone)
    publish_source
    git clone -q "file://$scratch/kit.git" "the clone"
    cmake -S "the clone" --preset release -DMMC3KIT_WINDOW=OFF -DMMC3KIT_EXAMPLES=OFF "${compiler[@]}"
    cmake --build "the clone/build/release"
    cmake --install "the clone/build/release" --prefix "$kit" >/dev/null
    rm -rf "the clone"
    start_game "$kit/share/mmc3kit/examples/starter"
    build_and_check_game -G Ninja -DCMAKE_PREFIX_PATH="$kit"
    ;;
fetch)
    publish_source
    start_game "$source/examples/starter"
    # The lines that the manual gives, after project().
    awk '/^```/ { keep = $0 == "```cmake"; next } keep && /FetchContent/' "$source/docs/install.md" |
        sed "s|URL_OF_THE_KIT|file://$scratch/kit.git|" >../lines
    sed -i '/^project(/r ../lines' CMakeLists.txt
    build_and_check_game -G Ninja "${compiler[@]}"
    [[ -x build/_deps/mmc3kit-build/bin/chrpack ]] || fail "the kit was not fetched"
    ;;
*) fail "unknown route $route" ;;
esac
