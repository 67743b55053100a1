// Gives listed labels their places in a ROM. The lists leave something out: Mesen's the address at
// which a bank runs, FCEUX's which half of 16 KiB is meant, and the others the bank. The ROM's own
// code supplies it. A label whose bank stays in doubt is kept as a number, and names no code.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emu/inspect/symbols/label_file.hpp"
#include "emu/inspect/symbols/rom_survey.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {

struct LabelPlacement {
    std::vector<PlacedLabel> labels;  // of those at one place, the best name comes first
    std::size_t without_bank = 0;
    // One clause on why the list is stale or another ROM's; empty if nothing shows that.
    std::optional<std::string> mismatch;
};

LabelPlacement place_labels(std::span<const ListedLabel> listed, const RomSurvey& rom);

}  // namespace mmc3kit::inspect
