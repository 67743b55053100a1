// cc65's optimiser lets a jump skip the first loads of a line when the registers hold those values
// already. So a line of C, the first of a loop above all, can begin at more than one address.
#pragma once

#include <vector>

#include "emu/inspect/model/machine_view.hpp"

namespace mmc3kit::inspect {

class Symbols;

// The later addresses at which the line that starts at `start` can begin. Empty unless it is C.
std::vector<CodeAddress> side_entries_of(CodeAddress start, const MachineView& machine,
                                         const Symbols& symbols);

}  // namespace mmc3kit::inspect
