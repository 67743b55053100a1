// What a bank holds, for the panels that show banks.
#pragma once

#include <string>

#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {

inline ImVec2 bank_size(float scale) { return {kBankWidth * scale, kBankHeight * scale}; }

// Their names, with commas between.
std::string segments_in(const inspect::Symbols& symbols, int bank);
std::string actors_of_bank(const Ui& ui, int bank);

// Marks the picked tile in a bank's picture, which must be the last item, and names the one under
// the mouse.
void explore_bank(Ui& ui, int bank, Box box, float scale);

}  // namespace mmc3kit::window
