// The depfile, as Make and Ninja themselves read it.
#include <filesystem>

#include "tests/tools/chrpack/studio.hpp"

namespace mmc3kit::pipeline {
namespace {

/// Builds with Make or Ninja, and counts the runs of chrpack.
class Rebuilder {
public:
    Rebuilder(const Studio& studio, std::string tool, const std::string& output)
        : studio_(studio), tool_(std::move(tool)), output_(output) {
        const std::string command =
            "chrpack sprites -q -o " + output + " --depfile deps.d && echo >> runs\n";
        studio.dir.write("Makefile", output + ":\n\t" + command + "-include deps.d\n");
        studio.dir.write("build.ninja", "rule pack\n  command = " + command +
                                            "  depfile = deps.d\nbuild " + output + ": pack\n");
    }

    /// Runs `change`, then builds twice.
    std::size_t runs_after(const std::string& change) const {
        const auto result = studio_.run(
            "unset MAKEFLAGS; set -e; : > runs\n"
            // File times are coarser than the clock.
            "while [ -e " +
            output_ + " ] && touch now && ! [ now -nt " + output_ + " ]; do :; done\n" + change +
            "\n" + tool_ + "\n" + tool_);
        INFO(change << ": " << result.out << result.err);
        CHECK(result.status == 0);
        CHECK(result.err.empty());
        return studio_.text("runs").size();
    }

private:
    const Studio& studio_;
    std::string tool_;
    std::string output_;
};

}  // namespace

TEST_CASE("Make and Ninja pack again when art of any name changes, and only then") {
    const std::string tool = GENERATE("make", "ninja");
    const std::string name = GENERATE("Heroes (free)", "100%", "Bob's & Al's ^`", "a[1] \"b\" *?",
                                      "a:b;c=d|e<f>\\ ", "$1 #2 (x) {y} ~!@+, \u00E4");
    INFO(tool << " with " << name);
    const Studio studio;
    const std::string folder = "sprites/" + name;
    const std::string file = "sprites/imp " + name + ".png";
    studio.draw(folder + "/bat (2).png", figure(16, 16, 2));
    studio.draw(file, figure(16, 16, 3));
    const Rebuilder build(studio, tool, "banks.chr");
    const std::string in_folder = testing::shell_quote(folder) + "/";
    CHECK(build.runs_after(":") == 1);
    CHECK(build.runs_after("touch " + in_folder + "*") == 1);
    CHECK(build.runs_after("touch " + testing::shell_quote(file)) == 1);
    CHECK(build.runs_after("cp sprites/hero.png " + in_folder + "orc.png") == 1);
    CHECK(build.runs_after("rm -r " + in_folder + " " + testing::shell_quote(file)) == 1);
    CHECK_FALSE(std::filesystem::exists(studio.dir / ".deps.d.links"));
}

TEST_CASE("The depfile survives CMake's rewriting for Ninja") {
    const Studio studio;
    studio.draw("sprites/$1 #2 Bob's/bat.png", figure(16, 16, 2));
    studio.draw("sprites/$3.png", figure(16, 16, 3));
    studio.dir.write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.25)
        project(art NONE)
        set(out ${CMAKE_BINARY_DIR}/banks)
        add_custom_command(OUTPUT ${out}.chr DEPFILE ${out}.d VERBATIM
            COMMAND chrpack ${CMAKE_SOURCE_DIR}/sprites -o ${out}.chr --depfile ${out}.d)
        add_custom_target(art ALL DEPENDS ${out}.chr))");
    REQUIRE(studio.run("cmake -G Ninja -B build && ninja -C build").status == 0);
    CHECK_THAT(studio.run("ninja -C build").out, has_text("no work to do"));
    CHECK_THAT(studio.run("rm sprites/*/bat.png && ninja -C build").out, has_text("2 actors"));
}

TEST_CASE("Make does not take the sprites folder for a program to be linked from sprites.s") {
    const Studio studio;
    const Rebuilder build(studio, "make", "sprites.chr");
    CHECK(build.runs_after(":") == 1);
    CHECK(build.runs_after("touch sprites.s") == 0);
    CHECK(build.runs_after("cp sprites/hero.png sprites/orc.png") == 1);
}

TEST_CASE("A depfile that can have no links warns of the files that it leaves out") {
    const Studio studio;
    studio.draw("sprites/100%.png", figure(16, 16, 2));
    const auto result = studio.run("chrpack sprites -o banks.chr --depfile -");
    CHECK_THAT(result.out, has_text("hero.png") && !has_text("100%"));
    CHECK_THAT(result.err, has_text("warning: sprites/100%.png") && has_text("depfile"));
}

}  // namespace mmc3kit::pipeline
