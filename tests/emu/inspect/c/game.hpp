// The program in game/, built as an author's own Makefile would build it.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "emu/inspect/debugger/session.hpp"
#include "tests/common/paths.hpp"
#include "tests/common/process.hpp"

namespace mmc3kit::inspect {

class CGame {
public:
    explicit CGame(std::vector<std::string> cc65_options = {"-Oirs"});

    const testing::TempDir& folder() const { return folder_; }
    void link() const;
    testing::ProcessResult nesinspect(std::vector<std::string> arguments) const;
    std::unique_ptr<Session> open() const;
    // Paused at the first hit of that breakpoint.
    std::unique_ptr<Session> open_at(const std::string& breakpoint) const;

private:
    testing::TempDir folder_;
    std::vector<std::string> options_;
};

// Built once, for the tests that change nothing.
const CGame& optimised_c_game();
// False if ten frames pass first.
bool run_c_until_stopped(Session& session);
// "locals.c:12", for the first line of that file in game/ that holds the text.
std::string c_line_with(const std::string& file, const std::string& text);

}  // namespace mmc3kit::inspect
