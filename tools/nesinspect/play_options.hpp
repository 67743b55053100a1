// The flags that `run`, `check` and the window share, and loading what they name.
//
//     add_play_options(command, options);
//     ...
//     const Play play = load_play(options);
//     core::Console console(play.rom, play.console);
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <vector>

#include "emu/core/console.hpp"
#include "emu/host/input_script.hpp"
#include "tools/common/command.hpp"

namespace mmc3kit::cli {

// An empty path means "not given".
struct PlayOptions {
    std::filesystem::path rom;
    std::uint32_t frames = 600;
    std::filesystem::path input;
    std::vector<std::uint32_t> reset_at;
    core::Options console;
    std::filesystem::path nes_palette;  // for host::load_palette()

    // For require_distinct().
    std::vector<std::filesystem::path> input_files() const { return {rom, input, nes_palette}; }
};

struct Play {
    std::shared_ptr<const core::Rom> rom;
    host::InputScript script;  // with the presses of --reset-at
    core::Options console;     // the flags, and then the script's settings
};

// ROM, --frames, --input, --reset-at, and those of add_console_options().
void add_play_options(Command& command, PlayOptions& options);
// --power-on, --region, --mmc3-revision, --oam-decay and --nes-palette.
void add_console_options(Command& command, core::Options& console,
                         std::filesystem::path& nes_palette);
// --dbg, --layout and --symbols.
void add_annotation_options(Command& command, std::filesystem::path& dbg,
                            std::vector<std::filesystem::path>& layouts,
                            std::vector<std::filesystem::path>& symbols);

Play load_play(const PlayOptions& options);

}  // namespace mmc3kit::cli
