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

// From the library's code for a push, which no other code is likely to equal. It needs no symbols.
std::optional<std::uint8_t> c_stack_pointer_in_code(std::span<const std::uint8_t> prg);
// Either of those, or else whatever has the pointer's name, which may be another pointer.
std::optional<std::uint8_t> likely_c_stack_pointer(const Symbols& symbols,
                                                   std::span<const std::uint8_t> prg);

}  // namespace mmc3kit::inspect
