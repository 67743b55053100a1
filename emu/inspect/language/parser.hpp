// The grammar of expressions. It knows no names.
#pragma once

#include <string_view>

#include "emu/inspect/language/term.hpp"

namespace mmc3kit::inspect {

// Throws ExpressionError.
Term parse_term(std::string_view text);

bool is_name_letter(char letter);

}  // namespace mmc3kit::inspect
