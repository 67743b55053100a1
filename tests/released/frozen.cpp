#include "tests/released/frozen.hpp"

#include <fmt/core.h>

#include "support/files.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {

std::filesystem::path frozen(const std::string& name) { return fixture("release-0.1.0") / name; }

void require_success(const ProcessResult& result) {
    INFO(result.out << result.err);
    REQUIRE(result.status == 0);
}

FrozenProject::FrozenProject(const std::string& name) {
    std::filesystem::copy(frozen(name), folder.path(), std::filesystem::copy_options::recursive);
}

void FrozenProject::describe_rom(const std::string& name, const std::string& sources) const {
    folder.write("CMakeLists.txt",
                 fmt::format("cmake_minimum_required(VERSION 3.25)\n"
                             "project(game LANGUAGES NONE)\n"
                             "mmc3_add_rom({} SOURCES {} BOARD TSROM SPRITE_SIZE 8x16)\n",
                             name, sources));
}

void FrozenProject::use_frozen_tables(const std::string& name, const std::string& source) const {
    std::filesystem::copy(frozen("tables"), folder / "tables");
    folder.write("build/" + name + ".layout.json", file_bytes(frozen("tables/banks.layout.json")));
    describe_rom(name, fmt::format("{} tables/banks.s [[{}]] INCLUDE_DIRS tables", source,
                                   path_text(source_dir() / "asm/chr.s")));
}

void FrozenProject::build_with_cmake() const {
    // Stands in for find_package(mmc3kit).
    std::string kit =
        fmt::format("include([[{}]])\n", path_text(source_dir() / "asm/cmake/Mmc3AddRom.cmake"));
    for (const std::string program : {"chrpack", "nesinspect"}) {
        kit += fmt::format(
            "add_executable(mmc3kit::{0} IMPORTED)\n"
            "set_target_properties(mmc3kit::{0} PROPERTIES IMPORTED_LOCATION [[{1}]])\n",
            program, path_text(tool(program)));
    }
    const std::string include =
        "-DCMAKE_PROJECT_INCLUDE=" + path_text(folder.write("kit.cmake", kit));
    require_success(
        run_process({MMC3KIT_CMAKE, "-G", "Ninja", "-B", "build", include}, folder.path()));
    require_success(run_process({MMC3KIT_CMAKE, "--build", "build"}, folder.path()));
}

void FrozenProject::build_with_make() const {
    require_success(run_process({"make", "CHRPACK=" + path_text(tool("chrpack")),
                                 "RUNTIME=" + path_text(source_dir() / "asm")},
                                folder.path()));
}

}  // namespace mmc3kit::testing
