#include "tests/asm/hand_build.hpp"

#include <fmt/core.h>

#include "support/files.hpp"
#include "tests/common/paths.hpp"

namespace mmc3kit::testing {
namespace {

constexpr const char* kBuildScript = R"sh(
set -e
exec >&2
flags="-D $(sed 's/;/ -D /g' "$parts/settings.txt")"
case $file in *.c)
    cc65 -t none -Oirs $flags -I "$runtime/include" -o compiled.s "$file"
    file=compiled.s
esac
ca65 $flags -I "$runtime/include" -o game.o "$file"
ld65 -C "$runtime/cfg/mmc3.cfg" game.o "$parts/mmc3.lib" none.lib "$parts/mmc3.lib"
)sh";

}  // namespace

ProcessResult build_by_hand(const std::string& driver, const std::string& file,
                            const std::string& text) {
    const TempDir folder;
    folder.write(file, text);
    const auto parts = build_dir() / "tests/asm" / ("driver-" + driver + ".parts");
    return run_shell(
        fmt::format("parts={} runtime={} file={}{}", shell_quote(path_text(parts)),
                    shell_quote(path_text(source_dir() / "asm")), shell_quote(file), kBuildScript),
        folder.path());
}

}  // namespace mmc3kit::testing
