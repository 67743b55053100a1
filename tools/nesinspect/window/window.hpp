// The inspector's window: plays a ROM and shows what emu/inspect observes in it.
//
//     mmc3kit::window::Options options;
//     options.rom = "game.nes";
//     return mmc3kit::window::run(options);
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "emu/core/console.hpp"
#include "emu/inspect/checks/suppressions.hpp"

namespace mmc3kit::window {

/// What the command line asks of the window. An empty path means "not given".
struct Options {
    std::filesystem::path rom;  ///< Without one, the window waits for a ROM to be dropped on it.
    std::filesystem::path dbg;
    std::vector<std::filesystem::path> layouts;
    std::vector<std::filesystem::path> symbols;
    std::filesystem::path input;        ///< A script that plays until it ends or a pad is touched.
    std::filesystem::path record;       ///< Record an input script to this file from power-on.
    std::filesystem::path nes_palette;  ///< A .pal file in place of the built-in colours.
    core::Options console;  ///< What it leaves open comes from the script, or else the ROM.
    inspect::Suppressions suppressions;
    std::vector<std::string> breakpoints;  ///< As typed in the Breakpoints panel.
    std::optional<std::uint64_t>
        pause_at;   ///< Run at full speed and pause once this frame is drawn.
    int width = 0;  ///< 0 keeps the size in the settings.
    int height = 0;
    /// Keeps this JSON file up to date with what the window shows, for scripts that drive it.
    std::filesystem::path status_file;
    /// An editor debugs the game, and keeps its breakpoints and watches in place of the settings.
    bool for_editor = false;
};

/// Runs until the user closes the window, and returns the exit code. Throws InputError when a file
/// named in `options` cannot be used, or when there is no display.
int run(const Options& options);

}  // namespace mmc3kit::window
