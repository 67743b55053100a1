// The frozen files of the last release, and builds of them with this tree's runtime and programs.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tests/common/paths.hpp"
#include "tests/common/process.hpp"

namespace mmc3kit::testing {

// tests/fixtures/release-0.1.0/NAME
std::filesystem::path frozen(const std::string& name);

// Fails the test unless the program succeeded.
void require_success(const ProcessResult& result);

// A scratch copy of one frozen folder.
class FrozenProject {
public:
    explicit FrozenProject(const std::string& name);

    // Replaces the CMakeLists.txt with one mmc3_add_rom(), set up like the starters.
    void describe_rom(const std::string& name, const std::string& sources) const;
    // As describe_rom(), with the release's tables in place of a sprites folder.
    void use_frozen_tables(const std::string& name, const std::string& source) const;
    // Each leaves its ROM in build/.
    void build_with_cmake() const;
    void build_with_make() const;

    const TempDir folder;
};

}  // namespace mmc3kit::testing
