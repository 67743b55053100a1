// The short ways in which an expectation may name memory: `$0300 == 5`, `enemy_x+3 == 5` and
// `pointer == buffer`. In the rest of the language these would be numbers, sums and values.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/language/names.hpp"
#include "emu/inspect/language/term.hpp"

namespace mmc3kit::inspect {

// Rewrites them in a comparison that is the whole of `text`, before its names are bound. Gives
// warnings for those that two_readings() cannot see afterwards. Throws ExpressionError.
std::vector<std::string> expand_short_forms(Term& comparison, std::string_view text,
                                            const Names& names);

// Whether one side of the comparison could be a pointer, and the other an address.
bool tests_a_pointer(const Term& comparison, int pointer_side, const Names& names);

}  // namespace mmc3kit::inspect
