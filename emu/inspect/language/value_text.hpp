// A bound term's value in words and figures, by its type.
#pragma once

#include <cstdint>
#include <string>

#include "emu/inspect/language/evaluation.hpp"

namespace mmc3kit::inspect {

// One line, of about a hundred letters at most. Throws Unreadable.
std::string value_text(const Term& term, const TermInputs& inputs, const CProgram& program,
                       bool hexadecimal);
// "const Foe *"; empty if it is not known.
std::string type_text(const Term& term);

// Memory of no known type: how many bytes it has. 0 for anything else.
std::uint32_t untyped_size(const Term& term);

}  // namespace mmc3kit::inspect
