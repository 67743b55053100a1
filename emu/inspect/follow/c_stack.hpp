// Finds the pointer to the stack on which cc65 keeps parameters and locals.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

namespace mmc3kit::inspect {

class Symbols;

// Its address in the zero page. Empty unless the game has C in it and the address is certain.
std::optional<std::uint8_t> find_c_stack_pointer(const Symbols& symbols,
                                                 std::span<const std::uint8_t> prg);

}  // namespace mmc3kit::inspect
