#include <filesystem>
#include <string>
#include <vector>

#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/common/process.hpp"

namespace mmc3kit::testing {
namespace {

ProcessResult make_with_this_kit(const std::filesystem::path& game,
                                 std::vector<std::string> words) {
    words.insert(words.begin(), {"make", "CHRPACK=" + tool("chrpack").string(),
                                 "NESINSPECT=" + tool("nesinspect").string(),
                                 "RUNTIME=" + (source_dir() / "asm").string()});
    return run_process(words, game);
}

}  // namespace

TEST_CASE("the starter's Makefile builds the same game, and again when a PNG changes", "[slow]") {
    const TempDir temp;
    const auto game = temp / "my game";
    std::filesystem::copy(source_dir() / "examples/starter", game,
                          std::filesystem::copy_options::recursive);
    std::filesystem::remove_all(game / "build");
    const auto make = [&](const std::string& goal) {
        const ProcessResult result = make_with_this_kit(game, {goal});
        INFO(result.out << result.err);
        return result.status;
    };
    const auto picture_of = [&](const std::filesystem::path& rom) {
        REQUIRE(run_tool("nesinspect",
                         {"run", rom.string(), "--frames", "120", "--indices", "picture"},
                         temp.path())
                    .status == 0);
        return file_text(temp / "picture");
    };
    const auto rom = game / "build/starter.nes";

    REQUIRE(make("check") == 0);
    const std::string original = picture_of(example_rom("starter"));
    CHECK((picture_of(rom) == original));
    CHECK(make("--question") == 0);

    temp.write("my game/sprites/bat.png", file_bytes(game / "sprites/skull.png"));
    REQUIRE(make("all") == 0);
    CHECK((picture_of(rom) != original));
}

TEST_CASE("the starter's Makefile builds C, with the types that CMake gives it", "[slow]") {
    const TempDir temp;
    const auto game = temp / "my game";
    std::filesystem::copy(source_dir() / "examples/starter-c", game,
                          std::filesystem::copy_options::recursive);
    std::filesystem::remove_all(game / "build");
    std::filesystem::copy(source_dir() / "examples/starter/Makefile", game);
    const ProcessResult result = make_with_this_kit(game, {"NAME=starter-c", "check"});
    INFO(result.out << result.err);
    REQUIRE(result.status == 0);
    CHECK_THAT(result.err, !has_text("warning"));
    const std::string types = file_text(game / "build/starter-c.types.json");
    CHECK_THAT(types, has_text(R"("main.c")"));
    CHECK((types == file_text(example_rom("starter-c").replace_extension(".types.json"))));
}

}  // namespace mmc3kit::testing
