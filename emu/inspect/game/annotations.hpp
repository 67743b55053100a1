// Loads what lies beside a ROM: game.dbg, other tools' labels and game.layout.json for game.nes.
//
// A file that is stale, cut short or from another ROM would give wrong names, which is worse than
// none. If the user named it, that is an InputError. If it was only picked up, it is left out and
// `warnings` says why. A whole layout that differs from the ROM's CHR is always kept, since that
// is what the layout-mismatch check reports.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "emu/inspect/art/art.hpp"
#include "emu/inspect/symbols/rom_survey.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {

// The bytes of a ROM, as far as names are matched against them.
struct RomContents {
    std::span<const std::uint8_t> prg;
    std::span<const std::uint8_t> chr;  // CHR ROM; empty if the board has none
    std::size_t prg_file_offset = 16;   // 528 after a trainer
    PrgWindows windows;
};

RomContents contents_of(const core::Rom& rom);

// From --dbg, --layout and --symbols. What is empty is looked for beside the ROM.
struct AnnotationPaths {
    std::filesystem::path dbg;
    std::vector<std::filesystem::path> layouts;
    std::vector<std::filesystem::path> symbols;  // lists of labels, and at most one debug file
};

struct Annotations {
    Symbols symbols;
    Art art;
    std::vector<std::string> warnings;         // whole messages, for standard error
    std::vector<std::filesystem::path> files;  // each that was read or looked for
};

Annotations load_annotations(const std::filesystem::path& rom_path, const RomContents& rom,
                             const AnnotationPaths& paths = {});

}  // namespace mmc3kit::inspect
