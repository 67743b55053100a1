// Refuses expectations that are well formed, but would test nothing or something else.
#pragma once

#include "emu/inspect/language/names.hpp"
#include "emu/inspect/language/term.hpp"

namespace mmc3kit::inspect {

// Both throw ExpressionError.

// ROM never changes, so its label where a variable or a number belongs is most likely a slip.
// `written` has its names still.
void refuse_rom_labels(const Term& written, const Names& names);
// Addresses that the CPU has not, numbers that the memory beside them cannot hold, and tests in
// which nothing varies.
void refuse_foregone_tests(const Term& bound);

}  // namespace mmc3kit::inspect
