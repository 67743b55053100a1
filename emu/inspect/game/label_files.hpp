// Finds and reads the lists of labels that other tools leave beside a ROM.
#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "emu/inspect/game/annotations.hpp"

namespace mmc3kit::inspect {

// True for a file that starts as `ld65 --dbgfile` starts it.
bool is_debug_file(const std::filesystem::path& path);

// Adds those that are `named`, or else those beside the ROM, to the names that there are already.
void add_label_files(Annotations& annotations, const std::filesystem::path& rom_path,
                     const RomContents& rom, std::span<const std::filesystem::path> named);

}  // namespace mmc3kit::inspect
