#include <fmt/core.h>

#include <tuple>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/platform.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/check/check_command.hpp"
#include "tools/nesinspect/dap/dap_command.hpp"
#include "tools/nesinspect/explain_command.hpp"
#include "tools/nesinspect/info_command.hpp"
#include "tools/nesinspect/run_command.hpp"
#include "tools/nesinspect/types_command.hpp"
#include "tools/nesinspect/window_command.hpp"

namespace mmc3kit::cli {
namespace {

// `nesinspect chek` would else be told that there is no ROM of that name.
void refuse_misspelt_command(const Command& program, const std::filesystem::path& rom) {
    std::error_code ignored;
    if (rom.empty() || std::filesystem::exists(rom, ignored)) return;
    std::vector<std::string> names;
    names.reserve(program.subcommands.size());
    for (const Command& command : program.subcommands) names.push_back(command.name);
    if (const auto meant = likely_spelling(path_text(rom), names)) {
        throw InputError(fmt::format("{} is neither a file nor a command; did you mean '{}'?",
                                     quote(path_text(rom)), *meant));
    }
}

[[noreturn]] void hand_over_to_window(char** argv) {
    const std::filesystem::path window = platform::sibling_program("nesinspect-window");
    const std::error_code error = platform::replace_process(window, argv);
    if (error == std::errc::no_such_file_or_directory) {
        throw InputError(fmt::format(
            "this copy has no window ({} is missing); build the kit with -DMMC3KIT_WINDOW=ON, "
            "or use 'nesinspect run' or 'nesinspect check'",
            path_text(window)));
    }
    throw InputError(fmt::format("{}: cannot start it: {}", path_text(window), error.message()));
}

}  // namespace
}  // namespace mmc3kit::cli

int main(int argc, char** argv) {
    using namespace mmc3kit::cli;
    Command program;
    program = window_command([&](const mmc3kit::window::Options& options) -> int {
        refuse_misspelt_command(program, options.rom);
        hand_over_to_window(argv);
    });
    program.subcommands.push_back(run_command());
    program.subcommands.push_back(check_command());
    program.subcommands.push_back(info_command());
    program.subcommands.push_back(explain_command());
    program.subcommands.push_back(types_command());
    // The window cannot be added once the editor has begun to talk, so the whole adapter moves.
    program.subcommands.push_back(dap_command({}, [argv] {
        namespace platform = mmc3kit::platform;
        // Without that program, this one goes on with no window.
        std::ignore =
            platform::replace_process(platform::sibling_program("nesinspect-window"), argv);
    }));
    return run_program(program, argc, argv);
}
