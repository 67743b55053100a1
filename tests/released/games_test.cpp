#include "tests/common/catch.hpp"
#include "tests/released/frozen.hpp"

namespace mmc3kit::testing {
namespace {

// The script shoots five enemies in the release; how they look is no part of the promise.
void check_starter_plays(const FrozenProject& project, const std::string& name) {
    const std::string score = name == "starter" ? "score[3]" : "_score[3]";
    require_success(
        run_tool("nesinspect",
                 {"check", "build/" + name + ".nes", "--strict", "--quiet", "--frames", "900",
                  "--input", name + ".input", "--expect", score + " == 5 @ any", "--expect",
                  "lag_frames == 0", "--expect", "peak_entities >= 10", "--expect", "irqs > 850"},
                 project.folder.path()));
}

}  // namespace

TEST_CASE("the released starters build, play and pass check --strict") {
    const std::string name = GENERATE("starter", "starter-c");
    const FrozenProject project(name);
    project.build_with_cmake();
    check_starter_plays(project, name);
}

TEST_CASE("the released starter's Makefile still builds it") {
    const FrozenProject project("starter");
    project.build_with_make();
    check_starter_plays(project, "starter");
}

TEST_CASE("released tables and their layout work with today's runtime and checks") {
    const std::string name = GENERATE("starter", "starter-c");
    const FrozenProject project(name);
    project.use_frozen_tables(name, name == "starter" ? "src/main.s" : "src/main.c");
    project.build_with_cmake();
    check_starter_plays(project, name);
}

TEST_CASE("every released name of the runtime assembles and links") {
    const FrozenProject project("runtime");
    project.describe_rom("names", GENERATE("every_name.s", "every_name.c"));
    project.build_with_cmake();
    CHECK(std::filesystem::exists(project.folder / "build/names.nes"));
}

}  // namespace mmc3kit::testing
