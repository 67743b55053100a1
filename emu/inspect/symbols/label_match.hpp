// Tells whether a list of labels was made for a ROM, by how many of them its code names.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "emu/inspect/symbols/rom_survey.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {

// One clause on what speaks against it; empty if nothing does.
std::optional<std::string> label_mismatch(std::span<const PlacedLabel> labels,
                                          const RomSurvey& rom);

}  // namespace mmc3kit::inspect
