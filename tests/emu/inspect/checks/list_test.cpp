// A check has four parts: its file, its line in all.hpp, its place in the manual, and its ROMs.
// The linker notices a line without a file. These cases notice any other part that is missing.
#include <algorithm>
#include <filesystem>
#include <set>

#include "emu/inspect/checks/catalog.hpp"
#include "emu/inspect/checks/suite.hpp"
#include "support/text.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"

namespace mmc3kit::inspect {
namespace {

std::set<std::string> listed_checks() {
    const std::vector<std::string> names = CheckSuite::names();
    return {names.begin(), names.end()};
}

// The files' names, spelt as checks' names are.
std::set<std::string> checks_with_a_file(const std::filesystem::path& folder,
                                         std::string_view extension) {
    std::set<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.path().extension() != extension) continue;
        std::string name = entry.path().stem().string();
        std::ranges::replace(name, '_', '-');
        names.insert(name);
    }
    return names;
}

}  // namespace

TEST_CASE("each file in a folder of checks has its line in all.hpp") {
    std::set<std::string> files;
    for (const auto& entry :
         std::filesystem::directory_iterator(testing::source_dir() / "emu/inspect/checks")) {
        if (entry.is_directory()) files.merge(checks_with_a_file(entry.path(), ".cpp"));
    }
    CHECK(files == listed_checks());
}

TEST_CASE("the manual's table has a row for each check, in the order of all.hpp") {
    std::vector<std::string> rows;
    for (const CheckInfo& check : all_checks()) rows.emplace_back(check.name);
    CHECK(rows == CheckSuite::names());
}

TEST_CASE("each check has its section in the manual") {
    for (const std::string& name : listed_checks()) {
        INFO("docs/checks.md needs a section '## " << name << "'");
        CHECK(split_lines(page_of({name, "its summary"})).size() > 2);
    }
}

TEST_CASE("each check has its ROMs") {
    CHECK(checks_with_a_file(testing::source_dir() / "tests/emu/inspect/checks/roms", ".s") ==
          listed_checks());
}

}  // namespace mmc3kit::inspect
